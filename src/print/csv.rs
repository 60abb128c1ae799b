//! A table with a row for each puzzle.

use super::record::Record;
use super::{line, prose};
use crate::answer::{Answer, Question};
use crate::explain::{Hint, HintKind};
use crate::read::printable;

/// The columns that only some runs have.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extras {
    pub is_graded: bool,
    pub has_objective: bool,
}

fn columns(question: Question, extras: Extras) -> impl Iterator<Item = &'static str> {
    let own: &[&str] = match question {
        Question::Show => &[],
        Question::Solve => &["status", "solution", "unique", "decided_by"],
        Question::Count => &["status", "count", "complete"],
        Question::Steps => &["status", "difficulty"],
        Question::Hint => &["status", "place", "pattern", "deduced", "mistakes", "unique"],
        Question::Candidates => &["status", "possible"],
        Question::Check | Question::Explain | Question::Relax => &["status"],
    };
    // New columns go last, because scripts pick columns by position.
    let gained = (question == Question::Steps)
        .then_some("hardest")
        .or(extras.is_graded.then_some("difficulty"));
    let shared = ["source", "index", "puzzle", "box"].into_iter();
    let objective =
        ["objective", "optimal", "bound"].into_iter().filter(move |_| extras.has_objective);
    shared.chain(own.iter().copied()).chain(["message"]).chain(gained).chain(objective)
}

pub(super) fn header(question: Question, extras: Extras) -> String {
    row(columns(question, extras).map(String::from))
}

pub(super) fn render(record: Record, extras: Extras) -> String {
    let Record { puzzle, answer, .. } = record;
    let field = |column| match (column, answer) {
        ("source", _) => Some(as_text(record.source)),
        ("index", _) => Some(record.index.to_string()),
        ("puzzle", _) => puzzle.map(line::of_puzzle),
        ("box", _) => puzzle.map(|puzzle| puzzle.shape().to_string()),
        ("status", _) => Some(answer.status(record.question).to_string()),
        ("solution", _) => Some(puzzle?.symbols.line(answer.solutions().first()?)),
        ("unique", _) => answer.is_unique().map(|is_unique| is_unique.to_string()),
        ("decided_by", _) => record.stats.decided_by.map(|decider| decider.name().into()),
        ("count", Answer::Count(count)) => Some(count.found.to_string()),
        ("complete", Answer::Count(count)) => Some(count.complete.to_string()),
        ("difficulty", Answer::Steps(steps)) => {
            steps.difficulty().map(|difficulty| difficulty.name().into())
        }
        ("difficulty", _) => record.difficulty.map(|difficulty| difficulty.name().into()),
        ("hardest", Answer::Steps(steps)) => steps.hardest(),
        ("place", Answer::Hint(hint)) => Some(prose::clue(hint.digit()?.place, puzzle?)),
        ("pattern", Answer::Hint(hint)) => hint.pattern().map(String::from),
        ("deduced", Answer::Hint(hint)) => Some(hint.digit()?.pattern.is_some().to_string()),
        ("mistakes", Answer::Hint(Hint { kind: HintKind::Mistakes(entries), .. })) => {
            let puzzle = puzzle?;
            Some(Vec::from_iter(entries.iter().map(|&entry| prose::clue(entry, puzzle))).join(" "))
        }
        ("possible", Answer::Candidates(found)) => Some(line::of_marks(found.cells()?, puzzle?)),
        ("objective", _) => Some(record.stats.optimum?.value?.to_string()),
        ("optimal", _) => Some(record.stats.optimum?.is_optimal.to_string()),
        ("bound", _) => Some(record.stats.optimum?.bound?.to_string()),
        ("message", _) => answer.message().map(|message| as_text(&message)),
        _ => None,
    };
    row(columns(record.question, extras).map(|column| field(column).unwrap_or_default()))
}

/// A spreadsheet runs a field that starts like a formula, unless an apostrophe comes first.
fn as_text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    // Where the list separator is a semicolon, a field would be split at one.
    let text = ["=", "+", "-", "@"].iter().fold(printable(text), |text, sign| {
        text.replace(&format!(";{sign}"), &format!(";'{sign}"))
    });
    format!("{guard}{text}")
}

fn row(fields: impl Iterator<Item = String>) -> String {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(512).from_writer(Vec::new());
    // Writing to memory cannot fail.
    writer.write_record(fields).ok();
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}
