//! The squares that stand side by side in some rows of a table. Most often there is just one.
//!
//! ```text
//! 1 . . .   1 2 3 4   7
//! . . 1 .   3 4 1 2   7
//! . 1 . .   2 1 4 3   9
//! . . . 1   4 3 2 1   8
//! ```
//!
//! These rows are one *strip*: two squares, and a *stray column* of numbers that is in neither.

use super::axis::{Axis, Content, Span};
use super::square::{Misfit, RARE_SIZE, Square};
use super::table::Table;
use crate::read::cells::interpret::USUAL_SIZES;
use crate::read::entry::{Item, Part, Reading};
use crate::read::input::offset_in;
use crate::read::signs::plausibility;
use crate::read::signs::solutions::{are_a_pair, give};
use crate::read::warning::Warning;

/// So many grids fit across a printed page. More squares are one long record that was cut up.
const MOST_SQUARES: usize = 4;
/// A column or two of numbers beside a grid are a note. More are a grid that was not read.
const MOST_STRAY_COLUMNS: usize = 2;

/// How sure a reading is, the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Certain,
    UnusualSize,
    /// With enough rows below to make one larger square instead.
    SideBySide,
    PlaceInDoubt {
        empty_edges: usize,
    },
    /// It is a square, with a cell that is no value.
    Invalid,
}

/// One way to read some rows.
pub(super) struct Candidate {
    pub rank: Rank,
    pub size: usize,
    pub reading: Reading,
}

pub(super) struct Strip<'a> {
    squares: Vec<Square<'a>>,
    stray_columns: usize,
}

/// The one that fits best. Most often there is just one, and it need not be measured.
pub(super) fn likeliest<T>(all: impl Iterator<Item = T>, misfit: fn(&T) -> Misfit) -> Option<T> {
    all.reduce(|best, other| if misfit(&other) < misfit(&best) { other } else { best })
}

impl<'a> Strip<'a> {
    /// The squares that take in all the cells of some good rows.
    pub fn find(table: &'a Table<'a>, rows: &Span) -> Option<Self> {
        let across = table.across(&rows.indices);
        let mut strip = Self { squares: Vec::new(), stray_columns: 0 };
        let mut from = 0;
        while strip.squares.is_empty() || across.next_cells(from).is_some() {
            if let Some(square) = next_square(table, rows, &across, from) {
                from = square.columns.last() + 1;
                strip.squares.push(square);
                continue;
            }
            let first_stray = across.next_cells(from)?;
            let strays = across.cells_from(first_stray);
            from = first_stray + strays;
            strip.stray_columns += strays;
            if strip.stray_columns > MOST_STRAY_COLUMNS {
                return None;
            }
        }
        if strip.squares.len() <= MOST_SQUARES { Some(strip) } else { None }
    }

    pub fn misfit(&self) -> Misfit {
        let mut total = Misfit { misplaced: self.stray_columns, ..Misfit::default() };
        for misfit in self.squares.iter().map(Square::misfit) {
            total.misplaced += misfit.misplaced;
            total.clashes += misfit.clashes;
            total.empty_edges += misfit.empty_edges;
        }
        total
    }

    /// `None` if squares side by side are likelier one row that was cut up.
    pub fn read(&self) -> Option<Candidate> {
        let parts = self.parts();
        let is_valid = parts.iter().all(|part| self.is_valid(part, &parts));
        if self.squares.len() > 1 && !(is_valid && self.puzzles_stand_apart(&parts)) {
            return None;
        }
        let rank = if is_valid { self.rank() } else { Rank::Invalid };
        let Square { table, rows, .. } = &self.squares[0];
        let lines = table.rows[rows.first()].index..table.rows[rows.last()].index + 1;
        Some(Candidate { rank, size: rows.size(), reading: Reading { parts, lines } })
    }

    fn parts(&self) -> Vec<Part> {
        let mut parts = Vec::from_iter(self.squares.iter().map(Square::read));
        // A grid beside the puzzle that it solves is no second puzzle.
        if let [Part::Item(Item::Record(left)), Part::Item(Item::Record(right))] = &mut parts[..] {
            if are_a_pair(left, right) {
                give(right, left);
                parts.remove(1);
            } else if are_a_pair(right, left) {
                give(left, right);
                parts.remove(0);
            }
        }
        if self.stray_columns > 0
            && let Part::Item(Item::Record(Ok(entry))) = &mut parts[0]
        {
            entry.warn(Warning::NumbersBesideGrid);
        }
        parts
    }

    fn has_usual_size(&self) -> bool {
        USUAL_SIZES.contains(&self.squares[0].size())
    }

    fn is_valid(&self, part: &Part, all: &[Part]) -> bool {
        match part {
            // One square of a usual size is what was meant, however much it clashes.
            Part::Item(Item::Record(Ok(_))) if self.squares.len() == 1 && self.has_usual_size() => {
                true
            }
            Part::Item(Item::Record(Ok(entry))) => plausibility::check(entry).is_ok(),
            Part::Item(_) | Part::Rule(_) => false,
            Part::Labels(_) => true,
            Part::Sums(..) => all.iter().any(|other| matches!(other, Part::Labels(_))),
        }
    }

    /// Two puzzles need room between them. A solution or labels show where they start by themselves.
    fn puzzles_stand_apart(&self, parts: &[Part]) -> bool {
        self.squares.windows(2).zip(parts.windows(2)).all(|(squares, parts)| {
            !parts.iter().all(is_unsolved_puzzle) || stand_apart(&squares[0], &squares[1])
        })
    }

