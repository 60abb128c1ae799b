//! A request's command and query, read with the command line's own definitions.

use std::ffi::OsString;

use anyhow::{Context, Result, anyhow, bail};
use clap::{CommandFactory, FromArgMatches};
use sudoku_lp::{Format, Grid, ModelFormat, Printer, Reader, Recipe, Request, Sheet};

use super::{limits::PUZZLE_LIMIT, refusal::Refusal};
use crate::frontend::{ask::Ask, export::Export, generate::Generate};
use crate::frontend::{document::Document, flags::Common};

/// These concern the server's own files, cores and terminal.
const LOCAL_FLAGS: [&str; 5] = ["output", "jobs", "log", "color", "help"];

#[derive(clap::Parser)]
enum Command {
    #[command(flatten)]
    Ask(Ask),
    Export(Export),
    Generate(Generate),
}

pub struct Job {
    pub request: Request,
    pub action: Action,
    /// An empty one. A model has a format of its own.
    pub document: Document,
    pub shows_stats: bool,
}

pub enum Action {
    Ask,
    Export(ModelFormat),
    Generate { recipe: Recipe, count: usize },
}

impl Job {
    pub fn new(name: &str, query: Vec<(String, String)>) -> Result<Self, Refusal> {
        let definition = Command::command().find_subcommand(name).cloned();
        let job = parse(definition.ok_or(Refusal::NotFound)?, query).and_then(Self::of);
        match job.map_err(|error| Refusal::BadRequest(error.to_string()))? {
            Self { action: Action::Generate { count, .. }, .. } if count > PUZZLE_LIMIT => {
                Err(Refusal::ManyPuzzles)
            }
            job => Ok(job),
        }
    }

    fn of(command: Command) -> Result<Self> {
        let (mut request, action, printing, solving) = match command {
            Command::Ask(ask) => {
                let (request, common) = ask.request(read_progress)?;
                (request, Action::Ask, common.printing, common.solving)
            }
            Command::Generate(generate) => {
                let (request, recipe) = generate.request()?;
                let action = Action::Generate { recipe, count: generate.count };
                (request, action, generate.printing, generate.solving)
            }
            Command::Export(export) => {
                let (request, format) = export.request()?;
                let (action, document) = (Action::Export(format), json_document(&request));
                return Ok(Self { request, action, document, shows_stats: false });
            }
        };
        let mut document = printing.document(&mut request)?;
        document.printer = document.printer.graded(matches!(action, Action::Generate { .. }));
        Ok(Self { request, action, document, shows_stats: solving.stats })
    }
}

pub fn json_document(request: &Request) -> Document {
    Document::new(Format::Json, Printer::new(Format::Json, request.question), Sheet::default())
}

/// Writes the query as a command line, and parses that.
fn parse(definition: clap::Command, query: Vec<(String, String)>) -> Result<Command> {
    let name = definition.get_name().to_owned();
    let mut words = vec!["api".into(), name.clone(), "--color=never".into()];
    if name != "export" && query.iter().all(|(flag, _)| flag != "format") {
        words.push("--format=json".into());
    }
    for (flag, value) in query {
        let is_meant = |argument: &&clap::Arg| argument.get_long() == Some(&flag);
        let argument = (definition.get_arguments().find(is_meant))
            .filter(|_| !LOCAL_FLAGS.contains(&flag.as_str()))
            .with_context(|| format!("{name} takes no `{flag}` here"))?;
        match (argument.get_action().takes_values(), value.as_str()) {
            (true, _) => words.push(format!("--{flag}={value}")),
            (false, "true") => words.push(format!("--{flag}")),
            (false, "false") => {}
            _ => bail!("bad value for `{flag}`: give true or false"),
        }
    }
    let matches = clap::Command::new("api").subcommand(definition).try_get_matches_from(words);
    matches.and_then(|matches| Command::from_arg_matches(&matches)).map_err(|error| {
        // The first paragraph is the fault. The rest is about the command line.
        let text = error.to_string().replace("error: ", "").replace("--", "");
        anyhow!(text.split("\n\n").next().unwrap_or_default().trim_end().to_owned())
    })
}

/// Here it is the grid's text, and never a path.
fn read_progress(text: OsString, request: &Request, _: &Common) -> Result<Grid> {
    let mut reader = if request.board.is_some() { request.reader() } else { Reader::new(None) };
    reader.feed(text.as_encoded_bytes());
    let puzzle = reader.only_puzzle();
    Ok(puzzle.map_err(|error| anyhow!("bad value for `progress`: {error}"))?.clues().clone())
}
