//! Hints, and a player's entries.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::*;

const STUCK: &str =
    ".8321....5..6......1..458..35..7..268...6...7796.52.38..859.64......6..9.6..2178.";

fn hint(clues: &str, progress: &str) -> Value {
    let hinted = attempt(&format!("hint --format json --progress {progress}"), clues);
    let found = hinted.object();
    hinted.exits(i32::from(found["status"] == "mistake" || found["status"] == "none"));
    found
}

#[test]
fn on_part_solved_grids_every_hint_is_true_and_every_wrong_entry_is_named() {
    let rng = &mut Rng::with_seed(1);
    let puzzles = run("generate --count 100 --seed 1 --difficulty expert --format line", "");
    let solutions = run("solve --format line", &puzzles.out);
    for (clues, solution) in puzzles.lines().into_iter().zip(solutions.lines()) {
        for share in [0.0, 0.05, 0.1, 0.3, 0.6] {
            let mut holes = Vec::from_iter(clues.match_indices('.').map(|(place, _)| place));
            rng.shuffle(&mut holes);
            let right = |&place: &usize| (place, solution.as_bytes()[place].into());
            let progress =
                with(clues, holes[..(share * holes.len() as f32) as usize].iter().map(right));
            let found = hint(clues, &progress);
            let [(place, value)] = cells_of(&found["place"])[..] else { panic!("{found}") };
            assert_eq!((place, value), right(&place), "{found}");
            assert!(progress[place..].starts_with('.'), "{found}");

            let wrong = |place: &usize| (*place, if right(place).1 == '1' { '2' } else { '1' });
            rng.shuffle(&mut holes);
            let mut mistakes = Vec::from_iter(holes[..rng.usize(1..4)].iter().map(wrong));
            mistakes.sort_unstable();
            let found = hint(clues, &with(&progress, mistakes.clone()));
            assert_eq!((&found["status"], &found["place"]), (&json!("mistake"), &json!([])));
            assert_eq!(cells_of(&found["mistakes"]), mistakes);
        }
    }
}

#[test]
fn a_hint_has_only_the_steps_that_its_digit_needs() {
    let found = hint(STUCK, STUCK);
    let patterns = Vec::from_iter(list(&found["steps"]).iter().map(|step| &step["pattern"]));
    assert_eq!(patterns, ["locked candidates", "hidden single"]);
    assert_eq!(found["place"], json!([{"row": 6, "column": 7, "value": 4}]));
    assert_eq!(
        found["steps"][0]["cells"][0],
        json!({"row": 4, "column": 4, "marks": [1, 4, 8, 9]})
    );
    assert_eq!(cells_of(&found["steps"][0]["candidates"]), [(32, '4'), (41, '4')]);
    assert!(run("hint --format grid", STUCK).out.contains("[1489]"));
    assert_eq!(run("hint --format line", STUCK).out, "r6c7=4\n");
    assert!(
        run("hint --format csv", STUCK)
            .out
            .ends_with(",hint,r6c7=4,locked candidates,true,,true,,\n")
    );
}

#[test]
fn a_nudge_keeps_the_digit_back() {
    let found = run("hint --format json --nudge", STUCK).object();
    assert_eq!(found["place"], json!([{"row": 6, "column": 7, "value": 0}]));
    assert_eq!((&found["steps"], &found["marks"]), (&json!([]), &Value::Null));
    assert_eq!(found["look"]["names"], json!(["column 6", "box 5"]));
    let text = run("hint --format grid --nudge", STUCK).out;
    assert!(
        text.ends_with("+\nLook at column 6 and box 5. The pattern to find: locked candidates.\n"),
        "{text}"
    );
}

#[test]
fn where_no_technique_applies_the_digit_is_from_the_solution() {
    let (found, solution) = (hint(INKALA, INKALA), run("solve --format line", INKALA).out);
    assert_eq!((&found["status"], &found["deduced"]), (&json!("hint"), &json!(false)));
    assert_eq!(with(&solution, cells_of(&found["place"])), solution);
}

#[test]
fn each_other_state_of_a_grid_has_its_status() {
    let (two_ways, impossible) = ("12343412.1.3.3.1", &with(WIKIPEDIA, [(2, '1')]));
    for (clues, progress, status) in [
        (WIKIPEDIA, SOLVED, "complete"),
        (impossible, impossible, "none"),
        (WIKIPEDIA, &with(WIKIPEDIA, [(0, '1')]), "mistake"),
        (two_ways, two_ways, "multiple"),
        (two_ways, "1234341221.3.3.1", "hint"),
        (two_ways, "1234341241.3.3.1", "hint"),
        (two_ways, "123434122123.3.1", "mistake"),
    ] {
        assert_eq!(hint(clues, progress)["status"], status, "{progress}");
    }
}

