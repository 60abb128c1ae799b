//! The flags that commands share. The HTTP API takes its flags from the same definitions.

use std::path::PathBuf;
use std::{env, ffi::OsString, io::IsTerminal, str::FromStr, time::Duration};

use anyhow::{Result, anyhow, ensure};
use clap::{Args, ColorChoice, ValueEnum};
use sudoku_lp::{
    Backend, BoardKind, CluePattern, Format, Formulation, GridRule, Objective, Paper, PerPage,
    Printer, Request, Requirement, Shape, Sheet,
};

use super::document::Document;

/// More threads than this would only cost memory.
const MOST_JOBS: usize = 1024;

/// Turns the value of `--pattern` into a pattern.
pub type LoadPattern = fn(OsString, &Printing) -> Result<CluePattern>;

/// What every command that answers a question about each puzzle takes.
#[derive(Args)]
pub struct Common {
    /// Files, folders, grids or links [default: standard input]
    ///
    /// A file may be text, a spreadsheet or a picture, and `-` is standard input. A grid can be one argument, or one for each row
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<OsString>,
    #[command(flatten)]
    pub rules: Rules,
    #[command(flatten)]
    pub printing: Printing,
    #[command(flatten)]
    pub solving: Solving,
}

#[derive(Args)]
#[command(next_help_heading = "The puzzle")]
pub struct Rules {
    /// The box's rows and columns, such as 3x2
    ///
    /// It overrides what the input shows
    #[arg(long = "box", value_name = "RxC")]
    shape: Option<Shape>,
    /// Overlapping grids, such as samurai
    ///
    /// One of samurai, twodoku, twodoku-rising, doubledoku, butterfly, flower, sohei, windmill, gattai-8, shogun and sumo, or the grids' top left cells, such as r1c1,r7c7
    #[arg(long, value_name = "KIND")]
    board: Option<BoardKind>,
    /// Add a rule
    #[arg(long = "rule", value_name = "NAME")]
    added: Vec<GridRule>,
    /// Add a constraint, such as 'r1c1 + r1c2 <= 5'
    ///
    /// Like --rule, it can be given more than once
    #[arg(long = "require", value_name = "CONSTRAINT", allow_hyphen_values = true)]
    requirements: Vec<Requirement>,
    /// Refuse a puzzle whose reading has a warning
    #[arg(long)]
    strict: bool,
}

/// For the commands that hand a model to a MILP solver.
#[derive(Args)]
#[command(next_help_heading = "The model")]
pub struct Modelling {
    /// What a MILP solver is given
    #[arg(long, value_name = "KIND", default_value = "auto", hide_default_value = true)]
    formulation: Formulation,
}

impl Modelling {
    pub fn apply(&self, request: &mut Request) {
        request.formulation = self.formulation;
    }
}

/// For those of them that can also have an objective.
#[derive(Args)]
#[command(next_help_heading = "The model")]
pub struct Optimising {
    #[command(flatten)]
    modelling: Modelling,
    /// Make this as large as it can be
    ///
    /// Such as 'diagonal' or '3 + r1c1 - 2*r5c5 + 10 x_1_2_7'
    #[arg(long, value_name = "EXPR", value_parser = Objective::maximize, allow_hyphen_values = true)]
    maximize: Option<Objective>,
    /// Make this as small as it can be
    #[arg(long, value_name = "EXPR", value_parser = Objective::minimize, allow_hyphen_values = true, conflicts_with = "maximize")]
    minimize: Option<Objective>,
}

impl Optimising {
    pub fn apply(&self, request: &mut Request) {
        self.modelling.apply(request);
        request.objective = self.maximize.clone().or(self.minimize.clone());
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Printing {
    /// The output [default: grid]
    #[arg(long)]
    pub format: Option<Format>,
    /// Write to a file
    ///
    /// It is written whole or not at all, and never over an input
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Make clues bold: auto, always or never
    ///
    /// `auto` does so on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value = "auto", hide_possible_values = true)]
    color: ColorChoice,
    /// The size of a PDF's pages
    #[arg(long, default_value = "a4", hide_possible_values = true, value_name = "a4|letter")]
    paper: Paper,
    /// Puzzles on each page of a PDF
    #[arg(long, default_value = "4", hide_possible_values = true, value_name = "1|2|4|6")]
    per_page: PerPage,
    /// Add each puzzle's solution, in PDF, SVG, JSON or CSV
    #[arg(long, hide = true)]
    answers: bool,
    /// A heading for each page of a PDF, or for an SVG
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

impl Printing {
    pub fn format(&self) -> Format {
        self.format.unwrap_or_default()
    }

    /// An empty document in the chosen format. For a sheet, this also makes `request` ask for
    /// the grades and solutions that the sheet shows.
    pub fn document(&self, request: &mut Request, solving: &Solving) -> Result<Document> {
        request.write_as(self.format(), self.answers)?;
        request.grade_only = matches!(self.format(), Format::Line | Format::Csv);
        let printer = Printer::new(self.format(), request.question)
            .color(self.has_color())
            .with_stats(solving.stats)
            .with_answers(self.answers)
            .optimised(request.objective.is_some());
        ensure!(
            self.title.is_none() || self.format().is_sheet(),
            "a title goes on a sheet; ask for the format pdf or svg"
        );
        Ok(Document::new(self.format(), printer, self.sheet()))
    }

    pub fn sheet(&self) -> Sheet {
        Sheet::new(self.paper, self.per_page).title(self.title.clone())
    }

    fn has_color(&self) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                self.output.is_none()
                    && std::io::stdout().is_terminal()
                    && !environment_forbids_color()
            }
        }
    }
}

