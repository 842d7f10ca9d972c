//! Arrangements of algebraic curves, against independent answers and their own invariants.

mod analysis;
mod known;
mod pieces;
mod properties;
mod support;
