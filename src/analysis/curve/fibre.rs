//! The real points of a curve over one x.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Form, Projection, horner, narrow, seen};
use crate::lazy::{once, sharpen};
use crate::number::{Bounds, Dyadic, Filter, Interval, Rational, Sign};
use crate::real::{Kernel, Stream, StreamRoots, identify, isolate_filtered};
use crate::{Control, Error, Result};

/// The fibre polynomial f(x, ·) and its roots, to any precision.
#[derive(Debug)]
struct Exact<I> {
    polynomial: Stream<I>,
    roots: StreamRoots<I>,
}

/// The distinct real roots in y of a square-free polynomial without vertical lines, ascending.
#[derive(Debug)]
pub(crate) struct Fibre<K: Kernel> {
    pub(crate) form: Arc<Form<K>>,
    pub(crate) x: Abscissa<K>,
    /// The degree in y over x.
    pub(crate) degree: usize,
    /// Floats around each root. They overlap where the filter did not suffice.
    pub(crate) heights: SmallVec<[Bounds; 4]>,
    /// Whether the filter sufficed.
    pub(crate) filtered: bool,
    /// Empty if all are 1.
    multiplicities: Vec<u32>,
    /// The polynomial with its derivative by y, and the degree of their gcd over x, if that is positive.
    multiple: Option<(Arc<Projection<K>>, usize)>,
    /// Where that gcd is linear, floats that isolate its root among those of the derivative, if the filter found some.
    double: Option<Bounds>,
    exact: OnceLock<Box<Exact<K::Integer>>>,
}

/// The roots of a polynomial that is known to have one double root and no other multiple one, the index of that
/// one, and bounds that isolate it among the roots of the derivative.
///
/// The double root is the only root of the derivative where the polynomial may vanish; dividing it out leaves
/// simple roots.
pub(crate) fn isolate_with_double_root<F: Filter>(terms: &[F]) -> Option<(SmallVec<[Bounds; 4]>, usize, Bounds)> {
    let slopes: SmallVec<[F; 8]> = (1..terms.len()).map(|power| terms[power] * F::from_f64(power as f64)).collect();
    let critical = isolate_filtered(&slopes)?;
    let may_vanish = |at: &&Bounds| horner(terms, F::from_bounds(**at)).sign().is_none_or(|sign| sign == Sign::Zero);
    let double = *only(critical.iter().filter(may_vanish))?;
    let mut quotient: SmallVec<[F; 8]> = terms[1..].into();
    for power in (0..quotient.len() - 1).rev() {
        quotient[power] = quotient[power] + quotient[power + 1] * F::from_bounds(double);
    }
    let mut roots = isolate_filtered(&quotient)?;
    let index = only((0..roots.len()).filter(|&index| roots[index].overlaps(double)))?;
    roots[index] = roots[index].meet(double);
    Some((roots, index, double))
}

/// The one item, if there is exactly one.
pub(crate) fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

impl<K: Kernel> Fibre<K> {
    fn unsolved(form: &Arc<Form<K>>, x: &Abscissa<K>, degree: usize) -> Self {
        let (form, x, heights, multiplicities) = (form.clone(), x.clone(), SmallVec::new(), Vec::new());
        Self {
            form,
            x,
            degree,
            heights,
            filtered: true,
            multiplicities,
            multiple: None,
            double: None,
            exact: OnceLock::new(),
        }
    }

    /// Takes the roots from the filter, if it can isolate them.
    fn tried(mut self) -> Self {
        let terms = (K::Filter::ACTIVE && self.degree > 0).then(|| self.form.over(self.x.bounds));
        let heights = terms.and_then(|terms| match self.multiple {
            None => isolate_filtered(&terms[..=self.degree]),
            Some((_, 1)) => {
                let (heights, double, bounds) = isolate_with_double_root(&terms[..=self.degree])?;
                self.multiplicities = (0..heights.len()).map(|index| 1 + u32::from(index == double)).collect();
                self.double = Some(bounds);
                Some(heights)
            }
            Some(_) => None,
        });
        (self.filtered, self.heights) = (heights.is_some(), heights.unwrap_or_default());
        self
    }

