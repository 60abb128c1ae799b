//! Links and codes that hold their puzzle. Nothing is ever fetched.

use percent_encoding::percent_decode_str;

use super::schema::{fpuzzles, sudokumaker};
use super::{iss, lz_string};
use crate::puzzle::Shape;
use crate::read::audit::evidence::{LONGEST_ROW, SHORTEST_FIELD, puzzle_fields};
use crate::read::audit::names;
use crate::read::entry::Found;
use crate::read::error::{Fault, ReadErrorKind, quoted};
use crate::read::input::Source;

/// What may follow a link in a sentence, with no space between.
pub(super) const PUNCTUATION: [char; 8] = ['.', ',', ';', ':', '!', '?', '\'', '*'];
const SITES: [&str; 4] =
    ["f-puzzles.com", "sudokupad.app", "crackingthecryptic.com", "sudokupad.svencodes.com"];
/// A longer word that starts like a payload is taken for one.
const LONGEST_WORD: usize = 20;
/// A part of a link or a code, and what it shows that to be.
const KNOWN: [(&str, &str); 7] = [
    ("penpa-edit", "a Penpa+ link, which holds drawings and no rules,"),
    ("sudokupad.app/scl", DRAWING),
    ("sudokupad.app/ctc", DRAWING),
    ("sudokupad.app/scf", DRAWING),
    ("crackingthecryptic.com/sudoku/scl", DRAWING),
    ("crackingthecryptic.com/sudoku/ctc", DRAWING),
    ("puzzleid=scl", DRAWING),
];
const DRAWING: &str = "SudokuPad's own link, which holds drawings and no rules,";

/// The page and the query of the first link to a site that has a query. Punctuation is left on the
/// query, since only its format can tell whether that belongs to it.
pub(super) fn page_and_query<'a>(text: &'a str, site: &str) -> Option<(&'a str, &'a str)> {
    let words =
        text.contains(site).then(|| text.split([' ', '\t', '<', '>', '[', ']', '"', '`', '|']));
    let (page, query) = words?.find_map(|word| word.split_once(site)?.1.split_once('?'))?;
    // Round brackets are not escaped in a query, so only one that it did not open ends it.
    let mut depth = 0;
    let end = query.find(|symbol| {
        depth += i32::from(symbol == '(') - i32::from(symbol == ')');
        depth < 0
    });
    Some((page, &query[..end.unwrap_or(query.len())]))
}

/// A link to Interactive Sudoku Solver.
pub(crate) fn read_iss(text: &str, given: Option<Shape>) -> Option<Found> {
    let (_, query) = page_and_query(text, "Interactive-Sudoku-Solver")?;
    let mut fields = query.trim_end_matches(PUNCTUATION).split(['&', '#']);
    let text = fields.find_map(|part| part.strip_prefix("q="))?;
    Some(iss::read(&percent_decode_str(text).decode_utf8_lossy(), given))
}

pub(crate) fn read_sudokumaker(text: &str, given: Option<Shape>) -> Option<Found> {
    let (_, payload) = text.split_once("sudokumaker.app")?.1.split_once("puzzle=")?;
    let foreign =
        || Err(Fault::syntax("this link unpacks to no SudokuMaker puzzle; share it again"));
    let object = lz_string::unpack_object(payload.trim());
    Some(object.and_then(|object| {
        sudokumaker::read(&object, Source { given, ..Source::default() }).unwrap_or_else(foreign)
    }))
}

/// An f-puzzles or SudokuPad link, or its bare payload.
pub(crate) fn read_fpuzzles(text: &str, given: Option<Shape>) -> Option<Found> {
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

/// Links and codes that are known and not read. Each is refused by name, never solved as a classic.
pub(crate) fn refuse(text: &str, _: Option<Shape>) -> Option<Found> {
    let text = text.trim();
    if text.len() < SHORTEST_FIELD || !text.bytes().any(|byte| byte.is_ascii_lowercase()) {
        return None;
    }
    let fault = match KNOWN.iter().find(|(part, _)| text.contains(part)) {
        Some((_, name)) => Fault::unsupported(name),
        None => variant_link(text).or_else(|| short_link(text))?,
    };
    Some(Err(fault))
}

/// A link with cells in it, whose address names a variant.
fn variant_link(text: &str) -> Option<Fault> {
    let link =
        text.split_whitespace().find(|word| word.contains("://") || word.starts_with("www."))?;
    let cells = puzzle_fields(link).into_iter().find(|field| field.len() > LONGEST_ROW)?;
    let address = link.replacen(cells, "", 1);
    let part = address.split(['/', '?', '&', '#']).find(|part| names::names_a_rule(part))?;
    Some(Fault::unsupported(format!("a link to the variant {}", quoted(part))))
}

fn short_link(text: &str) -> Option<Fault> {
    let is_short = !text.contains(' ')
        && (SITES.iter().any(|site| text.contains(site)) || text.contains("tinyurl.com/"));
    let cause = "this link holds no puzzle that can be read, and nothing is fetched from the network; \
                 open the puzzle in f-puzzles, export it, and use the long link with `?load=`";
    is_short.then(|| Fault::new(ReadErrorKind::Unsupported, cause))
}
