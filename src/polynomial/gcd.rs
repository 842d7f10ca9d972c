//! Greatest common divisors and square-free decomposition.

use super::divide::common_factor;
use super::{Coefficient, Nested, Poly, modular, plain};
use crate::number::Ring;
use crate::{Control, Result};

impl<R: Coefficient> Poly<R> {
    /// The greatest common divisor, contents included, with a positive innermost leading coefficient.
    #[inline(never)]
    pub fn gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        if self.is_zero() || other.is_zero() || self == other {
            return Ok(if self.is_zero() { other } else { self }.clone().made_positive());
        }
        let content = common_factor(self.coefficients().iter().chain(other.coefficients()), control)?;
        if self.degree() == 0 || other.degree() == 0 || modular::proves_coprime(self, other, control)? {
            return Ok(Self::constant(content));
        }
        let (gcd, _) = self.primitive(control)?.gcd_and_cofactor(&*other.primitive(control)?, control)?;
        Ok(if content.is_unit() { gcd } else { gcd.scaled(&content) })
    }

    /// The gcd of two primitive polynomials of positive degree, and the quotient of the first by it.
    fn gcd_and_cofactor(&self, other: &Self, control: &Control) -> Result<(Self, Self)> {
        if let Some(Ok([(gcd, _), (cofactor, _), _])) = modular::split(&[self, other], control)?.map(<[_; 3]>::try_from)
        {
            return Ok((gcd, cofactor));
        }
        let gcd = plain::gcd(self, other, control)?;
        self.over(&gcd, control).map(|cofactor| (gcd, cofactor))
    }

    /// The square-free factors of the [primitive part](Self::primitive_part), by ascending multiplicity.
    ///
    /// They are primitive, pairwise coprime and of positive degree, so a constant has none, and neither has zero.
    ///
    /// ```
    /// use zeroset::{Control, polynomial::Poly};
    ///
    /// let factors = <Poly>::from_i64s(&[0, 0, -2, 0, 2]).square_free_factors(&Control::new())?;
    /// assert_eq!(factors, [(Poly::from_i64s(&[-1, 0, 1]), 1), (Poly::variable(), 2)]);
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    #[inline(never)]
    pub fn square_free_factors(&self, control: &Control) -> Result<Vec<(Self, u32)>> {
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        let (order, stride) = (self.order(), self.stride().max(1));
        if self.degree() > 8 && (order > 1 || stride > 1) {
            // Putting a power for the variable keeps roots other than zero simple.
            let inner = self.deflated(stride).square_free_factors(control)?.into_iter();
            let mut factors: Vec<_> = inner.map(|(factor, power)| (factor.inflated(stride), power)).collect();
            match factors.binary_search_by_key(&(order as u32), |(_, power)| *power) {
                Ok(at) => factors[at].0 = &factors[at].0 * &Self::variable(),
                Err(at) if order > 0 => factors.insert(at, (Self::variable(), order as u32)),
                Err(_) => {}
            }
            return Ok(factors);
        }
        let part = self.primitive(control)?;
        if modular::proves_square_free(&part, control)? {
            return Ok(vec![(part.into_owned(), 1)]);
        }
        modular::split(&[&part], control)?.map_or_else(|| plain::square_free_factors(&part, control), Ok)
    }

    /// The product of the [square-free factors](Self::square_free_factors); zero for zero.
    #[inline(never)]
    pub fn square_free_part(&self, control: &Control) -> Result<Self> {
        let part = self.primitive(control)?;
        if part.degree() < 2 || modular::proves_square_free(&part, control)? {
            return Ok(part.into_owned());
        }
        Ok(part.gcd_and_cofactor(&part.derivative().into_primitive(control)?, control)?.1)
    }
}
