//! Cutting a line into statements: the members of a system, each with its heading.

use std::ops::Range;

use super::heading::{Heading, Sign};
use super::line::{AND, AT_LEAST, AT_MOST, Line, UNEQUAL, closer, deepens, has_any, is_letter, is_space};
use super::word::Word;
use crate::{Control, Result};

/// The word before the numbers of a shape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    Segment,
    Ray,
    Line,
    Circle,
    Arc,
    Bezier,
    Rational,
    Clip,
    Branch,
}

/// How a statement is tied to the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    None,
    /// Or an `&`.
    Comma,
    /// The two are all that a bracket of this kind holds.
    Pair(u8),
}

/// One formula, definition or shape.
pub struct Statement {
    /// The index of its line.
    pub line: usize,
    /// The column of its heading, or else of its body.
    pub start: usize,
    pub heading: Option<Box<Heading>>,
    /// The name of the list that it is a member of.
    pub list: Option<Box<Heading>>,
    /// The keyword of a shape, its column, and the columns of its numbers.
    pub shape: Option<(Keyword, usize, Range<usize>)>,
    /// The formula. It is empty for a shape that has none.
    pub body: Range<usize>,
    pub link: Link,
}

/// The keyword that starts in this column, and the column after it.
fn keyword(line: &Line<'_>, start: usize) -> Option<(Keyword, usize)> {
    use Keyword::{Arc, Bezier, Branch, Circle, Clip, Line, Rational, Ray, Segment};
    let end = line.skip(start, is_letter);
    let word = &line.bytes[start..end];
    let names = [
        ("segment", Segment),
        ("circle", Circle),
        ("bezier", Bezier),
        ("line", Line),
        ("ray", Ray),
        ("arc", Arc),
        ("rational", Rational),
        ("clip", Clip),
        ("branch", Branch),
    ];
    let known = names.into_iter().find(|(name, _)| word.eq_ignore_ascii_case(name.as_bytes())).map(|entry| entry.1);
    let kind =
        known.or_else(|| (word.len() == 6 && line.typed(start..end).to_lowercase() == "bézier").then_some(Bezier));
    // `Rational(1, 2)` is a number.
    let is_call = kind == Some(Rational) && !is_space(line.at(end));
    kind.filter(|_| !line.at(end).is_ascii_digit() && !is_call).map(|kind| (kind, end))
}

pub fn is_shape(line: &Line<'_>) -> bool {
    keyword(line, Heading::of(line, line.body.clone()).map_or(line.body.start, |heading| heading.end)).is_some()
}

/// Whether this holds the sign of an equation or an inequality.
pub fn has_relation(bytes: &[u8]) -> bool {
    let is_command = |rest: &[u8]| {
        let name = rest.split(|byte| !byte.is_ascii_alphabetic()).next().unwrap_or_default();
        matches!(name, b"le" | b"leq" | b"leqslant" | b"ge" | b"geq" | b"geqslant" | b"lt" | b"gt" | b"ne" | b"neq")
    };
    bytes.iter().any(|&byte| matches!(byte, b'=' | b'<' | b'>' | AT_MOST | AT_LEAST | UNEQUAL))
        || bytes.split(|&byte| byte == b'\\').skip(1).any(is_command)
        || bytes.windows(3).any(|call| call == b"Eq(")
}

struct Cutter<'a> {
    line: &'a Line<'a>,
    index: usize,
    /// Whether "and" is the grammar's, and separates nothing.
    has_logic: bool,
}

