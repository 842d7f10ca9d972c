//! Where the lifts of an edge or a face end over a vertex that has a finite fibre (section 4.2).
//!
//! Rational levels separate the points of the fibre. Over a small box around the vertex the surface stays off them, so
//! a lift that is followed from inside the box ends in the point of its bucket, or at infinity.

use std::sync::{Arc, OnceLock};

use super::slice::Crossing;
use crate::analysis::{Abscissa, Point, Topology, quiet_interval};
use crate::arrangement::{HalfEdge, Side};
use crate::family::{Algebraic, point_over};
use crate::lazy::once;
use crate::number::{BigBall, Dyadic, Interval, Rational, Sign};
use crate::real::{FieldPoly2, Kernel};
use crate::surface::fibre::{Roots, Slot, buckets, section};
use crate::{Control, Result};

/// The levels, and the precision of a box over which the surface stays off them.
type Buckets<I> = (Vec<Rational<I>>, i64);

/// A vertex, and the ways to it.
pub(super) struct Approach<'a, K: Kernel> {
    roots: &'a Roots<K>,
    buckets: OnceLock<Buckets<K::Integer>>,
    control: &'a Control,
}

impl<'a, K: Kernel> Approach<'a, K> {
    pub fn new(roots: &'a Roots<K>, control: &'a Control) -> Self {
        Self { roots, buckets: OnceLock::new(), control }
    }

    /// Where `count` sections end, if counting tells: at full degree each simple root takes one, which leaves the rest
    /// to a lone multiple root.
    fn by_counting(&self, count: usize) -> Result<Option<Vec<Slot>>> {
        let real = self.roots.degrees.real;
        if !self.roots.has_full_degree() && count > 0 {
            return Ok(None);
        }
        let mut multiple = Vec::new();
        for index in (0..real).filter(|_| count > 0) {
            multiple.extend((self.roots.multiplicity(index, self.control)? > 1).then_some(index));
        }
        let target = |lift: usize| match multiple.first() {
            Some(&root) if lift >= root => root.max((lift + real).saturating_sub(count)),
            _ => lift,
        };
        Ok((multiple.len() < 2).then(|| (0..count).map(|lift| section(target(lift))).collect()))
    }

    /// Intervals that hold the vertex strictly inside, and reach at most 3·2^−`precision` from it.
    fn around(&self, precision: i64) -> Result<[Interval<K::Integer>; 2]> {
        let step = Dyadic::power_of_two(-precision);
        let widen = |Interval { lo, hi }: Interval<K::Integer>| Interval {
            lo: &lo.floor(-precision) - &step,
            hi: &hi.ceil(-precision) + &step,
        };
        Ok(self.roots.base.enclose(precision, self.control)?.map(widen))
    }

    fn buckets(&self) -> Result<&Buckets<K::Integer>> {
        once(&self.buckets, || {
            let levels: Vec<Rational<K::Integer>> =
                self.roots.separators(self.control)?.into_iter().map(Into::into).collect();
            let curves: Vec<FieldPoly2<K::Integer>> =
                levels.iter().map(|level| self.roots.equation.exact.cut(2, level)).collect();
            let mut precision = 4;
            loop {
                self.control.check()?;
                let [x, y] = self.around(precision)?.each_ref().map(BigBall::from_interval);
                if curves.iter().all(|curve| curve.on_balls(&x, &y, 64 + 2 * precision as u64).is_nonzero()) {
                    // Every box of two more bits reaches less far than this one does at least.
                    return Ok((levels, precision + 2));
                }
                precision += 2 + precision / 4;
            }
        })
    }

    /// The first of ever smaller boxes within the buckets' that `attempt` can use. The caller knows why there is one.
    fn shrinking<T>(&self, attempt: impl Fn([Interval<K::Integer>; 2]) -> Result<Option<T>>) -> Result<T> {
        let mut precision = self.buckets()?.1;
        loop {
            self.control.check()?;
            if let Some(found) = attempt(self.around(precision)?)? {
                return Ok(found);
            }
            precision += 1 + precision / 4;
        }
    }

    /// A point of an edge, from which it stays within the box all the way to its origin, the vertex.
    fn near(&self, half: HalfEdge<'_, Algebraic<K>>) -> Result<Point<K>> {
        let (control, x, forward) = (self.control, self.roots.base.x(), half.is_forward());
        let far = half.edge().end(if forward { Side::Finish } else { Side::Start });
        let outward = |Interval { lo, hi }: Interval<K::Integer>| if forward { hi } else { lo };
        let beyond = if forward { std::cmp::Ordering::Greater } else { std::cmp::Ordering::Less };
        self.shrinking(|[across, up]| {
            let Some(branch) = half.edge().arc().branch() else {
                let y = outward(up).into();
                let is_inside = far.finite().map_or(Ok(beyond), |far| far.compare_y(&y, control))? == beyond;
                return Ok(is_inside.then(|| Point::level(x.clone(), y, 0)));
            };
            let (curve, heights) = (&branch.curve.form.exact, [up.lo, up.hi]);
            for y in &heights {
                if x.sign_at(&curve.at_y(&y.clone().into()), control)? == Sign::Zero {
                    return Ok(None);
                }
            }
            let quiet = quiet_interval(curve, x, &heights, [&across.lo, &across.hi], control)?;
            let near = Abscissa::from_rational(outward(quiet).into());
            let is_inside = far.abscissa().map_or(Ok(beyond), |far| far.x().compare(&near, control))? == beyond;
            is_inside.then(|| point_over(branch, &near, control)).transpose()
        })
    }

    /// Where the `count` sections over an edge of a fold end.
    pub fn along(&self, half: HalfEdge<'_, Algebraic<K>>, count: usize) -> Result<Vec<Slot>> {
        if let Some(limits) = self.by_counting(count)? {
            return Ok(limits);
        }
        let is_vertical = half.edge().arc().branch().is_none();
        Crossing::new(&self.roots.equation, &self.near(half)?, is_vertical, self.control)?
            .buckets(&self.buckets()?.0, self.control)
    }

    /// Where the `count` sheets end around a vertex that no edge of a fold reaches. Those edges lie on `curves`.
    pub fn around_alone(&self, count: usize, curves: &[Arc<Topology<K>>]) -> Result<Vec<Slot>> {
        if let Some(limits) = self.by_counting(count)? {
            return Ok(limits);
        }
        let (control, base) = (self.control, &self.roots.base);
        let mut fibres = Vec::new();
        for curve in curves {
            let is_on = base.sign_at(&curve.form.exact, control)? == Sign::Zero;
            fibres.push((curve.fibre(base.x(), curve.locate(base.x(), control)?, control)?, usize::from(is_on)));
        }
        // The way from the top of the box down to the vertex is free if the box holds no other point of a curve.
        let above = self.shrinking(|[_, up]| {
            for (fibre, own) in &fibres {
                if fibre.count_below(&up.hi, control)? - fibre.count_below(&up.lo, control)? != *own {
                    return Ok(None);
                }
            }
            let above = Point::level(base.x().clone(), up.hi.into(), 0);
            let degrees = self.roots.equation.degrees(&above, 0, control)?;
            Ok((degrees == self.roots.equation.regular(count))
                .then(|| Roots::new(&self.roots.equation, above, degrees)))
        })?;
        buckets(count, &self.buckets()?.0, |index, level| above.compare(index, level, control))
    }
}
