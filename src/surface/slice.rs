//! What lies over a point of an edge and beside it, read from a vertical slice of the surface (section 4.1).

use std::sync::Arc;

use super::equation::{Degrees, Equation};
use super::slot::{Slot, bucket, section, sections};
use crate::analysis::{Abscissa, Fibre, Limit, Point, Position, Topology, identify};
use crate::number::Rational;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// A plane curve cut out of the surface across an edge, and the place of the edge on its axis.
pub(super) struct Crossing<K: Kernel> {
    curve: Arc<Topology<K>>,
    position: Position,
    fibre: Arc<Fibre<K>>,
}

impl<K: Kernel> Crossing<K> {
    /// At a point inside an edge that has a rational x, or a rational y if the edge `is_vertical`.
    pub fn new(
        equation: &Equation<K>,
        point: &Point<K>,
        is_vertical: bool,
        is_fold: bool,
        control: &Control,
    ) -> Result<Self> {
        let fixed = match &point.0.y {
            crate::analysis::Ordinate::Rational(y) if is_vertical => Some((**y).clone()),
            _ => point.x().as_rational(control)?.map(|x| x.into_owned()),
        };
        let fixed = fixed.ok_or_else(|| Error::broken("the sample of an edge has no rational coordinate"))?;
        let curve = equation.slice(usize::from(is_vertical), fixed, control)?;
        let (place, position) = if is_fold {
            let event = |index: usize, precision: i64| curve.events[index].x.enclose(precision, control);
            let along = |precision| {
                if is_vertical { point.x().enclose(precision, control) } else { point.enclose_y(precision, control) }
            };
            let index = identify(0..curve.events.len(), event, along, control)?;
            (curve.events[index].x.clone(), Position::At(index))
        } else {
            let place = if is_vertical { point.x().clone() } else { Abscissa::from_real(point.y(control)?, control)? };
            let position = curve.locate(&place, control)?;
            (place, position)
        };
        Ok(Self { fibre: curve.fibre(&place, position, control)?, curve, position })
    }

    pub fn degrees(&self) -> Degrees {
        Degrees { local: Some(self.fibre.degree), gcd: self.fibre.gcd_degree(), real: self.fibre.len() }
    }

    /// Where the sheets end over the edge: those at a lower coordinate along the slice, and those at a higher one.
    pub fn sides(&self) -> [Vec<Slot>; 2] {
        let Position::At(index) = self.position else { return [(); 2].map(|()| sections(self.fibre.len())) };
        let event = &self.curve.events[index];
        [(&event.left, index), (&event.right, index + 1)].map(|(ends, gap)| {
            let slot = |arc: usize| match ends.limit(arc) {
                Limit::Down => -1,
                Limit::Point(point) => section(point),
                Limit::Up => section(self.fibre.len()),
            };
            (0..self.curve.arcs[gap]).map(slot).collect()
        })
    }

    /// The [`buckets`] of the sections.
    pub fn buckets(&self, levels: &[Rational<K::Integer>], control: &Control) -> Result<Vec<Slot>> {
        buckets(self.fibre.len(), levels, |index, level| self.fibre.compare_rational(index, level, control))
    }
}

/// The slot of each of `count` roots in a stack whose bands have one of the `levels` each.
pub(super) fn buckets<T>(
    count: usize,
    levels: &[T],
    compare: impl Fn(usize, &T) -> Result<std::cmp::Ordering>,
) -> Result<Vec<Slot>> {
    let slot = |index: usize| {
        Ok(match Position::search(levels, |level| compare(index, level))? {
            Position::At(level) => 2 * level as Slot,
            Position::Between(below) => bucket(below),
        })
    };
    (0..count).map(slot).collect()
}
