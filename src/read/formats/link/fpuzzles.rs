//! f-puzzles and SudokuPad links, and their bare payload.

use super::lz_string;
use crate::puzzle::Shape;
use crate::read::entry::Found;
use crate::read::formats::schema::{fpuzzles, sudokumaker};
use crate::read::input::Source;

pub(super) const SITES: [&str; 4] =
    ["f-puzzles.com", "sudokupad.app", "crackingthecryptic.com", "sudokupad.svencodes.com"];
/// A payload is longer than any word that starts as it does.
const LONGEST_WORD: usize = 20;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    let text = text.trim();
    // SudokuPad's own payloads start alike, and are no f-puzzles JSON.
    if ["/scl", "/ctc", "/scf"]
        .iter()
        .any(|prefix| text.find(prefix).is_some_and(|place| !text[..place].contains("N4")))
    {
        return None;
    }
    let payload = (text.contains("N4") || text.contains("load=")).then(|| payload(text))??;
    let object = lz_string::unpack_object(payload);
    Some(object.and_then(|object| {
        sudokumaker::read(&object, Source { given, ..Source::default() })
            .unwrap_or_else(|| fpuzzles::read_object(&object, given))
    }))
}

fn payload(text: &str) -> Option<&str> {
    // Any site may carry a payload after this mark, in its path or its query.
    let marked = text.match_indices("fpuz").find_map(|(place, mark)| {
        let rest = text[place + mark.len()..].trim_start_matches("zles");
        Some(rest.trim_start_matches(['/', '='])).filter(|rest| rest.starts_with("N4"))
    });
    let is_link = SITES.iter().any(|site| text.contains(site));
    let loaded = || text.split_once("load=").map(|(_, rest)| rest).filter(|_| is_link);
    // Every JSON object packs to something that starts with `N4`.
    let is_bare = |word: &&str| {
        word.starts_with("N4")
            && word.contains(|c: char| c.is_ascii_lowercase())
            && !word.trim_end_matches('.').contains('.')
            && (word.len() > LONGEST_WORD || word.starts_with("N4Ig"))
    };
    let bare = || {
        text.split([' ', '\t', ',', ';', '"', '\'', '`', '=', '(', '[', '<', '*'])
            .find(is_bare)
            .and_then(|word| Some(&text[text.find(word)?..]))
    };
    marked.or_else(loaded).or_else(bare)
}
