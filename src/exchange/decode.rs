//! Another solver's answer to an exported model, back to a grid.

use std::collections::BTreeMap;

use super::{assignment::SatAnswer, names};
use crate::puzzle::{Clue, Grid, Puzzle, Shape, Violation};

/// How far from 0 or 1 a solver may leave a binary.
const TOLERANCE: f64 = 1e-4;

/// Why a solver's answer holds no solution.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The solver says that the model has no solution.
    #[error("the solver reports that the model is infeasible")]
    Infeasible,
    /// It is not a solution file, or not one for this model.
    #[error("{0}; give the solution file that a solver wrote for a model from `export`")]
    Unreadable(String),
    /// A variable is neither 0 nor 1.
    #[error(
        "the answer is fractional: {0}; solve the model with its variables as integers, and to the end"
    )]
    Fractional(String),
    /// A cell has no value.
    #[error("the answer is partial: {0}; let the solver finish, and save its whole solution")]
    Partial(String),
    /// The grid breaks a rule or a clue.
    #[error(
        "the answer is wrong: {0}; check that it is for this puzzle, and name the puzzle if it is a variant or has several grids"
    )]
    Wrong(String),
}

/// Reads the solution file of CBC, GLPK, HiGHS, SCIP, lp_solve or CPLEX, a list of names and
/// values, or a SAT solver's answer to an exported CNF.
///
/// `puzzle_for` is given the usual shape for a grid as large as the answer's, and returns the
/// puzzle to check it against: [`Puzzle::empty`] checks only the classic rules.
pub fn decode(
    text: &str,
    puzzle_for: impl FnOnce(Shape) -> Puzzle,
) -> Result<(Puzzle, Grid), DecodeError> {
    let usual =
        |size| Shape::for_size(size).map_err(|error| DecodeError::Unreadable(error.to_string()));
    let (chosen, puzzle) = match SatAnswer::read(text) {
        Some(SatAnswer::Unsatisfiable) => return Err(DecodeError::Infeasible),
        Some(SatAnswer::Satisfiable(assignment)) => {
            let puzzle = puzzle_for(usual(assignment.size())?);
            (assignment.clues(&puzzle), puzzle)
        }
        None => {
            let chosen = chosen_variables(text)?;
            let highest = chosen.iter().map(|clue| clue.value.into());
            let reach = chosen.iter().map(|clue| clue.cell.row().max(clue.cell.column()));
            // Only overlapping grids have more cells than a square of their highest value.
            let size = highest.fold(*Shape::SIZES.start(), usize::max);
            let size = if chosen.len() > size * size { size } else { reach.fold(size, usize::max) };
            (chosen, puzzle_for(usual(size)?))
        }
    };
    let (board, size) = (puzzle.board(), puzzle.size());
    if chosen.is_empty() {
        return Err(DecodeError::Partial("no variable is 1".into()));
    }
    let reach = |clue: &Clue| clue.cell.row().max(clue.cell.column()).max(clue.value.into());
    let is_off = |clue: &&Clue| !board.has(clue.cell) || usize::from(clue.value) > size;
    if let Some(off) = chosen.iter().filter(is_off).max_by_key(|clue| reach(clue)) {
        return Err(DecodeError::Wrong(match board.is_one_grid() {
            true => format!("it is for a grid of {0}x{0}, not {size}x{size}", reach(off)),
            false => format!("{} is not on this board", names::of_clue(*off)),
        }));
    }
    let mut grid = Grid::blank(board);
    for clue in chosen {
        if let Some(other) = grid.filled_value(clue.cell) {
            return Err(DecodeError::Wrong(format!(
                "{} holds both {other} and {}",
                clue.cell, clue.value
            )));
        }
        grid.set(clue.cell, clue.value);
    }
    let empty: Vec<_> = board.cells().filter(|&cell| grid.filled_value(cell).is_none()).collect();
    if let Some(first) = empty.first() {
        return Err(DecodeError::Partial(format!(
            "it fills {} of {} cells, and {first} is the first without a value",
            board.cell_count() - empty.len(),
            board.cell_count()
        )));
    }
    puzzle.verify(&grid).map_err(|fault: Violation| DecodeError::Wrong(fault.to_string()))?;
    Ok((puzzle, grid))
}

