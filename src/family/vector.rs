//! Rational points as vectors.

use super::Place;
use crate::number::{Integer, Rational};

pub(crate) fn cross<I: Integer>(a: &Place<I>, b: &Place<I>) -> Rational<I> {
    &(&a[0] * &b[1]) - &(&a[1] * &b[0])
}

pub(crate) fn dot<I: Integer>(a: &Place<I>, b: &Place<I>) -> Rational<I> {
    &(&a[0] * &b[0]) + &(&a[1] * &b[1])
}

pub(crate) fn difference<I: Integer>(a: &Place<I>, b: &Place<I>) -> Place<I> {
    [&a[0] - &b[0], &a[1] - &b[1]]
}
