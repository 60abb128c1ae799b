//! New puzzles, each confirmed as unique.

use super::{report::Report, request::Request, session::Session};
use crate::answer::{Answer, Status};
use crate::clues::Symmetry;
use crate::generate::{GenerateError, Generator, Variant};
use crate::puzzle::{BoardError, ExpressionError, Puzzle, Shape};
use crate::steps::Difficulty;

const SIZES: [usize; 7] = [4, 6, 8, 9, 10, 12, 16];
const USUAL_SIZE: usize = 9;

/// What kind of puzzles to make. The boxes and the rules are the [`Request`]'s.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Recipe {
    /// The side of the grid. By default 9, or what the boxes make it.
    pub size: Option<usize>,
    /// The hardest technique that a puzzle needs. By default any.
    pub difficulty: Option<Difficulty>,
    /// The pattern of the clues.
    pub symmetry: Symmetry,
    /// The same seed gives the same puzzles. By default a random one.
    pub seed: Option<u64>,
    /// The fewest clues that a puzzle may have.
    pub clues: usize,
    /// Cages or regions to make as well.
    pub variant: Option<Variant>,
}

impl Recipe {
    fn check_board(&self, blank: &Puzzle) -> Result<(), BoardError> {
        let board = blank.board();
        let cause = if self.variant.is_some() && !board.is_one_grid() {
            "variants are made on one grid only; drop the variant or the board"
        } else if !self.symmetry.suits(board) {
            "this board lacks that symmetry; choose another"
        } else {
            return Ok(());
        };
        Err(BoardError(cause.into()))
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
            Self::Generate(GenerateError::Impossible) => Status::None,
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
        let size = recipe.size.or(request.shape.map(Shape::size)).unwrap_or(USUAL_SIZE);
        let usual = Shape::for_size(size).ok().filter(|_| SIZES.contains(&size));
        let blank = request.blank_board(usual.ok_or(RecipeError::Size(size))?)?;
        recipe.check_board(&blank)?;
        if blank.size() != size {
            return Err(RecipeError::Shape(blank.shape(), size));
        }
        if recipe.clues >= blank.board().cell_count() {
            return Err(RecipeError::Clues(recipe.clues, size));
        }
        let blank = request.with_requirements(blank).map_err(RecipeError::Requirement)?;
        let generator = Generator::new(&blank)
            .difficulty(recipe.difficulty)
            .symmetry(recipe.symmetry)
            .clues(recipe.clues)
            .variant(recipe.variant)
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
        let puzzle = self.generator.generate(self.seed, number)?;
        session.solver.start_clock();
        let count = session.solver.count(&puzzle, 2);
        if count.found == 1 && count.complete {
            return Ok(session.report(puzzle.into(), Answer::Puzzle));
        }
        let cause = count.gave_up.map_or_else(
            || format!("it has {} solutions", count.found),
            |reason| reason.to_string(),
        );
        Err(SeriesError::Unconfirmed(cause))
    }
}
