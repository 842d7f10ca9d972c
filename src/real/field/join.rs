//! The least field that holds two others, and moving into it.

use std::borrow::Cow;
use std::sync::Arc;

use smallvec::smallvec;

use super::extended::{Extended, FieldPoly, Number};
use super::generator::{Field, Fraction, Joined};
use crate::lazy::{locked, sharpen};
use crate::number::{BigBall, Integer, Ring};
use crate::polynomial::{Coefficient, Poly, Poly2};
use crate::real::{AlgebraicReal, Real, identify};
use crate::{Control, Error, Result};

/// The highest degree over the rationals of the field that holds the numbers of one curve, of two curves that may meet,
/// or of the surfaces of one job. Six independent square roots reach it.
///
/// That field is found two at a time, and the degrees of two that differ may multiply to 16 times this.
pub(crate) const MAX_FIELD_DEGREE: usize = 64;

pub(super) fn admit(degree: usize, most: usize) -> Result<()> {
    if degree <= most {
        return Ok(());
    }
    let message = format!("the algebraic numbers together have a degree above the limit of {MAX_FIELD_DEGREE}");
    Err(Error::Unsupported(message.into()))
}

impl<I: Integer> Number<I> {
    /// The α of a field.
    pub(super) fn generator(field: &Arc<Field<I>>) -> Self {
        Self::new(smallvec![I::from_i64(0), I::from_i64(1)], Some(field), None)
    }

    fn into_fraction(self) -> Fraction<I> {
        (self.parts, self.denominator.unwrap_or_else(|| I::from_i64(1)))
    }
}

/// The first γ = α + k·β whose conjugates are distinct for all pairs of conjugates of α and β, and a polynomial that
/// has them as its roots. Each two pairs rule out at most one k.
fn primitive_element<I: Integer>([a, b]: [&Field<I>; 2], control: &Control) -> Result<(i64, Poly<I>)> {
    let constants = |field: &Field<I>| field.minimal().map(|term| Poly::constant(term.clone()));
    for k in 1.. {
        let alpha = Poly2::<I>::x() - Poly2::from_i64s(&[0, k]);
        let sums = constants(a)
            .map(|term| Poly2::constant(term.clone()))
            .evaluate(&alpha)
            .resultant(&constants(b), control)?;
        let monic = sums.square_free_part(control)?;
        if monic.degree() == sums.degree() {
            return Ok((k, monic));
        }
    }
    unreachable!("only finitely many k fail")
}

/// The root of the gcd of two polynomials, which is linear.
fn common_root<I: Integer>(f: &FieldPoly<I>, g: &FieldPoly<I>, control: &Control) -> Result<Number<I>> {
    let gcd = f.gcd(g, control)?;
    if gcd.degree() != 1 {
        return Err(Error::broken("a primitive element does not determine a generator"));
    }
    Ok(-gcd.coefficient(0) * gcd.coefficient(1).inverse(control)?)
}

/// The degree of `a` is at least that of `b`.
fn join<I: Integer>(a: &Arc<Field<I>>, b: &Field<I>, most: usize, control: &Control) -> Result<Joined<I>> {
    let (k, sums) = primitive_element([a, b], control)?;
    let gamma = |precision: u64| {
        let multiple = b.ball(precision).mul(&BigBall::from_i64(k), precision + 16);
        a.ball(precision).add(&multiple, precision + 16)
    };
    let mut factors = sums.irreducibles(control)?;
    let minimal = sharpen(control, |precision| {
        factors.retain(|factor| !gamma(precision).horner_exact(factor.coefficients(), precision).is_nonzero());
        Ok(if factors.len() == 1 { factors.pop() } else { None })
    })?;
    admit(minimal.degree(), most)?;
    let (k, of_b) = (Number::<I>::from_i64(k), FieldPoly::from(b.minimal().clone()));
    if minimal.degree() == a.degree() {
        // ℚ(γ) holds α and is no larger than ℚ(α), which therefore holds β.
        let alpha = Number::generator(a);
        let of_gamma = FieldPoly::from(minimal).composed(&FieldPoly::from_coefficients(&[alpha.clone(), k]));
        let images = [alpha, common_root(&of_gamma, &of_b, control)?];
        return Ok(Joined { field: None, images: images.map(Number::into_fraction) });
    }
    let roots = Real::<I>::isolate(&minimal, control)?;
    let root = |index: usize, precision: i64| roots[index].enclose(precision, control);
    let index = identify(0..roots.len(), root, |precision| Ok(gamma(precision as u64).interval()), control)?;
    let field = Field::new(minimal, index, control)?;
    let gamma = Number::generator(&field);
    let of_a =
        FieldPoly::from(a.minimal().clone()).composed(&FieldPoly::from_coefficients(&[gamma.clone(), -k.clone()]));
    let beta = common_root(&of_a, &of_b, control)?;
    Ok(Joined { field: Some(field), images: [&gamma - &(&k * &beta), beta].map(Number::into_fraction) })
}

