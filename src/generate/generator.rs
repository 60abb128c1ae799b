//! The generator: its settings, its random grids and its attempts.

use std::{fmt, sync::OnceLock, time::Duration};

use fastrand::Rng;

use super::dig::{ClueSelector, Target};
use super::partition;
use crate::clues::{Orbit, Symmetry};
use crate::limits::{Cancel, Deadline, GaveUp};
use crate::puzzle::{Cell, Grid, Puzzle, Rulebook, Setter};
use crate::solve::backend::{Next, Search};
use crate::solve::{Compiled, State, Stats};
use crate::steps::{Crossings, Difficulty};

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

/// Why there is no puzzle, when building a model or searching it gave up.
fn stopped(reason: GaveUp) -> GenerateError {
    match reason {
        GaveUp::Cancelled => GenerateError::Cancelled,
        GaveUp::TooLarge(_) => GenerateError::TooLarge,
        GaveUp::Refused(_) => GenerateError::NeedsOneGrid,
        _ => GenerateError::TimeLimit,
    }
}

/// What choosing clues needs to know of the rules.
struct Prepared {
    compiled: Compiled,
    crossings: Crossings,
}

impl Prepared {
    fn new(book: &Rulebook, deadline: &Deadline) -> Result<Self, GenerateError> {
        let compiled = Compiled::new(book, deadline).map_err(stopped)?;
        let crossings = Crossings::new(&compiled);
        Ok(Self { compiled, crossings })
    }
}

/// Makes puzzles that have exactly one solution.
///
/// ```
/// use sudoku_lp::{Backend, Generator, Puzzle, Shape, Solver, Symmetry};
///
/// let generator = Generator::new(&Puzzle::empty(Shape::for_size(6)?)).symmetry(Symmetry::Rotate);
/// let puzzle = generator.generate(2024, 1)?;
/// assert_eq!(Solver::new(Backend::Search).count(&puzzle, 2).found, 1);
/// assert_eq!(generator.generate(2024, 1)?, puzzle);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Generator {
    blank: Puzzle,
    /// The model of `blank`, once a puzzle has been asked for.
    prepared: OnceLock<Prepared>,
    difficulty: Option<Difficulty>,
    symmetry: Symmetry,
    fewest_clues: usize,
    variant: Option<Variant>,
    time_limit: Option<Duration>,
    cancel: Cancel,
}

impl fmt::Debug for Generator {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Generator")
            .field("blank", &self.blank)
            .field("difficulty", &self.difficulty)
            .field("symmetry", &self.symmetry)
            .field("fewest_clues", &self.fewest_clues)
            .field("variant", &self.variant)
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}

/// The longest search for a full 9×9 grid. Work is bounded by counting, not by the clock, so that a
/// seed means the same on any machine.
const BRANCHES_FOR_GRIDS: u64 = 4_000_000;
/// A board with more cells than this gets fewer of those branches, in proportion.
const CELLS_OF_A_CLASSIC: u64 = 81;
/// An attempt costs about the fourth power of the size, so larger grids get fewer.
const WORK_FOR_ATTEMPTS: usize = 50_000_000;
/// Caps the attempts on the smallest grids, where more would find nothing new.
const MOST_ATTEMPTS: usize = 20_000;
/// A variant's attempt builds a model of its own, and costs about this many times as much.
const COST_OF_A_VARIANT: usize = 4;
/// Rounds of reshaping. One solution allows few exchanges, so each round looks for a new one.
const JIGSAW_ROUNDS: usize = 6;
/// The branches, for each cell, that a search for such a solution may take. The first search for a
/// full grid gets as many.
const BRANCHES_PER_CELL: u64 = 4;

impl Generator {
    /// A generator of puzzles with the size and the rules of `blank`, whose clues are ignored.
    pub fn new(blank: &Puzzle) -> Self {
        let rulebook = blank.rulebook.clone();
        let clues = Grid::blank(blank.board());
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
        if self.variant.is_some() && !self.blank.board().is_one_grid() {
            return Err(GenerateError::NeedsOneGrid);
        }
        let shared = self.shared_model(deadline)?;
        let mut rng = rng_for(seed, number);
        for _ in 0..self.most_attempts() {
            if let Some(puzzle) = self.attempt(shared, &mut rng, deadline)? {
                return Ok(puzzle);
            }
        }
        Err(GenerateError::DifficultyNotReached)
    }

    /// The model of the blank puzzle, which is built for the first puzzle and kept for the rest.
    fn shared_model(&self, deadline: &Deadline) -> Result<&Prepared, GenerateError> {
        if let Some(prepared) = self.prepared.get() {
            return Ok(prepared);
        }
        let prepared = Prepared::new(&self.blank.rulebook, deadline)?;
        Ok(self.prepared.get_or_init(|| prepared))
    }

    fn most_attempts(&self) -> usize {
        let cells = self.blank.board().cell_count();
        let attempts = (WORK_FOR_ATTEMPTS / cells.pow(2)).min(MOST_ATTEMPTS);
        if self.variant.is_some() { attempts / COST_OF_A_VARIANT } else { attempts }
    }

