//! From the bytes of a file to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Limits;
use crate::{InputError, Result};

/// The text in the bytes of a file, without a byte-order mark.
///
/// UTF-8, UTF-16 and UTF-32 are known by their mark, and UTF-16 also by its zero bytes. Other bytes are UTF-8 if they
/// can be, and Windows-1252 if not. Bytes that their encoding does not allow become U+FFFD, which no formula may hold.
///
/// ```
/// use zeroset::io::{Limits, decode};
///
/// assert_eq!(decode(b"x\xb2 - y", &Limits::default())?, "x² - y");
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn decode<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Cow<'a, str>> {
    limits.admit_file(bytes.len())?;
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf_32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf_32(rest, u32::from_be_bytes),
        _ => match Encoding::for_bom(bytes).or_else(|| unmarked_utf_16(bytes)) {
            Some((encoding, mark)) => encoding.decode_without_bom_handling(&bytes[mark..]).0,
            None => str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from),
        },
    };
    if text.contains('\0') {
        let (cause, hint) = ("this is not a text file".into(), Some("save it as plain text, in UTF-8".into()));
        return Err(InputError { line: 1, column: 1, cause, hint }.into());
    }
    Ok(text)
}

/// Text in any other encoding has no zero byte, while ASCII in UTF-16 has one in each pair.
fn unmarked_utf_16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let head = &bytes[..bytes.len().min(1024)];
    let [even, odd] = [0, 1].map(|start| head.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count());
    (4 * even.max(odd) > head.len()).then_some((if odd > even { UTF_16LE } else { UTF_16BE }, 0))
}

fn utf_32(bytes: &[u8], word: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let character = |chunk: &[u8]| char::from_u32(word(chunk.try_into().ok()?));
    bytes.chunks(4).map(|chunk| character(chunk).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
