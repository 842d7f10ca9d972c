//! Matching selectors against elements.

use std::cell::{Cell, OnceCell};

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::selector::{Combinator, Selector, Test};
use crate::io::drawing::xml::attribute;

/// Matches within one document, in a bounded number of steps: matching backtracks.
pub struct Matcher {
    steps: Cell<u64>,
    /// For each node, its number among its siblings and among those of its tag, from the start and from the end.
    positions: OnceCell<Vec<[[u32; 2]; 2]>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Match,
    NotHere,
    /// Nor can any element further up match, so there is no use in going back for another choice.
    Nowhere,
}

fn positions(document: &Document<'_>) -> Vec<[[u32; 2]; 2]> {
    let mut positions = vec![[[0; 2]; 2]; document.descendants().count()];
    for parent in document.descendants().filter(Node::has_children) {
        let mut children: Vec<_> = parent.children().filter(Node::is_element).collect();
        for end in [0, 1] {
            let mut counts = FxHashMap::default();
            for (child, number) in children.iter().zip(1..) {
                let of_type = counts.entry(child.tag_name().name()).and_modify(|count| *count += 1).or_insert(1);
                positions[child.id().get_usize()][end] = [number, *of_type];
            }
            children.reverse();
        }
    }
    positions
}

fn compares(operator: char, actual: &str, wanted: &str) -> bool {
    match operator {
        '=' => actual == wanted,
        '|' => actual.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('-')),
        _ if wanted.is_empty() => false,
        '~' => actual.split_ascii_whitespace().any(|word| word == wanted),
        '^' => actual.starts_with(wanted),
        '$' => actual.ends_with(wanted),
        _ => actual.contains(wanted),
    }
}

impl Matcher {
    pub fn new(steps: u64) -> Self {
        Self { steps: Cell::new(steps), positions: OnceCell::new() }
    }

    /// Once this holds, answers mean nothing.
    pub fn is_exhausted(&self) -> bool {
        self.steps.get() == 0
    }

    pub fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_sub(steps as u64));
    }

    pub fn matches(&self, selector: &Selector, node: Node<'_, '_>) -> bool {
        self.chain(&selector.compounds, node, None) == Outcome::Match
    }

    /// Whether the last compound matches `node`, and those before it elements in their relations.
    fn chain<'a>(
        &self,
        compounds: &[(Combinator, Vec<Test>)],
        node: Node<'a, 'a>,
        anchor: Option<Node<'a, 'a>>,
    ) -> Outcome {
        let Some(((combinator, tests), before)) = compounds.split_last() else { return Outcome::Match };
        self.spend(1);
        if self.is_exhausted() {
            return Outcome::Nowhere;
        } else if !tests.iter().all(|test| self.passes(test, node, anchor)) {
            return Outcome::NotHere;
        } else if before.is_empty() {
            return Outcome::Match;
        }
        let goes_up = matches!(combinator, Combinator::Descendant | Combinator::Child);
        let next = |node: &Node<'a, 'a>| if goes_up { node.parent_element() } else { node.prev_sibling_element() };
        for candidate in std::iter::successors(next(&node), next) {
            let outcome = self.chain(before, candidate, anchor);
            if outcome != Outcome::NotHere || matches!(combinator, Combinator::Child | Combinator::NextSibling) {
                return outcome;
            }
        }
        if goes_up { Outcome::Nowhere } else { Outcome::NotHere }
    }

    fn passes<'a>(&self, test: &Test, node: Node<'a, 'a>, anchor: Option<Node<'a, 'a>>) -> bool {
        self.spend(1);
        let read = |name: &str| attribute(node, name).inspect(|value| self.spend(value.len() / 16));
        match test {
            Test::Tag(tag) => node.tag_name().name() == tag,
            Test::Id(id) => read("id") == Some(id),
            Test::Class(class) => read("class").is_some_and(|classes| compares('~', classes, class)),
            Test::Attribute { name, operator, value, ignores_case } => {
                read(name).is_some_and(|actual| match *operator {
                    Some(operator) if *ignores_case => {
                        compares(operator, &actual.to_ascii_lowercase(), &value.to_ascii_lowercase())
                    }
                    Some(operator) => compares(operator, actual, value),
                    None => true,
                })
            }
            &Test::Position { step, first, from_end, of_type } => {
                let numbers = self.positions.get_or_init(|| positions(node.document()))[node.id().get_usize()];
                let distance = i64::from(numbers[usize::from(from_end)][usize::from(of_type)]) - first;
                distance == 0 || (distance.signum() == step.signum() && distance % step == 0)
            }
            Test::Any(selectors) => selectors.iter().any(|selector| self.matches(selector, node)),
            Test::Not(selectors) => !selectors.iter().any(|selector| self.matches(selector, node)),
            Test::Has(selectors) => selectors.iter().any(|selector| {
                let is_below = matches!(selector.compounds[1].0, Combinator::Descendant | Combinator::Child);
                let roots = node.next_siblings().take(if is_below { 1 } else { usize::MAX });
                let candidates = roots.flat_map(|root| root.descendants()).filter(Node::is_element);
                let mut candidates = candidates.take_while(|_| !self.is_exhausted());
                candidates.any(|candidate| self.chain(&selector.compounds, candidate, Some(node)) == Outcome::Match)
            }),
            Test::Anchor => anchor == Some(node),
            Test::Root => node.parent_element().is_none(),
            Test::Empty => !node.children().any(|child| child.is_element() || child.is_text()),
            Test::Never => false,
        }
    }
}
