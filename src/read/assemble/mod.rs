//! Puts the parts of one puzzle together.
//!
//! ```text
//! 1 . . .            the clues
//! ...
//! a a b b            labels, which name each cell's cage or region
//! ...
//! a=3 b=7            the sums of those cages
//! thermo r4c1 r4c2   a rule line
//! ```
//!
//! The parts so far are a [`Draft`]. The lines between two parts are a *gap*. A draft is let out
//! when a part comes that it cannot take, when a gap grows too long, or when the input ends.

mod draft;
mod labels;
mod rule_lines;
mod sums;

use crate::puzzle::Shape;
use crate::read::entry::{Item, Part};
use crate::read::input::{Line, is_bare, is_comment};
use crate::read::names;
use draft::Draft;

/// More lines than this between two parts, and they are of different puzzles.
const LONGEST_GAP: usize = 16;
/// What a title calls a puzzle's grid of labels.
const PART_NAMES: [&str; 5] = ["cage", "region", "group", "area", "letter"];

/// Holds each part until the next shows whether the two belong together.
#[derive(Default)]
pub(crate) struct Assembler {
    given: Option<Shape>,
    draft: Draft,
    /// The lines since the last part.
    gap: Vec<Line>,
    /// Whether any puzzle has had several parts.
    has_joined: bool,
    pub items: Vec<Item>,
}

impl Assembler {
    pub fn new(given: Option<Shape>) -> Self {
        Self { given, ..Self::default() }
    }

    pub fn take(&mut self, part: Part) {
        if let Part::Item(Item::Unread(line)) = part {
            return self.take_line(line);
        }
        let follows_blank = self.gap.iter().any(|line| line.text.is_empty());
        if !self.draft.is_empty() && self.draft.takes(&part) {
            self.close_gap();
        } else if self.draft.rule_lines.may_head_next_grid() {
            let rule_lines = self.draft.rule_lines.split_for_next_grid(&self.gap);
            self.flush();
            self.draft.rule_lines = rule_lines;
        } else {
            self.flush();
        }
        self.draft.add(part, follows_blank);
    }

    /// Makes the gap's lines part of the draft.
    fn close_gap(&mut self) {
        let is_title =
            |line: &Line| !is_bare(&line.text) && !names::has_any(&line.text, &PART_NAMES);
        if self.draft.clues.is_some() && self.gap.iter().any(is_title) {
            self.draft.has_title = true;
        }
        self.draft.lines.append(&mut self.gap);
        self.has_joined = true;
    }

    fn take_line(&mut self, line: Line) {
        if !is_comment(&line.text) && self.draft.take_sums(&line) {
            return self.draft.lines.append(&mut self.gap);
        }
        self.gap.push(line);
        if self.draft.is_empty() || self.gap.len() > LONGEST_GAP {
            self.flush();
        }
    }

    /// Lets out a puzzle that looks whole, unless earlier ones show that more of it may come.
    pub fn hurry(&mut self) {
        if !self.has_joined && self.draft.labels.is_none() && self.draft.rule_lines.is_empty() {
            self.flush();
        }
    }

    /// Lets out everything that is held.
    pub fn flush(&mut self) {
        if self.draft.is_plain() {
            // Most drafts are clues alone, and a whole draft is costly to move.
            self.items.extend(self.draft.clues.take().map(Item::Record));
        } else {
            std::mem::take(&mut self.draft).finish(self.given, &mut self.items);
        }
        self.items.extend(self.gap.drain(..).map(Item::Unread));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::reader::Reader;

    const GRID: &str = "1 . . .\n. . . .\n. . . .\n. . . .\n";
    const CAGE: &str = "cage 7 r4c1 r4c2\n";

    /// How many rules each puzzle of a text has.
    fn rule_counts(parts: &[&str]) -> Vec<usize> {
        let mut reader = Reader::new(None);
        reader.feed(parts.concat().as_bytes());
        reader.finish();
        reader.drain().map(|entry| entry.unwrap().puzzle.rulebook.rules.len()).collect()
    }

    #[test]
    fn rule_lines_belong_to_the_grid_above_them() {
        assert_eq!(rule_counts(&[GRID, CAGE, "\n", GRID]), [1, 0]);
        assert_eq!(rule_counts(&[GRID, "\n", CAGE, "\n", GRID]), [1, 0]);
    }

    #[test]
    fn rule_lines_that_touch_only_the_grid_below_belong_to_it() {
        assert_eq!(rule_counts(&[GRID, "\n", CAGE, GRID]), [0, 1]);
    }

    #[test]
    fn a_file_that_starts_with_rule_lines_has_them_above_each_grid() {
        assert_eq!(rule_counts(&[CAGE, "\n", GRID, "\n", CAGE, "\n", GRID]), [1, 1]);
        assert_eq!(rule_counts(&[CAGE, GRID, "odd r2c2\n"]), [2]);
    }

    #[test]
    fn rule_lines_need_no_grid() {
        assert_eq!(rule_counts(&[CAGE, "cage 9 r9c8 r9c9\n"]), [2]);
    }

    #[test]
    fn a_long_gap_parts_two_puzzles() {
        assert_eq!(rule_counts(&[GRID, &"\n".repeat(LONGEST_GAP), CAGE]), [1]);
        assert_eq!(rule_counts(&[GRID, &"\n".repeat(LONGEST_GAP + 1), CAGE]), [0, 1]);
    }

    #[test]
    fn labels_and_their_sums_are_cages() {
        let labels = "a a b b\nc c d d\ne e f f\ng g h h\n";
        let sums = "a=3 b=7 c=7 d=3 e=5 f=5 g=5 h=5\n";
        assert_eq!(rule_counts(&[GRID, "\n", labels, sums]), [8]);
        assert_eq!(rule_counts(&[GRID, "\nDay 2\n", labels, sums]), [0, 8]);
    }
}
