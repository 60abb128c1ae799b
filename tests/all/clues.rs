//! `clues`.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::*;

const SIX: &str = "361425542631425316136254653142214563";
/// Two rules on an empty 4×4, which leave several solutions.
const DRAFT: &str = "....\n....\n....\n....\nthermo r1c1 r1c2 r1c3\narrow r4c4 r3c4 r3c3\n";

fn choosers() -> impl Iterator<Item = &'static str> {
    BACKENDS.iter().copied().filter(|&backend| backend != "sat").chain(["auto"])
}

fn clue_count(line: &str) -> usize {
    line.chars().filter(|&symbol| symbol != '.').count()
}

/// All 288 grids of 4×4, from which any question about clues can be answered by brute force.
fn small_grids() -> Vec<String> {
    let all = run("solve --all --backend search --format line", ".".repeat(16));
    all.out.lines().map(String::from).collect()
}

/// The fewest clues of any proper puzzle on the cells that `allows` accepts, as a set of bits.
fn brute_force(solution: &str, grids: &[String], allows: impl Fn(u32) -> bool) -> Option<u32> {
    let differences = |grid: &String| {
        let places = (0..16).filter(|&at| grid.as_bytes()[at] != solution.as_bytes()[at]);
        places.fold(0_u32, |bits, at| bits | 1 << at)
    };
    let mut rivals = Vec::from_iter(grids.iter().map(differences).filter(|&bits| bits != 0));
    rivals.sort_by_key(|bits| bits.count_ones());
    let is_proper = |clues: u32| rivals.iter().all(|rival| rival & clues != 0);
    (0..1 << 16).filter(|&clues| allows(clues) && is_proper(clues)).map(u32::count_ones).min()
}

#[test]
fn the_optimum_is_that_of_brute_force() {
    let (rng, grids) = (&mut Rng::with_seed(1), small_grids());
    for round in 0..60 {
        let share = [0.0, 0.3, 0.6, 0.8, 0.9][round % 5];
        let puzzle = random_puzzle(rng, 2, 2, share);
        let pattern =
            if round % 4 == 0 { punch(rng, &"x".repeat(16), 0.3) } else { "x".repeat(16) };
        let is_symmetric = round % 3 == 0;
        let bits = |line: &str| {
            (0..16).filter(|&at| line.as_bytes()[at] != b'.').map(|at| 1 << at).sum::<u32>()
        };
        let (given, on_pattern) = (bits(&puzzle), bits(&pattern));
        let solutions = Vec::from_iter(grids.iter().filter(|grid| keeps_clues(&puzzle, grid)));
        let allows = |clues: u32| {
            let fits = if solutions.len() == 1 { clues & !given == 0 } else { given & !clues == 0 };
            fits && clues & !on_pattern == 0
                && (!is_symmetric || clues.reverse_bits() >> 16 == clues)
        };
        let fewest =
            solutions.iter().filter_map(|solution| brute_force(solution, &grids, allows)).min();

        let symmetry = if is_symmetric { "rotate" } else { "none" };
        for backend in choosers() {
            let words = format!(
                "clues --format json --backend {backend} --symmetry {symmetry} --pattern {pattern} {puzzle}"
            );
            let found = attempt(&words, "").exits(fewest.is_none().into()).object();
            let Some(fewest) = fewest else {
                assert_eq!(found["status"], "none", "{words}");
                continue;
            };
            assert_eq!(
                found["objective"],
                json!({"value": fewest, "optimal": true, "bound": fewest}),
                "{words}"
            );
            let made = line_of(&found["puzzle"]);
            assert!(allows(bits(&made)), "{words}");
            let left = Vec::from_iter(grids.iter().filter(|grid| keeps_clues(&made, grid)));
            assert_eq!(left, [&line_of(&found["solution"])], "{words}");
        }
    }
}

#[test]
fn each_backend_proves_the_same_optimum_and_is_named() {
    let of =
        |backend: &str| run(&format!("clues --format json --backend {backend} {SIX}"), "").object();
    let by_search = of("search");
    assert_eq!(by_search["objective"]["optimal"], true);
    assert!(["branching", "local-search"].map(Value::from).contains(&by_search["decided_by"]));
    for backend in BACKENDS.iter().filter(|backend| ["cbc", "highs"].contains(backend)) {
        let found = of(backend);
        assert_eq!(
            (&found["objective"], &found["decided_by"]),
            (&by_search["objective"], &json!(backend))
        );
    }
    attempt(&format!("clues --backend sat {SIX}"), "").exits(2).says("cannot choose clues");
}

