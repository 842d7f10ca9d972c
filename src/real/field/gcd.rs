//! Greatest common divisors and square-free decomposition.
//!
//! All variables but the main one are replaced by powers of two, far enough apart that the gcd in that one variable
//! shows the gcd in all of them as its digits. A division proves it.

use super::divide::Divide;
use super::extended::{Extended, FieldPoly, Number, visit};
use super::generator::Field;
use super::modular::{Flat, gcd_candidates};
use crate::number::{BigInt, Integer, Ring};
use crate::polynomial::{Coefficient, Poly};
use crate::{Control, Result};

/// The rings over which polynomials with coefficients in a number field have gcds.
pub trait Common: Divide {
    /// A greatest common divisor.
    fn common_in_field(a: &Extended<Self>, b: &Extended<Self>, control: &Control) -> Result<Extended<Self>>;
}

impl<I: Integer> Common for I {
    fn common_in_field(a: &Number<I>, b: &Number<I>, _: &Control) -> Result<Number<I>> {
        Ok(Number::from_i64(i64::from(!a.is_zero() || !b.is_zero())))
    }
}

impl<R: Common> Common for Poly<R> {
    fn common_in_field(a: &Extended<Self>, b: &Extended<Self>, control: &Control) -> Result<Extended<Self>> {
        a.gcd(b, control)
    }
}

/// The inner variable number k is 2^(`bits`·`stride`ᵏ).
struct Packing {
    bits: u64,
    stride: usize,
}

impl Packing {
    fn pack<R: Coefficient>(&self, polynomial: &Extended<Poly<R>>, degree: usize) -> Flat {
        let mut flat = vec![BigInt::from(0); (polynomial.degree() + 1) * degree];
        for (at, part) in polynomial.parts.iter().enumerate() {
            visit(part, |powers, value| {
                let digit = powers[..R::DEPTH].iter().rev().fold(0, |digit, power| digit * self.stride + power);
                flat[powers[R::DEPTH] * degree + at] += value.convert::<BigInt>() << (self.bits * digit as u64);
            });
        }
        flat
    }

    /// Reads the digits, each within half the base of zero.
    fn unpack<R: Coefficient>(&self, flat: &Flat, field: &std::sync::Arc<Field<R::Integer>>) -> Extended<Poly<R>> {
        let mut parts = smallvec::smallvec![Poly::<R>::zero(); field.degree()];
        for (place, value) in flat.iter().enumerate() {
            let (mut rest, mut row) = (value.clone(), R::from_i64(0));
            for digit in 0.. {
                if rest.is_zero() {
                    break;
                }
                let higher = if R::DEPTH == 0 {
                    BigInt::from(0)
                } else {
                    (&rest + (BigInt::from(1) << (self.bits - 1))) >> self.bits
                };
                let powers =
                    Vec::from_iter((0..R::DEPTH).map(|axis| digit / self.stride.pow(axis as u32) % self.stride));
                row.add_term(&powers, &(rest - (&higher << self.bits)).convert());
                rest = higher;
            }
            let part: &mut Poly<R> = &mut parts[place % field.degree()];
            let mut rows = std::mem::replace(part, Poly::zero()).into_coefficients();
            rows.resize_with(place / field.degree(), || R::from_i64(0));
            rows.push(row);
            *part = Poly::new(rows);
        }
        Extended::new(parts, Some(field), None)
    }
}

