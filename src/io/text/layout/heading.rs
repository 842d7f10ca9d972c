//! What may stand before a formula: a name, its parameters, and the head of a function.

use std::ops::Range;

use super::line::{DEFINES, LOWERED, LOWERED_NINE, Line, MAPS_TO, axis, is_letter, is_space};
use super::word::Word;

/// With these, `max(x, y) = …` is an equation and defines nothing.
#[rustfmt::skip]
const FUNCTIONS: [&str; 22] = [
    "abs", "fabs", "min", "max", "minimum", "maximum", "sqrt", "cbrt", "root", "pow", "power", "not", "sin", "cos", "tan",
    "exp", "log", "ln", "floor", "ceil", "mod", "sign",
];

/// What follows a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Colon,
    /// `:=`.
    Defines,
    /// `=`, so that the name may also be the left side of an equation.
    Equals,
}

#[derive(Clone)]
pub struct Heading {
    /// Empty before a function without a name.
    pub name: Range<usize>,
    pub sign: Sign,
    /// Those in `f(x, y) =`.
    pub parameters: Vec<Word>,
    /// Those in `(x, y) ->`, `@(x, y)` or `lambda x, y:`.
    pub arguments: Vec<Word>,
    /// The column of the formula.
    pub end: usize,
}

/// Up to three names between commas, and the column after them. Mathematica writes `x_`.
fn list(line: &Line<'_>, mut at: usize, limit: usize) -> Option<(Vec<Word>, usize)> {
    let mut words = Vec::new();
    while words.len() < 3 {
        at = line.skip_spaces(at);
        at += usize::from(line.at(at) == b'\\');
        let word = (at < limit && is_letter(line.at(at))).then(|| Word::at(line, at, limit))?;
        words.push(word);
        at = line.skip_spaces(word.end + usize::from(line.at(word.end) == b'_'));
        if line.at(at) != b',' {
            return Some((words, at));
        }
        at += 1;
    }
    None
}

/// A [`list`] in brackets, and the first column after them that holds no space.
fn parameters(line: &Line<'_>, start: usize, limit: usize) -> Option<(Vec<Word>, usize)> {
    let (words, end) = matches!(line.at(start), b'(' | b'[').then(|| list(line, start + 1, limit))??;
    let is_product = |word: &Word| word.letter_count() > 1 && word.letters().all(|letter| letter.axis(line).is_some());
    (matches!(line.at(end), b')' | b']') && !words.iter().any(is_product)).then(|| (words, line.skip_spaces(end + 1)))
}

/// The head of a function without a name, and the column after it.
fn arguments(line: &Line<'_>, start: usize, limit: usize) -> Option<(Vec<Word>, usize)> {
    if line.at(start) == b'@' {
        return parameters(line, start + 1, limit);
    } else if line.has(start, "lambda ") {
        return list(line, start + 7, limit)
            .filter(|&(_, end)| line.at(end) == b':')
            .map(|(words, end)| (words, end + 1));
    }
    let (words, at) =
        parameters(line, start, limit).or_else(|| list(line, start, limit).filter(|(words, _)| words.len() == 1))?;
    let arrow = ["->", "|->", r"\mapsto"].into_iter().find(|arrow| line.has(at, arrow));
    Some((words, at + arrow.map(str::len).or((line.at(at) == MAPS_TO).then_some(1))?))
}

/// The end of a name that starts at `start`.
fn name_end(line: &Line<'_>, start: usize) -> usize {
    let is_part = |byte| is_letter(byte) || matches!(byte, b'0'..=b'9' | b'_' | LOWERED..=LOWERED_NINE);
    let mut end = line.skip(start, is_part);
    if end > start && line.has(end - 1, "_{") {
        let close = line.skip(end + 1, |byte| byte.is_ascii_alphanumeric());
        end = if line.at(close) == b'}' { close + 1 } else { end };
    }
    line.skip(end, |byte| byte == b'\'')
}