fn environment_forbids_color() -> bool {
    env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|name| name == "dumb")
}

/// The format that a file's extension names, in either case.
pub fn named_by<F: ValueEnum>(path: Option<&PathBuf>) -> Option<F> {
    let extension = path?.extension()?.to_str()?;
    // A text grid is the default, so `.grid` asks for nothing.
    if extension.eq_ignore_ascii_case("grid") {
        return None;
    }
    F::from_str(extension, true).ok()
}

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub struct Solving {
    /// What solves the model
    #[arg(long, value_name = "NAME", default_value = "auto")]
    backend: Backend,
    /// Hand the solver the whole textbook model
    #[arg(long)]
    no_presolve: bool,
    /// Give up on a puzzle after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Puzzles to work on at once [default: every core]
    ///
    /// The output is the same for any N
    #[arg(short, long, value_name = "N", value_parser = at_least_one::<usize>)]
    jobs: Option<usize>,
    /// Say what decided, the model's size and the time
    #[arg(long)]
    pub stats: bool,
    /// Show the solver's log on standard error
    ///
    /// Puzzles are then solved one at a time
    #[arg(long)]
    log: bool,
}

impl Solving {
    /// How many puzzles to work on at once. The logs of several would be interleaved.
    pub fn jobs(&self) -> usize {
        if self.log {
            return 1;
        }
        let jobs = match self.jobs {
            Some(jobs) => jobs,
            None => std::thread::available_parallelism().map_or(1, usize::from),
        };
        jobs.min(MOST_JOBS)
    }

    /// Copies these flags and the puzzle's into the request.
    pub fn apply(&self, mut request: Request, rules: &Rules) -> Result<Request> {
        if !self.backend.is_available() {
            let cure = anyhow!(
                "to get it, install cmake and libclang-dev, and build with `cargo install --locked --path . --features highs`"
            );
            return Err(cure.context("this build has no HiGHS"));
        }
        request.shape = rules.shape;
        request.board = rules.board;
        request.rules.clone_from(&rules.added);
        request.requirements.clone_from(&rules.requirements);
        request.strict = rules.strict;
        request.backend = self.backend;
        request.presolve = !self.no_presolve;
        request.time_limit = self.time_limit;
        request.log = self.log;
        request.worker = env::current_exe().ok();
        Ok(request)
    }
}

/// Parses a time limit. One that is too long for a `Duration` becomes the longest there is.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("give a number of seconds above 0, such as 10 or 0.5"),
    }
}

/// Parses a count. `N` is an unsigned integer, so its default is 0.
pub fn at_least_one<N: FromStr + Default + PartialEq>(text: &str) -> Result<N, &'static str> {
    match text.parse::<N>() {
        Ok(number) if number != N::default() => Ok(number),
        _ => Err("give a whole number, 1 or more"),
    }
}

/// Hides flags from the help of a command that accepts them but has no use for them.
pub fn hiding(unused: &'static [&str]) -> impl FnMut(clap::Arg) -> clap::Arg {
    move |argument| {
        if unused.contains(&argument.get_id().as_str()) { argument.hide(true) } else { argument }
    }
}

/// Shows `--answers` in the help of a command that can add solutions to a sheet.
pub fn showing_answers(argument: clap::Arg) -> clap::Arg {
    if argument.get_id() == "answers" { argument.hide(false) } else { argument }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_limit_is_above_zero_and_may_be_endless() {
        assert_eq!(seconds("0.5"), Ok(Duration::from_millis(500)));
        assert_eq!(seconds("inf"), Ok(Duration::MAX));
        for text in ["0", "-1", "NaN", "soon"] {
            assert!(seconds(text).is_err(), "{text}");
        }
    }

    #[test]
    fn an_extension_names_a_format_in_either_case() {
        let format_of = |name: &str| named_by::<Format>(Some(&name.into()));
        assert_eq!(format_of("sheet.PDF"), Some(Format::Pdf));
        assert_eq!(format_of("easy.grid"), None);
        assert_eq!(format_of("pdf"), None);
    }
}
