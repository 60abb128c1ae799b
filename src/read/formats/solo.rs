//! Game IDs of Solo, from Simon Tatham's puzzle collection: `parameters:description`.

use crate::puzzle::{Cell, GridRule, Shape, patches};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::{add_cages, set_regions};
use crate::read::entry::{Entry, Found};
use crate::read::error::Fault;

/// A shorter description is a note such as `3x3:easy`.
const SHORTEST_DESCRIPTION: usize = 8;

/// The number at the start of a text, and the rest.
fn leading_number(text: &str) -> Option<(usize, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    let text = text.trim().replace("%3A", ":").replace("%2C", ",");
    let text = text.split_once("solo.html#").map_or(text.as_str(), |(_, id)| id);
    let (first, rest) = leading_number(text)?;
    let (options, description) = rest.split_once([':', '#'])?;
    let (size, shown, options) = match options.strip_prefix('x').and_then(leading_number) {
        Some((second, options)) => {
            (first.saturating_mul(second), Shape::new(first, second).ok(), options)
        }
        None => (first, Shape::for_size(first).ok(), options.strip_prefix('j').map(|_| options)?),
    };
    let is_coded = description
        .bytes()
        .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_,".contains(&byte));
    let is_seed = rest.contains('#');
    if !is_coded
        || description.len() < SHORTEST_DESCRIPTION
        || !is_seed && !description.contains(char::is_lowercase) && !description.contains('_')
    {
        return None;
    }
    // Symmetry and difficulty follow, and one difficulty is an `x` too.
    let kinds = options.split(['r', 'm', 'a', 'd']).next()?;
    let seed = "a random seed of Solo, which only its generator can turn into a puzzle,";
    let blank =
        if is_seed { Err(Fault::unsupported(seed)) } else { Boxes { given, shown }.blank(size) };
    Some(blank.and_then(|entry| fill(entry, kinds, description)))
}

fn fill(mut entry: Entry, kinds: &str, description: &str) -> Found {
    let size = entry.puzzle.size();
    let damaged = || {
        Fault::damaged(format!(
            "this game ID does not describe a {size}x{size} grid; copy it again, whole and on one line"
        ))
    };
    let mut parts = description.split(',');
    let clues = parts
        .next()
        .and_then(|part| numbers(part, size))
        .filter(|clues| clues.iter().all(|&value| value as usize <= size));
    Cell::all(size)
        .zip(clues.ok_or_else(damaged)?)
        .for_each(|(cell, value)| entry.puzzle.clues.set(cell, value as u8));
    if kinds.contains('x') {
        entry.puzzle.add_rule(GridRule::Diagonal);
    }
    if kinds.contains('j') {
        let regions = parts.next().and_then(|part| areas(part, size)).ok_or_else(damaged)?;
        set_regions(&mut entry.puzzle, regions.into_iter().map(Some))?;
    }
    if kinds.contains('k') {
        let cages = parts.next().and_then(|part| areas(part, size)).ok_or_else(damaged)?;
        add_cages(
            &mut entry.puzzle,
            cages,
            &parts.next().and_then(|part| numbers(part, size)).ok_or_else(damaged)?,
        )?;
    }
    parts.next().map_or(Ok(entry), |_| Err(damaged()))
}

/// A number for each cell. A letter is a run of holes.
fn numbers(mut text: &str, size: usize) -> Option<Vec<u32>> {
    let mut numbers = Vec::new();
    while let Some(first) = text.bytes().next().filter(|_| numbers.len() <= size * size) {
        if first.is_ascii_digit() {
            let number;
            (number, text) = leading_number(text)?;
            numbers.push(u16::try_from(number).ok()?.into());
        } else {
            numbers.extend((b'a'..=first).map(|_| 0));
            text = &text[1..];
        }
    }
    Some(numbers).filter(|numbers| numbers.len() == size * size)
}

/// A label for each cell, from the walls on the inner edges: across each row, then down each
/// column, and one more to close. A letter is a run of open edges and then a wall.
fn areas(text: &str, size: usize) -> Option<Vec<usize>> {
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
    Some(patches(size, |a, b| {
        let (y, x) = (usize::from(a.y), usize::from(a.x));
        is_open[if a.y == b.y { y * (size - 1) + x } else { per_side + x * (size - 1) + y }]
    }))
}
