//! The `grid` and `compact` formats, for people.

use super::frame::{Look, draw};
use super::record::Record;
use super::scene::Scene;
use super::{cage_letters, line, prose, rule_lines, rules};
use crate::answer::{Answer, Question, Status};
use crate::explain::{Hint, Point, Relaxation, Relaxed};
use crate::puzzle::{Alphabet, Cell, Clue, Digits, Grid, Puzzle};

pub(super) fn render(record: Record, look: Look) -> String {
    let mut text = match record.puzzle {
        Some(puzzle) => Writer { puzzle, look }.answer(record),
        None => String::new(),
    };
    if let Answer::Clues(fewest) = record.answer {
        text.extend(fewest.proposal().map(|found| format!("# {}\n", prose::clue_count(found))));
    } else if let Some(optimum) = record.stats.optimum {
        text += &format!("# objective: {optimum}\n");
    }
    text
}

/// A puzzle with a player's entries, which are in brackets.
pub(super) fn with_entries(puzzle: &Puzzle, filled: &Grid, look: Look) -> String {
    Writer { puzzle, look }.grid(filled, &Vec::from_iter(puzzle.clues.differences(filled)))
}

/// Candidates are written side by side, which takes one digit for each.
pub(super) fn holds_candidates(puzzle: &Puzzle) -> bool {
    let has_each_a_value = puzzle.board().cells().all(|cell| !puzzle.allowed(cell).is_empty());
    puzzle.size() <= 9 && puzzle.symbols.alphabet == Alphabet::Numbers && has_each_a_value
}

/// Writes the grids of one puzzle.
struct Writer<'a> {
    puzzle: &'a Puzzle,
    look: Look,
}

impl Writer<'_> {
    /// An answer with no grid to show is written as the `line` format writes it.
    fn answer(&self, record: Record) -> String {
        let puzzle = self.puzzle;
        let gave_up = record.answer.status(record.question) == Status::GaveUp;
        match record.answer {
            Answer::Puzzle => self.entry_lines(record.entries) + &self.unsolved(),
            Answer::Clues(fewest) if fewest.puzzle().is_some() => self.unsolved(),
            Answer::Outcome(_) => self.outcome(record),
            Answer::Explanation(found) if !gave_up => {
                let scene = Scene::of(record, puzzle);
                self.grid(&scene.grid, &scene.marked) + &prose::explanation(found, puzzle)
            }
            Answer::Relaxation(Relaxation(Relaxed::Point(point))) => self.point(point),
            Answer::Relaxation(Relaxation(Relaxed::Infeasible)) => {
                "The relaxation has no point at all, so no solution has these values.\n".into()
            }
            Answer::Steps(steps) => {
                let grid = self.grid(&steps.grid, &Scene::of(record, puzzle).marked);
                prose::step_list(&steps.list) + &grid + &prose::ending(steps)
            }
            Answer::Hint(hint) if !gave_up => self.hint(hint, &Scene::of(record, puzzle)),
            Answer::Candidates(found) if let Some(cells) = found.cells() => {
                self.pencil_marks(cells, &[])
            }
            _ => line::render(record),
        }
    }

    /// A player's entries as comments that read back, with a line for each row that has any.
    fn entry_lines(&self, entries: &[Clue]) -> String {
        let mut sorted = entries.to_vec();
        sorted.sort_unstable();
        let mut lines = String::new();
        for row in sorted.chunk_by(|one, other| one.cell.y == other.cell.y) {
            let named = Vec::from_iter(row.iter().map(|&entry| prose::clue(entry, self.puzzle)));
            lines += &format!("# entries: {}\n", named.join(" "));
        }
        lines
    }

    /// The puzzle itself, in the form that keeps the most of it.
    fn unsolved(&self) -> String {
        let puzzle = self.puzzle;
        if let Some(cages) = cage_letters::render(puzzle) {
            return self.values(&puzzle.clues, &[]) + &cages;
        }
        let Some(lines) = rule_lines::render(puzzle) else { return self.clues_or_marks() };
        // The comment above the grid lists only what the lines below it do not state.
        let mut rest = puzzle.clone();
        let stated = rules::with_cells(&puzzle.rulebook);
        rest.rulebook.rules.retain(|rule| !stated.contains(&rule));
        Writer { puzzle: &rest, look: self.look }.clues_or_marks() + &lines
    }

    fn clues_or_marks(&self) -> String {
        let puzzle = self.puzzle;
        if puzzle.candidates.is_some() && holds_candidates(puzzle) {
            let marks: Vec<_> = puzzle.board().cells().map(|cell| puzzle.allowed(cell)).collect();
            return self.pencil_marks(&marks, &[]);
        }
        self.grid(&puzzle.clues, &[])
    }

    fn outcome(&self, record: Record) -> String {
        let solutions = record.answer.solutions();
        if record.question == Question::Solve {
            return solutions.first().map(|first| self.grid(first, &[])).unwrap_or_default();
        }
        let [first, second] = solutions[..] else { return line::render(record) };
        let differences: Vec<Cell> = first.differences(second).collect();
        let (first, second) = (self.grid(first, &differences), self.grid(second, &differences));
        format!("{}\n{first}\n{second}", Status::Multiple)
    }

    fn point(&self, point: &Point) -> String {
        let cells = self.puzzle.board().cells();
        let split: Vec<Cell> =
            cells.filter(|&cell| point.whole.filled_value(cell).is_none()).collect();
        self.grid(&point.whole, &split) + &prose::point(point, &split, self.puzzle)
    }

    /// Candidates are shown only if the hint removes some.
    fn hint(&self, hint: &Hint, scene: &Scene) -> String {
        let marked = [&scene.marked[..], &scene.wrong, scene.target.as_slice()].concat();
        let board = match &scene.marks {
            Some(marks) if !scene.removed.is_empty() => self.pencil_marks(marks, &marked),
            _ => self.grid(&scene.grid, &marked),
        };
        board + &prose::step_list(hint.steps()) + &prose::advice(hint, self.puzzle)
    }

    fn grid(&self, grid: &Grid, marked: &[Cell]) -> String {
        self.comments() + &self.values(grid, marked)
    }

    fn values(&self, grid: &Grid, marked: &[Cell]) -> String {
        draw(self.puzzle, self.look, marked, |cell| self.puzzle.symbols.text(grid.value(cell)))
    }

    /// `marks` has each cell's candidates, in reading order.
    fn pencil_marks(&self, marks: &[Digits], marked: &[Cell]) -> String {
        let puzzle = self.puzzle;
        let grid = draw(puzzle, self.look, marked, |cell| {
            let candidates = marks[puzzle.board().index(cell)];
            candidates.iter().map(|value| puzzle.symbols.character(value)).collect()
        });
        self.comments() + &grid
    }

    /// The lines above a grid, for what its frame does not show.
    fn comments(&self) -> String {
        let mut comments = String::new();
        let board = self.puzzle.board_kind();
        if let Some(kind) = &board {
            comments += &format!("# board: {kind}\n");
        }
        let rules = rules::summary(&self.puzzle.rulebook);
        if !rules.is_empty() {
            comments += &format!("# rules: {rules}\n");
        }
        let shape = self.puzzle.shape();
        let are_boxes_lines = shape.box_rows() == 1 || shape.box_columns() == 1;
        let is_unusual_board = board.is_some() && shape.size() != 9;
        if are_boxes_lines || is_unusual_board {
            comments += &format!("# box: {shape}\n");
        }
        comments
    }
}
