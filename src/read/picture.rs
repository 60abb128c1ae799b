//! The puzzle in a photo or a screenshot, with a warning for each reason to check it.

use super::entry::{Doubts, Entry, Found};
use super::error::{Fault, ReadErrorKind};
use super::input::Source;
use super::warning::{PictureDoubt, Warning};
use crate::advice::Advice;
use crate::puzzle::Shape;
use crate::vision::{self, Correction, PictureError, Sighting};

pub(super) fn read(bytes: &[u8], source: Source) -> Found {
    if source.board.is_some() || source.given.is_some_and(|shape| shape != Shape::CLASSIC) {
        let cause = "only one 9x9 grid with 3x3 boxes is read from a picture; type any other";
        return Err(Fault::new(ReadErrorKind::Unsupported, cause));
    }
    let sighting = vision::read(bytes).map_err(|error| {
        let kind = match error {
            PictureError::TooManyPixels(_) => ReadErrorKind::TooLarge,
            PictureError::Damaged => ReadErrorKind::Syntax,
            PictureError::NoGrid => ReadErrorKind::NoPuzzle,
            PictureError::OtherSize(_) | PictureError::Variant(_) => ReadErrorKind::Unsupported,
        };
        Fault::new(kind, error.to_string())
    })?;
    let cautions = Vec::from_iter(reasons_to_check(&sighting).into_iter().map(Warning::Picture));
    let advice = (!cautions.is_empty()).then_some(Advice::CheckReading);
    let corrected = sighting.corrected.iter().map(|correction| correction.taken).collect();
    let doubts = Some(Box::new(Doubts {
        doubtful: sighting.doubtful,
        corrected,
        unclear: sighting.unclear,
    }));
    Ok(Entry { cautions, advice, doubts, entries: sighting.entries, ..sighting.puzzle.into() })
}

fn reasons_to_check(sighting: &Sighting) -> Vec<PictureDoubt> {
    let mut reasons = Vec::new();
    for &Correction { taken, seen } in &sighting.corrected {
        reasons.push(PictureDoubt::Corrected { taken, seen });
    }
    if !sighting.doubtful.is_empty() {
        reasons.push(PictureDoubt::Unclear(sighting.doubtful.clone()));
    }
    if sighting.has_second_grid {
        reasons.push(PictureDoubt::SecondGrid);
    }
    if sighting.has_marks {
        reasons.push(PictureDoubt::CagesOrLines);
    }
    if sighting.has_written_clues {
        reasons.push(PictureDoubt::WrittenClues);
    }
    if !sighting.unclear.is_empty() {
        reasons.push(PictureDoubt::Illegible(sighting.unclear.clone()));
    }
    match sighting.solutions {
        0 => reasons.push(PictureDoubt::NoSolution),
        1 => {}
        _ => reasons.push(PictureDoubt::SeveralSolutions),
    }
    reasons
}
