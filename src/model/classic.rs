//! The textbook model. `x(cell, value)` is 1 when the cell holds the value, and 0 otherwise.
//!
//! For 9×9 that is 729 variables and 4 × 81 rows, and one more row for each clue. There is no
//! objective: any point that satisfies the rows is a solution.

use super::{Model, Row, Sense, Subject, Unit};
use crate::puzzle::{Cell, Grid, Rulebook};

pub(super) fn add_rules(model: &mut Model, book: &Rulebook) {
    // Each cell holds one value: the sum of x(cell, value) over the values is 1.
    for cell in book.board.cells() {
        model.add_choice(book.size(), Subject::Cell(cell));
    }

    // Each row and each column holds each value once.
    for (house, cells) in book.lines() {
        each_value_once(model, cells, Subject::House(house));
    }

    // So does each box.
    for (house, cells) in book.boxes() {
        each_value_once(model, cells, Subject::House(house));
    }
}

/// For each value, the sum of x(cell, value) over the cells is 1.
pub(super) fn each_value_once(model: &mut Model, cells: Vec<Cell>, subject: Subject) {
    let first_row = model.rows.len();
    for value in 1..=model.size as u8 {
        let places = cells.iter().map(|&cell| model.x(cell, value));
        model.rows.push(Row::exactly_one(places, subject).about(value));
    }
    model.units.push(Unit { cells, first_row });
}

/// Each clue stays: x(cell, value) = 1.
pub(super) fn clue_rows(model: &Model, clues: &Grid) -> impl Iterator<Item = Row> {
    clues
        .filled()
        .map(|clue| Row::exactly_one([model.x(clue.cell, clue.value)], Subject::Clue(clue.cell)))
}

/// Rules out one solution and no other: its 81 variables sum to at most 80.
pub(crate) fn cut(model: &Model, solution: &Grid) -> Row {
    let chosen = solution.filled().map(|clue| model.x(clue.cell, clue.value));
    Row::count(chosen, Sense::AtMost, model.board.cell_count() as i64 - 1, Subject::Cut)
}
