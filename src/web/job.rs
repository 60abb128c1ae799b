//! A request's command and query, read with the command line's own definitions.

use std::{error::Error, ffi::OsString};

use anyhow::{Result, anyhow, bail};
use clap::{CommandFactory, FromArgMatches, error::ContextKind};
use sudoku_lp::{
    CluePattern, ExpressionError, Format, ModelFormat, Printer, Progress, Reader, Recipe, Request,
    Sheet,
};

use super::{limits::PUZZLE_LIMIT, refusal::Refusal};
use crate::frontend::ask::{Ask, Loaders};
use crate::frontend::flags::{Common, Printing};
use crate::frontend::{document::Document, export::Export, generate::Generate};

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
    /// An empty document in the format that was asked for. `export` uses it only to report a failure.
    pub document: Document,
}

pub enum Action {
    Ask,
    Export(ModelFormat),
    Generate { recipe: Recipe, count: usize },
}

impl Job {
    pub fn new(name: &str, query: Vec<(String, String)>) -> Result<Self, Refusal> {
        let Some(definition) = Command::command().find_subcommand(name).cloned() else {
            return Err(Refusal::NotFound);
        };
        let job = parse(definition, query)
            .and_then(Self::of)
            .map_err(|error| Refusal::BadRequest(error.to_string()))?;
        if matches!(job.action, Action::Generate { count, .. } if count > PUZZLE_LIMIT) {
            return Err(Refusal::ManyPuzzles);
        }
        Ok(job)
    }

    fn of(command: Command) -> Result<Self> {
        match command {
            Command::Ask(ask) => {
                let (mut request, common) =
                    ask.request(Loaders { progress: read_progress, pattern: read_pattern })?;
                let mut document = common.printing.document(&mut request, &common.solving)?;
                document.printer = document.printer.graded(false);
                Ok(Self { request, action: Action::Ask, document })
            }
            Command::Generate(generate) => {
                let (mut request, recipe) = generate.request(read_pattern)?;
                let mut document = generate.printing.document(&mut request, &generate.solving)?;
                document.printer = document.printer.graded(true);
                let action = Action::Generate { recipe, count: generate.count };
                Ok(Self { request, action, document })
            }
            Command::Export(export) => {
                let (request, format) = export.request()?;
                let document = json_document(&request);
                Ok(Self { request, action: Action::Export(format), document })
            }
        }
    }
}

pub fn json_document(request: &Request) -> Document {
    Document::new(Format::Json, Printer::new(Format::Json, request.question), Sheet::default())
}

/// Writes the query as a command line, and parses that. For example, `solve?all=true&limit=5`
/// becomes `api solve --color=never --format=json --all --limit=5`.
fn parse(definition: clap::Command, query: Vec<(String, String)>) -> Result<Command> {
    let name = definition.get_name().to_owned();
    let mut words = vec!["api".into(), name.clone(), "--color=never".into()];
    if name != "export" && query.iter().all(|(flag, _)| flag != "format") {
        words.push("--format=json".into());
    }
    for (flag, value) in query {
        if let Some(word) = word_for(&definition, &flag, &value)? {
            words.push(word);
        }
    }
    let program = clap::Command::new("api").subcommand(definition);
    let matches = program.try_get_matches_from(words).map_err(in_terms_of_query)?;
    Command::from_arg_matches(&matches).map_err(in_terms_of_query)
}

/// One pair of the query as an argument. A switch that is `false` needs none.
fn word_for(definition: &clap::Command, flag: &str, value: &str) -> Result<Option<String>> {
    let argument = match definition.get_arguments().find(|known| known.get_long() == Some(flag)) {
        Some(argument) if !LOCAL_FLAGS.contains(&flag) => argument,
        _ => bail!("{} takes no `{flag}` here", definition.get_name()),
    };
    if argument.get_action().takes_values() {
        return Ok(Some(format!("--{flag}={value}")));
    }
    match value {
        "true" => Ok(Some(format!("--{flag}"))),
        "false" => Ok(None),
        _ => bail!("bad value for `{flag}`: give true or false"),
    }
}

/// Keeps the first paragraph of clap's error, which is the fault, and drops the flags' dashes.
fn in_terms_of_query(error: clap::Error) -> anyhow::Error {
    if let Some(fault) = error.source().and_then(|cause| cause.downcast_ref::<ExpressionError>()) {
        let flag = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
        let place = if flag.contains("require") { "a requirement" } else { "the objective" };
        return anyhow!("in {place}, {fault}");
    }
    let text = error.to_string().replace("error: ", "").replace("--", "");
    let fault = text.split("\n\n").next().unwrap_or_default();
    anyhow!(fault.trim_end().to_owned())
}

/// In a query, `pattern` is the pattern's text and never a path.
fn read_pattern(text: OsString, _: &Printing) -> Result<CluePattern> {
    Ok(text.to_string_lossy().parse()?)
}

/// In a query, `progress` is the grid's text and never a path.
fn read_progress(text: OsString, request: &Request, _: &Common) -> Result<Progress> {
    if let Some(progress) = Progress::from_text(&text.to_string_lossy()) {
        return Ok(progress);
    }
    let mut reader = if request.board.is_some() { request.reader() } else { Reader::new(None) };
    reader.feed(text.as_encoded_bytes());
    reader.finish();
    match Vec::from_iter(reader.drain().take(2)).as_slice() {
        [Ok(entry)] => Ok(Progress::of(entry)),
        [Err(error), ..] => bail!("bad value for `progress`: {error}"),
        _ => bail!("bad value for `progress`: give one grid"),
    }
}
