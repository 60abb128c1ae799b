//! `--progress` with pencil marks, and with entries by name.

use serde_json::{Value, json};

use crate::support::*;

/// Singles get nowhere here. The solution has a 4 at r6c7.
const STUCK: &str =
    ".8321....5..6......1..458..35..7..268...6...7796.52.38..859.64......6..9.6..2178.";

fn ask(command: &str, progress: &str) -> Run {
    finish(program().args([command, "--format", "json", "--progress", progress, STUCK]), "")
}

/// The values that the steps take from a cell.
fn removed(answer: &Value, row: u64, column: u64) -> Vec<u64> {
    let steps = answer["steps"].as_array().unwrap();
    let all = steps.iter().flat_map(|step| step["remove"].as_array().unwrap());
    let here = all.filter(|each| each["row"] == row && each["column"] == column);
    here.map(|each| each["value"].as_u64().unwrap()).collect()
}

#[test]
fn marks_that_leave_out_the_true_digit_are_a_mistake() {
    let answer = ask("hint", "r6c7=19").exits(1).object();
    assert_eq!(answer["status"], "mistake");
    assert_eq!(answer["mistakes"], json!([{"row": 6, "column": 7, "value": 0}]));
    let steps = attempt(&format!("steps --progress r6c7=19 {STUCK}"), "").exits(1);
    assert!(steps.out.contains("r6c7 is wrong"), "{steps:?}");
}

#[test]
fn what_the_player_has_crossed_out_is_not_eliminated_again() {
    assert!(removed(&ask("hint", "r1c2=8").exits(0).object(), 4, 4).contains(&4));
    assert!(!removed(&ask("hint", "r4c4=189").exits(0).object(), 4, 4).contains(&4));
}

#[test]
fn marks_in_a_grid_are_the_same_as_marks_by_name() {
    let mut words = Vec::from_iter(STUCK.chars().map(String::from));
    words[30] = "189".into();
    let grid = Vec::from_iter(words.chunks(9).map(|row| row.join(" "))).join("\n");
    assert_eq!(ask("hint", &grid).object()["steps"], ask("hint", "r4c4=189").object()["steps"]);
}

#[test]
fn entries_by_name_are_checked() {
    let answer = ask("hint", "r6c7=4 r1c1=9").exits(1).object();
    assert_eq!(cells_of(&answer["mistakes"]), [(0, '9')]);
    ask("hint", "r10c1=4").exits(2).says("r10c1");
}

#[test]
fn cells_by_name_amend_the_entries_of_the_input() {
    let saved = format!("# entries: r1c1=9 r6c7=4\n{STUCK}");
    attempt("hint", &saved).exits(1).says("r1c1");
    let answer = run("hint --format json --progress r1c1=.", &saved).object();
    assert_eq!(line_of(&answer["grid"]), with(STUCK, [(51, '4')]));
}
