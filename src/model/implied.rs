//! Sums that follow from a killer's cages. They remove no solution, and speed every solver up.
//!
//! A union of houses has a known sum. Take away the cages that lie in it, and the few cells that
//! stick in or out are left with a known sum too.

use std::collections::BTreeSet;

use super::{Model, Subject, forms::Forms};
use crate::puzzle::{Cell, Kind, Rulebook};

/// The most cells in a sum that may repeat values. Longer ones cost more than they tell.
const LONGEST_SUM: usize = 7;

type Cells = BTreeSet<Cell>;

struct Cage {
    cells: Cells,
    total: i64,
}

/// The values of `added`, less those of `taken`, come to `total`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Sum {
    added: Vec<Cell>,
    taken: Vec<Cell>,
    total: i64,
}

pub(super) fn add_sums(model: &mut Model, book: &Rulebook) {
    let cages = separate_cages(book);
    if cages.is_empty() {
        return;
    }
    let houses: Vec<Cells> =
        model.units.iter().map(|unit| unit.cells.iter().copied().collect()).collect();
    let mut sums = BTreeSet::new();
    for union in unions(book, &houses) {
        // Each cage on the border counts by its inside, by its outside, or by its smaller part.
        let sides: [fn(usize, usize) -> bool; 3] =
            [|_, out| out == 0, |_, _| true, |inside, out| out < inside];
        sums.extend(sides.map(|subtract| remainder(&union, book.size(), &cages, subtract)));
    }

    let groups: Vec<&Cells> = houses.iter().chain(cages.iter().map(|cage| &cage.cells)).collect();
    let differ =
        |a: &Cell, b: &Cell| groups.iter().any(|group| group.contains(a) && group.contains(b));
    for Sum { added, taken, total } in sums {
        let length = added.len() + taken.len();
        let is_stated =
            cages.iter().any(|cage| cage.total == total && cage.cells.iter().eq(&added));
        let is_cage = taken.is_empty()
            && length < book.size()
            && (0..length).all(|end| added[..end].iter().all(|a| differ(a, &added[end])));
        if (length == 0 && total == 0)
            || (is_cage && is_stated)
            || (!is_cage && length > LONGEST_SUM)
        {
            continue;
        }
        let subject = Subject::Implied(model.implied.len());
        model.implied.push(describe(&added, &taken, total));
        let mut rows = Forms { model, subject };
        if is_cage {
            rows.cage(&added, total);
        } else {
            let taken = taken.iter().map(|&cell| (cell, -1));
            rows.sum(added.iter().map(|&cell| (cell, 1)).chain(taken), total);
        }
    }
}

/// The cages that have a sum, leaving out any that overlaps an earlier one.
fn separate_cages(book: &Rulebook) -> Vec<Cage> {
    let mut cages: Vec<Cage> = Vec::new();
    for (_, rule) in book.in_force().filter(|(_, rule)| rule.kind == Kind::Cage) {
        let cells: Cells = rule.cells.iter().copied().collect();
        if let Some(total) = rule.value
            && cages.iter().all(|cage| cage.cells.is_disjoint(&cells))
        {
            cages.push(Cage { cells, total: total.into() });
        }
    }
    cages
}

/// Each house, each run of rows or of columns, and sets of boxes.
fn unions(book: &Rulebook, houses: &[Cells]) -> Vec<Cells> {
    let n = book.size();
    let mut unions = houses.to_vec();
    for lines in [&houses[..n], &houses[n..2 * n]] {
        let runs = (2..=n).flat_map(|length| lines.windows(length));
        unions.extend(runs.map(|run| run.iter().flatten().copied().collect()));
    }
    let boxes = book.boxes();
    // Every set of nine boxes is 511 unions; with more boxes than that, pairs must do.
    let picks: Vec<u32> = if boxes.len() <= 9 {
        (1..1 << boxes.len()).collect()
    } else {
        (0..boxes.len()).flat_map(|a| (0..a).map(move |b| 1 << a | 1 << b)).collect()
    };
    for pick in picks {
        let picked = boxes.iter().enumerate().filter(|(index, _)| pick >> index & 1 == 1);
        unions.push(picked.flat_map(|(_, (_, cells))| cells).copied().collect());
    }
    unions
}

/// What is left of a union's sum without the cages that `subtract` picks, given how many of a
/// cage's cells lie inside the union and how many outside.
fn remainder(
    union: &Cells,
    size: usize,
    cages: &[Cage],
    subtract: fn(usize, usize) -> bool,
) -> Sum {
    let mut total = (union.len() * (size + 1) / 2) as i64;
    let (mut added, mut taken) = (union.clone(), Cells::new());
    for cage in cages {
        let (inside, outside): (Vec<Cell>, Vec<Cell>) =
            cage.cells.iter().partition(|cell| union.contains(cell));
        if !inside.is_empty() && subtract(inside.len(), outside.len()) {
            total -= cage.total;
            for cell in &inside {
                added.remove(cell);
            }
            taken.extend(outside);
        }
    }
    // A sum and its negation are one fact, so write it one way round.
    if (added.len(), &added) < (taken.len(), &taken) {
        (added, taken, total) = (taken, added, -total);
    }
    Sum { added: Vec::from_iter(added), taken: Vec::from_iter(taken), total }
}

fn describe(added: &[Cell], taken: &[Cell], total: i64) -> String {
    let added = Vec::from_iter(added.iter().map(Cell::to_string)).join(" + ");
    let taken = String::from_iter(taken.iter().map(|cell| format!(" - {cell}")));
    format!("the implied sum {added}{taken} = {total}")
}
