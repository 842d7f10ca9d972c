//! The polynomial of a surface, and what is derived from it once for all cells.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

use smallvec::SmallVec;

use super::keyed::Keyed;
use crate::analysis::{Point, Topology, horner};
use crate::lazy::{locked, once};
use crate::number::{Bounds, Filter, Integer, Rational, Ring, Sign};
use crate::polynomial::{Poly, Poly2, Poly3, count_real_roots};
use crate::real::{FieldPoly2, FieldPoly3, Kernel, isolate_filtered};
use crate::{Control, Result};

/// The numbers that describe f(p, z) for a point p of the plane: n, k and m of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Degrees {
    /// Its degree; `None` if it is zero.
    pub local: Option<usize>,
    /// The degree of its gcd with its derivative.
    pub gcd: usize,
    /// The number of its distinct real roots.
    pub real: usize,
}

impl Degrees {
    /// Those of the zero polynomial.
    pub const NULL: Self = Self { local: None, gcd: 0, real: 0 };
}

/// By the other polynomial, the degree that this one is cut to, and the index.
type Subresultants<I> = BTreeMap<(Keyed<Poly3<I>>, usize, usize), Arc<FieldPoly3<I>>>;
/// By the axis that is fixed, and its value.
type Slices<K> = BTreeMap<(usize, Rational<<K as Kernel>::Integer>), Arc<Topology<K>>>;

/// The heights over all conjugates of a point, by the minimal polynomial of its x and a line through it.
type Heights<K> = BTreeMap<[Poly2<<K as Kernel>::Integer>; 2], Vec<<K as Kernel>::Real>>;

/// A square-free polynomial that no polynomial in x and y divides.
#[derive(Debug)]
pub(crate) struct Equation<K: Kernel> {
    pub exact: FieldPoly3<K::Integer>,
    /// A positive multiple of it in the filter, by the powers of z, y and x.
    filtered: Vec<Vec<Vec<K::Filter>>>,
    /// The principal Sturm-Habicht coefficients of the polynomial cut to each degree.
    sequences: Vec<OnceLock<Vec<FieldPoly2<K::Integer>>>>,
    /// If it is even in z, the g for which it is g(x, y, z²). The algebra on that costs far less.
    pub half: Option<Arc<Self>>,
    /// The derivative by x.
    slope: OnceLock<Arc<Self>>,
    subresultants: Mutex<Subresultants<K::Integer>>,
    slices: Mutex<Slices<K>>,
    pub(super) heights: Mutex<Heights<K>>,
}

/// The degree in z that `polynomial` has over a point; `None` if it vanishes there altogether.
pub(crate) fn local_degree<K: Kernel>(
    polynomial: &FieldPoly3<K::Integer>,
    point: &Point<K>,
    control: &Control,
) -> Result<Option<usize>> {
    for (power, coefficient) in polynomial.coefficients().enumerate().rev() {
        if point.sign_at(&coefficient, control)? != Sign::Zero {
            return Ok(Some(power));
        }
    }
    Ok(None)
}

impl<K: Kernel> Equation<K> {
    pub fn new(exact: FieldPoly3<K::Integer>) -> Arc<Self> {
        let height = exact.height() as i64;
        let filtered = exact.coefficients().map(|plane| plane.filtered(-height)).collect();
        let sequences = (0..=exact.degree()).map(|_| OnceLock::new()).collect();
        let is_even = exact.degree() > 0 && exact.coefficients().skip(1).step_by(2).all(|plane| plane.is_zero());
        let halved = || FieldPoly3::from_coefficients(&Vec::from_iter(exact.coefficients().step_by(2)));
        Arc::new(Self {
            half: is_even.then(|| Self::new(halved())),
            exact,
            filtered,
            sequences,
            slope: OnceLock::new(),
            subresultants: Mutex::default(),
            slices: Mutex::default(),
            heights: Mutex::default(),
        })
    }

    /// The degrees off the silhouette, where there are this many sheets.
    pub fn regular(&self, sheets: usize) -> Degrees {
        Degrees { local: Some(self.exact.degree()), gcd: 0, real: sheets }
    }

    /// Intervals around the coefficients of the powers of z over a box.
    pub fn over(&self, bounds: [Bounds; 2]) -> SmallVec<[K::Filter; 8]> {
        let [x, y] = bounds.map(K::Filter::from_bounds);
        let value = |plane: &Vec<Vec<K::Filter>>| {
            horner(&plane.iter().map(|row| horner(row, x)).collect::<SmallVec<[_; 8]>>(), y)
        };
        self.filtered.iter().map(value).collect()
    }

    /// A subresultant of this polynomial, cut to `degree`, and another.
    pub fn subresultant(
        &self,
        degree: usize,
        other: &FieldPoly3<K::Integer>,
        index: usize,
        control: &Control,
    ) -> Result<Arc<FieldPoly3<K::Integer>>> {
        let key = (Keyed(other.clone()), degree, index);
        if let Some(known) = locked(&self.subresultants).get(&key) {
            return Ok(known.clone());
        }
        let member = Arc::new(self.exact.truncated(degree).subresultant(other, index, control)?);
        Ok(locked(&self.subresultants).entry(key).or_insert(member).clone())
    }

