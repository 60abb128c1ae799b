//! What each INPUT on the command line stands for.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{fs::File, io, io::Read};

use sudoku_lp::{Puzzle, ReadErrorKind, Reader};
use walkdir::{DirEntry, WalkDir};

use super::results::holds_only_results;
use crate::cli::messages::say;

/// The files in a folder that are read, beside those with no extension.
const EXTENSIONS: [&str; 21] = [
    "txt",
    "text",
    "sdk",
    "sdm",
    "sdx",
    "ss",
    "sud",
    "sudoku",
    "csv",
    "tsv",
    "json",
    "jsonl",
    "ndjson",
    "ipuz",
    "xml",
    "opensudoku",
    "dat",
    "in",
    "xlsx",
    "ods",
    "iss",
];
const NOT_PUZZLES: [&str; 9] = [
    "readme",
    "license",
    "licence",
    "copying",
    "notice",
    "changelog",
    "authors",
    "makefile",
    "notes",
];
/// How much of a file in a folder is read to see whether it holds puzzles.
const SAMPLE_BYTES: u64 = 1 << 18;

const FEWEST_ROWS: usize = 4;
const CELLS_OF_A_4X4: usize = 16;
/// Lengths at which an argument is taken for a puzzle and not a file name: as digits and holes, as
/// JSON or a payload, and as any text without a slash.
const SHORTEST_GRID: usize = 12;
const SHORTEST_DOCUMENT: usize = 21;
const LONGEST_NAME: usize = 200;

#[derive(Clone)]
pub enum Input {
    File(PathBuf),
    Stdin,
    /// The puzzle itself.
    Argument(String),
    /// Its name, and why it cannot be read.
    Unreadable(String, String),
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
            Self::Unreadable(name, _) => name.clone(),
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
    let resolve_one = |word: &OsString| match (Path::new(word), word.to_str()) {
        (_, Some("-")) => vec![Input::Stdin],
        (path, _) if path.is_dir() => folder(path, output),
        (path, Some(text)) if !path.exists() && is_inline(text) => {
            vec![Input::Argument(text.into())]
        }
        (path, _) => vec![Input::File(path.into())],
    };
    words.iter().flat_map(resolve_one).collect()
}

/// The words as one grid, if each is a row and none names a file.
fn as_rows(words: &[OsString]) -> Option<String> {
    let is_row = |text: &&str| {
        let is_cell = |c: char| c.is_ascii_digit() || "._*x-, ".contains(c);
        text.chars().all(is_cell)
            && text.len() < 3 * words.len()
            && !Path::new(text).exists()
            && *text != "-"
    };
    let rows: Vec<_> =
        words.iter().map(|word| word.to_str().filter(is_row)).collect::<Option<_>>()?;
    let is_4x4 = |row: &&str| row.len() == CELLS_OF_A_4X4 && !row.contains([',', ' ']);
    (rows.len() >= FEWEST_ROWS && !rows.iter().all(is_4x4)).then(|| rows.join("\n"))
}

pub fn is_meant_as_input(word: &OsStr) -> bool {
    Path::new(word).exists()
        || word
            .to_str()
            .is_some_and(|text| text == "-" || text.contains(['.', '/']) || is_inline(text))
}

/// Whether a word that names no file is a puzzle, whole or damaged, and not a mistyped name.
fn is_inline(text: &str) -> bool {
    let cells = text.matches(|c: char| c.is_ascii_digit() || ". ,\n".contains(c)).count();
    let is_link = ["://", "sudokupad.app", "f-puzzles.com"].iter().any(|part| text.contains(part));
    let is_document =
        ["N4Ig", "fpuz", "{", "[", "3x3:", "SumoCue"].iter().any(|start| text.starts_with(start))
            && text.len() >= SHORTEST_DOCUMENT;
    let has_extension = Path::new(text)
        .extension()
        .and_then(OsStr::to_str)
        .is_some_and(|extension| EXTENSIONS.contains(&extension));
    let is_grid = || {
        text.len() >= SHORTEST_GRID && cells * 8 >= text.len() * 7
            || text.len() > LONGEST_NAME && !text.contains('/')
            || text.parse::<Puzzle>().is_ok()
    };
    let is_constraints = text.starts_with('.') && text.contains('~');
    is_link || is_constraints || !has_extension && (is_document || is_grid())
}

