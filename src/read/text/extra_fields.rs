//! Picks the cells out of a record that has a few *extra fields* beside them.
//!
//! ```text
//! 17,5,3,0,…,7,9,easy           one field *before* the 81 cells, and one after
//! 5,3,0,…,7,9,5,3,4,…,7,9       the cells, and then those of the solution
//! ```

use crate::read::cells::mark::Mark;
use crate::read::grid::classify::{clashes, strays};
use crate::read::grid::tokens::Cut;

/// An index, an id and a rating.
pub(super) const MOST_EXTRA_FIELDS: usize = 3;
/// The sides that data sets with a column for each cell come in.
const SIZES: [usize; 2] = [9, 16];

/// How a record's tokens add up.
#[derive(Clone, Copy)]
struct Columns {
    size: usize,
    /// The tokens of the solution, or 0.
    solution: usize,
    extra: usize,
}

impl Columns {
    fn of(tokens: usize) -> Option<Self> {
        for size in SIZES {
            for solution in [0, size * size] {
                if let Some(extra) = tokens.checked_sub(size * size + solution)
                    && extra <= MOST_EXTRA_FIELDS
                {
                    return Some(Self { size, solution, extra });
                }
            }
        }
        None
    }
}

/// A record's cells, without its margins, an index, a rating or the solution. One field too many
/// is a slip, unless it is no value or a neighbouring line has as many.
pub(super) fn without_extra_fields<'a, 'b>(
    tokens: &'a [&'b str],
    cut: Cut,
    neighbours: &[&str],
) -> &'a [&'b str] {
    let Some(Columns { size, solution, extra }) = Columns::of(tokens.len()) else { return tokens };
    let mut choices = Vec::new();
    // Of equal choices the first is taken, and extra fields more often come first.
    for start in (0..=extra).rev() {
        let (before, rest) = tokens.split_at(start);
        let (cells, rest) = rest.split_at(size * size);
        let (solution, after) = rest.split_at(solution);
        if !solution.iter().all(|token| is_filled(token, size)) {
            continue;
        }
        let drops_a_value = before.iter().chain(after).any(|token| may_be_cell(token, size));
        if !drops_a_value || has_neighbour_as_long(tokens.len(), cut, neighbours) {
            choices.push(cells);
        }
    }
    let best = choices
        .into_iter()
        .min_by_key(|cells| (strays(cells, size).len(), clashes(cells.iter().copied(), size)));
    best.unwrap_or(tokens)
}

fn is_filled(token: &str, size: usize) -> bool {
    Mark::parse(token, size).is_some_and(|mark| !mark.may_be_hole())
}

/// Several digits together, or a number that no grid has, are an id.
fn may_be_cell(token: &str, size: usize) -> bool {
    !matches!(Mark::parse(token, size), None | Some(Mark::Candidates(_) | Mark::Number(26..)))
}

fn has_neighbour_as_long(tokens: usize, cut: Cut, neighbours: &[&str]) -> bool {
    neighbours.iter().filter_map(|text| cut.apply(text)).any(|other| other.len() == tokens)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::{PUZZLE, spaced};

    fn cells_after(extra: &str, has_neighbour: bool) -> usize {
        let text = format!("{extra},{}", spaced(PUZZLE, ","));
        let neighbour = if has_neighbour { &text } else { "" };
        let tokens = Vec::from_iter(text.split(','));
        without_extra_fields(&tokens, Cut::Fields(','), &[neighbour]).len()
    }

    #[test]
    fn three_fields_may_be_extra() {
        assert_eq!(cells_after("100,easy,new", false), 81);
        assert_eq!(cells_after("100,easy,new,old", false), 85);
    }

    #[test]
    fn a_value_is_extra_only_in_a_table() {
        assert_eq!(cells_after("1", true), 81);
        assert_eq!(cells_after("1", false), 82);
    }
}
