//! Isolating and refining the real roots of polynomials, exact or approximate.
//!
//! [`isolate_filtered`] tries floats. [`isolate_exact`] changes the variable and starts the `search`, whose every `step`
//! takes a `taylor` expansion and applies Descartes' rule on machine words. A [`Stream`] runs the same search on
//! coefficients that are known to any precision.

mod descartes_floats;
mod descartes_words;
mod fixed_point;
mod halley;
mod newton;
mod rational_roots;
mod refine;
mod search;
mod step;
mod stream;
mod stretches;
mod substitute;
mod taylor;

pub(crate) use descartes_floats::isolate_filtered;
pub(super) use halley::polish_exact;
pub(super) use newton::leap;
pub(super) use rational_roots::{small_dyadic_root, small_integer_root, small_rational_root};
pub(super) use refine::refine;
pub(super) use step::sign_on;
pub(crate) use stream::{Stream, StreamRoots};
pub(super) use substitute::isolate_exact;
pub(super) use taylor::{Wide, size};
#[cfg(test)]
pub(super) use {refine::refine_stream, search::isolate_stream, taylor::Disc};
