//! A boundary as the input's own lines, curves and arcs, with what has to be rounded on a grid.

use std::f64::consts::PI;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::grid::Grid;
use crate::family::Xy;
use crate::path::Outline;
use crate::path::bow::{Bow, Ellipse, Typed};
use crate::path::number::{PLACES, Point, to_floats, to_point};
use crate::path::store::{Path, Verb};
use crate::path::sweep::{Bent, Boundary, Side};
use crate::{Control, Error, Result};

/// An arc is halved at most this often in search of radii that keep it in place.
const HALVINGS: u32 = 4;

struct Writer<'a> {
    boundary: &'a Boundary<'a>,
    grid: &'a Grid,
    path: Path,
    /// Whether anything written differs from the exact boundary.
    has_moved: bool,
}

impl Writer<'_> {
    fn rounded(&mut self, at: Xy, grid: &Grid) -> Result<Point> {
        self.has_moved = true;
        if !at.iter().all(|value| value.is_finite()) {
            return Err(Error::invalid("the outline is beyond the range of floats"));
        }
        Ok(at.map(|value| grid.round(value)))
    }

    /// Whether an exact point can be written as it is.
    fn keeps(&self, point: &Point) -> bool {
        point.iter().all(|number| number.is_within(self.boundary.scale.typed_places) && self.grid.keeps(number))
    }

    #[inline]
    fn corner(&mut self, side: &Side, finer: &FxHashMap<u32, Grid>) -> Result<Point> {
        match self.boundary.exact(side).filter(|point| point.iter().all(|number| self.grid.keeps(number))) {
            Some(point) => Ok(point),
            None => self.rounded(self.boundary.position(side), finer.get(&side.vertex).unwrap_or(self.grid)),
        }
    }

    fn bezier(&mut self, bent: &Bent<'_>, ends: [&Point; 2]) -> Result<()> {
        let given = &bent.piece.points[1..bent.piece.points.len() - 1];
        let mut inner = SmallVec::<[Point; 3]>::new();
        let (first, last) = (&bent.piece.points[0], bent.piece.end());
        let is_whole =
            (bent.range == [0.0, 1.0] && ends == [first, last]) || (bent.range == [1.0, 0.0] && ends == [last, first]);
        if is_whole && given.iter().all(|point| self.keeps(point)) {
            inner.extend(given.iter().cloned());
            if bent.range[0] == 1.0 {
                inner.reverse();
            }
        } else {
            let curve = bent.floats();
            let (controls, noise) = (curve.part(bent.range), curve.noise.min(self.grid.step));
            for &control in &controls[1..controls.len() - 1] {
                let mut point = self.rounded(control, self.grid)?;
                // A tangent along an axis stays so.
                for (end, written) in [controls[0], controls[controls.len() - 1]].iter().zip(ends) {
                    for axis in (0..2).filter(|&axis| (control[axis] - end[axis]).abs() <= noise) {
                        point[axis] = written[axis].clone();
                    }
                }
                inner.push(point);
            }
        }
        if inner.iter().chain([ends[1]]).any(|point| point != ends[0]) {
            self.path.push(bent.piece.verb, inner.into_iter().chain([ends[1].clone()]));
        }
        Ok(())
    }

    fn arc(&mut self, bow: &Bow, range: [f64; 2], ends: [&Point; 2]) -> Result<()> {
        let ([large, sweep], is_reversed) = (bow.flags(), range[1] < range[0]);
        let given = [to_point(bow.conic.from.clone()), to_point(bow.conic.to.clone())];
        let is_kept = |typed: &&Typed| {
            given.iter().all(|point| self.keeps(point)) && typed.radii.iter().all(|it| it.is_within(PLACES))
        };
        // The whole piece, or one or both halves of a whole ellipse.
        if let Some(typed) = bow.typed.as_ref().filter(is_kept)
            && range.iter().all(|t| t.fract() == 0.0)
            && ends == range.map(|t| &given[t.rem_euclid(2.0) as usize])
        {
            let first = range[0].rem_euclid(2.0) as usize;
            for half in first..first + (range[1] - range[0]).abs() as usize {
                let ends = [&given[half % 2], &given[(half + 1) % 2]];
                self.path.push_bow(Bow::new(ends, typed.clone(), large, sweep != is_reversed), ends[1].clone());
            }
            return Ok(());
        }
        self.has_moved = true;
        self.part_of_arc(bow, &bow.floats(), range, ends, HALVINGS)
    }

    /// Radii and a rotation with no more digits than the grid needs. Those that are too short are lengthened by the
    /// reader, so rounding down keeps half an ellipse in place.
    fn axes(&mut self, ellipse: &Ellipse) -> Result<Typed> {
        let ((radii, degrees), step) = (ellipse.axes(), self.grid.step);
        let radii = self.rounded(radii.map(|radius| (radius - 0.49 * step).max(step)), self.grid)?;
        let places = (radii[0].to_f64() / step).log10().ceil().clamp(1.0, 15.0) as usize - 1;
        let degrees = if radii[0] == radii[1] { 0.0 } else { format!("{degrees:.places$}").parse().unwrap_or(0.0) };
        Ok(Typed { radii, degrees })
    }

    /// Writes a part of an ellipse between rounded ends. The centre that a reader finds from those is very sensitive
    /// near half a turn and near a whole one, so the arc is checked, and halved if it has strayed.
    fn part_of_arc(
        &mut self,
        bow: &Bow,
        ellipse: &Ellipse,
        range: [f64; 2],
        ends: [&Point; 2],
        halvings: u32,
    ) -> Result<()> {
        let angle = (range[1] - range[0]).abs() * ellipse.angle;
        let at = |share: f64| ellipse.at(range[0] + share * (range[1] - range[0]));
        if ends[0] != ends[1] {
            let size =
                to_floats(ends[0]).into_iter().chain(at(0.5)).fold(0.0, |size: f64, value| size.max(value.abs()));
            let (allowed, sweep) = (
                (3.0 * self.grid.step).max(1e-11 * size).max(ellipse.resolution()),
                bow.flags()[1] == (range[0] < range[1]),
            );
            let typed = bow.typed.clone().filter(|typed| typed.radii.iter().all(|radius| radius.is_within(PLACES)));
            let mut candidates = typed.into_iter().chain([self.axes(ellipse)?]).peekable();
            while let Some(typed) = candidates.next() {
                let written = Bow::new(ends, typed, angle > PI, sweep);
                let floats = written.floats();
                let strays = |share: f64| (0..2).any(|axis| (floats.at(share)[axis] - at(share)[axis]).abs() > allowed);
                if ![0.25, 0.5, 0.75].into_iter().any(strays) || (halvings == 0 && candidates.peek().is_none()) {
                    self.path.push_bow(written, ends[1].clone());
                    return Ok(());
                }
            }
        } else if angle < PI {
            return Ok(());
        }
        let (middle, t) = (self.rounded(at(0.5), self.grid)?, range[0].midpoint(range[1]));
        self.part_of_arc(bow, ellipse, [range[0], t], [ends[0], &middle], halvings - 1)?;
        self.part_of_arc(bow, ellipse, [t, range[1]], [&middle, ends[1]], halvings - 1)
    }
}

