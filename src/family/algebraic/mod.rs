//! The family of all algebraic curves and their pieces.

mod arc;
mod assist;
mod bezier;
mod carrier;
mod clip;
mod contacts;
mod cut;
mod flatten;
mod geometry;
mod landmarks;
mod passes;
mod predicates;
mod signs;
mod singularity;
mod split;
mod trace;

use std::sync::Arc;

pub use arc::AlgebraicArc;
pub use contacts::{Contact, Contacts, VertexContacts};
pub(crate) use predicates::point_over;
pub use singularity::{Singularity, SingularityKind};

use super::Curve;
use crate::analysis::{Analyser, Method, Statistics, Tangency, analyser_for, in_position};
use crate::arrangement::Arrangement;
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Result};

/// The most curves through one vertex whose contacts a result lists.
pub(crate) const MOST_LISTED: usize = 256;

/// The family that covers every [`Curve`]: zero sets of polynomials of any degree, arcs of them, Bézier curves,
/// circles and segments, in any mix.
///
/// Each curve is carried by a square-free polynomial (a Bézier curve by its implicit equation) and cut where f_y
/// vanishes. Clones share the analyses of pairs of curves, which last as long as one of them does.
///
/// ```
/// use zeroset::{Control, arrangement::Arrangement, family::{Algebraic, Curve}};
///
/// let curves = ["y = x^3 - x".parse()?, Curve::circle((0, 0), 2)?];
/// let arrangement: Arrangement<Algebraic> = Arrangement::new(Algebraic::default(), &curves, &Control::new())?;
/// assert_eq!(arrangement.summary().faces, 4);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Algebraic<K: Kernel = DefaultKernel> {
    analyser: Arc<Analyser<K>>,
}

impl<K: Kernel> Algebraic<K> {
    /// Arranges curves with the analysis of your choice.
    ///
    /// Where the method's preconditions fail, this shears the plane and starts again, with v = 1, −1, 2, −2 and so on.
    /// Only finitely many shears are bad for a given input, so that ends. Points still answer in the input's
    /// coordinates, but "left", "vertical" and the vertices of degree 2 are those of the sheared plane.
    #[inline(never)]
    pub fn arrange(curves: &[Curve<K::Integer>], method: Method, control: &Control) -> Result<Arrangement<Self>> {
        let arrangement = in_position(control, |shear| {
            let analyser = Arc::new(analyser_for(method, shear));
            Arrangement::new(Self { analyser: analyser.clone() }, curves, control).inspect(|_| analyser.commit())
        })?;
        if method != Method::Auto {
            // Contacts rest on these pairs too, so the statistics count them before anyone asks.
            let contacts = Contacts::new(&arrangement, curves)?;
            let mut listed = arrangement.vertices().filter(|vertex| (2..=MOST_LISTED).contains(&vertex.curves().len()));
            listed.try_for_each(|vertex| contacts.analyse_pairs(vertex, control))?;
        }
        Ok(arrangement)
    }

    /// The default analysis, with this way to tell curves that touch from curves that come close.
    pub fn with_tangency(tangency: impl Tangency<K> + 'static) -> Self {
        Self { analyser: Arc::new(Analyser::with_tangency(Arc::new(tangency))) }
    }

    /// [`Statistics::shear`], without the counting.
    pub(crate) fn shear(&self) -> i64 {
        self.analyser.shear.into()
    }

    pub(crate) fn method(&self) -> Method {
        self.analyser.method()
    }

    /// What the analyses have done so far.
    pub fn statistics(&self) -> Statistics {
        self.analyser.statistics()
    }
}