#[test]
fn progress_that_cannot_be_used_is_refused() {
    attempt("hint --progress 12343412.1.3.3.1", WIKIPEDIA)
        .exits(2)
        .says("not the size of the puzzle");
    attempt("hint --progress -", WIKIPEDIA).exits(2).says("give one as a file");
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("so-far.txt");
    std::fs::write(&file, SOLVED).unwrap();
    let mut command = program();
    command.arg("hint").arg("--progress").arg(&file).arg("-o").arg(&file);
    finish(&mut command, WIKIPEDIA).exits(2).says("overwrite");
    assert_eq!(std::fs::read_to_string(file).unwrap(), SOLVED);
}

#[test]
fn steps_and_explain_suspect_only_entries() {
    let ask = |command: &str, entries: &[(usize, char)]| {
        let progress = with(WIKIPEDIA, entries.iter().copied());
        attempt(&format!("{command} --progress {progress}"), WIKIPEDIA)
    };
    let one_wrong = [(2, '1'), (3, '6')];
    let steps = ask("steps --limit 1", &one_wrong).exits(1).out;
    assert!(steps.starts_with('+') && steps.contains("what was entered in r1c3 is wrong"));
    let explained = ask("explain --format json", &one_wrong).exits(1).object();
    assert_eq!(cells_of(&explained["suspects"]), [(2, '1')]);
    assert!(list(&explained["conflict"]).len() > 1);

    let two_wrong = [(2, '1'), (78, '3')];
    assert_eq!(
        cells_of(&ask("explain --format json", &two_wrong).exits(1).object()["remove"]),
        two_wrong
    );
    assert_eq!(list(&ask("steps --format json", &[(2, '4')]).exits(0).object()["steps"]).len(), 50);
    assert!(ask("explain", &[(2, '4')]).exits(0).out.contains("No entry is wrong"));
}

/// A saved game with one entry, and the pencil marks that a program would leave after it.
fn saved_game(entry: char) -> String {
    rows(WIKIPEDIA, |y, row| {
        let cell = |(x, symbol): (usize, String)| match (y, x, symbol.as_str()) {
            (0, 2, _) => format!("u{entry}"),
            (0, _, ".") => "123456789".replace(entry, ""),
            (_, _, ".") => "123456789".into(),
            _ => symbol,
        };
        Vec::from_iter(row.into_iter().enumerate().map(cell)).join(" ")
    })
}

#[test]
fn a_format_that_marks_entries_needs_no_flag() {
    let found = attempt("hint --format json", saved_game('1')).exits(1).object();
    assert_eq!(
        (line_of(&found["puzzle"]), cells_of(&found["mistakes"])),
        (WIKIPEDIA.into(), vec![(2, '1')])
    );
    assert_eq!(run("hint --format json", saved_game('4')).object()["status"], "hint");
    let hodoku = format!(":0000:x:53+1{}:::", &WIKIPEDIA[3..]);
    assert_eq!(
        cells_of(&attempt("explain --format json", hodoku).exits(1).object()["suspects"]),
        [(2, '1')]
    );
}

#[test]
fn a_picture_has_its_whole_caption_and_marks_suspects_apart() {
    let mistyped =
        "976514..3142..75695....6714........5759.4.6326.........6.4....128.1..94.491..2.57";
    let picture = attempt("explain --format svg", mistyped).exits(1).out;
    assert_eq!(picture.matches("#ff8f8f").count(), 3, "those that leave one solution");
    let number_after = |text: &str, key| {
        text.split(key).nth(1).unwrap().split('"').next().unwrap().parse::<f64>().unwrap()
    };
    let last_line = picture.rsplit("<text").next().unwrap();
    assert!(last_line.contains("the rest of the conflict."));
    assert!(number_after(last_line, " y=\"") < number_after(&picture, " height=\""));
}

#[test]
fn a_step_lists_the_houses_and_cages_that_it_names() {
    let mut names = String::new();
    for file in ["killer.json", "wikipedia.txt"] {
        for step in list(&run(&format!("steps --format json puzzles/{file}"), "").object()["steps"])
        {
            let words = format!("{} {}", step["reason"], step["chain"]);
            for group in list(&step["groups"]) {
                let name = group["name"].as_str().unwrap();
                // The cages behind an implied sum are named by their first cells alone.
                assert!(words.contains(name.rsplit(" at ").next().unwrap()), "{name} in {words}");
                if let Some(row) = name.strip_prefix("row ") {
                    let row: u64 = row.parse().unwrap();
                    assert!(list(&group["cells"]).iter().all(|cell| cell["row"] == row));
                }
                names += name;
            }
        }
    }
    assert!(["row", "box", "killer cage"].iter().all(|kind| names.contains(kind)), "{names}");
}

#[test]
fn a_large_board_obeys_the_time_limit() {
    let corners = [1, 13, 25, 37, 49];
    let grids = corners.map(|row| corners.map(|column| format!("r{row}c{column}")).join(","));
    let empty = format!("{}\n", ". ".repeat(64)).repeat(64);
    let words = format!("steps --time-limit 1 --box 4x4 --board {}", grids.join(","));
    attempt(&words, empty).exits(3).says("time limit");
}
