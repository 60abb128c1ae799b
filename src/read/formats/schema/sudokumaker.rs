//! SudokuMaker's JSON, in which each rule has a number for its type.

use std::collections::BTreeSet;

use serde_json::Value;

use super::rules;
use super::setter::{STRAIGHT, Setter, Step, distinct};
use super::values::{
    digit_list, fill_cell, integer, is_unset, list, number, quoted_json, sight, written,
};
use crate::puzzle::{Cell, Digits, Kind, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::{groups, set_regions};
use crate::read::entry::Found;
use crate::read::error::{Done, Fault, quoted};
use crate::read::input::Source;
use crate::read::literal::node::Node;
use crate::read::warning::Warning;

const USUAL_SIZE: usize = 9;
/// Some elements are compared with all the others, so the work is the square of this.
const MOST_ELEMENTS: usize = 1000;
/// One with no cell between its ends demands nothing.
const SHORTEST_DOUBLE_ARROW: usize = 3;
const CLUES_APPLY: usize = 0;
const REGIONS: usize = 1;
const ROWS_AND_COLUMNS: usize = 2003;
const DIFFERENCE: usize = 200;
const RATIO: usize = 201;
const RENBAN: usize = 400;
const REGION_SUM: usize = 404;

pub(crate) fn read(node: &Node, source: Source) -> Option<Found> {
    let inner = node.member("puzzle").or(node.member("sudoku"))?;
    node.member("formatVersion").or(inner.member("constraints").and(inner.member("cells")))?;
    Some(inner.to_json().and_then(|puzzle| read_object(&puzzle, source.given)))
}

fn in_force(puzzle: &Value) -> impl Iterator<Item = &Value> + Clone {
    list(&puzzle["constraints"])
        .filter(|rule| rule["disabled"] != true && rule["solverIgnored"] != true)
}

fn of_type(puzzle: &Value, wanted: usize) -> impl Iterator<Item = &Value> {
    in_force(puzzle).filter(move |rule| number(&rule["type"]) == Some(wanted))
}

fn size(puzzle: &Value) -> Result<usize, Fault> {
    let field = |key: &str, default| number(&puzzle[key]).unwrap_or(default);
    match puzzle["type"].as_str().unwrap_or("sudoku") {
        "sudoku" => Ok(field("size", USUAL_SIZE)),
        "custom" => {
            let size = field("width", USUAL_SIZE);
            let has_lines = of_type(puzzle, ROWS_AND_COLUMNS).any(|rule| is_unset(&rule["areas"]));
            match (
                field("height", USUAL_SIZE) == size,
                field("minDigit", 1),
                field("maxDigit", USUAL_SIZE) == size,
            ) {
                (false, ..) => Err(Fault::unsupported("a grid that is not square")),
                (_, 0, _) => Err(Fault::unsupported("a grid with digits from 0")),
                (_, 1, true) if has_lines => Ok(size),
                _ => Err(Fault::unsupported(
                    "a custom grid whose rows and columns do not each hold every digit",
                )),
            }
        }
        other => {
            Err(Fault::unsupported(format!("a SudokuMaker puzzle of the type {}", quoted(other))))
        }
    }
}

fn read_object(puzzle: &Value, given: Option<Shape>) -> Found {
    let size = size(puzzle)?;
    let mut entry = Boxes::usual(given, size).blank(size)?;
    if list(&puzzle["cells"]).count() > size * size {
        return Err(Fault::damaged(format!(
            "it has more cells than a {size}x{size} grid; check its `size`"
        )));
    }
    if in_force(puzzle).count() > MOST_ELEMENTS {
        let cause = format!("it is past the limit of {MOST_ELEMENTS} elements; merge some");
        return Err(Fault::too_large(cause));
    }
    let do_clues_apply = of_type(puzzle, CLUES_APPLY).next().is_some();
    for (cell, fields) in Cell::all(size).zip(list(&puzzle["cells"])) {
        fill_cell(&mut entry, cell, fields, do_clues_apply)?;
    }
    entry.puzzle.title = puzzle["name"].as_str().filter(|name| !name.is_empty()).map(String::from);
    let labels = |rule: &Value| Vec::from_iter(list(&rule["regions"]).map(number));
    let mut layers = of_type(puzzle, REGIONS).map(labels);
    set_regions(&mut entry.puzzle, layers.next().unwrap_or_default())?;
    let mut setter = Setter::new(&mut entry.puzzle);
    for (_, cells) in layers.flat_map(|labels| groups(labels, size)) {
        setter.add(Kind::ExtraRegion, &cells, None)?;
    }
    for rule in in_force(puzzle) {
        let named = |fault: Fault| fault.within(format!("a rule of type {}", rule["type"]));
        add(&mut setter, rule, puzzle).map_err(named)?;
    }
    setter.finish();

    let is_only_shown = |rule: &Value| rule["disabled"] != true && rule["solverIgnored"] == true;
    if list(&puzzle["constraints"]).any(is_only_shown) {
        entry.warn(Warning::RuleOnlyShown);
    }
    if (2000..=2002).any(|drawing| of_type(puzzle, drawing).next().is_some()) {
        entry.warn(Warning::DrawingsNotRead(Vec::new()));
    }
    if puzzle["comment"].as_str().is_some_and(|prose| !prose.trim().is_empty()) {
        entry.warn(Warning::ProseNotRead { key: "comment" });
    }
    Ok(entry)
}

/// The items of a field that a rule must have.
fn items<'a>(rule: &'a Value, key: &str) -> Result<&'a Vec<Value>, Fault> {
    rule[key]
        .as_array()
        .ok_or_else(|| format!("a rule lacks its list `{key}`; save the puzzle again").into())
}

