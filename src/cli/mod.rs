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
    let exit = match app::parse().run() {
        Ok(exit) => exit,
        // A reader that has seen enough, as `head` has, is no failure.
        Err(error) if is_broken_pipe(&error) => Exit::Answered,
        Err(error) => {
            messages::say(&format!("{error:#}"));
            Exit::BadInput
        }
    };
    ExitCode::from(exit as u8)
}

fn is_broken_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
