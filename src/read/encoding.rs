//! Bytes to numbered lines of text, whatever the encoding and the line ends.

use encoding_rs::{Decoder, Encoding, GBK, IBM866, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::binary::{Binary, SNIFFED_BYTES};
use super::error::{Fault, ReadErrorKind};
use super::input::{DOCUMENT_LIMIT, Line, PUZZLE_LIMIT};

#[derive(Default)]
pub(super) struct Lines {
    /// The first bytes, until there are enough to tell the encoding. A binary file is kept whole.
    head: Vec<u8>,
    is_sniffed: bool,
    utf16: Option<Decoder>,
    /// The line so far.
    pending: Vec<u8>,
    finished: usize,
    is_after_return: bool,
    /// Whether the input opens as JSON or XML does, and so may have very long lines.
    is_document: Option<bool>,
}

impl Lines {
    /// The lines that these bytes complete. Nothing follows an error.
    pub fn split(&mut self, bytes: &[u8], is_last: bool) -> Vec<Result<Line, Fault>> {
        if !self.is_sniffed {
            self.head.extend_from_slice(bytes);
            let binary = Binary::of(&self.head);
            if let Some(fault) = binary.and_then(|binary| binary.refusal(self.head.len())) {
                self.head = Vec::new();
                return vec![Err(fault)];
            }
            if self.head.len() < SNIFFED_BYTES && !is_last || binary.is_some() {
                return Vec::new();
            }
            let head = std::mem::take(&mut self.head);
            self.utf16 = utf16_of(&head).map(Encoding::new_decoder_with_bom_removal);
            self.is_sniffed = true;
            return self.split(head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&head), is_last);
        }
        let mut transcoded = String::new();
        let bytes = self.utf16.as_mut().map_or(bytes, |decoder| {
            transcoded.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
            // The buffer has room for all the output, so the result can be ignored.
            let _ = decoder.decode_to_string(bytes, &mut transcoded, is_last);
            transcoded.as_bytes()
        });
        let mut lines = Vec::new();
        for piece in bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r') {
            let was_after_return =
                std::mem::replace(&mut self.is_after_return, piece.ends_with(b"\r"));
            if was_after_return && piece == b"\n" {
                continue;
            }
            let content = piece.strip_suffix(b"\n").or(piece.strip_suffix(b"\r"));
            if let Err(error) = self.extend(content.unwrap_or(piece)) {
                lines.push(Err(error));
                return lines;
            }
            if content.is_some() {
                lines.push(Ok(self.take()));
            }
        }
        if is_last && !self.pending.is_empty() {
            lines.push(Ok(self.take()));
        }
        lines
    }

    /// The input, if it is a binary file and so has no lines.
    pub fn into_binary(self) -> Option<(Binary, Vec<u8>)> {
        Binary::of(&self.head).map(|binary| (binary, self.head))
    }

    pub fn is_at_line_end(&self) -> bool {
        self.pending.is_empty()
    }

    fn extend(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let number = self.finished + 1;
        if bytes.contains(&0) {
            let cause = "this is binary data, not text; save the puzzle as plain text, CSV, .xlsx, .ods, JPEG or PNG";
            return Err(Fault::new(ReadErrorKind::Binary, cause).on(number));
        }
        if self.is_document.is_none() {
            self.is_document = bytes.trim_ascii_start().first().map(|first| b"[{<".contains(first));
        }
        let length = self.pending.len() + bytes.len();
        match self.is_document {
            Some(true) if length > DOCUMENT_LIMIT => {
                return Err(Fault::document_too_long(number));
            }
            Some(false) | None if length > PUZZLE_LIMIT => {
                return Err(Fault::line_too_long(number));
            }
            _ => self.pending.extend_from_slice(bytes),
        }
        Ok(())
    }

    fn take(&mut self) -> Line {
        self.finished += 1;
        let text = String::from_utf8(std::mem::take(&mut self.pending));
        Line {
            number: self.finished,
            text: text.unwrap_or_else(|error| decode_legacy(error.as_bytes())),
        }
    }
}

fn utf16_of(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Takes the first code page in which every character past ASCII is one that grids are made of.
/// The DOS code pages all draw boxes as IBM866 does. Prose can be misread and do no harm.
fn decode_legacy(bytes: &[u8]) -> String {
    let is_western_mark = |byte: &u8| {
        byte.is_ascii() || b"\x91\x92\x93\x94\x95\x96\x97\xa0\xa6\xb7\xd7".contains(byte)
    };
    let is_grid_part = |character: char| matches!(character, '\0'..='\x7f' | '\u{a0}' | '·' | '∙' | '─'..='◯' | '\u{3000}' | '・' | '！'..='～');
    let fitting =
        [SHIFT_JIS, GBK, IBM866].into_iter().filter(|_| !bytes.iter().all(is_western_mark));
    let mut readings = fitting
        .filter_map(|encoding| encoding.decode_without_bom_handling_and_without_replacement(bytes));
    let reading = readings.find(|text| text.chars().all(is_grid_part));
    reading.unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0).into_owned()
}
