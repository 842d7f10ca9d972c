//! The cells of a surface and their boundaries, gathered from the limits over the plane.

use std::collections::BTreeSet;

use super::gradient::is_singular;
use crate::arrangement::{HalfEdge, Partition};
use crate::family::Algebraic;
use crate::real::Kernel;
use crate::surface::fibre::Slot;
use crate::surface::lift::{Base, Lift, merge_bases};
use crate::{Control, Result};

/// A cell of a surface.
#[derive(Clone, Debug, Default)]
pub(super) struct Record {
    pub base: usize,
    pub slot: Slot,
    /// The other cells of its closure.
    pub boundary: BTreeSet<usize>,
    /// The cells of one dimension less that it meets an odd number of times.
    pub facets: BTreeSet<usize>,
    pub is_bounded: bool,
    pub component: usize,
}

/// The cells over each base in turn, from below.
#[derive(Clone, Debug)]
pub(super) struct Complex {
    pub bases: Vec<Base>,
    /// For each cell of the plane.
    pub base_of: Vec<usize>,
    pub records: Vec<Record>,
    pub components: usize,
}

struct Builder<'a, K: Kernel> {
    lift: &'a Lift<K>,
    complex: Complex,
    /// The first record over each base.
    first: Vec<usize>,
}

impl<K: Kernel> Builder<'_, K> {
    fn record(&self, cell: usize, slot: Slot) -> usize {
        self.first[self.complex.base_of[cell]] + slot as usize / if self.lift.stack(cell).is_vertical { 1 } else { 2 }
    }

    /// Notes that a slot over one cell of the plane has another in its closure, or runs to infinity there.
    fn touch(&mut self, (cell, slot): (usize, Slot), (other, limit): (usize, Slot), is_facet: bool) {
        let index = self.record(cell, slot);
        if !self.lift.stack(other).is_finite(limit) {
            self.complex.records[index].is_bounded = false;
            return;
        }
        let other = self.record(other, limit);
        let record = &mut self.complex.records[index];
        if other != index {
            record.boundary.insert(other);
            if is_facet && !record.facets.remove(&other) {
                record.facets.insert(other);
            }
        }
    }

    /// Notes that a 2-cell runs along the line over a vertex, between two limits. A limit within a segment takes all
    /// of it into the closure; the segment counts as a facet where its upper half is covered.
    fn sweep(&mut self, cell: (usize, Slot), vertex: usize, limits: [Slot; 2]) {
        let (lo, hi) = (limits[0].min(limits[1]), limits[0].max(limits[1]));
        for slot in lo - Slot::from(lo % 2 == 0)..=hi + Slot::from(hi % 2 == 0) {
            self.touch(cell, (vertex, slot), slot % 2 == 0 && slot < hi);
        }
    }

    /// The sheets of the face of a half-edge, along it and in the corner at its end.
    fn connect_face(&mut self, half: HalfEdge<'_, Algebraic<K>>) {
        let lift = self.lift;
        let (face, edge) = (lift.number(half.face().id()), lift.number(half.edge().id()));
        let is_main = self.complex.bases[self.complex.base_of[edge]].main == edge;
        for sheet in lift.stack(face).slots() {
            self.touch((face, sheet), (edge, lift.side(half, sheet)), is_main);
            if let Some((vertex, limits)) = lift.corner(half, sheet) {
                self.sweep((face, sheet), vertex, limits);
            }
        }
    }

    /// The sections and bands of a half-edge, at its origin.
    fn connect_edge(&mut self, half: HalfEdge<'_, Algebraic<K>>) {
        let (lift, edge) = (self.lift, self.lift.number(half.edge().id()));
        let Some(vertex) = half.origin().map(|vertex| vertex.id().index()) else { return };
        if self.complex.base_of[vertex] == self.complex.base_of[edge] {
            return;
        }
        for slot in lift.stack(edge).slots() {
            if slot % 2 == 1 {
                self.touch((edge, slot), (vertex, lift.end(half, vertex, slot)), true);
            } else {
                self.sweep((edge, slot), vertex, [slot - 1, slot + 1].map(|rim| lift.end(half, vertex, rim)));
            }
        }
    }

    fn connect(&mut self, is_kept: &[bool], control: &Control) -> Result<()> {
        let lift = self.lift;
        for edge in lift.plane.edges() {
            control.check()?;
            for half in [edge.forward(), edge.forward().twin()] {
                self.connect_face(half);
                if is_kept[lift.number(edge.id())] {
                    self.connect_edge(half);
                }
            }
        }
        for (vertex, face) in lift.plane.vertices().filter_map(|vertex| Some((vertex.id().index(), vertex.face()?))) {
            for (sheet, &limit) in lift.stack(lift.number(face.id())).slots().zip(&lift.alone[&vertex]) {
                self.touch((lift.number(face.id()), sheet), (vertex, limit), false);
            }
        }
        for main in Vec::from_iter(self.complex.bases.iter().map(|base| base.main)) {
            for band in lift.stack(main).slots().filter(|slot| slot % 2 == 0) {
                self.touch((main, band), (main, band - 1), true);
                self.touch((main, band), (main, band + 1), true);
            }
        }
        Ok(())
    }
}

