//! JSudoku's killer, `3x3::k:`, with a number for each cell: its cage's sum times 256, plus its id.

use crate::puzzle::{GridRule, Shape};
use crate::read::cells::interpret::Boxes;
use crate::read::cells::partition::{add_cage, groups};
use crate::read::entry::Found;
use crate::read::error::{Fault, quoted};

const SIZE: usize = 9;
const IDS: u32 = 256;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    let (options, numbers) = text.trim().strip_prefix("3x3:")?.split_once(":k:")?;
    Some(killer(options, numbers, given))
}

fn killer(options: &str, numbers: &str, given: Option<Shape>) -> Found {
    let mut entry = Boxes::usual(given, SIZE).blank(SIZE)?;
    match options {
        "" => {}
        "d" => entry.puzzle.add_rule(GridRule::Diagonal),
        other => return Err(Fault::unsupported(format!("JSudoku's option {}", quoted(other)))),
    }
    let numbers = numbers.trim_end_matches(':').split(':').map(|number| number.trim().parse().ok());
    let numbers = numbers.collect::<Option<Vec<u16>>>().filter(|all| all.len() == SIZE * SIZE);
    let numbers =
        numbers.ok_or(Fault::miscopied("this killer does not have 81 numbers after `k:`"))?;
    let caged = numbers.into_iter().map(|number| Some(number.into()).filter(|&id: &u32| id >= IDS));
    for (number, cells) in groups(caged, SIZE) {
        add_cage(&mut entry.puzzle, cells, number / IDS);
    }
    Ok(entry)
}
