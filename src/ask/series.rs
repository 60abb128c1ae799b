//! New puzzles, each confirmed as unique.

use std::collections::HashSet;

use super::{report::Report, request::Request, session::Session};
use crate::answer::{Answer, Status};
use crate::clues::{CluePattern, CluePatternError, Places, Symmetry};
use crate::generate::{GenerateError, Generator, Variant};
use crate::puzzle::{Board, BoardError, ExpressionError, Fingerprint, Puzzle, Shape};
use crate::steps::{Difficulty, TechniqueName};

const SIZES: [usize; 7] = [4, 6, 8, 9, 10, 12, 16];
const USUAL_SIZE: usize = 9;
const SMALLEST_SIZE: usize = 4;

/// What kind of puzzles to make. The boxes and the rules are the [`Request`]'s.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Recipe {
    /// The side of the grid. By default 9, or what the boxes or the pattern make it.
    pub size: Option<usize>,
    /// The hardest technique that a puzzle needs. By default any.
    pub difficulty: Option<Difficulty>,
    /// How the clues mirror one another.
    pub symmetry: Symmetry,
    /// The same seed gives the same puzzles. By default a random one.
    pub seed: Option<u64>,
    /// The fewest clues that a puzzle may have.
    pub clues: usize,
    /// Cages, regions, lines or dots to make as well.
    pub variant: Option<Variant>,
    /// The cells that are clues. By default any.
    pub pattern: Option<CluePattern>,
    /// The most clues that a puzzle may have. By default any number.
    pub max_clues: Option<usize>,
    /// The hardest technique, by its name. By default any.
    pub technique: Option<TechniqueName>,
}

impl Recipe {
    fn check_board(&self, blank: &Puzzle) -> Result<(), BoardError> {
        let board = blank.board();
        if self.variant.is_some() && !board.is_one_grid() {
            let cause = "variants are made on one grid only; drop the variant or the board";
            return Err(BoardError(cause.into()));
        }
        self.symmetry.check(board)
    }

    /// Finds two settings that rule each other out.
    fn check_settings(&self, board: &Board) -> Result<(), RecipeError> {
        if let (Some(technique), Some(difficulty)) = (self.technique, self.difficulty)
            && technique.difficulty() != difficulty
        {
            return Err(RecipeError::Conflict("the technique", "the difficulty"));
        }
        let allowed = self.clues..=self.max_clues.unwrap_or(usize::MAX);
        if allowed.is_empty() {
            return Err(RecipeError::Conflict("the fewest clues", "the most"));
        }
        let Some(pattern) = &self.pattern else { return Ok(()) };
        let cells = pattern.cells_on(board)?;
        if cells.len() == board.cell_count() {
            return Err(RecipeError::Clues(cells.len(), board.size()));
        }
        if !allowed.contains(&cells.len()) {
            return Err(RecipeError::Conflict("the pattern", "the number of clues"));
        }
        if Places::among(&cells, self.symmetry, board).cells().len() < cells.len() {
            return Err(RecipeError::Conflict("the pattern", "the symmetry"));
        }
        Ok(())
    }

    /// The size that the pattern has, if that is square.
    fn size_of_pattern(&self) -> Option<usize> {
        let cells = self.pattern.as_ref()?.cell_count();
        SIZES.into_iter().find(|size| size * size == cells)
    }
}

