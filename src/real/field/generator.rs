//! A real number field, by the algebraic integer that generates it.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use smallvec::SmallVec;

use crate::number::{BigBall, Integer};
use crate::polynomial::{Coefficient, Poly};
use crate::real::{AlgebraicReal, Real};
use crate::{Control, Result};

/// The coefficients of 1, α, α² and so on.
pub(super) type Parts<P> = SmallVec<[P; 1]>;

/// A generator, by its minimal polynomial and its place among that one's real roots.
pub(super) type Name<I> = (Poly<I>, usize);

/// A number of a field that is known from the context: its parts and their denominator.
pub(super) type Fraction<I> = (Parts<I>, I);

/// The least field that holds two.
pub(super) struct Joined<I> {
    /// `None` if it is the first of them.
    pub field: Option<Arc<Field<I>>>,
    /// The two generators in it.
    pub images: [Fraction<I>; 2],
}

/// A polynomial over the field, a square-free integer one, and the latter as their gcd times the rest.
pub(super) type Split<I> = (Parts<Poly<I>>, Poly<I>, Arc<[Parts<Poly<I>>; 2]>);

/// ℚ(α) for a real algebraic integer α of degree 2 or more.
pub(super) struct Field<I> {
    /// The polynomial is monic and irreducible.
    pub name: Name<I>,
    generator: Real<I>,
    /// The absolute discriminant of the polynomial. It takes every algebraic integer of the field into ℤ[α].
    pub discriminant: I,
    /// The joins with other fields that have been asked for.
    pub joins: Mutex<BTreeMap<Name<I>, Arc<Joined<I>>>>,
    /// The gcds of the latest zero tests.
    pub splits: Mutex<Vec<Split<I>>>,
}

impl<I: Integer> Field<I> {
    /// The field of the real root number `index` of a monic irreducible polynomial.
    pub fn new(minimal: Poly<I>, index: usize, control: &Control) -> Result<Arc<Self>> {
        let generator = Real::<I>::isolate(&minimal, control)?.swap_remove(index);
        let discriminant = minimal.resultant(&minimal.derivative(), control)?.absolute();
        let (joins, splits) = Default::default();
        Ok(Arc::new(Self { name: (minimal, index), generator, discriminant, joins, splits }))
    }

    pub fn minimal(&self) -> &Poly<I> {
        &self.name.0
    }

    pub fn degree(&self) -> usize {
        self.minimal().degree()
    }

    /// A ball around α, at most 2^−`precision` wide.
    pub fn ball(&self, precision: u64) -> BigBall<I> {
        BigBall::from_interval(&Control::to_completion(|control| self.generator.enclose(precision as i64, control)))
    }

    /// A number of bits that α is not longer than, by Fujiwara's bound: |α| ≤ 2·max |aᵢ|^(1/(d − i)).
    pub fn root_bits(&self) -> u64 {
        let lower = self.minimal().coefficients().iter().rev().skip(1).zip(1..);
        1 + lower.map(|(term, depth)| term.bit_length().div_ceil(depth)).max().unwrap_or(0)
    }

    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.name == other.name
    }

    /// Rewrites the powers of α from its degree on by the lower ones.
    pub fn reduce<P: Coefficient<Integer = I>>(&self, parts: &mut Parts<P>) {
        let lower = &self.minimal().coefficients()[..self.degree()];
        while parts.len() > lower.len() {
            let top = parts.pop().expect("there are more parts than the degree");
            let start = parts.len() - lower.len();
            for (part, term) in parts[start..].iter_mut().zip(lower).filter(|(_, term)| !term.is_zero()) {
                part.sub_in(&top.times(&P::lift(term.clone())));
            }
        }
    }
}
