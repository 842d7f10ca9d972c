//! One line of input, folded to a byte for each character, and what can go wrong in it.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Error, InputError};

/// The superscript digit d is folded to `RAISED + d`.
pub const RAISED: u8 = 0x80;
pub const RAISED_NINE: u8 = RAISED + 9;
pub const RAISED_MINUS: u8 = 0x8a;
pub const RAISED_PLUS: u8 = 0x8b;
/// `≔`.
pub const DEFINES: u8 = 0x8c;
/// Entry i of [`FRACTIONS`] is folded to `FRACTION + i`.
pub const FRACTION: u8 = 0x90;
pub const LAST_FRACTION: u8 = FRACTION + FRACTIONS.len() as u8 - 1;
/// The subscript digit d is folded to `LOWERED + d`.
pub const LOWERED: u8 = 0xb0;
pub const LOWERED_NINE: u8 = LOWERED + 9;
pub const AT_MOST: u8 = 0xc0;
pub const AT_LEAST: u8 = 0xc1;
pub const UNEQUAL: u8 = 0xc2;
pub const AND: u8 = 0xc3;
pub const OR: u8 = 0xc4;
pub const NOT: u8 = 0xc5;
pub const DEGREES: u8 = 0xc6;
pub const MAPS_TO: u8 = 0xc7;
/// A `|` that LaTeX marks as opening or closing.
pub const LEFT_BAR: u8 = 0xc8;
pub const RIGHT_BAR: u8 = 0xc9;
/// `√`, and after it `∛` and `∜`.
pub const SQUARE_ROOT: u8 = 0xca;
pub const FOURTH_ROOT: u8 = SQUARE_ROOT + 2;
/// A letter outside ASCII.
pub const LETTER: u8 = 0xfe;
const UNKNOWN: u8 = 0xff;

#[rustfmt::skip]
pub const FRACTIONS: [(char, &str, &str); 18] = [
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
        '₀'..='₉' => LOWERED + (code - 0x2080) as u8,
        '≤' | '⩽' | '≦' => AT_MOST,
        '≥' | '⩾' | '≧' => AT_LEAST,
        '≠' => UNEQUAL,
        '∧' | '⋀' => AND,
        '∨' | '⋁' => OR,
        '¬' => NOT,
        '∣' => b'|',
        '⟨' | '\u{3008}' => b'(',
        '⟩' | '\u{3009}' => b')',
        '°' => DEGREES,
        '↦' | '→' => MAPS_TO,
        '√'..='∜' => SQUARE_ROOT + (code - 0x221a) as u8,
        _ if character.is_whitespace() => b' ',
        _ if character.is_alphabetic() => LETTER,
        _ => FRACTIONS.iter().position(|entry| entry.0 == character).map_or(UNKNOWN, |at| FRACTION + at as u8),
    }
}

#[inline]
pub fn is_space(byte: u8) -> bool {
    // Old editors end a file with control-Z.
    matches!(byte, b' ' | b'\t' | 0x0b | 0x0c | 0x1a)
}

#[inline]
pub fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() | (byte == LETTER)
}

/// 0, 1 or 2 for x, y or z in either case.
#[inline]
pub fn axis(byte: u8) -> Option<usize> {
    matches!(byte, b'x'..=b'z' | b'X'..=b'Z').then(|| usize::from((byte | 0x20) - b'x'))
}

/// Whether any byte is of a kind. It does not stop early, so that many bytes are tested at once.
#[inline]
pub fn has_any(bytes: &[u8], is_wanted: impl Fn(u8) -> bool) -> bool {
    bytes.iter().fold(false, |found, &byte| found | is_wanted(byte))
}

/// The bracket that closes this one.
pub fn closer(opener: u8) -> Option<u8> {
    match opener {
        b'(' => Some(b')'),
        b'[' | b'{' => Some(opener + 2),
        LEFT_BAR => Some(RIGHT_BAR),
        _ => None,
    }
}

/// By how much a byte changes the depth of brackets.
#[inline]
pub fn deepens(byte: u8) -> isize {
    isize::from(matches!(byte, b'(' | b'[' | b'{')) - isize::from(matches!(byte, b')' | b']' | b'}'))
}

