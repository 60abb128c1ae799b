//! Grids that overlap: reading, solving, writing and making them.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::*;

const KINDS: [&str; 11] = [
    "samurai",
    "twodoku",
    "twodoku-rising",
    "doubledoku",
    "butterfly",
    "flower",
    "sohei",
    "windmill",
    "gattai-8",
    "shogun",
    "sumo",
];
const TWO_SMALL: &str = "--board r1c1,r3c3 --box 2x2";

/// A generated puzzle: its JSON, its corners from 0, and its rows with `None` off the board.
struct Made {
    json: String,
    corners: Vec<(usize, usize)>,
    rows: Vec<Vec<Option<u64>>>,
    line: String,
}

/// `kind` may be followed by more flags.
fn made(kind: &str) -> Made {
    let generated = run(&format!("generate --board {kind} --seed 1 --format json"), "");
    let object = generated.object();
    let from_zero = |number: &Value| number.as_u64().unwrap() as usize - 1;
    let corners = Vec::from_iter(
        list(&object["grids"]).iter().map(|at| (from_zero(&at["row"]), from_zero(&at["column"]))),
    );
    let is_on = |y, x| {
        corners
            .iter()
            .any(|&(top, left)| (top..top + 9).contains(&y) && (left..left + 9).contains(&x))
    };
    let row = |(y, row)| {
        Vec::from_iter(
            list(row).iter().enumerate().map(|(x, value)| value.as_u64().filter(|_| is_on(y, x))),
        )
    };
    let rows = Vec::from_iter(list(&object["puzzle"]).iter().enumerate().map(row));
    let line =
        rows.iter().flatten().flatten().map(|&value| char::from(SYMBOLS[value as usize])).collect();
    Made { json: generated.out, corners, rows, line }
}

impl Made {
    fn text(&self, hole: &str, gap: &str, separator: &str) -> String {
        let cell = |cell: &Option<u64>| match cell {
            None => gap.into(),
            Some(0) => hole.into(),
            Some(value) => value.to_string(),
        };
        self.rows
            .iter()
            .map(|row| Vec::from_iter(row.iter().map(cell)).join(separator) + "\n")
            .collect()
    }

    /// Each grid on a line of its own.
    fn grids(&self) -> Vec<String> {
        let grid = |&(top, left): &(usize, usize)| {
            let cells = self.rows[top..top + 9].iter().flat_map(|row| &row[left..left + 9]);
            cells.flatten().map(u64::to_string).collect()
        };
        self.corners.iter().map(grid).collect()
    }

    #[track_caller]
    fn is_read_from(&self, flags: &str, text: &str) {
        let shown = attempt(&format!("show --format json {flags}"), text);
        assert_eq!((shown.code, shown.err.as_str()), (0, ""), "{text}");
        let wanted: Value = serde_json::from_str(&self.json).unwrap();
        assert!(["puzzle", "grids"].iter().all(|key| shown.object()[key] == wanted[key]), "{text}");
    }
}

#[test]
fn every_named_board_is_read_in_every_layout() {
    for kind in KINDS {
        let (board, flag) = (made(kind), format!("--board {kind}"));
        for text in [
            board.text(".", " ", ""),
            board.text("0", " ", " "),
            board.text("0", ".", ""),
            board.text("-", "x", ","),
        ] {
            board.is_read_from("", &text);
        }
        let lists = format!("[[{}]]", board.text("0", "0", ", ").trim().replace('\n', "],\n["));
        let with_margin = board.text("", "", "\t").replace('\n', "\t\n\t\t");
        for text in [
            board.text("0", "0", " "),
            board.text("*", "", ""),
            lists,
            format!("\t\t{with_margin}"),
            board.line.clone(),
        ] {
            board.is_read_from(&flag, &text);
        }
        for format in ["grid", "compact", "line", "json", "csv", "svg"] {
            board.is_read_from("", &run(&format!("show --format {format}"), &board.json).out);
        }
    }
}