fn off_grid(value: &Value) -> Fault {
    format!("{} is no place in the grid; save the puzzle again", quoted_json(value)).into()
}

fn cells(indices: &Value, size: usize) -> Result<Vec<Cell>, Fault> {
    let cell = |index: &Value| {
        number(index)
            .filter(|&index| index < size * size)
            .map(|index| Cell::from_index(index, size))
    };
    let indices = indices.as_array().ok_or_else(|| off_grid(indices))?;
    indices.iter().map(|index| cell(index).ok_or_else(|| off_grid(index))).collect()
}

fn edge(clue: &Value, size: usize) -> Result<(Cell, Cell), Fault> {
    let pair = || {
        let index = number(&clue["edge"]).filter(|&index| index < 2 * size * size)?;
        let cell = Cell::at(index / (2 * size), index % size);
        if index % (2 * size) < size {
            Some((cell.step((0, -1), size)?, cell))
        } else {
            Some((cell, cell.step((1, 0), size)?))
        }
    };
    pair().ok_or_else(|| off_grid(&clue["edge"]))
}

/// The places outside are counted along the rows of a grid with one more cell on each side.
fn outer_sight(clue: &Value, may_slant: bool, size: usize) -> Result<(Cell, Step), Fault> {
    let steps: &[Step] = match integer(&written(&clue["diagonal"])).ok().filter(|_| may_slant) {
        Some(1) => &[(-1, 1), (1, -1)],
        Some(_) => &[(1, 1), (-1, -1)],
        None => &STRAIGHT,
    };
    let place = |index: usize| ((index / (size + 2)) as i64, (index % (size + 2)) as i64);
    let sight = number(&clue["outerCell"]).and_then(|index| sight(place(index), steps, size));
    sight.ok_or_else(|| off_grid(&clue["outerCell"]))
}

/// Sets of digits, from masks with bit d for the digit d.
fn classes(rule: &Value, size: usize) -> Result<Vec<Digits>, Fault> {
    let class =
        |mask: &Value| number(mask).map(|mask| Digits((mask >> 1) as u32) & Digits::all(size));
    items(rule, "groups")?
        .iter()
        .map(|mask| class(mask).ok_or("a group of digits is no number".into()))
        .collect()
}

