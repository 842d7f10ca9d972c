//! Curves whose numbers may be irrational. The algebraic family sees every curve in this form.

use std::borrow::Cow;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::curve::{Curve, Irrational, Place, Shape, check_weights, place};
use crate::number::{Integer, IntoRational, Rational, Ring, Sign};
use crate::real::{FieldPoly, FieldPoly2, Number};
use crate::{Control, Error, Result};

/// A point with coordinates in one number field.
pub(crate) type Spot<I> = [Number<I>; 2];

/// A [`Shape`] with all its numbers in one field.
#[derive(Clone, Debug)]
pub(crate) enum Figure<I: Integer> {
    Polynomial(FieldPoly2<I>),
    Clipped {
        polynomial: FieldPoly2<I>,
        min: Place<I>,
        max: Place<I>,
    },
    Root {
        polynomial: FieldPoly2<I>,
        index: usize,
        from: Rational<I>,
        to: Rational<I>,
    },
    /// A piece of the line through two points, which stops at each or runs on. Those of a segment may coincide.
    Straight {
        through: [Spot<I>; 2],
        stops: [bool; 2],
    },
    Circle {
        centre: Spot<I>,
        radius_squared: Number<I>,
    },
    /// Between two `ends`, in the order in which it runs.
    Arc {
        centre: Spot<I>,
        radius_squared: Number<I>,
        ends: [Spot<I>; 2],
        clockwise: bool,
    },
    /// Control points in homogeneous coordinates.
    Bezier(Vec<[Number<I>; 3]>),
    /// The numerator and the denominator of x and of y, for all real parameters. No denominator is zero.
    Parametric([[FieldPoly<I>; 2]; 2]),
}

/// What an [`Irrational`] holds.
pub(super) struct Typed<I: Integer> {
    pub figure: Figure<I>,
    /// The keyword and the numbers of its line in a curve file, unless it is given by a polynomial.
    pub line: Option<(&'static str, Vec<Number<I>>)>,
}

impl Irrational {
    pub(super) fn typed<I: Integer>(&self) -> &Typed<I> {
        self.typed.downcast_ref().expect("a curve keeps its integer type")
    }
}

impl<I: Integer> Shape<I> {
    pub(crate) fn figure(&self) -> Cow<'_, Figure<I>> {
        let spot = |place: &Place<I>| place.each_ref().map(Number::from_rational);
        let straight = |a, b, stops| Figure::Straight { through: [spot(a), spot(b)], stops };
        Cow::Owned(match self {
            Self::Irrational(irrational) => return Cow::Borrowed(&irrational.typed().figure),
            Self::Polynomial(polynomial) => Figure::Polynomial(polynomial.clone().into()),
            Self::Clipped { polynomial, min, max } => {
                Figure::Clipped { polynomial: polynomial.clone().into(), min: min.clone(), max: max.clone() }
            }
            Self::Root { polynomial, index, from, to } => Figure::Root {
                polynomial: polynomial.clone().into(),
                index: *index,
                from: from.clone(),
                to: to.clone(),
            },
            Self::Segment(a, b) => straight(a, b, [true, true]),
            Self::Ray(a, b) => straight(a, b, [true, false]),
            Self::Line(a, b) => straight(a, b, [false, false]),
            Self::Circle { centre, radius_squared } => {
                Figure::Circle { centre: spot(centre), radius_squared: Number::from_rational(radius_squared) }
            }
            Self::CircularArc { centre, radius_squared, from, to, clockwise } => {
                let (radius_squared, ends) = (Number::from_rational(radius_squared), [spot(from), spot(to)]);
                Figure::Arc { centre: spot(centre), radius_squared, ends, clockwise: *clockwise }
            }
            Self::Bezier(_) | Self::RationalBezier(_) => {
                let controls = self.weighted_controls().unwrap_or_default();
                Figure::Bezier(controls.iter().map(|control| control.each_ref().map(Number::from_rational)).collect())
            }
        })
    }
}

impl<I: Integer> Figure<I> {
    /// The arc from one point through a second to a third.
    pub(super) fn arc_through([from, through, to]: [Spot<I>; 3], control: &Control) -> Result<Self> {
        let [u, v] = [&through, &to].map(|point| [&point[0] - &from[0], &point[1] - &from[1]]);
        let norm = |w: &Spot<I>| &w[0] * &w[0] + &w[1] * &w[1];
        let turn = &u[0] * &v[1] - &u[1] * &v[0];
        if turn.is_zero() {
            return Err(Error::invalid("the three points of a circular arc are on one line"));
        }
        // The centre c, relative to `from`, solves 2 c·u = |u|² and 2 c·v = |v|².
        let (scale, uu, vv) = ((&turn + &turn).inverse(control)?, norm(&u), norm(&v));
        let offset = [&uu * &v[1] - &vv * &u[1], &vv * &u[0] - &uu * &v[0]].map(|entry| &entry * &scale);
        let centre = [&from[0] + &offset[0], &from[1] + &offset[1]];
        Ok(Self::Arc {
            centre,
            radius_squared: norm(&offset),
            ends: [from, to],
            clockwise: turn.sign() == Sign::Negative,
        })
    }

