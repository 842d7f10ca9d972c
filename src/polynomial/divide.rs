//! Exact division, contents and primitive parts.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::{Coefficient, Nested, Poly};
use crate::number::{Integer, Ring, Sign};
use crate::{Control, Error, Result};

impl<R: Coefficient> Poly<R> {
    /// The quotient by `divisor`, or `None` if there is none with integer coefficients. Fails if `divisor` is zero.
    #[inline(never)]
    pub fn exact_div(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        let Some((leading, lower)) = divisor.coefficients().split_last() else {
            return Err(Error::invalid("division by the zero polynomial"));
        };
        if lower.is_empty() {
            let quotients = self.coefficients().iter().enumerate().map(|(power, term)| {
                if power % 64 == 63 {
                    control.check()?;
                }
                term.quotient(leading, control)
            });
            return Ok(quotients.collect::<Result<Option<_>>>()?.map(Self::new));
        }
        let mut rest = self.coefficients().to_vec();
        let mut quotient = Vec::with_capacity(rest.len().saturating_sub(lower.len()));
        while rest.len() > lower.len() {
            control.check()?;
            let top = rest.pop().expect("the rest is not empty");
            let Some(factor) = top.quotient(leading, control)? else { return Ok(None) };
            let start = rest.len() - lower.len();
            if !factor.is_zero() {
                let pairs = rest[start..].iter_mut().zip(lower).filter(|(_, other)| !other.is_zero());
                pairs.for_each(|(term, other)| term.sub_in(&factor.times(other)));
            }
            quotient.push(factor);
        }
        quotient.reverse();
        Ok(rest.iter().all(R::is_zero).then(|| Self::new(quotient)))
    }

    /// The quotient by a known divisor.
    pub(super) fn over(&self, divisor: &Self, control: &Control) -> Result<Self> {
        Ok(self.exact_div(divisor, control)?.expect("a divisor divides"))
    }

    /// The gcd of the coefficients of the main variable, with a positive leading coefficient; zero for zero.
    #[inline(never)]
    pub fn content(&self, control: &Control) -> Result<R> {
        common_factor(self.coefficients().iter(), control)
    }

    /// The quotient by the [`content`](Self::content), with a positive innermost leading coefficient; zero for zero.
    #[inline(never)]
    pub fn primitive_part(&self, control: &Control) -> Result<Self> {
        self.primitive(control).map(Cow::into_owned)
    }

    /// The primitive part, without a copy if this is it.
    pub(super) fn primitive(&self, control: &Control) -> Result<Cow<'_, Self>> {
        let Some(leading) = self.bottom_leading() else { return Ok(Cow::Borrowed(self)) };
        let (content, positive) = (self.content(control)?, leading.signum() == Sign::Positive);
        Ok(match content.is_unit() {
            true if positive => Cow::Borrowed(self),
            true => Cow::Owned(self.negated()),
            false => Cow::Owned(self.over(&Self::constant(content), control)?.made_positive()),
        })
    }

    /// The primitive part, by value.
    pub(super) fn into_primitive(self, control: &Control) -> Result<Self> {
        Ok(if let Cow::Owned(part) = self.primitive(control)? { part } else { self })
    }
}

/// The gcd of all the elements.
pub(super) fn common_factor<'a, R: Nested>(
    elements: impl DoubleEndedIterator<Item = &'a R> + Clone,
    control: &Control,
) -> Result<R> {
    if let Some(first) = elements.clone().filter_map(R::as_integer).min_by_key(|value| value.bit_length()) {
        // The gcd is an integer, and the shortest one is the quickest start.
        let (mut common, mut powers) = (first.absolute(), SmallVec::<[usize; 3]>::from_elem(0, R::DEPTH));
        for (at, element) in elements.enumerate() {
            if common.is_unit() {
                break;
            }
            if at % 64 == 63 {
                control.check()?;
            }
            element.visit(&mut powers, &mut |_, value| {
                if !common.is_unit() {
                    common = common.common_divisor(value);
                }
            });
        }
        return Ok(R::lift(common));
    }
    let mut common = R::from_i64(0);
    for element in elements.rev().filter(|element| !element.is_zero()) {
        if common.is_unit() {
            break;
        }
        common = common.common(element, control)?;
    }
    Ok(common)
}
