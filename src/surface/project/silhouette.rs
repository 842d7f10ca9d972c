//! The plane curves over which the fibres of some surfaces change.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::pieces::{Pieces, coprime_factors};
use super::reach::reach;
use crate::analysis::{Form, Point};
use crate::number::{BigBall, Filter, Sign};
use crate::real::{FieldPoly2, Kernel};
use crate::surface::fibre::Keyed;
use crate::{Control, Result};

/// Which common roots of two layers the projection must show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// All, as the (n,k)-arrangement of their product needs.
    Complex,
    /// The real ones. Layers that are known not to meet then need no resultant.
    Real,
}

/// Below this many layers, the resultants of all pairs cost less than a box around each.
const MANY_LAYERS: usize = 12;

/// A square-free curve of the projection. Those of one layer, of one pair or of one wall are coprime.
#[derive(Debug)]
pub(crate) struct Contour<K: Kernel> {
    pub curve: FieldPoly2<K::Integer>,
    pub gradient: [Form<K>; 2],
    /// The layers f for which it divides res(f, f_z), so that their roots meet or leave over it.
    pub folds: Vec<usize>,
    /// The walls that it divides.
    pub walls: Vec<usize>,
    /// The pairs of layers, the lower index first, whose resultant it divides, each with its multiplicity there.
    pub meets: Vec<([usize; 2], u32)>,
}

impl<K: Kernel> Contour<K> {
    fn new(curve: FieldPoly2<K::Integer>) -> Self {
        let gradient = [curve.derivative_x(), curve.derivative()].map(Form::new);
        Self { curve, gradient, folds: Vec::new(), walls: Vec::new(), meets: Vec::new() }
    }

    /// Whether intervals show that its gradient does not vanish at a point.
    pub fn is_plainly_smooth(&self, point: &Point<K>, control: &Control) -> Result<bool> {
        let filtered = |slope: &Form<K>| slope.on(point.x().bounds, point.0.height).sign();
        if self.gradient.iter().filter_map(filtered).any(|sign| sign != Sign::Zero) {
            return Ok(true);
        }
        if point.is_plainly_singular() && point.curve() == Some(&self.curve) {
            return Ok(false);
        }
        for precision in [32, 128] {
            let [x, y] = point.enclose(precision, control)?.each_ref().map(BigBall::from_interval);
            if self.gradient.iter().any(|slope| slope.exact.on_balls(&x, &y, 32 + precision as u64).is_nonzero()) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Where a polynomial of the projection comes from.
#[derive(Clone, Copy)]
enum Source {
    Fold(usize),
    Wall(usize),
    Pair([usize; 2]),
}

/// Some surfaces, with their contours.
#[derive(Debug)]
pub(crate) struct Silhouette<K: Kernel> {
    pub pieces: Pieces<K>,
    pub contours: Vec<Contour<K>>,
}

/// The pairs of layers that need a resultant.
fn pairs<K: Kernel>(pieces: &Pieces<K>, scope: Scope, control: &Control) -> Result<Vec<[usize; 2]>> {
    let count = pieces.layers.len();
    let mut boxes = Vec::new();
    if scope == Scope::Real && count >= MANY_LAYERS {
        let around = |layer: usize| reach::<K>(&pieces.equation(layer).exact, control);
        boxes = (0..count).into_par_iter().map(around).collect::<Result<_>>()?;
    }
    let mut pairs = Vec::new();
    for second in 0..count {
        control.check()?;
        let may_meet =
            |&first: &usize| boxes.is_empty() || (0..3).all(|at| boxes[first][at].overlaps(boxes[second][at]));
        pairs.extend((0..second).filter(may_meet).map(|first| [first, second]));
    }
    Ok(pairs)
}

impl<K: Kernel> Silhouette<K> {
    pub fn new(pieces: Pieces<K>, scope: Scope, control: &Control) -> Result<Self> {
        let mut sources = Vec::from_iter((0..pieces.layers.len()).map(Source::Fold));
        sources.extend((0..pieces.walls.len()).map(Source::Wall));
        sources.extend(pairs(&pieces, scope, control)?.into_iter().map(Source::Pair));
        // Curves from different sources often share a component. Once they are factored, it is arranged only once.
        let may_share = sources.len() > 1 && (scope == Scope::Complex || !pieces.layers.is_empty());
        let project = |&source: &Source| {
            control.check()?;
            let exact = |layer: usize| &pieces.equation(layer).exact;
            let powers = match source {
                Source::Fold(layer) => exact(layer).resultant_powers(&exact(layer).derivative(), control)?,
                Source::Wall(wall) => vec![(pieces.walls[wall].polynomial.clone(), 1)],
                Source::Pair([first, second]) => exact(first).resultant_powers(exact(second), control)?,
            };
            coprime_factors(powers, may_share, control)
        };
        let curves = sources.par_iter().map(project).collect::<Result<Vec<_>>>()?;

        let (mut contours, mut known) = (Vec::new(), BTreeMap::new());
        for (source, factors) in sources.into_iter().zip(curves) {
            for (curve, multiplicity) in factors {
                let index = *known.entry(Keyed(curve.clone())).or_insert(contours.len());
                if index == contours.len() {
                    contours.push(Contour::new(curve));
                }
                match source {
                    Source::Fold(layer) => contours[index].folds.push(layer),
                    Source::Wall(wall) => contours[index].walls.push(wall),
                    Source::Pair(pair) => contours[index].meets.push((pair, multiplicity)),
                }
            }
        }
        Ok(Self { pieces, contours })
    }

    /// The contours among some curves of the arrangement, where they come first.
    pub fn among(&self, curves: Vec<usize>) -> Vec<&Contour<K>> {
        curves.into_iter().filter_map(|curve| self.contours.get(curve)).collect()
    }
}
