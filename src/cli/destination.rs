//! Opens the output that the flags name, and says if it does not suit the format.

use std::{fs::File, io::IsTerminal, path::Path};

use anyhow::{Result, ensure};
use sudoku_lp::Format;

use super::{input::paths::Input, messages::say, output::Output};
use crate::frontend::flags::{Printing, named_by};

pub fn open(printing: &Printing, inputs: &[Input]) -> Result<Output> {
    let output = Output::open(printing.output.as_deref(), inputs)?;
    let is_terminal = is_terminal(printing.output.as_deref());
    if printing.format() == Format::Pdf {
        ensure!(!is_terminal, "a PDF is never written to a terminal; add -o FILE.pdf");
        warn_about_title(printing);
    }
    warn_about_extension(printing);
    Ok(output)
}

fn warn_about_title(printing: &Printing) {
    if let Some(warning) = printing.sheet().pdf_warning() {
        say(&format!("warning: {warning}"));
    }
}

/// A file's name does not choose its format, which may surprise someone who gave `-o sheet.pdf`.
fn warn_about_extension(printing: &Printing) {
    let Some(path) = &printing.output else { return };
    if printing.format.is_some() || named_by::<Format>(Some(path)).is_none() {
        return;
    }
    let name = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let capitals = name.to_uppercase();
    let path = path.display();
    say(&format!("warning: {path} will hold a text grid; add --format {name} for {capitals}"));
}

/// No path, or `-`, stands for standard output.
fn is_terminal(path: Option<&Path>) -> bool {
    match path {
        Some(path) if path != "-" => {
            is_device(path)
                && File::options().append(true).open(path).is_ok_and(|file| file.is_terminal())
        }
        _ => std::io::stdout().is_terminal(),
    }
}

/// Opening a pipe would wait for its reader, so only these are asked whether they are terminals.
fn is_device(path: &Path) -> bool {
    path.canonicalize().is_ok_and(|path| path.starts_with("/dev"))
}
