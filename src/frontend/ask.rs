//! The flags of the commands that ask one question about each puzzle.

use std::ffi::OsString;

use anyhow::{Result, ensure};
use sudoku_lp::{Backend, Difficulty, Progress, Question, Request, Solutions, Symmetry};

use super::flags::{
    Common, LoadPattern, Modelling, Optimising, at_least_one, hiding, showing_answers,
};

#[derive(clap::Subcommand)]
pub enum Ask {
    /// Print a solution, and say if there is another
    #[command(after_help = "Examples:
  sudoku-lp solve puzzle.txt
  sudoku-lp solve --first --format line puzzles/")]
    Solve {
        /// Do not look for a second solution
        #[arg(long, conflicts_with = "all")]
        first: bool,
        /// Print every solution, as it is found
        #[arg(long)]
        all: bool,
        /// With --all, stop after this many solutions
        ///
        /// By default there is no limit, except on a sheet, where it is 1000
        #[arg(long, value_name = "N", requires = "all", value_parser = at_least_one::<u64>)]
        limit: Option<u64>,
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        modelling: Optimising,
    },

    /// Say whether there is exactly one solution: unique, multiple or none
    #[command(after_help = "Examples:
  sudoku-lp check puzzle.txt
  sudoku-lp check --format line collection.txt | sort | uniq -c")]
    Check {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        modelling: Modelling,
    },

    /// Count the solutions
    #[command(after_help = "Examples:
  sudoku-lp count ................    # the empty 4x4 has 288
  sudoku-lp count --limit 100 puzzle.txt")]
    Count {
        /// Stop at this many, and print N+
        #[arg(long, value_name = "N", default_value_t = Request::COUNT_LIMIT, value_parser = at_least_one::<u64>)]
        limit: u64,
        #[command(flatten)]
        common: Common,
    },

    /// Print the puzzle as it was read, in any format
    #[command(mut_args(hiding(&["backend", "no_presolve", "stats"])), mut_args(showing_answers), mut_args(logging_reading), after_help = "Examples:
  sudoku-lp show --format line puzzle.sdk
  sudoku-lp show --format pdf --answers -o sheet.pdf puzzles/")]
    Show {
        /// Print the smallest equivalent puzzle
        ///
        /// Equivalent puzzles differ only in the names of their values, in the order of their rows and columns, or by transposing. It is for classics up to 9x9
        #[arg(long)]
        canonical: bool,
        /// Leave out each puzzle that is equivalent to an earlier one
        #[arg(long)]
        distinct: bool,
        #[command(flatten)]
        common: Common,
    },

    /// Solve the LP relaxation, and show how each cell is split
    #[command(mut_args(hiding(&["no_presolve"])), mut_args(with_lp_solvers), after_help = "Examples:
  sudoku-lp relax puzzle.txt
  sudoku-lp relax --format svg -o heat.svg puzzle.txt")]
    Relax {
        #[command(flatten)]
        entries: Entries,
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        modelling: Optimising,
    },

    /// Say why a puzzle has no solution or several, and how to fix it
    #[command(after_help = "Examples:
  sudoku-lp explain mistyped.txt
  sudoku-lp explain --time-limit 10 --format json draft.json")]
    Explain {
        #[command(flatten)]
        entries: Entries,
        #[command(flatten)]
        common: Common,
    },

    /// List the deductions that solve it, in a player's words
    #[command(mut_args(hiding(&["backend", "no_presolve", "log"])), after_help = "Examples:
  sudoku-lp steps puzzle.txt
  sudoku-lp steps --format line collection.txt   # each puzzle's difficulty")]
    Steps {
        /// Stop after this many steps
        #[arg(long, value_name = "N", value_parser = at_least_one::<u64>)]
        limit: Option<u64>,
        #[command(flatten)]
        entries: Entries,
        #[command(flatten)]
        common: Common,
    },

    /// Check your entries, and give the next digit with only the steps that it needs
    #[command(mut_args(hiding(&["no_presolve"])), after_help = "Examples:
  sudoku-lp hint puzzle.txt --progress so-far.txt
  sudoku-lp hint --nudge saved-game.sdx")]
    Hint {
        /// Say where to look and for what, and keep the digit back
        #[arg(long)]
        nudge: bool,
        #[command(flatten)]
        entries: Entries,
        #[command(flatten)]
        common: Common,
    },

