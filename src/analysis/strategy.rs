//! The one place where the three methods part.

use std::sync::Arc;

use super::method::Method;
use super::pair::Pair;
use super::table::Table;
use super::tangency::Tangency;
use super::topology::Topology;
use crate::polynomial::Poly2;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// The method that analysed a curve.
#[derive(Debug)]
pub(crate) enum Origin {
    Default,
}

impl Origin {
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

/// Fails if a method needs a shear to get rid of a vertical line.
pub(crate) fn admit_vertical(method: Method) -> Result<()> {
    if method == Method::Auto { Ok(()) } else { Err(Error::Position("a curve contains a vertical line")) }
}

/// Analyses a square-free polynomial that has a positive degree in y and no factor in x alone.
pub(super) fn curve<K: Kernel>(
    _method: Method,
    polynomial: Poly2<K::Integer>,
    shear: i32,
    control: &Control,
) -> Result<Arc<Topology<K>>> {
    Topology::new(polynomial, shear, control)
}

/// Analyses two curves, which `method` has analysed one by one.
#[inline]
pub(super) fn pair<K: Kernel>(
    _method: Method,
    tangency: Option<&Arc<dyn Tangency<K>>>,
    curves: [Arc<Topology<K>>; 2],
    control: &Control,
) -> Result<Pair<K>> {
    let resolver = tangency.map(|model| Box::new(Resolver::Tangency(model.clone())));
    Ok(Pair { resolver, ..Pair::new(curves, control)? })
}
