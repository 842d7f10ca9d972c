//! From an exact boundary to numbers that can be written, without making it invalid.
//!
//! Rounding moves corners and control points, which can make close pieces cross. Polygons on a grid are snap-rounded.
//! Curves are swept again: that either finds them valid, or removes what has crossed, and the few new corners are
//! rounded more finely. So whatever is returned has been through an exact sweep as it stands, or has been proved to
//! have room for its rounding.

mod boxes;
mod clearance;
mod curves;
mod grid;
mod polygons;
mod snap;

use rustc_hash::FxHashMap;

use self::grid::Grid;
use super::Outline;
use super::sweep::{Boundary, Engine, Job};
use crate::arrangement::check_tolerance;
use crate::{Control, Error, Result};

/// How an [`Outline`] is written. The default is [`polygons`](Self::polygons).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Whether curves come back as the input's own curves, cut where they were crossed. If not, they become polygons.
    pub curves: bool,
    /// How far the outline may be from the exact one. The default is a hundred-thousandth of its size; but floats that
    /// need not be flattened keep all their digits.
    pub tolerance: Option<f64>,
    /// Makes every coordinate a multiple of this, taken as the decimal that it prints as. Without a tolerance, curves
    /// are then flattened to within one step.
    pub grid: Option<f64>,
}

impl Options {
    /// Polygons, at the default tolerance.
    pub fn polygons() -> Self {
        Self::default()
    }

    /// Curves, at the default tolerance.
    pub fn curves() -> Self {
        Self { curves: true, ..Self::default() }
    }

    /// The same with this [`tolerance`](Self#structfield.tolerance).
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// The same with this [`grid`](Self#structfield.grid).
    #[must_use]
    pub fn with_grid(self, step: f64) -> Self {
        Self { grid: Some(step), ..self }
    }
}

/// Rounds to the first grid, and then sweeps and rounds to each next one until nothing moves. `None` if something
/// still does after the last.
fn settle(engine: Engine, exact: &Boundary<'_>, grids: &[Grid], control: &Control) -> Result<Option<Outline>> {
    let (mut outline, mut has_moved) = curves::round(exact, &grids[0], &FxHashMap::default(), control)?;
    for grid in grids[1..].iter().chain(grids.last()) {
        if !has_moved {
            break;
        }
        let boundary = engine(&Job::of_rounded(&outline.path), control)?;
        (outline, has_moved) = curves::round(&boundary, grid, &FxHashMap::default(), control)?;
    }
    Ok((!has_moved).then_some(outline))
}

/// The outline of a job's area.
pub(super) fn rounded(engine: Engine, job: &Job<'_>, options: &Options, control: &Control) -> Result<Outline> {
    options.tolerance.map_or(Ok(()), check_tolerance)?;
    if let Some(step) = options.grid.filter(|&step| !(step > 0.0 && step.is_finite())) {
        return Err(Error::invalid(format!("the grid must be positive and finite, not {step}")));
    }
    let exact = engine(job, control)?;
    if exact.sides.is_empty() {
        return Ok(Outline::default());
    }
    let (extent, size) = polygons::extent(&exact);
    let is_straight = exact.bents.is_empty();
    if let Some(step) = options.grid {
        let grid = Grid::given(step, size)?;
        let curved = if options.curves && !is_straight { settle(engine, &exact, &[grid; 6], control)? } else { None };
        return curved
            .map_or_else(|| polygons::round(engine, &exact, &grid, options.tolerance.unwrap_or(step), control), Ok);
    }
    let tolerance = options.tolerance.unwrap_or(extent * 1e-5);
    let keeps_floats = exact.scale.has_floats && (options.curves || (is_straight && options.tolerance.is_none()));
    if options.curves || keeps_floats {
        let ladders =
            if keeps_floats { Grid::for_floats(tolerance, size) } else { vec![Grid::for_decimals(tolerance, size)] };
        if is_straight && let Some(finer) = clearance::grids(&exact, &ladders[0], control)? {
            return Ok(curves::round(&exact, &ladders[0][0], &finer, control)?.0);
        }
        for grids in &ladders {
            if let Some(outline) = settle(engine, &exact, grids, control)? {
                return Ok(outline);
            }
        }
    }
    let grid = if keeps_floats { Grid::finest(size) } else { Grid::for_tolerance(tolerance, size) };
    // A corner moves by at most 0.71 steps when it is rounded, and as much again when its side is snapped.
    polygons::round(engine, &exact, &grid, (tolerance - 1.42 * grid.step).max(tolerance / 2.0), control)
}
