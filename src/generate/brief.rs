//! What is asked of a new puzzle, and the three ways to choose clues that meet it.
//!
//! | Asked for | Method |
//! | --- | --- |
//! | A pattern | Change the values on it until they leave one solution |
//! | Fewer clues than digging leaves | The local search that looks for the fewest clues |
//! | Anything else | Digging |

use fastrand::Rng;

use super::dig::{ClueSelector, Target};
use super::error::{GenerateError, stopped};
use super::variant::Variant;
use crate::clues::{CluePattern, Judge, Places, Record, Run, Stop, Symmetry, fill, walk_until};
use crate::limits::{Deadline, GaveUp, Ticks};
use crate::puzzle::{Cell, Grid};
use crate::solve::State;
use crate::steps::{Difficulty, TechniqueName, grade, needs_just};

/// The work that one attempt may spend on a pattern, or on getting down to so many clues. It grows
/// with the square of the number of cells, up to that of a 9×9.
const TICKS_PER_PAIR_OF_CELLS: Ticks = 75_000;
const MOST_CELLS_COUNTED: usize = 81;
/// What it costs to grade a puzzle, and to look for a technique in it, for each term of the model.
const TICKS_FOR_A_GRADE: Ticks = 3;
const TICKS_FOR_A_TECHNIQUE: Ticks = 60;

#[derive(Clone, Debug, Default)]
pub(super) struct Brief {
    pub difficulty: Option<Difficulty>,
    pub technique: Option<TechniqueName>,
    pub symmetry: Symmetry,
    pub fewest_clues: usize,
    pub most_clues: Option<usize>,
    pub pattern: Option<CluePattern>,
    pub variant: Option<Variant>,
}

impl Brief {
    /// Whether an attempt is a long search, and not a quick try.
    pub fn needs_search(&self) -> bool {
        self.pattern.is_some() || self.most_clues.is_some()
    }

    /// The most clues that a puzzle can come to have.
    pub fn clue_limit(&self) -> usize {
        let of_pattern = self.pattern.as_ref().map(CluePattern::clue_count);
        of_pattern.or(self.most_clues).unwrap_or(usize::MAX)
    }

    /// Why every attempt has failed.
    pub fn failure(&self) -> GenerateError {
        if self.needs_search() {
            GenerateError::CluesNotReached
        } else if self.technique.is_some() {
            GenerateError::TechniqueNotReached
        } else {
            GenerateError::DifficultyNotReached
        }
    }

    /// Each setting that was made, in words that are the same on every machine.
    pub fn settings(&self) -> Vec<String> {
        let Self { difficulty, technique, symmetry, fewest_clues, most_clues, pattern, variant } =
            self;
        let mut settings = Vec::new();
        settings.extend(difficulty.map(|level| level.name().into()));
        settings.extend(technique.map(|name| name.to_string()));
        settings.extend(most_clues.map(|most| format!("at most {most}")));
        settings.extend(pattern.as_ref().map(CluePattern::to_string));
        settings.extend(variant.map(|variant| format!("variant {}", variant as u8)));
        if *symmetry != Symmetry::None {
            settings.push(format!("symmetry {}", *symmetry as u8));
        }
        if *fewest_clues > 0 {
            settings.push(format!("at least {fewest_clues}"));
        }
        settings
    }

    /// Clues that meet the brief and leave one solution, or `None` if this grid gives none.
    pub fn choose_clues(
        &self,
        judge: Judge,
        solution: &Grid,
        rng: &mut Rng,
        deadline: &Deadline,
    ) -> Result<Option<Grid>, GenerateError> {
        let found = if let Some(pattern) = &self.pattern {
            let cells = pattern.cells_on(solution.board()).or(Err(GenerateError::PatternSize))?;
            search(solution, rng, deadline, |run| self.fill_pattern(&cells, judge, solution, run))
        } else {
            self.dig_and_reduce(judge, solution, rng, deadline)
        };
        found.map_err(stopped)
    }

