//! Merging the sections of all layers over a cell into one stack.
//!
//! Over an edge they are ordered by their heights at its sample. Taking a limit keeps the order, so that the edges
//! around a face or a vertex mostly tell the order there, and above all which sections meet over a vertex.

use std::cmp::Ordering;
use std::sync::OnceLock;

use smallvec::SmallVec;

use super::ground::Half;
use super::over::{Layers, Member, Over};
use crate::analysis::Position;
use crate::arrangement::{Cell, FaceId, VertexId};
use crate::lazy::once;
use crate::real::Kernel;
use crate::surface::fibre::{Slot, Stack, section};
use crate::{Control, Result};

/// The sections over a cell.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub stack: Stack,
    /// By ascending layer and index.
    pub members: Box<[Member]>,
}

/// Where among `members` a layer has the section in its own `slot`.
fn position(members: &[Member], layer: u32, slot: Slot) -> Option<usize> {
    let key = (layer, u32::try_from(slot).ok()? / 2);
    members.binary_search_by_key(&key, |member| (member.layer, member.index)).ok()
}

impl Column {
    /// The slot of the whole stack for a section of one layer, or for an infinity.
    fn slot(&self, layer: u32, own: Slot) -> Slot {
        match position(&self.members, layer, own) {
            Some(at) => section(self.members[at].section as usize),
            None if own < 0 => own,
            None => self.stack.top(),
        }
    }

    /// For each section, the limit of any of its members.
    fn limits(&self, limit: impl Fn(Member) -> Slot) -> Box<[Slot]> {
        let mut limits = vec![0; self.stack.sections];
        self.members.iter().for_each(|&member| limits[member.section as usize] = limit(member));
        limits.into()
    }

    /// The roots that make up the section in a slot; none for a band.
    pub fn members_at(&self, slot: Slot) -> impl Iterator<Item = Member> {
        self.members.iter().copied().filter(move |member| section(member.section as usize) == slot)
    }
}

pub(super) struct Merger<'a, K: Kernel> {
    pub layers: &'a Layers<K>,
    /// For each face, the layers that have sheets over it.
    pub present: Vec<Vec<usize>>,
    pub control: &'a Control,
}

