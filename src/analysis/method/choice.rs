//! Plugging the Jacobi and rational methods into an analyser, and finding the coordinates that they need.

use std::sync::Arc;

use super::tabulate::Projected;
use super::{jacobi, rational};
use crate::analysis::analyser::{Analyser, Strategy};
use crate::analysis::curve::Topology;
use crate::analysis::pair::{Pair, shears};
use crate::analysis::statistics::Method;
use crate::polynomial::Poly2;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// The methods that record the order of two curves in a table.
#[derive(Debug)]
enum Tabulating {
    Jacobi,
    Rational,
}

impl<K: Kernel> Strategy<K> for Tabulating {
    fn method(&self) -> Method {
        match self {
            Self::Jacobi => Method::Jacobi,
            Self::Rational => Method::Rational,
        }
    }

    fn curve(&self, polynomial: Poly2<K::Integer>, shear: i32, control: &Control) -> Result<Arc<Topology<K>>> {
        match self {
            Self::Jacobi => jacobi::curve(polynomial, shear, control),
            Self::Rational => rational::curve(polynomial, shear, control),
        }
    }

    fn pair(&'static self, curves: [Arc<Topology<K>>; 2], control: &Control) -> Result<Pair<K>> {
        if curves.iter().any(|curve| curve.origin.method != Strategy::<K>::method(self)) {
            return Err(Error::Position("another method has analysed one of them"));
        }
        let projected = Projected::new(curves, control)?;
        match self {
            _ if projected.projection.is_shared() => projected.split_off(self, control),
            Self::Jacobi => jacobi::pair(&projected, control),
            Self::Rational => rational::pair(&projected, control),
        }
    }
}

/// An analyser that works by `method`, in the coordinates of this shear.
pub(crate) fn analyser_for<K: Kernel>(method: Method, shear: i32) -> Analyser<K> {
    match method {
        Method::Auto => Analyser::new(None, shear),
        Method::Jacobi => Analyser::new(Some(&Tabulating::Jacobi), shear),
        Method::Rational => Analyser::new(Some(&Tabulating::Rational), shear),
    }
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
