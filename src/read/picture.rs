//! The puzzle in a photo or a screenshot, with a warning for each reason to check it.

use super::entry::{Doubts, Entry, Found};
use super::error::{Fault, ReadErrorKind};
use super::input::Source;
use crate::advice::Advice;
use crate::puzzle::{Clue, Shape, listed};
use crate::vision::{self, PictureError, Sighting};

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
        };
        Fault::new(kind, error.to_string())
    })?;
    let warnings = warnings(&sighting);
    let advice = (!warnings.is_empty()).then_some(Advice::CheckReading);
    let corrected = sighting.corrected.iter().map(|&(clue, _)| clue).collect();
    let doubts = Some(Box::new(Doubts { doubtful: sighting.doubtful, corrected }));
    Ok(Entry { warnings, advice, doubts, ..sighting.puzzle.into() })
}

fn warnings(sighting: &Sighting) -> Vec<String> {
    let shown = |value: u8| if value == 0 { "blank".into() } else { value.to_string() };
    let corrected = sighting.corrected.iter().map(|&(Clue { cell, value }, seen)| {
        format!(
            "{cell} looks most like {}, but was taken as {} to obey the rules",
            shown(seen),
            shown(value)
        )
    });
    let doubtful =
        sighting.doubtful.iter().map(|clue| format!("{} as {}", clue.cell, shown(clue.value)));
    let doubtful = format!("check what is unclear: {}", listed(doubtful, "and"));
    let others = [
        (!sighting.doubtful.is_empty(), doubtful.as_str()),
        (
            sighting.has_second_grid,
            "this picture has more than one grid, and only one was read; crop it to choose",
        ),
        (
            sighting.has_marks,
            "there seem to be cages or lines, which are not read; only the digits were",
        ),
        (sighting.has_handwriting, "some digits look handwritten, and those are often misread"),
        (
            sighting.solutions == 0,
            "the digits as read have no solution; one may be a player's mistake, or misread",
        ),
        (
            sighting.solutions > 1,
            "the digits as read have several solutions; a digit or a rule may have been missed",
        ),
    ];
    let others = others.into_iter().filter(|(applies, _)| *applies);
    corrected.chain(others.map(|(_, warning)| warning.into())).collect()
}
