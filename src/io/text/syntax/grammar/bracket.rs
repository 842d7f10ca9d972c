//! Brackets, and the functions whose arguments they hold.

use super::{Group, Parser, Pending, Rank};
use crate::Result;
use crate::io::text::layout::line::RIGHT_BAR;
use crate::io::text::syntax::scope::Dialect;
use crate::io::text::syntax::step::Step;
use crate::io::text::syntax::token::Function;

pub(super) fn shown(bracket: u8) -> char {
    if bracket == RIGHT_BAR { '|' } else { char::from(bracket) }
}

impl Function {
    /// The step that it ends with, and the least and the most arguments.
    fn step(self) -> (Option<Step<'static>>, [usize; 2]) {
        let (step, counts) = match self {
            Self::Same => return (None, [1, 1]),
            Self::Quotient => (Step::Divide, [1, 2]),
            Self::Power => (Step::Power, [2, 2]),
            Self::Compare(relation) => (Step::Compare(relation), [2, 2]),
            Self::RootOf => (Step::RootOf, [2, 2]),
            Self::RealRoot => (Step::RealRoot, [2, 2]),
            Self::Root(index) => (Step::Root(index), [1, 1]),
            Self::Circular(circular) => (Step::Circular(circular), [1, 1]),
            Self::Absolute => (Step::Absolute, [1, 1]),
            Self::Least => (Step::Least, [2, usize::MAX]),
            Self::Greatest => (Step::Greatest, [2, usize::MAX]),
            Self::And => (Step::And, [2, usize::MAX]),
            Self::Or => (Step::Or, [2, usize::MAX]),
        };
        (Some(step), counts)
    }
}

impl Parser<'_, '_> {
    pub(super) fn open(&mut self, function: Function, closer: u8) -> Result<bool> {
        let is_set = self.scope.dialect == Dialect::Set;
        match function {
            Function::Compare(relation) => self.require_relation(relation)?,
            Function::And | Function::Or => self.require_logic()?,
            Function::Absolute if !is_set => return Err(self.for_solve("an absolute value", "; or square both sides")),
            Function::Least | Function::Greatest if !is_set => return Err(self.for_solve("a minimum or a maximum", "")),
            _ => {}
        }
        self.push(Pending::Bracket(Group::Arguments(function, false), closer))
    }

    pub(super) fn comma(&mut self) -> Result<bool> {
        self.reduce(Rank::Or)?;
        let (line, column) = (self.lexer.line, self.lexer.start);
        if let Some((Pending::Bracket(Group::Arguments(function, has_comma), _), start)) = self.pending.last_mut()
            && let (Some(step), [_, most]) = function.step()
            && most > 1 + usize::from(*has_comma)
        {
            // Any number of arguments are taken two at a time.
            let start = *start;
            if std::mem::replace(has_comma, true) {
                self.emit(step, start)?;
            } else if matches!(step, Step::And | Step::Or) {
                self.make_condition(column)?;
            }
            return Ok(false);
        }
        Err(if column > 0 && line.at(column - 1).is_ascii_digit() && line.at(column + 1).is_ascii_digit() {
            self.lexer.error("a comma in a number", "write a decimal point, as in 0.5, and no thousands separators")
        } else {
            self.lexer.error(
                "a comma in a formula",
                "a list must be all of its line, and a parametric curve has two coordinates",
            )
        })
    }

    pub(super) fn close(&mut self, bracket: u8) -> Result<bool> {
        self.reduce(Rank::Or)?;
        let Some((Pending::Bracket(group, closer), column)) = self.pop() else {
            return Err(self.lexer.error(format!("`{}` closes no bracket", shown(bracket)), "remove it, or open one"));
        };
        if closer != bracket {
            let cause = format!(
                "`{}` does not match the bracket in column {}",
                shown(bracket),
                self.lexer.line.place(column).1
            );
            return Err(self.lexer.error(cause, format!("write `{}`", shown(closer))));
        }
        let step = match group {
            Group::Plain | Group::Arguments(Function::Quotient, false) => None,
            Group::Numerator => return self.frac_argument(Group::Denominator),
            Group::Denominator => Some(Step::Divide),
            Group::Arguments(function, has_comma) => match function.step() {
                (_, [2, _]) if !has_comma => return Err(self.lexer.error("the second argument is missing", "")),
                (step, _) => step,
            },
        };
        step.map_or(Ok(()), |step| self.emit(step, column)).map(|()| true)
    }
}
