//! Seeded puzzles in every layout: whole, cut into pieces, and with one part lost.

use std::fmt;

use fastrand::Rng;
use sudoku_lp::{Puzzle, Reader};

use crate::documents::ods;
use crate::reading_properties::pick;
use crate::support::*;

const SEPARATORS: [&str; 10] = ["", " ", "  ", ",", ", ", ";", "; ", "\t", "|", " & "];

/// Everything that a reader says of one input.
#[derive(PartialEq)]
struct Read {
    puzzles: Vec<Puzzle>,
    errors: Vec<String>,
    warnings: Vec<String>,
}

fn read_pieces<'a>(pieces: impl Iterator<Item = &'a [u8]>) -> Read {
    let (mut reader, mut found) = (Reader::new(None), Vec::new());
    for piece in pieces {
        reader.feed(piece);
        found.extend(reader.drain_settled());
    }
    reader.finish();
    found.extend(reader.drain_settled());
    let entries = found.iter().flatten();
    let warnings = entries.clone().flat_map(|entry| &entry.warnings);
    Read {
        puzzles: entries.map(|entry| entry.puzzle.clone()).collect(),
        errors: found.iter().filter_map(|one| Some(one.as_ref().err()?.to_string())).collect(),
        warnings: warnings.chain(reader.trailing_warnings()).cloned().collect(),
    }
}

fn read(input: impl AsRef<[u8]>) -> Read {
    read_pieces([input.as_ref()].into_iter())
}

impl fmt::Debug for Read {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?}, errors {:?}, warnings {:?}", self.clues(), self.errors, self.warnings)
    }
}

impl Read {
    fn clues(&self) -> Vec<String> {
        self.puzzles.iter().map(|puzzle| puzzle.clues().to_string()).collect()
    }

    fn is_silent(&self) -> bool {
        self.errors.is_empty() && self.warnings.is_empty()
    }
}

/// A 9×9 with a newspaper's share of clues. Half of them have an empty edge row or column.
fn puzzle(rng: &mut Rng) -> String {
    let grid = full_grid(rng, 3, 3);
    let (first, step) = pick(rng, &[(0, 1), (72, 1), (0, 9), (8, 9)]);
    let edge = (0..9 * usize::from(rng.bool())).map(|place| (first + place * step, '.'));
    with(&punch(rng, &grid, 0.62), edge)
}

fn zeros(puzzle: &str) -> String {
    puzzle.replace('.', "0")
}

fn blanks(puzzle: &str, separator: &str) -> String {
    joined(puzzle, separator).replace('.', "")
}

fn lists(puzzle: &str, write: impl Fn(String) -> String) -> String {
    rows(&zeros(puzzle), |_, row| write(row.join(", ")))
}

/// A frame round each box. `label` gives what stands before a row.
fn framed(puzzle: &str, label: fn(usize) -> String) -> String {
    let side = puzzle.len().isqrt().isqrt();
    let rule = format!("{}+", format!("+{}", "-".repeat(2 * side + 1)).repeat(side));
    let row = |y: usize, row: Vec<String>| {
        let boxes = Vec::from_iter(row.chunks(side).map(|cells| cells.join(" "))).join(" | ");
        let below = if (y + 1).is_multiple_of(side) { format!("\n{rule}") } else { String::new() };
        format!("{}| {boxes} |{below}", label(y))
    };
    format!("{rule}\n{}", rows(puzzle, row))
}

fn no_label(_: usize) -> String {
    String::new()
}

/// Each layout writes one puzzle, and says exactly where its cells are.
const LAYOUTS: [fn(&str) -> String; 27] = [
    |p| format!("{p}\n"),
    |p| format!("{}\n", zeros(p)),
    |p| joined(p, ""),
    |p| joined(&zeros(p), " "),
    |p| joined(&zeros(p), ","),
    |p| blanks(p, ","),
    |p| blanks(p, ";"),
    |p| blanks(p, "\t"),
    |p| rows(p, |_, row| format!("| {} |", row.join(" | "))).replace('.', " "),
    |p| rows(p, |_, row| Vec::from_iter(row.chunks(3).map(|cells| cells.join(" "))).join(" | ")),
    |p| {
        ",0,1,2,3,4,5,6,7,8\n".to_owned()
            + &rows(&zeros(p), |y, row| format!("{y},{}", row.join(",")))
    },
    |p| rows(p, |y, row| row.join(" ") + if y == 3 { "    a hard one" } else { "" }),
    |p| format!("{}\n", joined(&zeros(p), ",").trim_end().replace('\n', ",")),
    |p| format!("{}\n{}\n", &p[..60], &p[60..]),
    |p| format!("puzzle = (\"{}\"\n    \"{}\"\n    \"{}\")\n", &p[..27], &p[27..54], &p[54..]),
    |p| format!("grid = [\n{}]\n", lists(p, |row| format!("    [{row}],"))),
    |p| format!("int grid[9][9] = {{\n{}}};\n", lists(p, |row| format!("  {{{row}}},"))),
    |p| format!("grid = []\n{}", lists(p, |row| format!("grid.append([{row}])"))),
    |p| format!("{{\"puzzle\": \"{p}\"}}\n"),
    |p| format!("[{}]\n", lists(p, |row| format!("[{row}]")).trim_end().replace('\n', ",")),
    |p| {
        let row = |_, row: Vec<String>| format!("<tr><td>{}</td></tr>", row.join("</td><td>"));
        format!("<table>\n{}</table>\n", rows(p, row).replace('.', ""))
    },
    |p| format!("id,puzzle\n7,{p}\n"),
    |p| framed(&p.replace('.', "-"), no_label),
    |p| framed(&p.replace('.', "?"), no_label),
    |p| framed(&p.replace('.', " "), no_label),
    |p| joined(&p.replace('.', "*"), " "),
    |p| {
        let header = format!("{}|\n{}|\n", "| ".repeat(9), "|---".repeat(9));
        header + &rows(p, |_, row| format!("| {} |", row.join(" | ")))
    },
];

