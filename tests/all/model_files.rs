//! `export`, `decode` and `relax`.

use std::process::Command;

use sudoku_lp::{Backend, GaveUp, ModelFormat, Objective, Puzzle, Solver};

use crate::support::*;

/// A solver's answer for Wikipedia's puzzle, with one line for each variable that is 1.
fn answer(head: &str, line: impl Fn(usize, &str) -> String) -> String {
    let names = SOLVED
        .char_indices()
        .map(|(place, value)| (place, format!("x_{}_{}_{value}", place / 9 + 1, place % 9 + 1)));
    format!("{head}\n{}", String::from_iter(names.map(|(place, name)| line(place, &name) + "\n")))
}

#[test]
fn the_export_is_the_textbook_model() {
    let lp = run("export", WIKIPEDIA).out;
    let (rows, binaries) = lp.split_once("Binary").unwrap();
    assert_eq!((rows.matches(" = 1\n").count(), binaries.matches("x_").count()), (324 + 30, 729));
    assert!(
        rows.contains(" clue_1_1: x_1_1_5 = 1\n")
            && rows.contains(" row_3_has_7: x_3_1_7 + x_3_2_7 + ")
    );
    let mps = run("export --format mps", WIKIPEDIA).out;
    assert_eq!((mps.matches("\n E ").count(), mps.matches(" BV ").count()), (354, 729));
    assert!(
        run("export --presolved", INKALA).out.split_once("Binary").unwrap().1.matches("x_").count()
            < 300
    );
    attempt("export puzzles", "").exits(2).says("takes one");
}

#[test]
fn decode_reads_each_solvers_layout() {
    for text in [
        answer("Optimal - objective value 0.00000000", |place, name| {
            format!("  {place} {name}   1   0")
        }),
        answer("Status:     INTEGER OPTIMAL", |place, name| {
            format!("  {place} {name}  *  1  0  1")
        }),
        answer("Model status\nOptimal\n# Columns 81", |_, name| format!("{name} 1"))
            + "# Dual solution values\nx_1_1_5 0.25\n",
        answer("Columns\n Index Status Lower Upper Primal Dual Type Name", |place, name| {
            format!(" {place}  0  1  1  0  Integer {name}")
        }),
        answer("solution status: optimal solution found", |_, name| {
            format!("{name}   1 \t(obj:0)")
        }),
        answer("Actual values of the variables:", |_, name| format!("{name}  1"))
            + "Objective function limits:\nx_1_1_5 0 0 0\n",
        answer(
            "SCIP Status : problem is solved [optimal solution found]\n  infeasible LP : 0.00 0",
            |_, name| format!("{name} 1 (obj:0)"),
        ),
        answer(
            "<header solutionStatusString=\"integer optimal solution\"/>\n<variables>",
            |place, name| format!("<variable name=\"{name}\" index=\"{place}\" value=\"1\"/>"),
        ),
        answer("# Objective value = 0\nx_1_1_1 -0", |_, name| format!("{name} 9.99999999e-01")),
    ] {
        assert_eq!(
            run(&format!("decode - --format line --puzzle {WIKIPEDIA}"), &text).lines(),
            [SOLVED]
        );
        assert_eq!(run("decode - --format line", &text).lines(), [SOLVED]);
    }
}

#[test]
fn decode_names_what_is_wrong_with_an_answer() {
    let good = answer("", |_, name| format!("{name} 1"));
    attempt("decode -", "Infeasible - objective value 0\n 0 x_1_1_1 1 0")
        .exits(1)
        .says("infeasible");
    attempt("decode -", "Status:     INTEGER EMPTY").exits(1).says("infeasible");
    attempt("decode -", "Columns\n 0 0 1 Integer x_1_1_1\nModel status: Infeasible").exits(1);
    let unfinished =
        "Model status\nTime limit reached\n# Primal solution values\nInfeasible\nx_1_1_1 0";
    attempt("decode -", unfinished).exits(2).says("partial");
    attempt("decode -", good.replacen(" 1\n", " 0.5\n", 1))
        .exits(2)
        .says("fractional: x_1_1_5 is 0.5");
    attempt("decode -", good.replacen(" 1\n", " 0\n", 1))
        .exits(2)
        .says("partial: it fills 80 of 81");
    attempt("decode -", good.replace("x_1_1_5", "x_1_1_3"))
        .exits(2)
        .says("r1c1 and r1c2 both hold 3");
    attempt("decode -", format!("{good}x_1_1_3 1")).exits(2).says("holds both");
    attempt(&format!("decode - --puzzle {INKALA}"), &good).exits(2).says("its clue is 8");
    attempt("decode - --rule diagonal", &good).exits(2).says("diagonal");
    attempt("decode -", WIKIPEDIA).exits(2).says("no variable");
}

