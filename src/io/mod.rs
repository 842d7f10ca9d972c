//! Reading curves from text and SVG, and writing results as JSON and SVG.

mod decode;
mod limits;
mod text;

pub use decode::decode;
pub use limits::Limits;
pub use text::{NamedCurve, Polynomial, parse_curves, parse_polynomial};
