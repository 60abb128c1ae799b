//! What can be asked about a puzzle, and what can come back.

use std::fmt;

use crate::clues::{Chosen, FEWEST_IN_A_CLASSIC, FewestClues};
use crate::explain::{
    Candidates, Ending, Explanation, Finding, Hint, HintKind, Relaxation, Relaxed, Steps, Verdict,
};
use crate::limits::GaveUp;
use crate::puzzle::{Grid, Puzzle, listed};
use crate::solve::{Count, Outcome, Uniqueness};

/// Why there is no solution, when no clue and no rule can be blamed.
pub(crate) const NO_GRID_FITS: &str =
    "no grid at all fits these regions, so one of them must be redrawn";

/// What was asked. Each has its own keys in JSON and columns in CSV.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The puzzle itself.
    Show,
    /// A solution.
    Solve,
    /// Whether there is exactly one solution.
    Check,
    /// How many solutions there are.
    Count,
    /// Why there are none or several.
    Explain,
    /// A point of the LP relaxation.
    Relax,
    /// The deductions that solve it.
    Steps,
    /// The next digit, for a player.
    Hint,
    /// Each cell's values over all solutions.
    Candidates,
    /// A puzzle with as few clues as can be found.
    Clues,
}

impl Question {
    /// Whether its answer is printed as a puzzle, which reads back.
    pub fn gives_puzzle(self) -> bool {
        matches!(self, Self::Show | Self::Clues)
    }
}

/// What came of a [`Question`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer {
    /// Nothing but the puzzle.
    Puzzle,
    /// For `Solve` and `Check`.
    Outcome(Outcome),
    /// For `Count`.
    Count(Count),
    /// For `Explain`.
    Explanation(Explanation),
    /// For `Relax`.
    Relaxation(Relaxation),
    /// For `Steps`.
    Steps(Steps),
    /// The puzzle could not be read, for this cause.
    Error(String),
    /// For `Hint`.
    Hint(Hint),
    /// For `Candidates`.
    Candidates(Candidates),
    /// For `Clues`.
    Clues(FewestClues),
}

/// The verdict on a solution that stands beside a puzzle in the input. It prints in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Given {
    /// It solves the puzzle.
    Right,
    /// It breaks a clue or a rule, or is no full grid.
    Wrong,
}

impl fmt::Display for Given {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
        })
    }
}

/// An [`Answer`] in one word, which is how it prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// It was read, and no more was asked.
    Read,
    /// It has a solution.
    Solved,
    /// It has exactly one solution.
    Unique,
    /// It has more than one.
    Multiple,
    /// The relaxation's point is a solution.
    Integral,
    /// The relaxation's point is not a solution.
    Fractional,
    /// The steps stop short of a solution.
    Unfinished,
    /// It is proved that there is no solution.
    None,
    /// A time limit or a solver failure.
    GaveUp,
    /// It could not be read.
    Error,
    /// Here is a cell to fill.
    Hint,
    /// A player's entry is wrong.
    Mistake,
    /// A player's grid is full and right.
    Complete,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Read => "read",
            Self::Solved => "solved",
            Self::Unique => "unique",
            Self::Multiple => "multiple",
            Self::Integral => "integral",
            Self::Fractional => "fractional",
            Self::Unfinished => "unfinished",
            Self::None => "none",
            Self::GaveUp => "gave-up",
            Self::Error => "error",
            Self::Hint => "hint",
            Self::Mistake => "mistake",
            Self::Complete => "complete",
        })
    }
}

impl Answer {
    /// The answer in one word.
    pub fn status(&self, question: Question) -> Status {
        match self {
            Self::Outcome(Outcome::Solved(..)) if question != Question::Check => Status::Solved,
            Self::Puzzle => Status::Read,
            Self::Error(_) => Status::Error,
            Self::Outcome(outcome) => match outcome {
                Outcome::Solved(_, Uniqueness::Unique) => Status::Unique,
                Outcome::Solved(_, Uniqueness::Another(_)) => Status::Multiple,
                Outcome::Solved(_, Uniqueness::NotAsked) => Status::Solved,
                Outcome::Impossible(_) => Status::None,
                _ => Status::GaveUp,
            },
            Self::Count(count) => match (count.found, count.complete) {
                _ if count.gave_up.is_some() => Status::GaveUp,
                (0, _) => Status::None,
                (1, true) => Status::Unique,
                (1, false) => Status::Solved,
                _ => Status::Multiple,
            },
            Self::Explanation(explanation) => match explanation.verdict() {
                Verdict::NoSolution => Status::None,
                Verdict::Multiple => Status::Multiple,
                Verdict::Unique => Status::Unique,
                Verdict::Unknown => Status::GaveUp,
            },
            Self::Relaxation(Relaxation(relaxed)) => match relaxed {
                Relaxed::Point(point) if point.is_solution => Status::Integral,
                Relaxed::Point(_) => Status::Fractional,
                Relaxed::Infeasible => Status::None,
                Relaxed::GaveUp(_) => Status::GaveUp,
            },
            Self::Steps(steps) => match steps.ending {
                Ending::Solved => Status::Solved,
                Ending::Limit | Ending::Stuck => Status::Unfinished,
                Ending::Contradiction(_) => Status::None,
                Ending::Multiple => Status::Multiple,
                Ending::GaveUp(_) => Status::GaveUp,
            },
            Self::Hint(hint) => match hint.kind {
                HintKind::Digit(_) => Status::Hint,
                HintKind::Mistakes(_) => Status::Mistake,
                HintKind::Complete => Status::Complete,
                HintKind::NothingForced => Status::Multiple,
                HintKind::Impossible => Status::None,
                HintKind::GaveUp(_) => Status::GaveUp,
            },
            Self::Clues(FewestClues(chosen)) => match chosen {
                Chosen::Puzzle(_) => Status::Solved,
                Chosen::NoSolution | Chosen::NoChoice => Status::None,
                Chosen::GaveUp(_) => Status::GaveUp,
            },
            Self::Candidates(Candidates { values: Err(_), .. }) => Status::GaveUp,
            Self::Candidates(Candidates { values: Ok(cells), .. }) => {
                match cells.iter().map(|cell| cell.len()).max() {
                    Some(1) => Status::Unique,
                    Some(2..) => Status::Multiple,
                    _ => Status::None,
                }
            }
        }
    }

