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
pub(crate) use self::finish::{BITS, Draft, plane};
pub(crate) use self::grid::subdivide;
pub(crate) use self::model::Extent;
pub use self::model::{Mesh, MeshOptions};
pub(crate) use self::weave::Facing;
use super::fibre::Slot;
use super::lift::Space;
use super::progress::Meter;
use super::remesh::Vector;
use super::single::Surface;
use crate::arrangement::Partition;
use crate::number::{Rational, Sign};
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
        let extent = given.map_or_else(|| self.default_box(is_smooth, control), Ok)?;
        let draft = self.draft(&extent, options, BITS, control)?;
        if is_whole && pieces(&draft.mesh) < self.summary().components {
            return Err(Error::Unsupported("a component lies beyond the range of floats; give a box".into()));
        }
        let mesh = draft.finish(steps, is_smooth, control)?;
        if !mesh.is_tangled || draft.chart.lacks_floats() {
            return Ok(mesh);
        }
        // Sheets that floats cannot follow need a finer exact grid, and tiny components need more bits.
        let finer =
            MeshOptions { resolution: if steps <= 32 { (2 * steps).max(16) } else { steps }, ..options.clone() };
        let second = self.draft(&extent, &finer, 8 * BITS, control)?.finish(steps, true, control)?;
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
    fn default_box(&self, is_smooth: bool, control: &Control) -> Result<Extent<K::Integer>> {
        let summary = self.summary();
        if summary.is_bounded {
            return whole(self, control);
        }
        let mut frame = Frame::roomy(&extremes(self, control)?);
        // The box holds a point of each component, so the count tells. This ends, since the part of a semi-algebraic set
        // in a large enough box is a deformation retract of it. Only floats may run out first.
        let mut sketch = self.sketch(&frame, control)?;
        while frame.can_grow() && pieces(&sketch) > summary.components {
            frame.grow();
            sketch = self.sketch(&frame, control)?;
        }
        for axis in (0..3).filter(|_| is_smooth) {
            frame = self.narrowed(frame, &sketch, axis, control)?;
        }
        Ok(frame.extent())
    }

    /// The coarsest mesh in a box.
    fn sketch(&self, frame: &Frame<K::Integer>, control: &Control) -> Result<Mesh> {
        let coarse = MeshOptions { resolution: 1, ..MeshOptions::default() };
        Ok(self.draft(&frame.extent(), &coarse, BITS, control)?.mesh)
    }

    /// A box with the same part of the surface, without the room along an axis that a steep graph leaves empty. That part
    /// would else lie within one step of the grid.
    fn narrowed(
        &self,
        mut frame: Frame<K::Integer>,
        sketch: &Mesh,
        axis: usize,
        control: &Control,
    ) -> Result<Frame<K::Integer>> {
        let span = |mesh: &Mesh| Vector::span(mesh.vertices.iter().map(|&vertex| vertex.into())).map(|end| end.0[axis]);
        let ends = |frame: &Frame<K::Integer>| frame.extent()[axis].each_ref().map(Rational::to_f64);
        let [lo, hi] = span(sketch);
        while hi > lo && 8.0 * (hi - lo) < ends(&frame)[1] - ends(&frame)[0] {
            let half = frame.halved(axis, lo.midpoint(hi));
            let (part, [start, end]) = (self.sketch(&half, control)?, ends(&half));
            let ([least, most], margin) = (span(&part), 1e-6 * (end - start));
            // No piece leaves through the new faces, and none is lost.
            if least <= start + margin || most >= end - margin || pieces(&part) != pieces(sketch) {
                break;
            }
            frame = half;
        }
        Ok(frame)
    }
}
