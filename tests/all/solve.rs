//! `solve`, `check` and `count`.

use std::{thread, time::Duration};

use fastrand::Rng;
use sudoku_lp::{Backend, Cancel, Decider, GaveUp, Outcome, Puzzle, Solver};

use crate::support::*;

#[test]
fn the_example_puzzles_have_their_known_answers() {
    let known = [
        ("wikipedia.txt", SOLVED),
        (
            "easy.txt",
            "785439126612875349493621578857943261261758934934162785578394612126587493349216857",
        ),
        (
            "17-clues.txt",
            "237841569186795243594326718315674892469582137728139456642918375853467921971253684",
        ),
        (
            "inkala-2012.txt",
            "812753649943682175675491283154237896369845721287169534521974368438526917796318452",
        ),
        ("4x4.txt", "2314412314323241"),
        ("6x6.txt", "361425542631425316136254653142214563"),
        ("jigsaw.json", "631254563412142563256341314625425136"),
        ("killer.json", "154263326415561342432156215634643521"),
        ("thermo.json", "154263326415561342432156215634643521"),
    ];
    for (file, solution) in known {
        for backend in BACKENDS {
            let answer = run(
                &format!("solve --no-presolve --backend {backend} --format json puzzles/{file}"),
                "",
            )
            .object();
            assert_eq!(
                (line_of(&answer["solution"]), &answer["unique"]),
                (solution.into(), &true.into()),
                "{file}"
            );
            assert_eq!(answer["decided_by"], *backend);
        }
    }
    assert!(
        run("solve --format line puzzles/16x16.txt", "")
            .out
            .starts_with("6D93FCE4B7AG15821F57G3B8C6429ADE")
    );
    run("check puzzles", "").says("12 puzzles: 12 unique");
}

#[test]
fn stats_say_what_decided() {
    run("solve --stats", WIKIPEDIA)
        .says("729 variables, 354 rows; after presolve 0 variables, 0 rows; decided by presolve");
    run("solve --stats --no-presolve", WIKIPEDIA)
        .says("no presolve; decided by cbc; solver calls: 2");
    run("solve --stats --no-presolve --first", WIKIPEDIA).says("solver calls: 1");
    if cfg!(unix) {
        run("solve --stats", INKALA)
            .says("decided by cbc; solver calls: 2; nodes: ")
            .says("; iterations: ");
    }
}

#[test]
fn the_log_goes_to_standard_error_and_changes_no_answer() {
    let quiet = run("solve", INKALA).out;
    for (backend, words) in [("cbc", "presolve: 247 variables"), ("sat", " clauses\n")] {
        assert_eq!(run(&format!("solve --log --backend {backend}"), INKALA).says(words).out, quiet);
    }
    if cfg!(unix) {
        run("solve --log", INKALA).says("Search completed");
    }
}

#[test]
fn the_empty_grid_is_solved_with_a_note() {
    run("solve", ".".repeat(81)).says("other solutions");
    assert_eq!(run("solve --first", ".".repeat(81)).err, "");
}

#[test]
fn clashing_clues_are_named() {
    for flags in ["", "--no-presolve", "--backend search"] {
        attempt(&format!("solve {flags} 11{}", "0".repeat(79)), "")
            .exits(1)
            .says("r1c1 and r1c2 both hold 1 in row 1");
    }
    let reported =
        ".99..5.1.85.4....2432......1...69.83.9.....6.62.71...9......1945....4.37.4.3..6..";
    assert_eq!(attempt("solve", reported).exits(1).says("both hold 9").out, "");
}

#[test]
fn a_punched_grid_is_solved_consistently_with_its_clues() {
    let rng = &mut Rng::with_seed(1);
    let shapes = [(2, 2), (2, 3), (2, 4), (3, 3), (3, 3), (3, 3), (3, 4), (4, 4), (5, 5)];
    let puzzles = Vec::from_iter(shapes.iter().cycle().take(27).map(|&(height, width)| {
        random_puzzle(rng, height, width, if height < 4 { 0.6 } else { 0.35 })
    }));
    let solved = run("solve --first --format line", puzzles.join("\n"));
    assert_eq!(solved.lines().len(), puzzles.len());
    assert!(
        puzzles.iter().zip(solved.lines()).all(|(puzzle, solution)| keeps_clues(puzzle, solution))
    );
}

