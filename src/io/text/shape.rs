//! Lines that start with a keyword: `segment`, `ray`, `line`, `circle`, `arc` and `bezier`.

use std::ops::Range;

use super::decimal::Decimal;
use super::expand::Expansion;
use super::grammar;
use super::lexer::is_letter;
use super::line::{Line, is_space};
use super::size::Estimate;
use crate::family::Curve;
use crate::io::Limits;
use crate::number::{Integer, Rational};
use crate::{Control, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Segment,
    Ray,
    Line,
    Circle,
    Arc,
    Bezier,
}

impl Kind {
    /// How many numbers follow, and what they are.
    fn usage(self) -> (usize, &'static str) {
        match self {
            Self::Segment => (4, "segment X1 Y1 X2 Y2"),
            Self::Ray => (4, "ray X1 Y1 X2 Y2, from the first point through the second"),
            Self::Line => (4, "line X1 Y1 X2 Y2, through two different points"),
            Self::Circle => (3, "circle X Y RADIUS, with a radius of 0 or more"),
            Self::Arc => (6, "arc X1 Y1 X2 Y2 X3 Y3, from the first point through the second to the third"),
            Self::Bezier => (0, "bezier X1 Y1 X2 Y2 ..., a pair for each control point"),
        }
    }
}

/// The keyword that starts in this column, and the column after it.
pub(super) fn keyword(line: &Line<'_>, start: usize) -> Option<(Kind, usize)> {
    use Kind::{Arc, Bezier, Circle, Line, Ray, Segment};
    let end = line.skip(start, is_letter);
    let word = &line.bytes[start..end];
    let names =
        [("segment", Segment), ("circle", Circle), ("bezier", Bezier), ("line", Line), ("ray", Ray), ("arc", Arc)];
    let known = names.into_iter().find(|(name, _)| word.eq_ignore_ascii_case(name.as_bytes())).map(|entry| entry.1);
    let kind =
        known.or_else(|| (word.len() == 6 && line.typed(start..end).to_lowercase() == "bézier").then_some(Bezier));
    kind.filter(|_| !line.at(end).is_ascii_digit()).map(|kind| (kind, end))
}

fn is_separator(byte: u8) -> bool {
    is_space(byte) || matches!(byte, b',' | b';' | b'(' | b')' | b'[' | b']' | b'{' | b'}')
}

/// A number, or a product, quotient or power of numbers without spaces.
fn number<I: Integer>(line: &Line<'_>, field: Range<usize>, limits: &Limits, control: &Control) -> Result<Rational<I>> {
    let bytes = &line.bytes[field.clone()];
    let (sign, digits) = bytes.strip_prefix(b"-").map_or((1, bytes), |digits| (-1, digits));
    if let Some((decimal, length)) = Decimal::scan(digits)
        && length == digits.len()
        && limits.number_bits >= 64
        && let Some((numerator, denominator)) = decimal.small()
    {
        return Rational::ratio(sign * numerator, denominator);
    }
    if let Some(at) = bytes.windows(2).position(|pair| b"+-".contains(&pair[1]) && !b"eE^*/".contains(&pair[0])) {
        return Err(line.error(field.start + at + 1, "a sign inside a number", "put a space before the next number"));
    }
    grammar::run(line, field.clone(), 0, &mut Estimate::new(limits), limits, control)?;
    let mut expansion = Expansion::new(limits, control);
    grammar::run(line, field.clone(), 0, &mut expansion, limits, control)?;
    control.check()?;
    Ok(expansion.pop().map_err(|halt| halt.at(line, field.start))?.into_constant())
}

/// The curve whose keyword starts at `start` and whose numbers are in `columns`.
pub(super) fn read<I: Integer>(
    line: &Line<'_>,
    kind: Kind,
    start: usize,
    columns: Range<usize>,
    limits: &Limits,
    control: &Control,
) -> Result<Curve<I>> {
    let (wanted, usage) = kind.usage();
    let refuse = |at: usize, cause: String| line.error(at, cause, format!("write {usage}"));
    let most = if kind == Kind::Bezier { 2 * (limits.degree as usize + 1) } else { wanted };
    let mut numbers = Vec::with_capacity(wanted);
    // A comma between digits may be a decimal comma, unless every point is written with one.
    let (mut tight_comma, mut lacks_comma) = (None, false);
    let mut end = columns.start;
    loop {
        let first = line.skip(end, is_separator);
        if first >= columns.end {
            break;
        }
        let gap = &line.bytes[end..first];
        tight_comma = tight_comma.or((gap == b"," && line.at(first).is_ascii_digit()).then_some(end));
        lacks_comma |= numbers.len() % 2 == 1 && !gap.contains(&b',');
        if let (Some(at), true) = (tight_comma, lacks_comma) {
            return Err(line.error(
                at,
                "this may be a decimal comma",
                "write a decimal point, and spaces between numbers",
            ));
        }
        if numbers.len() == most {
            return Err(match kind {
                Kind::Bezier => line.error(first, format!("the degree is above the limit of {}", limits.degree), ""),
                _ => refuse(first, format!("more than {wanted} numbers")),
            });
        }
        end = line.skip(first, |byte| !is_separator(byte)).min(columns.end);
        numbers.push(number::<I>(line, first..end, limits, control)?);
    }
    let count = numbers.len();
    if count < wanted {
        return Err(refuse(columns.end, format!("{wanted} numbers are needed, and {count} given")));
    }
    if kind == Kind::Bezier && count % 2 == 1 {
        return Err(refuse(columns.end, "the last control point has no y".into()));
    }
    let mut numbers = numbers.into_iter();
    let mut next = || numbers.next().expect("the numbers have been counted");
    let curve = match kind {
        Kind::Segment => Curve::segment((next(), next()), (next(), next())),
        Kind::Ray => Curve::ray((next(), next()), (next(), next())),
        Kind::Line => Curve::line((next(), next()), (next(), next())),
        Kind::Circle => Curve::circle((next(), next()), next()),
        Kind::Arc => Curve::circular_arc((next(), next()), (next(), next()), (next(), next())),
        Kind::Bezier => Curve::bezier((0..count / 2).map(|_| (next(), next()))),
    };
    curve.map_err(|error| match kind {
        // The library's message quotes the radius, which may be very long.
        Kind::Circle => refuse(start, "the radius is negative".into()),
        _ => refuse(start, error.to_string()),
    })
}

/// An integer, a decimal or a fraction, read exactly as in a curve file: `-3`, `0.1`, `2.5e-3`, `1/3`.
impl<I: Integer> std::str::FromStr for Rational<I> {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut lines = super::line::lines(text.trim());
        let (Some(only), None) = (lines.next(), lines.next()) else {
            return Err(crate::Error::invalid(format!("`{text:.24}` is not one number")));
        };
        let line = Line::new(1, only);
        number(&line, 0..line.bytes.len(), &Limits::default(), &Control::new())
    }
}
