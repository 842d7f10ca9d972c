//! Words: letters with a subscript, and the key by which all spellings of one are known.

use std::ops::Range;

use super::line::{LETTER, LOWERED, LOWERED_NINE, Line, axis, is_letter};

#[rustfmt::skip]
const GREEK: [(&str, char); 28] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("varepsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'θ'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'),
    ("xi", 'ξ'), ("pi", 'π'), ("Pi", 'π'), ("PI", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("phi", 'φ'),
    ("varphi", 'φ'), ("Phi", 'Φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Omega", 'Ω'),
];

/// Letters, and perhaps a subscript: `x`, `alpha`, `x_1`, `x_{12}`, `x₁`, `x1` or `x[1]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub start: usize,
    /// The column after the letters.
    pub stem: usize,
    pub end: usize,
}

impl Word {
    /// The word that starts with a letter at `start`, and ends by `limit`.
    pub fn at(line: &Line<'_>, start: usize, limit: usize) -> Self {
        let skip = |at: usize, skipped: &dyn Fn(u8) -> bool| {
            at + line.bytes[at..limit].iter().take_while(|&&byte| skipped(byte)).count()
        };
        let stem = skip(start, &is_letter);
        if stem - start > 4 && line.has(stem - 4, "sqrt") {
            return Self { start, stem: stem - 4, end: stem - 4 };
        }
        let is_digit = |byte: u8| byte.is_ascii_digit();
        let closed = |end: usize, closer: u8| if end < limit && line.at(end) == closer { end + 1 } else { stem };
        let end = match line.bytes[stem..limit] {
            [b'_', b'{', ..] => closed(skip(stem + 2, &|byte| byte.is_ascii_alphanumeric()), b'}'),
            [b'_', b'0'..=b'9', ..] => skip(stem + 1, &is_digit),
            [b'_', letter, ..] if is_letter(letter) => {
                skip(stem, &|byte| is_letter(byte) || is_digit(byte) || byte == b'_')
            }
            [b'[', b'0'..=b'9', ..] => closed(skip(stem + 1, &is_digit), b']'),
            [LOWERED..=LOWERED_NINE, ..] => skip(stem, &|byte| (LOWERED..=LOWERED_NINE).contains(&byte)),
            _ => skip(stem, &is_digit),
        };
        Self { start, stem, end }
    }

    pub fn columns(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn letter_count(self) -> usize {
        self.stem - self.start
    }

    /// Its letters as words of their own, the last with the subscript.
    pub fn letters(self) -> impl Iterator<Item = Self> + Clone {
        (self.start..self.stem).map(move |start| Self {
            start,
            stem: start + 1,
            end: if start + 1 == self.stem { self.end } else { start + 1 },
        })
    }

    /// 0, 1 or 2 if it is x, y or z alone.
    pub fn axis(self, line: &Line<'_>) -> Option<usize> {
        axis(line.at(self.start)).filter(|_| self.end == self.start + 1)
    }

    /// Whether its subscript could as well be an exponent or a factor, as in `x2` and `x[2]`.
    pub fn has_doubtful_subscript(self, line: &Line<'_>) -> bool {
        self.end > self.stem && matches!(line.at(self.stem), b'0'..=b'9' | b'[')
    }

    /// Its letters, with a Greek one for its name, and then `_` and the subscript.
    pub fn key(self, line: &Line<'_>) -> String {
        if let Some(axis) = self.axis(line) {
            return ["x", "y", "z"][axis].into();
        } else if self.start > 0 && line.has(self.start - 1, "%phi") {
            return "GoldenRatio".into();
        }
        let character = |column: usize| match (line.at(column), line.character(column)) {
            (_, 'ϕ' | '𝜑' | '𝜙') => 'φ',
            (_, '𝜋') => 'π',
            (_, 'ϑ' | '𝜃') => 'θ',
            (LETTER, character) => character,
            (digit @ LOWERED..=LOWERED_NINE, _) => char::from(b'0' + (digit - LOWERED)),
            (byte, _) => char::from(byte),
        };
        let mut key: String = (self.start..self.stem).map(character).collect();
        if let Some(&(_, letter)) = GREEK.iter().find(|entry| entry.0 == key) {
            key = letter.into();
        }
        if self.end > self.stem {
            key.push('_');
            key.extend((self.stem..self.end).map(character).filter(|character| character.is_alphanumeric()));
        }
        key
    }

    /// As it was typed, for reports.
    pub fn name(self, line: &Line<'_>) -> String {
        let is_command = self.start > 0 && line.at(self.start - 1) == b'\\';
        if is_command || self.axis(line).is_some() {
            self.key(line)
        } else {
            line.typed(self.columns()).replace(['{', '}'], "")
        }
    }
}
