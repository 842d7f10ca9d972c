//! The stacks over all cells of an arrangement, and their limits over the cells next to them.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::ground::{Ground, Half};
use super::layer::Builder;
use super::merge::{Column, Merger};
use super::over::{Layers, Over};
use crate::analysis::Position;
use crate::arrangement::Cell;
use crate::lazy::once;
use crate::real::{Kernel, simplest_between};
use crate::surface::fibre::{Slot, SpacePoint, Stack, section};
use crate::{Control, Result, Stage};

/// A decomposition of space into sections and bands. It dereferences to the [`Ground`] under them.
///
/// Along an auxiliary edge, a section that stays between two levels of a vertical line is taken to end in the cut
/// between them. That may be untrue of the edge, but it is true of the whole sheet that the edge lies in.
#[derive(Debug)]
pub(crate) struct Lift<K: Kernel> {
    pub layers: Layers<K>,
    pub columns: Vec<Column>,
    /// For each half-edge, the limits over it of the sheets of its face.
    pub(super) sides: Vec<Box<[Slot]>>,
    /// For each half-edge, the limits of its sections over its origin.
    pub(super) ends: Vec<Box<[Slot]>>,
    /// For each vertex without edges, the limits over it of the sheets of its face.
    pub alone: BTreeMap<usize, Box<[Slot]>>,
    samples: Vec<OnceLock<Box<Over<K>>>>,
}

impl<K: Kernel> Deref for Lift<K> {
    type Target = Ground<K>;

    fn deref(&self) -> &Ground<K> {
        &self.layers.ground
    }
}

/// A function that counts finished steps towards `total`, and fails if the work should stop.
fn counter(range: [usize; 2], total: usize, control: &Control) -> impl Fn(usize) -> Result<()> + Sync {
    let done = AtomicUsize::new(0);
    move |steps| {
        let done = done.fetch_add(steps, Ordering::Relaxed) + steps;
        control.report(Stage::Lift, range[0] + (range[1] - range[0]) * done / total.max(1), 100);
        control.check()
    }
}

fn lift_layers<K: Kernel>(ground: Ground<K>, control: &Control) -> Result<Layers<K>> {
    let count = ground.silhouette.pieces.layers.len();
    let mut on_folds = vec![(Vec::new(), Vec::new()); count];
    let mut total = 0;
    for (number, &cell) in ground.cells.iter().enumerate().filter(|_| count > 0) {
        let mut layers = Vec::from_iter(ground.contours(number).into_iter().flat_map(|contour| &contour.folds));
        layers.sort_unstable();
        layers.dedup();
        total += layers.len();
        for &layer in layers {
            match cell {
                Cell::Edge(edge) => on_folds[layer].0.push(ground.plane.edge(edge)),
                Cell::Vertex(vertex) => on_folds[layer].1.push(ground.plane.vertex(vertex)),
                Cell::Face(_) => {}
            }
        }
    }
    let step = &counter([0, if count > 1 { 40 } else { 95 }], total, control);
    let build = |(index, (edges, vertices))| Builder { ground: &ground, index, edges, vertices, step, control }.build();
    let layers = on_folds.into_par_iter().enumerate().map(build).collect::<Result<_>>()?;
    Ok(Layers { ground, layers })
}

