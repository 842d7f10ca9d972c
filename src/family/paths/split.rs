//! Cutting curves into arcs.

use std::cmp::Ordering;
use std::sync::Arc;

use smallvec::SmallVec;

use super::curved::{weak_sign, zeros_at_ends};
use super::exact::{reals, roots_between};
use super::float::{FloatCurve, Term, roots};
use super::model::{Bend, Carrier, PathArc, PathPoint, Recipe, Window};
use crate::arrangement::Direction;
use crate::family::conic::Conic;
use crate::family::curve::Weighted;
use crate::number::{Bounds, Dyadic, Filter, Integer, Rational, Sign};
use crate::real::{AlgebraicReal, Kernel};
use crate::{Control, Result};

/// The control points of a curve.
pub(crate) type Controls<K> = SmallVec<[PathPoint<K>; 4]>;

/// A point where a curve is cut, with bounds on its parameter and a guess at it.
type Cut<K> = (PathPoint<K>, Bounds, f64);

/// Gives the arcs of curves to a function, each with the direction of its curve, in the order of the parameter.
pub(crate) struct Splitter<'a, Sink> {
    pub sink: Sink,
    pub control: &'a Control,
}

/// The signs of the steps from each control point to the next along an axis.
fn steps<K: Kernel>(controls: &[PathPoint<K>], axis: usize) -> SmallVec<[Sign; 4]> {
    let step = |pair: &[PathPoint<K>]| {
        let exactly = || pair[1].rationals()[axis].cmp(&pair[0].rationals()[axis]);
        Sign::from(pair[1].bounds(axis).compare(pair[0].bounds(axis)).unwrap_or_else(exactly))
    };
    controls.windows(2).map(step).collect()
}

/// The points strictly between the ends where the derivative of a coordinate vanishes. `signs` are its [`steps`].
fn turns<K: Kernel>(carrier: &Arc<Carrier<K>>, axis: usize, signs: &[Sign], control: &Control) -> Result<Vec<Cut<K>>> {
    if weak_sign(signs).is_some() {
        return Ok(Vec::new());
    }
    let curve = &carrier.floats;
    if axis == 0 && carrier.weights.is_none() && curve.is_filtered() {
        // The steps are the derivative's coefficients. Each is within 4u·M of the true one, far less than the noise.
        let term = |pair: &[PathPoint<K>]| -> Term { [pair[1].at[0] - pair[0].at[0], curve.noise] };
        let terms: SmallVec<[Term; 4]> = carrier.controls.windows(2).map(term).collect();
        let cut = |t: Bounds| {
            let recipe = Recipe::Turn(carrier.clone(), t);
            (PathPoint::of_recipe(curve.at(t.middle()), carrier.bounds_over(t), recipe), t, t.middle())
        };
        if let Some(found) = roots(&terms, zeros_at_ends(signs), [0.0, 1.0]) {
            return Ok(found.into_iter().map(cut).collect());
        }
    }
    let (slope, whole) =
        (carrier.parametric(control)?.0[axis].speed().into_top_part(), reals::<K>(Bounds { lo: 0.0, hi: 1.0 })?);
    let cut = |t: K::Real| {
        // The bounds come from the nearest float, and so do not depend on how far the number has been refined.
        let guess = t.to_f64(control)?;
        Ok((carrier.point_at(t, control)?, Bounds { lo: guess.next_down(), hi: guess.next_up() }, guess))
    };
    roots_between::<K>(&slope, &whole, control)?.into_iter().map(cut).collect()
}

/// The two halves of a rational Bézier curve.
fn halved<I: Integer>(mut controls: Vec<Weighted<I>>) -> [Vec<Weighted<I>>; 2] {
    let (half, mut first) = (Rational::from(Dyadic::power_of_two(-1)), Vec::with_capacity(controls.len()));
    for count in (0..controls.len()).rev() {
        first.push(controls[0].clone());
        for at in 0..count {
            controls[at] = [0, 1, 2].map(|entry| &(&controls[at][entry] + &controls[at + 1][entry]) * &half);
        }
    }
    [first, controls]
}

