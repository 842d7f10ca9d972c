//! The words of a formula, in the spellings of Python, Mathematica, Maple, MATLAB, Desmos and LaTeX.

use std::ops::Range;

use super::decimal::Decimal;
use super::line::{FRACTION, FRACTIONS, LAST_FRACTION, LETTER, Line, RAISED, RAISED_MINUS, RAISED_NINE, RAISED_PLUS};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Function {
    /// `Rational(a, b)`.
    Quotient,
    /// `pow(a, b)`.
    Power,
    /// `Eq(a, b)`.
    Equation,
    /// `expand(a)`: the same polynomial.
    Same,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Token<'a> {
    Number(Decimal<'a>),
    /// A character such as ½.
    Fraction(&'static str, &'static str),
    Variable(usize),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Superscript(i64),
    Equals,
    Comma,
    /// With the bracket that closes it.
    Open(u8),
    Close(u8),
    /// `\frac`.
    Frac,
    /// With its opening bracket, and the one that closes it.
    Call(Function, u8),
    End,
}

pub(super) struct Lexer<'a> {
    pub line: &'a Line<'a>,
    /// The line up to the end of the formula.
    bytes: &'a [u8],
    /// The column of the last token.
    pub start: usize,
    /// The column after it.
    pub at: usize,
    variables: usize,
    /// The letters before this column are known to be variables.
    variables_until: usize,
}

/// Commands that change only the look.
#[rustfmt::skip]
const LOOKS: [&str; 24] = [
    "left", "right", "mleft", "mright", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr",
    "Biggl", "Biggr", "quad", "qquad", "displaystyle", "textstyle", "mathrm", "mathit", "nonumber", "notag",
];

#[rustfmt::skip]
const TRANSCENDENTAL: [&str; 18] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "arc", "exp", "log", "ln", "floor", "ceil", "min",
    "max", "mod",
];

pub(super) fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == LETTER
}

pub(super) fn variable(byte: u8) -> Option<usize> {
    matches!(byte, b'x'..=b'z' | b'X'..=b'Z').then(|| usize::from((byte | 0x20) - b'x'))
}

fn closer(opener: u8) -> Option<u8> {
    match opener {
        b'(' => Some(b')'),
        b'[' | b'{' => Some(opener + 2),
        _ => None,
    }
}

impl<'a> Lexer<'a> {
    pub fn new(line: &'a Line<'a>, columns: Range<usize>, variables: usize) -> Self {
        let Range { start, end } = columns;
        Self { line, bytes: &line.bytes[..end], start, at: start, variables, variables_until: 0 }
    }

