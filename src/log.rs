//! What `--log` prints.

use std::fmt;
use std::io::{self, Write};

/// Where the reader and the engines say what they are doing: standard error, or nowhere.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Log {
    pub is_on: bool,
}

impl Log {
    pub fn line(self, text: fmt::Arguments) {
        if self.is_on {
            // One write keeps a line whole among threads, and a log that fails must stop nothing.
            io::stderr().write_all(format!("{text}\n").as_bytes()).ok();
        }
    }
}
