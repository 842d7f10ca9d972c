//! From lines, curves and arcs to an outline.

use std::f64::consts::{FRAC_PI_4, TAU};

use super::affine::{Affine, Checked, Place, difference, dot, exact, quotient, rounded, square_root, sum, whole};
use super::number::{Number, Point, to_place, to_point};
use super::outline::{Outline, Verb};
use crate::family::{Curve, Shape};
use crate::number::{Integer, Rational, Ring, Sign};
use crate::polynomial::{Poly, Poly2};

/// A transform, made ready for many points.
#[derive(Debug)]
pub(super) struct Frame<I> {
    pub affine: Affine<I>,
    pub is_invertible: bool,
    /// The rows with their offsets, unless it is the identity.
    rows: Option<[[Number<I>; 3]; 2]>,
}

impl<I: Integer> Frame<I> {
    pub fn new(affine: Affine<I>) -> Self {
        let row = |axis: usize| [&affine.rows[axis][0], &affine.rows[axis][1], &affine.offset[axis]];
        let rows =
            (affine != Affine::identity()).then(|| [0, 1].map(|axis| row(axis).map(|entry| entry.clone().into())));
        Self { is_invertible: affine.determinant().sign() != Sign::Zero, affine, rows }
    }

    fn apply(&self, point: &Point<I>) -> Point<I> {
        let image = |[a, b, offset]: &[Number<I>; 3]| a.times(&point[0]).plus(&b.times(&point[1])).plus(offset);
        self.rows.as_ref().map_or_else(|| point.clone(), |rows| rows.each_ref().map(image))
    }
}

/// Draws in an element's own coordinates, and keeps the outline in those of the drawing.
pub(super) struct Pen<'a, I> {
    frame: &'a Frame<I>,
    pub outline: Outline<I>,
    /// How many curves it has drawn.
    pub count: u64,
    /// Whether the subpath has a curve yet.
    is_down: bool,
    start: Point<I>,
    pub at: Point<I>,
    /// The verb of the last curve and its last control point but one, which a smooth curve mirrors.
    pub handle: Option<(Verb, Point<I>)>,
}

impl<'a, I: Integer> Pen<'a, I> {
    /// The transform has an inverse.
    pub fn new(frame: &'a Frame<I>) -> Self {
        let (start, at) = ([Number::ZERO; 2], [Number::ZERO; 2]);
        Self { frame, outline: Outline::new(), count: 0, is_down: false, start, at, handle: None }
    }

    /// Draws from here by way of `points`, unless all of them are here.
    fn step(&mut self, verb: Verb, points: &[Point<I>]) {
        if points.iter().all(|point| *point == self.at) {
            return;
        }
        if !std::mem::replace(&mut self.is_down, true) {
            self.outline.verbs.push(Verb::Move);
            self.outline.points.push(self.frame.apply(&self.at));
        }
        self.outline.verbs.push(verb);
        self.outline.points.extend(points.iter().map(|point| self.frame.apply(point)));
        self.at = points[points.len() - 1].clone();
        self.count += 1;
    }

    pub fn move_to(&mut self, to: Point<I>) {
        (self.start, self.at, self.is_down) = (to.clone(), to, false);
    }

    pub fn line_to(&mut self, to: Point<I>) {
        self.step(Verb::Line, &[to]);
    }

    pub fn close(&mut self) {
        self.line_to(self.start.clone());
        self.is_down = false;
    }

    /// A Bézier curve with two or three more control points.
    pub fn curve_to(&mut self, controls: &[Point<I>]) {
        let verb = if controls.len() == 2 { Verb::Quadratic } else { Verb::Cubic };
        self.step(verb, controls);
        self.handle = Some((verb, controls[controls.len() - 2].clone()));
    }

