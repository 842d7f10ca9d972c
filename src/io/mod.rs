//! Reading curves from text and SVG, and writing results as JSON, pictures and reports.
//!
//! | to | call |
//! |---|---|
//! | read a file's bytes | [`decode`], then [`parse_curves`], [`parse_polynomial`] or `Drawing::parse` |
//! | arrange what was read | [`Arranged::new`] |
//! | write an arrangement | [`Arranged::export`] or [`Export::new`], then [`Export::json`], [`Export::svg`] or [`Export::report`] |
//! | write roots | [`roots_to_json`], [`roots_report`] |
//! | write a surface or a set | [`surface_to_json`], [`surface_report`], [`set_to_json`], [`set_report`], [`set_to_svg`], [`mesh_to_obj`], [`mesh_to_stl`], [`mesh_to_ply`] |
//! | read exact results back | [`SavedArrangement::from_json`], [`roots_from_json`] |

mod arranged;
mod decode;
mod digits;
#[cfg(feature = "svg")]
mod drawing;
mod exact;
mod export;
mod format;
#[cfg(feature = "geojson")]
mod geojson;
#[cfg(any(feature = "geo-types", feature = "kurbo"))]
pub mod interop;
mod json;
mod limits;
mod mesh;
mod picture;
mod report;
mod set;
mod surface;
mod text;

#[cfg(feature = "geojson")]
pub use self::geojson::{GeoJson, outline_to_geojson};
pub use arranged::{AnyArrangement, Arranged};
pub use decode::decode;
#[cfg(feature = "svg")]
pub use drawing::{Drawing, Operation};
use exact::Exact;
pub use export::{EdgeRecord, Export, FaceRecord};
pub use format::{Detail, OutputFormat};
pub use json::{SavedArrangement, SavedVertex, roots_from_json, roots_to_json, roots_to_json_with};
pub use limits::Limits;
pub use mesh::{mesh_to_obj, mesh_to_ply, mesh_to_stl};
pub use picture::{Picture, set_to_svg};
pub use report::{roots_report, roots_report_with};
pub use set::{set_report, set_to_json};
pub use surface::{surface_report, surface_report_with, surface_to_json, surface_to_json_with};
pub use text::{NamedCurve, Parsed, Polynomial, Reader, parse_curves, parse_formula, parse_polynomial};
