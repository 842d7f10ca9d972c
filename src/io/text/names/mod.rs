//! Which words of a text are its variables, its constants and the names of its curves.
//!
//! Each has to follow from the whole text: `a = 2` defines a constant, `u = 2` may be an equation, and `f = u + v`
//! names a curve. Where that leaves a doubt the text is refused, or there is a warning.

mod order;
mod parametric;
mod roles;

use std::ops::Range;

use rustc_hash::FxHashSet;

pub(super) use self::order::Declared;
use super::layout::line::{Line, Warnings};
use super::layout::word::Word;
use super::layout::{Sign, Statement, has_relation};
use super::syntax::{Names, Symbol, reserved, words};
use crate::{Control, Result};

/// What a text is read as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Curves,
    /// In this many variables.
    Polynomial(usize),
    Set,
}

impl Wanted {
    /// The most variables.
    pub fn room(self) -> usize {
        match self {
            Self::Curves => 2,
            Self::Polynomial(count) => count,
            Self::Set => 3,
        }
    }
}

#[derive(Clone, PartialEq)]
pub(super) enum Role {
    /// A formula, a shape or both, whose heading is its name.
    Plain,
    /// What looked like a heading is the left side.
    Equation,
    Constant(usize),
    /// One coordinate of a parametric curve, with the key of the parameter, and whether y comes before x.
    Parametric(Box<str>, bool),
    /// The other coordinate.
    Partner,
}

/// A word that is no constant.
#[derive(Clone)]
struct Free {
    key: String,
    word: Word,
    statement: usize,
}

struct Resolver<'a> {
    lines: &'a [Line<'a>],
    statements: &'a [Statement],
    wanted: Wanted,
    declared: Option<&'a Declared>,
    /// For each statement, the words of its body.
    words: Vec<Vec<Word>>,
    /// The keys of the letters that stand alone somewhere.
    alone: FxHashSet<String>,
    /// Whether some word is too long to be a product.
    has_long_names: bool,
    /// The key of a variable that only stands alone on the left, and so gets the last axis.
    dependent: Option<String>,
    roles: Vec<Role>,
    names: Names,
}

fn is_axis(key: &str) -> bool {
    matches!(key, "x" | "y" | "z")
}

/// Whether a letter is far more often a variable than a constant or a name.
fn is_typical(key: &str) -> bool {
    matches!(key, "s" | "t" | "u" | "v" | "w" | "θ")
}

