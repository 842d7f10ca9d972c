//! The real roots of any polynomial, with their multiplicities.

use super::{AlgebraicReal, Kernel, Real};
use crate::number::Ring;
use crate::polynomial::Poly;
use crate::{Control, Error, Result};

/// A real root of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root<R = Real> {
    /// The number.
    pub value: R,
    /// How often it is a root: at least 1.
    pub multiplicity: u32,
}

/// The distinct real roots of a polynomial, ascending. Fails for the zero polynomial.
///
/// ```
/// use zeroset::Control;
/// use zeroset::polynomial::Poly;
/// use zeroset::real::{AlgebraicReal, DefaultKernel, roots};
///
/// // x²·(x² − 2)
/// let control = Control::new();
/// let found = roots::<DefaultKernel>(&Poly::from_i64s(&[0, 0, -2, 0, 1]), &control)?;
/// assert_eq!(found.iter().map(|root| root.multiplicity).collect::<Vec<_>>(), [1, 2, 1]);
/// assert_eq!(found[2].value.to_decimal(20, &control)?, "1.41421356237309504880");
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn roots<K: Kernel>(polynomial: &Poly<K::Integer>, control: &Control) -> Result<Vec<Root<K::Real>>> {
    if polynomial.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    let mut all: Vec<Root<K::Real>> = Vec::new();
    for (factor, multiplicity) in polynomial.square_free_factors(control)? {
        let mut earlier = std::mem::take(&mut all).into_iter().peekable();
        for value in K::Real::isolate(&factor, control)? {
            while let Some(root) = earlier.peek()
                && root.value.compare(&value, control)?.is_lt()
            {
                all.extend(earlier.next());
            }
            all.push(Root { value, multiplicity });
        }
        all.extend(earlier);
    }
    Ok(all)
}
