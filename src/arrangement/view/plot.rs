//! An arrangement in floats, behind a trait object, so that what only looks at it is compiled once.

use crate::arrangement::{Arrangement, EdgeId, Geometry, Landmark, Side, Stretch, VertexId};
use crate::internal::Internal;
use crate::number::{Point2, Rect};
use crate::{Control, Result};

/// A vertex, or the sample inside an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Site {
    Vertex(usize),
    Edge(usize),
}

pub(crate) trait Plot: Sync {
    fn position(&self, vertex: usize, control: &Control) -> Result<Point2>;
    /// The source and the target of an edge, where they are vertices.
    fn tips(&self, edge: usize) -> [Option<usize>; 2];
    /// The first of the input curves along an edge.
    fn curve(&self, edge: usize) -> usize;
    /// A point inside an edge.
    fn sample(&self, edge: usize, control: &Control) -> Result<Point2>;
    fn polyline(&self, edge: usize, view: &Rect, tolerance: f64, control: &Control) -> Result<Vec<Point2>>;
    fn landmarks(&self, edges: &[usize], control: &Control) -> Result<Vec<Landmark>>;
}

fn piece<F: Geometry>(arrangement: &Arrangement<F>, edge: usize) -> Stretch<'_, F> {
    let edge = arrangement.edge(EdgeId(edge as u32));
    (edge.arc(), [edge.end(Side::Source), edge.end(Side::Target)])
}

impl<F: Geometry> Arrangement<F> {
    pub(crate) fn point_of(&self, site: Site, control: &Control) -> Result<F::Point> {
        match site {
            Site::Vertex(vertex) => Ok(self.vertex(VertexId(vertex as u32)).point().clone()),
            Site::Edge(edge) => {
                let (arc, [from, to]) = piece(self, edge);
                self.family().point_between(arc, from, to, control)
            }
        }
    }
}

impl<F: Geometry> Plot for Arrangement<F> {
    fn position(&self, vertex: usize, control: &Control) -> Result<Point2> {
        self.family().approximate(self.vertex(VertexId(vertex as u32)).point(), control)
    }

    fn tips(&self, edge: usize) -> [Option<usize>; 2] {
        let edge = self.edge(EdgeId(edge as u32));
        [edge.source(), edge.target()].map(|end| end.map(|vertex| vertex.id().index()))
    }

    fn curve(&self, edge: usize) -> usize {
        self.edge(EdgeId(edge as u32)).runs().next().map_or(0, |(curve, _)| curve)
    }

    fn sample(&self, edge: usize, control: &Control) -> Result<Point2> {
        self.family().approximate(&self.point_of(Site::Edge(edge), control)?, control)
    }

    fn polyline(&self, edge: usize, view: &Rect, tolerance: f64, control: &Control) -> Result<Vec<Point2>> {
        let (arc, [from, to]) = piece(self, edge);
        self.family().flatten(arc, from, to, view, tolerance, control)
    }

    fn landmarks(&self, edges: &[usize], control: &Control) -> Result<Vec<Landmark>> {
        self.family().landmarks(&Vec::from_iter(edges.iter().map(|&edge| piece(self, edge))), Internal, control)
    }
}
