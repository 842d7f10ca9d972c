//! What surrounds a pasted formula: comments, prompts, markup and declarations.

use super::ends::{drop_equation_number, trim};
use super::latex;
use super::line::{Line, axis, has_any, is_letter, is_space};
use crate::Result;

/// Blanks what is no part of a formula, and sets the body to what is left between the ends. Returns the variables of a
/// ring that the line declares to Singular: none unless each is one letter.
pub fn strip(line: &mut Line<'_>, is_in_brackets: bool) -> Result<Option<Vec<u8>>> {
    blank_prompt(line, is_in_brackets);
    let has_tags = blank_tags(line);
    if has_any(&line.bytes, |byte| (byte == b'%') | (byte == b'/') | (byte == b'(')) {
        blank_comments(line);
    }
    if has_tags || has_any(&line.bytes, |byte| (byte == b'$') | (byte == b'\\') | (byte == b'&')) {
        line.is_latex = has_tags;
        latex::simplify(line)?;
    }
    let (mut ring, mut start) = (None, 0);
    while let Some(end) = blank_declaration(line, start, &mut ring)? {
        start = end;
    }
    line.body = trim(line, 0..line.bytes.len());
    drop_equation_number(line)?;
    Ok(ring)
}

/// A wiki puts its LaTeX between `<math>` and `</math>`.
fn blank_tags(line: &mut Line<'_>) -> bool {
    let start = line.skip(0, |byte| is_space(byte) || byte == b':');
    let end = line.has(start, "<math>").then(|| line.bytes.windows(7).position(|tag| tag == b"</math>")).flatten();
    end.inspect(|&end| [0..start + 6, end..end + 7].into_iter().for_each(|tag| line.blank(tag))).is_some()
}

fn blank_prompt(line: &mut Line<'_>, is_in_brackets: bool) {
    let start = line.skip_spaces(0);
    // A `0` stands for a number, a space for any number of spaces, and `~` for one.
    let matches = |pattern: &str| {
        pattern.bytes().try_fold(start, |at, wanted| match wanted {
            b'0' => Some(line.skip(at, |byte| byte.is_ascii_digit())).filter(|&end| end > at),
            b' ' => Some(line.skip_spaces(at)),
            b'~' => is_space(line.at(at)).then_some(at + 1),
            _ => (line.at(at) == wanted).then_some(at + 1),
        })
    };
    let prompts: &[&str] = match line.at(start) {
        // Maple's and Singular's `>` is known by the end of the statement, since it may also start half an inequality.
        b'>' if matches!(line.bytes.trim_ascii_end(), [.., b';' | b':']) => &[">>>", ">>", ">"],
        b'>' => &[">>>", ">>"],
        b'?' => &["?"],
        b'i' => &["i0~:"],
        b'_' => &["_[0]="],
        b'1'..=b'9' if !is_in_brackets => &["0)~"],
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

/// Blanks the statement from `start` on if it only tells an algebra system its variables, and returns its end.
fn blank_declaration(line: &mut Line<'_>, start: usize, ring: &mut Option<Vec<u8>>) -> Result<Option<usize>> {
    let start = line.skip_spaces(start);
    if !line.at(start).is_ascii_alphabetic() {
        return Ok(None);
    }
    let equals = line.skip(start, |byte| byte.is_ascii_alphanumeric() || b", .<>".contains(&byte));
    let value = line.skip_spaces(equals + 1);
    let end = || line.skip(start, |byte| byte != b';');
    let calls = ["symbols(", "sp.symbols(", "sympy.symbols(", "var(", "QQ[", "RR[", "PolynomialRing(QQ"];
    let is_assigned = line.at(equals) == b'=' && calls.iter().any(|call| line.has(value, call));
    let is_command = ["syms ", "var(", "from sympy import ", "import sympy"].iter().any(|word| line.has(start, word))
        && !line.bytes[start..end()].iter().any(|byte| b":=".contains(byte));
    let field = line.skip(value, |byte| byte.is_ascii_digit());
    let is_ring = line.has(start, "ring ")
        && line.at(equals) == b'='
        && field > value
        && line.at(line.skip_spaces(field)) == b',';
    if is_ring && line.bytes[value..field] != *b"0" {
        return Err(line.error(value, "only rings of characteristic 0 are read", "the answers are about real points"));
    } else if !(is_ring || is_assigned || is_command) {
        return Ok(None);
    }
    let end = end();
    let list = is_ring.then(|| line.bytes[field..end].split(|byte| b"()".contains(byte)).nth(1)).flatten();
    let letter = |name: &[u8]| if let &[letter] = name.trim_ascii() { Some(letter) } else { None };
    if let Some(list) = list {
        *ring = Some(list.split(|&byte| byte == b',').map(letter).collect::<Option<_>>().unwrap_or_default());
    }
    let end = line.bytes.len().min(end + 1);
    line.blank(start..end);
    Ok(Some(end))
}
