//! The (n,k)-arrangement: the cells of the plane, merged wherever nothing changes between them.

use super::lift::Lift;
use crate::arrangement::{BoundaryKind, Cell, Partition};
use crate::real::Kernel;

/// A cell of the (n,k)-arrangement.
#[derive(Clone, Debug)]
pub(super) struct Base {
    pub parts: Vec<Cell>,
    /// The number of one part of the full dimension.
    pub main: usize,
    pub dimension: usize,
    pub is_bounded: bool,
    /// With compact supports.
    pub euler_characteristic: i64,
}

/// The merged cells by ascending dimension, and the index among them of each cell of the plane.
///
/// The vertices and edges that `is_kept` names stay. Every other vertex has no such edge, or two.
pub(super) fn merge<K: Kernel>(lift: &Lift<K>, is_kept: &[bool]) -> (Vec<Base>, Vec<usize>) {
    let mut partition = Partition::new(lift.cells.len());
    let mut unite = |a: usize, b: usize| partition.unite(a as u32, b as u32);
    for edge in lift.plane.edges().filter(|edge| !is_kept[lift.number(edge.id())]) {
        for face in [edge.left(), edge.right()] {
            unite(lift.number(edge.id()), lift.number(face.id()));
        }
    }
    for vertex in lift.plane.vertices().filter(|vertex| !is_kept[vertex.id().index()]) {
        let edges: Vec<usize> = vertex.outgoing().map(|half| lift.number(half.edge().id())).collect();
        let is_on_edge = edges.iter().any(|&edge| is_kept[edge]);
        let face = vertex.face().map(|face| lift.number(face.id()));
        for other in edges.into_iter().filter(|&edge| is_kept[edge] == is_on_edge).chain(face) {
            unite(vertex.id().index(), other);
        }
    }
    let (class, count) = partition.into_numbers();
    let empty = Base { parts: Vec::new(), main: 0, dimension: 0, is_bounded: true, euler_characteristic: 0 };
    let mut bases = vec![empty; count];
    for (number, &cell) in lift.cells.iter().enumerate() {
        let (dimension, is_bounded, euler_characteristic) = match cell {
            Cell::Vertex(_) => (0, true, 1),
            Cell::Edge(edge) => (1, lift.plane.edge(edge).source().and(lift.plane.edge(edge).target()).is_some(), -1),
            Cell::Face(face) => {
                let face = lift.plane.face(face);
                let holes = face.boundaries().filter(|boundary| boundary.kind() == BoundaryKind::Hole).count();
                (2, !face.is_unbounded(), 1 - (holes + face.isolated_vertices().len()) as i64)
            }
        };
        let base = &mut bases[class[number] as usize];
        if base.parts.is_empty() || dimension > base.dimension {
            (base.main, base.dimension) = (number, dimension);
        }
        base.parts.push(cell);
        base.is_bounded &= is_bounded;
        base.euler_characteristic += euler_characteristic;
    }
    bases.sort_by_key(|base| base.main);
    let mut index = vec![0; lift.cells.len()];
    for (at, base) in bases.iter().enumerate() {
        base.parts.iter().for_each(|&part| index[lift.number(part)] = at);
    }
    (bases, index)
}
