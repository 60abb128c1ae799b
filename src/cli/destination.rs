//! Opens the output that the flags name, and says if it does not suit the format.

use std::{fs::File, io::IsTerminal, path::Path};

use anyhow::{Result, ensure};
use sudoku_lp::Format;

use super::{input::paths::Input, messages::say, output::Output};
use crate::frontend::flags::{Printing, named_by};

pub fn open(printing: &Printing, inputs: &[Input]) -> Result<Output> {
    let output = Output::open(printing.output.as_deref(), inputs)?;
    let is_terminal = match printing.output.as_deref().filter(|&path| path != "-") {
        Some(path) => {
            is_device(path)
                && File::options().append(true).open(path).is_ok_and(|file| file.is_terminal())
        }
        None => std::io::stdout().is_terminal(),
    };
    ensure!(
        printing.format() != Format::Pdf || !is_terminal,
        "a PDF is never written to a terminal; add -o FILE.pdf"
    );
    if printing.format() == Format::Pdf
        && let Some(missing) = printing.sheet().missing_character()
    {
        say(&format!(
            "warning: the PDF's font has no {missing:?}, so the title shows a box there; SVG can show it"
        ));
    }
    // A file's name does not choose its format.
    if let (None, Some(path)) = (printing.format, &printing.output)
        && named_by::<Format>(Some(path)).is_some()
    {
        let name = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let (path, capitals) = (path.display(), name.to_uppercase());
        say(&format!("warning: {path} will hold a text grid; add --format {name} for {capitals}"));
    }
    Ok(output)
}

/// Opening a pipe would wait for its reader, so only these are asked whether they are terminals.
fn is_device(path: &Path) -> bool {
    path.canonicalize().is_ok_and(|path| path.starts_with("/dev"))
}
