//! The next digit for a player who is stuck, once what they have is known to be right.

use super::entries::Entries;
use super::oracle::{Oracle, values_in};
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{CellValue, Clue, Digits, Game, Grid, Puzzle};
use crate::solve::{Goal, Solver};
use crate::steps::{Crossings, Look, Step, Walk};

/// The next digit, or what stands in its way. A [`Printer`](crate::Printer) shows it, and
/// [`Answer::status`](crate::Answer::status) says which it is.
///
/// ```
/// use sudoku_lp::{Backend, Puzzle, Solver};
///
/// let puzzle: Puzzle = "124334214312213.".parse().unwrap();
/// let hint = Solver::new(Backend::Search).hint(&puzzle, None, false);
/// assert_eq!(hint.place().unwrap().to_string(), "r4c4=4");
/// ```
#[derive(Clone, Debug)]
pub struct Hint {
    pub(crate) kind: HintKind,
    /// The clues and the entries.
    pub(crate) grid: Grid,
    pub(crate) is_unique: Option<bool>,
}

#[derive(Clone, Debug)]
pub(crate) enum HintKind {
    Digit(Digit),
    Mistakes(Vec<Clue>),
    Complete,
    /// No empty cell has the same value in all solutions.
    NothingForced,
    Impossible,
    GaveUp(GaveUp),
}

#[derive(Clone, Debug)]
pub(crate) struct Digit {
    /// The cell and its value. A nudge keeps the value back, and has 0.
    pub place: Clue,
    /// The hardest pattern on the way to it, or `None` if it was taken from the solution.
    pub pattern: Option<String>,
    pub steps: Vec<Step>,
    /// Each cell's candidates before the first step. A nudge has none.
    pub marks: Option<Vec<Digits>>,
    /// In a nudge, where the pattern is.
    pub look: Option<Look>,
}

impl Hint {
    /// The cell to fill, and its value, which is 0 in a nudge.
    pub fn place(&self) -> Option<CellValue> {
        self.digit().map(|digit| CellValue::of(digit.place))
    }

    /// Only the steps that this digit needs; the last places it. A nudge has none.
    pub fn steps(&self) -> &[Step] {
        self.digit().map_or(&[], |digit| &digit.steps)
    }

    /// The hardest pattern on the way to the digit, which is `chain` if it has no name. `None` if
    /// no technique gave a digit.
    pub fn pattern(&self) -> Option<&str> {
        self.digit()?.pattern.as_deref()
    }

    /// The entries that are wrong. A cell whose pencil marks lack its value is among them, with 0.
    pub fn mistakes(&self) -> Vec<CellValue> {
        match &self.kind {
            HintKind::Mistakes(entries) => CellValue::list(entries),
            _ => Vec::new(),
        }
    }

    pub(crate) fn digit(&self) -> Option<&Digit> {
        if let HintKind::Digit(digit) = &self.kind { Some(digit) } else { None }
    }
}

impl Solver {
    /// Checks a player's entries, and if they are right gives the next digit by the easiest route.
    ///
    /// `progress` has the clues and the entries. A `nudge` names the pattern and where it is, and
    /// keeps the digit and the steps back.
    pub fn hint(&mut self, puzzle: &Puzzle, progress: Option<&Grid>, nudge: bool) -> Hint {
        self.hint_in(puzzle, progress.cloned().map(Game::without_marks).as_ref(), nudge)
    }

    /// As [`hint`](Self::hint), with the player's pencil marks too.
    pub(crate) fn hint_in(&mut self, puzzle: &Puzzle, game: Option<&Game>, nudge: bool) -> Hint {
        let mut hint = self
            .timed(|solver, deadline| solver.find_hint(puzzle, game, deadline))
            .unwrap_or_else(|reason| Hint {
                kind: HintKind::GaveUp(reason),
                grid: puzzle.clues.clone(),
                is_unique: None,
            });
        if nudge && let HintKind::Digit(digit) = &mut hint.kind {
            digit.place.value = 0;
            digit.look = Step::where_to_look(&digit.steps);
            digit.steps.clear();
            digit.marks = None;
        }
        hint
    }

    fn find_hint(
        &mut self,
        puzzle: &Puzzle,
        game: Option<&Game>,
        deadline: &Deadline,
    ) -> Result<Hint, GaveUp> {
        let entries = Entries::of_game(puzzle, game)?;
        let solutions = self.solutions(puzzle, 2, Goal::Bulk, deadline)?;
        let mistakes = entries.mistakes(&solutions, deadline)?;
        let filled = entries.filled();
        let kind = if solutions.is_empty() {
            HintKind::Impossible
        } else if !mistakes.is_empty() {
            HintKind::Mistakes(mistakes)
        } else if filled.clues.is_full() {
            filled.verify(&filled.clues).map_err(GaveUp::rejected)?;
            HintKind::Complete
        } else {
            self.next_digit(&filled, &solutions, deadline)?
                .map_or(HintKind::NothingForced, HintKind::Digit)
        };
        if let (HintKind::Digit(Digit { place, .. }), [only]) = (&kind, &solutions[..])
            && only.value(place.cell) != place.value
        {
            return Err(GaveUp::SolverFailed("its steps and its solution disagree".into()));
        }
        let is_unique = (!solutions.is_empty()).then_some(solutions.len() == 1);
        Ok(Hint { kind, grid: filled.clues, is_unique })
    }

    /// The first digit that the techniques place or, if they place none, one from the solutions.
    /// `filled` has the clues and the entries, and `solutions` are those of the clues alone.
    fn next_digit(
        &mut self,
        filled: &Puzzle,
        solutions: &[Grid],
        deadline: &Deadline,
    ) -> Result<Option<Digit>, GaveUp> {
        let compiled = self.compile(filled, deadline)?;
        let crossings = Crossings::new(&compiled);
        let mut walk = Walk::new(filled, &compiled, &crossings);
        let marks = walk.marks();
        while walk.advance(deadline) {
            if let Some(&place) = walk.steps().next_back().and_then(|step| step.place.first()) {
                let steps = walk.route_to_last();
                return Ok(Some(Digit {
                    place,
                    pattern: Step::hardest(&steps),
                    steps,
                    marks: Some(marks),
                    look: None,
                }));
            }
        }
        deadline.check()?;
        let forced = forced_values(filled, solutions, deadline)?;
        // The cell with the fewest candidates gives the least away.
        let place =
            forced.into_iter().min_by_key(|clue| marks[filled.board().index(clue.cell)].len());
        Ok(place.map(|place| Digit {
            place,
            pattern: None,
            steps: Vec::new(),
            marks: Some(marks),
            look: None,
        }))
    }
}

/// The empty cells that have the same value in every solution of `filled`, with those values.
fn forced_values(
    filled: &Puzzle,
    solutions: &[Grid],
    deadline: &Deadline,
) -> Result<Vec<Clue>, GaveUp> {
    let possible = if solutions.len() == 1 {
        values_in(solutions, filled)
    } else {
        // These solutions of the clues need not fit the entries, so the search starts afresh.
        let mut possible = values_in(&[], filled);
        Oracle::new(deadline).find_possible(filled, &mut possible)?;
        possible
    };
    let mut forced = Vec::new();
    for (cell, values) in filled.board().cells().zip(possible) {
        if filled.clues.filled_value(cell).is_none()
            && let Some(value) = values.only()
        {
            forced.push(Clue { cell, value });
        }
    }
    Ok(forced)
}
