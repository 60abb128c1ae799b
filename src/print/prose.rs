//! The sentences that go with an explanation, a relaxation or steps.

use crate::explain::{
    Ambiguity, Contradiction, Explanation, Finding, Part, Point, Steps, steps::Ending,
};
use crate::puzzle::{Cell, Clue, Puzzle, listed};

fn clue(clue: Clue, puzzle: &Puzzle) -> String {
    format!("{}={}", clue.cell, puzzle.symbols.text(clue.value))
}

fn clues(clues: &[Clue], puzzle: &Puzzle) -> String {
    listed(clues.iter().map(|&each| clue(each, puzzle)), "and")
}

pub(super) fn part(part: Part, puzzle: &Puzzle) -> String {
    match part {
        Part::Clue(given) => clue(given, puzzle),
        Part::Candidates(cell) => format!("the candidates of {cell}"),
        Part::Rule(index) => puzzle.rulebook.rules[index].to_string(),
    }
}

/// The cells that an explanation is about.
pub(super) fn marked(explanation: &Explanation, puzzle: &Puzzle) -> Vec<Cell> {
    let cells_of = |part: &Part| match *part {
        Part::Clue(Clue { cell, .. }) | Part::Candidates(cell) => vec![cell],
        Part::Rule(index) => puzzle.rulebook.rules[index].cells.clone(),
    };
    match &explanation.finding {
        Finding::None(found) => found.conflict.iter().flat_map(cells_of).collect(),
        Finding::Multiple(found) => found.undecided.iter().copied().collect(),
        Finding::Unique(redundant) => redundant.iter().map(|clue| clue.cell).collect(),
        Finding::Unknown => Vec::new(),
    }
}

pub(super) fn explanation(explanation: &Explanation, puzzle: &Puzzle) -> String {
    let is_whole = explanation.cut_short.is_none();
    match &explanation.finding {
        Finding::None(found) => conflict(found, puzzle) + &repair(found, puzzle),
        Finding::Multiple(found) => ambiguity(found, is_whole, puzzle),
        Finding::Unique(redundant) => match redundant.as_slice() {
            [] if is_whole => "One solution, and every clue is needed.\n".into(),
            [] => "One solution. No redundant clue was found in the time.\n".into(),
            [only] => {
                format!("One solution. The marked clue, {}, is redundant.\n", clue(*only, puzzle))
            }
            _ => format!(
                "One solution. Any one of the marked clues can go, though maybe not several at once: {}.\n",
                clues(redundant, puzzle)
            ),
        },
        Finding::Unknown => String::new(),
    }
}

fn conflict(found: &Contradiction, puzzle: &Puzzle) -> String {
    let parts = listed(found.conflict.iter().map(|&each| part(each, puzzle)), "and");
    match (found.conflict.len(), found.is_minimal) {
        (0, _) => "No solution: no grid at all fits these regions.\n".into(),
        (1, _) => format!("No solution: {parts} cannot hold, even alone.\n"),
        (_, true) => format!(
            "No solution: {parts} cannot hold together. Drop any one, and the others can.\n"
        ),
        (_, false) => format!("No solution: {parts} cannot hold together.\n"),
    }
}

fn repair(found: &Contradiction, puzzle: &Puzzle) -> String {
    let (mut unique, mut several) = (Vec::new(), Vec::new());
    for suspect in &found.suspects {
        let name = part(suspect.part, puzzle);
        match (&suspect.only_solution, suspect.part.clue()) {
            (Some(grid), Some(typo)) => unique.push(format!(
                "{name} (it would be {})",
                puzzle.symbols.text(grid.value(typo.cell))
            )),
            (Some(_), None) => unique.push(name),
            (None, _) => several.push(name),
        }
    }
    let mut text = String::new();
    if !unique.is_empty() {
        text += &format!(
            "The likely typo, since removing it leaves exactly one solution: {}.\n",
            listed(unique, "or")
        );
    }
    if !several.is_empty() {
        text += &format!(
            "Removing {} is enough, but leaves several solutions.\n",
            listed(several, "or")
        );
    }
    if text.is_empty() && !found.remove.is_empty() {
        let proof = if found.is_optimal { "No fewer will do." } else { "Fewer may do." };
        text = format!(
            "To get a solution, remove {}. {proof}\n",
            listed(found.remove.iter().map(|&each| part(each, puzzle)), "and")
        );
    }
    text
}

fn ambiguity(found: &Ambiguity, is_whole: bool, puzzle: &Puzzle) -> String {
    let proof = match (found.add.len(), found.is_optimal, is_whole) {
        (1, ..) => "",
        (_, true, _) => " No fewer will do.",
        (_, false, true) => " None of these can be spared, but another set may be smaller.",
        (_, false, false) => " Fewer may do.",
    };
    let at_least = if is_whole { "the" } else { "at least the" };
    let (count, add) = (found.undecided.len(), clues(&found.add, puzzle));
    format!(
        "Several solutions: {at_least} {count} marked cells are undecided.\nTo make it unique, add {add}.{proof}\n"
    )
}

pub(super) fn point(point: &Point, split: &[Cell], puzzle: &Puzzle) -> String {
    let mut text = String::new();
    for &cell in split {
        let shares = point
            .shares(cell)
            .into_iter()
            .map(|(value, weight)| format!("{} ({weight:.2})", puzzle.symbols.text(value)));
        text += &format!("{cell}: {}\n", Vec::from_iter(shares).join(", "));
    }
    text + &point_verdict(point, split.len())
}

pub(super) fn point_verdict(point: &Point, split: usize) -> String {
    match split {
        _ if point.is_solution => "Every cell came out whole: this point is a solution. There may be other points.\n".into(),
        0 => "Every cell came out whole, but a rule's own variables did not: this point is not a solution.\n".into(),
        _ => format!("{split} cells are split: this point is not a solution. A value that came out whole may still be wrong.\n"),
    }
}

pub(super) fn step_list(steps: &Steps) -> String {
    let width = steps.list.len().to_string().len();
    steps
        .list
        .iter()
        .zip(1..)
        .map(|(step, number)| format!("{number:>width$}. {} [{}]\n", step.reason, step.technique))
        .collect()
}

/// The cells of the last step, if the list stops before the puzzle does.
pub(super) fn last_step_cells(steps: &Steps) -> Vec<Cell> {
    let last = steps.list.last().filter(|_| steps.ending == Ending::Limit);
    last.into_iter()
        .flat_map(|step| step.place.iter().chain(&step.remove))
        .map(|clue| clue.cell)
        .collect()
}

pub(super) fn ending(steps: &Steps) -> String {
    let difficulty = steps
        .difficulty
        .map_or(String::new(), |difficulty| format!(" Difficulty: {}.", difficulty.name()));
    match &steps.ending {
        Ending::Solved => format!("Solved by logic alone.{difficulty}\n"),
        Ending::Limit => format!("Stopped at the limit on steps.{difficulty}\n"),
        Ending::Stuck => "These techniques go no further: the puzzle needs more than short chains, or does not have exactly one solution.\n".into(),
        Ending::Contradiction(what) => format!("No solution: {what}.\n"),
        Ending::GaveUp(reason) => format!("Gave up: {reason}.\n"),
    }
}
