//! The words under a board: the rules, the objective and the verdict.

use crate::answer::{Answer, Question};
use crate::explain::{Explanation, Point, Relaxation, Relaxed};
use crate::print::record::Record;
use crate::print::{line, prose};
use crate::puzzle::Puzzle;

/// The most characters on a line, unless one word is longer.
const LONGEST_LINE: usize = 66;

/// The lines that state a puzzle's rules.
pub(super) fn rules(puzzle: &Puzzle) -> Vec<String> {
    let book = &puzzle.rulebook;
    wrapped(&[book.sentences(), book.notes()].concat().join(" "))
}

/// The lines that say what came of the question.
pub(super) fn outcome(record: Record) -> Vec<String> {
    // A new puzzle is drawn to be played, and a player has no use for its bound.
    let mut lines = Vec::new();
    if record.answer.new_puzzle().is_some() {
        return lines;
    }
    if let Some(optimum) = record.stats.optimum {
        lines.extend(wrapped(&format!("Objective: {optimum}.")));
    }
    lines.extend(verdict(record).lines().flat_map(wrapped));
    lines
}

fn wrapped(paragraph: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < LONGEST_LINE => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// One paragraph on each line.
fn verdict(record: Record) -> String {
    let Record { question, answer, .. } = record;
    match (answer, record.puzzle) {
        (Answer::Puzzle, _) => String::new(),
        (Answer::Explanation(found), Some(puzzle)) => explanation(found, puzzle),
        (Answer::Relaxation(Relaxation(Relaxed::Point(point))), _) => point_verdict(point),
        (Answer::Steps(steps), _) => prose::ending(steps),
        (Answer::Hint(hint), Some(puzzle)) => {
            prose::step_list(hint.steps()) + &prose::advice(hint, puzzle)
        }
        (Answer::Candidates(_), _) => {
            answer.message().unwrap_or_else(|| answer.status(question).to_string())
        }
        _ if question == Question::Solve && answer.is_unique() == Some(false) => {
            "One of several solutions.".into()
        }
        _ if question == Question::Solve => answer.message().unwrap_or_default(),
        _ => answer.message().unwrap_or_else(|| line::render(record)),
    }
}

fn explanation(found: &Explanation, puzzle: &Puzzle) -> String {
    let mut text = prose::explanation(found, puzzle);
    if !found.remove().is_empty() {
        text += "Red: the likeliest to be wrong. Orange: the rest of the conflict.";
    }
    text
}

/// Each sentence starts a line.
fn point_verdict(point: &Point) -> String {
    let split_cells = point.whole.values().iter().filter(|&&value| value == 0).count();
    prose::point_verdict(point, split_cells).replace(". ", ".\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_starts_a_line_only_if_it_does_not_fit() {
        let start = "a".repeat(LONGEST_LINE - 2);
        assert_eq!(wrapped(&format!("{start} b")), [format!("{start} b")]);
        assert_eq!(wrapped(&format!("{start} bc")), [start.as_str(), "bc"]);
        assert!(wrapped("").is_empty());
    }
}
