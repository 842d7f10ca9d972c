//! Which words may be variables, and their order.

use super::{Free, Resolver, Role, Wanted, is_axis, is_typical};
use crate::io::text::layout::line::{Line, Refusal, Warnings, is_letter, is_space};
use crate::io::text::layout::word::Word;
use crate::io::text::syntax::{DIGIT_AFTER_VARIABLE, Symbol, listed, reserved, words};
use crate::{Control, Error, Result};

const AXES: [&str; 3] = ["x", "y", "z"];
const HINT: &str = "give it a value on an earlier line, as in `a = 2`, or list the variables with --variables";

/// The variables as the caller states them: the key and the name of each.
#[derive(Clone, Debug)]
pub struct Declared(Vec<(String, String)>);

impl Declared {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        let mut all = Vec::<(String, String)>::new();
        for name in names.into_iter().map(str::trim) {
            let line = Line::new(1, name);
            let is_whole =
                |word: &&Word| word.start <= usize::from(line.at(0) == b'\\') && word.end == name.chars().count();
            let words = words(&line, 0..line.bytes.len(), &Control::new()).unwrap_or_default();
            let word = words
                .first()
                .filter(is_whole)
                .ok_or_else(|| Error::invalid(format!("{name:.40?} cannot be the name of a variable")))?;
            if all.iter().any(|(key, _)| *key == word.key(&line)) {
                return Err(Error::invalid(format!("the variable {name:.40} is listed twice")));
            }
            all.push((word.key(&line), word.name(&line)));
        }
        if (1..=3).contains(&all.len()) {
            Ok(Self(all))
        } else {
            Err(Error::invalid("there can be one, two or three variables"))
        }
    }

    pub(super) fn position(&self, key: &str) -> Option<usize> {
        self.0.iter().position(|entry| entry.0 == key)
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|entry| entry.0.clone())
    }
}

/// Whether a key differs from one of the `others` only by its subscript.
pub(super) fn has_sibling(key: &str, others: &[String]) -> bool {
    let stem = |key: &str| key.split_once('_').map(|(stem, _)| stem.to_owned());
    stem(key).is_some_and(|own| others.iter().any(|other| stem(other).as_ref() == Some(&own)))
}

/// By the alphabet, and then by the number in the subscript.
fn rank(key: &str) -> (String, usize, String) {
    let (stem, subscript) = key.split_once('_').unwrap_or((key, ""));
    (stem.to_lowercase(), subscript.len(), subscript.into())
}

