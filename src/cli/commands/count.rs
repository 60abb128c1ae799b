//! `count`: the number of solutions.

use std::{num::NonZeroU64, ops::ControlFlow};

use anyhow::Result;
use sudoku_lp::{Answer, Backend, Question};

use crate::{arguments::Common, exit::Exit};

#[derive(clap::Args)]
pub struct Count {
    /// Stop at this many, and print N+
    #[arg(long, value_name = "N", default_value = "1000000")]
    limit: NonZeroU64,
    #[command(flatten)]
    common: Common,
}

impl Count {
    pub fn run(mut self) -> Result<Exit> {
        self.common.solving.backend.get_or_insert(Backend::Search);
        super::ask(self.common, Question::Count, move |solver, puzzle| {
            let mut found = 0;
            Answer::Count(solver.solve_all(puzzle, |_, _| {
                found += 1;
                if found < self.limit.get() {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            }))
        })
    }
}
