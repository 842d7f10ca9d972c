//! The default kernel's instances of the generic code, compiled here and not again in each crate that uses them.
//!
//! A crate calls its dependency's instance of a generic function, if there is one, only where that function is
//! `#[inline(never)]`; below `opt-level = 2` it does so for all. So the heavy entry points carry that attribute, and
//! this names them. Other kernels instantiate the same code in their own crates.

use std::str::FromStr;

use crate::analysis::{CurveAnalysis, PairAnalysis, Point, solutions};
use crate::arrangement::{Arrangement, Geometry, Region};
use crate::family::{Algebraic, Circles, Contacts, Curve, Paths, Segments};
use crate::internal::Internal;
use crate::io::{self, Arranged};
use crate::number::BigInt;
use crate::polynomial::{Poly, Poly2, Poly3};
use crate::real::{DefaultKernel, RealPoly, RealPoly2, RealPoly3};
use crate::set::{Formula, Set};
use crate::surface::{SpacePoint, Surface, SurfaceArrangement, SurfaceCell};

/// Has the compiler instantiate these functions.
macro_rules! keep {
    ($($function:expr),* $(,)?) => {
        std::hint::black_box([$($function as *const ()),*]);
    };
}

fn of_family<F: Geometry>() {
    keep!(Arrangement::<F>::new, Arrangement::<F>::insert, Arrangement::<F>::locate, Region::<F>::from_paths);
}

impl Internal {
    /// Nothing calls this, so the linker keeps only the instances that a program uses. It is compiled all the same,
    /// since its type occurs in public signatures.
    #[inline(never)]
    pub fn default_instances() {
        keep!(<Poly>::from_str, <Poly2>::from_str, <Poly3>::from_str, <Curve>::from_str, <Formula>::from_str);
        keep!(RealPoly::from_str, RealPoly2::from_str, RealPoly3::from_str, io::parse_formula::<BigInt>);
        keep!(<Poly>::factors, <Poly2>::factors, <Poly3>::factors, RealPoly::roots::<DefaultKernel>);
        keep!(<CurveAnalysis>::new, <PairAnalysis>::new, solutions::<DefaultKernel>);
        keep!(<Point>::approximate, <Point>::coordinates, <Point>::sign_at, <Contacts>::at);
        keep!(of_family::<Segments>, of_family::<Circles>, of_family::<Paths>, of_family::<Algebraic>);
        keep!(<Algebraic>::arrange, <io::AnyArrangement>::among, <Arranged>::export);
        keep!(<Surface>::new, <Surface>::refined, <Surface>::singularities, <Surface>::mesh, <Surface>::fibre_over);
        keep!(SurfaceCell::<DefaultKernel>::sample, <SpacePoint>::approximate, <SpacePoint>::coordinates);
        keep!(<SurfaceArrangement>::new, <Set>::new, <Set>::mesh);
    }
}
