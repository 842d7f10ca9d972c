//! From exact numbers into a number field, and back to algebraic reals and text.

use std::fmt;

use num_rational::BigRational;

use super::extended::{Extended, FieldPoly, FieldPoly2, FieldPoly3, Number};
use super::generator::Field;
use super::join::{MAX_FIELD_DEGREE, admit};
use crate::number::{BigInt, Filter, Integer, IntoRational, Rational, Ring, Sign};
use crate::polynomial::{Coefficient, Poly};
use crate::real::{AlgebraicReal, Real, Standard};
use crate::{Control, Error, Result};

/// An exact number that can serve as a coefficient or a coordinate. Implement it for your own rationals or number fields,
/// and check it with [`conformance::number`](crate::conformance::number).
///
/// A float is taken exactly, so `0.1` is not 1/10.
pub trait ToReal<I: Integer = BigInt> {
    /// The same number as an algebraic real. Fails if it is none, as NaN is.
    fn to_real(&self, control: &Control) -> Result<Real<I>>;
}

impl<I: Integer, T: ToReal<I> + ?Sized> ToReal<I> for &T {
    fn to_real(&self, control: &Control) -> Result<Real<I>> {
        T::to_real(self, control)
    }
}

impl<I: Integer, F: Filter> ToReal<I> for Real<I, F> {
    fn to_real(&self, control: &Control) -> Result<Real<I>> {
        match (self as &dyn std::any::Any).downcast_ref::<Real<I>>() {
            Some(same) => Ok(same.clone()),
            None => Real::from_interval(self.polynomial(), &self.isolating_interval(control)?, control),
        }
    }
}

macro_rules! rationals {
    ($($type:ty),*) => {$(
        impl<I: Integer> ToReal<I> for $type {
            fn to_real(&self, _: &Control) -> Result<Real<I>> {
                Ok(Real::from_rational(&Clone::clone(self).into_rational()?))
            }
        }
    )*};
}

rationals!(i32, u32, i64, f32, f64, BigInt, BigRational, Rational<I>);

impl<I: Integer> Number<I> {
    /// An algebraic real in the field that it generates. Fails if that is above the [limit](MAX_FIELD_DEGREE).
    pub(crate) fn from_real(value: &impl AlgebraicReal<I>, control: &Control) -> Result<Self> {
        let mut factors = value.polynomial().factors(control)?.into_iter().map(|(factor, _)| factor);
        let minimal = loop {
            let factor = factors.next().ok_or_else(|| Error::broken("a real is no root of its polynomial"))?;
            if factors.len() == 0 || value.sign_of(&factor, control)? == Sign::Zero {
                break factor;
            }
        };
        admit(minimal.degree(), MAX_FIELD_DEGREE)?;
        match minimal.coefficients() {
            [constant, slope] => Ok(Self::from(constant.negated()).over(slope)),
            [c, b, a] => {
                let discriminant = b.times(b).minus(&a.times(c).shifted(2));
                let root = Self::square_root_of(discriminant, control)?;
                let is_upper = value.sign_of(&minimal.derivative(), control)? == Sign::Positive;
                Ok((if is_upper { root } else { -root } - Self::from(b.clone())).over(&a.shifted(1)))
            }
            terms => {
                let mut index = 0;
                for root in Real::<I>::isolate(&minimal, control)? {
                    index += usize::from(
                        value.compare_rational(&root.isolating_interval(control)?.hi.into(), control)?.is_gt(),
                    );
                }
                // The number times the leading coefficient is an algebraic integer.
                let (degree, leading) = (minimal.degree(), &terms[minimal.degree()]);
                let scaled = |(power, term): (usize, &I)| term.times(&leading.power((degree - 1 - power) as u32));
                let monic = terms[..degree].iter().enumerate().map(scaled).chain([I::from_i64(1)]);
                Ok(Self::generator(&Field::new(Poly::new(monic.collect()), index, control)?).over(leading))
            }
        }
    }

    /// The root of a positive integer that is no square. Small square factors are taken out, which lets most numbers of
    /// one quadratic field share a generator.
    fn square_root_of(mut square: I, control: &Control) -> Result<Self> {
        let mut outside = I::from_i64(1);
        for factor in (2..200).take_while({
            let most = square.as_i64().unwrap_or(i64::MAX);
            move |factor| factor * factor <= most
        }) {
            while let (quotient, rest) = square.divide(&I::from_i64(factor * factor))
                && rest.is_zero()
            {
                square = quotient;
                outside.scale_in(factor);
            }
        }
        let field = Field::new(Poly::new(vec![square.negated(), I::from_i64(0), I::from_i64(1)]), 1, control)?;
        Ok(Self::generator(&field) * outside.into())
    }

    pub(crate) fn from_exact(value: &impl ToReal<I>, control: &Control) -> Result<Self> {
        Self::from_real(&value.to_real(control)?, control)
    }

    /// The largest real `degree`-th root. Fails for an even root of a negative number, and above the limit.
    pub(crate) fn root(&self, degree: u32, control: &Control) -> Result<Self> {
        admit(degree as usize, 16 * MAX_FIELD_DEGREE)?;
        let equation = FieldPoly::<I>::x().power(degree) - FieldPoly::constant(self);
        let largest = equation.quiet_roots::<Standard<I>>(control)?.pop();
        Self::from_real(&largest.ok_or_else(|| Error::invalid("an even root of a negative number"))?.value, control)
    }
}

