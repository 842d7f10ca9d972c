//! The exact topology of real algebraic zero sets: arrangements of plane curves of any degree, and surfaces in space.
//!
//! | for | start at |
//! |---|---|
//! | Curves given as text | [`arrange()`] |
//! | The other common jobs, in one call | [`arrange_curves`], [`real_roots`], [`decompose`] |
//! | Any curves, point location, overlay, regions | [`arrangement::Arrangement`], [`family::Curve`], [`arrangement::Region`] |
//! | One curve, or the solutions of two equations | [`analysis::CurveAnalysis`], [`analysis::PairAnalysis`] |
//! | Boolean operations on paths and polygons | [`path`] |
//! | Exact numbers, and polynomials over them | [`real::Real`], [`real::RealPoly2`] |
//! | A surface | [`surface::Surface`] |
//! | Where equations and inequalities hold; several surfaces | [`solve`], [`set::Set`], [`surface::SurfaceArrangement`] |
//! | The real roots of a polynomial | [`real::roots`] |
//! | Files, JSON and pictures | [`io`] |
//! | Your own numbers or curves | [`real::Kernel`], [`arrangement::Family`], [`conformance`] |
//!
//! Long work takes a [`Control`], which can stop it. Generic types default to the built-in numbers; in an expression,
//! Rust applies such a default only in angle brackets, as in `<Algebraic>::default()`.
#![deny(missing_docs, unsafe_code)]

mod control;
mod error;
mod internal;
mod lazy;

pub mod number;

pub mod polynomial;

pub mod real;

pub mod analysis;

pub mod arrangement;

pub mod family;

pub mod path;

pub mod surface;

pub mod set;

pub mod io;

pub mod conformance;

#[cfg(not(test))]
mod instances;
mod jobs;

pub use control::{Control, Progress, Stage};
pub use error::{Error, InputError, Result};
pub use jobs::{arrange, arrange_curves, decompose, real_roots, solve};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
