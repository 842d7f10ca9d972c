//! Computing things once, and to no more precision than is needed.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use crate::{Control, Result};

/// The content of `cell`, computed if it is missing. Two threads may both compute it: waiting for one another could
/// deadlock, since the computation may hand work to rayon.
pub(crate) fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}

/// Caches are whole after every step, so a panic elsewhere does not spoil them.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Tries `attempt` at doubling precision until it answers. The caller knows why it will.
pub(crate) fn sharpen<T>(control: &Control, mut attempt: impl FnMut(u64) -> Result<Option<T>>) -> Result<T> {
    let mut precision = 64;
    loop {
        control.check()?;
        if let Some(answer) = attempt(precision)? {
            return Ok(answer);
        }
        precision *= 2;
    }
}