impl<P: Coefficient> Extended<P> {
    /// The sum of terms, each with its exponents from x on. Fails if their field is too large.
    pub(crate) fn from_numbers<E: AsRef<[usize]>>(
        terms: Vec<(E, Number<P::Integer>)>,
        control: &Control,
    ) -> Result<Self> {
        let (powers, mut numbers): (Vec<E>, Vec<_>) = terms.into_iter().unzip();
        Number::unify(&mut numbers, control)?;
        let one = P::Integer::from_i64(1);
        let mut common = one.clone();
        for denominator in numbers.iter().filter_map(|number| number.denominator.as_ref()) {
            common = common.times(&denominator.divide(&common.common_divisor(denominator)).0);
        }
        let field = numbers.iter().find_map(|number| number.field.as_ref());
        let mut parts = smallvec::smallvec![P::from_i64(0); field.map_or(1, |field| field.degree())];
        for (powers, number) in powers.iter().zip(&numbers) {
            let scale = common.divide(number.denominator.as_ref().unwrap_or(&one)).0;
            for (sum, part) in parts.iter_mut().zip(&number.parts) {
                P::add_term(sum, powers.as_ref(), &part.times(&scale));
            }
        }
        Ok(Self::new(parts, field, Some(common)))
    }

    fn from_exact_terms<const N: usize>(
        terms: impl Iterator<Item = (impl ToReal<P::Integer>, [usize; N])>,
    ) -> Result<Self> {
        let control = Control::new();
        let term = |(value, powers)| Ok((powers, Number::from_exact(&value, &control)?));
        Self::from_numbers(terms.map(term).collect::<Result<_>>()?, &control)
    }

    fn real_terms(&self) -> impl Iterator<Item = (Real<P::Integer>, Vec<usize>)> + use<P> {
        let real = |number: Number<P::Integer>| Control::to_completion(|control| number.to_real(control));
        self.numbers().into_iter().map(move |(powers, number)| (real(number), powers))
    }

    /// Compares term by term, which needs no field that holds both.
    pub(super) fn equals_across_fields(&self, other: &Self) -> bool {
        self.real_terms().eq(other.real_terms())
    }
}

macro_rules! terms {
    ($($type:ident ($($power:ident: $usize:ty),*)),*) => {$(
        impl<I: Integer> $type<I> {
            /// The sum of the terms, each a coefficient and then its exponents from x on. Fails for a coefficient that is
            /// not a finite number, and if together they pass the [limit](MAX_FIELD_DEGREE).
            pub fn from_terms(terms: impl IntoIterator<Item = (impl ToReal<I>, $($usize),*)>) -> Result<Self> {
                Self::from_exact_terms(terms.into_iter().map(|(value, $($power),*)| (value, [$($power),*])))
            }

            /// The terms that are not zero, as [`from_terms`](Self::from_terms) takes them.
            pub fn terms(&self) -> impl Iterator<Item = (Real<I>, $($usize),*)> + use<I> {
                self.real_terms().map(|(value, powers)| {
                    let [$($power),*] = powers[..] else { unreachable!("there is an exponent for each variable") };
                    (value, $($power),*)
                })
            }
        }
    )*};
}

terms!(FieldPoly(x: usize), FieldPoly2(x: usize, y: usize), FieldPoly3(x: usize, y: usize, z: usize));

impl<I: Integer> Field<I> {
    /// The generator as text without spaces.
    fn spelled(&self) -> String {
        let (minimal, index) = &self.name;
        let radicand = minimal.coefficient(0).negated();
        let is_radical =
            minimal.terms().count() == 2 && radicand.signum() == Sign::Positive && *index == 1 - self.degree() % 2;
        match self.degree() {
            2 if is_radical => format!("sqrt({})", radicand.to_decimal()),
            degree if is_radical => format!("({}^(1/{degree}))", radicand.to_decimal()),
            _ => format!("Root({},{})", minimal.to_string().replace(' ', ""), index + 1),
        }
    }
}

/// Text that parses again: `(x^2 + sqrt(5)*(3*y - 1))/2`. A generator that is no radical is `Root(x^3-x-1,1)`, the first
/// real root from the left.
impl<P: Coefficient> fmt::Display for Extended<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let generator = self.field.as_ref().map(|field| field.spelled()).unwrap_or_default();
        let mut sum = String::new();
        for (power, part) in self.parts.iter().enumerate().filter(|(_, part)| !part.is_zero()) {
            // A constant in one more variable is written as the part itself is.
            let text = Poly::constant(part.clone()).to_string();
            let factor = if power == 1 { generator.clone() } else { format!("{generator}^{power}") };
            let term = match (power, &*text) {
                (0, _) => text,
                (_, "1" | "-1") => text.replace('1', &factor),
                _ if text.contains(' ') => format!("{factor}*({text})"),
                _ => format!("{text}*{factor}"),
            };
            sum = match term.strip_prefix('-') {
                _ if sum.is_empty() => term,
                Some(negative) => format!("{sum} - {negative}"),
                None => format!("{sum} + {term}"),
            };
        }
        match &self.denominator {
            _ if sum.is_empty() => f.write_str("0"),
            None => f.write_str(&sum),
            Some(denominator) if sum.contains(' ') => write!(f, "({sum})/{}", denominator.to_decimal()),
            Some(denominator) => write!(f, "{sum}/{}", denominator.to_decimal()),
        }
    }
}

impl<P: Coefficient> fmt::Debug for Extended<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
