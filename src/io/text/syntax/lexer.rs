//! The tokens of a formula, in the spellings of Python, Mathematica, Maple, MATLAB, Desmos and LaTeX.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::complaint::{implication, quantifier, reserved, unknown_character};
use super::decimal::Decimal;
use super::token::{self, Function, Token};
use crate::io::text::layout::line::{
    AND, AT_LEAST, AT_MOST, DEGREES, FOURTH_ROOT, FRACTION, FRACTIONS, LAST_FRACTION, LEFT_BAR, LOWERED, LOWERED_NINE,
    Line, NOT, OR, RAISED, RAISED_MINUS, RAISED_NINE, RAISED_PLUS, RIGHT_BAR, Refusal, SQUARE_ROOT, UNEQUAL, axis,
    closer, has_any, is_letter, is_space,
};
use crate::io::text::layout::word::Word;
use crate::set::Relation;
use crate::{Control, Error, Result};

pub struct Lexer<'a> {
    pub line: &'a Line<'a>,
    /// The line up to the end of the formula.
    bytes: &'a [u8],
    /// The column of the last token.
    pub start: usize,
    /// The column after it.
    pub at: usize,
    /// A word that is being read letter by letter.
    product: Option<Word>,
}

impl<'a> Lexer<'a> {
    pub fn new(line: &'a Line<'a>, Range { start, end }: Range<usize>) -> Self {
        Self { line, bytes: &line.bytes[..end], start, at: start, product: None }
    }

