//! A mesh that can be edited: what joins what, and which vertices and edges carry its features.

use smallvec::SmallVec;

use super::field::{Chart, Field};
use super::vector::{Vector, area_vector};
use crate::arrangement::Partition;
use crate::number::Point3;

pub(super) type Few<T> = SmallVec<[T; 12]>;

/// A mesh with the right topology, and the surfaces that it lies on.
pub(crate) struct Rough<'a> {
    pub vertices: &'a [Point3],
    pub triangles: &'a [[usize; 3]],
    pub segments: &'a [[usize; 2]],
    /// For each triangle, the field that vanishes on it.
    pub carriers: &'a [usize],
    pub chart: Chart,
    pub fields: &'a [Field],
    /// At most eight, negative on the side that is kept: the faces of the box, and the ball.
    pub rims: &'a [Field],
}

#[derive(Clone, Default)]
pub(super) struct Node {
    pub at: Vector,
    /// The given vertex, while it has not moved.
    pub given: Option<usize>,
    /// The length that its edges should have.
    pub size: f64,
    /// The least size that curvature or thin triangles may ask for.
    pub floor: f64,
    /// The direction of the gradient of each field that it lies on, unless that may be singular here.
    pub normals: SmallVec<[(usize, Vector); 1]>,
    /// The highest of those fields.
    pub curvature: f64,
    pub is_singular: bool,
    /// It may neither move nor go.
    pub is_pinned: bool,
    /// A bit for each rim that it lies on.
    pub rims: u8,
    /// Its neighbours along segments, borders, sharp edges and singular curves. Unless it is pinned: none, or two.
    pub creases: SmallVec<[usize; 2]>,
    pub facets: SmallVec<[usize; 8]>,
}

impl Node {
    /// Whether the surface bends more here than the smallest triangles can follow.
    pub fn is_sharp(&self) -> bool {
        self.curvature * self.floor > 1.0
    }
}

#[derive(Clone, Copy)]
pub(super) struct Facet {
    pub corners: [usize; 3],
    pub field: usize,
    /// 1 if it faces where its field grows, and else −1.
    pub sign: f64,
    pub is_alive: bool,
}

impl Facet {
    /// The corner that is neither of two.
    pub fn apex(&self, a: usize, b: usize) -> usize {
        self.corners.iter().sum::<usize>() - a - b
    }

    /// Whether one of its sides runs from `a` to `b`.
    pub fn runs(&self, a: usize, b: usize) -> bool {
        (0..3).any(|at| self.corners[at] == a && self.corners[(at + 1) % 3] == b)
    }

    pub fn with(self, old: usize, new: usize) -> Self {
        Self { corners: self.corners.map(|corner| if corner == old { new } else { corner }), ..self }
    }
}

/// A triangle whose normal has at least this cosine with those of the surface at its corners follows that well.
const ALIGNED: f64 = 0.92;

pub(super) struct Net<'a> {
    pub rough: &'a Rough<'a>,
    pub nodes: Vec<Node>,
    pub facets: Vec<Facet>,
    pub alive: usize,
}

impl<'a> Net<'a> {
    pub fn new(rough: &'a Rough<'a>) -> Self {
        let mut net = Self { rough, nodes: vec![Node::default(); rough.vertices.len()], facets: Vec::new(), alive: 0 };
        for (&corners, &field) in rough.triangles.iter().zip(rough.carriers) {
            net.add(Facet { corners, field, sign: 1.0, is_alive: true });
        }
        for (index, &point) in rough.vertices.iter().enumerate() {
            let (facets, at) = (std::mem::take(&mut net.nodes[index].facets), rough.chart.local(point));
            let node = net.node_at(at, &facets);
            let is_on = |rim: &usize| rough.rims[*rim].distance(at).abs() <= 4.0 * rough.chart.slack;
            let rims = (0..rough.rims.len()).filter(is_on).map(|rim| 1 << rim).sum();
            net.nodes[index] = Node { given: Some(index), rims, facets, ..node };
        }
        net.find_creases();
        for index in 0..net.nodes.len() {
            net.nodes[index].is_pinned |= !net.is_plain(index);
        }
        net
    }

    /// A vertex at a place on the surfaces of some triangles.
    pub fn node_at(&self, at: Vector, facets: &[usize]) -> Node {
        let mut node = Node { at, ..Node::default() };
        for field in self.fields_of(facets) {
            match self.rough.fields[field].shape(at, self.rough.chart.slack) {
                Some((normal, own)) => {
                    node.normals.push((field, normal));
                    node.curvature = node.curvature.max(own);
                }
                None => node.is_singular = true,
            }
        }
        node
    }

    pub fn fields_of(&self, facets: &[usize]) -> Few<usize> {
        let mut fields = Few::from_iter(facets.iter().map(|&facet| self.facets[facet].field));
        fields.sort_unstable();
        fields.dedup();
        fields
    }

    /// Marks the edges across which the mesh is not one smooth patch, and finds which way each patch faces.
    fn find_creases(&mut self) {
        let mut patches = Partition::new(self.facets.len());
        for [a, b] in self.edges() {
            let is_singular = self.nodes[a].is_singular && self.nodes[b].is_singular;
            let goes_on = |f: &Facet, g: &Facet| f.field == g.field && f.runs(a, b) != g.runs(a, b);
            match self.beside(a, b)[..] {
                [f, g] if !is_singular && goes_on(&self.facets[f], &self.facets[g]) => {
                    patches.unite(f as u32, g as u32);
                }
                _ => self.join(a, b),
            }
        }
        for &[a, b] in self.rough.segments {
            self.join(a, b);
            [a, b].into_iter().for_each(|end| self.nodes[end].is_pinned = true);
        }
        // Slivers may face anywhere, but they have little area to vote with.
        let mut votes = vec![0.0; self.facets.len()];
        for (facet, index) in self.facets.iter().zip(0..) {
            let area = area_vector(self.places(facet));
            votes[patches.find(index) as usize] += self.normals(facet).flatten().map(|it| it.dot(area)).sum::<f64>();
        }
        for (facet, index) in self.facets.iter_mut().zip(0..) {
            facet.sign = 1_f64.copysign(votes[patches.find(index) as usize]);
        }
    }

