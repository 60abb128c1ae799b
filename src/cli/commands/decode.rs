//! `decode`: the grid in another solver's answer.

use std::io::{self, Read};
use std::{ffi::OsString, fs::File, path::PathBuf};

use anyhow::{Context, Result, bail, ensure};
use sudoku_lp::{
    Answer, DecodeError, Format, Grid, Outcome, Printer, Puzzle, Question, Request, Shape, Stats,
    Uniqueness,
};

use crate::cli::input::feed::only_puzzle;
use crate::cli::input::paths::{self, Input};
use crate::cli::{destination, exit::Exit, messages::say};
use crate::frontend::flags::{Printing, Rules, Solving};

/// The most bytes in a solver's answer.
const LIMIT: u64 = 64 << 20;

#[derive(clap::Args)]
pub struct Decode {
    /// What CBC, GLPK, HiGHS, SCIP, Gurobi, CPLEX, lp_solve or a SAT solver wrote, or `-` for standard input
    solution_file: PathBuf,
    /// Check the grid against this puzzle's clues and rules too
    #[arg(long, value_name = "INPUT")]
    puzzle: Option<OsString>,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    solving: Solving,
}

impl Decode {
    pub fn run(self) -> Result<Exit> {
        let mut request = self.solving.apply(Request::new(Question::Solve), &self.rules)?;
        self.refuse_sheet_flags()?;
        let mut inputs = Vec::new();
        let mut given = None;
        if self.puzzle.is_some() {
            inputs = paths::resolve(self.puzzle.as_slice(), None);
            let entry = only_puzzle(&inputs, &request)?;
            given = Some(request.with_requirements(entry.puzzle)?);
        }
        let file = if self.solution_file.as_os_str() == "-" {
            Input::Stdin
        } else {
            Input::File(self.solution_file.clone())
        };
        let name = file.name();
        let text = read(&file).with_context(|| format!("{name}: cannot be read"))?;
        inputs.push(file);
        let output = destination::open(&self.printing, &inputs)?;

        let decoded = decode(&text, given.as_ref(), &request)?;
        let (puzzle, answer, exit) = match &decoded {
            Ok((puzzle, grid)) => (
                Some(puzzle),
                Answer::Outcome(Outcome::Solved(grid.clone(), Uniqueness::NotAsked)),
                Exit::Answered,
            ),
            Err(DecodeError::Infeasible) => {
                (given.as_ref(), Answer::Outcome(Outcome::Impossible(None)), Exit::NoSolution)
            }
            Err(error) if output.is_file() => bail!("{name}: {error}"),
            Err(error) => (None, Answer::Error(error.to_string()), Exit::BadInput),
        };
        let printer = self.printing.document(&mut request, &self.solving)?.printer;
        let text = printer.render(&name, 1, puzzle, &answer, &Stats::default());
        let text = match self.printing.format() {
            Format::Svg => Printer::sheet(&[text]),
            _ => printer.header() + &text,
        };
        // With no answer to write, the file that was there is kept.
        if !text.is_empty() {
            output.write_whole(&text)?;
        }
        if let Err(error) = decoded {
            say(&format!("{name}: {error}"));
        }
        Ok(exit)
    }

    fn refuse_sheet_flags(&self) -> Result<()> {
        ensure!(
            self.printing.format() != Format::Pdf,
            "decode writes no PDF; pipe its grid to `sudoku-lp show --format pdf`"
        );
        ensure!(
            self.printing.title.is_none(),
            "decode writes no title; pipe its grid to `sudoku-lp show --title`"
        );
        Ok(())
    }
}

/// The grid in `text`, checked against `given`, or else against a blank puzzle of its size.
///
/// The outer error says that the flags do not fit a grid of that size. The inner one is about the
/// solver's answer.
fn decode(
    text: &str,
    given: Option<&Puzzle>,
    request: &Request,
) -> Result<Result<(Puzzle, Grid), DecodeError>> {
    let mut misfit = None;
    let decoded = sudoku_lp::decode(text, |usual| {
        if let Some(given) = given {
            return given.clone();
        }
        match blank_puzzle(request, usual) {
            Ok(puzzle) => puzzle,
            // This callback cannot fail, so the error is kept and a stand-in is returned.
            Err(error) => {
                misfit = Some(error);
                request.blank(usual)
            }
        }
    });
    match misfit {
        Some(error) => Err(error),
        None => Ok(decoded),
    }
}

fn blank_puzzle(request: &Request, usual: Shape) -> Result<Puzzle> {
    request.with_requirements(request.blank_board(usual)?).context("in a requirement")
}

fn read(input: &Input) -> Result<String> {
    let source: Box<dyn Read> = match input {
        Input::File(path) => Box::new(File::open(path)?),
        _ => Box::new(io::stdin()),
    };
    let mut bytes = Vec::new();
    source.take(LIMIT + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= LIMIT, "it is past the limit of 64 MB");
    // A byte-order mark, as a Windows shell writes one, overrides UTF-8.
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
}
