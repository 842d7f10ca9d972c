//! Polynomials as the keys of maps.

use std::cmp::Ordering;

use crate::polynomial::Coefficient;
use crate::real::Extended;

/// A polynomial, ordered by how it is written. Within one number field, equal polynomials are equal keys.
#[derive(Debug)]
pub(crate) struct Keyed<P: Coefficient>(pub Extended<P>);

impl<P: Coefficient + Ord> Ord for Keyed<P> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.key().cmp(&other.0.key())
    }
}

impl<P: Coefficient + Ord> PartialOrd for Keyed<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P: Coefficient + Ord> PartialEq for Keyed<P> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<P: Coefficient + Ord> Eq for Keyed<P> {}
