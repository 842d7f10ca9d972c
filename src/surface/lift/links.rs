//! The closures of sections and bands.

use smallvec::SmallVec;

use super::ground::Half;
use super::stacks::Lift;
use crate::arrangement::Cell;
use crate::real::Kernel;
use crate::surface::fibre::{Slot, Stack, sections};

/// How the stack over one cell of the plane ends over a cell of its boundary.
pub(crate) struct Link {
    /// That cell.
    pub cell: usize,
    pub stack: Stack,
    /// For each section, the lowest and the highest slot of its closure. They differ only on a vertical line.
    spans: SmallVec<[[Slot; 2]; 16]>,
}

impl Link {
    /// The lowest and the highest slot of the closure of a section or a band. Either may be infinite.
    pub fn span(&self, slot: Slot) -> [Slot; 2] {
        let (below, above) = ((slot + 1) as usize / 2, slot as usize / 2);
        let lowest = below.checked_sub(1).map_or(-1, |rim| self.spans[rim][0]);
        [lowest, self.spans.get(above).map_or(self.stack.top(), |rim| rim[1])]
    }

    /// The slots of the closure of a section or a band.
    pub fn closure(&self, slot: Slot) -> std::ops::Range<Slot> {
        let [lowest, highest] = self.span(slot);
        lowest.max(0)..(highest + 1).min(self.stack.top())
    }

    /// Whether a section or a band runs to infinity here.
    pub fn escapes(&self, slot: Slot) -> bool {
        !self.span(slot).into_iter().all(|limit| self.stack.is_finite(limit))
    }
}

/// A band that has `slot` in its closure, among sections with these limits.
fn band_at(limits: &[Slot], slot: Slot) -> Slot {
    2 * limits.partition_point(|&limit| limit < slot) as Slot
}

impl<K: Kernel> Lift<K> {
    fn link(&self, cell: usize, limits: impl Iterator<Item = [Slot; 2]>) -> Link {
        // A limit within a segment of a vertical line takes all of the segment into the closure.
        let span = |[a, b]: [Slot; 2]| [(a.min(b) - 1) | 1, a.max(b) | 1];
        Link { cell, stack: self.stack(cell), spans: limits.map(span).collect() }
    }

    /// Visits the ways in which the stack over a cell ends. With the rims of the bands, they make up all closures.
    pub fn links(&self, cell: usize, mut visit: impl FnMut(&Link)) {
        let plain = |cell: usize, limits: &[Slot]| self.link(cell, limits.iter().map(|&limit| [limit; 2]));
        match self.cells[cell] {
            Cell::Vertex(_) => {}
            Cell::Edge(edge) => {
                let forward = self.plane.edge(edge).forward();
                for (half, vertex) in
                    [forward, forward.twin()].into_iter().filter_map(|half| Some((half, half.origin()?)))
                {
                    visit(&plain(vertex.id().index(), &self.ends[half.id().index()]));
                }
            }
            Cell::Face(face) => {
                let (face, sheets) = (self.plane.face(face), sections(self.stack(cell).sections));
                for half in face.boundaries().flat_map(|boundary| boundary.half_edges()) {
                    visit(&plain(self.number(half.edge().id()), &self.sides[half.id().index()]));
                    if let Some(vertex) = half.twin().origin() {
                        let corners = sheets.iter().filter_map(|&sheet| Some(self.corner(half, sheet)?.1));
                        visit(&self.link(vertex.id().index(), corners));
                    }
                }
                for vertex in face.isolated_vertices().map(|vertex| vertex.id().index()) {
                    visit(&plain(vertex, &self.alone[&vertex]));
                }
            }
        }
    }

    /// A band over the face of a half-edge that has a slot over the edge in its closure.
    pub fn band_beside(&self, half: Half<'_, K>, slot: Slot) -> Slot {
        band_at(&self.sides[half.id().index()], slot)
    }

    /// A band that has a slot in its closure and lies over a cell of a higher dimension; `None` over a face.
    pub(super) fn band_around(&self, cell: usize, slot: Slot) -> Option<(usize, Slot)> {
        Some(match self.cells[cell] {
            Cell::Vertex(vertex) => match self.plane.vertex(vertex).outgoing().next() {
                Some(half) => (self.number(half.edge().id()), band_at(&self.ends[half.id().index()], slot)),
                None => (self.number(self.beside(vertex).id()), band_at(&self.alone[&cell], slot)),
            },
            Cell::Edge(edge) => {
                let half = self.plane.edge(edge).forward();
                (self.number(half.face().id()), self.band_beside(half, slot))
            }
            Cell::Face(_) => return None,
        })
    }
}
