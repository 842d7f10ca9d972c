//! Bézier and parametric curves as pieces of their implicit curves.
//!
//! The parameter only says which arcs of the implicit curve belong to the Bézier curve. Loops, cusps and overlaps are
//! then ordinary singular points and shared components, whatever the parametrisation does.

use std::cmp::Ordering;

use super::AlgebraicArc;
use super::arc::marker;
use super::carrier::sheared;
use super::cut::{Cut, abscissa, add, point_at};
use super::trace::{Slab, Stop, trace};
use crate::analysis::{Abscissa, Analyser, Point, Position, Topology};
use crate::arrangement::End;
use crate::family::parametrisation::{Coordinate, Parametrisation};
use crate::number::{Rational, Sign};
use crate::polynomial::Poly2;
use crate::real::{AlgebraicReal, FieldPoly, Kernel, Number};
use crate::{Control, Result};

/// Which arc of `curve` is traced over a slab, between two parameters where x is monotone and passes the slab.
/// None is an infinite parameter.
fn arc_over<K: Kernel>(
    path: &Parametrisation<K::Integer>,
    curve: &Topology<K>,
    slab: &Slab<'_, K>,
    [mut left, mut right]: [Option<K::Real>; 2],
    rising: bool,
    control: &Control,
) -> Result<usize> {
    if curve.arcs[slab.gap] == 1 {
        return Ok(0);
    }
    loop {
        control.check()?;
        let (lo, hi) = if rising { (&left, &right) } else { (&right, &left) };
        let t: Rational<K::Integer> = K::Real::rational_between(lo.as_ref(), hi.as_ref(), control)?.into();
        // Towards an infinite end the steps double.
        let is_outwards = if t.sign() == Sign::Negative { lo.is_none() } else { hi.is_none() };
        let t = if is_outwards { &t + &t } else { t };
        let x = abscissa::<K>(&path.0[0].at(&t, control)?, control)?;
        let against =
            |end: Option<&Abscissa<K>>, infinite: Ordering| end.map_or(Ok(infinite), |end| x.compare(end, control));
        if against(slab.lo, Ordering::Greater)?.is_le() {
            left = Some(K::Real::from_rational(&t));
        } else if against(slab.hi, Ordering::Less)?.is_ge() {
            right = Some(K::Real::from_rational(&t));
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
            arc_over(&path, &curve, slab, ends.map(|turn| Some(turns[turn].clone())), rising, control).map(Some)
        };
        add(cut, trace(&curve, ends.map(stop), choose, control)?, rising);
    }
    Ok(())
}

/// The point on a horizontal line at an algebraic height.
fn point_at_height<K: Kernel>(
    analyser: &Analyser<K>,
    x: &Abscissa<K>,
    height: &K::Real,
    control: &Control,
) -> Result<Point<K>> {
    let lines = analyser.curve(Poly2::constant(height.polynomial().clone()).transposed().into(), control)?;
    Point::at_height(&lines, x, height, control)
}

/// A curve that runs up and down one vertical line.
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
        points.push(point_at_height(analyser, first.x(), &y.at_real::<K>(t, control)?, control)?);
    }
    points.push(last);
    for (piece, ends) in points.windows(2).enumerate() {
        let rising = y.starts_rising() == (piece % 2 == 0);
        let [bottom, top] = if rising { [0, 1] } else { [1, 0] }.map(|end| End::Point(ends[end].clone()));
        add(cut, [AlgebraicArc::vertical(bottom, top)], rising);
    }
    Ok(())
}

/// Cuts the curve of all real parameters. Between two poles or turns it is the graph of a function of x, or vertical.
pub(super) fn split_parametric<K: Kernel>(
    analyser: &Analyser<K>,
    quotients: &[[FieldPoly<K::Integer>; 2]; 2],
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    let (path, zero) = (Parametrisation::of_quotients(quotients, control)?, Rational::from_i64(0));
    let Some(implicit) = path.implicit(control)? else {
        cut.points.push(point_at(&path.at(&zero, control)?, analyser.shear, control)?);
        return Ok(());
    };
    let curve = (implicit.degree() > 0).then(|| analyser.curve(implicit, control)).transpose()?;
    let axis = usize::from(curve.is_none());
    for (mut parameters, rising) in path.stretches::<K>(axis, control)? {
        if !rising {
            parameters.reverse();
        }
        let [low, high] = parameters.each_ref().map(|t| path.0[axis].limit::<K>(t.as_ref(), control));
        if let Some(curve) = &curve {
            let [left, right] = [low?, high?].map(|x| x.map(|x| Abscissa::from_real(x, control)).transpose());
            let ends = [left?, right?];
            let stops = ends.each_ref().map(|x| x.as_ref().map_or(Stop::Never, Stop::X));
            let choose =
                |slab: &Slab<'_, K>| arc_over(&path, curve, slab, parameters.clone(), rising, control).map(Some);
            add(cut, trace(curve, stops, choose, control)?, rising);
        } else {
            let x = abscissa::<K>(&path.0[0].at(&zero, control)?, control)?;
            let end = |height: Option<K::Real>, infinite: fn(Point<K>) -> End<Point<K>>| match height {
                Some(height) => point_at_height(analyser, &x, &height, control).map(End::Point),
                None => Ok(infinite(marker(&x, analyser.shear))),
            };
            add(cut, [AlgebraicArc::vertical(end(low?, End::Bottom)?, end(high?, End::Top)?)], rising);
        }
    }
    Ok(())
}
