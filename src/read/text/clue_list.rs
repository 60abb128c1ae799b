//! A puzzle as a *list* of lines that each give a clue or a few, as [`triples`].
//!
//! ```text
//! % given(row, column, value)     names the *order* of the three
//! given(1,1,5).                   `given(` is the *prefix*, which the lines of one list share
//! given(1,2).                     a *slip*: the same prefix, and no triple
//! ```

use super::fixings::fixing;
use super::passed_over::passed_over;
use super::triples::triples;
use crate::read::cells::clue_list::{FEWEST_CLUES, HIGHEST_NUMBER, List, Order, Triple};
use crate::read::entry::{Evidence, Reading};
use crate::read::input::{Page, is_comment};
use crate::read::signs::fields::is_decimal;

/// A comment with a blank line on each side may part the clues of one row from the next.
const MOST_LINES_BETWEEN_CLUES: usize = 3;
/// A header may have a blank line and an opening bracket below it.
const LINES_UP_TO_A_HEADER: usize = 3;
/// Every cell of a 25×25, and a blank line after each row.
const LONGEST_LIST: usize = HIGHEST_NUMBER * HIGHEST_NUMBER + HIGHEST_NUMBER;

/// The clues of one list.
struct Listing {
    /// `None` for a slip.
    clues: Vec<Option<Triple>>,
    /// The index of the line after the list.
    end: usize,
    /// The index of the line with a slip.
    slip: Option<usize>,
}

/// Reads lines of numbers that are no rows of a grid. It comes before the finder in `grid/`, which
/// would take them for damaged rows.
pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let first = page.text(start);
    let mut listing = Listing::from_line(page, start)?;
    let mut order = order_named_above(page, start);
    // Under a header, the first clue may be the one with a number missing.
    if order.is_some() && is_slip_before(page.text(start - 1), first) {
        listing.slip = Some(start - 1);
        listing.clues.insert(0, None);
    }
    let are_moves = is_move(first);
    if are_moves {
        order = order.or(Some(Order::USUAL));
    }
    let heading = first.split(['(', '[', '{']).next().unwrap_or_default();
    let list = List { clues: &listing.clues, order, heading, is_bare: true };
    if list.is_lookup_table() {
        return Some(passed_over(
            page,
            start..listing.end,
            "List::is_lookup_table: it lists cells",
        ));
    }
    let found = match (list.read(page.source.given)?, listing.slip) {
        (Err(fault), Some(slip)) => Err(fault.at(&page.lines[slip], 0)),
        (Ok(entry), _) if are_moves => Ok(entry.with_evidence(Evidence::Moves)),
        (found, _) => found,
    };
    Some(Reading::of(found, page, start..listing.end))
}

impl Listing {
    fn from_line(page: &Page, start: usize) -> Option<Self> {
        let mut listing = Self { clues: Vec::new(), end: start + 1, slip: None };
        listing.add(triples(page.text(start))?);
        // The second line sets the prefix, as the first may also open the list: `clues = {<1,1,5>,`.
        let mut prefix = None;
        for index in (start + 1..page.lines.len()).take(LONGEST_LIST) {
            let (text, gap) = (page.text(index), index - listing.end);
            if gap > MOST_LINES_BETWEEN_CLUES {
                break;
            }
            if is_filler(text) {
                continue;
            }
            if let Some(more) = triples(text) {
                let is_next_puzzle = gap > 0 && listing.goes_back_to_the_top(more[0]);
                if is_next_puzzle || *prefix.get_or_insert(prefix_of(text)) != prefix_of(text) {
                    break;
                }
                listing.add(more);
            } else if gap == 0 && listing.slip.is_none() && is_slip(text, prefix.unwrap_or("")) {
                listing.slip = Some(index);
                listing.clues.push(None);
            } else {
                break;
            }
            listing.end = index + 1;
        }
        Some(listing)
    }

    fn add(&mut self, triples: Vec<Triple>) {
        self.clues.extend(triples.into_iter().map(Some));
    }

    /// Whether the list is in order by its first number, and `next` is not.
    fn goes_back_to_the_top(&self, next: Triple) -> bool {
        let firsts = Vec::from_iter(self.clues.iter().flatten().map(|clue| clue[0]));
        firsts.len() >= FEWEST_CLUES && firsts.is_sorted() && firsts.last() > Some(&next[0])
    }
}

fn order_named_above(page: &Page, start: usize) -> Option<Order> {
    let mut above = page.lines[page.free..start].iter().rev().take(LINES_UP_TO_A_HEADER);
    above.find_map(|line| Order::named_in(&line.text))
}

/// Whether a line is like `r1c2=7`, as the steps of a solution also are.
fn is_move(text: &str) -> bool {
    text.contains('=') && !text.contains(['(', '[', '<', '{']) && fixing(text).is_none()
}

/// The word before a line's first number.
fn prefix_of(text: &str) -> &str {
    let text = text.trim_start_matches(|c: char| !c.is_alphanumeric());
    text.split(|c: char| c.is_ascii_digit()).next().unwrap_or(text)
}

fn is_filler(text: &str) -> bool {
    text.trim().is_empty() || is_comment(text) || text.trim_start().starts_with('%')
}

/// Whether a line that has no triple is written as the others are.
fn is_slip(text: &str, prefix: &str) -> bool {
    prefix_of(text) == prefix && text.contains(|c: char| c.is_ascii_digit()) && !is_decimal(text)
}

/// Whether the line above a list's first is a record with an empty field, such as `1,,5`.
fn is_slip_before(text: &str, first: &str) -> bool {
    let commas = first.matches(',').count().max(1);
    is_slip(text, prefix_of(first)) && text.matches(',').count() == commas
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{self, lines, page};

    #[test]
    fn a_header_gives_the_order() {
        assert_eq!(typed::read("row,col,value\n1,1,1\n2,3,2\n3,2,3\n4,4,4"), ["1.....2..3.....4"]);
        assert!(order_named_above(&page(&lines("row,col,value\n\n\n1,1,1")), 3).is_some());
        assert!(order_named_above(&page(&lines("row,col,value\n\n\n\n1,1,1")), 4).is_none());
    }

    #[test]
    fn a_slip_is_an_error_on_its_line() {
        let told = typed::read("1,1,1\n2,3,2\n3,2\n3,2,3\n4,4,4");
        assert!(told[0].starts_with("error: line 3: clue number 3"), "{told:?}");
    }

    #[test]
    fn three_lines_may_part_two_clues() {
        for (text, clues) in [("1,1,1\n\n% next\n\n2,3,2", 2), ("1,1,1\n\n\n\n\n2,3,2", 1)] {
            assert_eq!(Listing::from_line(&page(&lines(text)), 0).unwrap().clues.len(), clues);
        }
    }
}
