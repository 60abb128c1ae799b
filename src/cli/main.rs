//! The `sudoku-lp` command: a thin layer on the library's `Request`.

mod app;
mod batch;
mod commands;
mod document;
mod exit;
mod flags;
mod input;
mod messages;
mod output;
#[cfg(feature = "web")]
#[path = "../web/mod.rs"]
mod web;

use std::{io, process::ExitCode};

use exit::Exit;

fn main() -> ExitCode {
    sudoku_lp::serve_if_worker();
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
