//! The roots of all layers over one point of the plane.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex};

use super::ground::Ground;
use super::layer::Layer;
use crate::analysis::Point;
use crate::arrangement::Cell;
use crate::lazy::locked;
use crate::real::Kernel;
use crate::surface::fibre::{Meeting, Roots};
use crate::{Control, Result};

/// A root of one layer, and the section of the whole stack that it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Member {
    pub layer: u32,
    pub index: u32,
    pub section: u32,
}

/// A point of a cell, with the roots over it that have been asked for.
#[derive(Debug)]
pub(crate) struct Over<K: Kernel> {
    pub cell: usize,
    pub base: Point<K>,
    roots: Mutex<Vec<(usize, Arc<Roots<K>>)>>,
}

impl<K: Kernel> Over<K> {
    pub fn new(cell: usize, base: Point<K>) -> Self {
        Self { cell, base, roots: Mutex::default() }
    }
}

/// The layers over an arrangement, each by itself.
#[derive(Debug)]
pub(crate) struct Layers<K: Kernel> {
    pub ground: Ground<K>,
    pub layers: Vec<Layer<K>>,
}

impl<K: Kernel> Layers<K> {
    /// The sample of a cell.
    pub fn over(&self, cell: usize, control: &Control) -> Result<Over<K>> {
        Ok(Over::new(cell, self.ground.plane.sample(self.ground.cells[cell], control)?))
    }

    /// The roots of a layer that does not vanish over the point.
    pub fn roots(&self, over: &Over<K>, layer: usize) -> Arc<Roots<K>> {
        let cell = self.ground.cells[over.cell];
        if let Cell::Vertex(vertex) = cell
            && let Some(roots) = self.layers[layer].roots(vertex)
        {
            return roots.clone();
        }
        let mut known = locked(&over.roots);
        if let Some((_, roots)) = known.iter().find(|entry| entry.0 == layer) {
            return roots.clone();
        }
        let degrees = self.layers[layer].degrees(&self.ground, cell);
        let roots = Roots::new(self.ground.silhouette.pieces.equation(layer), over.base.clone(), degrees);
        known.push((layer, roots.clone()));
        roots
    }

    /// What the order to which the resultant of two layers vanishes at a point tells about their common roots.
    pub fn meeting(&self, over: &Over<K>, pair: [usize; 2], control: &Control) -> Result<Meeting> {
        let (pair, contours) = ([pair[0].min(pair[1]), pair[0].max(pair[1])], self.ground.contours(over.cell));
        let mut factors = contours.iter().filter_map(|contour| {
            contour.meets.iter().find(|meets| meets.0 == pair).map(|&(_, multiplicity)| (contour, multiplicity))
        });
        Ok(match (factors.next(), factors.next()) {
            (None, _) => Meeting::Never,
            // An edge has no singular point of a contour inside.
            (Some((contour, 1)), None)
                if self.ground.dimension(over.cell) == 1 || contour.is_plainly_smooth(&over.base, control)? =>
            {
                Meeting::Simple
            }
            _ => Meeting::Multiple,
        })
    }

    /// The order of the roots of two different layers.
    pub(super) fn compare(&self, over: &Over<K>, a: Member, b: Member, control: &Control) -> Result<Ordering> {
        let pair = [a.layer as usize, b.layer as usize];
        let [f, g] = pair.map(|layer| self.roots(over, layer));
        f.compare_with(a.index as usize, (&g, b.index as usize), || self.meeting(over, pair, control), control)
    }
}
