//! The `sudoku-lp` command.

mod arguments;
mod batch;
mod commands;
mod desk;
mod exit;
mod feed;
mod inputs;
mod output;
mod progress;

use std::{io, process::ExitCode};

use exit::{Exit, say};

fn main() -> ExitCode {
    sudoku_lp::serve_if_worker();
    let exit = arguments::parse().run().unwrap_or_else(|error| {
        if error
            .downcast_ref::<io::Error>()
            .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        {
            return Exit::Answered;
        }
        say(&format!("{error:#}"));
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
