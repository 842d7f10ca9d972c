//! A mesh, and what it is asked to cover.

use crate::number::{Integer, IntoRational, Point3, Rational};
use crate::polynomial::Poly3;
use crate::real::FieldPoly3;
use crate::surface::remesh::cutting;
use crate::{Control, Error, Result};

/// The least and the greatest coordinate along each axis.
pub(crate) type Extent<I> = [[Rational<I>; 2]; 3];

/// What [`Surface::mesh`](crate::surface::Surface::mesh) or [`Set::mesh`](crate::set::Set::mesh) covers, and how finely.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeshOptions {
    /// The lowest and the highest corner of the box. By default it holds a bounded surface whole, and of any other the
    /// extreme and singular points and one piece of each component.
    pub corners: Option<[Point3; 2]>,
    /// The number of steps along each axis, from 1 to 1024. Default 16. Edges are about half a step long, and shorter
    /// where the surface bends.
    pub resolution: u32,
    /// The radius of a ball around the origin, outside which nothing is kept. It is taken as the shortest decimal that
    /// gives this float. The default box then holds the ball.
    pub ball: Option<f64>,
}

impl Default for MeshOptions {
    fn default() -> Self {
        Self { corners: None, resolution: 16, ball: None }
    }
}

impl MeshOptions {
    /// Fails unless the box and the ball have a volume and the resolution is in range.
    pub fn check(&self) -> Result<()> {
        if !(1..=1024).contains(&self.resolution) {
            return Err(Error::invalid("the resolution must be from 1 to 1024"));
        }
        if self.ball.is_some_and(|radius| !(1e-300..=1e300).contains(&radius)) {
            return Err(Error::invalid("the radius of the ball must be from 1e-300 to 1e300"));
        }
        let is_range = |(lo, hi): (f64, f64)| lo.is_finite() && hi.is_finite() && lo < hi;
        match self.corners {
            Some([lo, hi]) if ![(lo.x, hi.x), (lo.y, hi.y), (lo.z, hi.z)].into_iter().all(is_range) => {
                Err(Error::invalid("the box needs a finite minimum below a finite maximum on each axis"))
            }
            _ => Ok(()),
        }
    }

    fn radius<I: Integer>(&self) -> Result<Option<Rational<I>>> {
        self.ball.map(|radius| radius.to_string().parse()).transpose()
    }

    /// The box, if one is given or follows from the ball, after a [check](Self::check).
    pub(crate) fn extent<I: Integer>(&self) -> Result<Option<Extent<I>>> {
        self.check()?;
        let range = |lo: f64, hi: f64| Ok::<_, Error>([lo.into_rational()?, hi.into_rational()?]);
        if let Some([lo, hi]) = self.corners {
            return Ok(Some([range(lo.x, hi.x)?, range(lo.y, hi.y)?, range(lo.z, hi.z)?]));
        }
        let Some(radius) = self.radius::<I>()? else { return Ok(None) };
        let reach = &radius * &Rational::ratio(17, 16)?;
        Ok(Some([0, 1, 2].map(|_| [-reach.clone(), reach.clone()])))
    }

    /// The polynomial that is negative inside the ball.
    pub(crate) fn sphere<I: Integer>(&self) -> Result<Option<FieldPoly3<I>>> {
        let Some(radius) = self.radius::<I>()? else { return Ok(None) };
        let one = || Rational::<I>::from_i64(1);
        Poly3::from_terms([(one(), 2, 0, 0), (one(), 0, 2, 0), (one(), 0, 0, 2), (-(&radius * &radius), 0, 0, 0)])
            .map(|sphere| Some(sphere.into()))
    }
}

/// Triangles, segments and points with the topology of a surface within a box. All refer to `vertices` by index.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(::serde::Serialize, ::serde::Deserialize))]
#[non_exhaustive]
pub struct Mesh {
    /// Points of the surface, rounded.
    pub vertices: Vec<Point3>,
    /// Counter-clockwise from the side on which the polynomial, without its repeated factors, is positive. A bounded
    /// surface counts as positive far away, so it faces outwards, as the boundary of a solid does.
    pub triangles: Vec<[usize; 3]>,
    /// Pieces of curves that no triangle borders.
    pub segments: Vec<[usize; 2]>,
    /// Points that nothing else reaches.
    pub points: Vec<usize>,
    /// For each triangle, the surface's unit normal at each corner. At a singular point it is the triangle's own.
    #[cfg_attr(feature = "serde", serde(default))]
    pub normals: Vec<[Point3; 3]>,
    /// Whether the mesh of a smooth surface still [cuts itself](Self::self_intersections): its sheets are too close for
    /// this resolution, or for floats.
    #[cfg_attr(feature = "serde", serde(default))]
    pub is_tangled: bool,
}

impl Mesh {
    /// The triangles, ascending, that meet another in more than the corners and the side that they share, or that have
    /// no area. This is decided exactly. Fails if a vertex is missing or not finite.
    pub fn self_intersections(&self, control: &Control) -> Result<Vec<usize>> {
        if self.triangles.as_flattened().iter().any(|&corner| corner >= self.vertices.len()) {
            return Err(Error::invalid("a triangle has a corner that is not among the vertices"));
        }
        cutting(&self.vertices, &self.triangles, control)
    }
}
