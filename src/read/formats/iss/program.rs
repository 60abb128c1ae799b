//! A whole text: its shape, its regions, and its constraints with their grouping.

use std::collections::BTreeMap;

use super::arguments::Arguments;
use super::{codes, constraints};
use crate::puzzle::{Alphabet, Cell, Kind, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::{groups, set_regions};
use crate::read::entry::Found;
use crate::read::error::{Done, Fault, must_be, quoted};
use crate::read::formats::schema::setter::{Setter, Step};

const USUAL_SIZE: usize = 9;
/// Replicas of replicas multiply, so there is a limit on how often constraints are applied.
const MOST_APPLICATIONS: usize = 20_000;
/// Of two such clues of one type for one place, only the last holds.
const ONE_PER_PLACE: [&str; 7] =
    ["Quad", "LittleKiller", "Sandwich", "XSum", "Skyscraper", "NumberedRoom", "HiddenSkyscraper"];

/// A constraint's type, and then its arguments.
type Item<'a> = Vec<&'a str>;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Found {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let text = String::from_iter(lines.flat_map(str::split_whitespace));
    let items = Vec::from_iter(
        text.split('.').filter(|item| !item.is_empty()).map(|item| Vec::from_iter(item.split('~'))),
    );
    let size = size(&items)?;
    let mut entry = Boxes::usual(given, size).blank(size)?;
    // That program shows the values of a large grid as letters.
    if size > USUAL_SIZE {
        entry.puzzle.symbols.alphabet = Alphabet::Letters;
    }
    let mut setter = Setter::new(&mut entry.puzzle);
    add_regions(&mut setter, &items)?;
    add_constraints(&mut setter, &items)?;
    if has(&items, "AntiConsecutive") {
        // Unlike ours, this rule spares no dot.
        for dot in setter.puzzle.rulebook.rules.clone() {
            if let (Kind::Difference | Kind::Ratio, &[a, b]) = (dot.kind, &dot.cells[..]) {
                setter.table("non-consecutive pair", a, b, |a, b| a.abs_diff(b) != 1)?;
            }
        }
    }
    setter.finish();
    Ok(entry)
}

fn has(items: &[Item], name: &str) -> bool {
    items.iter().any(|item| item[0] == name)
}

fn size(items: &[Item]) -> Result<usize, Fault> {
    let Some([_, sides, options @ ..]) =
        items.iter().rfind(|item| item[0] == "Shape").map(Vec::as_slice)
    else {
        return Ok(USUAL_SIZE);
    };
    let side = sides
        .split_once('x')
        .filter(|(rows, columns)| rows == columns)
        .and_then(|(side, _)| side.parse().ok());
    let size: usize = side.ok_or_else(|| {
        Fault::unsupported(format!("the `Shape` {}, which is no square,", quoted(sides)))
    })?;
    let is_usual = |option: &&&str| {
        ["".into(), size.to_string(), format!("1-{size}")].contains(&option.to_string())
    };
    match options.iter().find(|option| !is_usual(option)) {
        Some(option) if option.starts_with("0-") => {
            Err(Fault::unsupported(format!("a `Shape` with digits from 0 ({})", quoted(option))))
        }
        Some(option) => {
            Err(Fault::unsupported(format!("a `Shape` with the option {}", quoted(option))))
        }
        None => Ok(size),
    }
}

/// Whether a jigsaw has a label for each cell, and whole pieces but for one that means no region.
pub(super) fn is_layout(layout: &str, size: usize) -> bool {
    let pieces = groups(layout.chars().map(Some), size);
    layout.chars().count() == size * size
        && pieces.iter().filter(|(_, cells)| cells.len() != size).count() <= 1
}

/// A jigsaw's pieces replace the boxes if those are gone, and otherwise come on top of them.
fn add_regions(setter: &mut Setter, items: &[Item]) -> Done {
    let size = setter.size;
    let boxes = setter.puzzle.rulebook.boxes();
    let mut has_regions = !has(items, "NoBoxes") && setter.puzzle.shape().box_rows() > 1;
    if !has_regions {
        set_regions(setter.puzzle, Cell::all(size).map(|_| None::<char>))?;
    }
    for item in items.iter().filter(|item| item[0] == "Jigsaw") {
        let layout = item[item.len() - 1];
        let pieces = groups(layout.chars().map(Some), size);
        let is_whole = |label: &char| layout.matches(*label).count() == size;
        if has(items, "RegionSize") {
            return Err(Fault::unsupported("the constraint `RegionSize`"));
        }
        if !is_layout(layout, size) {
            return Err(format!(
                "the `Jigsaw` must have a character for each cell, and {size} cells in each piece"
            )
            .into());
        }
        if std::mem::replace(&mut has_regions, true) {
            let mut whole = pieces.iter().filter(|(label, _)| is_whole(label));
            whole.try_for_each(|(_, cells)| setter.add(Kind::ExtraRegion, cells, None))?;
        } else {
            set_regions(setter.puzzle, layout.chars().map(|label| Some(label).filter(is_whole)))?;
        }
    }
    // Disjoint sets go by the boxes, whatever the regions are.
    match (has(items, "DisjointSets"), &setter.puzzle.rulebook.regions) {
        (false, _) => Ok(()),
        (true, None) => setter.flag(Kind::Disjoint),
        (true, Some(_)) => (0..size).try_for_each(|place| {
            setter.add(
                Kind::ExtraRegion,
                &Vec::from_iter(boxes.iter().map(|(_, cells)| cells[place])),
                None,
            )
        }),
    }
}

fn add_constraints(setter: &mut Setter, items: &[Item]) -> Done {
    // For each group that is open, the shifts at which its constraints apply.
    let mut open = vec![vec![(0, 0)]];
    let mut applications = 0;
    let mut rule_at_place = BTreeMap::new();
    for item in items {
        let (shifts, size) = (open[open.len() - 1].clone(), setter.size);
        let arguments = |shift| Arguments { name: item[0], words: &item[1..], size, shift };
        let named =
            |fault: Fault| fault.within(quoted(if item[0].is_empty() { "Given" } else { item[0] }));
        applications += shifts.len();
        if applications > MOST_APPLICATIONS {
            return Err(Fault::too_large(format!(
                "its replicas are past the limit of {MOST_APPLICATIONS} constraints"
            )));
        }
        match item[0] {
            "And" => open.push(shifts),
            "Replicate" if shifts == [(0, 0)] => {
                open.push(replicas(arguments((0, 0))).map_err(named)?)
            }
            "Replicate" => return Err(Fault::unsupported("a `Replicate` within another")),
            "End" => open.truncate((open.len() - 1).max(1)),
            name if open.len() == 1 && ONE_PER_PLACE.contains(&name) => {
                let before = setter.puzzle.rulebook.rules.len();
                constraints::add(setter, arguments((0, 0))).map_err(named)?;
                let rules = &mut setter.puzzle.rulebook.rules;
                for rule in rules.split_off(before) {
                    let place = rule_at_place.entry((name, rule.cells.clone()));
                    let index = *place.or_insert(rules.len());
                    match rules.get_mut(index) {
                        Some(earlier) => *earlier = rule,
                        None => rules.push(rule),
                    }
                }
            }
            _ => {
                for &shift in &shifts {
                    constraints::add(setter, arguments(shift)).map_err(named)?;
                }
            }
        }
    }
    Ok(())
}

/// Bit j of the targets is the cell j after the origin, in reading order.
fn replicas(mut arguments: Arguments) -> Result<Vec<Step>, Fault> {
    let (code, size) = (arguments.word(), arguments.size);
    let origin = if arguments.words.iter().all(|word| word.is_empty()) {
        Cell::at(0, 0)
    } else {
        arguments.cell()?
    };
    let bits = codes::low_bits_first(code).ok_or_else(|| must_be(code, "base64url"))?;
    let targets = Cell::all(size).skip(origin.index(size)).zip(bits).filter(|&(_, is_set)| is_set);
    Ok(targets
        .map(|(cell, _)| (cell.y as i8 - origin.y as i8, cell.x as i8 - origin.x as i8))
        .collect())
}
