//! Lines that start with a keyword, such as `segment 0 0 1 1/2`.

use std::ops::Range;

use super::layout::Keyword;
use super::layout::line::{FOURTH_ROOT, Line, SQUARE_ROOT, deepens, is_letter, is_space};
use super::syntax::decimal::Decimal;
use crate::family::Curve;
use crate::io::Limits;
use crate::number::{Integer, Rational, Sign};
use crate::real::{FieldPoly2, Number};
use crate::{Control, Error, Result};

/// One number on the line.
pub(super) enum Field<I> {
    Short(Rational<I>),
    /// Any other, by its columns.
    Formula(Range<usize>),
}

impl Keyword {
    /// How many numbers follow, or follow for each control point, and what they are.
    fn usage(self) -> (usize, &'static str) {
        match self {
            Self::Segment => (4, "segment X1 Y1 X2 Y2"),
            Self::Ray => (4, "ray X1 Y1 X2 Y2, from the first point through the second"),
            Self::Line => (4, "line X1 Y1 X2 Y2, through two different points"),
            Self::Circle => (3, "circle X Y RADIUS, with a radius of 0 or more"),
            Self::Arc => (6, "arc X1 Y1 X2 Y2 X3 Y3, from the first point through the second to the third"),
            Self::Bezier => (2, "bezier X1 Y1 X2 Y2 ..., a pair for each control point"),
            Self::Rational => (3, "rational X1 Y1 W1 X2 Y2 W2 ..., with a weight for each control point"),
            Self::Clip => (4, "clip XMIN YMIN XMAX YMAX of FORMULA"),
            Self::Branch => (3, "branch N FROM TO of FORMULA, for arc N from below, counted from 0"),
        }
    }

    fn has_controls(self) -> bool {
        matches!(self, Self::Bezier | Self::Rational)
    }

    pub(super) fn has_formula(self) -> bool {
        matches!(self, Self::Clip | Self::Branch)
    }

    pub(super) fn refuse(self, line: &Line<'_>, at: usize, cause: impl Into<String>) -> Error {
        line.error(at, cause, format!("write {}", self.usage().1))
    }
}

fn is_gap(byte: u8) -> bool {
    is_space(byte) || matches!(byte, b',' | b';')
}

/// The column after the brackets that open at `at`, if they belong to a number and do not hold a point or a list.
fn after_brackets(line: &Line<'_>, at: usize, end: usize, is_within: bool) -> Option<usize> {
    let is_argument = is_within && !line.at(at - 1).is_ascii_digit() && line.at(at - 1) != b')';
    let mut depth = 0;
    for (column, &byte) in
        line.bytes[..end].iter().enumerate().skip(at).take(if is_argument { usize::MAX } else { 4096 })
    {
        depth += deepens(byte);
        if depth <= 0 {
            return Some(column + 1).filter(|_| column > at + 1 && (is_argument || !is_within));
        } else if !is_argument && (depth > 64 || (depth == 1 && is_gap(byte))) {
            break;
        }
    }
    None
}

/// The next number from `at` on: what stands between spaces, commas and the brackets of points.
fn next_field(line: &Line<'_>, mut at: usize, end: usize) -> Option<Range<usize>> {
    // Most lines have only plain numbers and spaces.
    let first = line.skip_spaces(at);
    let after = line.skip(first, |byte| matches!(byte, b'-'..=b'9'));
    if first < after && (after == end || (after < end && is_gap(line.at(after)))) {
        return Some(first..after);
    }
    // `((0, 1))` is a point in two pairs of brackets.
    let is_number = |at: usize| {
        let inside = line.skip(at, |byte| deepens(byte) > 0);
        inside < at + 64
            && after_brackets(line, at, end, false).is_some_and(|after| {
                let plain = line.bytes[inside.min(after)..after].iter().take_while(|&&byte| !is_letter(byte));
                !plain.into_iter().any(|&byte| is_gap(byte))
            })
    };
    while at < end && (is_gap(line.at(at)) || deepens(line.at(at)) < 0 || (deepens(line.at(at)) > 0 && !is_number(at)))
    {
        at += 1;
    }
    let start = at;
    while at < end && !is_gap(line.at(at)) && deepens(line.at(at)) >= 0 {
        if deepens(line.at(at)) == 0 {
            at += 1;
        } else if let Some(after) = after_brackets(line, at, end, at > start) {
            at = after;
        } else {
            break;
        }
    }
    (start < end).then_some(start..at)
}

/// A number without spaces.
pub(super) fn field<I: Integer>(line: &Line<'_>, columns: Range<usize>, limits: &Limits) -> Result<Field<I>> {
    let bytes = &line.bytes[columns.clone()];
    let (sign, digits) = bytes.strip_prefix(b"-").map_or((1, bytes), |digits| (-1, digits));
    if let Some((decimal, length)) = Decimal::scan(digits)
        && length == digits.len()
        && limits.number_bits >= 64
        && let Some((numerator, denominator)) = decimal.small()
    {
        return Rational::ratio(sign * numerator, denominator).map(Field::Short);
    }
    let is_symbol = |byte: u8| {
        (is_letter(byte) && byte | 0x20 != b'e') || deepens(byte) != 0 || (SQUARE_ROOT..=FOURTH_ROOT).contains(&byte)
    };
    let inner_sign = bytes.windows(2).position(|pair| b"+-".contains(&pair[1]) && !b"eE^*/".contains(&pair[0]));
    match inner_sign.filter(|_| !bytes.iter().copied().any(is_symbol)) {
        Some(at) => {
            Err(line.error(columns.start + at + 1, "a sign inside a number", "put a space before the next number"))
        }
        None => Ok(Field::Formula(columns)),
    }
}

