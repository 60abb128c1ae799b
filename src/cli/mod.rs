//! The `sudoku-lp` command: a thin layer on the library's `Request`.

mod app;
mod batch;
mod commands;
mod destination;
mod exit;
mod input;
mod messages;
mod output;

use std::{io, process::ExitCode};

use exit::Exit;

/// Runs the command that the program was started with.
pub fn run() -> ExitCode {
    let exit = app::parse().run().unwrap_or_else(|error| {
        if error
            .downcast_ref::<io::Error>()
            .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        {
            return Exit::Answered;
        }
        messages::say(&format!("{error:#}"));
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
