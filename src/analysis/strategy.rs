//! The one place where the three methods part.

use std::sync::Arc;

use super::contact::shears;
use super::method::Method;
use super::pair::Pair;
use super::rational::Layers;
use super::table::Table;
use super::tabulate::Projected;
use super::tangency::Tangency;
use super::topology::Topology;
use super::{jacobi, rational};
use crate::polynomial::Poly2;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// The method that analysed a curve.
#[derive(Debug)]
pub(crate) enum Origin<I> {
    Default,
    Jacobi,
    /// With the heights of the curve's event points, which its pairs need again.
    Rational(Box<Layers<I>>),
}

impl<I> Origin<I> {
    fn method(&self) -> Method {
        match self {
            Self::Default => Method::Auto,
            Self::Jacobi => Method::Jacobi,
            Self::Rational(_) => Method::Rational,
        }
    }

    /// Whether decisions may rest on fibres over irrational x.
    #[inline]
    pub(crate) fn takes_fibres(&self) -> bool {
        matches!(self, Self::Default)
    }
}

/// What a pair uses in place of the default's steps.
#[derive(Debug)]
pub(super) enum Resolver<K: Kernel> {
    /// For multiple roots of the resultant.
    Tangency(Arc<dyn Tangency<K>>),
    /// For everything.
    Table(Table<K>),
}

/// Runs `attempt` under the shears 0, 1, −1, 2, −2 and so on, until it does not fail with [`Error::Position`]. Each
/// method says why only finitely many shears fail for a given input.
pub(crate) fn in_position<T>(control: &Control, mut attempt: impl FnMut(i32) -> Result<T>) -> Result<T> {
    for shear in shears() {
        match attempt(shear) {
            Err(Error::Position(_)) => control.check()?,
            result => return result,
        }
    }
    unreachable!("there is no last shear")
}

/// Analyses a square-free polynomial that has a positive degree in y and no factor in x alone.
pub(super) fn curve<K: Kernel>(
    method: Method,
    polynomial: Poly2<K::Integer>,
    shear: i32,
    control: &Control,
) -> Result<Arc<Topology<K>>> {
    match method {
        Method::Auto => Topology::new(polynomial, shear, control),
        Method::Jacobi => jacobi::curve(polynomial, shear, control),
        Method::Rational => rational::curve(polynomial, shear, control),
    }
}

/// Analyses two curves. The default method takes those of any method, the others only their own.
#[inline]
pub(super) fn pair<K: Kernel>(
    method: Method,
    tangency: Option<&Arc<dyn Tangency<K>>>,
    curves: [Arc<Topology<K>>; 2],
    control: &Control,
) -> Result<Pair<K>> {
    let coprime = match method {
        Method::Auto => {
            let resolver = tangency.map(|model| Box::new(Resolver::Tangency(model.clone())));
            return Ok(Pair { resolver, ..Pair::new(curves, control)? });
        }
        Method::Jacobi => jacobi::pair,
        Method::Rational => rational::pair,
    };
    if curves.iter().any(|curve| curve.origin.method() != method) {
        return Err(Error::Position("another method has analysed one of them"));
    }
    let projected = Projected::new(curves, control)?;
    if projected.projection.is_shared() { projected.split_off(method, control) } else { coprime(&projected, control) }
}
