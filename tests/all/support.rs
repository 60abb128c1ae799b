//! Runs the real binary, and makes puzzles without its help.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use serde_json::Value;

pub const WIKIPEDIA: &str =
    "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";
pub const SOLVED: &str =
    "534678912672195348198342567859761423426853791713924856961537284287419635345286179";
pub const INKALA: &str =
    "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";
pub const SEVENTEEN: &str =
    "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";
pub const SYMBOLS: &[u8] = b".123456789ABCDEFGHIJKLMNOP";

#[cfg(feature = "highs")]
pub const BACKENDS: &[&str] = &["cbc", "search", "sat", "highs"];
#[cfg(not(feature = "highs"))]
pub const BACKENDS: &[&str] = &["cbc", "search", "sat"];

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn program() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sudoku-lp"));
    command
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// Runs a command line, split at spaces, on some standard input. It must succeed.
#[track_caller]
pub fn run(words: &str, input: impl AsRef<[u8]>) -> Run {
    attempt(words, input).exits(0)
}

/// As [`run`], for a caller that checks the exit code itself.
#[must_use = "check its exit code"]
pub fn attempt(words: &str, input: impl AsRef<[u8]>) -> Run {
    finish(program().args(words.split_whitespace()), input)
}

pub fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The program may refuse its input before it has read it all.
    std::thread::spawn(move || stdin.write_all(&input).ok());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{self:?}");
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.err.contains(words), "expected {words:?} in {self:?}");
        self
    }

    pub fn lines(&self) -> Vec<&str> {
        self.out.lines().collect()
    }

    pub fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn object(&self) -> Value {
        let mut objects = self.objects();
        assert_eq!(objects.len(), 1, "{self:?}");
        objects.remove(0)
    }
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is not a list"))
}

/// A grid from JSON, on one line.
pub fn line_of(grid: &Value) -> String {
    list(grid)
        .iter()
        .flat_map(list)
        .map(|value| char::from(SYMBOLS[value.as_u64().unwrap() as usize]))
        .collect()
}

/// The place on a 9×9 line, and the symbol, of each cell in a JSON list.
pub fn cells_of(cells: &Value) -> Vec<(usize, char)> {
    let number = |cell: &Value, key: &str| cell[key].as_u64().unwrap() as usize;
    list(cells)
        .iter()
        .map(|cell| {
            (
                number(cell, "row") * 9 + number(cell, "column") - 10,
                SYMBOLS[number(cell, "value")].into(),
            )
        })
        .collect()
}

pub fn with(line: &str, changes: impl IntoIterator<Item = (usize, char)>) -> String {
    let mut cells: Vec<_> = line.chars().collect();
    changes.into_iter().for_each(|(place, symbol)| cells[place] = symbol);
    cells.into_iter().collect()
}

/// A full grid with boxes of the given height and width: a pattern, shuffled.
pub fn full_grid(rng: &mut Rng, height: usize, width: usize) -> String {
    let size = height * width;
    let mut shuffled = |count: usize| {
        let mut items = Vec::from_iter(0..count);
        rng.shuffle(&mut items);
        items
    };
    let mut in_bands = |bands: usize, each: usize| {
        Vec::from_iter(
            shuffled(bands)
                .into_iter()
                .flat_map(|band| shuffled(each).into_iter().map(move |place| band * each + place)),
        )
    };
    let (rows, columns, values) =
        (in_bands(width, height), in_bands(height, width), in_bands(1, size));
    let value = |y: usize, x: usize| {
        char::from(SYMBOLS[1 + values[(y % height * width + y / height + x) % size]])
    };
    rows.iter().flat_map(|&y| columns.iter().map(move |&x| value(y, x))).collect()
}

/// The tests' one generator of puzzles: a full grid with about this share of its cells emptied.
pub fn random_puzzle(rng: &mut Rng, height: usize, width: usize, share: f32) -> String {
    let grid = full_grid(rng, height, width);
    punch(rng, &grid, share)
}

pub fn punch(rng: &mut Rng, grid: &str, share: f32) -> String {
    grid.chars().map(|symbol| if rng.f32() < share { '.' } else { symbol }).collect()
}

pub fn keeps_clues(puzzle: &str, solution: &str) -> bool {
    puzzle.len() == solution.len()
        && puzzle
            .chars()
            .zip(solution.chars())
            .all(|(clue, value)| value != '.' && (clue == '.' || clue == value))
}

/// The rows of a one-line grid, each through `write`, on lines of their own.
pub fn rows(line: &str, write: impl Fn(usize, Vec<String>) -> String) -> String {
    let cells = Vec::from_iter(line.chars().map(String::from));
    cells
        .chunks(line.len().isqrt())
        .enumerate()
        .map(|(y, row)| write(y, row.to_vec()) + "\n")
        .collect()
}

pub fn joined(line: &str, separator: &str) -> String {
    rows(line, |_, row| row.join(separator))
}

pub fn verdicts(puzzles: &[String]) -> Vec<String> {
    let checked = attempt("check --backend search --format line", puzzles.join("\n"));
    let verdicts = Vec::from_iter(checked.out.lines().map(String::from));
    checked.exits(verdicts.iter().any(|verdict| verdict != "unique").into());
    verdicts
}
