//! Formulas that run over several lines: joined where that is certain, and refused where it is only likely.

use super::decoration::strip;
use super::habits::{lower_indices, raise_exponents};
use super::line::{
    AND, AT_LEAST, AT_MOST, DEFINES, Line, OR, Refusal, UNEQUAL, Warnings, deepens, has_any, is_letter, is_space, lines,
};
use super::statement::{has_relation, is_shape};
use crate::{Control, Result};

/// Programs that wrap their output do so beyond this column.
const LONG: usize = 60;

fn is_operator(byte: u8) -> bool {
    b"+-*/^=<>".contains(&byte) || matches!(byte, AT_MOST | AT_LEAST | UNEQUAL | DEFINES)
}

fn body<'a>(line: &'a Line<'_>) -> &'a [u8] {
    &line.bytes[line.body.clone()]
}

/// The punctuation after the body.
fn tail<'a>(line: &'a Line<'_>) -> &'a [u8] {
    &line.bytes[line.body.end..]
}

fn is_connective(word: Option<&[u8]>) -> bool {
    matches!(word, Some(b"and" | b"or" | b"&&" | b"||" | br"\land" | br"\lor" | [AND | OR]))
}

/// The lines so far, and what is known of the last.
struct Joiner<'a, 'w> {
    lines: Vec<Line<'a>>,
    /// How many of its brackets are open.
    depth: isize,
    /// A lone `;` has followed it.
    is_closed: bool,
    warnings: &'w mut Warnings,
}

