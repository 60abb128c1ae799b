//! The generator: its settings, its random grids and its attempts.

use std::{sync::OnceLock, time::Duration};

use fastrand::Rng;

use super::{dig::ClueSelector, partition};
use crate::explain::{Difficulty, steps::Crossings};
use crate::limits::{Cancel, Deadline, GaveUp};
use crate::puzzle::{Board, Cell, Grid, Puzzle, Rulebook};
use crate::solve::backend::{Next, Search};
use crate::solve::{Compiled, State, Stats};

/// How the clues mirror one another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Symmetry {
    /// Clues anywhere
    #[default]
    None,
    /// The same pattern after a half turn
    Rotate,
    /// The same pattern from left to right
    Mirror,
}

impl Symmetry {
    /// The place that mirrors a cell. A board that lacks the symmetry may have no cell there.
    pub(crate) fn twin(self, cell: Cell, board: &Board) -> Cell {
        let (y, x) = (board.height() as u8 - 1 - cell.y, board.width() as u8 - 1 - cell.x);
        match self {
            Self::None => cell,
            Self::Rotate => Cell { y, x },
            Self::Mirror => Cell { x, ..cell },
        }
    }
}

/// What is made with a puzzle, beside its clues.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Variant {
    /// Cages with sums, and clues only where the difficulty needs them
    Killer,
    /// Irregular regions in place of the boxes
    Jigsaw,
}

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
    /// The caller used its [`Cancel`].
    #[error("it was cancelled")]
    Cancelled,
    /// The rules make a model that is past the limit on size.
    #[error("the model is too large; use fewer or shorter rules")]
    TooLarge,
    /// The grids overlap, and a rule or the variant is for one grid.
    #[error("a rule or a variant that is for one grid cannot be used on overlapping grids")]
    NeedsOneGrid,
}

fn stopped(reason: GaveUp) -> GenerateError {
    match reason {
        GaveUp::Cancelled => GenerateError::Cancelled,
        GaveUp::TooLarge(_) => GenerateError::TooLarge,
        GaveUp::Refused(_) => GenerateError::NeedsOneGrid,
        _ => GenerateError::TimeLimit,
    }
}

fn prepare(book: &Rulebook, deadline: &Deadline) -> Result<(Crossings, Compiled), GenerateError> {
    let compiled = Compiled::new(book, deadline).map_err(stopped)?;
    Ok((Crossings::new(&compiled), compiled))
}

/// Makes puzzles that have exactly one solution.
pub struct Generator {
    blank: Puzzle,
    /// The model of `blank`, once a puzzle has been asked for.
    prepared: OnceLock<(Crossings, Compiled)>,
    difficulty: Option<Difficulty>,
    symmetry: Symmetry,
    fewest_clues: usize,
    variant: Option<Variant>,
    time_limit: Option<Duration>,
    cancel: Cancel,
}

/// Work is bounded by counting, not by the clock, so that a seed means the same on any machine.
const BRANCHES_FOR_GRIDS: u64 = 4_000_000;
/// An attempt costs about the fourth power of the size, so larger grids get fewer.
const WORK_FOR_ATTEMPTS: usize = 50_000_000;
/// Caps the attempts on the smallest grids, where more would find nothing new.
const MOST_ATTEMPTS: usize = 20_000;
/// A variant's attempt builds a model of its own, and costs about this many times as much.
const COST_OF_A_VARIANT: usize = 4;
/// Rounds of reshaping. One solution allows few exchanges, so each round looks for a new one.
const JIGSAW_ROUNDS: usize = 6;
/// The branches, for each cell, that a search for such a solution may take.
const BRANCHES_PER_CELL: u64 = 4;

impl Generator {
    /// A generator of puzzles with the size and the rules of `blank`, whose clues are ignored.
    pub fn new(blank: &Puzzle) -> Self {
        let (rulebook, clues) = (blank.rulebook.clone(), Grid::blank(blank.board()));
        let blank = Puzzle { rulebook, clues, ..Puzzle::empty(blank.shape()) };
        Self {
            prepared: OnceLock::new(),
            blank,
            difficulty: None,
            symmetry: Symmetry::None,
            fewest_clues: 0,
            variant: None,
            time_limit: None,
            cancel: Cancel::default(),
        }
    }

    /// The difficulty as [`Solver::steps`](crate::Solver::steps) grades it, or any.
    pub fn difficulty(mut self, difficulty: Option<Difficulty>) -> Self {
        self.difficulty = difficulty;
        self
    }

    /// The pattern of the clues.
    pub fn symmetry(mut self, symmetry: Symmetry) -> Self {
        self.symmetry = symmetry;
        self
    }

    /// The fewest clues that a puzzle may have.
    pub fn clues(mut self, fewest: usize) -> Self {
        self.fewest_clues = fewest;
        self
    }

    /// Cages or regions to make as well.
    pub fn variant(mut self, variant: Option<Variant>) -> Self {
        self.variant = variant;
        self
    }

    /// The time allowed for each puzzle.
    pub fn time_limit(mut self, limit: Option<Duration>) -> Self {
        self.time_limit = limit;
        self
    }

