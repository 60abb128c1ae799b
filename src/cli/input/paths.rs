//! What each INPUT on the command line stands for.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use glob::MatchOptions;
use sudoku_lp::Puzzle;

use super::folder::{self, EXTENSIONS, Listing};
use crate::cli::messages::say;

/// Fewer arguments than this are never the rows of one grid.
const FEWEST_ROWS: usize = 4;
pub(super) const CELLS_OF_A_4X4: usize = 16;
/// A row may have this many characters for each cell: a digit, a comma and a space.
const CHARACTERS_PER_CELL: usize = 3;
/// An argument of digits and holes is a puzzle from this length on.
const SHORTEST_GRID: usize = 12;
/// An argument that starts as JSON or a link's payload does is a puzzle from this length on.
const SHORTEST_DOCUMENT: usize = 21;
/// A longer argument with no slash is a puzzle, whatever it holds.
const LONGEST_NAME: usize = 200;
const WILDCARDS: [char; 2] = ['*', '?'];

#[derive(Clone)]
pub enum Input {
    File(PathBuf),
    Stdin,
    /// The puzzle itself.
    Argument(String),
    Unreadable {
        name: String,
        cause: String,
    },
}

impl Input {
    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Stdin => "stdin".into(),
            Self::Argument(_) => "argument".into(),
            Self::Unreadable { name, .. } => name.clone(),
        }
    }
}

/// The inputs that the arguments name. `output` is left out if it lies in an input folder and holds
/// an earlier run's results.
pub fn resolve(words: &[OsString], output: Option<&Path>) -> Vec<Input> {
    if words.is_empty() {
        return vec![Input::Stdin];
    }
    if let Some(rows) = as_rows(words) {
        return vec![Input::Argument(rows)];
    }
    words.iter().flat_map(|word| resolve_word(word, output)).collect()
}

fn resolve_word(word: &OsStr, output: Option<&Path>) -> Vec<Input> {
    let path = Path::new(word);
    if word == "-" {
        return vec![Input::Stdin];
    }
    if path.is_dir() {
        return resolve_folder(path, output);
    }
    match word.to_str() {
        Some(text) if !path.exists() && is_inline(text) => vec![Input::Argument(text.into())],
        Some(text) if !path.exists() && text.contains(WILDCARDS) => resolve_wildcards(text, output),
        _ => vec![Input::File(path.into())],
    }
}

/// Windows shells leave `puzzles\*.txt` to the program.
fn resolve_wildcards(pattern: &str, output: Option<&Path>) -> Vec<Input> {
    let options = MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_leading_dot: true,
        ..MatchOptions::new()
    };
    // On Windows a bracket is part of a name, and no wildcard.
    let matches = glob::glob_with(&pattern.replace('[', "[[]"), options);
    let paths = Vec::from_iter(matches.into_iter().flatten().flatten());
    if paths.is_empty() {
        let cause = "no such file or folder matches this; check the name".into();
        return vec![Input::Unreadable { name: pattern.into(), cause }];
    }
    let inputs = |path: PathBuf| {
        if path.is_dir() { resolve_folder(&path, output) } else { vec![Input::File(path)] }
    };
    paths.into_iter().flat_map(inputs).collect()
}

/// The folder's puzzle files. If it has none, that is an error in their place.
fn resolve_folder(path: &Path, output: Option<&Path>) -> Vec<Input> {
    let Listing { items, passed_over } = folder::list(path, output);
    let name = path.display().to_string();
    if items.is_empty() {
        let cause = "this folder has no puzzle files, such as .txt, .sdk, .csv or .json; name any other file itself";
        return vec![Input::Unreadable { name, cause: cause.into() }];
    }
    if passed_over > 0 {
        let files = match passed_over {
            1 => "1 file was".into(),
            _ => format!("{passed_over} files were"),
        };
        say(&format!(
            "{name}: {files} passed over by name, extension or content; name a file itself to read it"
        ));
    }
    let inputs = items.into_iter().map(|item| match item {
        Ok(file) => Input::File(file),
        Err(error) => unlisted(&error, path),
    });
    inputs.collect()
}

