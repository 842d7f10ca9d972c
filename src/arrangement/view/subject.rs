//! What a view is for, and measurements of it in floats.

use rayon::prelude::*;

use super::extent::{Extent, FARTHEST, apart, clip, holds, is_in_reach};
use super::plot::Plot;
use crate::number::{Point2, Rect};
use crate::{Control, Result};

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
pub(super) struct Glimpse {
    pub extent: Extent,
    pub is_curved: bool,
}

/// The point of a segment that is nearest to another.
fn foot(a: Point2, b: Point2, from: Point2) -> Point2 {
    let length = (b.x - a.x).hypot(b.y - a.y);
    let [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
    let along = ((from.x - a.x) * dx + (from.y - a.y) * dy).clamp(0.0, length);
    if along.is_finite() { Point2 { x: a.x + along * dx, y: a.y + along * dy } } else { a }
}

impl Subject<'_> {
    pub(super) fn each<T: Send>(&self, edges: &[usize], work: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
        edges.par_iter().map(|&edge| self.control.check().and_then(|()| work(edge))).collect()
    }

    /// The edges with both ends in a box, and the others.
    pub(super) fn split(&self, extent: &Extent) -> (Vec<usize>, Vec<usize>) {
        let is_inside =
            |tip: Option<usize>| tip.zip(extent.0).is_some_and(|(at, rect)| holds(&rect, self.positions[at]));
        self.edges.iter().partition(|&&edge| self.plot.tips(edge).into_iter().all(is_inside))
    }

    /// Takes in bounded edges, which bulge beyond their ends. Those that leave a wide view are followed in a wider one.
    pub(super) fn add_whole(&self, shown: &mut Extent, mut edges: Vec<usize>) -> Result<()> {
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
    pub(super) fn nearest(&self, edge: usize, from: Point2) -> Result<Point2> {
        let mut best = self.plot.sample(edge, self.control)?;
        // Each round looks in a box that is much smaller than the last, and floats allow only so many.
        loop {
            let reach = apart(best, from).min(FARTHEST);
            if reach == 0.0 {
                return Ok(from);
            }
            let view = Extent::from_iter([from]).with_sides([3.0 * reach; 2]);
            let line = self.plot.polyline(edge, &view, (view.max.x - view.min.x) / 400.0, self.control)?;
            let feet = line.windows(2).filter_map(|pair| clip(&view, pair[0], pair[1])).map(|[a, b]| foot(a, b, from));
            best = feet.fold(best, |best, point| if apart(point, from) < apart(best, from) { point } else { best });
            if !(1e-9 * reach..reach / 16.0).contains(&apart(best, from)) {
                return Ok(if apart(best, from) < 1e-9 * reach { from } else { best });
            }
        }
    }

    pub(super) fn glimpses(&self, edges: &[usize], window: &Rect) -> Result<Vec<Glimpse>> {
        let tolerance = (window.max.x - window.min.x).min(window.max.y - window.min.y) / 200.0;
        self.each(edges, |edge| {
            let line = self.plot.polyline(edge, window, tolerance, self.control)?;
            let parts = line.windows(2).filter_map(|pair| clip(window, pair[0], pair[1]));
            let points = Vec::from_iter(parts.flatten());
            let strays = |&point: &Point2| apart(foot(points[0], points[points.len() - 1], point), point) > tolerance;
            Ok(Glimpse { is_curved: points.iter().any(strays), extent: Extent::from_iter(points) })
        })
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

    /// Whether it is a few lines, or pieces of them. Unbounded curves may look straight here, but they have landmarks.
    pub(super) fn is_straight(&self) -> Result<bool> {
        let is_segment = matches!(self.edges[..], [only] if !self.plot.tips(only).contains(&None));
        if self.is_drawing || is_segment || self.edges.len() > 60 {
            return Ok(false);
        }
        // Each edge is looked at on its own scale.
        let is_curved = |edge: usize| -> Result<bool> {
            let tips = self.plot.tips(edge).into_iter().flatten().map(|vertex| self.positions[vertex]);
            let around = Extent::from_iter(tips.chain([self.plot.sample(edge, self.control)?]));
            Ok(self.glimpses(&[edge], &around.view(4.0))?[0].is_curved)
        };
        for &edge in &self.edges {
            if is_curved(edge)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Where the lines along some straight edges meet the axes.
    pub(super) fn intercepts_of_lines(&self, edges: &[usize]) -> Result<Vec<Point2>> {
        let intercepts = |edge: usize| {
            let sample = self.plot.sample(edge, self.control)?;
            let view = Extent::from_iter([sample, Point2::default()]).view(4.0);
            let line = self.plot.polyline(edge, &view, (view.max.x - view.min.x) / 400.0, self.control)?;
            let ends = line.first().zip(line.last()).and_then(|(&a, &b)| clip(&view, a, b));
            let Some([dx, dy]) = ends.map(|[a, b]| [b.x - a.x, b.y - a.y]) else { return Ok(Vec::new()) };
            let (Point2 { x, y }, least) = (sample, 1e-9 * dx.hypot(dy));
            let on_y = (dx.abs() > least).then(|| Point2 { x: 0.0, y: y - x * (dy / dx) });
            let on_x = (dy.abs() > least).then(|| Point2 { x: x - y * (dx / dy), y: 0.0 });
            // Those of a line through the origin are rounding errors.
            let is_apart = |point: &Point2| apart(*point, Point2::default()) > 1e-9 * x.hypot(y);
            Ok(on_y.into_iter().chain(on_x).filter(is_apart).collect())
        };
        Ok(self.each(edges, intercepts)?.concat())
    }
}
