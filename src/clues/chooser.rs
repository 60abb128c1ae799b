//! The two exact ways to do a task, behind one name.

use super::instance::{Instance, Task};
use super::milp::Milp;
use super::run::{Run, Stop};
use super::{branching, program};
use crate::solve::Decider;

pub(super) enum Chooser<'a> {
    Branching,
    Milp(Milp<'a>),
}

impl Chooser<'_> {
    /// A proper puzzle that does the task, or `None` if there is none.
    pub fn solve(
        &mut self,
        instance: &mut Instance,
        task: &Task,
        run: &mut Run,
    ) -> Result<Option<Vec<usize>>, Stop> {
        match self {
            Self::Branching => branching::solve(instance, task, run),
            Self::Milp(milp) => program::solve(instance, task, milp, run),
        }
    }

    /// Finds the fewest clues of the record's own solution, and puts those in place of the record's.
    pub fn choose_afresh(&mut self, instance: &mut Instance, run: &mut Run) -> Result<(), Stop> {
        let task = Task { room: run.record.ceiling(), ..Task::default() };
        if let Some(chosen) = self.solve(instance, &task, run)? {
            run.record.best = None;
            instance.offer(&chosen, self.decider(), run);
            instance.end_round(self.decider(), run);
        }
        Ok(())
    }

    fn decider(&self) -> Decider {
        match self {
            Self::Branching => Decider::Branching,
            Self::Milp(milp) => milp.decider(),
        }
    }

    /// Raises the grid's bound until it meets the best puzzle.
    pub fn prove(&mut self, instance: &mut Instance, run: &mut Run) -> Result<(), Stop> {
        while !instance.is_settled(run) {
            // A MILP solver finds the fewest by itself. Branching is asked for each number in turn.
            let room = match self {
                Self::Branching => instance.bound,
                Self::Milp(_) => run.record.ceiling() - 1,
            };
            let by = self.decider();
            let bound = match self.solve(instance, &Task { room, ..Task::default() }, run)? {
                Some(chosen) => {
                    instance.offer(&chosen, by, run);
                    instance.weight(&chosen)
                }
                None => room + 1,
            };
            instance.raise_bound(bound, by, run);
            instance.end_round(by, run);
        }
        Ok(())
    }
}
