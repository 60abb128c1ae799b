//! The sentences that go with an explanation, a relaxation, steps or a hint.

use crate::answer::NO_GRID_FITS;
use crate::clues::Proposal;
use crate::explain::{
    Ambiguity, Contradiction, Digit, Ending, Explanation, Finding, Hint, HintKind, Part, Point,
    Redundant, Steps,
};
use crate::puzzle::{Cell, Clue, Puzzle, listed};
use crate::steps::Step;

/// `r4c7=3`, or `r4c7` if the value is kept back.
pub(super) fn clue(clue: Clue, puzzle: &Puzzle) -> String {
    match clue.value {
        0 => clue.cell.to_string(),
        value => format!("{}={}", clue.cell, puzzle.symbols.text(value)),
    }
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

fn parts(parts: &[Part], puzzle: &Puzzle) -> String {
    listed(parts.iter().map(|&each| part(each, puzzle)), "and")
}

pub(super) fn explanation(explanation: &Explanation, puzzle: &Puzzle) -> String {
    let has_player_entries = explanation.progress.is_some();
    if !has_player_entries {
        return finding(explanation, puzzle);
    }
    match &explanation.finding {
        Finding::None(found) => conflict(found, puzzle) + &entries_to_erase(found, puzzle),
        Finding::Multiple(_) | Finding::Unique(_) | Finding::Unknown => {
            format!("No entry is wrong. As for the clues alone:\n{}", finding(explanation, puzzle))
        }
    }
}

/// The repair that was found, or else any one suspect after the first.
fn entries_to_erase(found: &Contradiction, puzzle: &Puzzle) -> String {
    let mut choices = vec![parts(&found.remove, puzzle)];
    choices.extend(found.suspects.iter().skip(1).map(|suspect| part(suspect.part, puzzle)));
    format!("The clues are sound. To get a solution, erase {}.\n", listed(choices, "or"))
}

fn finding(explanation: &Explanation, puzzle: &Puzzle) -> String {
    let is_finished = explanation.cut_short.is_none();
    match &explanation.finding {
        Finding::None(found) => conflict(found, puzzle) + &repair(found, puzzle),
        Finding::Multiple(found) => ambiguity(found, is_finished, puzzle),
        Finding::Unique(found) => {
            redundant_clues(&found.clues, is_finished, puzzle) + &redundant_rules(found, puzzle)
        }
        Finding::Unknown => String::new(),
    }
}

fn redundant_clues(redundant: &[Clue], is_finished: bool, puzzle: &Puzzle) -> String {
    match redundant {
        [] if puzzle.clues.filled().next().is_none() => "One solution, with no clue.\n".into(),
        [] if is_finished => "One solution, and every clue is needed.\n".into(),
        [] => "One solution. No redundant clue was found in the time.\n".into(),
        [only] => {
            format!("One solution. The marked clue, {}, is redundant.\n", clue(*only, puzzle))
        }
        _ => format!(
            "One solution. Any one of the marked clues can go, though maybe not several at once: {}.\n",
            clues(redundant, puzzle)
        ),
    }
}

fn redundant_rules(found: &Redundant, puzzle: &Puzzle) -> String {
    let rules = parts(&found.rules, puzzle);
    match found.rules.len() {
        0 => String::new(),
        1 => format!("One rule is redundant: {rules}.\n"),
        count if count == puzzle.rulebook.rules.len() => {
            "Any one of the rules can go, though maybe not several at once.\n".into()
        }
        _ => format!("Any one of these rules can go, though maybe not several at once: {rules}.\n"),
    }
}

/// The parts of a puzzle that cannot hold together.
fn conflict(found: &Contradiction, puzzle: &Puzzle) -> String {
    let parts = parts(&found.conflict, puzzle);
    match (found.conflict.len(), found.is_minimal) {
        (0, _) => format!("No solution: {NO_GRID_FITS}.\n"),
        (1, _) => format!("No solution: {parts} cannot hold, even alone.\n"),
        (_, true) => format!(
            "No solution: {parts} cannot hold together. Drop any one, and the others can.\n"
        ),
        (_, false) => format!("No solution: {parts} cannot hold together.\n"),
    }
}

/// What to remove so that the puzzle has a solution.
fn repair(found: &Contradiction, puzzle: &Puzzle) -> String {
    // The suspects, by how many solutions are left without each.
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
        text = format!("To get a solution, remove {}. {proof}\n", parts(&found.remove, puzzle));
    }
    text
}

/// `is_finished` is false if the search was cut short, so that more cells may be undecided.
fn ambiguity(found: &Ambiguity, is_finished: bool, puzzle: &Puzzle) -> String {
    let proof = match (found.add.len(), found.is_optimal, is_finished) {
        (1, ..) => "",
        (_, true, _) => " No fewer will do.",
        (_, false, true) => " None of these can be spared, but another set may be smaller.",
        (_, false, false) => " Fewer may do.",
    };
    let at_least = if is_finished { "the" } else { "at least the" };
    let (count, add) = (found.undecided().len(), clues(&found.add, puzzle));
    format!(
        "Several solutions: {at_least} {count} marked cells are undecided.\nTo make it unique, add {add}.{proof}\n"
    )
}

