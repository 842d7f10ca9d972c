//! How much input is accepted.

/// Bounds on input. What would pass one is refused before it is multiplied out.
///
/// ```
/// use zeroset::Control;
/// use zeroset::io::{Limits, parse_polynomial};
/// use zeroset::polynomial::Poly;
///
/// let mut limits = Limits::default();
/// limits.degree = 10;
/// assert!(parse_polynomial::<Poly>("x^11 - 1", &limits, &Control::new()).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The total degree of a polynomial, and the degree of a Bézier curve. Default 50,000.
    pub degree: u32,
    /// The bits of one number, typed or computed. Default 2²⁰, some 315,000 digits.
    pub number_bits: u64,
    /// The coefficients of a polynomial, zeros included: the product of degree + 1 over its variables. Also the curves
    /// of one drawing. Default 2²².
    pub terms: u64,
    /// The bytes of the coefficients of one polynomial, multiplied out. All polynomials of one text may take 16 times
    /// as much, and the work of multiplying is bounded in proportion. Default 32 MiB.
    pub expansion_bytes: u64,
    /// The depth of brackets, signs and powers in a formula. Default 5,000.
    pub nesting: usize,
    /// The length of a file or text. Default 64 MiB.
    pub file_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            degree: 50_000,
            number_bits: 1 << 20,
            terms: 1 << 22,
            expansion_bytes: 32 << 20,
            nesting: 5_000,
            file_bytes: 64 << 20,
        }
    }
}

impl Limits {
    pub(super) fn admit_file(&self, length: usize) -> crate::Result<()> {
        if length <= self.file_bytes {
            return Ok(());
        }
        let cause = format!("the input is longer than the limit of {} bytes", self.file_bytes);
        Err(crate::InputError { line: 1, column: 1, cause, hint: None }.into())
    }
}
