//! Interactive Sudoku Solver's text, over any number of lines.

use crate::read::entry::Evidence;
use crate::read::error::Fault;
use crate::read::formats::iss;
use crate::read::text::rows::decor::is_comment;
use crate::read::text::rows::page::{Page, Reading, Supply};

/// Whether a line starts with a constraint: `.~R1C1_5`, `.Cage~…` or `.AntiKnight`. A row of a grid
/// in letters has one case.
pub(crate) fn is_constraints(text: &str) -> bool {
    let Some(rest) = text.trim().strip_prefix('.').map(|rest| rest.trim_start_matches('.')) else {
        return false;
    };
    let (name, after) = rest.split_at(rest.find(['.', '~', ' ']).unwrap_or(rest.len()));
    let is_name = name.starts_with(char::is_uppercase)
        && name.contains(|c: char| c.is_lowercase() && c != 'x');
    name.bytes().all(|byte| byte.is_ascii_alphabetic())
        && (after.starts_with('~')
            || is_name && !after.starts_with(' ')
            || is_name && after.trim().starts_with('.'))
}

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let mut text = Some(page.text(start)).filter(|text| is_constraints(text))?.to_owned();
    let mut end = start + 1;
    for index in start + 1..page.lines.len() {
        let line = page.text(index);
        // A long constraint may be broken anywhere.
        if is_constraints(line) || line.contains('~') || line.trim() == "." {
            text.push_str(line);
            end = index + 1;
        } else if !line.trim().is_empty() && !is_comment(line) {
            break;
        }
    }
    let line = page.lines[start].number;
    let found = if page.supply == Supply::Flowing && end == page.lines.len() {
        Err(Fault::too_large(
            "these constraints are past the limit of 700 lines; put several on each line",
        )
        .on(line))
    } else {
        iss::read(&text, page.given, line).map(|entry| entry.with_evidence(Evidence::Section))
    };
    Some(Reading::of(found, start..end))
}
