//! The places of a drawing's elements, their references, and its size once these are followed.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::xml::{attribute, tag};
use crate::io::Limits;
use crate::{InputError, Result};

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
            let passed = &document.input_text()[offset..start];
            (line, column) = match passed.rsplit_once('\n') {
                Some((earlier, last)) => (line + earlier.matches('\n').count() + 1, last.chars().count() + 1),
                None => (line, column + passed.chars().count()),
            };
            offset = start;
            places.push((line, column));
            if let Some(id) = attribute(node, "id") {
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

    /// The element that a link such as `#id` refers to, if it is in this document.
    pub fn find(&self, link: &str) -> Option<Node<'a, 'a>> {
        self.ids.get(link.trim().strip_prefix('#')?).copied()
    }

    /// The element that a `use` or a gradient refers to.
    pub fn target(&self, node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
        self.find(attribute(node, "href").or_else(|| node.attribute(("http://www.w3.org/1999/xlink", "href")))?)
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
            let target = if tag(node) == "use" { self.target(node) } else { None };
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
