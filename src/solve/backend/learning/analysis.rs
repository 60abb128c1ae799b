//! From a conflict to a clause.
//!
//! The *blamed* options are all 0, and cannot all be 0 in any solution. At first they are the
//! reason for the conflict. The latest of them is then replaced by its own reason, again and again,
//! until those of the last level all belong to one choice (the first unique implication point). The
//! clause says that one of the blamed options is 1.
//!
//! **Invariant:** each replacement keeps it true that the blamed options cannot all be 0, because an
//! option is 0 whenever all of its reason is.
//!
//! Say that a, b and c are blamed, and that b and c went on the last level. If c went because a and
//! b had, its reason adds nothing new. Only b is then left on that level, and the clause is "a or b".

use std::cmp::Reverse;

use super::branching::Branching;
use super::clauses::{Clauses, Failure, Literal};
use super::levels::Levels;
use crate::limits::Ticks;
use crate::solve::propagate::{Cause, Reasons, Removal};

/// What it costs to work out a reason, and what each of its literals adds to that.
const TICKS_PER_REASON: Ticks = 4;
const TICKS_PER_LITERAL: Ticks = 3;

/// A clause that the analysis has come to.
pub(super) struct Lesson {
    /// The first is the only one that is not false at `level`. The second became false there.
    pub literals: Vec<Literal>,
    /// The level to go back to, at which the clause first rules something out.
    pub level: usize,
    /// On how many levels the literals became false.
    pub levels: usize,
}

/// A literal of a lesson, and the level on which it became false.
struct FalseLiteral {
    literal: Literal,
    level: usize,
}

/// What an analysis reads, and what it updates as it goes.
pub(super) struct Context<'a, 'm> {
    pub reasons: Reasons<'a, 'm>,
    pub levels: &'a Levels,
    pub clauses: &'a mut Clauses,
    pub branching: &'a mut Branching,
}

/// Its lists are kept from one conflict to the next, so that it need not allocate.
pub(super) struct Analysis {
    /// For each choice, a bit for each blamed option.
    blamed: Vec<u32>,
    /// The choices that have been blamed at some point, each once.
    involved: Vec<usize>,
    /// For each choice, whether it is in `involved`.
    is_involved: Vec<bool>,
    /// The level that is being worked on.
    level: usize,
    /// How many choices have blamed options that went on that level.
    choices_on_level: usize,
    /// The reason that was last worked out.
    reason: Vec<Literal>,
    /// The work done so far.
    pub ticks: Ticks,
}

impl Analysis {
    pub fn new(choices: usize) -> Self {
        Self {
            blamed: vec![0; choices],
            involved: Vec::new(),
            is_involved: vec![false; choices],
            level: 0,
            choices_on_level: 0,
            reason: Vec::new(),
            ticks: 0,
        }
    }

    /// The clause that a failure teaches. It is `None` if the failure follows from no decision, so that
    /// there is no solution. At least one decision must be in force.
    pub fn learn_from(&mut self, failure: Failure, context: &mut Context) -> Option<Lesson> {
        for choice in self.involved.drain(..) {
            self.blamed[choice] = 0;
            self.is_involved[choice] = false;
        }
        self.level = context.levels.current();
        self.choices_on_level = 0;
        self.reason.clear();
        match failure {
            Failure::Row(conflict) => context.reasons.of_conflict(conflict, &mut self.reason),
            Failure::Clause(clause) => self.reason.extend(context.clauses.literals(clause)),
            Failure::Solution => {
                for &decision in &context.levels.decisions {
                    context.reasons.of_choosing(decision, &mut self.reason);
                }
            }
        }
        self.blame_reason(context);
        let asserted = self.work_back(context)?;
        self.bump_blamed(context);
        self.drop_implied(asserted, context);
        Some(self.lesson(asserted, context))
    }

    /// Replaces blamed options by their reasons, and returns the one choice left on the last level.
    fn work_back(&mut self, context: &mut Context) -> Option<usize> {
        let state = context.reasons.state;
        for (place, &removal) in state.recorder.removals.iter().enumerate().rev() {
            let option = state.matrix.option(removal.var);
            let choice = option.pack as usize;
            self.ticks += 1;
            if self.blamed[choice] & option.bits == 0 {
                continue;
            }
            if self.choices_on_level == 0 {
                self.move_to_level(context.levels.level_at(place), context.levels);
            }
            // If every option of the choice is blamed, the clause would say nothing yet.
            let unblamed = context.levels.options_before(self.level, choice) & !self.blamed[choice];
            if self.choices_on_level == 1 && unblamed != 0 {
                return Some(choice);
            }
            self.replace(removal, context);
        }
        None
    }

    /// Goes on at an earlier level, when nothing blamed is left on this one. That happens if a row
    /// could have drawn its conclusion sooner than it did.
    fn move_to_level(&mut self, level: usize, levels: &Levels) {
        self.level = level;
        let on_level = self.involved.iter().filter(|&&choice| self.is_on_level(choice, levels));
        self.choices_on_level = on_level.count();
    }

    /// Whether a choice has a blamed option that went on the level that is being worked on.
    #[inline]
    fn is_on_level(&self, choice: usize, levels: &Levels) -> bool {
        self.blamed[choice] & levels.options_before(self.level, choice) != 0
    }

