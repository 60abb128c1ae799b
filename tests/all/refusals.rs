//! Input that cannot be read gets its line, its cause and a cure.

use crate::support::*;

#[track_caller]
fn refused(input: impl AsRef<[u8]>, cause: &str) {
    assert_eq!(attempt("solve", input).exits(2).says(cause).out, "");
}

#[test]
fn a_faulty_row_is_shown_with_the_place_marked() {
    let grid = joined(WIKIPEDIA, " ");
    refused(
        grid.replace("6 . . 1", "6 . 1"),
        "stdin: line 2: row 2 has 8 cells, but the other rows have 9",
    );
    refused(grid.replace("5 3 .", "5 3 . ."), "line 1: row 1 has 10 cells");
    refused(
        grid.replace("6 . . 1", "6 . @ 1"),
        "`@` at r2c3 is not a value of a 9x9 grid; write one value there, or 0 or . for a hole\n    6 . @ 1 9 5 . . .\n        ^",
    );
    refused(grid.replace("6 . . 1", "6 . 12 1"), "r2c3 has several digits");
    refused(&grid[18..], "8 rows of 9 cells");
    refused(with(WIKIPEDIA, [(80, 'z')]), "`z` at r9c9");
    refused(format!("{WIKIPEDIA}1"), "82 cells");
    refused("5.....2..3.....4", "`5` at r1c1");
}

#[test]
fn input_with_no_puzzle() {
    refused("", "the input is empty");
    refused("Dear all,\nsee you on Monday.\n", "no puzzle found");
    refused(b"GIF89a\x10\0\x10\0", "binary data");
    refused("puzzle,solution\n5.3007E+80,5.34679E+80\n", "scientific notation");
    refused(joined(&"1......".repeat(7), " "), "--box 1x7");
}

#[test]
fn damaged_documents() {
    refused("[[1,0,0,0],[0,0,2],[0,3,0,0],[0,0,0,4]]", "row 2 has 3 cells");
    refused("grid = [[1,0,0,0],\n[0,0,2,0],", "never closed");
    refused("[[1,0,0,0],[0,0,2.5,0],[0,3,0,0],[0,0,0,4]]", "`2.5` at r2c3");
    refused("<opensudoku><game data='123'/></opensudoku>", "not a puzzle");
    refused("<opensudoku><name></opensudoku>", "not valid XML");
    refused(r#"{"kind":["http://ipuz.org/crossword#1"]}"#, "not of the Sudoku kind");
    refused(r#"{"kind":["http://ipuz.org/sudoku#1"],"cages":[{"value":3}]}"#, "`cages`");
    refused("2".repeat(729), "729 characters");
}

#[test]
fn input_past_the_limits() {
    refused("1".repeat(2 << 20), "limit of 1 MB");
    refused("[".repeat(500_000), "limit of 64 deep");
    refused("<a>".repeat(100), "limit of 64 deep");
    refused(format!("[{}", " ".repeat(65 << 20)), "limit of 64 MB");
    refused(
        format!("[{}]", format!("[{}],", "0,".repeat(26)).repeat(26)),
        "limits of 4x4 and 25x25",
    );
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let refusal =
        attempt("solve", joined(WIKIPEDIA, " ").replace("6 . . 1", "6 . \x1b]0;\x07 1")).exits(2);
    assert!(!refusal.err.contains(['\x1b', '\x07']), "{refusal:?}");
}

#[test]
fn mixed_hole_marks_are_pointed_out() {
    run("solve", with(WIKIPEDIA, [(2, '?')])).says("`.` and `?` were each read as a hole");
}

#[test]
fn a_header_never_stands_in_for_a_lost_row_in_silence() {
    refused(format!("1 2 3 4 5 6 7 8 9\n{}", &joined(WIKIPEDIA, " ")[18..]), "a row is missing");
    refused(format!("0,1,2,3,4,5,6,7,8\n{}", &joined(WIKIPEDIA, ",")[18..]), "a row is missing");
    run("show", format!("1 2 3 4 5 6 7 8 9\n{}", ". . . . . . . . .\n".repeat(8)))
        .says("if it is a header, a row is missing");
}

#[test]
fn an_empty_item_in_a_json_collection_is_counted() {
    let collection = format!(r#"[{{"puzzle": ""}}, {{"puzzle": "{WIKIPEDIA}"}}]"#);
    assert_eq!(
        attempt("show --format line", collection).exits(2).says("holds no whole puzzle").lines(),
        ["error", WIKIPEDIA]
    );
}

#[test]
fn a_sudokumaker_link_that_holds_something_else() {
    let payload = lz_str::compress_to_base64(r#"{"size": 4}"#);
    refused(format!("https://sudokumaker.app/?puzzle={payload}"), "no SudokuMaker puzzle");
}

#[test]
fn a_fault_in_json_or_in_a_killers_sums_is_placed_at_its_own_line() {
    let json = |third_row: &str, rules: &str| {
        format!(
            "{{\n\"box\": [2,2],\n\"puzzle\": [[1,0,0,0],\n[0,0,0,0],\n{third_row},\n[0,0,0,0]],\n\"rules\": {{\n{rules}\n}}}}"
        )
    };
    let cages = "\"killercage\": [\n{\"cells\": [\"R1C1\"]},\n{\"cells\": [\"R9C9\"]}]";
    let killer = |sums: &str| format!("aabc\nddbc\nefgg\nefhh\na=3 b=4 c=6 d=7\n{sums}\n");
    for (text, line) in [
        (json("[0,0,0]", ""), 5),
        (json("[0,0,7,0]", ""), 5),
        (json("[0,0,0,0]", "\"wishes\": true"), 8),
        (json("[0,0,0,0]", cages), 10),
        ("{\"size\": 4, \"grid\": [\"1...\",\n\"....\",\n\"...\",\n\"....\"],\n\"antiking\": true}".into(), 3),
        (json("[0,0,0,0]", "").replace("[2,2]", "[2,3]"), 2),
        (json("[0,0,0,0]", "").replace("\"rules\": {", "\"candidates\": {"), 7),
        ("{\"antiking\": true,\n\"size\": 99}".into(), 2),
        (killer("e=6 f=4 g=7"), 6),
        (killer("e=6 f=4 g=7 h=3 a=4"), 6),
        (killer("e=6 f=4 g=7 h=3 z=4"), 6),
    ] {
        attempt("show", text).exits(2).says(&format!("line {line}:"));
    }
}
