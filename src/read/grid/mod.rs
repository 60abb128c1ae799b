//! Finds grids among lines of text.
//!
//! At each line, every [`Style`] of row is tried. A style that gives as many rows as cells makes a
//! grid. Failing that, a style that gives several good rows marks a damaged grid, which is an
//! error. Any other line is a title or a note.

mod block;
mod boxes;
mod columns;
mod labels;
mod loose;
mod style;

use super::{Found, lines::Line, text::Supply};
use crate::puzzle::Shape;
use block::Block;
use style::Style;

/// More lines than the tallest grid takes, with its frame.
const LOOKAHEAD: usize = 256;

/// The lines to search, and what is known about them.
#[derive(Clone, Copy)]
struct Page<'a> {
    lines: &'a [Line],
    supply: Supply,
    given: Option<Shape>,
}

/// What some lines hold, and the index of the line after them.
type Reading = (Vec<Found>, usize);

/// The puzzles in `lines`, and how many of the lines are done with.
pub(super) fn scan(lines: &[Line], supply: Supply, given: Option<Shape>) -> Reading {
    let page = Page { lines, supply, given };
    let end =
        if supply == Supply::Flowing { lines.len().saturating_sub(LOOKAHEAD) } else { lines.len() };
    let (mut found, mut used, mut next) = (Vec::new(), 0, 0);
    while next < end {
        match page.read_at(next, used) {
            // The rest of a grid may be on its way.
            Some((puzzles, _))
                if supply == Supply::Paused && puzzles.iter().any(Result::is_err) =>
            {
                break;
            }
            Some((puzzles, after)) => {
                found.extend(puzzles);
                (used, next) = (after, after);
            }
            None => next += 1,
        }
    }
    (found, if supply == Supply::Paused { used } else { next })
}

impl Page<'_> {
    /// Reads what starts at the line `start`. Lines before `free` belong to earlier puzzles.
    fn read_at(self, start: usize, free: usize) -> Option<Reading> {
        if self.lines[start].text.is_empty() || is_comment(&self.lines[start].text) {
            return None;
        }
        if let Some(reading) =
            loose::small_puzzles(self, start).or_else(|| columns::unframed(self, start))
        {
            return Some(reading);
        }
        let below_header =
            labels::is_header(self.lines, start).then(|| self.whole_below(start)).flatten();
        below_header
            .or_else(|| self.whole(start))
            .or_else(|| self.damaged(start, free))
            .or_else(|| loose::spread_out(self, start))
    }

    fn whole(self, start: usize) -> Option<Reading> {
        Style::all(&self.lines[start].text)
            .find_map(|style| Block::gather(self, start, style, None)?.read(self))
    }

    /// A grid that starts under a header, perhaps past a rule.
    fn whole_below(self, header: usize) -> Option<Reading> {
        let below = (header + 1..self.lines.len()).take(4);
        let first_written =
            below.clone().find(|&index| !is_bare(&self.lines[index].text)).unwrap_or(usize::MAX);
        below.take_while(|&index| index <= first_written).find_map(|index| self.whole(index))
    }

    fn damaged(self, start: usize, free: usize) -> Option<Reading> {
        let blocks = Style::all(&self.lines[start].text)
            .filter_map(|style| Block::gather(self, start, style, Some(free)));
        let likeliest = blocks
            .filter_map(|block| block.damage(self))
            .min_by_key(|damage| std::cmp::Reverse(damage.good_rows))?;
        Some((vec![Err(likeliest.error)], likeliest.end))
    }
}

/// Whether a line has no letter or digit: it is blank, a rule, or a row of holes.
fn is_bare(text: &str) -> bool {
    !text.chars().any(char::is_alphanumeric)
}

fn is_comment(text: &str) -> bool {
    text.trim_start().starts_with('#') || text.trim() == "/"
}
