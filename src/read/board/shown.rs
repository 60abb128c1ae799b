//! The layouts that have a whole board in one piece: rows of text, one field, or a list.

use super::named;
use super::overlay::{self, Rows};
use crate::puzzle::LONGEST_BOARD;
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::entry::{Found, Reading};
use crate::read::error::Fault;
use crate::read::grid::boxes;
use crate::read::grid::tokens::Cut;
use crate::read::input::{Page, Source, Supply, is_bare, offset_in};
use crate::read::literal::node::Node;

/// More lines than this between two rows, and they are not of one board.
const WIDEST_GAP: usize = 3;
/// Each named board has a row of so many cells within so many lines of its top.
const WIDE_ROW: usize = 12;
const LINES_TO_A_WIDE_ROW: usize = 16;
const LONGEST_LINE: usize = 4000;
/// A longer string in a list is no cell, and may be a whole puzzle.
const LONGEST_VALUE: usize = 2;
/// The comments and the frame above a board that we wrote.
const LINES_OF_A_PREAMBLE: usize = 4;

pub(crate) fn read_rows(page: &Page, start: usize) -> Option<Reading> {
    let source = as_commented(page, start).unwrap_or(page.source);
    let is_wide = |index| {
        let is_cell = |byte: &u8| byte.is_ascii_digit() || b".-*_\t,;".contains(byte);
        let text = page.text(index);
        text.len() >= WIDE_ROW
            && !text.contains('+')
            && text.bytes().filter(is_cell).count() >= WIDE_ROW
    };
    if source.board.is_none() && !(start..start + LINES_TO_A_WIDE_ROW).any(is_wide) {
        return None;
    }
    let first = Some(page.text(start)).filter(|text| text.len() <= LONGEST_LINE)?;
    Cut::all(first).into_iter().find_map(|cut| {
        let (rows, places) = gather(page, start, cut, source)?;
        let Some((found, taken)) = overlay::read(&rows, source) else {
            return unfinished(page, &rows, &places);
        };
        let place = |fault: Fault| {
            let line = page.lines[places[fault.cell.min(taken - 1)]].number;
            fault.on(line)
        };
        Some(Reading::of(found.map_err(place), page, start..places[taken - 1] + 1))
    })
}

/// While a pipe pauses, rows too wide for one grid wait for the rest of their board.
fn unfinished(page: &Page, rows: &Rows, places: &[usize]) -> Option<Reading> {
    let lines = places[0]..page.lines.len();
    let widest = rows.tokens.iter().map(Vec::len).max()?;
    let is_open = page.supply == Supply::Paused && places.last()? + WIDEST_GAP >= lines.end;
    let is_board = widest >= WIDE_ROW
        && widest > rows.tokens.len()
        && widest <= LONGEST_BOARD
        && !rows.has_blanks;
    (is_open && is_board)
        .then(|| Reading::of(Err(Fault::damaged("the board is unfinished")), page, lines))
}

/// What a `# board:` comment states, with any `# box:` comment beside it.
fn as_commented<'a>(page: &Page<'a>, start: usize) -> Option<Source<'a>> {
    let above = page.lines[page.free..start].iter().rev().take(LINES_OF_A_PREAMBLE);
    let board =
        above.into_iter().find_map(|line| line.text.strip_prefix("# board: ")?.parse().ok());
    let given = || page.source.given.or_else(|| boxes::header(page, start));
    board.map(|board| Source { board: Some(board), given: given(), ..Source::default() })
}