impl Cutter<'_> {
    /// The length of the separator in this column, or 0. A comma between digits is one only if `is_pair`.
    fn separator(&self, at: usize, is_pair: bool) -> usize {
        let line = self.line;
        let is_word = |word: &&str| {
            line.has(at, word) && !is_letter(line.at(at + word.len())) && (at == 0 || !is_letter(line.at(at - 1)))
        };
        match line.at(at) {
            b',' => usize::from(
                is_pair || at == 0 || !(line.at(at - 1).is_ascii_digit() && line.at(at + 1).is_ascii_digit()),
            ),
            b';' => 1,
            b'\\' if line.at(at + 1) == b'\\' => 2,
            _ if self.has_logic => 0,
            AND => 1,
            b'&' if matches!(line.at(at + 1), b'+' | b'-') => 0,
            b'&' => 1 + usize::from(line.at(at + 1) == b'&'),
            b'a' | b'\\' => ["and", r"\land", r"\wedge"].into_iter().find(is_word).map_or(0, str::len),
            _ => 0,
        }
    }

    /// The parts between the separators outside all brackets, and whether a comma precedes each.
    fn parts(&self, Range { mut start, end }: Range<usize>, is_pair: bool) -> Vec<(Range<usize>, Link)> {
        let (line, mut parts, mut link) = (self.line, Vec::new(), Link::None);
        let mut add = |start: usize, end: usize, link: Link| {
            let start = line.skip_spaces(start).min(end);
            parts.push((start..line.back_over_spaces(end).max(start), link));
        };
        let is_mark =
            |byte: u8| [b',', b';', b'\\', b'&', b'a', AND].iter().fold(false, |found, &mark| found | (byte == mark));
        let may_separate = has_any(&line.bytes[start..end], is_mark);
        let first = start;
        let (mut at, mut depth) = (if may_separate { start } else { end }, 0);
        while at < end {
            depth += deepens(line.at(at));
            let length = if depth == 0 { self.separator(at, is_pair) } else { 0 };
            if length > 0 {
                // LaTeX has `, \\` and `, \text{and}` between two members.
                if start == first || line.skip_spaces(start) < at || line.at(at) == b',' {
                    add(start, at, link);
                }
                (start, link) =
                    ((at + length).min(end), if matches!(line.at(at), b',' | b'&') { Link::Comma } else { Link::None });
            }
            at += length.max(1);
        }
        // Python allows a comma after the last member.
        if start == first || line.skip_spaces(start) < end || link != Link::Comma {
            add(start, end, link);
        }
        parts
    }

    /// The members of a list, if these columns are one: several parts in one pair of brackets.
    fn members(&self, Range { mut start, end }: Range<usize>) -> Option<Vec<(Range<usize>, Link)>> {
        let line = self.line;
        let is_ideal = line.has(start, "ideal");
        start = if is_ideal { line.skip_spaces(start + 5) } else { start };
        let opener = line.at(start);
        if closer(opener) != Some(line.at(end.checked_sub(1)?)) || line.after_group(start) != Some(end) {
            return None;
        }
        let inside = start + 1..end - 1;
        let bytes = &line.bytes[inside.clone()];
        let is_pair = !is_ideal && !has_relation(bytes) && bytes.iter().any(|&byte| is_letter(byte));
        let mut members = self.parts(inside.clone(), is_pair);
        if members.len() > 2 && is_pair && opener == b'(' {
            // It may be a curve in space.
            return None;
        } else if members.len() > 2 {
            members = self.parts(inside, false);
        } else if let [_, (_, link @ Link::Comma)] = &mut members[..]
            && !is_ideal
            && !has_relation(bytes)
        {
            *link = Link::Pair(opener);
        }
        Some(members).filter(|members| members.len() > 1 || is_ideal)
    }

    fn statement(&self, columns: Range<usize>, heading: Option<Heading>, link: Link) -> Statement {
        let body = heading.as_ref().map_or(columns.start, |heading| heading.end).min(columns.end)..columns.end;
        Statement {
            line: self.index,
            start: columns.start,
            heading: heading.map(Box::new),
            list: None,
            shape: None,
            body,
            link,
        }
    }

    /// The column after `(x, y) =`.
    fn after_point(&self, start: usize) -> Option<usize> {
        let step = |at: usize, byte: u8| (self.line.at(at) == byte).then(|| self.line.skip_spaces(at + 1));
        "(x,y)=".bytes().try_fold(start, step)
    }

    fn cut(&self, all: &mut Vec<Statement>) {
        let (line, Range { start, end }) = (self.line, self.line.body.clone());
        let mut heading = Heading::of(line, start..end);
        let first = heading.as_ref().map_or(start, |heading| heading.end);
        if let Some((keyword, after)) = keyword(line, first).filter(|&(_, after)| after <= end) {
            let is_of = |&at: &usize| line.has(at, "of") && is_space(line.at(at - 1)) && !is_letter(line.at(at + 2));
            let of = (after..end).take_while(|_| matches!(keyword, Keyword::Clip | Keyword::Branch)).find(is_of);
            let (shape, body) = (
                Some((keyword, first, after..of.unwrap_or(end))),
                of.map_or(end, |of| line.skip_spaces(of + 2).min(end))..end,
            );
            return all.push(Statement { shape, body, ..self.statement(start..end, heading, Link::None) });
        }
        for (number, (part, link)) in self.parts(first..end, false).into_iter().enumerate() {
            let own = if number == 0 { heading.take() } else { Heading::of(line, part.clone()) };
            let mut whole = self.statement(if number == 0 { start..part.end.max(start) } else { part }, own, link);
            let list =
                self.after_point(whole.body.start).unwrap_or(whole.body.start).min(whole.body.end)..whole.body.end;
            let is_equation = whole.heading.as_ref().is_some_and(|heading| heading.is_formula(line));
            let Some(members) = self.members(list).filter(|_| !is_equation) else {
                all.push(whole);
                continue;
            };
            let list = whole.heading.take();
            for (member, link) in members {
                let own = Heading::of(line, member.clone());
                all.push(Statement { list: list.clone(), ..self.statement(member, own, link) });
            }
        }
    }
}

impl Statement {
    /// Makes `y = …` of `y(x) = …` and of `y = f(x) = …`, and the same for z, in a text with `room` for that variable.
    pub fn drop_arguments_of_axis(&mut self, line: &mut Line<'_>, room: usize) {
        let Some(heading) = self.heading.as_mut().filter(|heading| heading.sign == Sign::Equals) else { return };
        let Some(own) = heading.word(line).and_then(|word| word.axis(line)).filter(|&own| own < room) else { return };
        let are_others = |line: &Line<'_>, words: &[Word]| {
            let mut axes = Vec::from_iter(words.iter().map(|word| word.axis(line)));
            axes.sort_unstable();
            let others = |count: usize| (0..count).filter(|&axis| axis != own).map(Some).eq(axes.iter().copied());
            (room == 3 && others(3)) || (own == 1 && others(2))
        };
        if are_others(line, &heading.parameters) {
            line.blank(heading.name.end..line.skip(heading.name.end, |byte| byte != b'='));
            heading.parameters.clear();
        } else if heading.parameters.is_empty()
            && let Some(inner) = Heading::of(line, self.body.clone())
            && matches!(line.bytes[inner.name.clone()], [b'f'..=b'h' | b'p' | b'F' | b'P'])
            && inner.sign == Sign::Equals
            && are_others(line, &inner.parameters)
        {
            line.blank(self.body.start..inner.end);
            self.body.start = inner.end;
        }
    }
}

/// `has_logic` leaves "and" within the formulas.
pub fn statements(lines: &[Line<'_>], has_logic: bool, control: &Control) -> Result<Vec<Statement>> {
    let mut all = Vec::with_capacity(lines.len());
    for (index, line) in lines.iter().enumerate() {
        if index % 64 == 0 {
            control.check()?;
        }
        Cutter { line, index, has_logic }.cut(&mut all);
    }
    Ok(all)
}