impl<K: Kernel> Merger<'_, K> {
    /// The roots of all layers over a cell, which lies in the closure of `face`.
    fn members(&self, cell: usize, face: FaceId) -> Vec<Member> {
        let ground = &self.layers.ground;
        let mut present = self.present[face.index()].clone();
        present.extend(ground.contours(cell).iter().flat_map(|contour| &contour.folds));
        present.sort_unstable();
        present.dedup();
        let roots = |layer: usize| {
            let count = self.layers.layers[layer].degrees(ground, ground.cells[cell]).real as u32;
            (0..count).map(move |index| Member { layer: layer as u32, index, section: 0 })
        };
        present.into_iter().flat_map(roots).collect()
    }

    /// Orders the roots over a cell. Where `hint` does not tell for two of them, their heights do.
    fn sorted(
        &self,
        cell: usize,
        mut members: Vec<Member>,
        hint: impl Fn(&[Member], [usize; 2]) -> Option<Ordering>,
    ) -> Result<Column> {
        let sample: OnceLock<Over<K>> = OnceLock::new();
        let compare = |new: usize, old: usize| {
            let (a, b) = (members[new], members[old]);
            if a.layer == b.layer {
                return Ok(a.index.cmp(&b.index));
            }
            if let Some(order) = hint(&members, [new, old]) {
                return Ok(order);
            }
            self.layers.compare(once(&sample, || self.layers.over(cell, self.control))?, a, b, self.control)
        };
        // Each section is led by its first member.
        let (mut leaders, mut leader_of) = (Vec::new(), Vec::new());
        for new in 0..members.len() {
            match Position::search(&leaders, |&old| compare(new, old))? {
                Position::At(at) => leader_of.push(leaders[at]),
                Position::Between(gap) => {
                    leaders.insert(gap, new);
                    leader_of.push(new);
                }
            }
        }
        leaders.iter().zip(0..).for_each(|(&leader, section)| members[leader].section = section);
        leader_of.into_iter().enumerate().for_each(|(at, leader)| members[at].section = members[leader].section);
        let is_vertical = !self.layers.ground.walls(cell).is_empty();
        Ok(Column { stack: Stack { sections: leaders.len(), is_vertical }, members: members.into() })
    }

    pub fn edge(&self, half: Half<'_, K>) -> Result<Column> {
        let cell = self.layers.ground.number(half.edge().id());
        self.sorted(cell, self.members(cell, half.face().id()), |_, _| None)
    }

    /// The limit over a half-edge of a sheet of its face.
    fn side(&self, half: Half<'_, K>, sheet: Member, edges: &[Column]) -> Slot {
        let own = self.layers.layers[sheet.layer as usize].side(half.id(), sheet.index as usize);
        edges[half.edge().id().index()].slot(sheet.layer, own)
    }

    pub fn face(&self, face: FaceId, edges: &[Column]) -> Result<Column> {
        let (ground, cell) = (&self.layers.ground, self.layers.ground.number(face));
        let hint = |members: &[Member], pair: [usize; 2]| {
            let halves = ground.plane.face(face).boundaries().flat_map(|boundary| boundary.half_edges());
            let limits = halves.map(|half| pair.map(|at| self.side(half, members[at], edges)));
            limits.map(|[a, b]| a.cmp(&b)).find(|order| order.is_ne())
        };
        self.sorted(cell, self.members(cell, face), hint)
    }

    /// The limits over a half-edge of all sheets of its face.
    pub fn sides(&self, half: Half<'_, K>, face: &Column, edges: &[Column]) -> Box<[Slot]> {
        face.limits(|sheet| self.side(half, sheet, edges))
    }

    pub fn vertex(&self, vertex: VertexId, edges: &[Column]) -> Result<Column> {
        let (ground, cell) = (&self.layers.ground, vertex.index());
        let mut members = self.members(cell, ground.beside(vertex).id());
        if let Some(line) = ground.line(cell) {
            // The roots of the layers that cross a vertical line are among its cuts.
            let over = self.layers.over(cell, self.control)?;
            for roots in members.chunk_by_mut(|a, b| a.layer == b.layer) {
                let slots = line.slots(&self.layers.roots(&over, roots[0].layer as usize), self.control)?;
                roots.iter_mut().zip(slots).for_each(|(root, slot)| root.section = slot as u32 / 2);
            }
            return Ok(Column {
                stack: Stack { sections: line.cuts.len(), is_vertical: true },
                members: members.into(),
            });
        }
        // For each edge and each root, the lowest and the highest section of the edge that ends in the root.
        let mut spans: SmallVec<[Vec<Option<[u32; 2]>>; 4]> = SmallVec::new();
        for half in ground.plane.vertex(vertex).outgoing() {
            let mut span = vec![None; members.len()];
            for &Member { layer, index, section } in &edges[half.edge().id().index()].members {
                let own = self.layers.layers[layer as usize].end(vertex, Some(half.id()), index as usize);
                if let Some(at) = position(&members, layer, own) {
                    span[at].get_or_insert([section; 2])[1] = section;
                }
            }
            spans.push(span);
        }
        let is_at_most = |low: usize, high: usize| {
            spans.iter().any(|span| span[low].zip(span[high]).is_some_and(|(low, high)| low[0] <= high[1]))
        };
        let contours = ground.contours(cell);
        let hint = |members: &[Member], [a, b]: [usize; 2]| {
            let pair = [a.min(b), a.max(b)].map(|at| members[at].layer as usize);
            let may_meet = || contours.iter().flat_map(|contour| &contour.meets).any(|meets| meets.0 == pair);
            match (is_at_most(a, b), is_at_most(b, a)) {
                (true, true) => Some(Ordering::Equal),
                (true, false) if !may_meet() => Some(Ordering::Less),
                (false, true) if !may_meet() => Some(Ordering::Greater),
                _ => None,
            }
        };
        self.sorted(cell, members, hint)
    }

    /// The limits over a vertex of the sections `above` a half-edge that leaves it, or above the face around it.
    pub fn ends(
        &self,
        (vertex, column): (VertexId, &Column),
        half: Option<Half<'_, K>>,
        above: &Column,
    ) -> Box<[Slot]> {
        let ground = &self.layers.ground;
        above.limits(|Member { layer, index, .. }| {
            let lifted = &self.layers.layers[layer as usize];
            let own = lifted.end(vertex, half.map(Half::id), index as usize);
            let is_on_line =
                ground.line(vertex.index()).is_some() && lifted.degrees(ground, Cell::Vertex(vertex)).local.is_none();
            if is_on_line { own } else { column.slot(layer, own) }
        })
    }
}
