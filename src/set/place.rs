//! The ways to name a point of a set.

use crate::internal::Internal;
use crate::number::Rational;
use crate::real::{AlgebraicReal, Kernel, ToReal, recast};
use crate::surface::SpacePoint;
use crate::{Control, Error, Result};

/// A point to ask a [`Set`](super::Set) about: an array or a tuple with one [number](ToReal) for each variable, as `[2]`,
/// `(0, 0.5)` or `[1, 2, 3]`; or a [`SpacePoint`], of which a set on the line or in the plane ignores the rest.
///
/// Other crates cannot implement it.
pub trait Place<K: Kernel> {
    /// The point, for a set in this many variables. Fails for another number of coordinates, or one that is not finite.
    #[doc(hidden)]
    fn to_point(&self, variables: usize, _: Internal, control: &Control) -> Result<SpacePoint<K>>;
}

fn point<K: Kernel>(numbers: &[&dyn ToReal<K::Integer>], variables: usize, control: &Control) -> Result<SpacePoint<K>> {
    if numbers.len() != variables {
        let count = numbers.len();
        return Err(Error::invalid(format!("the number of coordinates must be {variables} for this set, not {count}")));
    }
    let [x, y, z] = [0, 1, 2].map(|axis| match numbers.get(axis) {
        Some(number) => recast(&number.to_real(control)?, control),
        None => Ok(K::Real::from_rational(&Rational::from_i64(0))),
    });
    SpacePoint::from_coordinates([x?, y?, z?], control)
}

impl<K: Kernel> Place<K> for &SpacePoint<K> {
    fn to_point(&self, _: usize, _: Internal, _: &Control) -> Result<SpacePoint<K>> {
        Ok(SpacePoint::clone(self))
    }
}

impl<K: Kernel, T: ToReal<K::Integer>, const N: usize> Place<K> for [T; N] {
    fn to_point(&self, variables: usize, _: Internal, control: &Control) -> Result<SpacePoint<K>> {
        point(&self.each_ref().map(|number| number as &dyn ToReal<K::Integer>), variables, control)
    }
}

impl<K: Kernel, X: ToReal<K::Integer>, Y: ToReal<K::Integer>> Place<K> for (X, Y) {
    fn to_point(&self, variables: usize, _: Internal, control: &Control) -> Result<SpacePoint<K>> {
        point(&[&self.0, &self.1], variables, control)
    }
}

impl<K: Kernel, X: ToReal<K::Integer>, Y: ToReal<K::Integer>, Z: ToReal<K::Integer>> Place<K> for (X, Y, Z) {
    fn to_point(&self, variables: usize, _: Internal, control: &Control) -> Result<SpacePoint<K>> {
        point(&[&self.0, &self.1, &self.2], variables, control)
    }
}
