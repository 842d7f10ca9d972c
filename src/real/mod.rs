//! Real algebraic numbers: the trait [`AlgebraicReal`], its model [`Real`], and the [`Kernel`] that bundles them with
//! an integer type and a filter. [`roots`] finds those of a polynomial.

mod arithmetic;
mod between;
mod exact;
mod expression;
mod field;
mod isolated;
mod isolation;
mod kernel;
mod model;
mod operators;
mod roots;
mod traits;

pub(crate) use between::{identify, rational_over, simplest_between};
pub(crate) use exact::recast;
pub use exact::{ToReal, ToRealPoint};
pub use field::{Extended, RealPoly, RealPoly2, RealPoly3};
pub(crate) use field::{FieldPoly, FieldPoly2, FieldPoly3, MAX_FIELD_DEGREE, Number};
pub(crate) use isolation::{Stream, StreamRoots, isolate_filtered};
pub use kernel::{DefaultKernel, Kernel, Standard};
pub use model::Real;
pub use roots::{Root, roots};
pub(crate) use roots::{back_from, quiet_roots};
pub use traits::AlgebraicReal;

#[cfg(test)]
mod tests;