#[test]
fn decode_says_which_of_glpsols_files_it_reads() {
    for solution in ["s mip 68 64 o 0\ni 1 1\nj 64 1", "s bas 68 64 f f 0\ni 1 b 1 0"] {
        let raw = format!("c Problem:\nc Rows:       68\nc\n{solution}\ne o f\n");
        attempt("decode -", raw).exits(2).says("run glpsol with `-o`");
    }
}

#[test]
fn relax_claims_no_more_than_its_point_shows() {
    for backend in BACKENDS {
        let relax =
            |puzzle: &str| attempt(&format!("relax --format json --backend {backend}"), puzzle);
        assert_eq!(relax(WIKIPEDIA).exits(0).object()["status"], "integral");
        assert_eq!(relax(&with(WIKIPEDIA, [(2, '1')])).exits(1).object()["status"], "none");
        let split = relax(INKALA).exits(0).object();
        assert_eq!(
            (&split["status"], &split["weights"][0][0][7]),
            (&"fractional".into(), &1.0.into())
        );
        let total = |cell| list(cell).iter().map(|weight| weight.as_f64().unwrap()).sum::<f64>();
        assert!(
            list(&split["weights"])
                .iter()
                .flat_map(list)
                .all(|cell| (total(cell) - 1.0).abs() < 1e-4)
        );
    }
    assert!(run("relax --format svg", INKALA).out.contains("#e8420c"));
}

#[test]
#[ignore = "needs glpsol and cbc"]
fn outside_solvers_solve_the_exports() {
    let folder = tempfile::tempdir().unwrap();
    let impossible = with(WIKIPEDIA, [(2, '1')]);
    for puzzle in [
        "puzzles/wikipedia.txt",
        "puzzles/inkala-2012.txt",
        "puzzles/killer.json",
        "puzzles/jigsaw.json",
        &impossible,
    ] {
        let expected = attempt(&format!("solve --format line {puzzle}"), "");
        for (format, flag) in
            [("lp", ""), ("mps", ""), ("lp", "--presolved"), ("mps", "--presolved")]
        {
            let model = format!("model.{format}");
            std::fs::write(
                folder.path().join(&model),
                run(&format!("export --format {format} {flag} {puzzle}"), "").out,
            )
            .unwrap();
            let glpk_flag = if format == "lp" { "--lp" } else { "--freemps" };
            for (solver, words) in [
                ("glpsol", [glpk_flag, &model, "-o", "answer"]),
                ("cbc", [&model, "solve", "solution", "answer"]),
            ] {
                assert!(
                    Command::new(solver)
                        .args(words)
                        .current_dir(&folder)
                        .output()
                        .unwrap()
                        .status
                        .success()
                );
                let answer = folder.path().join("answer");
                let decoded = attempt(
                    &format!("decode - --format line --puzzle {puzzle}"),
                    std::fs::read(&answer).unwrap(),
                );
                assert_eq!(
                    (decoded.code, decoded.out),
                    (expected.code, expected.out.clone()),
                    "{solver} {format} {flag} {}",
                    decoded.err
                );
                std::fs::remove_file(answer).unwrap();
            }
        }
    }
}

/// A 25×25 with one sum of every cell, whose weights give it millions of partial sums.
fn huge_sum() -> String {
    let cells =
        Vec::from_iter((0..625).map(|cell| format!("R{}C{}", cell / 25 + 1, cell % 25 + 1)));
    let weights = Vec::from_iter((0..625).map(|cell| (cell * 37 % 101 - 50) * 97 + 1));
    let rules = serde_json::json!({"sum": [{"cells": cells, "weights": weights, "value": 1}]});
    serde_json::json!({"puzzle": vec![[0; 25]; 25], "box": [5, 5], "rules": rules}).to_string()
}

#[test]
fn an_export_obeys_the_time_limit_and_the_limit_on_size() {
    let late = attempt("export --format cnf --time-limit 0.001", huge_sum());
    assert_eq!(late.exits(3).says("the time limit ran out").out, "");
    let large = attempt("export --format cnf", huge_sum());
    assert_eq!(large.exits(3).says("past the limit of 30 million literals").out, "");
}

#[test]
fn an_export_that_fails_is_an_error_and_not_a_file() {
    let puzzle: Puzzle = WIKIPEDIA.parse().unwrap();
    let objective = Objective::maximize("r1c3").unwrap();
    let mut solver = Solver::new(Backend::Cbc).objective(Some(objective));
    assert!(solver.try_export(&puzzle, ModelFormat::Lp).unwrap().contains("x_1_3_4"));
    assert!(matches!(solver.try_export(&puzzle, ModelFormat::Cnf), Err(GaveUp::Refused(_))));
}

