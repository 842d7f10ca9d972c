//! The arrangement in the plane that surfaces are lifted from.
//!
//! It holds the contours, and after them any *auxiliary* curves, across which nothing changes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::arrangement::{Arrangement, BoundaryKind, Cell, Edge, Face, HalfEdge, VertexId};
use crate::family::{Algebraic, Curve};
use crate::real::Kernel;
use crate::surface::fibre::Keyed;
use crate::surface::progress::Meter;
use crate::surface::project::{Contour, Line, Pieces, Scope, Silhouette};
use crate::{Control, Error, Result, Stage};

pub(crate) type Plane<K> = Arrangement<Algebraic<K>>;
pub(crate) type Half<'a, K> = HalfEdge<'a, Algebraic<K>>;

/// Cells are numbered in one row: vertices, edges, faces.
#[derive(Debug)]
pub(crate) struct Ground<K: Kernel> {
    pub silhouette: Arc<Silhouette<K>>,
    pub plane: Plane<K>,
    pub cells: Vec<Cell>,
    /// By the vertex under each.
    pub lines: BTreeMap<usize, Line<K>>,
}

impl<K: Kernel> Ground<K> {
    /// Projects some surfaces and arranges their contours.
    pub fn project(pieces: Pieces<K>, scope: Scope, meter: &Meter) -> Result<Self> {
        let control = &meter.part(Stage::Project, 20..20);
        let silhouette = Silhouette::new(pieces, scope, control)?;
        let (lines, mut levels) = (Line::all(&silhouette, control)?, BTreeSet::new());
        for line in &lines {
            for (&layer, level) in line.layers.iter().flat_map(|layer| line.levels.iter().map(move |z| (layer, z))) {
                levels.insert(Keyed(silhouette.pieces.equation(layer).level(level, control)?));
            }
        }
        let contours = silhouette.contours.iter().map(|contour| contour.curve.clone());
        let curves = contours
            .chain(levels.into_iter().map(|level| level.0))
            .map(Curve::from_polynomial)
            .collect::<Result<Vec<_>>>()?;
        let plane = Arrangement::new(Algebraic::default(), &curves, &meter.part(Stage::Project, 100..500))?;
        Self::new(Arc::new(silhouette), lines, plane, control)
    }

    /// The arrangement holds the level curves of each line.
    pub fn new(
        silhouette: Arc<Silhouette<K>>,
        lines: Vec<Line<K>>,
        plane: Plane<K>,
        control: &Control,
    ) -> Result<Self> {
        // A foot lies on a fold and on a level curve. They share no component there, or the level would be a cut.
        let by_foot = |line: Line<K>| match plane.locate(&line.foot, control)? {
            Cell::Vertex(vertex) => Ok((vertex.index(), line)),
            _ => Err(Error::broken("the foot of a vertical line is no vertex")),
        };
        let lines = lines.into_iter().map(by_foot).collect::<Result<_>>()?;
        let mut cells = Vec::from_iter(plane.vertices().map(|vertex| Cell::from(vertex.id())));
        cells.extend(plane.edges().map(|edge| Cell::from(edge.id())));
        cells.extend(plane.faces().map(|face| Cell::from(face.id())));
        Ok(Self { silhouette, plane, cells, lines })
    }

    /// The number of a cell.
    pub fn number(&self, cell: impl Into<Cell>) -> usize {
        match cell.into() {
            Cell::Vertex(vertex) => vertex.index(),
            Cell::Edge(edge) => self.plane.vertices().len() + edge.index(),
            Cell::Face(face) => self.plane.vertices().len() + self.plane.edges().len() + face.index(),
        }
    }

    /// The vertical line over a cell, if some layer has one there.
    pub fn line(&self, cell: usize) -> Option<&Line<K>> {
        self.lines.get(&cell)
    }

    /// The contours through a cell.
    pub fn contours(&self, cell: usize) -> Vec<&Contour<K>> {
        match self.cells[cell] {
            Cell::Vertex(vertex) => self.silhouette.among(self.plane.vertex(vertex).curves()),
            Cell::Edge(edge) => self.silhouette.among(self.plane.edge(edge).curves()),
            Cell::Face(_) => Vec::new(),
        }
    }

    /// The walls over a cell, ascending.
    pub fn walls(&self, cell: usize) -> Vec<usize> {
        let mut walls = Vec::from_iter(self.contours(cell).iter().flat_map(|contour| &contour.walls).copied());
        walls.sort_unstable();
        walls.dedup();
        walls
    }

    pub fn is_on_contour(&self, edge: Edge<'_, Algebraic<K>>) -> bool {
        edge.runs().any(|(curve, _)| curve < self.silhouette.contours.len())
    }

    /// The edges of contours that leave a vertex.
    pub fn firm(&self, vertex: VertexId) -> Vec<Half<'_, K>> {
        self.plane.vertex(vertex).outgoing().filter(|half| self.is_on_contour(half.edge())).collect()
    }

    /// One of the faces at a vertex.
    pub fn beside(&self, vertex: VertexId) -> Face<'_, Algebraic<K>> {
        let vertex = self.plane.vertex(vertex);
        vertex.outgoing().next().map(HalfEdge::face).or(vertex.face()).expect("a vertex has an edge or lies in a face")
    }

    pub fn dimension(&self, cell: usize) -> usize {
        match self.cells[cell] {
            Cell::Vertex(_) => 0,
            Cell::Edge(_) => 1,
            Cell::Face(_) => 2,
        }
    }

    pub fn is_bounded(&self, cell: usize) -> bool {
        match self.cells[cell] {
            Cell::Vertex(_) => true,
            Cell::Edge(edge) => self.plane.edge(edge).source().and(self.plane.edge(edge).target()).is_some(),
            Cell::Face(face) => !self.plane.face(face).is_unbounded(),
        }
    }

    /// With compact supports.
    pub fn euler_characteristic(&self, cell: usize) -> i64 {
        match self.cells[cell] {
            Cell::Vertex(_) => 1,
            Cell::Edge(_) => -1,
            Cell::Face(face) => {
                let face = self.plane.face(face);
                let holes = face.boundaries().filter(|boundary| boundary.kind() == BoundaryKind::Hole).count();
                1 - (holes + face.isolated_vertices().len()) as i64
            }
        }
    }
}