#[test]
fn every_separator_parts_a_classic_a_jigsaw_and_a_killer() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..20 {
        let clues = puzzle(rng);
        // The boxes, with two cells exchanged in each band.
        let boxes = (0..81u8).map(|cell| char::from(b'A' + cell / 27 * 3 + cell % 9 / 3));
        let exchanged = [(2, 'B'), (21, 'A'), (32, 'F'), (51, 'E'), (56, 'H'), (75, 'G')];
        let regions = with(&String::from_iter(boxes), exchanged);
        let jigsaw = format!(
            r#"{{"grid": "{clues}", "regions": {:?}}}"#,
            Vec::from_iter(joined(&regions, "").lines())
        );
        let names = "abcdefghijklmnopqrstuvwyzAB";
        let cages = String::from_iter(names.chars().flat_map(|name| [name; 3]));
        let totals = Vec::from_iter(names.chars().map(|_| rng.u8(6..25)));
        let sums = String::from_iter(
            names.chars().zip(&totals).map(|(name, sum)| format!("{name}={sum} ")),
        );
        let cage = |(index, sum): (usize, &u8)| {
            let cells = [1, 2, 3].map(|x| format!("R{}C{}", index / 3 + 1, index % 3 * 3 + x));
            serde_json::json!({"cells": cells, "value": sum})
        };
        let listed = Vec::from_iter(totals.iter().enumerate().map(cage));
        let killer = serde_json::json!({"grid": clues, "killercage": listed}).to_string();
        for separator in SEPARATORS {
            let write = |grid: &str| joined(grid, separator);
            for (text, meant) in [
                (write(&clues), &clues),
                (format!("{}\n{}", write(&clues), write(&regions)), &jigsaw),
                (format!("{}\n{}{sums}\n", write(&clues), write(&cages)), &killer),
            ] {
                let found = read(&text);
                assert_eq!(found.puzzles, [meant.parse().unwrap()], "{found:?}\n{text}");
                assert!(found.is_silent(), "{found:?}\n{text}");
            }
        }
    }
}

#[test]
fn a_puzzle_reads_back_from_every_layout() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let puzzle = puzzle(rng);
        for text in LAYOUTS.map(|write| write(&puzzle)) {
            let found = read(&text);
            assert!(found.clues() == [&*puzzle] && found.is_silent(), "{found:?}\n{text}");
        }
    }
}

#[test]
fn a_collection_reads_back_from_every_layout() {
    let rng = &mut Rng::with_seed(7);
    for write in LAYOUTS.into_iter().cycle().take(40 * LAYOUTS.len()) {
        let puzzles = [(); 3].map(|()| puzzle(rng));
        let text = puzzles.clone().map(|puzzle| write(&puzzle)).join("\n");
        let found = read(&text);
        assert!(found.clues() == puzzles && found.errors.is_empty(), "{found:?}\n{text}");
    }
}

/// The bars of such a frame part each row into four fields too.
#[test]
fn a_small_frame_with_blank_holes_keeps_its_values_in_place() {
    let rng = &mut Rng::with_seed(8);
    for _ in 0..300 {
        let grid = full_grid(rng, 2, 2);
        let puzzle = with(&grid, (0..8).map(|pair| (2 * pair + rng.usize(..2), '.')));
        let text = framed(&puzzle.replace('.', " "), no_label);
        let found = read(&text);
        assert!(found.clues() == [&*puzzle] || !found.is_silent(), "{found:?}\n{text}");
    }
}

