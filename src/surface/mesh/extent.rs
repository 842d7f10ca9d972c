//! A box that shows a surface.

use crate::analysis::{Analyser, Topology};
use crate::number::{Dyadic, Rational, Ring};
use crate::real::Kernel;
use crate::surface::Surface;
use crate::surface::lift::Lift;
use crate::{Control, Result};

/// The least and the greatest coordinate along each axis.
pub(super) type Extent<I> = [[Rational<I>; 2]; 3];

/// Whether the surface misses the plane on which one coordinate is `value`.
fn misses<K: Kernel>(lift: &Lift<K>, axis: usize, value: &Rational<K::Integer>, control: &Control) -> Result<bool> {
    let parts = Analyser::<K>::default().parts(&lift.silhouette.whole.cut(axis, value).into(), control)?;
    let is_empty = |curve: &Topology<K>| {
        curve.arcs.iter().all(|&arcs| arcs == 0) && curve.events.iter().all(|event| event.critical.is_empty())
    };
    Ok(parts.verticals.is_empty() && parts.curve.as_deref().is_none_or(is_empty))
}

/// A box around all that lies over the vertices, and a point of each component. It holds all of a bounded surface.
pub(super) fn extent<K: Kernel>(surface: &Surface<K>, control: &Control) -> Result<Extent<K::Integer>> {
    let (lift, mut points) = (&surface.lift, Vec::new());
    let mut is_shown = vec![false; surface.complex.components];
    for (cell, vertex, slot) in surface.over_vertices().filter(|(cell, ..)| cell.dimension() < 2) {
        points.push(lift.sample(vertex, slot, control)?);
        is_shown[cell.component()] = true;
    }
    for cell in surface.cells() {
        if !std::mem::replace(&mut is_shown[cell.component()], true) {
            points.push(cell.sample(control)?);
        }
    }
    let mut ranges = [[f64::INFINITY, f64::NEG_INFINITY]; 3];
    for point in points {
        let point = point.approximate(control)?;
        for (range, value) in ranges.iter_mut().zip([point.x, point.y, point.z]) {
            *range = [range[0].min(value.max(-1e300)), range[1].max(value.min(1e300))];
        }
    }
    let ranges = ranges.map(|[lo, hi]| if lo <= hi { [lo, hi] } else { [0.0; 2] });
    let (widest, is_bounded) =
        (ranges.iter().map(|[lo, hi]| hi - lo).fold(0.0, f64::max), surface.summary().is_bounded);
    // Margins are powers of two, and the ends are multiples of them, which keeps the numbers of the grid short.
    let place = Dyadic::<K::Integer>::from_f64(widest)
        .and_then(|widest| widest.size())
        .map_or(1, |size| size - if is_bounded { 4 } else { 2 });
    let end = |axis: usize, side: usize| -> Result<Rational<K::Integer>> {
        let end = Dyadic::from_f64(ranges[axis][side]).unwrap_or_else(|| Dyadic::from_i64(0));
        let mut margin = Dyadic::new(Ring::from_i64(2 * side as i64 - 1), place);
        let mut end = if side == 0 { end.floor(place) } else { end.ceil(place) };
        // Each component has a point on the inner side, so it lies there whole once the plane misses it.
        loop {
            end.add_in(&margin);
            if !is_bounded || misses(lift, axis, &end.clone().into(), control)? {
                return Ok(end.into());
            }
            margin = margin.scaled(1);
        }
    };
    Ok([[end(0, 0)?, end(0, 1)?], [end(1, 0)?, end(1, 1)?], [end(2, 0)?, end(2, 1)?]])
}
