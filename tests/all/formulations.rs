//! The cells and the templates, and what the log and the statistics say of them.

use fastrand::Rng;

use crate::support::*;

fn milp_solvers() -> impl Iterator<Item = &'static &'static str> {
    BACKENDS.iter().filter(|backend| ["cbc", "highs"].contains(backend))
}

/// Puzzles with one solution and with many, and some with a clue changed, which mostly have none.
fn puzzles(rng: &mut Rng, height: usize, width: usize) -> String {
    let mut lines = Vec::new();
    for holes in [0.3, 0.45, 0.55, 0.6, 0.65, 0.7] {
        let puzzle = random_puzzle(rng, height, width, holes);
        let wrong = (rng.usize(..puzzle.len()), char::from(SYMBOLS[rng.usize(1..=height * width)]));
        lines.extend([with(&puzzle, [wrong]), puzzle]);
    }
    lines.join("\n")
}

#[test]
fn both_give_the_same_verdicts_and_counts_at_every_size() {
    let (rng, mut seen) = (&mut Rng::with_seed(1), String::new());
    for (height, width) in [(2, 2), (1, 5), (2, 3), (1, 7), (2, 4), (3, 3)] {
        let (input, common) = (puzzles(rng, height, width), format!("--box {height}x{width}"));
        let counts = attempt(&format!("count {common} --limit 4 --format line"), &input).out;
        let verdicts = attempt(&format!("check {common} --backend search --format line"), &input);
        seen += &verdicts.out;
        for backend in milp_solvers() {
            for flags in ["cells", "templates", "templates --no-presolve"] {
                let flags = format!("{common} --backend {backend} --formulation {flags}");
                let checked = attempt(&format!("check {flags} --format line"), &input);
                assert_eq!(checked.exits(verdicts.code).out, verdicts.out, "{flags}");
                let all = attempt(&format!("solve --all --limit 4 {flags} --format json"), &input);
                let mut listed = vec![0; input.lines().count()];
                for each in all.objects().iter().filter(|each| each["status"] == "solved") {
                    listed[each["index"].as_u64().unwrap() as usize - 1] += 1;
                }
                let expected = counts.lines().map(|count| count.trim_end_matches('+').parse());
                assert_eq!(Ok(listed), expected.collect(), "{flags}");
            }
        }
    }
    assert!(["none", "unique", "multiple"].iter().all(|verdict| seen.contains(verdict)));
}

#[test]
fn templates_are_the_default_only_after_presolve() {
    run("solve --stats", INKALA).says("as templates").says("decided by cbc");
    run("solve --stats --first --no-presolve", INKALA).says("as cells 729 variables, 345 rows");
    run("solve --stats --formulation cells", INKALA).says("as cells");
    run("relax --stats", INKALA).says("as cells 729");
    let killer = include_str!("../../puzzles/killer.json");
    assert_eq!(run("solve --formulation templates", killer).out, run("solve", killer).out);
}

#[test]
fn too_many_templates_are_a_warning_or_an_error() {
    let empty = ".".repeat(81);
    let solved = run("solve --first --stats --formulation templates", &empty);
    solved.says("warning: its templates are past the limit").says("as cells");
    for command in ["relax", "export"] {
        attempt(&format!("{command} --formulation templates"), &empty)
            .exits(2)
            .says("past the limit");
    }
    attempt("export --formulation templates --format cnf", INKALA).exits(2).says("lp or mps");
}

#[test]
fn the_log_labels_each_solve_and_agrees_with_the_statistics() {
    for backend in BACKENDS {
        let log = run(&format!("solve --log --stats --backend {backend}"), INKALA)
            .says(&format!("solve 1: {backend} found one"))
            .says(&format!("solve 2: {backend} proved that there is none"))
            .err;
        let after = |start: &str, end: &str| Some(log.split_once(start)?.1.split_once(end)?.0);
        assert_eq!(after("presolve: ", " left").unwrap(), after("after presolve ", ";").unwrap());
        assert_eq!(after("formulation: templates, with ", "\n"), after("as templates ", ";"));
    }
}

#[test]
fn progress_is_a_branch_of_the_relaxation() {
    let relax = |digit| {
        let words = format!("relax --format json --progress {}", with(INKALA, [(1, digit)]));
        attempt(&words, INKALA)
    };
    assert_eq!(relax('1').exits(0).object()["weights"][0][1][0], 1.0);
    assert_eq!(relax('8').exits(1).object()["status"], "none");
}

#[test]
fn the_log_opens_with_the_plan() {
    let log = run("solve --log", INKALA).err;
    assert!(log.starts_with("plan: propagation and probing; then cbc"), "{log}");
    run("count --log", INKALA).says("plan: propagation; then search");
}

/// A grid adds up to 405, which an LP sees at once. These two sums, which wind through
/// the houses and come to 406, leave search to find it out cell by cell.
#[test]
fn the_relaxation_decides_sums_that_search_cannot() {
    let half = |parity: usize| {
        let cells = (0..81).filter(|cell| cell % 2 == parity);
        Vec::from_iter(cells.map(|cell| format!("r{}c{}", cell / 9 + 1, cell % 9 + 1))).join("+")
    };
    let words = format!("check --stats --require {}=205 --require {}=201", half(0), half(1));
    attempt(&words, ".".repeat(81)).exits(1).says("decided by cbc; solver calls: 1;");
}
