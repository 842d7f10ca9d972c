//! The style sheets of a document, and the cascade.

use std::borrow::Cow;

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::matching::Matcher;
use super::property::{Property, Style};
use super::selector::{self, Selector, Test};
use super::syntax::{Item, declaration, items, name, parts, without_comments, words};
use super::value::is_one_of;
use crate::io::drawing::affine::Checked;
use crate::io::drawing::xml::{attribute, tag};

/// A property, its value, and whether it is important.
type Declaration<'a> = (Property, Cow<'a, str>, bool);

/// The rules that bear on what is painted. Each is filed under something that an element must have to match it.
pub struct Sheet<'a> {
    /// Each selector, less the test that it is filed under, and the index of its declarations.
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
    let statements = items(block).filter_map(|item| if let Item::Statement(text) = item { Some(text) } else { None });
    statements.filter_map(declaration).flat_map(|(name, value, is_important)| {
        let name = if name.contains(char::is_uppercase) { name.to_ascii_lowercase().into() } else { name };
        let properties = match &*name {
            "marker" => [Property::MarkerStart, Property::MarkerMid, Property::MarkerEnd].map(Some),
            "mask-image" => [Some(Property::Mask), None, None],
            name => [Property::named(name), None, None],
        };
        properties.into_iter().flatten().map(move |property| (property, value.into(), is_important))
    })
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
    let answers: Vec<_> = parts(media, b",").map(holds).collect();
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
                sheet.read_for(attribute(node, "media").unwrap_or_default(), &without_comments(&text), node, 0);
            }
        }
        sheet
    }

    fn read_for(&mut self, media: &str, text: &str, node: Node<'a, 'a>, depth: usize) {
        match is_for_screen(media).filter(|_| depth < 8) {
            Some(true) => items(text).for_each(|item| self.read(&item, node, depth)),
            None if is_relevant(text) => self.ignored.push((node, "rules that depend on the screen are ignored")),
            _ => {}
        }
    }

    fn read(&mut self, item: &Item<'_>, node: Node<'a, 'a>, depth: usize) {
        let (Item::Rule(head, _) | Item::Statement(head)) = *item;
        let mut condition = head.strip_prefix('@').unwrap_or_default();
        let keyword = name(&mut condition).map(|keyword| keyword.to_ascii_lowercase());
        let complaint = match (keyword.as_deref(), item) {
            (Some("import"), _) => "a style sheet in another file is ignored",
            (Some("media"), Item::Rule(_, block)) => return self.read_for(condition, block, node, depth + 1),
            (Some("supports" | "layer" | "container" | "scope"), Item::Rule(_, block)) if is_relevant(block) => {
                "rules within @supports, @layer, @container and @scope are ignored"
            }
            (None, Item::Rule(_, block)) if is_relevant(block) => {
                let Some(selectors) = selector::list(head) else {
                    return self.ignored.push((node, "a rule whose selector is not understood is ignored"));
                };
                self.add(selectors, block);
                if !items(block).any(|item| matches!(item, Item::Rule(_, inner) if is_relevant(inner))) {
                    return;
                }
                "a rule within a rule is ignored"
            }
            _ => return,
        };
        self.ignored.push((node, complaint));
    }

    fn add(&mut self, selectors: Vec<Selector>, block: &str) {
        let rank = |test: &Test| match test {
            Test::Id(_) => Some(0),
            Test::Class(_) => Some(1),
            Test::Tag(_) => Some(2),
            _ => None,
        };
        for mut selector in selectors {
            let key = selector.compounds.last_mut().and_then(|(_, tests)| {
                let rarest = tests.iter().enumerate().filter_map(|(at, test)| Some((rank(test)?, at))).min()?;
                Some(tests.remove(rarest.1))
            });
            let file = match key {
                Some(Test::Id(id)) => self.by_id.entry(id).or_default(),
                Some(Test::Class(class)) => self.by_class.entry(class).or_default(),
                Some(Test::Tag(tag)) => self.by_tag.entry(tag).or_default(),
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
        let mut rules: Vec<_> = candidates.filter(|&rule| self.matcher.matches(&self.rules[rule].0, node)).collect();
        rules.sort_unstable_by_key(|&rule| (self.rules[rule].0.specificity, rule));
        rules
    }

    /// What an element's attributes, the rules and its `style` attribute declare for it.
    pub fn style(&self, node: Node<'a, 'a>) -> Checked<Style<'_>> {
        let mut style = Style::default();
        for entry in node.attributes().filter(|entry| entry.namespace().is_none()) {
            match (Property::named(entry.name()).filter(|property| property.is_presentation()), entry.value()) {
                (Some(property), value) if value.contains("/*") => {
                    style.declare(property, without_comments(value).trim().to_owned().into(), false);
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
        let inline = without_comments(attribute(node, "style").unwrap_or_default());
        for (property, value, is_important) in declarations(&inline) {
            style.declare(property, value.into_owned().into(), is_important);
        }
        Ok(style)
    }
}
