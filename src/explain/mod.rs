//! Why a puzzle comes out as it does, how to go on with it, and the model behind it.
//!
//! | Question | Module |
//! | --- | --- |
//! | Why is there no solution, or several? | [`explanation`], by [`conflict`] or [`ambiguity`] |
//! | Which values does each cell have in some solution? | [`candidates`] |
//! | How would a player solve it, and how hard is that? | [`steps`] and [`grading`] |
//! | What is the next digit? | [`hint`] |
//! | What does the LP relaxation give? | [`relax`] |
//!
//! A *clue* belongs to the puzzle, and an *entry* is a value that a player has added. Most answers
//! are built from many small questions about changed copies of the puzzle, which go to [`oracle`].

mod ambiguity;
mod candidates;
mod conflict;
mod entries;
mod explanation;
mod grading;
mod hint;
mod minimise;
mod oracle;
mod relax;
mod steps;

pub(crate) use ambiguity::Ambiguity;
pub use candidates::Candidates;
pub(crate) use conflict::{Contradiction, Part};
pub use explanation::{Explanation, Verdict};
pub(crate) use explanation::{Finding, Redundant};
pub use hint::Hint;
pub(crate) use hint::{Digit, HintKind};
pub use relax::Relaxation;
pub(crate) use relax::{Point, Relaxed};
pub use steps::{Ending, Steps};
