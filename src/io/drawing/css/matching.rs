//! A document as the crate `selectors` sees it, with a bound on the work of matching.

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt;

use roxmltree::Node;
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::matching::{
    ElementSelectorFlags, MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches, matches_selector,
};
use selectors::{Element, OpaqueElement};

use super::selector::{Name, Selector, Svg};
use crate::io::drawing::xml::attribute;

/// `:has()` recurses into the tree, and may go this deep.
const DEEPEST: u32 = 200;

/// Matches within one document.
pub struct Matcher {
    /// The steps that are left. Matching backtracks, so nothing else bounds them.
    steps: Cell<i64>,
    /// The depth of each node. Its address is also the node's identity.
    depths: OnceCell<Vec<u32>>,
    caches: RefCell<SelectorCaches>,
}

impl Matcher {
    pub fn new(steps: u64) -> Self {
        Self { steps: Cell::new(steps.min(1 << 62) as i64), depths: OnceCell::new(), caches: RefCell::default() }
    }

    /// Once this holds, answers mean nothing.
    pub fn is_exhausted(&self) -> bool {
        self.steps.get() <= 0
    }

    pub fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() - steps as i64);
    }

    pub fn matches<'a>(&self, selector: &Selector, node: Node<'a, 'a>) -> bool {
        self.spend(1);
        let caches = &mut self.caches.borrow_mut();
        let (flags, invalidation) = (NeedsSelectorFlags::No, MatchingForInvalidation::No);
        let mut context =
            MatchingContext::new(MatchingMode::Normal, None, caches, QuirksMode::NoQuirks, flags, invalidation);
        !self.is_exhausted() && matches_selector(selector, 0, None, Candidate { node, matcher: self }, &mut context)
    }

    fn depths(&self, node: Node<'_, '_>) -> &[u32] {
        self.depths.get_or_init(|| {
            let mut depths = Vec::new();
            for node in node.document().descendants() {
                depths.push(node.parent().map_or(0, |parent| depths[parent.id().get_usize()] + 1));
            }
            depths
        })
    }
}

#[derive(Clone, Copy)]
struct Candidate<'a> {
    node: Node<'a, 'a>,
    matcher: &'a Matcher,
}

impl fmt::Debug for Candidate<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node.id().fmt(f)
    }
}

impl<'a> Candidate<'a> {
    /// The tree ends where the steps do, but for a margin in which a count of siblings that has begun can finish.
    fn step(&self, to: Option<Node<'a, 'a>>) -> Option<Self> {
        self.matcher.spend(1);
        let margin = 4 * self.matcher.depths(self.node).len() as i64;
        to.filter(|_| self.matcher.steps.get() > -margin).map(|node| Self { node, ..*self })
    }

    fn read(&self, name: &str) -> Option<&'a str> {
        attribute(self.node, name).inspect(|value| self.matcher.spend(1 + value.len() / 16))
    }
}

impl Element for Candidate<'_> {
    type Impl = Svg;

    fn opaque(&self) -> OpaqueElement {
        OpaqueElement::new(&self.matcher.depths(self.node)[self.node.id().get_usize()])
    }

    fn parent_element(&self) -> Option<Self> {
        self.step(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step(self.node.prev_sibling_element())
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.step(self.node.next_sibling_element())
    }

    fn first_element_child(&self) -> Option<Self> {
        if self.matcher.depths(self.node)[self.node.id().get_usize()] > DEEPEST {
            self.matcher.steps.set(self.matcher.steps.get().min(0));
            return None;
        }
        self.step(self.node.first_element_child())
    }

    fn ignores_nth_child_selectors(&self) -> bool {
        self.matcher.is_exhausted()
    }

    fn has_local_name(&self, name: &Name) -> bool {
        self.node.tag_name().name() == name.0
    }

    fn has_namespace(&self, namespace: &Name) -> bool {
        self.node.tag_name().namespace().unwrap_or_default() == namespace.0
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.node.tag_name() == other.node.tag_name()
    }

    fn attr_matches(
        &self,
        namespace: &NamespaceConstraint<&Name>,
        name: &Name,
        test: &AttrSelectorOperation<&Name>,
    ) -> bool {
        let value = match namespace {
            NamespaceConstraint::Any => self.node.attribute(name.as_ref()),
            NamespaceConstraint::Specific(_) => self.read(&name.0),
        };
        value.is_some_and(|value| test.eval_str(value))
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.read("id") == Some(&id.0)
    }

    fn has_class(&self, class: &Name, _: CaseSensitivity) -> bool {
        self.read("class").is_some_and(|classes| classes.split_ascii_whitespace().any(|own| own == class.0))
    }

    fn is_empty(&self) -> bool {
        !self.node.children().any(|child| child.is_element() || child.is_text())
    }

    fn is_root(&self) -> bool {
        self.node.parent_element().is_none()
    }

    // The rest is for HTML, for shadow trees and for pages that change.

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn is_html_element_in_html_document(&self) -> bool {
        false
    }

    fn match_non_ts_pseudo_class(&self, _: &Name, _: &mut MatchingContext<'_, Svg>) -> bool {
        false
    }

    fn match_pseudo_element(&self, _: &Name, _: &mut MatchingContext<'_, Svg>) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_link(&self) -> bool {
        false
    }

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }
}
