//! The default view: the events first, then enough of what runs away from them.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::extent::{Extent, FARTHEST, STRETCHED_FROM, apart, clip, coordinates, holds, is_in_reach};
use super::far::{DOT, core, is_subject};
use super::plot::Plot;
use crate::arrangement::{Landmark, LandmarkKind, Partition};
use crate::number::{Point2, Rect};
use crate::{Control, Result};

/// The view is this many times as large as what it is to show.
const MARGIN: f64 = 1.2;

/// Closed curves keep their true shape unless they are this many times longer than wide.
const NEEDLE: f64 = 20.0;

/// A graph that is this many times longer than wide is squashed at one scale.
const SLIM: f64 = 3.0;

/// A part of the plane to draw.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub rect: Rect,
    /// The vertices and extrema that lie outside.
    pub left_out: Vec<Point2>,
}

/// The part of an arrangement that a view is for.
pub(crate) struct Subject<'a> {
    pub plot: &'a dyn Plot,
    /// Of all vertices.
    pub positions: &'a [Point2],
    pub vertices: Vec<usize>,
    pub edges: Vec<usize>,
    /// A drawing is shown whole, and with one scale.
    pub is_drawing: bool,
    pub control: &'a Control,
}

/// What a window shows of an edge.
struct Glimpse {
    extent: Extent,
    is_curved: bool,
}

fn is_lopsided([width, height]: [f64; 2], factor: f64) -> bool {
    width > factor * height || height > factor * width
}