#[test]
fn a_model_past_the_limit_on_size_is_not_built() {
    let line = Vec::from_iter((0..625).map(|cell| format!("R{}C{}", cell / 25 + 1, cell % 25 + 1)));
    let lines = Vec::from_iter((0..40).map(|start| &line[start..]));
    let rules = serde_json::json!({"betweenline": [{"lines": lines}]});
    let puzzle = serde_json::json!({"puzzle": vec![[0; 25]; 25], "box": [5, 5], "rules": rules});
    attempt("solve", puzzle.to_string()).exits(3).says("past the limit of 20 million terms");
}

#[test]
fn a_sat_solvers_answer_is_decoded() {
    let solution = run("solve --format line", INKALA).out;
    for flags in ["", "--presolved"] {
        let cnf = run(&format!("export --format cnf {flags}"), INKALA).out;
        let literals = String::from_iter(cnf.lines().filter_map(|line| {
            let (number, name) = line.strip_prefix("c ")?.split_once(" x_")?;
            let [row, _, column, _, digit] = *name.as_bytes() else { return None };
            let cell = usize::from(row - b'1') * 9 + usize::from(column - b'1');
            Some(format!("{}{number} ", if solution.as_bytes()[cell] == digit { "" } else { "-" }))
        }));
        let words = format!("decode - --format line --puzzle {INKALA}");
        for answer in
            [format!("c by hand\ns SATISFIABLE\nv {literals}\nv 0"), format!("SAT\n{literals}0")]
        {
            assert_eq!(run(&words, &answer).out, solution);
            attempt(&format!("decode - --puzzle {WIKIPEDIA}"), &answer).exits(2);
        }
    }
    attempt("decode -", "s UNSATISFIABLE").exits(1).says("infeasible");
}

#[test]
#[ignore = "needs glpsol and cbc"]
fn outside_solvers_reach_the_same_optimum() {
    let (folder, puzzle) =
        (tempfile::tempdir().unwrap(), with(WIKIPEDIA, (0..27).map(|cell| (cell, '.'))));
    for (goal, sign_in_mps) in [("maximize", -1.0), ("minimize", 1.0)] {
        let objective = format!("--{goal}=3+diagonal-2*r1c5+10x_2_2_7");
        let solved = run(&format!("solve --format json {objective}"), &puzzle).object();
        let best = solved["objective"]["value"].as_f64().unwrap();
        for flags in
            ["", "--presolved", "--formulation templates", "--formulation templates --presolved"]
        {
            for (file, glpk_flag, sign) in
                [("m.lp", "--lp", 1.0), ("m.mps", "--freemps", sign_in_mps)]
            {
                run(
                    &format!(
                        "export {objective} {flags} -o {}",
                        folder.path().join(file).display()
                    ),
                    &puzzle,
                );
                for (solver, arguments, before) in [
                    ("glpsol", [glpk_flag, file, "-o", "answer"], "objective = "),
                    ("cbc", [file, "solve", "solution", "answer"], "objective value "),
                ] {
                    let mut command = std::process::Command::new(solver);
                    assert!(
                        command
                            .args(arguments)
                            .current_dir(&folder)
                            .output()
                            .unwrap()
                            .status
                            .success()
                    );
                    let answer = std::fs::read_to_string(folder.path().join("answer")).unwrap();
                    let value = answer.split_once(before).unwrap().1.split_whitespace().next();
                    assert_eq!(value.unwrap().parse(), Ok(sign * best), "{solver} {file} {flags}");
                    run(&format!("decode - --puzzle {puzzle}"), answer);
                }
            }
        }
    }
}

#[test]
fn the_model_as_json_holds_the_solution_and_no_other_grid() {
    let text = run("export --format json --minimize r1c3", WIKIPEDIA).out;
    let model: serde_json::Value = serde_json::from_str(&text).unwrap();
    let is_met = |grid: &str| {
        let ones = grid
            .chars()
            .enumerate()
            .map(|(cell, value)| format!("x_{}_{}_{value}", cell / 9 + 1, cell % 9 + 1));
        let ones = Vec::from_iter(ones);
        list(&model["constraints"]).iter().all(|row| {
            let sum: i64 = ones.iter().filter_map(|name| row["terms"][name].as_i64()).sum();
            row["relation"] == "=" && row["bound"] == sum
        })
    };
    assert!(is_met(SOLVED) && !is_met(&with(SOLVED, [(2, '1')])));
    assert_eq!((list(&model["variables"]).len(), list(&model["constraints"]).len()), (729, 354));
    assert_eq!(model["variables"][10]["column"], 2);
    assert_eq!(model["objective"]["sense"], "minimize");
    assert_eq!(model["objective"]["terms"]["x_1_3_4"], 4);
}
