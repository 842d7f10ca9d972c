//! The nearest floats to a point, by Newton steps in interval arithmetic.
//!
//! The point p is known to lie in a box and on a curve f. For any c in the box, f(c) + ∇f(ξ)·(p − c) = 0 with ξ in the
//! box, by the mean value theorem. Only f(c) cancels, so only it needs twice the precision. Rounding is monotone, so
//! if both ends of the interval for p round to one float, p does too.

use super::{Bounds, Double, Dyadic, Filter, Integer, Interval};

/// What a Newton step asks of a curve f = 0.
pub(crate) trait Equation<F> {
    /// The value at a point, at about twice the precision of a float.
    fn closely_at(&self, point: [f64; 2]) -> F;
    /// The derivatives by x and by y on a box.
    fn gradient(&self, x: Bounds, y: Bounds) -> [F; 2];
}

/// The circle or line a·(x² + y²) + b·x + c·y + d = 0.
pub(crate) struct Round([Double; 4]);

impl Round {
    pub(crate) fn new<I: Integer>(terms: [&I; 4]) -> Self {
        let exponent = -(terms[..3].iter().map(|term| term.bit_length()).fold(0, u64::max) as i64);
        Self(terms.map(|term| Double::new(&Dyadic::new(term.clone(), exponent))))
    }
}

impl<F: Filter> Equation<F> for Round {
    #[inline]
    fn closely_at(&self, [x, y]: [f64; 2]) -> F {
        let [a, b, c, d] = self.0;
        let [b, c] = if a.is_zero() { [b, c] } else { [a.times_plus(x, b), a.times_plus(y, c)] };
        F::from_bounds(b.times_plus(x, c.times_plus(y, d)).bounds())
    }

    #[inline]
    fn gradient(&self, x: Bounds, y: Bounds) -> [F; 2] {
        let term = |at: usize| F::from_bounds(self.0[at].bounds());
        if self.0[0].is_zero() {
            return [term(1), term(2)];
        }
        let twice = term(0) + term(0);
        [twice * F::from_bounds(x) + term(1), twice * F::from_bounds(y) + term(2)]
    }
}

/// A box around a point, and the nearest float to each coordinate once it is certain.
pub(crate) struct Nearest {
    around: [Bounds; 2],
    pub(crate) floats: [Option<f64>; 2],
}

impl Nearest {
    pub(crate) fn new(around: [Bounds; 2]) -> Self {
        Self { around, floats: around.map(|side| (side.lo == side.hi).then_some(side.lo + 0.0)) }
    }

    /// Each step squares the width of the box, so further ones would not help.
    fn iterate(&mut self, step: impl Fn([f64; 2], [Bounds; 2]) -> [Bounds; 2]) {
        for _ in 0..3 {
            if !self.floats.contains(&None) || !self.around.iter().all(|side| side.is_finite()) {
                return;
            }
            let centre = self.around.map(Bounds::middle);
            for (axis, offset) in step(centre, self.around).into_iter().enumerate() {
                let (lo, hi) = (centre[axis] + offset.lo, centre[axis] + offset.hi);
                self.around[axis] = self.around[axis].meet(Bounds { lo: lo.next_down(), hi: hi.next_up() });
                self.floats[axis] = self.floats[axis].or((lo == hi).then_some(lo + 0.0));
            }
        }
    }

    /// For a point on two curves. It succeeds where they cross.
    pub(crate) fn on_both<F: Filter>(&mut self, forms: [&impl Equation<F>; 2]) {
        self.iterate(|centre, [x, y]| {
            let [f, g] = forms.map(|form| form.closely_at(centre));
            let [[f_x, f_y], [g_x, g_y]] = forms.map(|form| form.gradient(x, y));
            let determinant = f_x * g_y - f_y * g_x;
            [f_y * g - g_y * f, g_x * f - f_x * g].map(|numerator| (numerator / determinant).bounds())
        });
    }

    /// For a point on a curve whose x is in a narrow interval. It succeeds where the curve is a graph.
    pub(crate) fn over<I: Integer, F: Filter>(&mut self, form: &impl Equation<F>, abscissa: &Interval<I>) {
        self.iterate(|centre, [x, y]| {
            let Some(start) = Dyadic::from_f64(centre[0]) else { return [Bounds::UNKNOWN; 2] };
            let across = Interval { lo: &abscissa.lo - &start, hi: &abscissa.hi - &start }.bounds();
            let [f_x, f_y] = form.gradient(x, y);
            [across, (-(form.closely_at(centre) + f_x * F::from_bounds(across)) / f_y).bounds()]
        });
    }
}
