//! The exact test whether triangles meet anywhere but in the corners and sides that they share.

use rayon::prelude::*;
use robust::{Coord, Coord3D, orient2d, orient3d};

use super::vector::Vector;
use crate::number::{BigInt, Dyadic, Point3};
use crate::{Control, Error, Result};

/// Exact signs of determinants of floats.
struct Signs {
    points: Vec<Vector>,
    /// Whether the points were scaled, by a power of two, so that each coordinate is zero or between 2⁻²⁸⁰ and 2³⁰¹.
    /// Then each is a multiple of 2⁻³³², so no product of three differences leaves the normal floats, which is what the
    /// adaptive predicates need to be exact.
    is_tame: bool,
}

fn sign(value: f64) -> i8 {
    i8::from(value > 0.0) - i8::from(value < 0.0)
}

impl Signs {
    /// The points are finite.
    fn new(points: &[Point3]) -> Self {
        let points = Vec::from_iter(points.iter().map(|&point| Vector::from(point)));
        let sizes = points.iter().flat_map(|point| point.0).filter(|&value| value != 0.0).map(f64::abs);
        let (least, most) = sizes.fold((f64::MAX, f64::MIN_POSITIVE), |(lo, hi), size| (lo.min(size), hi.max(size)));
        let factor = 2_f64.powi((299 - most.log2().ceil() as i32).min(1000));
        let is_tame = least * factor >= 2_f64.powi(-280);
        Self { points: if is_tame { points.iter().map(|&point| point * factor).collect() } else { points }, is_tame }
    }

    /// The differences of some points from another, in long numbers.
    fn differences<const N: usize>(&self, points: [usize; N], origin: usize) -> [[Dyadic<BigInt>; 3]; N] {
        let exact = |point: usize, axis: usize| Dyadic::from_f64(self.points[point].0[axis]).expect("it is finite");
        points.map(|point| [0, 1, 2].map(|axis| &exact(point, axis) - &exact(origin, axis)))
    }

    /// The side of the plane through three points on which a fourth lies.
    fn side(&self, [a, b, c]: [usize; 3], d: usize) -> i8 {
        if self.is_tame {
            let [a, b, c, d] = [a, b, c, d].map(|at| self.points[at].0).map(|[x, y, z]| Coord3D { x, y, z });
            return sign(orient3d(a, b, c, d));
        }
        let [u, v, w] = self.differences([a, b, c], d);
        let term = |i: usize, j: usize, k: usize| &u[i] * &(&(&v[j] * &w[k]) - &(&v[k] * &w[j]));
        std::cmp::Ordering::from((&(&term(0, 1, 2) + &term(1, 2, 0)) + &term(2, 0, 1)).sign()) as i8
    }

    /// Which way three points turn, seen along an axis.
    fn turn(&self, axis: usize, [a, b, c]: [usize; 3]) -> i8 {
        let (i, j) = ((axis + 1) % 3, (axis + 2) % 3);
        if self.is_tame {
            let [a, b, c] = [a, b, c].map(|at| Coord { x: self.points[at].0[i], y: self.points[at].0[j] });
            return sign(orient2d(a, b, c));
        }
        let [u, v] = self.differences([a, b], c);
        std::cmp::Ordering::from((&(&u[i] * &v[j]) - &(&u[j] * &v[i])).sign()) as i8
    }

    /// An axis along which a triangle is seen with an area, unless it has none.
    fn facing_axis(&self, triangle: [usize; 3]) -> Option<usize> {
        (0..3).find(|&axis| self.turn(axis, triangle) != 0)
    }

