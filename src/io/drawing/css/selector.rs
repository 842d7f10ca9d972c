//! Reading selectors.

use super::syntax::{cut, name, parts, string, words};

/// Matching recurses over the compounds and into the arguments, so both are bounded.
const MOST_COMPOUNDS: usize = 32;
const MOST_NESTING: usize = 6;

/// How an element is related to the one of the compound before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Combinator {
    Descendant,
    Child,
    NextSibling,
    LaterSibling,
}

/// What one element is asked.
pub enum Test {
    Tag(String),
    Id(String),
    Class(String),
    /// The operator is the character before the `=`, or `=` itself; none asks only for the attribute.
    Attribute {
        name: String,
        operator: Option<char>,
        value: String,
        ignores_case: bool,
    },
    /// Its number among its siblings is `step` n + `first` for some n ≥ 0.
    Position {
        step: i64,
        first: i64,
        from_end: bool,
        of_type: bool,
    },
    Any(Vec<Selector>),
    Not(Vec<Selector>),
    /// Selectors whose first compound is `Anchor`.
    Has(Vec<Selector>),
    /// The element that a `Has` is asked of.
    Anchor,
    Root,
    Empty,
    /// A state that a still picture is not in, or a pseudo-element.
    Never,
}

/// Ids, then classes, then tags.
pub type Specificity = [u32; 3];

pub struct Selector {
    /// From left to right. The first combinator means nothing.
    pub compounds: Vec<(Combinator, Vec<Test>)>,
    pub specificity: Specificity,
}

/// The selectors between commas, if all of them are understood.
pub fn list(text: &str) -> Option<Vec<Selector>> {
    nested(text, 0, false)
}

fn nested(text: &str, depth: usize, is_relative: bool) -> Option<Vec<Selector>> {
    parts(text, b",").map(|text| Selector::parse(text, depth, is_relative)).collect()
}

/// `step` and `first` in `2n+1`, `-n + 3`, `odd` and the like.
fn progression(text: &str) -> Option<(i64, i64)> {
    let text = words(text).collect::<String>().to_ascii_lowercase();
    let number = |text: &str| text.parse::<i32>().ok().map(i64::from);
    match (&*text, text.split_once('n')) {
        ("odd", _) => Some((2, 1)),
        ("even", _) => Some((2, 0)),
        (_, None) => Some((0, number(&text)?)),
        (_, Some((step, first))) => {
            let step = if matches!(step, "" | "+" | "-") { number(&format!("{step}1")) } else { number(step) };
            Some((step?, if first.is_empty() { 0 } else { number(first)? }))
        }
    }
}

/// What is between the brackets of `[name ~= "value" i]`.
fn attribute(text: &str) -> Option<Test> {
    let mut text = text.trim();
    let attribute = name(&mut text)?.into_owned();
    let Some((operator, value)) = text.split_once('=') else {
        let test = Test::Attribute { name: attribute, operator: None, value: String::new(), ignores_case: false };
        return text.is_empty().then_some(test);
    };
    let operator = Some(operator.trim()).filter(|operator| ["", "~", "|", "^", "$", "*"].contains(operator))?;
    let mut text = value.trim_start();
    let value = string(&mut text).or_else(|| name(&mut text))?.into_owned();
    let ignores_case = match text.trim() {
        "i" | "I" => true,
        "" | "s" | "S" => false,
        _ => return None,
    };
    Some(Test::Attribute { name: attribute, operator: operator.chars().next().or(Some('=')), value, ignores_case })
}

