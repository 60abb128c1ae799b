//! SudokuWiki's links, whose page says which variant their `bd` is.

use percent_encoding::percent_decode_str;

use super::link::{PUNCTUATION, page_and_query};
use crate::puzzle::{Cell, Digits, GridRule, Shape, patches};
use crate::read::cells::interpret::{Boxes, interpret_characters};
use crate::read::cells::partition::{add_cages, set_regions};
use crate::read::entry::{Entry, Found};
use crate::read::error::{Fault, quoted};

const SIZE: usize = 9;
const CELLS: usize = SIZE * SIZE;
/// A packed cell of a killer is its sum times this, plus its colour.
const COLOURS: u32 = 8;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    let (page, query) = page_and_query(text, "sudokuwiki.org/")?;
    let query = percent_decode_str(query).decode_utf8_lossy();
    let field = |name: &str| {
        // HTML writes `&amp;` between fields.
        let mut parts = query.split(['&', ';', '#']);
        let value = parts.find_map(|part| part.strip_prefix(name)?.strip_prefix('='))?;
        // A dot is a hole up to the last cell, and ends a sentence after it.
        value.get(..value.trim_end_matches(PUNCTUATION).len().max(CELLS)).or(Some(value))
    };
    let (page, board) = (page.split('.').next()?.to_ascii_lowercase(), field("bd")?);
    let jigmap = field("jigmap").or(field("shape").map(|_| ""));
    Some(puzzle(&page, board, jigmap, given))
}

/// `jigmap` is empty if the link only names one of the site's own layouts.
fn puzzle(page: &str, board: &str, jigmap: Option<&str>, given: Option<Shape>) -> Found {
    let mut entry = Boxes::usual(given, SIZE).blank(SIZE)?;
    if board.starts_with(|c: char| c.is_ascii_uppercase()) && board.get(1..3) == Some("9B") {
        return Err(Fault::unsupported(format!(
            "SudokuWiki's packed form {}",
            quoted(&board[..3])
        )));
    }
    match page {
        "killersudoku" if jigmap.is_none() => {}
        "killersudoku" | "jigsaw" => {
            let missing = || Fault::unsupported("a SudokuWiki jigsaw link with no `jigmap`");
            let regions = jigmap.filter(|map| map.len() == CELLS).ok_or_else(missing)?;
            set_regions(&mut entry.puzzle, regions.chars().map(Some))?;
        }
        "sudokux" => entry.puzzle.add_rule(GridRule::Diagonal),
        "sudoku" => {}
        _ if page.starts_with("print") && !page.contains(['x', 'j', 'k', 'w']) => {}
        _ => return Err(Fault::unsupported(format!("SudokuWiki's page {}", quoted(page)))),
    }
    let fill = if page == "killersudoku" { killer } else { clues };
    fill(&mut entry, board)?;
    Ok(entry)
}

/// A number for each cell, of two characters in the given base.
fn pairs(text: &str, base: u32) -> Result<Vec<u32>, Fault> {
    let number = |pair: &[u8]| u32::from_str_radix(str::from_utf8(pair).ok()?, base).ok();
    let numbers: Option<Vec<_>> = text.as_bytes().chunks(2).map(number).collect();
    let cause = "this link does not have two characters for each of 81 cells; copy it again, whole";
    numbers.filter(|_| text.len() == 2 * CELLS).ok_or_else(|| Fault::damaged(cause))
}

/// Plain digits, or for each cell a mask with bit 0 for a clue and bit d for the digit d.
fn clues(entry: &mut Entry, board: &str) -> Result<(), Fault> {
    if board.len() != 2 * CELLS {
        let plain = interpret_characters(board, Boxes::given(Some(entry.puzzle.shape())))?;
        entry.puzzle.clues = plain.puzzle.clues;
        return Ok(());
    }
    for (cell, mask) in Cell::all(SIZE).zip(pairs(board, 32)?) {
        let (value, is_clue) = (Digits(mask >> 1).only(), mask & 1 == 1);
        if is_clue && value.is_none() {
            let cause = format!("the clue at {cell} is not one digit; copy the link again");
            return Err(Fault::damaged(cause));
        }
        entry.put(cell, value.unwrap_or(0), is_clue);
    }
    Ok(())
}

/// A cage is a patch of one colour.
fn killer(entry: &mut Entry, board: &str) -> Result<(), Fault> {
    let (first, second) = board.split_once(',').unwrap_or((board, ""));
    let (colours, sums): (Vec<u32>, Vec<u32>) = if first.len() == CELLS {
        (first.bytes().map(u32::from).collect(), pairs(second, 10)?)
    } else {
        pairs(first, 32)?.into_iter().map(|packed| (packed % COLOURS, packed / COLOURS)).unzip()
    };
    let cages = patches(SIZE, |a, b| colours[a.index(SIZE)] == colours[b.index(SIZE)]);
    add_cages(&mut entry.puzzle, cages, &sums)
}
