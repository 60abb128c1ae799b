//! What is asked, with every default in one place.

use std::{path::PathBuf, time::Duration};

use crate::answer::Question;
use crate::clues::ClueOptions;
use crate::limits::Cancel;
use crate::print::Format;
use crate::puzzle::{
    BoardError, BoardKind, ExpressionError, Grid, GridRule, Objective, Puzzle, Requirement, Shape,
};
use crate::read::{Progress, Reader};
use crate::solve::{Backend, Formulation, Solver};

/// How far [`Question::Solve`] goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solutions {
    /// One, and whether there is another.
    #[default]
    One,
    /// The first that is found, with no second solve.
    First,
    /// Every one, each in a report of its own.
    All,
}

/// A question, and how to go about it. Start from [`Request::new`] and set what differs.
///
/// ```
/// use sudoku_lp::{GridRule, Question, Request, Status};
///
/// let mut request = Request::new(Question::Check);
/// request.rules.push(GridRule::Diagonal);
/// assert_eq!(request.ask("1234............")[0].status(), Status::Multiple);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// What is asked of each puzzle.
    pub question: Question,
    /// The boxes. They override what the input shows.
    pub shape: Option<Shape>,
    /// Whole-grid rules to add to each puzzle.
    pub rules: Vec<GridRule>,
    /// What solves the model.
    pub backend: Backend,
    /// Whether presolve runs first.
    pub presolve: bool,
    /// The time allowed for each puzzle.
    pub time_limit: Option<Duration>,
    /// How far a solve goes.
    pub solutions: Solutions,
    /// The most solutions to count or to list, or the most steps.
    pub limit: Option<u64>,
    /// For hints, steps, explanations and relaxations: the grid as a player has filled it so far. Without it,
    /// the entries are those that the input's format marks.
    pub progress: Option<Grid>,
    /// Whether a hint keeps its digit back.
    pub nudge: bool,
    /// Whether a report that shows or solves a puzzle has its difficulty too.
    pub grade: bool,
    /// Whether a report that shows a puzzle has its solution too, as a key for a worksheet.
    pub answers: bool,
    /// Whether the solver's own log goes to standard error.
    pub log: bool,
    /// A program in which CBC and HiGHS run; see [`Solver::worker`].
    pub worker: Option<PathBuf>,
    /// Keep a clone of this to stop the work from another thread.
    pub cancel: Cancel,
    /// What a MILP solver is given.
    pub formulation: Formulation,
    /// For a solve, a relaxation or an export: what to maximise or minimise.
    pub objective: Option<Objective>,
    /// Constraints to add to each puzzle.
    pub requirements: Vec<Requirement>,
    /// The board of an input that does not show its own, and of new puzzles.
    pub board: Option<BoardKind>,
    /// Whether a puzzle whose reading has a warning is an error, and is not answered.
    pub strict: bool,
    /// Whether the reader says on standard error which layout takes which lines.
    pub log_reading: bool,
    /// For the fewest clues: what they must be like.
    pub clues: ClueOptions,
    /// Whether a puzzle is shown as its [canonical form](Puzzle::canonical).
    pub canonical: bool,
    /// Whether puzzles that repeat an earlier one are left out. A [`Session`](crate::Session) sees one
    /// at a time, so it only gives each report a fingerprint.
    pub distinct: bool,
    /// Whether steps are wanted only for their ending, difficulty and rating. The list may then be
    /// empty, which is much faster.
    pub grade_only: bool,
    /// As `progress`, which it overrides, but with pencil marks too. Hints and steps start from those.
    pub game: Option<Progress>,
}

/// Why a format does not suit a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// Only puzzles have keys, and only on a sheet or in JSON or CSV.
    #[error(
        "--answers adds solutions to puzzles; use it with show, clues or generate, and --format pdf, svg, json or csv"
    )]
    Keys,
    /// A link cannot hold this question's answer.
    #[error(
        "a link holds a puzzle, and no answer to this command; use --format link with show, solve, clues or generate"
    )]
    Link,
}

/// Why a request does not fit a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RequestError {
    /// A requirement names what the puzzle does not have.
    #[error("in a requirement, {0}")]
    Requirement(ExpressionError),
    /// The objective names what the puzzle does not have.
    #[error("in the objective, {0}")]
    Objective(ExpressionError),
    /// A rule has no meaning on overlapping grids.
    #[error(transparent)]
    Board(BoardError),
    /// The player's grid cannot be laid over the puzzle.
    #[error("the grid of entries is not the size of the puzzle")]
    Progress,
    /// The player's entries or pencil marks do not fit the puzzle, for this cause.
    #[error("{0}")]
    Game(String),
}

impl Request {
    /// Where counting stops unless it is told otherwise. The empty 9×9 would take for ever.
    pub const COUNT_LIMIT: u64 = 1_000_000;

