//! Each variant rule stated plainly, as a test of a full grid.

use super::{Cell, Clue, General, Grid, Kind, Relation, Rule, Rulebook};

const EDGES: [(i8, i8); 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

/// Whether a rule exempts a pair of cells from a rule of the whole grid.
type Exempts = fn(&Rule, Cell, Cell) -> bool;

/// A mark between two cells. It exempts them from the negative rules about such marks.
#[derive(PartialEq, Eq)]
enum EdgeMark {
    Dot,
    Letter,
}

/// The match has no catch-all, so a new kind of dot cannot be missed by the negative rules.
fn edge_mark(kind: Kind) -> Option<EdgeMark> {
    use Kind::*;

    match kind {
        Difference | Ratio => Some(EdgeMark::Dot),
        Xv => Some(EdgeMark::Letter),
        RisingDiagonal | FallingDiagonal | AntiKnight | AntiKing | Disjoint | NonConsecutive
        | NegativeRatio | NegativeXv | Odd | Even | Minimum | Maximum | Cage | ExtraRegion
        | Clone | Quadruple | RowIndexer | ColumnIndexer | BoxIndexer | LittleKiller | Sandwich
        | XSum | Skyscraper | Arrow | Thermometer | SlowThermometer | Palindrome | Renban
        | Nabner | Whispers | Between | Lockout | DoubleArrow | Zipper | RegionSum | Entropic
        | Modular | AntiTaxicab | Lunchbox | Sum | Table | Count | Automaton => None,
    }
}

impl Rule {
    /// Whether this is a dot, of any colour, between two cells.
    pub fn is_dot_between(&self, a: Cell, b: Cell) -> bool {
        edge_mark(self.kind) == Some(EdgeMark::Dot) && self.joins(a, b)
    }

    /// Whether this is an X or a V between two cells.
    pub fn is_letter_between(&self, a: Cell, b: Cell) -> bool {
        edge_mark(self.kind) == Some(EdgeMark::Letter) && self.joins(a, b)
    }
}

/// For a rule of the whole grid that no mark lifts.
fn never(_: &Rule, _: Cell, _: Cell) -> bool {
    false
}

pub(super) fn holds(rule: &Rule, book: &Rulebook, grid: &Grid) -> bool {
    let size = book.size();
    let top = size as u32;
    let at = |cell: Cell| u32::from(grid.value(cell));
    let read = |cells: &[Cell]| cells.iter().map(|&cell| at(cell)).collect::<Vec<_>>();
    let values = read(&rule.cells);
    let clue = rule.value.unwrap_or(0);
    let inner = values.get(1..values.len().saturating_sub(1)).unwrap_or(&[]);
    let first = values.first().copied().unwrap_or(0);
    let last = values.last().copied().unwrap_or(0);
    let (low, high) = (first.min(last), first.max(last));

    let neighbours =
        |test: &dyn Fn(u32, u32) -> bool| values.windows(2).all(|pair| test(pair[0], pair[1]));
    let everywhere = |steps: &[(i8, i8)], exempts: Exempts, test: &dyn Fn(u32, u32) -> bool| {
        Cell::all(size).all(|a| {
            let mut others = steps.iter().filter_map(|&step| a.step(step, size));
            others.all(|b| test(at(a), at(b)) || book.rules.iter().any(|mark| exempts(mark, a, b)))
        })
    };
    let beats_neighbours = |test: &dyn Fn(u32) -> bool| {
        let alike = |cell: Cell| {
            book.rules.iter().any(|other| other.kind == rule.kind && other.cells == [cell])
        };
        let mut around = EDGES.iter().filter_map(|&step| rule.cells[0].step(step, size));
        around.all(|cell| alike(cell) || test(at(cell)))
    };
    let classes_alternate = |class: &dyn Fn(u32) -> u32| {
        (1..=2).all(|gap| {
            values.iter().zip(values.iter().skip(gap)).all(|(&a, &b)| class(a) != class(b))
        })
    };

    match rule.kind {
        Kind::RisingDiagonal => all_differ((0..size).map(|x| at(Cell::at(size - 1 - x, x)))),
        Kind::FallingDiagonal => all_differ((0..size).map(|x| at(Cell::at(x, x)))),
        Kind::AntiKnight => everywhere(&[(1, 2), (2, 1), (1, -2), (2, -1)], never, &|a, b| a != b),
        Kind::AntiKing => everywhere(&[(1, 1), (1, -1)], never, &|a, b| a != b),
        Kind::Disjoint => {
            let regions: Vec<_> =
                (0..size).map(|region| read(&book.region_cells(region))).collect();
            (0..size).all(|place| {
                all_differ(regions.iter().filter_map(|region| region.get(place).copied()))
            })
        }
        Kind::NonConsecutive => {
            everywhere(&EDGES, Rule::is_dot_between, &|a, b| a.abs_diff(b) != 1)
        }
        Kind::NegativeRatio => {
            let dots = book.rules.iter().filter(|dot| dot.kind == Kind::Ratio);
            let mut ratios: Vec<_> = dots.filter_map(|dot| dot.value).collect();
            if ratios.is_empty() {
                ratios.push(2);
            }
            everywhere(&EDGES, Rule::is_dot_between, &|a, b| {
                ratios.iter().all(|ratio| a != b * ratio)
            })
        }
        Kind::NegativeXv => {
            everywhere(&EDGES, Rule::is_letter_between, &|a, b| a + b != 5 && a + b != 10)
        }
        Kind::Difference => high - low == clue,
        Kind::Ratio => first == last * clue || last == first * clue,
        Kind::Xv | Kind::LittleKiller => sum(&values) == clue,
        Kind::Odd => first % 2 == 1,
        Kind::Even => first % 2 == 0,
        Kind::Minimum => beats_neighbours(&|other| first < other),
        Kind::Maximum => beats_neighbours(&|other| first > other),
        Kind::Cage | Kind::ExtraRegion => {
            all_differ(values.iter().copied())
                && rule.value.is_none_or(|total| sum(&values) == total)
        }
        Kind::Clone => values == read(&rule.partners),
        Kind::Quadruple => rule.digits.iter().all(|&digit| {
            let wanted = rule.digits.iter().filter(|&&other| other == digit).count();
            values.iter().filter(|&&value| value == u32::from(digit)).count() >= wanted
        }),
        Kind::RowIndexer => rule
            .cells
            .iter()
            .all(|&cell| at(Cell { y: grid.value(cell) - 1, ..cell }) as usize == cell.row()),
        Kind::ColumnIndexer => rule
            .cells
            .iter()
            .all(|&cell| at(Cell { x: grid.value(cell) - 1, ..cell }) as usize == cell.column()),
        Kind::BoxIndexer => rule.cells.iter().all(|&cell| {
            book.region_of(cell).is_none_or(|region| {
                let cells = book.region_cells(region);
                let pointed_at = cells[at(cell) as usize - 1];
                cells[at(pointed_at) as usize - 1] == cell
            })
        }),
        Kind::Sandwich => {
            let filling = values.split(|&value| value == 1 || value == top).nth(1);
            filling.is_some_and(|filling| sum(filling) == clue)
        }
        Kind::XSum => sum(&values[..first as usize]) == clue,
        Kind::Skyscraper => {
            let seen = (0..size)
                .filter(|&place| values[..place].iter().all(|&before| before < values[place]));
            seen.count() == clue as usize
        }
        Kind::Arrow => {
            let bulb = String::from_iter(read(&rule.partners).iter().map(u32::to_string));
            sum(&values[1..]).to_string() == bulb
        }
        Kind::Thermometer => neighbours(&|a, b| a < b),
        Kind::SlowThermometer => neighbours(&|a, b| a <= b),
        Kind::Palindrome => values.iter().eq(values.iter().rev()),
        Kind::Renban => gaps(read(&rule.distinct_cells())).all(|gap| gap == 1),
        Kind::Nabner => gaps(read(&rule.distinct_cells())).all(|gap| gap >= 2),
        Kind::Whispers => neighbours(&|a, b| a.abs_diff(b) >= clue),
        Kind::Between => inner.iter().all(|&value| low < value && value < high),
        Kind::Lockout => {
            high - low >= clue && inner.iter().all(|&value| value < low || value > high)
        }
        Kind::DoubleArrow => sum(inner) == first + last,
        Kind::Zipper => {
            let half = values.len() / 2;
            let pairs = values.iter().zip(values.iter().rev()).take(half).map(|(a, b)| a + b);
            all_equal(pairs.chain((values.len() % 2 == 1).then(|| values[half])))
        }
        Kind::RegionSum => {
            let mut cells = rule.cells.clone();
            cells.retain(|&cell| book.region_of(cell).is_some());
            let stretches = cells.chunk_by(|&a, &b| book.region_of(a) == book.region_of(b));
            all_equal(stretches.map(|stretch| sum(&read(stretch))))
        }
        Kind::Entropic => {
            let outer = (top + 1) / 3;
            classes_alternate(&|value| u32::from(value > outer) + u32::from(value > top - outer))
        }
        Kind::Modular => classes_alternate(&|value| value % 3),
        Kind::AntiTaxicab => Cell::all(size).all(|a| {
            let steps = |b: Cell| u32::from(a.y.abs_diff(b.y) + a.x.abs_diff(b.x));
            Cell::all(size).all(|b| at(b) != at(a) || steps(b) != at(a))
        }),
        Kind::Lunchbox => {
            let ends = [values.iter().min(), values.iter().max()];
            let filling = values.split(|value| ends.contains(&Some(value))).nth(1);
            all_differ(values.iter().copied())
                && values.len() > 1
                && filling.is_some_and(|filling| sum(filling) == clue)
        }
        Kind::Sum | Kind::Table | Kind::Count | Kind::Automaton => {
            rule.general.as_ref().is_some_and(|general| {
                general_holds(general, rule, grid, &values, &read(&rule.partners))
            })
        }
    }
}

fn general_holds(
    general: &General,
    rule: &Rule,
    grid: &Grid,
    values: &[u32],
    partners: &[u32],
) -> bool {
    match general {
        General::Sum { weights, relation, bound } => {
            let total = total(rule.summands().zip(weights.iter().copied()), grid);
            match relation {
                Relation::Equal => total == *bound,
                Relation::AtMost => total <= *bound,
                Relation::AtLeast => total >= *bound,
            }
        }
        General::Table(allowed) => allowed[values[0] as usize - 1].contains(values[1] as u8),
        General::Count { digits, times } => {
            let count = |values: &[u32]| {
                values.iter().filter(|&&value| digits.contains(value as u8)).count()
            };
            if partners.is_empty() {
                times.contains(&count(values))
            } else {
                count(values) == count(partners)
            }
        }
        General::Automaton(automaton) => {
            let end = values
                .iter()
                .try_fold(0, |state, &value| automaton.next[state][value as usize - 1]);
            end.is_some_and(|state| automaton.accepts[state])
        }
    }
}

/// A weighted sum of cells' values, or of whether they hold a given one.
pub(super) fn total(terms: impl Iterator<Item = (Clue, i64)>, grid: &Grid) -> i64 {
    let amount = |Clue { cell, value }| match value {
        0 => i64::from(grid.value(cell)),
        wanted => i64::from(grid.value(cell) == wanted),
    };
    terms.map(|(summand, weight)| weight * amount(summand)).sum()
}

/// The differences between values that are next to each other in order of size.
fn gaps(mut values: Vec<u32>) -> impl Iterator<Item = u32> {
    values.sort_unstable();
    (1..values.len()).map(move |place| values[place] - values[place - 1])
}

fn sum(values: &[u32]) -> u32 {
    values.iter().sum()
}

fn all_differ(mut values: impl Iterator<Item = u32>) -> bool {
    let mut seen = [false; 26];
    values.all(|value| !std::mem::replace(&mut seen[value as usize], true))
}

fn all_equal(mut values: impl Iterator<Item = u32>) -> bool {
    let first = values.next();
    values.all(|value| Some(value) == first)
}
