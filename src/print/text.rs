//! The `grid` and `compact` formats, for people.

use super::frame::{Look, draw};
use super::record::Record;
use super::scene::Scene;
use super::{cage_letters, line, prose, rules};
use crate::answer::{Answer, Question, Status};
use crate::explain::{Relaxation, Relaxed};
use crate::puzzle::{Alphabet, Cell, Digits, Grid, Puzzle};

pub(super) fn render(record: Record, look: Look) -> String {
    let optimum = record.stats.optimum.map(|optimum| format!("# objective: {optimum}\n"));
    answer(record, look) + &optimum.unwrap_or_default()
}

fn answer(record: Record, look: Look) -> String {
    let Some(puzzle) = record.puzzle else { return String::new() };
    let grid = |grid: &Grid, marked: &[Cell]| {
        preamble(puzzle) + &draw(puzzle, look, marked, |cell| puzzle.symbols.text(grid.value(cell)))
    };
    let pencil_marks = |marks: &dyn Fn(Cell) -> Digits, marked: &[Cell]| {
        let text = |cell| marks(cell).iter().map(|value| puzzle.symbols.character(value)).collect();
        preamble(puzzle) + &draw(puzzle, look, marked, text)
    };
    match (record.answer, record.answer.solutions().as_slice()) {
        (Answer::Puzzle, _) if puzzle.candidates.is_some() && holds_candidates(puzzle) => {
            pencil_marks(&|cell| puzzle.allowed(cell), &[])
        }
        (Answer::Puzzle, _) if let Some(cages) = cage_letters::render(puzzle) => {
            draw(puzzle, look, &[], |cell| puzzle.symbols.text(puzzle.clues.value(cell))) + &cages
        }
        (Answer::Puzzle, _) => grid(&puzzle.clues, &[]),
        (Answer::Outcome(_), solutions) if record.question == Question::Solve => {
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
            if record.answer.status(record.question) != Status::GaveUp =>
        {
            let scene = Scene::of(record, puzzle);
            grid(&scene.grid, &scene.marked) + &prose::explanation(found, puzzle)
        }
        (Answer::Relaxation(Relaxation(Relaxed::Point(point))), _) => {
            let split = Vec::from_iter(
                puzzle.board().cells().filter(|&cell| point.whole.get(cell).is_none()),
            );
            grid(&point.whole, &split) + &prose::point(point, &split, puzzle)
        }
        (Answer::Relaxation(Relaxation(Relaxed::Infeasible)), _) => {
            "The relaxation has no point at all, so no solution has these values.\n".into()
        }
        (Answer::Steps(steps), _) => {
            let marked = Scene::of(record, puzzle).marked;
            prose::step_list(&steps.list) + &grid(&steps.grid, &marked) + &prose::ending(steps)
        }
        (Answer::Hint(hint), _) if record.answer.status(record.question) != Status::GaveUp => {
            let scene = Scene::of(record, puzzle);
            let marked = [&scene.marked[..], &scene.wrong, scene.target.as_slice()].concat();
            let board = match scene.marks.filter(|_| !scene.removed.is_empty()) {
                Some(marks) => pencil_marks(&|cell| marks[puzzle.board().index(cell)], &marked),
                None => grid(&scene.grid, &marked),
            };
            board + &prose::step_list(hint.steps()) + &prose::advice(hint, puzzle)
        }
        (Answer::Candidates(found), _) if let Some(cells) = found.cells() => {
            pencil_marks(&|cell| cells[puzzle.board().index(cell)], &[])
        }
        _ => line::render(record),
    }
}

/// Candidates are written side by side, which takes one digit for each.
pub(super) fn holds_candidates(puzzle: &Puzzle) -> bool {
    let has_each_a_value = puzzle.board().cells().all(|cell| !puzzle.allowed(cell).is_empty());
    puzzle.size() <= 9 && puzzle.symbols.alphabet == Alphabet::Numbers && has_each_a_value
}

/// Comments for what the frame does not show.
fn preamble(puzzle: &Puzzle) -> String {
    let (shape, rules) = (puzzle.shape(), rules::summary(&puzzle.rulebook));
    let board = puzzle.board_kind();
    let mut comments = String::from_iter(board.map(|kind| format!("# board: {kind}\n")));
    if !rules.is_empty() {
        comments += &format!("# rules: {rules}\n");
    }
    if shape.box_rows().min(shape.box_columns()) == 1 || board.is_some() && shape.size() != 9 {
        comments += &format!("# box: {shape}\n");
    }
    comments
}