    /// What follows the last token.
    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    /// The same without the spaces at its start.
    pub fn ahead(&self) -> &'a [u8] {
        &self.bytes[self.line.skip_spaces(self.at).min(self.bytes.len())..]
    }

    fn skip(&mut self, skipped: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| skipped(byte)).count();
    }

    /// An error at the last token.
    pub fn error(&self, cause: impl Into<String>, hint: impl Into<String>) -> Error {
        self.line.error(self.start, cause, hint)
    }

    pub fn refuse(&self, refusal: Refusal) -> Error {
        self.line.refuse(self.start, refusal)
    }

    pub fn quote(&self) -> String {
        self.line.quote(self.start..self.at)
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        self.skip(is_space);
        self.start = self.at;
        let relation = |relation, length| (Token::Relation(relation), length);
        let (token, length) = match *self.rest() {
            [] => (Token::End, 0),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let (number, length) = Decimal::scan(self.rest()).expect("a number starts here");
                (Token::Number(number), length)
            }
            [b'-', b'>', ..] | [b'=', b'<' | b'>', ..] | [b'=' | b'<', b'=', b'>', ..] => {
                return Err(self.refuse(implication()));
            }
            [b'+', ..] => (Token::Plus, 1),
            [b'-', ..] => (Token::Minus, 1),
            [b'*', b'*', ..] | [b'.', b'^', ..] => (Token::Caret, 2),
            [b'^', ..] => {
                let degrees =
                    [r"^\circ", r"^{\circ}"].into_iter().find(|mark| self.rest().starts_with(mark.as_bytes()));
                degrees.map_or((Token::Caret, 1), |mark| (Token::Degrees, mark.len()))
            }
            [b'*', ..] => (Token::Times, 1),
            [b'.', b'*', ..] => (Token::Times, 2),
            [b'/', b'/', ..] => {
                return Err(self.error("`//` is not an operator here", "write / to divide, or # to comment"));
            }
            [b'!' | b'~' | b'/', b'=', ..] | [b'<', b'>', ..] => relation(Relation::NotEqual, 2),
            [b'/', b'\\', b' ', ..] | [b'&', b'&', ..] => (Token::And, 2),
            [b'\\', b'/', ..] => (Token::Or, 2),
            [b'/', ..] => (Token::Over, 1),
            [b'.', b'/', ..] => (Token::Over, 2),
            [b'=', b'=', ..] => relation(Relation::Equal, 2),
            [b'<', b'=', ..] => relation(Relation::LessOrEqual, 2),
            [b'>', b'=', ..] => relation(Relation::GreaterOrEqual, 2),
            [b'=', ..] => relation(Relation::Equal, 1),
            [b'<', ..] => relation(Relation::Less, 1),
            [b'>', ..] => relation(Relation::Greater, 1),
            [AT_MOST, ..] => relation(Relation::LessOrEqual, 1),
            [AT_LEAST, ..] => relation(Relation::GreaterOrEqual, 1),
            [UNEQUAL, ..] => relation(Relation::NotEqual, 1),
            [b'&', b'+' | b'-', ..] => {
                return Err(self.error("this `&` may align a column or mean `and`", "remove it, or write &&"));
            }
            [b'&' | AND, ..] => (Token::And, 1),
            [OR, ..] => (Token::Or, 1),
            [b'!' | b'~' | NOT, ..] => (Token::Not, 1),
            [b'|', ..] => (Token::Bar, 1),
            [b',', ..] => (Token::Comma, 1),
            [DEGREES, ..] => (Token::Degrees, 1),
            [b'(', b'*', ..] => return Err(self.error("`(*` has no `*)` on its line", "comment with #")),
            [b'(', ..] => (Token::Open(b')'), 1),
            [opener @ (b'[' | b'{'), ..] => (Token::Open(opener + 2), 1),
            [LEFT_BAR, ..] => (Token::Open(RIGHT_BAR), 1),
            [bracket @ (b')' | b']' | b'}' | RIGHT_BAR), ..] => (Token::Close(bracket), 1),
            [code @ SQUARE_ROOT..=FOURTH_ROOT, ..] => {
                self.at += 1;
                (self.call(Function::Root(u32::from(code - SQUARE_ROOT) + 2)), 0)
            }
            [b'\\', b'a'..=b'z' | b'A'..=b'Z', ..] => (self.command()?, 0),
            [RAISED..=RAISED_NINE, ..] | [RAISED_MINUS | RAISED_PLUS, RAISED..=RAISED_NINE, ..] => {
                (self.superscript(), 0)
            }
            [code @ FRACTION..=LAST_FRACTION, ..] => {
                let (_, numerator, denominator) = FRACTIONS[usize::from(code - FRACTION)];
                (Token::Fraction(numerator, denominator), 1)
            }
            // Maxima's `%pi` and `%phi`.
            [b'%', b'p', b'i' | b'h', ..] => {
                self.at += 1;
                (self.word()?, 0)
            }
            [letter, ..] if is_letter(letter) => (self.word()?, 0),
            _ => return Err(self.refuse(unknown_character(self.line.character(self.start)))),
        };
        self.at += length;
        Ok(token)
    }

    /// The next token as LaTeX reads an argument without braces: one digit, one letter or one command.
    pub fn single(&mut self) -> Result<Token<'a>> {
        self.skip(is_space);
        self.start = self.at;
        let token = match self.rest() {
            digits @ [b'0'..=b'9', ..] => Token::Number(Decimal::integer(&digits[..1])),
            &[letter, ..] if is_letter(letter) => {
                Token::Name(Word { start: self.at, stem: self.at + 1, end: self.at + 1 })
            }
            _ => return self.next(),
        };
        self.at += 1;
        Ok(token)
    }

    /// Goes back to read the last word as a product, and returns its first letter.
    pub fn split(&mut self, word: Word) -> Word {
        (self.product, self.at) = (Some(word), word.start);
        self.letter_of(word)
    }

    fn letter_of(&mut self, product: Word) -> Word {
        let letter = Word { start: self.at, ..product }.letters().next().expect("the word has a letter left");
        self.at = letter.end;
        letter
    }

    fn superscript(&mut self) -> Token<'a> {
        let sign = if self.rest()[0] == RAISED_MINUS { -1 } else { 1 };
        self.at += usize::from(self.rest()[0] > RAISED_NINE);
        let first = self.at;
        self.skip(|byte| (RAISED..=RAISED_NINE).contains(&byte));
        let grow = |sum: i64, digit: &u8| (sum * 10 + i64::from(digit - RAISED)).min(1 << 56);
        Token::Superscript(sign * self.bytes[first..self.at].iter().fold(0, grow))
    }

    /// A function whose name has been read, with its bracket if one follows.
    fn call(&mut self, function: Function) -> Token<'a> {
        let ahead = self.ahead();
        let Some(closer) = ahead.first().filter(|&&opener| opener != LEFT_BAR).and_then(|&opener| closer(opener))
        else {
            return Token::Prefix(function);
        };
        self.at = self.bytes.len() - ahead.len() + 1;
        Token::Call(function, closer)
    }

    fn command(&mut self) -> Result<Token<'a>> {
        let word = Word::at(self.line, self.start + 1, self.bytes.len());
        self.at = word.start;
        self.skip(|byte| byte.is_ascii_alphabetic());
        let name = &self.bytes[word.start..self.at];
        if let (b"sqrt", [b'[', rest @ ..]) = (name, self.rest()) {
            let digits = rest.iter().take(6).take_while(|byte| byte.is_ascii_digit());
            let (length, index) =
                (digits.clone().count(), digits.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0')));
            if rest.get(length) != Some(&b']') || index == 0 {
                return Err(self.error("the index of a root must be a whole number above 0", r"write \sqrt[3]{2}"));
            }
            self.at += length + 2;
            return Ok(self.call(Function::Root(index)));
        }
        if let Some(token) = token::command(name).or_else(|| token::function(name).map(|function| self.call(function)))
        {
            return Ok(token);
        } else if !word.key(self.line).is_ascii() && word.stem == self.at {
            self.at = word.end;
            return Ok(Token::Name(word));
        }
        let typed = self.quote();
        let unknown = || {
            Refusal::new(
                format!("the command `{typed}` is not known"),
                r"those of arithmetic are, such as \frac, \sqrt and \cdot",
            )
        };
        Err(self.refuse(reserved(&typed).unwrap_or_else(unknown)))
    }

    fn word(&mut self) -> Result<Token<'a>> {
        if let Some(product) = self.product.filter(|product| self.at < product.stem) {
            return Ok(Token::Name(self.letter_of(product)));
        }
        let mut word = Word::at(self.line, self.at, self.bytes.len());
        let is_module =
            matches!(&self.bytes[word.columns()], b"sp" | b"sym" | b"sympy" | b"np" | b"numpy" | b"math" | b"Math");
        if is_module && matches!(self.bytes[word.end..], [b'.', letter, ..] if is_letter(letter)) {
            word = Word::at(self.line, word.end + 1, self.bytes.len());
        }
        let letters = &self.bytes[word.start..word.stem];
        self.at = word.stem;
        if let Some(keyword) = token::keyword(letters).filter(|_| self.rest().first() != Some(&b'_')) {
            return Ok(keyword);
        } else if ["forall", "exists"].iter().any(|name| letters.eq_ignore_ascii_case(name.as_bytes())) {
            return Err(self.refuse(quantifier()));
        }
        Ok(match token::function(letters) {
            Some(function @ (Function::Root(_) | Function::Circular(_))) => self.call(function),
            Some(function) if matches!(self.rest(), [b'(' | b'[' | b'{', ..]) => self.call(function),
            Some(function) if letters.len() > 2 && matches!(self.ahead(), [b'(' | b'[' | b'{', ..]) => {
                self.call(function)
            }
            _ => {
                self.at = word.end;
                Token::Name(word)
            }
        })
    }
}