impl<R: Common> Extended<Poly<R>> {
    /// A greatest common divisor, contents included. Over the rationals it is that of [`Poly::gcd`].
    #[inline(never)]
    pub(crate) fn gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        if let (Some(f), Some(g)) = (self.rational(), other.rational()) {
            return f.gcd(g, control).map(Self::from);
        }
        if self.is_zero() || other.is_zero() {
            return self.plus(other).normalised(control);
        }
        let [f, g] = self.beside(other, control)?;
        let content = Self::constant(&common_factor(f.coefficients().chain(g.coefficients()), control)?);
        if f.degree() == 0 || g.degree() == 0 {
            return Ok(content);
        }
        Ok(f.primitive_gcd(&g, control)? * content)
    }

    /// The gcd without its content, of two polynomials of positive degree in one field other than the rationals.
    ///
    /// The leading coefficients keep their digits apart, so the packed gcd has at least the true degree: a candidate
    /// that divides both is the gcd. Once the stride and the base are large enough, the resultant of the cofactors does
    /// not vanish at the point, and the digits do not overlap; so this ends.
    fn primitive_gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        let field = self.field.as_ref().or(other.field.as_ref()).expect("one of the two is not rational");
        let (mut height, mut inner) = ([0, 0], 0);
        for (which, polynomial) in [self, other].into_iter().enumerate() {
            for part in &polynomial.parts {
                visit(part, |powers, value| {
                    height[which] = height[which].max(value.bit_length());
                    inner = powers[..R::DEPTH].iter().fold(inner, |most, &power| most.max(power));
                });
            }
        }
        // The first one's leading coefficient scales the gcd.
        let pair = if height[0] <= height[1] { [self, other] } else { [other, self] };
        let minimal = Vec::from_iter(field.minimal().coefficients().iter().map(Integer::convert::<BigInt>));
        let bits = height[0].max(height[1]) + field.discriminant.bit_length() + 32;
        let mut packing = Packing { bits, stride: inner + 1 };
        loop {
            let packed = pair.map(|polynomial| packing.pack(polynomial, field.degree()));
            let accept = |candidate: &Flat| {
                if candidate.len() == field.degree() {
                    return Ok(Some(Some(Self::from_i64(1))));
                }
                let unpacked = packing.unpack::<R>(candidate, field);
                if unpacked.degree() + 1 == candidate.len() / field.degree() {
                    let gcd = unpacked.primitive_part(control)?.normalised(control)?;
                    if divides_both(&gcd, pair, control)? {
                        return Ok(Some(Some(gcd)));
                    }
                }
                // If it is the packed gcd, then the packing is at fault, and otherwise more primes are needed.
                let in_one = |flat: &Flat| -> FieldPoly<R::Integer> { packing.unpack(flat, field) };
                let is_packed_gcd = R::DEPTH > 0
                    && divides_both(&in_one(candidate), packed.each_ref().map(in_one).each_ref(), control)?;
                Ok(is_packed_gcd.then_some(None))
            };
            if let Some(gcd) =
                gcd_candidates(packed.each_ref(), &minimal, &field.discriminant.convert(), accept, control)?
            {
                return Ok(gcd);
            }
            packing = Packing { bits: 2 * packing.bits, stride: packing.stride + 1 };
        }
    }

    /// A gcd of the coefficients of the main variable; zero for zero.
    pub(crate) fn content(&self, control: &Control) -> Result<Extended<R>> {
        match self.rational() {
            Some(f) => f.content(control).map(Extended::from),
            None => common_factor(self.coefficients(), control),
        }
    }

    /// The quotient by the [`content`](Self::content), up to a constant.
    pub(crate) fn primitive_part(&self, control: &Control) -> Result<Self> {
        if let Some(f) = self.rational() {
            return f.primitive_part(control).map(Self::from);
        }
        let content = self.content(control)?;
        let part =
            if content.total_degree() == 0 { self.clone() } else { self.cofactor(&Self::constant(&content), control)? };
        Ok(part.shortened())
    }

    /// See [`Poly::square_free_part`].
    pub(crate) fn square_free_part(&self, control: &Control) -> Result<Self> {
        if let Some(f) = self.rational() {
            return f.square_free_part(control).map(Self::from);
        }
        let part = self.primitive_part(control)?;
        let repeated = part.gcd(&part.derivative(), control)?;
        if repeated.degree() == 0 { Ok(part) } else { Ok(part.cofactor(&repeated, control)?.shortened()) }
    }

    /// See [`Poly::square_free_factors`]. This is Yun's algorithm.
    #[inline(never)]
    pub(crate) fn square_free_factors(&self, control: &Control) -> Result<Vec<(Self, u32)>> {
        if let Some(f) = self.rational() {
            return Ok(f
                .square_free_factors(control)?
                .into_iter()
                .map(|(factor, power)| (factor.into(), power))
                .collect());
        }
        let mut rest = self.primitive_part(control)?;
        let (mut slope, mut factors) = (rest.derivative(), Vec::new());
        for power in 0.. {
            if rest.degree() == 0 {
                break;
            }
            let factor = if slope.is_zero() { rest.clone() } else { rest.gcd(&slope, control)? };
            if factor.degree() > 0 {
                (rest, slope) = (rest.cofactor(&factor, control)?, slope.cofactor(&factor, control)?);
                factors.extend((power > 0).then(|| (factor.shortened(), power)));
            }
            slope.sub_in(&rest.derivative());
        }
        Ok(factors)
    }
}

fn divides_both<P: Divide>(divisor: &Extended<P>, [f, g]: [&Extended<P>; 2], control: &Control) -> Result<bool> {
    Ok(!divisor.is_zero() && f.exact_div(divisor, control)?.is_some() && g.exact_div(divisor, control)?.is_some())
}

/// A gcd of all the elements.
fn common_factor<R: Common>(elements: impl Iterator<Item = Extended<R>>, control: &Control) -> Result<Extended<R>> {
    let mut elements = Vec::from_iter(elements.filter(|element| !element.is_zero()));
    elements.sort_by_cached_key(Extended::total_degree);
    let mut common = Extended::from_i64(0);
    for element in &elements {
        if element.total_degree() > 0 {
            common = R::common_in_field(&common, element, control)?;
        }
        if common.total_degree() == 0 {
            return Ok(Extended::from_i64(1));
        }
    }
    Ok(common)
}
