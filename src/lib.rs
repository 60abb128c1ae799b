//! Sudoku and its variants as mixed-integer linear programs.
//!
//! ```
//! use sudoku_lp::{Puzzle, Solver};
//!
//! let puzzle = Puzzle::from_rows([[1, 0, 0, 0], [0, 0, 2, 0], [0, 3, 0, 0], [0, 0, 0, 4]])?;
//! let outcome = Solver::default().solve(&puzzle);
//! assert_eq!(outcome.solution().and_then(|grid| grid.get(1, 2)), Some(2));
//! # Ok::<(), sudoku_lp::BuildError>(())
//! ```
//!
//! A [`PuzzleBuilder`] adds cages, lines and other rules. To work on text as the command does, ask
//! with a [`Request`]:
//!
//! ```
//! use sudoku_lp::{Answer, Outcome, Question, Request, Uniqueness};
//!
//! let mut request = Request::new(Question::Solve);
//! request.presolve = false;
//! let reports = request.ask("1 . . .\n. . 2 .\n. 3 . .\n. . . 4");
//! match &reports[0].answer {
//!     Answer::Outcome(Outcome::Solved(grid, Uniqueness::Unique)) => {
//!         assert_eq!(grid.to_string(), "1243342143122134");
//!     }
//!     other => panic!("not a proper puzzle: {other:?}"),
//! }
//! ```
//!
//! A [`Request`] takes text in any layout and gives [`Report`]s, and a [`Series`] makes new puzzles.
//! They are built of parts that can be used alone: a [`Reader`] turns bytes into [`Puzzle`]s, a
//! [`Solver`] answers questions about them, and a [`Printer`] writes the answers out.
//!
//! With `default-features = false` the crate builds without those of the command.

mod advice;
mod answer;
mod ask;
mod clues;
mod exchange;
mod explain;
mod generate;
mod limits;
mod log;
mod model;
mod print;
mod puzzle;
mod read;
#[cfg(test)]
mod rule_tests;
mod solve;
mod steps;
#[cfg(feature = "vision")]
mod vision;

pub use advice::Advice;
pub use answer::{Answer, Given, Question, Status};
pub use ask::{
    FormatError, Recipe, RecipeError, Report, Request, RequestError, Series, SeriesError, Session,
    Solutions,
};
pub use clues::{ClueOptions, CluePattern, CluePatternError, FewestClues, Symmetry, Watch};
pub use exchange::{DecodeError, ModelFormat, decode};
pub use explain::{Candidates, Ending, Explanation, Hint, Relaxation, Steps, Verdict};
pub use generate::{GenerateError, Generator, Variant};
pub use limits::{Cancel, GaveUp};
pub use print::{Format, Paper, PerPage, Picture, Printed, Printer, Sheet};
pub use puzzle::{
    BoardError, BoardKind, BuildError, BuildErrorKind, CellValue, ExpressionError, Fingerprint,
    Grid, GridRule, Objective, Puzzle, PuzzleBuilder, Requirement, Shape, ShapeError, Violation,
};
pub use read::{Entry, Progress, ReadError, ReadErrorKind, Reader};
pub use solve::{
    Backend, Count, Decider, Formulation, ModelSize, Optimum, Outcome, Solver, Stats, Uniqueness,
    serve_if_worker,
};
pub use steps::{Difficulty, Rating, Step, TechniqueName};
