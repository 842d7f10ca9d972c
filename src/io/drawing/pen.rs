//! From lines, curves and arcs to an outline.

use super::affine::{Affine, Place, dot, sum, whole};
use crate::family::Conic;
use crate::number::{BigInt, Integer, Rational, Sign};
use crate::path::{Bow, Number, Path, Point, Typed, Verb, converted, to_point};

fn converted_place<I: Integer>(place: &Place<I>) -> Place<BigInt> {
    place.each_ref().map(converted)
}

/// A transform, made ready for many points.
#[derive(Debug)]
pub(super) struct Frame<I> {
    pub affine: Affine<I>,
    pub is_invertible: bool,
    /// Whether it at most shifts, mirrors or swaps the axes.
    keeps_digits: bool,
    /// The rows with their offsets, unless it is the identity.
    rows: Option<[[Number; 3]; 2]>,
}

impl<I: Integer> Frame<I> {
    pub fn new(affine: Affine<I>) -> Self {
        let row = |axis: usize| [&affine.rows[axis][0], &affine.rows[axis][1], &affine.offset[axis]];
        let rows =
            (affine != Affine::identity()).then(|| [0, 1].map(|axis| row(axis).map(|entry| entry.clone().into())));
        let is_unit = |entry: &Rational<I>| entry.numerator().bit_length() < 2 && entry.denominator().bit_length() < 2;
        let keeps_digits = affine.rows.as_flattened().iter().all(is_unit);
        Self { is_invertible: affine.determinant().sign() != Sign::Zero, keeps_digits, affine, rows }
    }

    fn apply(&self, point: &Point) -> Point {
        let image = |[a, b, offset]: &[Number; 3]| a.times(&point[0]).plus(&b.times(&point[1])).plus(offset);
        self.rows.as_ref().map_or_else(|| point.clone(), |rows| rows.each_ref().map(image))
    }

    fn apply_to_bow(&self, mut bow: Bow) -> Bow {
        if self.rows.is_some() {
            let Affine { rows, offset } = &self.affine;
            let (rows, offset) = (rows.each_ref().map(converted_place), converted_place(offset));
            let turned = |place: &Place<_>| rows.each_ref().map(|row| dot(row, place));
            let Conic { from, to, side, .. } = &mut bow.conic;
            (*from, *to, *side) = (sum(&turned(from), &offset), sum(&turned(to), &offset), turned(side));
            bow.typed = bow.typed.filter(|_| rows == Affine::identity().rows);
        }
        bow
    }
}

/// Draws in an element's own coordinates, and keeps the path in those of the drawing.
pub(super) struct Pen<'a, I> {
    frame: &'a Frame<I>,
    pub path: Path,
    /// How many curves it has drawn.
    pub count: u64,
    /// Whether the subpath has a curve yet.
    is_down: bool,
    start: Point,
    pub at: Point,
    /// The verb of the last curve and its last control point but one, which a smooth curve mirrors.
    pub handle: Option<(Verb, Point)>,
}

impl<'a, I: Integer> Pen<'a, I> {
    /// The transform has an inverse.
    pub fn new(frame: &'a Frame<I>) -> Self {
        let (start, at) = ([Number::ZERO; 2], [Number::ZERO; 2]);
        let mut path = Path::new();
        path.is_derived = !frame.keeps_digits;
        Self { frame, path, count: 0, is_down: false, start, at, handle: None }
    }

    /// Counts a curve that starts here, and begins the subpath if it is the first.
    #[inline]
    fn lower(&mut self) {
        if !std::mem::replace(&mut self.is_down, true) {
            self.path.push(Verb::Move, [self.frame.apply(&self.at)]);
        }
        self.count += 1;
    }

    /// Draws from here by way of `points`, unless all of them are here.
    #[inline]
    fn step(&mut self, verb: Verb, points: &[Point]) {
        if points.iter().any(|point| *point != self.at) {
            self.lower();
            self.path.push(verb, points.iter().map(|point| self.frame.apply(point)));
            self.at = points[points.len() - 1].clone();
        }
    }

    pub fn move_to(&mut self, to: Point) {
        (self.start, self.at, self.is_down) = (to.clone(), to, false);
    }

    pub fn line_to(&mut self, to: Point) {
        self.step(Verb::Line, &[to]);
    }

    pub fn close(&mut self) {
        if self.is_down {
            self.count += u64::from(self.at != self.start);
            self.path.close();
        }
        self.move_to(self.start.clone());
    }

    /// A Bézier curve with two or three more control points.
    pub fn curve_to(&mut self, controls: &[Point]) {
        let verb = if controls.len() == 2 { Verb::Quadratic } else { Verb::Cubic };
        self.step(verb, controls);
        self.handle = Some((verb, controls[controls.len() - 2].clone()));
    }

    /// An arc of an ellipse, as in SVG.
    pub fn arc_to(&mut self, typed: Typed, large: bool, sweep: bool, to: Point) {
        if self.at != to {
            self.bow_to(Bow::new([&self.at, &to], typed, large, sweep), to);
        }
    }

    fn bow_to(&mut self, bow: Bow, to: Point) {
        self.lower();
        self.path.push_bow(self.frame.apply_to_bow(bow), self.frame.apply(&to));
        self.at = to;
    }

    /// A whole ellipse with positive radii, exactly.
    pub fn ellipse(&mut self, centre: Place<I>, radii: Place<I>) {
        let ([x, y], radii) = (to_point(centre), to_point(radii));
        self.move_to([x.plus(&radii[0]), y.clone()]);
        for (half, to) in [(0, [x.minus(&radii[0]), y]), (1, self.start.clone())] {
            let bow = Bow::new([&self.at, &to], Typed { radii: radii.clone(), degrees: 0.0 }, false, true);
            self.bow_to(Bow { half: Some(half), ..bow }, to);
        }
        self.count -= 1;
        self.close();
    }

    /// A rectangle of a positive size, whose corners may be rounded by positive radii of at most half that size.
    pub fn rectangle(&mut self, origin: &Place<I>, size: &Place<I>, radii: Option<&Place<I>>) {
        let scaled = |by: &Place<I>, (x, y): (i64, i64)| [0, 1].map(|axis| &by[axis] * &whole(x, y)[axis]);
        // Each corner, and the directions from it to the corners before and after.
        let corners = [
            ((0, 0), (0, 1), (1, 0)),
            ((1, 0), (-1, 0), (0, 1)),
            ((1, 1), (0, -1), (-1, 0)),
            ((0, 1), (1, 0), (0, -1)),
        ];
        for (index, (corner, back, on)) in corners.into_iter().enumerate() {
            let corner = sum(origin, &scaled(size, corner));
            let entry = to_point(radii.map_or_else(|| corner.clone(), |radii| sum(&corner, &scaled(radii, back))));
            if index == 0 {
                self.move_to(entry)
            } else {
                self.line_to(entry)
            }
            if let Some(radii) = radii {
                let typed = Typed { radii: to_point(radii.clone()), degrees: 0.0 };
                self.arc_to(typed, false, true, to_point(sum(&corner, &scaled(radii, on))));
            }
        }
        self.close();
    }
}
