//! Polylines along algebraic arcs, to a proven tolerance.
//!
//! An arc is cut where f_x may vanish, so that each piece is monotone in x and in y and lies in the box of its ends. A
//! chord then serves if that box is out of view, or thin, or if the curve avoids two parallels to the chord that span
//! the box. Otherwise the piece is halved. Wherever floats can, they do all that (`chords`).

mod chords;

use std::cmp::Ordering;

use self::chords::{Chords, Exact, Place};
use super::AlgebraicArc;
use super::arc::x_of;
use super::predicates::point_over;
use crate::analysis::{Abscissa, Branch, Form, Point, Position, horner};
use crate::arrangement::End;
use crate::number::{BigBall, Bounds, Dyadic, Filter, Integer, Interval, IntoRational, Point2, Rational, Rect, Sign};
use crate::real::Kernel;
use crate::{Control, Error, Result};

type Vector<I> = [Dyadic<I>; 2];

/// A point of the arc, and a place within a sixteenth of the tolerance of it in each coordinate.
struct Node<K: Kernel> {
    x: Abscissa<K>,
    near: Vector<K::Integer>,
}

/// The view and the tolerance, in the coordinates of the analysis.
struct Canvas<'a, K: Kernel> {
    /// The corners of a box that holds the view, with the tolerance to spare.
    min: Vector<K::Integer>,
    max: Vector<K::Integer>,
    /// The tolerance is 2^this.
    scale: i64,
    /// The tolerance before it was rounded down to that.
    tolerance: f64,
    shear: i32,
    control: &'a Control,
}

/// The largest multiple of 2^`place` that is at most a number, given by intervals and by comparison.
fn floor<I: Integer>(
    place: i64,
    enclose: impl Fn(i64) -> Result<Interval<I>>,
    compare: impl Fn(Rational<I>) -> Result<Ordering>,
) -> Result<Dyadic<I>> {
    let Interval { lo, hi } = enclose(1 - place)?;
    let (lo, hi) = (lo.floor(place), hi.floor(place));
    Ok(if lo == hi || compare(hi.clone().into())?.is_lt() { lo } else { hi })
}

/// The coefficients in s of a polynomial, given by its `rows`, on the line `centre` + s·`half`. `fuse` is a·b + c.
fn on_line<T: Clone>(rows: &[Vec<T>], [centre, half]: [[T; 2]; 2], zero: &T, fuse: impl Fn(&T, &T, &T) -> T) -> Vec<T> {
    let step = |sum: Vec<T>, axis: usize, mut next: Vec<T>| {
        next.resize(next.len().max(sum.len() + usize::from(!sum.is_empty())), zero.clone());
        for (power, old) in sum.iter().enumerate() {
            next[power] = fuse(old, &centre[axis], &next[power]);
            next[power + 1] = fuse(old, &half[axis], &next[power + 1]);
        }
        next
    };
    let in_x = |row: &[T]| row.iter().rev().fold(Vec::new(), |sum, term| step(sum, 0, vec![term.clone()]));
    rows.iter().rev().fold(Vec::new(), |sum, row| step(sum, 1, in_x(row)))
}

/// True only if a curve has no point `centre` + s·`half` with −1 ≤ s ≤ 1: its constant term in s outweighs the others.
fn is_clear<K: Kernel>(form: &Form<K>, centre: &Vector<K::Integer>, half: &Vector<K::Integer>, precision: u64) -> bool {
    let [zero, unit] = [0.0, 1.0].map(|reach: f64| K::Filter::from_bounds(Bounds { lo: -reach, hi: reach }));
    let line = [centre, half].map(|vector| vector.each_ref().map(|value| K::Filter::from_bounds(value.bounds())));
    let terms = on_line(&form.rows, line, &zero, |&a, &b, &c| a * b + c);
    if horner(&terms, unit).sign().is_some_and(|sign| sign != Sign::Zero) {
        return true;
    }
    // Where the floats are sharp, longer numbers would fare no better. A needless "no" only halves a chord.
    if terms.first().map(|term| term.bounds()).is_some_and(|Bounds { lo, hi }| 16.0 * (hi - lo) < lo.abs()) {
        return false;
    }
    let rows: Vec<Vec<_>> = form.exact.coefficients().map(|row| row.balls(precision)).collect();
    let line = [centre, half].map(|vector| vector.clone().map(BigBall::exact));
    let terms = on_line(&rows, line, &BigBall::from_i64(0), |a, b, c| a.mul(b, precision).add(c, precision));
    let unit = BigBall::from_interval(&Interval { lo: Dyadic::from_i64(-1), hi: Dyadic::from_i64(1) });
    unit.horner(&terms, precision).is_nonzero()
}

