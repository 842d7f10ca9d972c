//! The numbers n, k and m of a whole surface, from those of its layers.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use crate::arrangement::{Cell, Partition};
use crate::lazy::locked;
use crate::number::Ring;
use crate::real::{FieldPoly3, Kernel};
use crate::surface::fibre::{Degrees, Equation, Meeting};
use crate::surface::lift::Lift;
use crate::{Control, Result};

/// The number of distinct roots that are not real.
fn complex_roots(degrees: Degrees) -> usize {
    degrees.local.unwrap_or(0) - degrees.gcd - degrees.real
}

struct Counter<'a, K: Kernel> {
    lift: &'a Lift<K>,
    /// By their layers.
    products: Mutex<BTreeMap<Vec<usize>, Arc<Equation<K>>>>,
    control: &'a Control,
}

impl<K: Kernel> Counter<'_, K> {
    fn product(&self, layers: &[usize]) -> Arc<Equation<K>> {
        let factors = layers.iter().map(|&layer| &self.lift.silhouette.pieces.equation(layer).exact);
        let multiply = || Equation::new(factors.fold(FieldPoly3::from_i64(1), |product, factor| &product * factor));
        locked(&self.products).entry(layers.to_vec()).or_insert_with(multiply).clone()
    }

    /// The stack tells which real roots coincide. Only layers that may share other roots need their product.
    fn degrees(&self, cell: usize) -> Result<Degrees> {
        let (lift, control) = (self.lift, self.control);
        control.check()?;
        let own = Vec::from_iter(lift.layers.layers.iter().map(|layer| layer.degrees(lift, lift.cells[cell])));
        let Some(local) = own.iter().map(|degrees| degrees.local).sum::<Option<usize>>() else {
            return Ok(Degrees::NULL);
        };
        let mut clusters = Partition::new(own.len());
        for &(pair, _) in lift.contours(cell).iter().flat_map(|contour| &contour.meets) {
            // A lone common root is real.
            if pair.iter().all(|&layer| complex_roots(own[layer]) > 0)
                && lift.layers.meeting(lift.over(cell, control)?, pair, control)? == Meeting::Multiple
            {
                clusters.unite(pair[0] as u32, pair[1] as u32);
            }
        }
        let ((cluster_of, count), real) = (clusters.into_numbers(), lift.stack(cell).sections);
        let mut distinct = real;
        for cluster in 0..count as u32 {
            let layers = Vec::from_iter((0..own.len()).filter(|&layer| cluster_of[layer] == cluster));
            distinct += complex_roots(match layers[..] {
                [layer] => own[layer],
                _ => self.product(&layers).degrees(&lift.over(cell, control)?.base, 1, control)?,
            });
        }
        Ok(Degrees { local: Some(local), gcd: local - distinct, real })
    }
}

/// Those of the product of all layers, over each cell of the plane.
pub(super) fn degrees<K: Kernel>(lift: &Lift<K>, control: &Control) -> Result<Vec<Degrees>> {
    let counter = Counter { lift, products: Mutex::default(), control };
    (0..lift.cells.len()).into_par_iter().with_min_len(16).map(|cell| counter.degrees(cell)).collect()
}

/// Which vertices and edges the minimal (n,k)-arrangement has.
pub(super) fn minimal<K: Kernel>(lift: &Lift<K>, degrees: &[Degrees]) -> Vec<bool> {
    let state = |cell: usize| (degrees[cell], lift.stack(cell).is_vertical);
    let is_kept = |(number, &cell): (usize, &Cell)| match cell {
        _ if lift.contours(number).is_empty() => false,
        Cell::Vertex(vertex) => {
            let firm = lift.firm(vertex);
            firm.len() != 2 || firm.iter().any(|half| state(lift.number(half.edge().id())) != state(number))
        }
        _ => true,
    };
    lift.cells.iter().enumerate().map(is_kept).collect()
}