    /// Computes the subresultant that [`solved`](Self::solved) will need, if any.
    pub(crate) fn prepare(&self, control: &Control) -> Result<()> {
        match &self.multiple {
            Some((discriminant, common)) if !self.filtered => {
                discriminant.gcd(&self.x, [self.degree, self.degree - 1], *common, control).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// Takes the roots from bitstream Descartes, if the filter has not found them.
    pub(crate) fn solved(mut self, control: &Control) -> Result<Self> {
        if self.filtered {
            return Ok(self);
        }
        let roots = self.roots(control)?;
        let heights = (0..roots.len()).map(|index| seen::<K>(roots.interval(index).bounds())).collect();
        (self.multiplicities, self.heights, self.filtered) = (roots.multiplicities.clone(), heights, false);
        Ok(self)
    }

    /// The fibre over an x that is not a root of res(f, f_y).
    pub(crate) fn regular(form: &Arc<Form<K>>, x: &Abscissa<K>, control: &Control) -> Result<Self> {
        Self::unsolved(form, x, form.degree()).tried().solved(control)
    }

    /// The fibre over a root, of this multiplicity, of the resultant of `discriminant`, which holds f and f_y.
    pub(crate) fn critical(
        discriminant: &Arc<Projection<K>>,
        x: &Abscissa<K>,
        multiplicity: u32,
        control: &Control,
    ) -> Result<Self> {
        Self::critical_unsolved(discriminant, x, multiplicity, control)?.solved(control)
    }

    /// The fibre over any x, without the resultant of `discriminant`.
    pub(crate) fn anywhere(discriminant: &Arc<Projection<K>>, x: &Abscissa<K>, control: &Control) -> Result<Self> {
        let form = &discriminant.forms[0];
        let degree = x.degree_of(&form.exact, control)?.ok_or_else(|| Error::broken("a curve kept a vertical line"))?;
        let mut fibre = Self::unsolved(form, x, degree).tried();
        if !fibre.filtered && degree > 1 {
            let common = discriminant.gcd_degree(x, [degree, degree - 1], 0, control)?;
            fibre.multiple = (common > 0).then(|| (discriminant.clone(), common));
        }
        fibre.solved(control)
    }

    /// The [critical](Self::critical) fibre before it is [`solved`](Self::solved).
    pub(crate) fn critical_unsolved(
        discriminant: &Arc<Projection<K>>,
        x: &Abscissa<K>,
        multiplicity: u32,
        control: &Control,
    ) -> Result<Self> {
        let form = &discriminant.forms[0];
        let degree = x.degree_of(&form.exact, control)?.ok_or_else(|| Error::broken("a curve kept a vertical line"))?;
        // The resultant is the leading coefficient times the discriminant, whose order is at least the gcd's degree.
        let dropped = degree < form.degree();
        let common = match degree {
            0 | 1 => 0,
            _ if multiplicity == 1 => usize::from(!dropped),
            _ => discriminant.gcd_degree(x, [degree, degree - 1], usize::from(!dropped), control)?,
        };
        Ok(Self { multiple: (common > 0).then(|| (discriminant.clone(), common)), ..Self::unsolved(form, x, degree) }
            .tried())
    }

    fn exact(&self, control: &Control) -> Result<&Exact<K::Integer>> {
        let exact = once(&self.exact, || {
            let polynomial = self.x.specialise(Arc::new(self.form.exact.truncated(self.degree)));
            let gcd = self.multiple.as_ref().map(|(discriminant, common)| {
                match self.double.and_then(Interval::from_bounds) {
                    Some(double) => Ok(polynomial.derivative().linear_factor(double)),
                    None => discriminant.gcd(&self.x, [self.degree, self.degree - 1], *common, control),
                }
            });
            let roots = StreamRoots::new::<K::Filter>(&polynomial, gcd.transpose()?.as_ref(), control)?;
            Ok(Box::new(Exact { polynomial, roots }))
        })?;
        Ok(exact)
    }

    pub(crate) fn roots(&self, control: &Control) -> Result<&StreamRoots<K::Integer>> {
        Ok(&self.exact(control)?.roots)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.heights.len()
    }

    /// The degree of the gcd of the fibre polynomial and its derivative.
    pub(crate) fn gcd_degree(&self) -> usize {
        self.multiple.as_ref().map_or(0, |(_, degree)| *degree)
    }

    /// The multiplicity of a root in y.
    pub(crate) fn multiplicity(&self, index: usize) -> u32 {
        self.multiplicities.get(index).copied().unwrap_or(1)
    }

    /// An interval around a root, at most 2^−`precision` wide.
    pub(crate) fn enclose(&self, index: usize, precision: i64, control: &Control) -> Result<Interval<K::Integer>> {
        match narrow(self.heights[index], precision) {
            Some(interval) => Ok(interval),
            None => self.roots(control)?.enclose(index, precision, control),
        }
    }

    /// The order of a root and a root of another fibre, which are known to differ.
    pub(crate) fn separate(
        &self,
        index: usize,
        other: &Self,
        other_index: usize,
        control: &Control,
    ) -> Result<Ordering> {
        if let Some(order) = self.heights[index].compare(other.heights[other_index]) {
            return Ok(order);
        }
        sharpen(control, |precision| {
            let precision = precision as i64 / 2;
            Ok(self.enclose(index, precision, control)?.compare(&other.enclose(other_index, precision, control)?))
        })
    }

    /// Which root a number is, given that it is one.
    pub(crate) fn identify(
        &self,
        bounds: Bounds,
        enclose: impl Fn(i64) -> Result<Interval<K::Integer>>,
        control: &Control,
    ) -> Result<usize> {
        let near = (0..self.len()).filter(|&index| self.heights[index].overlaps(bounds));
        identify(near, |index, precision| self.enclose(index, precision, control), enclose, control)
    }

    /// Which root `y` is, given that it is one.
    pub(crate) fn index_of(&self, y: &Rational<K::Integer>, control: &Control) -> Result<usize> {
        self.identify(y.bounds(), |precision| Ok(y.enclose(precision)), control)
    }

    /// The order of a root against a rational number.
    pub(crate) fn compare_rational(
        &self,
        index: usize,
        y: &Rational<K::Integer>,
        control: &Control,
    ) -> Result<Ordering> {
        if let Some(order) = self.heights[index].compare(y.bounds()) {
            return Ok(order);
        }
        if self.x.sign_at(&self.form.exact.at_y(y), control)? == Sign::Zero {
            return Ok(index.cmp(&self.index_of(y, control)?));
        }
        sharpen(control, |precision| {
            let precision = precision as i64 / 2;
            Ok(self.enclose(index, precision, control)?.compare(&y.enclose(precision)))
        })
    }

    /// How many roots are below `y`.
    pub(crate) fn count_below(&self, y: &Dyadic<K::Integer>, control: &Control) -> Result<usize> {
        let (y, indices) = (y.clone().into(), (0..self.len()).collect::<Vec<usize>>());
        Ok(Position::search(&indices, |&index| Ok(self.compare_rational(index, &y, control)?.reverse()))?.left())
    }

    /// Whether the other polynomial of `pair` vanishes at a root. This fibre's polynomial is number `own` of the pair.
    pub(crate) fn is_common(&self, index: usize, pair: &Projection<K>, own: usize, control: &Control) -> Result<bool> {
        let other = &pair.forms[1 - own].exact;
        let Some(other_degree) = self.x.degree_of(other, control)? else { return Ok(true) };
        let degrees = if own == 0 { [self.degree, other_degree] } else { [other_degree, self.degree] };
        let common = pair.gcd_degree(&self.x, degrees, 0, control)?;
        if common == 0 || common == self.degree {
            return Ok(common > 0);
        }
        let Exact { polynomial, roots } = self.exact(control)?;
        let gcd = pair.gcd(&self.x, degrees, common, control)?;
        roots.is_root_of(index, polynomial, &gcd, control)
    }
}
