//! From exact numbers into a number field, and back to algebraic reals.

use super::extended::{Extended, FieldPoly, FieldPoly2, FieldPoly3, Number};
use super::generator::Field;
use super::join::{MAX_FIELD_DEGREE, admit};
use crate::number::{Integer, Ring, Sign};
use crate::polynomial::{Coefficient, Poly};
use crate::real::{AlgebraicReal, Real, Standard, ToReal};
use crate::{Control, Error, Result};

impl<I: Integer> Number<I> {
    /// An algebraic real in the field that it generates. Fails if that is above the [limit](MAX_FIELD_DEGREE).
    #[inline(never)]
    pub(crate) fn from_real(value: &impl AlgebraicReal<I>, control: &Control) -> Result<Self> {
        let minimal = match value.to_rational(control)? {
            Some(value) => return Ok(Self::from_rational(&value)),
            None => value.minimal(control)?.polynomial().clone(),
        };
        admit(minimal.degree(), MAX_FIELD_DEGREE)?;
        match minimal.coefficients() {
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
            /// not a finite number, and if together they have a degree above 64.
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
