//! `explain`.

use fastrand::Rng;
use sudoku_lp::{Backend, Puzzle, Solver, Verdict};

use crate::support::*;

fn explain(puzzle: &str) -> serde_json::Value {
    let explained = attempt("explain --format json", puzzle);
    let found = explained.object();
    explained.exits((found["status"] == "none").into());
    found
}

fn without(puzzle: &str, cells: &[(usize, char)]) -> String {
    with(puzzle, cells.iter().map(|&(place, _)| (place, '.')))
}

fn clues(puzzle: &str) -> Vec<(usize, char)> {
    puzzle.char_indices().filter(|&(_, symbol)| symbol != '.').collect()
}

#[test]
fn one_wrong_clue_gives_a_minimal_conflict_and_one_removal() {
    let rng = &mut Rng::with_seed(1);
    for unique in
        run("generate --count 25 --seed 1 --format line", "").lines().into_iter().chain([INKALA; 5])
    {
        let solution = run("solve --format line --backend search", unique).out;
        let place = rng.choice(Vec::from_iter(unique.match_indices('.'))).unwrap().0;
        let wrong = rng
            .choice(Vec::from_iter(
                ('1'..='9').filter(|&value| !solution[place..].starts_with(value)),
            ))
            .unwrap();
        let puzzle = with(unique, [(place, wrong)]);
        let found = explain(&puzzle);

        let conflict = cells_of(&found["conflict"]);
        let alone = with(&".".repeat(81), conflict.clone());
        assert_eq!(verdicts(std::slice::from_ref(&alone)), ["none"]);
        assert!(
            verdicts(&Vec::from_iter(conflict.iter().map(|&cell| without(&alone, &[cell]))))
                .iter()
                .all(|verdict| verdict != "none")
        );

        let after_each =
            verdicts(&Vec::from_iter(clues(&puzzle).iter().map(|&clue| without(&puzzle, &[clue]))));
        let suspects = cells_of(&found["suspects"]);
        assert_eq!(suspects.len(), after_each.iter().filter(|&verdict| verdict != "none").count());
        assert!(suspects.contains(&(place, wrong)));
        let remove = cells_of(&found["remove"]);
        assert_eq!((remove.len(), &found["optimal"]), (1, &true.into()));
        assert_eq!(verdicts(&[without(&puzzle, &remove)]), ["unique"]);
    }
}

#[test]
fn several_wrong_clues_are_removed_by_the_milp() {
    let puzzle = with(SOLVED, [(0, '3'), (40, '1'), (80, '2'), (25, '1')]);
    let explained =
        attempt("explain --format json --stats", &puzzle).exits(1).says("solver calls: 1").object();
    assert_eq!(cells_of(&explained["remove"]), [(0, '3'), (25, '1'), (40, '1'), (80, '2')]);
    assert_eq!(explained["optimal"], true);
}

#[test]
fn one_added_clue_mends_a_seventeen_clue_puzzle_that_lost_one() {
    for clue in clues(SEVENTEEN) {
        let puzzle = without(SEVENTEEN, &[clue]);
        let found = explain(&puzzle);
        let add = cells_of(&found["add"]);
        assert_eq!((add.len(), &found["optimal"]), (1, &true.into()));
        assert_eq!(verdicts(&[with(&puzzle, add)]), ["unique"]);
    }
}

#[test]
fn a_set_of_added_clues_has_nothing_to_spare() {
    let puzzle = without(WIKIPEDIA, &clues(WIKIPEDIA)[..16]);
    let found = explain(&puzzle);
    let add = cells_of(&found["add"]);
    let mended = with(&puzzle, add.clone());
    assert_eq!(
        (verdicts(std::slice::from_ref(&mended)), &found["optimal"]),
        (vec!["unique".into()], &false.into())
    );
    assert!(
        verdicts(&Vec::from_iter(add.iter().map(|&cell| without(&mended, &[cell]))))
            .iter()
            .all(|verdict| verdict == "multiple")
    );
}

#[test]
fn the_undecided_cells_are_marked() {
    let explained = run("explain 12343412.1.3.3.1", "");
    assert_eq!(explained.out.matches("[.]").count(), 4);
}

#[test]
fn redundant_clues_are_those_that_can_go() {
    let after_each =
        verdicts(&Vec::from_iter(clues(WIKIPEDIA).iter().map(|&clue| without(WIKIPEDIA, &[clue]))));
    let expected = clues(WIKIPEDIA)
        .into_iter()
        .zip(after_each)
        .filter(|(_, verdict)| verdict == "unique")
        .map(|(clue, _)| clue);
    assert_eq!(cells_of(&explain(WIKIPEDIA)["redundant"]), Vec::from_iter(expected));
    assert_eq!(cells_of(&explain(SEVENTEEN)["redundant"]), []);
}

#[test]
fn a_conflict_can_name_a_cage() {
    let killer = r#"{"grid":["4...","....","....","...."],"killercage":[{"cells":["R1C1","R1C2"],"value":3},{"cells":["R4C1","R4C2"],"value":5}]}"#;
    assert!(
        attempt("explain", killer)
            .exits(1)
            .out
            .contains("the killer cage of 3 at r1c1 and r1c1=4 cannot hold together")
    );
}

#[test]
fn at_the_time_limit_it_gives_the_best_that_it_has() {
    // The verdict takes a moment, and the fewest clues for an empty 25×25 far longer than this.
    let found =
        run("explain --backend search --time-limit 2 --format json", ".".repeat(625)).object();
    assert_eq!(found["message"], "this is only the best found so far: the time limit ran out");
    assert_eq!((&found["status"], &found["optimal"]), (&"multiple".into(), &false.into()));
    assert!(!list(&found["add"]).is_empty());
}

#[test]
fn an_explanation_gives_its_verdict() {
    let mut solver = Solver::new(Backend::Search);
    for (text, verdict) in [
        (WIKIPEDIA, Verdict::Unique),
        ("12343412.1.3.3.1", Verdict::Multiple),
        (&with(WIKIPEDIA, [(2, '1')]), Verdict::NoSolution),
    ] {
        let puzzle: Puzzle = text.parse().unwrap();
        assert_eq!(solver.explain(&puzzle).verdict(), verdict, "{text}");
    }
    let mut hurried = solver.time_limit(Some(std::time::Duration::ZERO));
    let unknown = hurried.explain(&INKALA.parse().unwrap());
    assert_eq!(unknown.verdict(), Verdict::Unknown);
    assert!(unknown.cut_short().is_some());
}

#[test]
fn regions_that_no_grid_fits_are_named_as_the_cause() {
    let regions = r#"{"size": 6, "regions": ["AAAABB", "ABBABB", "CCCDDD", "CCCDDD", "EEEFFF", "EEEFFF"], "grid": ["......", "......", "......", "......", "......", "......"]}"#;
    let found = attempt("explain --format json", regions).exits(1).object();
    assert!(found["message"].as_str().unwrap().contains("regions"), "{found}");
}
