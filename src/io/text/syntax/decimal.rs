//! Decimal numbers, read exactly.

use smallvec::SmallVec;

use crate::number::Integer;

/// `whole`.`fraction` × 10^`exponent`, without a sign. The digits may have underscores between them.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
}

/// The length of the digits at the start of `bytes`, with the underscores that Python allows between them.
fn digits(bytes: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += bytes[length..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        match bytes[length..] {
            [b'_', b'0'..=b'9', ..] if length > 0 => length += 1,
            _ => return length,
        }
    }
}

impl<'a> Decimal<'a> {
    pub fn integer(digits: &'a [u8]) -> Self {
        Self { whole: digits, fraction: &[], exponent: 0 }
    }

    /// The number at the start of `bytes`, and its length.
    pub fn scan(bytes: &'a [u8]) -> Option<(Self, usize)> {
        let mut at = digits(bytes);
        let mut number = Self::integer(&bytes[..at]);
        if bytes.get(at) == Some(&b'.') {
            number.fraction = &bytes[at + 1..][..digits(&bytes[at + 1..])];
            at += 1 + number.fraction.len();
        }
        if number.whole.is_empty() && number.fraction.is_empty() {
            return None;
        }
        // Mathematica writes a precision after a backtick, and `*^` for `e`.
        if bytes.get(at) == Some(&b'`') {
            at += bytes[at..].iter().take_while(|byte| matches!(byte, b'`' | b'.' | b'0'..=b'9')).count();
        }
        let start = match bytes[at..] {
            [b'e' | b'E', ..] => at + 1,
            [b'*', b'^', ..] => at + 2,
            _ => return Some((number, at)),
        };
        let first = start + usize::from(matches!(bytes.get(start), Some(b'+' | b'-')));
        let length = bytes[first..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        if length > 0 {
            // The cap is far beyond any number that fits in memory, and keeps sums of exponents in range.
            let grow = |sum: i64, digit: &u8| (sum * 10 + i64::from(digit - b'0')).min(1 << 56);
            let size = bytes[first..first + length].iter().fold(0, grow);
            (number.exponent, at) = (if bytes[start] == b'-' { -size } else { size }, first + length);
        }
        Some((number, at))
    }

    /// The number is its digits times ten to this power.
    fn scale(&self) -> i64 {
        self.exponent - self.fraction.iter().filter(|&&byte| byte != b'_').count() as i64
    }

    fn digits(&self) -> impl Iterator<Item = u64> {
        self.whole.iter().chain(self.fraction).filter(|&&byte| byte != b'_').map(|byte| u64::from(byte - b'0'))
    }

    /// Bounds on the binary logarithms of the numerator and the denominator.
    pub fn bits(&self) -> [f64; 2] {
        let (length, scale) = ((self.whole.len() + self.fraction.len()) as i64, self.scale());
        [length + scale.max(0), (-scale).max(0)].map(|digits| digits as f64 * std::f64::consts::LOG2_10)
    }

    /// The numerator and the denominator, if both are short. They may have a common factor.
    pub fn small(&self) -> Option<(i64, i64)> {
        if self.whole.len() + self.fraction.len() > 18 {
            return None;
        }
        let (value, scale) = (self.digits().fold(0, |sum, digit| sum * 10 + digit) as i64, self.scale());
        let power = 10i64.checked_pow(scale.unsigned_abs().try_into().ok()?)?;
        if scale < 0 { Some((value, power)) } else { Some((value.checked_mul(power)?, 1)) }
    }

    /// The numerator, and the denominator unless it is 1. The caller has checked [`bits`](Self::bits).
    pub fn value<I: Integer>(&self) -> (I, Option<I>) {
        if let Some((numerator, denominator)) = self.small() {
            return (I::from_i64(numerator), (denominator > 1).then(|| I::from_i64(denominator)));
        }
        let mut words = SmallVec::<[u64; 40]>::new();
        for chunk in self.whole.chunks(19).chain(self.fraction.chunks(19)) {
            let (mut carry, mut factor) = (0, 1u64);
            for byte in chunk.iter().filter(|&&byte| byte != b'_') {
                (carry, factor) = (carry * 10 + u64::from(byte - b'0'), factor * 10);
            }
            for word in &mut words {
                let wide = u128::from(*word) * u128::from(factor) + u128::from(carry);
                (*word, carry) = (wide as u64, (wide >> 64) as u64);
            }
            if carry != 0 {
                words.push(carry);
            }
        }
        let (digits, scale) = (I::from_words(false, &words), self.scale());
        let power = || I::from_i64(10).power(u32::try_from(scale.unsigned_abs()).unwrap_or(u32::MAX));
        match scale {
            0 => (digits, None),
            1.. => (digits.times(&power()), None),
            _ => (digits, Some(power())),
        }
    }
}
