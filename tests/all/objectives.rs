//! Objectives, and constraints of one's own.

use fastrand::Rng;
use serde_json::json;

use crate::support::*;

const EMPTY: &str = "................";

/// A random expression on a 4×4, and a way to work out its value that is not the program's.
fn expression(rng: &mut Rng) -> (String, impl Fn(&str) -> i64 + use<>) {
    let constant = rng.i64(-5..=5);
    let terms = [(); 6].map(|()| (rng.i64(-4..=4), rng.usize(..16), rng.i64(-3..=4).max(0)));
    let text = terms.map(|(weight, cell, digit)| match (digit, cell / 4 + 1, cell % 4 + 1) {
        (0, row, column) => format!("{weight:+}*r{row}c{column}"),
        (_, row, column) => format!("{weight:+}x_{row}_{column}_{digit}"),
    });
    (format!("{constant}{}", text.concat()), move |grid: &str| {
        let amount = |(weight, cell, digit): (i64, usize, i64)| {
            let value = i64::from(grid.as_bytes()[cell] - b'0');
            weight * if digit == 0 { value } else { i64::from(value == digit) }
        };
        constant + terms.map(amount).iter().sum::<i64>()
    })
}

#[test]
fn every_backend_finds_the_optimum_of_brute_force() {
    let (rng, all) = (&mut Rng::with_seed(1), run("solve --all --format line", EMPTY).out);
    assert_eq!(all.lines().count(), 288);
    for (flag, sign) in [("maximize", 1), ("minimize", -1)].repeat(5) {
        let (text, value) = expression(rng);
        let best = all.lines().map(|grid| sign * value(grid)).max().unwrap() * sign;
        let mut expected = Vec::from_iter(all.lines().filter(|grid| value(grid) == best));
        expected.sort_unstable();
        for backend in BACKENDS.iter().chain(&["auto", "cbc --no-presolve"]) {
            let words = format!("solve --{flag}={text} --backend {backend}");
            let found = run(&format!("{words} --format json"), EMPTY).object();
            let objective = json!({"value": best, "optimal": true, "bound": best});
            assert_eq!(
                (&found["objective"], &found["unique"]),
                (&objective, &json!(expected.len() == 1)),
                "{words}"
            );
            let listed = run(&format!("{words} --all --format line"), EMPTY).out;
            let mut listed = Vec::from_iter(listed.lines().map(|line| &line[..16]));
            listed.sort_unstable();
            assert_eq!(listed, expected, "{words}");
        }
        let relaxed = run(&format!("relax --{flag}={text} --format json"), EMPTY).object();
        assert!(
            (relaxed["objective"]["bound"].as_f64().unwrap() - best as f64) * sign as f64 >= 0.0
        );
    }
}

#[test]
fn a_requirement_keeps_exactly_the_grids_that_meet_it() {
    let (rng, all) = (&mut Rng::with_seed(2), run("solve --all --format line", EMPTY).out);
    let relations = [("<=", -1..=0), ("<", -1..=-1), ("=", 0..=0), (">", 1..=1), (">=", 0..=1)];
    for (relation, signs) in relations {
        let ((left, of_left), (right, of_right)) = (expression(rng), expression(rng));
        let holds = |grid: &&str| signs.contains(&(of_left(grid) - of_right(grid)).signum());
        let count = all.lines().filter(holds).count();
        let stored =
            run(&format!("show --format json --require={left}{relation}{right}"), EMPTY).out;
        for backend in ["search", "sat"] {
            let counted = attempt(&format!("count --backend {backend}"), &stored);
            assert_eq!(counted.exits((count == 0).into()).lines(), [count.to_string()]);
        }
    }
}

#[test]
fn names_stand_for_their_cells() {
    for (text, value) in [
        ("row1", 45),
        ("column9-box5", 0),
        ("diagonal", 50),
        ("2*ANTIDIAGONAL", 76),
        ("r1c2*3--1", 10),
    ] {
        let solved = run(&format!("solve --format line --minimize={text}"), WIKIPEDIA);
        assert_eq!(solved.lines(), [format!("{SOLVED} {value}")]);
    }
}

#[test]
fn each_format_has_the_value() {
    let solve = |format| run(&format!("solve --maximize diagonal --format {format}"), EMPTY);
    assert!(
        solve("grid")
            .says("other grids are as good")
            .out
            .ends_with("# objective: the maximum is 14\n")
    );
    assert!(solve("svg").out.contains("the maximum is 14"));
    let table = solve("csv");
    assert!(table.lines()[0].ends_with(",message,objective,optimal,bound,id,given"));
    assert!(table.lines()[1].ends_with(",cbc,,14,true,14,,"));
    let impossible = attempt("solve --maximize r1c1 --require r1c1>4 --format json", EMPTY);
    assert_eq!(impossible.exits(1).object().get("objective"), Some(&json!(null)));
}

