//! From path commands to curves.

use std::f64::consts::{FRAC_PI_4, TAU};

use svgtypes::PathSegment;

use super::affine::{Affine, Checked, Place, difference, dot, exact, quotient, rounded, sum, whole};
use crate::family::{Curve, Shape};
use crate::number::{BigInt, Integer, Rational, Ring, Sign};
use crate::polynomial::{Poly, Poly2};

/// Draws in an element's own coordinates, and keeps the curves in those of the drawing.
pub(super) struct Pen<'a, I> {
    transform: &'a Affine<I>,
    pub curves: Vec<Curve<I>>,
    /// The segments that close its open subpaths, when they are filled.
    pub closures: Vec<Curve<I>>,
    start: Place<I>,
    at: Place<I>,
    /// The degree of the last curve and its last control point but one, which a smooth curve mirrors.
    handle: Option<(usize, Place<I>)>,
}

/// The square root of a number that is not negative: exact if it is rational, and to 40 bits if not.
fn square_root<I: Integer>(value: &Rational<I>) -> Rational<I> {
    let (top, bottom): (BigInt, BigInt) = (value.numerator().convert(), value.denominator().convert());
    let roots = (top.sqrt(), bottom.sqrt());
    if roots.0.pow(2) == top && roots.1.pow(2) == bottom {
        return Rational::reduced(roots.0.convert(), roots.1.convert());
    }
    let shift = 40 + bottom.bits().saturating_sub(top.bits()) / 2;
    Rational::reduced(((top << (2 * shift)) / bottom).sqrt().convert(), I::from_i64(1).shifted(shift as i64))
}

impl<'a, I: Integer> Pen<'a, I> {
    /// The transform has an inverse.
    pub fn new(transform: &'a Affine<I>) -> Self {
        Self { transform, curves: Vec::new(), closures: Vec::new(), start: whole(0, 0), at: whole(0, 0), handle: None }
    }

    fn segment_to(&self, to: &Place<I>) -> Option<Curve<I>> {
        let ends = (self.at != *to).then(|| [&self.at, to].map(|place| self.transform.apply(place)));
        ends.map(|[from, to]| Curve { shape: Shape::Segment(from, to) })
    }

    /// Ends the subpath.
    pub fn lift(&mut self) {
        self.closures.extend(self.segment_to(&self.start));
    }

    pub fn move_to(&mut self, to: Place<I>) {
        self.lift();
        (self.start, self.at) = (to.clone(), to);
    }

    pub fn line_to(&mut self, to: Place<I>) {
        self.curves.extend(self.segment_to(&to));
        self.at = to;
    }

    pub fn close(&mut self) {
        self.line_to(self.start.clone());
    }

    /// A Bézier curve with at least two more control points.
    fn curve_to(&mut self, controls: &[Place<I>]) {
        if controls.iter().any(|control| *control != self.at) {
            let all = std::iter::once(&self.at).chain(controls).map(|place| self.transform.apply(place));
            self.curves.push(Curve { shape: Shape::Bezier(all.collect()) });
        }
        self.handle = Some((controls.len(), controls[controls.len() - 2].clone()));
        self.at = controls[controls.len() - 1].clone();
    }