    pub fn join(&mut self, a: usize, b: usize) {
        self.nodes[a].creases.push(b);
        self.nodes[b].creases.push(a);
    }

    /// Whether a vertex is inside a smooth patch, or inside a crease that is the same on both sides of it.
    fn is_plain(&self, index: usize) -> bool {
        let (node, around) = (&self.nodes[index], self.neighbours(index));
        let (mut link, mut pieces) = (Partition::new(around.len()), around.len());
        for &facet in &node.facets {
            let others = self.facets[facet].corners.into_iter().filter_map(|corner| around.binary_search(&corner).ok());
            if let [a, b] = Few::from_iter(others)[..] {
                pieces -= usize::from(link.unite(a as u32, b as u32));
            }
        }
        let is_even = match node.creases[..] {
            [] => !node.is_singular,
            [a, b] => {
                let is_alike = self.beside(index, a).len() == self.beside(index, b).len();
                is_alike && (!node.is_singular || (self.nodes[a].is_singular && self.nodes[b].is_singular))
            }
            _ => false,
        };
        pieces == 1 && is_even
    }

    pub fn add(&mut self, facet: Facet) {
        facet.corners.into_iter().for_each(|corner| self.nodes[corner].facets.push(self.facets.len()));
        self.facets.push(facet);
        self.alive += 1;
    }

    pub fn remove(&mut self, facet: usize) {
        for corner in self.facets[facet].corners {
            self.nodes[corner].facets.retain(|other| *other != facet);
        }
        self.facets[facet].is_alive = false;
        self.alive -= 1;
    }

    /// Forgets the triangles that were removed.
    pub fn compact(&mut self) {
        self.nodes.iter_mut().for_each(|node| node.facets.clear());
        self.alive = 0;
        std::mem::take(&mut self.facets).into_iter().filter(|facet| facet.is_alive).for_each(|facet| self.add(facet));
    }

    /// The other ends of the edges and segments at a vertex, ascending.
    pub fn neighbours(&self, index: usize) -> SmallVec<[usize; 24]> {
        let node = &self.nodes[index];
        let corners = node.facets.iter().flat_map(|&facet| self.facets[facet].corners);
        let mut all =
            SmallVec::from_iter(corners.filter(|&corner| corner != index).chain(node.creases.iter().copied()));
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Each edge once, with its lower end first.
    pub fn edges(&self) -> Vec<[usize; 2]> {
        let from = |a: usize| self.neighbours(a).into_iter().filter(move |&b| a < b).map(move |b| [a, b]);
        (0..self.nodes.len()).filter(|&a| !self.nodes[a].facets.is_empty()).flat_map(from).collect()
    }

    /// The triangles along an edge.
    pub fn beside(&self, a: usize, b: usize) -> Few<usize> {
        self.nodes[a].facets.iter().copied().filter(|&facet| self.facets[facet].corners.contains(&b)).collect()
    }

    pub fn length(&self, a: usize, b: usize) -> f64 {
        (self.nodes[a].at - self.nodes[b].at).length()
    }

    pub fn places(&self, facet: &Facet) -> [Vector; 3] {
        facet.corners.map(|corner| self.nodes[corner].at)
    }

    /// The direction of a field's gradient at a vertex.
    pub fn gradient(&self, index: usize, field: usize) -> Option<Vector> {
        self.nodes[index].normals.iter().find(|known| known.0 == field).map(|known| known.1)
    }

    /// The surface's normal at each corner, on the side that the triangle faces.
    pub fn normals(&self, facet: &Facet) -> impl Iterator<Item = Option<Vector>> {
        facet.corners.into_iter().map(|corner| self.gradient(corner, facet.field).map(|normal| normal * facet.sign))
    }

    /// How badly a triangle lies: 0 if it follows the surface, and nearly 2 if it is folded over or has no area.
    pub fn fault(&self, facet: &Facet) -> f64 {
        let places @ [a, b, c] = self.places(facet);
        let (normal, scale) = (area_vector(places), (b - a).length() * (c - a).length());
        let length = normal.length();
        if length <= 1e-7 * scale {
            return ALIGNED + 1.0;
        }
        // On a ridge that is too sharp to resolve, the normal tells nothing of the flanks.
        let corners = facet.corners.map(|corner| &self.nodes[corner]);
        let flattest =
            corners.iter().filter(|node| !node.is_singular).map(|node| node.curvature).fold(f64::MAX, f64::min);
        let tells = corners.map(|node| !node.is_sharp() || node.curvature < 8.0 * flattest);
        let normals = self.normals(facet).zip(tells).filter_map(|(own, tells)| own.filter(|_| tells));
        let cosine = normals.map(|own| own.dot(normal) / length).reduce(f64::min);
        (ALIGNED - cosine.unwrap_or(0.0)).max(0.0)
    }

    pub fn faults(&self, facets: &[usize]) -> f64 {
        facets.iter().map(|&facet| self.fault(&self.facets[facet])).sum()
    }
}
