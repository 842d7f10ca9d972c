//! Where two paths meet.

use super::store::{Path, Verb};
use super::sweep::Scale;
use crate::arrangement::{Arrangement, Pieces, Vertex};
use crate::family::{PathArc, PathPoint, Paths, Splitter};
use crate::number::Point2;
use crate::real::DefaultKernel;
use crate::{Control, Result};

/// A place on a path.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Location {
    /// The piece, from 0. Moves do not count, nor does a close that draws no line.
    pub piece: usize,
    /// Its parameter, from 0 to 1 and within 10⁻¹². That of an arc goes evenly with the angle.
    pub t: f64,
}

/// A point that two paths have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// The point, to at least ten digits.
    pub point: Point2,
    /// Where it is on the first path.
    pub first: Location,
    /// Where it is on the second path.
    pub second: Location,
    /// Whether the paths run along each other to or from here.
    pub is_overlap: bool,
}

type Cut = Pieces<PathPoint, PathArc>;

/// Cuts the pieces of a path into arcs, and notes for each whether the path goes on from its end.
fn cut(path: &Path, scale: &Scale, curves: &mut Vec<Cut>, goes_on: &mut Vec<bool>, control: &Control) -> Result<()> {
    // The last piece of the subpath that is more than a point.
    let mut last: Option<usize> = None;
    for piece in path.pieces() {
        control.check()?;
        if piece.is_drawn() {
            let (mut cut, ends) = (Cut::default(), [&piece.points[0], piece.end()].map(|point| scale.point(point)));
            scale.split(
                &piece,
                ends,
                &mut Splitter { sink: |arc, direction| cut.arcs.push((arc, direction)), control },
            )?;
            if let Some(before) = (!cut.arcs.is_empty()).then(|| last.replace(curves.len())).flatten() {
                goes_on[before] = true;
            }
            curves.push(cut);
            goes_on.push(false);
        }
        if let Some(last) = last.take_if(|_| matches!(piece.verb, Verb::Move | Verb::Close)) {
            goes_on[last] = piece.verb == Verb::Close;
        }
    }
    Ok(())
}

/// Each time that a piece passes a vertex. Where one ends and the next starts, only the next counts.
fn passes(vertex: Vertex<'_, Paths>, goes_on: &[bool], control: &Control) -> Result<Vec<Location>> {
    let mut found = Vec::new();
    for edge in vertex.outgoing().map(|half_edge| half_edge.edge()) {
        for ((piece, direction), arc) in edge.runs().zip(edge.arcs()) {
            found.push(Location { piece, t: arc.input_parameter(vertex.point(), direction, control)? });
        }
    }
    found.sort_by(|a, b| a.piece.cmp(&b.piece).then(a.t.total_cmp(&b.t)));
    found.dedup();
    found.retain(|location| location.t < 1.0 || !goes_on[location.piece]);
    Ok(found)
}

impl Path {
    /// All points where this path crosses or touches another, from left to right. Open subpaths stay open.
    ///
    /// There is one entry for each two passes of the paths through a point. Where they run along each other, the ends
    /// of that stretch are listed, and the ends of pieces within it.
    pub fn intersections(&self, other: &Self, control: &Control) -> Result<Vec<Crossing>> {
        self.check().and(other.check())?;
        let (scale, mut curves, mut goes_on) = (Scale::of(&[self, other]), Vec::new(), Vec::new());
        cut(self, &scale, &mut curves, &mut goes_on, control)?;
        let count = curves.len();
        cut(other, &scale, &mut curves, &mut goes_on, control)?;
        let arrangement = Arrangement::of_pieces(Paths::<DefaultKernel>::default(), curves, control)?;
        let is_shared = |curves: Vec<usize>| curves.first() < Some(&count) && curves.last() >= Some(&count);
        let mut crossings = Vec::new();
        for vertex in arrangement.vertices().filter(|vertex| is_shared(vertex.curves())) {
            control.check()?;
            let locations = passes(vertex, &goes_on, control)?;
            let overlaps = vertex.outgoing().filter(|half_edge| is_shared(half_edge.edge().curves())).count();
            // The sweep has vertices of its own within an overlap.
            if overlaps == 2 && vertex.degree() == 2 && locations.iter().all(|at| 0.0 < at.t && at.t < 1.0) {
                continue;
            }
            let [x, y] = vertex.point().close_floats(control)?.map(|value| value / scale.factor());
            let (ours, theirs) = locations.split_at(locations.partition_point(|at| at.piece < count));
            for (&first, second) in ours.iter().flat_map(|first| theirs.iter().map(move |second| (first, second))) {
                let second = Location { piece: second.piece - count, t: second.t };
                crossings.push(Crossing { point: Point2 { x, y }, first, second, is_overlap: overlaps > 0 });
            }
        }
        Ok(crossings)
    }
}
