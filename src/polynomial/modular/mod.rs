//! The modular algorithms: word-size primes, evaluation, interpolation and Chinese remaindering.
//!
//! The work is done on plain words, for eight primes at once, whatever the integer type and the number of variables.

mod bounds;
mod euclid;
mod factors;
mod flat;
mod grid;
mod lanes;
mod primes;
mod probe;
mod remainders;
mod subresultants;
#[cfg(test)]
mod tests;
mod twist;

pub(super) use factors::split;
pub(super) use flat::Flat;
pub(super) use probe::{integer_residue, polynomial_residue, proves_coprime, proves_square_free};
use rayon::prelude::*;
pub(super) use subresultants::{Wanted, proves_principal_coprime, subresultants};
pub(super) use twist::Twist;

use self::lanes::{LANES, Lanes};
use self::primes::Primes;
use crate::{Control, Result};

/// Asks a control once in so many operations, since reading the clock costs more than a short loop.
struct Meter<'a> {
    control: &'a Control,
    spent: usize,
}

impl<'a> Meter<'a> {
    fn new(control: &'a Control) -> Self {
        Self { control, spent: 0 }
    }

    #[inline(always)]
    fn spend(&mut self, operations: usize) -> Result<()> {
        self.spent += operations + 1;
        if self.spent < 1 << 16 { Ok(()) } else { self.check() }
    }

    #[cold]
    fn check(&mut self) -> Result<()> {
        self.spent = 0;
        self.control.check()
    }
}

/// Whether about this many vector operations repay waking other threads.
fn worth_threads(operations: usize) -> bool {
    operations > 50_000 && rayon::current_num_threads() > 1
}

/// Does `work`, of about `cost` operations, for as many further batches as give `bits` bits if all their primes count.
/// `None` if there are not that many.
fn for_batches<T: Send>(
    primes: &mut Primes,
    bits: u64,
    cost: usize,
    control: &Control,
    work: impl Fn(Lanes) -> Result<T> + Sync,
) -> Result<Option<Vec<T>>> {
    let count = bits.div_ceil(30 * LANES as u64 - 1) as usize;
    let batches = primes.take(count).map(|batch| control.check().map(|()| batch)).collect::<Result<Vec<_>>>()?;
    if batches.len() < count {
        return Ok(None);
    }
    if count > 1 && worth_threads(cost.saturating_mul(count)) {
        batches.into_par_iter().map(|batch| control.check().and_then(|()| work(batch))).collect::<Result<_>>().map(Some)
    } else {
        let checked = |(at, batch)| if at % 8 == 7 { control.check().and_then(|()| work(batch)) } else { work(batch) };
        batches.into_iter().enumerate().map(checked).collect::<Result<_>>().map(Some)
    }
}

/// A number below 2²⁹ that has no simple relation to `seed`.
pub(super) fn scatter(seed: u64) -> u32 {
    let mixed = (seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 35) as u32
}