impl<'a, K: Kernel> Canvas<'a, K> {
    fn new(view: &Rect, tolerance: f64, shear: i32, control: &'a Control) -> Result<Self> {
        let exact = |value: f64| {
            Dyadic::<K::Integer>::from_f64(value)
                .ok_or_else(|| Error::invalid("the view and the tolerance must be finite"))
        };
        let size = exact(tolerance)?
            .size()
            .filter(|_| tolerance > 0.0)
            .ok_or_else(|| Error::invalid("the tolerance must be positive"))?;
        // Shearing back stretches no distance by more than 1 + |shear|.
        let scale = size - 1 - i64::from((shear.unsigned_abs() + 1).next_power_of_two().ilog2());
        let (bottom, top, spare) = (exact(view.min.y)?, exact(view.max.y)?, Dyadic::power_of_two(scale));
        let [a, b] = [&bottom, &top].map(|y| y * &Dyadic::from_i64(shear.into()));
        let min = [&exact(view.min.x)? - (&a).max(&b), bottom].map(|end| &end - &spare);
        let max = [&exact(view.max.x)? - (&a).min(&b), top].map(|end| &end + &spare);
        Ok(Self { min, max, scale, tolerance: tolerance / f64::from(shear.unsigned_abs() + 1), shear, control })
    }

    fn node(&self, point: &Point<K>) -> Result<Node<K>> {
        // The floor on a grid depends on the point alone, unlike the intervals around it.
        let place = self.scale - 4;
        let x = floor(
            place,
            |bits| point.x().enclose(bits, self.control),
            |at| point.x().compare(&Abscissa::from_rational(at), self.control),
        )?;
        let y = floor(place, |bits| point.enclose_y(bits, self.control), |at| point.compare_y(&at, self.control))?;
        Ok(Node { x: point.x().clone(), near: [x, y] })
    }

    fn node_between(&self, branch: &Branch<K>, lo: Option<&Abscissa<K>>, hi: Option<&Abscissa<K>>) -> Result<Node<K>> {
        self.node(&point_over(branch, &Abscissa::sample(lo, hi, self.control)?, self.control)?)
    }

    fn output(&self, [x, y]: &Vector<K::Integer>) -> Point2 {
        let x = x + &(y * &Dyadic::from_i64(self.shear.into()));
        Point2 { x: x.to_f64().clamp(f64::MIN, f64::MAX), y: y.to_f64().clamp(f64::MIN, f64::MAX) }
    }

