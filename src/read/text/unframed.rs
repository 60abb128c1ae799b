//! Lines of only digits and spaces, a cell to each character or to every other one.

use crate::read::cells::interpret::{Boxes, interpret};
use crate::read::cells::mark::{HIGHEST_DIGIT, Mark};
use crate::read::entry::{Evidence, Reading};
use crate::read::grid::boxes;
use crate::read::input::Page;
use crate::read::warning::Warning;

const SIZES: [usize; 4] = [4, 6, 8, 9];

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let is_row = |text: &str| {
        !text.is_empty() && text.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'))
    };
    let rows: Vec<_> = page.lines[start..]
        .iter()
        .take(HIGHEST_DIGIT + 1)
        .take_while(|line| is_row(&line.text))
        .collect();
    let follows_a_row = start > 0
        && is_row(&page.lines[start - 1].text)
        && page.lines[start - 1].text.trim().len() >= SIZES[0];
    let size = Some(rows.len()).filter(|size| SIZES.contains(size) && !follows_a_row)?;
    let width = rows.iter().map(|line| line.text.len()).max()?;
    let pitch = [1, 2].into_iter().find(|pitch| width.div_ceil(*pitch) == size)?;
    let digits = |text: &str| text.bytes().filter(u8::is_ascii_digit).count();
    // A full grid that lacks a cell here and there is damaged, not a puzzle.
    let has_holes = rows.iter().filter(|line| digits(&line.text) < size).count() * 2 > size;
    let keeps_pitch = rows
        .iter()
        .all(|line| line.text.bytes().enumerate().all(|(x, byte)| x % pitch == 0 || byte == b' '));
    let has_inner_blank = rows
        .iter()
        .any(|line| line.text.trim_end().bytes().step_by(pitch).any(|byte| byte == b' '));
    if !has_holes || !keeps_pitch || !has_inner_blank {
        return None;
    }
    let cell = |index: usize| rows[index / size].text.chars().nth(index % size * pitch);
    let cells = Vec::from_iter((0..size * size).map(|index| cell(index).unwrap_or(' ')));
    let mark = |cell, _| Mark::from_char(cell).or(Some(Mark::Hole(' ')));
    let boxes = Boxes { given: page.source.given, shown: boxes::header(page, start) };
    let mut found = interpret(&cells, mark, boxes).map_err(|fault| {
        let cell = fault.cell;
        fault.at(rows[cell / size], cell % size * pitch)
    });
    if let Ok(entry) = &mut found
        && rows.iter().any(|line| line.text.len().div_ceil(pitch) < size)
    {
        entry.warn(Warning::SpacesReadAsHoles);
    }
    let found = found.map(|entry| entry.with_evidence(Evidence::Rows));
    Some(Reading::of(found, page, start..start + size))
}
