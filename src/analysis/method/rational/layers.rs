//! The global coverticality tests, which treat all roots of one factor of a resultant at once.

use std::sync::OnceLock;

use crate::analysis::projection::cofactor;
use crate::analysis::projection::{Abscissa, Projection};
use crate::lazy::once;
use crate::number::{Integer, Ring, Sign};
use crate::polynomial::{Poly, Poly2};
use crate::real::{AlgebraicReal, Kernel};
use crate::{Control, Error, Result};

/// A square-free factor of the resultant of two polynomials. Over each real root α their gcd is a multiple of
/// (y − η(α))^`degree`, with η = `numerator`/`denominator`, whose denominator does not vanish there.
#[derive(Debug)]
pub(super) struct Layer<I> {
    pub(super) factor: Poly<I>,
    pub(super) degree: usize,
    pub(super) numerator: Poly<I>,
    pub(super) denominator: Poly<I>,
}

fn times<I: Integer>(polynomial: &Poly<I>, factor: usize) -> Poly<I> {
    polynomial.scaled(&I::from_i64(factor as i64))
}

/// Fails with `fault` unless `condition` vanishes at every real root of the square-free `factor`.
fn require_zero<K: Kernel>(
    factor: &Poly<K::Integer>,
    condition: &Poly<K::Integer>,
    fault: &'static str,
    control: &Control,
) -> Result<()> {
    let rest = cofactor(factor, &factor.gcd(condition, control)?, control)?;
    if K::Real::isolate(&rest, control)?.is_empty() { Ok(()) } else { Err(Error::Position(fault)) }
}

impl<I: Integer> Layer<I> {
    /// Fails unless `gcd`, which has the degree n over the roots of `factor`, has one root over each real one.
    ///
    /// The coefficients of c·(y − β)ⁿ have (n − j)·aⱼ = −β·(j + 1)·aⱼ₊₁, and no other polynomial's do. The last of
    /// these equations gives β, and the others are the test.
    fn new<K: Kernel<Integer = I>>(factor: Poly<I>, gcd: &Poly2<I>, control: &Control) -> Result<Self> {
        let (a, degree) = (gcd.coefficients(), gcd.degree());
        let (numerator, denominator) = (-a[degree - 1].clone(), times(&a[degree], degree));
        for j in 0..degree - 1 {
            let condition = &times(&a[j], degree - j) * &denominator + &times(&a[j + 1], j + 1) * &numerator;
            require_zero::<K>(&factor, &condition, "two event points of one kind are covertical", control)?;
        }
        Ok(Self { factor, degree, numerator, denominator })
    }
}

/// The real roots of a resultant, in layers.
#[derive(Debug)]
pub(super) struct Layers<I> {
    layers: Vec<Layer<I>>,
    of_root: Vec<usize>,
}

impl<I: Integer> Layers<I> {
    /// Fails if two coprime polynomials with constant leading coefficients have two common points over a real x.
    pub(super) fn new<K: Kernel<Integer = I>>(
        projection: &Projection<K>,
        roots: &[(Abscissa<K>, u32)],
        control: &Control,
    ) -> Result<Self> {
        let [f, g] = projection.forms.each_ref().map(|form| form.integers());
        let lower = if f.degree() < g.degree() { f } else { g };
        let (first, chain) = (OnceLock::new(), OnceLock::new());
        let subresultant = |index: usize| match index {
            _ if index == lower.degree() => Ok(lower),
            1 => once(&first, || f.subresultant(g, 1, control)),
            _ => Ok(&once(&chain, || f.subresultants(g, control))?[index]),
        };
        let reals = roots.iter().map(|(x, _)| x.real(control)).collect::<Result<Vec<_>>>()?;
        let mut found = Self { layers: Vec::new(), of_root: vec![0; roots.len()] };
        let mut left: Vec<usize> = (0..roots.len()).collect();
        while let Some(&root) = left.first() {
            let mut rest = reals[root].polynomial().clone();
            let mut group: Vec<usize> = left.extract_if(.., |other| *reals[*other].polynomial() == rest).collect();
            if let Some(x) = roots[root].0.as_rational(control)?.filter(|_| rest.degree() == 1) {
                // A locatable event: the gcd is that of two integer polynomials.
                let gcd = f.at_x(&x).gcd(&g.at_x(&x), control)?.map(|term| Poly::constant(term.clone()));
                found.add(Layer::new::<K>(rest, &gcd, control)?, &group);
                continue;
            }
            // The gcd over a root is the first subresultant whose principal coefficient does not vanish there. Its
            // degree is at most the root's multiplicity, which may differ among the roots of one polynomial.
            let (mut degree, most) = (0, group.iter().map(|&root| roots[root].1 as usize).max());
            while !group.is_empty() {
                degree += 1;
                let gcd = subresultant(degree)?;
                let last = Some(degree) == most;
                let deeper = if last { Poly::from_i64(1) } else { rest.gcd(&gcd.coefficient(degree), control)? };
                let mut here = Vec::new();
                for root in std::mem::take(&mut group) {
                    let stays =
                        deeper.degree() == rest.degree() || roots[root].0.sign_of(&deeper, control)? == Sign::Zero;
                    if stays { &mut group } else { &mut here }.push(root);
                }
                if !here.is_empty() {
                    found.add(Layer::new::<K>(cofactor(&rest, &deeper, control)?, gcd, control)?, &here);
                }
                rest = deeper;
            }
        }
        Ok(found)
    }

    fn add(&mut self, layer: Layer<I>, roots: &[usize]) {
        roots.iter().for_each(|&root| self.of_root[root] = self.layers.len());
        self.layers.push(layer);
    }

    /// The layer of the real root of this index.
    pub(super) fn of_root(&self, root: usize) -> &Layer<I> {
        &self.layers[self.of_root[root]]
    }

    /// Fails unless the two event points are equal over each real x that both resultants vanish at.
    pub(super) fn require_same_points<K: Kernel<Integer = I>>(&self, other: &Self, control: &Control) -> Result<()> {
        for (a, b) in self.layers.iter().flat_map(|a| other.layers.iter().map(move |b| (a, b))) {
            let common = a.factor.gcd(&b.factor, control)?;
            if common.degree() > 0 {
                let difference = &a.numerator * &b.denominator - &b.numerator * &a.denominator;
                require_zero::<K>(&common, &difference, "event points of two kinds are covertical", control)?;
            }
        }
        Ok(())
    }
}
