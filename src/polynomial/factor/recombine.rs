//! Which factors modulo a prime power belong to the same factor over the integers (van Hoeij).
//!
//! The map g ↦ f·g′/g turns products into sums, and gives a true factor small integer coefficients. So the leading
//! bits of the local factors' images cancel, which is a knapsack problem.

use num_integer::Integer as _;

use super::lattice::Lattice;
use crate::number::{BigInt, Integer};
use crate::polynomial::Poly;
use crate::{Control, Result};

/// The indices of the `lifted` factors of `f` in groups, such that each true factor consists of whole groups. Up to
/// `depth` coefficients of the images are consulted.
pub(super) fn groups(
    f: &Poly,
    lifted: &[Poly],
    modulus: &BigInt,
    depth: usize,
    control: &Control,
) -> Result<Vec<Vec<usize>>> {
    let (degree, mut lattice) = (f.degree(), Lattice::new(lifted.len()));
    let window = u64::from(lattice.window());
    let mut power_sums: Vec<_> = lifted.iter().map(|factor| vec![BigInt::from(factor.degree())]).collect();
    for order in 1..degree.min(depth) {
        control.check()?;
        lifted.iter().zip(&mut power_sums).for_each(|(factor, sums)| push_power_sum(factor, sums, modulus));
        let bits = (modulus.bits() - 1).saturating_sub(coefficient_bits(f, degree - 1 - order));
        if bits < window {
            continue;
        }
        // For a true factor these add up to within 1 of a multiple of 2^bits, before each is rounded down.
        let fraction = |sums: &Vec<BigInt>| {
            let terms = sums.iter().zip(&f.coefficients()[degree - order..]).map(|(sum, term)| sum * term);
            (terms.sum::<BigInt>().mod_floor(modulus) << bits) / modulus
        };
        let fractions: Vec<_> = power_sums.iter().map(fraction).collect();
        for skipped in (0..=bits - window).rev().step_by(window as usize) {
            let low_word = |fraction: &BigInt| (fraction >> skipped).iter_u64_digits().next().unwrap_or(0);
            if !lattice.impose(&fractions.iter().map(low_word).collect::<Vec<_>>(), control)? {
                break;
            }
            let groups = lattice.groups();
            if groups.len() < lifted.len() && groups.len() <= lattice.rank() {
                return Ok(groups);
            }
        }
    }
    Ok(lattice.groups())
}

/// Appends the next sum of powers of the roots of a monic polynomial, by Newton's identities.
fn push_power_sum(factor: &Poly, sums: &mut Vec<BigInt>, modulus: &BigInt) {
    let order = sums.len();
    let below_top = factor.coefficients().iter().rev().skip(1);
    let mut sum: BigInt = below_top.zip(sums[1..].iter().rev()).map(|(term, sum)| term * sum).sum();
    if order <= factor.degree() {
        sum += &factor.coefficients()[factor.degree() - order] * order;
    }
    sums.push((-sum).mod_floor(modulus));
}

/// A bound on the bits of the coefficient of x^`power` in f·g′/g, for every factor g.
///
/// Each root α of g adds Σ aᵢ·α^(i − power − 1) over the i above `power`, which is also minus that sum over the other
/// i. The first form bounds it for |α| up to any radius, and the second from there on.
fn coefficient_bits(f: &Poly, power: usize) -> u64 {
    // The radius is 2^(slope / STEPS).
    const STEPS: i64 = 64;
    let largest_terms = |slope: i64| {
        let mut sides = [0, 0];
        for (term, at) in f.terms() {
            let side = &mut sides[usize::from(at > power)];
            *side = (term.bit_length() as i64 * STEPS + (at as i64 - power as i64 - 1) * slope).max(*side);
        }
        sides
    };
    let reach = (f.height() as i64 + 1) * STEPS;
    let (mut low, mut high) = (-reach, reach);
    while high - low > 1 {
        let middle = low.midpoint(high);
        let [outside, inside] = largest_terms(middle);
        *(if outside > inside { &mut low } else { &mut high }) = middle;
    }
    let [outside, inside] = largest_terms(high);
    (outside.max(inside) as u64).div_ceil(STEPS as u64) + 2 * u64::from(f.degree().ilog2() + 1)
}
