//! A box that shows a surface.

use super::model::Extent;
use crate::analysis::{Analyser, Topology};
use crate::number::{Dyadic, Integer, Rational, Ring};
use crate::real::Kernel;
use crate::surface::fibre::SpacePoint;
use crate::surface::lift::Lift;
use crate::surface::remesh::Vector;
use crate::surface::single::Surface;
use crate::{Control, Result};

/// A box with some points strictly inside, whose faces can be pushed outwards.
pub(crate) struct Frame<I> {
    /// For each axis and side, the end and the next step outwards.
    ends: [[[Dyadic<I>; 2]; 2]; 3],
}

/// The least and the greatest coordinates of some points, within what floats can widen.
fn ranges(points: &[Vector]) -> [[f64; 2]; 3] {
    let span = if points.is_empty() { [Vector::default(); 2] } else { Vector::span(points.iter().copied()) };
    [0, 1, 2].map(|axis| span.map(|corner| corner.0[axis].clamp(-1e300, 1e300)))
}

impl<I: Integer> Frame<I> {
    /// With a narrow margin.
    pub fn around<K: Kernel>(points: &[SpacePoint<K>], control: &Control) -> Result<Self> {
        let points = points.iter().map(|point| point.approximate(control).map(Vector::from));
        Ok(Self::of(ranges(&points.collect::<Result<Vec<_>>>()?)))
    }

    /// Nearly a cube, with room around the points for what runs away from them.
    pub fn roomy(points: &[Vector]) -> Self {
        let ranges = ranges(points);
        let widest = ranges.iter().map(|[lo, hi]| hi - lo).fold(0.0, f64::max);
        let widened = |[lo, hi]: [f64; 2]| [-0.8, 0.8].map(|way| lo.midpoint(hi) + way * (hi - lo).max(0.85 * widest));
        Self::of(ranges.map(widened))
    }

    fn of(ranges: [[f64; 2]; 3]) -> Self {
        let widest = ranges.iter().map(|[lo, hi]| hi - lo).fold(0.0, f64::max);
        // Margins are powers of two, and the ends are multiples of them, which keeps the numbers of the grid short.
        let size = Dyadic::<I>::from_f64(widest).and_then(|widest| widest.size());
        let place = size.map_or(1, |size| size - 4);
        // The points are rounded by up to half a float, so a margin is at least two.
        let largest = ranges.as_flattened().iter().fold(0.0, |most: f64, end| most.max(end.abs()));
        let finest = Dyadic::<I>::from_f64(largest).and_then(|largest| largest.size()).map_or(-1074, |size| size - 52);
        let place = place.max(finest).max(-1074);
        let end = |value: f64, side: usize| {
            let end = Dyadic::from_f64(value).unwrap_or_else(|| Dyadic::from_i64(0));
            let margin = Dyadic::new(Ring::from_i64(2 * side as i64 - 1), place);
            [&if side == 0 { end.floor(place) } else { end.ceil(place) } + &margin, margin.scaled(1)]
        };
        Self { ends: ranges.map(|[lo, hi]| [end(lo, 0), end(hi, 1)]) }
    }

    /// Moves a face outwards, twice as far as the last time.
    pub fn push(&mut self, axis: usize, side: usize) {
        let [end, margin] = &mut self.ends[axis][side];
        end.add_in(margin);
        *margin = margin.clone().scaled(1);
    }

    /// Pushes all faces.
    pub fn grow(&mut self) {
        (0..6).for_each(|face| self.push(face / 2, face % 2));
    }

    /// Whether its faces would still be at floats after a push.
    pub fn can_grow(&self) -> bool {
        self.ends.as_flattened().as_flattened().iter().all(|number| number.size() < Some(1000))
    }

    pub fn extent(&self) -> Extent<I> {
        self.ends.each_ref().map(|sides| sides.each_ref().map(|[end, _]| end.clone().into()))
    }
}

/// Whether a bounded surface misses the plane on which one coordinate is `value`.
fn misses<K: Kernel>(lift: &Lift<K>, axis: usize, value: &Rational<K::Integer>, control: &Control) -> Result<bool> {
    let is_empty = |curve: &Topology<K>| {
        curve.arcs.iter().all(|&arcs| arcs == 0) && curve.events.iter().all(|event| event.critical.is_empty())
    };
    for layer in &lift.silhouette.pieces.layers {
        let parts = Analyser::<K>::default().parts(&layer.polynomial.exact.cut(axis, value), control)?;
        if !parts.verticals.is_empty() || !parts.curve.as_deref().is_none_or(is_empty) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A box around all of a bounded surface.
pub(super) fn whole<K: Kernel>(surface: &Surface<K>, control: &Control) -> Result<Extent<K::Integer>> {
    let (lift, summary, mut points) = (&surface.lift, surface.summary(), Vec::new());
    let mut is_shown = vec![false; summary.components];
    for (cell, vertex, slot) in surface.over_vertices().filter(|(cell, ..)| cell.dimension() < 2) {
        points.push(lift.sample(vertex, slot, control)?);
        is_shown[cell.component()] = true;
    }
    for cell in surface.cells() {
        if !std::mem::replace(&mut is_shown[cell.component()], true) {
            points.push(cell.sample(control)?);
        }
    }
    let mut frame = Frame::around(&points, control)?;
    // Each component has a point on the inner side, so it lies there whole once the plane misses it.
    for (axis, side) in (0..6).map(|face| (face / 2, face % 2)) {
        while !misses(lift, axis, &frame.extent()[axis][side], control)? {
            frame.push(axis, side);
        }
    }
    Ok(frame.extent())
}
