//! Spellings of one algebra system, which another place in the text gives away.

use super::line::{Line, RAISED, has_any, is_letter};

/// Singular writes `x2y3` for x²y³ in a ring whose variables are these letters.
pub fn raise_exponents(line: &mut Line<'_>, letters: &[u8]) {
    let mut at = line.body.start;
    while at < line.body.end {
        let start = line.skip(at, |byte| !is_letter(byte));
        at = line.skip(start, |byte| is_letter(byte) || byte.is_ascii_digit() || byte == b'_');
        if line.bytes[start..at].iter().all(|byte| byte.is_ascii_digit() || letters.contains(byte)) {
            let digits = line.bytes.to_mut()[start..at].iter_mut().filter(|byte| byte.is_ascii_digit());
            digits.for_each(|digit| *digit = RAISED + (*digit - b'0'));
        }
    }
}

/// The column of each lone letter that has a digit in round brackets after it.
fn indexed(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let is_indexed = |&at: &usize| {
        matches!(bytes[at..], [b'a'..=b'e' | b'p'..=b'z', b'(', b'0'..=b'9', b')', ..])
            && (at == 0 || !is_letter(bytes[at - 1]))
    };
    (0..if has_any(bytes, |byte| byte == b'(') { bytes.len() } else { 0 }).filter(is_indexed)
}

/// MATLAB and Singular write `x(2)` for a subscript. Nobody multiplies by `(1)`, so `x(1)` tells that from a product.
pub fn lower_indices(lines: &mut [Line<'_>]) {
    let mut is_vector = [false; 128];
    for bytes in lines.iter().map(|line| &*line.bytes) {
        indexed(bytes).filter(|&at| bytes[at + 2] == b'1').for_each(|at| is_vector[usize::from(bytes[at])] = true);
    }
    if !is_vector.contains(&true) {
        return;
    }
    for line in lines {
        for at in Vec::from_iter(indexed(&line.bytes).filter(|&at| is_vector[usize::from(line.at(at))])) {
            let bytes = line.bytes.to_mut();
            (bytes[at + 1], bytes[at + 3]) = (b'[', b']');
        }
    }
}
