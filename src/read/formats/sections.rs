//! The sections of a SudoCue or SadMan file. `[Puzzle]` holds the clues, `[State]` the grid as the
//! player has filled it, and the others nothing that binds.

use crate::read::cells::interpret::{Boxes, interpret_characters};
use crate::read::entry::Item;
use crate::read::input::Line;

/// A shorter word in brackets is a tag such as `[ok]`.
const SHORTEST_NAME: usize = 4;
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
        let name = line.text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let name = name.filter(|name| {
            name.len() >= SHORTEST_NAME && name.bytes().all(|byte| byte.is_ascii_alphabetic())
        });
        if let Some(name) = name
            .map(str::to_ascii_lowercase)
            .filter(|name| name == "puzzle" || self.current.is_some())
        {
            self.current = Some(name);
        } else if self.current.as_deref() == Some("state") && self.state.len() <= MOST_CELLS {
            self.state.push_str(line.text.trim());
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