#[test]
fn the_checker_rejects_any_one_changed_cell() {
    let rng = &mut Rng::with_seed(2);
    for (height, width) in [(2, 2), (2, 3), (3, 3)] {
        let (grid, size) = (full_grid(rng, height, width), height * width);
        let blank: Puzzle = ".".repeat(size * size).parse().unwrap();
        for (place, symbol) in (0..size * size)
            .flat_map(|place| SYMBOLS[..=size].iter().map(move |&symbol| (place, symbol.into())))
        {
            let changed = with(&grid, [(place, symbol)]);
            assert_eq!(
                blank.verify(changed.parse::<Puzzle>().unwrap().clues()).is_ok(),
                changed == grid,
                "{changed}"
            );
        }
    }
}

#[test]
fn the_checker_knows_boxes_and_clues() {
    let verify = |puzzle: &str, grid: &str| {
        puzzle
            .parse::<Puzzle>()
            .unwrap()
            .verify(grid.parse::<Puzzle>().unwrap().clues())
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        verify("................", "1234234134124123"),
        "r1c2 and r2c1 both hold 2 in box 1"
    );
    assert_eq!(verify("2...............", "1234341221434321"), "r1c1 holds 1 but its clue is 2");
}

#[test]
fn every_backend_gives_the_same_verdict_with_presolve_and_without() {
    let rng = &mut Rng::with_seed(3);
    let mut puzzles = Vec::new();
    for unique in run("generate --count 12 --seed 3 --format line", "").lines() {
        let holes = Vec::from_iter(unique.match_indices('.').map(|(place, _)| place));
        let mistyped = with(unique, [(rng.choice(holes).unwrap(), rng.char('1'..='9'))]);
        puzzles.extend([unique.to_owned(), punch(rng, unique, 0.15), mistyped]);
    }
    let expected = verdicts(&puzzles);
    assert!(
        ["none", "unique", "multiple"]
            .iter()
            .all(|verdict| expected.contains(&verdict.to_string()))
    );
    for (backend, flag) in
        BACKENDS.iter().flat_map(|backend| ["", "--no-presolve"].map(|flag| (backend, flag)))
    {
        assert_eq!(
            attempt(&format!("check --format line --backend {backend} {flag}"), puzzles.join("\n"))
                .exits(1)
                .lines(),
            expected
        );
    }
}

#[test]
fn presolve_keeps_every_solution() {
    let rng = &mut Rng::with_seed(4);
    let count = |flags: &str, puzzle: &str| run(&format!("count --limit 40 {flags}"), puzzle).out;
    for unique in run("generate --count 12 --seed 4 --difficulty expert --format line", "").lines()
    {
        let clues =
            Vec::from_iter(unique.match_indices(|symbol| symbol != '.').map(|(place, _)| place));
        let loosened = with(unique, [(rng.choice(clues).unwrap(), '.')]);
        assert_eq!(
            count("--backend cbc", &loosened),
            count("--no-presolve", &loosened),
            "{loosened}"
        );
    }
}

#[test]
fn all_prints_each_solution_once() {
    for backend in BACKENDS {
        let found =
            run(&format!("solve --all --format line --backend {backend} 12.............."), "");
        let distinct = std::collections::BTreeSet::from_iter(found.lines());
        assert_eq!((found.lines().len(), distinct.len()), (24, 24));
    }
    assert_eq!(run("solve --all --limit 3 --format line", ".".repeat(81)).lines().len(), 3);
    assert_eq!(attempt("solve --all --format line 11..............", "").exits(1).out, "none\n");
}

#[test]
fn count_marks_a_count_that_stopped_at_the_limit() {
    assert_eq!(run("count ................", "").out, "288\n");
    assert_eq!(run("count --limit 100 ................", "").out, "100+\n");
    assert_eq!(attempt("count 11..............", "").exits(1).out, "0\n");
    let answer = run("count --limit 5 --format json ................", "").object();
    assert_eq!((&answer["count"], &answer["complete"]), (&5.into(), &false.into()));
}

#[test]
fn check_marks_the_cells_that_differ() {
    let checked = attempt("check 12343412.1.3.3.1", "").exits(1);
    assert!(checked.out.starts_with("multiple\n"));
    assert_eq!(checked.out.matches('[').count(), 8);
    assert_eq!(run("check", WIKIPEDIA).out, "unique\n");
}