#[test]
fn every_format_reads_back_as_the_new_puzzle() {
    let expected = run("clues --format json", DRAFT).object();
    assert!(expected["objective"]["value"].as_u64().unwrap() > 0);
    for format in ["grid", "compact", "json", "svg", "link"] {
        let written = run(&format!("clues --format {format}"), DRAFT);
        assert_eq!(written.err, "");
        let read = run("check --strict --format json", written.out).object();
        assert_eq!((&read["puzzle"], &read["rules"]), (&expected["puzzle"], &expected["rules"]));
    }
    let classic = run(&format!("clues --format line {SIX}"), "").out;
    assert_eq!(classic.len(), 37);
    let table = run(&format!("clues --format csv {SIX}"), "").out;
    assert_eq!(run("show --strict --format line", table).out, classic);
    run("clues --format line", DRAFT).says("cannot hold the puzzle's rules");
}

#[test]
fn steps_finishes_the_result_at_the_level_asked_for() {
    let levels = ["easy", "medium", "hard", "expert"];
    // The top two rows give more to choose from, and leave the search short.
    let input = format!("{}{}", &SOLVED[..18], &WIKIPEDIA[18..]);
    let mut counts = Vec::new();
    for (rank, level) in levels.iter().enumerate() {
        let found = run(&format!("clues --format json --difficulty {level} {input}"), "").object();
        let steps = run("steps --format json", found.to_string()).object();
        assert_eq!(steps["finished"], true);
        assert!(levels[..=rank].iter().any(|allowed| steps["difficulty"] == *allowed));
        counts.push(found["objective"]["value"].as_u64());
    }
    assert!(counts.is_sorted_by(|easier, harder| easier >= harder), "{counts:?}");
}

#[test]
fn a_bound_from_the_theorem_says_so() {
    let found = run(&format!("clues --format json {SEVENTEEN}"), "").object();
    assert_eq!(found["objective"], json!({"value": 17, "optimal": true, "bound": 17}));
    assert!(found["message"].as_str().unwrap().contains("McGuire"));
    let proved_here = run(&format!("clues --format json {WIKIPEDIA}"), "").object();
    assert_eq!(
        (&proved_here["objective"]["bound"], &proved_here["message"]),
        (&json!(20), &Value::Null)
    );
}

#[test]
fn at_the_time_limit_the_best_puzzle_is_not_called_optimal() {
    let grid = full_grid(&mut Rng::with_seed(1), 3, 4);
    let found = run("clues --format json --time-limit 1 --log", &grid).says("sets, bound").object();
    assert_eq!(found["objective"]["optimal"], false);
    let made = line_of(&found["puzzle"]);
    assert_eq!(found["objective"]["value"], clue_count(&made));
    assert_eq!(run("solve --format line", &made).out.trim(), grid);
    assert_eq!(verdicts(&[made]), ["unique"]);
}

#[test]
fn what_cannot_be_done_prints_no_puzzle() {
    for format in ["grid", "line", "link"] {
        let words = format!("clues --format {format} --symmetry rotate {INKALA}");
        assert_eq!(attempt(&words, "").exits(1).says("ask for less").out, "none\n");
    }
    attempt("clues 11..............", "").exits(1).says("no solution");
    attempt(&format!("clues --pattern {} {SIX}", "x".repeat(16)), "").exits(2).says("has 16 cells");
    attempt(&format!("clues --pattern heart.txt {SIX}"), "").exits(2).says("no such file");
}

#[test]
fn explain_adds_the_fewest_clues_and_names_spare_rules() {
    let fewest = run("clues --format json", DRAFT).object();
    let explained = run("explain --format json", DRAFT).object();
    assert_eq!(fewest["objective"]["value"], list(&explained["add"]).len());
    assert_eq!(explained["optimal"], true);

    let spare = "12343412.1.3.3.1\nthermo r3c1 r3c3\neven r1c2\n";
    let explained = run("explain --format json", spare).object();
    assert_eq!(explained["redundant_rules"], json!(["the even cell at r1c2"]));
    assert!(run("explain", spare).out.contains("One rule is redundant: the even cell at r1c2."));
}