/// The lines of a text, which end with LF, CR LF, CR or one of Unicode's separators.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let rare = !text.is_ascii() || text.contains('\r');
    text.split('\n').flat_map(move |line| {
        let line = line.trim_end_matches('\r');
        let pieces = rare.then(|| line.split(['\r', '\u{85}', '\u{2028}', '\u{2029}']));
        pieces.into_iter().flatten().chain((!rare).then_some(line))
    })
}

/// What precedes a `#` comment, and where Mathematica's `#1` and `&` stand in its `Root[#1^3 - 2 &, 1]`, which is none.
fn without_comment(text: &str) -> (&str, Vec<Range<usize>>) {
    let (mut slots, mut start) = (Vec::new(), 0);
    while let Some(hash) = text[start..].find('#').map(|at| start + at) {
        let is_in_root = text[start..hash].rsplit_once("Root[").is_some_and(|(_, inside)| !inside.contains(','));
        let Some(end) = text[hash..].find('&').map(|at| hash + at).filter(|_| is_in_root && slots.len() < 4096) else {
            return (&text[..hash], slots);
        };
        let places = text[hash..end].match_indices('#').map(|(at, _)| hash + at).take(4096);
        slots.extend(places.map(|at| at..at + 1 + usize::from(text[at..].starts_with("#1"))));
        slots.push(end..end + 1);
        start = end;
    }
    (text, slots)
}

enum Typed<'a> {
    Ascii(&'a str),
    Characters(Vec<char>),
}

/// A line without its `#` comment, and with the lines that continue it. An index into `bytes` is a column, from 0.
pub struct Line<'a> {
    pub number: usize,
    pub bytes: Cow<'a, [u8]>,
    /// The columns between its decorations.
    pub body: Range<usize>,
    pub is_latex: bool,
    /// It starts with a minus sign, after a line as long as those that programs wrap.
    pub may_continue: bool,
    typed: Typed<'a>,
    /// The column at which each further line starts, and its number.
    breaks: Vec<(usize, usize)>,
}

impl<'a> Line<'a> {
    pub fn new(number: usize, text: &'a str) -> Self {
        let (text, slots) = without_comment(text);
        let (mut bytes, typed): (Cow<'a, [u8]>, _) = if text.is_ascii() {
            (text.as_bytes().into(), Typed::Ascii(text))
        } else {
            (text.chars().map(fold).collect(), Typed::Characters(text.chars().collect()))
        };
        for slot in slots {
            let (column, length) = (text[..slot.start].chars().count(), slot.len());
            let bytes = &mut bytes.to_mut()[column..column + length];
            let first = if bytes[0] == b'#' { b'x' } else { b' ' };
            bytes.fill(b' ');
            bytes[0] = first;
        }
        Self { number, body: 0..bytes.len(), bytes, is_latex: false, may_continue: false, typed, breaks: Vec::new() }
    }

    pub fn last_number(&self) -> usize {
        self.breaks.last().map_or(self.number, |&(_, number)| number)
    }

    /// Puts `next` in the place of all from column `end` on, with a space between them if `is_apart`.
    pub fn append(&mut self, end: usize, is_apart: bool, next: &Self) {
        let mut characters = match std::mem::replace(&mut self.typed, Typed::Ascii("")) {
            Typed::Ascii(text) => text.chars().collect(),
            Typed::Characters(characters) => characters,
        };
        let bytes = self.bytes.to_mut();
        bytes.truncate(end);
        characters.truncate(end);
        bytes.extend(is_apart.then_some(b' '));
        characters.extend(is_apart.then_some(' '));
        let start = bytes.len();
        bytes.resize(start + next.body.start, b' ');
        bytes.extend_from_slice(&next.bytes[next.body.start..]);
        characters.extend((0..next.bytes.len()).map(|column| next.character(column)));
        self.breaks.push((start, next.number));
        (self.typed, self.body.end) = (Typed::Characters(characters), start + next.body.end);
        self.is_latex |= next.is_latex;
    }

