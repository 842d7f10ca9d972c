//! The cells of the plane, merged wherever nothing changes between them.

use super::ground::Ground;
use crate::arrangement::{Cell, Partition};
use crate::real::Kernel;

/// A connected union of cells of the plane, with one stack over all of it.
#[derive(Clone, Debug)]
pub(crate) struct Base {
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
pub(crate) fn merge_bases<K: Kernel>(ground: &Ground<K>, is_kept: &[bool]) -> (Vec<Base>, Vec<usize>) {
    let mut partition = Partition::new(ground.cells.len());
    let mut unite = |a: usize, b: usize| partition.unite(a as u32, b as u32);
    for edge in ground.plane.edges().filter(|edge| !is_kept[ground.number(edge.id())]) {
        for face in [edge.left(), edge.right()] {
            unite(ground.number(edge.id()), ground.number(face.id()));
        }
    }
    for vertex in ground.plane.vertices().filter(|vertex| !is_kept[vertex.id().index()]) {
        let edges: Vec<usize> = vertex.outgoing().map(|half| ground.number(half.edge().id())).collect();
        let is_on_edge = edges.iter().any(|&edge| is_kept[edge]);
        let face = vertex.face().map(|face| ground.number(face.id()));
        for other in edges.into_iter().filter(|&edge| is_kept[edge] == is_on_edge).chain(face) {
            unite(vertex.id().index(), other);
        }
    }
    let (class, count) = partition.into_numbers();
    let empty = Base { parts: Vec::new(), main: 0, dimension: 0, is_bounded: true, euler_characteristic: 0 };
    let mut bases = vec![empty; count];
    for (number, &cell) in ground.cells.iter().enumerate() {
        let dimension = ground.dimension(number);
        let base = &mut bases[class[number] as usize];
        if base.parts.is_empty() || dimension > base.dimension {
            (base.main, base.dimension) = (number, dimension);
        }
        base.parts.push(cell);
        base.is_bounded &= ground.is_bounded(number);
        base.euler_characteristic += ground.euler_characteristic(number);
    }
    bases.sort_by_key(|base| base.main);
    let mut index = vec![0; ground.cells.len()];
    for (at, base) in bases.iter().enumerate() {
        base.parts.iter().for_each(|&part| index[ground.number(part)] = at);
    }
    (bases, index)
}
