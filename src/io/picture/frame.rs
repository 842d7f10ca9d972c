//! From the plane to the pixels of a picture.

use std::fmt::Write;

use crate::number::{Point2, Rect};

/// Coordinates beyond this are left out of a view, so that its width and height are floats too.
pub(super) const FARTHEST: f64 = 1e300;

/// The longer side of the plot, in pixels.
const SIDE: f64 = 800.0;

/// The least box around some points.
#[derive(Clone, Copy, Default)]
pub(in crate::io) struct Extent(pub Option<Rect>);

impl Extent {
    pub fn add(&mut self, point: Point2) {
        if point.x.abs() <= FARTHEST && point.y.abs() <= FARTHEST {
            let Rect { min, max } = self.0.get_or_insert(Rect { min: point, max: point });
            (min.x, min.y, max.x, max.y) =
                (min.x.min(point.x), min.y.min(point.y), max.x.max(point.x), max.y.max(point.y));
        }
    }

    /// A view around the box, `growth` times as large, that is not much longer than wide and that floats can resolve.
    pub fn view(&self, growth: f64) -> Rect {
        let Rect { min, max } = self.0.unwrap_or(Rect { min: Point2::default(), max: Point2::default() });
        let (x, y) = (min.x.midpoint(max.x), min.y.midpoint(max.y));
        let longer = (max.x - min.x).max(max.y - min.y);
        let longer = if longer == 0.0 { 2.0 } else { longer }.max(1e-11 * x.abs().max(y.abs())).max(1e-300);
        let [dx, dy] = [max.x - min.x, max.y - min.y].map(|side| side.max(longer * 0.6) * growth / 2.0);
        Rect { min: Point2 { x: x - dx, y: y - dy }, max: Point2 { x: x + dx, y: y + dy } }
    }
}

pub(super) struct Frame {
    pub view: Rect,
    pub width: f64,
    pub height: f64,
    y_down: bool,
}

impl Frame {
    /// The view has an inside, and finite sides.
    pub fn new(view: Rect, y_down: bool) -> Self {
        let aspect = ((view.max.x - view.min.x) / (view.max.y - view.min.y)).clamp(0.25, 4.0);
        Self { view, width: (SIDE * aspect.min(1.0)).round(), height: (SIDE / aspect.max(1.0)).round(), y_down }
    }

    /// A fifth of a pixel. In a view that is stretched more than 200-fold it is more across the finer axis, since the
    /// work grows as the tolerance shrinks.
    pub fn tolerance(&self) -> f64 {
        let (x, y) =
            ((self.view.max.x - self.view.min.x) / self.width, (self.view.max.y - self.view.min.y) / self.height);
        (x.min(y).max(x.max(y) / 200.0) / 5.0).max(f64::MIN_POSITIVE)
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
            pixels.iter().map(|pixel| pixel.map(|at| (at * 100.0).round() / 100.0 + 0.0)).collect();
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
