//! Which pairs of statements are the coordinates of a parametric curve.

use super::{Free, Resolver, Role, Wanted, is_axis, is_typical};
use crate::Result;
use crate::io::text::layout::line::{Refusal, Warnings};
use crate::io::text::layout::{Link, Sign};
use crate::io::text::syntax::reserved;

impl Resolver<'_> {
    /// Whether a heading such as `x(m) =` or `@(m)` names this key as the only parameter.
    fn is_stated(&self, index: usize, key: &str) -> bool {
        let (line, first) = (self.line(index), &self.statements[index]);
        let stated = first.list.iter().chain(&first.heading).flat_map(|it| it.parameters.iter().chain(&it.arguments));
        stated.map(|word| word.key(line)).eq([key])
    }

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
        let is_parameter = |key: &str| {
            let is_letter = key.chars().count() == 1 && reserved(key).is_none();
            let is_likely = match bracket {
                Some(b'[' | b'{') => key == "t",
                Some(_) => is_letter,
                None => is_typical(key) || (is_letter && !free.is_empty() && !others.is_empty()),
            };
            !is_axis(key) && !self.is_declared(key) && (is_likely || self.is_stated(index, key))
        };
        let is_parametric =
            key.map_or(bracket == Some(b'('), |key| is_parameter(key) && keys.all(|other| other == key));
        let is_range = |next: usize| {
            let words = self.statements.get(next).map(|statement| (statement, self.free(next, &self.words[next])));
            words.is_some_and(|(statement, free)| {
                let is_single = self.statements.get(next + 1).is_none_or(|after| !matches!(after.link, Link::Pair(_)));
                is_single && statement.heading.is_none() && matches!(&free[..], [only] if Some(&*only.key) == key)
            })
        };
        match (is_parametric, self.wanted) {
            (true, Wanted::Curves) if is_range(index + 2) => {
                let (cause, hint) =
                    ("a parametric curve takes no range", "leave it out, or give the piece as a `bezier`");
                Err(self.line(index + 2).error(self.statements[index + 2].start, cause, hint))
            }
            (true, Wanted::Curves) => Ok(Some(Role::Parametric(key.unwrap_or_default().into(), axes == Some([1, 0])))),
            (true, _) => Err(line.error(first.start, "this is a parametric curve", "`zeroset arrange` reads those")),
            _ if bracket == Some(b'(') => {
                let hint = "write a curve with the one parameter t, as in (t, t^2), or a list in braces";
                Err(line.error(first.start, "this pair may be a parametric curve or a list", hint))
            }
            _ => Ok(None),
        }
    }

    /// An unusual letter may also be a constant whose value was forgotten.
    pub(super) fn check_parameter(&self, index: usize, key: &str, warnings: &mut Warnings) {
        if !(key.is_empty() || is_typical(key) || self.is_stated(index, key)) {
            let hint = "call it t; or give it a value on an earlier line";
            let refusal = Refusal::new(format!("`{key:.24}` is taken for the parameter of a curve"), hint);
            warnings.add_guess(self.line(index).remark(self.statements[index].start, refusal));
        }
    }
}