#[test]
fn separate_grids_are_joined_in_any_order_but_only_on_request() {
    let mut rng = Rng::with_seed(1);
    // With fewer clues, some of a sumo's shared boxes are empty, and it fits in several orders.
    for (kind, clues) in [("samurai", 0), ("windmill", 0), ("flower", 0), ("sumo", 450)] {
        let board = made(&format!("{kind} --clues {clues}"));
        let mut grids = board.grids();
        rng.shuffle(&mut grids);
        board.is_read_from(&format!("--board {kind}"), &grids.join("\n"));
        let apart =
            run("show --format line", grids.join("\n")).says(&format!("pass --board {kind}"));
        assert_eq!(apart.lines().len(), grids.len());
    }
    let mut sparse = made("sumo").grids();
    rng.shuffle(&mut sparse);
    run("show --board sumo", sparse.join("\n")).says("in several orders");
    attempt("solve --board samurai", WIKIPEDIA).exits(2).says("has 5 grids, but there are only 1");
    attempt("solve --board twodoku", [SOLVED; 2].join("\n")).exits(2).says("in no order");
}

#[test]
fn a_batch_of_classics_is_no_board() {
    let mut rng = Rng::with_seed(2);
    for count in [2, 4, 5, 8].repeat(10) {
        let puzzles = Vec::from_iter((0..count).map(|_| random_puzzle(&mut rng, 3, 3, 0.75)));
        let shown = run(
            "show --format line",
            String::from_iter(puzzles.iter().map(|puzzle| joined(puzzle, " "))),
        );
        assert_eq!(shown.lines(), puzzles);
        assert!(!shown.err.contains("warning"), "{shown:?}");
    }
}

#[test]
fn a_damaged_board_is_never_silent() {
    let board = made("samurai");
    for text in [board.text(".", " ", ""), board.text("0", ".", " ")] {
        for lost in 0..21 {
            let mut lines = Vec::from_iter(text.lines());
            let row = lines.remove(lost);
            attempt("show", lines.join("\n")).exits(2);
            lines.insert(lost, &row.trim_end()[..row.trim_end().len() - 1]);
            attempt("show", lines.join("\n")).exits(2);
        }
    }
    let mut stray = made("samurai");
    stray.rows[0][10] = Some(5);
    attempt("solve", stray.text("0", "0", " "))
        .exits(2)
        .says("line 1: `5` at r1c11 is off the samurai board");
}

/// Those of two 4×4 grids that share a box, put together from the solutions of one.
fn solutions_of_two_small_grids() -> BTreeSet<String> {
    let singles = run("solve --all --backend search --format line", ".".repeat(16));
    let mut boards = BTreeSet::new();
    for a in singles.lines() {
        for b in
            singles.lines().into_iter().filter(|b| (&a[10..12], &a[14..]) == (&b[..2], &b[4..6]))
        {
            boards.insert([&a[..12], &b[2..4], &a[12..], &b[6..]].concat());
        }
    }
    boards
}

#[test]
fn every_backend_finds_exactly_the_solutions_of_two_small_grids() {
    let all = solutions_of_two_small_grids();
    assert_eq!(all.len(), 288 * 12);
    let listed = |flags: &str, puzzle: &str| {
        let found = run(&format!("solve --all --format line {TWO_SMALL} {flags}"), puzzle);
        let wanted = Vec::from_iter(all.iter().filter(|grid| keeps_clues(puzzle, grid)));
        let mut found = found.lines();
        found.sort_unstable();
        assert_eq!(found, wanted, "{flags} {puzzle}");
    };
    listed("--backend search", &".".repeat(28));
    listed("--backend sat", &".".repeat(28));
    let mut rng = Rng::with_seed(3);
    for grid in all.iter().step_by(500) {
        let puzzle = punch(&mut rng, grid, 0.75);
        BACKENDS
            .iter()
            .for_each(|backend| listed(&format!("--no-presolve --backend {backend}"), &puzzle));
    }
}

#[test]
fn a_board_with_no_name_reads_back() {
    let json = run(&format!("generate {TWO_SMALL} --seed 1 --format json"), "").out;
    let read = |text: &str| run("show --format json", text).out;
    for format in ["grid", "compact", "svg"] {
        assert_eq!(read(&run(&format!("show --format {format}"), &json).out), read(&json));
    }
    run("show --format line", &json).says("cannot hold the puzzle's board");
}

