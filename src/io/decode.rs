//! From the bytes of a file to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Limits;
use crate::{InputError, Result};

/// The text in the bytes of a file, without a byte-order mark.
///
/// UTF-8, UTF-16 and UTF-32 are known by their mark, and UTF-16 also by its zero bytes. XML is in the encoding that it
/// declares. Other bytes are UTF-8 if they can be, and Windows-1252 if not. Bytes that their encoding does not allow
/// become U+FFFD, which no formula may hold. With the feature `svg`, gzip is unpacked first, as for an `.svgz` file.
///
/// ```
/// use zeroset::io::{Limits, decode};
///
/// assert_eq!(decode(b"x\xb2 - y", &Limits::default())?, "x² - y");
/// # Ok::<(), zeroset::Error>(())
/// ```
pub fn decode<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Cow<'a, str>> {
    limits.admit_file(bytes.len())?;
    #[cfg(feature = "svg")]
    if bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(unpacked_text(&unpack(bytes, limits)?)?.into_owned().into());
    }
    unpacked_text(bytes)
}

fn refusal(cause: String, hint: &str) -> InputError {
    InputError { line: 1, column: 1, cause, hint: Some(hint.into()) }
}

#[cfg(feature = "svg")]
fn unpack(bytes: &[u8], limits: &Limits) -> Result<Vec<u8>> {
    use std::io::Read;

    let (mut unpacked, most) = (Vec::new(), (limits.file_bytes as u64).saturating_add(1));
    let outcome = flate2::bufread::MultiGzDecoder::new(bytes).take(most).read_to_end(&mut unpacked);
    outcome.map_err(|error| refusal(format!("this gzip file is damaged: {error}"), "copy or save it again"))?;
    limits.admit_file(unpacked.len())?;
    Ok(unpacked)
}

/// The encoding in `<?xml … encoding="…"?>`, unless the bytes are better read as if there were none.
fn declared_encoding(bytes: &[u8]) -> Result<Option<(&'static Encoding, usize)>> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(256)]);
    let declaration = head.strip_prefix("<?xml").and_then(|rest| rest.split('>').next());
    let Some(label) = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1)) else {
        return Ok(None);
    };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        Some(encoding) => Ok((encoding.output_encoding() != UTF_8).then_some((encoding, 0))),
        None if bytes.is_ascii() => Ok(None),
        None => Err(refusal(format!("the encoding {label:.40?} is unknown"), "save it in UTF-8").into()),
    }
}

fn unpacked_text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf_32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf_32(rest, u32::from_be_bytes),
        _ => match Encoding::for_bom(bytes).or_else(|| unmarked_utf_16(bytes)).or(declared_encoding(bytes)?) {
            Some((encoding, mark)) => encoding.decode_without_bom_handling(&bytes[mark..]).0,
            None => str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from),
        },
    };
    if text.contains('\0') {
        return Err(refusal("this is not a text file".into(), "save it as plain text, in UTF-8").into());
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
