//! The longest x-monotone pieces of a curve on which f_y does not vanish.

use std::sync::Arc;

use smallvec::SmallVec;

use super::ends::Limit;
use super::topology::Topology;
use crate::analysis::position::Position;
use crate::real::Kernel;

/// A chain of arcs over consecutive gaps, joined through the plain points of the events between them.
#[derive(Clone, Debug)]
pub(crate) struct Branch<K: Kernel> {
    pub(crate) curve: Arc<Topology<K>>,
    first_gap: usize,
    /// Which arc it is over each gap, from the first on.
    arcs: SmallVec<[u32; 4]>,
}

impl<K: Kernel> Branch<K> {
    /// The branch that continues arc `arc` of gap `gap` to the right, up to gap `last` at most.
    pub(crate) fn follow(curve: &Arc<Topology<K>>, gap: usize, mut arc: usize, last: usize) -> Self {
        let mut arcs = SmallVec::from_elem(arc as u32, 1);
        for event in &curve.events[gap..last] {
            match event.left.limit(arc) {
                Limit::Point(point) if !event.critical[point] => arc = event.right.first_arc(point),
                _ => break,
            }
            arcs.push(arc as u32);
        }
        Self { curve: curve.clone(), first_gap: gap, arcs }
    }

    /// All branches of a curve.
    pub(crate) fn all(curve: &Arc<Topology<K>>) -> Vec<Self> {
        let starts = |gap: usize, arc: usize| {
            let Some(event) = gap.checked_sub(1).map(|before| &curve.events[before]) else { return true };
            !matches!(event.right.limit(arc), Limit::Point(point) if !event.critical[point])
        };
        let arcs = curve.arcs.iter().enumerate().flat_map(|(gap, &count)| (0..count).map(move |arc| (gap, arc)));
        arcs.filter(|&(gap, arc)| starts(gap, arc))
            .map(|(gap, arc)| Self::follow(curve, gap, arc, curve.events.len()))
            .collect()
    }

    /// The first and the last gap, each with the arc over it.
    pub(crate) fn extremes(&self) -> [(usize, usize); 2] {
        [0, self.arcs.len() - 1].map(|step| (self.first_gap + step, self.arcs[step] as usize))
    }

    /// Whether it is the same arc over some gap as another branch of its curve.
    #[inline]
    pub(crate) fn runs_with(&self, other: &Self) -> bool {
        let gap = self.first_gap.max(other.first_gap);
        self.arc_over(gap).is_some_and(|arc| other.arc_over(gap) == Some(arc))
    }

    /// Which arc it is over a gap, if it is there.
    #[inline]
    pub(crate) fn arc_over(&self, gap: usize) -> Option<usize> {
        self.arcs.get(gap.checked_sub(self.first_gap)?).map(|&arc| arc as usize)
    }

    /// Which point of the fibre at `position` it passes through, unless it ends there or does not get there.
    #[inline]
    pub(crate) fn point_at(&self, position: Position) -> Option<usize> {
        match position {
            Position::Between(gap) => self.arc_over(gap),
            Position::At(event) => {
                match self.curve.events[event].right.limit(self.arc_over(event).and(self.arc_over(event + 1))?) {
                    Limit::Point(point) => Some(point),
                    Limit::Down | Limit::Up => None,
                }
            }
        }
    }
}
