//! Cages or regions as bare coordinates, which are refused: nothing in them says which number is
//! the row, or where counting starts.
//!
//! ```text
//! 12;0,0;0,1;1,1              a *group* of three cells, after its sum
//! (0,2) (0,3) (1,3) (1,4)     a group of four
//! ```
//!
//! Any numbers can be paired off, so the sign of a group is that its cells touch, and that no
//! other group has them.

use std::collections::BTreeSet;

use regex::regex;

use crate::read::cells::clue_list::HIGHEST_NUMBER;
use crate::read::entry::{Part, Reading};
use crate::read::error::Fault;
use crate::read::input::Page;

/// The rows of a 4×4 pass for 8 cells, and three rows of a 6×6's regions for 9.
const FEWEST_CELLS: usize = 12;
/// A sum, and a count of the cells.
const MOST_NUMBERS_BEFORE_CELLS: usize = 2;
/// A cage of 25 cells as `(10, 10), `, with room for its sum and some words.
const LONGEST_LINE: usize = 300;

type Group = Vec<[usize; 2]>;

pub(crate) fn read(page: &Page, start: usize) -> Option<Reading> {
    let groups = groups_from(page, start);
    // Any two numbers make a group of one cell, so those show nothing.
    let cells: usize = groups.iter().map(Vec::len).filter(|&cells| cells > 1).sum();
    if cells < FEWEST_CELLS {
        return None;
    }
    let lines = start..start + groups.len();
    if is_table_of_units(&groups) {
        page.source.log.line(format_args!(
            "line {}: coordinates: passed over, as a script's table of rows, columns or boxes",
            page.lines[start].number
        ));
        return Some(Reading { parts: Vec::new(), lines });
    }
    let cause = "these lines seem to list cages or regions by bare coordinates, which do not say \
                 which number is the row or whether counting starts at 0 or 1; write rule lines \
                 such as `cage 12 r1c1 r1c2` or `extra region r1c1 r1c2 …`";
    let fault = Fault::from(cause).at(&page.lines[start], 0);
    // As damaged labels, they keep the clues above them from being solved alone.
    Some(Reading { parts: vec![Part::Labels(Err(fault))], lines })
}

/// A group for each line from `start` on, until a line has none or has a cell again.
fn groups_from(page: &Page, start: usize) -> Vec<Group> {
    let (mut groups, mut seen) = (Vec::new(), BTreeSet::new());
    for index in start..page.lines.len() {
        let Some(group) = group_in(page.text(index)) else { break };
        let starts_with_one_cell = groups.is_empty() && group.len() == 1;
        if starts_with_one_cell || !group.iter().all(|&cell| seen.insert(cell)) {
            break;
        }
        groups.push(group);
    }
    groups
}

fn group_in(text: &str) -> Option<Group> {
    if text.len() > LONGEST_LINE {
        return None;
    }
    let runs = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    let numbers: Vec<usize> = runs.map(|run| run.parse().ok()).collect::<Option<_>>()?;
    let after_sum = (0..=MOST_NUMBERS_BEFORE_CELLS).filter_map(|skipped| numbers.get(skipped..));
    let before_sum = numbers.split_last().map(|(_, rest)| rest);
    let group = after_sum.chain(before_sum).find_map(touching_cells)?;
    // `r1c2` does say which is the row.
    if regex!(r"[rR][0-9]+[cC][0-9]").is_match(text) { None } else { Some(group) }
}

/// Some numbers as cells, if they pair off and each cell is next to another.
fn touching_cells(numbers: &[usize]) -> Option<Group> {
    let (cells, rest) = numbers.as_chunks::<2>();
    if cells.is_empty() || !rest.is_empty() || numbers.iter().any(|&number| number > HIGHEST_NUMBER)
    {
        return None;
    }
    let all_touch = cells.iter().all(|cell| cells.iter().any(|other| are_adjacent(cell, other)));
    (cells.len() == 1 || all_touch).then(|| cells.to_vec())
}

fn are_adjacent(one: &[usize; 2], other: &[usize; 2]) -> bool {
    one[0].abs_diff(other[0]) + one[1].abs_diff(other[1]) == 1
}

/// Whether the groups are a whole grid's rows, columns or boxes, and so add no rule.
fn is_table_of_units(groups: &[Group]) -> bool {
    groups.iter().all(|group| group.len() == groups.len() && is_rectangle(group))
}

fn is_rectangle(group: &Group) -> bool {
    let firsts = BTreeSet::from_iter(group.iter().map(|cell| cell[0]));
    let seconds = BTreeSet::from_iter(group.iter().map(|cell| cell[1]));
    firsts.len() * seconds.len() == group.len()
}

#[cfg(test)]
mod tests {
    use crate::read::typed::{lines, page, read};

    const CAGES: &str = "7: 0,0 0,1 1,1\n6: 0,2 0,3 1,3\n3: 1,2\n8: 1,0 2,0 3,0\n9: 2,1 2,2 2,3\n";

    #[test]
    fn the_clues_above_are_not_solved_alone() {
        let told = read(&format!("1 . . .\n. . 2 .\n. 3 . .\n. . . 4\n\n{CAGES}"));
        assert_eq!(told.len(), 1, "{told:?}");
        assert!(told[0].starts_with("error: line 6: these lines seem to list cages"), "{told:?}");
    }

    #[test]
    fn twelve_cells_show_coordinates() {
        assert!(super::read(&page(&lines(CAGES)), 0).is_some());
        assert!(super::read(&page(&lines(&CAGES.replace(" 2,3", ""))), 0).is_none());
    }

    #[test]
    fn a_table_of_the_boxes_is_no_puzzle() {
        let boxes = "BOXES = [\n[(0,0),(0,1),(1,0),(1,1)],\n[(0,2),(0,3),(1,2),(1,3)],\n\
                     [(2,0),(2,1),(3,0),(3,1)],\n[(2,2),(2,3),(3,2),(3,3)],\n]";
        assert!(read(boxes)[0].contains("no puzzle found"), "{:?}", read(boxes));
    }
}
