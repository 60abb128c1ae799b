//! Sums that follow from a killer's cages. They remove no solution, and speed every solver up.
//!
//! A union of houses has a known sum. Take away the cages that lie in it, and the few cells that
//! stick in or out are left with a known sum too.

use std::collections::{BTreeMap, BTreeSet};

use super::implied_sum::{Equation, ImpliedSum};
use super::{Model, Subject, forms::Forms};
use crate::limits::{Deadline, GaveUp};
use crate::puzzle::{Cell, Kind, Rulebook};

/// The most cells in a sum that may repeat values. Longer ones cost more than they tell.
const LONGEST_SUM: usize = 7;

type Cells = BTreeSet<Cell>;

struct Cage {
    cells: Cells,
    /// The same cells, by their places in reading order.
    places: Vec<usize>,
    total: i64,
}

pub(super) fn add_sums(
    rows: &mut Forms,
    book: &Rulebook,
    deadline: &Deadline,
) -> Result<(), GaveUp> {
    let cages = separate_cages(book);
    if cages.is_empty() {
        return Ok(());
    }
    let houses: Vec<Cells> =
        rows.model.units.iter().map(|unit| unit.cells.iter().copied().collect()).collect();
    let mut sums = BTreeMap::new();
    for union in unions(book, houses.len()) {
        deadline.check()?;
        // Each cage on the border counts by its inside, by its outside, or by its smaller part.
        let sides: [fn(usize, usize) -> bool; 3] =
            [|_, out| out == 0, |_, _| true, |inside, out| out < inside];
        for subtract in sides {
            let Some(sum) = remainder(rows.model, &union, &cages, subtract) else { continue };
            // Of two ways to the same sum, a player would sooner follow the shorter.
            let length = |sum: &ImpliedSum| sum.houses.len() + sum.cages.len();
            if sums.get(&sum.equation).is_none_or(|known| length(&sum) < length(known)) {
                sums.insert(sum.equation.clone(), sum);
            }
        }
    }

    let groups: Vec<&Cells> = houses.iter().chain(cages.iter().map(|cage| &cage.cells)).collect();
    let differ =
        |a: &Cell, b: &Cell| groups.iter().any(|group| group.contains(a) && group.contains(b));
    for (Equation { added, taken, total }, sum) in sums {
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
        rows.subject = Subject::Implied(rows.model.implied.len());
        rows.model.implied.push(sum);
        if is_cage {
            rows.cage(&added, total);
        } else {
            let taken = taken.iter().map(|&cell| (cell, -1));
            rows.sum(added.iter().map(|&cell| (cell, 1)).chain(taken), total);
        }
    }
    rows.budget.spend(0)
}

/// The cages that have a sum, leaving out any that overlaps an earlier one.
fn separate_cages(book: &Rulebook) -> Vec<Cage> {
    let mut cages: Vec<Cage> = Vec::new();
    for (_, rule) in book.in_force().filter(|(_, rule)| rule.kind == Kind::Cage) {
        let cells: Cells = rule.cells.iter().copied().collect();
        if let Some(total) = rule.value
            && cages.iter().all(|cage| cage.cells.is_disjoint(&cells))
        {
            let places = cells.iter().map(|&cell| book.board.index(cell)).collect();
            cages.push(Cage { cells, places, total: total.into() });
        }
    }
    cages
}

/// Each house, each run of rows or of columns, and sets of boxes, by their places in the model's
/// units: each grid's rows and then its columns come first, and the boxes last.
fn unions(book: &Rulebook, houses: usize) -> Vec<Vec<usize>> {
    let n = book.size();
    let mut unions = Vec::from_iter((0..houses).map(|house| vec![house]));
    let first_box = 2 * n * book.board.corners().len();
    for lines in Vec::from_iter(0..first_box).chunks(n) {
        unions.extend((2..=n).flat_map(|length| lines.windows(length)).map(<[usize]>::to_vec));
    }
    let boxes = first_box..first_box + book.boxes().len();
    // Nine boxes have 511 subsets. With more boxes there are too many, so use only pairs.
    if boxes.len() <= 9 {
        let picked =
            |pick: u32| boxes.clone().filter(|unit| pick >> (unit - first_box) & 1 == 1).collect();
        unions.extend((1..1 << boxes.len()).map(picked));
    } else {
        unions.extend(
            boxes.flat_map(|later| (first_box..later).map(move |first| vec![first, later])),
        );
    }
    unions
}

/// What is left of a union's sum without the cages that `subtract` picks, given how many of a
/// cage's cells lie inside the union and how many outside. `None` if that is too long to be of use.
fn remainder(
    model: &Model,
    houses: &[usize],
    cages: &[Cage],
    subtract: fn(usize, usize) -> bool,
) -> Option<ImpliedSum> {
    let units = houses.iter().map(|&house| &model.units[house]);
    // How often each cell counts, in reading order: 1 in the union, less 1 in a subtracted cage.
    let mut counts = vec![0_i8; model.board.cell_count()];
    for &cell in units.clone().flat_map(|unit| &unit.cells) {
        counts[model.board.index(cell)] = 1;
    }
    let cells_in_union = counts.iter().filter(|&&count| count == 1).count();
    let mut total = (cells_in_union * (model.size + 1) / 2) as i64;
    let mut subtracted = Vec::with_capacity(cages.len());
    for cage in cages {
        let inside = cage.places.iter().filter(|&&place| counts[place] == 1).count();
        if inside > 0 && subtract(inside, cage.places.len() - inside) {
            total -= cage.total;
            subtracted.extend(cage.cells.first().map(|&first| (first, cage.total)));
            cage.places.iter().for_each(|&place| counts[place] -= 1);
        }
    }
    if counts.iter().filter(|&&count| count != 0).count() > LONGEST_SUM.max(model.size) {
        return None;
    }
    let (mut added, mut taken) = (Vec::new(), Vec::new());
    for (place, count) in counts.into_iter().enumerate() {
        match count {
            1 => added.push(model.board.cell(place)),
            -1 => taken.push(model.board.cell(place)),
            _ => {}
        }
    }
    // A sum and its negation are one fact, so write it one way round.
    if (added.len(), &added) < (taken.len(), &taken) {
        (added, taken, total) = (taken, added, -total);
    }
    Some(ImpliedSum {
        equation: Equation { added, taken, total },
        houses: units.map(|unit| model.rows[unit.first_row].origin.subject).collect(),
        cages: subtracted,
    })
}
