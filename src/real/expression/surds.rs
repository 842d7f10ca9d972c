//! Square roots of integers as products of square roots that have no relation among them.
//!
//! If integers are pairwise coprime and none is a square, the products of their square roots are linearly independent
//! over the rationals (Besicovitch).

use super::node::exact_root;
use crate::number::Integer;
use crate::{Control, Result};

/// Pairwise coprime integers above 1, none a square, such that each of the positive `radicands` is a product of powers
/// of them.
pub(super) fn coprime_base<I: Integer>(mut radicands: Vec<I>, control: &Control) -> Result<Vec<I>> {
    radicands.sort_unstable_by(|a, b| b.cmp(a));
    radicands.dedup();
    let mut base: Vec<I> = Vec::new();
    // Each split lowers the product of all the numbers in the two lists.
    while let Some(value) = radicands.pop() {
        control.check()?;
        if value.bit_length() == 1 {
            continue;
        }
        let mut divisors = base.iter().map(|member| member.common_divisor(&value)).enumerate();
        if let Some((at, common)) = divisors.find(|(_, common)| common.bit_length() > 1) {
            radicands.extend([value.divide(&common).0, base.remove(at).divide(&common).0, common]);
        } else if let Some(root) = exact_root(&value, 2) {
            radicands.push(root);
        } else {
            base.push(value);
        }
    }
    Ok(base)
}

/// The square root as an integer times the roots of the members with these indices. `None` if the radicand is no product
/// of powers of the base.
pub(super) fn in_base<I: Integer>(radicand: &I, base: &[I]) -> Option<(I, Vec<usize>)> {
    let (mut rest, mut outside, mut inside) = (radicand.clone(), I::from_i64(1), Vec::new());
    for (index, member) in base.iter().enumerate() {
        let mut power = 0;
        while rest.bit_length() > 1
            && let (quotient, remainder) = rest.divide(member)
            && remainder.is_zero()
        {
            (rest, power) = (quotient, power + 1);
        }
        if power > 1 {
            outside = outside.times(&member.power(power / 2));
        }
        inside.extend((power % 2 == 1).then_some(index));
    }
    (rest.bit_length() == 1).then_some((outside, inside))
}
