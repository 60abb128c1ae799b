//! What an answer shows on the grid, for any format that draws one.

use super::record::Record;
use crate::answer::{Answer, Question};
use crate::explain::{
    Ending, Explanation, Finding, Hint, HintKind, Part, Relaxation, Relaxed, Step,
};
use crate::puzzle::{Cell, Clue, Digits, Grid, Puzzle};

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
    /// The candidates that make a pattern, and those that it removes.
    pub pattern: Vec<Clue>,
    pub removed: Vec<Clue>,
}

impl Scene {
    pub fn of(record: Record, puzzle: &Puzzle) -> Self {
        match (record.answer, record.answer.solutions().as_slice()) {
            (_, [first, second]) if record.question == Question::Check => {
                Self { marked: first.differences(second).collect(), ..Self::plain(first) }
            }
            (_, [first, ..]) => Self::plain(first),
            (Answer::Explanation(found), _) => Self::of_explanation(found, puzzle),
            (Answer::Relaxation(Relaxation(Relaxed::Point(point))), _) => Self::plain(&point.whole),
            (Answer::Steps(steps), _) => {
                let last = steps.list.last().filter(|_| steps.ending == Ending::Limit);
                let changed =
                    last.into_iter().flat_map(|step| step.place.iter().chain(&step.remove));
                Self { marked: changed.map(|clue| clue.cell).collect(), ..Self::plain(&steps.grid) }
            }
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

    fn of_explanation(explanation: &Explanation, puzzle: &Puzzle) -> Self {
        let cells_of = |part: &Part| match *part {
            Part::Clue(Clue { cell, .. }) | Part::Candidates(cell) => vec![cell],
            Part::Rule(index) => puzzle.rulebook.rules[index].cells.clone(),
        };
        let mut scene = Self::plain(explanation.progress.as_ref().unwrap_or(&puzzle.clues));
        match &explanation.finding {
            Finding::None(found) => {
                // Those that leave one solution are the likely ones, where there are any.
                let has_likely = found.suspects.iter().any(|each| each.only_solution.is_some());
                let suspects = found
                    .suspects
                    .iter()
                    .filter(|each| each.only_solution.is_some() == has_likely)
                    .map(|suspect| &suspect.part);
                scene.marked = found.conflict.iter().flat_map(cells_of).collect();
                scene.wrong = suspects.chain(&found.remove).flat_map(cells_of).collect();
                scene.marks = Some(unseen(&scene.grid, puzzle));
            }
            Finding::Multiple(found) => {
                scene.marked = found.undecided();
                scene.marks = explanation.cut_short.is_none().then(|| found.possible.clone());
                scene.pattern.clone_from(&found.add);
            }
            Finding::Unique(redundant) => {
                scene.marked = redundant.iter().map(|clue| clue.cell).collect()
            }
            Finding::Unknown => {}
        }
        scene
    }

    fn of_hint(hint: &Hint) -> Self {
        let mut scene = Self::plain(&hint.grid);
        match &hint.kind {
            HintKind::Digit(digit) => {
                scene.target = Some(digit.place.cell);
                scene.marks.clone_from(&digit.marks);
                scene.pattern.extend(digit.marks.as_ref().map(|_| digit.place));
                digit.steps.iter().for_each(|step| scene.add_step(step));
            }
            HintKind::Mistakes(entries) => {
                scene.wrong = entries.iter().map(|entry| entry.cell).collect()
            }
            _ => {}
        }
        scene
    }

    fn add_step(&mut self, step: &Step) {
        self.marked.extend(step.cells.iter().map(|&(cell, _)| cell));
        self.pattern.extend(&step.candidates);
        self.removed.extend(&step.remove);
    }
}

/// For each cell, its candidates that no other cell of its row, column or region holds.
fn unseen(grid: &Grid, puzzle: &Puzzle) -> Vec<Digits> {
    let sees = |a, b| puzzle.rulebook.shared_house(a, b).is_some();
    let left_for = |cell| {
        let seen = grid.filled().filter(|clue| sees(cell, clue.cell)).map(|clue| clue.value);
        puzzle.candidates_of(cell) - seen.collect()
    };
    puzzle.board().cells().map(left_for).collect()
}