#[test]
fn every_command_works_on_a_board() {
    let board = made("twodoku");
    let solution = run("solve --format json", &board.json).object()["solution"].clone();
    for backend in BACKENDS {
        assert_eq!(
            run(&format!("solve --format json --backend {backend}"), &board.json).object()["solution"],
            solution
        );
    }
    assert_eq!(run("count", &board.json).out, "1\n");
    assert_eq!(run("steps --format json", &board.json).object()["grid"], solution);
    for command in ["check", "explain", "hint", "candidates", "relax"] {
        for format in ["grid", "line", "csv", "json", "svg"] {
            assert_ne!(run(&format!("{command} --format {format}"), &board.json).out, "");
        }
    }
    for format in ["grid", "line"] {
        let marks = run(&format!("candidates --format {format}"), &board.json).out;
        assert_eq!(run("solve --format json", marks).object()["solution"], solution);
    }
    let best = run(
        "solve --first --format json --board twodoku --maximize r1c1+r15c15+r15c14",
        ".".repeat(153),
    );
    assert_eq!(best.object()["objective"]["value"], 26);
    attempt("solve --maximize r1c15", &board.json).exits(2).says("not on the board");

    assert!(run("export", &board.json).out.contains("x_15_15_9"));
    let cells =
        (0..225).map(|place| (place / 15, place % 15)).filter(|&(y, x)| board.rows[y][x].is_some());
    let answer = String::from_iter(
        cells.map(|(y, x)| format!("x_{}_{}_{} 1\n", y + 1, x + 1, solution[y][x])),
    );
    assert_eq!(
        run("decode - --board twodoku --format json", &answer).object()["solution"],
        solution
    );
    attempt("decode - --board twodoku-rising", &answer).exits(2).says("not on this board");
}

#[test]
fn a_clash_names_its_grid() {
    let puzzle = with(&".".repeat(153), [(152, '7'), (144, '7')]);
    attempt("solve --board twodoku", puzzle)
        .exits(1)
        .says("r15c7 and r15c15 both hold 7 in row 15 of grid 2");
    // A row binds only within one grid.
    run("solve --first --board twodoku", with(&".".repeat(153), [(54, '7'), (68, '7')]));
}

#[test]
fn rules_on_cells_apply_and_others_are_refused_by_name() {
    let mut object =
        run("show --format json --board twodoku --require r15c15>=r1c1+8", ".".repeat(153))
            .object();
    object["rules"]["killercage"] = json!([{"cells": ["R14C14", "R14C15"], "value": 3}]);
    let solved =
        run("solve --first --format json", object.to_string()).object()["solution"].clone();
    let value = |y: usize, x: usize| solved[y][x].as_u64().unwrap();
    assert_eq!((value(0, 0), value(14, 14), value(13, 13) + value(13, 14)), (1, 9, 3));
    attempt("show --format link", object.to_string())
        .exits(2)
        .says("cannot hold overlapping grids");
    attempt("solve --rule windoku", object.to_string())
        .exits(2)
        .says("the windoku rule has no clear meaning");
    object["rules"]["sandwichsum"] = json!([{"cell": "R0C1", "value": 10}]);
    attempt("solve", object.to_string()).exits(2).says("`sandwichsum` has no clear meaning");
    for (flags, cause) in [
        ("samurai --rule diagonal", "no clear meaning"),
        ("samurai --variant killer", "one grid only"),
        ("twodoku --symmetry mirror", "lacks that symmetry"),
        ("r1c1,r2c2", "corner of a 3x3 box"),
        ("r1c1,r61c61", "past the limit"),
        ("r1c1,r99999c1", "past the limit"),
        ("ninja", "samurai"),
    ] {
        attempt(&format!("generate --board {flags}"), "").exits(2).says(cause);
    }
}

#[test]
fn samurai_are_made_at_each_difficulty() {
    for difficulty in ["easy", "medium", "hard", "expert"] {
        let puzzle = run(
            &format!(
                "generate --board samurai --seed 2 --symmetry rotate --difficulty {difficulty}"
            ),
            "",
        )
        .out;
        assert_eq!(run("steps --format line", &puzzle).lines(), [difficulty]);
        assert_eq!(run("check --backend sat --format line", &puzzle).out, "unique\n");
    }
}
