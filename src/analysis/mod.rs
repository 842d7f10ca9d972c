//! One curve, and a pair of curves.
