//! A puzzle's rules as lines of text that read back, such as `thermo r1c1 r1c2 r1c3`.

use super::rules;
use crate::puzzle::{Cell, Kind, Number, Puzzle, Rule, Setter};

/// A line for each rule that a name alone does not state. `None` if a line cannot state one of them.
pub(super) fn render(puzzle: &Puzzle) -> Option<String> {
    rules::with_cells(&puzzle.rulebook).into_iter().map(|rule| line(rule, puzzle)).collect()
}

fn line(rule: &Rule, puzzle: &Puzzle) -> Option<String> {
    let kind = rule.kind;
    let value =
        rule.value.map(|value| value as usize).filter(|&value| !is_default(value, kind, puzzle));
    let mut cells = rule.cells.clone();
    if kind == Kind::Clone {
        cells.extend(&rule.partners);
    }
    let mut words = vec![kind.synonyms().first().unwrap_or(&kind.name()).to_string()];
    if kind == Kind::Quadruple {
        words.extend(rule.digits.iter().map(u8::to_string));
    } else if cells.is_empty() || !is_stated_by(rule, value, &cells, puzzle) {
        return None;
    }
    words.extend(value.map(|value| value.to_string()));
    words.extend(cells.iter().map(Cell::to_string));
    Some(words.join(" ") + "\n")
}

fn is_default(value: usize, kind: Kind, puzzle: &Puzzle) -> bool {
    matches!(kind.number(), Number::Default(of_size) if of_size(puzzle.size()) == value)
}

/// Whether a value and cells make just this rule. An arrow with a long bulb needs more, for example.
fn is_stated_by(rule: &Rule, value: Option<usize>, cells: &[Cell], puzzle: &Puzzle) -> bool {
    let mut rebuilt = Puzzle::on(puzzle.board().clone(), puzzle.shape());
    let mut setter: Setter = Setter::new(&mut rebuilt);
    setter.add_listed(rule.kind, value, cells).is_ok() && rebuilt.rulebook.rules == [rule.clone()]
}
