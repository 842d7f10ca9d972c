//! What surrounds a pasted formula: comments, prompts, LaTeX's markup, punctuation and the number of an equation.

use std::ops::Range;

use super::line::{
    AT_LEAST, AT_MOST, LEFT_BAR, Line, OR, RIGHT_BAR, UNEQUAL, axis, deepens, has_any, is_letter, is_space,
};
use super::statement::is_shape;
use crate::Result;

/// Commands that change only the look.
#[rustfmt::skip]
const LOOKS: [&str; 20] = [
    "mleft", "mright", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr", "Biggl", "Biggr",
    "quad", "qquad", "displaystyle", "textstyle", "nonumber", "notag",
];

/// Blanks what is no part of a formula, and sets the body to what is left between the ends.
pub fn strip(line: &mut Line<'_>) -> Result<()> {
    blank_prompt(line);
    if has_any(&line.bytes, |byte| (byte == b'%') | (byte == b'/') | (byte == b'(')) {
        blank_comments(line);
    }
    if has_any(&line.bytes, |byte| (byte == b'$') | (byte == b'\\') | (byte == b'&')) {
        line.is_latex = line.bytes.contains(&b'$');
        blank_markup(line);
        blank_alignment(line);
    }
    line.body = if is_declaration(line) { 0..0 } else { trim(line, 0..line.bytes.len()) };
    drop_equation_number(line)
}

fn blank_prompt(line: &mut Line<'_>) {
    let start = line.skip_spaces(0);
    // A `0` stands for a number, a space for any number of spaces, and `_` for one.
    let matches = |pattern: &str| {
        pattern.bytes().try_fold(start, |at, wanted| match wanted {
            b'0' => Some(line.skip(at, |byte| byte.is_ascii_digit())).filter(|&end| end > at),
            b' ' => Some(line.skip_spaces(at)),
            b'_' => is_space(line.at(at)).then_some(at + 1),
            _ => (line.at(at) == wanted).then_some(at + 1),
        })
    };
    let prompts: &[&str] = match line.at(start) {
        // Maple's and Singular's `>` is known by the end of the statement, since it may also start half an inequality.
        b'>' if matches!(line.bytes.trim_ascii_end(), [.., b';' | b':']) => &[">>>", ">>", ">"],
        b'>' => &[">>>", ">>"],
        b'?' => &["?"],
        b'i' => &["i0_:"],
        b'.' => &["....:", "...:"],
        b'%' => &["%0 ="],
        b'(' => &["(%i0)", "(%o0)"],
        b'I' => &["In[0] :=", "In [0]:"],
        b'O' => &["Out[0] =", "Out[0]:", "Out[0]//InputForm=", "Out[0]//TeXForm="],
        b'g' | b'j' | b'o' | b's' => &["gp >", "gap>", "julia>", "octave:0>", "sage:"],
        _ => &[],
    };
    if let Some(end) = prompts.iter().find_map(|prompt| matches(prompt)) {
        line.blank(start..end);
    }
}

/// Whether a `%` or `//` of this length starts a comment, and is no remainder, per cent or division.
fn starts_comment(line: &Line<'_>, at: usize, length: usize) -> bool {
    let (before, text) = (line.back_over_spaces(at), line.skip_spaces(at + length));
    if line.skip(0, |byte| is_space(byte) || byte == b'$') == at || line.at(before - 1) == b';' {
        return true;
    }
    // It is part of a name in `50% level: x + y`.
    let name_end = line.skip(0, |byte| !b":=^+*".contains(&byte));
    if name_end > at && line.at(name_end) == b':' && before == at {
        return false;
    }
    // Maxima writes `2 * %pi`.
    let is_constant = ["%pi", "%phi"].iter().any(|name| line.has(at, name));
    let words = line.bytes[text..].split_inclusive(|&byte| !is_letter(byte)).take(16);
    let is_prose = |word: &[u8]| {
        let letters = word.iter().filter(|&&byte| is_letter(byte));
        letters.clone().count() > 2 && !letters.clone().all(|&byte| axis(byte).is_some()) && !word.ends_with(b"(")
    };
    let has_prose = is_letter(line.at(text)) && words.into_iter().any(is_prose);
    // `% C1` and `% 1st`.
    let first = &line.bytes[text..line.skip(text, |byte| byte.is_ascii_alphanumeric())];
    let is_label = matches!(first, [b'A'..=b'W' | b'a'..=b'w', b'0'..=b'9', ..])
        || ["st", "nd", "rd", "th"].iter().any(|end| first.ends_with(end.as_bytes()));
    !is_constant
        && (has_prose || (is_label && before < at && text > at + length) || (before < at && text == line.bytes.len()))
}

