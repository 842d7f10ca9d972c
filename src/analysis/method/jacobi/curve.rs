//! One smooth curve: its extreme points, from the order of its arcs and those of f_y.

use std::sync::{Arc, OnceLock};

use super::settled;
use super::tie::meeting_arcs;
use crate::analysis::curve::{Origin, Point, Topology};
use crate::analysis::method::section::{Bracket, Crosscut, Outline, Passing, plain, window};
use crate::analysis::pair::Germ;
use crate::analysis::position::Position;
use crate::analysis::projection::{Abscissa, Form};
use crate::analysis::statistics::Method;
use crate::lazy::once;
use crate::polynomial::Poly2;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// Analyses a square-free polynomial that has a positive degree in y and no factor in x alone.
pub(in crate::analysis) fn curve<K: Kernel>(
    polynomial: Poly2<K::Integer>,
    shear: i32,
    control: &Control,
) -> Result<Arc<Topology<K>>> {
    let outline = Outline::<K>::new(polynomial, control)?;
    // Over a simple root of res(f, f_y), f and f_y have one common point, and cross there: an ordinary extreme point.
    if outline.roots.iter().any(|(_, multiplicity)| *multiplicity > 1) {
        refuse_singular::<K>(outline.form().integers(), shear, control)?;
        return Err(Error::Position("a curve has a vertical flex, or two critical points over one x"));
    }
    let polar = OnceLock::new();
    let columns = outline.columns(|event| extreme_point(&outline, &polar, event, control), control)?;
    Ok(outline.into_topology(columns, shear, Origin { method: Method::Jacobi, findings: None }))
}

/// Fails if the curve has a real singular point, which no shear would help. Naming it takes a fibre that this method
/// does not have, so this check of the input borrows the default analysis. Nothing of that is kept.
fn refuse_singular<K: Kernel>(polynomial: &Poly2<K::Integer>, shear: i32, control: &Control) -> Result<()> {
    let (curve, germ) = (Topology::<K>::new(polynomial.clone(), shear, control)?, Germ::new(polynomial.clone()));
    for (event, column) in curve.events.iter().enumerate().filter(|(_, column)| column.multiplicity > 1) {
        for index in (0..column.critical.len()).filter(|&index| column.critical[index]) {
            let point = Point::of_event(&curve, event, index);
            if germ.is_singular(&point, control)? {
                let near = point.approximate(control)?;
                let [x, y] = [near.x, near.y].map(|value| format!("{value:?}").trim_end_matches(".0").to_owned());
                return Err(Error::Unsupported(
                    format!(
                        "the curve's polynomial is singular at ({x}, {y}), and the Jacobi method takes only smooth \
                         curves; use the default method (auto)"
                    )
                    .into(),
                ));
            }
        }
    }
    Ok(())
}

/// The curve f_y, square-free, with its own events.
type Polar<K> = (Arc<Form<K>>, Vec<Abscissa<K>>);

/// Two neighbouring arcs of one side meet in the extreme point, and an arc of f_y runs between them and on.
fn extreme_point<K: Kernel>(
    outline: &Outline<K>,
    polar: &OnceLock<Polar<K>>,
    event: &Bracket<'_, K>,
    control: &Control,
) -> Result<Passing> {
    let side = usize::from(event.arcs[1] > event.arcs[0]);
    let all = event.arcs[1 - side];
    if all == 0 {
        return Ok(Passing { below: 0, all, settled: settled(event.filtered, 0) });
    }
    let (polar, polar_events) = once(polar, || {
        let polar = Outline::<K>::new(outline.discriminant.forms[1].integers().square_free_part(control)?, control)?;
        Ok((polar.form().clone(), plain(&polar.roots)))
    })?;
    let form = outline.form();
    if let Position::At(_) = Position::search(polar_events, |other| event.x.compare(other, control))? {
        let neighbours = (0..=all).map(|arc| [arc, arc + 1]).collect();
        let [below, _] = meeting_arcs([form, form], neighbours, event.x, event.sides, side, control)?;
        return Ok(Passing { below, all, settled: settled(false, 0) });
    }
    let [left, right] = window(event.x, [&plain(&outline.roots), polar_events], control)?;
    let (left, right) = (Crosscut::new([form, polar], left, control)?, Crosscut::new([form, polar], right, control)?);
    let [below, _] = left.stack.below_difference(&right.stack)?;
    Ok(Passing { below, all, settled: settled(event.filtered && left.filtered && right.filtered, 0) })
}