    /// Whether a closed segment meets a closed triangle that has an area when seen along `axis`.
    fn pierces(&self, [p, q]: [usize; 2], triangle @ [a, b, c]: [usize; 3], axis: usize) -> bool {
        let (from, to, sides) = (self.side(triangle, p), self.side(triangle, q), [[a, b], [b, c], [c, a]]);
        if from != to {
            // The segment meets the plane in one point, which is inside if the line passes all sides the same way.
            let ways = sides.map(|[a, b]| self.side([p, q, a], b));
            return !(ways.contains(&1) && ways.contains(&-1));
        } else if from != 0 {
            return false;
        }
        // Two convex polygons in a plane are disjoint exactly if the line of a side of one parts them.
        let inside = self.turn(axis, triangle);
        let parts = |&[a, b]: &[usize; 2]| [p, q].iter().all(|&end| self.turn(axis, [a, b, end]) == -inside);
        let beside = triangle.map(|corner| self.turn(axis, [p, q, corner]));
        !(sides.iter().any(parts) || beside == [1; 3] || beside == [-1; 3])
    }

    /// Whether two triangles, each with its facing axis, meet in more than what they share by index.
    fn cut(&self, first: ([usize; 3], usize), second: ([usize; 3], usize)) -> bool {
        let pairs = [(first.0, second), (second.0, first)];
        let shared = first.0.iter().filter(|corner| second.0.contains(corner)).count();
        let sides = |[a, b, c]: [usize; 3]| [([a, b], c), ([b, c], a), ([c, a], b)];
        if shared == 2 {
            let [([a, b], own), (_, other)] = pairs.map(|(triangle, (other, _))| {
                sides(triangle).into_iter().find(|(_, apex)| !other.contains(apex)).expect("a corner is not shared")
            });
            return self.side(first.0, other) == 0
                && self.turn(first.1, [a, b, own]) == self.turn(first.1, [a, b, other]);
        }
        // One that is strictly on one side of the other's plane, but for a shared corner, meets it nowhere else.
        let is_aside = |&(triangle, (other, _)): &([usize; 3], ([usize; 3], usize))| {
            let mut signs =
                triangle.into_iter().filter(|corner| !other.contains(corner)).map(|it| self.side(other, it));
            signs.next().is_some_and(|first| first != 0 && signs.all(|sign| sign == first))
        };
        if pairs.iter().any(is_aside) {
            return false;
        }
        // What they have in common is convex. If it is more than a shared corner, then a ray from there leaves one of
        // them, by the side opposite, while still in the other. Without such a corner, some side meets the other.
        let reaches = |(triangle, (other, axis)): ([usize; 3], ([usize; 3], usize))| {
            let mut free = sides(triangle).into_iter().filter(|(ends, _)| !ends.iter().any(|end| other.contains(end)));
            free.any(|(ends, _)| self.pierces(ends, other, axis))
        };
        shared == 3 || pairs.into_iter().any(reaches)
    }
}

/// A box around one triangle, or around two subtrees.
struct Tree {
    span: [Vector; 2],
    content: Content,
}

enum Content {
    Triangle(usize),
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    /// Of at least one triangle with its box.
    fn new(items: &mut [(usize, [Vector; 2])]) -> Self {
        let span @ [lo, hi] = Vector::span(items.iter().flat_map(|item| item.1));
        if let [(triangle, _)] = *items {
            return Self { span, content: Content::Triangle(triangle) };
        }
        let (sides, middle) = ((hi - lo).0, items.len() / 2);
        let axis = (0..3).max_by(|&a, &b| sides[a].total_cmp(&sides[b])).unwrap_or(0);
        items.select_nth_unstable_by(middle, |a, b| a.1[0].0[axis].total_cmp(&b.1[0].0[axis]));
        let (first, second) = items.split_at_mut(middle);
        Self { span, content: Content::Halves(Box::new([Self::new(first), Self::new(second)])) }
    }

    /// Visits the triangles whose closed boxes meet this one.
    fn visit(&self, span @ [lo, hi]: &[Vector; 2], visitor: &mut impl FnMut(usize)) {
        if (0..3).all(|axis| lo.0[axis] <= self.span[1].0[axis] && self.span[0].0[axis] <= hi.0[axis]) {
            match &self.content {
                Content::Triangle(triangle) => visitor(*triangle),
                Content::Halves(halves) => halves.iter().for_each(|half| half.visit(span, visitor)),
            }
        }
    }
}

