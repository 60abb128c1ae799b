//! Lines of triples: CSV, clingo's `initial(1,6,9).`, OPL's `<1,6,9>`, `r1c6=9`, or a row of a
//! model such as `x[1][6][9] == 1`.

use crate::read::cells::clue_list::{FEWEST_CLUES, HIGHEST_NUMBER, List, Order, Triple};
use crate::read::cells::separators::has_blank_holes;
use crate::read::entry::{Evidence, Reading};
use crate::read::input::{Page, is_comment};
use crate::read::signs::fields::is_decimal;

/// Blank lines and comments may group the clues, with no more than this many together.
const WIDEST_GAP: usize = 3;
/// A triple with a margin on each side.
const MOST_FIELDS: usize = 5;
const MOST_LINES: usize = HIGHEST_NUMBER * HIGHEST_NUMBER + HIGHEST_NUMBER;

/// The numbers on a line, if they are all small and none is part of a name.
fn numbers(text: &str) -> Option<Vec<usize>> {
    let text = text.split('%').next()?.split("==").next()?;
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let is_numeric = |word: &&str| word.bytes().all(|b| b.is_ascii_digit() || b"rcRC".contains(&b));
    let numbers = words.filter(is_numeric).flat_map(|word| word.split(char::is_alphabetic));
    let small = |digits: &str| {
        let is_padded = digits.len() > 1 && digits.starts_with('0');
        digits.parse().ok().filter(|&number| number <= HIGHEST_NUMBER && !is_padded)
    };
    numbers.filter(|digits| !digits.is_empty()).map(small).collect()
}

/// A sheet's row with three values has empty fields between them or round them.
fn is_row_of_a_sheet(text: &str) -> bool {
    let fields = text.matches(['\t', ',', ';']).count() + 1;
    let is_spread = text.trim().split(' ').count() > MOST_FIELDS;
    !text.contains(['(', '<', '{', '[', '='])
        && (has_blank_holes(text) || fields > MOST_FIELDS || is_spread)
}

/// The triples on a line: one alone, or several that each have their own brackets.
fn triples(text: &str) -> Option<Vec<Triple>> {
    // Holes and bars belong to a row of a grid.
    let inner = text.trim_end().trim_end_matches('.');
    if inner.contains(['|', '*', '?'])
        || is_row_of_a_sheet(text)
        || inner.contains("</")
        || inner.replace(").", "").contains('.')
    {
        return None;
    }
    let numbers = numbers(text)?;
    let (triples, rest) = numbers.as_chunks::<3>();
    let groups = text.matches(['(', '<', '{', '[', '=']).count();
    (rest.is_empty() && (1..=groups.max(1)).contains(&triples.len())).then(|| triples.to_vec())
}

/// The word before a line's first number. The lines of one list share theirs.
fn skeleton(text: &str) -> &str {
    let text = text.trim_start_matches(|c: char| !c.is_alphanumeric());
    text.split(|c: char| c.is_ascii_digit()).next().unwrap_or(text)
}

fn is_filler(text: &str) -> bool {
    text.trim().is_empty() || is_comment(text) || text.trim_start().starts_with('%')
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let first = page.text(start);
    let mut clues = Vec::from_iter(triples(first)?.into_iter().map(Some));
    let (mut end, mut damaged, mut name) = (start + 1, None, None);
    for index in (start + 1..page.lines.len()).take(MOST_LINES) {
        let text = page.text(index);
        match triples(text) {
            _ if index - end > WIDEST_GAP => break,
            _ if is_filler(text) => continue,
            // After a gap, a cell that comes again starts the next puzzle.
            Some(more) if index > end && starts_anew(&clues, more[0]) => break,
            Some(more) if *name.get_or_insert_with(|| skeleton(text)) == skeleton(text) => {
                clues.extend(more.into_iter().map(Some))
            }
            None if index == end && damaged.is_none() && is_slip(text, name.unwrap_or("")) => {
                damaged = Some(index);
                clues.push(None);
            }
            _ => break,
        }
        end = index + 1;
    }
    let mut above = page.lines[page.free..start].iter().rev().take(WIDEST_GAP);
    let order = above.find_map(|line| Order::named_in(&line.text));
    // Under a header, the first clue may be the one with a number missing.
    if order.is_some()
        && let last = page.text(start - 1)
        && is_slip(last, skeleton(first))
        && last.matches(',').count() == first.matches(',').count().max(1)
    {
        damaged = Some(start - 1);
        clues.insert(0, None);
    }
    let is_by_cell = first.contains('=') && !first.contains(['(', '[', '<', '{']);
    let heading = first.split(['(', '[', '{']).next().unwrap_or_default();
    let order = order.or(is_by_cell.then_some(Order::USUAL));
    let list = List { clues: &clues, order, heading, is_bare: true };
    let found = match (list.read(page.source.given)?, damaged) {
        (Err(fault), Some(index)) => Err(fault.at(&page.lines[index], 0)),
        (Ok(entry), _) if is_by_cell => Ok(entry.with_evidence(Evidence::Moves)),
        (found, _) => found,
    };
    Some(Reading::of(found, page, start..end))
}

/// Whether a list that was in order by its first number goes back to the top.
fn starts_anew(clues: &[Option<Triple>], next: Triple) -> bool {
    let firsts = Vec::from_iter(clues.iter().flatten().map(|clue| clue[0]));
    firsts.len() >= FEWEST_CLUES && firsts.is_sorted() && firsts.last() > Some(&next[0])
}

/// Whether a line is written as the others are, with a number too few or too many.
fn is_slip(text: &str, name: &str) -> bool {
    skeleton(text) == name && text.contains(|c: char| c.is_ascii_digit()) && !is_decimal(text)
}
