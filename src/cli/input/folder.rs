//! Chooses which files of a folder are read.
//!
//! The choice is made by extension. Among `a.txt`, `b.txt` and `times.csv`, if `a.txt` holds a
//! puzzle and no CSV file does, then both text files are read and `times.csv` is passed over.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs::File, io, io::Read};

use sudoku_lp::{ReadErrorKind, Reader};
use walkdir::{DirEntry, WalkDir};

use super::results::holds_only_results;

/// The files in a folder that are read, beside those with no extension.
pub const EXTENSIONS: [&str; 21] = [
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
/// Files with these names, before any extension, are never read.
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

pub struct Listing {
    /// The files to read, and the parts that could not be listed, in the order of their names.
    pub items: Vec<Result<PathBuf, walkdir::Error>>,
    /// How many other files there are, hidden ones aside.
    pub passed_over: usize,
}

/// Lists a folder and those inside it. `output` is the file that the run will write.
pub fn list(folder: &Path, output: Option<&Path>) -> Listing {
    let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
    let entries = Vec::from_iter(walk.filter_entry(is_visible));
    let files = entries.iter().flatten().map(DirEntry::path);
    let candidates =
        Vec::from_iter(files.filter(|file| is_candidate(file) && !is_output(file, output)));
    let wanted = extensions_to_read(&candidates);

    let mut listing = Listing { items: Vec::new(), passed_over: 0 };
    for entry in entries {
        match entry {
            Ok(entry) if is_wanted(entry.path(), &wanted, output) => {
                listing.items.push(Ok(entry.into_path()))
            }
            Ok(entry) if entry.file_type().is_dir() => {}
            Ok(_) => listing.passed_over += 1,
            Err(error) => listing.items.push(Err(error)),
        }
    }
    listing.drop_earlier_results(output);
    listing
}

impl Listing {
    /// Takes the output off the list if it holds only an earlier run's results, so that the same
    /// command can be run twice.
    fn drop_earlier_results(&mut self, output: Option<&Path>) {
        let Some(path) = output else { return };
        let files = self.items.iter().flatten().map(PathBuf::as_path);
        let is_listed = files.clone().any(|file| is_output(file, output));
        let others = files.filter(|file| !is_output(file, output));
        if is_listed && holds_only_results(path, others) {
            self.items.retain(|item| !item.as_ref().is_ok_and(|file| is_output(file, output)));
        }
    }
}

/// The folder that the user named counts as visible, whatever it is called.
fn is_visible(entry: &DirEntry) -> bool {
    entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
}

pub(super) fn is_output(file: &Path, output: Option<&Path>) -> bool {
    output.is_some_and(|output| same_file::is_same_file(file, output).unwrap_or(false))
}

/// The output is listed too: an input is never written over, and it may be a file of puzzles.
fn is_wanted(file: &Path, wanted: &BTreeSet<String>, output: Option<&Path>) -> bool {
    if !is_candidate(file) {
        return false;
    }
    let extension = extension(file);
    wanted.contains(&extension) || (is_usual(&extension) && is_output(file, output))
}

/// The usual extensions under which some file holds a puzzle, or failing that any others, or
/// failing that those of pictures.
///
/// A file with no puzzle is thus an error among puzzles of its own extension, where it may be a
/// damaged one, and is passed over otherwise, as timings or settings are.
fn extensions_to_read(files: &[&Path]) -> BTreeSet<String> {
    let (usual, unusual): (Vec<&Path>, Vec<&Path>) =
        files.iter().partition(|file| is_usual(&extension(file)));
    let mut wanted = extensions_with_puzzles(&usual);
    if wanted.iter().all(String::is_empty) {
        wanted.extend(extensions_with_puzzles(&unusual));
    }
    if wanted.is_empty() {
        wanted.extend(files.iter().filter(|file| is_picture(file)).map(|file| extension(file)));
    }
    if wanted.is_empty() {
        // Reading these tells the user what is wrong with each.
        wanted.extend(usual.iter().map(|file| extension(file)));
    }
    wanted
}

fn extensions_with_puzzles(files: &[&Path]) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for file in files {
        let extension = extension(file);
        if !found.contains(&extension) && may_hold_puzzle(file) {
            found.insert(extension);
        }
    }
    found
}

fn is_picture(file: &Path) -> bool {
    sample(file).is_ok_and(|head| Reader::is_picture(&head))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_extension_is_read_if_one_of_its_files_holds_a_puzzle() {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in
            [("a.txt", "1.....2..3.....4"), ("b.txt", "lost"), ("times.csv", "slow")]
        {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        let listing = list(folder.path(), None);
        let files = Vec::from_iter(listing.items.into_iter().flatten());
        assert_eq!(files, ["a.txt", "b.txt"].map(|name| folder.path().join(name)));
        assert_eq!(listing.passed_over, 1);
    }
}
