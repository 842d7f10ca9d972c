//! A triangle mesh of the part of a surface in a box.
//!
//! A grid, the curves over which the surface has the grid's heights, and a vertical line through each turning point
//! cut the plane into small x-monotone faces. That finer arrangement is lifted exactly, like the first. Each lifted cell
//! gets one vertex, and each sheet is a fan from its own to those of its boundary. Only the positions are rounded. This
//! draft has the right topology, which the remesher keeps while it improves the triangles.

// Each uses only those before it.
mod model;

mod extent;
mod extremes;
mod grid;

mod weave;

mod facing;
mod finish;

pub(crate) use self::extent::Frame;
use self::extent::whole;
pub(crate) use self::extremes::extremes;
use self::facing::Sides;
pub(crate) use self::finish::{BITS, Draft, Effort, plane};
pub(crate) use self::grid::subdivide;
pub(crate) use self::model::Extent;
pub use self::model::{Mesh, MeshOptions};
pub(crate) use self::weave::Facing;
use super::fibre::Slot;
use super::lift::Space;
use super::progress::Meter;
use super::single::Surface;
use crate::arrangement::Partition;
use crate::number::Sign;
use crate::real::Kernel;
use crate::{Control, Error, Result};

/// The connected components of a mesh.
fn pieces(mesh: &Mesh) -> usize {
    let mut parts = Partition::new(mesh.vertices.len());
    let sides = mesh.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c]]);
    for [a, b] in sides.chain(mesh.segments.iter().copied()) {
        parts.unite(a as u32, b as u32);
    }
    parts.into_numbers().1
}

impl<K: Kernel> Surface<K> {
    /// A mesh that is glued as the cells are, so that singular points, bare curves and tiny components survive at any
    /// resolution. That of a smooth surface is checked exactly, and refined until it does not cut itself; if that would
    /// take too many triangles, it says that it [is tangled](Mesh::is_tangled).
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
        let (given, steps) = (options.extent()?, options.resolution);
        let (is_whole, is_smooth) = (given.is_none(), self.singularities(control)?.dimension.is_none());
        let extent = given.map_or_else(|| self.default_box(control), Ok)?;
        let draft = self.draft(&extent, options, BITS, control)?;
        if is_whole && pieces(&draft.mesh) < self.summary().components {
            return Err(Error::Unsupported("a component lies beyond the range of floats; give a box".into()));
        }
        let (mut mesh, mut is_knotted) =
            draft.finish(steps, if is_smooth { Effort::Hasty } else { Effort::Slight }, control)?;
        // A knot comes from how the grid happens to meet a ridge.
        for extra in [2, 5, 8, 12] {
            if is_knotted {
                let other = MeshOptions { resolution: steps + extra, ..options.clone() };
                (mesh, is_knotted) =
                    self.draft(&extent, &other, BITS, control)?.finish(steps, Effort::Hasty, control)?;
            }
        }
        if !mesh.is_tangled || draft.chart.lacks_floats() {
            return Ok(mesh);
        }
        // Sheets that floats cannot follow need a finer exact grid, and tiny components need more bits.
        let finer =
            MeshOptions { resolution: if steps <= 32 { (2 * steps).max(16) } else { steps }, ..options.clone() };
        let (second, _) = self.draft(&extent, &finer, 8 * BITS, control)?.finish(steps, Effort::Full, control)?;
        Ok(if second.is_tangled { mesh } else { second })
    }

    fn draft(&self, extent: &Extent<K::Integer>, options: &MeshOptions, bits: i64, control: &Control) -> Result<Draft> {
        let oriented = self.oriented(control)?;
        let Some(sphere) = options.sphere()? else {
            let lift = &subdivide(&self.lift, extent, options.resolution, control)?;
            let sides = Sides::new(lift, &oriented, control)?;
            let is_in = |cell: usize, slot: Slot| lift.stack(cell).is_vertical || slot % 2 == 1;
            let select = |cell: usize, slot: Slot| is_in(cell, slot).then(|| sides.facing(cell, slot));
            return Draft::new((lift, &select), (extent, options), bits, control);
        };
        let coarse = Space::<K>::of(vec![oriented.clone(), sphere], &Meter::new(control))?;
        let space = Space::new(subdivide(&coarse.lift, extent, options.resolution, control)?, control)?;
        let sides = Sides::new(&space.lift, &oriented, control)?;
        let select = |cell: usize, slot: Slot| {
            let signs = &space.rows[space.row_of[space.index(cell, slot)] as usize];
            (signs[0] == Sign::Zero && signs[1] != Sign::Positive).then(|| sides.facing(cell, slot))
        };
        Draft::new((&space.lift, &select), (extent, options), bits, control)
    }

    /// All of a bounded surface. Of any other the extremes, with so much around them that each component is one piece.
    fn default_box(&self, control: &Control) -> Result<Extent<K::Integer>> {
        let summary = self.summary();
        if summary.is_bounded {
            return whole(self, control);
        }
        let mut frame = Frame::roomy(&extremes(self, control)?);
        // The box holds a point of each component, so the count tells. This ends, since the part of a semi-algebraic set
        // in a large enough box is a deformation retract of it. Only floats may run out first.
        let coarse = MeshOptions { resolution: 1, ..MeshOptions::default() };
        while frame.can_grow()
            && pieces(&self.draft(&frame.extent(), &coarse, BITS, control)?.mesh) > summary.components
        {
            frame.grow();
        }
        Ok(frame.extent())
    }
}
