//! The backends by name, and the one place where a name becomes an engine.

use super::auto::{Auto, Turn};
use super::engine::{Engine, Problem};
use super::milp::{Milp, MilpSolver, Runner};
use super::sat::Sat;
use super::search::Search;
use crate::puzzle::{Kind, Puzzle, Rule};
use crate::solve::compiled::Compiled;

/// What solves the part of a model that presolve leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Backend {
    /// COIN-OR CBC, a MILP solver
    Cbc,
    /// HiGHS, a MILP solver (in builds with the `highs` feature)
    Highs,
    /// Branch and propagate on the same rows: no LP, and much faster
    Search,
    /// CaDiCaL, a SAT solver, on the same rows as clauses
    Sat,
    /// CBC for classic puzzles up to 9x9; search and SAT in turns for the rest, and for counting
    #[default]
    Auto,
}

/// CBC's one turn, in nodes: many times what the hardest known 9×9 puzzles take.
const CBC_NODES: u64 = 20_000;
/// Search's first turn, in branches. Most puzzles end within it, and never pay for clauses.
const SEARCH_BRANCHES: u64 = 10_000;
/// Its first turn on a killer up to 9×9. SAT is far slower on those, and the hardest take half this.
const KILLER_BRANCHES: u64 = 500_000;
/// SAT's first turn where search is mostly the better, in conflicts: shorter than search's.
const SHORT_SAT_TURN: u64 = 500;
/// Its first turn on the models that suit it: long enough that search costs next to nothing.
const LONG_SAT_TURN: u64 = 100_000;

impl Backend {
    /// Whether this build has it.
    pub fn is_available(self) -> bool {
        self != Self::Highs || cfg!(feature = "highs")
    }

    /// The solver for work that needs an LP.
    pub(crate) fn milp_solver(self) -> MilpSolver {
        match self {
            Self::Highs => MilpSolver::Highs,
            Self::Cbc | Self::Search | Self::Sat | Self::Auto => MilpSolver::Cbc,
        }
    }

    /// `tries_cbc` says whether `Auto` gives CBC the first turn.
    pub(crate) fn engine<'a>(
        self,
        problem: Problem<'a>,
        runner: &'a mut Runner,
        tries_cbc: bool,
    ) -> Box<dyn Engine + 'a> {
        match self {
            Self::Cbc | Self::Highs => Box::new(Milp::new(self.milp_solver(), problem, runner)),
            Self::Search => Box::new(Search::of(problem)),
            Self::Sat => Box::new(Sat::new(problem)),
            Self::Auto => {
                let mut turns = Vec::new();
                if tries_cbc {
                    turns.push(Turn::once(Milp::new(MilpSolver::Cbc, problem, runner), CBC_NODES));
                }
                let conflicts = if suits_sat(problem) { LONG_SAT_TURN } else { SHORT_SAT_TURN };
                let branches =
                    if is_small_killer(problem) { KILLER_BRANCHES } else { SEARCH_BRANCHES };
                turns.push(Turn::repeated(Search::of(problem), branches));
                turns.push(Turn::repeated(Sat::new(problem).pausing_if_too_large(), conflicts));
                Box::new(Auto::new(turns, problem.log))
            }
        }
    }
}

/// Whether CBC is quick on it. With larger grids, pencil marks or variant rules, the relaxation is
/// too weak to repay the cost of each node.
pub(crate) fn suits_cbc(puzzle: &Puzzle) -> bool {
    puzzle.size() <= 9 && puzzle.rulebook.is_classic() && puzzle.restrictions().next().is_none()
}

fn is_small_killer(problem: Problem) -> bool {
    let book = &problem.compiled.book;
    let is_cage = |rule: &Rule| rule.kind == Kind::Cage && rule.value.is_some();
    book.size() <= 9 && !book.rules.is_empty() && book.rules.iter().all(is_cage)
}

/// Whether SAT usually beats search on what search does not finish at once. Weighted rows make many
/// weak clauses, and on a small grid with only packs search soon exhausts the tree.
fn suits_sat(problem: Problem) -> bool {
    let Compiled { model, matrix, .. } = problem.compiled;
    let is_weighted = matrix.sums.iter().any(|sum| model.rows[sum.row].is_weighted());
    !is_weighted && (model.size > 9 || !matrix.sums.is_empty())
}
