//! Numbers that are known as expressions in other numbers.
//!
//! A question about one is answered by the first of these that can: the filter, balls (`evaluate`), a normal form that
//! shows identities (`normal`), and its minimal polynomial (`resolve`).

mod decide;
mod evaluate;
mod node;
mod normal;
mod resolve;
mod surds;

pub(super) use node::{Operation, Value};
