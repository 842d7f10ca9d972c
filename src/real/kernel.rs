//! The bundle of number types that the algorithms are generic over.

use std::fmt::Debug;

use super::AlgebraicReal;
use crate::number::{Filter, Integer};

/// An integer type, a filter and an algebraic real, under one name. Models are empty marker types.
pub trait Kernel: Copy + Debug + Default + Send + Sync + 'static {
    /// The exact coefficients.
    type Integer: Integer;
    /// The floating-point arithmetic that is tried first.
    type Filter: Filter;
    /// The real roots of integer polynomials.
    type Real: AlgebraicReal<Self::Integer>;
}
