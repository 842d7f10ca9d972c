//! Exact topology of real algebraic zero sets.
#![deny(missing_docs, unsafe_code)]

mod arrange;
mod control;
mod error;

pub mod number;

pub mod polynomial;

pub mod real;

pub mod analysis;

pub mod arrangement;

pub mod family;

pub mod surface;

pub mod io;

pub mod conformance;

pub use arrange::arrange;
pub use control::{Control, Progress, Stage};
pub use error::{Error, InputError, Result};
