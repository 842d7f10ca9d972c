//! What a picture shows.

use crate::arrangement::view::FARTHEST;
use crate::number::Rect;
use crate::{Error, Result};

/// What a picture shows. The default is the curves and the vertices, in a view that suits them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The part of the plane to show. If its sides differ more than fourfold, x and y have different scales.
    ///
    /// The default holds the vertices, the extrema, the intercepts that are near, and enough of each branch to see its
    /// shape. A few far vertices that would shrink the rest to a dot are left out, and marked at the edge.
    pub view: Option<Rect>,
    /// Draw a grid, with numbers along it.
    pub axes: bool,
    /// List the curves by colour and name.
    pub legend: bool,
    /// Shade the faces, neighbours in different tints.
    pub faces: bool,
    /// Let y grow downwards, as it does in an SVG that was read. The default view then holds all, at one scale.
    pub y_down: bool,
    /// The names of the axes, if they are not x and y.
    pub variables: Vec<String>,
}

impl Picture {
    /// Fails unless the view, if there is one, has an inside and coordinates within ±10³⁰⁰.
    pub fn check(&self) -> Result<()> {
        let is_range = |low: f64, high: f64| -FARTHEST <= low && low < high && high <= FARTHEST;
        match self.view {
            Some(Rect { min, max }) if !is_range(min.x, max.x) || !is_range(min.y, max.y) => {
                Err(Error::invalid("a view needs XMIN < XMAX and YMIN < YMAX, all between -1e300 and 1e300"))
            }
            _ => Ok(()),
        }
    }
}
