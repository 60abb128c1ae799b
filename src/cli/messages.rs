//! Messages on standard error, and the library's advice as flags.

use std::io::{self, Write};

use crate::frontend::text::plain;

use sudoku_lp::{Advice, Entry, Printer, ReadError, Report, Status};

/// Writes a message, which may have several lines. There is nowhere to report a failure to.
pub fn say(message: &str) {
    let lines = Vec::from_iter(message.lines().map(plain));
    io::stderr().write_all(format!("sudoku-lp: {}\n", lines.join("\n")).as_bytes()).ok();
}

/// Advice in terms of flags, to be appended to a message.
fn cure(advice: Option<Advice>) -> String {
    match advice {
        Some(Advice::UseBox(shape)) => format!("; if so, pass --box {shape}"),
        Some(Advice::ChangeBox) => "; change or drop --box".into(),
        Some(Advice::Explain) => "; `sudoku-lp explain` finds the clues at fault".into(),
        Some(Advice::ChangeBackend) => "; try another --backend".into(),
        Some(Advice::UseAutoBackend) => {
            "; raise --time-limit, or drop --backend and --no-presolve".into()
        }
        Some(Advice::RaiseTimeLimit) => "; raise --time-limit".into(),
        Some(Advice::UseBoard) => "; name the board with --board, such as --board samurai".into(),
        Some(Advice::CheckReading) => {
            "; to mend a reading, `sudoku-lp show` it to a file, edit that, and solve it".into()
        }
        _ => String::new(),
    }
}

/// The cause and the cure, and under them the line with the place marked.
pub fn of_error(error: &ReadError) -> String {
    let excerpt = error.excerpt().map(|excerpt| format!("\n{excerpt}")).unwrap_or_default();
    format!("{error}{}{excerpt}", cure(error.advice()))
}

/// The warnings about how a puzzle was read. The last one ends with the advice.
pub fn warnings(entry: &Entry) -> Vec<String> {
    let mut warnings =
        Vec::from_iter(entry.warnings.iter().map(|warning| format!("warning: {warning}")));
    if let Some(last) = warnings.last_mut() {
        *last += &cure(entry.advice);
    }
    warnings
}

/// The grid that was read from a picture, for its user to compare with that.
pub fn of_reading(entry: &Entry) -> Option<String> {
    if !entry.is_from_picture() {
        return None;
    }
    let (grid, key) = match entry.progress() {
        Some((printed, filled)) => {
            (Printer::game(&printed, &filled), " below, with handwriting in [ ]")
        }
        None => (Printer::game(&entry.puzzle, entry.puzzle.clues()), ""),
    };
    Some(format!("the picture was read as{key}\n{}", grid.trim_end()))
}

/// Why there is no solution or no full answer, where that is so.
pub fn of_report(report: &Report) -> Option<String> {
    let entry = match &report.entry {
        Ok(entry) => entry,
        Err(error) => return Some(of_error(error)),
    };
    let message = report.answer.message()?;
    Some(match report.advice {
        Some(Advice::UseBox(turned)) if report.status() == Status::None => {
            format!(
                "{message}; the boxes were taken as {}, so try --box {turned}",
                entry.puzzle.shape()
            )
        }
        advice => message + &cure(advice),
    })
}
