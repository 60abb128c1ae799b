//! The five rules by which the reader accounts for everything.

use sudoku_lp::{Puzzle, ReadErrorKind};

use crate::layouts::{reads, zeros};
use crate::support::*;

#[test]
fn a_square_count_alone_is_no_grid() {
    let rows = joined(WIKIPEDIA, "");
    for title in
        ["No. 2026010412300011", "2026010412300011", "Game 0000000000000012", "................"]
    {
        reads(format!("{title}\n{rows}"), &[WIKIPEDIA]);
    }
    reads(format!("{WIKIPEDIA}\n{}\n{INKALA}", ".".repeat(36)), &[WIKIPEDIA, INKALA]);
    reads(&SEVENTEEN[..64], &["error"]);
}

#[test]
fn a_record_shorter_than_its_neighbours_is_flagged_in_its_place() {
    reads([WIKIPEDIA, "..4..3...1..", INKALA].join("\n"), &[WIKIPEDIA, "error", INKALA]);
    reads([&zeros(), "00400300", &zeros()].join("\n"), &[WIKIPEDIA, "error", WIKIPEDIA]);
    reads(["1...........1...", WIKIPEDIA].join("\n"), &["error", WIKIPEDIA]);
    let mixed = [WIKIPEDIA, "1.....2..3.....4", INKALA];
    assert_eq!(
        run("show --format line", mixed.join("\n")).says("what is left of 81").lines(),
        mixed
    );
}

#[test]
fn leftovers_are_named() {
    let rows = joined(WIKIPEDIA, " ");
    for (input, words) in [
        (format!("12 12\n{rows}"), "gives a size of 12"),
        (format!("Killer no. 4\n{rows}"), "mentions `killer`"),
        (format!("{WIKIPEDIA}\n53"), "line 2 was passed over"),
        (format!("{WIKIPEDIA} {}", &SOLVED[1..]), "beside the puzzle"),
        (format!(r#"{{"puzzle": "{WIKIPEDIA}", "cages": [1]}}"#), "`cages` was not read"),
        (format!(r#"{{"board": "{WIKIPEDIA}", "type": "Jigsaw"}}"#), "mentions `jigsaw`"),
    ] {
        run("show", input).says(words);
    }
    let empty = ".".repeat(16);
    assert_eq!(run("count", format!(r#"{{"puzzle": "{empty}", "antiknight": true}}"#)).out, "24\n");
    assert_eq!(run("count", format!(r#"{{"grid": "{empty}", "antiknight": true}}"#)).out, "24\n");
    for (input, words) in [
        (format!(r#"{{"grid": "{empty}", "anti_knight": true}}"#), "`anti_knight` is unknown"),
        (
            r#"{"size": 4, "killercage": [{"cells": ["R1C1"], "values": [1]}]}"#.into(),
            "`values` is unknown",
        ),
        (format!("https://example.org/windoku?p={}", zeros()), "the variant `windoku`"),
        (format!("{}\n", ["1 - - 2 - - 3"; 3].join(" ")).repeat(21), "--board"),
        ("https://example.org/penpa-edit/#m=solve&p=abc".into(), "Penpa+"),
    ] {
        attempt("solve", input).exits(2).says(words);
    }
}

#[test]
fn a_solution_is_never_a_puzzle() {
    let spread = joined(&zeros(), ",").trim().replace('\n', ",");
    let (puzzle, solution) = (joined(WIKIPEDIA, " "), joined(SOLVED, " "));
    for input in [
        format!("{spread} {SOLVED}"),
        format!(r#"{{"x": "{WIKIPEDIA}", "y": "{SOLVED}"}}"#),
        format!("Puzzle\n{puzzle}\nSolution\n{solution}"),
        format!("puzzle = [\"{WIKIPEDIA}\"]\nanswer = [\"{SOLVED}\"]"),
    ] {
        reads(input, &[WIKIPEDIA]);
    }
    for input in [
        format!("53..7,{SOLVED}"),
        format!("quizzes,solutions\n53,{SOLVED}"),
        format!(r#"{{"input": "530", "output": "{SOLVED}"}}"#),
    ] {
        reads(input, &["error"]);
    }
}

#[test]
fn many_clashes_are_a_misreading_and_a_few_are_no_solution() {
    let labels = joined(&"111222333".repeat(9), "");
    attempt("solve", &labels).exits(2).says("repeat in a row or a column");
    attempt("solve --box 3x3", &labels).exits(1);
    attempt("solve", with(WIKIPEDIA, [(2, '5'), (3, '7'), (80, '7')])).exits(1);
}

#[test]
fn an_errors_kind_can_be_matched() {
    for (text, kind) in [
        ("Hello", ReadErrorKind::NoPuzzle),
        ("GIF89a\0\0", ReadErrorKind::Binary),
        (&WIKIPEDIA[1..], ReadErrorKind::Damaged),
        (&"1".repeat(81), ReadErrorKind::Implausible),
        ("[[1,0,0,0],[0,0", ReadErrorKind::Syntax),
        (&"[".repeat(100), ReadErrorKind::TooLarge),
        (&"1......\n".repeat(7), ReadErrorKind::BoxShape),
        (r#"{"size": 4, "odd": [{}]}"#, ReadErrorKind::InvalidRule),
        ("https://sudokupad.app/sclN4Sw", ReadErrorKind::Unsupported),
        (&[WIKIPEDIA, INKALA].join("\n"), ReadErrorKind::SeveralPuzzles),
    ] {
        assert_eq!(text.parse::<Puzzle>().unwrap_err().kind(), kind, "{text}");
    }
}

#[test]
fn what_stands_near_a_puzzle_is_no_second_one() {
    let list = |line: &str| format!("[{}]", rows(line, |_, row| format!("[{}],", row.join(","))));
    let (script, spaced) = (format!("grid = {}", list(&zeros())), joined(WIKIPEDIA, " "));
    for input in [
        format!("{spaced}Single: r1c3=4\nSingle: r1c4=6\nSingle: r1c6=8\nSingle: r1c7=9"),
        format!("{spaced}After solving:\n{}", joined(SOLVED, " ")),
        format!("{script}\nwork = {}", list(&"0".repeat(81))),
        format!("{script}\nbox_of = {}", list(&"000111222".repeat(9))),
        format!("{script}\nsteps = [(0,1),(1,0),(2,1),(1,2),(1,1),(2,2),(0,0),(0,2)]"),
        format!("Try this one: {WIKIPEDIA}. Or not."),
    ] {
        reads(input, &[WIKIPEDIA]);
    }
    run("show", format!("{script}\ncages = [(3, 'a')]")).says("mentions `cage`");
    run("show", format!("{spaced}This is a Sudoku X.")).says("mentions `sudokux`");
    run("show", format!("v <- c({})", joined(&zeros(), ","))).says("if it transposes them");
    assert_eq!(
        run("show", format!("Sudoku XL by Killermann, with diagonal symmetry\n{spaced}")).err,
        ""
    );
}
