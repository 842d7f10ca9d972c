//! The XML of a drawing: its places, its references, and its size once they are followed.

use roxmltree::{Document, Node, ParsingOptions};
use rustc_hash::FxHashMap;

use crate::io::Limits;
use crate::{InputError, Result};

pub(super) fn parse_xml<'a>(text: &'a str, limits: &Limits) -> Result<Document<'a>> {
    limits.admit_file(text.len())?;
    let at_start = |cause: &str| InputError { line: 1, column: 1, cause: cause.into(), hint: None };
    // Illustrator names its namespaces by entities. Plain ones are allowed, as long as they cannot blow the text up.
    let mut longest = 0;
    for (at, _) in text.match_indices("<!ENTITY") {
        let rest = text[at..].trim_start_matches(|character| character != '"' && character != '\'');
        let value = rest.chars().next().and_then(|quote| rest[1..].split(quote).next());
        let Some(value) = value.filter(|value| !value.contains(['&', '<']) && text.len() - at - rest.len() < 256)
        else {
            return Err(at_start("an entity holds markup or other entities").into());
        };
        longest = longest.max(value.len());
    }
    if longest > 0 && longest.saturating_mul(text.matches('&').count()) > limits.file_bytes {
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

pub(super) struct Source<'a> {
    /// The line and column of each node.
    places: Vec<(usize, usize)>,
    ids: FxHashMap<&'a str, Node<'a, 'a>>,
}

impl<'a> Source<'a> {
    pub fn of(document: &'a Document<'a>) -> Self {
        let (mut places, mut ids) = (Vec::new(), FxHashMap::default());
        let (mut offset, mut line, mut column) = (0, 1, 1);
        for node in document.descendants() {
            let start = if node.is_element() { node.range().start.max(offset) } else { offset };
            for character in document.input_text()[offset..start].chars() {
                (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            offset = start;
            places.push((line, column));
            if let Some(id) = node.attribute("id") {
                ids.entry(id).or_insert(node);
            }
        }
        Self { places, ids }
    }

    pub fn place(&self, node: Node<'_, '_>) -> (usize, usize) {
        self.places[node.id().get_usize()]
    }

    pub fn remark(&self, node: Node<'_, '_>, cause: &str, hint: Option<&str>) -> InputError {
        let (line, column) = self.place(node);
        let cause = format!("<{:.24}>: {cause:.160}", node.tag_name().name());
        InputError { line, column, cause, hint: hint.map(Into::into) }
    }

    /// The element that a `use` refers to, if it is in this document.
    pub fn target(&self, node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
        let link = node.attribute(("http://www.w3.org/1999/xlink", "href")).or_else(|| node.attribute("href"))?;
        self.ids.get(link.trim().strip_prefix('#')?).copied()
    }

    /// Refuses a `use` that leads back to itself, and a document that its `use` elements make too long.
    pub fn admit(&self, root: Node<'a, 'a>, limits: &Limits) -> Result<()> {
        #[derive(Clone, Copy)]
        enum Visit {
            Not,
            Open,
            Done(usize),
        }
        let parts = |node: Node<'a, 'a>| {
            let target = if node.tag_name().name() == "use" { self.target(node) } else { None };
            node.children().filter(Node::is_element).chain(target)
        };
        let mut visits = vec![Visit::Not; self.places.len()];
        let mut stack = vec![(root, false)];
        while let Some((node, is_leaving)) = stack.pop() {
            let index = node.id().get_usize();
            match visits[index] {
                Visit::Not => {
                    visits[index] = Visit::Open;
                    stack.push((node, true));
                    stack.extend(parts(node).map(|part| (part, false)));
                }
                Visit::Open if is_leaving => {
                    let own = 4 + node.attributes().map(|entry| 4 + entry.value().len()).sum::<usize>();
                    let length = parts(node).fold(own, |sum, part| match visits[part.id().get_usize()] {
                        Visit::Done(length) => sum.saturating_add(length),
                        _ => sum,
                    });
                    if length > limits.file_bytes {
                        let cause = format!("with its copies it is beyond the limit of {} bytes", limits.file_bytes);
                        return Err(self.remark(node, &cause, None).into());
                    }
                    visits[index] = Visit::Done(length);
                }
                Visit::Open => return Err(self.remark(node, "it holds a <use> of itself", None).into()),
                Visit::Done(_) => {}
            }
        }
        Ok(())
    }
}
