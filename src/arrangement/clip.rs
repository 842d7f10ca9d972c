//! Clipping the polylines around a set to a view, and closing them along its border.
//!
//! Polylines say nothing reliable outside the view, and those of a thin set may cross. So nothing here assumes that
//! exits and entries alternate along the border. Instead the border is added as often as the winding number requires,
//! which one point of known membership settles.

use crate::number::{Point2, Rect};

/// The parts of some polylines that are strictly inside a view.
pub(super) struct Clipped {
    view: Rect,
    /// Closed; the first point is not repeated.
    rings: Vec<Vec<Point2>>,
    /// From the border to the border.
    pieces: Vec<Vec<Point2>>,
}

/// A place on the border: a side, counter-clockwise from the bottom, and a coordinate that grows along it.
type Station = (usize, f64);

/// The distance from `point` to the segment from `a` to `b`.
pub(crate) fn distance(point: Point2, a: Point2, b: Point2) -> f64 {
    let length = (b.x - a.x).hypot(b.y - a.y);
    let (x, y) = (point.x - a.x, point.y - a.y);
    let (u, v) = if length > 0.0 { ((b.x - a.x) / length, (b.y - a.y) / length) } else { (0.0, 0.0) };
    let along = (x * u + y * v).max(0.0).min(length);
    (x - along * u).hypot(y - along * v)
}

/// The point whose coordinate `axis` is `value` on a segment that has one, measured from the nearer end.
fn cut(a: [f64; 2], b: [f64; 2], axis: usize, value: f64) -> [f64; 2] {
    // Halves cannot overflow. Those of neighbouring subnormals may be equal, and `min` drops the NaN.
    let gap = |from: f64, to: f64| to / 2.0 - from / 2.0;
    let (near, far) = if gap(a[axis], value).abs() <= gap(b[axis], value).abs() { (a, b) } else { (b, a) };
    let share = (gap(near[axis], value) / gap(near[axis], far[axis])).min(0.5);
    let mut point = [value; 2];
    point[1 - axis] = near[1 - axis] + 2.0 * share * gap(near[1 - axis], far[1 - axis]);
    point
}

impl Clipped {
    pub fn new(view: &Rect) -> Self {
        Self { view: *view, rings: Vec::new(), pieces: Vec::new() }
    }

    fn is_inside(&self, point: Point2) -> bool {
        let Rect { min, max } = self.view;
        min.x < point.x && point.x < max.x && min.y < point.y && point.y < max.y
    }

    /// The part of a segment in the view, unless it only touches it.
    fn clip(&self, from: Point2, to: Point2) -> Option<[Point2; 2]> {
        let Rect { min, max } = self.view;
        let mut ends = [from, to].map(|end| [end.x, end.y].map(|value| value.clamp(f64::MIN, f64::MAX)));
        for (axis, limit, sign) in [(0, min.x, -1.0), (0, max.x, 1.0), (1, min.y, -1.0), (1, max.y, 1.0)] {
            match ends.map(|end| end[axis] * sign >= limit * sign) {
                [true, true] => return None,
                [false, false] => {}
                [_, second] => ends[usize::from(second)] = cut(ends[0], ends[1], axis, limit),
            }
        }
        Some(ends.map(|[x, y]| Point2 { x: x.clamp(min.x, max.x), y: y.clamp(min.y, max.y) }))
    }

    /// Adds a ring, or a polyline with both ends outside the view. Tells whether it is wholly inside.
    pub fn add(&mut self, mut points: Vec<Point2>, closed: bool) -> bool {
        let Some(outside) = points.iter().position(|&point| !self.is_inside(point)) else {
            self.rings.push(points);
            return true;
        };
        if closed {
            points.rotate_left(outside);
            points.push(points[0]);
        }
        let mut piece = Vec::new();
        for pair in points.windows(2) {
            if self.is_inside(pair[1]) && self.is_inside(pair[0]) {
                piece.push(pair[1]);
                continue;
            }
            // Rounding may lose a segment that ends just inside. That end then stands for the crossing as well.
            let inner = pair.iter().copied().find(|&end| self.is_inside(end));
            let Some([entry, exit]) = self.clip(pair[0], pair[1]).or(inner.map(|end| [end; 2])) else { continue };
            if !self.is_inside(pair[0]) {
                piece.push(entry);
            }
            piece.push(exit);
            if !self.is_inside(pair[1]) {
                self.pieces.push(std::mem::take(&mut piece));
            }
        }
        false
    }

