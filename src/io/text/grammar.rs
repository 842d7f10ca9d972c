//! The grammar of a formula. An operator stack stands in for recursion, so that no depth overflows the call stack.

use std::ops::Range;

use super::decimal::Decimal;
use super::lexer::{Function, Lexer, Token, variable};
use super::line::{Line, RAISED, RAISED_PLUS, Refusal, is_space};
use crate::io::Limits;
use crate::{Control, Error, Result};

/// A step of a formula in postfix order.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step<'a> {
    Number(Decimal<'a>),
    Variable(usize),
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The exponent is the top operand.
    Power,
    /// A power whose exponent is written as digits.
    Raise(i64),
}

/// Why a [`Machine`] stopped.
pub(super) enum Halt {
    Refused(Box<Refusal>),
    Stopped(Error),
}

impl Halt {
    pub fn new(cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Refused(Box::new(Refusal::new(cause, hint)))
    }

    pub fn at(self, line: &Line<'_>, column: usize) -> Error {
        match self {
            Self::Refused(refusal) => line.refuse(column, *refusal),
            Self::Stopped(error) => error,
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

/// A stack of operands. The grammar sends a step only when its operands are there, and leaves one operand in the end.
pub(super) trait Machine {
    fn apply(&mut self, step: Step<'_>) -> Result<(), Halt>;
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Equation,
    Sum,
    Product,
    Sign,
    Power,
}

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Plain,
    Numerator,
    Denominator,
    FirstArgument(Function),
    LastArgument(Function),
}

#[derive(Clone, Copy)]
enum Pending {
    Operator(Step<'static>, Rank),
    Bracket(Group, u8),
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    machine: &'a mut dyn Machine,
    /// What waits for its operands, and its column.
    pending: Vec<(Pending, usize)>,
    /// How many of those are brackets.
    brackets: usize,
    nesting: usize,
    has_equals: bool,
    is_latex: bool,
}

/// Sends the formula in these columns to `machine`; an equation as the difference of its sides.
pub(super) fn run(
    line: &Line<'_>,
    columns: Range<usize>,
    variables: usize,
    machine: &mut dyn Machine,
    limits: &Limits,
    control: &Control,
) -> Result<()> {
    let is_latex = line.bytes[columns.clone()].contains(&b'\\') || (variables > 0 && line.bytes.contains(&b'$'));
    let (lexer, nesting) = (Lexer::new(line, columns, variables), limits.nesting);
    let mut parser = Parser { lexer, machine, pending: Vec::new(), brackets: 0, nesting, has_equals: false, is_latex };
    let (mut previous, mut after_operand, mut checked) = (Token::End, false, 0);
    loop {
        let before = parser.lexer.start..parser.lexer.at;
        let token = parser.lexer.next()?;
        if parser.lexer.at > checked + 4096 {
            checked = parser.lexer.at;
            control.check()?;
        }
        after_operand = match token {
            Token::End if after_operand => return parser.finish(),
            _ if after_operand => parser.operator(token, previous, before)?,
            _ => parser.operand(token, before)?,
        };
        previous = token;
    }
}

/// Whether `bytes` start with digits and then `closer`.
fn is_whole_number_before(bytes: &[u8], closer: u8) -> bool {
    let length = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    length > 0 && bytes.get(length) == Some(&closer)
}

impl<'a> Parser<'a> {
    fn emit(&mut self, step: Step<'_>, column: usize) -> Result<()> {
        self.machine.apply(step).map_err(|halt| halt.at(self.lexer.line, column))
    }

    fn push(&mut self, pending: Pending) -> Result<()> {
        self.brackets += usize::from(matches!(pending, Pending::Bracket(..)));
        // Between two brackets there wait a sum, a product and a sign at most, unless signs or powers are piled up.
        if self.brackets > self.nesting || self.pending.len() / 4 > self.nesting {
            let cause = format!("the formula is nested deeper than the limit of {}", self.nesting);
            return Err(self.lexer.error(cause, "leave out the brackets and signs that it does not need"));
        }
        self.pending.push((pending, self.lexer.start));
        Ok(())
    }

    /// Applies the waiting operators of at least this rank, back to the last open bracket.
    fn reduce(&mut self, lowest: Rank) -> Result<()> {
        while let Some(&(Pending::Operator(step, rank), column)) = self.pending.last()
            && rank >= lowest
        {
            self.pending.pop();
            self.emit(step, column)?;
        }
        Ok(())
    }

    fn binary(&mut self, step: Step<'static>, rank: Rank) -> Result<bool> {
        self.reduce(rank)?;
        self.push(Pending::Operator(step, rank)).map(|()| false)
    }

    /// Takes a token where an operand must start. Like the methods below, it returns whether an operand is complete.
    fn operand(&mut self, token: Token<'a>, before: Range<usize>) -> Result<bool> {
        let column = self.lexer.start;
        match token {
            Token::Number(number) => self.emit(Step::Number(number), column).map(|()| true),
            Token::Variable(index) => self.emit(Step::Variable(index), column).map(|()| true),
            Token::Fraction(numerator, denominator) => {
                self.emit(Step::Number(Decimal::integer(numerator.as_bytes())), column)?;
                self.emit(Step::Number(Decimal::integer(denominator.as_bytes())), column)?;
                self.emit(Step::Divide, column).map(|()| true)
            }
            Token::Plus => Ok(false),
            Token::Minus => self.push(Pending::Operator(Step::Negate, Rank::Sign)).map(|()| false),
            Token::Open(closer) => self.push(Pending::Bracket(Group::Plain, closer)).map(|()| false),
            Token::Frac => self.frac_argument(Group::Numerator),
            Token::Call(function, closer) => {
                if function == Function::Equation {
                    self.equals()?;
                }
                let group = if function == Function::Same { Group::Plain } else { Group::FirstArgument(function) };
                self.push(Pending::Bracket(group, closer)).map(|()| false)
            }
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

    /// Takes a token that follows an operand.
    fn operator(&mut self, token: Token<'a>, previous: Token<'a>, before: Range<usize>) -> Result<bool> {
        match token {
            Token::Plus => self.binary(Step::Add, Rank::Sum),
            Token::Minus => self.binary(Step::Subtract, Rank::Sum),
            Token::Times => self.binary(Step::Multiply, Rank::Product),
            Token::Over => self.binary(Step::Divide, Rank::Product),
            Token::Caret => self.caret(),
            Token::Superscript(_) if matches!(previous, Token::Superscript(_)) => {
                Err(self.lexer.error("one exponent follows another", "write the exponent as one whole number"))
            }
            Token::Superscript(exponent) => self.emit(Step::Raise(exponent), self.lexer.start).map(|()| true),
            Token::Equals => {
                self.equals()?;
                self.binary(Step::Subtract, Rank::Equation)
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

    /// Refuses a product without a sign wherever it has another likely meaning.
    fn check_juxtaposition(&self, token: Token<'a>, previous: Token<'a>, before: Range<usize>) -> Result<()> {
        let (lexer, rest) = (&self.lexer, self.lexer.rest());
        let touching = before.end == lexer.start;
        let is_numeric_frac = || match rest {
            [b'{', inside @ ..] => is_whole_number_before(inside, b'}'),
            _ => rest.first().is_some_and(u8::is_ascii_digit),
        };
        let waiting = self.pending.iter().rev().map(|entry| entry.0);
        let mut loose = waiting.skip_while(|pending| matches!(pending, Pending::Operator(_, Rank::Sign | Rank::Power)));
        let (cause, hint) = match (previous, token) {
            (Token::Number(_), Token::Number(_)) => (
                "one number follows another",
                "put an operator between them; write a number without thousands separators",
            ),
            (Token::Variable(_), Token::Number(_)) => {
                ("a number follows a variable", "write x^2 for a power, or 2*x for a product")
            }
            (_, Token::Number(_)) => ("an operator is missing before this number", "write +, * or ^ before it"),
            (Token::Number(_), Token::Fraction(..) | Token::Frac)
                if matches!(token, Token::Fraction(..)) || is_numeric_frac() =>
            {
                ("a fraction after a number may be a sum or a product", "write + or * between them")
            }
            (Token::Number(_), Token::Open(b')'))
                if touching && lexer.line.bytes[before].contains(&b'.') && is_whole_number_before(rest, b')') =>
            {
                ("this may be a repeating decimal or a product", "write a fraction, or * before the bracket")
            }
            (Token::Variable(_), Token::Open(closer @ (b']' | b'}'))) if is_whole_number_before(rest, closer) => {
                ("this may be a subscript, a power or a product", "write x^2 for a power, or 2*x for a product")
            }
            _ if touching && matches!(loose.next(), Some(Pending::Operator(Step::Divide, _))) => {
                ("it is not clear whether this factor is above or below the `/`", "for 1/2x write (1/2)*x or x/2")
            }
            _ => return Ok(()),
        };
        Err(lexer.error(cause, hint))
    }

    fn caret(&mut self) -> Result<bool> {
        let rest = self.lexer.rest();
        let length = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if self.is_latex && length > 1 {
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
            return self.push(Pending::Operator(Step::Power, Rank::Power)).map(|()| false);
        }
        self.lexer.at += length;
        let exponent = rest[..length].iter().fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
        self.emit(Step::Raise(exponent), self.lexer.start).map(|()| true)
    }

    fn equals(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.has_equals, true) {
            return Err(self.lexer.error("a second equation on one line", "write one equation a line"));
        }
        // Brackets around the whole equation are harmless, and `close` makes sure that nothing follows them.
        let is_outer = |entry: &&(Pending, usize)| matches!(entry.0, Pending::Bracket(Group::Plain, _));
        if self.pending.iter().take_while(is_outer).count() < self.brackets {
            return Err(self.lexer.error("an equation inside a bracket", "close the bracket before the = sign"));
        }
        Ok(())
    }

    fn comma(&mut self) -> Result<bool> {
        self.reduce(Rank::Sum)?;
        if let Some((Pending::Bracket(group, _), _)) = self.pending.last_mut()
            && let Group::FirstArgument(function) = *group
        {
            *group = Group::LastArgument(function);
            return Ok(false);
        }
        let (line, column) = (self.lexer.line, self.lexer.start);
        Err(if line.at(column - 1).is_ascii_digit() && line.at(column + 1).is_ascii_digit() {
            self.lexer.error("a comma in a number", "write a decimal point, as in 0.5, and no thousands separators")
        } else {
            self.lexer.error("a comma in a formula", "write one curve a line")
        })
    }

    fn close(&mut self, bracket: u8) -> Result<bool> {
        self.reduce(Rank::Sum)?;
        let mut ends_equation = matches!(self.pending.last(), Some((Pending::Operator(..), _)));
        self.reduce(Rank::Equation)?;
        let Some((Pending::Bracket(group, closer), column)) = self.pending.pop() else {
            return Err(self.lexer.error(format!("`{}` closes no bracket", bracket as char), "remove it, or open one"));
        };
        self.brackets -= 1;
        if closer != bracket {
            let cause = format!("`{}` does not match the bracket in column {}", bracket as char, column + 1);
            return Err(self.lexer.error(cause, format!("write `{}`", closer as char)));
        }
        match group {
            Group::Plain | Group::FirstArgument(Function::Quotient) | Group::LastArgument(Function::Same) => {}
            Group::Numerator => return self.frac_argument(Group::Denominator),
            Group::Denominator | Group::LastArgument(Function::Quotient) => self.emit(Step::Divide, column)?,
            Group::FirstArgument(_) => return Err(self.lexer.error("the second argument is missing", "")),
            Group::LastArgument(Function::Power) => self.emit(Step::Power, column)?,
            Group::LastArgument(Function::Equation) => {
                ends_equation = true;
                self.emit(Step::Subtract, column)?;
            }
        }
        if ends_equation
            && (self.pending.len() > self.brackets
                || !self.lexer.rest().iter().all(|&byte| is_space(byte) || b")]}".contains(&byte)))
        {
            return Err(self.lexer.error("an equation is part of a larger formula", "write the equation alone"));
        }
        Ok(true)
    }

    /// An argument of `\frac` is a group in braces, or one character.
    fn frac_argument(&mut self, group: Group) -> Result<bool> {
        self.lexer.skip_spaces();
        self.lexer.start = self.lexer.at;
        let (rest, column) = (self.lexer.rest(), self.lexer.at);
        let step = match *rest {
            [b'{', ..] => {
                self.lexer.at += 1;
                return self.push(Pending::Bracket(group, b'}')).map(|()| false);
            }
            [b'0'..=b'9', ..] => {
                self.lexer.at += 1;
                Step::Number(Decimal::integer(&rest[..1]))
            }
            [letter, ..]
                if variable(letter).is_some()
                    && let Token::Variable(index) = self.lexer.next()? =>
            {
                Step::Variable(index)
            }
            _ => return Err(self.lexer.error(r"\frac needs a numerator and a denominator", r"write \frac{1}{2}")),
        };
        self.emit(step, column)?;
        match group {
            Group::Numerator => self.frac_argument(Group::Denominator),
            _ => self.emit(Step::Divide, column).map(|()| true),
        }
    }

    fn finish(&mut self) -> Result<()> {
        self.reduce(Rank::Equation)?;
        match self.pending.last() {
            Some(&(Pending::Bracket(_, closer), column)) => {
                let hint = format!("add `{}` on this line", closer as char);
                Err(self.lexer.line.error(column, "this bracket is never closed", hint))
            }
            _ => Ok(()),
        }
    }
}
