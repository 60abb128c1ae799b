//! The `grid` and `compact` formats, for people.

use super::frame::{Look, draw};
use super::{Answer, Question, Report, Status, line, prose, rules};
use crate::explain::{Relaxation, Relaxed};
use crate::puzzle::{Alphabet, Cell, Grid, Puzzle};

pub(super) fn render(report: Report, look: Look) -> String {
    let Some(puzzle) = report.puzzle else { return String::new() };
    let grid = |grid: &Grid, marked: &[Cell]| {
        preamble(puzzle) + &draw(puzzle, look, marked, |cell| puzzle.symbols.text(grid.value(cell)))
    };
    match (report.answer, report.answer.solutions().as_slice()) {
        (Answer::Puzzle, _) if puzzle.candidates.is_some() && holds_candidates(puzzle) => {
            let candidates = |cell| {
                puzzle.allowed(cell).iter().map(|value| puzzle.symbols.character(value)).collect()
            };
            preamble(puzzle) + &draw(puzzle, look, &[], candidates)
        }
        (Answer::Puzzle, _) => grid(&puzzle.clues, &[]),
        (Answer::Outcome(_), solutions) if report.question == Question::Solve => {
            solutions.first().map_or(String::new(), |first| grid(first, &[]))
        }
        (_, [first, second]) => {
            let differences = Vec::from_iter(first.differences(second));
            format!(
                "{}\n{}\n{}",
                Status::Multiple,
                grid(first, &differences),
                grid(second, &differences)
            )
        }
        (Answer::Explanation(found), _)
            if report.answer.status(report.question) != Status::GaveUp =>
        {
            grid(&puzzle.clues, &prose::marked(found, puzzle)) + &prose::explanation(found, puzzle)
        }
        (Answer::Relaxation(Relaxation(Relaxed::Point(point))), _) => {
            let split = Vec::from_iter(
                Cell::all(puzzle.size()).filter(|&cell| point.whole.get(cell).is_none()),
            );
            grid(&point.whole, &split) + &prose::point(point, &split, puzzle)
        }
        (Answer::Relaxation(Relaxation(Relaxed::Infeasible)), _) => {
            "The relaxation has no point at all, so the puzzle has no solution.\n".into()
        }
        (Answer::Steps(steps), _) => {
            let marked = prose::last_step_cells(steps);
            prose::step_list(steps) + &grid(&steps.grid, &marked) + &prose::ending(steps)
        }
        _ => line::render(report),
    }
}

/// Candidates are written side by side, which takes one digit for each.
pub(super) fn holds_candidates(puzzle: &Puzzle) -> bool {
    let has_each_a_value = Cell::all(puzzle.size()).all(|cell| !puzzle.allowed(cell).is_empty());
    puzzle.size() <= 9 && puzzle.symbols.alphabet == Alphabet::Numbers && has_each_a_value
}

/// Comments for what the frame does not show.
fn preamble(puzzle: &Puzzle) -> String {
    let (shape, mut comments) = (puzzle.shape(), String::new());
    if !puzzle.rulebook.is_classic() {
        comments = format!("# rules: {}\n", rules::summary(&puzzle.rulebook));
    }
    if shape.box_rows().min(shape.box_columns()) == 1 {
        comments += &format!("# box: {shape}\n");
    }
    comments
}
