//! A triangle mesh of the part of a surface in a box.
//!
//! A grid, the curves over which the surface has the grid's heights, and a vertical line through each turning point
//! cut the plane into small x-monotone faces. That finer arrangement is lifted exactly, like the first. Each lifted cell
//! gets one vertex, and each sheet is a fan from its own to those of its boundary. Only the positions are rounded.

mod extent;
mod grid;
mod weave;

use self::extent::extent;
pub(crate) use self::extent::{Extent, Frame};
use self::grid::columns;
pub(crate) use self::grid::subdivide;
pub(crate) use self::weave::Facing;
use self::weave::{Selection, weave};
use super::fibre::Slot;
use super::lift::Lift;
use super::single::Surface;
use crate::number::{Integer, IntoRational, Point3, Rational};
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// What [`Surface::mesh`] or [`Set::mesh`](crate::set::Set::mesh) covers, and how finely.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeshOptions {
    /// The lowest and the highest corner of the box. By default it holds a bounded surface whole, and of any other a
    /// part of each component and all that lies over a vertex.
    pub corners: Option<[Point3; 2]>,
    /// The number of steps along each axis, from 1 to 1024. Default 16.
    pub resolution: u32,
}

impl Default for MeshOptions {
    fn default() -> Self {
        Self { corners: None, resolution: 16 }
    }
}

impl MeshOptions {
    /// Fails unless the box has a volume and the resolution is in range.
    pub fn check(&self) -> Result<()> {
        if !(1..=1024).contains(&self.resolution) {
            return Err(Error::invalid("the resolution must be from 1 to 1024"));
        }
        let is_range = |(lo, hi): (f64, f64)| lo.is_finite() && hi.is_finite() && lo < hi;
        match self.corners {
            Some([lo, hi]) if ![(lo.x, hi.x), (lo.y, hi.y), (lo.z, hi.z)].into_iter().all(is_range) => {
                Err(Error::invalid("the box needs a finite minimum below a finite maximum on each axis"))
            }
            _ => Ok(()),
        }
    }

    /// The box, if one is given, after a [check](Self::check).
    pub(crate) fn extent<I: Integer>(&self) -> Result<Option<Extent<I>>> {
        self.check()?;
        let range = |lo: f64, hi: f64| Ok::<_, Error>([lo.into_rational()?, hi.into_rational()?]);
        let Some([lo, hi]) = self.corners else { return Ok(None) };
        Ok(Some([range(lo.x, hi.x)?, range(lo.y, hi.y)?, range(lo.z, hi.z)?]))
    }
}

/// Triangles, segments and points with the topology of a surface within a box. All refer to `vertices` by index.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(::serde::Serialize, ::serde::Deserialize))]
#[non_exhaustive]
pub struct Mesh {
    /// Points of the surface, rounded.
    pub vertices: Vec<Point3>,
    /// Counter-clockwise from above on the first, third, … sheet from the top, and from below on the others. So those
    /// of a smooth closed surface face outwards.
    pub triangles: Vec<[usize; 3]>,
    /// Pieces of curves that no triangle borders.
    pub segments: Vec<[usize; 2]>,
    /// Points that nothing else reaches.
    pub points: Vec<usize>,
}

impl<K: Kernel> Surface<K> {
    /// A mesh that is glued as the cells are, so that singular points, bare curves and tiny components survive at any
    /// resolution.
    ///
    /// ```
    /// use zeroset::{Control, surface::{MeshOptions, Surface}};
    ///
    /// let (mut options, control) = (MeshOptions::default(), Control::new());
    /// options.resolution = 2;
    /// let ring: Surface = Surface::new(&"(x^2 + y^2 - 1)^2 + z^2".parse()?, &control)?;
    /// let mesh = ring.mesh(&options, &control)?;
    /// assert!(mesh.triangles.is_empty() && mesh.segments.len() == mesh.vertices.len());
    /// # Ok::<(), zeroset::Error>(())
    /// ```
    #[inline(never)]
    pub fn mesh(&self, options: &MeshOptions, control: &Control) -> Result<Mesh> {
        let extent = options.extent()?.map_or_else(|| extent(self, control), Ok)?;
        let lift = &subdivide(&self.lift, &extent, options.resolution, control)?;
        let select = |cell: usize, slot: Slot| {
            let stack = lift.stack(cell);
            let facing = if (stack.top() - slot) % 4 == 0 { Facing::Backward } else { Facing::Forward };
            (stack.is_vertical || slot % 2 == 1).then_some(facing)
        };
        mesh_of(lift, &select, &extent, control)
    }
}

/// The mesh of some cells of a lift that was [subdivided](subdivide) for this box.
pub(crate) fn mesh_of<K: Kernel>(
    lift: &Lift<K>,
    select: Selection<'_>,
    extent: &Extent<K::Integer>,
    control: &Control,
) -> Result<Mesh> {
    Ok(weave(lift, select, columns(lift, extent, control)?, extent[2].each_ref().map(Rational::to_f64)))
}