impl<'a> Joiner<'a, '_> {
    /// Appends `next` to the last line if it certainly continues that.
    fn join(&mut self, next: &Line<'a>) -> bool {
        let Some(last) = self.lines.last_mut().filter(|_| !self.is_closed) else { return false };
        let (end, is_adjacent) = (last.body.end, last.last_number() + 1 == next.number);
        let (closing, opening) = (last.at(end - 1), next.at(next.body.start));
        let is_cut = is_adjacent && closing == b'\\';
        let has_comma = tail(last).trim_ascii_start().starts_with(b",");
        let is_in_brackets = self.depth > 0
            && (has_comma
                || is_operator(closing)
                || deepens(closing) > 0
                || is_operator(opening)
                || b",)]}".contains(&opening));
        let is_aligned =
            matches!(opening, b'+' | b'-') && next.typed(0..next.body.start).contains('&') && !has_relation(body(next));
        let has_connective = is_connective(body(last).rsplit(|&byte| is_space(byte)).next())
            || is_connective(body(next).split(|&byte| is_space(byte)).next());
        // MATLAB prints a name and its value on lines of their own.
        let is_heading =
            closing == b'=' && body(last).iter().all(|&byte| is_letter(byte) || b" :=_0123456789".contains(&byte));
        if !(is_cut || is_in_brackets || is_heading || (is_adjacent && (is_aligned || has_connective))) {
            // A line of dashes is the bar of a fraction.
            let has_operand = || body(last).iter().any(|&byte| !is_operator(byte) && !is_space(byte));
            if !(is_adjacent && is_operator(closing) && !tail(last).contains(&b';') && has_operand()) {
                return false;
            }
            let cause = "the line ends with an operator, so the next line is taken to continue it";
            self.warnings
                .add_guess(last.remark(end - 1, Refusal::new(cause, "join the lines, or end this one with \\")));
        }
        let kept = if is_in_brackets && has_comma { last.skip_spaces(end) + 1 } else { end - usize::from(is_cut) };
        last.append(kept, !is_cut, next);
        true
    }

    /// Refuses lines that start with `1.` and `2.`, as those of a list do, and as Mathematica's coefficients may.
    fn check_numbering(&self, next: &Line<'a>) -> Result<()> {
        let is_item = |line: &Line<'_>, number: &[u8]| {
            body(line).strip_prefix(number).is_some_and(|rest| {
                !matches!(rest, [b'*' | b'/', ..] | [b'+' | b'-', b' ', ..])
                    && !rest.windows(3).any(|part| matches!(part, [b'0'..=b'9', b'.', b' ']))
            })
        };
        match self.lines.last() {
            Some(last) if is_item(next, b"2. ") && is_item(last, b"1. ") => {
                let cause = "this may be the number of the equation, or a factor";
                Err(last.error(last.body.start, cause, "remove the numbers, or write 1) and 2)"))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a line that is likely to be a part of the one above.
    fn check_apart(&mut self, next: &mut Line<'a>) -> Result<()> {
        let Some(last) = self.lines.last().filter(|last| last.last_number() + 1 == next.number) else { return Ok(()) };
        let (start, opening) = (next.body.start, next.at(next.body.start));
        let is_number = |line: &Line<'_>| body(line).iter().all(|&byte| byte.is_ascii_digit() || is_space(byte));
        let takes_exponent = |byte: u8| is_letter(byte) || byte == b')';
        let hint = "write exponents with ^, on the line of the formula";
        if is_number(last)
            && last.body.start > 0
            && takes_exponent(next.at(next.back_over_spaces(last.body.start.min(next.bytes.len())).max(1) - 1))
        {
            return Err(last.error(last.body.start, "this looks like the exponents of the line below", hint));
        }
        if is_number(next)
            && !matches!(body(next), b"0" | b"1")
            && takes_exponent(last.at(last.body.end - 1))
            && !is_shape(last)
        {
            return Err(next.error(start, "this looks like an exponent of the line above", hint));
        }
        if !matches!(opening, b'+' | b'-') || tail(last).iter().any(|byte| b";:,.$".contains(byte)) || is_shape(last) {
            return Ok(());
        }
        let hint = "join the two lines, or put a blank line between them if this is another formula";
        let starts_alike = matches!(last.at(last.body.start), b'+' | b'-');
        let relations = [has_relation(body(last)), has_relation(body(next))];
        let is_unlike = relations[0] != relations[1];
        let is_spaced = is_space(next.at(start + 1));
        let is_indented = next.skip_spaces(0) > last.skip_spaces(0);
        if (is_indented && is_spaced)
            || (relations != [true, true]
                && (is_indented || tail(next).contains(&b';') || (opening == b'+' && !starts_alike)))
            || (is_spaced && is_unlike)
            || (is_spaced && !starts_alike && relations == [false, false])
        {
            return Err(next.error(start, "this looks like the rest of the line above", hint));
        }
        let is_long = last.body.end >= LONG;
        if is_unlike && (is_long || relations[0]) {
            self.warnings
                .add(next.remark(start, Refusal::new("this line is not taken to continue the one above", hint)));
        }
        next.may_continue = is_long && relations == [false, false];
        Ok(())
    }
}

/// The lines that hold something, each with those that continue it.
pub fn whole_lines<'a>(text: &'a str, warnings: &mut Warnings, control: &Control) -> Result<Vec<Line<'a>>> {
    let mut joiner = Joiner { lines: Vec::new(), depth: 0, is_closed: false, warnings };
    let mut ring = None;
    for (index, text) in lines(text).enumerate() {
        if index % 64 == 0 {
            control.check()?;
            control.admit_memory((joiner.lines.len() * 4 * size_of::<Line<'_>>()) as f64)?;
        }
        let mut line = Line::new(index + 1, text);
        ring = strip(&mut line, joiner.depth > 0)?.or(ring);
        ring.iter().for_each(|letters| raise_exponents(&mut line, letters));
        if line.body.is_empty() {
            joiner.is_closed |= line.bytes.contains(&b';');
            continue;
        }
        let has_brackets = has_any(body(&line), |byte| deepens(byte) != 0);
        let depth = if has_brackets { body(&line).iter().map(|&byte| deepens(byte)).sum() } else { 0 };
        if joiner.join(&line) {
            joiner.depth += depth;
        } else {
            joiner.check_numbering(&line)?;
            joiner.check_apart(&mut line)?;
            joiner.lines.push(line);
            (joiner.depth, joiner.is_closed) = (depth, false);
        }
    }
    lower_indices(&mut joiner.lines);
    Ok(joiner.lines)
}