    /// A request with the defaults of the command of the same name.
    pub fn new(question: Question) -> Self {
        Self {
            question,
            shape: None,
            rules: Vec::new(),
            backend: Backend::default(),
            presolve: true,
            time_limit: None,
            solutions: Solutions::default(),
            limit: (question == Question::Count).then_some(Self::COUNT_LIMIT),
            progress: None,
            nudge: false,
            grade: false,
            answers: false,
            log: false,
            worker: None,
            cancel: Cancel::default(),
            formulation: Formulation::Auto,
            objective: None,
            requirements: Vec::new(),
            board: None,
            strict: false,
            log_reading: false,
            clues: ClueOptions::default(),
            canonical: false,
            distinct: false,
            grade_only: false,
            game: None,
        }
    }

    /// Asks for what a format shows beside the answer: a sheet's difficulties, and its keys.
    pub fn write_as(&mut self, format: Format, with_keys: bool) -> Result<(), FormatError> {
        let is_shown = self.question.gives_puzzle();
        let holds_keys = format.is_sheet() || matches!(format, Format::Json | Format::Csv);
        if with_keys && !(holds_keys && is_shown) {
            return Err(FormatError::Keys);
        }
        if format == Format::Link && !is_shown && self.question != Question::Solve {
            return Err(FormatError::Link);
        }
        self.grade |= format.is_sheet();
        self.answers = with_keys;
        Ok(())
    }

    /// A reader for one input, for a caller that has it in pieces.
    pub fn reader(&self) -> Reader {
        Reader::new(self.shape)
            .board(self.board)
            .log(self.log_reading)
            .strict(self.strict)
            .limits(self.time_limit, self.cancel.clone())
    }

    /// A puzzle with no clues and this request's rules, whose boxes are `usual` unless it has its own.
    pub fn blank(&self, usual: Shape) -> Puzzle {
        self.with_rules(Puzzle::empty(self.shape.unwrap_or(usual)))
    }

    /// As [`blank`](Self::blank), but on this request's board, if it has one.
    pub fn blank_board(&self, usual: Shape) -> Result<Puzzle, BoardError> {
        let Some(kind) = self.board else { return Ok(self.blank(usual)) };
        let blank = self.with_rules(Puzzle::empty_board(kind, self.shape.unwrap_or(usual))?);
        blank.rulebook.obstacle().map_or(Ok(blank), |cause| Err(BoardError(cause)))
    }

    /// A puzzle with this request's whole-grid rules added.
    pub fn with_rules(&self, mut puzzle: Puzzle) -> Puzzle {
        self.rules.iter().for_each(|&rule| puzzle.add_rule(rule));
        puzzle
    }

    /// A puzzle with this request's whole-grid rules and its requirements added.
    pub fn with_requirements(&self, mut puzzle: Puzzle) -> Result<Puzzle, ExpressionError> {
        self.add_to(&mut puzzle).map(|()| puzzle)
    }

    fn add_to(&self, puzzle: &mut Puzzle) -> Result<(), ExpressionError> {
        self.rules.iter().for_each(|&rule| puzzle.add_rule(rule));
        self.requirements.iter().try_for_each(|requirement| puzzle.require(requirement))
    }

    /// Finds a caller's mistake before any work is done. A solver would report it as having given
    /// up, with [`Refused`](crate::GaveUp::Refused) or [`WrongSize`](crate::GaveUp::WrongSize).
    pub fn check(&self, puzzle: &Puzzle) -> Result<(), RequestError> {
        self.apply(&mut puzzle.clone())?;
        if let Some(objective) = &self.objective {
            objective.on(puzzle).map_err(RequestError::Objective)?;
        }
        if self.progress.as_ref().is_some_and(|grid| grid.board() != puzzle.board()) {
            return Err(RequestError::Progress);
        }
        if let Some(game) = &self.game {
            game.on(puzzle, None).map_err(RequestError::Game)?;
        }
        Ok(())
    }

    /// Adds the rules and the requirements, if they suit the puzzle's board.
    pub(super) fn apply(&self, puzzle: &mut Puzzle) -> Result<(), RequestError> {
        self.add_to(puzzle).map_err(RequestError::Requirement)?;
        match puzzle.rulebook.obstacle() {
            Some(cause) => Err(RequestError::Board(BoardError(cause))),
            None => Ok(()),
        }
    }

    pub(super) fn solver(&self) -> Solver {
        let solver = Solver::new(self.backend)
            .presolve(self.presolve)
            .formulation(self.formulation)
            .objective(self.objective.clone().filter(|_| self.question != Question::Check))
            .time_limit(self.time_limit)
            .log(self.log)
            .cancel_with(self.cancel.clone());
        match &self.worker {
            Some(program) => solver.worker(program.clone()),
            None => solver,
        }
    }
}