/// A field, and the generators of two others in it.
type Embedding<I> = (Arc<Field<I>>, [Number<I>; 2]);

/// The least field that holds two different ones. It does not depend on their order.
#[inline(never)]
fn joined<I: Integer>(fields: [&Arc<Field<I>>; 2], most: usize, control: &Control) -> Result<Embedding<I>> {
    let is_flipped = (fields[0].degree(), &fields[1].name) < (fields[1].degree(), &fields[0].name);
    let [a, b] = if is_flipped { [fields[1], fields[0]] } else { fields };
    if a.degree() * b.degree() > most.saturating_mul(16) {
        let message = format!(
            "algebraic numbers of the degrees {} and {} are combined, whose product is above the limit of {}",
            a.degree(),
            b.degree(),
            16 * most
        );
        return Err(Error::Unsupported(message.into()));
    }
    let known = locked(&a.joins).get(&b.name).cloned();
    let joined = match known {
        Some(joined) => joined,
        None => {
            let joined = Arc::new(join(a, b, most, control)?);
            locked(&a.joins).insert(b.name.clone(), joined.clone());
            joined
        }
    };
    let field = joined.field.as_ref().unwrap_or(a);
    admit(field.degree(), most)?;
    let mut images =
        joined.images.clone().map(|(parts, denominator)| Number::new(parts, Some(field), Some(denominator)));
    if is_flipped {
        images.reverse();
    }
    Ok((field.clone(), images))
}

impl<P: Coefficient> Extended<P> {
    /// The same polynomial, with this number of another field for its α.
    fn moved(&self, image: &Number<P::Integer>) -> Self {
        let image = Self::from_number(image);
        let sum =
            self.parts.iter().rev().fold(Self::from_i64(0), |sum, part| sum.times(&image).plus(&part.clone().into()));
        self.denominator.as_ref().map_or_else(|| sum.clone(), |denominator| sum.over(denominator))
    }

    fn beside_within<'a>(&'a self, other: &'a Self, most: usize, control: &Control) -> Result<[Cow<'a, Self>; 2]> {
        match (&self.field, &other.field) {
            (Some(own), Some(theirs)) if !own.is(theirs) => {
                let (_, [alpha, beta]) = joined([own, theirs], most, control)?;
                Ok([self.moved(&alpha), other.moved(&beta)].map(Cow::Owned))
            }
            _ => Ok([self, other].map(Cow::Borrowed)),
        }
    }

    /// Fails if its field is above the [limit](MAX_FIELD_DEGREE), as that of the result of an operator may be.
    pub(crate) fn admit(&self) -> Result<()> {
        admit(self.field.as_ref().map_or(1, |field| field.degree()), MAX_FIELD_DEGREE)
    }

    /// The two in one field. Fails if that is above the [limit](MAX_FIELD_DEGREE).
    pub(crate) fn beside<'a>(&'a self, other: &'a Self, control: &Control) -> Result<[Cow<'a, Self>; 2]> {
        self.beside_within(other, MAX_FIELD_DEGREE, control)
    }

    /// For operators, which cannot fail.
    pub(super) fn beside_at_any_degree<'a>(&'a self, other: &'a Self) -> [Cow<'a, Self>; 2] {
        Control::to_completion(|control| self.beside_within(other, usize::MAX, control))
    }

    /// Moves all into one field, so that operators on them need no further one. Fails if that is above the
    /// [limit](MAX_FIELD_DEGREE).
    pub(crate) fn unify(all: &mut [Self], control: &Control) -> Result<()> {
        let mut common: Option<Arc<Field<P::Integer>>> = None;
        for at in 0..all.len() {
            let Some(own) = all[at].field.clone() else { continue };
            admit(own.degree(), MAX_FIELD_DEGREE)?;
            let known = common.get_or_insert_with(|| own.clone());
            if known.is(&own) {
                continue;
            }
            let (field, [alpha, beta]) = joined([known, &own], MAX_FIELD_DEGREE, control)?;
            if !field.is(known) {
                all[..at].iter_mut().for_each(|earlier| *earlier = earlier.moved(&alpha));
            }
            (all[at], *known) = (all[at].moved(&beta), field);
        }
        Ok(())
    }
}
