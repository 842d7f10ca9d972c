//! The grammar of a formula. An operator stack stands in for recursion, so that no depth overflows the call stack.

mod ambiguity;
mod bracket;
mod operand;

use std::ops::Range;

use super::lexer::Lexer;
use super::scope::{Dialect, Scope};
use super::step::{Machine, Step};
use super::token::{Function, Token};
use crate::io::text::layout::line::{Line, RAISED, RAISED_PLUS, is_space};
use crate::set::Relation;
use crate::{Error, Result};

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Or,
    And,
    Not,
    Relation,
    /// LaTeX's `\over`.
    Stacked,
    Sum,
    Product,
    /// A sign, or a function without brackets.
    Sign,
    Power,
}

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Plain,
    Numerator,
    Denominator,
    /// Whether a comma has been read.
    Arguments(Function, bool),
}

#[derive(Clone, Copy)]
enum Pending {
    /// None is a plus sign, which does nothing.
    Operator(Option<Step<'static>>, Rank),
    Bracket(Group, u8),
}

struct Parser<'s, 'a> {
    lexer: Lexer<'a>,
    scope: Scope<'s, 'a>,
    machine: &'s mut dyn Machine<'a>,
    /// What waits for its operands, and its column.
    pending: Vec<(Pending, usize)>,
    /// How many of those are brackets, how many are signs and powers, circular functions, and `Root`.
    depths: [usize; 4],
    /// For each operand of the machine, whether it is a condition.
    operands: Vec<bool>,
    /// The steps since the last condition, and how many of them are variables.
    loose: [usize; 2],
    /// The steps since the control was asked.
    unchecked: usize,
}

/// Sends the formula in these columns to `machine`. In the dialect of sets it ends as a condition.
pub fn run<'s, 'a>(
    line: &'a Line<'a>,
    columns: Range<usize>,
    scope: Scope<'s, 'a>,
    machine: &'s mut dyn Machine<'a>,
) -> Result<()> {
    let lexer = Lexer::new(line, columns);
    let mut parser = Parser {
        lexer,
        scope,
        machine,
        pending: Vec::new(),
        depths: [0; 4],
        operands: Vec::new(),
        loose: [0; 2],
        unchecked: 0,
    };
    let (mut previous, mut after_operand) = (Token::End, false);
    loop {
        let before = parser.lexer.start..parser.lexer.at;
        let token = parser.lexer.next()?;
        after_operand = match token {
            Token::End if after_operand => return parser.finish(),
            _ if after_operand => parser.operator(token, previous, before)?,
            _ => parser.operand(token, before)?,
        };
        previous = token;
    }
}

impl Pending {
    /// What it adds to the parser's depths.
    #[inline]
    fn depths(self) -> [bool; 4] {
        let is_circular = matches!(
            self,
            Self::Operator(Some(Step::Circular(_)), _) | Self::Bracket(Group::Arguments(Function::Circular(_), _), _)
        );
        let is_sign = matches!(self, Self::Operator(_, Rank::Sign | Rank::Power | Rank::Not));
        let is_root = matches!(self, Self::Bracket(Group::Arguments(Function::RealRoot, _), _));
        [matches!(self, Self::Bracket(..)), is_sign, is_circular, is_root]
    }
}

impl<'a> Parser<'_, 'a> {
    fn emit(&mut self, step: Step<'a>, column: usize) -> Result<()> {
        let (taken, gives): (usize, &[bool]) = match step {
            Step::Number(_) | Step::Variable(_) | Step::Pi => (0, &[false]),
            Step::Truth(_) => (0, &[true]),
            Step::Negate | Step::Raise(_) | Step::Root(_) | Step::Circular(_) | Step::Absolute => (1, &[false]),
            Step::IsZero | Step::Not => (1, &[true]),
            Step::Compare(_) | Step::And | Step::Or => (2, &[true]),
            Step::Link(_) => (2, &[true, false]),
            _ => (2, &[false]),
        };
        let rest = self.operands.len() - taken;
        if matches!(step, Step::And | Step::Or | Step::Not) {
            self.make_operand_of_logic(column)?;
        } else if self.operands[rest..].iter().any(|&is_condition| is_condition) {
            let (cause, hint) = match self.scope.dialect {
                Dialect::Set => ("a condition stands where a number must", "join conditions with `and` or `or`"),
                _ => ("an equation is part of a larger formula", "write the equation alone"),
            };
            return Err(self.lexer.line.error(column, cause, hint));
        }
        self.operands.truncate(rest);
        gives.iter().for_each(|&is_condition| self.operands.push(is_condition));
        let [steps, variables] = self.loose;
        self.loose = if gives == [true] {
            [0; 2]
        } else {
            [steps + 1, variables + usize::from(matches!(step, Step::Variable(_)))]
        };
        self.unchecked += 1;
        if self.unchecked == 1024 {
            self.unchecked = 0;
            self.scope.control.check()?;
        }
        self.machine.apply(step).map_err(|halt| halt.at(self.lexer.line, column))
    }

