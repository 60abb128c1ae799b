//! The one place that decides how a puzzle is solved: how far presolve goes, and which engines get
//! what it leaves. `--log` prints the plan.

use std::fmt;

use super::backend::milp::{Milp, MilpSolver, Runner};
use super::backend::sat::Sat;
use super::backend::{Backend, Engine, Learning, Member, Portfolio, Problem, Search};
use super::compiled::Compiled;
use super::formulation::Formulation;
use crate::limits::Ticks;
use crate::puzzle::listed;

/// CBC's limit on a classic, in nodes: many times what the hardest known 9×9 puzzles take.
const NODES_FOR_A_CLASSIC: u64 = 20_000;
/// Up to this size CBC is quick on a classic, and search can go through a whole tree.
const LARGEST_SMALL_GRID: usize = 9;

/// The parts of the work that each method gets where they take turns. Those of plain search count
/// up to four times over when it seems near its end, and down to a quarter when it seems lost.
#[derive(Clone, Copy)]
struct Parts {
    search: u64,
    learning: u64,
    sat: u64,
    cbc: u64,
}

/// Weights suit the LP, and make many weak clauses for a SAT solver.
const WITH_WEIGHTS: Parts = Parts { search: 8, learning: 4, sat: 1, cbc: 3 };
const WITHOUT_WEIGHTS: Parts = Parts { search: 6, learning: 10, sat: 40, cbc: 2 };
/// On a large grid, what search does not finish at once it seldom finishes at all.
const LARGE_WITHOUT_WEIGHTS: Parts = Parts { search: 2, learning: 4, sat: 100, cbc: 1 };

/// SAT wins long runs, and search with learning the short ones, for which it needs no clauses. So
/// SAT waits until the others have done this much work for each of their parts.
const DELAY_OF_SAT: Ticks = 12_000_000;

/// The ticks that probing may take for each free variable, by what follows it.
const PROBING_BEFORE_SEARCH: Ticks = 300;
const PROBING_BEFORE_SAT: Ticks = 20_000;
const PROBING_BEFORE_MILP: Ticks = 1_000_000;

/// What the solutions are wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The answer to one puzzle, which is worth probing and a MILP solver.
    Verdict,
    /// The same, with the objective if there is one.
    Best,
    /// Many solutions, or one of many small questions, where each must be cheap.
    Bulk,
}

/// What the caller has asked for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wishes {
    pub backend: Backend,
    pub skips_presolve: bool,
    pub goal: Goal,
}

/// How far presolve goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Presolve {
    Off,
    Propagation,
    /// Propagation, and then probing for as long as that pays.
    Probing {
        ticks_per_variable: Ticks,
    },
}

/// A way to find solutions, which becomes an [`Engine`] when the plan starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    /// It retires if a solve takes more than `most_nodes`.
    Milp {
        solver: MilpSolver,
        most_nodes: Option<u64>,
    },
    Search,
    Learning,
    Sat,
}

/// A method, and how many parts of its stage's work it gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Share {
    method: Method,
    parts: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Plan {
    pub presolve: Presolve,
    /// The methods of a stage take turns. The next stage starts only if none of them can decide.
    stages: Vec<Vec<Share>>,
}

impl Plan {
    pub fn new(problem: Problem, wishes: Wishes) -> Self {
        let stages = stages(problem, wishes);
        let first_method = stages[0][0].method;
        Self { presolve: presolve(problem, wishes, first_method), stages }
    }

    /// Whether a backend finds the best grid by itself. Search and SAT know of no objective.
    pub fn can_optimise(backend: Backend) -> bool {
        !matches!(backend, Backend::Search | Backend::Sat)
    }

    /// Whether search comes first, so that presolve should spend on each sum only what search does.
    pub fn starts_with_search(&self) -> bool {
        self.stages[0][0].method == Method::Search
    }

