//! The values of properties. Keywords, units and functions are read in either case.

use svgtypes::Color;

use super::syntax::{function, parts, string, words};

pub fn is_one_of(text: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| text.eq_ignore_ascii_case(keyword))
}

/// A number and its unit, which may be empty or `%`.
#[derive(Clone, Copy)]
pub struct Dimension<'a> {
    pub number: f64,
    pub unit: &'a str,
}

impl<'a> Dimension<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let digits = text.trim_end_matches(|last: char| last.is_ascii_alphabetic() || last == '%');
        let number = digits.parse().ok().filter(|number: &f64| number.is_finite())?;
        Some(Self { number, unit: &text[digits.len()..] })
    }

    /// As a fraction, for a length that depends on nothing.
    pub fn pixels_per_unit(&self) -> Option<(i64, i64)> {
        const UNITS: [(&str, i64, i64); 8] = [
            ("", 1, 1),
            ("px", 1, 1),
            ("in", 96, 1),
            ("cm", 9600, 254),
            ("mm", 960, 254),
            ("q", 240, 254),
            ("pt", 96, 72),
            ("pc", 16, 1),
        ];
        UNITS.iter().find(|unit| self.unit.eq_ignore_ascii_case(unit.0)).map(|&(_, pixels, per)| (pixels, per))
    }

    pub fn is_length(&self) -> bool {
        let relative = ["%", "em", "rem", "ex", "ch", "lh", "vw", "vh", "vmin", "vmax"];
        self.pixels_per_unit().is_some() || is_one_of(self.unit, &relative)
    }

    pub fn degrees(&self) -> Option<f64> {
        match &*self.unit.to_ascii_lowercase() {
            "" | "deg" => Some(self.number),
            "grad" => Some(self.number * 360.0 / 400.0),
            "rad" => Some(self.number.to_degrees()),
            "turn" => Some(self.number * 360.0),
            _ => None,
        }
    }
}

/// Whether an opacity is zero or less, if the text is one.
pub fn is_transparent(text: &str) -> Option<bool> {
    Dimension::parse(text).filter(|opacity| matches!(opacity.unit, "" | "%")).map(|opacity| opacity.number <= 0.0)
}

/// What `fill`, `stroke` or a colour says, as far as it decides whether anything shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paint {
    None,
    Transparent,
    Visible,
    /// Whatever `color` is.
    Current,
}

impl Paint {
    /// Reads anything but a link.
    pub fn parse(text: &str) -> Option<Self> {
        let shown = |is_clear: bool| if is_clear { Self::Transparent } else { Self::Visible };
        if let Some((name, arguments)) = function(text) {
            let spaces = ["rgb", "rgba", "hsl", "hsla", "hwb", "lab", "lch", "oklab", "oklch", "color"];
            let alpha = parts(arguments, "/").get(1).or(parts(arguments, ",").get(3)).copied();
            let is_clear =
                alpha.is_some_and(|alpha| is_one_of(alpha, &["none"]) || is_transparent(alpha) == Some(true));
            return is_one_of(&name, &spaces).then_some(shown(is_clear));
        }
        // An ICC colour may follow the one that is shown.
        match words(text).next()? {
            word if is_one_of(word, &["none"]) => Some(Self::None),
            // There is a context only within markers, which are not drawn.
            word if is_one_of(word, &["context-fill", "context-stroke"]) => Some(Self::Visible),
            word if is_one_of(word, &["currentcolor"]) => Some(Self::Current),
            word if is_one_of(word, &["transparent"]) => Some(Self::Transparent),
            word => word.parse().ok().map(|colour: Color| shown(colour.alpha == 0)),
        }
    }
}

/// The commands in `path("…")`, or `none`.
pub fn path_data(text: &str) -> Option<String> {
    if is_one_of(text, &["none"]) {
        return Some("none".into());
    }
    function(text).filter(|(name, _)| name == "path").and_then(|(_, data)| string(data))
}

/// The functions of a `transform` property, in lower case and outermost first, with their arguments.
pub fn transforms(text: &str) -> Option<Vec<(String, Vec<Dimension<'_>>)>> {
    let entries = |text| words(text).filter(|&word| word != ",");
    let read = |word| {
        let (name, arguments) = function(word)?;
        Some((name, entries(arguments).map(Dimension::parse).collect::<Option<_>>()?))
    };
    if is_one_of(text, &["none"]) { Some(Vec::new()) } else { entries(text).map(read).collect() }
}

/// The two lengths of a `transform-origin`.
pub fn origin(text: &str) -> Option<[Dimension<'_>; 2]> {
    let mut words = words(text);
    let mut pair = [words.next()?, words.next().unwrap_or("center")];
    if is_one_of(pair[0], &["top", "bottom"]) || is_one_of(pair[1], &["left", "right"]) {
        pair.reverse();
    }
    let length = |word, keywords: [&str; 3]| match keywords.iter().position(|&keyword| is_one_of(word, &[keyword])) {
        Some(halves) => Some(Dimension { number: 50.0 * halves as f64, unit: "%" }),
        None => Dimension::parse(word).filter(Dimension::is_length),
    };
    Some([length(pair[0], ["left", "center", "right"])?, length(pair[1], ["top", "center", "bottom"])?])
}
