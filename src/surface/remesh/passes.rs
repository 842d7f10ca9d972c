//! Rounds of local changes that bring each edge to the length that the surface asks for.

use std::collections::VecDeque;

use super::cuts::cutting;
use super::edit::{GRADE, LONG, SHORT};
use super::net::{Net, Rough};
use super::vector::{Vector, area_vector, least_sine};
use crate::arrangement::Partition;
use crate::number::Point3;
use crate::{Control, Result};

/// The sine of 12°. A triangle with a smaller angle asks for a finer mesh around it.
const THIN: f64 = 0.208;

/// A triangle with a higher fault faces backwards.
const FOLDED: f64 = 1.0;

/// The rounds that even out a mesh.
const ROUNDS: usize = 6;

/// Triangles of a better shape.
pub(crate) struct Polished {
    pub vertices: Vec<Point3>,
    /// For each given vertex its new index, unless it has gone. The ends of segments and lone points stay.
    pub kept: Vec<Option<usize>>,
    pub triangles: Vec<[usize; 3]>,
    pub normals: Vec<[Point3; 3]>,
}

/// What refining a mesh has come to.
pub(crate) enum Outcome {
    Untangled(Polished),
    /// In one place it covers the surface twice, as it may come to do beside a sharp ridge. No refinement undoes that.
    Knotted,
    TooClose,
}

pub(crate) struct Remesher<'a> {
    net: Net<'a>,
    /// The longest size.
    most: f64,
    /// The angle by which the normal may turn along an edge.
    angle: f64,
    /// No edge is split once there are this many triangles.
    budget: usize,
    /// Whether very long edges are split even if the halves lie badly at first.
    is_bold: bool,
    control: &'a Control,
}

impl<'a> Remesher<'a> {
    /// `resolution` is that of the grid that the mesh was made on.
    pub fn new(rough: &'a Rough<'a>, resolution: u32, control: &'a Control) -> Self {
        let (net, steps) = (Net::new(rough), f64::from(resolution));
        let [lo, hi] = Vector::span(net.nodes.iter().filter(|node| !node.facets.is_empty()).map(|node| node.at));
        let (most, angle) = (0.6 * (hi - lo).reach() / steps, (5.6 / steps).min(0.7));
        let mut remesher = Self { net, most, angle, budget: usize::MAX, is_bold: false, control };
        remesher.choose_sizes(60.0 * steps * steps + 500.0);
        remesher
    }

    /// Sizes by curvature, with the lowest floor that adds no more than about `spare` triangles.
    fn choose_sizes(&mut self, spare: f64) {
        let net = &mut self.net;
        let wishes = Vec::from_iter(net.nodes.iter().map(|node| (self.angle / node.curvature).min(self.most)));
        let count = |floor: f64| -> f64 {
            let density =
                |corners: [usize; 3]| corners.map(|at| wishes[at].max(floor).powi(-2)).iter().sum::<f64>() / 3.0;
            net.facets.iter().map(|it| area_vector(net.places(it)).length() * density(it.corners) / 0.866).sum()
        };
        let allowed = count(self.most) + spare;
        let floors = [64.0, 32.0, 16.0, 8.0, 6.0, 4.0, 3.0, 2.0, 1.5].map(|share| self.most / share);
        let floor = floors.into_iter().find(|&floor| count(floor) <= allowed).unwrap_or(self.most);
        self.budget = (4.0 * allowed) as usize + net.alive;

        // A small component is as round as a large one.
        let mut components = Partition::new(net.nodes.len());
        for [a, b] in net.edges() {
            components.unite(a as u32, b as u32);
        }
        let (component_of, count) = components.into_numbers();
        let mut spans = vec![Vector::span([]); count];
        for (node, &component) in net.nodes.iter().zip(&component_of) {
            let [lo, hi] = &mut spans[component as usize];
            (*lo, *hi) = (lo.zip(node.at, f64::min), hi.zip(node.at, f64::max));
        }
        for ((node, wish), component) in net.nodes.iter_mut().zip(wishes).zip(component_of) {
            let [lo, hi] = spans[component as usize];
            node.floor = floor.min((hi - lo).reach() * self.angle / 3.0).max(f64::MIN_POSITIVE);
            node.size = wish.max(node.floor);
        }
        self.coarsen_along_singular_curves();
    }

    /// No vertex can be added to a singular curve that bends, so the triangles beside it must not be much smaller than
    /// its edges.
    fn coarsen_along_singular_curves(&mut self) {
        let (net, mut pending) = (&mut self.net, VecDeque::new());
        for (index, node) in net.nodes.iter().enumerate().filter(|(_, node)| node.is_singular && !node.is_pinned) {
            if let [a, b] = node.creases[..]
                && !net.is_line(index, net.nodes[a].at)
            {
                pending.push_back((index, 0.6 * net.length(index, a).max(net.length(index, b))));
            }
        }
        while let Some((index, floor)) = pending.pop_front() {
            let node = &mut net.nodes[index];
            if floor > 1.05 * node.floor {
                (node.floor, node.size) = (floor, node.size.max(floor));
                let onward = |other: usize| (other, floor - GRADE * net.length(index, other));
                pending.extend(net.neighbours(index).into_iter().map(onward));
            }
        }
    }

