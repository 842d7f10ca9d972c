//! An arrangement in the cheapest family that covers its curves.

mod contacts;

pub(crate) use contacts::{PathContacts, simple_contacts};

use super::{Algebraic, Circles, Curve, Paths, Segments};
use crate::analysis::{Method, Statistics};
use crate::arrangement::{Arrangement, Summary};
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Result};

/// An arrangement of one of the built-in families.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyArrangement<K: Kernel = DefaultKernel> {
    /// Of segments, rays and lines.
    Segments(Arrangement<Segments<K>>),
    /// Of circles, circular arcs and segments.
    Circles(Arrangement<Circles<K>>),
    /// Of any curves.
    Algebraic(Arrangement<Algebraic<K>>),
    /// Of Bézier curves, with any segments, circles and circular arcs.
    Paths(Arrangement<Paths<K>>),
}

impl<K: Kernel> AnyArrangement<K> {
    /// Arranges curves in the cheapest family that covers them. A method other than [`Method::Auto`] always takes
    /// [`Algebraic`].
    pub fn new(curves: &[Curve<K::Integer>], method: Method, control: &Control) -> Result<Self> {
        Self::among(curves, method, true, control)
    }

    /// The same, with or without [`Paths`] among the families.
    #[inline(never)]
    pub(crate) fn among(curves: &[Curve<K::Integer>], method: Method, paths: bool, control: &Control) -> Result<Self> {
        let suits = |covers: fn(&Curve<K::Integer>) -> bool| method == Method::Auto && curves.iter().all(covers);
        if suits(Segments::<K>::covers) {
            Arrangement::new(Segments::default(), curves, control).map(Self::Segments)
        } else if suits(Circles::<K>::covers) {
            Arrangement::new(Circles::default(), curves, control).map(Self::Circles)
        } else if paths && suits(Paths::<K>::covers) {
            Arrangement::new(Paths::default(), curves, control).map(Self::Paths)
        } else {
            Algebraic::arrange(curves, method, control).map(Self::Algebraic)
        }
    }

    /// Its counts.
    pub fn summary(&self) -> Summary {
        match self {
            Self::Segments(arrangement) => arrangement.summary(),
            Self::Circles(arrangement) => arrangement.summary(),
            Self::Algebraic(arrangement) => arrangement.summary(),
            Self::Paths(arrangement) => arrangement.summary(),
        }
    }

    /// What the analyses did: nothing, unless the family is [`Algebraic`].
    pub fn statistics(&self) -> Statistics {
        if let Self::Algebraic(arrangement) = self { arrangement.family().statistics() } else { Statistics::default() }
    }
}
