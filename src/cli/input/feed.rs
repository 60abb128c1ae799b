//! Reads the inputs, and hands each puzzle on as soon as it is whole.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use sudoku_lp::{Entry, ReadError, Reader, Request};

use super::blocks::{self, Block, Blocks, Opened};
use super::{paths::Input, typing::Typing};
use crate::cli::messages::{self, say};

pub type Found = Result<Entry, Failure>;

pub enum Failure {
    Unreadable(ReadError),
    /// The input could not be opened, or broke off.
    Unopened(String),
}

/// One puzzle to read or make, which is the unit of work in a batch.
pub struct Task<T> {
    pub source: Arc<str>,
    /// Its place in its source, from 1.
    pub index: usize,
    pub subject: T,
}

pub enum Arrival<T> {
    Task(Task<T>),
    /// Every puzzle that is whole so far has been handed on. It has the share of the input that
    /// has been read, from 0 to 1, if the length is known.
    Drained(Option<f64>),
    /// Nothing more has come for a while.
    Idle,
}

impl<T> Arrival<T> {
    pub fn task(self) -> Option<Task<T>> {
        if let Self::Task(task) = self { Some(task) } else { None }
    }
}

/// The puzzles of each input in turn. An input is opened only when its turn comes.
pub fn arrivals(
    inputs: Vec<Input>,
    request: &Request,
) -> impl Iterator<Item = Arrival<Found>> + use<> {
    let (count, request) = (inputs.len() as f64, request.clone());
    inputs.into_iter().enumerate().flat_map(move |(place, input)| {
        Source::open(input, &request).map(move |arrival| match arrival {
            Arrival::Drained(Some(done)) => Arrival::Drained(Some((place as f64 + done) / count)),
            other => other,
        })
    })
}

/// One input while it is being read.
struct Source {
    name: Arc<str>,
    /// `None` once the input has ended.
    blocks: Option<Blocks>,
    length: Option<u64>,
    bytes_read: usize,
    typing: Option<Typing>,
    reader: Reader,
    puzzles: usize,
    /// Whether the input has paused after a puzzle. Until then, the last puzzle is held back,
    /// because the next line may add to it.
    has_paused: bool,
    ready: VecDeque<Arrival<Found>>,
}

impl Source {
    fn open(input: Input, request: &Request) -> Self {
        let is_typed =
            matches!(input, Input::Stdin) && io::stdin().is_terminal() && request.board.is_none();
        let name = input.name().into();
        let typing = if is_typed { Some(Typing::start(request.shape)) } else { None };
        let Opened { blocks, length } = blocks::open(input);
        Self {
            name,
            blocks: Some(blocks),
            length,
            bytes_read: 0,
            typing,
            reader: request.reader(),
            puzzles: 0,
            has_paused: false,
            ready: VecDeque::new(),
        }
    }

    /// Gives a block to the reader, and queues whatever comes of it.
    fn take(&mut self, block: Block) {
        match block {
            Block::Bytes(bytes) => {
                self.bytes_read += bytes.len();
                match &mut self.typing {
                    Some(typing) => self.reader.feed(&typing.hold(bytes)),
                    None => self.reader.feed(&bytes),
                }
                self.drain();
                let share = self.length.map(|length| self.bytes_read as f64 / length.max(1) as f64);
                self.ready.push_back(Arrival::Drained(share));
            }
            Block::Pause => {
                self.reader.feed(&self.typing.as_mut().map(Typing::check).unwrap_or_default());
                self.reader.pause();
                self.drain();
                self.has_paused = self.puzzles > 0;
                self.ready.push_back(Arrival::Idle);
            }
            Block::Failed(cause) => {
                self.blocks = None;
                self.hand_on(Err(Failure::Unopened(cause)));
            }
        }
    }

    fn finish(&mut self) {
        self.blocks = None;
        if let Some(typing) = &mut self.typing {
            self.reader.feed(&typing.hold(Vec::new()));
        }
        self.reader.finish();
        self.drain();
        for warning in self.reader.trailing_warnings() {
            say(&format!("{}: warning: {warning}", self.name));
        }
        self.ready.push_back(Arrival::Drained(Some(1.0)));
    }

    fn drain(&mut self) {
        let found = if self.has_paused {
            Vec::from_iter(self.reader.drain())
        } else {
            Vec::from_iter(self.reader.drain_settled())
        };
        for found in found {
            self.hand_on(found.map_err(Failure::Unreadable));
        }
    }

    fn hand_on(&mut self, subject: Found) {
        self.puzzles += 1;
        let (source, index) = (Arc::clone(&self.name), self.puzzles);
        self.ready.push_back(Arrival::Task(Task { source, index, subject }));
    }
}

impl Iterator for Source {
    type Item = Arrival<Found>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let blocks = self.blocks.as_mut()?;
            let block = if self.reader.has_stopped() { None } else { blocks.next() };
            match block {
                Some(block) => self.take(block),
                None => self.finish(),
            }
        }
        self.ready.pop_front()
    }
}

/// The puzzle of a command, or of a flag, that takes exactly one.
pub fn only_puzzle(inputs: &[Input], request: &Request) -> Result<Entry> {
    let mut only = None;
    for Task { source, subject, .. } in arrivals(inputs.to_vec(), request).filter_map(Arrival::task)
    {
        let entry = match subject {
            Ok(entry) => entry,
            Err(Failure::Unreadable(error)) => bail!("{source}: {}", messages::of_error(&error)),
            Err(Failure::Unopened(cause)) => bail!("{source}: {cause}"),
        };
        let place = if entry.is_from_picture() {
            source.to_string()
        } else {
            format!("{source}: line {}", entry.line)
        };
        ensure!(
            only.is_none(),
            "{place}: a second puzzle starts here, but this command takes one; give it alone"
        );
        for message in messages::of_reading(&entry).into_iter().chain(messages::warnings(&entry)) {
            say(&format!("{place}: {message}"));
        }
        only = Some(entry);
    }
    only.context("no puzzle was given")
}
