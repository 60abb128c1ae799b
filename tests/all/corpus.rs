//! Other people's puzzles, which are not part of the project. `SUDOKU_CORPUS` names their folder.

use std::collections::{BTreeSet, HashMap};
use std::{fs, path::PathBuf};

use crate::support::*;

fn corpus(path: &str) -> PathBuf {
    PathBuf::from(
        std::env::var_os("SUDOKU_CORPUS").expect("SUDOKU_CORPUS must name the corpus folder"),
    )
    .join(path)
}

fn lines(path: &str) -> Vec<String> {
    let text = fs::read_to_string(corpus(path)).unwrap();
    let lines =
        Vec::from_iter(text.lines().filter(|line| !line.starts_with('#')).map(String::from));
    assert!(!lines.is_empty());
    lines
}

fn table(path: &str) -> Vec<HashMap<String, String>> {
    let lines = lines(path);
    let fields = |line: &str| Vec::from_iter(line.split('\t').map(String::from));
    lines[1..]
        .iter()
        .map(|line| fields(&lines[0]).into_iter().zip(fields(line)).collect())
        .collect()
}

#[test]
#[ignore = "needs the corpus"]
fn every_sample_file_is_read_as_expected() {
    for row in table("formats/expected.tsv") {
        let shown = attempt(
            "show --format json",
            fs::read(corpus("formats/files").join(&row["file"])).unwrap(),
        );
        if row["puzzles"] == "0" {
            assert!(
                shown
                    .exits(2)
                    .says("scientific notation")
                    .objects()
                    .iter()
                    .all(|object| object["puzzle"].is_null())
            );
            continue;
        }
        let found = shown.exits(0).objects();
        let shape = format!("{}x{}", found[0]["box"][0], found[0]["box"][1]);
        assert_eq!(
            [&found.len().to_string(), &line_of(&found[0]["puzzle"]), &shape],
            [&row["puzzles"], &row["first"], &row["box"]]
        );
        let solved = run("solve --backend search --format json", found[0].to_string()).object();
        assert_eq!(solved["unique"], row["solutions"] == "1", "{}", row["file"]);
        assert!(
            row["solution"].is_empty() || line_of(&solved["solution"]) == row["solution"],
            "{}",
            row["file"]
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_backend_finds_the_known_counts() {
    for line in lines("puzzles/counts.txt") {
        let fields = Vec::from_iter(line.split(':'));
        let (puzzle, count) = (fields[0], fields[1].parse::<usize>().unwrap());
        assert_eq!(attempt("count", puzzle).exits((count == 0).into()).lines(), [fields[1]]);
        for (backend, flag) in
            BACKENDS.iter().flat_map(|backend| ["", "--no-presolve"].map(|flag| (backend, flag)))
        {
            let flags = format!("--backend {backend} {flag} --format line");
            assert_eq!(
                attempt(&format!("check {flags}"), puzzle).exits((count != 1).into()).lines(),
                [["none", "unique", "multiple"][count.min(2)]]
            );
            if (1..=125).contains(&count) && flag.is_empty() {
                let all = run(&format!("solve --all {flags}"), puzzle);
                assert_eq!(
                    (all.lines().len(), BTreeSet::from_iter(all.lines()).len()),
                    (count, count)
                );
                assert!(fields.get(2).is_none_or(|solution| all.lines() == [*solution]));
            }
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_collections_have_their_verdicts() {
    for (file, backend, verdict) in [
        ("17-clue", "cbc", "unique"),
        ("top1465", "cbc", "unique"),
        ("16x16", "cbc", "unique"),
        ("hardest", "search", "unique"),
        ("many-solutions", "cbc", "multiple"),
    ] {
        let puzzles = lines(&format!("puzzles/{file}.txt"));
        assert_eq!(
            attempt(&format!("check --format line --backend {backend}"), puzzles.join("\n"))
                .exits((verdict != "unique").into())
                .lines(),
            vec![verdict; puzzles.len()],
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn steps_finish_the_collections() {
    for file in ["17-clue", "top1465"] {
        let puzzles = lines(&format!("puzzles/{file}.txt"));
        run("steps --format line", puzzles.join("\n"))
            .says(&format!("{0} puzzles: {0} solved", puzzles.len()));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn variants_are_right_or_give_up() {
    let rows = Vec::from_iter(
        table("variants/fpuzzles.tsv").into_iter().chain(table("variants/killers.tsv")),
    );
    let keys =
        |row: &HashMap<String, String>| Vec::from_iter(row["keys"].split(',').map(String::from));
    // The published solution, given as clues, must get past every rule of the model and the checker.
    let mut filled = run(
        "show --format json",
        Vec::from_iter(rows.iter().map(|row| row["fpuzzles"].as_str())).join("\n"),
    )
    .objects();
    filled
        .iter_mut()
        .zip(&rows)
        .for_each(|(puzzle, row)| puzzle["puzzle"] = row["solution"].as_str().into());
    run("check", Vec::from_iter(filled.iter().map(ToString::to_string)).join("\n"))
        .says(&format!("{} unique", rows.len()));

    for backend in BACKENDS {
        let mut unproved = BTreeSet::from_iter(rows.iter().flat_map(keys));
        for row in &rows {
            if keys(row).iter().any(|key| unproved.contains(key)) {
                let solved = attempt(
                    &format!("solve --first --time-limit 10 --format line --backend {backend}"),
                    &row["fpuzzles"],
                );
                assert!(
                    ["gave-up", &row["solution"]].contains(&solved.out.trim()),
                    "{}: {solved:?}",
                    row["name"]
                );
                unproved.retain(|key| solved.code != 0 || !keys(row).contains(key));
            }
        }
        assert!(unproved.len() <= 2, "{backend} solved no puzzle with {unproved:?}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_pattern_puzzles_need_no_chain_without_a_name() {
    let puzzles = lines("puzzles/patterns.txt");
    for found in run("steps --format json", puzzles.join("\n")).objects() {
        assert_eq!(found["finished"], true);
        assert!(list(&found["steps"]).iter().all(|step| step["pattern"].is_string()), "{found}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn no_step_removes_a_true_value() {
    let variants = table("variants/fpuzzles.tsv").into_iter().map(|row| row["fpuzzles"].clone());
    let puzzles =
        Vec::from_iter(lines("puzzles/top1465.txt").into_iter().chain(variants)).join("\n");
    let solved = run("solve --first --format json", &puzzles).objects();
    // Two puzzles take minutes of chains. Their steps up to the limit are checked all the same.
    let stepped = attempt("steps --format json --time-limit 20", &puzzles);
    assert!([0, 3].contains(&stepped.code) && stepped.lines().len() == solved.len());
    for (found, solved) in stepped.objects().iter().zip(solved) {
        let is_true = |cell: &serde_json::Value| {
            let place = |key: &str| cell[key].as_u64().unwrap() as usize - 1;
            solved["solution"][place("row")][place("column")] == cell["value"]
        };
        for step in list(&found["steps"]) {
            assert!(list(&step["place"]).iter().all(is_true), "{step}");
            assert!(!list(&step["remove"]).iter().any(is_true), "{step}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn hard_variants_get_their_verdicts() {
    for row in table("variants/hard.tsv") {
        let checked = attempt("check --format line", &row["puzzle"]);
        let checked = checked.exits((row["verdict"] != "unique").into());
        assert_eq!(checked.lines(), [&row["verdict"]], "{}", row["name"]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn large_weights_get_their_true_maximum() {
    // One row has the names of flags where its expressions should be.
    let rows = table("variants/large-weights.tsv");
    let rows = Vec::from_iter(rows.iter().filter(|row| !row["maximize"].starts_with("--")));
    assert!(!rows.is_empty());
    for row in rows {
        let [maximize, require] = ["maximize", "require"].map(|flag| row[flag].replace(' ', ""));
        for backend in BACKENDS.iter().chain(&["auto"]) {
            let words = format!("solve --first --format json --backend {backend}");
            let found =
                run(&format!("{words} --maximize={maximize} --require={require}"), &row["puzzle"]);
            let objective = &found.object()["objective"];
            assert_eq!(objective["value"].to_string(), row["maximum"], "{backend}");
            assert_eq!(objective["optimal"], true);
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_fewest_clues_are_the_published_ones() {
    for row in table("setting/fewest.tsv").iter().filter(|row| row["grid"].len() < 81) {
        let found = run("clues --format json", &row["grid"]).object();
        assert_eq!(found["objective"]["value"].to_string(), row["fewest"]);
        assert_eq!(found["objective"]["optimal"], true);
    }
    let draft = fs::read(corpus("setting/draft.json")).unwrap();
    let found = run("clues --format json", draft).object();
    assert_eq!(found["objective"], serde_json::json!({"value": 2, "optimal": true, "bound": 2}));
}

#[test]
#[ignore = "needs the corpus"]
fn canonical_forms_and_ratings_are_the_known_ones() {
    let (known, file) =
        (table("collections/rated.tsv"), fs::read(corpus("collections/rated.tsv")).unwrap());
    let canonical = run("show --canonical --format line", &file);
    assert_eq!(canonical.lines(), Vec::from_iter(known.iter().map(|row| &row["canonical"])));
    let graded = run("steps --format csv", &file);
    let tenths = |text: &str| text.replace('.', "").parse::<i32>().unwrap();
    let ours = graded.out.lines().skip(1).map(|line| tenths(line.rsplit(',').next().unwrap()));
    let near = ours.zip(&known).filter(|(ours, row)| (ours - tenths(&row["rating"])).abs() <= 3);
    assert!(near.count() * 100 >= 85 * known.len());
}
