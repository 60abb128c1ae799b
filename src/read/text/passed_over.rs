//! How a layout says that some lines are other data, so that no later layout makes a grid of them.

use std::ops::Range;

use crate::read::entry::{Item, Part, Reading};
use crate::read::input::Page;

/// Takes some lines, and hands them to the audit as unread. `why` is for the log.
pub(super) fn passed_over(page: &Page, range: Range<usize>, why: &str) -> Reading {
    let lines = &page.lines[range.clone()];
    let (first, count) = (lines[0].number, lines.len());
    page.source.log.line(format_args!("line {first}: {why}, so {count} lines are no grid"));
    let parts = lines.iter().map(|line| Part::Item(Item::Unread(line.clone()))).collect();
    Reading { parts, lines: range }
}