fn folder(path: &Path, output: Option<&Path>) -> Vec<Input> {
    let is_visible = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let (mut inputs, mut passed_over) = (Vec::new(), 0);
    let is_output = |path: &Path| {
        output.is_some_and(|output| same_file::is_same_file(path, output).unwrap_or(false))
    };
    let entries =
        Vec::from_iter(WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_visible));
    let files = entries.iter().flatten().map(DirEntry::path);
    let wanted = extensions_to_read(&Vec::from_iter(
        files.filter(|file| is_candidate(file) && !is_output(file)),
    ));
    // The output file is listed too, so that a file of puzzles is never overwritten.
    let is_wanted = |file: &Path| {
        let extension = extension(file);
        is_candidate(file)
            && (wanted.contains(&extension) || is_usual(&extension) && is_output(file))
    };
    for entry in entries {
        match entry {
            Ok(entry) if is_wanted(entry.path()) => inputs.push(Input::File(entry.into_path())),
            Ok(entry) => passed_over += usize::from(!entry.file_type().is_dir()),
            Err(error) => {
                let cause = error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
                inputs.push(Input::Unreadable(
                    error.path().unwrap_or(path).display().to_string(),
                    format!("cannot be listed: {cause}"),
                ));
            }
        }
    }
    let is_output = |input: &Input| input.path().is_some_and(is_output);
    let others = inputs.iter().filter(|input| !is_output(input)).filter_map(Input::path);
    if output
        .is_some_and(|output| inputs.iter().any(is_output) && holds_only_results(output, others))
    {
        inputs.retain(|input| !is_output(input));
    }
    if passed_over > 0 && !inputs.is_empty() {
        let files = if passed_over == 1 {
            "1 file was".into()
        } else {
            format!("{passed_over} files were")
        };
        say(&format!(
            "{}: {files} passed over by name, extension or content; name a file itself to read it",
            path.display()
        ));
    }
    if inputs.is_empty() {
        let cause = "this folder has no puzzle files, such as .txt, .sdk, .csv or .json; name any other file itself";
        inputs.push(Input::Unreadable(path.display().to_string(), cause.into()));
    }
    inputs
}

/// The usual extensions under which some file holds a puzzle, or failing that any others, or
/// failing that those of pictures.
///
/// A file with no puzzle is thus an error among puzzles of its own extension, where it may be a
/// damaged one, and is passed over otherwise, as timings or settings are.
fn extensions_to_read(files: &[&Path]) -> BTreeSet<String> {
    let with_puzzles = |are_usual: bool| {
        let mut found = BTreeSet::new();
        for &file in files {
            let extension = extension(file);
            if is_usual(&extension) == are_usual
                && !found.contains(&extension)
                && may_hold_puzzle(file)
            {
                found.insert(extension);
            }
        }
        found
    };
    let mut wanted = with_puzzles(true);
    if wanted.iter().all(String::is_empty) {
        wanted.extend(with_puzzles(false));
    }
    if wanted.is_empty() {
        let is_picture = |file: &&&Path| sample(file).is_ok_and(|head| Reader::is_picture(&head));
        wanted.extend(files.iter().filter(is_picture).map(|file| extension(file)));
    }
    if wanted.is_empty() {
        // Reading these tells the user what is wrong with each.
        wanted.extend(files.iter().map(|file| extension(file)).filter(|found| is_usual(found)));
    }
    wanted
}

/// Whether a file has a puzzle, even a damaged one, or may have one past the sample.
fn may_hold_puzzle(path: &Path) -> bool {
    let Ok(head) = sample(path) else { return true };
    if Reader::is_picture(&head) {
        return is_usual(&extension(path));
    }
    let mut reader = Reader::new(None);
    reader.feed(&head);
    reader.finish();
    reader.drain().any(|found| match found.map_err(|error| error.kind()) {
        // A workbook that the sample cuts short is binary too.
        Err(ReadErrorKind::Binary) => is_usual(&extension(path)),
        Err(ReadErrorKind::NoPuzzle) => head.len() as u64 == SAMPLE_BYTES,
        _ => true,
    })
}

fn sample(path: &Path) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    File::open(path)?.take(SAMPLE_BYTES).read_to_end(&mut head).map(|_| head)
}

/// In lower case, and empty if there is none.
fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn is_usual(extension: &str) -> bool {
    extension.is_empty() || EXTENSIONS.contains(&extension)
}

fn is_candidate(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    !NOT_PUZZLES.contains(&stem.as_str()) && path.is_file()
}
