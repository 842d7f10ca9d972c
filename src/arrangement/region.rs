//! Regions of the plane, and Boolean operations on them.

use std::fmt;

use smallvec::SmallVec;

use super::dcel::Node;
use super::ids::{NONE, some};
use super::sweep::{Plan, Span, Track};
use super::{Arrangement, Cell, Direction, Edge, Face, FaceId, Family, HalfEdge};
use crate::{Control, Error, Result};

/// Which points closed paths enclose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FillRule {
    /// Those that the paths wind around, counter-clockwise turns less clockwise ones, other than zero times.
    NonZero,
    /// Those that the paths wind around an odd number of times. Their directions do not matter.
    EvenOdd,
}

impl FillRule {
    fn fills(self, winding: i64) -> bool {
        if self == Self::NonZero { winding != 0 } else { winding % 2 != 0 }
    }
}

/// Where a point is, as seen from a [`Region`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Containment {
    /// In the interior.
    Inside,
    /// On the boundary.
    Boundary,
    /// Not in the region.
    Outside,
}

/// A part of the plane, bounded or not, that is the closure of its interior.
///
/// So it has no stray points, hairs or slits: two squares that share only a side have an empty intersection, and
/// their union does not show the side. A region keeps only the edges that bound it.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::{FillRule, Region};
/// use zeroset::family::{Curve, Segments};
///
/// let control = Control::new();
/// let square = |x: i32| -> zeroset::Result<Region<Segments>> {
///     let corners = [(x, 0), (x + 2, 0), (x + 2, 2), (x, 2), (x, 0)];
///     let sides: Result<Vec<_>, _> = corners.windows(2).map(|ends| Curve::segment(ends[0], ends[1])).collect();
///     Region::from_paths(Segments::default(), &sides?, FillRule::NonZero, &control)
/// };
/// let (left, right) = (square(0)?, square(1)?);
/// assert!(left.contains(&left.intersection(&right, &control)?, &control)?);
/// assert_eq!(left.xor(&right, &control)?.polygons(0.01, &control)?.len(), 2);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone)]
pub struct Region<F: Family> {
    boundary: Arrangement<F>,
    /// For each face. The two sides of an edge differ.
    inside: Vec<bool>,
}

/// How many more times the curves run along an edge than against it.
fn flow<F: Family>(edge: Edge<'_, F>) -> i64 {
    edge.runs().map(|(_, direction)| if direction == Direction::Forward { 1 } else { -1 }).sum()
}

/// Fails unless as many paths reach each vertex as leave it, as far as `rule` can tell, and none reaches infinity.
fn check_closed<F: Family>(arrangement: &Arrangement<F>, rule: FillRule) -> Result<()> {
    let open = |curve: usize, why: &str| Err(Error::invalid(format!("the path is not closed: {why}")).in_curve(curve));
    if let Some(edge) = arrangement.edges().find(|edge| !edge.is_bounded()) {
        return open(edge.curves()[0], "this curve goes on to infinity");
    }
    for vertex in arrangement.vertices() {
        let leaving = |half: HalfEdge<'_, F>, curve: Option<usize>| {
            let runs = half.edge().runs().filter(|run| curve.is_none_or(|curve| curve == run.0));
            runs.map(|run| if (run.1 == Direction::Forward) == half.is_forward() { 1 } else { -1 }).sum::<i64>()
        };
        let unbalanced = |curve| rule.fills(vertex.outgoing().map(|half| leaving(half, curve)).sum());
        if unbalanced(None) {
            let curve = vertex.curves().into_iter().find(|&curve| unbalanced(Some(curve)));
            let curve = curve.expect("a sum is unbalanced only if a term is");
            return open(curve, "at an end of this curve, as many curves must start as finish");
        }
    }
    Ok(())
}

impl<F: Family> Region<F> {
    /// The region that closed paths enclose. `curves` holds the pieces of all paths, in any order.
    ///
    /// If they do not close up exactly, the error is an [`Error::Curve`] for a curve with a loose end. The zero set of a
    /// polynomial has no direction, so only [`FillRule::EvenOdd`] finds it closed.
    pub fn from_paths(family: F, curves: &[F::Curve], rule: FillRule, control: &Control) -> Result<Self> {
        let arrangement = Arrangement::new(family, curves, control)?;
        check_closed(&arrangement, rule)?;
        // The face below an edge is face 0 or lies above an earlier edge, so its number is known in time.
        let mut windings = arrangement.face_data(|_| 0);
        for edge in arrangement.edges() {
            windings[edge.left().id()] = windings[edge.right().id()] + flow(edge);
        }
        Self::from_faces(&arrangement, |face| Ok(rule.fills(windings[face.id()])), control)
    }

    /// The closure of the faces that `select` accepts. It is asked once for each face, in order.
    pub fn from_faces<'a>(
        arrangement: &'a Arrangement<F>,
        select: impl FnMut(Face<'a, F>) -> Result<bool>,
        control: &Control,
    ) -> Result<Self> {
        let selected = arrangement.faces().map(select).collect::<Result<Vec<_>>>()?;
        let is_selected = |face: Face<'_, F>| selected[face.id().index()];
        let (plan, firsts) = arrangement.plan_of(|edge| is_selected(edge.left()) != is_selected(edge.right()));
        let boundary = Arrangement::build(arrangement.family.clone(), &plan, |_| {}, control)?;
        // Nothing cuts the spans, and they are in the order of edges, so each became the edge of its own number.
        let mut inside = vec![selected[0]; boundary.faces().len()];
        for (edge, first) in boundary.edges().zip(firsts) {
            inside[edge.left().id().index()] = is_selected(first.left());
            inside[edge.right().id().index()] = is_selected(first.right());
        }
        Ok(Self { boundary, inside })
    }

