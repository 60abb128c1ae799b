//! A whole board as rows of text.

use super::choice::{Choice, choose};
use super::named;
use super::overlay::Rows;
use crate::puzzle::LONGEST_BOARD;
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::entry::Reading;
use crate::read::error::Fault;
use crate::read::grid::boxes;
use crate::read::grid::tokens::Cut;
use crate::read::input::{Page, Source, Supply, is_bare, offset_in};

/// More lines than this between two rows, and they are not of one board.
const MOST_LINES_BETWEEN_ROWS: usize = 3;
/// Each named board has a row of so many cells within so many lines of its top. Looking for one
/// first keeps ordinary grids fast.
const WIDE_ROW: usize = 12;
const LINES_TO_A_WIDE_ROW: usize = 16;
/// Longer than the widest board with all its pencil marks.
const LONGEST_LINE: usize = 4000;
/// The comments and the frame above a board that we wrote.
const LINES_OF_A_PREAMBLE: usize = 4;

/// Rows, and the index in the page of each one's line.
struct Gathered<'a> {
    rows: Rows<'a>,
    indices: Vec<usize>,
}

pub(crate) fn read_rows(page: &Page, start: usize) -> Option<Reading> {
    let source = as_commented(page, start).unwrap_or(page.source);
    let has_wide_row =
        || (start..start + LINES_TO_A_WIDE_ROW).any(|index| is_wide(page.text(index)));
    if source.board.is_none() && !has_wide_row() {
        return None;
    }
    Cut::all(row_text(page.text(start))?).into_iter().find_map(|cut| {
        let gathered = gather(page, start, cut, source)?;
        match choose(&gathered.rows, source) {
            Some(choice) => Some(gathered.reading(choice, page)),
            None => gathered.unfinished(page),
        }
    })
}

fn is_wide(text: &str) -> bool {
    let is_cell = |byte: &u8| byte.is_ascii_digit() || b".-*_\t,;".contains(byte);
    text.len() >= WIDE_ROW
        && !text.contains('+')
        && text.bytes().filter(is_cell).count() >= WIDE_ROW
}

/// A line without a comment at its end, unless it is too long for a row. A `#` that no word follows
/// may be a filler.
fn row_text(text: &str) -> Option<&str> {
    let row = match text.split_once(" #").or(text.split_once(" //")) {
        Some((row, comment)) if comment.contains(char::is_alphabetic) => row.trim_end(),
        _ => text,
    };
    (row.len() <= LONGEST_LINE).then_some(row)
}

/// What a `# board:` comment states, with any `# box:` comment beside it.
fn as_commented<'a>(page: &Page<'a>, start: usize) -> Option<Source<'a>> {
    let mut above = page.lines[page.free..start].iter().rev().take(LINES_OF_A_PREAMBLE);
    let board = above.find_map(|line| line.text.strip_prefix("# board: ")?.parse().ok())?;
    let given = page.source.given.or_else(|| boxes::header(page, start));
    Some(Source { board: Some(board), given, ..Source::default() })
}

/// The lines from `start` that are all cells when they are cut in one way.
fn gather<'a>(page: &Page<'a>, start: usize, cut: Cut, source: Source) -> Option<Gathered<'a>> {
    let tallest = match source.board {
        Some(_) => LONGEST_BOARD,
        None => named(source).iter().map(|blank| blank.board().height()).max()?,
    };
    let mut rows = Rows { has_blanks: cut.has_blanks(), ..Rows::default() };
    let mut indices = Vec::new();
    for index in start..page.lines.len() {
        let text = page.text(index);
        let is_too_far = index > indices.last().unwrap_or(&start) + MOST_LINES_BETWEEN_ROWS + 1;
        if is_too_far || indices.len() == tallest || text == "#" {
            break;
        }
        if is_frame(text, page.text(start), cut) {
            continue;
        }
        let Some(tokens) = cells_of(text, cut, source) else { break };
        let is_whole_board = tokens.len() > LONGEST_BOARD;
        let fits = if indices.is_empty() { tokens.len() >= source.size() } else { !is_whole_board };
        if !fits {
            break;
        }
        // Numbers of several digits are set flush right.
        rows.indents.push(offset_in(text, tokens[0]) + tokens[0].len());
        rows.tokens.push(tokens);
        indices.push(index);
        if is_whole_board {
            break;
        }
    }
    (indices.first() == Some(&start)).then_some(Gathered { rows, indices })
}

