//! The value of `--progress`: any kind of input, or a player's notes that are no puzzle.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use sudoku_lp::{Progress, Reader, Request};

use super::feed::only_puzzle;
use super::folder::is_output;
use super::paths;
use crate::cli::messages::{self, say};
use crate::frontend::flags::Common;

pub fn load(value: OsString, request: &Request, common: &Common) -> Result<Progress> {
    let reads_stdin = common.inputs.is_empty() || common.inputs.iter().any(|input| input == "-");
    ensure!(
        value != "-" || !reads_stdin,
        "standard input cannot hold both the puzzle and --progress; give one as a file"
    );
    let path = Path::new(&value);
    ensure!(
        !is_output(path, common.printing.output.as_deref()),
        "the output would overwrite the --progress file; choose another name"
    );
    if value == "-" {
        return from_stream(io::stdin(), "stdin", request);
    }
    if path.exists() && !path.is_dir() {
        let name = path.display().to_string();
        return from_stream(File::open(path).context(name.clone())?, &name, request);
    }
    match Progress::from_text(&value.to_string_lossy()) {
        Some(progress) => Ok(progress),
        None => Ok(Progress::of(&only_puzzle(&paths::resolve(&[value], None), request)?)),
    }
}

/// A pipe can be read only once, so its bytes are kept for both ways to read them.
fn from_stream(stream: impl Read, name: &str, request: &Request) -> Result<Progress> {
    let mut bytes = Vec::new();
    let longest = Reader::PICTURE_LIMIT as u64 + 1;
    stream.take(longest).read_to_end(&mut bytes).context(name.to_owned())?;
    if let Some(progress) = str::from_utf8(&bytes).ok().and_then(Progress::from_text) {
        return Ok(progress);
    }
    let mut reader = request.reader();
    reader.feed(&bytes);
    reader.finish();
    let found = Vec::from_iter(reader.drain().take(2));
    let entry = match &found[..] {
        [Ok(entry)] => entry,
        [Err(error), ..] | [_, Err(error)] => bail!("{name}: {}", messages::of_error(error)),
        _ => bail!("{name}: there is a second grid, but --progress takes one; give it alone"),
    };
    for message in messages::of_reading(entry).into_iter().chain(messages::warnings(entry)) {
        say(&format!("{name}: {message}"));
    }
    Ok(Progress::of(entry))
}