    /// The gcd with its derivative, wherever it has this `degree` and that has the degree `common`.
    pub fn repeated(&self, degree: usize, common: usize, control: &Control) -> Result<Arc<FieldPoly3<K::Integer>>> {
        let Some(half) = &self.half else {
            return self.subresultant(degree, &self.exact.truncated(degree).derivative(), common, control);
        };
        // The derivative is 2z·g′(z²). So the gcd is that of g and g′, and has one more factor z if 0 is a root.
        let inner =
            if common < 2 { FieldPoly3::from_i64(1).into() } else { half.repeated(degree / 2, common / 2, control)? };
        let mut terms = vec![FieldPoly2::from_i64(0); common + 1];
        terms[common % 2..].iter_mut().step_by(2).zip(inner.coefficients()).for_each(|(term, plane)| *term = plane);
        Ok(Arc::new(FieldPoly3::from_coefficients(&terms)))
    }

    /// True only if the surface is smooth over a point: f or f_z is not zero at each real root of f_x.
    fn is_plainly_smooth_over(&self, point: &Point<K>, control: &Control) -> Result<bool> {
        let bounds = point.enclose(44, control)?.map(|interval| interval.bounds());
        let terms = self.over(bounds);
        let slopes: Vec<_> = (1..terms.len()).map(|power| terms[power] * K::Filter::from_f64(power as f64)).collect();
        let is_nonzero = |terms: &[K::Filter], z: Bounds| {
            horner(terms, K::Filter::from_bounds(z)).sign().is_some_and(|sign| sign != Sign::Zero)
        };
        let roots = isolate_filtered(&self.slope.get_or_init(|| Self::new(self.exact.partial(0))).over(bounds));
        Ok(roots.is_some_and(|roots| roots.iter().all(|&z| is_nonzero(&terms, z) || is_nonzero(&slopes, z))))
    }

    /// The degrees over a point, from the signs of the principal Sturm-Habicht coefficients. The resultant is known to
    /// vanish there to at least this `order`.
    pub fn degrees(&self, point: &Point<K>, order: usize, control: &Control) -> Result<Degrees> {
        self.degrees_from(point, order, 0, control)
    }

    /// The same at a limit of points where the polynomial has its full degree, and a gcd of the degree `least`.
    pub fn degrees_from(&self, point: &Point<K>, order: usize, least: usize, control: &Control) -> Result<Degrees> {
        let Some(degree) = local_degree(&self.exact, point, control)? else { return Ok(Degrees::NULL) };
        // A lone double root is real, and there the gradient of the resultant is a non-zero multiple of (f_x, f_y).
        let zeros = match order {
            _ if degree < self.exact.degree() => 0,
            _ if least > 1 => least,
            2.. if K::Filter::ACTIVE && self.is_plainly_smooth_over(point, control)? => 2,
            _ => order.min(1).max(least),
        };
        let sign = |(index, member): (usize, &FieldPoly2<K::Integer>)| {
            if index < zeros { Ok(Sign::Zero) } else { point.sign_at(member, control) }
        };
        let sequence = once(&self.sequences[degree], || self.exact.truncated(degree).principal_sturm_habicht(control))?;
        let signs = sequence.iter().enumerate().map(sign).collect::<Result<Vec<Sign>>>()?;
        let gcd = signs.iter().take_while(|&&sign| sign == Sign::Zero).count();
        Ok(Degrees { local: Some(degree), gcd, real: count_real_roots(&signs) })
    }

    /// The curve in which the plane x = `value` (`axis` 0) or y = `value` cuts the surface, with z upwards. The line
    /// under that plane must not be a part of the silhouette, so that the curve is square-free.
    pub fn slice(&self, axis: usize, value: Rational<K::Integer>, control: &Control) -> Result<Arc<Topology<K>>> {
        let key = (axis, value);
        if let Some(known) = locked(&self.slices).get(&key) {
            return Ok(known.clone());
        }
        let curve = Topology::new(self.exact.cut(axis, &key.1).primitive_part(control)?, 0, control)?;
        Ok(locked(&self.slices).entry(key).or_insert(curve).clone())
    }

    /// The curve over which the surface, apart from any horizontal plane in it, has this height.
    pub fn level(&self, height: &Rational<K::Integer>, control: &Control) -> Result<FieldPoly2<K::Integer>> {
        let curve = self.exact.cut(2, height);
        if !curve.is_zero() {
            return Ok(curve);
        }
        Ok(self.exact.cofactor(&in_z(&Poly::with_root(height)), control)?.cut(2, height))
    }
}

/// A polynomial in one variable, as one in z.
pub(crate) fn in_z<I: Integer>(polynomial: &Poly<I>) -> FieldPoly3<I> {
    polynomial.map(|term| Poly::constant(Poly::constant(term.clone()))).into()
}

/// Whether the coefficient of some power of z is a number other than zero, so that no vertical line lies in the surface.
pub(crate) fn has_constant_coefficient<I: Integer>(f: &FieldPoly3<I>) -> bool {
    f.coefficients().any(|plane| !plane.is_zero() && plane.total_degree() == 0)
}
