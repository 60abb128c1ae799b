//! The entry point: sets a search up, and checks what it finds.

use std::time::Duration;

use super::chooser::Chooser;
use super::chosen::{Chosen, FewestClues, Proposal};
use super::draft::DraftSearch;
use super::instance::Instance;
use super::judge::Judge;
use super::known::Known;
use super::milp::Milp;
use super::options::{ClueOptions, Places};
use super::record::{Best, Record};
use super::run::{Run, Stop};
use super::turns::GridSearch;
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::puzzle::{Grid, Puzzle, Shape};
use crate::solve::{Backend, Goal, ModelSize, Solver, State, Strength};
use crate::steps::Crossings;

/// McGuire, Tugemann and Civario, "There is no 16-Clue Sudoku" (2014).
pub(crate) const FEWEST_IN_A_CLASSIC: usize = 17;
/// The work that is done when there is no time limit.
const USUAL_WORK: Ticks = 6_000_000_000;
/// The most work for listing a draft's solutions.
const TICKS_FOR_A_LIST: Ticks = 400_000_000;
/// The search ends early by a tenth of the time limit, or by this, to leave time for the last check.
const MOST_TIME_FOR_THE_CHECK: Duration = Duration::from_secs(1);
const SEED: u64 = 1;

/// The fewest clues that a puzzle with these rules can have, as far as that is known without a search.
pub(crate) fn known_minimum(puzzle: &Puzzle) -> usize {
    if !puzzle.rulebook.rules.is_empty() || puzzle.restrictions().next().is_some() {
        0
    } else if puzzle.shape() == Shape::CLASSIC && puzzle.rulebook.is_classic() {
        FEWEST_IN_A_CLASSIC
    } else {
        // Two values that no clue has could change places.
        puzzle.size() - 1
    }
}

impl Solver {
    /// Makes a puzzle that has one solution, and as few clues as it can find.
    ///
    /// If `puzzle` has one solution, it chooses among the clues that are there. If it has several, it
    /// keeps them and adds more. It works until it has a proof or the time limit runs out. With no
    /// limit it does a fixed amount of work, which takes about ten seconds.
    pub fn fewest_clues(&mut self, puzzle: &Puzzle, options: &ClueOptions) -> FewestClues {
        let chosen = self.timed(|solver, deadline| {
            let work = if deadline.time_left().is_some() { Ticks::MAX } else { USUAL_WORK };
            solver.choose_clues(puzzle, options, work, deadline)
        });
        options.watch.set(None);
        let fewest = FewestClues(chosen.unwrap_or_else(Chosen::GaveUp));
        self.stats.optimum = fewest.optimum();
        fewest
    }

    /// As [`fewest_clues`](Self::fewest_clues), with at most so much work.
    pub(crate) fn choose_clues(
        &mut self,
        puzzle: &Puzzle,
        options: &ClueOptions,
        work: Ticks,
        deadline: &Deadline,
    ) -> Result<Chosen, GaveUp> {
        let mut allowed = options.allowed_cells(puzzle.board())?;
        let mut start = puzzle.clone();
        let only_solution = match &self.solutions_aside(puzzle, deadline)?[..] {
            [] => return Ok(Chosen::NoSolution),
            [only] => Some(only.clone()),
            _ => None,
        };
        if only_solution.is_some() {
            allowed.retain(|&cell| puzzle.clues.value(cell) != 0);
            start.clues = Grid::blank(puzzle.board());
        }
        let places = Places::among(&allowed, options.symmetry, puzzle.board());
        let Some(places) = places.beside(&start.clues) else { return Ok(Chosen::NoChoice) };

        let record = self.first_record(&start, &places, options);
        let margin = deadline.time_left().unwrap_or_default() / 10;
        let early = deadline.earlier_by(margin.min(MOST_TIME_FOR_THE_CHECK));
        let mut run = Run::new(work, &early, SEED, record);
        let ending = self.search(&start, only_solution, &places, options, &mut run);
        if run.record.best.is_none() && run.record.bound == Record::IMPOSSIBLE {
            self.stats.decided_by = run.record.decided_by;
            return Ok(Chosen::NoChoice);
        }
        let chosen = self.conclude(start, &run.record, ending, deadline)?;
        self.stats.decided_by = run.record.decided_by;
        Ok(chosen)
    }

    /// Up to two solutions, by the quickest means. The backend is for choosing the clues.
    fn solutions_aside(&self, puzzle: &Puzzle, deadline: &Deadline) -> Result<Vec<Grid>, GaveUp> {
        Self::new(Backend::Auto).solutions(puzzle, 2, Goal::Bulk, deadline)
    }

