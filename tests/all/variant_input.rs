//! Links and f-puzzles JSON.

use serde_json::{Value, json};

use crate::support::*;

const KILLER: &str = include_str!("../../puzzles/killer.json");
const ANSWER: &str = "154263326415561342432156215634643521";

fn pack(json: &str) -> String {
    lz_str::compress_to_base64(&serde_json::from_str::<Value>(json).unwrap().to_string())
}

/// A 4×4 in f-puzzles' own form, with these fields in its first cell.
fn with_first_cell(fields: Value) -> String {
    let mut puzzle = json!({"size": 4, "grid": vec![vec![json!({}); 4]; 4]});
    puzzle["grid"][0][0] = fields;
    puzzle.to_string()
}

#[test]
fn a_link_is_read_however_it_was_mangled() {
    let payload = pack(&KILLER.replace("A small killer", "数独 é"));
    assert!(payload.contains(['+', '/']));
    let escaped = payload.replace('+', "%2B").replace('/', "%2F").replace('=', "%3D");
    for link in [
        payload.clone(),
        format!("https://www.f-puzzles.com/?load={}", payload.replace('+', " ")),
        format!("https://sudokupad.app/fpuzzles{escaped}?setting-nogrid=1"),
        format!("https://app.crackingthecryptic.com/sudoku/fpuz{}", payload.trim_end_matches('=')),
    ] {
        assert_eq!(run("solve --format line", &link).lines(), [ANSWER]);
        assert_eq!(
            finish(program().args(["show", "--format", "json", &link]), "").object()["title"],
            "数独 é"
        );
    }
}

#[test]
fn a_bad_link_gets_its_cause() {
    for short in ["https://f-puzzles.com/?id=abc123", "https://sudokupad.app/abc123"] {
        attempt(&format!("solve {short}"), "").exits(2).says("holds no puzzle").says("?load=");
    }
    attempt("solve", &pack(KILLER)[..200]).exits(2).says("cut off");
    attempt("solve", pack(&json!({"size": 4, "title": "a".repeat(1 << 20)}).to_string()))
        .exits(2)
        .says("unpacks past the limit of 1 MB");
}

#[test]
fn only_what_binds_is_read_from_a_cell() {
    for (fields, count) in [
        (json!({"value": 1, "given": true}), "72"),
        (json!({"value": 1, "centerPencilMarks": [2]}), "288"),
        (json!({"givenPencilMarks": [1, 2, 3]}), "216"),
        (json!({"givenPencilMarks": []}), "288"),
        (json!({"parity": "Odd"}), "144"),
    ] {
        assert_eq!(run("count", with_first_cell(fields)).lines(), [count]);
    }
}