    /// An arc of an ellipse with positive radii, as in appendix B.2 of SVG 2. Its ends are exact.
    pub fn arc_to(&mut self, radii: Place<I>, degrees: f64, large: bool, sweep: bool, to: Place<I>) -> Checked<()> {
        let at = to_place(&self.at);
        if at == to {
            return Ok(());
        }
        // In the coordinates that `frame` starts from, the ellipse is a circle of radius 1, or more if that is too small.
        let turn = if radii[0] == radii[1] { Affine::identity() } else { Affine::rotation(degrees)? };
        let frame = turn.after(&Affine::scaling(radii));
        let inverse = frame.inverse()?;
        let (from, end) = (inverse.apply(&at), inverse.apply(&to));
        let half = difference(&end, &from).map(|entry| &entry * &Rational::reduced(I::from_i64(1), I::from_i64(2)));
        let excess = &quotient(&Rational::from_i64(1), &dot(&half, &half))? - &Rational::from_i64(1);
        let distance = square_root(&excess.max(Rational::from_i64(0)));
        let distance = if large == sweep { -distance } else { distance };
        // Whatever the rounding, this point is as far from one end as from the other.
        let centre = sum(&sum(&from, &half), &[-(&half[1] * &distance), &half[0] * &distance]);
        let radius = difference(&from, &centre);
        let outer = self.frame.affine.after(&frame);
        if let Some(scale) = outer.squared_scale() {
            let shape = Shape::CircularArc {
                centre: outer.apply(&centre),
                radius_squared: &scale * &dot(&radius, &radius),
                from: outer.apply(&from),
                to: outer.apply(&end),
                clockwise: sweep == (outer.determinant().sign() == Sign::Negative),
            };
            self.outline.round.push(Curve { shape });
            self.step(Verb::Arc, &[to_point(to)]);
            return Ok(());
        }
        // From here on the circle is the unit circle, and the arc starts at (1, 0).
        let rows = [[radius[0].clone(), -radius[1].clone()], [radius[1].clone(), radius[0].clone()]];
        let frame = frame.after(&Affine { rows, offset: centre });
        let last = frame.inverse()?.apply(&to);
        let direction = if sweep { 1.0 } else { -1.0 };
        let short = last[1].to_f64().atan2(last[0].to_f64()).abs();
        let angle = if large { TAU - short } else { short };
        let pieces = (angle / FRAC_PI_4 * 0.999).ceil().max(1.0);
        let step = direction * angle / pieces;
        let reach: Rational<I> = exact(f64::from((4.0 / 3.0 * (step / 4.0).tan()) as f32))?;
        let tangent = |place: &Place<I>| [-(&place[1] * &reach), &place[0] * &reach];
        let mut here = whole(1, 0);
        for piece in 1..=pieces as u32 {
            let (sin, cos) = (step * f64::from(piece)).sin_cos();
            let next = if piece == pieces as u32 { last.clone() } else { [rounded(cos)?, rounded(sin)?] };
            let controls = [sum(&here, &tangent(&here)), difference(&next, &tangent(&next)), next.clone()];
            self.curve_to(&controls.map(|place| to_point(frame.apply(&place))));
            here = next;
        }
        self.handle = None;
        Ok(())
    }

    /// A whole ellipse with positive radii, exactly.
    pub fn ellipse(&mut self, centre: Place<I>, radii: Place<I>) -> Checked<()> {
        let frame = self.frame.affine.after(&Affine { offset: centre, ..Affine::scaling(radii) });
        let shape = if let Some(radius_squared) = frame.squared_scale() {
            Shape::Circle { centre: frame.offset, radius_squared }
        } else {
            let Affine { rows: [[a, b], [c, d]], offset: [e, f] } = &frame.inverse()?;
            let (entries, denominator) = Rational::common_denominator([e, a, b, f, c, d]);
            let form = |row: &[I]| Poly::new(vec![Poly::new(row[..2].to_vec()), Poly::constant(row[2].clone())]);
            let one: Poly2<I> = Poly::constant(Poly::constant(denominator));
            Shape::Polynomial(form(&entries[..3]).power(2) + form(&entries[3..]).power(2) - one.power(2))
        };
        self.outline.round.push(Curve { shape });
        self.outline.verbs.push(Verb::Whole);
        self.count += 1;
        Ok(())
    }

    /// A rectangle of a positive size, whose corners may be rounded by positive radii of at most half that size.
    pub fn rectangle(&mut self, origin: &Place<I>, size: &Place<I>, radii: Option<&Place<I>>) -> Checked<()> {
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
                self.arc_to(radii.clone(), 0.0, false, true, sum(&corner, &scaled(radii, on)))?;
            }
        }
        self.close();
        Ok(())
    }
}