    /// Why there is no solution or no full answer, where that is so.
    pub fn message(&self) -> Option<String> {
        let gave_up = |reason: &GaveUp| format!("gave up: {reason}");
        Some(match self {
            Self::Error(cause) => cause.clone(),
            Self::Outcome(Outcome::Impossible(Some(clash))) => format!("no solution: {clash}"),
            Self::Outcome(Outcome::Impossible(None)) => "no solution".into(),
            Self::Outcome(Outcome::Solved(_, Uniqueness::Unknown(reason))) => {
                format!("it has a solution, but whether that is unique is unknown: {reason}")
            }
            Self::Outcome(Outcome::GaveUp(reason))
            | Self::Relaxation(Relaxation(Relaxed::GaveUp(reason))) => gave_up(reason),
            Self::Steps(Steps { ending: Ending::GaveUp(reason), .. }) => gave_up(reason),
            Self::Count(Count { found, gave_up: Some(reason), .. }) => {
                format!("gave up after {found} solutions: {reason}")
            }
            Self::Explanation(Explanation {
                finding: Finding::Unknown,
                cut_short: Some(reason),
                ..
            }) => gave_up(reason),
            Self::Explanation(Explanation { cut_short: Some(reason), .. }) => {
                format!("this is only the best found so far: {reason}")
            }
            Self::Explanation(Explanation { finding: Finding::None(found), .. })
                if found.conflict.is_empty() =>
            {
                format!("no solution: {NO_GRID_FITS}")
            }
            Self::Hint(Hint { kind: HintKind::GaveUp(reason), .. })
            | Self::Candidates(Candidates { values: Err(reason), .. }) => gave_up(reason),
            Self::Hint(Hint { kind: HintKind::Mistakes(entries), .. }) => {
                format!("a mistake in {}", listed(entries.iter().map(|entry| entry.cell), "and"))
            }
            Self::Hint(_) | Self::Candidates(_) if self.status(Question::Check) == Status::None => {
                "no solution".into()
            }
            Self::Clues(FewestClues(chosen)) => match chosen {
                Chosen::Puzzle(proposal) if proposal.rests_on_theorem => format!(
                    "the bound is the theorem of McGuire, Tugemann and Civario (2014) that a classic 9×9 needs {FEWEST_IN_A_CLASSIC} clues"
                ),
                Chosen::Puzzle(_) => return None,
                Chosen::NoSolution => "no solution".into(),
                Chosen::NoChoice => {
                    "no clues that keep to the symmetry, the pattern and the difficulty leave just one solution; ask for less".into()
                }
                Chosen::GaveUp(reason) => gave_up(reason),
            },
            _ => return None,
        })
    }

    /// The solutions that it holds: none, one or two.
    pub(crate) fn solutions(&self) -> Vec<&Grid> {
        match self {
            Self::Outcome(Outcome::Solved(first, Uniqueness::Another(second))) => {
                vec![first, second]
            }
            Self::Outcome(Outcome::Solved(only, _)) => vec![only],
            Self::Clues(fewest) => Vec::from_iter(fewest.solution()),
            _ => Vec::new(),
        }
    }

    /// The puzzle that it has made, which is printed in place of the one that was read.
    pub(crate) fn new_puzzle(&self) -> Option<&Puzzle> {
        if let Self::Clues(fewest) = self { fewest.puzzle() } else { None }
    }

    pub(crate) fn is_unique(&self) -> Option<bool> {
        if let Self::Hint(hint) = self {
            return hint.is_unique;
        }
        match self.status(Question::Check) {
            Status::Unique => Some(true),
            Status::Multiple => Some(false),
            _ => None,
        }
    }
}
