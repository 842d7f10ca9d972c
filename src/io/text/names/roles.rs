//! What a heading is: a name, or the left side of an equation.

use super::order::has_sibling;
use super::{Free, Resolver, Role, Wanted, is_axis, is_typical};
use crate::Result;
use crate::io::text::layout::line::{AND, OR, Refusal, Warnings, axis};
use crate::io::text::layout::word::Word;
use crate::io::text::layout::{Sign, Statement, has_relation};
use crate::io::text::syntax::reserved;

/// Whether people call formulas by this word, and hardly ever a variable.
fn is_label(key: &str) -> bool {
    let stem = key.split('_').next().unwrap_or(key).to_ascii_lowercase();
    let labels = ["f", "g", "eq", "eqn", "equ", "equation", "expr", "ans", "poly", "curve", "surf", "surface", "ineq"];
    labels.contains(&&*stem) || key.contains('_')
}

impl Resolver<'_> {
    /// The word before the `=` of a statement that is not yet known to be an equation.
    fn open_name(&self, index: usize) -> Option<Word> {
        let is_equals = self.statements[index].heading.as_ref()?.sign == Sign::Equals;
        self.head(index).filter(|_| is_equals && self.roles[index] == Role::Plain)
    }

    /// Whether a name such as `fx` starts with the name of one of the first curves.
    fn is_derivative(&self, letters: &[u8]) -> bool {
        let is_stem = |(index, statement): (usize, &Statement)| {
            let name = statement.heading.as_ref().map(|heading| &self.line(index).bytes[heading.name.clone()]);
            self.roles[index] == Role::Plain && name == Some(&letters[..1])
        };
        self.statements.iter().enumerate().take(100).any(is_stem)
    }

    /// Whether what follows a name is a condition by itself, as in `eq = x^2 == 1` and not in `c = 2x and x = 3`.
    fn names_a_condition(&self, index: usize) -> bool {
        let body = &self.line(index).bytes[self.statements[index].body.clone()];
        let joins = |at: &usize| {
            matches!(body[*at], b'&' | AND | OR)
                || [&b" and "[..], b" or ", b"||", br"\land", br"\lor"].iter().any(|word| body[*at..].starts_with(word))
        };
        has_relation(&body[..(0..body.len()).find(joins).unwrap_or(body.len())])
    }

    /// Decides for each word before an `=` whether it is a name, and adds those that are variables to `free`.
    pub(super) fn settle_headings(&mut self, free: &mut Vec<Free>, warnings: &mut Warnings) -> Result<()> {
        let mut keys: Vec<_> = free.iter().take(8).map(|free| free.key.clone()).collect();
        keys.extend(self.declared.iter().flat_map(|declared| declared.keys()));
        let is_plain = self.declared.is_some()
            || keys.iter().all(|key| is_axis(key) || key == "φ")
            || keys.iter().any(|key| is_axis(key));
        let open = (0..self.statements.len()).filter_map(|index| Some(self.open_name(index)?.key(self.line(index))));
        let mut open = open.filter(|key| !keys.contains(key));
        let has_one_name = open.next().is_some_and(|first| open.all(|key| key == first));
        for index in 0..self.statements.len() {
            let (statement, line) = (&self.statements[index], self.line(index));
            let is_open = self.roles[index] == Role::Plain && statement.shape.is_none();
            let Some(heading) = statement
                .heading
                .as_ref()
                .filter(|heading| is_open && heading.sign == Sign::Equals && heading.parameters.is_empty())
            else {
                continue;
            };
            let name = line.quote(heading.name.clone());
            let doubt = |cause: &str, hint: &str| {
                line.error(
                    heading.name.start,
                    format!("`{name}` may be a name or {cause}"),
                    format!("write `{name}:` for a name; {hint}"),
                )
            };
            let product = || doubt("a product", "give a constant its value on an earlier line");
            let Some(word) = heading.word(line) else {
                if matches!(line.bytes[heading.name.clone()], [_, .., b'0'..=b'9', last] if axis(last).is_some()) {
                    return Err(product());
                }
                continue;
            };
            let is_variable = |word: Word| word.axis(line).is_some() || keys.contains(&word.key(line));
            let is_known = |word: Word| is_variable(word) || self.is_constant(&word.key(line));
            if is_known(word) || (word.letters().all(is_known) && word.letters().any(is_variable)) {
                free.extend(self.free(index, &[word]).into_iter().filter(|new| !keys.contains(&new.key)).take(3));
                self.roles[index] = Role::Equation;
                continue;
            }
            if let Some(refusal) = reserved(&name).filter(|_| !name.is_ascii()) {
                return Err(line.refuse(word.start, refusal));
            }
            let (key, letters) = (word.key(line), &line.bytes[word.start..word.stem]);
            let unknown = word.letters().filter(|&letter| !is_known(letter)).count();
            // `ray` and `box` are words, and `aby` is not.
            let is_word = matches!(letters, [_, b'a' | b'e' | b'i' | b'o' | b'u', _]);
            let ends_with_variable = word.letters().last().is_some_and(is_variable);
            let is_short = letters.len() == 2 || (ends_with_variable && (unknown == 1 || letters.len() == 3));
            if word.letters().any(is_variable) && is_short && !is_word && !self.is_derivative(letters) {
                return Err(product());
            }
            let is_one_letter = key.chars().count() == 1;
            let has_room = !is_plain && keys.len() < self.wanted.room();
            let is_condition = self.names_a_condition(index);
            // As a name, it would leave too few variables.
            let is_needed = has_room
                && has_one_name
                && !is_condition
                && (!is_label(&key) || (self.wanted == Wanted::Curves && keys.len() == 1));
            let is_alphabetical = !is_plain && (has_sibling(&key, &keys) || (has_room && is_typical(&key)));
            // A set has no use for names.
            let is_idle = self.wanted == Wanted::Set
                && self.declared.is_none()
                && !(is_condition || is_label(&key) || (key == "h" && !has_one_name));
            if is_alphabetical || is_needed {
                if !is_alphabetical && !is_one_letter && (is_label(&key) || self.wanted != Wanted::Curves) {
                    let refusal = Refusal::new(
                        format!("`{name}` is taken for a variable"),
                        format!("write `{name}:` for a name"),
                    );
                    warnings.add_guess(line.remark(word.start, refusal));
                }
                self.dependent = self.dependent.take().or((!is_alphabetical).then(|| key.clone()));
                keys.extend((keys.len() < 8).then(|| key.clone()));
                free.push(Free { key, word, statement: index });
                self.roles[index] = Role::Equation;
            } else if is_idle
                || (is_one_letter
                    && (matches!(letters, [b'a' | b'b' | b'i'..=b'n' | b'r'..=b'w'])
                        || (has_room && keys.len() == 1 && !b"fghFGH".contains(&letters[0]))))
            {
                return Err(doubt("an unknown variable", "list the variables with --variables"));
            }
        }
        Ok(())
    }

    /// Looks at headings such as `f(x) =`, which may mean the graph of the function or its zeros.
    pub(super) fn check_parameters(&self, warnings: &mut Warnings) -> Result<()> {
        let variables = &self.names.variables;
        for (index, statement) in self.statements.iter().enumerate() {
            if let Role::Parametric(key, _) = &self.roles[index] {
                self.check_parameter(index, key, warnings);
            }
            let (line, Some(heading)) = (self.line(index), &statement.heading) else { continue };
            let (count, name) = (heading.parameters.len(), line.quote(heading.name.clone()));
            let is_product = self.roles[index] == Role::Equation
                && name != "y"
                && heading.parameters.iter().all(|word| word.axis(line).is_some());
            let is_lambda = self.roles[index] == Role::Plain
                && self.wanted != Wanted::Set
                && (1..variables.len()).contains(&heading.arguments.len())
                && heading.arguments.iter().all(|word| self.names.is_variable(&word.key(line)));
            if is_lambda {
                let refusal =
                    Refusal::new("the zeros of this function are meant here, not its graph", self.graph_hint());
                warnings.add(line.remark(statement.start, refusal));
            } else if is_product && count == 1 && heading.name.len() == 1 {
                let refusal =
                    Refusal::new(format!("`{name}` is taken for a factor, not a function"), "write * or = after it");
                warnings.add(line.remark(statement.start, refusal));
            }
            if heading.sign == Sign::Colon || is_product || !matches!(self.roles[index], Role::Plain | Role::Equation) {
                continue;
            } else if count == 1 && self.wanted.room() > 1 {
                let cause = format!("`{name}` has one variable, so this may be its graph or its zeros");
                return Err(line.error(
                    heading.name.start,
                    cause,
                    "write y = ... for the graph, or ... = 0 for the zeros",
                ));
            } else if count == 2 && (variables.len() == 3 || self.wanted == Wanted::Set) {
                let cause = format!("`{name}` has two variables, and its zeros are meant here, not its graph");
                let hint = "write z = ... for the graph, or ... = 0 for the zeros";
                warnings.add(line.remark(heading.name.start, Refusal::new(cause, hint)));
            }
        }
        Ok(())
    }

    fn graph_hint(&self) -> String {
        let last = self.names.variables.last().map_or("y", String::as_str);
        format!("write {last:.24} = ... for the graph, or ... = 0 for the zeros")
    }

    /// Warns of a name such as that in `p = 100 - 2x`, in a text that leaves an axis unused.
    pub(super) fn check_names(&self, warnings: &mut Warnings) {
        let Some(index) = (0..self.statements.len()).find(|&index| self.open_name(index).is_some()) else { return };
        let is_used = |axis: usize| {
            let has_axis = |(index, statement): (usize, &Statement)| {
                let formula = super::formula(statement, &self.roles[index]);
                self.line(index).bytes[formula].iter().any(|&byte| self::axis(byte) == Some(axis))
            };
            self.statements.iter().enumerate().any(has_axis)
        };
        let (room, are_axes) = (self.wanted.room(), self.names.variables.iter().all(|name| is_axis(name)));
        let is_free = self.wanted != Wanted::Set && self.declared.is_none() && are_axes && !self.has_shapes();
        if is_free && room > 1 && !self.names_a_condition(index) && !(0..room).all(is_used) {
            let (line, statement) = (self.line(index), &self.statements[index]);
            let name = line.quote(statement.start..line.skip(statement.start, |byte| byte != b'=' && byte != b' '));
            let cause = format!("`{name}` is taken for a name, so the zeros of this formula are meant, not its graph");
            warnings.add(line.remark(statement.start, Refusal::new(cause, self.graph_hint())));
        }
    }
}
