//! From a text to its statements: where each formula or shape stands, without what surrounds it.

mod decoration;
mod ends;
mod habits;
mod heading;
mod latex;
pub(super) mod line;
mod statement;
pub(super) mod word;
mod wrap;

pub(super) use heading::Sign;
pub(super) use statement::{Keyword, Link, Statement, has_relation, statements};
pub(super) use wrap::whole_lines;
