//! A table with a row for each puzzle.

use super::record::{Extras, Record};
use super::{line, prose, stats};
use crate::answer::{Answer, Question};
use crate::explain::{Hint, HintKind};
use crate::puzzle::Puzzle;
use crate::read::printable;

/// A spreadsheet runs a field that starts with one of these, unless an apostrophe comes first.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];
/// Enough for most rows. The writer's own buffer is many times that, and each row makes one.
const ROW_CAPACITY: usize = 512;

fn columns(question: Question, extras: Extras) -> Vec<&'static str> {
    let mut columns = vec!["source", "index", "puzzle", "box"];
    columns.extend_from_slice(match question {
        Question::Show => &[],
        Question::Solve => &["status", "solution", "unique", "decided_by"],
        Question::Clues => &["status", "solution", "decided_by"],
        Question::Count => &["status", "count", "complete"],
        Question::Steps => &["status", "difficulty"],
        Question::Hint => &["status", "place", "pattern", "deduced", "mistakes", "unique"],
        Question::Candidates => &["status", "possible"],
        Question::Check | Question::Explain | Question::Relax => &["status"],
    });
    columns.push("message");
    // New columns go last, because scripts pick columns by position.
    if question == Question::Steps {
        columns.push("hardest");
    } else if extras.is_graded {
        columns.push("difficulty");
    }
    if extras.has_objective || question == Question::Clues {
        columns.extend(["objective", "optimal", "bound"]);
    }
    if extras.has_keys && question == Question::Show {
        columns.push("solution");
    }
    if !extras.is_graded {
        columns.push("id");
    }
    if matches!(question, Question::Solve | Question::Check) {
        columns.push("given");
    }
    if question == Question::Steps || extras.is_graded {
        columns.push("rating");
    }
    if extras.has_stats {
        let figures = stats::COLUMNS.map(|(name, _)| name);
        let further = Vec::from_iter(figures.into_iter().filter(|name| !columns.contains(name)));
        columns.extend(further);
    }
    columns
}

pub(super) fn header(question: Question, extras: Extras) -> String {
    row(columns(question, extras).into_iter().map(String::from))
}

pub(super) fn render(record: Record, extras: Extras) -> String {
    let columns = columns(record.question, extras);
    let has_figures = extras.has_stats && record.puzzle.is_some();
    let figures = has_figures.then(|| stats::as_json(record.stats));
    let figure = |column| stats::field(figures.as_ref()?, column);
    let fields = columns.into_iter().map(|column| field(record, column).or_else(|| figure(column)));
    row(fields.map(Option::unwrap_or_default))
}

/// What a record has in a column, if it has anything.
fn field(record: Record, column: &str) -> Option<String> {
    let Record { puzzle, answer, stats, .. } = record;
    match (column, answer) {
        ("source", _) => Some(as_text(record.source)),
        ("index", _) => Some(record.index.to_string()),
        ("puzzle", _) => Some(line::of_puzzle(puzzle?)),
        ("box", _) => Some(puzzle?.shape().to_string()),
        ("status", _) => Some(answer.status(record.question).to_string()),
        ("solution", Answer::Puzzle) => Some(puzzle?.symbols.line(record.key?)),
        ("solution", _) => Some(puzzle?.symbols.line(answer.solutions().first()?)),
        ("unique", _) => Some(answer.is_unique()?.to_string()),
        ("decided_by", _) => Some(stats.decided_by?.name().into()),
        ("count", Answer::Count(count)) => Some(count.found.to_string()),
        ("complete", Answer::Count(count)) => Some(count.complete.to_string()),
        ("difficulty", Answer::Steps(steps)) => Some(steps.difficulty()?.name().into()),
        ("difficulty", _) => Some(record.difficulty?.name().into()),
        ("rating", Answer::Steps(steps)) => Some(steps.rating()?.to_string()),
        ("rating", _) => Some(record.rating?.to_string()),
        ("id", _) => Some(as_text(record.id?)),
        ("given", _) => Some(record.given?.to_string()),
        ("hardest", Answer::Steps(steps)) => steps.hardest(),
        ("place", Answer::Hint(hint)) => Some(prose::clue(hint.digit()?.place, puzzle?)),
        ("pattern", Answer::Hint(hint)) => Some(hint.pattern()?.into()),
        ("deduced", Answer::Hint(hint)) => Some(hint.digit()?.pattern.is_some().to_string()),
        ("mistakes", Answer::Hint(hint)) => mistakes(hint, puzzle?),
        ("possible", Answer::Candidates(found)) => Some(line::of_marks(found.cells()?, puzzle?)),
        ("objective", _) => Some(stats.optimum?.value?.to_string()),
        ("optimal", _) => Some(stats.optimum?.is_optimal.to_string()),
        ("bound", _) => Some(stats.optimum?.bound?.to_string()),
        ("message", _) => Some(as_text(&answer.message()?)),
        _ => None,
    }
}

fn mistakes(hint: &Hint, puzzle: &Puzzle) -> Option<String> {
    let HintKind::Mistakes(entries) = &hint.kind else { return None };
    let entries: Vec<String> = entries.iter().map(|&entry| prose::clue(entry, puzzle)).collect();
    Some(entries.join(" "))
}

/// Text from a user, in a form that no spreadsheet takes for a formula.
fn as_text(text: &str) -> String {
    let mut safe = printable(text);
    // Where the list separator is a semicolon, a spreadsheet starts a new field after one.
    for sign in FORMULA_SIGNS {
        safe = safe.replace(&format!(";{sign}"), &format!(";'{sign}"));
    }
    if text.trim_start().starts_with(FORMULA_SIGNS) {
        safe.insert(0, '\'');
    }
    safe
}

fn row(fields: impl Iterator<Item = String>) -> String {
    let mut writer =
        csv::WriterBuilder::new().buffer_capacity(ROW_CAPACITY).from_writer(Vec::new());
    // Writing to memory cannot fail.
    writer.write_record(fields).ok();
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_that_starts_like_a_formula_gets_an_apostrophe() {
        assert_eq!(as_text("=1+1"), "'=1+1");
        assert_eq!(as_text("a;-1"), "a;'-1");
        assert_eq!(as_text("a-1.txt"), "a-1.txt");
    }

    #[test]
    fn extra_columns_come_after_the_message() {
        let extras = Extras { is_graded: true, has_objective: true, ..Extras::default() };
        assert_eq!(
            header(Question::Show, extras),
            "source,index,puzzle,box,message,difficulty,objective,optimal,bound,rating\n"
        );
    }
}
