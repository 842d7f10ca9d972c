//! The few properties that bear on geometry, from attributes, `style` attributes and style sheets.

use std::cell::Cell;

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, Rule, StyleSheet};

use super::affine::Checked;

#[derive(Clone, Copy)]
pub(super) enum Property {
    Display,
    Visibility,
    Fill,
    FillRule,
    Transform,
    TransformOrigin,
    ClipPath,
    Mask,
}

const NAMES: [&str; 8] =
    ["display", "visibility", "fill", "fill-rule", "transform", "transform-origin", "clip-path", "mask"];

/// What an element itself sets.
pub(super) struct Style<'a>([Option<&'a str>; NAMES.len()]);

impl<'a> Style<'a> {
    pub fn get(&self, property: Property) -> Option<&'a str> {
        self.0[property as usize].map(str::trim).filter(|&value| value != "inherit")
    }

    /// Whether it is set to anything but `none`.
    pub fn has(&self, property: Property) -> bool {
        self.get(property).is_some_and(|value| value != "none")
    }
}

/// An element, and how many more steps through the tree one selector may take: matching recurses and backtracks.
struct Candidate<'a>(Node<'a, 'a>, &'a Cell<u32>);

impl<'a> Candidate<'a> {
    fn step(&self, to: Option<Node<'a, 'a>>) -> Option<Self> {
        self.1.set(self.1.get().checked_sub(1)?);
        to.map(|node| Self(node, self.1))
    }
}

impl simplecss::Element for Candidate<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.step(self.0.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step(self.0.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.0.prev_sibling_element().is_none()
    }
}

/// The rules of a document, the weakest first.
pub(super) struct Sheet<'a>(Vec<Rule<'a>>);

impl<'a> Sheet<'a> {
    pub fn of(document: &'a Document<'a>) -> Self {
        let mut sheet = StyleSheet::new();
        for style in document.descendants().filter(|node| node.tag_name().name() == "style") {
            style.children().filter_map(|child| child.text()).for_each(|text| sheet.parse_more(text));
        }
        sheet.rules.retain(|rule| rule.declarations.iter().any(|declaration| NAMES.contains(&declaration.name)));
        Self(sheet.rules)
    }

    pub fn style(&self, node: Node<'a, 'a>) -> Checked<Style<'a>> {
        let (mut values, mut important) = (NAMES.map(|name| node.attribute(name)), [false; NAMES.len()]);
        let mut declare = |declaration: Declaration<'a>| {
            if let Some(at) = NAMES.iter().position(|&name| name == declaration.name)
                && declaration.important >= important[at]
            {
                (values[at], important[at]) = (Some(declaration.value), declaration.important);
            }
        };
        for rule in &self.0 {
            let steps = Cell::new(1000);
            if rule.selector.matches(&Candidate(node, &steps)) {
                rule.declarations.iter().copied().for_each(&mut declare);
            } else if steps.get() == 0 {
                return Err("a selector of the style sheet is too intricate".into());
            }
        }
        // One at a time, since the tokenizer gives up at a declaration that it does not understand.
        let inline = node.attribute("style").unwrap_or_default().split(';');
        inline.flat_map(DeclarationTokenizer::from).for_each(declare);
        Ok(Style(values))
    }
}
