//! Shares a batch among threads.
//!
//! One thread reads the puzzles and gathers them into chunks: large for easy puzzles, so that
//! threads seldom talk, and single for hard ones, so that they share the work. Each chunk has its
//! own channel for results, and the main thread takes those channels in order. Every queue is
//! bounded, and so is memory.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::{thread, time::Instant};

use anyhow::{Result, ensure};
use sudoku_lp::Session;

use super::reporter::{Event, Reporter, Setup};
use super::{progress::Progress, writer::Writer};
use crate::cli::input::feed::{Arrival, Task};

/// Long enough to hide the cost of a hand-over, and too short for anyone to notice.
const NANOSECONDS_PER_CHUNK: u64 = 2_000_000;
const LARGEST_CHUNK: u64 = 128;
/// Chunks that may wait for the writer, per job. At most `MOST_JOBS_IN_FLIGHT` jobs count.
const CHUNKS_IN_FLIGHT: usize = 64;
const MOST_JOBS_IN_FLIGHT: usize = 16;
/// The capacity of each chunk's channel of results.
const BACKLOG: usize = 8;

struct Chunk<T> {
    tasks: Vec<Task<T>>,
    is_one_of_several: bool,
    results: SyncSender<Vec<Event>>,
}

struct Pool<W> {
    setup: Setup,
    work: W,
    progress: Progress,
    /// How long a puzzle of the last chunk took. 0 until one is done.
    nanoseconds_each: AtomicU64,
}

/// Does `work` on the `first` tasks, and on those that arrive after them.
pub(super) fn run<T: Send + 'static>(
    setup: Setup,
    writer: &mut Writer,
    first: Vec<Task<T>>,
    later: impl Iterator<Item = Arrival<T>> + Send + 'static,
    work: impl Fn(&mut Reporter, &mut Session, T) + Send + Sync + 'static,
) -> Result<()> {
    let (order, chunks) =
        mpsc::sync_channel(CHUNKS_IN_FLIGHT * setup.jobs.min(MOST_JOBS_IN_FLIGHT));
    let pool = Pool { setup, work, progress: writer.progress.clone(), nanoseconds_each: 0.into() };
    let reading = thread::Builder::new().spawn(move || pool.hand_out(first, later, order))?;
    let wait_for_input = |writer: &Writer| {
        writer.progress.set_busy(false);
        chunks.recv()
    };
    while let Ok(results) = chunks.try_recv().or_else(|_| wait_for_input(writer)) {
        writer.progress.set_busy(true);
        // On an early return the threads are not joined: they end when the process does.
        if results.into_iter().try_for_each(|events| writer.take(events)).is_break() {
            return Ok(());
        }
    }
    let is_whole = reading.join().is_ok_and(|ending| ending.is_some());
    ensure!(is_whole, "a thread failed, so results are missing; try --jobs 1");
    Ok(())
}

impl<W: Sync> Pool<W> {
    /// `None` if the writer has gone, or no thread could be started.
    fn hand_out<T: Send>(
        &self,
        first: Vec<Task<T>>,
        later: impl Iterator<Item = Arrival<T>>,
        order: SyncSender<Receiver<Vec<Event>>>,
    ) -> Option<()>
    where
        W: Fn(&mut Reporter, &mut Session, T),
    {
        let (sender, chunks) = mpsc::channel();
        let (chunks, is_batch) = (&Mutex::new(chunks), first.len() > 1);
        let arrivals = first.into_iter().map(Arrival::Task).chain(later).chain([Arrival::Idle]);
        thread::scope(move |scope| {
            let (mut waiting, mut seen, mut started) = (Vec::new(), 0, 0);
            for arrival in arrivals {
                if let Arrival::Drained(Some(share)) = arrival {
                    self.progress.expect((seen as f64 / share) as u64);
                }
                if let Some(task) = arrival.task() {
                    seen += 1;
                    waiting.push(task);
                    let size =
                        NANOSECONDS_PER_CHUNK.checked_div(self.nanoseconds_each.load(Relaxed));
                    if (waiting.len() as u64) < size.unwrap_or(1).min(LARGEST_CHUNK) {
                        continue;
                    }
                }
                if !waiting.is_empty() {
                    let spawn = || thread::Builder::new().spawn_scoped(scope, || self.job(chunks));
                    started += usize::from(started < self.setup.jobs && spawn().is_ok());
                    (started > 0).then_some(())?;
                    let (results, receiver) = mpsc::sync_channel(BACKLOG);
                    order.send(receiver).ok()?;
                    let tasks = std::mem::take(&mut waiting);
                    sender
                        .send(Chunk { tasks, is_one_of_several: is_batch || seen > 1, results })
                        .ok()?;
                }
            }
            Some(())
        })
    }

    fn job<T>(&self, chunks: &Mutex<Receiver<Chunk<T>>>)
    where
        W: Fn(&mut Reporter, &mut Session, T),
    {
        let mut session = Session::new(self.setup.request.clone());
        let next_chunk = || chunks.lock().ok()?.recv().ok();
        while let Some(Chunk { tasks, is_one_of_several, results }) = next_chunk() {
            let (start, count) = (Instant::now(), tasks.len() as u64);
            let send = &mut |events| results.send(events).map_or(Break(()), Continue);
            Reporter::work_on(
                tasks,
                is_one_of_several,
                &self.setup,
                &mut session,
                &self.work,
                send,
            );
            self.nanoseconds_each.store(start.elapsed().as_nanos() as u64 / count, Relaxed);
        }
    }
}
