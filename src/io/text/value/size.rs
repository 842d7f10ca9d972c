//! How large a formula is once multiplied out, found without multiplying.

use super::terms::Powers;
use crate::io::Limits;
use crate::io::text::syntax::Halt;
use crate::number::Integer;

/// Estimates for a polynomial over one denominator. They are floats so that nothing overflows, and they decide only
/// whether input is refused.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub degrees: [f64; 3],
    pub total_degree: f64,
    pub terms: f64,
    /// The binary logarithms of the largest numerator and of the denominator.
    pub bits: [f64; 2],
    /// The products of machine words that were needed to get here.
    pub work: f64,
}

/// What a product of two integers costs besides its words, in products of words.
const OVERHEAD: f64 = 32.0;

/// The binary logarithm of an integer's magnitude, and 0 for zero.
pub fn magnitude<I: Integer>(value: &I) -> f64 {
    (value.top_word().max(1) as f64).log2() + value.bit_length().saturating_sub(64) as f64
}

impl Size {
    /// Of a polynomial with these terms, which are not zero.
    pub fn of_terms<'a, I: Integer>(terms: impl Iterator<Item = (Powers, &'a I)>) -> Self {
        let mut size = Self::default();
        for (powers, value) in terms {
            size.terms += 1.0;
            size.degrees = [0, 1, 2].map(|at| size.degrees[at].max(powers[at].into()));
            size.total_degree = size.total_degree.max(powers.iter().map(|&power| f64::from(power)).sum());
            size.bits[0] = size.bits[0].max(magnitude(value));
        }
        size
    }

    pub fn number(bits: [f64; 2]) -> Self {
        Self { terms: 1.0, bits, ..Self::default() }
    }

    fn words(&self) -> f64 {
        1.0 + self.bits[0] / 64.0
    }

    fn dense_terms(&self) -> f64 {
        self.degrees.iter().map(|degree| degree + 1.0).product()
    }

    /// No more terms than there are monomials of such degrees.
    fn capped(mut self) -> Self {
        if self.terms > 1.0 {
            let variables = self.degrees.iter().filter(|&&degree| degree > 0.0).count() as u32;
            let simplex: f64 = (1..=variables).map(|k| 1.0 + self.total_degree / f64::from(k)).product();
            self.terms = self.terms.min(self.dense_terms()).min(simplex);
        }
        self
    }

    /// The common denominator is taken to be the larger one, as it nearly is in all that people write. The expansion
    /// checks the true one as it grows.
    pub fn plus(&self, other: &Self) -> Self {
        let denominator = self.bits[1].max(other.bits[1]);
        Self {
            degrees: [0, 1, 2].map(|at| self.degrees[at].max(other.degrees[at])),
            total_degree: self.total_degree.max(other.total_degree),
            terms: self.terms + other.terms,
            bits: [(self.bits[0] - self.bits[1]).max(other.bits[0] - other.bits[1]) + denominator, denominator],
            work: self.work + other.work,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (fewer, pairs) = (self.terms.min(other.terms), self.terms * other.terms);
        let carries = if fewer > 1.0 { fewer.log2() } else { 0.0 };
        Self {
            degrees: [0, 1, 2].map(|at| self.degrees[at] + other.degrees[at]),
            total_degree: self.total_degree + other.total_degree,
            terms: pairs,
            bits: [self.bits[0] + other.bits[0] + carries, self.bits[1] + other.bits[1]],
            work: self.work + other.work + pairs * (OVERHEAD + self.words() * other.words()),
        }
        .capped()
    }

    pub fn power(&self, exponent: f64) -> Self {
        let base = self.capped();
        // A term of the power is a multiset of terms of the base. Past 64 factors the count is beyond every cap.
        let (few, many) = ((base.terms - 1.0).min(exponent), (base.terms - 1.0).max(exponent));
        let mut power = Self {
            degrees: base.degrees.map(|degree| degree * exponent),
            total_degree: base.total_degree * exponent,
            terms: (1..=few.min(64.0) as u32).map(|k| 1.0 + many / f64::from(k)).product(),
            bits: [(base.bits[0] + base.terms.max(1.0).log2()) * exponent, base.bits[1] * exponent],
            work: base.work,
        }
        .capped();
        if base.terms > 1.0 {
            power.work += base.terms * (power.dense_terms() + power.terms * (OVERHEAD + power.words() * base.words()));
        }
        power
    }

    pub fn bytes(&self) -> f64 {
        self.capped().terms * self.words() * 8.0
    }

    /// The bytes of the dense polynomial, where a zero below the degree of its row takes an integer's room too.
    pub fn stored_bytes(&self) -> f64 {
        let slots = self.capped().terms * (1.0 + self.degrees.iter().sum::<f64>());
        self.bytes() + 32.0 * slots.min(self.dense_terms())
    }

    pub fn admit(&self, limits: &Limits) -> Result<(), Halt> {
        let (cause, hint) = if self.total_degree > f64::from(limits.degree) {
            (format!("the degree is above the limit of {}", limits.degree), "check the exponents")
        } else if self.bits[0].max(self.bits[1]) > limits.number_bits as f64 {
            (format!("a number here is longer than the limit of {} bits", limits.number_bits), "check the exponents")
        } else if self.dense_terms() > limits.terms.min(1 << 60) as f64 {
            (format!("these degrees need more than the limit of {} coefficients", limits.terms), "check the exponents")
        } else if self.work > 256.0 * limits.expansion_bytes as f64
            || (self.terms > 1.0 && self.bytes() > limits.expansion_bytes as f64)
        {
            (
                format!("multiplying this out is beyond the limit of {} bytes", limits.expansion_bytes),
                "f^n has the same zeros as f, and the factors of a product may each have a line",
            )
        } else {
            return Ok(());
        };
        Err(Halt::new(cause, hint))
    }
}

pub fn division_by_zero() -> Halt {
    Halt::new("division by zero", "check the denominator")
}
