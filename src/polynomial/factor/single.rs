//! Factoring in one variable over the integers.

use num_integer::Integer as _;

use super::hensel::{lift, reduced};
use super::local::{self, Local};
use super::recombine;
use crate::number::{BigInt, Integer, Ring, Sign};
use crate::polynomial::{Nested, Poly};
use crate::{Control, Result};

/// [`Poly::irreducibles`] in one variable.
pub(in crate::polynomial) fn irreducibles(f: Poly, control: &Control) -> Result<Vec<Poly>> {
    if f.degree() > 1 && f.coefficients()[0].is_zero() {
        let mut factors = irreducibles(Poly::new(f.coefficients()[1..].to_vec()), control)?;
        factors.push(Poly::variable());
        return Ok(factors);
    }
    // A polynomial in a power of x is factored as such, and the power is put back one prime at a time.
    let mut stride = f.stride();
    let mut factors = split(f.deflated(stride), control)?;
    while let Some(prime) = (2..=stride).find(|&divisor| stride.is_multiple_of(divisor)) {
        stride /= prime;
        for factor in std::mem::take(&mut factors) {
            if norm_is_power(&factor, prime as u32) {
                factors.append(&mut split(factor.inflated(prime), control)?);
            } else {
                factors.push(factor.inflated(prime));
            }
        }
    }
    Ok(factors)
}

/// Whether the product of the roots is such a power of a rational. If g is irreducible, then g(x^`prime`) is too,
/// unless a root of g is that power in its own field (Capelli), and then so is its norm.
fn norm_is_power(g: &Poly, prime: u32) -> bool {
    let (constant, leading) = (g.coefficient(0), g.coefficient(g.degree()));
    let is_negative = (constant.signum() == Sign::Negative) == g.degree().is_multiple_of(2);
    let common = constant.common_divisor(&leading);
    let is_power = |value: BigInt| value.nth_root(prime).pow(prime) == value;
    !(prime == 2 && is_negative) && is_power(constant.absolute() / &common) && is_power(leading / &common)
}

/// The same for a polynomial that is linear or has a constant term.
fn split(f: Poly, control: &Control) -> Result<Vec<Poly>> {
    if f.degree() == 1 {
        return Ok(vec![f]);
    }
    // The leading coefficient scales every candidate, so the shorter end should lead.
    if f.coefficients()[f.degree()].bits() > f.coefficients()[0].bits() {
        let reversed = |f: Poly| Poly::new(f.into_coefficients().into_iter().rev().collect()).made_positive();
        return Ok(split(reversed(f), control)?.into_iter().map(reversed).collect());
    }
    match local::factors(&f, control)? {
        None => Ok(vec![f]),
        Some(local) => Search::new(f, local, control).run(),
    }
}

/// Each irreducible factor of `rest` is a product of local factors. So a local factor that divides is irreducible.
struct Search<'a> {
    found: Vec<Poly>,
    rest: Poly,
    local: Local,
    /// The local factors modulo `modulus`.
    lifted: Vec<Poly>,
    modulus: BigInt,
    /// The input at [`Self::POINT`], which the value of each factor divides.
    value: BigInt,
    control: &'a Control,
}

impl<'a> Search<'a> {
    const POINT: u32 = 40_009;

    fn new(rest: Poly, local: Local, control: &'a Control) -> Self {
        let value = rest.evaluate(&Self::POINT.into());
        Self { found: Vec::new(), rest, local, lifted: Vec::new(), modulus: BigInt::ZERO, value, control }
    }

