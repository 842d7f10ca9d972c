//! Two polynomials seen from the x-axis: where they have a common root in y, and their gcd there.

use std::sync::{Arc, Mutex, OnceLock};

use smallvec::SmallVec;

use super::abscissa::Abscissa;
use super::bezout::filtered_resultant;
use super::form::Form;
use super::lazy::{locked, once};
use super::stream::Stream;
use crate::number::{Ring, Sign};
use crate::polynomial::{Coefficient, Poly, Poly2};
use crate::real::{AlgebraicReal, Kernel, Root, isolate_filtered, roots};
use crate::{Control, Result};

/// The exact resultant, by its real roots.
#[derive(Debug)]
struct Resultant<K: Kernel> {
    /// Whether the polynomials have a common factor. The roots are then those of the cofactors' resultant.
    shared: bool,
    roots: Vec<Root<K::Real>>,
}

/// Which subresultant: the degrees in y that the polynomials are cut to, and its index.
type Key = ([usize; 2], usize);

type Memo<Q, T> = Vec<(Q, Arc<T>)>;

/// Subresultants that something has asked for.
#[derive(Debug)]
struct Known<I> {
    whole: Memo<Key, Poly2<I>>,
    principal: Memo<Key, Poly<I>>,
    /// The gcd of a principal subresultant with the defining polynomial of an abscissa.
    common: Memo<(Key, Poly<I>), Poly<I>>,
}

/// The resultant and subresultants by y of two polynomials, each computed when first needed.
#[derive(Debug)]
pub(crate) struct Projection<K: Kernel> {
    pub(crate) forms: [Arc<Form<K>>; 2],
    resultant: OnceLock<Box<Resultant<K>>>,
    known: OnceLock<Box<Mutex<Known<K::Integer>>>>,
}

/// The real roots of a resultant, ascending, with their multiplicities.
pub(crate) type Abscissas<K> = SmallVec<[(Abscissa<K>, u32); 4]>;

impl<K: Kernel> Projection<K> {
    /// Neither polynomial is zero.
    pub(crate) fn new(f: Arc<Form<K>>, g: Arc<Form<K>>) -> Arc<Self> {
        Arc::new(Self { forms: [f, g], resultant: OnceLock::new(), known: OnceLock::new() })
    }

    fn resultant(&self, control: &Control) -> Result<&Resultant<K>> {
        let resultant = once(&self.resultant, || {
            let [f, g] = self.forms.each_ref().map(|form| &form.exact);
            let mut resultant = f.resultant(g, control)?;
            let shared = resultant.is_zero();
            if shared {
                let common = f.gcd(g, control)?;
                resultant = cofactor(f, &common, control)?.resultant(&cofactor(g, &common, control)?, control)?;
            }
            Ok(Box::new(Resultant { shared, roots: roots::<K>(&resultant, control)? }))
        })?;
        Ok(resultant)
    }

    /// The real roots of the resultant, or of that of the cofactors if [`is_shared`](Self::is_shared).
    pub(crate) fn abscissas(self: &Arc<Self>, control: &Control) -> Result<Abscissas<K>> {
        if let Some(roots) =
            filtered_resultant(&self.forms[0], &self.forms[1]).and_then(|terms| isolate_filtered(&terms))
        {
            return Ok(roots.iter().enumerate().map(|(at, &bounds)| (Abscissa::root(self, at, bounds), 1)).collect());
        }
        let roots = self.resultant(control)?.roots.iter().enumerate();
        roots.map(|(at, root)| Ok((Abscissa::root(self, at, root.value.bounds(control)?), root.multiplicity))).collect()
    }

    /// Whether the polynomials have a common factor, once [`abscissas`](Self::abscissas) has run. If that did without
    /// the exact resultant, it has shown it not to be zero.
    pub(crate) fn is_shared(&self) -> bool {
        self.resultant.get().is_some_and(|resultant| resultant.shared)
    }

    pub(super) fn root(&self, index: usize, control: &Control) -> Result<&K::Real> {
        Ok(&self.resultant(control)?.roots[index].value)
    }

    fn remembered<Q: PartialEq, T>(
        &self,
        list: impl Fn(&mut Known<K::Integer>) -> &mut Memo<Q, T>,
        key: Q,
        compute: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let empty = || Box::new(Mutex::new(Known { whole: Vec::new(), principal: Vec::new(), common: Vec::new() }));
        let known = self.known.get_or_init(empty);
        if let Some((_, value)) = list(&mut locked(known)).iter().find(|(other, _)| *other == key) {
            return Ok(value.clone());
        }
        let value = Arc::new(compute()?);
        list(&mut locked(known)).push((key, value.clone()));
        Ok(value)
    }

    fn cut(&self, degrees: [usize; 2]) -> [Poly2<K::Integer>; 2] {
        [0, 1].map(|which| self.forms[which].exact.truncated(degrees[which]))
    }

    /// Whether a principal subresultant coefficient vanishes at `x`.
    fn vanishes(&self, key: Key, x: &K::Real, control: &Control) -> Result<bool> {
        let defining = x.polynomial();
        let common = self.remembered(
            |known| &mut known.common,
            (key, defining.clone()),
            || {
                let [f, g] = self.cut(key.0);
                if f.principal_subresultant_is_coprime(&g, key.1, defining, control)? {
                    return Ok(Poly::from_i64(1));
                }
                let compute = || f.principal_subresultant(&g, key.1, control);
                self.remembered(|known| &mut known.principal, key, compute)?.gcd(defining, control)
            },
        )?;
        Ok(common.degree() == defining.degree() || common.degree() > 0 && x.sign_of(&common, control)? == Sign::Zero)
    }

    /// The degree of the gcd of the two polynomials over `x`, where they have these `degrees`. It is known to be at
    /// `least` this. It is the index of the first principal subresultant that does not vanish.
    pub(crate) fn gcd_degree(
        &self,
        x: &Abscissa<K>,
        degrees: [usize; 2],
        least: usize,
        control: &Control,
    ) -> Result<usize> {
        let most = degrees[0].min(degrees[1]);
        if least >= most {
            return Ok(most);
        }
        if let Some(x) = x.as_rational(control)? {
            return Ok(self.forms[0].exact.at_x(&x).gcd(&self.forms[1].exact.at_x(&x), control)?.degree());
        }
        let x = x.real(control)?;
        for index in least..most {
            if !self.vanishes((degrees, index), &x, control)? {
                return Ok(index);
            }
        }
        Ok(most)
    }

    /// The gcd over `x`, up to a factor, given its positive `degree`: the subresultant of that index.
    pub(crate) fn gcd(
        &self,
        x: &Abscissa<K>,
        degrees: [usize; 2],
        degree: usize,
        control: &Control,
    ) -> Result<Stream<K::Integer>> {
        if let Some(x) = x.as_rational(control)? {
            return Ok(Stream::exact(self.forms[0].exact.at_x(&x).gcd(&self.forms[1].exact.at_x(&x), control)?));
        }
        let subresultant = self.remembered(
            |known| &mut known.whole,
            (degrees, degree),
            || {
                let [f, g] = self.cut(degrees);
                f.subresultant(&g, degree, control)
            },
        )?;
        Ok(x.specialise(subresultant))
    }
}

/// `multiple` / `divisor`, which is known to be exact.
pub(crate) fn cofactor<R: Coefficient>(multiple: &Poly<R>, divisor: &Poly<R>, control: &Control) -> Result<Poly<R>> {
    multiple.exact_div(divisor, control)?.ok_or_else(|| crate::Error::broken("a gcd does not divide its arguments"))
}