#[test]
fn a_time_limit_is_never_no_solution() {
    for backend in BACKENDS {
        let counted = attempt(
            &format!(
                "count --limit 99999999999 --no-presolve --time-limit 0.3 --backend {backend}"
            ),
            ".".repeat(625),
        );
        assert_eq!(counted.exits(3).says("the time limit ran out").out, "gave-up\n");
    }
    for limit in ["-1", "0", "NaN", "soon"] {
        attempt(&format!("solve --time-limit {limit}"), WIKIPEDIA).exits(2).says("seconds above 0");
    }
    run("solve --time-limit 1e300 --no-presolve", WIKIPEDIA);
}

#[test]
fn a_solver_that_crashes_is_giving_up() {
    let mut solver = Solver::new(Backend::Cbc).presolve(false).worker("false".into());
    assert!(matches!(solver.solve(&WIKIPEDIA.parse().unwrap()), Outcome::GaveUp(_)));
}

#[cfg(unix)]
#[test]
fn a_reply_that_does_not_parse_is_giving_up() {
    use std::os::unix::fs::PermissionsExt;

    let folder = tempfile::tempdir().unwrap();
    let (text, script) = (folder.path().join("text"), folder.path().join("worker"));
    std::fs::write(&text, "#!/bin/sh\nread job\necho 'sudoku-lp reply {' >&2\nread never\n")
        .unwrap();
    std::fs::set_permissions(&text, PermissionsExt::from_mode(0o755)).unwrap();
    // A file that this process wrote may still be open in another test's child, and so not run.
    assert!(std::process::Command::new("cp").args([&text, &script]).status().unwrap().success());
    let outcome =
        Solver::new(Backend::Cbc).presolve(false).worker(script).solve(&WIKIPEDIA.parse().unwrap());
    assert!(
        matches!(outcome, Outcome::GaveUp(GaveUp::SolverFailed(cause)) if cause.contains("garbled"))
    );
}

#[test]
fn cbc_out_of_time_in_this_process_is_never_no_solution() {
    let killer: Puzzle = include_str!("../../puzzles/killer.json").parse().unwrap();
    for step in 1..=30 {
        let limit = Some(Duration::from_micros(500 * step));
        let outcome =
            Solver::new(Backend::Cbc).presolve(false).time_limit(limit).solve_first(&killer);
        assert!(
            matches!(outcome, Outcome::Solved(..) | Outcome::GaveUp(GaveUp::TimeLimit)),
            "{outcome:?}"
        );
    }
}

#[test]
fn cancelling_stops_every_backend() {
    let endless: Puzzle = ".".repeat(625).parse().unwrap();
    let backends = [Backend::Auto, Backend::Cbc, Backend::Highs, Backend::Search, Backend::Sat];
    for backend in backends.into_iter().filter(|backend| backend.is_available()) {
        let cancel = Cancel::default();
        let mut solver = Solver::new(backend)
            .worker(env!("CARGO_BIN_EXE_sudoku-lp").into())
            .cancel_with(cancel.clone());
        thread::spawn(move || {
            thread::sleep(Duration::from_millis(400));
            cancel.cancel();
        });
        assert_eq!(solver.count(&endless, u64::MAX).gave_up, Some(GaveUp::Cancelled));
    }
}

#[test]
fn the_default_picks_an_engine_by_the_model() {
    let decider = |flags: &str, puzzle: &str| {
        run(&format!("solve --format json {flags}"), puzzle).object()["decided_by"].clone()
    };
    assert_eq!(decider("", INKALA), "cbc");
    assert_eq!(decider("", &".".repeat(81)), "cbc");
    assert_eq!(decider("", &".".repeat(256)), "search");
    assert_eq!(decider("--rule diagonal", &".".repeat(81)), "search");
    assert_eq!(decider("--no-presolve puzzles/killer.json", ""), "cbc");
    let mut solver = Solver::default();
    assert_eq!(solver.count(&INKALA.parse().unwrap(), 2).found, 1);
    assert_eq!(solver.stats().decided_by(), Some(Decider::Search));
}

#[test]
fn a_tall_box_is_suggested_when_the_wide_one_fails() {
    let tall = full_grid(&mut Rng::with_seed(5), 3, 2);
    attempt("solve", &tall).exits(1).says("try --box 3x2");
    run("solve --box 3x2", &tall);
    attempt("solve --box 3x3", &tall).exits(2).says("--box");
}

#[cfg(not(feature = "highs"))]
#[test]
fn a_build_without_highs_says_how_to_get_it() {
    attempt("solve --backend highs", WIKIPEDIA).exits(2).says("--features highs");
}
