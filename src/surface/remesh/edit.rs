//! Local changes of a mesh. Each keeps its topology and its creases, and puts vertices only on the surface.

use super::net::{Facet, Few, Net, Node};
use super::vector::{Vector, least_sine};

/// An edge is too long from this many times its size, and too short below the next.
pub(super) const LONG: f64 = 4.0 / 3.0;
pub(super) const SHORT: f64 = 0.75;

/// How fast sizes may grow with the distance.
pub(super) const GRADE: f64 = 0.5;

/// A crease is straight enough at a vertex that is no further than this from the chord, relative to the chord's length.
const STRAIGHT: f64 = 0.05;

/// Faults that differ by less are equal.
const EQUAL: f64 = 1e-9;

impl Net<'_> {
    /// The length of an edge over what it should be.
    pub fn strain(&self, a: usize, b: usize) -> f64 {
        self.length(a, b) / self.nodes[a].size.midpoint(self.nodes[b].size)
    }

    fn is_straight(&self, index: usize, [a, b]: [usize; 2]) -> bool {
        let (chord, offset) = (self.nodes[b].at - self.nodes[a].at, self.nodes[index].at - self.nodes[a].at);
        let share = (offset.dot(chord) / chord.dot(chord)).clamp(0.0, 1.0);
        let aside = (offset - chord * share).length();
        aside <= STRAIGHT * chord.length() || chord.length().max(offset.length()) <= self.rough.chart.slack
    }

    /// Removes a vertex by moving it onto a neighbour. That makes no edge too long, unless it `may_stretch`.
    pub fn collapse(&mut self, gone: usize, kept: usize, may_stretch: bool) -> bool {
        let (node, beside) = (&self.nodes[gone], self.beside(gone, kept));
        if node.is_pinned || beside.is_empty() || node.rims & !self.nodes[kept].rims != 0 {
            return false;
        }
        // A ridge must not be worn down.
        if node.is_sharp() && node.curvature > 4.0 * self.nodes[kept].curvature && !self.nodes[kept].is_singular {
            return false;
        }
        let onward = match node.creases[..] {
            [a, b] if a == kept || b == kept => Some(a + b - kept),
            [] => None,
            _ => return false,
        };
        if onward.is_some_and(|far| self.nodes[kept].creases.contains(&far) || !self.is_straight(gone, [kept, far])) {
            return false;
        }
        // The topology stays if the links of the two vertices have only the link of the edge in common.
        let around_kept = self.neighbours(kept);
        for other in self.neighbours(gone).into_iter().filter(|&other| other != kept) {
            let is_refused = if around_kept.contains(&other) {
                beside.iter().all(|&facet| self.facets[facet].apex(gone, kept) != other)
            } else {
                !may_stretch
                    && self.strain(kept, other) > LONG
                    && self.length(kept, other) > 1.05 * self.length(gone, other)
            };
            if is_refused {
                return false;
            }
        }
        let staying = node.facets.iter().filter(|facet| !beside.contains(facet));
        let moved = Few::from_iter(staying.map(|&facet| self.facets[facet].with(gone, kept)));
        let exists = |new: &Facet| {
            let is_same = |&old: &usize| self.facets[old].corners.iter().all(|corner| new.corners.contains(corner));
            self.nodes[kept].facets.iter().any(is_same)
        };
        let faults: f64 = moved.iter().map(|facet| self.fault(facet)).sum();
        if moved.iter().any(exists) || (faults > 0.0 && faults > self.faults(&node.facets) + EQUAL) {
            return false;
        }

        self.nodes[kept].size = self.nodes[kept].size.min(self.nodes[gone].size + GRADE * self.length(gone, kept));
        self.nodes[gone].facets.clone().into_iter().for_each(|facet| self.remove(facet));
        moved.into_iter().for_each(|facet| self.add(facet));
        if let Some(far) = onward {
            self.redirect(kept, gone, far);
            self.redirect(far, gone, kept);
            self.nodes[gone].creases.clear();
        }
        true
    }

    fn redirect(&mut self, index: usize, old: usize, new: usize) {
        self.nodes[index].creases.iter_mut().filter(|other| **other == old).for_each(|other| *other = new);
    }

    /// Swaps an edge for the other diagonal, if that follows the surface better, or as well and with wider angles.
    pub fn flip(&mut self, a: usize, b: usize) -> bool {
        let beside = self.beside(a, b);
        let (&[f, g], false) = (&beside[..], self.nodes[a].creases.contains(&b)) else { return false };
        let old = [self.facets[f], self.facets[g]];
        let [c, d] = old.map(|facet| facet.apex(a, b));
        if c == d || self.nodes[c].creases.contains(&d) || !self.beside(c, d).is_empty() {
            return false;
        }
        let new = [old[0].with(b, d), old[1].with(a, c)];
        let sine = |pair: &[Facet; 2]| least_sine(self.places(&pair[0])).min(least_sine(self.places(&pair[1])));
        let (before, is_wider) = (self.faults(&beside), sine(&new) > sine(&old) * 1.001);
        if before == 0.0 && !is_wider {
            return false;
        }
        let gain = before - self.fault(&new[0]) - self.fault(&new[1]);
        let is_better = gain > 1e-3 || (gain >= -EQUAL && is_wider);
        if is_better {
            beside.into_iter().for_each(|facet| self.remove(facet));
            new.into_iter().for_each(|facet| self.add(facet));
        }
        is_better
    }

    /// A vertex near `start` on the patch of some triangles, or on the crease between them and these rims. The vertices
    /// `near` tell which sheet is meant.
    fn settle(
        &self,
        start: Vector,
        reach: f64,
        (facets, near): (&[usize], &[usize]),
        crease: Option<u8>,
    ) -> Option<Node> {
        let (rough, fields) = (self.rough, self.fields_of(facets));
        let is_on_ridge = near.iter().all(|&index| self.nodes[index].is_sharp() || self.nodes[index].is_singular);
        let expected = |field: usize| {
            let telling = near.iter().filter(|&&index| !self.nodes[index].is_sharp() || is_on_ridge);
            telling.filter_map(|&index| self.gradient(index, field)).fold(Vector::default(), |a, b| a + b).unit()
        };
        let first = &rough.fields[*fields.first()?];
        let is_singular = crease.is_some() && near.iter().all(|&index| self.nodes[index].is_singular);
        let at = match (crease, fields.get(1)) {
            // Newton's method fails on a singular curve, but a straight one needs none.
            _ if is_singular => start,
            (None, _) => {
                let normal = expected(fields[0])?;
                let along_ridge = || match *near {
                    [a, b] => first.project_to_ridge(start, normal, self.nodes[b].at - self.nodes[a].at, reach),
                    _ => None,
                };
                is_on_ridge.then(along_ridge).flatten().or_else(|| first.project(start, normal, reach))?
            }
            (Some(_), Some(&second)) => first.project_with(&rough.fields[second], start, reach)?,
            (Some(rims), None) => first.project_with(rough.rims.get(rims.trailing_zeros() as usize)?, start, reach)?,
        };
        let node = self.node_at(at, facets);
        let agrees = |&(field, normal): &(usize, Vector)| expected(field).is_none_or(|it| it.dot(normal) > 0.7);
        let is_inside = rough.rims.iter().all(|rim| rim.distance(at) <= 4.0 * rough.chart.slack);
        let is_on_all = !is_singular || (node.normals.is_empty() && near.iter().all(|&it| self.is_line(it, at)));
        (is_inside && is_on_all && node.is_singular == is_singular && node.normals.iter().all(agrees)).then_some(node)
    }

    /// Whether the creases at a vertex run straight towards a point or away from it, as far as the vertices tell.
    pub fn is_line(&self, index: usize, to: Vector) -> bool {
        let node = &self.nodes[index];
        let aside = |&other: &usize| (self.nodes[other].at - node.at).cross(to - node.at).length();
        node.is_pinned || node.creases.iter().all(|other| aside(other) <= self.rough.chart.slack)
    }

    /// Puts a vertex in the middle of an edge. The normal may turn by `angle` along its own edges, and the faults of
    /// the halves may be higher by `allowance`.
    pub fn split(&mut self, a: usize, b: usize, angle: f64, allowance: f64) -> bool {
        let (beside, is_crease, [from, to]) =
            (self.beside(a, b), self.nodes[a].creases.contains(&b), [a, b].map(|end| &self.nodes[end]));
        let (start, rims) = (from.at.midpoint(to.at), from.rims & to.rims);
        let found = self.settle(start, 0.5 * self.length(a, b), (&beside, &[a, b]), is_crease.then_some(rims));
        let Some(node) = found else { return false };
        let floor = from.floor.midpoint(to.floor);
        let size = (angle / node.curvature).max(floor).min(from.size.midpoint(to.size));
        let middle = self.nodes.len();
        self.nodes.push(Node { size, floor, rims: if is_crease { rims } else { 0 }, ..node });
        let halves =
            Few::from_iter(beside.iter().flat_map(|&facet| [a, b].map(|end| self.facets[facet].with(end, middle))));
        if halves.iter().map(|half| self.fault(half)).sum::<f64>() > 2.0 * self.faults(&beside) + allowance {
            self.nodes.pop();
            return false;
        }
        beside.into_iter().for_each(|facet| self.remove(facet));
        halves.into_iter().for_each(|facet| self.add(facet));
        if is_crease {
            self.redirect(a, b, middle);
            self.redirect(b, a, middle);
            self.nodes[middle].creases.extend([a, b]);
        }
        true
    }

    /// Moves a vertex along the surface, or along its crease, towards the middle of its neighbours.
    pub fn relax(&mut self, index: usize) {
        let node = &self.nodes[index];
        let (around, crease) = match node.creases[..] {
            _ if node.is_pinned || node.is_singular || node.is_sharp() || node.facets.is_empty() => return,
            [a, b]
                if self.is_straight(index, [a, b]) && node.rims & !(self.nodes[a].rims & self.nodes[b].rims) == 0 =>
            {
                (node.creases.iter().copied().collect(), Some(node.rims))
            }
            [] => (self.neighbours(index), None),
            _ => return,
        };
        // Neighbours pull by their strain, so that a change of size is not smoothed away.
        let (mut pull, mut weight, mut span) = (Vector::default(), 0.0, 0.0);
        for &other in &around {
            let share = node.size / node.size.midpoint(self.nodes[other].size);
            (pull, weight) = (pull + (self.nodes[other].at - node.at) * share, weight + share);
            span += self.length(index, other) / around.len() as f64;
        }
        let mut step = pull * weight.recip();
        if let (None, [(_, normal)]) = (crease, &node.normals[..]) {
            step = step - *normal * step.dot(*normal);
        }
        if step.length() < 0.02 * span {
            return;
        }
        let facets = node.facets.clone();
        let Some(moved) = self.settle(node.at + step, 0.4 * span, (&facets, &[index]), crease) else { return };
        let before = self.faults(&facets);
        let node = &mut self.nodes[index];
        let old = (std::mem::replace(&mut node.at, moved.at), std::mem::replace(&mut node.normals, moved.normals));
        let is_worse = self.faults(&facets) > before + EQUAL;
        let node = &mut self.nodes[index];
        if is_worse {
            (node.at, node.normals) = old;
        } else {
            (node.given, node.rims, node.curvature) = (None, crease.unwrap_or(0), moved.curvature);
        }
    }
}
