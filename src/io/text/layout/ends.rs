//! The ends of a line: delimiters, punctuation, and the number of an equation.

use std::ops::Range;

use super::line::{AT_LEAST, AT_MOST, Line, OR, UNEQUAL, axis, deepens, is_letter, is_space};
use super::statement::is_shape;
use crate::Result;

/// The columns between the delimiters and the punctuation at both ends.
pub fn trim(line: &Line<'_>, Range { mut start, mut end }: Range<usize>) -> Range<usize> {
    loop {
        start = match line.bytes[start..end] {
            [first, ..] if is_space(first) || first == b'$' => start + 1,
            [b'\\', b'[' | b'(', ..] => start + 2,
            _ => break,
        };
    }
    loop {
        end = match line.bytes[start..end] {
            [.., b'\\', b']' | b')' | b'\\'] => end - 2,
            [.., b'.', b'.'] => return start..end,
            [.., b'$' | b';' | b':' | b',' | b'.'] => end - 1,
            [.., last] if is_space(last) => end - 1,
            _ => return start..end,
        };
    }
}

/// Whether this is a number such as `(2)`, `(3.1)`, `(4a)` or `[5]`.
pub fn is_equation_number(bytes: &[u8]) -> bool {
    let ([b'(', inside @ .., b')'] | [b'[', inside @ .., b']']) = bytes else { return false };
    let digits = if let [digits @ .., b'a'..=b'd'] = inside { digits } else { inside };
    let is_part = |part: &[u8]| (1..=3).contains(&part.len()) && part.iter().all(u8::is_ascii_digit);
    digits.first() != Some(&b'0') && digits.split(|&byte| byte == b'.').all(is_part)
}

/// Leaves out a number in brackets that stands well apart at either end, and refuses one that may be a factor.
pub fn drop_equation_number(line: &mut Line<'_>) -> Result<()> {
    let Range { start, end } = line.body;
    if start == end || (deepens(line.at(start)) <= 0 && deepens(line.at(end - 1)) >= 0) {
        return Ok(());
    }
    let ends_operand = |byte: u8| !b"+-*/^=<>([{".contains(&byte) && !matches!(byte, AT_MOST | AT_LEAST | UNEQUAL);
    let is_wide = |line: &Line<'_>, gap: Range<usize>| {
        ["   ", "\t", "quad", "$", "\\]"].iter().any(|mark| line.typed(gap.clone()).contains(mark))
    };
    let doubt = |line: &Line<'_>, at: usize| {
        line.error(at, "this may be the number of the equation, or a factor", "remove it, or write * for a product")
    };
    if let Some(opener) = (start + 1..end).rev().take(12).find(|&at| is_equation_number(&line.bytes[at..end])) {
        let formula = trim(line, start..opener);
        let is_footnote = line.at(opener) == b'[' && matches!(line.at(formula.end), b'.' | b',');
        let is_certain = is_footnote || is_wide(line, formula.end..opener);
        let is_apart = is_certain || line.character(opener - 1).is_whitespace();
        let word =
            line.bytes[formula.clone()].rsplit(|&byte| !is_letter(byte) && byte != b'\\').next().unwrap_or_default();
        let is_argument = word.len() > 2 && word.iter().any(|&byte| axis(byte).is_none());
        let follows_operand = !formula.is_empty() && ends_operand(line.at(formula.end - 1)) && !is_argument;
        if is_apart && follows_operand && !is_shape(line) {
            if !is_certain && line.at(formula.end) != b',' {
                return Err(doubt(line, opener));
            }
            line.body = formula;
        }
    }
    if let Some(after) = (start..line.body.end).take(12).find(|&at| is_equation_number(&line.bytes[start..at])) {
        let formula = trim(line, after..line.body.end);
        let starts_operand = !formula.is_empty()
            && !b"*/^=<>!~&".contains(&line.at(formula.start))
            && !(AT_MOST..=OR).contains(&line.at(formula.start));
        // As in `(1) x^2 + (2) y^2`.
        let has_more = || {
            line.bytes[after..end].windows(5).any(|part| matches!(part, [b'+' | b'-', b' ', b'(', b'1'..=b'9', b')']))
        };
        let is_signed = matches!(line.at(formula.start), b'+' | b'-');
        if is_wide(line, after..formula.start) && starts_operand {
            line.body = formula;
        } else if line.character(after).is_whitespace() && starts_operand && !is_signed && !has_more() {
            return Err(doubt(line, start));
        }
    }
    Ok(())
}
