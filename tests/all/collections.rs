//! Seeded collections in every layout: they read back at every size, and damage stays in its record.

use fastrand::Rng;
use sudoku_lp::{Reader, Shape};

use crate::reading_properties::pick;
use crate::support::*;

/// A way to write a collection: what opens it, a record, what comes between two, and what ends it.
struct Layout {
    head: &'static str,
    record: fn(&str) -> String,
    between: &'static str,
    tail: &'static str,
}

fn numbers(line: &str) -> Vec<Vec<String>> {
    let cells =
        Vec::from_iter(line.chars().map(|symbol| symbol.to_digit(36).unwrap_or(0).to_string()));
    cells.chunks(line.len().isqrt()).map(<[String]>::to_vec).collect()
}

fn table(line: &str, open: &str, cell: &str, close: &str, between: &str) -> String {
    Vec::from_iter(numbers(line).iter().map(|row| format!("{open}{}{close}", row.join(cell))))
        .join(between)
}

const fn lines(record: fn(&str) -> String, between: &'static str) -> Layout {
    Layout { head: "", record, between, tail: "\n" }
}

const COLLECTIONS: [Layout; 12] = [
    lines(|line| line.into(), "\n"),
    lines(|line| line.replace('.', "0"), "\n"),
    lines(|line| format!("{line} 7.2"), "\n"),
    Layout { head: "id,puzzle\n", ..lines(|line| format!("17,{line}"), "\n") },
    lines(|line| joined(line, "").trim().into(), "\n\n"),
    lines(|line| joined(line, "").trim().into(), "\n"),
    lines(|line| table(line, "", " ", "", "\n"), "\nNext grid\n"),
    lines(|line| table(line, "", ",", "", "\n"), "\n=====\n"),
    lines(|line| format!(r#"{{"id": 17, "puzzle": "{line}"}}"#), "\n"),
    lines(|line| format!("[{}]", table(line, "[", ",", "]", ",")), "\n"),
    Layout {
        head: "[\n",
        record: |line| format!(r#"  {{"puzzle": "{line}"}}"#),
        between: ",\n",
        tail: "\n]",
    },
    Layout { head: "[\n", record: |line| format!("  '{line}'"), between: ",\n", tail: "\n]" },
];

const SINGLES: [fn(&str) -> String; 7] = [
    |line| table(line, "", " ", "", " "),
    |line| table(line, "", ",", "", ","),
    |line| format!("grid = [{}]", table(line, "", ", ", "", ",\n")),
    |line| format!("A = [{}]", table(line, "", " ", "", ";\n")),
    |line| format!("<table>{}</table>", table(line, "<tr><td>", "</td><td>", "</td></tr>", "\n")),
    |line| format!("\\begin{{sudoku}}\n{}\n\\end{{sudoku}}", table(line, "|", "|", "|.", "\n")),
    |line| {
        let cells = numbers(line).concat().into_iter().enumerate();
        let size = line.len().isqrt();
        String::from_iter(
            cells.map(|(place, value)| {
                format!("{},{},{value}\n", place / size + 1, place % size + 1)
            }),
        )
    },
];

/// The puzzles that were read, and whether there was an error or a warning.
fn read(text: &str, shape: Option<Shape>) -> (Vec<String>, bool) {
    let mut reader = Reader::new(shape);
    reader.feed(text.as_bytes());
    reader.finish();
    let found = Vec::from_iter(reader.drain());
    let is_flagged =
        found.iter().any(|found| !found.as_ref().is_ok_and(|entry| entry.warnings.is_empty()));
    let puzzles = found.iter().flatten().map(|entry| entry.puzzle.clues().to_string()).collect();
    (puzzles, is_flagged || !reader.trailing_warnings().is_empty())
}

fn puzzle_with_clear_alphabet(rng: &mut Rng, shape: Shape) -> String {
    let grid = full_grid(rng, shape.box_rows(), shape.box_columns());
    // The highest value and a hole are always there, so that the alphabet is never in doubt.
    let top = grid.rfind(char::from(SYMBOLS[shape.size()])).unwrap();
    // With more holes, grids that have nothing between them can fit together in two ways.
    with(&punch(rng, &grid, 0.35), [(0, '.'), (top, SYMBOLS[shape.size()].into())])
}

#[test]
fn every_size_reads_back_from_every_layout() {
    let rng = &mut Rng::with_seed(1);
    for shape in (4..=25).map(|size| Shape::for_size(size).unwrap()) {
        let given = Some(shape).filter(|shape| shape.box_rows() == 1);
        let puzzles =
            [puzzle_with_clear_alphabet(rng, shape), puzzle_with_clear_alphabet(rng, shape)];
        for Layout { head, record, between, tail } in COLLECTIONS {
            let text = format!(
                "{head}{}{tail}",
                puzzles.each_ref().map(|line| record(line)).join(between)
            );
            assert_eq!(read(&text, given).0, puzzles, "\n{text}");
        }
        for text in SINGLES.map(|write| write(&puzzles[0])) {
            assert_eq!(read(&text, given).0, puzzles[..1], "\n{text}");
        }
    }
}

fn damage(rng: &mut Rng, record: &str) -> String {
    let mut lines = Vec::from_iter(record.lines().map(String::from));
    let place = rng.usize(1..record.len());
    match rng.u8(..5) {
        0 if lines.len() > 1 => {
            lines.remove(rng.usize(..lines.len()));
            lines.join("\n")
        }
        1 if record.contains(['}', ']']) => {
            let brackets =
                Vec::from_iter(record.match_indices(['{', '}', ']']).map(|(place, _)| place));
            let lost = pick(rng, &brackets);
            [&record[..lost], &record[lost + 1..]].concat()
        }
        2 => [&record[..place], pick(rng, &[",", " ", "|"]), &record[place..]].concat(),
        3 => format!(
            "{}\n{record}",
            pick(rng, &["................", "4031200012340021", "17", "-----"])
        ),
        _ => record[..place].into(),
    }
}

#[test]
fn damage_stays_in_its_record_and_is_never_silent() {
    let (rng, shape) = (&mut Rng::with_seed(2), Shape::for_size(9).unwrap());
    let mut failures = Vec::new();
    for Layout { head, record, between, tail } in COLLECTIONS {
        for _ in 0..300 {
            let puzzles = Vec::from_iter((0..5).map(|_| puzzle_with_clear_alphabet(rng, shape)));
            let mut records = Vec::from_iter(puzzles.iter().map(|line| record(line)));
            let victim = rng.usize(..records.len());
            records[victim] = damage(rng, &records[victim]);
            let text = format!("{head}{}{tail}", records.join(between));
            let (found, is_flagged) = read(&text, None);
            let mut rest = found.iter();
            let others_come_through =
                (0..5).all(|place| place == victim || rest.any(|line| *line == puzzles[place]));
            if !others_come_through || !is_flagged && found != puzzles {
                failures.push(format!(
                    "record {victim} between {between:?}, {} read: {:?}",
                    found.len(),
                    records[victim]
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n"));
}
