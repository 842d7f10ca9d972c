//! The method of J. Caravantes and L. Gonzalez-Vega for the topology of an arrangement of real algebraic plane curves
//! (J. Zhejiang Univ. Sci. A 9(12), 2008), which takes fibres at rational x only.
//!
//! Once no two event points of a curve or of a pair are covertical, the height of the event point over a root α is a
//! rational function η(α). Dividing that root out of the fibre leaves a polynomial with simple roots, and those keep
//! their places against η at any rational x close to α.
//!
//! A coverticality is a vertical line that is tangent to the curves twice, or joins two of their finitely many singular
//! and common points, or is tangent and passes through one. There are finitely many such lines, hence directions.

mod height;
mod layers;

use std::sync::Arc;

use height::{passing, settled};
use layers::Layers;

use crate::analysis::curve::{Origin, Topology};
use crate::analysis::method::section::{Bracket, Outline, Passing};
use crate::analysis::method::tabulate::{Projected, Strip};
use crate::analysis::pair::Pair;
use crate::analysis::position::Position;
use crate::analysis::statistics::Method;
use crate::polynomial::Poly2;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// Analyses a square-free polynomial that has a positive degree in y and no factor in x alone.
pub(super) fn curve<K: Kernel>(
    polynomial: Poly2<K::Integer>,
    shear: i32,
    control: &Control,
) -> Result<Arc<Topology<K>>> {
    let outline = Outline::<K>::new(polynomial, control)?;
    let layers = Layers::new(&outline.discriminant, &outline.roots, control)?;
    let settle = |event: &Bracket<'_, K>| {
        let layer = layers.of_root(event.index);
        // A root of the gcd of f and f_y is a root of f once more.
        let found = passing(outline.form(), event.x, layer, layer.degree + 1, control)?;
        Ok(Passing { settled: settled(event.filtered && found.settled.filtered), ..found })
    };
    let columns = outline.columns(settle, control)?;
    Ok(outline.into_topology(columns, shear, Origin { method: Method::Rational, findings: Some(Box::new(layers)) }))
}

fn layers_of<K: Kernel>(curve: &Topology<K>) -> Result<&Layers<K::Integer>> {
    let layers = curve.origin.findings.as_ref().and_then(|findings| findings.downcast_ref());
    layers.ok_or_else(|| Error::broken("the rational method pairs a curve that it has not analysed"))
}

/// Analyses two coprime curves.
pub(super) fn pair<K: Kernel>(pair: &Projected<K>, control: &Control) -> Result<Pair<K>> {
    let own = [layers_of(&pair.curves[0])?, layers_of(&pair.curves[1])?];
    own[0].require_same_points::<K>(own[1], control)?;
    let common = Layers::new(&pair.projection, &pair.roots, control)?;
    own.iter().try_for_each(|layers| layers.require_same_points::<K>(&common, control))?;

    let settle = |strip: &Strip<'_, K>| {
        // One curve has an event with arcs, and the other passes by.
        if let Some(below) = strip.below_arcs().filter(|_| strip.root.is_none()) {
            return Ok((below, settled(strip.is_filtered())));
        }
        let (layer, multiplicity) = match (strip.root, strip.positions) {
            // A fibre without an event has the common point as a simple root.
            (Some(root), _) => (common.of_root(root), 1),
            // An isolated point of one curve, which is not on the other.
            (None, [Position::At(event), _]) => (own[0].of_root(event), 0),
            (None, [_, position]) => (own[1].of_root(position.left()), 0),
        };
        let (mut below, mut filtered) = ([0, 0], strip.is_filtered());
        for (which, below) in below.iter_mut().enumerate() {
            // Where the event point is a curve's own, that curve's analysis has placed it.
            *below = match strip.critical_arcs(which, 0) {
                Some(arcs) => arcs.start,
                None => {
                    let found = passing(&strip.curves[which].form, strip.x, layer, multiplicity, control)?;
                    filtered &= found.settled.filtered;
                    found.below
                }
            };
        }
        Ok((below, settled(filtered)))
    };
    pair.tabulate(settle, control)
}
