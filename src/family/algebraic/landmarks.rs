//! The points of arcs that a picture should hold: extrema, intercepts, and where a curve bends.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Algebraic;
use super::arc::x_of;
use super::predicates::point_over;
use crate::analysis::{Abscissa, Form, Position, Projection, Topology};
use crate::arrangement::{Landmark, LandmarkKind, Stretch};
use crate::number::{BigBall, Bounds, Interval, Point2, Ring};
use crate::real::{FieldPoly2, Kernel};
use crate::{Control, Result};

/// Bends are sought while the degree in y times the total degree is at most this. Their resultants are larger than the
/// curve's own, and a curve of a higher degree has events enough to tell its scale.
const MOST_FOR_BENDS: usize = 40;

/// Curves that meet a curve in its landmarks. All are in the coordinates of the analysis.
fn conditions<K: Kernel>(curve: &Topology<K>) -> Vec<(LandmarkKind, FieldPoly2<K::Integer>)> {
    let (f, shear) = (&curve.form.exact, FieldPoly2::from_i64(curve.shear.into()));
    let (f_x, f_y) = (f.derivative_x(), f.derivative());
    let input_f_y = &f_y - &(&shear * &f_x);
    let mut all = vec![
        (LandmarkKind::Turn, f_x.clone()),
        (LandmarkKind::Intercept(0), FieldPoly2::<K::Integer>::x() + shear * FieldPoly2::<K::Integer>::y()),
        (LandmarkKind::Intercept(1), FieldPoly2::<K::Integer>::y()),
    ];
    // Without a shear the vertical tangents are vertices.
    all.extend((curve.shear != 0).then(|| (LandmarkKind::Turn, input_f_y.clone())));
    if curve.form.degree() * curve.form.total_degree <= MOST_FOR_BENDS {
        let [f_xx, f_xy, f_yy] = [f_x.derivative_x(), f_x.derivative(), f_y.derivative()];
        let curvature = &f_y * &(&f_xx * &f_y - &f_xy * &f_x) + &f_x * &(&f_yy * &f_x - &f_xy * &f_y);
        all.extend([curvature, &f_x + &input_f_y, &f_x - &input_f_y].map(|bend| (LandmarkKind::Bend, bend)));
    }
    all.retain(|(_, condition)| condition.total_degree() > 0);
    all
}

/// Whether a polynomial in the input's coordinates may vanish between the floats next to a point. That is as good as a
/// zero for a picture, and unlike the intervals that a point carries it does not depend on what was computed before.
fn may_vanish<K: Kernel>(polynomial: &FieldPoly2<K::Integer>, at: Point2) -> bool {
    let around = |value: f64| Interval::from_bounds(Bounds { lo: value.next_down(), hi: value.next_up() });
    around(at.x).zip(around(at.y)).is_some_and(|(x, y)| {
        !polynomial.on_balls(&BigBall::from_interval(&x), &BigBall::from_interval(&y), 128).is_nonzero()
    })
}

/// The landmarks of those `spans` whose places are `own`, which all lie on `curve`.
fn on_curve<K: Kernel>(
    curve: &Topology<K>,
    spans: &[Stretch<'_, Algebraic<K>>],
    own: &[usize],
    control: &Control,
) -> Result<Vec<Landmark>> {
    let mut found = Vec::new();
    for (kind, condition) in conditions(curve) {
        let abscissas: Vec<Abscissa<K>> = if kind == LandmarkKind::Turn && curve.shear == 0 {
            curve.horizontal_events(control)?.to_vec()
        } else {
            let projection = Projection::new(curve.form.clone(), Arc::new(Form::new(condition.clone())));
            projection.abscissas(control)?.into_iter().map(|(x, _)| x).collect()
        };
        // A component on which the condition holds everywhere, such as a straight one, has no landmark of this kind.
        let everywhere = curve.form.exact.gcd(&condition, control)?;
        let [condition, everywhere] = [condition, everywhere].map(|it| it.sheared(-i64::from(curve.shear)));
        for &arc in own {
            let (Some(branch), [from, to]) = (spans[arc].0.branch(), spans[arc].1) else { continue };
            let place = |x: &Abscissa<K>| Position::search(&abscissas, |other| x.compare(other, control));
            let first = x_of(from).map(place).transpose()?.map_or(0, Position::right);
            let last = x_of(to).map(place).transpose()?.map_or(abscissas.len(), Position::left);
            for x in &abscissas[first..last] {
                control.check()?;
                let at = point_over(branch, x, control)?.approximate(control)?;
                if may_vanish::<K>(&condition, at) && !may_vanish::<K>(&everywhere, at) {
                    found.push(Landmark { arc, at, kind });
                }
            }
        }
    }
    Ok(found)
}

/// The landmarks inside some arcs. Lines have none.
pub(super) fn landmarks<K: Kernel>(spans: &[Stretch<'_, Algebraic<K>>], control: &Control) -> Result<Vec<Landmark>> {
    let (mut curves, mut known) = (Vec::<(&Topology<K>, Vec<usize>)>::new(), FxHashMap::default());
    for (index, (arc, _)) in spans.iter().enumerate() {
        let Some(branch) = arc.branch().filter(|branch| branch.curve.form.total_degree > 1) else { continue };
        let place = *known.entry(Arc::as_ptr(&branch.curve)).or_insert(curves.len());
        if place == curves.len() {
            curves.push((&branch.curve, Vec::new()));
        }
        curves[place].1.push(index);
    }
    let each = curves.par_iter().map(|(curve, own)| on_curve(curve, spans, own, control));
    Ok(each.collect::<Result<Vec<_>>>()?.concat())
}
