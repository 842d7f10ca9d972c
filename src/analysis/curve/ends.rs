//! How the arcs of a curve end over an event.

/// How the arcs on one side of an event end there, from below.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ends {
    /// Arcs that run to y = −∞.
    pub(crate) down: usize,
    /// Arcs that run into each point of the fibre.
    pub(crate) points: Vec<usize>,
    /// Arcs that run to y = +∞.
    pub(crate) up: usize,
}

/// Where one arc ends over an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Down,
    Point(usize),
    Up,
}

impl Ends {
    pub(crate) fn limit(&self, arc: usize) -> Limit {
        let Some(mut rest) = arc.checked_sub(self.down) else { return Limit::Down };
        for (point, &count) in self.points.iter().enumerate() {
            if rest < count {
                return Limit::Point(point);
            }
            rest -= count;
        }
        Limit::Up
    }

    /// The lowest arc that ends in a point.
    pub(crate) fn first_arc(&self, point: usize) -> usize {
        self.down + self.points[..point].iter().sum::<usize>()
    }
}
