//! What a *title*, the last unread line above a record, says of that record.
//!
//! ```text
//! size: 12          states a size
//! boxes = [         assigns to a name
//! # top95.txt:3     is our own heading: the source and the puzzle's number in it
//! ```

use crate::puzzle::Shape;
use crate::read::cells::separators::fields;
use crate::read::names::names_a_puzzle;

/// A 25×25 has the largest boxes. `3 4` is a box, and `6 9` is not.
const LARGEST_BOX_SIDE: usize = 5;

/// The name that a title assigns a literal to, as in `cages = [`.
pub(super) fn assigned_name(title: &str) -> Option<&str> {
    let (name, _) = title.split_once('=').or(title.split_once("<-"))?;
    name.split_whitespace().last()
}

/// Whether a title assigns to a name that no puzzle goes by, such as a script's table of boxes.
pub(super) fn names_other_data(title: &str) -> bool {
    let Some(name) = assigned_name(title) else { return false };
    !name.split(|c: char| !c.is_alphabetic()).any(names_a_puzzle)
}

/// A title that has only numbers, perhaps after a word for the size.
struct Header {
    is_named: bool,
    numbers: Vec<usize>,
}

impl Header {
    fn of(title: &str) -> Option<Self> {
        let parts = fields(title).flat_map(|field| field.split(['x', 'X']));
        let mut parts = parts.filter(|part| !part.is_empty()).peekable();
        let is_named = parts.next_if(|word| is_word_for_size(word)).is_some();
        let numbers = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
        Some(Self { is_named, numbers })
    }
}

fn is_word_for_size(word: &str) -> bool {
    word.eq_ignore_ascii_case("size") || word.eq_ignore_ascii_case("n")
}

fn is_box_side(side: usize) -> bool {
    (2..=LARGEST_BOX_SIDE).contains(&side)
}

/// The side that a title such as `16 16`, `3 4`, `12 3 4`, `size: 12` or `n = 6` gives its grid.
pub(super) fn stated_size(title: &str) -> Option<usize> {
    let header = Header::of(title)?;
    let side = match header.numbers[..] {
        [side, other] if side == other && side > 1 => side,
        [rows, columns] if is_box_side(rows) && is_box_side(columns) => rows * columns,
        [side, rows, columns]
            if rows.checked_mul(columns) == Some(side) && rows > 1 && columns > 1 =>
        {
            side
        }
        [side] if header.is_named => side,
        _ => return None,
    };
    (side <= *Shape::SIZES.end()).then_some(side)
}

/// Whether a title is a number alone that fits a grid's size. Any other number alone is an id.
pub(super) fn is_bare_size(title: &str, size: usize) -> bool {
    title.trim().parse().is_ok_and(|number| size_agrees(number, size))
}

/// Whether a grid of side `size` is what a header that gave `stated` meant: `3 3` is a box.
pub(crate) fn size_agrees(stated: usize, size: usize) -> bool {
    stated == size || stated.saturating_mul(stated) == size
}

/// Whether a comment is `# source:number`, and not a title that ends in `page:12` or a time.
pub(super) fn is_our_heading(comment: &str) -> bool {
    let heading = comment.trim_start_matches(['#', ' ']);
    let Some((source, index)) = heading.rsplit_once(':') else { return false };
    if !is_number(index) {
        return false;
    }
    match source.rsplit_once(' ') {
        // A source with a space in it is told from a title by its folder or its extension.
        Some((_, last_word)) => last_word.contains(['/', '\\']) || has_extension(last_word),
        None => !source.split(':').all(is_number),
    }
}

fn has_extension(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, extension)| extension.starts_with(char::is_alphabetic))
}

fn is_number(text: &str) -> bool {
    text.parse::<usize>().is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_stated_by_sides_boxes_or_a_word() {
        assert_eq!(stated_size("16 16"), Some(16));
        assert_eq!(stated_size("size: 12"), Some(12));
        assert_eq!(stated_size("4x5"), Some(20));
        assert_eq!(stated_size("4x6"), None);
        assert_eq!(stated_size("12"), None);
    }

    #[test]
    fn a_time_of_day_is_not_our_heading() {
        assert!(is_our_heading("# killer.txt:3"));
        assert!(!is_our_heading("# killer at 12:30"));
    }

    #[test]
    fn a_script_names_its_other_tables() {
        assert!(names_other_data("BOXES = ["));
        assert!(!names_other_data("easy_puzzle = ["));
    }

    #[test]
    fn a_title_may_end_in_a_colon_and_a_number() {
        assert!(!is_our_heading("# Killer from the book, no:7"));
        assert!(is_our_heading("# my killer puzzles.txt:7"));
    }
}
