//! Telling curves that touch from curves that only come close.

use std::fmt::Debug;
use std::sync::Arc;

use super::fibre::Fibre;
use super::lazy::Position;
use super::meet::{Candidates, by_subresultants};
use super::method::Settled;
use super::pair::{Pair, PairEvent};
use super::point::Point;
use crate::polynomial::Poly2;
use crate::real::{DefaultKernel, Kernel};
use crate::{Control, Result};

/// A way for the default analysis to find the common points of two curves where no precision would tell.
///
/// A simple root of the resultant is one crossing, which intervals find. Over every other root the analysis lists
/// the pairs of points that intervals did not tell apart, and asks a model of this trait.
/// [`Algebraic::with_tangency`](crate::family::Algebraic::with_tangency) chooses the model.
pub trait Tangency<K: Kernel = DefaultKernel>: Debug + Send + Sync {
    /// [Retains](Site::retain) exactly those candidates whose two points are equal.
    ///
    /// The points may be singular, have a vertical tangent or lie on a shared component. A model that does not cover
    /// a site can hand it to [`Subresultants`].
    fn resolve(&self, site: &mut Site<'_, K>, control: &Control) -> Result<()>;
}

/// A real root of the resultant of two curves, with the pairs of points over it that may be equal.
#[derive(Debug)]
pub struct Site<'a, K: Kernel = DefaultKernel> {
    pub(super) pair: &'a Pair<K>,
    pub(super) event: &'a PairEvent<K>,
    pub(super) positions: [Position; 2],
    pub(super) fibres: [&'a Arc<Fibre<K>>; 2],
    /// Whether the curves are coprime and do not both run to infinity here.
    pub(super) finite: bool,
    pub(super) found: Candidates,
    /// Whether there is known to be one common point and no other, real or not. Intervals then find it in `found`.
    pub(super) alone: bool,
    pub(super) settled: Settled,
}

impl<'a, K: Kernel> Site<'a, K> {
    /// The square-free polynomials of the two curves, without their vertical lines.
    pub fn polynomials(&self) -> [&'a Poly2<K::Integer>; 2] {
        self.pair.curves.each_ref().map(|curve| &curve.form.exact)
    }

    /// The multiplicity of the root. No contact over it, off a shared component, has a higher one.
    pub fn multiplicity(&self) -> u32 {
        self.event.multiplicity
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

    pub(super) fn points(&self, indices: [usize; 2]) -> [Point<K>; 2] {
        [0, 1].map(|which| Point::in_fibre(&self.pair.curves[which], self.fibres[which], indices[which]))
    }
}

/// Resolves tangencies by the gcd of the two fibres, which is a subresultant. The default.
#[derive(Clone, Copy, Debug, Default)]
pub struct Subresultants;

impl<K: Kernel> Tangency<K> for Subresultants {
    fn resolve(&self, site: &mut Site<'_, K>, control: &Control) -> Result<()> {
        by_subresultants(site, control)
    }
}