#[test]
fn a_mistake_is_shown_at_its_place() {
    for (flag, words) in [
        ("--maximize=r1c1+r1x2", "unknown; use r1c1"),
        ("--maximize=r1c1+r1x2", "  r1c1+r1x2\n       ^^^^"),
        ("--maximize=r1c1+r5c1", "1 to 4\n  r1c1+r5c1\n       ^^^^"),
        ("--maximize=x_1_1_5", "1 to 4"),
        ("--maximize=r1c1*r1c2", "not linear"),
        ("--maximize=0.5r1c1", "whole number"),
        ("--maximize=1000000r1c1", "below 1000000"),
        ("--maximize=r1c1+", "a name must come here"),
        ("--maximize=7", "names no cell"),
        ("--minimize=r1c1<3", "join terms"),
        ("--require=r1c1", "a relation must come here"),
        ("--require=box5=10", "in a requirement"),
    ] {
        attempt(&format!("solve {flag}"), EMPTY).exits(2).says(words);
    }
    attempt("export --format cnf --maximize r1c1", EMPTY).exits(2).says("objective");
}

#[test]
fn a_requirement_is_explained_and_generated_like_any_rule() {
    let explained = attempt("explain --require r1c1<r1c2", WIKIPEDIA).exits(1);
    assert!(explained.out.contains("the requirement between r1c1 and r1c2"));
    let made = run("generate --size 4 --seed 1 --require r1c1+r4c4=8 --format json", "").out;
    let solved = run("solve --format line", made).out;
    assert!(solved.starts_with('4') && solved.ends_with("4\n"));
}

#[test]
fn the_time_limit_leaves_the_best_grid_so_far() {
    let every_other_cell =
        (0..81).step_by(2).map(|cell| format!("r{}c{}", cell / 9 + 1, cell % 9 + 1));
    let sum = Vec::from_iter(every_other_cell).join("+");
    let words = format!("solve --backend search --maximize {sum} --time-limit 1 --format json");
    let found = run(&words, ".".repeat(81)).says("only the best grid found so far").object();
    let objective = &found["objective"];
    assert!(
        objective["value"].is_i64() && objective["bound"].is_null() && found["unique"].is_null()
    );
    assert_eq!(objective["optimal"], false);
}

/// A sum of cells of a 4×4 in which large weights all but cancel, and small ones break the ties.
/// That is where a solver's tolerance can pass one value off as the next.
fn heavy_sum(rng: &mut Rng, large: i64) -> (String, impl Fn(&str) -> i64 + use<>) {
    let mut cells = Vec::from_iter(0..16);
    rng.shuffle(&mut cells);
    let pairs = rng.usize(1..=6);
    let mut weights = [large, -large].repeat(pairs);
    weights.extend([rng.i64(1..=3), rng.i64(1..=3), rng.i64(-3..=-1)]);
    let terms = Vec::from_iter(weights.into_iter().zip(cells));
    let written =
        |&(weight, cell): &(i64, usize)| format!("{weight:+}r{}c{}", cell / 4 + 1, cell % 4 + 1);
    (terms.iter().map(written).collect(), move |grid: &str| {
        let value = |cell: usize| i64::from(grid.as_bytes()[cell] - b'0');
        terms.iter().map(|&(weight, cell)| weight * value(cell)).sum()
    })
}

#[test]
fn no_verdict_is_false_at_any_weight() {
    let (rng, all) = (&mut Rng::with_seed(3), run("solve --all --format line", EMPTY).out);
    let grids = Vec::from_iter(all.lines());
    for large in [1_000, 100_000, 500_000, 999_999].repeat(6) {
        let (text, value) = heavy_sum(rng, large);
        // The requirement just rules a grid out, or just lets it in.
        let bound =
            (value(grids[rng.usize(..grids.len())]) + rng.i64(-1..=0)).clamp(-999_999, 999_999);
        let values =
            Vec::from_iter(grids.iter().map(|grid| value(grid)).filter(|&each| each <= bound));
        let best = values.iter().copied().max();
        let is_unique = values.iter().filter(|&&each| Some(each) == best).count() == 1;
        let question = format!("--maximize={text} --require={text}<={bound} --format json");
        for backend in
            BACKENDS.iter().chain(&["auto", "cbc --no-presolve", "cbc --formulation templates"])
        {
            let words = format!("solve {question} --backend {backend}");
            let found = attempt(&words, EMPTY).exits(best.is_none().into()).object();
            let expected = best.map(|best| json!({"value": best, "optimal": true, "bound": best}));
            assert_eq!(found["objective"], json!(expected), "{words}");
            assert_eq!(found["unique"] == true, is_unique, "{words}");
        }
        let relaxed = attempt(&format!("relax {question}"), EMPTY).object();
        assert!(relaxed["status"] != "none" || best.is_none(), "{question}");
        if relaxed["objective"]["optimal"] == true {
            assert_eq!(relaxed["objective"]["value"], json!(best), "{question}");
        }
    }
}

#[test]
fn a_point_that_falls_short_of_its_bound_is_not_called_optimal() {
    let sum = "999999r4c2-999999r2c1+3r1c4+r2c2";
    let relaxed = run(&format!("relax --maximize={sum} --require={sum}<=13"), EMPTY).out;
    assert!(!relaxed.contains("the maximum is 12"), "{relaxed}");
    assert!(relaxed.ends_with("13\n"), "{relaxed}");
}

#[test]
fn an_exact_engine_confirms_what_cbc_cannot_be_trusted_with() {
    let sum = "999999r1c1-999998r1c2+999997r2c1-999996r5c5+r9c9";
    let solved = run(&format!("solve --log --format json --maximize={sum}"), ".".repeat(81));
    let solved = solved.says("too large for a safe tolerance").object();
    assert_eq!(solved["objective"]["optimal"], true);
    assert_ne!(solved["decided_by"], "cbc");
}
