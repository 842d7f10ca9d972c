//! Text in a picture.

/// Text as it must stand in XML.
pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The most pixels that a text takes at the size 12, in a sans-serif font that is as wide as the common ones get.
pub(super) fn width_of(text: &str) -> f64 {
    let width = |letter: char| match letter {
        ' ' | '.' | ',' | ':' | '-' | 'i' | 'l' | 'j' | 't' | 'f' | 'r' | '(' | ')' => 5.0,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 12.0,
        '0'..='9' | 'a'..='z' => 7.7,
        _ if letter.is_ascii() => 10.2,
        _ => 15.0,
    };
    text.chars().map(width).sum()
}
