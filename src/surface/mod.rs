//! The topology of surfaces in space, in their own coordinates.
//!
//! After Berberich, Kerber and Sagraloff, *Exact geometric-topological analysis of algebraic surfaces* (2008), whose
//! sections the modules cite. Silhouettes and the shadows of intersections are arranged in the plane, the roots in z are
//! stacked over each of its cells, and their limits over neighbouring cells give the boundaries. Start at [`Surface`] for
//! one surface, and at [`SurfaceArrangement`] for the cells into which several cut space.

// Each module uses only those before it.
pub(crate) mod progress;

pub(crate) mod fibre;

mod project;

pub(crate) mod lift;

mod single;

mod several;

pub(crate) mod remesh;

pub(crate) mod mesh;

pub use fibre::SpacePoint;
pub use mesh::{Mesh, MeshOptions};
pub use several::{SpaceCell, SurfaceArrangement};
pub use single::{Fibre, Node, ProjectionCell, Singularities, Surface, SurfaceCell, SurfaceSummary};