/// How many clues a new puzzle has, and what is proved about that.
pub(super) fn clue_count(proposal: &Proposal) -> String {
    let count = match proposal.puzzle.clues.filled().count() {
        1 => "1 clue".into(),
        count => format!("{count} clues"),
    };
    if proposal.is_optimal() {
        return format!("{count}, which is proved to be the fewest");
    }
    format!("{count}, the fewest found; at least {} are needed", proposal.bound)
}

/// Each split cell with the weights of its values, and then the verdict.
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

pub(super) fn point_verdict(point: &Point, split_cells: usize) -> String {
    if point.is_solution {
        "Every cell came out whole: this point is a solution. There may be other points.\n".into()
    } else if split_cells == 0 {
        "Every cell came out whole, but a rule's own variables did not: this point is not a solution.\n".into()
    } else {
        format!(
            "{split_cells} cells are split: this point is not a solution. A value that came out whole may still be wrong.\n"
        )
    }
}

/// Numbered steps. The links of step 3's chain stand under it as 3.1, 3.2 and so on.
pub(super) fn step_list(steps: &[Step]) -> String {
    let width = steps.len().to_string().len();
    let mut text = String::new();
    for (step, number) in steps.iter().zip(1..) {
        let pattern = step.pattern().unwrap_or_else(|| step.technique());
        text += &format!("{number:>width$}. {} [{pattern}]\n", step.reason());
        for (link, place) in step.chain().iter().zip(1..) {
            text += &format!("{:width$}  {number}.{place} {link}\n", "");
        }
    }
    text
}

pub(super) fn ending(steps: &Steps) -> String {
    let grade = match (steps.difficulty(), steps.hardest()) {
        (Some(difficulty), Some(hardest)) => {
            format!(" Difficulty: {} ({hardest}).", difficulty.name())
        }
        (Some(difficulty), None) => format!(" Difficulty: {}.", difficulty.name()),
        (None, _) => String::new(),
    };
    // Steps that are stuck give only a lower bound.
    let nearness = if steps.ending == Ending::Stuck { "at least" } else { "about" };
    let rating =
        steps.rating().map_or(String::new(), |rating| format!(" Rating: {nearness} {rating}."));
    match &steps.ending {
        Ending::Solved => format!("Solved by logic alone.{grade}{rating}\n"),
        Ending::Limit => format!("Stopped at the limit on steps.{grade}{rating}\n"),
        Ending::Stuck => format!(
            "These techniques go no further: the puzzle has one solution, and needs more than short chains. Difficulty: expert.{rating}\n"
        ),
        Ending::Multiple => {
            "Several solutions, so it has no difficulty. Any steps shown hold in all of them.\n"
                .into()
        }
        Ending::Contradiction(what) => format!("No solution: {what}.\n"),
        Ending::GaveUp(reason) => format!("Gave up: {reason}.\n"),
    }
}

/// What follows a hint's steps.
pub(super) fn advice(hint: &Hint, puzzle: &Puzzle) -> String {
    match &hint.kind {
        HintKind::Digit(found) if hint.is_unique == Some(false) => {
            digit(found, puzzle)
                + "The puzzle has several solutions, and this holds in all that fit the grid.\n"
        }
        HintKind::Digit(found) => digit(found, puzzle),
        HintKind::Mistakes(notes) => mistakes(notes, puzzle),
        HintKind::Complete => "The grid is complete, and right.\n".into(),
        HintKind::NothingForced => {
            "Several solutions are left, and no empty cell is the same in all of them.\n".into()
        }
        HintKind::Impossible => {
            "No solution: one of the values given as clues is wrong, so no hint would be safe.\n"
                .into()
        }
        HintKind::GaveUp(reason) => format!("Gave up: {reason}.\n"),
    }
}

/// A value of 0 stands for a cell's pencil marks.
fn mistakes(notes: &[Clue], puzzle: &Puzzle) -> String {
    let (marks, entries): (Vec<Clue>, Vec<Clue>) = notes.iter().partition(|note| note.value == 0);
    let mut text = match entries.len() {
        0 => String::new(),
        1 => format!("{} is wrong. Erase it before you go on.\n", clues(&entries, puzzle)),
        _ => format!("{} are wrong. Erase them before you go on.\n", clues(&entries, puzzle)),
    };
    if !marks.is_empty() {
        let cells = clues(&marks, puzzle);
        text += &format!("The right digit is missing from the pencil marks of {cells}.\n");
    }
    text
}

/// A value of 0 means that the hint keeps the value back.
fn digit(digit: &Digit, puzzle: &Puzzle) -> String {
    let (cell, value) = (digit.place.cell, puzzle.symbols.text(digit.place.value));
    match (&digit.pattern, digit.place.value) {
        (Some(pattern), 0) => {
            let place =
                digit.look.as_ref().map_or(cell.to_string(), |look| listed(&look.names, "and"));
            format!("Look at {place}. The pattern to find: {pattern}.\n")
        }
        (Some(_), _) => format!("{cell} is {value}.\n"),
        (None, 0) => {
            format!("None of these techniques gives a digit here. Try each candidate of {cell}.\n")
        }
        (None, _) => format!(
            "None of these techniques gives a digit here. From the solution: {cell} is {value}.\n"
        ),
    }
}