    /// The engines that carry it out, on what presolve has left.
    pub fn start<'a>(&self, problem: Problem<'a>, runner: &'a mut Runner) -> Portfolio<'a> {
        // A plan has at most one MILP solver, which is what uses the runner.
        let mut runner = Some(runner);
        let mut stages = Vec::new();
        for shares in &self.stages {
            let members = shares.iter().filter_map(|share| share.start(problem, &mut runner));
            stages.push(members.collect());
        }
        Portfolio::new(stages, problem.log)
    }
}

/// How far to presolve. The dearer a node is for the `first` method, the more probing is worth.
fn presolve(problem: Problem, wishes: Wishes, first: Method) -> Presolve {
    // A clash needs no solver, and on a large grid a solver can be slow to see it.
    if wishes.skips_presolve && problem.puzzle.clash().is_none() {
        return Presolve::Off;
    }
    let is_bulk = wishes.backend == Backend::Auto && wishes.goal == Goal::Bulk;
    if wishes.backend == Backend::Search || is_bulk {
        return Presolve::Propagation;
    }
    let ticks_per_variable = match first {
        Method::Milp { .. } => PROBING_BEFORE_MILP,
        Method::Sat => PROBING_BEFORE_SAT,
        Method::Search | Method::Learning => PROBING_BEFORE_SEARCH,
    };
    Presolve::Probing { ticks_per_variable }
}

/// The methods that get what presolve leaves. The first arm that fits decides.
fn stages(problem: Problem, wishes: Wishes) -> Vec<Vec<Share>> {
    let solver = wishes.backend.milp_solver();
    let milp = |most_nodes| alone(Method::Milp { solver, most_nodes });
    let asks_for_milp = wishes.skips_presolve || problem.formulation != Formulation::Auto;
    match wishes.backend {
        Backend::Search => vec![search_turns(problem)],
        Backend::Sat => vec![alone(Method::Sat)],
        _ if problem.score.is_some() => vec![milp(None)],
        // The second stage is reached only if the weights leave the MILP solver unsure.
        Backend::Cbc | Backend::Highs => vec![milp(None), exact_turns(problem)],
        Backend::Auto if wishes.goal == Goal::Bulk => vec![exact_turns(problem)],
        Backend::Auto if asks_for_milp => vec![milp(None), exact_turns(problem)],
        Backend::Auto if is_small_classic(problem) => {
            vec![milp(Some(NODES_FOR_A_CLASSIC)), exact_turns(problem)]
        }
        Backend::Auto => vec![all_turns(problem)],
    }
}

/// A stage with one method.
fn alone(method: Method) -> Vec<Share> {
    vec![Share { method, parts: 1 }]
}

/// Whether CBC should go first. With larger grids or pencil marks, the relaxation is too weak to repay
/// the cost of each node.
fn is_small_classic(Problem { puzzle, .. }: Problem) -> bool {
    puzzle.size() <= LARGEST_SMALL_GRID
        && puzzle.rulebook.is_classic()
        && puzzle.restrictions().next().is_none()
}

fn parts(problem: Problem) -> Parts {
    let Compiled { model, matrix, .. } = problem.compiled;
    if matrix.weighted_terms > 0 {
        WITH_WEIGHTS
    } else if model.size <= LARGEST_SMALL_GRID {
        WITHOUT_WEIGHTS
    } else {
        LARGE_WITHOUT_WEIGHTS
    }
}

/// Search, with and without learning. The first is quicker at each node, and the second needs far
/// fewer nodes where rules are many and each is weak, as with skyscrapers.
fn search_turns(problem: Problem) -> Vec<Share> {
    let Parts { search, learning, .. } = parts(problem);
    vec![
        Share { method: Method::Search, parts: search },
        Share { method: Method::Learning, parts: learning },
    ]
}

/// The methods that work in whole numbers, and so need no tolerance.
fn exact_turns(problem: Problem) -> Vec<Share> {
    let mut shares = search_turns(problem);
    shares.push(Share { method: Method::Sat, parts: parts(problem).sat });
    shares
}