/// A line's tokens, if it has some and each could be a cell.
fn cells_of<'a>(text: &'a str, cut: Cut, source: Source) -> Option<Vec<&'a str>> {
    let size = source.size();
    let is_cell = |token: &&str| match Mark::parse(token, size) {
        Some(Mark::Candidates(_)) => source.board.is_some(),
        Some(mark) => {
            size > HIGHEST_DIGIT || mark.may_be_hole() || matches!(mark, Mark::Number(..=9))
        }
        None => false,
    };
    cut.apply(row_text(text)?).filter(|tokens| !tokens.is_empty() && tokens.iter().all(is_cell))
}

/// Whether a line is blank or drawn, and not a row of holes like those of the `first` row.
fn is_frame(text: &str, first: &str, cut: Cut) -> bool {
    let could_be_holes = match cut {
        Cut::Fields(delimiter) if delimiter != '|' => text.contains(delimiter),
        _ => text.contains(['.', '*', '_', '?']) || (text.contains('-') && first.contains('-')),
    };
    is_bare(text) && (!could_be_holes || text.contains('+'))
}

impl Gathered<'_> {
    fn reading(&self, choice: Choice, page: &Page) -> Reading {
        let last_row = choice.rows_taken - 1;
        let found = choice.found.map_err(|fault| {
            let index = self.indices[fault.cell.min(last_row)];
            fault.on(page.lines[index].number)
        });
        Reading::of(found, page, self.indices[0]..self.indices[last_row] + 1)
    }

    /// While a pipe pauses, rows too wide for one grid wait for the rest of their board.
    fn unfinished(&self, page: &Page) -> Option<Reading> {
        let lines = self.indices[0]..page.lines.len();
        let may_go_on = page.supply == Supply::Paused
            && self.indices.last()? + MOST_LINES_BETWEEN_ROWS >= lines.end;
        let widest = self.rows.tokens.iter().map(Vec::len).max()?;
        let is_board = (WIDE_ROW..=LONGEST_BOARD).contains(&widest)
            && widest > self.rows.tokens.len()
            && !self.rows.has_blanks;
        (may_go_on && is_board)
            .then(|| Reading::of(Err(Fault::damaged("the board is unfinished")), page, lines))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::{lines, page};

    const PREAMBLE: &str = "# board: r1c1,r3c3\n# box: 2x2\n";
    const TOP: &str = "1 . . .\n. . 2 .\n. 3 . . . 1\n";
    const BOTTOM: &str = ". . . 4 . .\n    . . 4 .\n    . . . .\n";

    fn is_board(parts: &[&str]) -> bool {
        let lines = lines(&parts.concat());
        let start = lines.iter().position(|line| line.text.starts_with('1')).unwrap();
        read_rows(&page(&lines), start).is_some_and(|reading| !reading.is_unfinished())
    }

    #[test]
    fn rows_may_have_a_few_lines_between_them() {
        assert!(is_board(&[PREAMBLE, TOP, &"\n".repeat(MOST_LINES_BETWEEN_ROWS), BOTTOM]));
        assert!(!is_board(&[PREAMBLE, TOP, &"\n".repeat(MOST_LINES_BETWEEN_ROWS + 1), BOTTOM]));
    }

    #[test]
    fn a_comment_names_the_board_just_below_it() {
        let comments = |count: usize| "# a\n".repeat(count);
        let (board, boxes) = ("# board: r1c1,r3c3\n", "# box: 2x2\n");
        assert!(is_board(&[board, &comments(LINES_OF_A_PREAMBLE - 2), boxes, TOP, BOTTOM]));
        assert!(!is_board(&[board, &comments(LINES_OF_A_PREAMBLE - 1), boxes, TOP, BOTTOM]));
    }

    #[test]
    fn a_row_may_end_in_a_comment_or_in_fillers() {
        assert_eq!(row_text("1 . .  # row 1"), Some("1 . ."));
        assert_eq!(row_text("1 . . # # #"), Some("1 . . # # #"));
    }

    #[test]
    fn a_wide_row_has_twelve_cells() {
        assert!(is_wide("1 . . . . . . . . . . 2"));
        assert!(!is_wide("1 . . . . . . . . . 2"));
    }
}