impl<K: Kernel> Lift<K> {
    pub fn new(ground: Ground<K>, control: &Control) -> Result<Self> {
        let layers = lift_layers(ground, control)?;
        let plane = &layers.ground.plane;
        let mut present = vec![Vec::new(); plane.faces().len()];
        for (index, layer) in layers.layers.iter().enumerate() {
            layer.sheets.keys().for_each(|face| present[face.index()].push(index));
        }
        let merger = Merger { layers: &layers, present, control };
        let step = counter([if layers.layers.len() > 1 { 40 } else { 95 }, 100], layers.ground.cells.len(), control);
        let merge_all = |cells: &[Cell], edges: &[Column]| -> Result<Vec<Column>> {
            let merge = |&cell: &Cell| {
                step(1)?;
                match cell {
                    Cell::Vertex(vertex) => merger.vertex(vertex, edges),
                    Cell::Edge(edge) => merger.edge(plane.edge(edge).forward()),
                    Cell::Face(face) => merger.face(face, edges),
                }
            };
            cells.par_iter().with_min_len(4).map(merge).collect()
        };
        let (vertices, rest) = layers.ground.cells.split_at(plane.vertices().len());
        let (edges, faces) = rest.split_at(plane.edges().len());
        let edges = merge_all(edges, &[])?;
        let (vertices, faces) = (merge_all(vertices, &edges)?, merge_all(faces, &edges)?);

        let halves = Vec::from_iter(plane.edges().flat_map(|edge| [edge.forward(), edge.forward().twin()]));
        let limits = |&half: &Half<'_, K>| {
            let origin = half.origin().map(|vertex| (vertex.id(), &vertices[vertex.id().index()]));
            let ends = origin.map(|origin| merger.ends(origin, Some(half), &edges[half.edge().id().index()]));
            (merger.sides(half, &faces[half.face().id().index()], &edges), ends.unwrap_or_default())
        };
        let (sides, ends) = halves.par_iter().with_min_len(64).map(limits).unzip();
        let mut alone = BTreeMap::new();
        for (vertex, face) in plane.vertices().filter_map(|vertex| Some((vertex.id(), vertex.face()?.id()))) {
            alone.insert(vertex.index(), merger.ends((vertex, &vertices[vertex.index()]), None, &faces[face.index()]));
        }
        let columns: Vec<Column> = vertices.into_iter().chain(edges).chain(faces).collect();
        Ok(Self { samples: columns.iter().map(|_| OnceLock::new()).collect(), layers, columns, sides, ends, alone })
    }

    pub fn stack(&self, cell: usize) -> Stack {
        self.columns[cell].stack
    }

    /// The limit over a half-edge of a sheet of its face.
    pub fn side(&self, half: Half<'_, K>, sheet: Slot) -> Slot {
        self.sides[half.id().index()][sheet as usize / 2]
    }

    /// The limit over the origin of a half-edge, `vertex`, of one of its sections or of an infinity.
    pub fn end(&self, half: Half<'_, K>, vertex: usize, slot: Slot) -> Slot {
        self.stack(vertex).follow(slot, &self.ends[half.id().index()])
    }

    /// The vertex that a half-edge runs into, and the limits there of a sheet of its face: along it, and along the next.
    pub fn corner(&self, half: Half<'_, K>, sheet: Slot) -> Option<(usize, [Slot; 2])> {
        let (next, vertex) = (half.next()?, half.twin().origin()?.id().index());
        let before = self.end(half.twin(), vertex, self.side(half, sheet));
        Some((vertex, [before, self.end(next, vertex, self.side(next, sheet))]))
    }

    /// The sample of a cell of the plane.
    pub fn over(&self, cell: usize, control: &Control) -> Result<&Over<K>> {
        Ok(once(&self.samples[cell], || self.layers.over(cell, control).map(Box::new))?)
    }

    /// A point in a slot over a cell.
    pub fn sample(&self, cell: usize, slot: Slot, control: &Control) -> Result<SpacePoint<K>> {
        self.point(self.over(cell, control)?, slot, control)
    }

    /// The point of a section over a point of the plane, or the one with the simplest height in a band.
    pub fn point(&self, over: &Over<K>, slot: Slot, control: &Control) -> Result<SpacePoint<K>> {
        let (column, index) = (&self.columns[over.cell], slot as usize / 2);
        if let Some(line) = self.line(over.cell) {
            return match slot % 2 {
                1 => SpacePoint::real(over.base.clone(), &line.cuts[index], control),
                _ => Ok(SpacePoint::level(over.base.clone(), line.levels[index].clone())),
            };
        }
        let root = |slot: Slot| {
            let roots =
                column.members_at(slot).map(|it| (self.layers.roots(over, it.layer as usize), it.index as usize));
            // A simple root of a low degree is the cheapest to refine.
            let cheapest = roots.min_by_key(|(roots, _)| (roots.degrees.gcd, roots.degrees.local));
            cheapest.map(|(roots, index)| SpacePoint::root(&roots, index))
        };
        if let Some(point) = root(slot) {
            return Ok(point);
        }
        let rims = [root(slot - 1), root(slot + 1)];
        let height = simplest_between(
            rims.each_ref().map(Option::as_ref),
            |rim, bits| rim.enclose_z(bits, control),
            |rim, z| rim.compare_z(z, control),
            control,
        )?;
        Ok(SpacePoint::level(over.base.clone(), height.into()))
    }

    /// The cell of the plane and the slot that hold a point.
    pub fn locate(&self, point: &SpacePoint<K>, control: &Control) -> Result<(usize, Slot)> {
        let cell = self.number(self.plane.locate(point.base(), control)?);
        let (over, slots) = (Over::new(cell, point.base().clone()), Vec::from_iter(0..self.stack(cell).sections));
        let compare = |&index: &usize| point.compare_heights(&self.point(&over, section(index), control)?, control);
        Ok(match Position::search(&slots, compare)? {
            Position::At(index) => (cell, section(index)),
            Position::Between(below) => (cell, section(below) - 1),
        })
    }
}
