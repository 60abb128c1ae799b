//! A puzzle with no solution: what cannot hold together, and what to take out.
//!
//! - A *part* is a clue, a variant rule, or the candidates that a cell is limited to.
//! - A *conflict* is a set of parts that has no solution even without the others.
//! - A *repair* is a set of parts whose removal leaves a solution.
//! - A *suspect* is a part that is a repair by itself.
//!
//! For example, let r1c1 and r1c5 both be 5 in a puzzle that is otherwise sound. Those two clues are
//! a minimal conflict. Each is a suspect if the puzzle has a solution without it, and the likelier
//! typing mistake is one whose removal leaves exactly one solution.
//!
//! Invariant: `conflict` is always a conflict, and `remove` is empty or a repair. Each stage only
//! makes them smaller, so both are true whenever the time limit strikes. Every repair has a part of
//! every conflict, which is why only the parts of one conflict need be tried as suspects. See
//! Reiter, "A Theory of Diagnosis from First Principles" (1987).

use super::entries::Entries;
use super::minimise::minimise;
use super::oracle::Oracle;
use crate::limits::GaveUp;
use crate::model::Sense;
use crate::puzzle::{Cell, Clue, Digits, Grid, Puzzle};
use crate::solve::{Solver, backend::milp::Job};

/// The most pairs of parts to try as a repair. Each pair takes a model of its own.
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
    /// Those that leave a unique puzzle come first, and among equals clues come before rules.
    pub suspects: Vec<Suspect>,
    /// The smallest repair that is known.
    pub remove: Vec<Part>,
    /// Whether it is proved that no repair is smaller.
    pub is_optimal: bool,
}

fn parts_of(puzzle: &Puzzle) -> Vec<Part> {
    let rules = (0..puzzle.rulebook.rules.len()).map(Part::Rule);
    let candidates = puzzle.restrictions().map(|(cell, _)| Part::Candidates(cell));
    rules.chain(candidates).chain(puzzle.clues.filled().map(Part::Clue)).collect()
}

/// A copy of the puzzle with only the parts that `keeps` accepts.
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

fn is_repair(parts: &[Part], puzzle: &Puzzle, oracle: &mut Oracle) -> Result<bool, GaveUp> {
    let rest = keeping(puzzle, |part| !parts.contains(part));
    Ok(oracle.solution(&rest)?.is_some())
}

impl Contradiction {
    /// A first answer, in which the conflict is the whole puzzle.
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

    /// Finds a minimal conflict, the suspects, and a repair.
    pub(super) fn trace(
        &mut self,
        puzzle: &Puzzle,
        oracle: &mut Oracle,
        solver: &mut Solver,
    ) -> Result<(), GaveUp> {
        self.narrow(puzzle, |_| true, oracle)?;
        if self.suspects.is_empty() { self.remove_several(puzzle, oracle, solver) } else { Ok(()) }
    }

    /// As [`Self::trace`], where a player's entries are at fault. The conflict may have clues in
    /// it, but only entries are suspected.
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

    /// Tries the removal of each part of the conflict that `may_be_wrong`.
    fn find_suspects(
        &mut self,
        puzzle: &Puzzle,
        may_be_wrong: impl Fn(Part) -> bool,
        oracle: &mut Oracle,
    ) -> Result<(), GaveUp> {
        for &part in self.conflict.iter().rev().filter(|&&part| may_be_wrong(part)) {
            let mut solutions = oracle.solutions(&keeping(puzzle, |&other| other != part), 2)?;
            let only_solution = match solutions.len() {
                0 => continue,
                1 => solutions.pop(),
                _ => None,
            };
            // The answer is put in order after each find, in case the time limit strikes.
            self.suspects.insert(0, Suspect { part, only_solution });
            self.suspects.sort_by_key(|suspect| {
                (suspect.only_solution.is_none(), suspect.part.clue().is_none())
            });
            self.remove = vec![self.suspects[0].part];
            self.is_optimal = true;
        }
        Ok(())
    }

    /// Finds a small repair, when no one part is enough. It has only clues if that is possible.
    fn remove_several(
        &mut self,
        puzzle: &Puzzle,
        oracle: &mut Oracle,
        solver: &mut Solver,
    ) -> Result<(), GaveUp> {
        let clues: Vec<_> = puzzle.clues.filled().map(Part::Clue).collect();
        let are_clues_enough = is_repair(&clues, puzzle, oracle)?;
        let everything = if are_clues_enough { clues } else { parts_of(puzzle) };
        // Jigsaw regions can be impossible by themselves, and then there is no repair.
        if !are_clues_enough && !is_repair(&everything, puzzle, oracle)? {
            return Ok(());
        }
        // A minimal repair comes first, to fall back on if the MILP runs out of time.
        self.remove = everything;
        minimise(&mut self.remove, |parts| is_repair(parts, puzzle, oracle))?;
        // The MILP can only drop clues. A cell in the wrong cage breaks two rules, so try pairs.
        if !are_clues_enough
            && self.remove.len() > 2
            && let Some(pair) = self.repairing_pair(puzzle, oracle)?
        {
            self.remove = pair;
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

    /// A repair of two parts, in the puzzle's order. `None` if there is none, or too many to try.
    fn repairing_pair(
        &self,
        puzzle: &Puzzle,
        oracle: &mut Oracle,
    ) -> Result<Option<Vec<Part>>, GaveUp> {
        let parts = parts_of(puzzle);
        if self.conflict.len() * parts.len() > MOST_PAIRS {
            return Ok(None);
        }
        for &first in &self.conflict {
            for &second in &parts {
                let pair = [first, second];
                if is_repair(&pair, puzzle, oracle)? {
                    return Ok(Some(
                        parts.iter().copied().filter(|part| pair.contains(part)).collect(),
                    ));
                }
            }
        }
        Ok(None)
    }
}

/// What the MILP makes of a repair that is already known.
struct Improvement {
    /// Fewer clues to remove, if it found such a repair.
    fewer: Option<Vec<Part>>,
    /// Whether it is proved that no repair is smaller still.
    is_proved: bool,
}

/// Looks for a repair of fewer than `known` clues. The model has the clues as its objective, and
/// not as constraints: it keeps as many of them as it can.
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
    // No one clue is a repair, so at least two go. Fewer than `known` must.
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
