//! An input as a series of blocks of bytes, with its pauses and failures among them.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{fs::File, iter, path::Path, thread, time::Duration};

use super::paths::Input;

const BLOCK: usize = 1 << 16;
/// A pipe that is silent for this long is taken to be waiting for an answer.
const PATIENCE: Duration = Duration::from_millis(150);

pub enum Block {
    Bytes(Vec<u8>),
    /// Nothing has come for [`PATIENCE`]. Each silence is reported once.
    Pause,
    /// Why the input cannot be opened, or read any further.
    Failed(String),
}

pub type Blocks = Box<dyn Iterator<Item = Block> + Send>;

pub struct Opened {
    pub blocks: Blocks,
    /// In bytes, where that is known beforehand.
    pub length: Option<u64>,
}

/// An input that cannot be opened has one block, which says why.
pub fn open(input: Input) -> Opened {
    match input {
        Input::Argument(text) => {
            Opened { length: Some(text.len() as u64), blocks: blocks(Cursor::new(text)) }
        }
        Input::Stdin => Opened { length: None, blocks: blocks_and_pauses(io::stdin()) },
        Input::File(path) => open_file(&path).unwrap_or_else(|error| only(failed(error))),
        Input::Unreadable { cause, .. } => only(Block::Failed(cause)),
    }
}

fn open_file(path: &Path) -> io::Result<Opened> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_file() {
        return Ok(Opened { length: Some(metadata.len()), blocks: blocks(file) });
    }
    // A named pipe or a device may pause, as standard input may.
    Ok(Opened { length: None, blocks: blocks_and_pauses(file) })
}

fn only(block: Block) -> Opened {
    Opened { length: None, blocks: Box::new(iter::once(block)) }
}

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
    let mut is_paused = false;
    Box::new(iter::from_fn(move || {
        if is_paused {
            is_paused = false;
            return receiver.recv().ok();
        }
        match receiver.recv_timeout(PATIENCE) {
            Ok(block) => Some(block),
            Err(RecvTimeoutError::Timeout) => {
                is_paused = true;
                Some(Block::Pause)
            }
            Err(RecvTimeoutError::Disconnected) => None,
        }
    }))
}