    /// A polynomial alone means that it is zero.
    fn make_condition(&mut self, column: usize) -> Result<()> {
        if self.operands.last() == Some(&false) { self.emit(Step::IsZero, column) } else { Ok(()) }
    }

    #[inline]
    fn count(&mut self, pending: Pending, change: isize) {
        if !matches!(pending, Pending::Operator(_, Rank::Sum | Rank::Product)) {
            let counted = self.depths.iter_mut().zip(pending.depths()).filter(|&(_, counts)| counts);
            counted.for_each(|(depth, _)| *depth = depth.wrapping_add_signed(change));
        }
    }

    /// Returns false, since an operand has to follow.
    fn push(&mut self, pending: Pending) -> Result<bool> {
        self.count(pending, 1);
        let most = self.scope.limits.nesting;
        if self.depths[0].max(self.depths[1]) > most {
            let cause = format!("the formula is nested deeper than the limit of {most}");
            return Err(self.lexer.error(cause, "leave out the brackets and signs that it does not need"));
        }
        self.pending.push((pending, self.lexer.start));
        Ok(false)
    }

    fn pop(&mut self) -> Option<(Pending, usize)> {
        let (pending, column) = self.pending.pop()?;
        self.count(pending, -1);
        Some((pending, column))
    }

    /// Applies the waiting operators of at least this rank, back to the last open bracket.
    fn reduce(&mut self, lowest: Rank) -> Result<()> {
        while let Some(&(Pending::Operator(step, rank), column)) = self.pending.last()
            && rank >= lowest
        {
            self.pop();
            step.map_or(Ok(()), |step| self.emit(step, column))?;
        }
        Ok(())
    }

    fn binary(&mut self, step: Step<'static>, rank: Rank) -> Result<bool> {
        self.reduce(rank)?;
        if rank <= Rank::And {
            self.require_logic()?;
            self.make_operand_of_logic(self.lexer.start)?;
        }
        self.push(Pending::Operator(Some(step), rank))
    }

    /// What only a set may have.
    fn for_solve(&self, what: &str, otherwise: &str) -> Error {
        match self.scope.dialect {
            Dialect::Polynomial => {
                self.lexer.error(format!("{what} is not a polynomial"), format!("`zeroset solve` reads it{otherwise}"))
            }
            _ => self
                .lexer
                .error(format!("{what} cannot stand here"), "a number or a quotient of polynomials is expected"),
        }
    }

    fn require_logic(&self) -> Result<()> {
        if self.scope.dialect == Dialect::Set {
            Ok(())
        } else {
            Err(self.for_solve(&format!("a formula with `{}`", self.lexer.quote()), ""))
        }
    }

    fn require_relation(&self, relation: Relation) -> Result<()> {
        match (self.scope.dialect, relation) {
            (Dialect::Set, _) | (Dialect::Polynomial, Relation::Equal) => Ok(()),
            (_, Relation::Equal) => Err(self.for_solve("an equation", "")),
            _ => Err(self.for_solve("an inequality", "; or write = for the boundary of the region")),
        }
    }

