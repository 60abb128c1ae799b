//! CBC and HiGHS, through `good_lp`.

use std::time::Instant;

use cbc_src as _;
use good_lp::solvers::{SolutionStatus, coin_cbc::coin_cbc};
use good_lp::variable::UnsolvedProblem;
use good_lp::{
    Expression, ProblemVariables, ResolutionError, Solution, SolverModel, Variable, variable,
};

use super::job::{Job, MilpSolver, Reply, Terms};
use crate::model::Sense;

type Settings = &'static [(&'static str, &'static str)];

const PLAIN_BRANCHING: Settings = &[
    ("cuts", "off"),
    ("heuristics", "off"),
    ("strong", "0"),
    ("trust", "0"),
    ("costStrategy", "columnOrder"),
];
/// On so few rows, cleaning up after a perturbed LP costs more than the pivots that it saves.
const NO_PERTURBATION: Settings = &[("perturbation", "off")];
const NO_PREPROCESSING: Settings = &[("preprocess", "off"), ("presolve", "off")];
const LOGGING: Settings = &[("log", "1")];

/// Solves a job in this process.
pub(super) fn run(job: &Job) -> Reply {
    let start = Instant::now();
    // The preprocessing of both solvers has been known to call a feasible model infeasible, so
    // only a run without it may say so. For the same reason, CBC finds an optimum without it.
    let helps_cbc = !branches_plainly(job) && job.maximise.is_empty();
    if job.solver == MilpSolver::Highs || helps_cbc {
        let reply = attempt(job, true, start);
        if !matches!(reply, Reply::Infeasible) {
            return reply;
        }
    }
    attempt(job, false, start)
}

/// Runs the solver once, in what is left of the job's time since `start`.
fn attempt(job: &Job, preprocesses: bool, start: Instant) -> Reply {
    let seconds = job.seconds.map(|limit| (limit - start.elapsed().as_secs_f64()).max(0.0));
    let reply = match job.solver {
        MilpSolver::Cbc => cbc(job, preprocesses, seconds),
        MilpSolver::Highs => highs(job, preprocesses, seconds),
    };
    let is_late = job.seconds.is_some_and(|limit| start.elapsed().as_secs_f64() >= limit);
    match reply {
        // CBC says "infeasible" when its time runs out in the first LP or in preprocessing,
        // and good_lp reports a time-out of HiGHS with no point as a failure.
        Reply::Infeasible | Reply::Failed(_) if is_late => Reply::TimeLimit(None),
        Reply::Point(point) if is_late => Reply::TimeLimit(Some(point)),
        // good_lp reports the node limit of HiGHS as a time-out, or as a failure if there is no point.
        Reply::TimeLimit(_) if !is_late && job.most_nodes.is_some() => Reply::NodeLimit,
        reply => reply,
    }
}

/// Where rows only count variables, CBC's cuts and heuristics cost more than they save. Weighted
/// rows have a weak relaxation, and there its defaults solve more. But they can spend seconds on
/// one node, so a job with a limit on nodes goes without.
fn branches_plainly(job: &Job) -> bool {
    job.only_counts || !job.integer || job.most_nodes.is_some()
}

/// The fixed settings that a job needs, each as a name and a value.
fn cbc_settings(job: &Job, preprocesses: bool) -> Vec<(&'static str, &'static str)> {
    let mut settings = Vec::new();
    if job.logs {
        settings.extend_from_slice(LOGGING);
    }
    if branches_plainly(job) {
        settings.extend_from_slice(PLAIN_BRANCHING);
    }
    if job.is_on_templates && job.only_counts {
        settings.extend_from_slice(NO_PERTURBATION);
    }
    if !preprocesses {
        settings.extend_from_slice(NO_PREPROCESSING);
    }
    settings
}

fn cbc(job: &Job, preprocesses: bool, seconds: Option<f64>) -> Reply {
    solve(job, |problem| {
        let mut model = coin_cbc(problem);
        for (name, value) in cbc_settings(job, preprocesses) {
            model.set_parameter(name, value);
        }
        if !job.only_counts {
            let tolerance = job.tolerance().to_string();
            model.set_parameter("integerTolerance", &tolerance);
            model.set_parameter("primalTolerance", &tolerance);
        }
        if let Some(nodes) = job.most_nodes {
            model.set_parameter("maxNodes", &nodes.to_string());
        }
        if let Some(seconds) = seconds {
            model.set_parameter("timeMode", "elapsed");
            model.set_parameter("seconds", &seconds.to_string());
        }
        model
    })
}

#[cfg(feature = "highs")]
fn highs(job: &Job, preprocesses: bool, seconds: Option<f64>) -> Reply {
    use good_lp::solvers::highs::{HighsPresolveType, highs};

    let presolve = if preprocesses { HighsPresolveType::Choose } else { HighsPresolveType::Off };
    solve(job, |problem| {
        let mut model = highs(problem);
        model.set_verbose(job.logs);
        // By default it takes a solution within a ten-thousandth of the bound for optimal.
        let model = model.set_option("mip_rel_gap", 0.0).set_threads(1).set_presolve(presolve);
        let most_nodes = job.most_nodes.map_or(i32::MAX, |nodes| nodes as i32);
        model
            .set_option("mip_max_nodes", most_nodes)
            .set_option("mip_feasibility_tolerance", job.tolerance())
            .set_option("primal_feasibility_tolerance", job.tolerance())
            .set_time_limit(seconds.unwrap_or(f64::INFINITY))
    })
}

#[cfg(not(feature = "highs"))]
fn highs(_: &Job, _: bool, _: Option<f64>) -> Reply {
    Reply::Failed("this build has no HiGHS, which needs the feature `highs`".into())
}

/// States a job in the terms of `good_lp`, and solves it with the model that `solver` sets up.
fn solve<M>(job: &Job, solver: impl FnOnce(UnsolvedProblem) -> M) -> Reply
where
    M: SolverModel<Error = ResolutionError>,
{
    let mut variables = ProblemVariables::new();
    let kind = if job.integer { variable().binary() } else { variable().min(0).max(1) };
    let x: Vec<Variable> = variables.add_vector(kind, job.columns);
    // A model with no integer column takes another path through CBC, which reports no status.
    if !job.integer && job.solver == MilpSolver::Cbc {
        variables.add(variable().binary());
    }
    let sum = |terms: &Terms| {
        terms.iter().map(|&(column, weight)| weight as f64 * x[column]).sum::<Expression>()
    };

    let mut model = solver(variables.maximise(sum(&job.maximise)));
    for (terms, sense, bound) in &job.rows {
        model.add_constraint(match sense {
            Sense::Equal => sum(terms).eq(*bound as f64),
            Sense::AtMost => sum(terms).leq(*bound as f64),
            Sense::AtLeast => sum(terms).geq(*bound as f64),
        });
    }
    match model.solve() {
        Ok(solution) => {
            let point = x.iter().map(|&column| solution.value(column)).collect();
            match solution.status() {
                SolutionStatus::TimeLimit => Reply::TimeLimit(Some(point)),
                _ => Reply::Point(point),
            }
        }
        Err(ResolutionError::Infeasible) => Reply::Infeasible,
        Err(ResolutionError::Other("Stopped" | "NoSolutionFound")) if job.most_nodes.is_some() => {
            Reply::NodeLimit
        }
        Err(error) => Reply::Failed(error.to_string()),
    }
}
