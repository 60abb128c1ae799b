//! SudokuMaker's links.

use super::lz_string;
use crate::puzzle::Shape;
use crate::read::entry::Found;
use crate::read::error::Fault;
use crate::read::formats::schema::sudokumaker;
use crate::read::input::Source;

pub(crate) fn read(text: &str, given: Option<Shape>) -> Option<Found> {
    let (_, payload) = text.split_once("sudokumaker.app")?.1.split_once("puzzle=")?;
    let foreign =
        || Err(Fault::syntax("this link unpacks to no SudokuMaker puzzle; share it again"));
    let object = lz_string::unpack_object(payload.trim());
    Some(object.and_then(|object| {
        sudokumaker::read(&object, Source { given, ..Source::default() }).unwrap_or_else(foreign)
    }))
}
