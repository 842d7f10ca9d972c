//! The connected components of the curves: what each is, and which lies inside which.

use super::tables::Partition;
use super::{Arrangement, BoundaryKind, EdgeId, Family, VertexId};

/// What a [`Component`] is, as a topological space in the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ComponentKind {
    /// A simple closed curve: an oval, if it is smooth.
    Loop,
    /// A simple curve from infinity to infinity.
    Branch,
    /// A simple curve from a point to infinity.
    Ray,
    /// A simple curve between two points.
    Arc,
    /// Anything with a vertex of degree 3 or more.
    Network,
    /// An isolated point.
    Point,
}

/// A connected component of the union of the curves of an arrangement.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// What it is.
    pub kind: ComponentKind,
    /// Its vertices, ascending.
    pub vertices: Vec<VertexId>,
    /// Its edges, ascending.
    pub edges: Vec<EdgeId>,
    /// The ends of its edges that run to infinity: none if it is bounded.
    pub ends_at_infinity: usize,
    /// The innermost component that encloses it. That comes earlier in the list.
    pub parent: Option<usize>,
}

impl<F: Family> Arrangement<F> {
    /// The connected components of the curves, by their first vertex, and then those without a vertex.
    ///
    /// ```
    /// use zeroset::arrangement::ComponentKind;
    ///
    /// let rings = zeroset::arrange(["(x^2 + y^2 - 2)^2 = 1"])?.components();
    /// assert_eq!((rings[1].kind, rings[1].parent), (ComponentKind::Loop, Some(0)));
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    pub fn components(&self) -> Vec<Component> {
        let mut parts = Partition::new(self.vertices().len());
        for (source, target) in self.edges().filter_map(|edge| edge.source().zip(edge.target())) {
            parts.unite(source.id().0, target.id().0);
        }
        let blank =
            |kind| Component { kind, vertices: Vec::new(), edges: Vec::new(), ends_at_infinity: 0, parent: None };
        let (mut components, mut number_of) = (Vec::new(), vec![None; self.vertices().len()]);
        let mut component_of = Vec::with_capacity(number_of.len());
        for vertex in self.vertices() {
            let number = *number_of[parts.find(vertex.id().0) as usize].get_or_insert_with(|| {
                components.push(blank(ComponentKind::Loop));
                components.len() - 1
            });
            let own = &mut components[number];
            own.vertices.push(vertex.id());
            own.kind = match vertex.degree() {
                0 => ComponentKind::Point,
                1 => own.kind.max(ComponentKind::Arc),
                2 => own.kind,
                _ => ComponentKind::Network,
            };
            component_of.push(number);
        }
        for edge in self.edges() {
            let number = edge.source().or(edge.target()).map(|vertex| component_of[vertex.id().index()]);
            components.extend(number.is_none().then(|| blank(ComponentKind::Loop)));
            let number = number.unwrap_or(components.len() - 1);
            let own = &mut components[number];
            own.edges.push(edge.id());
            own.ends_at_infinity += usize::from(edge.source().is_none()) + usize::from(edge.target().is_none());
            own.kind = match own.kind {
                ComponentKind::Loop if own.ends_at_infinity > 0 => ComponentKind::Branch,
                ComponentKind::Arc if own.ends_at_infinity > 0 => ComponentKind::Ray,
                kind => kind,
            };
        }
        // A bounded component is a hole or a point in one face, and only the outer cycle of that can enclose it first.
        for face in self.faces().filter(|face| face.is_bounded()) {
            let of_kind = |kind| {
                let cycles = face.boundaries().filter(move |boundary| boundary.kind() == kind);
                cycles.filter_map(|cycle| cycle.half_edges().next()?.source())
            };
            let parent = of_kind(BoundaryKind::Outer).next().map(|vertex| component_of[vertex.id().index()]);
            for inner in of_kind(BoundaryKind::Hole).chain(face.isolated_vertices()) {
                components[component_of[inner.id().index()]].parent = parent;
            }
        }
        components
    }
}