    /// Whether the chord will do for the monotone piece between two nodes.
    fn is_flat(&self, branch: &Branch<K>, a: &Vector<K::Integer>, b: &Vector<K::Integer>) -> bool {
        let hidden = |axis: usize| {
            [a, b].iter().all(|end| end[axis] < self.min[axis]) || [a, b].iter().all(|end| end[axis] > self.max[axis])
        };
        let chord = [&b[0] - &a[0], &b[1] - &a[1]];
        let thin = |side: &Dyadic<K::Integer>| side.size().is_none_or(|size| size < self.scale);
        if hidden(0) || hidden(1) || chord.iter().any(thin) {
            return true;
        }
        // Far ends would be rounded, or cut to the range of floats, by more than the tolerance.
        let reach = a.iter().chain(b).filter_map(Dyadic::size).max().unwrap_or(0);
        if reach
            > (self.scale + 48)
                .max(self.min.iter().chain(&self.max).filter_map(Dyadic::size).max().unwrap_or(0) + 1)
                .min(1024)
        {
            return false;
        }
        // Both sides of the box exceed half the tolerance. The offset is between a quarter and 0.71 of it, and the
        // parallels reach past the chord by as much, which covers the error of the nodes.
        let size = chord.iter().filter_map(Dyadic::size).max().unwrap_or(0);
        let along = chord.clone().map(|side| side.scaled(self.scale - 1 - size));
        let half = [0, 1].map(|axis| &chord[axis].clone().scaled(-1) + &along[axis]);
        let (middle, normal) = ([a[0].midpoint(&b[0]), a[1].midpoint(&b[1])], [-along[1].clone(), along[0].clone()]);
        let precision = 96 + (reach - self.scale).max(0) as u64;
        let centres =
            [[0, 1].map(|axis| &middle[axis] + &normal[axis]), [0, 1].map(|axis| &middle[axis] - &normal[axis])];
        centres.iter().all(|centre| is_clear(&branch.curve.form, centre, &half, precision))
    }

    /// A node beyond which a monotone piece that runs off to `end` stays out of view. `inner` is its other end.
    fn last_node(
        &self,
        branch: &Branch<K>,
        end: End<&Point<K>>,
        inner: Option<&Abscissa<K>>,
        to_right: bool,
    ) -> Result<Node<K>> {
        let mut inner = inner.cloned();
        if let End::Left | End::Right = end {
            let edge = Abscissa::from_rational(if to_right { &self.max[0] } else { &self.min[0] }.clone().into());
            let further = |x: &Abscissa<K>| Ok::<bool, Error>(x.compare(&edge, self.control)?.is_gt() == to_right);
            if !inner.as_ref().map_or(Ok(false), further)? {
                inner = Some(edge);
            }
        }
        loop {
            self.control.check()?;
            let (lo, hi) = if to_right { (inner.as_ref(), x_of(end)) } else { (x_of(end), inner.as_ref()) };
            let node = self.node_between(branch, lo, hi)?;
            match end {
                End::Bottom(_) if node.near[1] >= self.min[1] => inner = Some(node.x),
                End::Top(_) if node.near[1] <= self.max[1] => inner = Some(node.x),
                _ => return Ok(node),
            }
        }
    }

    fn along_branch(&self, branch: &Branch<K>, [from, to]: [End<&Point<K>>; 2]) -> Result<Vec<Point2>> {
        let control = self.control;
        let turns = branch.curve.horizontal_events(control)?;
        let place = |end: End<&Point<K>>| {
            x_of(end).map(|x| Position::search(turns, |turn| x.compare(turn, control))).transpose()
        };
        let range = place(from)?.map_or(0, |at| at.right())..place(to)?.map_or(turns.len(), |at| at.left());
        let mut nodes =
            turns[range].iter().map(|x| self.node(&point_over(branch, x, control)?)).collect::<Result<Vec<_>>>()?;
        let first = match from {
            End::Point(point) => self.node(point)?,
            _ => self.last_node(branch, from, nodes.first().map(|node| &node.x).or(x_of(to)), false)?,
        };
        nodes.insert(0, first);
        nodes.push(match to {
            End::Point(point) => self.node(point)?,
            _ => self.last_node(branch, to, nodes.last().map(|node| &node.x), true)?,
        });

        nodes.reverse();
        let (mut done, exact) = (Vec::new(), OnBranch { canvas: self, branch });
        let mut chords = branch.curve.form.floats().map(|floats| {
            let view = [&self.min, &self.max].map(rounded);
            Chords { floats, exact: &exact, view, tolerance: self.tolerance, work: Default::default() }
        });
        while let Some(current) = nodes.pop() {
            done.push(self.output(&current.near));
            while let Some(next) = nodes.last() {
                control.check()?;
                let ends = [&current.near, &next.near].map(rounded);
                if let Some(chords) = chords.as_mut().filter(|chords| ends.iter().all(|&end| chords.resolves(end))) {
                    let places = chords.between(ends, control)?;
                    done.extend(places.into_iter().map(|[x, y]| Point2 { x: x + f64::from(self.shear) * y, y }));
                    break;
                }
                if self.is_flat(branch, &current.near, &next.near) {
                    break;
                }
                nodes.push(self.node_between(branch, Some(&current.x), Some(&next.x))?);
            }
        }
        Ok(done)
    }

