//! The style sheets of a document, and the cascade.

use std::borrow::Cow;

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;
use selectors::parser::Component;

use super::matching::Matcher;
use super::property::{Property, Style};
use super::selector::{self, Selector};
use super::syntax::{Item, items, parts, rules, words};
use super::value::is_one_of;
use crate::io::drawing::affine::Checked;
use crate::io::drawing::xml::{attribute, tag};

/// A property, its value, and whether it is important.
type Declaration<'a> = (Property, Cow<'a, str>, bool);

/// The rules that bear on what is painted. Each is filed under something that an element must have to match it.
pub struct Sheet<'a> {
    /// Each selector, and the index of its declarations.
    rules: Vec<(Selector, usize)>,
    blocks: Vec<Vec<Declaration<'static>>>,
    by_id: FxHashMap<String, Vec<usize>>,
    by_class: FxHashMap<String, Vec<usize>>,
    by_tag: FxHashMap<String, Vec<usize>>,
    unfiled: Vec<usize>,
    matcher: Matcher,
    /// What a renderer may follow and we do not, with its node.
    pub ignored: Vec<(Node<'a, 'a>, &'static str)>,
}

/// The declarations of a block, for the properties that we know.
fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    let declaration = |item| {
        if let Item::Declaration(name, value, is_important) = item { Some((name, value, is_important)) } else { None }
    };
    items(block).into_iter().filter_map(declaration).flat_map(
        |(name, value, is_important): (Cow<'_, str>, &str, bool)| {
            let properties = match &*name {
                "marker" => [Property::MarkerStart, Property::MarkerMid, Property::MarkerEnd].map(Some),
                "mask-image" => [Some(Property::Mask), None, None],
                name => [Property::named(name), None, None],
            };
            properties.into_iter().flatten().map(move |property| (property, value.into(), is_important))
        },
    )
}

/// Whether a block, or one within it, may declare a property that we know.
fn is_relevant(block: &str) -> bool {
    block.split([';', '{', '}']).any(|statement| declarations(statement).next().is_some())
}

/// Whether a list of media holds on a screen, if that can be told without knowing the screen.
fn is_for_screen(media: &str) -> Option<bool> {
    let holds = |query| match words(query).find(|word| !is_one_of(word, &["only"])) {
        None => Some(true),
        Some(medium) if is_one_of(medium, &["print", "speech"]) => Some(false),
        Some(medium) => (is_one_of(medium, &["all", "screen"]) && !query.contains('(')).then_some(true),
    };
    let answers: Vec<_> = parts(media, ",").into_iter().map(holds).collect();
    if answers.contains(&Some(true)) { Some(true) } else { answers.into_iter().min().flatten() }
}

