//! Regions of the plane, and Boolean operations on them.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::dcel::Node;
use super::ids::{NONE, some};
use super::sweep::{Plan, Runs, Span};
use super::{Arrangement, Cell, Direction, Edge, EdgeId, Face, FaceId, Family, FillRule, Formula, HalfEdge, Winding};
use crate::{Control, Error, Result};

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
    /// The lists of curves that it was made from, each as its length. Regions that share a list share its allocation.
    inputs: Vec<Arc<usize>>,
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
        let unbalanced = |curve| Winding::from(rule).fills(vertex.outgoing().map(|half| leaving(half, curve)).sum());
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
    #[inline(never)]
    pub fn from_paths(family: F, curves: &[F::Curve], rule: FillRule, control: &Control) -> Result<Self> {
        let arrangement = Arrangement::new(family, curves, control)?;
        check_closed(&arrangement, rule)?;
        Self::from_formula(&arrangement, &Formula::of_one(rule.into()), |_| 0, control)
    }

    /// The region where a formula holds. Each curve of the arrangement belongs to a `figure`, whose paths are closed.
    pub(crate) fn from_formula(
        arrangement: &Arrangement<F>,
        formula: &Formula,
        figure: impl Fn(usize) -> u32,
        control: &Control,
    ) -> Result<Self> {
        let runs =
            |edge: u32| arrangement.edge(EdgeId(edge)).runs().map(|(curve, direction)| (figure(curve), direction));
        let inside = formula.select(&arrangement.half_edges, arrangement.faces().len(), runs, control)?;
        Self::from_faces(arrangement, |face| Ok(inside[face.id().index()]), control)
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
        Ok(Self { inputs: vec![Arc::new(boundary.curve_count)], boundary, inside })
    }

    /// The arrangement of the boundary. Its edges know the input curves along them.
    ///
    /// A region that combines two has the curves of the first, and then those of the second that the first lacks. It
    /// has them already where both were made from one region.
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
        let inside = self.inside.iter().map(|inside| !inside).collect();
        Self { boundary: self.boundary.clone(), inside, inputs: self.inputs.clone() }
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
        let mut result = Self::from_faces(overlay.arrangement(), select, control)?;
        result.inputs = self.inputs.iter().chain(&other.inputs).cloned().collect();
        result.merge_inputs();
        Ok(result)
    }

    /// Counts each list of curves once, or else combining a region with its own parts would double them each time.
    fn merge_inputs(&mut self) {
        // For each list as it stands, its first curve and where that moves.
        let (mut firsts, mut moves, mut counts) = (FxHashMap::default(), Vec::new(), [0, 0]);
        self.inputs.retain(|input| {
            let known = firsts.len();
            moves.push((counts[0], *firsts.entry(Arc::as_ptr(input)).or_insert(counts[1])));
            let is_new = firsts.len() > known;
            counts = [counts[0] + **input as u32, counts[1] + if is_new { **input as u32 } else { 0 }];
            is_new
        });
        if counts[0] == counts[1] {
            return;
        }
        let moved = |curve: u32| {
            let (old, new) = moves[moves.partition_point(|&(old, _)| old <= curve) - 1];
            curve - old + new
        };
        for (arc, runs) in self.boundary.arcs.iter().zip(&mut self.boundary.runs) {
            let mut all: Vec<_> =
                runs.iter(arc).map(|(curve, direction, arc)| (moved(curve), direction, arc)).collect();
            all.sort_by_key(|&(curve, direction, _)| (curve, direction as u8));
            all.dedup_by_key(|&mut (curve, direction, _)| (curve, direction));
            *runs = Runs::of(all.into_iter());
        }
        self.boundary.curve_count = counts[1] as usize;
    }
}

impl<F: Family> fmt::Debug for Region<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Region").field("boundary", &self.boundary).finish_non_exhaustive()
    }
}

impl<F: Family> Arrangement<F> {
    /// The plan of some edges, and the first edge of each span. A span goes on through a vertex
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
            arcs: self.arcs.clone(),
            runs: self.runs.clone(),
            spans,
            marks: Vec::new(),
            curve_count: self.curve_count,
            fingerprints: Vec::new(),
        };
        (plan, firsts)
    }
}