    fn along_vertical(&self, [from, to]: [End<&Point<K>>; 2]) -> Result<Vec<Vector<K::Integer>>> {
        let near = |end: End<&Point<K>>| end.abscissa().map(|point| self.node(point)).transpose();
        let (Some(Node { near: mut bottom, .. }), Some(Node { near: mut top, .. })) = (near(from)?, near(to)?) else {
            return Err(Error::invalid("a vertical arc has no end at the far left or right"));
        };
        let spare = Dyadic::power_of_two(self.scale);
        if from.finite().is_none() {
            bottom[1] =
                &(if to.finite().is_some() { (&top[1]).min(&self.min[1]) } else { &self.min[1] }).clone() - &spare;
        }
        if to.finite().is_none() {
            top[1] = (&bottom[1]).max(&self.max[1]) + &spare;
        }
        Ok(vec![bottom, top])
    }
}

fn rounded<I: Integer>(vector: &Vector<I>) -> Place {
    vector.each_ref().map(|value| value.bounds().lo)
}

struct OnBranch<'a, K: Kernel> {
    canvas: &'a Canvas<'a, K>,
    branch: &'a Branch<K>,
}

impl<K: Kernel> Exact for OnBranch<'_, K> {
    fn height(&self, x: f64) -> Result<f64> {
        let point = point_over(self.branch, &Abscissa::from_rational(x.into_rational()?), self.canvas.control)?;
        Ok(self.canvas.node(&point)?.near[1].to_f64())
    }

    fn is_clear(&self, ends: [Place; 2]) -> bool {
        let [[Some(x0), Some(y0)], [Some(x1), Some(y1)]] = ends.map(|end| end.map(Dyadic::from_f64)) else {
            return false;
        };
        let (centre, half) = ([x0.midpoint(&x1), y0.midpoint(&y1)], [&x1 - &x0, &y1 - &y0].map(|side| side.scaled(-1)));
        is_clear(&self.branch.curve.form, &centre, &half, 128)
    }
}

#[inline(never)]
pub(super) fn flatten<K: Kernel>(
    arc: &AlgebraicArc<K>,
    ends: [End<&Point<K>>; 2],
    view: &Rect,
    tolerance: f64,
    control: &Control,
) -> Result<Vec<Point2>> {
    let shear =
        arc.0.branch.as_ref().map(|branch| branch.curve.shear).or(arc.start().abscissa().map(|point| point.0.shear));
    let canvas = Canvas::<K>::new(view, tolerance, shear.unwrap_or(0), control)?;
    let mut polyline = match &arc.0.branch {
        Some(branch) => canvas.along_branch(branch, ends)?,
        None => canvas.along_vertical(ends)?.iter().map(|place| canvas.output(place)).collect(),
    };
    // Edges that share a vertex share its floats.
    for (end, at) in ends.into_iter().zip([0, polyline.len() - 1]) {
        if let End::Point(point) = end {
            let Point2 { x, y } = point.approximate(control)?;
            polyline[at] = Point2 { x: x.clamp(f64::MIN, f64::MAX), y: y.clamp(f64::MIN, f64::MAX) };
        }
    }
    Ok(polyline)
}