impl Resolver<'_> {
    fn entry(&self, free: &Free) -> (String, String) {
        (free.key.clone(), free.word.name(self.line(free.statement)))
    }

    /// `all` are the words that could be variables.
    fn unknown(&self, free: &Free, all: &[Free], variables: &[(String, String)]) -> Error {
        let is_name = |index: usize| {
            let name = self.statements[index].heading.as_ref().and_then(|heading| heading.word(self.line(index)));
            name.is_some_and(|name| name.key(self.line(index)) == free.key)
        };
        if (0..free.statement).any(is_name) {
            return self.refuse(free, "names a curve, and cannot stand in a formula", "write that formula out");
        }
        let names: Vec<_> = variables.iter().map(|entry| entry.1.clone()).collect();
        if self.declared.is_none() && all.len() <= self.wanted.room() && !self.has_shapes() {
            let all = Vec::from_iter(all.iter().map(|free| format!("{:.24}", self.entry(free).1))).join(",");
            let hint = format!("give it a value on an earlier line, as in `a = 2`, or add --variables {all}");
            let fits = self.wanted == Wanted::Set || all.split(',').count() == self.wanted.room();
            return self.refuse(free, &format!("is not known: {}", listed(&names)), if fits { &hint } else { HINT });
        }
        let what = if names.len() == 3 { "is not known, and there is no fourth variable" } else { "is not known" };
        self.refuse(free, &format!("{what}: {}", listed(&names)), HINT)
    }

    fn warn(&self, free: &Free, cause: String, hint: &str) -> crate::InputError {
        self.line(free.statement).remark(free.word.start, Refusal::new(cause, hint))
    }

    /// Refuses a word that is likely to be something other than a variable.
    fn check_word(&self, free: &Free, is_indexed: bool) -> Result<()> {
        let (line, word, statement) = (self.line(free.statement), free.word, &self.statements[free.statement]);
        let is_prose =
            line.bytes[statement.start..statement.body.end].iter().all(|&byte| is_letter(byte) || is_space(byte));
        let is_long = word.letter_count() > 1
            || is_letter(line.at(word.stem))
            || (word.start > 0 && is_letter(line.at(word.start - 1)));
        let is_called = line.at(word.end) == b'('
            && (free.key.is_ascii() && word.letter_count() > 1 || matches!(&*free.key, "f" | "g" | "h"));
        if let Some(refusal) = reserved(&line.quote(word.columns())) {
            Err(line.refuse(word.start, refusal))
        } else if is_prose && is_long {
            let hint = "a line holds a formula, a # comment, or a segment, ray, line, circle, arc or bezier";
            Err(self.refuse(free, "is not known", hint))
        } else if is_called {
            Err(self.refuse(free, "is not known as a function", "write the formula out, or * for a product"))
        } else if word.has_doubtful_subscript(line) && !is_indexed {
            let cause = if line.at(word.stem) == b'[' {
                "this may be a subscript, a power or a product"
            } else {
                DIGIT_AFTER_VARIABLE[0]
            };
            Err(line.error(word.stem, cause, DIGIT_AFTER_VARIABLE[1]))
        } else {
            Ok(())
        }
    }

    /// x, y and z keep their places, and letters that are usually variables may fill the others.
    fn order_beside_axes(&self, axes: usize, free: &[Free], warnings: &mut Warnings) -> Result<Vec<(String, String)>> {
        let has = |key: &str| free.iter().any(|free| free.key == key);
        let mut others: Vec<_> = free.iter().filter(|free| !is_axis(&free.key)).collect();
        let last = AXES.iter().rposition(|key| has(key)).map_or(1, |at| at + 1);
        let count = if self.wanted == Wanted::Set { last.max(free.len().min(3)) } else { self.wanted.room() };
        let mut variables: Vec<_> = AXES[..count].iter().map(|&key| (key.to_owned(), key.to_owned())).collect();
        let Some(&first) = others.first() else { return Ok(variables) };
        if let Some(odd) = others
            .iter()
            .copied()
            .find(|free| !is_typical(&free.key))
            .or((axes + others.len() != count || last > count || self.has_shapes()).then_some(first))
        {
            return Err(self.unknown(odd, free, &variables));
        }
        others.sort_by_key(|free| rank(&free.key));
        for (variable, other) in variables.iter_mut().filter(|(key, _)| !has(key)).zip(others) {
            *variable = self.entry(other);
        }
        let names: Vec<_> = variables.iter().map(|entry| entry.1.clone()).collect();
        warnings.add_guess(self.warn(
            first,
            format!("`{}` is taken for a variable: {}", first.key, listed(&names)),
            HINT,
        ));
        Ok(variables)
    }

    /// In the order of the first function that has them all as its parameters, or else of the alphabet.
    fn order_of_others(&self, free: &[Free], warnings: &mut Warnings) -> Result<Vec<(String, String)>> {
        let room = self.wanted.room();
        let mut variables: Vec<_> = free.iter().take(room).map(|free| self.entry(free)).collect();
        variables.sort_by_key(|entry| (self.dependent.as_ref() == Some(&entry.0), rank(&entry.0)));
        if let Some(extra) = free.get(room) {
            return Err(self.unknown(extra, free, &variables));
        }
        for (index, statement) in
            self.statements.iter().enumerate().filter(|&(index, _)| self.roles[index] == Role::Plain)
        {
            let (line, headings) = (self.line(index), statement.heading.iter().chain(&statement.list));
            let stated = headings.flat_map(|heading| heading.parameters.iter().chain(&heading.arguments));
            let stated: Vec<_> = stated.map(|word| (word.key(line), word.name(line))).collect();
            let are_distinct = (1..stated.len()).all(|at| stated[..at].iter().all(|entry| entry.0 != stated[at].0));
            if are_distinct
                && stated.len() <= room
                && free.iter().all(|free| stated.iter().any(|entry| entry.0 == free.key))
            {
                variables = stated;
                break;
            }
        }
        if self.wanted != Wanted::Set && variables.len() < room {
            variables.extend(AXES[variables.len()..room].iter().map(|&key| (key.into(), key.into())));
            let names: Vec<_> = variables.iter().map(|entry| entry.1.clone()).collect();
            let cause = format!("there are too few variables to tell their axes, so {}", listed(&names));
            warnings.add_guess(self.warn(&free[0], cause, "list the variables with --variables"));
        }
        Ok(variables)
    }

    /// Makes variables of the free words.
    pub(super) fn order(&mut self, mut free: Vec<Free>, warnings: &mut Warnings) -> Result<()> {
        let mut seen = rustc_hash::FxHashSet::default();
        free.retain(|free| seen.insert(free.key.clone()) && !self.is_declared(&free.key));
        let axes = free.iter().filter(|free| is_axis(&free.key)).count();
        if let Some(at) = free.iter().position(|free| free.key == "φ").filter(|_| axes > 0 || self.declared.is_some())
        {
            let golden = free.remove(at);
            warnings.add(self.warn(
                &golden,
                "φ is taken for the golden ratio".into(),
                "write GoldenRatio, or give it a value",
            ));
        }
        let is_indexed = axes == 0 && free.iter().any(|free| free.key.ends_with("_0") || free.key.ends_with("_1"));
        free.iter()
            .filter(|free| !is_axis(&free.key))
            .take(8)
            .try_for_each(|free| self.check_word(free, is_indexed))?;
        // `z^2 - 2` and `x^2 + z^2 = 1` have just as many variables as are wanted.
        let room = self.wanted.room();
        let is_beyond = |free: &&Free| AXES[room..].contains(&&*free.key);
        let shifted = free.iter().find(is_beyond).filter(|_| free.len() == room && axes == room && !self.has_shapes());
        let variables = match (self.declared, free.first()) {
            (Some(declared), Some(other)) => return Err(self.unknown(other, &free, &declared.0)),
            (Some(declared), None) => declared.0.clone(),
            (None, Some(_)) if axes == 0 || shifted.is_some() => self.order_of_others(&free, warnings)?,
            (None, _) => self.order_beside_axes(axes, &free, warnings)?,
        };
        if self.wanted != Wanted::Set && variables.len() != self.wanted.room() {
            return Err(Error::invalid(format!(
                "the number of variables must be {}, and not {}",
                self.wanted.room(),
                variables.len()
            )));
        }
        if let Some(beyond) = shifted.filter(|_| room > 1) {
            let cause = format!("`{}` is taken for the second axis", beyond.key);
            warnings.add_guess(self.warn(beyond, cause, "`zeroset surface` reads surfaces in x, y and z"));
        }
        // An axis beyond the variables gets a message of its own.
        self.names.axes = if self.declared.is_some() || shifted.is_some() { [None; 3] } else { [0, 1, 2].map(Some) };
        for (index, (key, name)) in variables.into_iter().enumerate() {
            if let Some(axis) = AXES.iter().position(|&axis| axis == key) {
                self.names.axes[axis] = Some(index);
            }
            self.names.table.insert(key, Symbol::Variable(index));
            self.names.variables.push(name);
        }
        Ok(())
    }
}
