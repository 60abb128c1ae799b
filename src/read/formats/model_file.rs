//! The files that `export` writes. They hold a model, which is not read back as a puzzle.

use crate::read::error::{Fault, ReadErrorKind};

/// The refusal of an input whose first line is this.
pub(crate) fn refusal(line: &str) -> Option<Fault> {
    let (comment_mark, rest) = line.split_once(" Sudoku ")?;
    let formats = [("\\", "an LP"), ("*", "an MPS"), ("c", "a CNF")];
    let (_, format) = formats.into_iter().find(|(mark, _)| *mark == comment_mark)?;
    let cause = format!(
        "this is {format} file from `export`, which holds a model and no puzzle; give it to a solver, and that solver's answer to `decode`"
    );
    rest.contains("x_ROW_COLUMN_VALUE").then(|| Fault::new(ReadErrorKind::Unsupported, cause))
}
