//! One line for each puzzle.

use super::prose;
use super::record::Record;
use crate::answer::{Answer, Question, Status};
use crate::puzzle::{Digits, Puzzle, Symbols};

pub(super) fn render(record: Record) -> String {
    let mut line = answer(record);
    // The number of clues is left out, so that the line reads back as a puzzle.
    if let Some(optimum) = record.stats.optimum
        && record.question != Question::Clues
    {
        // With no solution to give a value, the bound is all that is known.
        if let Some(value) = optimum.value {
            line += &format!(" {value}");
        } else if let Some(bound) = optimum.bound {
            line += &format!(" {bound}");
        }
    }
    line.push('\n');
    line
}

/// What was asked for, or the status if there is no such thing to give.
fn answer(record: Record) -> String {
    let status = record.answer.status(record.question);
    match (record.answer, record.puzzle) {
        (Answer::Puzzle, Some(puzzle)) => of_puzzle(puzzle),
        (Answer::Clues(fewest), _) if let Some(puzzle) = fewest.puzzle() => of_puzzle(puzzle),
        (Answer::Outcome(_), Some(puzzle))
            if record.question == Question::Solve && status == Status::Solved =>
        {
            puzzle.symbols.line(record.answer.solutions()[0])
        }
        (Answer::Count(count), _) if status != Status::GaveUp => {
            let or_more = if count.complete { "" } else { "+" };
            format!("{}{or_more}", count.found)
        }
        (Answer::Steps(steps), _) if let Some(difficulty) = steps.difficulty() => {
            difficulty.name().into()
        }
        (Answer::Hint(hint), Some(puzzle)) if let Some(digit) = hint.digit() => {
            prose::clue(digit.place, puzzle)
        }
        (Answer::Candidates(found), Some(puzzle)) if let Some(cells) = found.cells() => {
            of_marks(cells, puzzle)
        }
        _ => status.to_string(),
    }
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
