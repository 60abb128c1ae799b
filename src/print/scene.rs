//! What an answer shows on the grid, for any format that draws one.

use super::record::Record;
use crate::answer::{Answer, Question};
use crate::explain::{
    Contradiction, Digit, Ending, Explanation, Finding, Hint, HintKind, Part, Relaxation, Relaxed,
    Steps,
};
use crate::puzzle::{Cell, Clue, Digits, Grid, Puzzle};
use crate::steps::Step;

/// A grid, with the cells and the candidates that an answer points out on it.
#[derive(Clone, Debug)]
pub(super) struct Scene {
    pub grid: Grid,
    /// The candidates to show in empty cells, in reading order.
    pub marks: Option<Vec<Digits>>,
    /// The cells that the answer is about.
    pub marked: Vec<Cell>,
    /// The cells to change: suspects and mistakes.
    pub wrong: Vec<Cell>,
    /// The cell to fill.
    pub target: Option<Cell>,
    /// The candidates that make a pattern.
    pub pattern: Vec<Clue>,
    /// The candidates that the pattern removes.
    pub removed: Vec<Clue>,
}

impl Scene {
    pub fn of(record: Record, puzzle: &Puzzle) -> Self {
        match (record.answer, record.answer.solutions().as_slice()) {
            (Answer::Clues(_), _) => Self::plain(&puzzle.clues),
            (_, [first, second]) if record.question == Question::Check => {
                Self { marked: first.differences(second).collect(), ..Self::plain(first) }
            }
            (_, [first, ..]) => Self::plain(first),
            (Answer::Explanation(found), _) => Self::of_explanation(found, puzzle),
            (Answer::Relaxation(Relaxation(Relaxed::Point(point))), _) => Self::plain(&point.whole),
            (Answer::Steps(steps), _) => Self::of_steps(steps),
            (Answer::Hint(hint), _) => Self::of_hint(hint),
            (Answer::Candidates(found), _) if let Some(cells) = found.cells() => {
                Self { marks: Some(cells.to_vec()), ..Self::plain(&puzzle.clues) }
            }
            _ => Self::plain(&puzzle.clues),
        }
    }

    fn plain(grid: &Grid) -> Self {
        Self {
            grid: grid.clone(),
            marks: None,
            marked: Vec::new(),
            wrong: Vec::new(),
            target: None,
            pattern: Vec::new(),
            removed: Vec::new(),
        }
    }

    /// If the steps stopped at their limit, the cells that the last one changed are marked.
    fn of_steps(steps: &Steps) -> Self {
        let mut scene = Self::plain(&steps.grid);
        if steps.ending == Ending::Limit
            && let Some(last) = steps.list.last()
        {
            scene.marked = last.place.iter().chain(&last.remove).map(|clue| clue.cell).collect();
        }
        scene
    }

    fn of_explanation(explanation: &Explanation, puzzle: &Puzzle) -> Self {
        let mut scene = Self::plain(explanation.progress.as_ref().unwrap_or(&puzzle.clues));
        match &explanation.finding {
            Finding::None(found) => {
                scene.marked = cells_of(&found.conflict, puzzle);
                scene.wrong = cells_of(&likeliest_wrong(found), puzzle);
                scene.marks = Some(unseen(&scene.grid, puzzle));
            }
            Finding::Multiple(found) => {
                scene.marked = found.undecided();
                // A search that was cut short may have missed some of a cell's values.
                if explanation.cut_short.is_none() {
                    scene.marks = Some(found.possible.clone());
                }
                scene.pattern.clone_from(&found.add);
            }
            Finding::Unique(redundant) => {
                scene.marked = redundant.clues.iter().map(|clue| clue.cell).collect()
            }
            Finding::Unknown => {}
        }
        scene
    }

    fn of_hint(hint: &Hint) -> Self {
        let mut scene = Self::plain(&hint.grid);
        match &hint.kind {
            HintKind::Digit(Digit { look: Some(look), .. }) => match look.cells[..] {
                [only] => scene.target = Some(only),
                _ => scene.marked.clone_from(&look.cells),
            },
            HintKind::Digit(digit) => {
                scene.target = Some(digit.place.cell);
                scene.marks.clone_from(&digit.marks);
                if digit.marks.is_some() {
                    scene.pattern.push(digit.place);
                }
                for step in &digit.steps {
                    scene.add_step(step);
                }
            }
            HintKind::Mistakes(entries) => {
                scene.wrong = entries.iter().map(|entry| entry.cell).collect()
            }
            HintKind::Complete
            | HintKind::NothingForced
            | HintKind::Impossible
            | HintKind::GaveUp(_) => {}
        }
        scene
    }

    fn add_step(&mut self, step: &Step) {
        self.marked.extend(step.cells.iter().map(|&(cell, _)| cell));
        self.pattern.extend(&step.candidates);
        self.removed.extend(&step.remove);
    }
}

/// The suspects, and the parts that a repair removes. If removing some suspects leaves exactly one
/// solution, the other suspects are left out.
fn likeliest_wrong(found: &Contradiction) -> Vec<Part> {
    let has_likely = found.suspects.iter().any(|suspect| suspect.only_solution.is_some());
    let mut parts = Vec::new();
    for suspect in &found.suspects {
        if suspect.only_solution.is_some() || !has_likely {
            parts.push(suspect.part);
        }
    }
    parts.extend(&found.remove);
    parts
}

fn cells_of(parts: &[Part], puzzle: &Puzzle) -> Vec<Cell> {
    let mut cells = Vec::new();
    for part in parts {
        match *part {
            Part::Clue(clue) => cells.push(clue.cell),
            Part::Candidates(cell) => cells.push(cell),
            Part::Rule(index) => cells.extend(&puzzle.rulebook.rules[index].cells),
        }
    }
    cells
}

/// For each cell, its candidates that no other cell of its row, column or region holds.
fn unseen(grid: &Grid, puzzle: &Puzzle) -> Vec<Digits> {
    let mut marks = Vec::new();
    for cell in puzzle.board().cells() {
        let seen =
            grid.filled().filter(|clue| puzzle.rulebook.shared_house(cell, clue.cell).is_some());
        let seen_values: Digits = seen.map(|clue| clue.value).collect();
        marks.push(puzzle.candidates_of(cell) - seen_values);
    }
    marks
}
