//! Formulas that make no sense after their name or in their list, and so were likely meant in another way.

use super::Document;
use crate::Result;
use crate::io::text::layout::line::{AT_LEAST, AT_MOST, is_letter};
use crate::io::text::layout::word::Word;
use crate::io::text::layout::{Link, Sign, has_relation};
use crate::io::text::names::Role;
use crate::io::text::syntax::Dialect;

/// Whether the comparison at the start of some bytes says "less" or "greater".
fn is_less(bytes: &[u8]) -> Option<bool> {
    match bytes {
        [b'<' | AT_MOST, ..] | [b'\\', b'l', b'e' | b't', ..] if !bytes.starts_with(br"\left") => Some(true),
        [b'>' | AT_LEAST, ..] | [b'\\', b'g', b'e' | b't', ..] => Some(false),
        _ => None,
    }
}

impl Document<'_> {
    fn text(&self, index: usize) -> &[u8] {
        &self.line(index).bytes[self.formula(index)]
    }

    /// The variable that a formula starts with in this column, and the first column after it that holds no space.
    fn variable_at(&self, index: usize, at: usize) -> Option<(String, usize)> {
        let (line, end) = (self.line(index), self.formula(index).end);
        let word = (at < end && is_letter(line.at(at))).then(|| Word::at(line, at, end))?;
        Some((word.key(line), line.skip_spaces(word.end).min(end))).filter(|(key, _)| self.names.is_variable(key))
    }

    fn is_lone_variable(&self, index: usize) -> bool {
        self.variable_at(index, self.formula(index).start).is_some_and(|(_, end)| end == self.formula(index).end)
    }

    /// Whether this is the `y < 1` of `0 < x, y < 1`.
    fn closes_a_range(&self, index: usize) -> Option<bool> {
        let (line, before) = (self.line(index), self.formula(index - 1));
        let (own, after) = self.variable_at(index, self.formula(index).start)?;
        let sign = before.clone().find(|&at| is_less(&line.bytes[at..]).is_some())?;
        let name = line.skip(sign + 1, |byte| if line.at(sign) == b'\\' { is_letter(byte) } else { byte == b'=' });
        let (other, end) = self.variable_at(index - 1, line.skip_spaces(name))?;
        let is_bound =
            sign < before.start + 100 && (before.start..sign).all(|at| self.variable_at(index - 1, at).is_none());
        // The first variable may have a further bound of its own.
        let is_other = |index: usize, at: usize| self.variable_at(index, at).is_some_and(|found| found.0 == other);
        let follows_a_bound = self.statements[index - 1].link != Link::None && index + 1 < self.statements.len();
        let comes_again = (after..self.formula(index).end).take(100).any(|at| is_other(index, at))
            || (follows_a_bound && self.statements[index + 1].link != Link::None);
        Some(
            is_bound
                && end == before.end
                && own != other
                && !comes_again
                && is_less(&line.bytes[sign..]) == is_less(&line.bytes[after..]),
        )
    }

    /// Whether this starts the unknowns that follow the equations in a command, as in `{x + y, x - y}, {x, y}`.
    fn starts_unknowns(&self, index: usize, dialect: Dialect) -> bool {
        let (line, statement) = (self.line(index), &self.statements[index]);
        let before = line.bytes[..statement.start].trim_ascii_end();
        let is_last = self.statements.get(index + 1).is_none_or(|next| next.line != statement.line);
        let is_list =
            |rest: &[u8]| rest.trim_ascii_end().ends_with(b",") && !is_last && self.is_lone_variable(index + 1);
        match before {
            [rest @ .., b'{' | b'[' | b'('] => is_list(rest) && self.is_lone_variable(index),
            [.., b','] => dialect == Dialect::Set && self.names.variables.len() == 1 && self.is_lone_variable(index),
            _ => false,
        }
    }

    pub(super) fn check_company(&self, index: usize, is_constant: bool, dialect: Dialect) -> Result<()> {
        let (statement, start) = (&self.statements[index], self.formula(index).start);
        let refuse = |cause: &str, hint: &str| Err(self.line(index).error(start, cause, hint));
        let is_named = self.roles[index] == Role::Plain
            && statement.heading.as_ref().is_some_and(|it| it.sign != Sign::Colon || !it.arguments.is_empty());
        if is_constant && is_named {
            return refuse("a name is given to a number, not to a curve", "write the formula out");
        } else if self.starts_unknowns(index, dialect) {
            return refuse("this may list the unknowns, or set them to zero", "leave it out, or write = 0");
        } else if statement.link == Link::None {
            return Ok(());
        }
        let is_relation = |index: usize| has_relation(self.text(index));
        let is_unlike =
            !matches!(self.roles[index - 1], Role::Constant(_)) && is_relation(index - 1) != is_relation(index);
        if (is_unlike && self.is_lone_variable(index - 1)) || self.closes_a_range(index) == Some(true) {
            let hint = "write a comparison for each variable, as in `0 < x < 1, 0 < y < 1` or `x > 0, y < 1`";
            refuse("this comparison may also be meant for the variable before the comma", hint)
        } else if is_unlike || (is_constant && !is_relation(index)) {
            let hint = "write a decimal point in a number, and = in all members of a list or in none";
            refuse("the comma or `&` before this may not be that of a list", hint)
        } else {
            Ok(())
        }
    }
}
