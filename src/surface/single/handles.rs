//! Views of the cells of a surface and of its projection.

use std::fmt;

use super::Surface;
use super::complex::Record;
use super::gradient::is_singular;
use crate::arrangement::Cell;
use crate::real::{DefaultKernel, Kernel};
use crate::surface::fibre::{Degrees, SpacePoint};
use crate::{Control, Result};

/// A connected cell of the (n,k)-arrangement: over all its points, f has the same degree in z and as many distinct
/// roots. Here f is the square-free polynomial of the surface without its walls.
pub struct ProjectionCell<'a, K: Kernel = DefaultKernel> {
    pub(super) surface: &'a Surface<K>,
    pub(super) index: usize,
}

/// A connected cell of a surface: the graph of a root in z over a [`ProjectionCell`], or all that lies between two such
/// graphs where the surface is vertical.
pub struct SurfaceCell<'a, K: Kernel = DefaultKernel> {
    pub(super) surface: &'a Surface<K>,
    pub(super) index: usize,
}

macro_rules! handle {
    ($($name:ident),*) => {$(
        impl<K: Kernel> Clone for $name<'_, K> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<K: Kernel> Copy for $name<'_, K> {}

        impl<K: Kernel> fmt::Debug for $name<'_, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.index).finish()
            }
        }
    )*};
}

handle!(ProjectionCell, SurfaceCell);

impl<'a, K: Kernel> ProjectionCell<'a, K> {
    fn degrees(self) -> Degrees {
        self.surface.degrees[self.surface.complex.bases[self.index].main]
    }

    /// Its position in [`Surface::projection`].
    pub fn index(self) -> usize {
        self.index
    }

    /// 0, 1 or 2.
    pub fn dimension(self) -> usize {
        self.surface.complex.bases[self.index].dimension
    }

    /// The cells of [`Surface::arrangement`] that it is the union of.
    pub fn parts(self) -> &'a [Cell] {
        &self.surface.complex.bases[self.index].parts
    }

    /// n, the degree of f in z over it; `None` where f vanishes for all z.
    pub fn local_degree(self) -> Option<usize> {
        self.degrees().local
    }

    /// k, the degree of the gcd of f and f_z over it.
    pub fn gcd_degree(self) -> usize {
        self.degrees().gcd
    }

    /// m, the number of distinct real roots of f over it; 0 where f vanishes for all z.
    pub fn real_degree(self) -> usize {
        self.degrees().real
    }

    /// Whether the surface contains the whole vertical line over each of its points.
    pub fn is_vertical(self) -> bool {
        self.surface.lift.stack(self.surface.complex.bases[self.index].main).is_vertical
    }

    /// The cells over it, from below.
    pub fn cells(self) -> impl ExactSizeIterator<Item = SurfaceCell<'a, K>> + DoubleEndedIterator + Clone {
        let start = |base: usize| self.surface.complex.records.partition_point(|record| record.base < base);
        (start(self.index)..start(self.index + 1)).map(move |index| SurfaceCell { surface: self.surface, index })
    }
}

impl<'a, K: Kernel> SurfaceCell<'a, K> {
    fn record(self) -> &'a Record {
        &self.surface.complex.records[self.index]
    }

    /// The cell of the plane whose sample this cell's lies over.
    fn main(self) -> usize {
        self.surface.complex.bases[self.record().base].main
    }

    /// Its position in [`Surface::cells`].
    pub fn index(self) -> usize {
        self.index
    }

    /// 0, 1 or 2.
    pub fn dimension(self) -> usize {
        self.projection().dimension() + usize::from(self.is_vertical())
    }

    /// Whether it is a piece of a vertical line or of a wall, and so no graph.
    pub fn is_vertical(self) -> bool {
        self.record().slot % 2 == 0
    }

    /// The cell that it lies over.
    pub fn projection(self) -> ProjectionCell<'a, K> {
        ProjectionCell { surface: self.surface, index: self.record().base }
    }

    /// The cells whose union is its closure without itself, by ascending index.
    pub fn boundary(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        self.record().boundary.iter().map(move |&index| Self { index, ..self })
    }

    /// Its boundary as a chain modulo 2: the cells of one dimension less that it meets from an odd number of sides.
    pub fn facets(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        self.record().facets.iter().map(move |&index| Self { index, ..self })
    }

    /// The index of its connected component of the surface.
    pub fn component(self) -> usize {
        self.record().component
    }

    /// Whether it fits in a ball.
    pub fn is_bounded(self) -> bool {
        self.record().is_bounded
    }

    /// With compact supports: 1 for a point or an open disc, −1 for an open arc, 0 for a loop or a ring.
    pub fn euler_characteristic(self) -> i64 {
        let base = self.surface.complex.bases[self.record().base].euler_characteristic;
        if self.is_vertical() { -base } else { base }
    }

    /// Whether the gradient of the surface's square-free polynomial vanishes on all of it. A curve that is not singular
    /// may still pass through some of [`Surface::singular_points`], unless the surface is [refined](Surface::refined).
    #[inline(never)]
    pub fn is_singular(self, control: &Control) -> Result<bool> {
        is_singular(&self.surface.lift, self.main(), self.record().slot, control)
    }

    /// An exact point of it.
    #[inline(never)]
    pub fn sample(self, control: &Control) -> Result<SpacePoint<K>> {
        self.surface.lift.sample(self.main(), self.record().slot, control)
    }
}
