//! LaTeX's markup: what only changes the look, and what parts one formula from the next.

use super::ends::{is_equation_number, trim};
use super::line::{AT_LEAST, AT_MOST, LEFT_BAR, Line, RIGHT_BAR, UNEQUAL, deepens, is_letter, is_space};
use super::statement::has_relation;
use crate::Result;

/// Commands that change only the look.
#[rustfmt::skip]
const LOOKS: [&str; 18] = [
    "mleft", "mright", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr", "Biggl", "Biggr",
    "displaystyle", "textstyle", "nonumber", "notag",
];

/// Blanks the markup of a line, and leaves `\\` and `&` only where they part two formulas.
pub fn simplify(line: &mut Line<'_>) -> Result<()> {
    line.is_latex |= line.bytes.contains(&b'$');
    let gaps = blank_markup(line)?;
    blank_alignment(line);
    gaps.into_iter().for_each(|gap| part_at_gap(line, gap));
    join_rows(line);
    Ok(())
}

/// The column after a short argument in braces that starts at `at`, or else `at`.
fn after_argument(line: &Line<'_>, at: usize) -> usize {
    let length = line.bytes[at..].iter().take(100).position(|&byte| byte == b'}').filter(|_| line.at(at) == b'{');
    length.map_or(at, |length| at + length + 1)
}

/// Puts another byte in a column, and returns that column.
fn replace(line: &mut Line<'_>, at: usize, byte: u8) -> usize {
    line.bytes.to_mut()[at] = byte;
    at
}

/// Returns the columns of the wide spaces.
fn blank_markup(line: &mut Line<'_>) -> Result<Vec<usize>> {
    // An encyclopedia puts the whole formula, with its punctuation, in braces.
    let first = line.skip_spaces(0);
    if (line.has(first, r"{\displaystyle") || line.has(first, r"{\textstyle"))
        && let Some(end) = line.after_group(first).filter(|&end| trim(line, end..line.bytes.len()).is_empty())
    {
        line.blank(first..first + 1);
        line.blank(end - 1..end);
    }
    let (mut at, mut gaps, mut gap_end) = (0, Vec::new(), None);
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
            "begin" if line.has(end, "{cases}") && before(line, start).ends_with(b"=") => {
                let hint = "for `zeroset solve`, write (y = x and x > 0) or (y = 0 and x <= 0)";
                return Err(line.error(start, "a formula cannot have cases", hint));
            }
            "begin" if line.has(end, "{array}") => after_argument(line, after_argument(line, end)),
            "begin" | "end" | "label" => after_argument(line, end),
            "tag" => after_argument(line, end + usize::from(line.at(end) == b'*')),
            "left" | "right" if line.at(next) == b'.' => next + 1,
            // The brace before a system has no partner.
            "left" if line.has(next, r"\{") && line.has(line.skip_spaces(next + 2), r"\begin") => next + 2,
            "left" if line.at(next) == b'|' => replace(line, next, LEFT_BAR),
            "right" if line.at(next) == b'|' => replace(line, next, RIGHT_BAR),
            "mathrm" | "mathit" | "text" | "textrm" | "operatorname" => {
                let close = line.skip(end + 1, |byte| is_letter(byte) || is_space(byte));
                let is_word = line.at(end) == b'{' && line.at(close) == b'}';
                if is_word {
                    line.blank(close..close + 1);
                }
                end + usize::from(is_word)
            }
            "left" | "right" => end,
            "quad" | "qquad" => {
                // Several in a row are one gap.
                let is_new = gap_end.replace(end).is_none_or(|last| line.skip_spaces(last) < start);
                gaps.extend(is_new.then_some(start));
                end
            }
            "langle" => replace(line, end - 1, b'('),
            "rangle" => replace(line, end - 1, b')'),
            "not" if line.at(end) == b'=' => replace(line, end - 1, b'!'),
            name if LOOKS.contains(&name) => end,
            _ => continue,
        };
        line.blank(start..blanked);
        at = blanked;
    }
    Ok(gaps)
}

/// Blanks each `&` that aligns columns, and leaves those that mean "and" or part two formulas.
fn blank_alignment(line: &mut Line<'_>) {
    let is_relation = |byte: u8| matches!(byte, b'=' | b'<' | b'>' | b':' | AT_MOST | AT_LEAST | UNEQUAL);
    let mut previous = None;
    for at in 0..line.bytes.len() {
        let byte = line.at(at);
        let is_single = byte == b'&' && previous != Some(b'&') && line.at(at + 1) != b'&';
        let has_label = is_single && blank_label(line, at);
        let is_signed = || matches!(line.at(line.skip_spaces(at + 1)), b'+' | b'-');
        let aligns = || line.is_latex && (is_signed() || !is_between_operands(line, at));
        if is_single
            && (previous.is_none_or(is_relation)
                || is_relation(line.at(line.skip_spaces(at + 1)))
                || has_label
                || aligns())
        {
            line.blank(at..at + 1);
        } else if !is_space(byte) {
            previous = Some(byte);
        }
    }
}

