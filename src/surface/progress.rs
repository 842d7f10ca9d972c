//! One measure of progress for a job of several parts.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use crate::lazy::locked;
use crate::{Control, Progress, Stage};

/// The total of every report.
const STEPS: usize = 1000;

/// Turns the reports of the parts of a job into one count, from 0 to [`STEPS`], that only grows.
#[derive(Clone)]
pub(crate) struct Meter {
    control: Control,
    /// Locked during a report, so that the reports of several threads arrive in order.
    reported: Arc<Mutex<Option<usize>>>,
}

impl Meter {
    pub fn new(control: &Control) -> Self {
        Self { control: control.clone(), reported: Arc::default() }
    }

    fn reach(&self, stage: Stage, step: usize) {
        let mut reported = locked(&self.reported);
        if *reported < Some(step) {
            *reported = Some(step);
            self.control.report(stage, step, STEPS);
        }
    }

    /// Starts a part, and gives the control whose reports fill its `steps`. An arrangement first splits its curves and
    /// then sweeps them, so each of those gets a half.
    pub fn part(&self, stage: Stage, steps: Range<usize>) -> Control {
        self.reach(stage, steps.start);
        let meter = self.clone();
        self.control.clone().on_progress(move |Progress { stage: inner, done, total }| {
            let share = done.min(total) as f64 / total.max(1) as f64;
            let share = match inner {
                Stage::Split => share / 2.0,
                Stage::Sweep => share.midpoint(1.0),
                _ => share,
            };
            meter.reach(stage, steps.start + (share * steps.len() as f64) as usize);
        })
    }

    pub fn finish(self, stage: Stage) {
        self.reach(stage, STEPS);
    }
}
