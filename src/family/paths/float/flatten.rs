//! Polylines along a curve, with hardly more corners than the tolerance needs.

use super::hull::{dot, minus};
use super::{FloatCurve, Xy};
use crate::{Control, Result};

/// A step that moves any parameter.
const SHORTEST: f64 = 4.0 * f64::EPSILON;

/// The distance from a point to a segment.
pub fn distance(point: Xy, from: Xy, to: Xy) -> f64 {
    // In units of the larger vector, so that squares stay within the range of floats.
    let (chord, offset) = (minus(to, from), minus(point, from));
    let unit = chord.iter().chain(&offset).fold(f64::MIN_POSITIVE, |size, entry| size.max(entry.abs()));
    let [chord, offset] = [chord, offset].map(|vector| vector.map(|entry| entry / unit));
    let share = if chord == [0.0; 2] { 0.0 } else { (dot(offset, chord) / dot(chord, chord)).clamp(0.0, 1.0) };
    let gap = minus(offset, chord.map(|entry| entry * share));
    dot(gap, gap).sqrt() * unit
}

/// Cuts a range of parameters, in either order, into parts whose `sag` is at most 1, and gives each cut to `cut`.
pub fn chords(
    [mut from, to]: [f64; 2],
    sag: impl Fn([f64; 2]) -> f64,
    mut cut: impl FnMut(f64) -> Result<()>,
    control: &Control,
) -> Result<()> {
    let mut stride = (to - from).abs();
    for count in 0_usize.. {
        if count % 256 == 255 {
            control.check()?;
        }
        // Each chord is stretched until it uses nearly all of the tolerance. The sag grows with its square.
        let (mut good, mut bad, left) = (0.0, f64::INFINITY, (to - from).abs());
        for attempt in 0.. {
            stride = stride.min(left);
            let next = if stride == left { to } else { from + stride.copysign(to - from) };
            let share = sag([from, next]);
            if share > 1.0 && stride > SHORTEST {
                bad = stride;
            } else if next == to {
                return Ok(());
            } else {
                good = stride;
            }
            if good > 0.0 && ((good == stride && share > 0.94) || attempt > 4) {
                break;
            }
            let wanted = (stride * (0.98 / share).sqrt().min(4.0)).max(SHORTEST);
            stride = if good < wanted && wanted < bad { wanted } else { good.midpoint(bad.min(left)) };
        }
        (from, stride) = (from + good.copysign(to - from), good);
        cut(from)?;
    }
    Ok(())
}

impl FloatCurve {
    /// A distance that is well above the rounding of its points.
    pub fn resolution(&self) -> f64 {
        let controls = self.part([0.0, 1.0]);
        let size = controls.as_flattened().iter().fold(f64::MIN_POSITIVE, |size, entry| size.max(entry.abs()));
        32.0 * controls.len() as f64 * f64::EPSILON * size
    }

    /// The control points of a cubic that has the ends of a part, and its tangents there. For a conic it passes through
    /// the middle too.
    pub fn cubic(&self, range @ [from, to]: [f64; 2]) -> [Xy; 4] {
        let moved = |point: Xy, factor: f64, vector: Xy| [point[0] + factor * vector[0], point[1] + factor * vector[1]];
        if let ([first, corner, last], [a, b, c]) = (&self.part(range)[..], self.first_weights(range)) {
            let reach = 4.0 / 3.0 * b / (b + (a * c).sqrt());
            return [
                *first,
                moved(*first, reach, minus(*corner, *first)),
                moved(*last, reach, minus(*corner, *last)),
                *last,
            ];
        }
        let ([first, leaving], [last, arriving], third) = (self.motion(from), self.motion(to), (to - from) / 3.0);
        [first, moved(first, third, leaving), moved(last, -third, arriving), last]
    }

    /// An estimate of how far a part is from its [`cubic`](Self::cubic): twice the largest distance of seven points.
    pub fn cubic_error(&self, range @ [from, to]: [f64; 2]) -> f64 {
        let cubic = Self::new(self.cubic(range).into_iter(), None, [0; 2]);
        let gap = |share: f64| {
            let (point, mut t) = (cubic.at(share), from + share * (to - from));
            for _ in 0..4 {
                let [there, velocity] = self.motion(t);
                t = (t + dot(minus(point, there), velocity) / dot(velocity, velocity))
                    .max(from.min(to))
                    .min(from.max(to));
            }
            minus(point, self.at(t))
        };
        (1..8).map(|at| gap(f64::from(at) / 8.0)).map(|[x, y]| 2.0 * x.hypot(y)).fold(0.0, f64::max)
    }

    /// How far a part may be from its chord, and so the chord from the part. The control points of its two halves hug
    /// it: for a parabola they give the very distance.
    pub fn sag(&self, [from, to]: [f64; 2]) -> f64 {
        let middle = from.midpoint(to);
        let [first, second] = [[from, middle], [middle, to]].map(|range| self.part(range));
        let ends = [first[0], second[second.len() - 1]];
        let inner = first[1..].iter().chain(&second[1..second.len() - 1]);
        inner.map(|&point| distance(point, ends[0], ends[1])).fold(0.0, f64::max)
    }

    /// Gives to `corner` the corners strictly between two parameters, which may come in either order. The control
    /// points are finite. A tolerance that floats cannot resolve counts as the least that they can.
    pub fn flatten(
        &self,
        range: [f64; 2],
        tolerance: f64,
        mut corner: impl FnMut(Xy) -> Result<()>,
        control: &Control,
    ) -> Result<()> {
        let tolerance = tolerance.max(self.resolution());
        chords(range, |range| self.sag(range) / tolerance, |t| corner(self.at(t)), control)
    }
}
