//! The links between half-edges, made as the events of a sweep come. Nothing here is generic.

use super::End;
use super::dcel::{EdgeRecord, HalfEdgeRecord, Node};
use super::ids::NONE;
use super::sweep::Strand;
use super::tables::Partition;

/// An edge list under way. Its faces are still *gaps*: a gap opens between two edges that start together, and two
/// gaps become one where all edges between them finish. Its edges name groups of spans instead of tracks.
pub(super) struct Wiring {
    pub edges: Vec<EdgeRecord>,
    pub half_edges: Vec<HalfEdgeRecord>,
    /// The vertices without edges, each with its gap.
    pub isolated: Vec<(u32, u32)>,
    /// The gap below all edges.
    pub floor: u32,
    gaps: Partition,
}

impl Wiring {
    pub fn with_capacity(spans: usize) -> Self {
        // Room that stays untouched costs no memory, while growing would copy.
        let edges = spans + spans / 4 + 16;
        let (edges, half_edges) = (Vec::with_capacity(edges), Vec::with_capacity(2 * edges));
        Self { edges, half_edges, isolated: Vec::new(), floor: 0, gaps: Partition::new(1) }
    }

    /// Links the edges of an event at `node`, and gives the last half-edge that leaves it if it is a vertex with any.
    #[inline]
    pub fn event(
        &mut self,
        place: End<()>,
        node: Node,
        below: Option<u32>,
        incoming: &[Strand],
        outgoing: &[Strand],
    ) -> u32 {
        let Self { edges, half_edges, .. } = self;
        let gap_above = |edge: u32| half_edges[2 * edge as usize].face;
        let mut lower = below.map_or(self.floor, gap_above);
        let mut upper = incoming.last().map_or(lower, |strand| gap_above(strand.edge));
        // Edges that reach infinity part the gaps on their two sides for good.
        match (place, outgoing.is_empty()) {
            (End::Point(()), true) => _ = self.gaps.unite(lower, upper),
            (End::Bottom(()), true) => self.floor = upper,
            (End::Bottom(()), false) => {
                lower = self.gaps.add();
                self.floor = lower;
            }
            (End::Left | End::Top(()), false) => upper = self.gaps.add(),
            _ => {}
        }
        let (mut under, mut below) = (lower, below.unwrap_or(NONE));
        for (at, strand) in outgoing.iter().enumerate() {
            let over = if at + 1 == outgoing.len() { upper } else { self.gaps.add() };
            let forward = HalfEdgeRecord { origin: node, next: NONE, face: over };
            half_edges.extend([forward, HalfEdgeRecord { origin: Node::UNSET, next: NONE, face: under }]);
            edges.push(EdgeRecord { track: strand.group, below });
            (under, below) = (over, strand.edge);
        }
        for strand in incoming {
            half_edges[2 * strand.edge as usize + 1].origin = node;
        }
        let Ok(vertex) = node.split() else { return NONE };
        // The half-edges that leave the vertex, counter-clockwise. A boundary turns into the next one clockwise.
        let leaving = outgoing.iter().map(|strand| 2 * strand.edge);
        let leaving = leaving.chain(incoming.iter().rev().map(|strand| 2 * strand.edge + 1));
        let last = leaving.clone().next_back().unwrap_or(NONE);
        leaving.fold(last, |previous, half_edge| {
            half_edges[half_edge as usize ^ 1].next = previous;
            half_edge
        });
        if last == NONE {
            self.isolated.push((vertex, lower));
        }
        last
    }

    /// Puts faces in the place of gaps. Gives the face of each gap, and the number of faces.
    pub fn number_faces(&mut self) -> (Vec<u32>, usize) {
        let (faces, count) = std::mem::take(&mut self.gaps).into_numbers();
        self.half_edges.iter_mut().for_each(|half_edge| half_edge.face = faces[half_edge.face as usize]);
        self.isolated.iter_mut().for_each(|(_, gap)| *gap = faces[*gap as usize]);
        (faces, count)
    }
}
