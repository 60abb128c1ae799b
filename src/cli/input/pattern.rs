//! The value of `--pattern`: a file, or the pattern itself.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use sudoku_lp::CluePattern;

use super::folder::is_output;
use super::paths::CELLS_OF_A_4X4;
use crate::frontend::flags::Printing;

/// Far more than the largest board takes, however it is framed.
const LONGEST_FILE: u64 = 1 << 20;

pub fn load(value: OsString, printing: &Printing) -> Result<CluePattern> {
    let path = Path::new(&value);
    if !path.exists() {
        return from_line(&value.to_string_lossy());
    }
    ensure!(
        !is_output(path, printing.output.as_deref()),
        "the output would overwrite the --pattern file; choose another name"
    );
    from_file(path).with_context(|| path.display().to_string())
}

fn from_file(path: &Path) -> Result<CluePattern> {
    let mut bytes = Vec::new();
    File::open(path)?.take(LONGEST_FILE).read_to_end(&mut bytes)?;
    // This takes UTF-16 too, if the file starts with its mark.
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    Ok(text.parse()?)
}

fn from_line(text: &str) -> Result<CluePattern> {
    let pattern: CluePattern = text.parse()?;
    // Anything shorter than the smallest grid was meant as a file's name.
    if pattern.cell_count() < CELLS_OF_A_4X4 || text.contains('/') || text.ends_with(".txt") {
        bail!("{text}: there is no such file; give --pattern a file, or `x` or `.` for each cell");
    }
    Ok(pattern)
}
