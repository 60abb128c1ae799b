//! The command line: its commands, and which file runs each.

use std::{env, ffi::OsString};

use anyhow::Result;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use super::commands::{ask, decode, export, generate, manual};
use super::{exit::Exit, input::paths};
use crate::frontend::flags::{hiding, showing_answers};
use crate::frontend::{ask::Ask, export::Export, generate::Generate, text::plain};

/// Solve, explain and generate Sudoku and its variants as mixed-integer linear programs
#[derive(Parser)]
#[command(
    name = "sudoku-lp",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  sudoku-lp solve puzzle.txt
  cat puzzles.txt | sudoku-lp check --format line
  sudoku-lp help solve

Exit codes:
  0  every puzzle was answered (for check: every puzzle is unique)
  1  a puzzle has no solution (for check: not exactly one; for hint: or an entry is wrong)
  2  bad usage, unreadable input or unwritable output
  3  gave up: time limit or solver failure"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
pub enum Command {
    #[command(flatten)]
    Ask(Ask),

    /// Write the model as a file for any MILP solver
    #[command(mut_args(hiding(&["backend", "no_presolve", "jobs", "log"])), after_help = "Examples:
  sudoku-lp export puzzle.txt -o model.lp
  sudoku-lp export --format mps --presolved puzzle.txt")]
    Export(Export),

    /// Print and check the grid in another solver's answer to an exported model
    #[command(mut_args(hiding(&["backend", "no_presolve", "time_limit", "jobs", "stats", "log", "paper", "per_page", "title"])), after_help = "Example:
  sudoku-lp export puzzle.txt -o model.lp
  glpsol --lp model.lp -o answer.txt
  sudoku-lp decode answer.txt --puzzle puzzle.txt")]
    Decode(decode::Decode),

    /// Make new puzzles that have exactly one solution
    #[command(
        mut_args(showing_answers),
        mut_args(hiding(&["strict"])),
        after_help = "Examples:
  sudoku-lp generate --count 12 --clues 40 --format pdf --answers -o sheet.pdf
  sudoku-lp generate --variant thermo --difficulty medium --format link"
    )]
    Generate(Generate),

    /// Serve a page to solve puzzles on, and its HTTP API
    #[cfg(feature = "web")]
    #[command(after_help = "Examples:
  sudoku-lp serve --open
  sudoku-lp serve --port 0 --time-limit 60")]
    Serve(crate::cli::commands::serve::Serve),

    /// Print a completion script for a shell
    #[command(after_help = "Example:
  sudoku-lp completions bash > ~/.local/share/bash-completion/completions/sudoku-lp")]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },

    /// Print the manual page
    #[command(after_help = "Example:
  sudoku-lp man | man -l -")]
    Man,
}

impl Command {
    pub fn run(self) -> Result<Exit> {
        match self {
            Self::Ask(command) => ask::run(command),
            Self::Export(command) => export::run(command),
            Self::Decode(command) => command.run(),
            Self::Generate(command) => generate::run(command),
            #[cfg(feature = "web")]
            Self::Serve(command) => command.run(),
            Self::Completions { shell } => manual::completions(Arguments::command(), shell),
            Self::Man => manual::man(Arguments::command()),
        }
    }
}

/// The command that the arguments name. For bad usage or `--help`, this prints and exits.
pub fn parse() -> Command {
    let words: Vec<OsString> = env::args_os().map(with_dots_for_dashes).collect();
    let error = match Arguments::try_parse_from(&words) {
        Ok(arguments) => return arguments.command,
        Err(error) => error,
    };
    if error.kind() == ErrorKind::InvalidSubcommand
        && let Some(input) = words.get(1)
        && paths::is_meant_as_input(input)
    {
        let cure = format!(
            "a command must come first; to solve this, run:\n\n  sudoku-lp solve {}",
            plain(&input.to_string_lossy())
        );
        Arguments::command().error(ErrorKind::InvalidSubcommand, cure).exit()
    }
    error.exit()
}

/// Rewrites a puzzle such as `-3--1--…` with dots for its holes, or clap would take it for a flag.
fn with_dots_for_dashes(word: OsString) -> OsString {
    match word.to_str() {
        Some(text) if is_cells_with_leading_dash(text) => text.replace('-', ".").into(),
        _ => word,
    }
}

fn is_cells_with_leading_dash(text: &str) -> bool {
    /// A row of a 9×9, and a whole 4×4, 6×6 or 9×9.
    const LENGTHS: [usize; 4] = [9, 16, 36, 81];
    text.starts_with('-')
        && LENGTHS.contains(&text.len())
        && text.bytes().all(|byte| byte == b'-' || byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dashes_become_dots_in_a_row_but_not_in_a_flag() {
        assert_eq!(with_dots_for_dashes("-98----6-".into()), ".98....6.");
        for word in ["--no-help", "-1", "-"] {
            assert_eq!(with_dots_for_dashes(word.into()), word);
        }
    }
}
