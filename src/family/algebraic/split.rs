//! Cutting each kind of curve into x-monotone arcs.

use std::cmp::Ordering;
use std::sync::Arc;

use super::arc::marker;
use super::carrier::{carrier, sheared};
use super::clip::clip;
use super::cut::{Cut, add, point_at};
use super::trace::{Stop, trace};
use super::{AlgebraicArc, bezier};
use crate::analysis::{Abscissa, Analyser, Branch, Method, Parts, Point, Topology};
use crate::arrangement::End;
use crate::family::Shape;
use crate::family::figure::{Figure, Spot};
use crate::number::Sign;
use crate::real::{FieldPoly, FieldPoly2, Kernel};
use crate::{Control, Error, Result};

#[inline(never)]
pub(super) fn split<K: Kernel>(analyser: &Analyser<K>, shape: &Shape<K::Integer>, control: &Control) -> Result<Cut<K>> {
    let (figure, shear, mut cut) = (shape.figure(), analyser.shear, Cut::<K>::default());
    let point = |spot: &Spot<K::Integer>| point_at::<K>(&sheared(spot, shear), shear, control);
    if analyser.method() != Method::Auto {
        if let Shape::Irrational(_) = shape {
            return Err(Error::Unsupported(
                "this method takes no irrational numbers and no parametric curves; use the default method".into(),
            ));
        } else if let Figure::Clipped { .. } | Figure::Root { .. } = *figure {
            return Err(Error::Unsupported(
                "a piece cut out by x or y cannot be sheared; use the default method".into(),
            ));
        }
    }
    if let Figure::Bezier(controls) = &*figure {
        bezier::split(analyser, controls, &mut cut, control)?;
        return Ok(cut);
    } else if let Figure::Parametric(quotients) = &*figure {
        bezier::split_parametric(analyser, quotients, &mut cut, control)?;
        return Ok(cut);
    }
    let Some(polynomial) = carrier(&figure, control)? else {
        if let Figure::Straight { through: [spot, _], .. } | Figure::Circle { centre: spot, .. } = &*figure {
            cut.points.push(point(spot)?);
        }
        return Ok(cut);
    };
    let polynomial = polynomial.sheared(shear.into());
    let components = match *figure {
        Figure::Polynomial(_) | Figure::Clipped { .. } => analyser.components(&polynomial, control)?,
        _ => vec![analyser.parts(&polynomial, control)?],
    };
    for parts in &components {
        match (&*figure, &parts.curve) {
            (Figure::Straight { through: [a, b], stops }, _) => {
                let [from, to] = [a, b].map(|spot| sheared(spot, shear));
                let forward = from[0].compare(&to[0], control)?.then(from[1].compare(&to[1], control)?).is_lt();
                straight(parts, [(point(a)?, stops[0]), (point(b)?, stops[1])], forward, &mut cut, control)?;
            }
            (Figure::Circle { .. }, Some(curve)) => {
                for (half, branch) in Branch::all(curve).into_iter().enumerate() {
                    add(&mut cut, [AlgebraicArc::whole(branch)], half == 0);
                }
            }
            (Figure::Arc { ends, clockwise, .. }, Some(curve)) => {
                let ends = if *clockwise { [&ends[1], &ends[0]] } else { [&ends[0], &ends[1]] };
                let sign = |slope: FieldPoly2<K::Integer>, end: &Spot<K::Integer>| {
                    let [x, y] = sheared(end, shear);
                    slope.evaluate(&FieldPoly::constant(&y)).evaluate(&x).sign()
                };
                // Counter-clockwise runs along the upper half from its right end, where f_x > 0, to its left end.
                let upper = |end: &Spot<K::Integer>, leaving: Sign| match sign(polynomial.derivative(), end) {
                    Sign::Zero => sign(polynomial.derivative_x(), end) == leaving,
                    sign => sign == Sign::Positive,
                };
                let halves = [upper(ends[0], Sign::Positive), upper(ends[1], Sign::Negative)];
                round(curve, [point(ends[0])?, point(ends[1])?], halves, *clockwise, &mut cut, control)?;
            }
            (Figure::Root { index, from, to, .. }, Some(curve)) => {
                let [from, to] = [from, to].map(|x| Abscissa::from_rational(x.clone()));
                let choose = |gap: usize| (*index < curve.arcs[gap]).then_some(*index);
                add(
                    &mut cut,
                    trace(curve, [Stop::X(&from), Stop::X(&to)], |slab| Ok(choose(slab.gap)), control)?,
                    true,
                );
            }
            (Figure::Root { .. }, None) => {}
            (Figure::Clipped { min, max, .. }, _) => clip(parts, min, max, &mut cut, control)?,
            _ => whole(parts, shear, &mut cut),
        }
    }
    Ok(cut)
}

fn whole<K: Kernel>(parts: &Parts<K>, shear: i32, cut: &mut Cut<K>) {
    let line = |x: &Abscissa<K>| AlgebraicArc::vertical(End::Bottom(marker(x, shear)), End::Top(marker(x, shear)));
    add(cut, parts.verticals.iter().map(line), true);
    let Some(curve) = &parts.curve else { return };
    add(cut, Branch::all(curve).into_iter().map(AlgebraicArc::whole), true);
    for (index, event) in curve.events.iter().enumerate() {
        let isolated = (0..event.critical.len()).filter(|&at| event.left.points[at] + event.right.points[at] == 0);
        cut.points.extend(isolated.map(|at| Point::of_event(curve, index, at)));
    }
}

/// A piece of the line through two points, each with whether it stops there. They ascend if it runs `forward`.
fn straight<K: Kernel>(
    parts: &Parts<K>,
    mut through: [(Point<K>, bool); 2],
    forward: bool,
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    if !forward {
        through.reverse();
    }
    let stops = [through[0].1, through[1].1];
    let [(a, _), (b, _)] = through;
    if let Some(curve) = &parts.curve {
        let stops =
            [(&a, stops[0]), (&b, stops[1])].map(|(point, stops)| if stops { Stop::Point(point) } else { Stop::Never });
        add(cut, trace(curve, stops, |_| Ok(Some(0)), control)?, forward);
    } else {
        let bottom = if stops[0] { End::Point(a) } else { End::Bottom(a) };
        let top = if stops[1] { End::Point(b) } else { End::Top(b) };
        add(cut, [AlgebraicArc::vertical(bottom, top)], forward);
    }
    Ok(())
}

/// The arc of a circle that runs counter-clockwise between two points, given whether each is on the upper half.
fn round<K: Kernel>(
    curve: &Arc<Topology<K>>,
    [mut from, to]: [Point<K>; 2],
    [mut upper, ends_upper]: [bool; 2],
    reversed: bool,
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    loop {
        let ahead = if upper { Ordering::Less } else { Ordering::Greater };
        let arrives = upper == ends_upper && to.x().compare(from.x(), control)? == ahead;
        let next = if arrives { to.clone() } else { Point::of_event(curve, usize::from(!upper), 0) };
        let stops = if upper { [&next, &from] } else { [&from, &next] };
        add(cut, trace(curve, stops.map(Stop::Point), |_| Ok(Some(usize::from(upper))), control)?, upper == reversed);
        if arrives {
            return Ok(());
        }
        (from, upper) = (next, !upper);
    }
}
