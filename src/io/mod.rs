//! Reading curves from text and SVG, and writing results as JSON, pictures and reports.
//!
//! | to | call |
//! |---|---|
//! | read a file's bytes | [`decode`], then [`parse_curves`], [`parse_polynomial`] or `Drawing::parse` |
//! | arrange what was read | [`Arranged::new`] |
//! | write an arrangement | [`Arranged::export`] or [`Export::new`], then [`Export::json`], [`Export::svg`] or [`Export::report`] |
//! | write roots | [`roots_to_json`], [`roots_report`] |
//! | read exact results back | [`SavedArrangement::from_json`], [`roots_from_json`] |

mod arranged;
mod decode;
#[cfg(feature = "svg")]
mod drawing;
mod export;
#[cfg(any(feature = "geo-types", feature = "kurbo"))]
pub mod interop;
mod json;
mod limits;
mod picture;
mod report;
mod surface;
mod text;

pub use arranged::{AnyArrangement, Arranged};
pub use decode::decode;
#[cfg(feature = "svg")]
pub use drawing::{Drawing, Operation};
pub use export::{EdgeRecord, Export, FaceRecord};
use json::Exact;
pub use json::{Detail, SavedArrangement, SavedVertex, roots_from_json, roots_to_json};
pub use limits::Limits;
pub use picture::Picture;
pub use report::roots_report;
pub use surface::{mesh_to_obj, surface_report, surface_to_json};
pub use text::{NamedCurve, Parsed, Polynomial, Reader, parse_curves, parse_formula, parse_polynomial};