    /// Makes spaces of these columns. Messages still quote what was typed.
    pub fn blank(&mut self, columns: Range<usize>) {
        self.bytes.to_mut()[columns].fill(b' ');
    }

    /// The character in a column, as typed; 0 past the end.
    pub fn character(&self, column: usize) -> char {
        let character = match &self.typed {
            Typed::Ascii(text) => text.as_bytes().get(column).copied().map(char::from),
            Typed::Characters(characters) => characters.get(column).copied(),
        };
        character.unwrap_or_default()
    }

    /// The characters in these columns, as typed.
    pub fn typed(&self, columns: Range<usize>) -> String {
        (columns.start..columns.end.min(self.bytes.len())).map(|column| self.character(column)).collect()
    }

    /// [`typed`](Self::typed), short and printable enough for a message.
    pub fn quote(&self, columns: Range<usize>) -> String {
        let shown = self.typed(columns.start..columns.end.min(columns.start + 24));
        shown.replace(char::is_control, "\u{fffd}") + if columns.len() > 24 { "…" } else { "" }
    }

    /// The first column from `at` on that holds no space.
    #[inline]
    pub fn skip_spaces(&self, at: usize) -> usize {
        self.skip(at, is_space)
    }

    #[inline]
    pub fn skip(&self, at: usize, skipped: impl Fn(u8) -> bool) -> usize {
        at + self.bytes.iter().skip(at).take_while(|&&byte| skipped(byte)).count()
    }

    /// The column after the last one before `at` that holds no space.
    pub fn back_over_spaces(&self, at: usize) -> usize {
        at - self.bytes[..at].iter().rev().take_while(|&&byte| is_space(byte)).count()
    }

    /// The column after the bracket that closes the one at `opener`, of whatever kind.
    pub fn after_group(&self, opener: usize) -> Option<usize> {
        let mut depth = 0;
        let closes = |&byte: &u8| {
            depth += deepens(byte);
            depth <= 0
        };
        self.bytes[opener..].iter().position(closes).map(|length| opener + length + 1)
    }

    /// The byte in a column; 0 past the end.
    #[inline]
    pub fn at(&self, column: usize) -> u8 {
        self.bytes.get(column).copied().unwrap_or(0)
    }

    #[inline]
    pub fn has(&self, at: usize, text: &str) -> bool {
        self.bytes.get(at..).is_some_and(|rest| rest.starts_with(text.as_bytes()))
    }

    /// The line and the column in the text, both from 1.
    pub fn place(&self, at: usize) -> (usize, usize) {
        let passed = &self.breaks[..self.breaks.partition_point(|&(start, _)| start <= at)];
        let (start, number) = passed.last().copied().unwrap_or((0, self.number));
        (number, at - start + 1)
    }

    pub fn remark(&self, at: usize, refusal: Refusal) -> InputError {
        let (line, column) = self.place(at);
        InputError { line, column, cause: refusal.cause, hint: refusal.hint }
    }

    pub fn refuse(&self, at: usize, refusal: Refusal) -> Error {
        self.remark(at, refusal).into()
    }

    pub fn error(&self, at: usize, cause: impl Into<String>, hint: impl Into<String>) -> Error {
        self.refuse(at, Refusal::new(cause, hint))
    }
}

/// A cause and a hint that have no place yet.
pub struct Refusal {
    cause: String,
    hint: Option<String>,
}

impl Refusal {
    pub fn new(cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { cause: cause.into(), hint: Some(hint.into()).filter(|hint| !hint.is_empty()) }
    }
}

/// Where a text was read in one of two ways: the first place of each cause.
#[derive(Default)]
pub struct Warnings {
    pub all: Vec<InputError>,
    /// The first at which the other way is so likely that a caller who sees no warnings has to get an error.
    pub guess: Option<InputError>,
}

impl Warnings {
    pub fn add(&mut self, warning: InputError) {
        if self.all.len() < 20 && self.all.iter().all(|earlier| earlier.cause != warning.cause) {
            self.all.push(warning);
        }
    }

    pub fn add_guess(&mut self, warning: InputError) {
        self.guess.get_or_insert_with(|| warning.clone());
        self.add(warning);
    }
}