/// Whether a solver's status says that there is no solution. The word alone does not: HiGHS also
/// has it for a point that it has not finished, and SCIP in its statistics.
fn is_infeasible(text: &str) -> bool {
    const OPENINGS: [&str; 11] = [
        "status",
        "model status",
        "scip status",
        "solution status:",
        "solutionstatusstring",
        "result -",
        "mip -",
        "this problem is",
        "problem is",
        "model is",
        "infeasible model",
    ];
    let lines =
        text.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ").to_lowercase());
    // CBC's status is its first line, and that of HiGHS stands under a heading.
    let mut is_status_due = true;
    for line in lines.filter(|line| !line.is_empty()) {
        let is_status = is_status_due && !line.starts_with('#')
            || OPENINGS.iter().any(|opening| line.starts_with(opening));
        let says_so = line.contains("infeasible") || line.contains("integer empty");
        let is_unfinished =
            ["stopped", "intermediate", "limit"].iter().any(|word| line.contains(word));
        if is_status && says_so && !is_unfinished {
            return true;
        }
        is_status_due = line == "model status";
    }
    false
}

/// Whether this is what `glpsol -w` writes. Its solution line, such as `s mip 354 729 o 0`, names
/// the kind of solution: integer, basic or interior-point.
fn is_glpk_raw(text: &str) -> bool {
    const OPENINGS: [&str; 3] = ["s mip ", "s bas ", "s ipt "];
    text.lines().any(|line| OPENINGS.iter().any(|opening| line.starts_with(opening)))
}

/// The number on a line that is the value of the variable at `place` among its words.
fn value_on(words: &[&str], place: usize) -> Option<f64> {
    /// HiGHS's table has the name last, after the index, the two bounds and the value.
    const PRIMAL_COLUMN: usize = 3;
    let numbers =
        |words: &[&str]| Vec::from_iter(words.iter().filter_map(|word| word.parse::<f64>().ok()));
    // CPLEX names the attribute, and has an index before it.
    let start = words.iter().position(|&word| word == "value").unwrap_or(place);
    numbers(&words[start..])
        .first()
        .copied()
        .or_else(|| numbers(&words[..place]).get(PRIMAL_COLUMN).copied())
}

fn chosen_variables(text: &str) -> Result<Vec<Clue>, DecodeError> {
    /// After one of these, the same names come again with other numbers.
    const LATER_SECTIONS: [&str; 5] = ["dual", "basis", "limits", "sensitivity", "/variables"];
    if is_infeasible(text) {
        return Err(DecodeError::Infeasible);
    }
    let mut values = BTreeMap::new();
    for (line, number) in text.lines().zip(1..) {
        let lower = line.to_lowercase();
        let is_separator = |c: char| c.is_whitespace() || "=,;:<>\"'\u{feff}".contains(c);
        let words = Vec::from_iter(lower.split(is_separator).filter(|word| !word.is_empty()));
        let mut variables =
            words.iter().enumerate().filter_map(|(place, word)| Some((place, names::parse(word)?)));
        let Some((place, clue)) = variables.next() else {
            if !values.is_empty() && words.iter().any(|word| LATER_SECTIONS.contains(word)) {
                break;
            }
            continue;
        };
        let unreadable = |cause: &str| {
            DecodeError::Unreadable(format!("line {number}: {} {cause}", words[place]))
        };
        let value = value_on(&words, place).ok_or_else(|| unreadable("has no value"))?;
        if variables.next().is_some() || *values.entry(clue).or_insert(value) != value {
            return Err(unreadable("has no single value"));
        }
    }
    let is_whole = |value: f64| value.abs().min((value - 1.0).abs()) <= TOLERANCE;
    if let Some((clue, value)) = values.iter().find(|&(_, &value)| !is_whole(value)) {
        return Err(DecodeError::Fractional(format!("{} is {value}", names::of_clue(*clue))));
    }
    if values.is_empty() && is_glpk_raw(text) {
        let cause = "`glpsol -w` writes no names of variables, so run glpsol with `-o` instead";
        return Err(DecodeError::Unreadable(cause.into()));
    }
    if values.is_empty() {
        return Err(DecodeError::Unreadable("no variable such as x_1_2_5 is in it".into()));
    }
    Ok(values.into_iter().filter(|&(_, value)| value > 0.5).map(|(clue, _)| clue).collect())
}
