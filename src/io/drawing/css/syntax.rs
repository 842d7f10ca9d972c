//! Rules and declarations, with the recovery from errors that CSS Syntax Level 3 asks for.
//!
//! A part that cannot be understood ends at the next delimiter outside all strings and brackets, and costs no other.

use std::borrow::Cow;

/// The length of the escape, string or unquoted `url(…)` that starts at `at`, in which nothing is a delimiter; else 1.
fn opaque_length(bytes: &[u8], at: usize) -> usize {
    let is_bare_url = || {
        let is_quoted = matches!(bytes[at + 1..].trim_ascii_start().first(), Some(b'"' | b'\''));
        at >= 3 && bytes[at - 3..at].eq_ignore_ascii_case(b"url") && !is_quoted
    };
    let ends: &[u8] = match bytes[at] {
        b'\\' => return 2.min(bytes.len() - at),
        b'"' => b"\"\n",
        b'\'' => b"'\n",
        b'(' if is_bare_url() => b")",
        _ => return 1,
    };
    let mut end = at + 1;
    while end < bytes.len() && !ends.contains(&bytes[end]) {
        end += 1 + usize::from(bytes[end] == b'\\');
    }
    (end + 1).min(bytes.len()) - at
}

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '-' | '_') || !character.is_ascii()
}

pub fn without_comments(text: &str) -> Cow<'_, str> {
    if !text.contains("/*") {
        return text.into();
    }
    let (mut kept, mut start, mut at) = (String::new(), 0, 0);
    while at < text.len() {
        if !text.as_bytes()[at..].starts_with(b"/*") {
            at += opaque_length(text.as_bytes(), at);
            continue;
        }
        kept += &text[start..at];
        at = text[at + 2..].find("*/").map_or(text.len(), |length| at + length + 4);
        start = at;
        // A comment keeps two names apart, but is no combinator.
        if kept.ends_with(is_name_part) && text[at..].starts_with(is_name_part) {
            kept.push(' ');
        }
    }
    (kept + &text[start..]).into()
}

/// What precedes the first of `delimiters` outside strings and brackets, that delimiter, and the rest.
pub fn cut<'a>(text: &'a str, delimiters: &[u8]) -> (&'a str, Option<u8>, &'a str) {
    let (bytes, mut closers, mut at) = (text.as_bytes(), Vec::new(), 0);
    while let Some(&byte) = bytes.get(at) {
        if closers.is_empty() && delimiters.contains(&byte) {
            return (&text[..at], Some(byte), &text[at + 1..]);
        }
        let length = opaque_length(bytes, at);
        match byte {
            b'(' if length == 1 => closers.push(b')'),
            b'[' => closers.push(b']'),
            b'{' => closers.push(b'}'),
            _ if closers.last() == Some(&byte) => drop(closers.pop()),
            _ => {}
        }
        at += length;
    }
    (text, None, "")
}

/// The trimmed parts between `delimiters` outside strings and brackets.
pub fn parts<'a>(text: &'a str, delimiters: &'a [u8]) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (part, delimiter, after) = cut(rest?, delimiters);
        rest = delimiter.map(|_| after);
        Some(part.trim())
    })
}

/// The parts between white space.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    parts(text, b" \t\r\n").filter(|word| !word.is_empty())
}

/// Reads up to a character that `goes_on` refuses, and resolves escapes.
fn unescaped<'a>(text: &mut &'a str, goes_on: impl Fn(char) -> bool) -> Cow<'a, str> {
    let mut result = Cow::Borrowed("");
    loop {
        let (plain, rest) = text.split_at(text.find(|next| next == '\\' || !goes_on(next)).unwrap_or(text.len()));
        result += plain;
        *text = rest;
        let Some(escape) = rest.strip_prefix('\\') else { return result };
        let (digits, after) = escape.split_at(escape.bytes().take(6).take_while(u8::is_ascii_hexdigit).count());
        if let Ok(code) = u32::from_str_radix(digits, 16) {
            result.to_mut().push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            *text = after.strip_prefix([' ', '\t', '\n']).unwrap_or(after);
        } else {
            let mut characters = escape.chars();
            result.to_mut().extend(characters.next().filter(|&character| character != '\n'));
            *text = characters.as_str();
        }
    }
}

/// Reads an identifier.
pub fn name<'a>(text: &mut &'a str) -> Option<Cow<'a, str>> {
    let is_number = text.strip_prefix('-').unwrap_or(text).starts_with(|first: char| first.is_ascii_digit());
    if is_number { None } else { Some(unescaped(text, is_name_part)).filter(|name| !name.is_empty()) }
}

/// Reads a string in quotes.
pub fn string<'a>(text: &mut &'a str) -> Option<Cow<'a, str>> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    *text = &text[1..];
    let content = unescaped(text, |character| character != quote);
    *text = text.strip_prefix(quote)?;
    Some(content)
}

/// Reads `name(arguments)`. The name is in lower case.
pub fn function<'a>(text: &mut &'a str) -> Option<(String, &'a str)> {
    let mut rest = *text;
    let name = name(&mut rest)?.to_ascii_lowercase();
    let (arguments, _, rest) = cut(rest.strip_prefix('(')?, b")");
    *text = rest.trim_start();
    Some((name, arguments.trim()))
}

/// One part of a style sheet or of a block.
pub enum Item<'a> {
    /// What precedes a block in braces, and its content.
    Rule(&'a str, &'a str),
    /// A declaration, or a rule without a block such as `@import`.
    Statement(&'a str),
}

/// The items of a text without comments.
pub fn items(mut text: &str) -> impl Iterator<Item = Item<'_>> {
    std::iter::from_fn(move || {
        text = text.trim_start();
        while let Some(rest) = text.strip_prefix("<!--").or_else(|| text.strip_prefix("-->")) {
            text = rest.trim_start();
        }
        let (head, delimiter, rest) = cut(Some(text).filter(|text| !text.is_empty())?, b";{");
        text = rest;
        if delimiter != Some(b'{') {
            return Some(Item::Statement(head.trim()));
        }
        let (block, _, rest) = cut(rest, b"}");
        text = rest;
        Some(Item::Rule(head.trim(), block))
    })
}

/// The name and the value of a declaration, and whether it is important.
pub fn declaration(mut text: &str) -> Option<(Cow<'_, str>, &str, bool)> {
    let name = name(&mut text)?;
    let (value, mark, priority) = cut(text.trim_start().strip_prefix(':')?, b"!");
    (mark.is_none() || priority.trim().eq_ignore_ascii_case("important")).then(|| (name, value.trim(), mark.is_some()))
}
