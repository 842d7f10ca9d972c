//! Snap rounding of polygons with whole coordinates.
//!
//! A pixel is the unit square around a whole point, with its left and lower sides. It is *hot* if it holds a corner or
//! a crossing. Once each side is bent through the centres of the hot pixels that it passes, no two cross.

use super::boxes::{Boxes, Frame};
use crate::{Control, Result};

/// A point whose coordinates are below 2⁵².
pub type Whole = [i64; 2];

/// (b − a) × (c − a).
pub fn turn(a: Whole, b: Whole, c: Whole) -> i128 {
    let from_a = |point: Whole| [0, 1].map(|axis| i128::from(point[axis] - a[axis]));
    let ([p, q], [r, s]) = (from_a(b), from_a(c));
    p * s - q * r
}

/// Whether the line of a side passes a pixel.
///
/// The pixel's corners are half a unit from its centre along each axis. Where the line is right on one, the pixel counts
/// as moved a little to the left, and far less downwards, as its open sides suggest.
fn passes(from: Whole, to: Whole, pixel: Whole) -> bool {
    let [across, up] = [0, 1].map(|axis| i128::from(to[axis] - from[axis]));
    let (centre, reach) = (2 * turn(from, to, pixel), across.abs() + up.abs());
    centre.abs() < reach || (centre.abs() == reach && (centre > 0) != (up > 0))
}

/// The rings, bent through the hot pixels. Those of the crossings are given.
pub fn snapped(rings: &[Vec<Whole>], mut hot: Vec<Whole>, control: &Control) -> Result<Vec<Vec<Whole>>> {
    hot.extend(rings.iter().flatten());
    hot.sort_unstable();
    hot.dedup();
    let floats = |point: Whole| point.map(|value| value as f64);
    let hot = Boxes::new(hot.into_iter().map(|pixel| (Frame::around([floats(pixel)], 0.5), pixel)).collect());
    let bend = |ring: &Vec<Whole>| {
        let mut corners = Vec::with_capacity(ring.len());
        for (at, (&from, &to)) in ring.iter().zip(ring.iter().cycle().skip(1)).enumerate() {
            if at % 64 == 0 {
                control.check()?;
            }
            // The box of a side with whole ends overlaps just the pixels whose centres it holds.
            let (first, ends) = (corners.len(), [from, to].map(floats));
            let frame = Frame::around(ends, 0.0);
            let is_near = |other: &Frame| other.overlaps(&frame) && other.may_meet_line(ends[0], ends[1]);
            hot.search(&is_near, &mut |_, &pixel| {
                corners.extend((pixel != to && passes(from, to, pixel)).then_some(pixel))
            });
            // The pixels make a staircase.
            corners[first..]
                .sort_unstable_by_key(|pixel: &Whole| pixel[0].abs_diff(from[0]) + pixel[1].abs_diff(from[1]));
        }
        Ok(corners)
    };
    rings.iter().map(bend).collect()
}
