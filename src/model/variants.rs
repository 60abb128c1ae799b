//! Each variant rule, in terms of the forms.

use super::{Sense, forms::Forms, general};
use crate::puzzle::{Cell, Digits, Kind, Rule, Rulebook};

pub(super) fn add_rule(rows: &mut Forms, book: &Rulebook, rule: &Rule) {
    let n = book.size();
    let all = rows.all();
    let cells = rule.cells.as_slice();
    let clue = rule.value.map_or(0, i64::from);
    let along = || cells.windows(2).map(|pair| (pair[0], pair[1]));
    let mirrored = || cells.iter().copied().zip(cells.iter().copied().rev()).take(cells.len() / 2);

    match rule.kind {
        Kind::RisingDiagonal => {
            rows.distinct(&Vec::from_iter((0..n).map(|y| Cell::at(y, n - 1 - y))))
        }
        Kind::FallingDiagonal => rows.distinct(&Vec::from_iter((0..n).map(|y| Cell::at(y, y)))),
        Kind::AntiKnight => differ_at_distance(rows, book, 5),
        Kind::AntiKing => differ_at_distance(rows, book, 2),
        Kind::Disjoint => {
            let boxes = book.boxes();
            for place in 0..n {
                rows.distinct(&Vec::from_iter(boxes.iter().map(|(_, cells)| cells[place])));
            }
        }
        Kind::NonConsecutive => {
            relate(rows, unmarked(book, Rule::is_dot_between), |a, b| (a - b).abs() != 1)
        }
        Kind::NegativeRatio => {
            let drawn = book.rules.iter().filter(|rule| rule.kind == Kind::Ratio);
            let drawn: Vec<_> = drawn.flat_map(|dot| dot.value.map(i64::from)).collect();
            let barred = if drawn.is_empty() { vec![2] } else { drawn };
            relate(rows, unmarked(book, Rule::is_dot_between), |a, b| {
                !barred.iter().any(|r| a.min(b) * r == a.max(b))
            });
        }
        Kind::NegativeXv => {
            relate(rows, unmarked(book, Rule::is_letter_between), |a, b| !matches!(a + b, 5 | 10))
        }
        Kind::Difference => relate(rows, along(), |a, b| (a - b).abs() == clue),
        Kind::Ratio => relate(rows, along(), |a, b| a.min(b) * clue == a.max(b)),
        Kind::Xv => relate(rows, along(), |a, b| a + b == clue),
        Kind::Odd => rows.allow(cells[0], all.filter(|value| value % 2 == 1)),
        Kind::Even => rows.allow(cells[0], all.filter(|value| value % 2 == 0)),
        Kind::Minimum => relate(rows, unlike_neighbours(book, rule), |a, b| a < b),
        Kind::Maximum => relate(rows, unlike_neighbours(book, rule), |a, b| a > b),
        Kind::Cage if rule.value.is_some() => rows.cage(cells, clue),
        Kind::Cage | Kind::ExtraRegion => rows.distinct(cells),
        Kind::Clone => {
            relate(rows, cells.iter().copied().zip(rule.partners.iter().copied()), |a, b| a == b)
        }
        Kind::Quadruple => {
            for digit in Digits::from_iter(rule.digits.iter().copied()).iter() {
                let times = rule.digits.iter().filter(|&&listed| listed == digit).count();
                rows.count(rows.places(cells, Digits::one(digit)), Sense::AtLeast, times as i64);
            }
        }
        Kind::RowIndexer => {
            index_within(rows, cells, |cell| (0..n).map(|y| Cell::at(y, cell.x.into())).collect())
        }
        Kind::ColumnIndexer => {
            index_within(rows, cells, |cell| (0..n).map(|x| Cell::at(cell.y.into(), x)).collect())
        }
        Kind::BoxIndexer => index_within(rows, cells, |cell| {
            book.region_of(cell).map_or(Vec::new(), |region| book.region_cells(region))
        }),
        Kind::LittleKiller => rows.sum(cells.iter().map(|&cell| (cell, 1)), clue),
        Kind::Sandwich => sandwich(rows, cells, clue),
        Kind::XSum => {
            for x in all.iter() {
                let first_is_x = (rows.cell(cells[0]), Digits::one(x));
                rows.sum_if(
                    &[first_is_x],
                    &cells[1..x.into()],
                    all - Digits::one(x),
                    clue - i64::from(x),
                );
            }
        }
        Kind::Skyscraper => skyscraper(rows, cells, clue),
        Kind::Arrow => arrow(rows, &rule.partners, &cells[1..]),
        Kind::Thermometer => relate(rows, along(), |a, b| a < b),
        Kind::SlowThermometer => relate(rows, along(), |a, b| a <= b),
        Kind::Palindrome => relate(rows, mirrored(), |a, b| a == b),
        Kind::Renban => {
            let cells = rule.distinct_cells();
            let values = Vec::from_iter(all.iter());
            let runs = values.windows(cells.len()).map(|run| run.iter().copied().collect());
            rows.one_of_sets(&cells, &Vec::from_iter(runs));
        }
        Kind::Nabner => {
            for low in 1..n as u8 {
                let places = rows.places(&rule.distinct_cells(), Digits::from_iter([low, low + 1]));
                rows.count(places, Sense::AtMost, 1);
            }
        }
        Kind::Whispers => relate(rows, along(), |a, b| (a - b).abs() >= clue),
        Kind::Between => bar_ends(rows, cells, |up, down| [(up, up), (down, down)]),
        Kind::Lockout => {
            relate(rows, [(cells[0], cells[cells.len() - 1])], |a, b| (a - b).abs() >= clue);
            bar_ends(rows, cells, |up, down| [(up, down), (down, up)]);
        }
        Kind::DoubleArrow => {
            if let [first, inner @ .., last] = cells {
                rows.balance(inner, &[*first, *last]);
            }
        }
        Kind::Zipper => {
            let middle = (cells.len() % 2 == 1).then(|| vec![cells[cells.len() / 2]]);
            same_sums(rows, middle.into_iter().chain(mirrored().map(|(a, b)| vec![a, b])));
        }
        Kind::RegionSum => {
            let cells = Vec::from_iter(
                cells.iter().copied().filter(|&cell| book.region_of(cell).is_some()),
            );
            let stretches = cells.chunk_by(|a, b| book.region_of(*a) == book.region_of(*b));
            same_sums(rows, stretches.map(<[Cell]>::to_vec));
        }
        Kind::Entropic => {
            let outer_band = (n as u8 + 1) / 3;
            let low = all.filter(|value| value <= outer_band);
            let high = all.filter(|value| value + outer_band > n as u8);
            take_turns(rows, cells, [low, all - low - high, high]);
        }
        Kind::Modular => {
            take_turns(rows, cells, [0, 1, 2].map(|rest| all.filter(|value| value % 3 == rest)))
        }
        Kind::AntiTaxicab => {
            for (a, b) in Cell::all(n).flat_map(|a| Cell::all(n).map(move |b| (a, b))) {
                let steps = a.y.abs_diff(b.y) + a.x.abs_diff(b.x);
                if a.y < b.y && a.x != b.x && usize::from(steps) <= n {
                    rows.count(rows.places(&[a, b], Digits::one(steps)), Sense::AtMost, 1);
                }
            }
        }
        Kind::Lunchbox => lunchbox(rows, cells, clue),
        Kind::Sum | Kind::Table | Kind::Count | Kind::Automaton => general::add(rows, rule),
    }
}

