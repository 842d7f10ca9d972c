//! Conversions to and from other geometry crates, each behind the feature of its name.
//!
//! Floats come in exactly. On the way out, results are rounded so that they stay valid.

#[cfg(feature = "geo-types")]
pub mod geo_types;
#[cfg(feature = "kurbo")]
pub mod kurbo;
