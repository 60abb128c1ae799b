//! Shares a batch among threads.
//!
//! One thread reads the puzzles and gathers them into chunks: large for easy puzzles, so that
//! threads seldom talk, and single for hard ones, so that they share the work. Each chunk has its
//! own channel for results, and the main thread takes those channels in order. Every queue is
//! bounded, and so is memory.
//!
//! For example, with two jobs and the chunks A, B and C, one job may finish B and C while the other
//! is still on A. Their results wait in their channels until A's is closed, so the output is in
//! input order for any number of jobs.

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

/// The channel on which one chunk's results come.
type Results = Receiver<Vec<Event>>;

/// Not every task was handed out: the writer has gone, or no thread could be started.
struct Stopped;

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
    while let Some(results) = next_results(&chunks, &writer.progress) {
        writer.progress.set_busy(true);
        // On an early return the threads are not joined: they end when the process does.
        if results.into_iter().try_for_each(|events| writer.take(events)).is_break() {
            return Ok(());
        }
    }
    let is_whole = matches!(reading.join(), Ok(Ok(())));
    ensure!(is_whole, "a thread failed, so results are missing; try --jobs 1");
    Ok(())
}

/// The next chunk's results, or `None` after the last. The progress bar is hidden during a wait for
/// input, since someone may be typing.
fn next_results(chunks: &Receiver<Results>, progress: &Progress) -> Option<Results> {
    if let Ok(results) = chunks.try_recv() {
        return Some(results);
    }
    progress.set_busy(false);
    chunks.recv().ok()
}

impl<W: Sync> Pool<W> {
    /// Gathers the tasks into chunks for the jobs, and sends each chunk's channel to `order`.
    ///
    /// Each chunk starts one more job until there are enough, so a short batch starts few threads.
    fn hand_out<T: Send>(
        &self,
        first: Vec<Task<T>>,
        later: impl Iterator<Item = Arrival<T>>,
        order: SyncSender<Results>,
    ) -> Result<(), Stopped>
    where
        W: Fn(&mut Reporter, &mut Session, T),
    {
        let (to_jobs, chunks) = mpsc::channel();
        let chunks = &Mutex::new(chunks);
        let is_batch = first.len() > 1;
        // The final `Idle` sends off the last chunk, however small.
        let arrivals = first.into_iter().map(Arrival::Task).chain(later).chain([Arrival::Idle]);
        thread::scope(move |scope| {
            let mut waiting = Vec::new();
            let mut tasks_seen = 0;
            let mut jobs_started = 0;
            for arrival in arrivals {
                match arrival {
                    Arrival::Task(task) => {
                        tasks_seen += 1;
                        waiting.push(task);
                        if (waiting.len() as u64) < self.chunk_size() {
                            continue;
                        }
                    }
                    Arrival::Drained(Some(share)) => {
                        self.progress.expect((tasks_seen as f64 / share) as u64)
                    }
                    Arrival::Drained(None) | Arrival::Idle => {}
                }
                if waiting.is_empty() {
                    continue;
                }
                if jobs_started < self.setup.jobs
                    && thread::Builder::new().spawn_scoped(scope, || self.job(chunks)).is_ok()
                {
                    jobs_started += 1;
                }
                if jobs_started == 0 {
                    return Err(Stopped);
                }
                let (results, receiver) = mpsc::sync_channel(BACKLOG);
                order.send(receiver).map_err(|_| Stopped)?;
                let tasks = std::mem::take(&mut waiting);
                let is_one_of_several = is_batch || tasks_seen > 1;
                to_jobs.send(Chunk { tasks, is_one_of_several, results }).map_err(|_| Stopped)?;
            }
            Ok(())
        })
    }

    /// How many puzzles would take [`NANOSECONDS_PER_CHUNK`], at the speed of the last chunk.
    fn chunk_size(&self) -> u64 {
        match self.nanoseconds_each.load(Relaxed) {
            0 => 1,
            each => (NANOSECONDS_PER_CHUNK / each).min(LARGEST_CHUNK),
        }
    }

    /// What each thread does: it works on one chunk after another, until there are no more.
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