    /// Clues on just these cells. Their values start as those of `solution`.
    fn fill_pattern(
        &self,
        cells: &[Cell],
        judge: Judge,
        solution: &Grid,
        run: &mut Run,
    ) -> Result<Option<Grid>, Stop> {
        let blank = State::new(&judge.compiled.matrix);
        let filled = fill(judge, &blank, cells, solution, run, |filled, run| {
            self.is_met_by(&filled.only(cells.iter().copied()), judge, run)
        })?;
        Ok(Some(filled.only(cells.iter().copied())))
    }

    fn dig_and_reduce(
        &self,
        judge: Judge,
        solution: &Grid,
        rng: &mut Rng,
        deadline: &Deadline,
    ) -> Result<Option<Grid>, GaveUp> {
        let selector = ClueSelector::shuffled(judge, solution, self.symmetry, rng);
        if let Some(clues) = selector.clues(self.target(), deadline)
            && self.has_few_enough(&clues)
            && self.has_technique(&clues, judge, deadline)?
        {
            return Ok(Some(clues));
        }
        if self.most_clues.is_none() {
            return Ok(None);
        }
        let places = Places { orbits: selector.orbits.clone(), required: Vec::new() };
        search(solution, rng, deadline, |run| {
            walk_until(judge, &places, solution, run, |clues, run| {
                self.pad_and_check(clues, &selector, judge, run)
            })
        })
    }

    /// A proper puzzle with as many more clues as the brief needs, if it then meets the brief.
    fn pad_and_check(
        &self,
        clues: &Grid,
        selector: &ClueSelector,
        judge: Judge,
        run: &mut Run,
    ) -> Result<Option<Grid>, Stop> {
        let Some(padded) = selector.padded(clues, self.target()) else { return Ok(None) };
        let is_met = self.has_few_enough(&padded) && self.is_met_by(&padded, judge, run)?;
        Ok(is_met.then_some(padded))
    }

    fn has_few_enough(&self, clues: &Grid) -> bool {
        clues.filled().count() <= self.clue_limit()
    }

    fn level(&self) -> Option<Difficulty> {
        self.technique.map(TechniqueName::difficulty).or(self.difficulty)
    }

    fn target(&self) -> Target {
        Target { difficulty: self.level(), fewest_clues: self.fewest_clues, variant: self.variant }
    }

    /// Whether a proper puzzle has the difficulty and the technique that were asked for.
    fn is_met_by(&self, clues: &Grid, judge: Judge, run: &mut Run) -> Result<bool, Stop> {
        let Some(wanted) = self.level() else { return Ok(true) };
        let terms = judge.compiled.matrix.terms as Ticks;
        run.spend(TICKS_FOR_A_GRADE * terms)?;
        let found = grade(&mut loaded(judge, clues), judge.crossings, Difficulty::Hard);
        if !found.is_ok_and(|found| found == wanted) {
            return Ok(false);
        }
        run.spend(TICKS_FOR_A_TECHNIQUE * terms)?;
        Ok(self.has_technique(clues, judge, &run.deadline)?)
    }

    fn has_technique(
        &self,
        clues: &Grid,
        judge: Judge,
        deadline: &Deadline,
    ) -> Result<bool, GaveUp> {
        let Some(TechniqueName(wanted)) = self.technique else { return Ok(true) };
        needs_just(wanted, &loaded(judge, clues), judge.compiled, judge.crossings, deadline)
    }
}

/// What a search finds with the work of one attempt.
fn search(
    solution: &Grid,
    rng: &mut Rng,
    deadline: &Deadline,
    task: impl FnOnce(&mut Run) -> Result<Option<Grid>, Stop>,
) -> Result<Option<Grid>, GaveUp> {
    let cells = solution.values().len().min(MOST_CELLS_COUNTED) as Ticks;
    let work = TICKS_PER_PAIR_OF_CELLS * cells * cells;
    match task(&mut Run::new(work, deadline, rng.u64(..), Record::default())) {
        Ok(found) => Ok(found),
        Err(Stop::OutOfWork) => Ok(None),
        Err(Stop::GaveUp(reason)) => Err(reason),
    }
}

/// The state of a puzzle, from which nothing has been deduced.
fn loaded<'a>(judge: Judge<'a>, clues: &Grid) -> State<'a> {
    let mut state = State::new(&judge.compiled.matrix);
    // Clues from a solution cannot conflict.
    state.load_clues(clues).ok();
    state
}