fn relate(
    rows: &mut Forms,
    pairs: impl IntoIterator<Item = (Cell, Cell)>,
    allowed: impl Fn(i64, i64) -> bool,
) {
    for (a, b) in pairs {
        rows.relate(rows.cell(a), rows.cell(b), |v, w| allowed(v.into(), w.into()));
    }
}

/// The pairs of cells whose distance, squared, is `squared`: 1 for an edge, 5 for a knight's move.
fn pairs_at_distance(size: usize, squared: u32) -> impl Iterator<Item = (Cell, Cell)> {
    let gap = |a: u8, b: u8| u32::from(a.abs_diff(b)).pow(2);
    Cell::all(size)
        .flat_map(move |a| Cell::all(size).map(move |b| (a, b)))
        .filter(move |(a, b)| a < b && gap(a.y, b.y) + gap(a.x, b.x) == squared)
}

fn differ_at_distance(rows: &mut Forms, book: &Rulebook, squared: u32) {
    for (a, b) in pairs_at_distance(book.size(), squared) {
        if book.region_of(a).is_none() || book.region_of(a) != book.region_of(b) {
            rows.distinct(&[a, b]);
        }
    }
}

/// The pairs of cells that share an edge with no mark on it, given a test for one.
fn unmarked(
    book: &Rulebook,
    is_mark_between: fn(&Rule, Cell, Cell) -> bool,
) -> impl Iterator<Item = (Cell, Cell)> {
    pairs_at_distance(book.size(), 1)
        .filter(move |&(a, b)| !book.rules.iter().any(|rule| is_mark_between(rule, a, b)))
}

