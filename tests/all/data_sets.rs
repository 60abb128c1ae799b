//! Ids, given solutions, repeats, ratings and figures, as someone who cleans a data set sees them.

use std::collections::HashMap;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::*;

const OTHER_SOLUTION: &str =
    "812753649943682175675491283154237896369845721287169534521974368438526917796318452";

/// One column of a CSV output.
fn column(run: &Run, name: &str) -> Vec<String> {
    let rows = csv::Reader::from_reader(run.out.as_bytes()).into_deserialize();
    rows.map(|row: Result<HashMap<String, String>, _>| row.unwrap()[name].clone()).collect()
}

/// The same puzzle turned a quarter, with 1 and 9 renamed.
fn disguised(puzzle: &str) -> String {
    let turned = (0..81).map(|at| puzzle.as_bytes()[(8 - at % 9) * 9 + at / 9] as char);
    turned
        .map(|symbol| match symbol {
            '1' => '9',
            '9' => '1',
            other => other,
        })
        .collect()
}

#[test]
fn ids_stay_text_in_every_command_and_through_our_own_output() {
    let table = format!("puzzle,id\n{WIKIPEDIA},007\n{WIKIPEDIA},\"a,b\"\n{WIKIPEDIA},=1+1\n");
    for command in ["show", "solve", "check", "count", "steps", "hint", "explain", "relax", "clues"]
    {
        let written = run(&format!("{command} --format csv"), &table);
        assert_eq!(column(&written, "id"), ["007", "a,b", "'=1+1"], "{command}");
        let again = run("show --format json", written.out).out;
        let ids =
            run("show --format json", again).objects().into_iter().map(|each| each["id"].clone());
        assert_eq!(Vec::from_iter(ids), ["007", "a,b", "=1+1"], "{command}");
    }
    assert_eq!(run("show --format json", WIKIPEDIA).object().get("id"), None);
}

#[test]
fn an_id_is_found_without_a_header_and_beside_a_damaged_puzzle() {
    let in_columns =
        WIKIPEDIA.replace('.', "0").chars().map(String::from).collect::<Vec<_>>().join(",");
    for input in [
        format!("0042 {WIKIPEDIA} 1.2"),
        format!("0042,{in_columns}"),
        json!({"name": "0042", "quiz": WIKIPEDIA}).to_string(),
    ] {
        assert_eq!(run("show --format json", &input).object()["id"], "0042", "{input}");
    }
    let damaged = attempt("check --format json", format!("id,puzzle\n0042,{}", &WIKIPEDIA[1..]));
    assert_eq!(damaged.exits(2).object()["id"], "0042");
}

#[test]
fn a_given_solution_is_checked_and_never_used() {
    let fields = [SOLVED, OTHER_SOLUTION, &SOLVED[1..], "TODO", &"1".repeat(81), ""];
    let rows = String::from_iter(fields.map(|solution| format!("{WIKIPEDIA},{solution}\n")));
    let table = format!("puzzle,solution\n{rows}");
    let solved = run("solve --format csv", &table).says("line 3: warning: the solution beside");
    assert_eq!(column(&solved, "given"), ["right", "wrong", "wrong", "wrong", "wrong", ""]);
    assert_eq!(column(&solved, "solution"), [SOLVED; 6]);
    let strict = attempt("check --strict --format csv", &table).exits(2);
    assert_eq!(column(&strict, "status"), ["unique", "error", "error", "error", "error", "unique"]);
    assert_eq!(run("count --strict --format line", &table).lines(), ["1"; 6]);
}

#[test]
fn a_solution_is_checked_in_any_record_and_against_every_rule() {
    let given = |words: &str, input: String| {
        let checked = attempt(&format!("check --format json {words}"), input);
        assert!(checked.code <= 1, "{checked:?}");
        checked.object()["given"].clone()
    };
    assert_eq!(given("", format!("{WIKIPEDIA} {OTHER_SOLUTION}")), "wrong");
    assert_eq!(
        given("", json!({"puzzle": WIKIPEDIA, "solution": OTHER_SOLUTION}).to_string()),
        "wrong"
    );
    assert_eq!(given("", run("solve --format json puzzles/samurai.txt", "").out), "right");
    assert_eq!(given("", run("solve --format csv puzzles/16x16.txt", "").out), "right");
    assert_eq!(given("--rule diagonal", format!("{WIKIPEDIA} {SOLVED}")), "wrong");
    assert_eq!(given("", format!("puzzle,solutions\n{WIKIPEDIA},1")), Value::Null);
}

