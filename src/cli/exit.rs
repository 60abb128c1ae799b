//! Exit codes, and messages on standard error.

use std::io::{self, Write};

use sudoku_lp::{Question, Status};

/// A batch exits with the highest of its puzzles' codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Answered = 0,
    NoSolution = 1,
    BadInput = 2,
    GaveUp = 3,
}

impl Exit {
    pub fn of(status: Status, question: Question) -> Self {
        match status {
            Status::None => Self::NoSolution,
            Status::Multiple if question == Question::Check => Self::NoSolution,
            Status::Error => Self::BadInput,
            Status::GaveUp => Self::GaveUp,
            _ => Self::Answered,
        }
    }
}

/// Writes a message, which may have several lines. There is nowhere to report a failure to.
pub fn say(message: &str) {
    let lines = Vec::from_iter(message.lines().map(plain));
    io::stderr().write_all(format!("sudoku-lp: {}\n", lines.join("\n")).as_bytes()).ok();
}

/// One line with nothing in it that a terminal would obey.
pub fn plain(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'),
        "\u{fffd}",
    )
}
