//! Why no puzzle was made.

use crate::limits::GaveUp;

/// Why no puzzle was made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// It is proved that no grid obeys the rules.
    #[error("no grid of this size obeys these rules; drop a rule or choose another size")]
    Impossible,
    /// No grid was found in the search allowed.
    #[error(
        "no grid was found that obeys these rules, and there may be none; drop a rule or choose another size"
    )]
    NoGridFound,
    /// Every attempt came out at another difficulty.
    #[error(
        "no puzzle of this difficulty came of many attempts, and there may be none; choose an easier one, fewer clues or a larger size"
    )]
    DifficultyNotReached,
    /// The time limit ran out.
    #[error("the time limit ran out")]
    TimeLimit,
    /// The caller used its [`Cancel`](crate::Cancel).
    #[error("it was cancelled")]
    Cancelled,
    /// The rules make a model that is past the limit on size.
    #[error("the model is too large; use fewer or shorter rules")]
    TooLarge,
    /// The grids overlap, and a rule or the variant is for one grid.
    #[error("a rule or a variant that is for one grid cannot be used on overlapping grids")]
    NeedsOneGrid,
    /// No attempt came to a puzzle that needs the technique, and nothing harder.
    #[error(
        "no puzzle that needs just this technique came of many attempts, and there may be none; choose another, or another seed"
    )]
    TechniqueNotReached,
    /// No attempt came to a puzzle with so few clues, or with its clues on the pattern.
    #[error(
        "no puzzle with these clues came of a long search, and there may be none; allow more clues, ask for less, or set a time limit to search for longer"
    )]
    CluesNotReached,
    /// It is proved that so few clues always leave several solutions.
    #[error("so few clues always leave several solutions (a classic 9×9 needs 17); allow more")]
    TooFewClues,
    /// Every puzzle that was found had been made already.
    #[error("every further puzzle that was found repeats an earlier one; ask for fewer")]
    OnlyRepeats,
    /// The pattern does not fit the board.
    #[error("the pattern is not the size of the grid; give `x` or `.` for each cell")]
    PatternSize,
}

/// Why there is no puzzle, when building a model or searching it gave up.
pub(super) fn stopped(reason: GaveUp) -> GenerateError {
    match reason {
        GaveUp::Cancelled => GenerateError::Cancelled,
        GaveUp::TooLarge(_) => GenerateError::TooLarge,
        GaveUp::Refused(_) => GenerateError::NeedsOneGrid,
        _ => GenerateError::TimeLimit,
    }
}
