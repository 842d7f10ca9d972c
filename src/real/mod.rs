//! Real algebraic numbers: the trait [`AlgebraicReal`], its model [`Real`], and the [`Kernel`] that bundles them with
//! an integer type and a filter. [`roots`] finds those of a polynomial.

mod bernstein;
mod filtered;
mod isolate;
mod kernel;
mod model;
mod piece;
mod polish;
mod refine;
mod roots;
mod signs;
mod small;
mod substitute;
mod traits;
mod wide;
mod words;

pub(crate) use filtered::isolate_filtered;
pub(crate) use isolate::isolate_stream;
pub use kernel::{DefaultKernel, Kernel, Standard};
pub use model::Real;
pub(crate) use refine::refine_stream;
pub use roots::{Root, roots};
pub use traits::AlgebraicReal;

#[cfg(test)]
mod tests;
