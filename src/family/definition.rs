//! Reading a curve back: as data, and as a line of a curve file.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};

use rustc_hash::{FxBuildHasher, FxHasher};

use super::curve::Place;
use super::figure::{Figure, Typed};
use super::{Curve, Shape};
use crate::Control;
use crate::number::{BigInt, Integer, Rational};
use crate::polynomial::Poly2;
use crate::real::{FieldPoly, FieldPoly2, Number, Real};

/// What a [`Curve`] is, and the numbers that define it. Points are `[x, y]`.
///
/// ```
/// use zeroset::family::{Definition, curves};
///
/// let curve = curves::circular_arc((2, 0), (1, 1), (0, 0))?;
/// let Definition::CircularArc { centre: [x, _], clockwise, .. } = curve.definition() else { panic!() };
/// assert_eq!((x.to_f64(), clockwise), (1.0, false));
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are the arguments of the constructor that each variant names")]
pub enum Definition<'a, I: Integer = BigInt> {
    /// From [`Curve::polynomial`].
    #[non_exhaustive]
    Polynomial { polynomial: &'a Poly2<I> },
    /// From [`Curve::clipped`].
    #[non_exhaustive]
    Clipped { polynomial: &'a Poly2<I>, min: &'a Place<I>, max: &'a Place<I> },
    /// From [`Curve::algebraic_arc`].
    #[non_exhaustive]
    AlgebraicArc { polynomial: &'a Poly2<I>, index: usize, from: &'a Rational<I>, to: &'a Rational<I> },
    /// From [`Curve::segment`].
    #[non_exhaustive]
    Segment { from: &'a Place<I>, to: &'a Place<I> },
    /// From [`Curve::ray`].
    #[non_exhaustive]
    Ray { from: &'a Place<I>, through: &'a Place<I> },
    /// From [`Curve::line`].
    #[non_exhaustive]
    Line { a: &'a Place<I>, b: &'a Place<I> },
    /// From [`Curve::circle`].
    #[non_exhaustive]
    Circle { centre: &'a Place<I>, radius_squared: &'a Rational<I> },
    /// From [`Curve::circular_arc`]: the arc of this circle between two of its points.
    #[non_exhaustive]
    CircularArc {
        centre: &'a Place<I>,
        radius_squared: &'a Rational<I>,
        from: &'a Place<I>,
        to: &'a Place<I>,
        clockwise: bool,
    },
    /// From [`Curve::bezier`].
    #[non_exhaustive]
    Bezier { controls: &'a [Place<I>] },
    /// From [`Curve::rational_bezier`]: each control point with its weight.
    #[non_exhaustive]
    RationalBezier { controls: &'a [(Place<I>, Rational<I>)] },
    /// The zero set of a polynomial with an irrational coefficient, or a piece of it unless it `is_whole`.
    #[non_exhaustive]
    RealPolynomial { polynomial: &'a FieldPoly2<I>, is_whole: bool },
    /// From [`Curve::parametric`].
    #[non_exhaustive]
    Parametric { x: &'a [FieldPoly<I>; 2], y: &'a [FieldPoly<I>; 2] },
    /// Any other curve with an irrational number, by the `keyword` and the `numbers` of its line in a curve file.
    #[non_exhaustive]
    RealShape { keyword: &'static str, numbers: Vec<Real<I>> },
}

impl<I: Integer> Curve<I> {
    /// Its kind and its numbers.
    pub fn definition(&self) -> Definition<'_, I> {
        match &self.shape {
            Shape::Polynomial(polynomial) => Definition::Polynomial { polynomial },
            Shape::Clipped { polynomial, min, max } => Definition::Clipped { polynomial, min, max },
            Shape::Root { polynomial, index, from, to } => {
                Definition::AlgebraicArc { polynomial, index: *index, from, to }
            }
            Shape::Segment(from, to) => Definition::Segment { from, to },
            Shape::Ray(from, through) => Definition::Ray { from, through },
            Shape::Line(a, b) => Definition::Line { a, b },
            Shape::Circle { centre, radius_squared } => Definition::Circle { centre, radius_squared },
            Shape::CircularArc { centre, radius_squared, from, to, clockwise } => {
                Definition::CircularArc { centre, radius_squared, from, to, clockwise: *clockwise }
            }
            Shape::Bezier(controls) => Definition::Bezier { controls },
            Shape::RationalBezier(controls) => Definition::RationalBezier { controls },
            Shape::Irrational(irrational) => match irrational.typed::<I>() {
                Typed { figure: Figure::Polynomial(polynomial), .. } => {
                    Definition::RealPolynomial { polynomial, is_whole: true }
                }
                Typed { figure: Figure::Clipped { polynomial, .. } | Figure::Root { polynomial, .. }, .. } => {
                    Definition::RealPolynomial { polynomial, is_whole: false }
                }
                Typed { figure: Figure::Parametric([x, y]), .. } => Definition::Parametric { x, y },
                Typed { line, .. } => {
                    let (keyword, numbers) = line.as_ref().expect("a shape keeps its line");
                    let real = |number: &Number<I>| Control::to_completion(|control| number.to_real(control));
                    Definition::RealShape { keyword, numbers: numbers.iter().map(real).collect() }
                }
            },
        }
    }

    /// The first and the last point of a segment, a circular arc or a Bézier curve with rational numbers.
    pub fn ends(&self) -> Option<[&[Rational<I>; 2]; 2]> {
        match &self.shape {
            Shape::Segment(from, to) | Shape::CircularArc { from, to, .. } => Some([from, to]),
            Shape::Bezier(controls) => Some([controls.first()?, controls.last()?]),
            Shape::RationalBezier(controls) => Some([&controls.first()?.0, &controls.last()?.0]),
            _ => None,
        }
    }
}

/// The square root of a number that is not negative, if it is rational.
pub(crate) fn rational_root<I: Integer>(square: &Rational<I>) -> Option<Rational<I>> {
    let root = |value: &I| {
        let root: I = value.convert::<BigInt>().sqrt().convert();
        (root.times(&root) == *value).then_some(root)
    };
    Some(Rational::reduced(root(square.numerator())?, root(square.denominator())?))
}

/// A rational point inside a circular arc.
fn point_within<I: Integer>(centre: &Place<I>, from: &Place<I>, to: &Place<I>, clockwise: bool) -> Place<I> {
    let inwards = [0, 1].map(|axis| &centre[axis] - &from[axis]);
    let tangent = [inwards[1].clone(), -inwards[0].clone()].map(|entry| if clockwise { -entry } else { entry });
    // A line from the first end, in a direction between the tangent and the chord, meets the circle again on the arc.
    let direction = [0, 1].map(|axis| &tangent[axis] + &(&to[axis] - &from[axis]));
    let along = |vector: &Place<I>| &(&vector[0] * &direction[0]) + &(&vector[1] * &direction[1]);
    let half = along(&inwards).divided_by(&along(&direction)).expect("a chord is no tangent, so their sum is not zero");
    [0, 1].map(|axis| &from[axis] + &(&(&half + &half) * &direction[axis]))
}

/// A line of a curve file, which parses to an equal curve.
impl<I: Integer> fmt::Display for Curve<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = |keyword: &str, points: &[&Place<I>]| {
            f.write_str(keyword)?;
            points.iter().try_for_each(|[x, y]| write!(f, " {x} {y}"))
        };
        match &self.shape {
            Shape::Irrational(irrational) => f.write_str(&irrational.text),
            Shape::Polynomial(polynomial) => write!(f, "{polynomial} = 0"),
            Shape::Clipped { polynomial, min, max } => {
                line("clip", &[min, max])?;
                write!(f, " of {polynomial} = 0")
            }
            Shape::Root { polynomial, index, from, to } => write!(f, "branch {index} {from} {to} of {polynomial} = 0"),
            Shape::Segment(from, to) => line("segment", &[from, to]),
            Shape::Ray(from, through) => line("ray", &[from, through]),
            Shape::Line(a, b) => line("line", &[a, b]),
            Shape::Circle { centre, radius_squared } => {
                line("circle", &[centre])?;
                match rational_root(radius_squared) {
                    Some(radius) => write!(f, " {radius}"),
                    None => write!(f, " sqrt({radius_squared})"),
                }
            }
            Shape::CircularArc { centre, from, to, clockwise, .. } => {
                line("arc", &[from, &point_within(centre, from, to, *clockwise), to])
            }
            Shape::Bezier(controls) => line("bezier", &Vec::from_iter(controls)),
            Shape::RationalBezier(controls) => {
                line("rational", &[])?;
                controls.iter().try_for_each(|([x, y], weight)| write!(f, " {x} {y} {weight}"))
            }
        }
    }
}

impl<I: Integer> Curve<I> {
    /// A hash that equal curves share. It is taken from the words of the integers, which need not be `Hash`.
    pub(crate) fn fingerprint(&self) -> u64 {
        let (mut hasher, mut words) = (FxHasher::default(), Vec::new());
        let mut add = |value: &I, place: [usize; 2]| {
            words.clear();
            value.write_words(&mut words);
            (value.signum(), &words, place).hash(&mut hasher);
        };
        let (polynomial, numbers, choice): (_, Vec<&Rational<I>>, _) = match &self.shape {
            Shape::Irrational(irrational) => return FxBuildHasher.hash_one(&irrational.text),
            Shape::Polynomial(polynomial) => (Some(polynomial), Vec::new(), 0),
            Shape::Clipped { polynomial, min, max } => (Some(polynomial), min.iter().chain(max).collect(), 0),
            Shape::Root { polynomial, index, from, to } => (Some(polynomial), vec![from, to], *index),
            Shape::Segment(a, b) | Shape::Ray(a, b) | Shape::Line(a, b) => (None, a.iter().chain(b).collect(), 0),
            Shape::Circle { centre: [x, y], radius_squared } => (None, vec![x, y, radius_squared], 0),
            Shape::CircularArc { centre, from, to, clockwise, .. } => {
                (None, centre.iter().chain(from).chain(to).collect(), usize::from(*clockwise))
            }
            Shape::Bezier(controls) => (None, controls.iter().flatten().collect(), 0),
            Shape::RationalBezier(controls) => {
                (None, controls.iter().flat_map(|([x, y], weight)| [x, y, weight]).collect(), 0)
            }
        };
        polynomial.into_iter().flat_map(Poly2::<I>::terms).for_each(|(value, x, y)| add(value, [x, y]));
        numbers.iter().flat_map(|number| [number.numerator(), number.denominator()]).for_each(|part| add(part, [0; 2]));
        (std::mem::discriminant(&self.shape), choice).hash(&mut hasher);
        hasher.finish()
    }
}
