//! Links and codes that hold their puzzle. Nothing is ever fetched.

use percent_encoding::percent_decode_str;
use regex::regex;

use super::schema::{fpuzzles, sudokumaker};
use super::{iss, lz_string};
use crate::puzzle::Shape;
use crate::read::entry::Found;
use crate::read::error::{Fault, ReadErrorKind, quoted};
use crate::read::input::Source;
use crate::read::names;
use crate::read::signs::fields::{LONGEST_ROW, puzzle_fields};

/// What may follow a link in a sentence, with no space between.
pub(super) const PUNCTUATION: [char; 8] = ['.', ',', ';', ':', '!', '?', '\'', '*'];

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

/// A link to f-puzzles, SudokuPad or SudokuMaker, or its bare payload.
pub(crate) fn read_packed(text: &str, given: Option<Shape>) -> Option<Found> {
    // Every JSON object packs to something that starts with `N4`. Any site may carry a payload.
    ["N4", "load=", "puzzle="].iter().any(|mark| text.contains(mark)).then_some(())?;
    let marked = || regex!("fpuz(?:zles)?[/=]*(N4.*)").captures(text);
    let bare = || {
        regex!(r#"(?:^|[ \t,;"'`=(\[<*])(N4(?:Ig|[0-9A-Z+/%-]*[a-z][0-9A-Za-z+/%-]{16}).*)"#)
            .captures(text)
    };
    let loaded = || {
        regex!("(?:load|sudokumaker.app.*puzzle)=(.*)")
            .captures(text)
            .filter(|_| names_a_site(text))
    };
    let payload = marked().or_else(loaded).or_else(bare)?;
    Some(lz_string::unpack_object(payload[1].trim()).and_then(|object| {
        match sudokumaker::read(&object, Source { given, ..Source::default() }) {
            Some(found) => found,
            None if text.contains("sudokumaker.app") => {
                Err(Fault::syntax("this link unpacks to no SudokuMaker puzzle; share it again"))
            }
            None => fpuzzles::read_object(&object, given),
        }
    }))
}

fn names_a_site(text: &str) -> bool {
    regex!(r"(f-puzzles|crackingthecryptic|svencodes|tinyurl)\.com|sudoku(pad|maker)\.app")
        .is_match(text)
}

/// Links and codes that are known and not read. Each is refused by name, never solved as a classic.
pub(crate) fn refuse(text: &str, _: Option<Shape>) -> Option<Found> {
    (text.contains(['/', '=']) || text.contains("penpa")).then_some(())?;
    let drawing = regex!(r"(sudokupad\.app/|cryptic\.com/sudoku/|puzzleid=)(scl|ctc|scf)");
    Some(Err(if text.contains("penpa-edit") {
        Fault::unsupported("a Penpa+ link, which holds drawings and no rules,")
    } else if drawing.is_match(text) {
        Fault::unsupported("SudokuPad's own link, which holds drawings and no rules,")
    } else {
        variant_link(text).or_else(|| short_link(text.trim()))?
    }))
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
    let is_short = !text.contains(' ') && names_a_site(text);
    let cause = "this link holds no puzzle that can be read, and nothing is fetched from the network; \
                 open the puzzle in f-puzzles, export it, and use the long link with `?load=`";
    is_short.then(|| Fault::new(ReadErrorKind::Unsupported, cause))
}
