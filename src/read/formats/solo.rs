//! Game IDs of Solo, from Simon Tatham's puzzle collection: `parameters:description`.

use regex::regex;

use crate::puzzle::{Cell, GridRule, Shape, patches};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::{add_cages, set_regions};
use crate::read::entry::{Entry, Found};
use crate::read::error::Fault;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    text.contains([':', '#', '%']).then_some(())?;
    let text = text.trim().replace("%3A", ":").replace("%2C", ",");
    // The boxes or a jigsaw's size, the options, and more than a note such as `3x3:easy` has.
    let id = regex!("(?:^|solo.html#)([0-9]+)(x[0-9]+|j)([^:#]*)([:#])([a-z0-9_,]{8,})$");
    let (_, [first, second, options, mark, description]) = id.captures(&text)?.extract();
    if mark == "#" {
        let seed = "a random seed of Solo, which only its generator can turn into a puzzle,";
        return Some(Err(Fault::unsupported(seed)));
    }
    description.contains(|c: char| c.is_lowercase() || c == '_').then_some(())?;
    let first: usize = first.parse().ok()?;
    let (size, shown) = match second[1..].parse() {
        Ok(second) => (first.saturating_mul(second), Shape::new(first, second).ok()),
        Err(_) => (first, Shape::for_size(first).ok()),
    };
    // Symmetry and difficulty follow, and one difficulty is an `x` too.
    let kinds = options.split(['r', 'm', 'a', 'd']).next()?;
    let kinds = if second == "j" { format!("j{kinds}") } else { kinds.into() };
    Some(Boxes { given, shown }.blank(size).and_then(|entry| fill(entry, &kinds, description)))
}

fn fill(mut entry: Entry, kinds: &str, description: &str) -> Found {
    let size = entry.puzzle.size();
    let damaged =
        || Fault::miscopied(format!("this game ID does not describe a {size}x{size} grid"));
    let mut parts = description.split(',');
    let mut next = |read: fn(&str, usize) -> Option<Vec<u32>>| {
        parts.next().and_then(|part| read(part, size)).ok_or_else(damaged)
    };
    for (cell, value) in Cell::all(size).zip(next(numbers)?) {
        (value as usize <= size).then_some(()).ok_or_else(damaged)?;
        entry.puzzle.clues.set(cell, value as u8);
    }
    if kinds.contains('x') {
        entry.puzzle.add_rule(GridRule::Diagonal);
    }
    if kinds.contains('j') {
        set_regions(&mut entry.puzzle, next(areas)?.into_iter().map(Some))?;
    }
    if kinds.contains('k') {
        add_cages(&mut entry.puzzle, next(areas)?, &next(numbers)?)?;
    }
    parts.next().map_or(Ok(entry), |_| Err(damaged()))
}

/// A number for each cell. A letter is a run of holes.
fn numbers(text: &str, size: usize) -> Option<Vec<u32>> {
    let mut numbers = Vec::new();
    for token in regex!("[0-9]+|[a-z]").find_iter(text).take(size * size + 1) {
        match token.as_str().as_bytes()[0] {
            letter @ b'a'.. => numbers.extend((b'a'..=letter).map(|_| 0)),
            _ => numbers.push(token.as_str().parse::<u16>().ok()?.into()),
        }
    }
    Some(numbers).filter(|numbers| numbers.len() == size * size)
}

/// A label for each cell, from the walls on the inner edges: across each row, then down each
/// column, and one more to close. A letter is a run of open edges and then a wall.
fn areas(text: &str, size: usize) -> Option<Vec<u32>> {
    let per_side = size * (size - 1);
    // Solo writes `z` for 25 open edges and no wall, and has read it as 26.
    let is_open = [25, 26].into_iter().find_map(|longest_run| {
        let mut is_open = Vec::new();
        for symbol in text.bytes().take(2 * per_side + 2) {
            let run = if symbol == b'z' { longest_run } else { (b'a'..=symbol).count() };
            is_open.extend(std::iter::repeat_n(true, run).chain((symbol != b'z').then_some(false)));
        }
        Some(is_open).filter(|edges| edges.len() == 2 * per_side + 1)
    })?;
    let labels = patches(size, |a, b| {
        let (y, x) = (usize::from(a.y), usize::from(a.x));
        is_open[if a.y == b.y { y * (size - 1) + x } else { per_side + x * (size - 1) + y }]
    });
    Some(labels.into_iter().map(|label| label as u32).collect())
}
