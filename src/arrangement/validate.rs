//! The validity check.

use std::cmp::Ordering;

use super::dcel::Node;
use super::ids::{NONE, some};
use super::sweep::order::{compare_places, same_x};
use super::tables::{Lists, Partition};
use super::{Arrangement, BoundaryKind, Cell, Edge, EdgeId, End, Family, Meeting, Side, VertexId};
use crate::{Control, Error, Result};

macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(Error::broken(format!("invalid arrangement: {}", format_args!($($message)*))));
        }
    };
}

impl<F: Family> Arrangement<F> {
    /// Checks the links between the cells, Euler's formula, and, with the family's predicates, that the edges lie
    /// where the links say and meet only at vertices. Fails with [`Error::Broken`].
    ///
    /// It proves the equalities that the sweep avoids, so it may take much longer than the sweep.
    pub fn validate(&self, control: &Control) -> Result<()> {
        control.check()?;
        self.check_links()?;
        self.check_faces()?;
        for edge in self.edges() {
            control.check()?;
            self.check_ends(edge, control)?;
        }
        self.check_order(control)
    }

    fn check_links(&self) -> Result<()> {
        let mut reached = vec![false; self.half_edges.len()];
        for (at, record) in self.half_edges.iter().enumerate() {
            let target = self.half_edges[at ^ 1].origin;
            require!(record.origin != Node::UNSET, "half-edge {at} has no origin");
            require!(
                (record.next == NONE) == target.split().is_err(),
                "half-edge {at} stops, or goes on from infinity"
            );
            if let Some(next) = some(record.next).map(|next| next as usize) {
                require!(!std::mem::replace(&mut reached[next], true), "two half-edges lead to half-edge {next}");
                require!(self.half_edges[next].origin == target, "half-edge {next} does not start where {at} ends");
                require!(self.half_edges[next].face == record.face, "half-edges {at} and {next} differ in their face");
            }
        }
        for vertex in self.vertices() {
            require!(vertex.outgoing().all(|out| out.origin() == Some(vertex)), "a stray edge at {vertex:?}");
            require!((vertex.degree() == 0) == vertex.face().is_some(), "{vertex:?} is isolated and is not");
        }
        let degrees: usize = self.vertices().map(|vertex| vertex.degree()).sum();
        require!(degrees == reached.iter().filter(|&&is| is).count(), "the edges at a vertex form several fans");
        Ok(())
    }

    fn check_faces(&self) -> Result<()> {
        let (mut listed, mut islands) = (0, 0);
        for face in self.faces() {
            let count = |kind| face.boundaries().filter(|boundary| boundary.kind() == kind).count();
            require!(count(BoundaryKind::Outer) == usize::from(!face.is_unbounded()), "outer cycles of {face:?}");
            require!(face.is_unbounded() || count(BoundaryKind::Open) == 0, "{face:?} is bounded and open");
            for half_edge in face.boundaries().flat_map(|boundary| boundary.half_edges()) {
                require!(half_edge.face() == face, "{half_edge:?} is listed under {face:?}");
                listed += 1;
            }
            require!(face.isolated_vertices().all(|vertex| vertex.face() == Some(face)), "a stray vertex in {face:?}");
            islands += count(BoundaryKind::Hole) + face.isolated_vertices().len();
        }
        require!(listed == self.half_edges.len(), "the boundaries do not list each half-edge once");
        // On the sphere, with one more vertex at infinity, V + 1 − E + F = 1 + (bounded components + 1).
        let (vertices, edges, faces) = (self.points.len(), self.edges.len(), self.unbounded.len());
        let mut parts = Partition::new(vertices + 1);
        let end = |at: usize| self.half_edges[at].origin.split().unwrap_or(vertices as u32);
        let bounded = vertices - (0..edges).filter(|edge| parts.unite(end(2 * edge), end(2 * edge + 1))).count();
        require!(vertices + faces == edges + 1 + bounded, "Euler's formula fails");
        require!(islands == bounded, "{bounded} bounded components, but {islands} holes and isolated vertices");
        Ok(())
    }

    /// Checks that both ends of an edge are on its arc.
    fn check_ends(&self, edge: Edge<'_, F>, control: &Control) -> Result<()> {
        let (family, arc) = (&self.family, edge.arc());
        let [start, finish] = self.lifetime(edge.id().0);
        require!(start < finish, "{edge:?} runs backwards");
        for (side, inwards) in [(Side::Start, Ordering::Greater), (Side::Finish, Ordering::Less)] {
            let (end, limit) = (edge.end(side), family.end(arc, side));
            let order = compare_places(family, end, limit, control)?;
            let on_arc = match end {
                _ if order != inwards => order.is_eq(),
                End::Point(_) if family.is_vertical(arc) => same_x(family, end, limit, control)?,
                End::Point(point) => {
                    !same_x(family, end, limit, control)? && family.compare_to_arc(point, arc, control)?.is_eq()
                }
                _ => false,
            };
            require!(on_arc, "an end of {edge:?} is not on its arc");
        }
        Ok(())
    }

