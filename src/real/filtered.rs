//! Root isolation in floats alone, for a polynomial known by an interval around each coefficient.

use smallvec::SmallVec;

use crate::number::{Bounds, Filter, Sign};

/// Given intervals around the coefficients of a real polynomial, lowest first: `None` for "unsure", or proof that its
/// leading coefficient is not zero and its real roots are simple, with finite, disjoint, ascending bounds that have one
/// root strictly inside each.
pub(crate) fn isolate_filtered<F: Filter>(coefficients: &[F]) -> Option<SmallVec<[Bounds; 4]>> {
    if !F::ACTIVE || coefficients.last()?.sign()? == Sign::Zero {
        return None;
    }
    (coefficients.len() == 1).then(SmallVec::new)
}
