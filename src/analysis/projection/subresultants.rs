//! The gcd of two polynomials over one x.

use std::sync::{Arc, Mutex};

use super::abscissa::Abscissa;
use super::reduction::Deflated;
use super::resultant::{CentredPair, DeflatedPair, Key, Known, Memo, Projection};
use crate::lazy::locked;
use crate::number::{Ring, Sign};
use crate::polynomial::Poly;
use crate::real::{AlgebraicReal, FieldPoly, FieldPoly2, Kernel, Stream};
use crate::{Control, Result};

impl<K: Kernel> Projection<K> {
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

    fn cut(&self, degrees: [usize; 2]) -> [FieldPoly2<K::Integer>; 2] {
        [0, 1].map(|which| self.forms[which].exact.truncated(degrees[which]))
    }

    /// Whether a principal subresultant coefficient vanishes at `x`.
    fn vanishes(&self, key: Key, x: &K::Real, control: &Control) -> Result<bool> {
        let principal = || {
            let compute = || {
                let [f, g] = self.cut(key.0);
                f.principal_subresultant(&g, key.1, control)
            };
            self.remembered(|known| &mut known.principal, key, compute)
        };
        let [Some(f), Some(g)] = self.forms.each_ref().map(|form| form.exact.rational()) else {
            return Ok(principal()?.sign_at_real(x, control)? == Sign::Zero);
        };
        let defining = x.polynomial();
        let gcd = || {
            if f.truncated(key.0[0]).principal_subresultant_is_coprime(
                &g.truncated(key.0[1]),
                key.1,
                defining,
                control,
            )? {
                return Ok(Poly::from_i64(1));
            }
            principal()?.top_part().gcd(defining, control)
        };
        let common = self.remembered(|known| &mut known.common, (key, defining.clone()), gcd)?;
        Ok(common.degree() == defining.degree() || common.degree() > 0 && x.sign_of(&common, control)? == Sign::Zero)
    }

    /// The centred pair and `x` in its coordinates, if `x` was found there.
    fn centred(&self, x: &Abscissa<K>, control: &Control) -> Result<Option<(&CentredPair<K>, Abscissa<K>)>> {
        let Some(index) = x.index_in(self) else { return Ok(None) };
        let Some(centred) = &self.resultant(control)?.centred else { return Ok(None) };
        let bounds = centred.inner.root(index, control)?.bounds(control)?;
        Ok(Some((centred, Abscissa::root(&centred.inner, index, bounds))))
    }

    /// The deflated pair, and the power of y that the gcd over `x` has beyond that pair's.
    fn deflated(&self, x: &Abscissa<K>, control: &Control) -> Result<Option<(&DeflatedPair<K>, usize)>> {
        let find = || Deflated::find(self.forms.each_ref().map(|form| &form.exact), Self::of).map(Box::new);
        let Some(deflated) = self.deflated.get_or_init(find) else { return Ok(None) };
        let mut inner_orders = [0; 2];
        for (order, form) in inner_orders.iter_mut().zip(&deflated.inner.forms) {
            while *order < form.degree() && x.sign_at(&form.exact.coefficient(*order), control)? == Sign::Zero {
                *order += 1;
            }
        }
        let ([a, b], [c, d]) = (deflated.orders, inner_orders.map(|order| order * deflated.stride));
        Ok(Some((deflated, (a + c).min(b + d) - c.min(d))))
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
        if let Some((centred, x)) = self.centred(x, control)? {
            return centred.inner.gcd_degree(&x, degrees, least, control);
        }
        if let Some((deflated, order)) = self.deflated(x, control)? {
            let least = least.saturating_sub(order).div_ceil(deflated.stride);
            let inner = deflated.inner.gcd_degree(x, deflated.inner_degrees(degrees), least, control)?;
            return Ok(order + deflated.stride * inner);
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
            return Ok(self.forms[0].exact.at_x(&x).gcd(&self.forms[1].exact.at_x(&x), control)?.into_stream());
        }
        if let Some((centred, x)) = self.centred(x, control)? {
            return Ok(centred.inner.gcd(&x, degrees, degree, control)?.back_from(&centred.centre[1]));
        }
        if let Some((deflated, order)) = self.deflated(x, control)? {
            let inner = match (degree - order) / deflated.stride {
                0 => FieldPoly::from_i64(1).into_stream(),
                degree => deflated.inner.gcd(x, deflated.inner_degrees(degrees), degree, control)?,
            };
            return Ok(inner.inflated(deflated.stride, order));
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
