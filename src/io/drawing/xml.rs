//! The XML of a drawing, within the limits.

use roxmltree::{Document, Node, ParsingOptions};
use rustc_hash::FxHashMap;

use crate::io::Limits;
use crate::{InputError, Result};

/// An attribute of SVG itself. `Node::attribute` would also find an editor's, such as `sodipodi:cx` for `cx`.
pub(super) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|entry| entry.name() == name && entry.namespace().is_none()).map(|entry| entry.value())
}

/// The name of an element of SVG; empty for any other node.
pub(super) fn tag<'a>(node: Node<'a, 'a>) -> &'a str {
    let is_ours = node.tag_name().namespace() == node.document().root_element().tag_name().namespace();
    if is_ours { node.tag_name().name() } else { "" }
}

/// The names between `&` and `;` in a text.
fn references(text: &str) -> impl Iterator<Item = &str> {
    text.split('&').skip(1).filter_map(|rest| Some(rest.split_once(';')?.0))
}

/// At least the number of bytes that entities add to a text, if their declarations can be read.
///
/// Whatever looks like a declaration counts, also in a comment, and a name counts as the longest of its declarations.
fn expansion(text: &str) -> Option<usize> {
    /// How deep the parser follows entities within entities.
    const DEPTH: usize = 11;
    /// The parser searches the entities one by one.
    const MOST: usize = 10_000;
    let mut entities = Vec::new();
    for (at, keyword) in text.match_indices("<!ENTITY") {
        let rest = &text[at + keyword.len()..];
        let opening =
            rest.bytes().take(256).position(|byte| matches!(byte, b'"' | b'\'')).filter(|_| entities.len() < MOST)?;
        let name = rest[..opening].split_ascii_whitespace().find(|&word| word != "%")?;
        entities.push((name, rest[opening + 1..].split(&rest[opening..=opening]).next()?));
    }
    if entities.is_empty() {
        return Some(0);
    }
    let added = |text: &str, lengths: &FxHashMap<&str, usize>| {
        references(text).filter_map(|name| lengths.get(name).copied()).fold(0, usize::saturating_add)
    };
    let mut lengths = FxHashMap::default();
    for _ in 0..DEPTH {
        for &(name, value) in &entities {
            let length = added(value, &lengths).saturating_add(value.len());
            lengths.entry(name).and_modify(|known| *known = length.max(*known)).or_insert(length);
        }
    }
    Some(added(text, &lengths))
}

pub(super) fn parse<'a>(text: &'a str, limits: &Limits) -> Result<Document<'a>> {
    limits.admit_file(text.len())?;
    let at_start = |cause: &str| InputError { line: 1, column: 1, cause: cause.into(), hint: None };
    let added = expansion(text).ok_or_else(|| at_start("its entities are too many, or one has no value"))?;
    if added > limits.file_bytes {
        return Err(at_start("the entities expand beyond the limit on the file size").into());
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| {
        let (line, column) = (error.pos().row as usize, error.pos().col as usize);
        let message: String =
            error.to_string().replace(&format!(" at {line}:{column}"), "").chars().take(120).collect();
        InputError { line, column, cause: format!("this is not well-formed XML: {message}"), hint: None }
    })?;
    if document.root_element().tag_name().name() != "svg" {
        return Err(at_start("the outermost element is not <svg>").into());
    }
    Ok(document)
}
