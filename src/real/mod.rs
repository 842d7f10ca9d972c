//! Real algebraic numbers.

mod kernel;
mod traits;

pub use kernel::Kernel;
pub use traits::AlgebraicReal;
