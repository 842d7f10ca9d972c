//! User data on cells.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use super::{Arrangement, Edge, EdgeId, Face, FaceId, Family, HalfEdge, HalfEdgeId, Vertex, VertexId};

/// A value for each vertex, edge, half-edge or face of an arrangement, indexed by its kind of id.
///
/// ```
/// use zeroset::Control;
/// use zeroset::arrangement::Arrangement;
/// use zeroset::family::{Curve, Segments};
///
/// let family: Segments = Segments::default();
/// let arrangement = Arrangement::new(family, &[Curve::line((0, 0), (1, 0))?], &Control::new())?;
/// let mut colours = arrangement.face_data(|_| "green");
/// let horizon = arrangement.edges().next().unwrap();
/// colours[horizon.left().id()] = "blue";
/// assert_eq!(colours.values(), ["green", "blue"]);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellMap<Id, T> {
    values: Vec<T>,
    key: PhantomData<Id>,
}

impl<Id, T> CellMap<Id, T> {
    fn new(values: impl Iterator<Item = T>) -> Self {
        Self { values: values.collect(), key: PhantomData }
    }

    /// The values, in the order of their ids.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// The values, in the order of their ids, to change.
    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }
}

macro_rules! indexed_by {
    ($($id:ident),*) => {$(
        impl<T> CellMap<$id, T> {
            /// Each id with its value, in order.
            pub fn iter(&self) -> impl ExactSizeIterator<Item = ($id, &T)> + DoubleEndedIterator + Clone {
                self.values.iter().enumerate().map(|(index, value)| ($id(index as u32), value))
            }

            /// Each id with its value to change, in order.
            pub fn iter_mut(&mut self) -> impl ExactSizeIterator<Item = ($id, &mut T)> + DoubleEndedIterator {
                self.values.iter_mut().enumerate().map(|(index, value)| ($id(index as u32), value))
            }
        }

        impl<T> Index<$id> for CellMap<$id, T> {
            type Output = T;

            fn index(&self, id: $id) -> &T {
                &self.values[id.index()]
            }
        }

        impl<T> IndexMut<$id> for CellMap<$id, T> {
            fn index_mut(&mut self, id: $id) -> &mut T {
                &mut self.values[id.index()]
            }
        }
    )*};
}
indexed_by!(VertexId, EdgeId, HalfEdgeId, FaceId);

impl<F: Family> Arrangement<F> {
    /// A value for each vertex.
    pub fn vertex_data<'a, T>(&'a self, value: impl FnMut(Vertex<'a, F>) -> T) -> CellMap<VertexId, T> {
        CellMap::new(self.vertices().map(value))
    }

    /// A value for each edge.
    pub fn edge_data<'a, T>(&'a self, value: impl FnMut(Edge<'a, F>) -> T) -> CellMap<EdgeId, T> {
        CellMap::new(self.edges().map(value))
    }

    /// A value for each half-edge.
    pub fn half_edge_data<'a, T>(&'a self, value: impl FnMut(HalfEdge<'a, F>) -> T) -> CellMap<HalfEdgeId, T> {
        CellMap::new(self.edges().flat_map(|edge| [edge.forward(), edge.forward().twin()]).map(value))
    }

    /// A value for each face.
    pub fn face_data<'a, T>(&'a self, value: impl FnMut(Face<'a, F>) -> T) -> CellMap<FaceId, T> {
        CellMap::new(self.faces().map(value))
    }
}
