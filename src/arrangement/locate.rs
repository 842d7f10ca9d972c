//! Point location.
//!
//! A query first finds its *time*: how many events of the sweep come before it. The edges that had started and not
//! finished then are ordered from below, and a search among them finds the one under the point.

use std::cmp::Ordering;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::ids::{NONE, some};
use super::sweep::order::{bisect, compare_places, same_x};
use super::tables::Lists;
use super::{Arrangement, Cell, Edge, EdgeId, End, FaceId, Family, Side, VertexId};
use crate::{Control, Result};

/// Building the index costs about as much as this many scans of all edges.
const SCANS: u32 = 8;

/// A segment tree over time. An edge is filed under the O(log n) nodes whose ranges make up its life.
#[derive(Clone)]
struct Index {
    /// All edges, in an order that agrees with the order from below at every time.
    stack: Vec<u32>,
    /// For each node, ascending positions in `stack`. Time `t` is node `leaves + t`, and a parent is half its child.
    nodes: Lists,
    leaves: u32,
}

/// The index of an arrangement, once enough queries have asked for it.
#[derive(Default)]
pub(super) struct LazyIndex {
    scans: AtomicU32,
    index: OnceLock<Index>,
}

impl Clone for LazyIndex {
    fn clone(&self) -> Self {
        Self { scans: AtomicU32::new(0), index: self.index.clone() }
    }
}

/// The nodes whose ranges make up the leaves from `lo` to just before `hi`.
fn cover(lo: u32, hi: u32) -> impl Iterator<Item = u32> + Clone {
    let levels = std::iter::successors(Some((lo, hi)), |&(lo, hi)| Some((lo.div_ceil(2), hi / 2)));
    let odd_ends = |(lo, hi): (u32, u32)| [(lo % 2 == 1).then_some(lo), (hi % 2 == 1).then(|| hi - 1)];
    levels.take_while(|(lo, hi)| lo < hi).flat_map(odd_ends).flatten()
}

impl<F: Family> Arrangement<F> {
    /// The cell that contains `point`.
    ///
    /// The first few calls each scan the edges, in linear time and with O(log n) predicates. Later ones use an index,
    /// which is built once without any predicate, holds O(n log n) numbers, and answers in O(log² n) steps.
    ///
    /// ```
    /// use zeroset::Control;
    /// use zeroset::arrangement::{Arrangement, Cell, Geometry};
    /// use zeroset::family::{Curve, Segments};
    /// use zeroset::number::Rational;
    ///
    /// let (family, control): (Segments, _) = (Segments::default(), Control::new());
    /// let point = family.point(&Rational::from_i64(1), &Rational::ratio(1, 3)?);
    /// let arrangement = Arrangement::new(family, &[Curve::segment((0, 0), (3, 1))?], &control)?;
    /// assert!(matches!(arrangement.locate(&point, &control)?, Cell::Edge(_)));
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    #[inline(never)]
    pub fn locate(&self, point: &F::Point, control: &Control) -> Result<Cell> {
        control.check()?;
        let compare = |place| compare_places(&self.family, End::Point(point), place, control);
        let vertices = match bisect(self.points.len(), |at| compare(End::Point(&self.points[at])))? {
            Ok(vertex) => return Ok(VertexId(vertex as u32).into()),
            Err(count) => count,
        };
        let (Ok(escapes) | Err(escapes)) = bisect(self.escapes.len(), |at| compare(self.escapes[at].place.as_ref()))?;
        self.locate_after(point, vertices, escapes, control)
    }

    /// The edge or face of a point that comes after so many vertices and escapes.
    pub(super) fn locate_after(
        &self,
        point: &F::Point,
        vertices: usize,
        escapes: usize,
        control: &Control,
    ) -> Result<Cell> {
        let time = (vertices + escapes) as u32;
        let probe = |edge: u32| self.compare_to_edge(point, self.edge(EdgeId(edge)), control);
        let below = if let Some(Index { stack, nodes, leaves }) = self.index(control)? {
            // Positions from `lo` to just before `hi` are still in doubt.
            let (mut lo, mut hi) = (0, NONE);
            // The large nodes come first, as they narrow the doubt most.
            for shift in (0..=(leaves + time).ilog2()).rev() {
                let list = nodes.get((leaves + time) >> shift);
                let list = &list[list.partition_point(|&at| at < lo)..list.partition_point(|&at| at < hi)];
                match bisect(list.len(), |at| probe(stack[list[at] as usize]))? {
                    Ok(at) => return Ok(EdgeId(stack[list[at] as usize]).into()),
                    Err(count) => {
                        lo = list[..count].last().map_or(lo, |at| at + 1);
                        hi = list.get(count).copied().unwrap_or(hi);
                    }
                }
            }
            lo.checked_sub(1).map(|at| stack[at as usize])
        } else {
            let mut alive = self.stack();
            alive.retain(|&edge| matches!(self.lifetime(edge), [start, finish] if start < time && time <= finish));
            match bisect(alive.len(), |at| probe(alive[at]))? {
                Ok(at) => return Ok(EdgeId(alive[at]).into()),
                Err(count) => alive[..count].last().copied(),
            }
        };
        let floor = self.escapes[..escapes].last().map_or(0, |escape| escape.floor);
        Ok(below.map_or(FaceId(floor), |edge| self.edge(EdgeId(edge)).left().id()).into())
    }

    /// Whether a point is below, on or above an edge that starts before it and finishes after it.
    pub(super) fn compare_to_edge(&self, point: &F::Point, edge: Edge<'_, F>, control: &Control) -> Result<Ordering> {
        let level_with = |side| same_x(&self.family, End::Point(point), edge.end(side), control);
        if self.family.is_vertical(edge.arc()) {
            Ok(Ordering::Equal)
        } else if level_with(Side::Start)? {
            Ok(Ordering::Greater)
        } else if level_with(Side::Finish)? {
            Ok(Ordering::Less)
        } else {
            self.family.compare_to_arc(point, edge.arc(), control)
        }
    }

    /// All edges in the order that the sweep's status would have if nothing ever left it.
    fn stack(&self) -> Vec<u32> {
        let (mut lowest, mut above) = (NONE, vec![NONE; self.edges.len()]);
        for (edge, record) in self.edges.iter().enumerate() {
            let link = some(record.below).map_or(&mut lowest, |below| &mut above[below as usize]);
            above[edge] = std::mem::replace(link, edge as u32);
        }
        std::iter::successors(some(lowest), |&edge| some(above[edge as usize])).collect()
    }

    fn index(&self, control: &Control) -> Result<Option<&Index>> {
        let LazyIndex { scans, index } = &self.index;
        if index.get().is_none() && scans.fetch_add(1, Relaxed) >= SCANS {
            let (stack, leaves) = (self.stack(), (self.points.len() + self.escapes.len() + 1) as u32);
            let lives: Vec<_> = stack.iter().map(|&edge| self.lifetime(edge).map(|time| leaves + time + 1)).collect();
            control.check()?;
            let entries = lives.iter().zip(0..).flat_map(|(&[lo, hi], at)| cover(lo, hi).map(move |node| (node, at)));
            index.get_or_init(|| Index { nodes: Lists::new(2 * leaves as usize, entries), stack, leaves });
        }
        Ok(index.get())
    }
}
