//! Faces and regions as polygons of floats.

use rustc_hash::FxHashMap;

use super::clip::{Clipped, tidy};
use super::{Boundary, BoundaryKind, Cell, Face, FaceId, Family, Geometry, HalfEdge, Region, Side};
use crate::number::{IntoRational, Point2, Rect};
use crate::{Control, Error, Result};

pub(crate) fn check_tolerance(tolerance: f64) -> Result<()> {
    if tolerance > 0.0 && tolerance.is_finite() {
        return Ok(());
    }
    Err(Error::invalid(format!("the tolerance must be positive and finite, not {tolerance}")))
}

fn has_area(Rect { min, max }: &Rect) -> bool {
    [max.x - min.x, max.y - min.y].iter().all(|&side| side > 0.0 && side.is_finite())
}

/// The polyline along consecutive half-edges.
fn trace<'a, F: Geometry + 'a>(
    half_edges: impl IntoIterator<Item = HalfEdge<'a, F>>,
    view: &Rect,
    tolerance: f64,
    control: &Control,
) -> Result<Vec<Point2>> {
    let mut points = Vec::new();
    for half_edge in half_edges {
        control.check()?;
        let (edge, family) = (half_edge.edge(), half_edge.arrangement.family());
        let mut part =
            family.flatten(edge.arc(), edge.end(Side::Start), edge.end(Side::Finish), view, tolerance, control)?;
        if !half_edge.is_forward() {
            part.reverse();
        }
        points.append(&mut part);
    }
    points.dedup();
    Ok(points)
}

/// The part in `view` of some faces, no two of which share an edge. `selected` tells them from the others.
fn polygons<F: Geometry>(
    faces: &[Face<'_, F>],
    selected: impl Fn(FaceId) -> bool,
    view: &Rect,
    mut tolerance: f64,
    control: &Control,
) -> Result<Vec<Vec<Point2>>> {
    check_tolerance(tolerance)?;
    if !has_area(view) {
        return Err(Error::invalid("the view must be finite, with min left of and below max"));
    }
    let Some(arrangement) = faces.first().map(|face| face.arrangement) else { return Ok(Vec::new()) };
    let Rect { min, max } = *view;
    let rounding = [min.x, min.y, max.x, max.y].iter().map(|end| end.abs().next_up() - end.abs()).fold(0.0, f64::max);
    // Witnesses are spread evenly over the view, by steps of the powers of the plastic number.
    let mut witnesses = (1_u32..).map(f64::from).map(|step| Point2 {
        x: min.x + (max.x - min.x) * (0.5 + step * 0.754_877_666_246_692_7).fract(),
        y: min.y + (max.y - min.y) * (0.5 + step * 0.569_840_290_998_053_2).fract(),
    });
    loop {
        let (mut clipped, mut within) = (Clipped::new(view), faces.iter().all(|face| face.is_bounded()));
        for boundary in faces.iter().flat_map(|face| face.boundaries()) {
            let points = trace(boundary.half_edges(), view, tolerance, control)?;
            within &= match boundary.kind() {
                BoundaryKind::Open => clipped.add(points, false),
                _ => clipped.add(tidy(points), true),
            };
        }
        if within {
            return Ok(clipped.into_rings());
        }
        // A point that is further than the tolerance from the polylines is on the same side of them as of the curves.
        // If none turns up, finer polylines leave more room, until the floats themselves are too coarse.
        let mut tried = witnesses.by_ref().take(16);
        let clear = |&point: &Point2| tolerance <= rounding || clipped.clearance(point) > 2.0 * (tolerance + rounding);
        if let Some(witness) = tried.find(clear) {
            let point = arrangement.family().point(&witness.x.into_rational()?, &witness.y.into_rational()?);
            let inside = matches!(arrangement.locate(&point, control)?, Cell::Face(face) if selected(face));
            return Ok(clipped.close(witness, inside));
        }
        tolerance = (tolerance / 8.0).min((max.x - min.x).max(max.y - min.y)).max(f64::from_bits(1));
    }
}

impl<F: Geometry> Face<'_, F> {
    /// The part of the face in `view`, as closed polygons within `tolerance` of its boundary.
    ///
    /// The face is on the left of each, so outer ones run counter-clockwise and holes clockwise. The first point is not
    /// repeated. An edge that has the face on both sides is there twice, enclosing nothing.
    pub fn polygons(self, view: &Rect, tolerance: f64, control: &Control) -> Result<Vec<Vec<Point2>>> {
        polygons(&[self], |face| face == self.id, view, tolerance, control)
    }
}