    /// What follows the last token.
    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    fn skip(&mut self, skipped: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| skipped(byte)).count();
    }

    pub fn skip_spaces(&mut self) {
        self.skip(super::line::is_space);
    }

    /// An error at the last token.
    pub fn error(&self, cause: impl Into<String>, hint: impl Into<String>) -> Error {
        self.line.error(self.start, cause, hint)
    }

    pub fn quote(&self) -> String {
        self.line.quote(self.start..self.at)
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        loop {
            self.skip_spaces();
            self.start = self.at;
            let (token, length) = match *self.rest() {
                [] => (Token::End, 0),
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => match Decimal::scan(self.rest()) {
                    Some((number, length)) => (Token::Number(number), length),
                    None => return Err(self.unknown_character()),
                },
                [b'+', ..] => (Token::Plus, 1),
                [b'-', ..] => (Token::Minus, 1),
                [b'*', b'*', ..] | [b'.', b'^', ..] => (Token::Caret, 2),
                [b'^', ..] => (Token::Caret, 1),
                [b'*', ..] => (Token::Times, 1),
                [b'.', b'*', ..] => (Token::Times, 2),
                [b'/', b'/', ..] => {
                    return Err(self.error("`//` is not an operator here", "write / to divide, or # to comment"));
                }
                [b'/', ..] => (Token::Over, 1),
                [b'.', b'/', ..] => (Token::Over, 2),
                [b'=', b'<' | b'>', ..] | [b'!' | b'~', b'=', ..] | [b'<' | b'>', ..] => return Err(self.inequality()),
                [b'=' | b'&', b'=', ..] => (Token::Equals, 2),
                [b'=', ..] => (Token::Equals, 1),
                [b',', ..] => (Token::Comma, 1),
                [b'(', b'*', ref comment @ ..] => {
                    let length = comment.windows(2).position(|pair| pair == b"*)");
                    self.at +=
                        4 + length.ok_or_else(|| self.error("`(*` has no `*)` on its line", "comment with #"))?;
                    continue;
                }
                [b'(', ..] => (Token::Open(b')'), 1),
                [opener @ (b'[' | b'{'), ..] => (Token::Open(opener + 2), 1),
                [bracket @ (b')' | b']' | b'}'), ..] => (Token::Close(bracket), 1),
                [b'\\', b'{', ..] => (Token::Open(b'}'), 2),
                [b'\\', b'}', ..] => (Token::Close(b'}'), 2),
                [b'\\', b',' | b';' | b':' | b'!' | b' ', ..] => {
                    self.at += 2;
                    continue;
                }
                [b'\\', b'a'..=b'z' | b'A'..=b'Z', ..] => match self.command()? {
                    Some(token) => (token, 0),
                    None => continue,
                },
                [RAISED..=RAISED_NINE, ..] | [RAISED_MINUS | RAISED_PLUS, RAISED..=RAISED_NINE, ..] => {
                    (self.superscript(), 0)
                }
                [code @ FRACTION..=LAST_FRACTION, ..] => {
                    let (_, numerator, denominator) = FRACTIONS[usize::from(code - FRACTION)];
                    (Token::Fraction(numerator, denominator), 1)
                }
                [letter, ..] if is_letter(letter) => (self.word()?, 0),
                _ => return Err(self.unknown_character()),
            };
            self.at += length;
            return Ok(token);
        }
    }

    fn superscript(&mut self) -> Token<'a> {
        let sign = if self.rest()[0] == RAISED_MINUS { -1 } else { 1 };
        self.at += usize::from(self.rest()[0] > RAISED_NINE);
        let first = self.at;
        self.skip(|byte| (RAISED..=RAISED_NINE).contains(&byte));
        let grow = |sum: i64, digit: &u8| (sum * 10 + i64::from(digit - RAISED)).min(1 << 56);
        Token::Superscript(sign * self.bytes[first..self.at].iter().fold(0, grow))
    }

    fn command(&mut self) -> Result<Option<Token<'a>>> {
        self.at += 1;
        self.skip(|byte| byte.is_ascii_alphabetic());
        Ok(Some(match &self.bytes[self.start + 1..self.at] {
            b"cdot" | b"times" | b"ast" => Token::Times,
            b"div" => Token::Over,
            b"frac" | b"dfrac" | b"tfrac" | b"cfrac" => Token::Frac,
            b"lbrack" => Token::Open(b']'),
            b"rbrack" => Token::Close(b']'),
            b"le" | b"leq" | b"ge" | b"geq" | b"lt" | b"gt" | b"ne" | b"neq" | b"leqslant" | b"geqslant" => {
                return Err(self.inequality());
            }
            name if LOOKS.iter().any(|look| look.as_bytes() == name) => return Ok(None),
            _ => return Err(self.unknown_word()),
        }))
    }

    fn word(&mut self) -> Result<Token<'a>> {
        if self.at >= self.variables_until {
            self.skip(is_letter);
            if !self.bytes[self.start..self.at].iter().all(|&byte| variable(byte).is_some()) {
                return self.call();
            }
            self.variables_until = self.at;
        }
        self.at = self.start + 1;
        match variable(self.bytes[self.start]) {
            Some(index) if index < self.variables => Ok(Token::Variable(index)),
            _ => Err(self.error(
                format!("`{}` is not a variable here: {}", self.quote(), self.known_variables()),
                ["`zeroset arrange` reads curves in x and y", "`zeroset surface` reads surfaces in x, y and z"]
                    [usize::from(self.bytes[self.start] | 0x20 == b'z')],
            )),
        }
    }

    fn call(&mut self) -> Result<Token<'a>> {
        let mut first = self.start;
        if matches!(&self.bytes[first..self.at], b"sp" | b"sym" | b"sympy" | b"np" | b"numpy" | b"math")
            && matches!(self.rest(), [b'.', letter, ..] if is_letter(*letter))
        {
            self.at += 1;
            first = self.at;
            self.skip(is_letter);
        }
        let function = match &self.bytes[first..self.at] {
            b"Rational" | b"Fraction" | b"Divide" => Function::Quotient,
            b"pow" | b"Pow" | b"power" | b"Power" => Function::Power,
            b"Eq" | b"Equal" => Function::Equation,
            b"S" | b"Integer" | b"expand" | b"Expand" | b"factor" | b"Factor" | b"simplify" | b"Simplify" => {
                Function::Same
            }
            _ => return Err(self.unknown_word()),
        };
        let bracket = self.rest().first().and_then(|&byte| closer(byte)).ok_or_else(|| self.unknown_word())?;
        self.at += 1;
        Ok(Token::Call(function, bracket))
    }

    fn known_variables(&self) -> &'static str {
        ["a number is expected", "the variable is x", "the variables are x and y", "the variables are x, y and z"]
            [self.variables]
    }

    fn inequality(&self) -> Error {
        self.error("an inequality is not a curve", "write = for the boundary of the region")
    }

    fn root(&self) -> Error {
        let hint = "raise both sides to a power: y^2 = 2*x^2 holds y = sqrt(2)*x. Or write a decimal";
        self.error("a polynomial with rational coefficients has no roots in it", hint)
    }

    fn absolute_value(&self) -> Error {
        self.error("an absolute value is not a polynomial", "square both sides: y^2 = x^2 holds y = |x|")
    }

    #[cold]
    fn unknown_word(&self) -> Error {
        let typed = self.quote();
        let lower = typed.to_lowercase();
        match lower.rsplit(['\\', '.']).next().unwrap_or_default().trim_start_matches(['x', 'y', 'z']) {
            word if ["sqrt", "cbrt", "root", "surd"].iter().any(|name| word.starts_with(name)) => self.root(),
            "abs" | "lvert" | "vert" => self.absolute_value(),
            "pm" | "mp" => self.error("± stands for two curves", "write each on a line of its own"),
            "pi" | "π" | "e" | "tau" => self.error(
                format!("`{typed}` is not a rational number"),
                "write a decimal or a fraction near it; a power of ten is written 2e3, without spaces",
            ),
            "i" | "j" => self.error(format!("`{typed}` is not a real number"), "coefficients must be rational"),
            "nan" | "inf" | "infty" | "infinity" | "oo" => self.error(format!("`{typed}` is not a finite number"), ""),
            "х" | "у" | "χ" => self.error(format!("`{typed}` only looks like a Latin letter"), "type x or y again"),
            word if word != "segment" && TRANSCENDENTAL.iter().any(|name| word.starts_with(name)) => self.error(
                format!("`{typed}` is not a polynomial"),
                "use only + - * / and whole powers; a Taylor polynomial may serve",
            ),
            _ if typed.starts_with('\\') => {
                self.error(format!("the command `{typed}` is not known"), r"\frac, \cdot, \times, \left and \right are")
            }
            word => self.error(
                format!("`{typed}` is not known: {}", self.known_variables()),
                if word.chars().count() > 2 {
                    "a line holds a polynomial, a # comment, or a segment, ray, line, circle, arc or bezier"
                } else {
                    "put a number in its place, or rename the variable"
                },
            ),
        }
    }

    #[cold]
    fn unknown_character(&self) -> Error {
        let character = self.line.typed(self.start..self.start + 1).chars().next().unwrap_or_default();
        let hint = match character {
            '≤' | '≥' | '≠' | '⩽' | '⩾' => return self.inequality(),
            '√' | '∛' | '∜' => return self.root(),
            '|' => return self.absolute_value(),
            '±' | '∓' => "it stands for two curves: write each on a line of its own",
            ';' | '&' | '$' => "write one curve a line",
            ':' => "write / to divide; a name is one word at the start of the line, as in `f: x - y`",
            '\\' => "a curve must be on one line",
            '%' => "write # to start a comment, or /100 for per cent",
            '.' | '…' => "write * to multiply, and a repeating decimal as a fraction",
            '_' => "variables have no subscripts",
            '!' => "write the factorial as a number",
            '\'' | '’' | '"' | '“' | '”' | '‘' => "leave out quotes, primes and thousands separators",
            '\u{fffd}' => "the file is damaged or in an unknown encoding: save it as UTF-8",
            _ => "use only numbers, variables, brackets and + - * / ^ =",
        };
        let name = match character {
            '!'..='~' => format!("`{character}`"),
            _ if character.is_control() => format!("the character U+{:04X}", u32::from(character)),
            _ => format!("`{character}` (U+{:04X})", u32::from(character)),
        };
        self.error(format!("{name} has no meaning here"), hint)
    }
}
