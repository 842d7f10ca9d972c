//! From the columns of a formula to its steps in postfix order.

mod complaint;
pub(super) mod decimal;
mod grammar;
mod lexer;
mod scope;
mod step;
mod token;

pub(super) use complaint::{DIGIT_AFTER_VARIABLE, listed, reserved};
pub(super) use grammar::run;
pub(super) use lexer::words;
pub(super) use scope::{Definition, Dialect, Names, Scope, Symbol};
pub(super) use step::{Circular, Halt, Machine, Step};
