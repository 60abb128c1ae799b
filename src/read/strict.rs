//! Reading for scripts that must not act on a guess: every warning is an error.

use std::collections::VecDeque;

use super::entry::Found;
use super::error::{Fault, ReadErrorKind};
use super::warning::Warning;

/// A puzzle that has a warning as an error, and any other as it is.
pub(super) fn refuse_if_doubtful(found: Found) -> Found {
    match found {
        Ok(entry) if !entry.cautions.is_empty() => {
            let mut fault = refusal(&entry.cautions).on(entry.line);
            fault.id = entry.id.map(String::into_boxed_str);
            Err(entry.advice.into_iter().fold(fault, Fault::advising))
        }
        found => found,
    }
}

/// Lays warnings about the end of the input on its last puzzle, or else makes an error of them.
pub(super) fn blame_last(found: &mut VecDeque<Found>, warnings: Vec<Warning>) {
    match found.back_mut() {
        Some(Ok(last)) => last.cautions.extend(warnings),
        None if !warnings.is_empty() => found.push_back(Err(refusal(&warnings))),
        Some(Err(_)) | None => {}
    }
}

fn refusal(warnings: &[Warning]) -> Fault {
    let doubts = Vec::from_iter(warnings.iter().map(Warning::to_string)).join("; also, ");
    Fault::new(ReadErrorKind::Doubtful, format!("refused by strict reading: {doubts}"))
}
