//! The tokens of a formula, and the words and commands that stand for them.

use super::decimal::Decimal;
use super::step::Circular;
use crate::io::text::layout::line::RIGHT_BAR;
use crate::io::text::layout::word::Word;
use crate::set::Relation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    /// `Rational(a, b)`, or `Rational(a)`.
    Quotient,
    /// `pow(a, b)`.
    Power,
    /// `Eq(a, b)` and the like.
    Compare(Relation),
    /// `expand(a)`: the same polynomial.
    Same,
    Root(u32),
    /// `root(a, n)`.
    RootOf,
    /// `Root(x^3 - x - 1, 1)`.
    RealRoot,
    Circular(Circular),
    Absolute,
    Least,
    Greatest,
    And,
    Or,
}

#[derive(Clone, Copy, Debug)]
pub enum Token<'a> {
    Number(Decimal<'a>),
    /// A character such as ½.
    Fraction(&'static str, &'static str),
    /// A variable or a constant.
    Name(Word),
    Truth(bool),
    Plus,
    Minus,
    Times,
    Over,
    /// `\over`, which divides all of its group.
    Stacked,
    Caret,
    Superscript(i64),
    Degrees,
    Relation(Relation),
    And,
    Or,
    Not,
    /// A `|`, which may open or close an absolute value, or mean "or".
    Bar,
    Comma,
    /// With the bracket that closes it.
    Open(u8),
    Close(u8),
    /// `\frac`.
    Frac,
    /// With its opening bracket, and the one that closes it.
    Call(Function, u8),
    /// A function whose argument has no brackets.
    Prefix(Function),
    End,
}

/// A command of LaTeX that is no function, without its backslash.
pub fn command(name: &[u8]) -> Option<Token<'static>> {
    Some(match name {
        b"cdot" | b"times" | b"ast" => Token::Times,
        b"div" => Token::Over,
        b"over" => Token::Stacked,
        b"frac" | b"dfrac" | b"tfrac" | b"cfrac" => Token::Frac,
        b"lbrack" => Token::Open(b']'),
        b"rbrack" => Token::Close(b']'),
        b"lvert" => Token::Open(RIGHT_BAR),
        b"rvert" => Token::Close(RIGHT_BAR),
        b"degree" => Token::Degrees,
        b"le" | b"leq" | b"leqslant" => Token::Relation(Relation::LessOrEqual),
        b"ge" | b"geq" | b"geqslant" => Token::Relation(Relation::GreaterOrEqual),
        b"lt" => Token::Relation(Relation::Less),
        b"gt" => Token::Relation(Relation::Greater),
        b"ne" | b"neq" => Token::Relation(Relation::NotEqual),
        b"land" | b"wedge" => Token::And,
        b"lor" | b"vee" => Token::Or,
        b"lnot" | b"neg" => Token::Not,
        _ => return None,
    })
}

/// A word that is neither a name nor a function.
pub fn keyword(word: &[u8]) -> Option<Token<'static>> {
    Some(match word {
        b"and" | b"AND" => Token::And,
        b"or" | b"OR" => Token::Or,
        b"not" | b"NOT" | b"Not" => Token::Not,
        b"true" | b"True" => Token::Truth(true),
        b"false" | b"False" => Token::Truth(false),
        b"Degree" => Token::Degrees,
        _ => return None,
    })
}

pub fn function(word: &[u8]) -> Option<Function> {
    Some(match word {
        b"Rational" | b"Fraction" | b"Divide" => Function::Quotient,
        b"pow" | b"Pow" | b"power" | b"Power" => Function::Power,
        b"Eq" | b"Equal" => Function::Compare(Relation::Equal),
        b"Ne" | b"Unequal" => Function::Compare(Relation::NotEqual),
        b"Lt" | b"Less" => Function::Compare(Relation::Less),
        b"Le" | b"LessEqual" => Function::Compare(Relation::LessOrEqual),
        b"Gt" | b"Greater" => Function::Compare(Relation::Greater),
        b"Ge" | b"GreaterEqual" => Function::Compare(Relation::GreaterOrEqual),
        b"S" | b"Integer" | b"expand" | b"Expand" | b"factor" | b"Factor" | b"simplify" | b"Simplify" => Function::Same,
        b"sqrt" | b"Sqrt" | b"SQRT" => Function::Root(2),
        b"cbrt" | b"CubeRoot" => Function::Root(3),
        b"root" | b"nthroot" | b"surd" | b"Surd" | b"sqrtn" => Function::RootOf,
        b"Root" => Function::RealRoot,
        b"cos" | b"Cos" | b"COS" => Function::Circular(Circular::Cos),
        b"sin" | b"Sin" | b"SIN" => Function::Circular(Circular::Sin),
        b"tan" | b"Tan" | b"TAN" => Function::Circular(Circular::Tan),
        b"cot" | b"Cot" => Function::Circular(Circular::Cot),
        b"sec" | b"Sec" => Function::Circular(Circular::Sec),
        b"csc" | b"Csc" => Function::Circular(Circular::Csc),
        b"abs" | b"Abs" | b"ABS" | b"fabs" | b"RealAbs" => Function::Absolute,
        b"min" | b"Min" | b"MIN" | b"minimum" => Function::Least,
        b"max" | b"Max" | b"MAX" | b"maximum" => Function::Greatest,
        b"And" => Function::And,
        b"Or" => Function::Or,
        _ => return None,
    })
}
