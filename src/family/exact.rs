//! Exact coordinates of points.

use crate::arrangement::Geometry;
use crate::real::Kernel;
use crate::{Control, Result};

/// A family that gives the coordinates of its points as algebraic reals. All built-in families do.
pub trait Coordinates: Geometry {
    /// The family's number types.
    type Kernel: Kernel<Integer = Self::Integer>;

    /// The exact x and y, in the input's coordinates.
    fn coordinates(&self, point: &Self::Point, control: &Control) -> Result<[<Self::Kernel as Kernel>::Real; 2]>;
}