#[test]
fn equivalent_puzzles_share_a_canonical_form_and_only_the_first_is_kept() {
    let rng = &mut Rng::with_seed(1);
    let puzzles = Vec::from_iter((0..300).map(|_| random_puzzle(rng, 3, 3, 0.6)));
    let copies = Vec::from_iter(puzzles.iter().map(|puzzle| disguised(puzzle)));
    let canonical = |lines: &[String]| run("show --canonical --format line", lines.join("\n")).out;
    assert_eq!(canonical(&puzzles), canonical(&copies));
    let kept =
        run("show --distinct --format line -j3", [&puzzles[..], &copies].concat().join("\n"));
    assert_eq!(kept.says("line 301: left out, as it repeats line 1\n").lines(), puzzles);
}

#[test]
fn a_variant_has_no_canonical_form_and_goes_only_if_it_is_the_same() {
    for input in ["puzzles/killer.json", "puzzles/16x16.txt"] {
        let refused = attempt(&format!("show --canonical --format json {input}"), "").exits(2);
        assert_eq!(refused.object()["status"], "error");
    }
    let input = [WIKIPEDIA, &disguised(WIKIPEDIA), WIKIPEDIA].join("\n");
    assert_eq!(run("show --distinct --rule diagonal --format json", input).objects().len(), 2);
}

#[test]
fn a_grade_without_words_is_the_grade_of_the_steps() {
    let mut puzzles = run("generate --seed 1 --count 60 --format json", "").objects();
    let from_generate = Vec::from_iter(puzzles.iter().map(|each| each["rating"].clone()));
    for file in ["inkala-2012.txt", "killer.json", "16x16.txt"] {
        puzzles.push(run(&format!("show --format json puzzles/{file}"), "").object());
    }
    let input = String::from_iter(puzzles.iter().map(|each| format!("{each}\n")));
    let (table, objects) =
        (run("steps --format csv", &input), run("steps --format json", &input).objects());
    for key in ["status", "difficulty", "hardest", "rating"] {
        let text = |each: &Value| each[key].to_string().trim_matches('"').replace("null", "");
        assert_eq!(column(&table, key), Vec::from_iter(objects.iter().map(text)), "{key}");
    }
    let ratings = Vec::from_iter(objects.iter().map(|each| each["rating"].clone()));
    assert_eq!(ratings[..60], from_generate);
    assert_eq!(ratings[60..62], [json!(9.5), Value::Null]);
}

#[test]
fn a_technique_has_its_place_on_the_scale() {
    for (technique, allowed) in
        [("hidden-single", 1.0..=1.5), ("x-wing", 3.2..=4.0), ("chain", 7.1..=9.5)]
    {
        for made in
            run(&format!("generate --seed 1 --count 5 --technique {technique} --format json"), "")
                .objects()
        {
            assert!(allowed.contains(&made["rating"].as_f64().unwrap()), "{made}");
        }
    }
}

#[test]
fn the_figures_of_stats_are_in_json_and_in_last_columns() {
    let stats = &run("solve --stats --format json", INKALA).object()["stats"];
    assert_eq!(
        (&stats["model"]["variables"], &stats["formulation"]),
        (&json!(729), &json!("templates"))
    );
    let (plain, table) =
        (run("check --format csv", INKALA), run("check --stats --format csv", INKALA));
    assert!(table.lines()[0].starts_with(plain.lines()[0]));
    assert_eq!(column(&table, "formulated_rows"), [stats["formulated"]["rows"].to_string()]);
    assert_eq!(column(&table, "decided_by"), ["cbc"]);
}