/// The triangles, ascending, that have no area or that meet another in more than the corners and the side that they
/// share by index. Fails unless the points are finite.
pub(crate) fn cutting(points: &[Point3], triangles: &[[usize; 3]], control: &Control) -> Result<Vec<usize>> {
    if !points.iter().flat_map(|&point| Vector::from(point).0).all(f64::is_finite) {
        return Err(Error::invalid("the vertices of a mesh must be finite"));
    }
    let signs = Signs::new(points);
    let axes = Vec::from_iter(triangles.iter().map(|&triangle| signs.facing_axis(triangle)));
    let (proper, mut found): (Vec<_>, Vec<_>) = (0..triangles.len()).partition(|&at| axes[at].is_some());
    let span = |at: usize| Vector::span(triangles[at].map(|corner| signs.points[corner]));
    if !proper.is_empty() {
        let tree = Tree::new(&mut Vec::from_iter(proper.iter().map(|&at| (at, span(at)))));
        let with_axis = |at: usize| (triangles[at], axes[at].unwrap_or(0));
        let search = |run: &[usize]| {
            control.check()?;
            let mut found = Vec::new();
            for &own in run {
                tree.visit(&span(own), &mut |other| {
                    if own < other && signs.cut(with_axis(own), with_axis(other)) {
                        found.extend([own, other]);
                    }
                });
            }
            Ok(found)
        };
        found.extend(proper.par_chunks(256).map(search).collect::<Result<Vec<_>>>()?.concat());
    }
    found.sort_unstable();
    found.dedup();
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether a triangle cuts that of (0, 0, 0), (4, 0, 0) and (0, 4, 0). Equal corners are shared. A far tiny point
    /// forces long numbers, which must agree.
    fn cuts(other: [[f64; 3]; 3]) -> bool {
        let mut points = vec![[0.0; 3], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]];
        let corners = other.map(|corner| {
            points.push(corner);
            points.iter().position(|&known| known == corner).unwrap()
        });
        let [tame, wild] = [1.0, 1e-300].map(|extra| {
            let points = Vec::from_iter(points.iter().chain([&[extra; 3]]).map(|&point| Vector(point).point()));
            !cutting(&points, &[[0, 1, 2], corners], &Control::new()).unwrap().is_empty()
        });
        assert_eq!(tame, wild, "{other:?}");
        tame
    }

    #[test]
    fn touching_counts_and_sharing_does_not() {
        let (origin, east) = ([0.0; 3], [4.0, 0.0, 0.0]);
        assert!(cuts([[1.0, 1.0, -1.0], [1.0, 1.0, 1.0], [9.0, 9.0, 1.0]]));
        assert!(cuts([[2.0, 2.0, 0.0], [1.0, 1.0, 1.0], [9.0, 9.0, 1.0]]));
        assert!(!cuts([[2.0, 2.0_f64.next_up(), 0.0], [1.0, 1.0, 1.0], [9.0, 9.0, 1.0]]));
        assert!(cuts([[1.0, 1.0, 0.0], [2.0, 1.0, 0.0], [1.0, 2.0, 0.0]]));
        assert!(!cuts([[3.0, 3.0, 0.0], [5.0, 0.0, 0.0], [0.0, 5.0, 0.0]]));
        assert!(cuts([origin, [1.0, 1.0, 1.0], [1.0, 1.0, -1.0]]));
        assert!(cuts([origin, [9.0, 0.0, 0.0], [0.0, -1.0, 0.0]]));
        assert!(!cuts([origin, [-1.0, 0.0, 0.0], [0.0, -1.0, 0.0]]));
        assert!(cuts([origin, east, [9.0, 1.0, 0.0]]));
        assert!(!cuts([origin, east, [9.0, -1.0, 0.0]]));
        assert!(!cuts([origin, east, [1.0, 1.0, 1e-30]]));
        assert!(cuts([[7.0; 3], [8.0; 3], [9.0; 3]]));
    }
}