/// A rule's one cell with each neighbour that does not carry the same rule.
fn unlike_neighbours(book: &Rulebook, rule: &Rule) -> impl Iterator<Item = (Cell, Cell)> {
    let centre = rule.cells[0];
    Cell::all(book.size())
        .filter(move |cell| cell.shares_an_edge(centre))
        .filter(|&cell| !book.rules.contains(&Rule::new(rule.kind, vec![cell])))
        .map(move |cell| (centre, cell))
}

/// A cell at place p of its house holds v exactly when the cell at place v holds p.
fn index_within(rows: &mut Forms, indexers: &[Cell], house_of: impl Fn(Cell) -> Vec<Cell>) {
    for &indexer in indexers {
        let house = house_of(indexer);
        let own_place = house.iter().take_while(|&&cell| cell != indexer).count() as i64 + 1;
        for (&target, place) in house.iter().zip(1..).filter(|&(&cell, _)| cell != indexer) {
            relate(rows, [(indexer, target)], |a, b| (a == place) == (b == own_place));
        }
    }
}

/// The shaft adds up to the bulb's values written side by side. Above 9×9 a value can have two
/// digits, so there is a case for each way that those after the first can be short or long.
fn arrow(rows: &mut Forms, bulb: &[Cell], shaft: &[Cell]) {
    let (all, top) = (rows.all(), rows.model.size as i64);
    let short = all.filter(|value| value < 10);
    let cases = if short == all { 1 } else { 1 << (bulb.len() - 1) };
    for case in 0..cases {
        let mut weights = Vec::from_iter(shaft.iter().map(|&cell| (cell, 1)));
        let (mut events, mut scale) = (Vec::new(), 1);
        for (place, &cell) in bulb.iter().rev().enumerate() {
            weights.push((cell, -scale));
            if place + 1 < bulb.len() {
                let is_long = case >> place & 1 == 1;
                events.push((rows.cell(cell), if is_long { all - short } else { short }));
                scale *= if is_long { 100 } else { 10 };
            }
        }
        let most = top * shaft.len() as i64;
        if cases == 1 {
            rows.sum(weights, 0);
        } else if scale > most {
            rows.forbid(&events);
        } else {
            let least = weights.iter().map(|&(_, weight)| weight.min(0) * top).sum();
            rows.sum_when(&events, &weights, 0, (least, most));
        }
    }
}

fn sandwich(rows: &mut Forms, cells: &[Cell], total: i64) {
    let crusts = Digits::from_iter([1, cells.len() as u8]);
    for end in 1..cells.len() {
        for start in 0..end {
            let crusts_here = [(rows.cell(cells[start]), crusts), (rows.cell(cells[end]), crusts)];
            rows.sum_if(&crusts_here, &cells[start + 1..end], rows.all() - crusts, total);
        }
    }
}

