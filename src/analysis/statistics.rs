//! The three analyses, and the tally of their work.

/// How curves and pairs of curves are analysed. All three give the same topology.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Certified floating point first, subresultants where the input is degenerate. Takes any input, in its own
    /// coordinates, and is the fastest.
    #[default]
    Auto,
    /// Wolpert's Jacobi curves. For curves without a real singular point; may shear.
    Jacobi,
    /// The analysis of Caravantes and Gonzalez-Vega, with fibres at rational x only; may shear.
    Rational,
}

/// How one event was settled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settled {
    pub(crate) method: Method,
    /// Whether the floating-point filter sufficed.
    pub(crate) filtered: bool,
    /// The k of the Jacobi curve h_k that was used; 0 for none.
    pub(crate) jacobi_order: u32,
}

impl Settled {
    pub(crate) fn by_default(filtered: bool) -> Self {
        Self { method: Method::Auto, filtered, jacobi_order: 0 }
    }
}

/// What the analyses did. An *event* is a real root of the resultant of a curve with its derivative by y, or of two
/// curves. The counts do not depend on the number of threads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Events settled by the default analysis.
    pub default_events: u64,
    /// Events settled by the Jacobi method, or by Jacobi curves within the default analysis.
    pub jacobi_events: u64,
    /// Events settled by the rational analysis.
    pub rational_events: u64,
    /// Of all those, the ones for which the floating-point filter sufficed.
    pub filtered_events: u64,
    /// The highest k of a Jacobi curve h_k that located a contact; 0 for none.
    pub highest_jacobi_order: u32,
    /// The v of the shear that the sweep ran in: its point (x, y) is the input's (x + v·y, y).
    pub shear: i64,
}

impl Statistics {
    pub(crate) fn count(&mut self, settled: Settled) {
        *match settled.method {
            Method::Auto => &mut self.default_events,
            Method::Jacobi => &mut self.jacobi_events,
            Method::Rational => &mut self.rational_events,
        } += 1;
        self.filtered_events += u64::from(settled.filtered);
        self.highest_jacobi_order = self.highest_jacobi_order.max(settled.jacobi_order);
    }
}