/// What stands just before a column, without the spaces at its end. It is short, so that no line takes quadratic time.
fn before<'a>(line: &'a Line<'_>, at: usize) -> &'a [u8] {
    line.bytes[at.saturating_sub(200)..at].trim_ascii_end()
}

/// Whether these bytes end with an operator, which still needs its operand.
fn is_open(bytes: &[u8]) -> bool {
    let commands = [r"\cdot", r"\times", r"\div", r"\sqrt", r"\lt", r"\gt", r"\le", r"\ge", r"\ne"];
    bytes.last().is_none_or(|byte| b"+-*/^=<>".contains(byte))
        || commands.iter().any(|it| bytes.ends_with(it.as_bytes()))
}

/// Whether an operand ends before this column and another starts after it, neither of them a label or a connective.
fn is_between_operands(line: &Line<'_>, at: usize) -> bool {
    let (before, after) = (before(line, at), &line.bytes[line.skip_spaces(at + 1)..]);
    let is_plain = |byte: u8| is_letter(byte) || byte.is_ascii_digit();
    let is_prose = |word: Option<&[u8]>| {
        word.is_some_and(|word| (word.len() > 2 || word == b"or") && word.iter().any(|&byte| byte < b'x'))
    };
    let is_label = is_equation_number(before.trim_ascii_start())
        || (3..=after.len().min(12)).any(|length| is_equation_number(&after[..length]));
    let starts = after.first().is_some_and(|&byte| is_plain(byte) || b"(+-|".contains(&byte))
        || [br"\frac", br"\sqrt"].iter().any(|command| after.starts_with(*command));
    before.last().is_some_and(|&byte| is_plain(byte) || deepens(byte) < 0 || byte == b'|')
        && starts
        && !(is_label || is_open(before))
        && !is_prose(before.rsplit(|&byte| !is_letter(byte)).next())
        && !is_prose(after.split(|&byte| !is_letter(byte)).next())
}

/// Blanks a label such as `(2)`, `(a)` or `(*)` that stands between the space or `&` in this column and the end of its row.
fn blank_label(line: &mut Line<'_>, at: usize) -> bool {
    let start = line.skip_spaces(at + 1);
    let Some(length) = line.bytes[start..].iter().take(12).position(|&byte| byte == b')') else { return false };
    let (label, end) = (&line.bytes[start..=start + length], start + length + 1);
    let is_mark = |byte: &u8| matches!(byte, b'a'..=b'd' | b'i' | b'I' | b'*');
    let is_label =
        is_equation_number(label) || (label[0] == b'(' && length > 1 && label[1..length].iter().all(is_mark));
    let next = line.skip(end, |byte| is_space(byte) || b",.;$".contains(&byte));
    let is_last = next == line.bytes.len() || [r"\\", r"\]"].iter().any(|end| line.has(next, end));
    let is_certain = is_label && is_last && !is_open(before(line, at));
    if is_certain {
        line.blank(start..end);
    }
    is_certain
}

/// Makes a new row of a `\quad` between two operands.
fn part_at_gap(line: &mut Line<'_>, gap: usize) {
    if !blank_label(line, gap) && is_between_operands(line, gap) {
        line.bytes.to_mut()[gap..gap + 2].fill(b'\\');
    }
}

/// Blanks each `\\` after which the same formula goes on. One that was a `\quad` parts only formulas of one kind.
fn join_rows(line: &mut Line<'_>) {
    let row_end = |line: &Line<'_>, start: usize| {
        line.bytes[start..].windows(2).position(|pair| pair == br"\\").map_or(line.bytes.len(), |at| start + at)
    };
    let mut end = row_end(line, 0);
    let is_one = end < line.bytes.len()
        && ["{multline", "{split"].iter().any(|name| line.typed(0..line.bytes.len()).contains(name));
    let (mut is_relation, mut has_start) = (has_relation(&line.bytes[..end]), line.skip_spaces(0) < end);
    while end < line.bytes.len() {
        let (next, sign) = (row_end(line, end + 2), line.at(line.skip_spaces(end + 2)));
        let is_next_relation = has_relation(&line.bytes[end + 2..next]);
        let is_gap = line.character(end + 1) == 'q';
        let is_indented = is_one || is_gap || line.typed(end + 2..line.skip_spaces(end + 2)).contains("quad");
        let goes_on = has_start
            && match (is_relation, is_next_relation) {
                (true, true) => false,
                (false, false) => sign == b'+' || (sign == b'-' && is_indented) || (sign == b'(' && is_gap),
                _ => is_gap || matches!(sign, b'+' | b'-'),
            };
        if goes_on {
            line.blank(end..end + 2);
        }
        (end, is_relation, has_start) = (next, is_next_relation || (goes_on && is_relation), true);
    }
}