    fn first_record(&self, start: &Puzzle, places: &Places, options: &ClueOptions) -> Record {
        let clues_of_draft = start.clues.filled().count();
        let mut bound = known_minimum(start).saturating_sub(clues_of_draft);
        if bound > places.cells().len() {
            bound = Record::IMPOSSIBLE;
        }
        let (log, watch) = (self.solver_log(), options.watch.clone());
        Record { bound, clues_of_draft, log, watch, ..Record::default() }
    }

    /// `start` has the rules, and a draft's own clues.
    fn search(
        &mut self,
        start: &Puzzle,
        only_solution: Option<Grid>,
        places: &Places,
        options: &ClueOptions,
        run: &mut Run,
    ) -> Result<(), Stop> {
        let compiled = self.compile(start, &run.deadline)?;
        let crossings = Crossings::new(&compiled);
        let judge =
            Judge { compiled: &compiled, crossings: &crossings, difficulty: options.difficulty };
        let Ok(state) = compiled.propagated(start, Strength::Singles) else {
            return Err(GaveUp::SolverFailed("it found a solution, and then none".into()).into());
        };
        match only_solution {
            Some(solution) => {
                let mut instance = Instance::new(judge, state, places, solution);
                instance.is_only_grid = true;
                self.search_grid(instance, run)
            }
            None => self.search_draft(judge, state, places, run),
        }
    }

    fn search_grid(&mut self, instance: Instance, run: &mut Run) -> Result<(), Stop> {
        let Some(mut search) = GridSearch::start(instance, run)? else { return Ok(()) };
        let ending = self.take_turns(&mut search, run);
        let Instance { orbits, sets, .. } = &search.instance;
        self.stats.model = ModelSize { variables: orbits.len(), rows: sets.len() };
        ending
    }

    fn take_turns(&mut self, search: &mut GridSearch, run: &mut Run) -> Result<(), Stop> {
        match self.backend {
            Backend::Cbc | Backend::Highs => {
                search.finish(&mut Chooser::Milp(Milp { solver: self }), run)
            }
            Backend::Search | Backend::Sat => search.finish(&mut Chooser::Branching, run),
            Backend::Auto => {
                search.try_milp(Milp { solver: self }, run)?;
                search.finish(&mut Chooser::Branching, run)
            }
        }
    }

    /// The program is about one solution. So a named MILP solver leaves half the work for choosing
    /// that, and then chooses its clues afresh.
    fn search_draft<'a>(
        &mut self,
        judge: Judge<'a>,
        start: State<'a>,
        places: &'a Places,
        run: &mut Run,
    ) -> Result<(), Stop> {
        let for_list = TICKS_FOR_A_LIST.min(run.work_left() / 2);
        let mut search =
            DraftSearch::new(Known::list(judge, start.clone(), for_list, run)?, places);
        if !matches!(self.backend, Backend::Cbc | Backend::Highs) {
            return search.finish(run);
        }
        run.within(USUAL_WORK / 2, |run| search.finish(run))?;
        let Some(best) = run.record.best.clone() else { return search.finish(run) };
        let mut instance = Instance::new(judge, start, places, best.solution);
        Chooser::Milp(Milp { solver: self }).choose_afresh(&mut instance, run)
    }

    /// The best puzzle of a search, once another solver and the checker agree that it is unique.
    fn conclude(
        &self,
        mut puzzle: Puzzle,
        record: &Record,
        ending: Result<(), Stop>,
        deadline: &Deadline,
    ) -> Result<Chosen, GaveUp> {
        let Best { solution, cells } = match (record.best.clone(), ending) {
            (Some(best), Ok(()) | Err(Stop::OutOfWork | Stop::GaveUp(GaveUp::TimeLimit))) => best,
            (_, Err(Stop::GaveUp(reason))) => return Err(reason),
            (None, _) => return Err(GaveUp::WorkLimit),
        };
        for cell in cells {
            puzzle.clues.set(cell, solution.value(cell));
        }
        if self.solutions_aside(&puzzle, deadline)? != [solution.clone()] {
            return Err(GaveUp::SolverFailed("its clues do not leave just one solution".into()));
        }
        let bound = record.bound + record.clues_of_draft;
        let rests_on_theorem =
            bound == FEWEST_IN_A_CLASSIC && puzzle.size() == 9 && known_minimum(&puzzle) == bound;
        Ok(Chosen::Puzzle(Box::new(Proposal { puzzle, solution, bound, rests_on_theorem })))
    }
}
