//! Links and codes that are known and not read. Each is refused by name, never solved as a classic.

use super::fpuzzles::SITES;
use crate::puzzle::Shape;
use crate::read::audit::evidence::{LONGEST_ROW, SHORTEST_FIELD, puzzle_fields};
use crate::read::audit::names;
use crate::read::entry::Found;
use crate::read::error::{Fault, ReadErrorKind, quoted};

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

pub(crate) fn read(text: &str, _: Option<Shape>) -> Option<Found> {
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
