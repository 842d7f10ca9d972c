//! From the cells of a lift to a mesh with good triangles and normals.

use super::grid::columns;
use super::model::{Extent, Mesh, MeshOptions};
use super::weave::{Selection, weave};
use crate::number::{Dyadic, Integer, Point3, Rational};
use crate::polynomial::Poly;
use crate::real::{FieldPoly3, Kernel};
use crate::surface::fibre::in_z;
use crate::surface::lift::Lift;
use crate::surface::remesh::{Chart, Field, Outcome, Polished, Remesher, Rough, Vector, cutting};
use crate::{Control, Result};

/// The bits of a coordinate, relative to the box, unless a mesh needs more.
pub(crate) const BITS: i64 = 32;

/// The polynomial of the first degree that is negative where one coordinate is below `value`.
pub(crate) fn plane<I: Integer>(axis: usize, value: &Rational<I>) -> FieldPoly3<I> {
    let in_x = Poly::constant(Poly::with_root(value));
    match axis {
        0 => Poly::constant(in_x).into(),
        1 => Poly::constant(in_x.transposed()).into(),
        _ => in_z(&Poly::with_root(value)),
    }
}

/// How far a mesh that cuts itself is refined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// A few rounds, for a mesh that promises nothing.
    Slight,
    /// As `Full`, but only until the cuts look like a knot.
    Hasty,
    /// Until it has a thousand triangles for each square of the grid.
    Full,
}

/// A mesh with one vertex for each cell, and what it takes to improve it.
pub(crate) struct Draft {
    pub mesh: Mesh,
    /// For each triangle, its layer, or its wall after the layers.
    carriers: Vec<usize>,
    pub chart: Chart,
    fields: Vec<Field>,
    rims: Vec<Field>,
    corners: [Vector; 2],
}

impl Draft {
    /// Of some cells of a lift that was subdivided for this box, with so many `bits` in each coordinate.
    pub fn new<K: Kernel>(
        (lift, select): (&Lift<K>, Selection<'_>),
        (extent, options): (&Extent<K::Integer>, &MeshOptions),
        bits: i64,
        control: &Control,
    ) -> Result<Self> {
        let size = |[lo, hi]: &[Rational<K::Integer>; 2]| Dyadic::<K::Integer>::from_f64((hi - lo).to_f64())?.size();
        let precision = bits - extent.iter().filter_map(size).min().unwrap_or(0);
        let corners = [0, 1].map(|side| Vector(extent.each_ref().map(|ends| ends[side].to_f64())));
        let columns = columns(lift, extent, precision, control)?;
        let (mesh, carriers) = weave(lift, select, columns, corners.map(|corner| corner.0[2]));

        let chart = Chart::around(&mesh.vertices, (-precision as f64).exp2());
        let field = |polynomial: FieldPoly3<K::Integer>| Field::new(&polynomial, &chart, control);
        let pieces = &lift.silhouette.pieces;
        let layers = pieces.layers.iter().map(|layer| layer.polynomial.exact.clone());
        let walls = pieces.walls.iter().map(|wall| FieldPoly3::constant(&wall.polynomial));
        let faces = (0..3).flat_map(|axis| [-plane(axis, &extent[axis][0]), plane(axis, &extent[axis][1])]);
        Ok(Self {
            fields: layers.chain(walls).map(field).collect::<Result<_>>()?,
            rims: faces.chain(options.sphere()?).map(field).collect::<Result<_>>()?,
            mesh,
            carriers,
            chart,
            corners,
        })
    }

    /// Puts a new vertex that is on a face of the box, but for its rounding, exactly there.
    fn place(&self, point: Point3) -> Point3 {
        let [lo, hi] = self.corners.map(|corner| corner.0);
        let snapped = |axis: usize| {
            let (value, near) = (Vector::from(point).0[axis], 1e-13 * hi[axis] - 1e-13 * lo[axis]);
            let face = [lo[axis], hi[axis]].into_iter().find(|face| (value - face).abs() <= near);
            face.unwrap_or(value.clamp(lo[axis], hi[axis]))
        };
        Vector([0, 1, 2].map(snapped)).point()
    }

    fn assemble(&self, Polished { vertices, kept, triangles, normals }: Polished) -> Mesh {
        let renumbered = |old: usize| kept[old].expect("segments and points are pinned");
        let segments = self.mesh.segments.iter().map(|ends| ends.map(renumbered)).collect();
        let points = self.mesh.points.iter().copied().map(renumbered).collect();
        Mesh { vertices, triangles, segments, points, normals, is_tangled: false }
    }

    /// The mesh with better triangles, refined where it cuts itself as far as the `effort` goes. If that fails it is the
    /// draft, or else marked as tangled. The flag tells that it was given up as knotted.
    pub fn finish(&self, resolution: u32, effort: Effort, control: &Control) -> Result<(Mesh, bool)> {
        let Self { mesh: Mesh { vertices, triangles, segments, .. }, carriers, chart, fields, rims, .. } = self;
        if triangles.is_empty() {
            return Ok((self.mesh.clone(), false));
        }
        let rough = Rough { vertices, triangles, segments, carriers, chart: *chart, fields, rims };
        let (mut remesher, place) = (Remesher::new(&rough, resolution, control), &|point| self.place(point));
        let must_not = effort != Effort::Slight;
        let untouched = must_not.then(|| remesher.result(place));
        remesher.polish()?;
        let polished = remesher.result(place);
        let most = if must_not && !chart.lacks_floats() { 1000 * resolution.max(16).pow(2) as usize } else { 0 };
        let is_knotted = match remesher.untangle(most, effort == Effort::Full, place)? {
            Outcome::Untangled(mesh) => return Ok((self.assemble(mesh), false)),
            outcome => must_not && matches!(outcome, Outcome::Knotted),
        };
        // In the draft all sheets lie over the same triangles of the plane, so closeness alone does not tangle them.
        let mesh = match untouched {
            Some(draft) if cutting(vertices, triangles, control)?.is_empty() => self.assemble(draft),
            _ => Mesh { is_tangled: must_not, ..self.assemble(polished) },
        };
        Ok((mesh, is_knotted))
    }
}
