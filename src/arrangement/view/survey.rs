//! The default view: the events first, then enough of what runs away from them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::extent::{Extent, STRETCHED_FROM, apart, coordinates, holds, is_in_reach};
use super::far::{DOT, core, is_subject};
use super::subject::Subject;
use crate::Result;
use crate::arrangement::{Landmark, LandmarkKind, Partition};
use crate::number::{Point2, Rect};

/// The view is this many times as large as what it is to show.
const MARGIN: f64 = 1.2;

/// Closed curves keep their true shape unless they are this many times longer than wide.
const NEEDLE: f64 = 20.0;

/// A graph that is this many times longer than wide is squashed at one scale.
const SLIM: f64 = 3.0;

/// Lines keep their true slopes unless the box around them is this many times longer than wide.
const STEEP: f64 = 10.0;

/// A part of the plane to draw.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub rect: Rect,
    /// The vertices and extrema that lie outside.
    pub left_out: Vec<Point2>,
}

fn is_lopsided([width, height]: [f64; 2], factor: f64) -> bool {
    width > factor * height || height > factor * width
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
    // The bends of a parabola or a hyperbola are close to its apex. Where there are more, they span the whole shape.
    let growth = if bends.len() <= 3 { 5.0 } else { 2.0 };
    let has_event = shown.0.is_some();
    bends.extend(has_event.then_some(centre));
    let bent = core(&bends);
    if framed == 0.0 || bent.size() < 4.0 * framed {
        shown.merge(&bent);
    }
    let size = shown.size();
    // A lone event that is near an axis, by the standards of a school graph, is seen with the intercepts there.
    for axis in (0..2).filter(|&axis| has_event && framed == 0.0 && coordinates(centre)[axis].abs() <= 10.0) {
        let intercepts = of_kind(landmarks, LandmarkKind::Intercept(axis));
        shown.extend(intercepts.into_iter().filter(|&point| apart(point, centre) <= 1000.0));
    }
    if size > framed && shown.size() <= 3.0 * size { growth } else { 2.0 }
}

/// Takes in the intercepts that are near. A graph rises much faster than it runs, so it may go far to reach its axis.
fn add_intercepts(shown: &mut Extent, landmarks: &[Landmark], growth: f64) {
    let intercepts = [0, 1].map(|axis| of_kind(landmarks, LandmarkKind::Intercept(axis)));
    let [width, height] = proper_sides(shown);
    let reaches = [[24.0 * width, 6.0 * height], [6.0 * width, 24.0 * height]].map(|sides| shown.with_sides(sides));
    add_near(shown, intercepts.concat(), 1.0 + 1.5 * growth);
    for (reach, points) in reaches.iter().zip(intercepts) {
        shown.extend(points.into_iter().filter(|&point| holds(reach, point)));
    }
}

/// A subject, and whether it is a few straight lines.
struct Survey<'a> {
    subject: &'a Subject<'a>,
    is_straight: bool,
}

impl<'a> std::ops::Deref for Survey<'a> {
    type Target = Subject<'a>;

    fn deref(&self) -> &Self::Target {
        self.subject
    }
}

impl Subject<'_> {
    /// The view that a person would choose.
    pub fn view(&self) -> Result<View> {
        let unbounded = Vec::from_iter(self.edges.iter().copied().filter(|&edge| self.plot.tips(edge).contains(&None)));
        let landmarks = self.plot.landmarks(&unbounded, self.control)?;
        Survey { subject: self, is_straight: landmarks.is_empty() && self.is_straight()? }.view(&unbounded, landmarks)
    }
}