    /// Replays the sweep from the finished edges. If no two neighbours ever meet, no two edges do.
    fn check_order(&self, control: &Control) -> Result<()> {
        let (family, timeline) = (&self.family, self.timeline());
        let edge = |at: u32| self.edge(EdgeId(at));
        let rim = self.edges.len() as u32;
        let by_time = |side: usize| Lists::new(timeline.len(), (0..rim).map(|at| (self.lifetime(at)[side], at)));
        let (starting, finishing) = (by_time(0), by_time(1));
        // A ring through the edges under way, from below.
        let (mut above, mut below) = (vec![rim; rim as usize + 1], vec![rim; rim as usize + 1]);
        for (&node, time) in timeline.iter().zip(0..) {
            control.check()?;
            let (place, incoming, outgoing) = (self.place(node), finishing.get(time), starting.get(time));
            if let Some(&before) = timeline[..time as usize].last() {
                require!(compare_places(family, self.place(before), place, control)?.is_lt(), "events out of order");
            }
            if let (Ok(vertex), [], []) = (node.split(), incoming, outgoing) {
                let vertex = self.vertex(VertexId(vertex));
                let cell = self.locate_after(
                    vertex.point(),
                    vertex.id().index(),
                    time as usize - vertex.id().index(),
                    control,
                )?;
                require!(
                    Some(cell) == vertex.face().map(|face| Cell::Face(face.id())),
                    "{vertex:?} is not in its face"
                );
                continue;
            }
            let mut gap = rim;
            for &at in incoming {
                gap = below[at as usize];
                above[gap as usize] = above[at as usize];
                below[above[at as usize] as usize] = gap;
            }
            if let Some(&first) = outgoing.first() {
                gap = some(self.edges[first as usize].below).unwrap_or(rim);
                require!(gap == rim || self.lifetime(gap)[1] > time, "edge {first} starts above a finished edge");
            }
            let top = above[gap as usize];
            let mut neighbours = vec![gap, top];
            match place {
                End::Point(point) => {
                    for (at, side) in [(gap, Ordering::Greater), (top, Ordering::Less)] {
                        let beside = at == rim || self.compare_to_edge(point, edge(at), control)? == side;
                        require!(beside, "vertex {} is on the wrong side of edge {at}", node.split().unwrap_or(NONE));
                    }
                }
                End::Bottom(_) => require!(gap == rim, "an edge passes below an asymptote"),
                End::Top(_) => require!(top == rim, "an edge passes above an asymptote"),
                End::Left | End::Right => {}
            }
            for pair in outgoing.windows(2) {
                let (a, b) = (edge(pair[0]).arc(), edge(pair[1]).arc());
                let ordered = !family.is_vertical(a)
                    && (family.is_vertical(b) || family.compare_right(place, a, b, control)?.is_lt());
                require!(ordered, "edges {pair:?} start in the wrong order");
            }
            neighbours.splice(1..1, outgoing.iter().copied());
            for pair in neighbours.windows(2) {
                (above[pair[0] as usize], below[pair[1] as usize]) = (pair[1], pair[0]);
                if !pair.contains(&rim) {
                    self.check_neighbours(edge(pair[0]), edge(pair[1]), place, control)?;
                }
            }
        }
        Ok(())
    }

    fn check_neighbours(
        &self,
        lower: Edge<'_, F>,
        upper: Edge<'_, F>,
        from: End<&F::Point>,
        control: &Control,
    ) -> Result<()> {
        require!(lower.left() == upper.right(), "two faces between {lower:?} and {upper:?}");
        if self.family.is_vertical(upper.arc()) {
            return Ok(());
        }
        let shorter = std::cmp::min_by_key(lower, upper, |edge| self.lifetime(edge.id().0)[1]);
        let apart = match self.family.intersect(lower.arc(), upper.arc(), from, control)? {
            None => true,
            Some(Meeting::Overlap) => false,
            Some(Meeting::Point(point, _)) => {
                compare_places(&self.family, End::Point(&point), shorter.end(Side::Finish), control)?.is_ge()
            }
        };
        require!(apart, "{lower:?} and {upper:?} meet between their ends");
        Ok(())
    }
}
