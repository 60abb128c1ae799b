//! A MILP solver in a process of its own.
//!
//! CBC solves one model at a time in a process, overruns its time limit and can crash. A worker
//! lets solves run side by side, can be killed at the deadline, and takes only itself down.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{self, Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::{fs::File, thread, time::Duration};

use super::good_lp::run;
use super::job::{Job, Reply};
use crate::limits::{Deadline, GaveUp};

/// The argument that tells a program to be a worker.
const ARGUMENT: &str = "__worker";
/// A reply follows this mark. Every other line is the solver's log.
const MARK: &str = "sudoku-lp reply ";
/// The longest that a cancelled solve goes unnoticed.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

pub(super) struct Worker {
    child: Child,
    lines: Receiver<String>,
    /// Whether all of a job's log comes before its reply.
    pub logs_promptly: bool,
}

impl Worker {
    pub fn start(program: &Path) -> io::Result<Self> {
        let mut command = Command::new(program);
        command.arg(ARGUMENT).stdin(Stdio::piped());
        // Both streams go to one place, which keeps the log and the reply in order.
        let terminal = open_terminal();
        let logs_promptly = terminal.is_ok();
        let output: Box<dyn Read + Send> = if let Ok((reader, writer)) = terminal {
            command.stdout(writer.try_clone()?).stderr(writer);
            Box::new(reader)
        } else {
            let (reader, writer) = io::pipe()?;
            command.stdout(writer.try_clone()?).stderr(writer);
            Box::new(reader)
        };
        let (sender, lines) = mpsc::channel();
        let worker = Self { child: command.spawn()?, lines, logs_promptly };
        thread::Builder::new().spawn(move || forward_lines(output, &sender))?;
        Ok(worker)
    }

    /// Passes each line of the solver's log to `log`. After an error the worker is of no more use.
    pub fn run(
        &mut self,
        job: &Job,
        deadline: &Deadline,
        mut log: impl FnMut(&str),
    ) -> Result<Reply, GaveUp> {
        let crashed = || GaveUp::SolverFailed("its process ended without an answer".into());
        let garbled = |error| GaveUp::SolverFailed(format!("a message was garbled: {error}"));
        let request = serde_json::to_string(job).map_err(garbled)? + "\n";
        let input = self.child.stdin.as_mut().ok_or_else(crashed)?;
        input.write_all(request.as_bytes()).map_err(|_| crashed())?;
        loop {
            deadline.check()?;
            let wait = deadline.time_left().map_or(POLL_INTERVAL, |left| left.min(POLL_INTERVAL));
            match self.lines.recv_timeout(wait) {
                Ok(line) => match line.split_once(MARK) {
                    Some((_, reply)) => return serde_json::from_str(reply).map_err(garbled),
                    None => log(&line),
                },
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(crashed()),
            }
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Both fail only if the process has already gone.
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

/// Sends on each line that a worker writes, until it ends or nobody listens.
fn forward_lines(output: impl Read, sender: &Sender<String>) {
    for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
        let text = String::from_utf8_lossy(line.trim_ascii_end()).into_owned();
        if sender.send(text).is_err() {
            break;
        }
    }
}

/// Sends on each job from standard input, until that ends or holds something else.
fn forward_jobs(sender: &Sender<Job>) {
    for line in io::stdin().lines().map_while(Result::ok) {
        let Ok(job) = serde_json::from_str(&line) else { break };
        if sender.send(job).is_err() {
            break;
        }
    }
}

/// A pseudo-terminal: the end to read from, and the end to give the worker.
///
/// CBC prints with C's `printf` and never flushes. Into a pipe, its log would come in blocks, long
/// after the solve that it is about. To a terminal, C writes each line at once.
#[cfg(unix)]
fn open_terminal() -> io::Result<(File, File)> {
    use rustix::fs::{Mode, OFlags, open};
    use rustix::pty::{grantpt, ptsname, unlockpt};

    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let ours = open("/dev/ptmx", flags, Mode::empty())?;
    grantpt(&ours)?;
    unlockpt(&ours)?;
    let theirs = open(ptsname(&ours, Vec::new())?, flags, Mode::empty())?;
    Ok((ours.into(), theirs.into()))
}

#[cfg(not(unix))]
fn open_terminal() -> io::Result<(File, File)> {
    Err(io::ErrorKind::Unsupported.into())
}

/// If this process was started as a worker, serves its parent and exits; otherwise returns.
///
/// Call it first in `main` of a program that is passed to [`Solver::worker`](crate::Solver::worker).
pub fn serve_if_worker() {
    if std::env::args_os().nth(1).is_none_or(|argument| argument != ARGUMENT) {
        return;
    }
    let (sender, jobs) = mpsc::channel::<Job>();
    // Input ends when the parent does, however it dies, and that must end a solve in progress.
    thread::spawn(move || {
        forward_jobs(&sender);
        process::exit(0);
    });
    for job in jobs {
        let reply = serde_json::to_string(&run(&job)).unwrap_or_default();
        if io::stderr().write_all(format!("{MARK}{reply}\n").as_bytes()).is_err() {
            break;
        }
    }
    process::exit(0);
}
