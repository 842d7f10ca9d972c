//! Two polynomials seen from the x-axis: where they have a common root in y.

use std::sync::{Arc, Mutex, OnceLock};

use super::form::Form;
use super::reduction::{Centred, Deflated};
use crate::lazy::once;
use crate::number::{Integer, Ring};
use crate::polynomial::{Coefficient, Poly};
use crate::real::{FieldPoly, FieldPoly2, Kernel, Root, back_from};
use crate::{Control, Result};

/// The exact resultant, by its real roots.
#[derive(Debug)]
pub(super) struct Resultant<K: Kernel> {
    /// Whether the polynomials have a common factor. The roots are then those of the cofactors' resultant.
    shared: bool,
    pub(super) roots: Vec<Root<K::Real>>,
    /// Where the roots were found, in the same order.
    pub(super) centred: Option<CentredPair<K>>,
}

pub(super) type CentredPair<K> = Centred<<K as Kernel>::Integer, Arc<Projection<K>>>;
pub(super) type DeflatedPair<K> = Deflated<Arc<Projection<K>>>;

/// Which subresultant: the degrees in y that the polynomials are cut to, and its index.
pub(super) type Key = ([usize; 2], usize);

pub(super) type Memo<Q, T> = Vec<(Q, Arc<T>)>;

/// Subresultants that something has asked for.
#[derive(Debug)]
pub(super) struct Known<I: Integer> {
    pub(super) whole: Memo<Key, FieldPoly2<I>>,
    pub(super) principal: Memo<Key, FieldPoly<I>>,
    /// The gcd of a principal subresultant with the defining polynomial of an abscissa.
    pub(super) common: Memo<(Key, Poly<I>), Poly<I>>,
}

/// The resultant and subresultants by y of two polynomials, each computed when first needed.
#[derive(Debug)]
pub(crate) struct Projection<K: Kernel> {
    pub(crate) forms: [Arc<Form<K>>; 2],
    resultant: OnceLock<Box<Resultant<K>>>,
    pub(super) known: OnceLock<Box<Mutex<Known<K::Integer>>>>,
    /// The same pair with x and y exchanged.
    transposed: OnceLock<Arc<Self>>,
    pub(super) deflated: OnceLock<Option<Box<DeflatedPair<K>>>>,
}

impl<K: Kernel> Projection<K> {
    /// Neither polynomial is zero.
    pub(crate) fn new(f: Arc<Form<K>>, g: Arc<Form<K>>) -> Arc<Self> {
        Arc::new(Self {
            forms: [f, g],
            resultant: OnceLock::new(),
            known: OnceLock::new(),
            deflated: OnceLock::new(),
            transposed: OnceLock::new(),
        })
    }

    pub(super) fn of(polynomials: [FieldPoly2<K::Integer>; 2]) -> Arc<Self> {
        let [f, g] = polynomials.map(|polynomial| Arc::new(Form::new(polynomial)));
        Self::new(f, g)
    }

    pub(super) fn resultant(&self, control: &Control) -> Result<&Resultant<K>> {
        let resultant = once(&self.resultant, || {
            let [f, g] = self.forms.each_ref().map(|form| &form.exact);
            if let (Some(f), Some(g)) = (f.rational(), g.rational())
                && let Some(centred) = Centred::find([f, g], Self::of, control)?
            {
                let inner = centred.inner.resultant(control)?;
                let roots = back_from::<K>(&inner.roots, &centred.centre[0], control)?;
                return Ok(Box::new(Resultant { shared: inner.shared, roots, centred: Some(centred) }));
            }
            let mut powers = f.resultant_powers(g, control)?;
            let shared = powers.iter().any(|(base, _)| base.is_zero());
            if shared {
                let common = f.gcd(g, control)?;
                powers = f.cofactor(&common, control)?.resultant_powers(&g.cofactor(&common, control)?, control)?;
            }
            let roots = FieldPoly::roots_of_product::<K>(powers.iter().map(|(base, power)| (base, *power)), control)?;
            Ok(Box::new(Resultant { shared, roots, centred: None }))
        })?;
        Ok(resultant)
    }

    /// Whether the polynomials have a common factor, once [`abscissas`](Self::abscissas) has run. If that did without
    /// the exact resultant, it has shown it not to be zero.
    pub(crate) fn is_shared(&self) -> bool {
        self.resultant.get().is_some_and(|resultant| resultant.shared)
    }

    /// The real roots of the resultant by x, among which are the y of the common points.
    pub(crate) fn ordinates(&self, control: &Control) -> Result<&[Root<K::Real>]> {
        let transposed = |which: usize| Arc::new(Form::new(self.forms[which].exact.transposed()));
        Ok(&self.transposed.get_or_init(|| Self::new(transposed(0), transposed(1))).resultant(control)?.roots)
    }

    pub(crate) fn root(&self, index: usize, control: &Control) -> Result<&K::Real> {
        Ok(&self.resultant(control)?.roots[index].value)
    }
}

/// `multiple` / `divisor`, which is known to be exact.
pub(crate) fn cofactor<R: Coefficient>(multiple: &Poly<R>, divisor: &Poly<R>, control: &Control) -> Result<Poly<R>> {
    multiple.exact_div(divisor, control)?.ok_or_else(|| crate::Error::broken("a gcd does not divide its arguments"))
}
