//! The order of the points of two curves over every x, as a method without irrational fibres records it.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::analysis::pair::Order;
use crate::analysis::position::Position;
use crate::analysis::projection::Abscissa;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// The points of two curves over one x, from below, each with whether it is on the first and on the second.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Stack(pub(super) SmallVec<[[bool; 2]; 8]>);

impl Stack {
    /// The places of the points of one curve, from below.
    pub(super) fn places(&self, which: usize) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |&place| self.0[place][which])
    }

    /// How many points of each curve are below a place.
    pub(super) fn below(&self, place: usize) -> [usize; 2] {
        [0, 1].map(|which| self.0[..place].iter().filter(|entry| entry[which]).count())
    }

    /// How many points of each curve are below the first place where two stacks differ.
    pub(super) fn below_difference(&self, other: &Self) -> Result<[usize; 2]> {
        let place = self.0.iter().zip(&other.0).position(|(own, other)| own != other);
        place.map(|place| self.below(place)).ok_or_else(|| Error::broken("arcs that cross keep their order"))
    }

    /// The order of the points that have these indices on the two curves.
    pub(super) fn compare(&self, indices: [usize; 2]) -> Result<Ordering> {
        let [first, second] = [0, 1].map(|which| self.places(which).nth(indices[which]));
        first.zip(second).map(|(a, b)| a.cmp(&b)).ok_or_else(|| Error::broken("a column lacks a point of its curves"))
    }
}

/// The stacks of two curves over their events and the gaps between.
#[derive(Debug)]
pub(super) struct Table<K: Kernel> {
    /// The events of either curve and of the pair, ascending.
    pub(super) xs: Vec<Abscissa<K>>,
    pub(super) events: Vec<Stack>,
    pub(super) gaps: Vec<Stack>,
}

impl<K: Kernel> Table<K> {
    fn locate(&self, x: &Abscissa<K>, control: &Control) -> Result<Position> {
        Position::search(&self.xs, |event| x.compare(event, control))
    }

    pub(super) fn at(&self, x: &Abscissa<K>, control: &Control) -> Result<&Stack> {
        Ok(match self.locate(x, control)? {
            Position::At(event) => &self.events[event],
            Position::Between(gap) => &self.gaps[gap],
        })
    }
}

impl<K: Kernel> Order<K> for Table<K> {
    fn compare_at(&self, x: &Abscissa<K>, indices: [usize; 2], control: &Control) -> Result<Ordering> {
        self.at(x, control)?.compare(indices)
    }

    fn compare_right(&self, x: Option<&Abscissa<K>>, arcs: [usize; 2], control: &Control) -> Result<Ordering> {
        self.gaps[x.map_or(Ok(0), |x| self.locate(x, control).map(Position::right))?].compare(arcs)
    }
}