    /// Stops blaming a removal, and blames its reason.
    fn replace(&mut self, removal: Removal, context: &mut Context) {
        let matrix = context.reasons.state.matrix;
        let option = matrix.option(removal.var);
        // A cause that narrows the whole choice accounts for all that it rules out.
        let accounted_for = match removal.cause {
            Cause::Single { chosen, .. } => !matrix.option(chosen).bits,
            Cause::Clause(clause) => {
                context.clauses.note_use(clause);
                let mut literals = context.clauses.literals(clause).iter();
                literals.find(|own| own.pack == option.pack).map_or(option.bits, |own| !own.bits)
            }
            _ => option.bits,
        };
        let choice = option.pack as usize;
        self.blamed[choice] &= !accounted_for;
        if !self.is_on_level(choice, context.levels) {
            self.choices_on_level -= 1;
        }
        context.branching.bump(removal.var);
        if let Cause::Rival(chosen) = removal.cause {
            context.branching.bump(chosen);
        }
        self.find_reason(removal, context);
        self.blame_reason(context);
    }

    /// Puts the reason for a removal in `self.reason`.
    #[inline]
    fn find_reason(&mut self, Removal { var, cause }: Removal, context: &Context) {
        self.reason.clear();
        if let Cause::Clause(clause) = cause {
            let own = context.reasons.state.matrix.option(var).pack;
            let literals = context.clauses.literals(clause).iter();
            self.reason.extend(literals.filter(|literal| literal.pack != own));
        } else {
            context.reasons.of_removal(var, cause, &mut self.reason);
        }
        self.ticks += TICKS_PER_REASON + TICKS_PER_LITERAL * self.reason.len() as Ticks;
    }

    /// Blames each option of `self.reason`, except those that were 0 before any decision.
    #[inline]
    fn blame_reason(&mut self, context: &Context) {
        for place in 0..self.reason.len() {
            let choice = self.reason[place].pack as usize;
            let options = self.reason[place].bits & context.reasons.root[choice];
            if options & !self.blamed[choice] == 0 {
                continue;
            }
            if !self.is_involved[choice] {
                self.is_involved[choice] = true;
                self.involved.push(choice);
            }
            let was_on_level = self.is_on_level(choice, context.levels);
            self.blamed[choice] |= options;
            if !was_on_level && self.is_on_level(choice, context.levels) {
                self.choices_on_level += 1;
            }
        }
    }

    /// Raises the activity of the clause's variables. Where all options of a choice but one are
    /// blamed, it is that one which caused the conflict, and so it is raised in their place.
    fn bump_blamed(&self, context: &mut Context) {
        for &choice in &self.involved {
            let blamed = self.blamed[choice];
            let unblamed = context.reasons.root[choice] & !blamed;
            let options = if unblamed.is_power_of_two() { unblamed } else { blamed };
            for var in context.reasons.state.matrix.vars(choice, options) {
                context.branching.bump(var);
            }
        }
    }

    /// Stops blaming each option whose whole reason is blamed too. The latest go first, so that no
    /// option is needed after it has gone. A sum's reason is too dear to be worth trying.
    fn drop_implied(&mut self, asserted: usize, context: &Context) {
        let state = context.reasons.state;
        for &removal in state.recorder.removals.iter().rev() {
            let option = state.matrix.option(removal.var);
            let choice = option.pack as usize;
            if self.blamed[choice] & option.bits == 0
                || choice == asserted
                || matches!(removal.cause, Cause::Decision | Cause::Sum(_))
            {
                continue;
            }
            self.find_reason(removal, context);
            let is_blamed = |part: &Literal| {
                let choice = part.pack as usize;
                part.bits & context.reasons.root[choice] & !self.blamed[choice] == 0
            };
            if self.reason.iter().all(is_blamed) {
                self.blamed[choice] &= !option.bits;
            }
        }
        self.ticks += state.recorder.removals.len() as Ticks;
    }

    /// The blamed options as a clause: the asserted choice first, and then the latest level first.
    fn lesson(&self, asserted: usize, context: &Context) -> Lesson {
        let state = context.reasons.state;
        let mut others = Vec::new();
        for &choice in self.involved.iter().filter(|&&choice| choice != asserted) {
            let blamed = state.matrix.vars(choice, self.blamed[choice]);
            if let Some(latest) = blamed.map(|var| state.recorder.place_of(var)).max() {
                let level = context.levels.level_at(latest);
                others.push(FalseLiteral { literal: self.literal(choice), level });
            }
        }
        others.sort_unstable_by_key(|other| Reverse((other.level, other.literal.pack)));

        let mut literals = Vec::with_capacity(1 + others.len());
        literals.push(self.literal(asserted));
        literals.extend(others.iter().map(|other| other.literal));
        Lesson {
            literals,
            level: others.first().map_or(0, |latest| latest.level),
            levels: 1 + others.chunk_by(|a, b| a.level == b.level).count(),
        }
    }

    /// The literal that says that a choice takes one of its blamed options.
    fn literal(&self, choice: usize) -> Literal {
        Literal { pack: choice as u32, bits: self.blamed[choice] }
    }
}