    /// Makes a puzzle of one random grid, or `None` if that grid gives none that is as wanted.
    fn attempt(
        &self,
        shared: &Prepared,
        rng: &mut Rng,
        deadline: &Deadline,
    ) -> Result<Option<Puzzle>, GenerateError> {
        let mut solution = self.random_grid(&shared.compiled, rng, deadline)?;
        let mut blank = self.blank.clone();
        match self.variant {
            None => {}
            Some(Variant::Killer) => {
                let mut setter: Setter = Setter::new(&mut blank);
                let mut cages = partition::cages(&solution, rng).into_iter();
                if cages.try_for_each(|cage| setter.push(cage)).is_err() {
                    return Ok(None);
                }
            }
            Some(Variant::Jigsaw) => {
                solution = reshape(&mut blank.rulebook, solution, rng, deadline)?;
                if have_same_regions(&blank.rulebook, &self.blank.rulebook) {
                    return Ok(None);
                }
            }
        }
        let mut rulebook = blank.rulebook;
        let clues = if self.variant.is_some() {
            let own = Prepared::new(&rulebook, deadline)?;
            self.choose_clues(&own, &solution, rng, deadline)
        } else {
            self.choose_clues(shared, &solution, rng, deadline)
        };
        // Clues that were chosen past the deadline are not those that the seed stands for.
        deadline.check().map_err(stopped)?;
        let Some(clues) = clues else { return Ok(None) };
        rulebook.rules.sort_by_key(|rule| rule.kind as u8);
        Ok(Some(Puzzle { clues, rulebook, ..self.blank.clone() }))
    }

    fn choose_clues(
        &self,
        prepared: &Prepared,
        solution: &Grid,
        rng: &mut Rng,
        deadline: &Deadline,
    ) -> Option<Grid> {
        let selector = ClueSelector {
            compiled: &prepared.compiled,
            crossings: &prepared.crossings,
            solution,
            orbits: self.shuffled_orbits(rng),
        };
        let target = Target {
            difficulty: self.difficulty,
            fewest_clues: self.fewest_clues,
            rules_must_suffice: self.variant == Some(Variant::Killer),
        };
        selector.clues(target, deadline)
    }

    /// A random full grid that obeys the rules. A bad early branch can make a search very long, so it
    /// starts again, with twice the budget, whenever the budget runs out.
    fn random_grid(
        &self,
        compiled: &Compiled,
        rng: &mut Rng,
        deadline: &Deadline,
    ) -> Result<Grid, GenerateError> {
        let cells = self.blank.board().cell_count() as u64;
        let mut budget = BRANCHES_PER_CELL * cells;
        while budget < BRANCHES_FOR_GRIDS * CELLS_OF_A_CLASSIC / cells {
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

    /// Every orbit of the board once, in a random order.
    fn shuffled_orbits(&self, rng: &mut Rng) -> Vec<Orbit> {
        let board = self.blank.board();
        let mut orbits = Vec::new();
        for cell in board.cells() {
            let mirrored = self.symmetry.twin(cell, board);
            let twin = if board.has(mirrored) { mirrored } else { cell };
            if cell <= twin {
                orbits.push(Orbit { cell, twin });
            }
        }
        // `Rng::shuffle` draws a `usize`, so a seed would mean something else on a 32-bit machine.
        orbits.sort_by_cached_key(|_| rng.u32(..));
        orbits
    }
}

/// The random numbers for one puzzle of a series. Both inputs are scrambled first, so that series
/// with neighbouring seeds share no puzzles.
fn rng_for(seed: u64, number: u64) -> Rng {
    let of_series = Rng::with_seed(seed).u64(..);
    let of_puzzle = Rng::with_seed(!number).u64(..);
    Rng::with_seed(of_series ^ of_puzzle)
}

fn have_same_regions(one: &Rulebook, other: &Rulebook) -> bool {
    Cell::all(one.size()).all(|cell| one.region_of(cell) == other.region_of(cell))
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
        let next = search.next_within(budget, deadline, &mut Stats::default()).map_err(stopped)?;
        if let Next::Solution(other) = next {
            solution = other;
        }
    }
    Ok(solution)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Shape;

    fn generator(size: usize) -> Generator {
        Generator::new(&Puzzle::empty(Shape::for_size(size).unwrap()))
    }

    #[test]
    fn the_orbits_hold_each_cell_once() {
        for (symmetry, count) in
            [(Symmetry::None, 81), (Symmetry::Rotate, 41), (Symmetry::Mirror, 45)]
        {
            let orbits = generator(9).symmetry(symmetry).shuffled_orbits(&mut rng_for(1, 1));
            assert_eq!(orbits.len(), count);
            let mut cells = Vec::from_iter(orbits.into_iter().flat_map(Orbit::cells));
            cells.sort_unstable();
            assert_eq!(cells, Vec::from_iter(Cell::all(9)));
        }
    }

    #[test]
    fn a_puzzle_depends_only_on_its_seed_and_its_number() {
        let used = generator(6);
        let first = used.generate(7, 1).unwrap();
        let second = used.generate(7, 2).unwrap();
        assert_ne!(first, second);
        assert_eq!(generator(6).generate(7, 2), Ok(second));
    }

    #[test]
    fn debug_shows_the_settings() {
        assert!(format!("{:?}", generator(4).clues(7)).contains("fewest_clues: 7"));
    }
}
