//! The library through its public API, against independent answers and its own invariants.

mod analysis;
mod conformance;
mod drawings;
mod handles;
mod input;
mod invariance;
mod json;
mod known;
mod methods;
mod numbers;
mod pieces;
mod properties;
mod structure;
mod support;
mod surfaces;