    /// That of a line in a curve file, whose numbers are in one field.
    fn of_line(keyword: &str, numbers: &[Number<I>], control: &Control) -> Result<Self> {
        let spot = |at: usize| [numbers[2 * at].clone(), numbers[2 * at + 1].clone()];
        match (keyword, numbers) {
            ("ray" | "line", [a, b, c, d]) if (a, b) == (c, d) => {
                Err(Error::invalid(format!("a {keyword} needs two different points")))
            }
            ("segment" | "ray" | "line", [_, _, _, _]) => {
                Ok(Self::Straight { through: [spot(0), spot(1)], stops: [keyword != "line", keyword == "segment"] })
            }
            ("circle", [_, _, radius]) if radius.sign() == Sign::Negative => {
                Err(Error::invalid(format!("the radius {radius} is negative")))
            }
            ("circle", [_, _, radius]) => Ok(Self::Circle { centre: spot(0), radius_squared: radius * radius }),
            ("arc", [_, _, _, _, _, _]) => Self::arc_through([0, 1, 2].map(spot), control),
            ("bezier", [_, ..]) if let (controls, []) = numbers.as_chunks() => {
                Ok(Self::Bezier(controls.iter().map(|[x, y]| [x.clone(), y.clone(), Number::from_i64(1)]).collect()))
            }
            ("rational", [_, ..]) if let (controls, []) = numbers.as_chunks() => {
                check_weights(&Vec::from_iter(controls.iter().map(|[_, _, weight]| weight.clone())))?;
                let weighted = |[x, y, weight]: &[Number<I>; 3]| match weight.sign() {
                    Sign::Zero => [x.clone(), y.clone(), weight.clone()],
                    _ => [x * weight, y * weight, weight.clone()],
                };
                Ok(Self::Bezier(controls.iter().map(weighted).collect()))
            }
            ("bezier" | "rational", []) => Err(Error::invalid("a Bézier curve needs a control point")),
            _ => Err(Error::invalid(format!("`{keyword}` does not take {} numbers", numbers.len()))),
        }
    }

    /// The same as a shape, if that can hold its numbers.
    pub(super) fn to_shape(&self) -> Option<Shape<I>> {
        let place = |[x, y]: &Spot<I>| Some([x.to_rational()?, y.to_rational()?]);
        Some(match self.clone() {
            Self::Polynomial(polynomial) => Shape::Polynomial(polynomial.rational()?.clone()),
            Self::Clipped { polynomial, min, max } => {
                Shape::Clipped { polynomial: polynomial.rational()?.clone(), min, max }
            }
            Self::Root { polynomial, index, from, to } => {
                Shape::Root { polynomial: polynomial.rational()?.clone(), index, from, to }
            }
            Self::Straight { through: [a, b], stops } => match stops {
                [true, true] => Shape::Segment(place(&a)?, place(&b)?),
                [true, false] => Shape::Ray(place(&a)?, place(&b)?),
                _ => Shape::Line(place(&a)?, place(&b)?),
            },
            Self::Circle { centre, radius_squared } => {
                Shape::Circle { centre: place(&centre)?, radius_squared: radius_squared.to_rational()? }
            }
            Self::Arc { centre, radius_squared, ends: [from, to], clockwise } => {
                let (centre, radius_squared) = (place(&centre)?, radius_squared.to_rational()?);
                Shape::CircularArc { centre, radius_squared, from: place(&from)?, to: place(&to)?, clockwise }
            }
            Self::Bezier(_) | Self::Parametric(_) => return None,
        })
    }
}

/// A polynomial as text in t. The x in a `Root(…)` stays.
fn in_t<I: Integer>(polynomial: &FieldPoly<I>) -> String {
    let text = polynomial.to_string();
    let rename = |part: &str| {
        let (outside, root) = part.split_at(part.find("Root(").unwrap_or(part.len()));
        outside.replace('x', "t") + root
    };
    text.split_inclusive(')').map(rename).collect()
}

impl<I: Integer> Curve<I> {
    fn of_typed(typed: Typed<I>, text: impl FnOnce() -> String) -> Self {
        let shape = typed.figure.to_shape();
        let irrational =
            || Shape::Irrational(Irrational { text: text().into(), typed: AssertUnwindSafe(Arc::new(typed)) });
        Self { shape: shape.unwrap_or_else(irrational) }
    }

