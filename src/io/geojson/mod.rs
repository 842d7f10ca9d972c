//! GeoJSON: features as areas and curves, and outlines and arrangements as features.

mod read;
mod write;

pub use read::GeoJson;
pub use write::outline_to_geojson;