/// The names of a text, and what each of its statements is.
pub(super) fn resolve(
    lines: &[Line<'_>],
    statements: &[Statement],
    wanted: Wanted,
    declared: Option<&Declared>,
    warnings: &mut Warnings,
    control: &Control,
) -> Result<(Names, Vec<Role>)> {
    let words = statements.iter().map(|statement| words(&lines[statement.line], statement.body.clone(), control));
    let (words, alone, names) = (words.collect::<Result<_>>()?, FxHashSet::default(), Names::default());
    let mut resolver = Resolver {
        lines,
        statements,
        wanted,
        declared,
        words,
        alone,
        has_long_names: false,
        dependent: None,
        roles: Vec::new(),
        names,
    };
    for index in 0..statements.len() {
        let letters =
            resolver.words[index].iter().copied().chain(resolver.head(index)).filter(|word| word.letter_count() == 1);
        let keys: Vec<_> = letters.map(|word| word.key(resolver.line(index))).collect();
        resolver.alone.extend(keys);
    }
    let mut free = resolver.sort(&FxHashSet::default())?;
    if free.iter().any(|free| free.word.letter_count() > 3 && free.key.is_ascii()) {
        resolver.has_long_names = true;
        free = resolver.sort(&FxHashSet::default())?;
    }
    let equations = resolver.mistaken_constants(&free);
    if !equations.is_empty() {
        free = resolver.sort(&equations)?;
    }
    if let Some(early) = free.iter().find(|free| resolver.is_constant(&free.key)) {
        return Err(resolver.refuse(early, "has no value yet", "define it on an earlier line"));
    }
    resolver.settle_headings(&mut free, warnings)?;
    resolver.order(free, warnings)?;
    resolver.check_parameters(warnings)?;
    resolver.check_names(warnings);
    Ok((resolver.names, resolver.roles))
}

impl<'a> Resolver<'a> {
    fn line(&self, statement: usize) -> &'a Line<'a> {
        &self.lines[self.statements[statement].line]
    }

    /// The word before `=` or `:=`, if there is one without parameters.
    fn head(&self, statement: usize) -> Option<Word> {
        let heading =
            self.statements[statement].heading.as_ref().filter(|_| self.statements[statement].shape.is_none())?;
        heading.word(self.line(statement)).filter(|_| heading.sign != Sign::Colon && heading.parameters.is_empty())
    }

    fn has_shapes(&self) -> bool {
        self.statements.iter().any(|statement| statement.shape.is_some())
    }

    fn is_declared(&self, key: &str) -> bool {
        self.declared.is_some_and(|declared| declared.position(key).is_some())
    }

    fn is_constant(&self, key: &str) -> bool {
        self.names.table.contains_key(key) || (Symbol::built_in(key).is_some() && key != "φ" && !self.is_declared(key))
    }

    /// Whether a word of several letters is their product, and not one name.
    fn is_product(&self, line: &Line<'_>, word: Word, key: &str) -> bool {
        let is_greek_name = word.letter_count() > key.chars().take_while(|&letter| letter != '_').count();
        if word.letter_count() == 1 || is_greek_name || self.is_constant(key) || self.is_declared(key) {
            return false;
        }
        let is_known = |letter: Word| {
            letter.axis(line).is_some() || {
                let key = letter.key(line);
                self.alone.contains(&key) || self.is_declared(&key)
            }
        };
        let letters = &line.bytes[word.start..word.stem];
        let ends_with_axis = word.letters().nth(2).is_some_and(|last| last.axis(line).is_some());
        let is_short = letters.len() == 2
            || (letters.len() == 3 && !self.has_long_names && (letters.is_sorted() || ends_with_axis));
        word.letters().all(is_known) || (is_short && reserved(key).is_none())
    }

    /// Those of the factors in some words that are no constants, each once.
    fn free(&self, statement: usize, words: &[Word]) -> Vec<Free> {
        let (line, mut free, mut seen) = (self.line(statement), Vec::new(), FxHashSet::default());
        let mut add = |word: Word, key: String| {
            if !self.is_constant(&key) && seen.insert(key.clone()) {
                free.push(Free { key, word, statement });
            }
        };
        for &word in words {
            let key = word.key(line);
            if self.is_product(line, word, &key) {
                word.letters().for_each(|letter| add(letter, letter.key(line)));
            } else {
                add(word, key);
            }
        }
        free
    }

    /// Whether a statement gives a name to a number. The `equations` are known not to.
    fn defines(&self, index: usize, free: &[Free], equations: &FxHashSet<usize>) -> Option<String> {
        let (line, word) = (self.line(index), self.head(index)?);
        let key = word.key(line);
        let is_known = |letter: Word| letter.axis(line).is_some() || self.is_constant(&letter.key(line));
        let is_formula = word.letters().all(is_known) && word.letters().any(|letter| letter.axis(line).is_some());
        let is_number = free.iter().all(|free| free.key == "φ" && !self.is_declared("φ"));
        let has_relation = || has_relation(&line.bytes[self.statements[index].body.clone()]);
        (is_number && !is_formula && !self.is_declared(&key) && !equations.contains(&index) && !has_relation())
            .then_some(key)
    }

    /// Finds the constants and the parametric curves, and returns the other words, each once.
    fn sort(&mut self, equations: &FxHashSet<usize>) -> Result<Vec<Free>> {
        (self.names, self.roles) = (Names::default(), Vec::with_capacity(self.statements.len()));
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(statement) = self.statements.get(self.roles.len()) {
            let (index, line) = (self.roles.len(), &self.lines[statement.line]);
            let mut free = self.free(index, &self.words[index]);
            if let Some(role) = self.parametric(index, &free)? {
                self.roles.extend([role, Role::Partner]);
                continue;
            } else if let Some(key) = self.defines(index, &free, equations) {
                let fresh = Symbol::Constant(self.names.table.len());
                if let Symbol::Constant(constant) = *self.names.table.entry(key).or_insert(fresh) {
                    self.roles.push(Role::Constant(constant));
                }
                continue;
            }
            let heading =
                statement.heading.as_deref().filter(|heading| heading.is_formula(line) && heading.parameters.len() < 2);
            let is_equation = equations.contains(&index) || heading.is_some();
            if is_equation {
                let name = statement.heading.as_ref().map_or(0..0, |heading| heading.name.clone());
                free.splice(..0, self.free(index, &words(line, name, &Control::new())?));
            }
            self.roles.push(if is_equation { Role::Equation } else { Role::Plain });
            all.extend(free.into_iter().filter(|free| seen.insert(free.key.clone())));
        }
        Ok(all)
    }

    /// The statements that look like definitions and are equations, as `u = 2` is beside `v = u^2`.
    fn mistaken_constants(&self, free: &[Free]) -> FxHashSet<usize> {
        let mut variables: Vec<_> = free.iter().map(|free| free.key.clone()).collect();
        let has_axes =
            variables.iter().any(|key| is_axis(key)) || self.roles.contains(&Role::Partner) || self.has_shapes();
        let mut equations = FxHashSet::default();
        for index in (0..self.roles.len()).filter(|&index| matches!(self.roles[index], Role::Constant(_))) {
            let is_equals = self.statements[index].heading.as_ref().is_some_and(|heading| heading.sign == Sign::Equals);
            let Some(word) = self.head(index).filter(|_| is_equals && variables.len() <= 3) else { continue };
            let keys: Vec<_> = word.letters().take(9).map(|letter| letter.key(self.line(index))).collect();
            let is_known = |key: &String| variables.contains(key) || self.is_declared(key);
            let mut new: Vec<_> = keys.iter().filter(|key| !is_known(key)).cloned().collect();
            new.dedup();
            let may_add = !has_axes && self.declared.is_none() && variables.len() + new.len() <= self.wanted.room();
            if new.is_empty()
                || (may_add && new.iter().all(|key| is_typical(key) || order::has_sibling(key, &variables)))
            {
                variables.extend(new);
                equations.insert(index);
            }
        }
        equations
    }

    fn refuse(&self, free: &Free, cause: &str, hint: &str) -> crate::Error {
        let line = self.line(free.statement);
        line.error(free.word.start, format!("`{}` {cause}", line.quote(free.word.columns())), hint)
    }
}

/// The columns of a statement's formula.
pub(super) fn formula(statement: &Statement, role: &Role) -> Range<usize> {
    if *role == Role::Equation { statement.start..statement.body.end } else { statement.body.clone() }
}
