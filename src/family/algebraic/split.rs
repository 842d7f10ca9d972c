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
use crate::family::curve::Place;
use crate::number::Sign;
use crate::real::Kernel;
use crate::{Control, Error, Result};

pub(super) fn split<K: Kernel>(analyser: &Analyser<K>, shape: &Shape<K::Integer>, control: &Control) -> Result<Cut<K>> {
    let shear = analyser.shear;
    let place = |place: &Place<K::Integer>| sheared(place, shear);
    let mut cut = Cut::<K>::default();
    if let Some(controls) = shape.weighted_controls() {
        bezier::split(analyser, &controls, &mut cut, control)?;
        return Ok(cut);
    }
    if matches!(shape, Shape::Clipped { .. } | Shape::Root { .. }) && analyser.method() != Method::Auto {
        return Err(Error::Unsupported("a piece cut out by x or y cannot be sheared; use the default method".into()));
    }
    let Some(polynomial) = carrier(shape, control)? else {
        if let Shape::Segment(point, _) | Shape::Circle { centre: point, .. } = shape {
            cut.points.push(point_at(place(point), shear));
        }
        return Ok(cut);
    };
    let polynomial = polynomial.sheared(shear.into());
    if matches!(shape, Shape::Polynomial(_) | Shape::Clipped { .. }) {
        for parts in analyser.components(&polynomial.clone().into(), control)? {
            match shape {
                Shape::Clipped { min, max, .. } => clip(&parts, min, max, &mut cut, control)?,
                _ => whole(&parts, shear, &mut cut),
            }
        }
        return Ok(cut);
    }
    let parts = analyser.parts(&polynomial.clone().into(), control)?;
    match (shape, &parts.curve) {
        (Shape::Segment(a, b), _) => straight(&parts, [place(a), place(b)], [true, true], shear, &mut cut, control)?,
        (Shape::Ray(a, b), _) => straight(&parts, [place(a), place(b)], [true, false], shear, &mut cut, control)?,
        (Shape::Line(a, b), _) => straight(&parts, [place(a), place(b)], [false, false], shear, &mut cut, control)?,
        (Shape::Circle { .. }, Some(curve)) => {
            for (half, branch) in Branch::all(curve).into_iter().enumerate() {
                add(&mut cut, [AlgebraicArc::whole(branch)], half == 0);
            }
        }
        (Shape::CircularArc { from, to, clockwise, .. }, Some(curve)) => {
            let ends = if *clockwise { [place(to), place(from)] } else { [place(from), place(to)] };
            // Counter-clockwise runs along the upper half from its right end, where f_x > 0, to its left end.
            let upper = |end: &Place<K::Integer>, leaving: Sign| match polynomial.derivative().sign_at(&end[0], &end[1])
            {
                Sign::Zero => polynomial.derivative_x().sign_at(&end[0], &end[1]) == leaving,
                sign => sign == Sign::Positive,
            };
            let halves = [upper(&ends[0], Sign::Positive), upper(&ends[1], Sign::Negative)];
            round(curve, ends.map(|end| point_at(end, shear)), halves, *clockwise, &mut cut, control)?;
        }
        (Shape::Root { index, from, to, .. }, Some(curve)) => {
            let [from, to] = [from, to].map(|x| Abscissa::from_rational(x.clone()));
            let choose = |gap: usize| (*index < curve.arcs[gap]).then_some(*index);
            add(&mut cut, trace(curve, [Stop::X(&from), Stop::X(&to)], |slab| Ok(choose(slab.gap)), control)?, true);
        }
        (Shape::Root { .. }, None) => {}
        _ => whole(&parts, shear, &mut cut),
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

/// A piece of the line through two points, which stops at each of them or runs on.
fn straight<K: Kernel>(
    parts: &Parts<K>,
    mut through: [Place<K::Integer>; 2],
    mut stops: [bool; 2],
    shear: i32,
    cut: &mut Cut<K>,
    control: &Control,
) -> Result<()> {
    let forward = through[0] < through[1];
    if !forward {
        through.reverse();
        stops.reverse();
    }
    let [a, b] = through.map(|place| point_at::<K>(place, shear));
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
