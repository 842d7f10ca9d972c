//! Making points, and what their floats say.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use super::float::Xy;
use super::model::{Carrier, Exact, Origin, PathArc, PathPoint, Recipe};
use crate::family::curve::Place;
use crate::number::{Bounds, Filter};
use crate::real::Kernel;

impl<K: Kernel> PathPoint<K> {
    /// The point with these finite coordinates.
    #[inline]
    pub(crate) fn of_floats([x, y]: Xy) -> Self {
        Self { at: [x + 0.0, y + 0.0], origin: None }
    }

    pub(crate) fn of_rationals(place: Place<K::Integer>) -> Self {
        let (at, bounds) = (place.each_ref().map(|it| it.to_f64()), place.each_ref().map(|it| it.bounds()));
        if bounds.iter().all(|bounds| bounds.lo == bounds.hi) {
            return Self::of_floats(at);
        }
        Self::of_exact(at, bounds, Exact::Rational(place))
    }

    pub(super) fn of_exact(at: Xy, bounds: [Bounds; 2], exact: Exact<K>) -> Self {
        let bounds = if K::Filter::ACTIVE { bounds } else { [Bounds::UNKNOWN; 2] };
        let origin = Origin { bounds, recipe: Recipe::Known, exact: Arc::new(exact).into() };
        Self { at, origin: Some(Arc::new(origin)) }
    }

    pub(super) fn of_recipe(at: Xy, bounds: [Bounds; 2], recipe: Recipe<K>) -> Self {
        let at = [0, 1].map(|axis| at[axis].max(bounds[axis].lo).min(bounds[axis].hi));
        Self { at, origin: Some(Arc::new(Origin { bounds, recipe, exact: OnceLock::new() })) }
    }

    /// The coordinates if they are floats, and else a good guess at them.
    #[inline]
    pub(crate) fn guess(&self) -> Xy {
        self.at
    }

    /// Whether the point is known to have floats for coordinates.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.origin.is_none()
    }

    #[inline]
    pub(crate) fn bounds(&self, axis: usize) -> Bounds {
        self.origin.as_ref().map_or(Bounds::exact(self.at[axis]), |origin| origin.bounds[axis])
    }

    /// The coordinates, if the point was made from them and they are no floats.
    pub(crate) fn given(&self) -> Option<&Place<K::Integer>> {
        let origin = self.origin.as_ref().filter(|origin| matches!(origin.recipe, Recipe::Known))?;
        if let Exact::Rational(place) = &**origin.exact.get()? { Some(place) } else { None }
    }

    /// Whether the two are plainly one point. For points that were given, that is whenever they are one.
    #[inline]
    pub(super) fn is(&self, other: &Self) -> bool {
        self.at == other.at
            && match (&self.origin, &other.origin) {
                (None, None) => true,
                (Some(ours), Some(theirs)) => {
                    Arc::ptr_eq(ours, theirs) || self.given().is_some_and(|place| other.given() == Some(place))
                }
                _ => false,
            }
    }

    /// The two arcs whose crossing this is, and bounds on its parameters.
    #[inline]
    pub(super) fn crossing(&self) -> Option<(&[PathArc<K>; 2], &[Bounds; 2])> {
        if let Recipe::Crossing { arcs, parameters, .. } = &self.origin.as_ref()?.recipe {
            Some((arcs, parameters))
        } else {
            None
        }
    }

    /// Whether the point was made as a crossing of two arcs that are smooth there, with different tangents.
    pub(crate) fn is_transversal_crossing(&self) -> bool {
        self.crossing().is_some()
    }

    /// Bounds on its parameter, if the point was made as a crossing of this arc.
    #[inline]
    pub(super) fn crossing_of(&self, arc: &PathArc<K>) -> Option<Bounds> {
        let (arcs, parameters) = self.crossing()?;
        arcs.iter().position(|own| own.is(arc)).map(|side| parameters[side])
    }

    /// Whether the point was made as the last crossing of these arcs.
    #[inline]
    pub(super) fn is_last_crossing(&self, a: &PathArc<K>, b: &PathArc<K>) -> bool {
        let recipe = self.origin.as_ref().map(|origin| &origin.recipe);
        let Some(Recipe::Crossing { arcs: [first, second], is_last: true, .. }) = recipe else { return false };
        (first.is(a) && second.is(b)) || (first.is(b) && second.is(a))
    }

    /// Whether the two were made as the same crossing of the same arcs. The filters are deterministic, so they have
    /// then found the same bounds.
    pub(super) fn is_same_crossing(&self, other: &Self) -> bool {
        let Some((arcs, parameters)) = self.crossing() else { return false };
        (0..2).all(|side| other.crossing_of(&arcs[side]) == Some(parameters[side]))
    }

    /// The order by the first `axes` coordinates, or the first axis on which the floats do not tell.
    #[inline]
    pub(super) fn compare_roughly(&self, other: &Self, axes: usize) -> Result<Ordering, usize> {
        Bounds::compare_points(&[self.bounds(0), self.bounds(1)], &[other.bounds(0), other.bounds(1)], axes)
    }
}

impl<K: Kernel> PathArc<K> {
    /// The segment between two different rational points, in the order of the sweep.
    #[inline]
    pub(crate) fn segment(ends: [PathPoint<K>; 2]) -> Self {
        Self { ends, bend: None }
    }

    #[inline]
    pub(crate) fn ends(&self) -> &[PathPoint<K>; 2] {
        &self.ends
    }

    #[inline]
    pub(crate) fn is_straight(&self) -> bool {
        self.bend.is_none()
    }

    #[inline]
    pub(super) fn is(&self, other: &Self) -> bool {
        match (&self.bend, &other.bend) {
            (None, None) => self.ends[0].is(&other.ends[0]) && self.ends[1].is(&other.ends[1]),
            (Some(ours), Some(theirs)) => Arc::ptr_eq(ours, theirs),
            _ => false,
        }
    }

    /// Bounds on the y of all its points. Only an end, or all of the arc, can be right on one.
    #[inline]
    pub(super) fn heights(&self) -> Bounds {
        if let Some(bend) = &self.bend {
            return bend.heights;
        }
        let [a, b] = [self.ends[0].bounds(1), self.ends[1].bounds(1)];
        Bounds { lo: if a.lo < b.lo { a.lo } else { b.lo }, hi: if a.hi > b.hi { a.hi } else { b.hi } }
    }

    /// Whether this arc is below or above the other wherever neither ends, if their heights tell.
    #[inline]
    pub(super) fn compare_heights(&self, other: &Self) -> Option<Ordering> {
        let (ours, theirs) = (self.heights(), other.heights());
        let (below, above) = (ours.hi <= theirs.lo, ours.lo >= theirs.hi);
        (below != above).then_some(if below { Ordering::Less } else { Ordering::Greater })
    }
}

impl<K: Kernel> Carrier<K> {
    /// Bounds on the points whose parameters are within these.
    pub fn bounds_over(&self, t: Bounds) -> [Bounds; 2] {
        if !self.floats.is_filtered() {
            return [Bounds::UNKNOWN; 2];
        }
        let hull = self.floats.hull([t.lo.max(0.0), t.hi.min(1.0)]);
        [hull.extent(0), hull.extent(1)]
    }
}