impl<Sink> Splitter<'_, Sink> {
    /// A segment between two rational points, unless they are one.
    pub fn segment<K: Kernel>(&mut self, from: PathPoint<K>, to: PathPoint<K>) -> Result<()>
    where
        Sink: FnMut(PathArc<K>, Direction),
    {
        match from.compare(&to, 2, self.control)? {
            Ordering::Equal => {}
            Ordering::Less => (self.sink)(PathArc::segment([from, to]), Direction::Forward),
            Ordering::Greater => (self.sink)(PathArc::segment([to, from]), Direction::Backward),
        }
        Ok(())
    }

    /// A Bézier curve with rational control points, unless they are all one.
    pub fn bezier<K: Kernel>(&mut self, controls: Controls<K>) -> Result<()>
    where
        Sink: FnMut(PathArc<K>, Direction),
    {
        match &controls[..] {
            [from, to] => self.segment(from.clone(), to.clone()),
            _ => self.carrier(controls, None, Window::WHOLE),
        }
    }

    /// An arc of an ellipse, whose parameter goes evenly with its angle through `range`.
    pub fn conic<K: Kernel>(&mut self, conic: &Conic<K::Integer>, range: [f64; 2]) -> Result<()>
    where
        Sink: FnMut(PathArc<K>, Direction),
    {
        for (part, shares) in conic.parts() {
            let range = shares.map(|share| (1.0 - share) * range[0] + share * range[1]);
            let round = Some([part.pace().to_f64(), part.reach.to_f64()]);
            self.weighted(&part.controls(), Window { range, round })?;
        }
        Ok(())
    }

    /// A rational Bézier curve whose denominator is positive from 0 to 1. It is halved until its
    /// weights are positive and of like size, so that floats can follow its parameter.
    pub fn rational<K: Kernel>(&mut self, controls: &[Weighted<K::Integer>]) -> Result<()>
    where
        Sink: FnMut(PathArc<K>, Direction),
    {
        let mut pending = vec![(controls.to_vec(), [0.0_f64, 1.0])];
        while let Some((controls, range @ [lo, hi])) = pending.pop() {
            self.control.check()?;
            let weights = || controls.iter().map(|[_, _, weight]| weight);
            let reach = weights().min().map(|least| least * &Rational::from_i64(1024));
            if weights().all(|weight| Some(weight) <= reach.as_ref()) {
                self.weighted(&controls, Window { range, round: None })?;
            } else {
                let [first, second] = halved(controls);
                pending.extend([(second, [lo.midpoint(hi), hi]), (first, [lo, lo.midpoint(hi)])]);
            }
        }
        Ok(())
    }

    /// A rational Bézier curve with positive weights.
    fn weighted<K: Kernel>(&mut self, controls: &[Weighted<K::Integer>], window: Window) -> Result<()>
    where
        Sink: FnMut(PathArc<K>, Direction),
    {
        let point =
            |[x, y, weight]: &Weighted<_>| Ok(PathPoint::of_rationals([x.divided_by(weight)?, y.divided_by(weight)?]));
        let greatest = controls.iter().map(|[_, _, weight]| weight).max().expect("a curve has a control point");
        let weights = controls.iter().map(|[_, _, weight]| weight.divided_by(greatest)).collect::<Result<_>>()?;
        self.carrier(controls.iter().map(point).collect::<Result<_>>()?, Some(weights), window)
    }

    fn carrier<K: Kernel>(
        &mut self,
        controls: Controls<K>,
        weights: Option<Box<[Rational<K::Integer>]>>,
        window: Window,
    ) -> Result<()>
    where
        Sink: FnMut(PathArc<K>, Direction),
    {
        let (first, last) = (controls[0].clone(), controls[controls.len() - 1].clone());
        let stalls = [
            controls[1..].iter().take_while(|point| point.is(&first)).count(),
            controls.iter().rev().skip(1).take_while(|point| point.is(&last)).count(),
        ];
        if stalls[0] + 1 == controls.len() {
            return Ok(());
        }
        let rounded = weights.as_ref().map(|weights| Vec::from_iter(weights.iter().map(Rational::to_f64)));
        let mut floats = FloatCurve::new(controls.iter().map(|point| point.at), rounded.as_deref(), stalls);
        if !K::Filter::ACTIVE {
            floats.noise = f64::INFINITY;
        }
        let across = steps(&controls, 0);
        let is_vertical = weak_sign(&across) == Some(Sign::Zero);
        let signs = if is_vertical { steps(&controls, 1) } else { across };
        let heights = controls.iter().map(|point| point.bounds(1)).fold(first.bounds(1), Bounds::join);
        let (parametric, implicit) = Default::default();
        let doubles = Default::default();
        let carrier = Arc::new(Carrier { controls, weights, floats, window, parametric, implicit, doubles });

        let turns = turns(&carrier, usize::from(is_vertical), &signs, self.control)?;
        let is_whole = turns.is_empty();
        let mut from: Cut<K> = (first, Bounds::exact(0.0), 0.0);
        for to in turns.into_iter().chain([(last, Bounds::exact(1.0), 1.0)]) {
            let is_rising = from.0.compare(&to.0, 2, self.control)?.is_lt();
            let around = || carrier.bounds_over(Bounds { lo: from.1.lo, hi: to.1.hi })[1];
            let bend = Bend {
                carrier: carrier.clone(),
                range: [from.1, to.1],
                cuts: [from.2, to.2],
                is_rising,
                is_vertical,
                heights: if is_whole { heights } else { heights.meet(around()) },
                recent: Default::default(),
            };
            let ends = if is_rising { [from.0, to.0.clone()] } else { [to.0.clone(), from.0] };
            let direction = if is_rising { Direction::Forward } else { Direction::Backward };
            (self.sink)(PathArc { ends, bend: Some(Arc::new(bend)) }, direction);
            from = to;
        }
        Ok(())
    }
}
