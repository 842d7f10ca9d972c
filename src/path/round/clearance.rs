//! Rounding the corners of polygons by less than the room that they have.
//!
//! Let all corners move to their rounded places at once. The polygons stay valid, and nested as they are, unless a
//! corner meets a side of which it is no end. That cannot happen if the corner and both ends of the side each move by
//! less than half of its distance from the side.
//!
//! Error bound. Positions are within e = `Boundary::ERROR`·size of the truth, and a distance computed from them within
//! 3e. A corner moves by at most 0.71 steps of its grid, and 2e. So a step of up to 0.7 times the distance, less 6e,
//! is safe.

use rustc_hash::FxHashMap;

use super::boxes::{Boxes, Frame};
use super::grid::Grid;
use crate::family::{Xy, distance};
use crate::path::number::to_floats;
use crate::path::store::{Path, Verb};
use crate::path::sweep::{Boundary, Side, Source};
use crate::{Control, Result};

/// How many sides of a ring share one search of the tree.
const BATCH: usize = 16;

/// For a straight boundary, the corners that need a finer grid than the first, each with the coarsest that will do.
/// `None` if there is one for which none will. No corner has a coordinate above `size`.
pub fn grids(
    boundary: &Boundary<'_>,
    ladder: &[Grid],
    size: f64,
    control: &Control,
) -> Result<Option<FxHashMap<u32, Grid>>> {
    let error = Boundary::ERROR * size;
    // At a greater distance than this, the first grid will do.
    let reach = 1.5 * (ladder[0].step + 6.0 * error);
    let is_moved = |side: &Side| side.source == Source::Inexact;
    let positions = |ends: [&Side; 2]| ends.map(|side| boundary.position(side));
    let all = boundary.rings.iter().flat_map(|(ring, _)| boundary.around(ring));
    let moved = all.filter(|ends| ends.iter().any(|side| is_moved(side)));
    let moved = Boxes::new(moved.map(|ends| (Frame::around(positions(ends), reach), ends)).collect());

    let mut steps = FxHashMap::<u32, f64>::default();
    let mut keep_apart = |corner: &Side, ends: [&Side; 2], [from, to]: [Xy; 2]| {
        if ends.iter().any(|end| end.vertex == corner.vertex) {
            return;
        }
        let room = distance(boundary.position(corner), from, to);
        for side in [corner, ends[0], ends[1]].into_iter().filter(|side| room < reach && is_moved(side)) {
            let step = steps.entry(side.vertex).or_insert(f64::INFINITY);
            *step = step.min(0.7 * room - 6.0 * error);
        }
    };
    let (mut batch, mut near) = (Vec::with_capacity(BATCH), Vec::new());
    for (count, (ring, _)) in boundary.rings.iter().enumerate() {
        if count % 16 == 0 {
            control.check()?;
        }
        let mut sides = boundary.around(ring).peekable();
        while sides.peek().is_some() {
            batch.clear();
            batch.extend(sides.by_ref().take(BATCH).map(|ends| (ends, positions(ends))));
            let frame = Frame::around(batch.iter().flat_map(|(_, at)| *at), 0.0);
            near.clear();
            moved.search(&|other| other.overlaps(&frame), &mut |frame, &ends| near.push((frame, ends)));
            for &(ends, at) in batch.iter().filter(|_| !near.is_empty()) {
                let frame = Frame::around(at, 0.0);
                for &(_, theirs) in near.iter().filter(|(other, _)| other.overlaps(&frame)) {
                    keep_apart(ends[0], theirs, positions(theirs));
                    keep_apart(theirs[0], ends, at);
                }
            }
        }
    }
    let coarsest = |(vertex, step): (u32, f64)| Some((vertex, *ladder.iter().find(|grid| grid.step <= step)?));
    Ok(steps.into_iter().map(coarsest).collect())
}

/// Whether polygons whose coordinates are multiples of `step` surely stay valid as their nearest floats.
///
/// That moves a corner by less than u·`size`·√2, for a size that bounds all coordinates. A corner is at least step²/l
/// from any side of length l that it is not on, so only long sides need a look. The reach of 16u·size has room for the
/// moves of the corner and the side, and for the rounding of their distance.
pub fn survives_floats(path: &Path, step: f64, size: f64) -> bool {
    let reach = 8.0 * f64::EPSILON * size;
    let sides = path.pieces().filter(|piece| piece.verb != Verb::Move);
    let sides = sides.map(|piece| [to_floats(&piece.points[0]), to_floats(piece.end())]);
    let long = sides.filter(|[from, to]| ((to[0] - from[0]).abs() + (to[1] - from[1]).abs()) / step > step / reach);
    let long = Boxes::new(long.map(|ends| (Frame::around(ends, reach), ends)).collect());
    let mut is_clear = step > reach;
    for corners in path.points.chunks(BATCH).filter(|_| !long.is_empty()) {
        let frame = Frame::around(corners.iter().map(to_floats), 0.0);
        long.search(&|other| other.overlaps(&frame), &mut |_, ends| {
            let mut others = corners.iter().map(to_floats).filter(|corner| !ends.contains(corner));
            is_clear &= others.all(|corner| distance(corner, ends[0], ends[1]) > reach);
        });
    }
    is_clear
}