/// The numbers in these columns, if they are as many as the keyword needs.
pub(super) fn fields<I: Integer>(
    line: &Line<'_>,
    keyword: Keyword,
    columns: Range<usize>,
    limits: &Limits,
) -> Result<Vec<Field<I>>> {
    let (wanted, _) = keyword.usage();
    let most = if keyword.has_controls() { wanted * (limits.degree as usize + 1) } else { wanted };
    let (mut fields, mut end) = (Vec::with_capacity(wanted), columns.start);
    // A comma between digits may be a decimal comma, unless every point is written with one.
    let (mut tight_comma, mut lacks_comma) = (None, false);
    while let Some(next) = next_field(line, end, columns.end) {
        let gap = &line.bytes[end..next.start];
        tight_comma = tight_comma.or((gap == b"," && line.at(next.start).is_ascii_digit()).then_some(end));
        lacks_comma |= (if keyword == Keyword::Rational { fields.len() % 3 > 0 } else { fields.len() % 2 == 1 })
            && !gap.contains(&b',');
        if let (Some(at), true) = (tight_comma, lacks_comma) {
            return Err(line.error(
                at,
                "this may be a decimal comma",
                "write a decimal point, and spaces between numbers",
            ));
        } else if fields.len() == most && keyword.has_controls() {
            return Err(line.error(next.start, format!("the degree is above the limit of {}", limits.degree), ""));
        } else if fields.len() == most {
            return Err(keyword.refuse(line, next.start, format!("more than {wanted} numbers")));
        }
        end = next.end;
        fields.push(field(line, next, limits)?);
    }
    match fields.len() {
        count if !keyword.has_controls() && count < wanted => {
            Err(keyword.refuse(line, columns.end, format!("{wanted} numbers are needed, and {count} given")))
        }
        count if count % wanted > 0 => Err(keyword.refuse(
            line,
            columns.end,
            format!("the last control point has no {}", ["y", "weight"][count % wanted - 1]),
        )),
        _ => Ok(fields),
    }
}

/// The library's own message quotes the radius, which may be very long.
fn negative_radius() -> Error {
    Error::invalid("the radius is negative")
}

/// The curve of a keyword that has no formula, without the cost of a number field.
pub(super) fn rational_curve<I: Integer>(keyword: Keyword, numbers: Vec<Rational<I>>) -> Result<Curve<I>> {
    let (count, mut numbers) = (numbers.len(), numbers.into_iter());
    let mut next = || numbers.next().expect("the numbers have been counted");
    match keyword {
        Keyword::Segment => Curve::segment((next(), next()), (next(), next())),
        Keyword::Ray => Curve::ray((next(), next()), (next(), next())),
        Keyword::Line => Curve::line((next(), next()), (next(), next())),
        Keyword::Circle => Curve::circle((next(), next()), next()).map_err(|_| negative_radius()),
        Keyword::Arc => Curve::circular_arc((next(), next()), (next(), next()), (next(), next())),
        Keyword::Rational => Curve::rational_bezier((0..count / 3).map(|_| ((next(), next()), next()))),
        _ => Curve::bezier((0..count / 2).map(|_| (next(), next()))),
    }
}

/// The curve of any keyword, with the polynomial after `of` if it has one.
pub(super) fn curve<I: Integer>(
    keyword: Keyword,
    numbers: Vec<Number<I>>,
    formula: Option<FieldPoly2<I>>,
    control: &Control,
) -> Result<Curve<I>> {
    let Some(polynomial) = formula else {
        let name = keyword.usage().1.split(' ').next().unwrap_or_default();
        return match (keyword, numbers.last()) {
            (Keyword::Circle, Some(radius)) if radius.sign() == Sign::Negative => Err(negative_radius()),
            _ => Curve::from_numbers(name, numbers, control),
        };
    };
    let numbers: Option<Vec<_>> = numbers.iter().map(Number::to_rational).collect();
    let piece = match &numbers.ok_or_else(|| Error::invalid("the numbers before `of` must be rational"))?[..] {
        [left, bottom, right, top] => Curve::clipped(polynomial.top_part().clone(), (left, bottom), (right, top)),
        [index, from, to, ..] => {
            let index = index.numerator().as_i64().filter(|_| index.denominator().bit_length() == 1);
            let index = index.and_then(|index| index.try_into().ok());
            let index = index.ok_or_else(|| Error::invalid("the number of the arc must be 0, 1, 2 or so"))?;
            Curve::algebraic_arc(polynomial.top_part().clone(), index, from, to)
        }
        _ => unreachable!("the numbers have been counted"),
    };
    piece?.with_polynomial(polynomial)
}
