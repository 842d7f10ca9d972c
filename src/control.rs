//! Deadlines, cancellation, a memory limit and progress reports for long work.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// The part of a job that a [`Progress`] report is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Analysing the input curves and cutting them into x-monotone arcs.
    Split,
    /// Sweeping the plane.
    Sweep,
    /// Projecting a surface to the plane.
    Project,
    /// Lifting the projection to the cells of a surface, and connecting them.
    Lift,
    /// Building a mesh.
    Mesh,
    /// Isolating the real roots of a polynomial.
    Isolate,
    /// Finding the common points of two curves.
    Solve,
}

/// How far a stage has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// Steps finished.
    pub done: u64,
    /// Steps known so far. It grows during a sweep, which finds its events as it goes.
    pub total: u64,
}

/// Stops and watches long work. The default has no deadline, reports nothing, and limits a step to 8 GiB.
///
/// Work runs on the current [rayon] pool, so `ThreadPool::install` sets the number of threads.
///
/// ```
/// use std::time::Duration;
/// use zeroset::{Control, Error};
///
/// let control = Control::new().timeout(Duration::ZERO);
/// assert_eq!(control.check(), Err(Error::TimedOut));
/// ```
#[derive(Clone)]
pub struct Control {
    deadline: Option<Instant>,
    memory: u64,
    flags: Vec<Arc<AtomicBool>>,
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Default for Control {
    fn default() -> Self {
        Self::new()
    }
}

impl Control {
    /// A control that never interrupts the work.
    pub const fn new() -> Self {
        Self { deadline: None, memory: 8 << 30, flags: Vec::new(), progress: None }
    }

    /// Stops the work with [`Error::TimedOut`] at `deadline`.
    #[must_use]
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Sets the deadline to `duration` from now.
    #[must_use]
    pub fn timeout(mut self, duration: Duration) -> Self {
        self.deadline = Instant::now().checked_add(duration);
        self
    }

    /// Stops the work with [`Error::Cancelled`] once `flag` is set. A control may watch several flags.
    #[must_use]
    pub fn cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.flags.push(flag);
        self
    }

    /// Refuses with [`Error::MemoryLimit`] to begin a step that can be foreseen to take more than this many bytes, such
    /// as a huge resultant. It does not count what is allocated, so many small steps may together take more.
    #[must_use]
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.memory = bytes;
        self
    }

    /// Calls `callback` as the work advances, from any thread.
    #[must_use]
    pub fn on_progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(callback));
        self
    }

    /// Fails if the work should stop. A model of one of the traits calls this in its long loops.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.flags.iter().any(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::Cancelled);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Error::TimedOut),
            _ => Ok(()),
        }
    }

    /// Fails if a step of about this many bytes is beyond the limit. A float, so that no estimate overflows.
    pub(crate) fn admit_memory(&self, bytes: f64) -> Result<()> {
        let needed = bytes as u64;
        if needed > self.memory { Err(Error::MemoryLimit { needed, limit: self.memory }) } else { Ok(()) }
    }

    pub(crate) fn report(&self, stage: Stage, done: usize, total: usize) {
        if let Some(callback) = &self.progress {
            callback(Progress { stage, done: done as u64, total: total as u64 });
        }
    }

    /// Runs work whose only failure is being stopped, without anything to stop it.
    pub(crate) fn to_completion<T>(work: impl FnOnce(&Self) -> Result<T>) -> T {
        work(&Self::new().memory_limit(u64::MAX)).expect("work fails only when its control stops it")
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("deadline", &self.deadline).field("flags", &self.flags).finish_non_exhaustive()
    }
}
