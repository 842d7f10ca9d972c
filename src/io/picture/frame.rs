//! From the plane to the pixels of a picture.

use std::fmt::Write;

use crate::arrangement::view::{Extent, FARTHEST, STRETCHED_FROM};
use crate::number::{Point2, Rect};

/// The longer side of the plot, in pixels.
const SIDE: f64 = 800.0;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub view: Rect,
    pub width: f64,
    pub height: f64,
    y_down: bool,
}

impl Frame {
    /// The view has an inside, and finite sides. Both axes have one scale unless it is very long or very tall.
    pub fn new(view: Rect, y_down: bool) -> Self {
        let aspect = match (view.max.x - view.min.x) / (view.max.y - view.min.y) {
            // A drawing is distorted no more than it must be.
            aspect if y_down => aspect.clamp(STRETCHED_FROM.recip(), STRETCHED_FROM),
            aspect if aspect > STRETCHED_FROM => 2.0,
            aspect if aspect < STRETCHED_FROM.recip() => 4.0 / 3.0,
            aspect => aspect,
        };
        Self { view, width: (SIDE * aspect.min(1.0)).round(), height: (SIDE / aspect.max(1.0)).round(), y_down }
    }

    /// The width and the height of a pixel in the plane.
    pub fn pixel_sides(&self) -> [f64; 2] {
        [(self.view.max.x - self.view.min.x) / self.width, (self.view.max.y - self.view.min.y) / self.height]
    }

    /// A fifth of a pixel's shorter side, or up to a half where the longer makes up for it.
    pub fn tolerance(&self) -> f64 {
        let [x, y] = self.pixel_sides();
        (x.max(y) / 5.0).min(x.min(y) / 2.0).max(f64::MIN_POSITIVE)
    }

    /// Finite, however far outside the point is.
    pub fn pixel(&self, point: Point2) -> [f64; 2] {
        let Rect { min, max } = self.view;
        let [x, y] = [(point.x - min.x) / (max.x - min.x), (point.y - min.y) / (max.y - min.y)];
        [x * self.width, if self.y_down { y } else { 1.0 - y } * self.height].map(|at| at.clamp(-FARTHEST, FARTHEST))
    }

    pub fn shows(&self, [x, y]: [f64; 2]) -> bool {
        (0.0..=self.width).contains(&x) && (0.0..=self.height).contains(&y)
    }

    /// Whether a box is too small to be seen as more than a point.
    pub fn is_tiny(&self, extent: &Extent) -> bool {
        extent.0.is_some() && extent.sides().into_iter().zip(self.pixel_sides()).all(|(side, pixel)| side < 5.0 * pixel)
    }

    /// Path data for a polyline. What is far outside is pressed onto a box around the plot, where the clip hides it;
    /// that keeps the numbers short, and the inside of a polygon as it is.
    pub fn path(&self, points: &[Point2]) -> String {
        let mut pixels: Vec<_> = points.iter().map(|&point| self.pixel(point)).collect();
        for (axis, side) in [self.width, self.height].into_iter().enumerate() {
            pixels = press(&press(&pixels, axis, -8.0, -1.0), axis, side + 8.0, 1.0);
        }
        let [xs, ys] = [0, 1].map(|axis| pixels.iter().map(move |pixel| pixel[axis]));
        let misses = |along: &mut dyn Iterator<Item = f64>, side: f64| {
            let (low, high) = along.fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
            high < -4.0 || low > side + 4.0
        };
        if misses(&mut { xs }, self.width) || misses(&mut { ys }, self.height) {
            return String::new();
        }
        let mut rounded: Vec<_> =
            thinned(&pixels).iter().map(|pixel| pixel.map(|at| (at * 100.0).round() / 100.0 + 0.0)).collect();
        rounded.dedup();
        // A line of no length still shows its round caps.
        rounded.resize(rounded.len().max(2), rounded[0]);
        let mut data = String::new();
        for (index, [x, y]) in rounded.into_iter().enumerate() {
            let _ = write!(data, "{}{x} {y}", if index == 0 { "M" } else { " " });
        }
        data
    }
}

/// A polyline without the points that it is within a twentieth of a pixel of anyway.
fn thinned(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    const LONGEST_RUN: usize = 100;
    let is_near = |[x, y]: [f64; 2], from: [f64; 2], to: [f64; 2]| {
        let ([x, y], [dx, dy]) = ([x - from[0], y - from[1]], [to[0] - from[0], to[1] - from[1]]);
        let share = ((x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        (x - share * dx).hypot(y - share * dy) < 0.05
    };
    let (mut kept, mut from) = (Vec::from_iter(points.first().copied()), 0);
    for to in 2..points.len() {
        if to - from > LONGEST_RUN || !points[from + 1..to].iter().all(|&it| is_near(it, points[from], points[to])) {
            from = to - 1;
            kept.push(points[from]);
        }
    }
    kept.extend(points.last());
    kept
}

/// Moves what lies beyond `wall`, in the direction `outwards` along an axis, onto the wall.
fn press(points: &[[f64; 2]], axis: usize, wall: f64, outwards: f64) -> Vec<[f64; 2]> {
    let is_beyond = |point: &[f64; 2]| (point[axis] - wall) * outwards > 0.0;
    let on_wall = |across: f64| if axis == 0 { [wall, across] } else { [across, wall] };
    let mut pressed = Vec::with_capacity(points.len());
    for (index, point) in points.iter().enumerate() {
        if let Some(last) = points[..index].last().filter(|last| is_beyond(last) != is_beyond(point)) {
            // Measured from the nearer end, which loses fewer digits.
            let (near, far) =
                if (last[axis] - wall).abs() < (point[axis] - wall).abs() { (last, point) } else { (point, last) };
            let share = (wall - near[axis]) / (far[axis] - near[axis]);
            pressed.push(on_wall(near[1 - axis] + share * (far[1 - axis] - near[1 - axis])));
        }
        pressed.push(if is_beyond(point) { on_wall(point[1 - axis]) } else { *point });
    }
    pressed
}