    /// Gives up when `cancel` is used.
    pub fn cancel_with(mut self, cancel: Cancel) -> Self {
        self.cancel = cancel;
        self
    }

    /// Puzzle `number` of the series that `seed` stands for.
    pub fn generate(&self, seed: u64, number: u64) -> Result<Puzzle, GenerateError> {
        let deadline = &Deadline::after(self.time_limit, &self.cancel);
        let mut rng =
            Rng::with_seed(Rng::with_seed(seed).u64(..) ^ Rng::with_seed(!number).u64(..));
        let size = self.blank.size();
        if self.variant.is_some() && !self.blank.board().is_one_grid() {
            return Err(GenerateError::NeedsOneGrid);
        }
        let attempts =
            (WORK_FOR_ATTEMPTS / self.blank.board().cell_count().pow(2)).min(MOST_ATTEMPTS);
        let attempts = if self.variant.is_some() { attempts / COST_OF_A_VARIANT } else { attempts };
        let shared = match self.prepared.get() {
            Some(shared) => shared,
            None => prepare(&self.blank.rulebook, deadline)
                .map(|new| self.prepared.get_or_init(|| new))?,
        };
        for _ in 0..attempts {
            let mut solution = self.random_grid(&shared.1, &mut rng, deadline)?;
            let mut rulebook = self.blank.rulebook.clone();
            match self.variant {
                None => {}
                Some(Variant::Killer) => {
                    rulebook.rules.extend(partition::cages(&solution, &mut rng))
                }
                Some(Variant::Jigsaw) => {
                    solution = reshape(&mut rulebook, solution, &mut rng, deadline)?;
                    let is_as_before =
                        |cell| rulebook.region_of(cell) == self.blank.rulebook.region_of(cell);
                    if Cell::all(size).all(is_as_before) {
                        continue;
                    }
                }
            }
            let own = self.variant.map(|_| prepare(&rulebook, deadline)).transpose()?;
            let (crossings, compiled) = own.as_ref().unwrap_or(shared);
            let selector = ClueSelector {
                compiled,
                crossings,
                solution: &solution,
                orbits: self.orbits(&mut rng),
            };
            let is_killer = self.variant == Some(Variant::Killer);
            let clues = selector.clues(self.difficulty, self.fewest_clues, is_killer, deadline);
            deadline.check().map_err(stopped)?;
            if let Some(clues) = clues {
                rulebook.rules.sort_by_key(|rule| rule.kind as u8);
                return Ok(Puzzle { clues, rulebook, ..self.blank.clone() });
            }
        }
        Err(GenerateError::DifficultyNotReached)
    }

    /// A bad early branch can make a search very long, so it restarts with a growing budget.
    fn random_grid(
        &self,
        compiled: &Compiled,
        rng: &mut Rng,
        deadline: &Deadline,
    ) -> Result<Grid, GenerateError> {
        let cells = self.blank.board().cell_count() as u64;
        let mut budget = BRANCHES_PER_CELL * cells;
        while budget < BRANCHES_FOR_GRIDS * 81 / cells {
            let blank = State::new(&compiled.matrix);
            let mut search = Search::new(compiled, blank).shuffled(rng.u64(..));
            match search.next_within(budget, deadline, &mut Stats::default()).map_err(stopped)? {
                Next::Solution(grid) => return Ok(grid),
                Next::Exhausted => return Err(GenerateError::Impossible),
                Next::Paused | Next::Retired(_) => budget *= 2,
            }
        }
        Err(GenerateError::NoGridFound)
    }

    /// The cells that come and go together, in a random order. A cell can be its own twin.
    fn orbits(&self, rng: &mut Rng) -> Vec<[Cell; 2]> {
        let board = self.blank.board();
        let twin = |cell| {
            Some(self.symmetry.twin(cell, board)).filter(|&twin| board.has(twin)).unwrap_or(cell)
        };
        let mut orbits: Vec<_> = board
            .cells()
            .map(|cell| [cell, twin(cell)])
            .filter(|[cell, twin]| cell <= twin)
            .collect();
        // `Rng::shuffle` draws differently where `usize` is narrower.
        orbits.sort_by_cached_key(|_| rng.u32(..));
        orbits
    }
}

/// Makes the regions irregular, and returns a grid that solves them.
fn reshape(
    book: &mut Rulebook,
    mut solution: Grid,
    rng: &mut Rng,
    deadline: &Deadline,
) -> Result<Grid, GenerateError> {
    let budget = BRANCHES_PER_CELL * book.size().pow(2) as u64;
    for _ in 0..JIGSAW_ROUNDS {
        partition::reshape_regions(book, &solution, rng);
        let compiled = Compiled::new(book, deadline).map_err(stopped)?;
        let mut search = Search::new(&compiled, State::new(&compiled.matrix)).shuffled(rng.u64(..));
        if let Next::Solution(other) =
            search.next_within(budget, deadline, &mut Stats::default()).map_err(stopped)?
        {
            solution = other;
        }
    }
    Ok(solution)
}