    /// Small factors leave at a low precision, which then doubles for the others.
    fn run(mut self) -> Result<Vec<Poly>> {
        let (mut bits, mut depth) = (self.rest.coefficients()[self.rest.degree()].bits() + 60, 16);
        while self.local.factors.len() > 1 {
            let exponent = bits.div_ceil(u64::from(self.local.field.prime.ilog2())) as u32;
            self.modulus = BigInt::from(self.local.field.prime).power(exponent);
            self.lifted = lift(&self.rest, &self.local, exponent, self.control)?;
            loop {
                self.take_factors()?;
                let count = self.lifted.len();
                if count < 2 {
                    break;
                }
                // Trying all subsets is quicker for a few. It also makes the end independent of the rounded reduction.
                let enough = self.sufficient_bits();
                let exhaust = bits >= enough && (count <= 6 || bits > 16 * (enough + (count * count) as u64));
                let groups = if exhaust {
                    self.groups_by_trial()?
                } else {
                    recombine::groups(&self.rest, &self.lifted, &self.modulus, depth, self.control)?
                };
                if groups.len() == count {
                    break;
                }
                self.merge(&groups);
            }
            let enough = self.sufficient_bits();
            (bits, depth) = (if bits < enough { enough.min(2 * bits) } else { 2 * bits }, depth.saturating_mul(2));
        }
        self.found.push(self.rest);
        Ok(self.found)
    }

    /// Any factor, scaled to the leading coefficient of the rest, has coefficients below 2ⁿ times the rest's 2-norm
    /// (Mignotte). With a bit for the sign, this precision shows it.
    fn sufficient_bits(&self) -> u64 {
        let degree = self.rest.degree() as u64;
        degree + self.rest.height() + u64::from(degree.ilog2()) + 2
    }

    /// The factor that these local ones give, and its cofactor.
    fn divisor(&self, group: &[usize]) -> Result<Option<(Poly, Poly)>> {
        self.control.check()?;
        let (modulus, half) = (&self.modulus, &self.modulus >> 1u32);
        let scaled = self.product(self.rest.coefficient(self.rest.degree()), group);
        let balanced = scaled.map(|term| if *term > half { term - modulus } else { term.clone() });
        let candidate = balanced.into_primitive(self.control)?;
        if !self.value.is_multiple_of(&candidate.evaluate(&Self::POINT.into())) {
            return Ok(None);
        }
        Ok(self.rest.exact_div(&candidate, self.control)?.map(|cofactor| (candidate, cofactor)))
    }

    fn product(&self, scale: BigInt, group: &[usize]) -> Poly {
        group.iter().fold(Poly::constant(scale), |all, &at| reduced(&all.times(&self.lifted[at]), &self.modulus))
    }

    /// Removes the local factors that are true ones, but for the last.
    fn take_factors(&mut self) -> Result<()> {
        for at in (0..self.lifted.len()).rev() {
            if self.lifted.len() > 1
                && let Some((factor, cofactor)) = self.divisor(&[at])?
            {
                self.found.push(factor);
                self.rest = cofactor;
                self.lifted.swap_remove(at);
                self.local.factors.swap_remove(at);
            }
        }
        Ok(())
    }

    /// At a sufficient precision: the smallest set that gives a factor as one group, and the others singly.
    fn groups_by_trial(&self) -> Result<Vec<Vec<usize>>> {
        let count = self.lifted.len();
        for size in 1..=count / 2 {
            let mut subset: Vec<usize> = (0..size).collect();
            loop {
                if self.divisor(&subset)?.is_some() {
                    let others = (0..count).filter(|at| !subset.contains(at)).map(|at| vec![at]);
                    return Ok(others.chain([subset.clone()]).collect());
                }
                let Some(place) = (0..size).rfind(|&place| subset[place] < count - size + place) else { break };
                let next = subset[place] + 1;
                subset[place..].iter_mut().zip(next..).for_each(|(member, at)| *member = at);
            }
        }
        Ok(vec![(0..count).collect()])
    }

    fn merge(&mut self, groups: &[Vec<usize>]) {
        self.lifted = groups.iter().map(|group| self.product(1.into(), group)).collect();
        self.local.factors = self.lifted.iter().map(|factor| self.local.field.image(factor)).collect();
    }
}