/// Why a [`Recipe`] cannot be followed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RecipeError {
    /// Puzzles of this size are not made.
    #[error("puzzles of size {0} are not generated; choose a size of 4, 6, 8, 9, 10, 12 or 16")]
    Size(usize),
    /// The boxes and the size disagree.
    #[error("boxes of {0} do not fit a grid of size {1}; change the boxes or the size")]
    Shape(Shape, usize),
    /// So many clues would leave no cell to fill.
    #[error("{0} clues leave nothing to solve in a grid of size {1}; ask for fewer")]
    Clues(usize, usize),
    /// A requirement does not fit the grid.
    #[error("in a requirement, {0}")]
    Requirement(ExpressionError),
    /// The board does not suit the boxes, a rule, the variant or the symmetry.
    #[error(transparent)]
    Board(#[from] BoardError),
    /// The pattern does not fit the board.
    #[error(transparent)]
    Pattern(#[from] CluePatternError),
    /// No puzzle can meet both these settings.
    #[error("{0} and {1} rule each other out; change or drop one")]
    Conflict(&'static str, &'static str),
}

/// Why a [`Series`] gave no puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SeriesError {
    /// None was made.
    #[error(transparent)]
    Generate(#[from] GenerateError),
    /// The backend did not confirm that the new puzzle has exactly one solution, for this cause.
    #[error("a new puzzle could not be confirmed as unique: {0}")]
    Unconfirmed(String),
}

impl SeriesError {
    /// [`Status::None`] if it is proved that there is no such puzzle, else [`Status::GaveUp`].
    pub fn status(&self) -> Status {
        match self {
            Self::Generate(GenerateError::Impossible | GenerateError::TooFewClues) => Status::None,
            _ => Status::GaveUp,
        }
    }
}

/// The puzzles that one seed stands for. Threads can share it.
///
/// ```
/// use sudoku_lp::{Question, Recipe, Request, Series, Session};
///
/// let request = Request::new(Question::Show);
/// let series = Series::new(&Recipe::default(), &request)?;
/// let report = series.puzzle(1, &mut Session::new(request))?;
/// assert_eq!(report.puzzle().map(|puzzle| puzzle.shape().size()), Some(9));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Series {
    generator: Generator,
    seed: u64,
}

impl Series {
    /// The series that follows a recipe.
    pub fn new(recipe: &Recipe, request: &Request) -> Result<Self, RecipeError> {
        let stated = recipe.size.or(request.shape.map(Shape::size));
        let of_pattern = recipe.size_of_pattern().filter(|_| request.board.is_none());
        let size = stated.or(of_pattern).unwrap_or(USUAL_SIZE);
        let usual = Shape::for_size(size).ok().filter(|_| SIZES.contains(&size));
        let blank = request.blank_board(usual.ok_or(RecipeError::Size(size))?)?;
        recipe.check_board(&blank)?;
        if blank.size() != size {
            return Err(RecipeError::Shape(blank.shape(), size));
        }
        if recipe.clues >= blank.board().cell_count() {
            return Err(RecipeError::Clues(recipe.clues, size));
        }
        recipe.check_settings(blank.board())?;
        let blank = request.with_requirements(blank).map_err(RecipeError::Requirement)?;
        let generator = Generator::new(&blank)
            .difficulty(recipe.difficulty)
            .symmetry(recipe.symmetry)
            .clues(recipe.clues)
            .variant(recipe.variant)
            .pattern(recipe.pattern.clone())
            .max_clues(recipe.max_clues)
            .technique(recipe.technique)
            .time_limit(request.time_limit)
            .cancel_with(request.cancel.clone());
        Ok(Self { generator, seed: recipe.seed.unwrap_or_else(|| fastrand::u64(..)) })
    }

    /// The seed, so that a series with a random one can be made again.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Puzzle `number`, once the session's backend, and with it the checker, agrees that it has
    /// exactly one solution.
    pub fn puzzle(&self, number: u64, session: &mut Session) -> Result<Report, SeriesError> {
        Self::confirm(self.generator.generate(self.seed, number)?, session)
    }

    /// What takes the place of puzzle `number` if that is a repeat: another, which is not among the
    /// [fingerprints](Report::fingerprint) that have been seen.
    pub fn replacement(
        &self,
        number: u64,
        seen: &HashSet<Fingerprint>,
        session: &mut Session,
    ) -> Result<Report, SeriesError> {
        let is_repeat = |puzzle: &Puzzle| seen.contains(&fingerprint(puzzle));
        Self::confirm(self.generator.generate_unless(self.seed, number, is_repeat)?, session)
    }

    fn confirm(puzzle: Puzzle, session: &mut Session) -> Result<Report, SeriesError> {
        session.solver.start_clock();
        let count = session.solver.count(&puzzle, 2);
        if count.found == 1 && count.complete {
            let fingerprint = Some(fingerprint(&puzzle));
            return Ok(Report { fingerprint, ..session.report(puzzle.into(), Answer::Puzzle) });
        }
        let cause = count.gave_up.map_or_else(
            || format!("it has {} solutions", count.found),
            |reason| reason.to_string(),
        );
        Err(SeriesError::Unconfirmed(cause))
    }
}

/// Equivalent puzzles count as repeats, but not on a 4×4, which has only a few dozen classes.
fn fingerprint(puzzle: &Puzzle) -> Fingerprint {
    if puzzle.size() == SMALLEST_SIZE {
        Fingerprint::of(puzzle)
    } else {
        Fingerprint::of_class(puzzle)
    }
}