/// A closed boundary, cut into cycles that pass no vertex twice. The cycle of its first half-edge is first, which is
/// the only counter-clockwise one of an outer boundary.
fn simple_cycles<F: Family>(boundary: Boundary<'_, F>) -> Vec<Vec<HalfEdge<'_, F>>> {
    let (mut cycles, mut path, mut seen) = (vec![Vec::new()], Vec::<HalfEdge<'_, F>>::new(), FxHashMap::default());
    let origin = |half_edge: &HalfEdge<'_, F>| half_edge.source().map(|vertex| vertex.id());
    for half_edge in boundary.half_edges() {
        seen.insert(origin(&half_edge), path.len());
        path.push(half_edge);
        if let Some(&start) = seen.get(&origin(&half_edge.twin())) {
            let cycle = path.split_off(start);
            cycle.iter().for_each(|half_edge| _ = seen.remove(&origin(half_edge)));
            if start == 0 && cycles[0].is_empty() { cycles[0] = cycle } else { cycles.push(cycle) }
        }
    }
    cycles
}

/// A box around some points with at least `margin` to spare, and as much again as their spread.
fn around(points: &[Point2], margin: f64) -> Rect {
    let range = |of: fn(&Point2) -> f64| {
        points.iter().map(of).fold([f64::MAX, f64::MIN], |[lo, hi], at| [lo.min(at), hi.max(at)])
    };
    let (x, y) = (range(|point| point.x), range(|point| point.y));
    let size = x.iter().chain(&y).fold(0.0, |size: f64, end| size.max(end.abs()));
    let room = (x[1] - x[0]).max(y[1] - y[0]) + 2.0 * margin + 8.0 * f64::EPSILON * size;
    Rect { min: Point2 { x: x[0] - room, y: y[0] - room }, max: Point2 { x: x[1] + room, y: y[1] + room } }
}

/// The polygon along a whole cycle.
pub(super) fn ring<F: Geometry>(cycle: &[HalfEdge<'_, F>], tolerance: f64, control: &Control) -> Result<Vec<Point2>> {
    let family = cycle[0].arrangement.family();
    let corners = cycle.iter().filter_map(|half_edge| half_edge.source());
    let mut points = corners.map(|vertex| family.approximate(vertex.point(), control)).collect::<Result<Vec<_>>>()?;
    // If the polyline keeps more than the tolerance from the border of the view, the curve cannot have left it.
    let margin = 2.0 * tolerance;
    loop {
        let view @ Rect { min, max } = around(&points, margin);
        if !has_area(&view) {
            return Err(Error::invalid("the region and the tolerance are beyond the range of floats"));
        }
        points = trace(cycle.iter().copied(), &view, tolerance, control)?;
        if points.iter().all(|at| (at.x - min.x).min(max.x - at.x).min(at.y - min.y).min(max.y - at.y) > margin) {
            return Ok(tidy(points));
        }
    }
}

impl<F: Geometry> Region<F> {
    pub(super) fn faces(&self) -> impl Iterator<Item = Face<'_, F>> + Clone {
        self.boundary().faces().filter(|face| self.has_face(face.id()))
    }

    /// For each component of the interior of a bounded region, its outer polygon and then its holes.
    fn components(&self, tolerance: f64, control: &Control) -> Result<Vec<Vec<Vec<Point2>>>> {
        check_tolerance(tolerance)?;
        if !self.is_bounded() {
            return Err(Error::invalid("the region is unbounded, so it needs a view: use `polygons_in`"));
        }
        let rings = |face: Face<'_, F>| {
            face.boundaries().flat_map(simple_cycles).map(|cycle| ring(&cycle, tolerance, control)).collect()
        };
        self.faces().map(rings).collect()
    }

    /// The boundary of a bounded region, as closed polygons within `tolerance` of it. An unbounded one is an error.
    ///
    /// The region is on the left of each, so outer ones run counter-clockwise, and each is followed by its holes,
    /// clockwise. The first point is not repeated. A part that is smaller than the tolerance may have under three points.
    pub fn polygons(&self, tolerance: f64, control: &Control) -> Result<Vec<Vec<Point2>>> {
        Ok(self.components(tolerance, control)?.into_iter().flatten().collect())
    }

    /// The boundary of the part of any region in `view`, as closed polygons within `tolerance` of it, with the region
    /// on their left. The first point is not repeated.
    pub fn polygons_in(&self, view: &Rect, tolerance: f64, control: &Control) -> Result<Vec<Vec<Point2>>> {
        polygons(&self.faces().collect::<Vec<_>>(), |face| self.has_face(face), view, tolerance, control)
    }

    /// Another name for [`polygons`](Self::polygons).
    pub fn paths(&self, tolerance: f64, control: &Control) -> Result<Vec<Vec<Point2>>> {
        self.polygons(tolerance, control)
    }

    /// Another name for [`polygons_in`](Self::polygons_in).
    pub fn paths_in(&self, view: &Rect, tolerance: f64, control: &Control) -> Result<Vec<Vec<Point2>>> {
        self.polygons_in(view, tolerance, control)
    }
}