fn blank_comments(line: &mut Line<'_>) {
    let (length, mut at, mut is_code) = (line.bytes.len(), 0, false);
    while at < length {
        at = line.skip(at, |byte| !matches!(byte, b'%' | b'/' | b'('));
        let end = match line.bytes[at..] {
            [b'%', ..] | [b'/', b'/', ..] if !is_code => {
                let is_comment = starts_comment(line, at, 1 + usize::from(line.at(at) == b'/'));
                // Looking at many would take quadratic time, and a formula has no use for them.
                is_code = at > 1000;
                if is_comment { length } else { at }
            }
            [b'(' | b'/', b'*', ref rest @ ..] => {
                let close = if line.at(at) == b'(' { b"*)" } else { b"*/" };
                // The lexer reports one that is not closed.
                let Some(inside) = rest.windows(2).position(|pair| pair == close) else { return };
                at + inside + 4
            }
            _ => at,
        };
        if end > at {
            line.blank(at..end);
        }
        at = end.max(at + 1);
    }
}

/// The column after a short argument in braces that starts at `at`, or else `at`.
fn after_argument(line: &Line<'_>, at: usize) -> usize {
    let length = line.bytes[at..].iter().take(100).position(|&byte| byte == b'}').filter(|_| line.at(at) == b'{');
    length.map_or(at, |length| at + length + 1)
}

fn blank_markup(line: &mut Line<'_>) {
    // An encyclopedia puts the whole formula, with its punctuation, in braces.
    let first = line.skip_spaces(0);
    if (line.has(first, r"{\displaystyle") || line.has(first, r"{\textstyle"))
        && let Some(end) = line.after_group(first).filter(|&end| trim(line, end..line.bytes.len()).is_empty())
    {
        line.blank(first..first + 1);
        line.blank(end - 1..end);
    }
    let mut at = 0;
    while at < line.bytes.len() {
        let start = line.skip(at, |byte| byte != b'\\');
        let end = line.skip(start + 1, |byte| byte.is_ascii_alphabetic());
        at = end.max(start + 2);
        let name = line.typed(start + 1..end);
        line.is_latex |= !matches!(&*name, "" | "begin" | "end" | "tag" | "label");
        let next = line.skip_spaces(end);
        let blanked = match &*name {
            "" if matches!(line.at(end), b',' | b';' | b':' | b'!') => end + 1,
            "" if matches!(line.at(end), b'{' | b'}') || (next > end && next < line.bytes.len()) => end,
            "begin" if line.has(end, "{array}") => after_argument(line, after_argument(line, end)),
            "begin" | "end" | "label" => after_argument(line, end),
            "tag" => after_argument(line, end + usize::from(line.at(end) == b'*')),
            "left" | "right" if line.at(next) == b'.' => next + 1,
            // The brace before a system has no partner.
            "left" if line.has(next, r"\{") && line.has(line.skip_spaces(next + 2), r"\begin") => next + 2,
            "left" | "right" if line.at(next) == b'|' => {
                line.bytes.to_mut()[next] = if name == "left" { LEFT_BAR } else { RIGHT_BAR };
                end
            }
            "mathrm" | "mathit" | "text" | "textrm" | "operatorname" => {
                let close = line.skip(end + 1, |byte| is_letter(byte) || is_space(byte));
                let is_word = line.at(end) == b'{' && line.at(close) == b'}';
                if is_word {
                    line.blank(close..close + 1);
                }
                end + usize::from(is_word)
            }
            "left" | "right" => end,
            name if LOOKS.contains(&name) => end,
            _ => continue,
        };
        line.blank(start..blanked);
        at = blanked;
    }
}

