//! Results as JSON, and back. `docs/json.md` describes the format.

#[cfg(feature = "serde")]
mod curve;
mod read;
#[cfg(feature = "serde")]
mod serde;
mod write;

pub use read::{SavedArrangement, SavedVertex, roots_from_json};
pub(crate) use write::Document;
pub use write::{roots_to_json, roots_to_json_with};

/// The version of the format. Fields may be added to it, but none changes its meaning.
const FORMAT: u64 = 1;
