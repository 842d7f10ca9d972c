//! Triangles, segments and points between the columns of a mesh.

use std::collections::BTreeMap;

use super::grid::Column;
use super::model::Mesh;
use crate::arrangement::{Edge, Face, HalfEdge};
use crate::family::Algebraic;
use crate::number::Point3;
use crate::real::Kernel;
use crate::surface::fibre::Slot;
use crate::surface::lift::Lift;

/// Which way the triangles of a cell face. Curves and points have either.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Facing {
    /// Upwards on a sheet, and to the left of its edge on a wall.
    Forward,
    Backward,
}

/// Tells for a cell of the plane and a slot whether the mesh has it.
pub(crate) type Selection<'a> = &'a dyn Fn(usize, Slot) -> Option<Facing>;

struct Weaver<'a, K: Kernel> {
    lift: &'a Lift<K>,
    select: Selection<'a>,
    columns: Vec<Option<Column>>,
    /// The floor and the ceiling of the box.
    span: [f64; 2],
    /// By cell and slot.
    known: BTreeMap<(usize, Slot), usize>,
    mesh: Mesh,
    /// For each triangle, its layer, or its wall after the layers.
    carriers: Vec<usize>,
}

impl<K: Kernel> Weaver<'_, K> {
    /// The slots over a cell that reach into the box. A band that the box only touches does not count.
    fn slots(&self, cell: usize) -> Vec<Slot> {
        let Some(column) = &self.columns[cell] else { return Vec::new() };
        let [below, upto] = column.within.map(|count| 2 * count as Slot);
        let has_height = |slot: Slot| {
            slot % 2 == 1
                || self.height(column, slot - 1) < self.span[1] && self.height(column, slot + 1) > self.span[0]
        };
        (below..=upto).filter(|&slot| (self.select)(cell, slot).is_some() && has_height(slot)).collect()
    }

    fn height(&self, column: &Column, slot: Slot) -> f64 {
        let [floor, ceiling] = self.span;
        match slot {
            ..0 => floor,
            _ if slot % 2 == 0 => match column.levels.get(slot as usize / 2) {
                Some(level) => level.clamp(floor, ceiling),
                None => self.height(column, slot - 1).midpoint(self.height(column, slot + 1)),
            },
            _ => column.heights.get(slot as usize / 2).map_or(ceiling, |z| z.clamp(floor, ceiling)),
        }
    }

    /// The vertex of a slot. All that is below the box shares one on its floor, and all above one on its ceiling.
    fn vertex(&mut self, cell: usize, slot: Slot) -> usize {
        let column = self.columns[cell].as_ref().expect("the box is closed, so it holds the boundary of what it holds");
        let slot = slot.clamp(2 * column.within[0] as Slot - 1, 2 * column.within[1] as Slot + 1);
        let position = Point3 { x: column.at.x, y: column.at.y, z: self.height(column, slot) };
        *self.known.entry((cell, slot)).or_insert_with(|| {
            self.mesh.vertices.push(position);
            self.mesh.vertices.len() - 1
        })
    }

    /// The vertices along the line over a cell, from one slot to another.
    fn path(&mut self, cell: usize, from: Slot, to: Slot) -> Vec<usize> {
        (0..=(to - from).abs()).map(|step| self.vertex(cell, from + step * (to - from).signum())).collect()
    }

    fn fan(&mut self, centre: usize, mut rim: Vec<usize>) {
        rim.dedup();
        let sides = rim.iter().zip(rim.iter().cycle().skip(1));
        self.mesh.triangles.extend(sides.filter(|(a, b)| a != b).map(|(&a, &b)| [centre, a, b]));
    }

    fn sheet(&mut self, face: Face<'_, Algebraic<K>>, sheet: Slot) {
        let (lift, cell, first, mut rim) =
            (self.lift, self.lift.number(face.id()), self.mesh.triangles.len(), Vec::new());
        for half in face.boundaries().flat_map(|boundary| boundary.half_edges()) {
            let mut middle =
                |half: HalfEdge<'_, Algebraic<K>>| self.vertex(lift.number(half.edge().id()), lift.side(half, sheet));
            let (Some(next), Some((vertex, [from, to]))) = (half.next(), lift.corner(half, sheet)) else { continue };
            let [before, after] = [middle(half), middle(next)];
            // At a vertical line the sheet runs from its limit along one edge to its own cut, and on to that along the next.
            let turn =
                *self.columns[cell].as_ref().and_then(|column| column.buckets.get(&(vertex, sheet))).unwrap_or(&from);
            for (apex, path) in [(before, self.path(vertex, from, turn)), (after, self.path(vertex, turn, to))] {
                self.mesh
                    .triangles
                    .extend(path.windows(2).filter(|step| step[0] != step[1]).map(|step| [apex, step[0], step[1]]));
            }
            rim.extend([before, self.vertex(vertex, turn)]);
        }
        let centre = self.vertex(cell, sheet);
        self.fan(centre, rim);
        self.orient(cell, sheet, first);
    }

    /// Turns the triangles of a cell, from the `first` on, the way that it is to face, and notes what they lie on.
    fn orient(&mut self, cell: usize, slot: Slot, first: usize) {
        let layer = self.lift.columns[cell].members_at(slot).next().map(|member| member.layer as usize);
        let carrier = layer.unwrap_or_else(|| self.lift.silhouette.pieces.layers.len() + self.lift.walls(cell)[0]);
        self.carriers.resize(self.mesh.triangles.len(), carrier);
        if (self.select)(cell, slot) == Some(Facing::Backward) {
            self.mesh.triangles[first..].iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
    }

    /// The vertices over the origin of a half-edge, between the limits of two of its slots.
    fn ends(&mut self, half: HalfEdge<'_, Algebraic<K>>, slots: [Slot; 2]) -> Vec<usize> {
        let Some(vertex) = half.origin().map(|vertex| vertex.id().index()) else { return Vec::new() };
        let [from, to] = slots.map(|slot| self.lift.end(half, vertex, slot));
        self.path(vertex, from, to)
    }

    fn band(&mut self, edge: Edge<'_, Algebraic<K>>, band: Slot) {
        let (cell, mut rim) = (self.lift.number(edge.id()), Vec::new());
        for (half, slots) in [(edge.forward(), [band - 1, band + 1]), (edge.forward().twin(), [band + 1, band - 1])] {
            rim.push(self.vertex(cell, slots[0]));
            rim.extend(self.ends(half, slots));
        }
        let (centre, first) = (self.vertex(cell, band), self.mesh.triangles.len());
        self.fan(centre, rim);
        self.orient(cell, band, first);
    }

    /// Those of the slots of one parity that have no vertex yet.
    fn bare(&self, cell: usize, parity: Slot) -> Vec<Slot> {
        self.slots(cell)
            .into_iter()
            .filter(|&slot| slot % 2 == parity && !self.known.contains_key(&(cell, slot)))
            .collect()
    }

    fn run(mut self) -> (Mesh, Vec<usize>) {
        let lift = self.lift;
        for face in lift.plane.faces() {
            self.slots(lift.number(face.id())).into_iter().for_each(|sheet| self.sheet(face, sheet));
        }
        for edge in lift.plane.edges() {
            let cell = lift.number(edge.id());
            self.bare(cell, 0).into_iter().for_each(|band| self.band(edge, band));
            for slot in self.bare(cell, 1) {
                for half in [edge.forward(), edge.forward().twin()] {
                    let (middle, ends) = (self.vertex(cell, slot), self.ends(half, [slot; 2]));
                    self.mesh.segments.extend(ends.into_iter().map(|end| [middle, end]));
                }
            }
        }
        for vertex in 0..lift.plane.vertices().len() {
            for slot in self.bare(vertex, 0) {
                let path = self.path(vertex, slot - 1, slot + 1);
                self.mesh.segments.extend([[path[0], path[1]], [path[1], path[2]]]);
            }
            for slot in self.bare(vertex, 1) {
                let point = self.vertex(vertex, slot);
                self.mesh.points.push(point);
            }
        }
        (self.mesh, self.carriers)
    }
}

/// Joins the columns up, between the floor and the ceiling of the box. With the mesh comes the carrier of each triangle.
pub(super) fn weave<K: Kernel>(
    lift: &Lift<K>,
    select: Selection<'_>,
    columns: Vec<Option<Column>>,
    span: [f64; 2],
) -> (Mesh, Vec<usize>) {
    Weaver { lift, select, columns, span, known: BTreeMap::new(), mesh: Mesh::default(), carriers: Vec::new() }.run()
}