/// Blanks each `&` that aligns columns, and leaves those that mean "and".
fn blank_alignment(line: &mut Line<'_>) {
    let is_relation = |byte: u8| matches!(byte, b'=' | b'<' | b'>' | b':' | AT_MOST | AT_LEAST | UNEQUAL);
    let mut previous = None;
    for at in 0..line.bytes.len() {
        let byte = line.at(at);
        let is_single = byte == b'&' && previous != Some(b'&') && line.at(at + 1) != b'&';
        if is_single
            && (line.is_latex || previous.is_none_or(is_relation) || is_relation(line.at(line.skip_spaces(at + 1))))
        {
            line.blank(at..at + 1);
        } else if !is_space(byte) {
            previous = Some(byte);
        }
    }
}

/// Whether the line only tells an algebra system its variables.
fn is_declaration(line: &Line<'_>) -> bool {
    let start = line.skip_spaces(0);
    let equals = line.skip(start, |byte| is_letter(byte) || matches!(byte, b',' | b' '));
    let after_equals = line.skip_spaces(equals + 1);
    let is_ring = line.has(start, "ring ") && line.has(after_equals, "0,");
    let is_assigned =
        ["symbols(", "sp.symbols(", "sympy.symbols(", "var("].iter().any(|call| line.has(after_equals, call));
    let is_command =
        ["syms ", "var(", "from sympy import ", "import sympy"].iter().any(|command| line.has(start, command));
    is_ring || is_assigned || (is_command && !line.bytes.iter().any(|byte| b";:=".contains(byte)))
}

/// The columns between the delimiters and the punctuation at both ends.
fn trim(line: &Line<'_>, Range { mut start, mut end }: Range<usize>) -> Range<usize> {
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
fn is_equation_number(bytes: &[u8]) -> bool {
    let ([b'(', inside @ .., b')'] | [b'[', inside @ .., b']']) = bytes else { return false };
    let digits = if let [digits @ .., b'a'..=b'd'] = inside { digits } else { inside };
    let is_part = |part: &[u8]| (1..=3).contains(&part.len()) && part.iter().all(u8::is_ascii_digit);
    digits.first() != Some(&b'0') && digits.split(|&byte| byte == b'.').all(is_part)
}

/// Leaves out a number in brackets that stands well apart at either end, and refuses one that may be a factor.
fn drop_equation_number(line: &mut Line<'_>) -> Result<()> {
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
        let is_apart = line.character(opener - 1).is_whitespace() || is_wide(line, formula.end..opener);
        let word =
            line.bytes[formula.clone()].rsplit(|&byte| !is_letter(byte) && byte != b'\\').next().unwrap_or_default();
        let is_argument = word.len() > 2 && word.iter().any(|&byte| axis(byte).is_none());
        let follows_operand = !formula.is_empty() && ends_operand(line.at(formula.end - 1)) && !is_argument;
        if is_apart && follows_operand && !is_shape(line) {
            if !is_wide(line, formula.end..opener) && line.at(formula.end) != b',' {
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
        let is_signed = matches!(line.at(formula.start), b'+' | b'-');
        if is_wide(line, after..formula.start) && starts_operand {
            line.body = formula;
        } else if line.character(after).is_whitespace() && starts_operand && !is_signed {
            return Err(doubt(line, start));
        }
    }
    Ok(())
}