impl Heading {
    /// The heading at the start of these columns, if there is one.
    pub fn of(line: &Line<'_>, columns: Range<usize>) -> Option<Self> {
        let Range { start, end: limit } = columns;
        let bare = || Self {
            name: start..start,
            sign: Sign::Colon,
            parameters: Vec::new(),
            arguments: Vec::new(),
            end: start,
        };
        let is_function = arguments(line, start, limit).is_some();
        let mut heading = if is_function {
            bare()
        } else {
            Self::named(line, start, limit).or_else(|| Self::labelled(line, start, limit))?
        };
        // There is a `$` in `name: $...$`.
        heading.end = line.skip(heading.end, |byte| is_space(byte) || byte == b'$').min(limit);
        if let Some((words, end)) = arguments(line, heading.end, limit) {
            (heading.arguments, heading.sign, heading.end) = (words, Sign::Colon, line.skip_spaces(end).min(limit));
        }
        Some(heading)
    }

    fn named(line: &Line<'_>, start: usize, limit: usize) -> Option<Self> {
        let kind = ["poly ", "ideal ", "number ", "let ", "const "].into_iter().find(|kind| line.has(start, kind));
        if let Some(heading) = kind.and_then(|kind| Self::plain(line, line.skip_spaces(start + kind.len()), limit))
            && heading.sign != Sign::Colon
        {
            return Some(Self { sign: Sign::Defines, ..heading });
        }
        Self::plain(line, start + usize::from(line.at(start) == b'\\'), limit)
    }

    fn plain(line: &Line<'_>, start: usize, limit: usize) -> Option<Self> {
        let end = (is_letter(line.at(start)) || line.at(start) == b'_').then(|| name_end(line, start))?;
        let next = line.skip_spaces(end);
        let (parameters, at) = parameters(line, next, limit).unwrap_or((Vec::new(), next));
        let is_call = !parameters.is_empty()
            && FUNCTIONS.iter().any(|name| line.bytes[start..end].eq_ignore_ascii_case(name.as_bytes()));
        let (sign, length) = match line.bytes[at.min(limit)..limit] {
            [b':', b'=', ..] => (Sign::Defines, 2),
            [b':', ..] => (Sign::Colon, 1),
            [b'=', b'=' | b'<' | b'>', ..] => return None,
            [b'=', ..] if !is_call => (Sign::Equals, 1),
            [DEFINES, ..] => (Sign::Defines, 1),
            _ => return None,
        };
        Some(Self { name: start..end, sign, parameters, arguments: Vec::new(), end: at + length })
    }

    /// Before a colon, a name may be any text that cannot be taken for a formula.
    fn labelled(line: &Line<'_>, start: usize, limit: usize) -> Option<Self> {
        let text = &line.bytes[start..limit];
        let colon = text.contains(&b':').then(|| text.iter().position(|&byte| byte == b':'))??;
        let label = &text[..colon];
        let is_label = label.iter().any(|&byte| is_letter(byte) && axis(byte).is_none())
            && !label.iter().any(|byte| b"=^\\".contains(byte));
        let is_quantifier = ["forall ", "exists ", "for all "].iter().any(|word| line.has(start, word));
        let (parameters, arguments) = (Vec::new(), Vec::new());
        (is_label && !is_quantifier && text.get(colon + 1).is_some_and(|&byte| is_space(byte))).then(|| Self {
            name: start..start + colon,
            sign: Sign::Colon,
            parameters,
            arguments,
            end: start + colon + 1,
        })
    }

    /// The name as a word, if it is one.
    pub fn word(&self, line: &Line<'_>) -> Option<Word> {
        let word = is_letter(line.at(self.name.start)).then(|| Word::at(line, self.name.start, self.name.end));
        word.filter(|word| word.end == self.name.end && word.end > word.start)
    }

    /// Whether the name is made of x, y and z, with whatever follows them: `xy = 1` and `y2 = x` name nothing.
    pub fn is_formula(&self, line: &Line<'_>) -> bool {
        let mut letters = line.bytes[self.name.clone()].iter().take_while(|byte| byte.is_ascii_alphabetic()).peekable();
        self.sign != Sign::Colon && letters.peek().is_some() && letters.all(|&byte| axis(byte).is_some())
    }
}
