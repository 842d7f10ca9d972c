//! One line of input, folded to a byte for each character, and what can go wrong in it.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Error, InputError};

/// The superscript digit d is folded to `RAISED + d`.
pub(super) const RAISED: u8 = 0x80;
pub(super) const RAISED_NINE: u8 = RAISED + 9;
pub(super) const RAISED_MINUS: u8 = 0x8a;
pub(super) const RAISED_PLUS: u8 = 0x8b;
/// `≔`.
pub(super) const DEFINES: u8 = 0x8c;
/// Entry i of [`FRACTIONS`] is folded to `FRACTION + i`.
pub(super) const FRACTION: u8 = 0x90;
pub(super) const LAST_FRACTION: u8 = FRACTION + FRACTIONS.len() as u8 - 1;
/// A letter or subscript outside ASCII, which may be part of a name.
pub(super) const LETTER: u8 = 0xfe;
const UNKNOWN: u8 = 0xff;

#[rustfmt::skip]
pub(super) const FRACTIONS: [(char, &str, &str); 18] = [
    ('½', "1", "2"), ('⅓', "1", "3"), ('⅔', "2", "3"), ('¼', "1", "4"), ('¾', "3", "4"), ('⅕', "1", "5"),
    ('⅖', "2", "5"), ('⅗', "3", "5"), ('⅘', "4", "5"), ('⅙', "1", "6"), ('⅚', "5", "6"), ('⅐', "1", "7"),
    ('⅛', "1", "8"), ('⅜', "3", "8"), ('⅝', "5", "8"), ('⅞', "7", "8"), ('⅑', "1", "9"), ('⅒', "1", "10"),
];

fn fold(character: char) -> u8 {
    let code = u32::from(character);
    match character {
        '\0'..='\x7f' => code as u8,
        '！'..='～' => (code - 0xfee0) as u8,
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' | '➖' => b'-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' | '✕' | '⨯' => b'*',
        '÷' | '⁄' | '∕' => b'/',
        'ˆ' => b'^',
        '⩵' | '\u{f431}' => b'=',
        '≔' => DEFINES,
        '⁰' | '⁴'..='⁹' => RAISED + (code - 0x2070) as u8,
        '¹' => RAISED + 1,
        '²' | '³' => RAISED + (code - 0xb0) as u8,
        '⁻' => RAISED_MINUS,
        '⁺' => RAISED_PLUS,
        // Marks without width, and the invisible operators of MathML.
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => b' ',
        // The mathematical alphabets: bold, italic and so on.
        '\u{1d400}'..='\u{1d6a3}' => match ((code - 0x1d400) % 52) as u8 {
            capital @ 0..26 => b'A' + capital,
            small => b'a' + small - 26,
        },
        '\u{1d7ce}'..='\u{1d7ff}' => b'0' + ((code - 0x1d7ce) % 10) as u8,
        '₀'..='₉' => LETTER,
        _ if character.is_whitespace() => b' ',
        _ if character.is_alphabetic() => LETTER,
        _ => FRACTIONS.iter().position(|entry| entry.0 == character).map_or(UNKNOWN, |at| FRACTION + at as u8),
    }
}

pub(super) fn is_space(byte: u8) -> bool {
    // Old editors end a file with control-Z.
    matches!(byte, b' ' | b'\t' | 0x0b | 0x0c | 0x1a)
}

/// The lines of a text, which end with LF, CR LF, CR or one of Unicode's separators.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let rare = !text.is_ascii() || text.contains('\r');
    text.split('\n').flat_map(move |line| {
        let line = line.trim_end_matches('\r');
        let pieces = rare.then(|| line.split(['\r', '\u{85}', '\u{2028}', '\u{2029}']));
        pieces.into_iter().flatten().chain((!rare).then_some(line))
    })
}

/// A line without its `#` comment. An index into `bytes` is a column, counted from 0.
pub(super) struct Line<'a> {
    pub number: usize,
    pub bytes: Cow<'a, [u8]>,
    text: &'a str,
}

impl<'a> Line<'a> {
    pub fn new(number: usize, text: &'a str) -> Self {
        let text = text.find('#').map_or(text, |at| &text[..at]);
        let bytes = if text.is_ascii() { text.as_bytes().into() } else { text.chars().map(fold).collect() };
        Self { number, bytes, text }
    }

    /// The characters in these columns, as typed.
    pub fn typed(&self, columns: Range<usize>) -> String {
        self.text.chars().skip(columns.start).take(columns.len()).collect()
    }

    /// [`typed`](Self::typed), short and printable enough for a message.
    pub fn quote(&self, columns: Range<usize>) -> String {
        let shown = self.typed(columns.start..columns.end.min(columns.start + 24));
        shown.replace(char::is_control, "\u{fffd}") + if columns.len() > 24 { "…" } else { "" }
    }

    /// The first column from `at` on that holds no space.
    pub fn skip_spaces(&self, at: usize) -> usize {
        self.skip(at, is_space)
    }

    pub fn skip(&self, at: usize, skipped: impl Fn(u8) -> bool) -> usize {
        at + self.bytes[at..].iter().take_while(|&&byte| skipped(byte)).count()
    }

    /// The byte in a column; 0 past the end.
    pub fn at(&self, column: usize) -> u8 {
        self.bytes.get(column).copied().unwrap_or(0)
    }

    pub fn has(&self, at: usize, text: &str) -> bool {
        self.bytes[at..].starts_with(text.as_bytes())
    }

    pub fn refuse(&self, at: usize, refusal: Refusal) -> Error {
        InputError { line: self.number, column: at + 1, cause: refusal.cause, hint: refusal.hint }.into()
    }

    pub fn error(&self, at: usize, cause: impl Into<String>, hint: impl Into<String>) -> Error {
        self.refuse(at, Refusal::new(cause, hint))
    }
}

/// A cause and a hint that have no place yet.
pub(super) struct Refusal {
    cause: String,
    hint: Option<String>,
}

impl Refusal {
    pub fn new(cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { cause: cause.into(), hint: Some(hint.into()).filter(|hint| !hint.is_empty()) }
    }
}
