//! SudokuMaker's links.

use super::lz_string;
use crate::read::entry::Found;
use crate::read::error::Fault;
use crate::read::formats::schema::sudokumaker;
use crate::read::line::Line;
use crate::read::source::Source;

pub(crate) fn read(line: &Line, source: Source) -> Option<Found> {
    let (_, payload) = line.text.split_once("sudokumaker.app")?.1.split_once("puzzle=")?;
    let foreign = || {
        Err(Fault::syntax("this link unpacks to no SudokuMaker puzzle; share it again")
            .on(line.number))
    };
    let object = lz_string::unpack_object(payload.trim(), line.number)
        .map_err(|fault| fault.on(line.number));
    Some(object.and_then(|object| sudokumaker::read(&object, source).unwrap_or_else(foreign)))
}