fn add(setter: &mut Setter, rule: &Value, puzzle: &Value) -> Done {
    let size = setter.size;
    let own_cells = || cells(&rule["cells"], size);
    let mut each_cell =
        |kind| own_cells()?.iter().try_for_each(|&cell| setter.add(kind, &[cell], None));
    match number(&rule["type"]).unwrap_or(usize::MAX) {
        CLUES_APPLY | REGIONS | 2000..=2002 | ROWS_AND_COLUMNS | 4000 | 4001 => Ok(()),
        100 => each_cell(Kind::Even),
        101 => each_cell(Kind::Odd),
        code @ (102 | 103) => {
            each_cell(if code == 102 { Kind::Maximum } else { Kind::Minimum })?;
            // Our rule spares every marked neighbour, and this one only those of its own element.
            let all = of_type(puzzle, code).flat_map(|other| cells(&other["cells"], size));
            let (own, all) = (distinct(&own_cells()?), BTreeSet::from_iter(all.flatten()));
            let pairs = setter.edges().into_iter().flat_map(|(a, b)| [(a, b), (b, a)]);
            let beats = |a, b| if code == 102 { a > b } else { a < b };
            pairs
                .filter(|(a, b)| own.contains(a) && !own.contains(b) && all.contains(b))
                .try_for_each(|(a, b)| setter.table("inequality", a, b, beats))
        }
        10 => setter.flag(Kind::FallingDiagonal),
        11 => setter.flag(Kind::RisingDiagonal),
        12 => setter.flag(Kind::AntiKing),
        13 => setter.flag(Kind::AntiKnight),
        14 => setter.flag(Kind::Disjoint),
        15 => {
            // Our rule spares every dot, and this one only those that lift it.
            let dotted = edges_where(puzzle, size, |element, _| element["type"] == RATIO);
            for &(a, b) in dotted.difference(&edges_where(puzzle, size, lifts_difference)) {
                setter.table("non-consecutive pair", a, b, |a, b| a.abs_diff(b) != 1)?;
            }
            setter.flag(Kind::NonConsecutive)
        }
        16 => setter.classes_in_squares("2x2 rule", &classes(rule, size)?),
        DIFFERENCE => add_dots(setter, rule, Kind::Difference, puzzle),
        RATIO => add_dots(setter, rule, Kind::Ratio, puzzle),
        202 => add_dots(setter, rule, Kind::Xv, puzzle),
        301 | 304 => items(rule, "cages")?
            .iter()
            .filter(|cage| !is_unset(&cage["cells"]))
            .try_for_each(|cage| {
                let (cells, value) = (cells(&cage["cells"], size)?, &cage["value"]);
                if rule["type"] == 301 {
                    return setter.add(Kind::Cage, &cells, rules::clue(Kind::Cage, value)?);
                }
                setter.look_and_say(&cells, &written(value))
            }),
        302 => items(rule, "groups")?.iter().try_for_each(|group| {
            cells(group, size)?
                .windows(2)
                .try_for_each(|pair| setter.table("clone", pair[0], pair[1], |a, b| a == b))
        }),
        303 => items(rule, "clues")?.iter().try_for_each(|clue| {
            let corner = number(&clue["corner"]).filter(|&corner| corner < (size + 1).pow(2));
            let above_left =
                corner.and_then(|corner| Cell::from_index(corner, size + 1).step((-1, -1), size));
            let digits = (!is_unset(&clue["digits"])).then(|| digit_list(&clue["digits"], size));
            setter.quadruple(above_left, digits.transpose()?.unwrap_or_default())
        }),
        305 | 306 | 600 | 601 if items(rule, "cells")?.is_empty() => Ok(()),
        305 => setter.add(Kind::ExtraRegion, &own_cells()?, None),
        306 => setter.counting_circles(&own_cells()?),
        600 => setter.add(Kind::RowIndexer, &own_cells()?, None),
        601 => setter.add(Kind::ColumnIndexer, &own_cells()?, None),
        code @ (300 | 400..=407 | 409) => {
            let lines = items(rule, if code == 300 { "thermometers" } else { "lines" })?;
            let lines = lines.iter().filter(|line| !is_unset(line)).map(|line| cells(line, size));
            let mut lines = lines.collect::<Result<Vec<_>, _>>()?;
            match code {
                REGION_SUM => return add_region_sums(setter, rule, &lines),
                RENBAN => lines = connected(&lines, |_, _| true),
                _ => {}
            }
            lines.iter().try_for_each(|line| add_line(setter, code, rule, line))
        }
        408 => items(rule, "bulbsWithArrows")?.iter().try_for_each(|arrow| {
            let bulb = cells(&arrow["bulbCells"], size)?;
            if !bulb.is_sorted() {
                return Err(Fault::unsupported("an arrow whose bulb is read backwards"));
            }
            items(arrow, "arrows")?
                .iter()
                .try_for_each(|shaft| setter.arrow(&bulb, &cells(shaft, size)?))
        }),
        code @ 500..=504 => items(rule, "clues")?
            .iter()
            .filter(|clue| !clue["value"].is_null())
            .try_for_each(|clue| {
                let (first, step) = outer_sight(clue, matches!(code, 500 | 504), size)?;
                let value = number(&clue["value"]).ok_or("an outside clue is no whole number")?;
                match [Kind::LittleKiller, Kind::Sandwich, Kind::XSum, Kind::Skyscraper]
                    .get(code - 500)
                {
                    Some(&kind) => setter.outside(kind, first, step, Some(value)),
                    None => setter.numbered_room(&setter.ray(first, step), value),
                }
            }),
        1000 => Err(Fault::unsupported(format!(
            "the setter's script {}",
            quoted(rule["definition"]["name"].as_str().unwrap_or_default())
        ))),
        _ => Err(Fault::unsupported(format!(
            "SudokuMaker's rule of type {}",
            quoted_json(&rule["type"])
        ))),
    }
}

/// The editor saves a branch as several lines. These are the sets of cells that the lines link by
/// steps that pass a test, each cell once, and in order along a plain line.
fn connected(lines: &[Vec<Cell>], is_link: impl Fn(Cell, Cell) -> bool) -> Vec<Vec<Cell>> {
    let mut parts = Vec::from_iter(distinct(&lines.concat()).into_iter().map(|cell| vec![cell]));
    for pair in lines.iter().flat_map(|line| line.windows(2)) {
        let part_of = |cell| parts.iter().position(|part| part.contains(cell));
        let ends = part_of(&pair[0]).zip(part_of(&pair[1]));
        if let Some((a, b)) = ends.filter(|(a, b)| a != b && is_link(pair[0], pair[1])) {
            let later = parts.remove(a.max(b));
            parts[a.min(b)].extend(later);
        }
    }
    parts
}

