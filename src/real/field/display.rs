//! Numbers and polynomials over a field as text.

use std::fmt;

use super::extended::Extended;
use super::generator::Field;
use crate::number::{Integer, Sign};
use crate::polynomial::{Coefficient, Poly};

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