    /// Show the values that each cell has in at least one solution
    #[command(mut_args(hiding(&["no_presolve"])), after_help = "Examples:
  sudoku-lp candidates draft.txt
  sudoku-lp candidates --format svg -o draft.svg draft.json")]
    Candidates(Common),
    /// Make a puzzle with one solution and as few clues as can be found
    #[command(mut_args(hiding(&["no_presolve"])), mut_args(showing_answers), mut_args(choosing_clues), after_help = "Examples:
  sudoku-lp solve --format line puzzle.txt | sudoku-lp clues --symmetry rotate
  sudoku-lp clues --difficulty hard --format json draft.json")]
    Clues {
        /// The clues keep this symmetry
        #[arg(long, value_name = "KIND", default_value = "none", hide_default_value = true)]
        symmetry: Symmetry,
        /// The clues lie only on the cells of this file or line
        ///
        /// In it, `.` and `0` are empty, and any other symbol marks a cell
        #[arg(long, value_name = "PATTERN")]
        pattern: Option<OsString>,
        /// `steps` finishes it at this level or below
        #[arg(long, value_name = "LEVEL")]
        difficulty: Option<Difficulty>,
        #[command(flatten)]
        common: Common,
    },
}

/// How a front end turns a flag's value into what it names. The command takes a file's name, and the
/// API only the text itself.
#[derive(Clone, Copy)]
pub struct Loaders {
    pub progress: fn(OsString, &Request, &Common) -> Result<Progress>,
    pub pattern: LoadPattern,
}

#[derive(clap::Args)]
pub struct Entries {
    /// Your grid so far, or cells such as 'r6c7=4 r4c4=189'
    ///
    /// A grid can be in any layout. What it adds to INPUT is your entries, and several digits in a cell are pencil marks
    #[arg(long, value_name = "GRID")]
    progress: Option<OsString>,
}

impl Ask {
    /// What the flags ask of the library.
    pub fn request(self, load: Loaders) -> Result<(Request, Common)> {
        let mut request = Request::new(Question::Solve);
        let mut progress = None;
        let (question, common) = match self {
            Self::Solve { first, all, limit, modelling, common } => {
                modelling.apply(&mut request);
                request.solutions = if first {
                    Solutions::First
                } else if all {
                    Solutions::All
                } else {
                    Solutions::One
                };
                request.limit = limit;
                (Question::Solve, common)
            }
            Self::Check { modelling, common } => {
                modelling.apply(&mut request);
                (Question::Check, common)
            }
            Self::Count { limit, common } => {
                request.limit = Some(limit);
                (Question::Count, common)
            }
            Self::Show { canonical, distinct, common } => {
                request.canonical = canonical;
                request.distinct = distinct;
                (Question::Show, common)
            }
            Self::Relax { entries, modelling, common } => {
                modelling.apply(&mut request);
                progress = entries.progress;
                (Question::Relax, common)
            }
            Self::Explain { entries, common } => {
                progress = entries.progress;
                (Question::Explain, common)
            }
            Self::Steps { limit, entries, common } => {
                request.limit = limit;
                progress = entries.progress;
                (Question::Steps, common)
            }
            Self::Hint { nudge, entries, common } => {
                request.nudge = nudge;
                progress = entries.progress;
                (Question::Hint, common)
            }
            Self::Candidates(common) => (Question::Candidates, common),
            Self::Clues { symmetry, pattern, difficulty, common } => {
                request.clues.symmetry = symmetry;
                request.clues.difficulty = difficulty;
                if let Some(pattern) = pattern {
                    request.clues.pattern = Some((load.pattern)(pattern, &common.printing)?);
                }
                (Question::Clues, common)
            }
        };
        request.question = question;
        let mut request = common.solving.apply(request, &common.rules)?;
        ensure!(
            question != Question::Clues || request.backend != Backend::Sat,
            "the SAT solver cannot choose clues; use the backend auto, cbc, highs or search"
        );
        if question == Question::Show {
            request.log_reading = std::mem::take(&mut request.log);
        }
        if let Some(progress) = progress {
            request.game = Some((load.progress)(progress, &request, &common)?);
        }
        Ok((request, common))
    }
}

/// Search and SAT solve no LP, so `relax` gives theirs to CBC and does not offer them.
fn with_lp_solvers(argument: clap::Arg) -> clap::Arg {
    if argument.get_id() != "backend" {
        return argument;
    }
    let argument = argument.hide_possible_values(true).hide_default_value(true);
    argument.value_name("cbc|highs").help("What solves the LP [default: cbc]")
}

/// For `clues`, a time limit is how long to work, and the backend is what chooses.
fn choosing_clues(argument: clap::Arg) -> clap::Arg {
    match argument.get_id().as_str() {
        "backend" => argument
            .hide_possible_values(true)
            .help("What chooses the clues: auto, cbc, highs or search"),
        "time_limit" => {
            argument.help("Work this long, or until there is a proof [default: about 10]")
        }
        "log" => argument.help("Show each round's sets, bound and best puzzle"),
        _ => argument,
    }
}

/// `show` solves nothing, so its log is the reader's.
fn logging_reading(argument: clap::Arg) -> clap::Arg {
    if argument.get_id() != "log" {
        return argument;
    }
    argument.help("Say which layout took which lines").long_help(None::<&str>)
}