/// A sandwich whose crusts are whichever values are the lowest and the highest.
fn lunchbox(rows: &mut Forms, cells: &[Cell], total: i64) {
    let all = rows.all();
    if !(2..=all.len()).contains(&cells.len()) {
        return rows.impossible();
    }
    rows.distinct(cells);
    let [lowest, highest] = ["lowest", "highest"].map(|end| {
        rows.choice(cells.len(), |place| format!("{} is the {end}", cells[usize::from(place) - 1]))
    });
    let fillings = all - Digits::from_iter([1, all.len() as u8]);
    for (&a, first) in cells.iter().zip(1..) {
        for (&b, second) in cells.iter().zip(1..).filter(|&(_, second)| second != first) {
            for value in all.iter() {
                let (up, down) = (all.filter(|v| v >= value), all.filter(|v| v <= value));
                rows.forbid(&[
                    (lowest, Digits::one(first)),
                    (rows.cell(a), up),
                    (rows.cell(b), down),
                ]);
                rows.forbid(&[
                    (highest, Digits::one(first)),
                    (rows.cell(a), down),
                    (rows.cell(b), up),
                ]);
            }
            if first < second {
                let ends = Digits::from_iter([first, second]);
                let filling = &cells[first.into()..usize::from(second) - 1];
                rows.sum_if(&[(lowest, ends), (highest, ends)], filling, fillings, total);
            }
        }
    }
    rows.relate(lowest, highest, |a, b| a != b);
}

/// Follows the tallest value so far along the line, and counts the cells at which it rises.
fn skyscraper(rows: &mut Forms, cells: &[Cell], visible: i64) {
    const SEEN: u8 = 1;
    const HIDDEN: u8 = 2;
    let all = rows.all();
    let mut before = rows.cell(cells[0]);
    let mut seen = Vec::new();
    for &cell in &cells[1..] {
        let here = rows.cell(cell);
        let tallest =
            rows.choice(cells.len(), |height| format!("the tallest up to {cell} is {height}"));
        let view = rows.choice(2, |view| {
            format!("{cell} is {}", if view == SEEN { "seen" } else { "hidden" })
        });
        rows.relate(here, tallest, |a, b| a <= b);
        rows.relate(before, tallest, |a, b| a <= b);
        for height in all.iter().map(Digits::one) {
            rows.forbid(&[(tallest, height), (here, all - height), (view, Digits::one(SEEN))]);
            rows.forbid(&[(tallest, height), (before, all - height), (view, Digits::one(HIDDEN))]);
        }
        seen.push(view.is(SEEN));
        before = tallest;
    }
    rows.count(seen, Sense::Equal, visible - 1);
}

/// For each value in each inner cell of a line, bars pairs of ranges at its two ends. `barred`
/// picks them, given the values from that one up and from that one down.
fn bar_ends(
    rows: &mut Forms,
    cells: &[Cell],
    barred: impl Fn(Digits, Digits) -> [(Digits, Digits); 2],
) {
    let [first, inner @ .., last] = cells else { return };
    let (first, last, all) = (rows.cell(*first), rows.cell(*last), rows.all());
    for &cell in inner {
        for value in all.iter() {
            for (a, b) in barred(all.filter(|v| v >= value), all.filter(|v| v <= value)) {
                rows.forbid(&[(rows.cell(cell), Digits::one(value)), (first, a), (last, b)]);
            }
        }
    }
}

fn same_sums(rows: &mut Forms, groups: impl Iterator<Item = Vec<Cell>>) {
    let mut groups: Vec<_> = groups.collect();
    // Comparing with the shortest group gives the shortest rows.
    groups.sort_by_key(Vec::len);
    for group in groups.iter().skip(1) {
        rows.balance(&groups[0], group);
    }
}

/// Any three cells in a row along the line have one value from each class.
fn take_turns(rows: &mut Forms, cells: &[Cell], classes: [Digits; 3]) {
    for window in cells.windows(cells.len().min(3)) {
        let sense = if window.len() == 3 { Sense::Equal } else { Sense::AtMost };
        for class in classes {
            rows.count(rows.places(window, class), sense, 1);
        }
    }
}