impl<'a> Sheet<'a> {
    /// `steps` bounds the work of all matching.
    pub fn of(document: &'a Document<'a>, steps: u64) -> Self {
        let mut sheet = Self {
            rules: Vec::new(),
            blocks: Vec::new(),
            by_id: FxHashMap::default(),
            by_class: FxHashMap::default(),
            by_tag: FxHashMap::default(),
            unfiled: Vec::new(),
            matcher: Matcher::new(steps),
            ignored: Vec::new(),
        };
        for node in document.descendants() {
            if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet") {
                sheet.ignored.push((document.root_element(), "a style sheet in another file is ignored"));
            }
            let is_css = || attribute(node, "type").is_none_or(|kind| is_one_of(kind.trim(), &["", "text/css"]));
            if node.tag_name().name() == "style" && is_css() {
                let text: String = node.children().filter(Node::is_text).filter_map(|child| child.text()).collect();
                sheet.read_for(attribute(node, "media").unwrap_or_default(), &text, node, 0);
            }
        }
        sheet
    }

    fn read_for(&mut self, media: &str, text: &str, node: Node<'a, 'a>, depth: usize) {
        match is_for_screen(media).filter(|_| depth < 8) {
            Some(true) => rules(text).into_iter().for_each(|item| self.read(item, node, depth)),
            None if is_relevant(text) => self.ignored.push((node, "rules that depend on the screen are ignored")),
            _ => {}
        }
    }

    fn read(&mut self, item: Item<'_>, node: Node<'a, 'a>, depth: usize) {
        let complaint = match item {
            Item::AtRule(keyword, condition, block) => match &*keyword {
                "import" => "a style sheet in another file is ignored",
                "media" => return self.read_for(condition, block, node, depth + 1),
                "supports" | "layer" | "container" | "scope" if is_relevant(block) => {
                    "rules within @supports, @layer, @container and @scope are ignored"
                }
                _ => return,
            },
            Item::Rule(head, block) if is_relevant(block) => {
                let Some(selectors) = selector::list(head) else {
                    return self.ignored.push((node, "a rule whose selector is not understood is ignored"));
                };
                self.add(selectors, block);
                let is_nested =
                    |item| matches!(item, Item::Rule(_, inner) | Item::AtRule(_, _, inner) if is_relevant(inner));
                if !items(block).into_iter().any(is_nested) {
                    return;
                }
                "a rule within a rule is ignored"
            }
            _ => return,
        };
        self.ignored.push((node, complaint));
    }

    fn add(&mut self, selectors: Vec<Selector>, block: &str) {
        for selector in selectors {
            let rank = |component: &&Component<_>| match component {
                Component::ID(_) => 0,
                Component::Class(_) => 1,
                Component::LocalName(_) => 2,
                _ => 3,
            };
            let file = match selector.iter().min_by_key(rank) {
                Some(Component::ID(id)) => self.by_id.entry(id.0.clone()).or_default(),
                Some(Component::Class(class)) => self.by_class.entry(class.0.clone()).or_default(),
                Some(Component::LocalName(tag)) => self.by_tag.entry(tag.name.0.clone()).or_default(),
                _ => &mut self.unfiled,
            };
            file.push(self.rules.len());
            self.rules.push((selector, self.blocks.len()));
        }
        let owned =
            |(property, value, is_important): Declaration<'_>| (property, value.into_owned().into(), is_important);
        self.blocks.push(declarations(block).map(owned).collect());
    }

    /// The rules that match, the weakest first.
    fn rules_of(&self, node: Node<'a, 'a>) -> Vec<usize> {
        if self.rules.is_empty() {
            return Vec::new();
        }
        let mut classes: Vec<_> = attribute(node, "class").unwrap_or_default().split_ascii_whitespace().collect();
        classes.sort_unstable();
        classes.dedup();
        let by_id = attribute(node, "id").and_then(|id| self.by_id.get(id));
        let files = classes.iter().map(|&class| self.by_class.get(class)).chain([by_id, self.by_tag.get(tag(node))]);
        let candidates = files.flatten().flatten().chain(&self.unfiled).copied();
        let matches = |selector: &Selector| {
            // A class alone has been matched by being found, however many the element has.
            let is_class = matches!(selector.iter_raw_match_order().as_slice(), [Component::Class(_)]);
            is_class || self.matcher.matches(selector, node)
        };
        let mut rules: Vec<_> = candidates.filter(|&rule| matches(&self.rules[rule].0)).collect();
        rules.sort_unstable_by_key(|&rule| (self.rules[rule].0.specificity(), rule));
        rules
    }

    /// What an element's attributes, the rules and its `style` attribute declare for it.
    pub fn style(&self, node: Node<'a, 'a>) -> Checked<Style<'_>> {
        let mut style = Style::default();
        for entry in node.attributes().filter(|entry| entry.namespace().is_none()) {
            match (Property::named(entry.name()).filter(|property| property.is_presentation()), entry.value()) {
                (Some(property), value) if value.contains("/*") => {
                    style.declare(property, words(value).collect::<Vec<_>>().join(" ").into(), false);
                }
                (Some(property), value) => style.declare(property, value.trim().into(), false),
                (None, _) => {}
            }
        }
        for rule in self.rules_of(node) {
            for (property, value, is_important) in &self.blocks[self.rules[rule].1] {
                self.matcher.spend(1 + value.len());
                if self.matcher.is_exhausted() {
                    break;
                }
                style.declare(*property, Cow::Borrowed(value), *is_important);
            }
        }
        if self.matcher.is_exhausted() {
            return Err("the style sheets are too intricate".into());
        }
        for (property, value, is_important) in attribute(node, "style").into_iter().flat_map(declarations) {
            style.declare(property, value, is_important);
        }
        Ok(style)
    }
}