/// The boundary with its inexact numbers on a grid, or at some vertices a `finer` one, and whether there were any.
/// Only if there were none, or the grids have been chosen with care, is the outline sure to be valid.
pub fn round(
    boundary: &Boundary<'_>,
    grid: &Grid,
    finer: &FxHashMap<u32, Grid>,
    control: &Control,
) -> Result<(Outline, bool)> {
    let mut writer = Writer { boundary, grid, path: Path::new(), has_moved: false };
    writer.path.points.reserve(boundary.sides.len() + boundary.rings.len() + 2 * boundary.bents.len());
    for (count, (ring, _)) in boundary.rings.iter().enumerate() {
        if count % 16 == 0 {
            control.check()?;
        }
        let mut from = writer.corner(&boundary.sides[ring.start], finer)?;
        writer.path.push(Verb::Move, [from.clone()]);
        for (at, [side, next]) in boundary.around(ring).enumerate() {
            let to = writer.corner(next, finer)?;
            match side.bent.map(|bent| &boundary.bents[bent as usize]) {
                None if at + 1 < ring.len() => writer.path.push(Verb::Line, [to.clone()]),
                None => {}
                Some(bent) if bent.is_tiny() => {
                    writer.has_moved = true;
                    writer.path.push(Verb::Line, [to.clone()]);
                }
                Some(bent) => match bent.piece.bow {
                    Some(bow) => writer.arc(bow, bent.range, [&from, &to])?,
                    None => writer.bezier(bent, [&from, &to])?,
                },
            }
            from = to;
        }
        writer.path.close();
    }
    let holes = boundary.rings.iter().map(|&(_, is_hole)| is_hole).collect();
    Ok((Outline { path: writer.path, holes }, writer.has_moved))
}
