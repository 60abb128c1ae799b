//! Lines of triples: CSV, clingo's `initial(1,6,9).`, OPL's `<1,6,9>`, `r1c6=9`, or a row of a
//! model such as `x[1][6][9] == 1`.

use crate::read::cells::clue_list::{self, FEWEST_CLUES, HIGHEST_NUMBER, Order, Triple};
use crate::read::entry::{Evidence, Reading};
use crate::read::error::Fault;
use crate::read::grid::tokens::has_blank_holes;
use crate::read::input::{Page, is_comment};

/// Blank lines and comments may group the clues, with no more than this many together.
const WIDEST_GAP: usize = 3;
/// A triple with a margin on each side.
const MOST_FIELDS: usize = 5;
const MOST_LINES: usize = HIGHEST_NUMBER * HIGHEST_NUMBER + HIGHEST_NUMBER;

/// The numbers on a line, if they are all small and none is part of a name.
fn numbers(text: &str) -> Option<Vec<usize>> {
    let text = text.split('%').next()?.split("==").next()?;
    let mut numbers = Vec::new();
    for word in text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
        if word.bytes().all(|byte| byte.is_ascii_digit() || b"rcRC".contains(&byte)) {
            for digits in word.split(char::is_alphabetic).filter(|digits| !digits.is_empty()) {
                let number = digits.parse().ok().filter(|&number| number <= HIGHEST_NUMBER)?;
                numbers
                    .push(Some(number).filter(|_| digits.len() == 1 || !digits.starts_with('0'))?);
            }
        }
    }
    Some(numbers)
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

/// A line without its numbers and spaces. The lines of one list share theirs.
fn skeleton(text: &str) -> String {
    text.trim_start_matches(|c: char| !c.is_alphanumeric())
        .chars()
        .take_while(|c| !c.is_ascii_digit())
        .collect()
}

fn is_filler(text: &str) -> bool {
    text.trim().is_empty() || is_comment(text) || text.trim_start().starts_with('%')
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let first = page.text(start);
    let mut clues = triples(first)?;
    let (mut end, mut damaged) = (start + 1, None);
    let mut name = None;
    for index in (start + 1..page.lines.len()).take(MOST_LINES) {
        let text = page.text(index);
        match triples(text) {
            _ if index - end > WIDEST_GAP => break,
            _ if is_filler(text) => continue,
            // After a gap, a cell that comes again starts the next puzzle.
            Some(more) if index > end && starts_anew(&clues, more[0]) => break,
            Some(more) if *name.get_or_insert_with(|| skeleton(text)) == skeleton(text) => {
                clues.extend(more)
            }
            None if index == end
                && is_slip(text, name.as_deref().unwrap_or(""))
                && damaged.is_none() =>
            {
                damaged = Some(index)
            }
            _ => break,
        }
        end = index + 1;
    }
    if clues.len() < FEWEST_CLUES {
        return None;
    }
    let above = page.lines[page.free..start].iter().rev().take(WIDEST_GAP);
    let order = above.into_iter().find_map(|line| Order::named_in(&line.text));
    let is_by_cell = first.contains('=') && !first.contains(['(', '[', '<', '{']);
    // The first clue may be the one with a number missing.
    let above = start.checked_sub(1).filter(|&above| above >= page.free);
    let is_alike = |text: &str| {
        is_slip(text, &skeleton(first))
            && first.contains(',')
            && text.matches(',').count() == first.matches(',').count()
    };
    let damaged = above.filter(|&above| is_alike(page.text(above)) && order.is_some()).or(damaged);
    let found = match damaged {
        Some(index) => Err(Fault::damaged(
            "this clue is not a row, a column and a value; give each clue all three",
        )
        .at(&page.lines[index], 0)),
        None => clue_list::read(&clues, order.or(is_by_cell.then_some(Order::USUAL)), page.given),
    };
    let found =
        found.map(|entry| if is_by_cell { entry.with_evidence(Evidence::Moves) } else { entry });
    let name = first.split(['(', '[', '{']).next().filter(|_| !is_by_cell).unwrap_or_default();
    if order.is_none() && clue_list::is_other_data(&found, clues.len(), name) {
        return None;
    }
    // Three numbers on each line with a zero among them may as well be a grid's cells.
    let is_meant =
        found.is_ok() || order.is_some() || clues.iter().flatten().all(|&number| number > 0);
    is_meant.then(|| Reading::of(found, page, start..end))
}

/// Whether a list that was in order by its first number goes back to the top.
fn starts_anew(clues: &[Triple], next: Triple) -> bool {
    let is_in_order = clues.len() >= FEWEST_CLUES && clues.is_sorted_by_key(|clue| clue[0]);
    is_in_order && clues.last().is_some_and(|last| next[0] < last[0])
}

/// Whether a line is written as the others are, with a number too few or too many.
fn is_slip(text: &str, name: &str) -> bool {
    skeleton(text) == name && text.contains(|c: char| c.is_ascii_digit())
}
