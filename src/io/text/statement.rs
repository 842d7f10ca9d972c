//! What surrounds a formula on its line: comments, LaTeX's delimiters, a name before it and punctuation after it.

use std::ops::Range;

use super::lexer::{is_letter, variable};
use super::line::{DEFINES, Line, is_space};
use crate::Result;

/// A line that is not blank.
pub(super) struct Statement {
    pub name: Option<String>,
    /// The name stands before an `=`, as that of a parameter would.
    pub is_assignment: bool,
    pub body: Range<usize>,
}

/// The column after `\begin{...}` or `\end{...}`, if one starts at `at`.
fn environment(line: &Line<'_>, at: usize) -> Option<usize> {
    let prefix = [r"\begin{", r"\end{"].into_iter().find(|prefix| line.has(at, prefix))?;
    let end = line.skip(at + prefix.len(), |byte| byte.is_ascii_alphabetic() || byte == b'*');
    (line.at(end) == b'}').then_some(end + 1)
}

/// The columns between the decorations at both ends.
fn trim(line: &Line<'_>) -> Range<usize> {
    let (mut start, mut end) = (0, line.bytes.len());
    loop {
        start = line.skip_spaces(start);
        start = match line.bytes[start..] {
            [b'%', ..] | [b'/', b'/', ..] => return 0..0,
            [b'$' | b'&', ..] => start + 1,
            [b'\\', b'[' | b'(', ..] => start + 2,
            [b'>', b'>', b'>', b' ', ..] => start + 4,
            [b'(', b'*', ref rest @ ..] if let Some(length) = rest.windows(2).position(|pair| pair == b"*)") => {
                start + length + 4
            }
            [b'\\', ..] if let Some(after) = environment(line, start) => after,
            _ => break,
        };
    }
    loop {
        end = match line.bytes[start..end] {
            [.., b'\\', b']' | b')' | b'\\' | b',' | b';'] => end - 2,
            [.., b'.', b'.'] => return start..end,
            [.., b'$' | b';' | b':' | b',' | b'.'] => end - 1,
            [.., last] if is_space(last) => end - 1,
            ref rest @ [.., b'*', b')'] if let Some(at) = rest.windows(2).rposition(|pair| pair == b"(*") => start + at,
            ref rest @ [.., b'}']
                if let Some(at) = rest.iter().rposition(|&byte| byte == b'\\')
                    && environment(line, start + at) == Some(end) =>
            {
                start + at
            }
            _ => return start..end,
        };
    }
}

/// A list of variables such as `(x, y)`, `[x_, y_]` or `\left(x,y\right)`: its length, and the column after it.
fn parameters(line: &Line<'_>, start: usize) -> Option<(usize, usize)> {
    let skip = |at: usize, word: &str| if line.has(at, word) { at + word.len() } else { at };
    let mut at = skip(start, r"\left");
    if !matches!(line.at(at), b'(' | b'[') {
        return None;
    }
    for count in 1..=3 {
        at = line.skip_spaces(at + 1);
        variable(line.at(at))?;
        at = skip(line.skip_spaces(skip(at + 1, "_")), r"\right");
        match line.at(at) {
            b')' | b']' => return Some((count, line.skip_spaces(at + 1))),
            b',' => {}
            _ => break,
        }
    }
    None
}

/// The end of a name that starts at `start`.
fn name_end(line: &Line<'_>, start: usize) -> usize {
    let mut end = line.skip(start, |byte| is_letter(byte) || byte.is_ascii_digit() || byte == b'_');
    if end > start && line.has(end - 1, "_{") {
        let close = line.skip(end + 1, |byte| byte.is_ascii_alphanumeric());
        end = if line.at(close) == b'}' { close + 1 } else { end };
    }
    line.skip(end, |byte| byte == b'\'')
}

impl Statement {
    pub fn of(line: &Line<'_>, variables: usize) -> Result<Option<Self>> {
        let body = trim(line);
        if body.is_empty() {
            return Ok(None);
        }
        let Some((name, after, is_assignment)) = Self::heading(line, body.clone(), variables)? else {
            return Ok(Some(Self { name: None, is_assignment: false, body }));
        };
        // Maple's `f := (x, y) -> ...`, and the `$` of `name: $...$`.
        let mut start = line.skip(after, |byte| is_space(byte) || byte == b'$');
        if let Some((_, arrow)) = parameters(line, start).filter(|&(_, arrow)| line.has(arrow, "->")) {
            start = line.skip_spaces(arrow + 2);
        }
        let name = line.typed(name).trim_end().to_owned();
        Ok(Some(Self { name: Some(name), is_assignment, body: start.min(body.end)..body.end }))
    }

    /// The name, the column after its sign, and whether it is an assignment.
    fn heading(line: &Line<'_>, body: Range<usize>, variables: usize) -> Result<Option<(Range<usize>, usize, bool)>> {
        let start = body.start;
        let end = name_end(line, start);
        let word = &line.bytes[start..end];
        if word.first().is_some_and(|&first| is_letter(first) || first == b'_') {
            let next = line.skip_spaces(end);
            let (count, sign) = parameters(line, next).unwrap_or((0, next));
            let length = match line.bytes[sign.min(body.end)..body.end] {
                [b':', b'=', ..] => 2,
                [b':', ..] => return Ok(Some((start..end, sign + 1, false))),
                [b'=', b'=', ..] => return Ok(None),
                [b'=' | DEFINES, ..] => 1,
                _ => 0,
            };
            if length > 0 {
                // `xy = 1` and `x(y) = 1` are equations; `y2 = x` and `y_1 = x` are refused as such.
                let is_formula = word.iter().take_while(|byte| byte.is_ascii_alphabetic()).count() > 0
                    && word.iter().take_while(|byte| byte.is_ascii_alphabetic()).all(|&byte| variable(byte).is_some());
                let is_equals = line.at(sign) == b'=';
                let name = line.quote(start..end);
                if count == 1 && variables > 1 && (!is_formula || word == b"y") {
                    let cause = format!("`{name}` has one variable, so this may be its graph or its zeros");
                    return Err(line.error(start, cause, "write y = ... for the graph, or ... = 0 for the zeros"));
                }
                if is_formula && count < 2 {
                    return Ok(None);
                }
                if is_equals && count == 0 && matches!(word, [b'a' | b'b' | b'i'..=b'n' | b'r'..=b'w']) {
                    let cause = format!("`{name}` may be a name or an unknown variable");
                    return Err(line.error(
                        start,
                        cause,
                        format!("write `{name}:` for a name; use x and y as variables"),
                    ));
                }
                return Ok(Some((start..end, sign + length, true)));
            }
        }
        // Before a colon, a name may be any text that cannot be taken for a formula.
        let text = &line.bytes[body];
        let is_label = |label: &[u8]| {
            label.iter().any(|&byte| is_letter(byte) && variable(byte).is_none())
                && !label.iter().any(|byte| b"=^\\".contains(byte))
        };
        let colon = text.contains(&b':').then(|| text.iter().position(|&byte| byte == b':')).flatten();
        Ok(colon
            .filter(|&at| is_label(&text[..at]) && text.get(at + 1).is_some_and(|&byte| is_space(byte)))
            .map(|at| (start..start + at, start + at + 1, false)))
    }
}
