//! What a heading is: a name, the left side of an equation, or a part of a parametric curve.

use super::order::has_sibling;
use super::{Free, Resolver, Role, Wanted, is_axis, is_typical};
use crate::Result;
use crate::io::text::layout::line::{Refusal, Warnings, axis};
use crate::io::text::layout::word::Word;
use crate::io::text::layout::{Link, Sign};
use crate::io::text::syntax::reserved;

impl Resolver<'_> {
    /// The role of this statement, if it and the next are the coordinates of a curve.
    pub(super) fn parametric(&self, index: usize, free: &[Free]) -> Result<Option<Role>> {
        let Some([first, second]) = self.statements.get(index..index + 2) else { return Ok(None) };
        let axis_of = |index: usize| {
            let (line, heading) = (self.line(index), self.statements[index].heading.as_ref()?);
            let key =
                heading.word(line).filter(|_| heading.sign != Sign::Colon && heading.parameters.len() < 2)?.key(line);
            self.declared.map_or(["x", "y"].iter().position(|&name| name == key), |declared| declared.position(&key))
        };
        let bracket = if let Link::Pair(bracket) = second.link { Some(bracket) } else { None };
        let axes = axis_of(index).and_then(|first| Some([first, axis_of(index + 1)?]));
        if bracket.is_none() && (self.wanted != Wanted::Curves || !matches!(axes, Some([0, 1] | [1, 0]))) {
            return Ok(None);
        }
        let others = self.free(index + 1, &self.words[index + 1]);
        let mut keys = free.iter().chain(&others).map(|free| &*free.key).filter(|&key| key != "φ");
        let (line, key) = (self.line(index), keys.next());
        let stated = first
            .list
            .iter()
            .chain(&first.heading)
            .flat_map(|heading| heading.parameters.iter().chain(&heading.arguments));
        let stated: Vec<_> = stated.map(|word| word.key(line)).collect();
        let is_parameter = |key: &str| {
            let is_likely = if matches!(bracket, Some(b'[' | b'{')) { key == "t" } else { is_typical(key) };
            !is_axis(key) && !self.is_declared(key) && (is_likely || stated == [key])
        };
        let is_parametric =
            key.map_or(bracket == Some(b'('), |key| is_parameter(key) && keys.all(|other| other == key));
        match (is_parametric, self.wanted) {
            (true, Wanted::Curves) => Ok(Some(Role::Parametric(key.unwrap_or_default().into(), axes == Some([1, 0])))),
            (true, _) => Err(line.error(first.start, "this is a parametric curve", "`zeroset arrange` reads those")),
            _ if bracket == Some(b'(') => {
                let hint = "write a curve with the one parameter t, as in (t, t^2), or a list in braces";
                Err(line.error(first.start, "this pair may be a parametric curve or a list", hint))
            }
            _ => Ok(None),
        }
    }

    /// Decides for each word before an `=` whether it is a name, and adds those that are variables to `free`.
    pub(super) fn settle_headings(&mut self, free: &mut Vec<Free>) -> Result<()> {
        let mut keys: Vec<_> = free.iter().take(8).map(|free| free.key.clone()).collect();
        keys.extend(self.declared.iter().flat_map(|declared| declared.keys()));
        let is_plain = self.declared.is_some()
            || keys.iter().all(|key| is_axis(key) || key == "φ")
            || keys.iter().any(|key| is_axis(key));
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
            if word.letters().any(is_variable) && is_short && !is_word {
                return Err(product());
            }
            let is_one_letter = key.chars().count() == 1;
            let has_room = !is_plain && keys.len() < self.wanted.room();
            if !is_plain && (has_sibling(&key, &keys) || (has_room && is_typical(&key))) {
                keys.extend((keys.len() < 8).then(|| key.clone()));
                free.push(Free { key, word, statement: index });
                self.roles[index] = Role::Equation;
            } else if is_one_letter
                && (matches!(letters, [b'a' | b'b' | b'i'..=b'n' | b'r'..=b'w'])
                    || (has_room && keys.len() == 1 && !b"fghFGH".contains(&letters[0])))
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
            let (line, Some(heading)) = (self.line(index), &statement.heading) else { continue };
            let (count, name) = (heading.parameters.len(), line.quote(heading.name.clone()));
            let is_product = self.roles[index] == Role::Equation
                && name != "y"
                && heading.parameters.iter().all(|word| word.axis(line).is_some());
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
}
