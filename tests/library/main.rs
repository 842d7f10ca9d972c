//! The library through its public API, against independent answers and its own invariants.

mod analysis;
mod areas;
mod conformance;
mod drawings;
mod field;
mod handles;
mod input;
mod invariance;
mod json;
mod known;
mod methods;
mod numbers;
mod parametric;
mod paths;
mod pieces;
mod properties;
mod radicals;
mod reports;
mod structure;
mod support;
mod surfaces;
mod views;
