//! The rules that are drawn for a puzzle, so that its grid obeys them.

use fastrand::Rng;

use super::error::{GenerateError, stopped};
use super::{lines, partition};
use crate::limits::Deadline;
use crate::puzzle::{Cell, Grid, Kind, Puzzle, Rule, Rulebook, Setter};
use crate::solve::backend::{Next, Search};
use crate::solve::{Compiled, State, Stats};

/// Rounds of reshaping. One solution allows few exchanges, so each round looks for a new one.
const JIGSAW_ROUNDS: usize = 6;
/// The branches, for each cell, that a search for such a solution may take.
const BRANCHES_PER_CELL: u64 = 4;

/// What is made with a puzzle, beside its clues.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Variant {
    /// Cages with sums, and clues only where the difficulty needs them
    Killer,
    /// Irregular regions in place of the boxes
    Jigsaw,
    /// Thermometers, along which the digits rise
    Thermo,
    /// Arrows, whose digits add up to their bulb
    Arrow,
    /// A dot wherever neighbours differ by 1, or one is double the other
    Kropki,
}

impl Variant {
    /// Adds rules to a puzzle with no clues, and returns a grid that obeys them. That is `solution`,
    /// unless the rules needed another. `None` if this grid gives no such rules.
    pub(super) fn draw(
        self,
        blank: &mut Puzzle,
        solution: Grid,
        rng: &mut Rng,
        deadline: &Deadline,
    ) -> Result<Option<Grid>, GenerateError> {
        let rules = match self {
            Self::Killer => partition::cages(&solution, rng),
            Self::Thermo => lines::thermometers(&solution, rng),
            Self::Arrow => lines::arrows(&solution, rng),
            Self::Kropki => dots(&solution),
            Self::Jigsaw => {
                let before = blank.rulebook.clone();
                let solution = reshape(&mut blank.rulebook, solution, rng, deadline)?;
                let has_changed = !have_same_regions(&blank.rulebook, &before);
                return Ok(has_changed.then_some(solution));
            }
        };
        let mut setter: Setter = Setter::new(blank);
        if rules.is_empty() || rules.into_iter().try_for_each(|rule| setter.push(rule)).is_err() {
            return Ok(None);
        }
        Ok(Some(solution))
    }
}

/// Every dot that the grid allows. A 1 beside a 2 allows both, and gets the white one.
fn dots(solution: &Grid) -> Vec<Rule> {
    let size = solution.size();
    let mut dots = Vec::new();
    for cell in Cell::all(size) {
        for neighbour in [(0, 1), (1, 0)].into_iter().filter_map(|step| cell.step(step, size)) {
            let (one, other) = (solution.value(cell), solution.value(neighbour));
            let (kind, value) = if one.abs_diff(other) == 1 {
                (Kind::Difference, 1)
            } else if one.max(other) == 2 * one.min(other) {
                (Kind::Ratio, 2)
            } else {
                continue;
            };
            dots.push(Rule { value: Some(value), ..Rule::new(kind, vec![cell, neighbour]) });
        }
    }
    dots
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
