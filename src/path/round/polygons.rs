//! A boundary as valid polygons on a grid.

use super::boxes::Frame;
use super::grid::Grid;
use super::snap::{Whole, snapped, turn};
use crate::family::{FloatCurve, Xy, chords};
use crate::path::Outline;
use crate::path::number::{Number, to_floats};
use crate::path::store::{Path, Verb};
use crate::path::sweep::{Bent, Boundary, Engine, Job, Source};
use crate::{Control, Error, Result};

/// Flattening stops with an error at this many corners, which take some gigabytes to make valid.
const MOST_CORNERS: usize = 1 << 24;

impl Bent<'_> {
    /// The Bézier curve of which it is a part, unless it is an arc.
    pub(super) fn floats(&self) -> FloatCurve {
        FloatCurve::new(self.piece.points.iter().map(to_floats), None, [0; 2])
    }

    /// Gives the corners between its ends, of a polyline within `tolerance`.
    fn flatten(&self, tolerance: f64, mut corner: impl FnMut(Xy) -> Result<()>, control: &Control) -> Result<()> {
        if self.is_tiny() {
            return Ok(());
        }
        let Some(bow) = self.piece.bow else { return self.floats().flatten(self.range, tolerance, corner, control) };
        let ellipse = bow.floats();
        let sag = |range: [f64; 2]| {
            let is_short = (range[1] - range[0]).abs() * ellipse.angle < 2.5;
            if is_short { ellipse.part(range).sag([0.0, 1.0]) / tolerance.max(ellipse.resolution()) } else { 4.0 }
        };
        chords(self.range, sag, |t| corner(ellipse.at(t)), control)
    }
}

/// The larger side of a boundary's box, and its largest coordinate, both roughly.
pub fn extent(boundary: &Boundary<'_>) -> (f64, f64) {
    let samples = |bent: &Bent<'_>| {
        let parameters = [0.2, 0.4, 0.6, 0.8].map(|share| bent.range[0] + share * (bent.range[1] - bent.range[0]));
        match bent.piece.bow.map(|bow| bow.floats()) {
            Some(ellipse) => parameters.map(|t| ellipse.at(t)),
            None => {
                let curve = bent.floats();
                parameters.map(|t| curve.at(t))
            }
        }
    };
    let corners = boundary.sides.iter().map(|side| boundary.position(side));
    let Frame(min, max) =
        Frame::around(corners.chain(boundary.bents.iter().filter(|bent| !bent.is_tiny()).flat_map(samples)), 0.0);
    let extent = (max[0] - min[0]).max(max[1] - min[1]);
    (extent, min.iter().chain(&max).fold(f64::MIN_POSITIVE, |size, value| size.max(value.abs())) + extent / 4.0)
}

fn path_of(rings: &[Vec<Whole>]) -> Path {
    let mut path = Path::new();
    for ring in rings {
        for (at, point) in ring.iter().enumerate() {
            let verb = if at == 0 { Verb::Move } else { Verb::Line };
            path.push(verb, [point.map(|digits| Number::Short { digits, places: 0 })]);
        }
    }
    path
}

/// The outline of a boundary whose corners are all whole numbers of steps. Those within a straight line are left out.
fn outline_of(boundary: &Boundary<'_>, grid: &Grid) -> Outline {
    let mut outline = Outline::default();
    for (ring, is_hole) in &boundary.rings {
        let (sides, mut verb) = (&boundary.sides[ring.clone()], Verb::Move);
        let mut before = sides[sides.len() - 1].scaled.map(|value| value as i64);
        for [side, next] in boundary.around(ring) {
            let [at, after] = [side, next].map(|side| side.scaled.map(|value| value as i64));
            if side.is_junction || turn(before, at, after) != 0 {
                outline.path.push(std::mem::replace(&mut verb, Verb::Line), [at.map(|count| grid.number(count))]);
            }
            before = at;
        }
        outline.path.close();
        outline.holes.push(*is_hole);
    }
    outline
}

/// Flattens a boundary to within `flatness`, and snap-rounds it.
pub fn round(engine: Engine, exact: &Boundary<'_>, grid: &Grid, flatness: f64, control: &Control) -> Result<Outline> {
    // Corners that are much closer together than the grid's would only be rounded to the same points.
    let flatness = flatness.max(grid.step / 16.0);
    let (mut rings, mut count) = (Vec::with_capacity(exact.rings.len()), 0);
    for (ring, _) in &exact.rings {
        let mut corners = Vec::with_capacity(ring.len());
        let mut add = |corner: Xy| {
            count += 1;
            if count > MOST_CORNERS + exact.sides.len() {
                return Err(Error::invalid(format!("at this tolerance the outline has over {MOST_CORNERS} corners")));
            }
            corners.push(corner.map(|value| grid.count(value)));
            Ok(())
        };
        for side in &exact.sides[ring.clone()] {
            add(exact.position(side))?;
            side.bent.map_or(Ok(()), |bent| exact.bents[bent as usize].flatten(flatness, &mut add, control))?;
        }
        corners.dedup();
        rings.push(corners);
    }
    if rings.iter().flatten().flatten().any(|count| count.unsigned_abs() >= 1 << 52) {
        return Err(Error::invalid("the outline is beyond the range of its grid"));
    }
    let is_on_grid = |boundary: &Boundary<'_>| boundary.sides.iter().all(|side| side.source == Source::Plain);
    let path = path_of(&rings);
    let boundary = engine(&Job { wants_pixels: true, ..Job::of_rounded(&path) }, control)?;
    if is_on_grid(&boundary) {
        return Ok(outline_of(&boundary, grid));
    }
    let pixels = { boundary }.pixels;
    drop(path);
    let path = path_of(&snapped(&rings, pixels, control)?);
    let boundary = engine(&Job::of_rounded(&path), control)?;
    if is_on_grid(&boundary) {
        Ok(outline_of(&boundary, grid))
    } else {
        Err(Error::broken("sides cross after snap rounding"))
    }
}
