//! The `sudoku-lp` program. The library starts at `lib.rs`, and has none of these modules.

mod cli;
mod frontend;
#[cfg(feature = "web")]
mod web;

use std::process::ExitCode;

fn main() -> ExitCode {
    sudoku_lp::serve_if_worker();
    cli::run()
}
