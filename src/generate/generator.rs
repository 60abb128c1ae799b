//! The generator: its settings, its random grids and its attempts.

use std::{fmt, sync::OnceLock, time::Duration};

use fastrand::Rng;

use super::brief::Brief;
use super::error::{GenerateError, stopped};
use super::variant::Variant;
use crate::clues::{CluePattern, Judge, Symmetry, known_minimum};
use crate::limits::{Cancel, Deadline};
use crate::puzzle::{Grid, Puzzle, Rulebook};
use crate::solve::backend::{Next, Search};
use crate::solve::{Compiled, State, Stats};
use crate::steps::{Crossings, Difficulty, TechniqueName};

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

    fn judge(&self) -> Judge<'_> {
        Judge { compiled: &self.compiled, crossings: &self.crossings, difficulty: None }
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
    brief: Brief,
    time_limit: Option<Duration>,
    cancel: Cancel,
}

impl fmt::Debug for Generator {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Generator")
            .field("blank", &self.blank)
            .field("brief", &self.brief)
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
/// An attempt at a pattern or at few clues takes about a second. With a time limit there are as many as
/// it allows.
const ATTEMPTS_AT_A_SEARCH: usize = 12;
/// After so many repeats in a row, few puzzles can be left.
const MOST_REPEATS: usize = 2_000;
/// The first search for a full grid may take this many branches for each cell.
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
            brief: Brief::default(),
            time_limit: None,
            cancel: Cancel::default(),
        }
    }

    /// The difficulty as [`Solver::steps`](crate::Solver::steps) grades it, or any.
    pub fn difficulty(mut self, difficulty: Option<Difficulty>) -> Self {
        self.brief.difficulty = difficulty;
        self
    }

    /// The hardest technique that a puzzle needs, or any. It overrides the difficulty.
    pub fn technique(mut self, technique: Option<TechniqueName>) -> Self {
        self.brief.technique = technique;
        self
    }

    /// The cells that are clues, or any. It overrides the symmetry and the limits on clues.
    pub fn pattern(mut self, pattern: Option<CluePattern>) -> Self {
        self.brief.pattern = pattern;
        self
    }

    /// The most clues that a puzzle may have, or any number.
    pub fn max_clues(mut self, most: Option<usize>) -> Self {
        self.brief.most_clues = most;
        self
    }

    /// How the clues mirror one another.
    pub fn symmetry(mut self, symmetry: Symmetry) -> Self {
        self.brief.symmetry = symmetry;
        self
    }

    /// The fewest clues that a puzzle may have.
    pub fn clues(mut self, fewest: usize) -> Self {
        self.brief.fewest_clues = fewest;
        self
    }

    /// Cages, regions, lines or dots to make as well.
    pub fn variant(mut self, variant: Option<Variant>) -> Self {
        self.brief.variant = variant;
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
        self.generate_unless(seed, number, |_| false)
    }

    /// As [`generate`](Self::generate), but it goes on past each puzzle that is a repeat.
    pub(crate) fn generate_unless(
        &self,
        seed: u64,
        number: u64,
        is_repeat: impl Fn(&Puzzle) -> bool,
    ) -> Result<Puzzle, GenerateError> {
        let deadline = &Deadline::after(self.time_limit, &self.cancel);
        self.check()?;
        let shared = self.shared_model(deadline)?;
        let mut rng = self.rng_for(seed, number);
        let mut failure = self.brief.failure();
        let mut attempts_left = self.most_attempts();
        let mut repeats_left = MOST_REPEATS;
        while attempts_left > 0 && repeats_left > 0 {
            match self.attempt(shared, &mut rng, deadline)? {
                Some(puzzle) if !is_repeat(&puzzle) => return Ok(puzzle),
                Some(_) => {
                    failure = GenerateError::OnlyRepeats;
                    repeats_left -= 1;
                }
                None => attempts_left -= 1,
            }
        }
        Err(failure)
    }

    /// Refuses what is known to be impossible.
    fn check(&self) -> Result<(), GenerateError> {
        if self.brief.variant.is_some() {
            let is_one_grid = self.blank.board().is_one_grid();
            return if is_one_grid { Ok(()) } else { Err(GenerateError::NeedsOneGrid) };
        }
        if self.brief.clue_limit() < known_minimum(&self.blank) {
            return Err(GenerateError::TooFewClues);
        }
        Ok(())
    }

    /// The random numbers for one puzzle of a series. Each input is scrambled, so that neighbouring
    /// seeds share no puzzles, and nor do two requests with one seed.
    fn rng_for(&self, seed: u64, number: u64) -> Rng {
        let scramble = |value: u64| Rng::with_seed(value).u64(..);
        let mut settings = self.brief.settings();
        settings.extend(self.blank.rulebook.rules.iter().map(|rule| rule.to_string()));
        let mut of_series = scramble(seed);
        for byte in settings.concat().bytes() {
            of_series = scramble(of_series ^ u64::from(byte));
        }
        Rng::with_seed(of_series ^ scramble(!number))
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
        if self.brief.needs_search() {
            return if self.time_limit.is_some() { usize::MAX } else { ATTEMPTS_AT_A_SEARCH };
        }
        let cells = self.blank.board().cell_count();
        let attempts = (WORK_FOR_ATTEMPTS / cells.pow(2)).min(MOST_ATTEMPTS);
        if self.brief.variant.is_some() { attempts / COST_OF_A_VARIANT } else { attempts }
    }

    /// Makes a puzzle of one random grid, or `None` if that grid gives none that is as wanted.
    fn attempt(
        &self,
        shared: &Prepared,
        rng: &mut Rng,
        deadline: &Deadline,
    ) -> Result<Option<Puzzle>, GenerateError> {
        let mut solution = self.random_grid(&shared.compiled, rng, deadline)?;
        let mut puzzle = self.blank.clone();
        if let Some(variant) = self.brief.variant {
            match variant.draw(&mut puzzle, solution, rng, deadline)? {
                Some(of_variant) => solution = of_variant,
                None => return Ok(None),
            }
        }
        // In the reader's order, so that `steps` goes the same way on the printed puzzle.
        puzzle.rulebook.rules.sort_by_key(|rule| rule.kind as u8);
        let clues = if self.brief.variant.is_some() {
            let own = Prepared::new(&puzzle.rulebook, deadline)?;
            self.brief.choose_clues(own.judge(), &solution, rng, deadline)?
        } else {
            self.brief.choose_clues(shared.judge(), &solution, rng, deadline)?
        };
        // Clues that were chosen past the deadline are not those that the seed stands for.
        deadline.check().map_err(stopped)?;
        Ok(clues.map(|clues| Puzzle { clues, ..puzzle }))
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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Shape;

    fn generator(size: usize) -> Generator {
        Generator::new(&Puzzle::empty(Shape::for_size(size).unwrap()))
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
