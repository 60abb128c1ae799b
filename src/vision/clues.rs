//! The puzzle among a picture's digits: those that are printed, read so that they obey the rules.

use super::choose;
use super::network::Belief;
use super::writers::Mark;
use crate::clues::FEWEST_IN_A_CLASSIC;
use crate::puzzle::Puzzle;

/// A digit whose odds of being written have a logarithm nearer to 0 than this may change sides.
const ARGUABLE_ODDS: f32 = 5.0;
const MOST_ARGUED: usize = 8;

/// The cells with every written digit as a blank.
pub(super) fn printed(marks: &[Mark]) -> Vec<Belief> {
    marks.iter().map(|mark| if mark.is_written() { Belief::blank() } else { mark.belief }).collect()
}

/// Whether there is too little print for a puzzle, so that somebody must have written the clues too.
pub(super) fn are_handwritten(marks: &[Mark]) -> bool {
    let clues = printed(marks).iter().filter(|belief| belief.value() > 0).count();
    clues < FEWEST_IN_A_CLASSIC && marks.iter().any(Mark::is_written)
}

/// Moves one or two arguable digits to the other side, if the print has not exactly one solution and
/// that gives it one.
pub(super) fn mend_sides(marks: &mut Vec<Mark>) {
    let has_one_solution =
        |marks: &Vec<Mark>| choose::solutions(&choose::as_seen(&printed(marks))) == 1;
    let arguable = arguable(marks);
    if arguable.is_empty() || has_one_solution(marks) {
        return;
    }
    let mut moves = Vec::from_iter(arguable.iter().map(|&cell| vec![cell]));
    for (place, &second) in arguable.iter().enumerate() {
        moves.extend(arguable[..place].iter().map(|&first| vec![first, second]));
    }
    if let Some(mended) = moves.iter().map(|cells| moved(marks, cells)).find(has_one_solution) {
        *marks = mended;
    }
}

/// The digits that might as well be on the other side, the most arguable first.
fn arguable(marks: &[Mark]) -> Vec<usize> {
    let certainty = |cell: usize| marks[cell].writing_odds.abs();
    let mut cells = Vec::from_iter(0..marks.len());
    cells.retain(|&cell| marks[cell].belief.value() > 0 && certainty(cell) < ARGUABLE_ODDS);
    cells.sort_by(|&one, &other| certainty(one).total_cmp(&certainty(other)));
    cells.truncate(MOST_ARGUED);
    cells
}

fn moved(marks: &[Mark], cells: &[usize]) -> Vec<Mark> {
    let mut marks = marks.to_vec();
    for &cell in cells {
        marks[cell].writing_odds *= -1.0;
    }
    marks
}

/// The cells as they look, unless that has no solution or several, and unclear cells explain it.
pub(super) fn likeliest_puzzle(beliefs: &[Belief]) -> Puzzle {
    let seen = choose::as_seen(beliefs);
    let mended = match choose::solutions(&seen) {
        0 => choose::corrected(beliefs),
        1 => None,
        _ => choose::made_unique(beliefs),
    };
    mended.unwrap_or(seen)
}

/// Whether the cells that look printed make a puzzle with exactly one solution.
pub(super) fn is_proper(beliefs: &[Belief]) -> bool {
    let as_print = |belief: &Belief| if belief.looks_written() { Belief::blank() } else { *belief };
    choose::solutions(&choose::as_seen(&Vec::from_iter(beliefs.iter().map(as_print)))) == 1
}

#[cfg(test)]
mod tests {
    use super::*;

    const PUZZLE: &str =
        "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

    /// The puzzle in clear print, except that a written 2 at r1c3 looks printed at these odds.
    fn with_neat_mistake(writing_odds: f32) -> Vec<Mark> {
        let mark = |symbol: char, writing_odds| {
            let mut belief = Belief::default();
            belief.values[symbol.to_digit(10).unwrap_or(0) as usize] = 1.0;
            Mark { belief, writing_odds, strength: 1.0 }
        };
        let mut marks = Vec::from_iter(PUZZLE.chars().map(|symbol| mark(symbol, -9.0)));
        marks[2] = mark('2', writing_odds);
        marks
    }

    #[test]
    fn only_an_arguable_digit_changes_sides_to_give_the_print_a_solution() {
        for (writing_odds, is_written) in [(-1.0, true), (-8.0, false)] {
            let mut marks = with_neat_mistake(writing_odds);
            mend_sides(&mut marks);
            assert_eq!(marks[2].is_written(), is_written);
        }
    }
}
