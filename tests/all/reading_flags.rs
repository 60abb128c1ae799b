//! `--strict`, `show --log`, rule lines, and the time limit on reading.

use crate::support::*;

const GRID: &str = "1 . . .\n. . . .\n. . . .\n. . . .\n";

#[test]
fn strict_reading_refuses_only_the_puzzle_that_has_a_warning() {
    let input = format!("{INKALA}\nKiller 12\n{}", joined(WIKIPEDIA, " "));
    assert_eq!(run("check --format line", &input).says("mentions `killer`").lines().len(), 2);
    let strict = attempt("solve --strict --format json", &input).exits(2).objects();
    assert_eq!([&strict[0]["status"], &strict[1]["status"]], ["solved", "error"]);
    assert!(strict[1]["solution"].is_null());
}

#[test]
fn strict_reading_refuses_a_puzzle_for_what_follows_it() {
    let refused =
        attempt("solve --strict", format!("{}\nsnake r1c1 r1c2\n", joined(WIKIPEDIA, " ")));
    assert_eq!(refused.exits(2).says("refused by strict reading").out, "");
}

#[test]
fn the_log_says_what_took_each_line() {
    run("show --log", format!("# Monday\n{GRID}thermo r1c1 r1c2\n"))
        .says("line 1: stream: no puzzle starts here: it is a comment")
        .says("lines 2 to 5: grid::squares::read: a 4x4 with 1 clue")
        .says("line 6: formats::rule_line::read: a rule");
}

#[test]
fn the_log_names_the_function_that_found_no_row() {
    let log = |row: &str| attempt("show --log", row.repeat(9)).exits(2);
    log("53§§7§§§§\n").says("U+00A7 is no cell to cells::mark::Mark::from_char");
    log("2024-05-01 12:00:01 INFO 5 3 0 0 7 0 0 0 0\n")
        .says("grid::margins::bodies keeps `2024-05-01");
}

#[test]
fn keycaps_are_digits_and_the_word_blank_is_a_hole() {
    let keycaps = joined(WIKIPEDIA, "\u{fe0f}\u{20e3}").replace('.', "⬜");
    let words = joined(WIKIPEDIA, ", ").replace('.', "blank");
    for input in [keycaps, words] {
        assert_eq!(run("show --format line", input).lines(), [WIKIPEDIA]);
    }
}

#[test]
fn the_solution_obeys_the_rule_lines() {
    let rules = "thermo r1c1 r1c2 r1c3 r1c4\nCage 7: R2C1, R3C1\nodd r2c1\neven r3c3\n";
    let solutions = run("solve --all --format line", format!("{GRID}{rules}"));
    assert_eq!(solutions.lines(), ["1234341241232341", "1234341243212143"]);
}

#[test]
fn a_grid_is_not_solved_without_a_rule_line_that_is_damaged() {
    let refused = attempt("solve --first", format!("{GRID}cage 3 r1c1 r1c5\n"));
    assert_eq!(refused.exits(2).says("line 5").out, "");
}

#[test]
fn a_rounded_number_does_not_veto_a_puzzle() {
    let shown = run("show --format line", format!("searched 1.2e+12 nodes\n{WIKIPEDIA}\n"));
    assert_eq!(shown.lines(), [WIKIPEDIA]);
    attempt("show", "4.30021E+78\n").exits(2).says("scientific notation");
}

#[test]
fn a_cancelled_reader_gives_up() {
    let cancel = sudoku_lp::Cancel::default();
    let mut reader = sudoku_lp::Reader::new(None).limits(None, cancel.clone());
    cancel.cancel();
    reader.feed(GRID.as_bytes());
    reader.finish();
    let kinds = Vec::from_iter(reader.drain().map(|found| found.unwrap_err().kind()));
    assert_eq!(kinds, [sudoku_lp::ReadErrorKind::GaveUp]);
}
