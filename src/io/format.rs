//! The choices of how a result is written.

use super::Exact;
use crate::number::Integer;
use crate::real::{AlgebraicReal, Kernel};
use crate::surface::SpacePoint;
use crate::{Control, Result};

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
    /// Give exact values by their minimal polynomials at any degree, and not only where that is cheap.
    pub minimal: bool,
    /// What x, y and z are called, if not that. In the JSON, the keys of a point stay `x`, `y` and `z`.
    pub variables: Vec<String>,
}

pub(super) const AXES: [&str; 3] = ["x", "y", "z"];

impl OutputFormat {
    /// A number as a polynomial and an interval, if that much is asked for.
    pub(super) fn exact<I: Integer>(&self, value: &impl AlgebraicReal<I>, control: &Control) -> Result<Option<Exact>> {
        (self.detail == Detail::Exact).then(|| Exact::of(value, self.minimal, control)).transpose()
    }

    /// The same for the coordinates of a point.
    pub(super) fn exact_point<K: Kernel>(
        &self,
        point: &SpacePoint<K>,
        control: &Control,
    ) -> Result<Option<[Exact; 3]>> {
        if self.detail != Detail::Exact {
            return Ok(None);
        }
        let [x, y, z] = point.coordinates(control)?.map(|value| Exact::of(&value, self.minimal, control));
        Ok(Some([x?, y?, z?]))
    }

    pub(super) fn names(&self, count: usize) -> Vec<&str> {
        (0..count).map(|axis| self.variables.get(axis).map_or(AXES[axis], String::as_str)).collect()
    }
}
