//! Reads the inputs, and hands each puzzle on as soon as it is whole.

use std::collections::VecDeque;
use std::io::{self, Cursor, IsTerminal, Read};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{fs::File, iter, sync::Arc, thread, time::Duration};

use anyhow::{Context, Result, bail, ensure};
use sudoku_lp::{Entry, ReadError, Reader, Request};

use super::{paths::Input, typing::Typing};
use crate::cli::messages::{self, say};

const BLOCK: usize = 1 << 16;
/// A pipe that is silent for this long is taken to be waiting for an answer.
const PATIENCE: Duration = Duration::from_millis(150);

pub type Found = Result<Entry, Failure>;

pub enum Failure {
    Unreadable(ReadError),
    /// The input could not be opened, or broke off.
    Unopened(String),
}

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

enum Block {
    Bytes(Vec<u8>),
    Pause,
    Failed(String),
}

type Blocks = Box<dyn Iterator<Item = Block> + Send>;

fn failed(error: io::Error) -> Block {
    Block::Failed(match error.kind() {
        io::ErrorKind::NotFound => "no such file or folder; check the name".into(),
        _ => format!("cannot be read: {error}"),
    })
}

fn blocks(mut file: impl Read + Send + 'static) -> Blocks {
    let mut buffer = vec![0; BLOCK];
    Box::new(iter::from_fn(move || match file.read(&mut buffer) {
        Ok(0) => None,
        Ok(count) => Some(Block::Bytes(buffer[..count].to_vec())),
        Err(error) => Some(failed(error)),
    }))
}

/// A read cannot time out, so another thread does the reading.
fn blocks_and_pauses(pipe: impl Read + Send + 'static) -> Blocks {
    let (sender, receiver) = mpsc::sync_channel(2);
    thread::spawn(move || blocks(pipe).try_for_each(|block| sender.send(block)).ok());
    let mut patience = PATIENCE;
    Box::new(iter::from_fn(move || {
        match receiver.recv_timeout(std::mem::replace(&mut patience, PATIENCE)) {
            Err(RecvTimeoutError::Timeout) => {
                patience = Duration::MAX;
                Some(Block::Pause)
            }
            block => block.ok(),
        }
    }))
}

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
        let (name, typing) = (input.name().into(), is_typed.then(|| Typing::start(request.shape)));
        let (length, blocks): (_, Blocks) = match input {
            Input::Argument(text) => (Some(text.len() as u64), blocks(Cursor::new(text))),
            Input::Unreadable(_, cause) => (None, Box::new(iter::once(Block::Failed(cause)))),
            Input::Stdin => (None, blocks_and_pauses(io::stdin())),
            Input::File(path) => match File::open(path)
                .and_then(|file| Ok((file.metadata()?, file)))
            {
                Ok((metadata, file)) if metadata.is_file() => (Some(metadata.len()), blocks(file)),
                Ok((_, pipe)) => (None, blocks_and_pauses(pipe)),
                Err(error) => (None, Box::new(iter::once(failed(error)))),
            },
        };
        let (blocks, reader, ready) = (Some(blocks), request.reader(), VecDeque::new());
        Self {
            name,
            blocks,
            length,
            bytes_read: 0,
            typing,
            reader,
            puzzles: 0,
            has_paused: false,
            ready,
        }
    }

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
        let found = match self.has_paused {
            true => Vec::from_iter(self.reader.drain()),
            false => Vec::from_iter(self.reader.drain_settled()),
        };
        found.into_iter().for_each(|found| self.hand_on(found.map_err(Failure::Unreadable)));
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
            match (!self.reader.has_stopped()).then(|| blocks.next()).flatten() {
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
        let place = match entry.is_from_picture() {
            true => source.to_string(),
            false => format!("{source}: line {}", entry.line),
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
