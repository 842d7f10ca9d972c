//! The tokens with which an operand starts.

use std::ops::Range;

use super::{Group, Parser, Pending, Rank};
use crate::Result;
use crate::io::text::layout::line::{DEGREES, RIGHT_BAR, Refusal};
use crate::io::text::layout::word::Word;
use crate::io::text::syntax::complaint::{irrational, listed, not_polynomial, reserved};
use crate::io::text::syntax::scope::{Dialect, Symbol};
use crate::io::text::syntax::step::Step;
use crate::io::text::syntax::token::{Function, Token};

impl<'a> Parser<'_, 'a> {
    /// Takes a token where an operand must start.
    pub(super) fn operand(&mut self, token: Token<'a>, before: Range<usize>) -> Result<bool> {
        match token {
            Token::Number(number) => self.check_exponent().and_then(|()| self.steps(&[Step::Number(number)])),
            Token::Name(word) => self.name(word),
            Token::Fraction(top, bottom) => self.steps(&[Step::whole(top), Step::whole(bottom), Step::Divide]),
            Token::Degrees => self.degree(),
            Token::Truth(value) => self.require_logic().and_then(|()| self.steps(&[Step::Truth(value)])),
            Token::Plus => self.push(Pending::Operator(None, Rank::Sign)),
            Token::Minus => self.push(Pending::Operator(Some(Step::Negate), Rank::Sign)),
            Token::Not => self.require_logic().and_then(|()| self.push(Pending::Operator(Some(Step::Not), Rank::Not))),
            Token::Bar => self.open(Function::Absolute, b'|'),
            Token::Open(RIGHT_BAR) => self.open(Function::Absolute, RIGHT_BAR),
            Token::Open(closer) => self.push(Pending::Bracket(Group::Plain, closer)),
            Token::Frac => self.frac_argument(Group::Numerator),
            Token::Call(function, closer) => self.open(function, closer),
            Token::Prefix(function) => self.prefix(function),
            Token::End if before.is_empty() => Err(self.lexer.error("the formula is missing", "")),
            Token::End => {
                let cause = format!("nothing follows `{}`", self.lexer.line.quote(before.clone()));
                Err(self.lexer.line.error(before.start, cause, "finish the formula on this line"))
            }
            _ => {
                let cause = format!("a number, a variable or a bracket must come before `{}`", self.lexer.quote());
                Err(self.lexer.error(cause, "add the missing term, or remove the sign"))
            }
        }
    }

    /// Sends the steps of a whole operand.
    fn steps(&mut self, steps: &[Step<'a>]) -> Result<bool> {
        steps.iter().try_for_each(|&step| self.emit(step, self.lexer.start)).map(|()| true)
    }

    pub(super) fn degree(&mut self) -> Result<bool> {
        if self.depths[2] == 0 {
            return Err(self.lexer.error("degrees are only for the argument of cos, sin or tan", "write cos(36°)"));
        }
        self.steps(&[Step::Pi, Step::whole("180"), Step::Divide])
    }

    fn name(&mut self, word: Word) -> Result<bool> {
        let (line, scope) = (self.lexer.line, self.scope);
        let look_up = |word: Word| match word.axis(line).and_then(|axis| scope.names.axes[axis]) {
            Some(index) => Some(Symbol::Variable(index)),
            None => scope.look_up(&word.key(line)),
        };
        if self.depths[3] > 0 && word.axis(line) == Some(0) {
            return self.steps(&[Step::Variable(0)]);
        }
        let mut symbol = look_up(word);
        if symbol.is_none() && word.letter_count() > 1 && word.letters().all(|letter| look_up(letter).is_some()) {
            symbol = look_up(self.lexer.split(word));
        }
        let variables =
            if scope.dialect == Dialect::Number || self.depths[3] > 0 { &[] } else { &scope.names.variables[..] };
        let refusal = match symbol {
            Some(Symbol::Variable(index)) if index < variables.len() => return self.steps(&[Step::Variable(index)]),
            Some(Symbol::Pi) if self.depths[2] > 0 => return self.steps(&[Step::Pi]),
            Some(Symbol::GoldenRatio) => {
                return self.steps(&[
                    Step::whole("1"),
                    Step::whole("5"),
                    Step::Root(2),
                    Step::Add,
                    Step::whole("2"),
                    Step::Divide,
                ]);
            }
            Some(Symbol::Constant(constant)) => match scope.value(constant) {
                Some(steps) => return self.steps(steps),
                None => {
                    Refusal::new(format!("`{}` has no value yet", self.lexer.quote()), "define it on an earlier line")
                }
            },
            Some(Symbol::Pi) => irrational(&self.lexer.quote()),
            Some(Symbol::Variable(index)) => Refusal::new(
                format!("`{}` is not a variable here: {}", self.lexer.quote(), listed(variables)),
                [
                    "write ... = 0 for roots; `zeroset arrange` reads curves in x and y",
                    "`zeroset surface` reads surfaces in x, y and z",
                ][usize::from(index == 2)],
            ),
            None => {
                let typed = self.lexer.quote();
                let cause = format!("`{typed}` is not known: {}", listed(variables));
                reserved(&typed)
                    .unwrap_or_else(|| Refusal::new(cause, "give it a value on an earlier line, as in `a = 2`"))
            }
        };
        Err(self.lexer.refuse(refusal))
    }

    /// A function whose argument has no brackets.
    fn prefix(&mut self, function: Function) -> Result<bool> {
        let (column, ahead) = (self.lexer.start, self.lexer.ahead());
        let after_number = &ahead[ahead.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count()..];
        let is_angle =
            ahead.starts_with(br"\frac") || ahead.starts_with(br"\dfrac") || Self::starts_with_degrees(after_number);
        match function {
            Function::Root(index) if self.lexer.line.at(column) == b'\\' => {
                let argument = self.lexer.single()?;
                if !matches!(argument, Token::Number(_) | Token::Name(_)) {
                    return Err(self.lexer.line.error(column, r"\sqrt needs its argument", r"write \sqrt{2}"));
                } else if self.lexer.rest().first().is_some_and(u8::is_ascii_digit) {
                    return Err(self
                        .lexer
                        .error(r"in LaTeX, \sqrt takes only the first digit", "put the number in braces"));
                }
                self.operand(argument, column..column)?;
                self.emit(Step::Root(index), column).map(|()| true)
            }
            Function::Root(index) => self.push(Pending::Operator(Some(Step::Root(index)), Rank::Sign)),
            Function::Circular(circular) if is_angle => {
                self.push(Pending::Operator(Some(Step::Circular(circular)), Rank::Sign))
            }
            Function::Circular(_) if ahead.windows(2).take(6).any(|name| name == b"pi") => {
                Err(self.lexer.error("it is not clear where the angle ends", "write cos(pi/7)"))
            }
            Function::Circular(_) => Err(self.lexer.refuse(not_polynomial(&self.lexer.quote()))),
            _ => Err(self.lexer.error(format!("`{}` needs its arguments in brackets", self.lexer.quote()), "")),
        }
    }

    fn starts_with_degrees(bytes: &[u8]) -> bool {
        [&[DEGREES][..], br"^\circ", br"^{\circ}"].iter().any(|mark| bytes.starts_with(mark))
    }

    /// An argument of `\frac` is a group in braces, or one character.
    pub(super) fn frac_argument(&mut self, group: Group) -> Result<bool> {
        let token = self.lexer.single()?;
        let column = self.lexer.start;
        match token {
            Token::Open(b'}') => return self.push(Pending::Bracket(group, b'}')),
            Token::Number(_) | Token::Name(_) => self.operand(token, column..column)?,
            _ => return Err(self.lexer.error(r"\frac needs a numerator and a denominator", r"write \frac{1}{2}")),
        };
        match group {
            Group::Numerator => self.frac_argument(Group::Denominator),
            _ => self.emit(Step::Divide, column).map(|()| true),
        }
    }
}