/// The first x, y and z, if these columns hold no other word.
fn plain_words(bytes: &[u8], start: usize) -> Option<Vec<Word>> {
    let mut firsts = [None; 3];
    let chunks = bytes[start..].chunks(32).zip((start..).step_by(32)).filter(|(chunk, _)| has_any(chunk, is_letter));
    for (&byte, at) in chunks.flat_map(|(chunk, first)| chunk.iter().zip(first..)).filter(|&(&byte, _)| is_letter(byte))
    {
        if matches!(bytes.get(at + 1), Some(b'0'..=b'9' | b'_' | b'[' | LOWERED..=LOWERED_NINE)) {
            return None;
        }
        firsts[axis(byte)?].get_or_insert(at);
    }
    firsts.sort_unstable();
    Some(firsts.into_iter().flatten().map(|start| Word { start, stem: start + 1, end: start + 1 }).collect())
}

/// The first of each spelling of a name in these columns.
pub fn words(line: &Line<'_>, columns: Range<usize>, control: &Control) -> Result<Vec<Word>> {
    if let Some(words) = plain_words(&line.bytes[..columns.end], columns.start) {
        return Ok(words);
    }
    let (mut lexer, mut words, mut seen) = (Lexer::new(line, columns), Vec::new(), FxHashSet::default());
    // How many of the next tokens are arguments of a command.
    let mut singles = 0_u8;
    for count in 1_u64.. {
        if count % 4096 == 0 {
            control.check()?;
        }
        let token = if singles > 0 { lexer.single() } else { lexer.next() }?;
        singles = match token {
            Token::End => break,
            // Its x is no variable of the text.
            Token::Call(Function::RealRoot, _) => {
                lexer.at = line.after_group(lexer.at - 1).unwrap_or(usize::MAX).min(lexer.bytes.len());
                0
            }
            Token::Frac => 2,
            Token::Prefix(Function::Root(_)) if line.at(lexer.start) == b'\\' => 1,
            Token::Open(_) => 0,
            _ => singles.saturating_sub(1),
        };
        if let Token::Name(word) = token
            && seen.insert((word.key(line), line.at(word.end) == b'('))
        {
            words.push(word);
        }
    }
    Ok(words)
}
