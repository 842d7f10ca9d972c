//! The counts that describe an arrangement.

use std::collections::BTreeMap;

use super::tables::Partition;
use super::{Arrangement, Family};

/// The counts that describe an arrangement.
///
/// `vertices` and `edges` include the vertices of degree 2, which depend on where the family cuts its curves. All the
/// other fields, and the difference of those two, depend only on the curves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Summary {
    /// The number of vertices.
    pub vertices: usize,
    /// The number of edges.
    pub edges: usize,
    /// The number of faces.
    pub faces: usize,
    /// The number of faces that reach infinity.
    pub unbounded_faces: usize,
    /// The number of connected components of the union of the curves.
    pub components: usize,
    /// For each degree other than 2 that occurs, the number of vertices that have it.
    pub degrees: BTreeMap<usize, usize>,
}

impl<F: Family> Arrangement<F> {
    /// Counts the cells and components, in linear time.
    pub fn summary(&self) -> Summary {
        let (mut parts, mut components) = (Partition::new(self.points.len()), self.points.len());
        let mut degree_of = vec![0_u32; self.points.len()];
        for twins in self.half_edges.chunks_exact(2) {
            let ends = [twins[0].origin.split().ok(), twins[1].origin.split().ok()];
            ends.into_iter().flatten().for_each(|vertex| degree_of[vertex as usize] += 1);
            match ends {
                [Some(source), Some(target)] => components -= usize::from(parts.unite(source, target)),
                [None, None] => components += 1,
                _ => {}
            }
        }
        let mut degrees = BTreeMap::new();
        for run in degree_of.chunk_by(|a, b| a == b).filter(|run| run[0] != 2) {
            *degrees.entry(run[0] as usize).or_default() += run.len();
        }
        Summary {
            vertices: self.points.len(),
            edges: self.edges.len(),
            faces: self.unbounded.len(),
            unbounded_faces: self.unbounded.iter().filter(|&&unbounded| unbounded).count(),
            components,
            degrees,
        }
    }
}
