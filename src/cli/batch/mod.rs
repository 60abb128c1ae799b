//! Runs a command on every puzzle, on every core, and writes the results in input order.
//!
//! One thread reads and deals the puzzles out in lots. Each lot has its own channel for results,
//! and the writer takes those channels in order. Every queue is bounded, and so is memory.

mod dealer;
mod writer;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::{thread, time::Instant};

use anyhow::Result;
use sudoku_lp::{Entry, Printer, Question, Solver};

use crate::arguments::{Common, Printing, Solving};
use crate::desk::{Desk, Outbox, Setup};
use crate::feed::{Sink, feed};
use crate::{exit::Exit, inputs, output::Output};
use dealer::{Dealer, Lot};

/// The lots that may be ahead of the writer, for each job.
const LOTS_IN_FLIGHT: usize = 64;

/// What a command does with one puzzle.
pub trait Work: Fn(&mut Solver, &Entry, &mut Desk) + Send + Sync + 'static {}

impl<F: Fn(&mut Solver, &Entry, &mut Desk) + Send + Sync + 'static> Work for F {}

/// What the threads tell one another about the pace.
#[derive(Default)]
struct Gauges {
    /// How long a puzzle of the last lot took. 0 until one is done.
    nanoseconds_each: AtomicU64,
    /// How many puzzles there seem to be in all. 0 while there is no telling.
    expected: AtomicU64,
}

/// Answers a question about each puzzle of the inputs.
pub fn answer_each(common: Common, question: Question, work: impl Work) -> Result<Exit> {
    let inputs = inputs::resolve(&common.inputs.inputs);
    let output = Output::open(common.printing.output.as_deref(), &inputs)?;
    let read = move |sink: Sink| feed(&inputs, &common.inputs.rules, sink);
    run(setup(question, &common.printing, common.solving), output, read, work)
}

pub fn setup(question: Question, printing: &Printing, solving: Solving) -> Setup {
    let printer = Printer::new(printing.format, question).color(printing.has_color());
    Setup { question, format: printing.format, printer, solving, is_generating: false }
}

pub fn run(
    setup: Setup,
    output: Output,
    read: impl FnOnce(Sink) -> ControlFlow<()> + Send + 'static,
    work: impl Work,
) -> Result<Exit> {
    setup.solving.check()?;
    let jobs = setup.solving.jobs();
    let gauges = Arc::new(Gauges::default());
    let (lot_sender, lots) = mpsc::channel();
    let (order_sender, order) = mpsc::sync_channel(LOTS_IN_FLIGHT * jobs.min(16));

    let mut dealer =
        Dealer::new(lot_sender, order_sender, Arc::clone(&gauges), setup.has_headings());
    let mut threads = vec![thread::Builder::new().spawn(move || {
        // A break means that the writer has gone, and it reports why.
        let _ = read(&mut |arrival| dealer.take(arrival)).is_continue()
            && dealer.finish().is_continue();
    })?];
    let shared = Arc::new((Mutex::new(lots), setup.clone(), work));
    for _ in 0..jobs {
        let (shared, gauges) = (Arc::clone(&shared), Arc::clone(&gauges));
        threads.push(
            thread::Builder::new()
                .spawn(move || serve(&shared.0, &shared.1, &shared.2, &gauges))?,
        );
    }

    let (exit, is_whole) = writer::write(&setup, output, order, &gauges)?;
    // Each thread ends its worker process as it goes. Cut short, they end when this process does.
    let has_crashed = is_whole && threads.into_iter().any(|thread| thread.join().is_err());
    Ok(if has_crashed { Exit::GaveUp } else { exit })
}

fn serve(lots: &Mutex<Receiver<Lot>>, setup: &Setup, work: &impl Work, gauges: &Gauges) {
    let mut solver = setup.solving.solver();
    let next_lot = || lots.lock().ok()?.recv().ok();
    while let Some(Lot { tasks, is_one_of_several, results }) = next_lot() {
        let (start, mut outbox) = (Instant::now(), Outbox::new(results));
        for task in &tasks {
            let mut desk = Desk::new(setup, task, is_one_of_several, &mut outbox);
            match &task.entry {
                Ok(entry) => {
                    entry
                        .warnings
                        .iter()
                        .for_each(|warning| desk.say(&format!("warning: {warning}")));
                    work(&mut solver, entry, &mut desk);
                }
                Err(cause) => desk.refuse(cause),
            }
        }
        gauges
            .nanoseconds_each
            .store(start.elapsed().as_nanos() as u64 / tasks.len() as u64, Relaxed);
        if outbox.send().is_break() {
            return;
        }
    }
}
