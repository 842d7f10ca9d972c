//! The part of CSS that decides what a drawing paints, and where.

mod matching;
mod property;
mod selector;
mod sheet;
mod syntax;
mod value;

pub(super) use property::{Property, Style};
pub(super) use sheet::Sheet;
pub(super) use syntax::link;
pub(super) use value::{Dimension, Paint, is_transparent, origin, path_data, transforms};
