//! Unpacks lz-string's Base64 form. The crates for it cannot be told to stop at a size limit, and
//! a link of a few kilobytes can unpack to gigabytes.

use std::ops::Range;

use percent_encoding::percent_decode_str;

use crate::read::error::Fault;
use crate::read::input::PUZZLE_LIMIT;
use crate::read::literal::{node::Node, parser};

const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

const CUT_OFF: &str = "this link is cut off; copy it again, whole and on one line";
const GARBLED: &str = "this link does not unpack to a puzzle; copy it again, whole and on one line";

/// The JSON object in a payload, however a browser or a chat program has mangled its signs.
pub(super) fn unpack_object(payload: &str) -> Result<Node, Fault> {
    let payload = percent_decode_str(payload).decode_utf8_lossy().replace(' ', "+");
    // The form for addresses has `-` where Base64 has `/`.
    let payload = payload.replace('-', "/");
    let object = parser::parse(&unpack(&payload)?, 1).filter(|node| node.members().is_some());
    object.ok_or_else(|| Fault::syntax(GARBLED))
}

/// The payload ends at the first character that it cannot hold.
fn unpack(payload: &str) -> Result<String, Fault> {
    let sextets =
        payload.bytes().map_while(|byte| ALPHABET.iter().position(|&known| known == byte));
    let mut bits = sextets.flat_map(|sextet| (0..6).rev().map(move |place| sextet >> place & 1));
    let mut read = |count: u32| {
        let number = (0..count).try_fold(0, |number, place| Some(number | bits.next()? << place));
        number.ok_or_else(|| Fault::syntax(CUT_OFF))
    };

    let mut text: Vec<u16> = Vec::new();
    // Each phrase is a stretch of the text so far. The first three codes are commands.
    let mut phrases: Vec<Range<usize>> = vec![0..0; 3];
    let mut last: Option<Range<usize>> = None;
    loop {
        let start = text.len();
        let width = if last.is_some() { phrases.len().ilog2() + 1 } else { 2 };
        match (read(width)?, &last) {
            (code @ (0 | 1), _) => {
                text.push(read(8 << code)? as u16);
                phrases.push(start..start + 1);
            }
            (2, _) => return Ok(String::from_utf16_lossy(&text)),
            (code, _) if code < phrases.len() => text.extend_from_within(phrases[code].clone()),
            (code, Some(last)) if code == phrases.len() => {
                text.extend_from_within(last.clone());
                text.push(text[last.start]);
            }
            _ => return Err(Fault::syntax(GARBLED)),
        }
        if text.len() > PUZZLE_LIMIT {
            let cause =
                "this link unpacks past the limit of 1 MB; remove any pictures from the puzzle";
            return Err(Fault::too_large(cause));
        }
        phrases.extend(last.map(|last| last.start..last.end + 1));
        last = Some(start..text.len());
    }
}