    /// The real zero set of a [`RealPoly2`](crate::real::RealPoly2) or a [`Poly2`](crate::polynomial::Poly2) other than
    /// zero.
    pub fn from_polynomial(polynomial: impl Into<FieldPoly2<I>>) -> Result<Self> {
        let polynomial = polynomial.into().cleared();
        Self::polynomial(polynomial.top_part().clone())?.with_polynomial(polynomial)
    }

    /// The points that real t reach on (x(t), y(t)), where each coordinate is a numerator and a denominator. The curve is
    /// closed: it also has the point that they may only approach, as a circle's parametrisation does for large t.
    ///
    /// ```
    /// use zeroset::family::Curve;
    /// use zeroset::polynomial::Poly;
    ///
    /// let quotient = |top: &[i64]| [<Poly>::from_i64s(top), Poly::from_i64s(&[1, 0, 1])];
    /// let circle: Curve = Curve::parametric(quotient(&[1, 0, -1]), quotient(&[0, 2]))?;
    /// assert_eq!(circle, "((1 - t^2)/(1 + t^2), 2t/(1 + t^2))".parse()?);
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn parametric<P: Into<FieldPoly<I>>>(x: [P; 2], y: [P; 2]) -> Result<Self> {
        Self::of_quotients([x, y].map(|parts| parts.map(Into::into)), &Control::new())
    }

    pub(crate) fn of_quotients(mut quotients: [[FieldPoly<I>; 2]; 2], control: &Control) -> Result<Self> {
        if quotients.iter().any(|[_, denominator]| denominator.is_zero()) {
            return Err(Error::invalid("division by zero"));
        }
        let written = |[top, bottom]: &[FieldPoly<I>; 2]| {
            if *bottom == FieldPoly::from_i64(1) { in_t(top) } else { format!("({})/({})", in_t(top), in_t(bottom)) }
        };
        let text = format!("({}, {})", written(&quotients[0]), written(&quotients[1]));
        FieldPoly::unify(quotients.as_flattened_mut(), control)?;
        Ok(Self::of_typed(Typed { figure: Figure::Parametric(quotients), line: None }, || text))
    }

    /// A curve that is given by a polynomial, with another in its place, which is not zero.
    pub(crate) fn with_polynomial(self, polynomial: FieldPoly2<I>) -> Result<Self> {
        polynomial.admit()?;
        let (polynomial, line) = (polynomial.cleared(), self.to_string());
        let prefix = line.find(" of ").map_or("", |at| &line[..at + " of ".len()]);
        let figure = match (self.shape, polynomial.clone()) {
            (Shape::Clipped { min, max, .. }, polynomial) => Figure::Clipped { polynomial, min, max },
            (Shape::Root { index, from, to, .. }, polynomial) => Figure::Root { polynomial, index, from, to },
            (_, polynomial) => Figure::Polynomial(polynomial),
        };
        Ok(Self::of_typed(Typed { figure, line: None }, || format!("{prefix}{polynomial} = 0")))
    }

    /// The circular arc that runs `from` one point `through` a second `to` a third. They must not be on one line.
    pub fn circular_arc<T: IntoRational<I>>(from: (T, T), through: (T, T), to: (T, T)) -> Result<Self> {
        let numbers = [place(from)?, place(through)?, place(to)?];
        Self::from_numbers("arc", numbers.as_flattened().iter().map(Number::from_rational).collect(), &Control::new())
    }

    /// The curve of a line in a curve file, by its keyword and its numbers.
    pub(crate) fn from_numbers(keyword: &'static str, numbers: Vec<Number<I>>, control: &Control) -> Result<Self> {
        let mut unified = numbers.clone();
        Number::unify(&mut unified, control)?;
        let figure = Figure::of_line(keyword, &unified, control)?;
        let rationals: Option<Vec<Rational<I>>> = numbers.iter().map(Number::to_rational).collect();
        match (keyword, rationals) {
            ("bezier", Some(all)) => Self::bezier(all.as_chunks().0.iter().map(|[x, y]| (x, y))),
            ("rational", Some(all)) => {
                Self::rational_bezier(all.as_chunks().0.iter().map(|[x, y, weight]| ((x, y), weight)))
            }
            _ => {
                let append = |text: String, number: &Number<I>| text + " " + &number.to_string().replace(' ', "");
                let typed = Typed { figure, line: Some((keyword, numbers.clone())) };
                Ok(Self::of_typed(typed, || numbers.iter().fold(keyword.into(), append)))
            }
        }
    }
}
