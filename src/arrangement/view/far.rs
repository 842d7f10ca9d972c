//! Telling a few far points from the rest.

use super::extent::{Extent, apart, is_in_reach};
use crate::number::Point2;

/// Something this many times smaller than the picture is a dot.
pub(super) const DOT: f64 = 30.0;

/// The nearest of the far points must enlarge the rest by this factor, or else the points only thin out.
const GAP: f64 = 8.0;

fn median(mut values: Vec<f64>) -> f64 {
    let middle = (values.len() - 1) / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
}

/// Whether a box of the size `core` is the better picture than one of the size `whole` around it. Most equations are
/// written at a scale near 1, so a core that is further from that than the whole is a detail, and not the subject.
pub(super) fn is_subject(core: f64, whole: f64) -> bool {
    whole > DOT * core && core * whole > 1.5
}

/// The box around the points, without a minority that would shrink the others to a dot.
pub(super) fn core(points: &[Point2]) -> Extent {
    let mut points = Vec::from_iter(points.iter().copied().filter(|&point| is_in_reach(point)));
    if points.is_empty() {
        return Extent::default();
    }
    let whole = Extent::from_iter(points.iter().copied());
    let centre = Point2 {
        x: median(points.iter().map(|point| point.x).collect()),
        y: median(points.iter().map(|point| point.y).collect()),
    };
    points.sort_by(|&a, &b| apart(a, centre).total_cmp(&apart(b, centre)));
    let mut near = Extent::default();
    for (count, &point) in points.iter().enumerate() {
        let before = near;
        near.add(point);
        if 2 * count > points.len() && near.size() > GAP * before.size() && is_subject(before.size(), whole.size()) {
            return before;
        }
    }
    whole
}
