//! Exact numbers and transforms from an SVG's attributes.

use svgtypes::{Align, AspectRatio, TransformListParser, TransformListToken};

pub(super) use crate::family::Place;
pub(super) use crate::family::vector::{difference, dot};
use crate::number::{Integer, Rational};
use crate::path::{Number, rotation};

/// What is wrong with an attribute.
pub(super) type Checked<T> = Result<T, String>;

pub(super) const OUT_OF_RANGE: &str = "a number is out of range";

/// The shortest decimal that rounds to `value`: the one that was typed, if that had at most 15 digits.
pub(super) fn exact<I: Integer>(value: f64) -> Checked<Rational<I>> {
    Ok(Number::typed(value).ok_or(OUT_OF_RANGE)?.to_rational())
}

/// `value`, which is not much above 1, to 12 decimal places.
pub(super) fn rounded<I: Integer>(value: f64) -> Checked<Rational<I>> {
    Ok(Number::written(&format!("{value:.12}")).ok_or(OUT_OF_RANGE)?.to_rational())
}

pub(super) fn quotient<I: Integer>(a: &Rational<I>, b: &Rational<I>) -> Checked<Rational<I>> {
    a.divided_by(b).map_err(|error| error.to_string())
}

pub(super) fn sum<I: Integer>(a: &Place<I>, b: &Place<I>) -> Place<I> {
    [&a[0] + &b[0], &a[1] + &b[1]]
}

pub(super) fn whole<I: Integer>(x: i64, y: i64) -> Place<I> {
    [x, y].map(Rational::from_i64)
}

/// p ↦ (`rows[0]`·p, `rows[1]`·p) + `offset`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Affine<I> {
    pub rows: [Place<I>; 2],
    pub offset: Place<I>,
}

impl<I: Integer> Affine<I> {
    pub fn linear(rows: [Place<I>; 2]) -> Self {
        Self { rows, offset: whole(0, 0) }
    }

    pub fn identity() -> Self {
        Self::translation(whole(0, 0))
    }

    pub fn translation(offset: Place<I>) -> Self {
        Self { rows: [whole(1, 0), whole(0, 1)], offset }
    }

    pub fn scaling([x, y]: Place<I>) -> Self {
        Self::linear([[x, Rational::from_i64(0)], [Rational::from_i64(0), y]])
    }

    /// A true [`rotation`], so that circles stay circles.
    pub fn rotation(degrees: f64) -> Checked<Self> {
        let [cos, sin] = rotation(degrees).ok_or(OUT_OF_RANGE)?;
        Ok(Self::linear([[cos.clone(), -sin.clone()], [sin, cos]]))
    }

    pub fn of_token(token: TransformListToken) -> Checked<Self> {
        let slope = |degrees: f64| rounded::<I>(degrees.to_radians().tan());
        Ok(match token {
            TransformListToken::Matrix { a, b, c, d, e, f } => {
                Self { rows: [[exact(a)?, exact(c)?], [exact(b)?, exact(d)?]], offset: [exact(e)?, exact(f)?] }
            }
            TransformListToken::Translate { tx, ty } => Self::translation([exact(tx)?, exact(ty)?]),
            TransformListToken::Scale { sx, sy } => Self::scaling([exact(sx)?, exact(sy)?]),
            TransformListToken::Rotate { angle } => Self::rotation(angle)?,
            TransformListToken::SkewX { angle } => Self::linear([[Rational::from_i64(1), slope(angle)?], whole(0, 1)]),
            TransformListToken::SkewY { angle } => Self::linear([whole(1, 0), [slope(angle)?, Rational::from_i64(1)]]),
        })
    }

    /// The transforms of a `transform` attribute, outermost first.
    pub fn list(text: &str) -> impl Iterator<Item = Checked<Self>> {
        TransformListParser::from(text).map(|token| Self::of_token(token.map_err(|error| error.to_string())?))
    }

    /// Fits a `viewBox` (corner, then size) to a viewport of `size` at the origin.
    pub fn fitting([corner, extent]: &[Place<I>; 2], size: &Place<I>, aspect: AspectRatio) -> Checked<Self> {
        let [x, y] = [quotient(&size[0], &extent[0])?, quotient(&size[1], &extent[1])?];
        let uniform = if aspect.slice { x.clone().max(y.clone()) } else { x.clone().min(y.clone()) };
        let scale = if aspect.align == Align::None { [x, y] } else { [uniform.clone(), uniform] };
        let halves = match aspect.align {
            Align::None | Align::XMinYMin => [0, 0],
            Align::XMidYMin => [1, 0],
            Align::XMaxYMin => [2, 0],
            Align::XMinYMid => [0, 1],
            Align::XMidYMid => [1, 1],
            Align::XMaxYMid => [2, 1],
            Align::XMinYMax => [0, 2],
            Align::XMidYMax => [1, 2],
            Align::XMaxYMax => [2, 2],
        };
        let offset = [0, 1].map(|axis| {
            let slack = &size[axis] - &(&extent[axis] * &scale[axis]);
            let share = Rational::reduced(I::from_i64(halves[axis]), I::from_i64(2));
            &(&slack * &share) - &(&corner[axis] * &scale[axis])
        });
        Ok(Self { offset, ..Self::scaling(scale) })
    }

    pub fn apply(&self, place: &Place<I>) -> Place<I> {
        [0, 1].map(|axis| &dot(&self.rows[axis], place) + &self.offset[axis])
    }

    /// First `inner`, then this.
    pub fn after(&self, inner: &Self) -> Self {
        let columns = [0, 1].map(|column| [0, 1].map(|row| inner.rows[row][column].clone()));
        let rows = self.rows.each_ref().map(|row| columns.each_ref().map(|column| dot(row, column)));
        Self { rows, offset: self.apply(&inner.offset) }
    }

    pub fn determinant(&self) -> Rational<I> {
        let [[a, b], [c, d]] = &self.rows;
        &(a * d) - &(b * c)
    }

    pub fn inverse(&self) -> Checked<Self> {
        let ([[a, b], [c, d]], factor) = (self.rows.clone(), quotient(&Rational::from_i64(1), &self.determinant())?);
        let linear = Self::linear([[d, -b], [-c, a]].map(|row| row.map(|entry| &entry * &factor)));
        Ok(Self { offset: linear.apply(&self.offset).map(|entry| -entry), ..linear })
    }

    /// The same transform with `origin` in the place of (0, 0).
    pub fn about(&self, origin: Place<I>) -> Self {
        let back = Self::translation(origin.clone().map(|entry| -entry));
        Self::translation(origin).after(self).after(&back)
    }

    /// The length of its longest number.
    pub fn bits(&self) -> u64 {
        let entries = self.rows.iter().flatten().chain(&self.offset);
        entries.map(|entry| entry.numerator().bit_length().max(entry.denominator().bit_length())).fold(0, u64::max)
    }
}