fn add_region_sums(setter: &mut Setter, rule: &Value, lines: &[Vec<Cell>]) -> Done {
    let book = setter.puzzle.rulebook.clone();
    let same_region = |a, b| book.region_of(a) == book.region_of(b);
    let stretches = connected(lines, same_region);
    connected(lines, |_, _| true).into_iter().try_for_each(|whole| {
        let mut parts = stretches.clone();
        if rule["singleRegionTotals"] == true {
            parts = book.boxes().into_iter().map(|(_, cells)| cells).collect();
        }
        parts.iter_mut().for_each(|part| part.retain(|cell| whole.contains(cell)));
        parts.retain(|part| !part.is_empty());
        // Our own rule covers only a line with no branch and no loop.
        if lines.contains(&whole) && whole.chunk_by(|&a, &b| same_region(a, b)).eq(&parts) {
            return setter.add(Kind::RegionSum, &whole, None);
        }
        parts.retain(|part| book.region_of(part[0]).is_some());
        setter.same_sums("region sum line", &parts)
    })
}

fn add_line(setter: &mut Setter, code: usize, rule: &Value, cells: &[Cell]) -> Done {
    let kind = match code {
        300 if rule["slow"] == true => Kind::SlowThermometer,
        300 => Kind::Thermometer,
        RENBAN => Kind::Renban,
        401 => return setter.add(Kind::Whispers, cells, number(&rule["minDifference"])),
        402 => Kind::Palindrome,
        403 => Kind::Between,
        405 => {
            let step = |&(last, rise): &(Option<i8>, Option<i8>), value: u8| {
                let found = last.map(|last| value as i8 - last);
                rise.is_none_or(|rise| found == Some(rise)).then_some((Some(value as i8), found))
            };
            return setter.automaton(("constant-step line", cells), (None, None), step, |_| true);
        }
        406 => {
            return setter.classes_in_turn("line of groups", cells, &classes(rule, setter.size)?);
        }
        407 => Kind::Lockout,
        _ if cells.len() < SHORTEST_DOUBLE_ARROW => return Ok(()),
        _ => Kind::DoubleArrow,
    };
    setter.add(kind, cells, None)
}

/// The edges of the clues that pass a test, which is given the element and the clue.
fn edges_where(
    puzzle: &Value,
    size: usize,
    test: impl Fn(&Value, &Value) -> bool,
) -> BTreeSet<(Cell, Cell)> {
    let clues =
        in_force(puzzle).flat_map(|rule| list(&rule["clues"]).map(move |clue| (rule, clue)));
    clues.filter(|(rule, clue)| test(rule, clue)).flat_map(|(_, clue)| edge(clue, size)).collect()
}

/// Whether a dot exempts its edge from the negative differences of every element.
fn lifts_difference(rule: &Value, clue: &Value) -> bool {
    rule["type"] == DIFFERENCE && clue["value"] == 1
        || rule["type"] == RATIO && rule["overrideNegativeDifferences"] == true
}

/// Adds a rule's dots or letters, and bars its `negative` values on the edges that have none.
fn add_dots(setter: &mut Setter, rule: &Value, kind: Kind, puzzle: &Value) -> Done {
    let mut marked = edges_where(puzzle, setter.size, |other, clue| match kind {
        Kind::Difference => lifts_difference(other, clue),
        Kind::Ratio => other["type"] == DIFFERENCE && other["overrideNegativeRatios"] == true,
        _ => false,
    });
    for clue in items(rule, "clues")? {
        let (a, b) = edge(clue, setter.size)?;
        setter.add(kind, &[a, b], Some(number(&clue["value"]).ok_or("a dot has no value")?))?;
        marked.insert((a, b));
    }
    let barred = Vec::from_iter(list(&rule["negative"]).filter_map(number));
    let allows = |a: u8, b: u8| {
        let (low, high) = (usize::from(a.min(b)), usize::from(a.max(b)));
        !barred.iter().any(|&value| match kind {
            Kind::Difference => high - low == value,
            Kind::Ratio => low.saturating_mul(value) == high,
            _ => low + high == value,
        })
    };
    let unmarked =
        setter.edges().into_iter().filter(|pair| !barred.is_empty() && !marked.contains(pair));
    unmarked
        .into_iter()
        .try_for_each(|(a, b)| setter.table(&format!("lack of a {}", kind.name()), a, b, allows))
}
