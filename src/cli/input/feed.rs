//! Reads the inputs, and hands each puzzle on as soon as it is whole.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{ops::ControlFlow, sync::Arc, thread, time::Duration};

use anyhow::{Context, Result, anyhow, ensure};
use sudoku_lp::{Entry, ReadError, Reader, Request};

use super::{paths::Input, typing::Typing};
use crate::messages::{self, say};

const BLOCK: usize = 1 << 16;
/// A pipe that is silent for this long is taken to be waiting for an answer.
const PATIENCE: Duration = Duration::from_millis(150);

/// What the reader made of part of an input, or why the input could not be opened.
pub type Reading = Result<Result<Entry, ReadError>, String>;

pub struct Task<T> {
    pub source: Arc<str>,
    /// Its place in its source, from 1.
    pub index: usize,
    pub subject: T,
}

pub enum Arrival<T> {
    Task(Task<T>),
    /// All that has come in is handed on, and this share of all the input has been read.
    Drained(Option<f64>),
    /// Nothing more has come for a while.
    Idle,
}

/// Takes what arrives, and breaks when no more is wanted.
pub type Sink<'a, T> = &'a mut dyn FnMut(Arrival<T>) -> ControlFlow<()>;

pub fn feed(inputs: &[Input], request: &Request, sink: Sink<Reading>) -> ControlFlow<()> {
    for (place, input) in inputs.iter().enumerate() {
        let mut source = Source {
            name: input.name().into(),
            index: 0,
            reader: request.reader(),
            has_paused: false,
            sink,
        };
        let share = |done: f64| Some((place as f64 + done) / inputs.len() as f64);
        let ending = match input {
            Input::Argument(text) => source.file(text.as_bytes(), text.len() as u64, share)?,
            Input::Unreadable(_, cause) => {
                source.hand_on(Err(cause.clone()))?;
                continue;
            }
            Input::Stdin => source.pipe(
                io::stdin(),
                io::stdin().is_terminal().then(|| Typing::start(request.shape)),
            )?,
            Input::File(path) => {
                match File::open(path).and_then(|file| Ok((file.metadata()?, file))) {
                    Ok((metadata, file)) if metadata.is_file() => {
                        source.file(file, metadata.len(), share)?
                    }
                    Ok((_, file)) => source.pipe(file, None)?,
                    Err(error) => Err(error),
                }
            }
        };
        match ending {
            Ok(()) => {
                source.reader.finish();
                source.drain()?;
                for warning in source.reader.trailing_warnings() {
                    say(&format!("{}: warning: {warning}", source.name));
                }
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                source.hand_on(Err("no such file or folder; check the name".into()))?
            }
            Err(error) => source.hand_on(Err(format!("cannot be read: {error}")))?,
        }
    }
    sink(Arrival::Drained(Some(1.0)))
}

struct Source<'a, 's> {
    name: Arc<str>,
    index: usize,
    reader: Reader,
    /// Whether the writer has ever waited for an answer. Until then, the next line may add to a puzzle.
    has_paused: bool,
    sink: &'a mut (dyn FnMut(Arrival<Reading>) -> ControlFlow<()> + 's),
}

impl Source<'_, '_> {
    fn file(
        &mut self,
        mut file: impl Read,
        length: u64,
        share: impl Fn(f64) -> Option<f64>,
    ) -> ControlFlow<(), io::Result<()>> {
        let (mut block, mut done) = (vec![0; BLOCK], 0);
        while !self.reader.has_stopped() {
            match file.read(&mut block) {
                Ok(0) => break,
                Ok(count) => {
                    done += count;
                    self.take(&block[..count], share(done as f64 / length.max(1) as f64))?;
                }
                Err(error) => return ControlFlow::Continue(Err(error)),
            }
        }
        ControlFlow::Continue(Ok(()))
    }

    /// A read cannot time out, so another thread does the reading.
    fn pipe(
        &mut self,
        mut pipe: impl Read + Send + 'static,
        mut typing: Option<Typing>,
    ) -> ControlFlow<(), io::Result<()>> {
        let (sender, blocks) = mpsc::sync_channel(2);
        thread::spawn(move || {
            let mut block = vec![0; BLOCK];
            let reads = std::iter::repeat_with(|| {
                pipe.read(&mut block).map(|count| block[..count].to_vec())
            });
            reads
                .take_while(|read| !read.as_ref().is_ok_and(Vec::is_empty))
                .try_for_each(|read| sender.send(read))
                .ok();
        });
        let mut patience = PATIENCE;
        while !self.reader.has_stopped() {
            match blocks.recv_timeout(std::mem::replace(&mut patience, PATIENCE)) {
                Ok(Ok(block)) => match &mut typing {
                    Some(typing) => self.take(&typing.hold(block), None)?,
                    None => self.take(&block, None)?,
                },
                Ok(Err(error)) => return ControlFlow::Continue(Err(error)),
                Err(RecvTimeoutError::Disconnected) => break,
                Err(RecvTimeoutError::Timeout) => {
                    self.reader.feed(&typing.as_mut().map(Typing::check).unwrap_or_default());
                    self.reader.pause();
                    self.drain()?;
                    self.has_paused = self.index > 0;
                    (self.sink)(Arrival::Idle)?;
                    patience = Duration::MAX;
                }
            }
        }
        self.reader.feed(&typing.map(|mut typing| typing.hold(Vec::new())).unwrap_or_default());
        ControlFlow::Continue(Ok(()))
    }

    fn take(&mut self, bytes: &[u8], share: Option<f64>) -> ControlFlow<()> {
        self.reader.feed(bytes);
        self.drain()?;
        (self.sink)(Arrival::Drained(share))
    }

    fn drain(&mut self) -> ControlFlow<()> {
        let found = match self.has_paused {
            true => Vec::from_iter(self.reader.drain()),
            false => Vec::from_iter(self.reader.drain_settled()),
        };
        found.into_iter().try_for_each(|found| self.hand_on(Ok(found)))
    }

    fn hand_on(&mut self, subject: Reading) -> ControlFlow<()> {
        self.index += 1;
        (self.sink)(Arrival::Task(Task {
            source: Arc::clone(&self.name),
            index: self.index,
            subject,
        }))
    }
}

/// The puzzle of a command, or of a flag, that takes exactly one.
pub fn only_puzzle(inputs: &[Input], request: &Request) -> Result<Entry> {
    let mut tasks = Vec::new();
    let _ = feed(inputs, request, &mut |arrival| {
        if let Arrival::Task(task) = arrival {
            tasks.push(task);
        }
        if tasks.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let mut only = None;
    for Task { source, subject, .. } in tasks {
        let entry = subject.and_then(|found| found.map_err(|error| messages::of_error(&error)));
        let entry = entry.map_err(|cause| anyhow!("{source}: {cause}"))?;
        let place = format!("{source}: line {}", entry.line);
        ensure!(
            only.is_none(),
            "{place}: a second puzzle starts here, but this command takes one; give it alone"
        );
        messages::warnings(&entry).iter().for_each(|warning| say(&format!("{place}: {warning}")));
        only = Some(entry);
    }
    only.context("no puzzle was given")
}