impl Complex {
    /// The complex over the arrangement that has the vertices and edges named by `is_kept`.
    pub fn new<K: Kernel>(lift: &Lift<K>, is_kept: &[bool], control: &Control) -> Result<Self> {
        let (bases, base_of) = merge_bases(lift, is_kept);
        let (mut records, mut first) = (Vec::new(), Vec::new());
        for (index, base) in bases.iter().enumerate() {
            first.push(records.len());
            let record = |slot| Record { base: index, slot, is_bounded: base.is_bounded, ..Record::default() };
            records.extend(lift.stack(base.main).slots().map(record));
        }
        let mut builder = Builder { lift, complex: Self { bases, base_of, records, components: 0 }, first };
        builder.connect(is_kept, control)?;
        let mut complex = builder.complex;
        complex.drop_spare_cuts(lift, control)?;
        let mut partition = Partition::new(complex.records.len());
        for (index, record) in complex.records.iter().enumerate() {
            for &other in &record.boundary {
                partition.unite(index as u32, other as u32);
            }
        }
        let (component, count) = partition.into_numbers();
        complex.records.iter_mut().zip(component).for_each(|(record, component)| record.component = component as usize);
        Ok(Self { components: count, ..complex })
    }

    /// Whether a cut of a vertical line is just like the segments on both sides.
    fn is_spare<K: Kernel>(&self, cut: usize, lift: &Lift<K>, control: &Control) -> Result<bool> {
        let Record { base, slot, .. } = self.records[cut];
        let vertex = self.bases[base].main;
        let is_even = |other: &Record| {
            let touches = [cut - 1, cut, cut + 1].map(|part| other.boundary.contains(&part));
            touches == [touches[0]; 3] && other.facets.contains(&(cut - 1)) == other.facets.contains(&(cut + 1))
        };
        if slot % 2 == 0
            || lift.line(vertex).is_none()
            || !self.records.iter().filter(|other| other.base != base).all(is_even)
        {
            return Ok(false);
        }
        Ok(is_singular(lift, vertex, slot, control)? == is_singular(lift, vertex, slot - 1, control)?)
    }

    /// Joins each spare cut and the segment above it to the segment below.
    fn drop_spare_cuts<K: Kernel>(&mut self, lift: &Lift<K>, control: &Control) -> Result<()> {
        let mut is_gone = vec![false; self.records.len()];
        for cut in 0..self.records.len() {
            if self.is_spare(cut, lift, control)? {
                is_gone[cut..=cut + 1].fill(true);
            }
        }
        let (mut renumbered, mut kept) = (Vec::new(), Vec::<Record>::new());
        for (record, &is_gone) in std::mem::take(&mut self.records).into_iter().zip(&is_gone) {
            renumbered.push((!is_gone).then_some(kept.len()));
            match kept.last_mut() {
                Some(segment) if is_gone => {
                    segment.boundary.extend(record.boundary);
                    segment.facets.extend(record.facets);
                    segment.is_bounded &= record.is_bounded;
                }
                _ => kept.push(record),
            }
        }
        for set in kept.iter_mut().flat_map(|record| [&mut record.boundary, &mut record.facets]) {
            *set = set.iter().filter_map(|&other| renumbered[other]).collect();
        }
        self.records = kept;
        Ok(())
    }
}
