//! Boxes around points.

use crate::number::{Point2, Rect};

/// Coordinates beyond this are left out of a view, so that its width and height are floats too.
pub(crate) const FARTHEST: f64 = 1e300;

/// A view whose sides differ by more than this factor is drawn with two scales.
pub(crate) const STRETCHED_FROM: f64 = 4.0;

pub(super) fn coordinates(point: Point2) -> [f64; 2] {
    [point.x, point.y]
}

pub(super) fn is_in_reach(point: Point2) -> bool {
    point.x.abs() <= FARTHEST && point.y.abs() <= FARTHEST
}

pub(super) fn holds(rect: &Rect, point: Point2) -> bool {
    (rect.min.x..=rect.max.x).contains(&point.x) && (rect.min.y..=rect.max.y).contains(&point.y)
}

/// The larger of the differences in x and in y.
pub(super) fn apart(a: Point2, b: Point2) -> f64 {
    (a.x - b.x).abs().max((a.y - b.y).abs())
}

/// The ends of the part of a segment that lies in a box.
pub(super) fn clip(rect: &Rect, a: Point2, b: Point2) -> Option<[Point2; 2]> {
    let mut ends = [a, b].map(coordinates);
    for (axis, wall, outwards) in
        [(0, rect.min.x, -1.0), (0, rect.max.x, 1.0), (1, rect.min.y, -1.0), (1, rect.max.y, 1.0)]
    {
        let is_beyond = ends.map(|end| (end[axis] - wall) * outwards > 0.0);
        let (inner, outer) = match is_beyond {
            [true, true] => return None,
            [false, false] => continue,
            [first, _] => (ends[usize::from(first)], &mut ends[usize::from(!first)]),
        };
        // Halves, since the difference of two floats may overflow.
        let share = (wall / 2.0 - inner[axis] / 2.0) / (outer[axis] / 2.0 - inner[axis] / 2.0);
        outer[1 - axis] = inner[1 - axis] * (1.0 - share) + outer[1 - axis] * share;
        outer[axis] = wall;
    }
    Some(ends.map(|[x, y]| Point2 { x, y }))
}

/// The least box around some points.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent(pub Option<Rect>);

impl Extent {
    pub fn add(&mut self, point: Point2) {
        if is_in_reach(point) {
            let Rect { min, max } = self.0.get_or_insert(Rect { min: point, max: point });
            (min.x, min.y) = (min.x.min(point.x), min.y.min(point.y));
            (max.x, max.y) = (max.x.max(point.x), max.y.max(point.y));
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.extend(other.0.iter().flat_map(|rect| [rect.min, rect.max]));
    }

    pub fn centre(&self) -> Point2 {
        let middle = |Rect { min, max }: Rect| Point2 { x: min.x.midpoint(max.x), y: min.y.midpoint(max.y) };
        self.0.map(middle).unwrap_or_default()
    }

    /// The width and the height.
    pub fn sides(&self) -> [f64; 2] {
        self.0.map_or([0.0; 2], |Rect { min, max }| [max.x - min.x, max.y - min.y])
    }

    /// The longer side.
    pub fn size(&self) -> f64 {
        let [width, height] = self.sides();
        width.max(height)
    }

    /// The box with this centre and these sides, or with the least that floats can resolve.
    pub(super) fn with_sides(&self, sides: [f64; 2]) -> Rect {
        let centre = coordinates(self.centre());
        let [[left, right], [bottom, top]] = [0, 1].map(|axis| {
            let half = sides[axis].max(1e-11 * centre[axis].abs()).clamp(1e-300, 8.0 * FARTHEST) / 2.0;
            [centre[axis] - half, centre[axis] + half]
        });
        Rect { min: Point2 { x: left, y: bottom }, max: Point2 { x: right, y: top } }
    }

    /// A view around the box, `growth` times as large, that is not much longer than wide and that floats can resolve.
    pub fn view(&self, growth: f64) -> Rect {
        let longer = if self.size() == 0.0 { 2.0 } else { self.size() };
        let longer = longer.max(1e-11 * apart(self.centre(), Point2::default()));
        self.with_sides(self.sides().map(|side| side.max(longer * 0.6) * growth))
    }
}

impl Extend<Point2> for Extent {
    fn extend<T: IntoIterator<Item = Point2>>(&mut self, points: T) {
        points.into_iter().for_each(|point| self.add(point));
    }
}

impl FromIterator<Point2> for Extent {
    fn from_iter<T: IntoIterator<Item = Point2>>(points: T) -> Self {
        let mut extent = Self::default();
        extent.extend(points);
        extent
    }
}
