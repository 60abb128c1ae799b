//! One line for each puzzle.

use super::prose;
use super::record::Record;
use crate::answer::{Answer, Question, Status};
use crate::puzzle::{Digits, Puzzle, Symbols};

pub(super) fn render(record: Record) -> String {
    let status = record.answer.status(record.question);
    let mut line = match (record.answer, record.puzzle) {
        (Answer::Puzzle, Some(puzzle)) => of_puzzle(puzzle),
        (Answer::Outcome(_), Some(puzzle))
            if record.question == Question::Solve && status == Status::Solved =>
        {
            puzzle.symbols.line(record.answer.solutions()[0])
        }
        (Answer::Count(count), _) if status != Status::GaveUp => {
            format!("{}{}", count.found, if count.complete { "" } else { "+" })
        }
        (Answer::Steps(steps), _) => steps
            .difficulty()
            .map_or_else(|| status.to_string(), |difficulty| difficulty.name().into()),
        (Answer::Hint(hint), Some(puzzle)) if let Some(digit) = hint.digit() => {
            prose::clue(digit.place, puzzle)
        }
        (Answer::Candidates(found), Some(puzzle)) if let Some(cells) = found.cells() => {
            of_marks(cells, puzzle)
        }
        _ => status.to_string(),
    };
    if let Some(optimum) = record.stats.optimum {
        let value = optimum.value.map(|value| value.to_string());
        line.extend(
            value.or(optimum.bound.map(|bound| bound.to_string())).map(|each| format!(" {each}")),
        );
    }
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
    let marks = Vec::from_iter(puzzle.board().cells().map(|cell| puzzle.allowed(cell)));
    of_marks(&marks, puzzle)
}

/// For each cell, a character for each value: itself, or `.` if the cell cannot hold it.
pub(super) fn of_marks(marks: &[Digits], puzzle: &Puzzle) -> String {
    let symbols = if holds_candidates(puzzle) { Symbols::default() } else { puzzle.symbols };
    let mut line = String::new();
    for cell in marks {
        for value in Digits::all(puzzle.size()).iter() {
            line.push(symbols.character(if cell.contains(value) { value } else { 0 }));
        }
    }
    line
}
