//! A puzzle's verdict, with its cause and its fix.

use super::ambiguity::Ambiguity;
use super::conflict::{Contradiction, Part};
use super::entries::Entries;
use super::oracle::Oracle;
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{CellValue, Clue, Grid, Puzzle};
use crate::solve::{Goal, Solver};

/// Why a puzzle has no solution or several, and the fix. A [`Printer`](crate::Printer) shows it,
/// and [`verdict`](Self::verdict) says which it is.
///
/// Each list is empty unless it goes with the verdict, and has only clues and entries: the
/// printer names the variant rules that take part.
///
/// ```
/// use sudoku_lp::{Backend, Puzzle, Solver, Verdict};
///
/// let puzzle: Puzzle = "12343412.1.3.3.1".parse().unwrap();
/// let explanation = Solver::new(Backend::Search).explain(&puzzle);
/// assert_eq!(explanation.verdict(), Verdict::Multiple);
/// assert_eq!(explanation.add().len(), 1);
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(crate) finding: Finding,
    pub(crate) cut_short: Option<GaveUp>,
    /// The clues and a player's entries, if there are any entries.
    pub(crate) progress: Option<Grid>,
}

/// How many solutions an [`Explanation`] found a puzzle to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It is proved that there is none, or none that has a player's entries.
    NoSolution,
    /// There is exactly one.
    Unique,
    /// There is more than one.
    Multiple,
    /// The solver gave up before it knew. [`Explanation::cut_short`] says why.
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    None(Contradiction),
    Multiple(Ambiguity),
    Unique(Redundant),
    Unknown,
}

/// What could each go from a unique puzzle, one at a time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Redundant {
    pub clues: Vec<Clue>,
    pub rules: Vec<Part>,
}

impl Explanation {
    /// What is being explained. A known verdict is proved even if the rest was
    /// [cut short](Self::cut_short).
    pub fn verdict(&self) -> Verdict {
        match self.finding {
            Finding::None(_) => Verdict::NoSolution,
            Finding::Unique(_) => Verdict::Unique,
            Finding::Multiple(_) => Verdict::Multiple,
            Finding::Unknown => Verdict::Unknown,
        }
    }

    /// With no solution: values that cannot hold together.
    pub fn conflict(&self) -> Vec<CellValue> {
        self.parts(|found| found.conflict.clone())
    }

    /// With no solution: the values of which removing any one is enough, the likeliest first.
    pub fn suspects(&self) -> Vec<CellValue> {
        self.parts(|found| found.suspects.iter().map(|suspect| suspect.part).collect())
    }

    /// With no solution: values whose removal leaves one.
    pub fn remove(&self) -> Vec<CellValue> {
        self.parts(|found| found.remove.clone())
    }

    /// With several solutions: clues that leave exactly one.
    pub fn add(&self) -> Vec<CellValue> {
        if let Finding::Multiple(found) = &self.finding {
            CellValue::list(&found.add)
        } else {
            Vec::new()
        }
    }

    /// With one solution: the clues that could each go.
    pub fn redundant(&self) -> Vec<CellValue> {
        if let Finding::Unique(found) = &self.finding {
            CellValue::list(&found.clues)
        } else {
            Vec::new()
        }
    }

    /// Why this is only the best found so far, if it is.
    pub fn cut_short(&self) -> Option<&GaveUp> {
        self.cut_short.as_ref()
    }

    /// The clues and entries among some of a contradiction's parts.
    fn parts(&self, pick: impl Fn(&Contradiction) -> Vec<Part>) -> Vec<CellValue> {
        let Finding::None(found) = &self.finding else { return Vec::new() };
        pick(found).into_iter().filter_map(Part::clue).map(CellValue::of).collect()
    }

    fn new(finding: Finding, ending: Result<(), GaveUp>) -> Self {
        Self { finding, cut_short: ending.err(), progress: None }
    }
}

impl Solver {
    /// Explains a puzzle's verdict. At the time limit it gives the best that it has.
    ///
    /// The backend gives the verdict, and the fewest clues to remove when one is not enough. The
    /// hundreds of small questions in between go to search, and to SAT where search is stuck.
    pub fn explain(&mut self, puzzle: &Puzzle) -> Explanation {
        self.explain_entries(puzzle, &puzzle.clues)
    }

    /// As [`explain`](Self::explain), for a grid with the clues and a player's entries. If the
    /// clues have a solution and the grid has none, it suspects only entries. Otherwise it
    /// explains the clues.
    pub fn explain_entries(&mut self, puzzle: &Puzzle, progress: &Grid) -> Explanation {
        let explanation = self.timed(|solver, deadline| {
            let entries = Entries::new(puzzle, Some(progress))?;
            let solutions = solver.solutions(puzzle, 2, Goal::Verdict, deadline)?;
            let mistakes = entries.mistakes(&solutions, deadline)?;
            let explanation = if mistakes.is_empty() {
                solver.explain_clues(puzzle, &solutions, deadline)
            } else {
                let mut found =
                    Contradiction::of_entries(&entries, &mistakes, solutions.len() == 1);
                let ending = found.trace_entries(puzzle, &entries, &mut Oracle::new(deadline));
                Explanation::new(Finding::None(found), ending)
            };
            let shows_entries = !entries.list.is_empty() && !solutions.is_empty();
            Ok(Explanation { progress: shows_entries.then(|| entries.grid()), ..explanation })
        });
        explanation.unwrap_or_else(|reason| Explanation::new(Finding::Unknown, Err(reason)))
    }

    fn explain_clues(
        &mut self,
        puzzle: &Puzzle,
        solutions: &[Grid],
        deadline: &Deadline,
    ) -> Explanation {
        let oracle = &mut Oracle::new(deadline);
        match solutions {
            [] => {
                let mut found = Contradiction::new(puzzle);
                let ending = found.trace(puzzle, oracle, self);
                Explanation::new(Finding::None(found), ending)
            }
            [only] => {
                let mut redundant = Redundant::default();
                let ending = find_redundant(puzzle, only, oracle, &mut redundant);
                Explanation::new(Finding::Unique(redundant), ending)
            }
            _ => {
                let mut found = Ambiguity::new(puzzle, solutions);
                let ending = found.resolve(puzzle, oracle);
                Explanation::new(Finding::Multiple(found), ending)
            }
        }
    }
}

/// Adds to `redundant` each clue and each rule without which `solution` is still the only one. After
/// an error it has those found so far.
fn find_redundant(
    puzzle: &Puzzle,
    solution: &Grid,
    oracle: &mut Oracle,
    redundant: &mut Redundant,
) -> Result<(), GaveUp> {
    for clue in puzzle.clues.filled() {
        if oracle.solution_without(puzzle, clue)?.is_none() {
            redundant.clues.push(clue);
        }
    }
    for place in 0..puzzle.rulebook.rules.len() {
        // It is taken out and not waived, because a negative rule applies where a dot has gone.
        let mut without = puzzle.clone();
        without.rulebook.rules.remove(place);
        if oracle.solutions(&without, 2)? == [solution.clone()] {
            redundant.rules.push(Part::Rule(place));
        }
    }
    Ok(())
}
