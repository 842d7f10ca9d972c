//! The choices of how a result is written.

/// How much of a result is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// The counts alone.
    Summary,
    /// Also the lists, with coordinates as the nearest floats.
    #[default]
    Full,
    /// Also each coordinate as a polynomial and an isolating interval.
    Exact,
}

/// How roots, a set or a surface are written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutputFormat {
    /// How much of it.
    pub detail: Detail,
    /// Give each coordinate with this many digits after the point.
    pub digits: Option<u32>,
    /// What x, y and z are called, if not that. In the JSON, the keys of a point stay `x`, `y` and `z`.
    pub variables: Vec<String>,
}

pub(super) const AXES: [&str; 3] = ["x", "y", "z"];

impl OutputFormat {
    pub(super) fn names(&self, count: usize) -> Vec<&str> {
        (0..count).map(|axis| self.variables.get(axis).map_or(AXES[axis], String::as_str)).collect()
    }
}