    /// The rank of a strip whose parts are all valid.
    fn rank(&self) -> Rank {
        let first = &self.squares[0];
        let count = self.squares.len();
        if self.stray_columns > 0 || self.squares.iter().any(Square::is_in_doubt) {
            Rank::PlaceInDoubt { empty_edges: first.empty_edges() }
        } else if count > 1 && count * first.size() <= first.table.rows.len() {
            Rank::SideBySide
        } else if self.has_usual_size() {
            Rank::Certain
        } else {
            Rank::UnusualSize
        }
    }
}

/// The likeliest square that takes in the first cells at or after the column `from`.
fn next_square<'a>(
    table: &'a Table<'a>,
    rows: &Span,
    across: &Axis,
    from: usize,
) -> Option<Square<'a>> {
    let spans = across.spans(from, rows.size()).into_iter();
    let spans = spans.filter(|columns| leaves_whole_squares(across, columns));
    let squares = spans.map(|columns| Square { table, rows: rows.clone(), columns });
    likeliest(squares.filter(|square| is_possible(square, across)), Square::misfit)
}

/// Whether the cells that touch a span's end are none, or enough for another square.
fn leaves_whole_squares(across: &Axis, span: &Span) -> bool {
    let end = span.last() + 1;
    let written = across.contents[end..].iter().take_while(|column| !column.may_be_spacing());
    across.cells_from(end) == 0 || written.count() >= span.size()
}

/// Whether a square's geometry gives its size. Empty margins can make a larger square of any grid,
/// so only a published size may have them, and then only a few.
fn is_possible(square: &Square, across: &Axis) -> bool {
    let is_published = USUAL_SIZES.contains(&square.size()) || square.size() == RARE_SIZE;
    if !is_published && has_blank_edge(square, across) {
        return false;
    }
    let could_slide = square.rows.is_in_doubt || square.columns.is_in_doubt;
    if could_slide && is_largely_margin(square) {
        return false;
    }
    square.is_aligned()
}

fn has_blank_edge(square: &Square, across: &Axis) -> bool {
    let Square { table, rows, columns } = square;
    let edges = [
        table.rows[rows.first()].content,
        table.rows[rows.last()].content,
        across.contents[columns.first()],
        across.contents[columns.last()],
    ];
    edges.contains(&Content::Blank)
}

/// Whether a square has margins both ways, or half its rows or its columns are empty edges.
fn is_largely_margin(square: &Square) -> bool {
    let most = square.rows.empty_edges.max(square.columns.empty_edges);
    square.has_margins_both_ways() || 2 * most >= square.size()
}

fn is_unsolved_puzzle(part: &Part) -> bool {
    matches!(part, Part::Item(Item::Record(Ok(entry))) if !entry.puzzle.clues.is_full())
}

/// Whether there is more room between two squares than between any two cells of the left one.
fn stand_apart(left: &Square, right: &Square) -> bool {
    let next = right.columns.first();
    if next > left.columns.last() + 1 {
        return true;
    }
    let row = &left.table.rows[left.rows.first()];
    let line = &left.table.page.lines[row.index].text;
    let between = room_before(line, &row.cells, next);
    left.columns.indices[1..].iter().all(|&x| room_before(line, &row.cells, x) < between)
}

/// The bytes between the token `x` of a line and the one before it.
fn room_before(line: &str, tokens: &[&str], x: usize) -> usize {
    offset_in(line, tokens[x]) - offset_in(line, tokens[x - 1]) - tokens[x - 1].len()
}

#[cfg(test)]
mod tests {
    use crate::read::grid::squares;
    use crate::read::typed::{lines, page, read};

    /// How many grids are read from the first line on.
    fn grids(text: &str) -> usize {
        squares::read(&page(&lines(text)), 0).map_or(0, |reading| reading.parts.len())
    }

    fn side_by_side(count: usize, between: &str) -> String {
        let rows = ["1 . . .", ". . 2 .", ". 3 . .", ". . . 4"];
        rows.map(|row| vec![row; count].join(between)).join("\n")
    }

    #[test]
    fn a_solution_beside_its_puzzle_is_dropped() {
        let text = "1 . . .   1 2 3 4\n. . 1 .   3 4 1 2\n. 1 . .   2 1 4 3\n. . . 1   4 3 2 1";
        assert_eq!(read(text), ["1.....1..1.....1"]);
    }

    #[test]
    fn up_to_four_puzzles_stand_side_by_side() {
        assert_eq!(grids(&side_by_side(4, "   ")), 4);
        assert_eq!(grids(&side_by_side(5, "   ")), 0);
    }

    #[test]
    fn puzzles_need_room_between_them() {
        assert_eq!(grids(&side_by_side(2, "  ")), 2);
        assert_eq!(grids(&side_by_side(2, " ")), 0);
    }

    #[test]
    fn up_to_two_columns_of_numbers_are_a_note() {
        assert_eq!(grids("1,0,0,0,,7,7\n0,0,2,0,,7,7\n0,3,0,0,,7,7\n0,0,0,4,,7,7"), 1);
        assert_eq!(grids("1,0,0,0,,7,7,7\n0,0,2,0,,7,7,7\n0,3,0,0,,7,7,7\n0,0,0,4,,7,7,7"), 0);
    }
}
