//! Bézier curves as pieces of their implicit curves.
//!
//! The parameter only says which arcs of the implicit curve belong to the Bézier curve. Loops, cusps and overlaps are
//! then ordinary singular points and shared components, whatever the parametrisation does.

use std::cmp::Ordering;

use super::AlgebraicArc;
use super::carrier::sheared;
use super::cut::{Cut, abscissa, add, point_at};
use super::trace::{Slab, Stop, trace};
use crate::analysis::{Abscissa, Analyser, Point, Position, Topology};
use crate::arrangement::End;
use crate::family::parametrisation::{Coordinate, Parametrisation};
use crate::number::Rational;
use crate::polynomial::Poly2;
use crate::real::{AlgebraicReal, Kernel, Number};
use crate::{Control, Result};

/// Which arc of `curve` is traced over a slab, between two parameters where x is monotone and passes the slab.
fn arc_over<K: Kernel>(
    path: &Parametrisation<K::Integer>,
    curve: &Topology<K>,
    slab: &Slab<'_, K>,
    [mut left, mut right]: [K::Real; 2],
    rising: bool,
    control: &Control,
) -> Result<usize> {
    if curve.arcs[slab.gap] == 1 {
        return Ok(0);
    }
    loop {
        control.check()?;
        let (lo, hi) = if rising { (&left, &right) } else { (&right, &left) };
        let t = K::Real::rational_between(Some(lo), Some(hi), control)?.into();
        let x = abscissa::<K>(&path.0[0].at(&t, control)?, control)?;
        let against =
            |end: Option<&Abscissa<K>>, infinite: Ordering| end.map_or(Ok(infinite), |end| x.compare(end, control));
        if against(slab.lo, Ordering::Greater)?.is_le() {
            left = K::Real::from_rational(&t);
        } else if against(slab.hi, Ordering::Less)?.is_ge() {
            right = K::Real::from_rational(&t);
        } else {
            let (fibre, y) = (curve.fibre(&x, Position::Between(slab.gap), control)?, path.0[1].at(&t, control)?);
            return fibre.identify(y.bounds(0), |precision| Ok(y.ball(precision as u64).interval()), control);
        }
    }
}

/// Cuts the Bézier curve with these control points.
pub(super) fn split<K: Kernel>(
    analyser: &Analyser<K>,
    controls: &[[Number<K::Integer>; 3]],
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    let shear = |[x, y, weight]: &[Number<K::Integer>; 3]| {
        let [x, y] = sheared(&[x.clone(), y.clone()], analyser.shear);
        [x, y, weight.clone()]
    };
    let path = Parametrisation::new(&Vec::from_iter(controls.iter().map(shear)), control)?;
    let end = |t: i64| point_at::<K>(&path.at(&Rational::from_i64(t), control)?, analyser.shear, control);
    let (first, last) = (end(0)?, end(1)?);
    let Some(implicit) = path.implicit(control)? else {
        cut.points.push(first);
        return Ok(());
    };
    if implicit.degree() == 0 {
        analyser.admit_vertical()?;
        return split_vertical(analyser, &path.0[1], [first, last], cut, control);
    }
    let curve = analyser.curve(implicit, control)?;
    let x = &path.0[0];
    let turns = x.turns::<K>(control)?;
    let inner = turns[1..turns.len() - 1].iter().map(|t| Abscissa::from_real(x.at_real::<K>(t, control)?, control));
    let inner = inner.collect::<Result<Vec<Abscissa<K>>>>()?;
    let stop = |turn: usize| match turn.checked_sub(1).map(|before| inner.get(before)) {
        None => Stop::Point(&first),
        Some(Some(x)) => Stop::X(x),
        Some(None) => Stop::Point(&last),
    };
    for piece in 0..=inner.len() {
        let rising = x.starts_rising() == (piece % 2 == 0);
        let ends = if rising { [piece, piece + 1] } else { [piece + 1, piece] };
        let choose = |slab: &Slab<'_, K>| {
            arc_over(&path, &curve, slab, ends.map(|turn| turns[turn].clone()), rising, control).map(Some)
        };
        add(cut, trace(&curve, ends.map(stop), choose, control)?, rising);
    }
    Ok(())
}

/// A curve that runs up and down one vertical line. Its turning points lie on horizontal lines at algebraic heights.
fn split_vertical<K: Kernel>(
    analyser: &Analyser<K>,
    y: &Coordinate<K::Integer>,
    [first, last]: [Point<K>; 2],
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    let turns = y.turns::<K>(control)?;
    let mut points = vec![first.clone()];
    for t in &turns[1..turns.len() - 1] {
        let height = y.at_real::<K>(t, control)?;
        let lines = analyser.curve(Poly2::constant(height.polynomial().clone()).transposed().into(), control)?;
        points.push(Point::at_height(&lines, first.x(), &height, control)?);
    }
    points.push(last);
    for (piece, ends) in points.windows(2).enumerate() {
        let rising = y.starts_rising() == (piece % 2 == 0);
        let [bottom, top] = if rising { [0, 1] } else { [1, 0] }.map(|end| End::Point(ends[end].clone()));
        add(cut, [AlgebraicArc::vertical(bottom, top)], rising);
    }
    Ok(())
}
