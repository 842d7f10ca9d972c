//! Path data and lists of points, read straight into exact numbers.

use super::affine::{Checked, OUT_OF_RANGE};
use super::pen::Pen;
use crate::number::Integer;
use crate::path::{Number, Point, Typed, Verb};

/// The rest of an attribute.
pub(super) struct Data<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Data<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: text.len() - text.trim_ascii_start().len() }
    }

    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    pub fn is_done(&self) -> bool {
        self.at == self.text.len()
    }

    fn skip_spaces(&mut self) {
        while self.peek().is_ascii_whitespace() {
            self.at += 1;
        }
    }

    fn skip_separator(&mut self) {
        self.skip_spaces();
        if self.peek() == b',' {
            self.at += 1;
            self.skip_spaces();
        }
    }

    #[cold]
    fn expected(&self, what: &str) -> String {
        format!("{what} is expected at character {}", self.text[..self.at].chars().count() + 1)
    }

    /// Appends digits to `value`, which means nothing once it has overflowed, and counts them.
    fn digits(&mut self, value: &mut i64) -> usize {
        let start = self.at;
        while let digit @ b'0'..=b'9' = self.peek() {
            *value = value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            self.at += 1;
        }
        self.at - start
    }

    fn number(&mut self) -> Checked<Number> {
        let (start, sign, mut digits) = (self.at, self.peek(), 0);
        self.at += usize::from(matches!(sign, b'+' | b'-'));
        let (whole, has_point) = (self.digits(&mut digits), self.peek() == b'.');
        self.at += usize::from(has_point);
        let places = self.digits(&mut digits);
        if whole + places == 0 {
            self.at = start;
            return Err(self.expected("a number"));
        }
        let has_exponent = matches!(self.peek(), b'e' | b'E');
        if has_exponent {
            self.at += 1;
            self.at += usize::from(matches!(self.peek(), b'+' | b'-'));
            self.digits(&mut 0);
        }
        let number = if has_exponent || whole + places > 15 {
            Number::typed(self.text[start..self.at].parse().map_err(|_| self.expected("an exponent"))?)
                .ok_or(OUT_OF_RANGE)?
        } else {
            Number::Short { digits: if sign == b'-' { -digits } else { digits }, places: places as u32 }
        };
        self.skip_separator();
        Ok(number)
    }

    pub fn point(&mut self) -> Checked<Point> {
        Ok([self.number()?, self.number()?])
    }

    /// One of an arc's two flags, which need nothing between them.
    fn flag(&mut self) -> Checked<bool> {
        let flag = self.peek();
        if !matches!(flag, b'0' | b'1') {
            return Err(self.expected("0 or 1"));
        }
        self.at += 1;
        self.skip_separator();
        Ok(flag == b'1')
    }

    /// The letter of the next command, which may be left out after `previous`. That is 0 at the start.
    fn letter(&mut self, previous: u8) -> Checked<u8> {
        let next = self.peek();
        if next.is_ascii_alphabetic() && (previous != 0 || matches!(next, b'M' | b'm')) {
            if !b"MLHVCSQTAZ".contains(&next.to_ascii_uppercase()) {
                return Err(self.expected("a command"));
            }
            self.at += 1;
            self.skip_spaces();
            return Ok(next);
        }
        match previous {
            0 => Err(self.expected("`M`")),
            b'Z' | b'z' => Err(self.expected("a command")),
            b'M' => Ok(b'L'),
            b'm' => Ok(b'l'),
            _ => Ok(previous),
        }
    }
}

impl<I: Integer> Pen<'_, I> {
    /// Draws the next command of path data, and returns its letter. `previous` is the one before, or 0.
    pub fn command(&mut self, data: &mut Data<'_>, previous: u8) -> Checked<u8> {
        let (letter, at, handle) = (data.letter(previous)?, self.at.clone(), self.handle.take());
        let coordinate = |data: &mut Data<'_>, axis: usize| {
            data.number().map(|number| if letter.is_ascii_uppercase() { number } else { number.plus(&at[axis]) })
        };
        let point = |data: &mut Data<'_>| -> Checked<Point> { Ok([coordinate(data, 0)?, coordinate(data, 1)?]) };
        let mirrored = |wanted: Verb| match &handle {
            Some((verb, handle)) if *verb == wanted => [0, 1].map(|axis| at[axis].minus(&handle[axis]).plus(&at[axis])),
            _ => at.clone(),
        };
        match letter.to_ascii_uppercase() {
            b'M' => self.move_to(point(data)?),
            b'L' => self.line_to(point(data)?),
            b'H' => self.line_to([coordinate(data, 0)?, at[1].clone()]),
            b'V' => self.line_to([at[0].clone(), coordinate(data, 1)?]),
            b'C' => self.curve_to(&[point(data)?, point(data)?, point(data)?]),
            b'S' => self.curve_to(&[mirrored(Verb::Cubic), point(data)?, point(data)?]),
            b'Q' => self.curve_to(&[point(data)?, point(data)?]),
            b'T' => self.curve_to(&[mirrored(Verb::Quadratic), point(data)?]),
            b'A' => {
                let radii = data
                    .point()?
                    .map(|radius| if radius.to_f64() < 0.0 { Number::ZERO.minus(&radius) } else { radius });
                let (degrees, large, sweep, to) = (data.number()?.to_f64(), data.flag()?, data.flag()?, point(data)?);
                if radii.contains(&Number::ZERO) {
                    self.line_to(to);
                } else {
                    self.arc_to(Typed { radii, degrees }, large, sweep, to);
                }
            }
            _ => self.close(),
        }
        Ok(letter)
    }
}
