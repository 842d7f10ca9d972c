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
use super::number::{Number, to_floats};
use super::store::{Path, Piece};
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
    /// Makes every coordinate a multiple of this, taken as the decimal that it prints as. The default tolerance is
    /// then at least one step.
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
        let boundary = engine(&Job { precision: grid.step, ..Job::of_rounded(&outline.path) }, control)?;
        (outline, has_moved) = curves::round(&boundary, grid, &FxHashMap::default(), control)?;
    }
    Ok((!has_moved).then_some(outline))
}

/// Polygons that are valid as decimals, made valid as their nearest floats too, which is how most programs read them.
/// Corners that are not multiples of `step` have been given room.
fn for_floats(engine: Engine, outline: Outline, step: f64, size: f64, control: &Control) -> Result<Outline> {
    if clearance::survives_floats(&outline.path, step, size) {
        return Ok(outline);
    }
    let mut path = outline.path.clone();
    path.points.iter_mut().for_each(|point| *point = to_floats(point).map(Number::Float));
    let floats = rounded(engine, Job::of_rounded(&path), &Options::polygons(), control)?;
    let corners = |path: &Path| {
        let mut all =
            Vec::from_iter(path.pieces().filter(Piece::is_drawn).map(|piece| to_floats(piece.end()).map(f64::to_bits)));
        all.sort_unstable();
        all
    };
    Ok(if corners(&floats.path) == corners(&path) { outline } else { floats })
}

/// The outline of a job's area.
pub(super) fn rounded(engine: Engine, job: Job<'_>, options: &Options, control: &Control) -> Result<Outline> {
    options.tolerance.map_or(Ok(()), check_tolerance)?;
    if let Some(step) = options.grid.filter(|&step| !(step > 0.0 && step.is_finite())) {
        return Err(Error::invalid(format!("the grid must be positive and finite, not {step}")));
    }
    let precision = options.tolerance.into_iter().chain(options.grid).fold(f64::INFINITY, f64::min);
    let exact = engine(&Job { precision, ..job }, control)?;
    if exact.sides.is_empty() {
        return Ok(Outline::default());
    }
    let (extent, size) = polygons::extent(&exact);
    let is_straight = exact.bents.is_empty();
    let on_grid = |grid: &Grid, flatness: f64| {
        let outline = polygons::round(engine, &exact, grid, flatness, control)?;
        if grid.is_binary() || grid.is_strict {
            Ok(outline)
        } else {
            for_floats(engine, outline, grid.step, size, control)
        }
    };
    if let Some(step) = options.grid {
        let grid = Grid::given(step, size)?;
        let curved = if options.curves && !is_straight { settle(engine, &exact, &[grid; 6], control)? } else { None };
        return curved.map_or_else(|| on_grid(&grid, options.tolerance.unwrap_or(step.max(extent * 1e-5))), Ok);
    }
    let tolerance = options.tolerance.unwrap_or(extent * 1e-5);
    let keeps_floats = exact.scale.has_floats && (options.curves || (is_straight && options.tolerance.is_none()));
    if options.curves || keeps_floats {
        let ladders =
            if keeps_floats { Grid::for_floats(tolerance, size) } else { vec![Grid::for_decimals(tolerance, size)] };
        let finish = |outline, step| {
            if is_straight && !keeps_floats { for_floats(engine, outline, step, size, control) } else { Ok(outline) }
        };
        if is_straight && let Some(finer) = clearance::grids(&exact, &ladders[0], size, control)? {
            let step = 0.1_f64.powi(exact.scale.typed_places as i32);
            return finish(curves::round(&exact, &ladders[0][0], &finer, control)?.0, step);
        }
        for grids in &ladders {
            if let Some(outline) = settle(engine, &exact, grids, control)? {
                return finish(outline, 0.0);
            }
        }
    }
    let grid = if keeps_floats { Grid::finest(size) } else { Grid::for_tolerance(tolerance, size) };
    // A corner moves by at most 0.71 steps when it is rounded, and as much again when its side is snapped.
    on_grid(&grid, (tolerance - 1.42 * grid.step).max(tolerance / 2.0))
}
