//! Subdividing a monotone piece of a curve in floats, where they resolve the tolerance with room to spare.
//!
//! Every decision is a sign of the curve's polynomial. Where rounding hides one, the exact curve is asked.

use crate::number::Floats;
use crate::{Control, Result};

pub(super) type Place = [f64; 2];

/// The answers that floats may fail to give.
pub(super) trait Exact {
    /// The height of the piece over an x inside it, to a sixteenth of the tolerance.
    fn height(&self, x: f64) -> Result<f64>;
    /// True only if the curve misses the segment.
    fn is_clear(&self, ends: [Place; 2]) -> bool;
}

/// What becomes of a chord.
enum Verdict {
    Serves,
    /// The curve or another branch is in the way, at the start, at the finish or between.
    Blocked(Option<usize>),
}

/// The subdivision of the pieces of one branch.
pub(super) struct Chords<'a> {
    pub(super) floats: &'a Floats,
    pub(super) exact: &'a dyn Exact,
    /// The corners of a box that holds the view, with the tolerance to spare.
    pub(super) view: [Place; 2],
    pub(super) tolerance: f64,
    pub(super) work: [Vec<f64>; 2],
}

impl Chords<'_> {
    /// Whether floats of this size err by less than a thousandth of the tolerance.
    pub(super) fn resolves(&self, place: Place) -> bool {
        (1e-140..1e120).contains(&self.tolerance) && place.iter().all(|at| at.abs() < self.tolerance * 1e12)
    }

    /// The nodes strictly between the ends of a piece. Like the ends, each is within a sixteenth of the
    /// tolerance of a point of the piece, in each coordinate.
    pub(super) fn between(&mut self, ends: [Place; 2], control: &Control) -> Result<Vec<Place>> {
        let (mut from, mut ahead, mut nodes) = (ends[0], vec![ends[1]], Vec::new());
        while let Some(&to) = ahead.last() {
            let Verdict::Blocked(end) = self.judge(from, to) else {
                from = to;
                ahead.pop();
                nodes.extend((!ahead.is_empty()).then_some(to));
                continue;
            };
            control.check()?;
            // Other branches through a vertex block every chord from it, so a thin box is cut off there at once.
            let sides = [to[0] - from[0], to[1] - from[1]];
            let thin = (0.6 * self.tolerance / sides[0].abs().min(sides[1].abs())).min(0.5);
            let share = match end {
                None => 0.5,
                Some(0) if from == ends[0] => thin,
                Some(0) => 0.25,
                Some(_) if to == ends[1] => 1.0 - thin,
                Some(_) => 0.75,
            };
            let guess = [0, 1].map(|axis| from[axis] + share * sides[axis]);
            let error = self.tolerance / 15.0;
            let range = [from[1].min(to[1]) - error, from[1].max(to[1]) + error];
            let height = self.floats.height(guess, range, self.tolerance / 20.0, &mut self.work);
            ahead.push([guess[0], height.map_or_else(|| self.exact.height(guess[0]), Ok)?]);
        }
        Ok(nodes)
    }

    /// A monotone piece lies in the box of its ends, so its chord serves if that is out of view or thin. Otherwise the
    /// piece advances steadily along the chord, and stays between two parallels that the curve misses. They reach past
    /// the ends by more than the error of the nodes.
    fn judge(&mut self, a: Place, b: Place) -> Verdict {
        let ([min, max], sides) = (self.view, [b[0] - a[0], b[1] - a[1]]);
        let is_hidden = |axis: usize| a[axis].max(b[axis]) < min[axis] || a[axis].min(b[axis]) > max[axis];
        if (0..2).any(|axis| is_hidden(axis) || sides[axis].abs() < 0.75 * self.tolerance) {
            return Verdict::Serves;
        }
        let [dx, dy] = sides.map(|side| side * (self.tolerance / (sides[0] * sides[0] + sides[1] * sides[1]).sqrt()));
        let moved =
            |[x, y]: Place, along: f64, across: f64| [x + along * dx - across * dy, y + along * dy + across * dx];
        let parallels = [0.9, -0.9].map(|across| [moved(a, -0.1, across), moved(b, 0.1, across)]);
        // Single values tell most failures, and where they are. They never accept a chord.
        let is_positive = |place: Place| self.floats.at(place) > 0.0;
        let middles = parallels.map(|[p, q]| [p[0].midpoint(q[0]), p[1].midpoint(q[1])]);
        let noise = self.floats.noise(parallels[0]);
        let centres = middles.map(|middle| self.floats.at(middle));
        let is_sharp = centres.iter().all(|centre| centre.abs() > 16.0 * noise);
        let is_blocked = |&end: &usize| (0..2).any(|side| is_positive(parallels[side][end]) != (centres[side] > 0.0));
        if is_sharp && let Some(end) = (0..2).find(is_blocked) {
            return Verdict::Blocked(((centres[0] > 0.0) != (centres[1] > 0.0)).then_some(end));
        }
        let mut is_clear = |ends: [Place; 2]| match self.floats.changes_along(ends, &mut self.work) {
            None if !is_sharp => self.exact.is_clear(ends),
            changes => changes == Some(0),
        };
        if is_clear(parallels[0]) && is_clear(parallels[1]) { Verdict::Serves } else { Verdict::Blocked(None) }
    }
}
