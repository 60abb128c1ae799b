//! For each rule, the model's solutions are exactly the grids that the checker accepts.

use std::{collections::BTreeSet, ops::ControlFlow};

use crate::puzzle::{Form, Kind};
use crate::{Answer, Backend, Format, Grid, Printer, Puzzle, Question, Solver, Stats};
use fastrand::Rng;
use serde_json::{Value, json};

/// A path of different cells, each a king's move from the last.
fn path(rng: &mut Rng, size: i32, length: usize) -> Vec<String> {
    let mut cells = vec![(rng.i32(1..=size), rng.i32(1..=size))];
    for _ in 0..100 {
        let (row, column) = cells[cells.len() - 1];
        let next =
            ((row + rng.i32(-1..=1)).clamp(1, size), (column + rng.i32(-1..=1)).clamp(1, size));
        cells.extend(Some(next).filter(|next| cells.len() < length && !cells.contains(next)));
    }
    cells.iter().map(|(row, column)| format!("R{row}C{column}")).collect()
}

/// The match has no catch-all, so a new kind does not build until it has instances.
fn instance(rng: &mut Rng, kind: Kind, size: i32) -> Value {
    use Kind::*;

    let key = if kind.form() == Form::Negative { "negative" } else { kind.key() };
    let length = rng.usize(2..=5);
    let (line, value, place) = (path(rng, size, length), rng.i32(0..=3 * size), rng.i32(1..size));
    let pair = [format!("R{place}C1"), format!("R{place}C2")];
    let sides = [
        format!("R0C{place}"),
        format!("R{place}C0"),
        format!("R{}C{place}", size + 1),
        format!("R{place}C{}", size + 1),
    ];
    let outside = rng.choice(sides).unwrap();
    let entry = match kind {
        RisingDiagonal | FallingDiagonal | AntiKnight | AntiKing | Disjoint | AntiTaxicab => {
            return json!({"size": size, key: true});
        }
        NonConsecutive => {
            return json!({"size": size, key: true, "difference": [{"cells": pair, "value": place % 3 + 1}]});
        }
        NegativeXv => {
            return json!({"size": size, key: ["xv"], "xv": [{"cells": pair, "value": "V"}]});
        }
        NegativeRatio => {
            return json!({"size": size, key: ["ratio"], "ratio": [{"cells": pair, "value": rng.i32(2..=4)}]});
        }
        Odd | Even | Minimum | Maximum => {
            return json!({"size": size, key: [{"cell": line[0]}, {"cell": line[1]}]});
        }
        Difference | Ratio => json!({"cells": line[..2], "value": value % 4}),
        Xv => json!({"cells": line[..2], "value": if rng.bool() { "X" } else { "V" }}),
        Cage => json!({"cells": line, "value": value}),
        ExtraRegion | RowIndexer | ColumnIndexer | BoxIndexer => json!({"cells": line}),
        Clone => json!({"cells": line[..2], "cloneCells": path(rng, size, 2)}),
        Quadruple => {
            json!({"cells": ["R2C2", "R2C3", "R3C2", "R3C3"], "values": [place, rng.i32(1..=size)]})
        }
        Arrow if value % 3 == 0 => {
            json!({"cells": pair, "lines": [([&pair[..1], &line].concat())]})
        }
        Arrow => json!({"cells": line[..1], "lines": [line]}),
        LittleKiller => {
            json!({"cell": format!("R0C{}", place - 1), "direction": "DR", "value": value})
        }
        Sandwich | XSum => json!({"cell": outside, "value": value}),
        Skyscraper => json!({"cell": outside, "value": value % 5}),
        Thermometer | SlowThermometer | Palindrome | Renban | Nabner | Whispers | Between
        | Lockout | DoubleArrow | Zipper | RegionSum | Entropic | Modular => {
            json!({"lines": [line]})
        }
        Lunchbox => json!({"cells": line, "value": value % 4}),
        Sum => {
            let weights = Vec::from_iter(line.iter().map(|_| rng.i32(-2..=3)));
            json!({"cells": line, "weights": weights, "relation": rng.choice(["=", "<=", ">=", "<", ">"]), "value": value - 2})
        }
        Table => {
            let pairs = (1..=size).flat_map(|a| (1..=size).map(move |b| [a, b]));
            json!({"cells": line[..2], "allowed": Vec::from_iter(pairs.filter(|_| rng.bool())), "name": "my <table>"})
        }
        Count if value % 3 == 0 => {
            json!({"cells": line, "digits": [place], "asOftenAs": path(rng, size, 3)})
        }
        Count => {
            json!({"cells": line, "digits": [place, size], "times": Vec::from_iter((0..4).filter(|_| rng.bool()))})
        }
        Automaton if rng.bool() => {
            json!({"cells": line, "pattern": rng.choice(["(1|[2-6][13])*.?", ".*[12].*4.*", "[^1]+"])})
        }
        Automaton => {
            let mut state =
                || Vec::from_iter((0..size).map(|_| Some(rng.u8(..4)).filter(|&next| next < 3)));
            json!({"cells": line, "next": [state(), state(), state()], "accept": [0, 2]})
        }
    };
    json!({"size": size, key: [entry]})
}

