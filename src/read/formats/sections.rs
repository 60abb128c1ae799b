//! The sections of a SudoCue or SadMan file. `[Puzzle]` holds the clues, `[State]` the grid as the
//! player has filled it, and the others nothing that binds.

use regex::regex;

use crate::read::cells::interpret::{Boxes, interpret_characters};
use crate::read::entry::Item;
use crate::read::input::Line;

const MOST_CELLS: usize = 625;

#[derive(Default)]
pub(crate) struct Sections {
    /// The section that the last line was in, once there has been a `[Puzzle]`.
    current: Option<String>,
    state: String,
}

impl Sections {
    /// The line, unless it is in a section that holds no puzzle.
    pub fn filter(&mut self, line: Line) -> Option<Line> {
        // A shorter word in brackets is a tag such as `[ok]`.
        let text = line.text.trim();
        let heading = text.starts_with('[').then(|| regex!(r"^\[([A-Za-z]{4,})\]$").captures(text));
        let name = heading.flatten().map(|heading| heading[1].to_ascii_lowercase());
        if let Some(name) = name.filter(|name| name == "puzzle" || self.current.is_some()) {
            self.current = Some(name);
        } else if self.current.as_deref() == Some("state") && self.state.len() <= MOST_CELLS {
            self.state.push_str(text);
        }
        self.current.as_deref().is_none_or(|name| name == "puzzle").then_some(line)
    }

    /// Gives the last puzzle the entries that its `[State]` adds.
    pub fn attach_state(&mut self, items: &mut [Item]) {
        let state = std::mem::take(&mut self.state);
        if !state.is_empty()
            && let Some(entry) = items.iter_mut().rev().find_map(Item::entry_mut)
        {
            entry.resume(interpret_characters(&state, Boxes::default()));
        }
    }
}
