//! A progress bar on a terminal, once work has run for a second.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{thread, time::Duration};

use indicatif::{ProgressBar, ProgressStyle};
use sudoku_lp::Watch;

const QUIET_START: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

#[derive(Clone, Default)]
pub struct Progress(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// False while the program waits for input.
    is_busy: bool,
    time_busy: Duration,
    done: u64,
    /// 0 while the number of puzzles is not known.
    expected: u64,
    bar: Option<ProgressBar>,
}

impl Progress {
    /// No bar is ever drawn beside a solver's log, or where standard error is not a terminal.
    pub fn start(is_logging: bool, watch: Watch) -> Self {
        let progress = Self::default();
        if !is_logging && io::stderr().is_terminal() {
            let shared = progress.clone();
            let tick = move || loop {
                thread::sleep(TICK);
                shared.state().tick(watch.latest());
            };
            thread::Builder::new().spawn(tick).ok();
        }
        progress
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn expect(&self, puzzles: u64) {
        self.state().expected = puzzles;
    }

    pub fn set_busy(&self, is_busy: bool) {
        let mut state = self.state();
        state.is_busy = is_busy;
        if !is_busy && let Some(bar) = state.bar.take() {
            bar.finish_and_clear();
        }
    }

    /// Runs `print` with the bar out of the way. `print` returns how many puzzles are done.
    pub fn aside(&self, print: impl FnOnce() -> u64) {
        let bar = self.state().bar.clone();
        let done = if let Some(bar) = bar { bar.suspend(print) } else { print() };
        self.state().done = done;
    }
}

impl State {
    /// `news` is how a search for clues is going.
    fn tick(&mut self, news: Option<String>) {
        if !self.is_busy {
            return;
        }
        self.time_busy += TICK;
        if self.time_busy < QUIET_START {
            return;
        }
        let Self { done, expected, time_busy, .. } = *self;
        let bar = self.bar.get_or_insert_with(|| ProgressBar::no_length().with_elapsed(time_busy));
        let template = match news {
            _ if expected > 1 => "[{bar:20}] {pos}/{len} {elapsed} {msg}",
            Some(_) if done == 0 => "{msg}; {elapsed}",
            _ => "{pos} done, {elapsed} {msg}",
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        bar.set_message(news.unwrap_or_default());
        bar.update(|state| {
            state.set_len(expected.max(done));
            state.set_pos(done);
        });
    }
}
