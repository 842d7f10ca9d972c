//! A token that only this crate can name.

/// A provided method of a public trait that takes this can be neither called nor overridden by another crate, so it is
/// free to change.
#[derive(Clone, Copy, Debug)]
pub struct Internal;
