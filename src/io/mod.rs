//! Reading curves from text and SVG, and writing results as JSON and SVG.

mod decode;
#[cfg(feature = "svg")]
mod drawing;
mod limits;
mod text;

pub use decode::decode;
#[cfg(feature = "svg")]
pub use drawing::Drawing;
pub use limits::Limits;
pub use text::{NamedCurve, Polynomial, parse_curves, parse_polynomial};