#[test]
fn a_rule_is_never_ignored_in_silence() {
    for (puzzle, cause) in [
        (KILLER.replace("killercage", "killercages"), "the key `killercages` is unknown"),
        (KILLER.replacen("value", "sum", 1), "the key `sum` is unknown"),
        (KILLER.replace("R6C6", "R7C6"), "R7C6 is off the grid"),
        (KILLER.replace("\"size\"", "\"killercage\": [], \"size\""), "appears twice"),
        (with_first_cell(json!({"region": 1})), "region 1 has 5 cells"),
        (with_first_cell(json!({"fog": true})), "unknown key `fog`"),
        (with_first_cell(json!({"value": 5, "given": true})), "not a value from 1 to 4"),
        (json!({"size": 4, "antiking": true, "negative": ["knight"]}).to_string(), "negative rule"),
        (json!({"size": 26, "antiking": true}).to_string(), "limits of 4 and 25"),
        (
            json!({"size": 4, "xsum": [{"cell": "R1C1", "value": 3}]}).to_string(),
            "just outside the grid",
        ),
    ] {
        attempt("solve", puzzle).exits(2).says(cause);
    }
    let decorated = KILLER
        .replace("\"size\"", r#""ruleset": "Fog", "circle": [{}], "solution": [1, 1, 1], "size""#);
    assert_eq!(
        run("solve --format line", decorated)
            .says("`ruleset` is prose")
            .says("drawings (circle)")
            .lines(),
        [ANSWER]
    );
}

#[test]
fn a_format_that_cannot_hold_the_rules_says_so() {
    for format in ["line", "csv"] {
        run(&format!("show --format {format}"), KILLER).says("cannot hold the puzzle's rules");
    }
    let one_diagonal = r#"{"size": 4, "diagonal+": true}"#;
    run("show", one_diagonal).says("cannot hold the puzzle's rules");
    let in_pieces = r#"{"size": 4, "regions": ["AABB", "AABC", "CCDD", "CBDD"]}"#;
    let drawn = run("show", in_pieces).says("cannot hold the puzzle's rules").out;
    run("show", drawn).says("were not read: jigsaw regions");
}

#[test]
fn a_jigsaw_is_read_from_its_walls() {
    let drawn = run("show puzzles/jigsaw.json", "").out;
    assert!(drawn.starts_with("# rules: jigsaw regions\n+---------------+-------+\n"));
    let (_, bare) = drawn.split_once('\n').unwrap();
    assert_eq!(run("solve --format line", bare).lines(), ["631254563412142563256341314625425136"]);
    attempt("solve", bare.replacen(". | .", ".   .", 1)).exits(2).says("has 12 cells");

    for flags in ["--size 6 --rule diagonal", "--size 9", "--size 12 --clues 100"] {
        let generate = format!("generate --variant jigsaw --count 3 --seed 1 {flags}");
        let again = run("show --format json", run(&generate, "").out);
        assert!(!again.err.contains("warning"), "{again:?}");
        let (made, again) =
            (run(&format!("{generate} --format json"), "").objects(), again.objects());
        for key in ["puzzle", "regions", "rules"] {
            let each =
                |objects: &[Value]| json!(Vec::from_iter(objects.iter().map(|one| &one[key])));
            assert_eq!(each(&again), each(&made), "{flags}");
        }
    }
}

#[test]
fn a_long_cage_on_a_large_grid_is_one_weighted_row() {
    let cells = Vec::from_iter((1..=12).map(|column| format!("R1C{column}")));
    let model = run(
        "export",
        json!({"size": 25, "killercage": [{"cells": cells, "value": 156}]}).to_string(),
    )
    .out;
    assert!(model.contains(" = 156\n") && !model.contains("y_"));
}

#[test]
fn f_puzzles_means_what_its_solvers_take_it_to_mean() {
    let cage =
        |value| json!({"size": 4, "killercage": [{"cells": ["R1C1", "R2C3"], "value": value}]});
    let no_regions = json!({"size": 4, "grid": vec![vec![json!({"region": -1}); 4]; 4]});
    let mut skipping = no_regions.clone();
    skipping["regionsumline"] = json!([{"lines": [["R1C1", "R1C2"]]}]);
    let pictured = json!([{"lines": [["R1C1", "R1C2"]], "fromConstraint": "Renban"}]);
    for (puzzle, count) in [
        (cage("0").to_string(), "144"),
        (cage("?").to_string(), "144"),
        (no_regions.to_string(), "576"),
        (skipping.to_string(), "576"),
        (with_first_cell(json!({"value": 1, "given": true, "givenPencilMarks": [2]})), "72"),
        (with_first_cell(json!({"cArray": ["#fff"], "highlightArray": ["#fff"]})), "288"),
        (
            json!({"size": 4, "negative": ["foglight"], "fogofwar": ["R1C1"], "line": pictured})
                .to_string(),
            "288",
        ),
    ] {
        let counted = run("count", &puzzle);
        assert_eq!((counted.out.trim(), counted.err.as_str()), (count, ""), "{puzzle}");
    }
}

#[test]
fn a_pills_values_are_joined_as_text() {
    let pill = |second: u8, length: usize| {
        let mut grid = vec![vec![0; 12]; 12];
        (grid[0][0], grid[0][1]) = (1, second);
        let shaft = (0..length).map(|step| format!("R{}C{}", step + 2, (step * 5 + 2) % 12 + 1));
        let line = Vec::from_iter(["R1C2".to_owned()].into_iter().chain(shaft));
        json!({"grid": grid, "arrow": [{"cells": ["R1C1", "R1C2"], "lines": [line]}]}).to_string()
    };
    attempt("solve --first --backend sat", pill(10, 2)).exits(1);
    run("solve --first --backend sat", pill(10, 11));
    run("solve --first --backend sat", pill(9, 2));
}
