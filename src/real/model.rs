//! The built-in algebraic real: a root of a polynomial, or an expression in such roots.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::AlgebraicReal;
use super::expression::{Operation, Value};
use super::isolated::Isolated;
use crate::internal::Internal;
use crate::number::{Ball, BigInt, Bounds, Filter, Integer, Interval, Rational, Sign};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// A real algebraic number. These form a field, with exact `Eq`, `Ord` and `Hash`.
///
/// A number is a root of a square-free polynomial with an interval that holds no other, or an expression in such
/// numbers. Operators only build the expression; its polynomial is computed when a tie or a caller needs it. Clones
/// share every refinement.
///
/// Comparison, division and `Display` run to their end. The methods of [`AlgebraicReal`], and those that begin with
/// `try_`, can be stopped. `{:.30}` displays 30 correctly rounded places, and `{}` the nearest float.
/// Repeated squaring can leave the range of 2 to the power ±2⁵⁶; those methods then fail, and the others panic.
///
/// ```
/// use zeroset::Control;
/// use zeroset::polynomial::Poly;
/// use zeroset::real::{AlgebraicReal, Real};
///
/// let [two, three, six] = [2, 3, 6].map(|value| <Real>::from(value).sqrt());
/// let sum = &two + &three;
/// assert_eq!(sum.powi(2), 5 + 2 * six);
/// assert_eq!(sum.polynomial().to_string(), "x^4 - 10*x^2 + 1");
///
/// let fourth: Vec<Real> = Real::isolate(&Poly::from_i64s(&[-4, 0, 0, 0, 1]), &Control::new())?;
/// assert_eq!(fourth[1], two);
/// assert_eq!(format!("{:.25}", fourth[0]), "-1.4142135623730950488016887");
/// # Ok::<(), zeroset::Error>(())
/// ```
pub struct Real<I = BigInt, F = Ball>(pub(super) Value<I, F>);

impl<I: Integer, F: Filter> Real<I, F> {
    fn of(root: Isolated<I, F>) -> Self {
        Self(Value::Isolated(root))
    }

    pub(super) fn apply<const N: usize>(operation: Operation, operands: [&Self; N]) -> Self {
        Self(Value::apply(operation, &operands.map(|operand| &operand.0)))
    }

    /// The nearest float; infinite beyond their range. This is [`AlgebraicReal::to_f64`], whichever traits are in scope.
    pub fn to_f64(&self, control: &Control) -> Result<f64> {
        AlgebraicReal::to_f64(self, control)
    }
}

impl<I: Integer, F: Filter> AlgebraicReal<I> for Real<I, F> {
    fn isolate(square_free: &Poly<I>, control: &Control) -> Result<Vec<Self>> {
        Ok(Isolated::isolate(square_free, control)?.into_iter().map(Self::of).collect())
    }

    fn from_isolating(
        square_free: &Poly<I>,
        intervals: Vec<Interval<I>>,
        _: Internal,
        control: &Control,
    ) -> Result<Vec<Self>> {
        Ok(Isolated::from_isolating(square_free, intervals, Internal, control)?.into_iter().map(Self::of).collect())
    }

    fn from_rational(value: &Rational<I>) -> Self {
        Self(Value::from_rational(value))
    }

    /// For an expression this is its minimal polynomial, which may take long to find. Once
    /// [`minimal`](AlgebraicReal::minimal) has succeeded, it is at hand.
    #[inline]
    fn polynomial(&self) -> &Poly<I> {
        self.0.form().unwrap_or_else(|_| Control::to_completion(|control| self.0.resolved(control))).polynomial()
    }

    fn enclose(&self, precision: i64, control: &Control) -> Result<Interval<I>> {
        self.0.enclose(precision, control)
    }

    #[inline]
    fn compare(&self, other: &Self, control: &Control) -> Result<Ordering> {
        match (&self.0, &other.0) {
            (Value::Isolated(a), Value::Isolated(b)) => a.compare(b, control),
            (a, b) => a.compare(b, control),
        }
    }

    fn sign_of(&self, polynomial: &Poly<I>, control: &Control) -> Result<Sign> {
        if let Ok(root) = self.0.form() {
            return root.sign_of(polynomial, control);
        }
        let terms = polynomial.coefficients().iter().rev();
        let terms = terms.map(|term| Self::from_rational(&Rational::from_integer(term.clone())));
        let step = |sum, term| Self::apply(Operation::Sum, [&Self::apply(Operation::Product, [&sum, self]), &term]);
        terms.reduce(step).map_or(Ok(Sign::Zero), |value| value.0.sign(control))
    }

    fn compare_rational(&self, value: &Rational<I>, control: &Control) -> Result<Ordering> {
        match self.0.form() {
            Ok(root) => root.compare_rational(value, control),
            Err(_) => self.0.compare(&Value::from_rational(value), control),
        }
    }

    #[inline]
    fn bounds(&self, control: &Control) -> Result<Bounds> {
        match &self.0 {
            Value::Isolated(root) => root.bounds(control),
            value => value.bounds(control),
        }
    }

    fn to_rational(&self, control: &Control) -> Result<Option<Rational<I>>> {
        self.0.form().map_or_else(|_| self.0.to_rational(control), |root| root.to_rational(control))
    }

    fn minimal(&self, control: &Control) -> Result<Self> {
        self.0.resolved(control)?.minimal(control).map(Self::of)
    }

    fn settled(&self, _: Internal, control: &Control) -> Result<Self> {
        self.0.resolved(control).cloned().map(Self::of)
    }

    fn isolating_interval(&self, control: &Control) -> Result<Interval<I>> {
        self.0.resolved(control)?.isolating_interval(control)
    }
}

impl<I, F> Clone for Real<I, F> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<I: Integer, F: Filter> Ord for Real<I, F> {
    fn cmp(&self, other: &Self) -> Ordering {
        Control::to_completion(|control| self.compare(other, control))
    }
}

impl<I: Integer, F: Filter> PartialOrd for Real<I, F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<I: Integer, F: Filter> PartialEq for Real<I, F> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<I: Integer, F: Filter> Eq for Real<I, F> {}

/// Hashes the nearest float, which equal numbers share however they were made.
impl<I: Integer, F: Filter> Hash for Real<I, F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Control::to_completion(|control| self.to_f64(control)).to_bits().hash(state);
    }
}

impl<I: Integer, F: Filter> fmt::Display for Real<I, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = Control::to_completion(|control| match f.precision() {
            Some(places) => self.to_decimal(places as u32, control),
            None => match self.to_f64(control)? {
                value if value.is_finite() => Ok(value.to_string()),
                _ => self.to_decimal(0, control),
            },
        });
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl<I: Integer, F: Filter> fmt::Debug for Real<I, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Bounds { lo, hi } = self.0.known_bounds();
        match self.0.form() {
            Ok(root) => root.fmt(f),
            Err(_) => write!(f, "Real(expression in [{lo:?}, {hi:?}])"),
        }
    }
}
