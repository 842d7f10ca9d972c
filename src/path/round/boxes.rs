//! A tree of boxes, to find those near a place.

use crate::family::Xy;

/// The lower left and the upper right corner.
#[derive(Clone, Copy)]
pub struct Frame(pub Xy, pub Xy);

impl Frame {
    /// The box of some points, at least one, with a margin.
    #[inline]
    pub fn around(points: impl IntoIterator<Item = Xy>, margin: f64) -> Self {
        let Self(min, max) =
            points.into_iter().map(|point| Self(point, point)).reduce(Self::join).expect("there is a point");
        Self(min.map(|value| value - margin), max.map(|value| value + margin))
    }

    #[inline]
    fn join(self, other: Self) -> Self {
        let least = |axis: usize| if self.0[axis] < other.0[axis] { self.0[axis] } else { other.0[axis] };
        let greatest = |axis: usize| if self.1[axis] > other.1[axis] { self.1[axis] } else { other.1[axis] };
        Self([least(0), least(1)], [greatest(0), greatest(1)])
    }

    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.0[axis] <= other.1[axis] && other.0[axis] <= self.1[axis])
    }

    /// Whether the line through two points may meet it.
    ///
    /// Each difference is exact up to u times its size, so each product is within 3u of its own, and the slack of 8u
    /// times the largest covers both and their difference. NaN and overflow read as "may".
    #[inline]
    pub fn may_meet_line(&self, from: Xy, to: Xy) -> bool {
        let across = [self.0[1], self.1[1]].map(|y| (to[0] - from[0]) * (y - from[1]));
        let along = [self.0[0], self.1[0]].map(|x| (to[1] - from[1]) * (x - from[0]));
        let slack = 4.0 * f64::EPSILON * across.iter().chain(&along).fold(1e-290, |size: f64, it| size.max(it.abs()));
        let is_left = across[0].min(across[1]) - along[0].max(along[1]) > slack;
        !(is_left || along[0].min(along[1]) - across[0].max(across[1]) > slack)
    }
}

/// How many items a leaf may have.
const LEAF: usize = 4;

/// Items with boxes. Each node has half of its parent's items, parted along the longer side of the parent's box.
pub struct Boxes<T> {
    items: Vec<(Frame, T)>,
    /// The root is node 1, and node n has the children 2n and 2n + 1.
    frames: Vec<Frame>,
}

impl<T> Boxes<T> {
    pub fn new(mut items: Vec<(Frame, T)>) -> Self {
        let mut frames = vec![Frame([0.0; 2], [0.0; 2]); 2 * items.len().div_ceil(LEAF).next_power_of_two()];
        Self::build(&mut items, &mut frames, 1);
        Self { items, frames }
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    fn build(items: &mut [(Frame, T)], frames: &mut [Frame], node: usize) {
        let Some(frame @ Frame(min, max)) = items.iter().map(|item| item.0).reduce(Frame::join) else { return };
        frames[node] = frame;
        if items.len() > LEAF {
            let (axis, half) = (usize::from(max[1] - min[1] > max[0] - min[0]), items.len() / 2);
            let centre = |Frame(min, max): &Frame| min[axis] + max[axis];
            items.select_nth_unstable_by(half, |a, b| centre(&a.0).total_cmp(&centre(&b.0)));
            let (first, second) = items.split_at_mut(half);
            Self::build(first, frames, 2 * node);
            Self::build(second, frames, 2 * node + 1);
        }
    }

    /// Visits the items whose boxes pass a test, which any box around one that passes does too.
    pub fn search<'a>(&'a self, test: &impl Fn(&Frame) -> bool, visit: &mut impl FnMut(&'a Frame, &'a T)) {
        self.descend(&self.items, 1, test, visit);
    }

    fn descend<'a>(
        &self,
        items: &'a [(Frame, T)],
        node: usize,
        test: &impl Fn(&Frame) -> bool,
        visit: &mut impl FnMut(&'a Frame, &'a T),
    ) {
        if items.len() <= LEAF {
            items.iter().filter(|(frame, _)| test(frame)).for_each(|(frame, item)| visit(frame, item));
        } else if test(&self.frames[node]) {
            let (first, second) = items.split_at(items.len() / 2);
            self.descend(first, 2 * node, test, visit);
            self.descend(second, 2 * node + 1, test, visit);
        }
    }
}
