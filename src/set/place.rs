//! The ways to name a point of a set.

use crate::number::{IntoRational, Rational};
use crate::real::Kernel;
use crate::surface::SpacePoint;
use crate::{Error, Result};

/// A point to ask a [`Set`](super::Set) about: an array or a tuple with one number for each variable, as `[2]`,
/// `(0, 0.5)` or `[1, 2, 3]`; or a [`SpacePoint`], of which a set on the line or in the plane ignores the rest.
pub trait Place<K: Kernel> {
    /// The point, for a set in this many variables. Fails for another number of coordinates, or one that is not finite.
    fn into_point(self, variables: usize) -> Result<SpacePoint<K>>;
}

fn point<K: Kernel>(coordinates: Vec<Rational<K::Integer>>, variables: usize) -> Result<SpacePoint<K>> {
    if coordinates.len() != variables {
        let count = coordinates.len();
        return Err(Error::invalid(format!(
            "a point of this set needs one coordinate for each of its {variables} variables, not {count}"
        )));
    }
    let [x, y, z] = [0, 1, 2].map(|axis| coordinates.get(axis).cloned().unwrap_or_else(|| Rational::from_i64(0)));
    SpacePoint::new(x, y, z)
}

impl<K: Kernel> Place<K> for &SpacePoint<K> {
    fn into_point(self, _: usize) -> Result<SpacePoint<K>> {
        Ok(self.clone())
    }
}

impl<K: Kernel, T: IntoRational<K::Integer>, const N: usize> Place<K> for [T; N] {
    fn into_point(self, variables: usize) -> Result<SpacePoint<K>> {
        point(self.into_iter().map(T::into_rational).collect::<Result<_>>()?, variables)
    }
}

impl<K: Kernel, X: IntoRational<K::Integer>, Y: IntoRational<K::Integer>> Place<K> for (X, Y) {
    fn into_point(self, variables: usize) -> Result<SpacePoint<K>> {
        point(vec![self.0.into_rational()?, self.1.into_rational()?], variables)
    }
}

impl<K: Kernel, X, Y, Z> Place<K> for (X, Y, Z)
where
    X: IntoRational<K::Integer>,
    Y: IntoRational<K::Integer>,
    Z: IntoRational<K::Integer>,
{
    fn into_point(self, variables: usize) -> Result<SpacePoint<K>> {
        point(vec![self.0.into_rational()?, self.1.into_rational()?, self.2.into_rational()?], variables)
    }
}
