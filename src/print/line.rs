//! One line for each puzzle.

use super::{Answer, Question, Report, Status};
use crate::puzzle::{Cell, Puzzle};

pub(super) fn render(report: Report) -> String {
    let status = report.answer.status(report.question);
    let mut line = match (report.answer, report.puzzle) {
        (Answer::Puzzle, Some(puzzle)) => of_puzzle(puzzle),
        (Answer::Outcome(_), Some(puzzle))
            if report.question == Question::Solve && status == Status::Solved =>
        {
            puzzle.symbols.line(report.answer.solutions()[0])
        }
        (Answer::Count(count), _) if status != Status::GaveUp => {
            format!("{}{}", count.found, if count.complete { "" } else { "+" })
        }
        (Answer::Steps(steps), _) => steps
            .difficulty
            .map_or_else(|| status.to_string(), |difficulty| difficulty.name().into()),
        _ => status.to_string(),
    };
    line.push('\n');
    line
}

/// Nine characters for each cell are a convention only for 9×9.
pub(super) fn holds_candidates(puzzle: &Puzzle) -> bool {
    puzzle.size() == 9
}

pub(super) fn of_puzzle(puzzle: &Puzzle) -> String {
    if puzzle.candidates.is_none() || !holds_candidates(puzzle) {
        return puzzle.symbols.line(&puzzle.clues);
    }
    let cell = |cell| {
        (1..=9).map(move |value| {
            if puzzle.allowed(cell).contains(value) { char::from(b'0' + value) } else { '.' }
        })
    };
    Cell::all(9).flat_map(cell).collect()
}