impl Selector {
    fn parse(mut text: &str, depth: usize, is_relative: bool) -> Option<Self> {
        if depth >= MOST_NESTING {
            return None;
        }
        let mut selector = Self { compounds: Vec::new(), specificity: [0; 3] };
        if is_relative {
            selector.compounds.push((Combinator::Descendant, vec![Test::Anchor]));
        }
        loop {
            let combinator = match text.chars().next()? {
                '>' => Combinator::Child,
                '+' => Combinator::NextSibling,
                '~' => Combinator::LaterSibling,
                _ => Combinator::Descendant,
            };
            if combinator != Combinator::Descendant {
                text = Some(text[1..].trim_start()).filter(|_| !selector.compounds.is_empty())?;
            }
            let tests = selector.compound(&mut text, depth).filter(|_| selector.compounds.len() < MOST_COMPOUNDS)?;
            selector.compounds.push((combinator, tests));
            if text.is_empty() {
                return Some(selector);
            }
            text = text.starts_with([' ', '\t', '\r', '\n', '>', '+', '~']).then(|| text.trim_start())?;
        }
    }

    fn compound(&mut self, text: &mut &str, depth: usize) -> Option<Vec<Test>> {
        let (length, mut tests) = (text.len(), Vec::new());
        *text = text.strip_prefix("*|").unwrap_or(text);
        if let Some(rest) = text.strip_prefix('*') {
            *text = rest;
        } else if let Some(tag) = name(text) {
            tests.push(Test::Tag(tag.into_owned()));
            self.specificity[2] += 1;
        }
        while let Some(mark) = text.chars().next().filter(|mark| matches!(mark, '#' | '.' | '[' | ':')) {
            *text = &text[1..];
            self.specificity[usize::from(mark != '#')] += 1;
            match mark {
                '#' => tests.push(Test::Id(name(text)?.into_owned())),
                '.' => tests.push(Test::Class(name(text)?.into_owned())),
                '[' => {
                    let (inside, _, rest) = cut(text, b"]");
                    tests.push(attribute(inside)?);
                    *text = rest;
                }
                _ => self.pseudo_class(text, depth, &mut tests)?,
            }
        }
        (text.len() < length).then_some(tests)
    }

    fn pseudo_class(&mut self, text: &mut &str, depth: usize, tests: &mut Vec<Test>) -> Option<()> {
        let is_element = text.starts_with(':');
        *text = &text[usize::from(is_element)..];
        let (class, mut argument) = (name(text)?.to_ascii_lowercase(), None);
        if let Some(inside) = text.strip_prefix('(') {
            let (inside, _, rest) = cut(inside, b")");
            (argument, *text) = (Some(inside), rest);
        }
        let of_type = class.ends_with("of-type");
        let position = |(step, first), from_end| Test::Position { step, first, from_end, of_type };
        let test = match (&*class, argument) {
            _ if is_element => Test::Never,
            ("is" | "where" | "not" | "has", Some(argument)) => {
                let inner = nested(argument, depth + 1, class == "has")?;
                // These count as their most specific argument, and not as a class.
                let most = inner.iter().map(|selector| selector.specificity).max().filter(|_| class != "where");
                self.specificity[1] -= 1;
                self.specificity = [0, 1, 2].map(|kind| self.specificity[kind] + most.unwrap_or_default()[kind]);
                match &*class {
                    "not" => Test::Not(inner),
                    "has" => Test::Has(inner),
                    _ => Test::Any(inner),
                }
            }
            ("nth-child" | "nth-of-type", Some(argument)) => position(progression(argument)?, false),
            ("nth-last-child" | "nth-last-of-type", Some(argument)) => position(progression(argument)?, true),
            ("first-child" | "first-of-type", None) => position((0, 1), false),
            ("last-child" | "last-of-type", None) => position((0, 1), true),
            ("only-child" | "only-of-type", None) => {
                tests.push(position((0, 1), false));
                position((0, 1), true)
            }
            ("root" | "scope", None) => Test::Root,
            ("empty", None) => Test::Empty,
            ("link" | "any-link", None) => Test::Any(list("a[href]")?),
            ("hover" | "active" | "focus" | "focus-within" | "focus-visible" | "visited" | "target", None)
            | ("checked" | "disabled" | "before" | "after" | "first-line" | "first-letter", None) => Test::Never,
            _ => return None,
        };
        tests.push(test);
        Some(())
    }
}