    /// Lowers sizes until neighbours differ little.
    fn grade(&mut self) {
        let net = &mut self.net;
        let mut pending = VecDeque::from_iter((0..net.nodes.len()).filter(|&at| net.nodes[at].size < self.most));
        while let Some(index) = pending.pop_front() {
            for other in net.neighbours(index) {
                let most = net.nodes[index].size + GRADE * net.length(index, other);
                if net.nodes[other].size > 1.05 * most {
                    net.nodes[other].size = most;
                    pending.push_back(other);
                }
            }
        }
    }

    /// The edges whose strain passes a test, by ascending strain.
    fn strained(&self, test: impl Fn(f64) -> bool) -> Vec<[usize; 2]> {
        let with_strain = self.net.edges().into_iter().map(|[a, b]| (self.net.strain(a, b), [a, b]));
        let mut edges = Vec::from_iter(with_strain.filter(|edge| test(edge.0)));
        edges.sort_by(|a, b| a.0.total_cmp(&b.0));
        edges.into_iter().map(|edge| edge.1).collect()
    }

    /// Tries a change on each of some edges, and counts the successes.
    fn sweep(&mut self, edges: Vec<[usize; 2]>, change: impl Fn(&mut Net<'a>, usize, usize) -> bool) -> Result<usize> {
        let mut changes = 0;
        for run in edges.chunks(1024) {
            self.control.check()?;
            changes += run.iter().filter(|&&[a, b]| change(&mut self.net, a, b)).count();
        }
        self.net.compact();
        Ok(changes)
    }

    fn split_long(&mut self) -> Result<usize> {
        let (mut edges, angle, budget) = (self.strained(|strain| strain > LONG), self.angle, self.budget);
        edges.reverse();
        // In a fan of long slivers the first split always tilts its halves.
        let forced = if self.is_bold { LONG * self.most } else { f64::INFINITY };
        let allowance = |length: f64| if length > forced { 1.1 } else { 0.1 };
        self.sweep(edges, |net, a, b| net.alive < budget && net.split(a, b, angle, allowance(net.length(a, b))))
    }

    fn collapse_short(&mut self, below: f64) -> Result<usize> {
        self.sweep(self.strained(|strain| strain < below), |net, a, b| {
            net.collapse(b, a, false) || net.collapse(a, b, false)
        })
    }

    /// Collapses the triangles that face backwards. They belong to a flap that lies on the rest, which splitting would
    /// only make permanent. This ends, since each change removes a vertex.
    fn unfold(&mut self) -> Result<()> {
        loop {
            let net = &self.net;
            let folded = net.facets.iter().filter(|facet| net.fault(facet) > FOLDED).map(|facet| facet.corners);
            let mut edges = Vec::from_iter(folded.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]));
            edges.sort_by(|&[a, b], &[c, d]| net.length(a, b).total_cmp(&net.length(c, d)));
            let change = |net: &mut Net<'a>, a: usize, b: usize| {
                net.beside(a, b).iter().any(|&facet| net.fault(&net.facets[facet]) > FOLDED)
                    && (net.collapse(b, a, true) || net.collapse(a, b, true))
            };
            if edges.is_empty() || self.sweep(edges, change)? == 0 {
                return Ok(());
            }
        }
    }

    fn flip_all(&mut self) -> Result<usize> {
        self.sweep(self.net.edges(), Net::flip)
    }

    fn relax_all(&mut self) -> Result<()> {
        for index in 0..self.net.nodes.len() {
            if index % 1024 == 0 {
                self.control.check()?;
            }
            self.net.relax(index);
        }
        Ok(())
    }

    /// Asks for smaller triangles around those that stay thin or that lie badly.
    fn shrink_around_flaws(&mut self) {
        let net = &mut self.net;
        for facet in &net.facets {
            let [a, b, c] = facet.corners;
            let sides = [net.length(a, b), net.length(b, c), net.length(c, a)];
            let size = if least_sine(net.places(facet)) < THIN {
                2.0 * sides.into_iter().fold(f64::MAX, f64::min)
            } else if net.fault(facet) > 0.1 {
                0.6 * sides.into_iter().fold(0.0, f64::max)
            } else {
                continue;
            };
            for corner in facet.corners {
                let node = &mut net.nodes[corner];
                node.size = node.size.min(size.max(node.floor));
            }
        }
    }

    /// Returns the number of new vertices.
    fn round(&mut self) -> Result<usize> {
        self.grade();
        let splits = self.split_long()?;
        self.collapse_short(SHORT)?;
        self.flip_all()?;
        self.relax_all()?;
        self.flip_all()?;
        self.unfold()?;
        Ok(splits)
    }

    /// Evens the mesh out.
    pub fn polish(&mut self) -> Result<()> {
        self.grade();
        // The slivers go first, since their normals mean nothing.
        for below in [0.1, 0.4, SHORT] {
            self.collapse_short(below)?;
            self.flip_all()?;
        }
        self.unfold()?;
        self.rounds(2)?;
        for attempt in 0..3 {
            if self.is_even() {
                break;
            }
            self.is_bold = true;
            if attempt > 0 {
                self.net.nodes.iter_mut().for_each(|node| node.floor *= 0.6);
            }
            self.rounds(0)?;
        }
        self.is_bold = false;
        Ok(())
    }

    /// Goes on until little changes. From the round `first` on, flaws ask for smaller triangles.
    fn rounds(&mut self, first: usize) -> Result<()> {
        for round in 0..2 * ROUNDS {
            if round >= first {
                self.shrink_around_flaws();
            }
            if 200 * self.round()? <= self.net.alive && round + 1 >= ROUNDS {
                break;
            }
        }
        Ok(())
    }

    /// Whether at most one triangle in forty has an angle under 10°.
    fn is_even(&self) -> bool {
        40 * self.net.facets.iter().filter(|facet| least_sine(self.net.places(facet)) < 0.1737).count()
            <= self.net.alive
    }

    /// Refines the mesh wherever it cuts itself, with up to `most` triangles. `place` has the last word on each new vertex.
    ///
    /// It gives up after a bounded amount of work, or when splitting no longer succeeds. Unless it `is_patient`, it also
    /// does so once the cuts look like a knot.
    pub fn untangle(&mut self, most: usize, is_patient: bool, place: &dyn Fn(Point3) -> Point3) -> Result<Outcome> {
        self.budget = self.budget.max(most);
        let (mut idle, mut work, most_work) = (0, 0, 4 * most.max(self.net.alive));
        let mut counts = Vec::new();
        loop {
            let mesh = self.result(place);
            let cuts = cutting(&mesh.vertices, &mesh.triangles, self.control)?;
            work += self.net.alive;
            counts.push([cuts.len(), self.net.alive]);
            // A few cuts that multiply as they are refined.
            let is_knot = counts.len() > 3
                && 20 * counts[0][0] < counts[0][1]
                && counts.windows(2).rev().take(3).all(|pair| 4 * pair[1][0] > 7 * pair[0][0]);
            if cuts.is_empty() {
                return Ok(Outcome::Untangled(mesh));
            } else if idle > ROUNDS || work > most_work {
                return Ok(Outcome::TooClose);
            } else if is_knot && !is_patient {
                return Ok(Outcome::Knotted);
            }
            let net = &mut self.net;
            for facet in cuts {
                let corners @ [a, b, c] = net.facets[facet].corners;
                let longest = net.length(a, b).max(net.length(b, c)).max(net.length(c, a));
                let size = (0.5 * longest).max(100.0 * net.rough.chart.slack);
                for corner in corners {
                    let node = &mut net.nodes[corner];
                    (node.size, node.floor) = (node.size.min(size), node.floor.min(size));
                }
            }
            idle += usize::from(self.round()? == 0);
        }
    }

    /// The mesh as it is. `place` has the last word on each new vertex.
    pub fn result(&self, place: &dyn Fn(Point3) -> Point3) -> Polished {
        let (net, mut vertices) = (&self.net, Vec::new());
        let mut kept = vec![None; net.nodes.len()];
        for (node, new) in net.nodes.iter().zip(&mut kept).filter(|(node, _)| node.is_pinned || !node.facets.is_empty())
        {
            *new = Some(vertices.len());
            let moved = || place(net.rough.chart.global(node.at).point());
            vertices.push(node.given.map_or_else(moved, |given| net.rough.vertices[given]));
        }
        let (mut triangles, mut normals) = (Vec::new(), Vec::new());
        for facet in &net.facets {
            triangles.push(facet.corners.map(|corner| kept[corner].expect("it has this triangle")));
            // At a singular point each triangle keeps its own normal.
            let own = area_vector(net.places(facet)).unit().unwrap_or(Vector([0.0, 0.0, 1.0]));
            let mut corners = net.normals(facet).map(|normal| normal.unwrap_or(own).point());
            normals.push(std::array::from_fn(|_| corners.next().unwrap_or(own.point())));
        }
        kept.truncate(net.rough.vertices.len());
        Polished { vertices, kept, triangles, normals }
    }
}