    fn segments(&self) -> impl Iterator<Item = (Point2, Point2)> {
        let closing = self.rings.iter().filter_map(|ring| Some((*ring.last()?, ring[0])));
        self.rings
            .iter()
            .chain(&self.pieces)
            .flat_map(|line| line.windows(2))
            .map(|pair| (pair[0], pair[1]))
            .chain(closing)
    }

    /// The distance from a point in the view to the polylines and the border.
    pub fn clearance(&self, point: Point2) -> f64 {
        let Rect { min, max } = self.view;
        let border = (point.x - min.x).min(max.x - point.x).min(point.y - min.y).min(max.y - point.y);
        self.segments().map(|(a, b)| distance(point, a, b)).fold(border, f64::min)
    }

    /// The rings, if the border bounds nothing.
    pub fn into_rings(self) -> Vec<Vec<Point2>> {
        self.rings
    }

    /// The nearest place on the border.
    fn station(&self, Point2 { x, y }: Point2) -> Station {
        let Rect { min, max } = self.view;
        let sides = [(y - min.y, x), (max.x - x, y), (max.y - y, -x), (x - min.x, -y)];
        let side = (1..4).fold(0, |best, side| if sides[side].0 < sides[best].0 { side } else { best });
        (side, sides[side].1 + 0.0)
    }

    /// Closed rings whose winding number is 1 in the set and 0 elsewhere, given a `witness` that is clear of the
    /// polylines, and whether it is `inside` the set.
    pub fn close(mut self, witness: Point2, inside: bool) -> Vec<Vec<Point2>> {
        let Rect { min, max } = self.view;
        let corners = [min, Point2 { x: max.x, y: min.y }, max, Point2 { x: min.x, y: max.y }];
        // The border must make up what the polylines lack of the winding number, along a ray to the right.
        let mut level = i64::from(inside);
        for (a, b) in self.segments().filter(|(a, b)| (a.y > witness.y) != (b.y > witness.y)) {
            if cut([a.x, a.y], [b.x, b.y], 1, witness.y)[0] > witness.x {
                level -= if b.y > a.y { 1 } else { -1 };
            }
        }
        // The ends of the pieces, counter-clockwise from that ray, with sides that count on past 3. The level, which is
        // how often the border is needed, rises at an exit and falls at an entry.
        let mut ends = Vec::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            for (end, rise) in [(piece[0], -1), (piece[piece.len() - 1], 1)] {
                let (side, along) = self.station(end);
                ends.push((if (side, along) > (1, witness.y) { side } else { side + 4 }, along, rise, index));
            }
        }
        ends.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));
        let (mut start, mut rest) = (0, level);
        for (at, end) in ends.iter().enumerate() {
            level += end.2;
            if level.abs() < rest.abs() {
                (start, rest) = (at + 1, level);
            }
        }
        // From where the level is nearest to zero, ends pair up like brackets. What is left of it is whole borders.
        ends[..start].iter_mut().for_each(|end| end.0 += 4);
        ends.rotate_left(start);
        let (mut open, mut next) = (Vec::<(usize, i64, usize)>::new(), vec![0; self.pieces.len()]);
        for (side, _, rise, index) in ends {
            let Some((earlier_side, _, earlier)) = open.pop_if(|end| end.1 != rise) else {
                open.push((side, rise, index));
                continue;
            };
            let passed = (earlier_side + 1..=side).map(|side| corners[side % 4]);
            if rise < 0 {
                self.pieces[earlier].extend(passed);
                next[earlier] = index;
            } else {
                self.pieces[index].extend(passed.rev());
                next[index] = earlier;
            }
        }
        for first in 0..next.len() {
            let (mut ring, mut at) = (Vec::new(), first);
            while !self.pieces[at].is_empty() {
                ring.append(&mut self.pieces[at]);
                at = next[at];
            }
            self.rings.extend(Some(tidy(ring)).filter(|ring| ring.len() > 2));
        }
        let border = if rest > 0 { corners.to_vec() } else { corners.into_iter().rev().collect() };
        self.rings.extend(std::iter::repeat_n(border, rest.unsigned_abs() as usize));
        self.rings
    }
}

/// A ring without the same point twice in a row.
pub(super) fn tidy(mut ring: Vec<Point2>) -> Vec<Point2> {
    ring.dedup();
    if ring.len() > 1 && ring.first() == ring.last() {
        ring.pop();
    }
    ring
}