/// With no borders, an empty edge row could as well be at the other edge.
#[test]
fn a_grid_anywhere_on_a_sheet_is_placed_rightly_or_with_a_warning() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..400 {
        let (puzzle, has_borders) = (puzzle(rng), rng.bool());
        let (top, left) = (rng.usize(..30), rng.usize(..30));
        let cell = |value: &String| {
            let style = if has_borders { r#"table:style-name="box""# } else { "" };
            match value.as_str() {
                "." => format!("<table:table-cell {style}/>"),
                _ => format!(
                    r#"<table:table-cell {style} office:value-type="float" office:value="{value}"/>"#
                ),
            }
        };
        let row = |cells: String| {
            format!(
                "<table:table-row>{}{cells}</table:table-row>",
                "<table:table-cell/>".repeat(left)
            )
        };
        let grid = rows(&puzzle, |_, values| row(values.iter().map(cell).collect()));
        let found =
            read(ods(&(row("<table:table-cell/>".into()).repeat(top) + &grid.replace('\n', ""))));
        let is_empty = |first: usize, step: usize| {
            puzzle[first..].chars().step_by(step).take(9).all(|cell| cell == '.')
        };
        let has_empty_edge = is_empty(0, 1) || is_empty(72, 1) || is_empty(0, 9) || is_empty(8, 9);
        let place = format!("{puzzle} at {top}, {left}: {found:?}");
        if has_borders || !has_empty_edge {
            assert!(found.clues() == [&*puzzle] && found.is_silent(), "{place}");
        } else {
            assert!(found.clues() == [&*puzzle] || !found.is_silent(), "{place}");
        }
    }
}

#[test]
fn the_result_depends_on_the_bytes_alone() {
    let rng = &mut Rng::with_seed(4);
    let regions =
        "AAABBBCCCAAABBBCCCAAABBBCCCDDDEEEFFFDDDEEEFFFDDDEEEFFFGGGHHHIIIGGGHHHIIIGGHGHHIII\n";
    for _ in 0..1500 {
        let mut text = String::new();
        for _ in 0..rng.usize(1..4) {
            text += &pick(rng, &LAYOUTS)(&puzzle(rng));
            text += pick(rng, &["", "", "\n", "Next one\n", ".AntiKnight\n", "0.0231\n", regions]);
        }
        let (text, longest) = (text.trim_end_matches('\n'), rng.usize(1..120));
        let whole = read(text);
        for ending in ["", "\n"] {
            let input = format!("{text}{ending}");
            let pieces = input.as_bytes().chunk_by(|_, _| rng.usize(..longest) > 0);
            assert_eq!(read_pieces(pieces), whole, "\n{input}");
        }
    }
}

/// Loses each line, and each bracket, in turn from three puzzles in one layout.
#[test]
fn a_lost_bracket_or_row_is_never_silent() {
    let rng = &mut Rng::with_seed(5);
    let labelled: fn(&str) -> String =
        |p| framed(&p.replace('.', " "), |y| format!("{} ", char::from(b'A' + y as u8)));
    for write in LAYOUTS.into_iter().chain([labelled]).cycle().take(4 * (LAYOUTS.len() + 1)) {
        let puzzles = [(); 3].map(|()| puzzle(rng));
        let texts = puzzles.clone().map(|puzzle| write(&puzzle));
        let (middle, lines) = (&texts[1], Vec::from_iter(texts[1].split_inclusive('\n')));
        let no_bracket = middle
            .match_indices(['[', ']', '{', '}', '(', ')'])
            .map(|(place, _)| [&middle[..place], &middle[place + 1..]].concat());
        // A puzzle that was on one line leaves no trace.
        let no_line = (0..lines.len())
            .filter(|&lost| !lines[lost].contains(&puzzles[1]) && lines.len() > 1)
            .map(|lost| [&lines[..lost], &lines[lost + 1..]].concat().concat());
        for damaged in no_bracket.chain(no_line) {
            let text = format!("{}\n{damaged}\n{}", texts[0], texts[2]);
            let found = read(&text);
            assert!(found.clues() == puzzles || !found.is_silent(), "{found:?}\n{text}");
        }
    }
}

#[test]
fn a_record_that_is_cut_short_or_emptied_is_never_silent() {
    let rng = &mut Rng::with_seed(6);
    let frames = ["@", "7,@,easy", r#"{"puzzle": "@"}"#, r#"["@"]"#];
    for _ in 0..600 {
        let (frame, lost) = (pick(rng, &frames), rng.usize(..4));
        let mut records = [(); 4].map(|()| puzzle(rng));
        records[lost].truncate(rng.usize(if frame.contains("puzzle") { 0 } else { 20 }..81));
        let text = records.map(|record| frame.replace('@', &record)).join("\n");
        let found = read(&text);
        assert!(!found.is_silent(), "{found:?}\n{text}");
    }
}

#[test]
fn a_list_with_as_many_puzzles_as_a_board_has_cells_is_a_collection() {
    for cells in [153, 369, 441] {
        let puzzles = vec![WIKIPEDIA; cells];
        let found = read(format!("{puzzles:?}"));
        assert!(found.clues() == puzzles && found.is_silent(), "{:?}", found.errors);
    }
}