/// The lines from `start` that are all cells when they are cut in one way, and their places.
fn gather<'a>(
    page: &Page<'a>,
    start: usize,
    cut: Cut,
    source: Source,
) -> Option<(Rows<'a>, Vec<usize>)> {
    let size = source.size();
    let is_cell = |token: &&str| match Mark::parse(token, size) {
        Some(Mark::Candidates(_)) => source.board.is_some(),
        Some(mark) => {
            size > HIGHEST_DIGIT || mark.may_be_hole() || matches!(mark, Mark::Number(..=9))
        }
        None => false,
    };
    let tallest = if source.board.is_some() {
        LONGEST_BOARD
    } else {
        named(source).iter().map(|blank| blank.board().height()).max()?
    };
    let (mut rows, mut places) =
        (Rows { has_blanks: cut.has_blanks(), ..Rows::default() }, Vec::new());
    for index in start..page.lines.len() {
        let text = page.text(index);
        if index > places.last().unwrap_or(&start) + WIDEST_GAP + 1
            || places.len() == tallest
            || text == "#"
        {
            break;
        }
        if is_rule(text, page.text(start), cut) {
            continue;
        }
        let tokens = (text.len() <= LONGEST_LINE).then(|| cut.apply(text)).flatten();
        let Some(tokens) = tokens.filter(|tokens| tokens.iter().all(is_cell)) else { break };
        let is_whole_board = tokens.len() > LONGEST_BOARD;
        let shortest = if places.is_empty() { size } else { 1 };
        if tokens.len() < shortest || is_whole_board && !places.is_empty() {
            break;
        }
        // Numbers of several digits are set flush right.
        rows.indents.push(offset_in(text, tokens[0]) + tokens[0].len());
        rows.tokens.push(tokens);
        places.push(index);
        if is_whole_board {
            break;
        }
    }
    (places.first() == Some(&start)).then_some((rows, places))
}

/// Whether a line is blank or drawn, and not a row of holes like those of the `first` row.
fn is_rule(text: &str, first: &str, cut: Cut) -> bool {
    let is_row = match cut {
        Cut::Fields(delimiter) if delimiter != '|' => text.contains(delimiter),
        _ => text.contains(['.', '*', '_', '?']) || text.contains('-') && first.contains('-'),
    };
    is_bare(text) && (!is_row || text.contains('+'))
}

/// A character for each cell, or one for each value of each cell.
pub(crate) fn read_field(field: &str, source: Source) -> Option<Found> {
    let size = source.size();
    (field.len() > size * size && field.is_ascii()).then_some(())?;
    let read = |tokens: Vec<&str>| {
        overlay::read(&Rows { tokens: vec![tokens], ..Rows::default() }, source)
    };
    let found = read(field.matches(|_| true).collect()).or_else(|| {
        let marks = pencil_marks(field)?;
        read(marks.iter().map(String::as_str).collect())
    });
    found.map(|(found, _)| found)
}

/// Each cell's candidates, from nine characters for each.
fn pencil_marks(field: &str) -> Option<Vec<String>> {
    let candidates = |cell: &[u8]| {
        let is_in_place =
            cell.iter().zip(b'1'..).all(|(&byte, digit)| [digit, b'.'].contains(&byte));
        let digits = String::from_utf8_lossy(cell).replace('.', "");
        (cell.len() == HIGHEST_DIGIT && is_in_place && !digits.is_empty()).then_some(digits)
    };
    field.as_bytes().chunks(HIGHEST_DIGIT).map(candidates).collect()
}

/// A list of rows or of cells.
pub(crate) fn read_list(node: &Node, source: Source) -> Option<Found> {
    let items = node.items().filter(|items| items.len() > source.size())?;
    let is_short = |cell: &&Node| cell.text().is_none_or(|text| text.len() <= LONGEST_VALUE);
    let token = |cell: &Node| Some(cell).filter(is_short)?.token();
    let row = |row: &Node| row.items()?.iter().map(token).collect::<Option<Vec<_>>>();
    let texts = row(node).map(|all| vec![all]).or_else(|| items.iter().map(row).collect())?;
    let tokens = texts.iter().map(|row| row.iter().map(String::as_str).collect()).collect();
    let (found, taken) = overlay::read(&Rows { tokens, ..Rows::default() }, source)?;
    (taken == texts.len()).then_some(found)
}
