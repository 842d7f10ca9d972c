//! What lies over a point of an edge and beside it, read from a vertical slice of the surface (section 4.1).

use std::sync::Arc;

use crate::analysis::{Fibre, Limit, Point, Position, Topology};
use crate::number::Rational;
use crate::real::{Kernel, identify};
use crate::surface::fibre::{Degrees, Equation, Slot, buckets, section};
use crate::{Control, Error, Result};

/// A plane curve cut out of the surface across an edge, and the place of the edge on its axis.
pub(super) struct Crossing<K: Kernel> {
    curve: Arc<Topology<K>>,
    /// The event of the curve that lies over the edge.
    index: usize,
    fibre: Arc<Fibre<K>>,
}

impl<K: Kernel> Crossing<K> {
    /// At a point inside an edge of a fold that has a rational x, or a rational y if the edge `is_vertical`.
    pub fn new(equation: &Equation<K>, point: &Point<K>, is_vertical: bool, control: &Control) -> Result<Self> {
        let fixed = match &point.0.y {
            crate::analysis::Ordinate::Rational(y) if is_vertical => Some((**y).clone()),
            _ => point.x().as_rational(control)?.map(|x| x.into_owned()),
        };
        let fixed = fixed.ok_or_else(|| Error::broken("the sample of an edge has no rational coordinate"))?;
        let curve = equation.slice(usize::from(is_vertical), fixed, control)?;
        let event = |index: usize, precision: i64| curve.events[index].x.enclose(precision, control);
        let along = |precision| {
            if is_vertical { point.x().enclose(precision, control) } else { point.enclose_y(precision, control) }
        };
        let index = identify(0..curve.events.len(), event, along, control)?;
        Ok(Self { fibre: curve.fibre(&curve.events[index].x, Position::At(index), control)?, curve, index })
    }

    pub fn degrees(&self) -> Degrees {
        Degrees { local: Some(self.fibre.degree), gcd: self.fibre.gcd_degree(), real: self.fibre.len() }
    }

    /// Where the sheets end over the edge: those at a lower coordinate along the slice, and those at a higher one.
    pub fn sides(&self) -> [Vec<Slot>; 2] {
        let (event, index) = (&self.curve.events[self.index], self.index);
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
