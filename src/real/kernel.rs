//! The bundle of number types that the algorithms are generic over.

use std::fmt::{self, Debug};
use std::marker::PhantomData;

use super::{AlgebraicReal, Real};
use crate::number::{Ball, BigInt, Filter, Integer};

/// An integer type, a filter and an algebraic real, under one name. Models are empty marker types.
pub trait Kernel: Copy + Debug + Default + Send + Sync + 'static {
    /// The exact coefficients.
    type Integer: Integer;
    /// The floating-point arithmetic that is tried first.
    type Filter: Filter;
    /// The real roots of integer polynomials.
    type Real: AlgebraicReal<Self::Integer>;
}

/// The kernel of any integer type and filter, with [`Real`] for its algebraic reals.
pub struct Standard<I = BigInt, F = Ball>(PhantomData<fn() -> (I, F)>);

/// `num-bigint` integers and the portable filter.
pub type DefaultKernel = Standard;

impl<I: Integer, F: Filter> Kernel for Standard<I, F> {
    type Integer = I;
    type Filter = F;
    type Real = Real<I, F>;
}

impl<I, F> Clone for Standard<I, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I, F> Copy for Standard<I, F> {}

impl<I, F> Default for Standard<I, F> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<I, F> Debug for Standard<I, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Standard")
    }
}