    /// The arrangement of the boundary. It has no input curves.
    pub fn boundary(&self) -> &Arrangement<F> {
        &self.boundary
    }

    /// Whether a face of the [boundary](Self::boundary) is part of the region.
    pub fn has_face(&self, face: FaceId) -> bool {
        self.inside[face.index()]
    }

    /// Whether the region has no point.
    pub fn is_empty(&self) -> bool {
        self.inside == [false]
    }

    /// Whether the region fits in some box.
    pub fn is_bounded(&self) -> bool {
        !self.boundary.faces().any(|face| face.is_unbounded() && self.has_face(face.id()))
    }

    /// Whether a point is inside, outside or on the boundary. It costs as much as [`Arrangement::locate`].
    pub fn locate(&self, point: &F::Point, control: &Control) -> Result<Containment> {
        Ok(match self.boundary.locate(point, control)? {
            Cell::Face(face) if self.has_face(face) => Containment::Inside,
            Cell::Face(_) => Containment::Outside,
            Cell::Vertex(_) | Cell::Edge(_) => Containment::Boundary,
        })
    }

    /// Whether every point of `other` is in this region.
    pub fn contains(&self, other: &Self, control: &Control) -> Result<bool> {
        let overlay = self.boundary.overlay(&other.boundary, control)?;
        let mut origins = overlay.arrangement().faces().map(|face| overlay.face_origins(face.id()));
        Ok(origins.all(|[ours, theirs]| self.has_face(ours) || !other.has_face(theirs)))
    }

    /// The closure of the rest of the plane.
    #[must_use]
    pub fn complement(&self) -> Self {
        Self { boundary: self.boundary.clone(), inside: self.inside.iter().map(|inside| !inside).collect() }
    }

    /// What is in either region.
    pub fn union(&self, other: &Self, control: &Control) -> Result<Self> {
        self.combine(other, |a, b| a || b, control)
    }

    /// What is in both regions.
    pub fn intersection(&self, other: &Self, control: &Control) -> Result<Self> {
        self.combine(other, |a, b| a && b, control)
    }

    /// What is in this region and not in `other`.
    pub fn difference(&self, other: &Self, control: &Control) -> Result<Self> {
        self.combine(other, |a, b| a && !b, control)
    }

    /// What is in exactly one of the regions.
    pub fn xor(&self, other: &Self, control: &Control) -> Result<Self> {
        self.combine(other, |a, b| a != b, control)
    }

    fn combine(&self, other: &Self, operation: fn(bool, bool) -> bool, control: &Control) -> Result<Self> {
        let overlay = self.boundary.overlay(&other.boundary, control)?;
        let select = |face: Face<'_, F>| {
            let [ours, theirs] = overlay.face_origins(face.id());
            Ok(operation(self.has_face(ours), other.has_face(theirs)))
        };
        Self::from_faces(overlay.arrangement(), select, control)
    }
}

impl<F: Family> fmt::Debug for Region<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Region").field("boundary", &self.boundary).finish_non_exhaustive()
    }
}

impl<F: Family> Arrangement<F> {
    /// The plan of some edges, without their curves, and the first edge of each span. A span goes on through a vertex
    /// that only the edges left out had put on its track.
    fn plan_of(&self, keep: impl Fn(Edge<'_, F>) -> bool) -> (Plan<F>, Vec<Edge<'_, F>>) {
        let timeline = self.timeline();
        let kept: Vec<_> =
            self.edges().filter(|&edge| keep(edge)).map(|edge| (edge, self.lifetime(edge.id().0))).collect();
        let mut degrees = vec![0_u32; timeline.len()];
        kept.iter().flat_map(|(_, times)| times).for_each(|&time| degrees[time as usize] += 1);
        let (mut spans, mut firsts) = (Vec::<Span>::new(), Vec::new());
        // For each time, a span that has got that far.
        let mut arrived = vec![NONE; timeline.len()];
        for (edge, [start, finish]) in kept {
            let track = self.edges[edge.id().index()].track;
            let through = some(arrived[start as usize]).filter(|&span| spans[span as usize].track == track);
            arrived[finish as usize] = match through {
                Some(span) if degrees[start as usize] == 2 => {
                    degrees[start as usize] = 0;
                    spans[span as usize].finish = finish;
                    span
                }
                _ => {
                    firsts.push(edge);
                    spans.push(Span { track, start, finish, layer: 1 });
                    spans.len() as u32 - 1
                }
            };
        }
        let used: Vec<(Node, u32)> =
            timeline.into_iter().zip(0..).filter(|&(_, time)| degrees[time as usize] > 0).collect();
        let stop = |time: u32| used.partition_point(|other| other.1 < time) as u32;
        spans.iter_mut().for_each(|span| (span.start, span.finish) = (stop(span.start), stop(span.finish)));
        let plan = Plan {
            stops: used.iter().map(|&(node, _)| self.place(node).map(Clone::clone)).collect(),
            tracks: self.tracks.iter().map(|track| Track { arc: track.arc.clone(), runs: SmallVec::new() }).collect(),
            spans,
            marks: Vec::new(),
            curve_count: 0,
            fingerprints: Vec::new(),
        };
        (plan, firsts)
    }
}
