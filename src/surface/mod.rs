//! Algebraic surfaces.