fn solutions(solver: &mut Solver, puzzle: &Value, limit: usize) -> Vec<Grid> {
    let mut grids = Vec::new();
    let count = solver.solve_all(&puzzle.to_string().parse().unwrap(), |grid, _| {
        grids.push(grid);
        if grids.len() < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    // A solution of the model that the checker rejects would show here.
    assert_eq!(count.gave_up, None, "{puzzle}");
    grids
}

/// Compares the two on every classic solution. Returns whether the rule told some from others.
fn agrees(mut variant: Value) -> bool {
    let (size, search) = (variant["size"].clone(), &mut Solver::new(Backend::Search));
    let mut classic = json!({"size": size, "regions": null});
    if size == 6 {
        // Clues from one solution cut 28 million grids down to a few thousand.
        let Some(found) = solutions(search, &variant, 1).pop() else { return false };
        let clues = String::from_iter(
            found
                .to_string()
                .char_indices()
                .map(|(place, value)| if place % 5 == 0 { value } else { '.' }),
        );
        (variant["grid"], classic["grid"]) = (clues.clone().into(), clues.into());
    }
    let puzzle: Puzzle = variant.to_string().parse().unwrap();
    let all = solutions(search, &classic, usize::MAX);
    let accepted = BTreeSet::from_iter(
        all.iter().filter(|grid| puzzle.verify(grid).is_ok()).map(Grid::to_string),
    );
    // A MILP solver needs a solve for each solution.
    let is_quick = |backend: &Backend| {
        !matches!(backend, Backend::Cbc | Backend::Highs) || accepted.len() <= 12
    };
    let backends = [Backend::Cbc, Backend::Highs, Backend::Search, Backend::Sat];
    let backends = backends.into_iter().filter(|backend| backend.is_available()).filter(is_quick);
    let solvers = backends
        .flat_map(|backend| [true, false].map(|presolve| Solver::new(backend).presolve(presolve)));
    for mut solver in solvers.chain([Solver::new(Backend::Auto)]) {
        let mut found = Vec::from_iter(
            solutions(&mut solver, &variant, usize::MAX).iter().map(Grid::to_string),
        );
        found.sort();
        assert!(
            found.iter().eq(&accepted),
            "{variant}: {} solutions, {} accepted",
            found.len(),
            accepted.len()
        );
    }
    !accepted.is_empty() && accepted.len() < all.len()
}

#[test]
fn the_model_and_the_checker_agree_on_every_rule() {
    let rng = &mut Rng::with_seed(1);
    for &kind in Kind::ALL {
        let sizes = [[4; 10].as_slice(), &[6; 3]].concat();
        let variants = BTreeSet::from_iter(
            sizes.into_iter().map(|size| instance(rng, kind, size).to_string()),
        );
        let telling = variants
            .iter()
            .filter(|variant| agrees(serde_json::from_str(variant).unwrap()))
            .count();
        assert!(telling > 0, "no instance of {kind:?} told grids apart");
    }
}

#[test]
fn implied_sums_remove_no_solution() {
    let cages = [
        (vec!["R1C1", "R1C2", "R1C3"], 7),
        (vec!["R1C4", "R2C4"], 5),
        (vec!["R2C1", "R3C1", "R3C2"], 8),
    ];
    assert!(agrees(
        json!({"size": 4, "killercage": cages.map(|(cells, sum)| json!({"cells": cells, "value": sum}))})
    ));
}

#[test]
fn regions_replace_the_boxes() {
    let search = &mut Solver::new(Backend::Search);
    let latin_squares = solutions(
        search,
        &json!({"size": 4, "regions": ["AAAA", "BBBB", "CCCC", "DDDD"]}),
        usize::MAX,
    );
    let jigsaw = json!({"size": 4, "regions": ["AAAB", "ACBB", "CCBD", "CDDD"]});
    let puzzle: Puzzle = jigsaw.to_string().parse().unwrap();
    let accepted = latin_squares.iter().filter(|grid| puzzle.verify(grid).is_ok()).count();
    assert_eq!(
        (latin_squares.len(), solutions(search, &jigsaw, usize::MAX).len()),
        (576, accepted)
    );
    assert!((1..576).contains(&accepted));
}

#[test]
fn every_rule_reads_back_unless_its_format_warns() {
    let rng = &mut Rng::with_seed(2);
    for &kind in [Kind::ALL; 3].concat().iter() {
        let puzzle: Puzzle = instance(rng, kind, 9).to_string().parse().unwrap();
        let write = |format| {
            Printer::new(format, Question::Show).render(
                "",
                1,
                Some(&puzzle),
                &Answer::Puzzle,
                &Stats::default(),
            )
        };
        for text in [write(Format::Json), Printer::sheet(&[write(Format::Svg)])] {
            assert_eq!(text.parse().as_ref(), Ok(&puzzle), "{text}");
        }
        if Printer::new(Format::Grid, Question::Show).loss(&puzzle).is_none() {
            let text = write(Format::Grid);
            // A grid's comment and its lines below may give the rules in another order.
            let mut read: Puzzle = text.parse().unwrap();
            read.rulebook.rules.sort_by_key(|rule| rule.kind as u8);
            assert!(read == puzzle, "{text}");
        }
    }
}
