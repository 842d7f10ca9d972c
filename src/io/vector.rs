//! Rational points as vectors.

use crate::number::{Integer, Rational};

pub(super) type Place<I> = [Rational<I>; 2];

pub(super) fn cross<I: Integer>(a: &Place<I>, b: &Place<I>) -> Rational<I> {
    &(&a[0] * &b[1]) - &(&a[1] * &b[0])
}

pub(super) fn dot<I: Integer>(a: &Place<I>, b: &Place<I>) -> Rational<I> {
    &(&a[0] * &b[0]) + &(&a[1] * &b[1])
}

pub(super) fn difference<I: Integer>(a: &Place<I>, b: &Place<I>) -> Place<I> {
    [&a[0] - &b[0], &a[1] - &b[1]]
}
