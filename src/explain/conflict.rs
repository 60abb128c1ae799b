//! A puzzle with no solution: what cannot hold together, and what to take out.

use super::entries::Entries;
use super::oracle::{Oracle, minimise};
use crate::limits::GaveUp;
use crate::model::Sense;
use crate::puzzle::{Cell, Clue, Digits, Grid, Puzzle};
use crate::solve::{Solver, backend::milp::Job};

/// Each pair of parts that is tried as a repair takes a model of its own.
const MOST_PAIRS: usize = 1500;

/// Something that a puzzle demands, and could do without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// A rule, by its place in the rulebook.
    Rule(usize),
    Candidates(Cell),
    Clue(Clue),
}

impl Part {
    pub fn clue(self) -> Option<Clue> {
        if let Self::Clue(clue) = self { Some(clue) } else { None }
    }
}

/// A part whose removal alone is enough.
#[derive(Clone, Debug)]
pub(crate) struct Suspect {
    pub part: Part,
    /// The solution without it, if there is only one.
    pub only_solution: Option<Grid>,
}

#[derive(Clone, Debug)]
pub(crate) struct Contradiction {
    pub conflict: Vec<Part>,
    /// Whether it is proved that the rest of the conflict can hold without any one part.
    pub is_minimal: bool,
    /// Those that leave a unique puzzle come first.
    pub suspects: Vec<Suspect>,
    pub remove: Vec<Part>,
    pub is_optimal: bool,
}

fn parts_of(puzzle: &Puzzle) -> Vec<Part> {
    let rules = (0..puzzle.rulebook.rules.len()).map(Part::Rule);
    let candidates = puzzle.restrictions().map(|(cell, _)| Part::Candidates(cell));
    rules.chain(candidates).chain(puzzle.clues.filled().map(Part::Clue)).collect()
}

/// The puzzle with only the parts that `keeps`.
fn keeping(puzzle: &Puzzle, keeps: impl Fn(&Part) -> bool) -> Puzzle {
    let mut rest = puzzle.clone();
    for part in parts_of(puzzle).into_iter().filter(|part| !keeps(part)) {
        match (part, &mut rest.candidates) {
            (Part::Rule(index), _) => rest.rulebook.waived.push(index),
            (Part::Clue(clue), _) => rest.clues.clear(clue.cell),
            (Part::Candidates(cell), Some(candidates)) => {
                candidates[puzzle.board().index(cell)] = Digits::all(puzzle.size())
            }
            (Part::Candidates(_), None) => {}
        }
    }
    rest
}

impl Contradiction {
    pub(super) fn new(puzzle: &Puzzle) -> Self {
        Self {
            conflict: parts_of(puzzle),
            is_minimal: false,
            suspects: Vec::new(),
            remove: Vec::new(),
            is_optimal: false,
        }
    }

    /// `mistakes` are entries to remove. They are the fewest if the clues have one solution.
    pub(super) fn of_entries(entries: &Entries, mistakes: &[Clue], is_unique: bool) -> Self {
        let remove = mistakes.iter().copied().map(Part::Clue).collect();
        Self {
            remove,
            is_optimal: is_unique || mistakes.len() == 1,
            ..Self::new(&entries.filled())
        }
    }

    pub(super) fn trace(
        &mut self,
        puzzle: &Puzzle,
        oracle: &mut Oracle,
        solver: &mut Solver,
    ) -> Result<(), GaveUp> {
        self.narrow(puzzle, |_| true, oracle)?;
        if self.suspects.is_empty() { self.remove_several(puzzle, oracle, solver) } else { Ok(()) }
    }

    /// The conflict may have clues in it, but only entries are suspected.
    pub(super) fn trace_entries(
        &mut self,
        puzzle: &Puzzle,
        entries: &Entries,
        oracle: &mut Oracle,
    ) -> Result<(), GaveUp> {
        if let Some(&entry) = entries.list.iter().find(|&&entry| entries.hides_clue(entry)) {
            self.conflict = vec![Part::Clue(puzzle.clues.clue(entry.cell)), Part::Clue(entry)];
            self.is_minimal = true;
            return Ok(());
        }
        let is_entry = |part: Part| part.clue().is_some_and(|clue| entries.list.contains(&clue));
        self.narrow(&entries.filled(), is_entry, oracle)
    }

    /// Makes the conflict minimal, and finds the suspects among the parts that `may_be_wrong`.
    fn narrow(
        &mut self,
        puzzle: &Puzzle,
        may_be_wrong: impl Fn(Part) -> bool,
        oracle: &mut Oracle,
    ) -> Result<(), GaveUp> {
        let only = |parts: &[Part]| keeping(puzzle, |part| parts.contains(part));
        // The quick tests come first: they leave few parts for the exact one, and a conflict
        // that a person can follow.
        if puzzle.clash().is_some() {
            minimise(&mut self.conflict, |parts| {
                oracle.deadline.check()?;
                Ok(only(parts).clash().is_some())
            })?;
        } else if oracle.is_plainly_impossible(puzzle)? {
            minimise(&mut self.conflict, |parts| oracle.is_plainly_impossible(&only(parts)))?;
        }
        self.find_suspects(puzzle, may_be_wrong, oracle)?;
        minimise(&mut self.conflict, |parts| Ok(oracle.solution(&only(parts))?.is_none()))?;
        self.is_minimal = true;
        Ok(())
    }

