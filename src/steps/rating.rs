//! An estimate of the rating that Sudoku Explainer would give a classic.
//!
//! That program rates a puzzle by its hardest step, and always takes the easiest step that there is.
//! This does the same with our deductions, in the order of its scale. So it goes its own way, and may
//! use a long chain where `steps` shows a pattern that the other program does not know.

use std::fmt;

use super::deduction::{Deduction, singles};
use super::forcing;
use super::links::{self, Through};
use super::subsets::{Crossings, Kind};
use crate::limits::{Deadline, GaveUp};
use crate::model::{Subject, Var};
use crate::puzzle::House;
use crate::solve::{Compiled, State, Strength};

/// An estimate on Sudoku Explainer's scale, which runs from 1.0 to about 12. It prints as `4.2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rating {
    tenths: u8,
}

impl Rating {
    /// The rating as a number.
    pub fn value(self) -> f64 {
        f64::from(self.tenths) / 10.0
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:.1}", self.value())
    }
}

#[derive(Clone, Copy)]
enum Rung {
    LastCell,
    HiddenSingleInBox,
    HiddenSingleInLine,
    /// Pointing that at once leaves a hidden single in another box.
    DirectPointing,
    /// So many values with as many places, which at once leave a hidden single in their house.
    DirectHidden(u32),
    NakedSingle,
    Pointing,
    Claiming,
    Subset(Kind, usize),
    /// A chain of up to so many strong links.
    Chain(Through, usize),
    /// A candidate that fails once up to so many cells have been filled in from it.
    Trial(Strength, usize),
}

const ANY_LENGTH: usize = usize::MAX;

/// Each deduction with its rating in tenths, from the easiest. `docs/explaining.md` shows this table.
const LADDER: [(u8, Rung); 30] = [
    (10, Rung::LastCell),
    (12, Rung::HiddenSingleInBox),
    (15, Rung::HiddenSingleInLine),
    (17, Rung::DirectPointing),
    (20, Rung::DirectHidden(2)),
    (NAKED_SINGLE, Rung::NakedSingle),
    (25, Rung::DirectHidden(3)),
    (26, Rung::Pointing),
    (CLAIMING, Rung::Claiming),
    (30, Rung::Subset(Kind::Naked, 2)),
    (32, Rung::Subset(Kind::Fish, 2)),
    (34, Rung::Subset(Kind::Hidden, 2)),
    (36, Rung::Subset(Kind::Naked, 3)),
    (38, Rung::Subset(Kind::Fish, 3)),
    (40, Rung::Subset(Kind::Hidden, 3)),
    (42, Rung::Chain(Through::Cells, 3)),
    (50, Rung::Subset(Kind::Naked, 4)),
    (52, Rung::Subset(Kind::Fish, 4)),
    (54, Rung::Subset(Kind::Hidden, 4)),
    (66, Rung::Chain(Through::OneValue, 2)),
    (67, Rung::Chain(Through::OneValue, ANY_LENGTH)),
    (71, Rung::Chain(Through::Anything, 3)),
    (72, Rung::Chain(Through::Anything, 4)),
    (73, Rung::Chain(Through::Anything, 6)),
    (74, Rung::Chain(Through::Anything, ANY_LENGTH)),
    (83, Rung::Trial(Strength::Rows, 8)),
    (84, Rung::Trial(Strength::Rows, 12)),
    (85, Rung::Trial(Strength::Rows, 20)),
    (89, Rung::Trial(Strength::Rows, ANY_LENGTH)),
    (92, Rung::Trial(Strength::Dominance, ANY_LENGTH)),
];
const NAKED_SINGLE: u8 = 23;
const CLAIMING: u8 = 28;
/// What a puzzle is at least worth, if no deduction here finishes it.
const BEYOND: u8 = 95;

/// Rates a classic that has one solution. `state` has its clues, and nothing that follows from them.
pub(crate) fn rate(
    state: State,
    compiled: &Compiled,
    crossings: &Crossings,
    deadline: &Deadline,
) -> Result<Rating, GaveUp> {
    let mut solve = Solve { state, compiled, crossings, deadline };
    let mut tenths = LADDER[0].0;
    loop {
        solve.catch_up(tenths);
        if solve.state.is_complete() {
            return Ok(Rating { tenths });
        }
        match solve.easiest_step(tenths)? {
            Some(needed) => tenths = tenths.max(needed),
            None => return Ok(Rating { tenths: BEYOND }),
        }
    }
}

/// The puzzle has a solution and every deduction is sound, so no change to the state can conflict.
struct Solve<'a> {
    state: State<'a>,
    compiled: &'a Compiled,
    crossings: &'a Crossings,
    deadline: &'a Deadline,
}