    /// An arc of an ellipse with positive radii, as in appendix B.2 of SVG 2. Its ends are exact.
    pub fn arc_to(&mut self, radii: Place<I>, degrees: f64, large: bool, sweep: bool, to: Place<I>) -> Checked<()> {
        if self.at == to {
            return Ok(());
        }
        // In the coordinates that `frame` starts from, the ellipse is a circle of radius 1, or more if that is too small.
        let turn = if radii[0] == radii[1] { Affine::identity() } else { Affine::rotation(degrees)? };
        let frame = turn.after(&Affine::scaling(radii));
        let inverse = frame.inverse()?;
        let (from, end) = (inverse.apply(&self.at), inverse.apply(&to));
        let half = difference(&end, &from).map(|entry| &entry * &Rational::reduced(I::from_i64(1), I::from_i64(2)));
        let excess = &quotient(&Rational::from_i64(1), &dot(&half, &half))? - &Rational::from_i64(1);
        let distance = square_root(&excess.max(Rational::from_i64(0)));
        let distance = if large == sweep { -distance } else { distance };
        // Whatever the rounding, this point is as far from one end as from the other.
        let centre = sum(&sum(&from, &half), &[-(&half[1] * &distance), &half[0] * &distance]);
        let radius = difference(&from, &centre);
        let outer = self.transform.after(&frame);
        if let Some(scale) = outer.squared_scale() {
            let shape = Shape::CircularArc {
                centre: outer.apply(&centre),
                radius_squared: &scale * &dot(&radius, &radius),
                from: outer.apply(&from),
                to: outer.apply(&end),
                clockwise: sweep == (outer.determinant().sign() == Sign::Negative),
            };
            self.curves.push(Curve { shape });
            self.at = to;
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
            self.curve_to(&controls.map(|place| frame.apply(&place)));
            here = next;
        }
        self.handle = None;
        Ok(())
    }

    /// A whole ellipse with positive radii, exactly.
    pub fn ellipse(&mut self, centre: Place<I>, radii: Place<I>) -> Checked<()> {
        let frame = self.transform.after(&Affine { offset: centre, ..Affine::scaling(radii) });
        let shape = if let Some(radius_squared) = frame.squared_scale() {
            Shape::Circle { centre: frame.offset, radius_squared }
        } else {
            let Affine { rows: [[a, b], [c, d]], offset: [e, f] } = &frame.inverse()?;
            let (entries, denominator) = Rational::common_denominator([e, a, b, f, c, d]);
            let form = |row: &[I]| Poly::new(vec![Poly::new(row[..2].to_vec()), Poly::constant(row[2].clone())]);
            let one: Poly2<I> = Poly::constant(Poly::constant(denominator));
            Shape::Polynomial(form(&entries[..3]).power(2) + form(&entries[3..]).power(2) - one.power(2))
        };
        self.curves.push(Curve { shape });
        Ok(())
    }

    pub fn command(&mut self, command: PathSegment) -> Checked<()> {
        let origin = if command.is_abs() { whole(0, 0) } else { self.at.clone() };
        let place = |x: f64, y: f64| -> Checked<Place<I>> { Ok(sum(&origin, &[exact(x)?, exact(y)?])) };
        let (at, handle) = (self.at.clone(), self.handle.take());
        let mirrored = |wanted: usize| match &handle {
            Some((degree, handle)) if *degree == wanted => sum(&at, &difference(&at, handle)),
            _ => at.clone(),
        };
        match command {
            PathSegment::MoveTo { x, y, .. } => self.move_to(place(x, y)?),
            PathSegment::LineTo { x, y, .. } => self.line_to(place(x, y)?),
            PathSegment::HorizontalLineTo { x, .. } => self.line_to([&origin[0] + &exact(x)?, at[1].clone()]),
            PathSegment::VerticalLineTo { y, .. } => self.line_to([at[0].clone(), &origin[1] + &exact(y)?]),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                self.curve_to(&[place(x1, y1)?, place(x2, y2)?, place(x, y)?]);
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                self.curve_to(&[mirrored(3), place(x2, y2)?, place(x, y)?]);
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => self.curve_to(&[place(x1, y1)?, place(x, y)?]),
            PathSegment::SmoothQuadratic { x, y, .. } => self.curve_to(&[mirrored(2), place(x, y)?]),
            PathSegment::EllipticalArc { rx, ry, x, y, .. } if rx == 0.0 || ry == 0.0 => self.line_to(place(x, y)?),
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                self.arc_to([exact(rx.abs())?, exact(ry.abs())?], x_axis_rotation, large_arc, sweep, place(x, y)?)?;
            }
            PathSegment::ClosePath { .. } => self.close(),
        }
        Ok(())
    }
}