    /// A part that is enough to remove is in every conflict, so only this one's need be tried.
    fn find_suspects(
        &mut self,
        puzzle: &Puzzle,
        may_be_wrong: impl Fn(Part) -> bool,
        oracle: &mut Oracle,
    ) -> Result<(), GaveUp> {
        for &part in self.conflict.iter().rev().filter(|&&part| may_be_wrong(part)) {
            let mut solutions = oracle.solutions(&keeping(puzzle, |&other| other != part), 2)?;
            if !solutions.is_empty() {
                self.suspects.insert(
                    0,
                    Suspect {
                        part,
                        only_solution: solutions.pop().filter(|_| solutions.is_empty()),
                    },
                );
                self.suspects.sort_by_key(|suspect| {
                    (suspect.only_solution.is_none(), suspect.part.clue().is_none())
                });
                (self.remove, self.is_optimal) = (vec![self.suspects[0].part], true);
            }
        }
        Ok(())
    }

    fn remove_several(
        &mut self,
        puzzle: &Puzzle,
        oracle: &mut Oracle,
        solver: &mut Solver,
    ) -> Result<(), GaveUp> {
        let mut can_be_solved_without = |parts: &[Part]| {
            Ok(oracle.solution(&keeping(puzzle, |part| !parts.contains(part)))?.is_some())
        };
        let clues: Vec<_> = puzzle.clues.filled().map(Part::Clue).collect();
        let are_clues_enough = can_be_solved_without(&clues)?;
        let everything = if are_clues_enough { clues } else { parts_of(puzzle) };
        // Jigsaw regions can be impossible by themselves.
        if !are_clues_enough && !can_be_solved_without(&everything)? {
            return Ok(());
        }
        // A repair with nothing to spare, to fall back on if the MILP runs out of time.
        self.remove = everything;
        minimise(&mut self.remove, &mut can_be_solved_without)?;
        // The MILP can only drop clues. A cell in the wrong cage breaks two rules, so try pairs.
        let parts = parts_of(puzzle);
        if !are_clues_enough
            && self.remove.len() > 2
            && self.conflict.len() * parts.len() <= MOST_PAIRS
        {
            let pairs = self.conflict.iter().flat_map(|&a| parts.iter().map(move |&b| [a, b]));
            for pair in pairs {
                if can_be_solved_without(&pair)? {
                    self.remove =
                        parts.iter().copied().filter(|part| pair.contains(part)).collect();
                    break;
                }
            }
        }
        self.is_optimal = self.remove.len() == 2;
        if are_clues_enough && !self.is_optimal {
            let repair = fewest_to_remove(puzzle, self.remove.len(), oracle, solver)?;
            if let Some(fewer) = repair.fewer {
                self.remove = fewer;
            }
            self.is_optimal = repair.is_proved;
        }
        Ok(())
    }
}

/// What the MILP makes of a repair that is already known.
struct Improvement {
    /// Fewer clues to remove, if it found such a repair.
    fewer: Option<Vec<Part>>,
    /// Whether it is proved that no repair is smaller still.
    is_proved: bool,
}

/// The model with its clue rows turned into the objective: keep as many clues as possible, and
/// more than a repair of the `known` size does.
fn fewest_to_remove(
    puzzle: &Puzzle,
    known: usize,
    oracle: &Oracle,
    solver: &mut Solver,
) -> Result<Improvement, GaveUp> {
    let compiled = solver.compile(puzzle, &oracle.deadline)?;
    let model = &compiled.model;
    let without_clues = keeping(puzzle, |part| part.clue().is_none());
    let program = model.program(&without_clues);
    let mut job = Job::new(solver.milp_solver(), &program);
    job.maximise = program.place(&Vec::from_iter(
        puzzle.clues.filled().map(|clue| (model.x(clue.cell, clue.value), 1)),
    ));
    let clues = job.maximise.len() as i64;
    job.rows.push((job.maximise.clone(), Sense::AtMost, clues - 2));
    job.rows.push((job.maximise.clone(), Sense::AtLeast, clues - known as i64 + 1));
    let solved = solver.optimise(&mut job, &oracle.deadline)?;
    let mut fewer = None;
    if let Some(point) = solved.point {
        let grid = model.fill(Grid::blank(&model.board), &program, &point);
        without_clues.verify(&grid).map_err(GaveUp::rejected)?;
        let broken = puzzle.clues.filled().filter(|clue| grid.value(clue.cell) != clue.value);
        fewer = Some(broken.map(Part::Clue).collect());
    }
    Ok(Improvement { fewer, is_proved: solved.is_proved })
}
