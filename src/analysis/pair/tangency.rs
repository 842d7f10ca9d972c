//! Telling curves that touch from curves that only come close.

use std::fmt::Debug;
use std::sync::Arc;

use super::candidates::{Candidates, confirmed, thin_out};
use crate::analysis::curve::{Fibre, Point, Topology};
use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Projection};
use crate::analysis::statistics::Settled;
use crate::polynomial::Poly2;
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Result};

/// A way for the default analysis to find the common points of two curves where no precision would tell.
///
/// A simple root of the resultant is one crossing, which intervals find. Over every other root the analysis lists
/// the pairs of points that intervals did not tell apart, and asks a model of this trait.
/// [`Algebraic::with_tangency`](crate::family::Algebraic::with_tangency) chooses the model. Curves with irrational
/// coefficients always take the default one.
pub trait Tangency<K: Kernel = DefaultKernel>: Debug + Send + Sync {
    /// [Retains](Site::retain) exactly those candidates whose two points are equal.
    ///
    /// The points may be singular, have a vertical tangent or lie on a shared component. A model that does not cover
    /// a site can hand it to [`Subresultants`].
    fn resolve(&self, site: &mut Site<'_, K>, control: &Control) -> Result<()>;
}

/// Two curves, and a real root of their resultant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Over<'a, K: Kernel> {
    pub(crate) curves: &'a [Arc<Topology<K>>; 2],
    pub(crate) projection: &'a Projection<K>,
    /// Whether the curves share a component.
    pub(crate) shared: bool,
    pub(crate) x: &'a Abscissa<K>,
    pub(crate) multiplicity: u32,
}

/// A real root of the resultant of two curves, with the pairs of points over it that may be equal.
#[derive(Debug)]
pub struct Site<'a, K: Kernel = DefaultKernel> {
    pub(crate) over: Over<'a, K>,
    pub(crate) positions: [Position; 2],
    pub(crate) fibres: [&'a Arc<Fibre<K>>; 2],
    /// Whether the curves are coprime and do not both run to infinity here.
    pub(crate) finite: bool,
    pub(crate) found: Candidates,
    /// Whether there is known to be one common point and no other, real or not. Intervals then find it in `found`.
    pub(crate) alone: bool,
    pub(crate) settled: Settled,
}

impl<'a, K: Kernel> Site<'a, K> {
    /// The square-free polynomials of the two curves, without their vertical lines.
    pub fn polynomials(&self) -> [&'a Poly2<K::Integer>; 2] {
        self.over.curves.each_ref().map(|curve| curve.form.integers())
    }

    /// The multiplicity of the root. No contact over it, off a shared component, has a higher one.
    pub fn multiplicity(&self) -> u32 {
        self.over.multiplicity
    }

    /// Keeps the candidates for which `equal` says so. It gets a point of each curve, and both have the same x.
    pub fn retain(&mut self, mut equal: impl FnMut([Point<K>; 2]) -> Result<bool>) -> Result<()> {
        let mut kept = Candidates::new();
        for &indices in &self.found {
            if equal(self.points(indices))? {
                kept.push(indices);
            }
        }
        self.found = kept;
        Ok(())
    }

    pub(crate) fn points(&self, indices: [usize; 2]) -> [Point<K>; 2] {
        [0, 1].map(|which| Point::in_fibre(&self.over.curves[which], self.fibres[which], indices[which]))
    }
}

/// Resolves tangencies by the gcd of the two fibres, which is a subresultant. The default.
#[derive(Clone, Copy, Debug, Default)]
pub struct Subresultants;

impl<K: Kernel> Tangency<K> for Subresultants {
    fn resolve(&self, site: &mut Site<'_, K>, control: &Control) -> Result<()> {
        let (Over { projection, x, .. }, [f, g]) = (site.over, site.fibres);
        site.alone = site.finite && projection.gcd_degree(x, [f.degree, g.degree], 1, control)? == 1;
        if !site.alone {
            thin_out(&mut site.found, [f, g], 24, control)?;
            site.found = confirmed(projection, &site.found, [f, g], control)?;
        }
        Ok(())
    }
}