/// The exact methods, and CBC too where there are sums. The LP can add several sums together, which no
/// other method can.
fn all_turns(problem: Problem) -> Vec<Share> {
    let mut shares = exact_turns(problem);
    if !problem.compiled.matrix.sums.is_empty() {
        let method = Method::Milp { solver: MilpSolver::Cbc, most_nodes: None };
        shares.push(Share { method, parts: parts(problem).cbc });
    }
    shares
}

impl Share {
    /// Sets up the engine. A MILP solver takes the runner, and gives `None` if that has been taken.
    fn start<'a>(
        self,
        problem: Problem<'a>,
        runner: &mut Option<&'a mut Runner>,
    ) -> Option<Member<'a>> {
        let engine: Box<dyn Engine> = match self.method {
            Method::Milp { solver, most_nodes } => {
                Box::new(Milp::new(solver, problem, runner.take()?).retiring_after(most_nodes))
            }
            Method::Search => Box::new(Search::of(problem)),
            Method::Learning => Box::new(Learning::new(problem)),
            Method::Sat => Box::new(Sat::new(problem)),
        };
        let delay = if self.method == Method::Sat { DELAY_OF_SAT } else { 0 };
        Some(Member::new(engine, self.method.name(), self.parts).delayed_by(delay))
    }
}

impl Method {
    fn name(self) -> &'static str {
        match self {
            Self::Milp { solver, .. } => solver.decider().name(),
            Self::Search => "search",
            Self::Learning => "search with learning",
            Self::Sat => "sat",
        }
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self.presolve {
            Presolve::Off => "no presolve",
            Presolve::Propagation => "propagation",
            Presolve::Probing { .. } => "propagation and probing",
        })?;
        let stages = Vec::from_iter(self.stages.iter().map(|shares| in_words(shares)));
        write!(f, "; then {}", stages.join("; if that cannot decide, "))
    }
}

/// Such as "cbc", or "search and sat in turns, sharing the work 4:1".
fn in_words(stage: &[Share]) -> String {
    let names = listed(stage.iter().map(|share| share.method.name()), "and");
    match stage {
        [Share { method: Method::Milp { most_nodes: Some(nodes), .. }, .. }] => {
            format!("{names} for up to {nodes} nodes")
        }
        [_] => names,
        _ => {
            let parts = Vec::from_iter(stage.iter().map(|share| share.parts.to_string()));
            format!("{names} in turns, sharing the work {}", parts.join(":"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Deadline;
    use crate::puzzle::Puzzle;

    const CLASSIC: &str = include_str!("../../puzzles/inkala-2012.txt");
    const KILLER: &str = include_str!("../../puzzles/killer.json");

    fn plan(text: &str, backend: Backend, goal: Goal) -> String {
        let puzzle: Puzzle = text.parse().unwrap();
        let compiled = Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap();
        let wishes = Wishes { backend, skips_presolve: false, goal };
        Plan::new(Problem::whole(&compiled, &puzzle), wishes).to_string()
    }

    #[test]
    fn a_classic_goes_to_cbc_first() {
        let plan = plan(CLASSIC, Backend::Auto, Goal::Verdict);
        assert!(plan.starts_with("propagation and probing; then cbc for up to 20000 nodes; if"));
    }

    #[test]
    fn cbc_takes_turns_only_where_there_are_sums() {
        let turns = "search, search with learning, sat and cbc in turns, sharing the work 8:4:1:3";
        assert!(plan(KILLER, Backend::Auto, Goal::Verdict).ends_with(turns));
        let large = include_str!("../../puzzles/16x16.txt");
        assert!(!plan(large, Backend::Auto, Goal::Verdict).contains("cbc"));
    }

    #[test]
    fn many_small_questions_get_neither_probing_nor_cbc() {
        let plan = plan(KILLER, Backend::Auto, Goal::Bulk);
        assert!(plan.starts_with("propagation; then search") && !plan.contains("cbc"));
    }

    #[test]
    fn a_named_backend_has_the_puzzle_to_itself() {
        assert!(plan(KILLER, Backend::Sat, Goal::Verdict).ends_with("; then sat"));
        assert!(plan(KILLER, Backend::Cbc, Goal::Verdict).contains("; then cbc; if that cannot"));
    }
}