/// Stands for a part of `folder` that could not be listed.
fn unlisted(error: &walkdir::Error, folder: &Path) -> Input {
    let name = error.path().unwrap_or(folder).display().to_string();
    let cause = match error.io_error() {
        Some(cause) => cause.to_string(),
        None => error.to_string(),
    };
    Input::Unreadable { name, cause: format!("cannot be listed: {cause}") }
}

/// The words as one grid, if each is a row and none names a file.
fn as_rows(words: &[OsString]) -> Option<String> {
    let mut rows = Vec::new();
    for word in words {
        let text = word.to_str()?;
        if !is_row(text, words.len()) {
            return None;
        }
        rows.push(text);
    }
    // Words of 16 cells each are more likely several 4×4 puzzles than one 16×16.
    let are_puzzles =
        rows.iter().all(|row| row.len() == CELLS_OF_A_4X4 && !row.contains([',', ' ']));
    if rows.len() < FEWEST_ROWS || are_puzzles {
        return None;
    }
    Some(rows.join("\n"))
}

/// Whether a word could be a row of a square grid of this size.
fn is_row(text: &str, size: usize) -> bool {
    text.chars().all(|c| c.is_ascii_digit() || "._*x-, ".contains(c))
        && text.len() < CHARACTERS_PER_CELL * size
        && !Path::new(text).exists()
        && text != "-"
}

/// Whether a word in the place of the command is an input, and not a mistyped command.
pub fn is_meant_as_input(word: &OsStr) -> bool {
    if Path::new(word).exists() {
        return true;
    }
    word.to_str().is_some_and(|text| text == "-" || text.contains(['.', '/']) || is_inline(text))
}

/// Whether a word that names no file is a puzzle, whole or damaged, and not a mistyped name.
fn is_inline(text: &str) -> bool {
    let is_link = ["://", "sudokupad.app", "f-puzzles.com"].iter().any(|part| text.contains(part));
    let is_constraints = text.starts_with('.') && text.contains('~');
    if is_link || is_constraints {
        return true;
    }
    let extension = Path::new(text).extension().and_then(OsStr::to_str);
    if extension.is_some_and(|extension| EXTENSIONS.contains(&extension)) {
        return false;
    }
    let is_too_long_for_a_name = text.len() > LONGEST_NAME && !text.contains('/');
    is_document(text)
        || is_mostly_cells(text)
        || is_too_long_for_a_name
        || text.parse::<Puzzle>().is_ok()
}

/// Whether the text starts as JSON does, or as the payload of a puzzle site's link.
fn is_document(text: &str) -> bool {
    const STARTS: [&str; 6] = ["N4Ig", "fpuz", "{", "[", "3x3:", "SumoCue"];
    text.len() >= SHORTEST_DOCUMENT && STARTS.iter().any(|start| text.starts_with(start))
}

/// Whether at least seven characters in eight are digits, dots or separators.
fn is_mostly_cells(text: &str) -> bool {
    let cells = text.matches(|c: char| c.is_ascii_digit() || ". ,\n".contains(c)).count();
    text.len() >= SHORTEST_GRID && cells * 8 >= text.len() * 7
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_puzzle_is_inline_and_a_mistyped_name_is_not() {
        assert!(is_inline("53..7....6..195"));
        assert!(is_inline("https://sudokupad.app/abc"));
        assert!(!is_inline("puzzle.txt"));
        assert!(!is_inline("202401011200000000000000000000.txt"));
    }

    #[test]
    fn four_short_words_are_rows_and_four_whole_puzzles_are_not() {
        let rows = ["1...", "..2.", ".3..", "...4"].map(OsString::from);
        assert_eq!(as_rows(&rows).as_deref(), Some("1...\n..2.\n.3..\n...4"));
        assert_eq!(as_rows(&rows[..3]), None);
        assert_eq!(as_rows(&["1.....2..3.....4"; 4].map(OsString::from)), None);
    }
}