impl Survey<'_> {
    /// Whether a connected piece of one curve has a shape in a window: it is neither flat nor thin, and bends if any does.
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
        Ok(joined.iter().any(|(extent, is_curved)| (*is_curved || self.is_straight) && fills(extent)))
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

    fn are_several(&self) -> bool {
        self.edges.iter().any(|&edge| self.plot.curve(edge) != self.plot.curve(self.edges[0]))
    }

    /// The box around the events but for a few far ones. Those stay if two scales can show them, and if the rest is no
    /// figure by itself: a corner of a polygon, or a graph without the curve that it is to meet.
    fn events_shown(&self, events: &[Point2]) -> Result<Extent> {
        let (near, all) = (core(events), Extent::from_iter(events.iter().copied()));
        let fits = (0..2).any(|axis| all.sides()[axis] <= DOT * near.sides()[axis]);
        if self.is_drawing || (self.is_straight && fits) {
            return Ok(all);
        } else if all.size() == near.size() || !fits || !self.split(&near).0.is_empty() {
            return Ok(near);
        }
        let glimpses = self.glimpses(&self.edges, &near.view(2.0))?;
        let seen =
            Vec::from_iter(self.edges.iter().zip(glimpses).filter(|(_, it)| it.extent.0.is_some()).map(|it| *it.0));
        let curves = FxHashSet::from_iter(seen.iter().map(|&edge| self.plot.curve(edge)));
        let reached = FxHashSet::from_iter(seen.iter().flat_map(|&edge| self.plot.tips(edge)).flatten());
        let hides_a_curve = self.edges.iter().any(|&edge| !curves.contains(&self.plot.curve(edge)));
        Ok(if hides_a_curve && self.vertices.iter().all(|vertex| reached.contains(vertex)) { all } else { near })
    }

    /// Lines have no scale but their vertices and their intercepts. Returns how many times larger a window should be.
    fn add_intercepts_of_lines(&self, shown: &mut Extent, unbounded: &[usize]) -> Result<f64> {
        let mut points = self.intercepts_of_lines(unbounded)?;
        points.push(Point2::default());
        if self.vertices.len() > 1 {
            add_near(shown, points, 4.0);
        } else if self.edges.len() == 1 {
            shown.extend(points);
        } else {
            points.extend(shown.0.iter().flat_map(|rect| [rect.min, rect.max]));
            shown.merge(&core(&points));
        }
        Ok(if shown.size() == 0.0 { 3.0 } else { 1.5 })
    }

    /// Events may be so close that all curves look straight around them, as two parabolas do with one just above the other.
    /// Then this takes in where they bend. Returns how many times larger a window should be.
    fn widen_to_bends(&self, shown: &mut Extent, landmarks: &[Landmark]) -> Result<f64> {
        let mut bends = of_kind(landmarks, LandmarkKind::Bend);
        bends.push(shown.centre());
        let (bent, size) = (core(&bends), shown.size());
        // Several curves may make a figure of straight pieces, which must not shrink to a dot.
        let is_figure = self.are_several() && self.vertices.len() > 2 && is_subject(size, bent.size());
        if is_figure || bent.size() <= 2.0 * size || self.shows_a_shape(&self.window(shown, 2.0, STRETCHED_FROM)?.0)? {
            return Ok(2.0);
        }
        shown.merge(&bent);
        Ok(5.0)
    }

    /// Takes in a point of each edge that has no event, unless it is far: where it bends, or else the nearest. Returns the
    /// far ones. `strays` are places among the `unbounded` edges, as in their `landmarks`.
    fn add_strays(
        &self,
        shown: &mut Extent,
        unbounded: &[usize],
        strays: &[usize],
        landmarks: &[Landmark],
        is_sized: bool,
    ) -> Result<Vec<Point2>> {
        let (centre, size) = (shown.centre(), shown.size());
        let nearest = self.each(strays, |place| {
            let bends = landmarks.iter().filter(|it| it.arc == place && it.kind == LandmarkKind::Bend).map(|it| it.at);
            let bend = bends.min_by(|&a, &b| apart(a, centre).total_cmp(&apart(b, centre)));
            bend.map_or_else(|| self.nearest(unbounded[place], centre), Ok)
        })?;
        // The bends around one extremum say nothing of how far the other branches of its curve may be.
        let may_be_far = 2 * strays.len() <= self.edges.len() && (is_sized || self.are_several());
        let is_far = |point: &Point2| may_be_far && is_subject(size, apart(*point, centre) / 2.0);
        let (far, near): (Vec<_>, Vec<_>) =
            nearest.into_iter().partition(|point| !is_in_reach(*point) || is_far(point));
        shown.extend(near);
        Ok(far)
    }

    /// `landmarks` are those of the `unbounded` edges.
    fn view(&self, unbounded: &[usize], mut landmarks: Vec<Landmark>) -> Result<View> {
        let mut events = Vec::from_iter(self.vertices.iter().map(|&vertex| self.positions[vertex]));
        events.extend(of_kind(&landmarks, LandmarkKind::Turn));
        let mut shown = self.events_shown(&events)?;
        let (inner, open) = self.split(&shown);
        self.add_whole(&mut shown, inner)?;
        if open.is_empty() {
            let (rect, _) = self.window(&shown, MARGIN, NEEDLE)?;
            return Ok(View::of(rect, events));
        }

        // The edges that lead to far vertices are open too, and have not been asked yet.
        let leading = Vec::from_iter(open.iter().copied().filter(|&edge| !self.plot.tips(edge).contains(&None)));
        let mut has_event = vec![false; unbounded.len()];
        landmarks.iter().for_each(|landmark| has_event[landmark.arc] |= landmark.kind == LandmarkKind::Turn);
        let (own, is_sized) = (landmarks.len(), shown.size() > 0.0);
        landmarks.extend(self.plot.landmarks(&leading, self.control)?);
        let mut growth =
            if is_sized { self.widen_to_bends(&mut shown, &landmarks)? } else { find_scale(&mut shown, &landmarks) };
        let is_stray = |&place: &usize| !has_event[place] && self.plot.tips(unbounded[place]) == [None; 2];
        let strays = Vec::from_iter((0..unbounded.len()).filter(is_stray));
        let (is_few, size) = (events.len() <= 4, shown.size());
        events.extend(self.add_strays(&mut shown, unbounded, &strays, &landmarks[..own], is_sized)?);
        if size > 0.0 && shown.size() > 3.0 * size {
            growth = 2.0;
        }
        if self.is_straight {
            growth = self.add_intercepts_of_lines(&mut shown, unbounded)?;
        } else if shown.size() == 0.0 {
            shown.add(Point2::default());
            growth = 3.0;
        } else {
            let is_curved_near = |landmark: &&Landmark| !matches!(landmark.kind, LandmarkKind::Intercept(_));
            add_near(&mut shown, landmarks.iter().filter(is_curved_near).map(|landmark| landmark.at), 3.0);
            add_intercepts(&mut shown, &landmarks, growth);
        }

        // Only a curved branch has landmarks. Circles along a line keep their shape for longer. A box around the points
        // of slope ±1, which gets a wider window, is slim by nature and says nothing of the curve.
        let lopsided = if landmarks.is_empty() || growth > 2.0 { STRETCHED_FROM } else { SLIM };
        let lopsided = if self.is_straight { STEEP } else { lopsided };
        let (window, is_stretched) = self.window(&shown, growth, lopsided)?;
        self.glimpses(&open, &window)?.iter().for_each(|glimpse| shown.merge(&glimpse.extent));
        let Point2 { x, y } = shown.centre();
        add_near(&mut shown, [Point2 { x, y: 0.0 }, Point2 { x: 0.0, y }], if is_few { 4.0 } else { 1.8 });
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
        Ok(!self.is_drawing
            && (self.is_straight || !is_lopsided(sides, DOT * DOT))
            && self.shows_a_shape(&shown.with_sides(sides))?)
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
