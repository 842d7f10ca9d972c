//! The nearest floats to a point, by Newton steps in interval arithmetic.
//!
//! The point p is known to lie in a box and on a curve f. For any c in the box, f(c) + ∇f(ξ)·(p − c) = 0 with ξ in the
//! box, by the mean value theorem. Only f(c) cancels, so only it needs twice the precision. Rounding is monotone, so
//! if both ends of the interval for p round to one float, p does too.

use crate::analysis::projection::Form;
use crate::number::{Bounds, Dyadic, Filter, Interval};
use crate::real::Kernel;

/// A box around a point, and the nearest float to each coordinate once it is certain.
pub(super) struct Nearest {
    around: [Bounds; 2],
    pub(super) floats: [Option<f64>; 2],
}

impl Nearest {
    pub(super) fn new(around: [Bounds; 2]) -> Self {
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
    pub(super) fn on_both<K: Kernel>(&mut self, forms: [&Form<K>; 2]) {
        self.iterate(|centre, [x, y]| {
            let [f, g] = forms.map(|form| form.closely_at(centre));
            let [[f_x, f_y], [g_x, g_y]] = forms.map(|form| form.gradient(x, y));
            let determinant = f_x * g_y - f_y * g_x;
            [f_y * g - g_y * f, g_x * f - f_x * g].map(|numerator| (numerator / determinant).bounds())
        });
    }

    /// For a point on a curve whose x is in a narrow interval. It succeeds where the curve is a graph.
    pub(super) fn over<K: Kernel>(&mut self, form: &Form<K>, abscissa: &Interval<K::Integer>) {
        self.iterate(|centre, [x, y]| {
            let Some(start) = Dyadic::from_f64(centre[0]) else { return [Bounds::UNKNOWN; 2] };
            let across = Interval { lo: &abscissa.lo - &start, hi: &abscissa.hi - &start }.bounds();
            let [f_x, f_y] = form.gradient(x, y);
            [across, (-(form.closely_at(centre) + f_x * K::Filter::from_bounds(across)) / f_y).bounds()]
        });
    }
}