/// The point of a segment that is nearest to another.
fn foot(a: Point2, b: Point2, from: Point2) -> Point2 {
    let length = (b.x - a.x).hypot(b.y - a.y);
    let [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
    let along = ((from.x - a.x) * dx + (from.y - a.y) * dy).clamp(0.0, length);
    if along.is_finite() { Point2 { x: a.x + along * dx, y: a.y + along * dy } } else { a }
}

fn of_kind(landmarks: &[Landmark], kind: LandmarkKind) -> Vec<Point2> {
    landmarks.iter().filter(|landmark| landmark.kind == kind).map(|landmark| landmark.at).collect()
}

/// The sides of a box, where one that is nothing has the length of the other.
fn proper_sides(extent: &Extent) -> [f64; 2] {
    extent.sides().map(|side| if side > 0.0 { side } else { extent.size() })
}

/// Takes in the points that lie in the box when that is `growth` times as large.
fn add_near(extent: &mut Extent, points: impl IntoIterator<Item = Point2>, growth: f64) {
    let reach = extent.with_sides(proper_sides(extent).map(|side| side * growth));
    extent.extend(points.into_iter().filter(|&point| holds(&reach, point)));
}

/// Gives a size to a box that has none, from what else the curves have. Returns how many times larger a window should be.
fn find_scale(shown: &mut Extent, landmarks: &[Landmark]) -> f64 {
    let centre = shown.centre();
    // A parabola is seen with its roots, however far apart they are.
    for axis in [0, 1] {
        let intercepts = of_kind(landmarks, LandmarkKind::Intercept(axis));
        let offset = |point: &Point2| coordinates(*point)[1 - axis] - coordinates(centre)[1 - axis];
        let nearest = |side: f64| {
            let on_side = intercepts.iter().filter(|point| offset(point) * side > 0.0);
            on_side.min_by(|a, b| offset(a).abs().total_cmp(&offset(b).abs())).copied()
        };
        if let (Some(_), Some(before), Some(after)) = (shown.0, nearest(-1.0), nearest(1.0)) {
            shown.extend([before, after]);
        }
    }
    let framed = shown.size();
    let mut bends = of_kind(landmarks, LandmarkKind::Bend);
    bends.extend(shown.0.map(|_| centre));
    let bent = core(&bends);
    if framed == 0.0 || bent.size() < 4.0 * framed {
        shown.merge(&bent);
    }
    if shown.size() > framed { 5.0 } else { 2.0 }
}

impl Subject<'_> {
    fn each<T: Send>(&self, edges: &[usize], work: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
        edges.par_iter().map(|&edge| self.control.check().and_then(|()| work(edge))).collect()
    }

    /// The edges with both ends in a box, and the others.
    fn split(&self, extent: &Extent) -> (Vec<usize>, Vec<usize>) {
        let is_inside =
            |tip: Option<usize>| tip.zip(extent.0).is_some_and(|(at, rect)| holds(&rect, self.positions[at]));
        self.edges.iter().partition(|&&edge| self.plot.tips(edge).into_iter().all(is_inside))
    }

    /// Takes in bounded edges, which bulge beyond their ends. Those that leave a wide view are followed in a wider one.
    fn add_whole(&self, shown: &mut Extent, mut edges: Vec<usize>) -> Result<()> {
        while !edges.is_empty() {
            let view = shown.view(4.0);
            let tolerance = (view.max.x - view.min.x) / 400.0;
            let follow = |edge: usize| {
                let mut points = self.plot.polyline(edge, &view, tolerance, self.control)?;
                if points.len() == 2 || !points.iter().all(|&point| holds(&view, point)) {
                    points.push(self.plot.sample(edge, self.control)?);
                }
                // An edge is kept only with a point outside this view, so the views double up to the limit.
                let leaves = points.iter().any(|&point| !holds(&view, point) && is_in_reach(point));
                Ok((Extent::from_iter(points), leaves.then_some(edge)))
            };
            let followed = self.each(&edges, follow)?;
            followed.iter().for_each(|(extent, _)| shown.merge(extent));
            edges = followed.into_iter().filter_map(|(_, edge)| edge).collect();
        }
        Ok(())
    }

    /// The point of an edge that is nearest to another point, roughly.
    fn nearest(&self, edge: usize, from: Point2) -> Result<Point2> {
        let mut best = self.plot.sample(edge, self.control)?;
        // Each round looks in a box that is much smaller than the last, and floats allow only so many.
        loop {
            let reach = apart(best, from).min(FARTHEST);
            let view = Extent::from_iter([from]).with_sides([3.0 * reach; 2]);
            let line = self.plot.polyline(edge, &view, (view.max.x - view.min.x) / 400.0, self.control)?;
            let feet = line.windows(2).filter_map(|pair| clip(&view, pair[0], pair[1])).map(|[a, b]| foot(a, b, from));
            best = feet.fold(best, |best, point| if apart(point, from) < apart(best, from) { point } else { best });
            if !(1e-9 * reach..reach / 16.0).contains(&apart(best, from)) {
                return Ok(if apart(best, from) < 1e-9 * reach { from } else { best });
            }
        }
    }

    fn glimpses(&self, edges: &[usize], window: &Rect) -> Result<Vec<Glimpse>> {
        let tolerance = (window.max.x - window.min.x).min(window.max.y - window.min.y) / 200.0;
        self.each(edges, |edge| {
            let line = self.plot.polyline(edge, window, tolerance, self.control)?;
            let parts = line.windows(2).filter_map(|pair| clip(window, pair[0], pair[1]));
            let points = Vec::from_iter(parts.flatten());
            let strays = |&point: &Point2| apart(foot(points[0], points[points.len() - 1], point), point) > tolerance;
            Ok(Glimpse { is_curved: points.iter().any(strays), extent: Extent::from_iter(points) })
        })
    }

    /// Whether a connected piece of one curve has a shape in a window: it bends, and is neither flat nor thin.
    fn shows_a_shape(&self, window: &Rect) -> Result<bool> {
        let glimpses = self.glimpses(&self.edges, window)?;
        let (mut pieces, mut first_at) = (Partition::new(glimpses.len()), FxHashMap::default());
        for (&edge, place) in self.edges.iter().zip(0..) {
            for vertex in self.plot.tips(edge).into_iter().flatten().filter(|&at| holds(window, self.positions[at])) {
                pieces.unite(place, *first_at.entry((vertex, self.plot.curve(edge))).or_insert(place));
            }
        }
        let mut joined = vec![(Extent::default(), false); glimpses.len()];
        for (glimpse, place) in glimpses.iter().zip(0..) {
            let (extent, is_curved) = &mut joined[pieces.find(place) as usize];
            extent.merge(&glimpse.extent);
            *is_curved |= glimpse.is_curved;
        }
        let least = [window.max.x - window.min.x, window.max.y - window.min.y].map(|side| 0.15 * side);
        let fills = |extent: &Extent| (0..2).all(|axis| extent.sides()[axis] >= least[axis]);
        Ok(joined.iter().any(|(extent, is_curved)| *is_curved && fills(extent)))
    }

    /// A window `growth` times as large as a box. It has two scales if the box is `lopsided` and a curve needs that.
    fn window(&self, shown: &Extent, growth: f64, lopsided: f64) -> Result<(Rect, bool)> {
        let sides = proper_sides(shown);
        if !self.is_drawing && is_lopsided(sides, lopsided) {
            let window = shown.with_sides(sides.map(|side| side * growth));
            if self.shows_a_shape(&window)? {
                return Ok((window, true));
            }
        }
        Ok((shown.view(growth), false))
    }

    /// Events may be so close that all curves look straight around them, as two parabolas do with one just above the other.
    /// Then this takes in where they bend. Returns how many times larger a window should be.
    fn widen_to_bends(&self, shown: &mut Extent, landmarks: &[Landmark]) -> Result<f64> {
        let mut bends = of_kind(landmarks, LandmarkKind::Bend);
        bends.push(shown.centre());
        let (bent, size) = (core(&bends), shown.size());
        // Several curves may make a figure of straight pieces, which must not shrink to a dot.
        let are_several = self.edges.iter().any(|&edge| self.plot.curve(edge) != self.plot.curve(self.edges[0]));
        let is_figure = are_several && self.vertices.len() > 2 && is_subject(size, bent.size());
        if is_figure || bent.size() <= 2.0 * size || self.shows_a_shape(&self.window(shown, 2.0, STRETCHED_FROM)?.0)? {
            return Ok(2.0);
        }
        shown.merge(&bent);
        Ok(5.0)
    }

    /// Takes in a point of each edge that has no event, unless it is far. Returns the far ones.
    fn add_strays(&self, shown: &mut Extent, strays: &[usize]) -> Result<Vec<Point2>> {
        let (centre, size) = (shown.centre(), shown.size());
        let nearest = self.each(strays, |edge| self.nearest(edge, centre))?;
        let is_far =
            |point: &Point2| 2 * strays.len() <= self.edges.len() && is_subject(size, apart(*point, centre) / 2.0);
        let (far, near): (Vec<_>, Vec<_>) =
            nearest.into_iter().partition(|point| !is_in_reach(*point) || is_far(point));
        shown.extend(near);
        Ok(far)
    }

    /// A box with all vertices, all bounded edges, and some of each edge that has no vertex.
    pub fn whole(&self) -> Result<Extent> {
        let mut all = Extent::from_iter(self.vertices.iter().map(|&vertex| self.positions[vertex]));
        let (bounded, mut others) = self.split(&all);
        others.retain(|&edge| self.plot.tips(edge) == [None; 2]);
        all.extend(self.each(&others, |edge| self.plot.sample(edge, self.control))?);
        self.add_whole(&mut all, bounded)?;
        Ok(all)
    }

    /// The view that a person would choose.
    pub fn view(&self) -> Result<View> {
        let is_unbounded = |edge: &usize| self.plot.tips(*edge).contains(&None);
        let unbounded = Vec::from_iter(self.edges.iter().copied().filter(is_unbounded));
        let mut landmarks = self.plot.landmarks(&unbounded, self.control)?;
        let mut events = Vec::from_iter(self.vertices.iter().map(|&vertex| self.positions[vertex]));
        events.extend(of_kind(&landmarks, LandmarkKind::Turn));
        let mut shown = if self.is_drawing { events.iter().copied().collect() } else { core(&events) };
        let (inner, open) = self.split(&shown);
        self.add_whole(&mut shown, inner)?;
        if open.is_empty() {
            let (rect, _) = self.window(&shown, MARGIN, NEEDLE)?;
            return Ok(View::of(rect, events));
        }

        // The edges that lead to far vertices are open too, and have not been asked yet.
        let leading = Vec::from_iter(open.iter().copied().filter(|edge| !is_unbounded(edge)));
        let mut has_event = vec![false; unbounded.len()];
        landmarks.iter().for_each(|landmark| has_event[landmark.arc] |= landmark.kind == LandmarkKind::Turn);
        landmarks.extend(self.plot.landmarks(&leading, self.control)?);
        let mut growth = match shown.size() {
            0.0 => find_scale(&mut shown, &landmarks),
            _ => self.widen_to_bends(&mut shown, &landmarks)?,
        };
        let is_stray = |&(edge, has_event): &(&usize, bool)| !has_event && self.plot.tips(*edge) == [None; 2];
        let strays = Vec::from_iter(unbounded.iter().zip(has_event).filter(is_stray).map(|(&edge, _)| edge));
        events.extend(self.add_strays(&mut shown, &strays)?);
        if shown.size() == 0.0 {
            // Lines have no scale but their distance from the origin.
            shown.add(Point2::default());
            growth = 3.0;
        } else {
            let is_curved_near = |landmark: &&Landmark| !matches!(landmark.kind, LandmarkKind::Intercept(_));
            add_near(&mut shown, landmarks.iter().filter(is_curved_near).map(|landmark| landmark.at), 3.0);
            let intercepts = [0, 1].map(|axis| of_kind(&landmarks, LandmarkKind::Intercept(axis)));
            add_near(&mut shown, intercepts.concat(), 1.0 + 1.5 * growth);
        }

        // Only a curved branch has landmarks. Circles along a line keep their shape for longer. A box around the points
        // of slope ±1, which gets a wider window, is slim by nature and says nothing of the curve.
        let lopsided = if landmarks.is_empty() || growth > 2.0 { STRETCHED_FROM } else { SLIM };
        let (window, is_stretched) = self.window(&shown, growth, lopsided)?;
        self.glimpses(&open, &window)?.iter().for_each(|glimpse| shown.merge(&glimpse.extent));
        let Point2 { x, y } = shown.centre();
        add_near(&mut shown, [Point2 { x, y: 0.0 }, Point2 { x: 0.0, y }], 1.8);
        let sides = proper_sides(&shown);
        let is_slim = is_lopsided(sides, lopsided) && (is_stretched || self.is_graph(&shown, sides)?);
        // The longer side is made long enough for the picture to have two scales.
        let (shorter, longer) = (sides[0].min(sides[1]), sides[0].max(sides[1]));
        let widened =
            |side: f64| MARGIN * if side == longer { side.max(1.02 * STRETCHED_FROM * shorter) } else { side };
        let rect = match (is_slim, is_stretched) {
            (true, _) => shown.with_sides(sides.map(widened)),
            (false, true) => shown.with_sides(sides.map(|side| MARGIN * side)),
            (false, false) => shown.view(MARGIN),
        };
        Ok(View::of(rect, events))
    }

    /// Whether a box that has become slim by following the branches has a shape in it.
    fn is_graph(&self, shown: &Extent, sides: [f64; 2]) -> Result<bool> {
        Ok(!self.is_drawing && !is_lopsided(sides, DOT * DOT) && self.shows_a_shape(&shown.with_sides(sides))?)
    }
}

impl View {
    fn of(rect: Rect, mut events: Vec<Point2>) -> Self {
        events.retain(|&event| !holds(&rect, event));
        Self { rect, left_out: events }
    }

    /// A view that was asked for.
    pub fn given(rect: Rect) -> Self {
        Self { rect, left_out: Vec::new() }
    }

    /// The default view of some points.
    pub fn of_points(points: Vec<Point2>) -> Self {
        Self::of(core(&points).view(MARGIN), points)
    }
}
