//! Tells an earlier run's results from the user's own puzzles, so that only results are replaced.

use std::{fs, path::Path};

use sudoku_lp::{Grid, ReadErrorKind, Reader};

struct Contents {
    grids: Vec<Grid>,
    /// Whether something in the file looks like a puzzle but cannot be read.
    has_damaged_grid: bool,
}

fn read(path: &Path) -> Contents {
    let mut reader = Reader::new(None);
    reader.feed(&fs::read(path).unwrap_or_default());
    reader.finish();
    let mut contents = Contents { grids: Vec::new(), has_damaged_grid: false };
    for found in reader.drain() {
        match found.map_err(|error| error.kind()) {
            Ok(entry) => contents.grids.push(entry.puzzle.clues().clone()),
            Err(ReadErrorKind::NoPuzzle | ReadErrorKind::Binary) => {}
            Err(_) => contents.has_damaged_grid = true,
        }
    }
    contents
}

/// Whether `grid` is of the same size as `clues`, and has each of them.
fn keeps(grid: &Grid, clues: &Grid) -> bool {
    let mut cells = grid.rows().flatten().zip(clues.rows().flatten());
    grid.rows().count() == clues.rows().count()
        && cells.all(|(value, clue)| *clue == 0 || value == clue)
}

/// Whether a file has only full grids, or each of the others' puzzles with some cells filled.
pub(super) fn holds_only_results<'a>(path: &Path, others: impl Iterator<Item = &'a Path>) -> bool {
    let Contents { mut grids, has_damaged_grid } = read(path);
    if has_damaged_grid && grids.is_empty() {
        return false;
    }
    let count = grids.len();
    grids.retain(|grid| grid.rows().flatten().any(|&value| value == 0));
    if grids.is_empty() {
        return true;
    }
    let puzzles = Vec::from_iter(others.flat_map(|other| read(other).grids));
    count >= puzzles.len() && each_continues_a_puzzle(&grids, &puzzles)
}

fn each_continues_a_puzzle(grids: &[Grid], puzzles: &[Grid]) -> bool {
    // Results are in the order of their puzzles, so each search starts where the last one ended.
    let mut start = 0;
    for grid in grids {
        let mut places = (start..puzzles.len()).chain(0..start);
        match places.find(|&place| keeps(grid, &puzzles[place])) {
            Some(place) => start = place,
            None => return false,
        }
    }
    true
}