impl Solve<'_> {
    /// Applies in bulk the simple steps that can no longer raise the rating.
    fn catch_up(&mut self, tenths: u8) {
        if tenths >= CLAIMING {
            self.state.propagate(Strength::Dominance).ok();
        } else if tenths >= NAKED_SINGLE {
            self.state.propagate(Strength::Singles).ok();
        }
    }

    /// Takes a step that is no harder than it must be, and returns its rating.
    fn easiest_step(&mut self, so_far: u8) -> Result<Option<u8>, GaveUp> {
        self.deadline.check()?;
        // Up to the rating so far the order makes no difference, and the hardest does the most at once.
        let (free, harder) =
            LADDER.split_at(LADDER.partition_point(|&(tenths, _)| tenths <= so_far));
        for &(tenths, rung) in free.iter().rev().chain(harder) {
            let is_caught_up = so_far >= CLAIMING && tenths <= CLAIMING;
            if !is_caught_up && self.apply(rung)? {
                return Ok(Some(tenths));
            }
        }
        Ok(None)
    }

    /// Says whether the deduction applied.
    fn apply(&mut self, rung: Rung) -> Result<bool, GaveUp> {
        Ok(match rung {
            Rung::LastCell => self.place(self.last_cell()),
            Rung::HiddenSingleInBox => self.place(self.single(&self.state, is_box)),
            Rung::HiddenSingleInLine => self.place(self.single(&self.state, is_house)),
            Rung::NakedSingle => self.place(self.single(&self.state, |_| true)),
            Rung::DirectPointing => self.place(self.after_pointing()),
            Rung::DirectHidden(count) => self.place(self.after_hidden_subset(count)),
            Rung::Pointing => self.lock(is_box),
            Rung::Claiming => self.lock(is_house),
            Rung::Subset(kind, count) => {
                let subset = self.crossings.of_kind(kind, count, &self.state);
                subset.is_some_and(|subset| subset.apply(&mut self.state).is_ok())
            }
            Rung::Chain(through, most) => {
                self.forbid(links::refuted(&self.state, through, most, self.deadline)?)
            }
            Rung::Trial(strength, most) => {
                let refuted =
                    forcing::refuted(&self.state, self.compiled, strength, most, self.deadline)?;
                self.forbid(refuted)
            }
        })
    }

    fn place(&mut self, var: Option<Var>) -> bool {
        var.is_some_and(|var| self.state.choose(var).is_ok())
    }

    fn forbid(&mut self, vars: Vec<Var>) -> bool {
        !vars.is_empty() && vars.into_iter().all(|var| self.state.forbid(var).is_ok())
    }

    /// The last variable of the first row of some kind that has only one.
    fn single(&self, state: &State, is_of_kind: fn(Subject) -> bool) -> Option<Var> {
        let pack = singles(state).find(|&pack| is_of_kind(self.compiled.origin(pack).subject))?;
        state.matrix.vars(pack, state.live(pack)).next()
    }

    /// The value for the only empty cell of a house.
    fn last_cell(&self) -> Option<Var> {
        let only_open = |values: &[usize]| {
            let mut open = values.iter().copied().filter(|&pack| self.state.is_open(pack));
            open.next().filter(|_| open.next().is_none())
        };
        let pack = self.crossings.values_of_houses().find_map(only_open)?;
        self.state.matrix.vars(pack, self.state.live(pack)).next()
    }

    /// The locked candidates whose places lie in a house of some kind.
    fn locked(&self, is_of_kind: fn(Subject) -> bool) -> impl Iterator<Item = Deduction> {
        Deduction::eliminations(&self.state).filter(move |deduction| match *deduction {
            Deduction::Dominance { pack, .. } => is_of_kind(self.compiled.origin(pack).subject),
            _ => false,
        })
    }

    fn lock(&mut self, is_of_kind: fn(Subject) -> bool) -> bool {
        let first = self.locked(is_of_kind).next();
        first.is_some_and(|locked| locked.apply(&mut self.state, self.compiled).is_ok())
    }

    fn after_pointing(&self) -> Option<Var> {
        self.locked(is_box).find_map(|pointing| {
            let mut after = self.state.clone();
            pointing.apply(&mut after, self.compiled).ok()?;
            self.single(&after, is_box)
        })
    }

    /// A value with one place in a house, once `count` other values have taken all that they have.
    fn after_hidden_subset(&self, count: u32) -> Option<Var> {
        for values in self.crossings.values_of_houses() {
            let open =
                Vec::from_iter(values.iter().copied().filter(|&pack| self.state.is_open(pack)));
            let places = Vec::from_iter(open.iter().map(|&pack| self.state.live(pack)));
            for taken in tight_sets(&places, count) {
                let rest = |value: &usize| places[*value] & !taken;
                if let Some(value) = (0..open.len()).find(|value| rest(value).is_power_of_two()) {
                    return self.state.matrix.vars(open[value], rest(&value)).next();
                }
            }
        }
        None
    }
}

/// The sets of `count` places within which `count` values lie. `count` is 2 or 3, so some two of
/// those values have all the places between them.
fn tight_sets(places: &[u32], count: u32) -> impl Iterator<Item = u32> {
    let unions = places
        .iter()
        .enumerate()
        .flat_map(move |(at, one)| places[at + 1..].iter().map(move |other| one | other));
    unions.filter(move |&union| {
        union.count_ones() == count
            && places.iter().filter(|&&own| own & !union == 0).count() == count as usize
    })
}

fn is_box(subject: Subject) -> bool {
    matches!(subject, Subject::House(House::Box(_)))
}

fn is_house(subject: Subject) -> bool {
    matches!(subject, Subject::House(_))
}