    /// Takes a token that follows an operand. Like most methods here, it returns whether an operand is complete.
    fn operator(&mut self, token: Token<'a>, previous: Token<'a>, before: Range<usize>) -> Result<bool> {
        match token {
            Token::Plus => self.binary(Step::Add, Rank::Sum),
            Token::Minus => self.binary(Step::Subtract, Rank::Sum),
            Token::Times => self.binary(Step::Multiply, Rank::Product),
            Token::Over => self.binary(Step::Divide, Rank::Product),
            Token::Stacked => self.stacked(),
            Token::Caret => self.caret(),
            Token::Superscript(_) if matches!(previous, Token::Superscript(_)) => {
                Err(self.lexer.error("one exponent follows another", "write the exponent as one whole number"))
            }
            Token::Superscript(exponent) => self.emit(Step::Raise(exponent), self.lexer.start).map(|()| true),
            Token::Degrees => {
                self.degree()?;
                self.emit(Step::Multiply, self.lexer.start).map(|()| true)
            }
            Token::Relation(relation) => self.relation(relation),
            Token::And => self.binary(Step::And, Rank::And),
            Token::Or => self.binary(Step::Or, Rank::Or),
            Token::Not if self.lexer.line.at(self.lexer.start) == b'!' => {
                Err(self.lexer.error("`!` has no meaning here", "write the factorial as a number"))
            }
            Token::Not => Err(self.lexer.error(format!("`and` or `or` must come before `{}`", self.lexer.quote()), "")),
            Token::Bar if self.is_within_bars() => self.close(b'|'),
            Token::Bar if self.is_or() => {
                self.lexer.at += usize::from(self.lexer.rest().first() == Some(&b'|'));
                self.binary(Step::Or, Rank::Or)
            }
            Token::Open(b'}') if self.is_restriction() => {
                self.binary(Step::And, Rank::And)?;
                self.operand(token, before)
            }
            Token::Comma => self.comma(),
            Token::Close(bracket) => self.close(bracket),
            _ => {
                self.check_juxtaposition(token, previous, before.clone())?;
                self.binary(Step::Multiply, Rank::Product)?;
                self.operand(token, before)
            }
        }
    }

    fn stacked(&mut self) -> Result<bool> {
        self.reduce(Rank::Sum)?;
        if !matches!(self.pending.last(), Some((Pending::Bracket(_, b'}'), _))) {
            return Err(self.lexer.error(r"it is not clear what `\over` divides", r"write {a \over b}"));
        }
        self.binary(Step::Divide, Rank::Stacked)
    }

    fn caret(&mut self) -> Result<bool> {
        let rest = self.lexer.rest();
        let length = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if self.lexer.line.is_latex && length > 1 {
            let digits = self.lexer.line.quote(self.lexer.at..self.lexer.at + length);
            let cause = format!("in LaTeX, ^{digits} raises to its first digit only");
            return Err(self.lexer.error(cause, format!("write ^{{{digits}}}")));
        }
        let after = &rest[length..];
        let goes_on = matches!(
            after[after.iter().take_while(|&&byte| is_space(byte)).count()..],
            [b'^' | b'.' | b'e' | b'E' | b'_' | b'`' | b'\\' | b'(' | RAISED..=RAISED_PLUS, ..]
                | [b'*', b'*' | b'^', ..]
        );
        if !(1..=18).contains(&length) || goes_on {
            // Powers group to the right, so none that waits is applied yet.
            return self.push(Pending::Operator(Some(Step::Power), Rank::Power));
        }
        self.lexer.at += length;
        let exponent = rest[..length].iter().fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
        self.emit(Step::Raise(exponent), self.lexer.start).map(|()| true)
    }

    fn relation(&mut self, relation: Relation) -> Result<bool> {
        self.require_relation(relation)?;
        self.reduce(Rank::Stacked)?;
        if let Some(&(Pending::Operator(Some(Step::Compare(earlier)), _), column)) = self.pending.last() {
            if self.scope.dialect != Dialect::Set {
                return Err(self.lexer.error("a second equation on one line", "write one equation a line"));
            } else if [earlier, relation] == [Relation::NotEqual; 2] {
                return Err(self
                    .lexer
                    .error("this may or may not say that the first and the last differ", "join the two with `and`"));
            }
            // In a < b < c, the first link waits to be joined with the rest.
            self.pop();
            self.emit(Step::Link(earlier), column)?;
            self.push(Pending::Operator(Some(Step::And), Rank::Relation))?;
        }
        self.push(Pending::Operator(Some(Step::Compare(relation)), Rank::Relation))
    }

    fn finish(&mut self) -> Result<()> {
        self.reduce(Rank::Or)?;
        if let Some(&(Pending::Bracket(_, closer), column)) = self.pending.last() {
            let hint = format!("add `{}` on this line", bracket::shown(closer));
            return Err(self.lexer.line.error(column, "this bracket is never closed", hint));
        }
        if self.scope.dialect == Dialect::Set { self.make_condition(self.lexer.start) } else { Ok(()) }
    }
}
