//! What the reader doubts, or has passed over. Every warning is worded here.

use std::fmt;

use super::error::{printable, quoted};
use crate::puzzle::{Cell, Clue, listed};

/// A row or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Row,
    Column,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Warning {
    // Cells, and where a grid lies.
    SeveralHoleMarks(Vec<char>),
    /// One cell, or else a row's worth.
    BlankAmongHoleMarks {
        is_one_cell: bool,
    },
    NoClueAboveNine {
        size: usize,
    },
    NeitherZeroNorG,
    GridsMayOverlap {
        size: usize,
    },
    LabelsReadAsCells(Direction),
    EdgeInDoubt(Direction),
    NumbersBesideGrid,
    SpacesReadAsHoles,
    SizeDiffers {
        line: usize,
        stated: usize,
        size: usize,
    },

    // Puzzles on one line, and lists of clues.
    MayBeCutShort {
        size: usize,
        cells: usize,
        whole: usize,
    },
    MayBeRowsOf16,
    MayBeRowsOfHugeGrid {
        size: usize,
    },
    FirstColumnMayBeId,
    HeaderOutOfOrder,
    FieldNotRead(String),
    CluesReadAs {
        order: String,
        size: usize,
        origin: usize,
        values_from_zero: bool,
    },
    EmptyItem {
        place: usize,
    },
    CodeNotRun,

    // Whole records, and what stands between them.
    LinePassedOver(usize),
    MayBeSolution,
    EntriesNotRead,
    /// A later grid under a heading of its own may draw a rule, and be no puzzle.
    MayBeDrawing {
        heading: String,
    },
    SeveralGridOrders {
        board: String,
    },
    GridsFitTogether {
        count: usize,
        board: String,
    },

    // Rules.
    /// The input has this word for a rule, and the puzzle has no such rule.
    RuleMentioned(&'static str),
    /// The same, for a word that speaks of overlapping grids.
    BoardMentioned(&'static str),
    RulesNotHeld(Vec<String>),
    RulesCommentUnused,
    RulesReadAlone,
    CageInPieces {
        name: String,
        first: Cell,
        apart: Cell,
    },
    KeyNotRead(String),
    RulesKeyNotAnObject,
    RuleUnfinished {
        key: String,
        place: usize,
    },
    RuleOnlyShown,
    ProseNotRead {
        key: &'static str,
    },
    /// With the keys that hold them, if the format has several.
    DrawingsNotRead(Vec<&'static str>),

    // Pictures.
    #[cfg_attr(not(feature = "vision"), expect(dead_code))]
    Picture(PictureDoubt),
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "vision"), expect(dead_code))]
pub(crate) enum PictureDoubt {
    Corrected { taken: Clue, seen: u8 },
    Unclear(Vec<Clue>),
    SecondGrid,
    CagesOrLines,
    WrittenClues,
    Illegible(Vec<Cell>),
    NoSolution,
    SeveralSolutions,
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Row => "row",
            Self::Column => "column",
        })
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&printable(&self.words()))
    }
}

impl Warning {
    fn words(&self) -> String {
        match self {
            Self::SeveralHoleMarks(marks) => {
                let marks = Vec::from_iter(marks.iter().map(|mark| format!("`{mark}`")));
                format!("{} were each read as a hole", marks.join(" and "))
            }
            Self::BlankAmongHoleMarks { is_one_cell } => format!(
                "{} blank where the others have a mark for a hole; check that no value was lost",
                if *is_one_cell { "one cell is" } else { "a row's worth of cells are" }
            ),
            Self::NoClueAboveNine { size } => format!(
                "this was read as a {size}x{size} grid, though no clue is above 9; check it for an extra row and column"
            ),
            Self::NeitherZeroNorG => {
                "there is neither a 0 nor a G, so the values were read as 1-9 and A-G, not as 0-F".into()
            }
            Self::GridsMayOverlap { size } => format!(
                "no clue of this {size}x{size} grid is above 9, so it may be grids that overlap"
            ),
            Self::LabelsReadAsCells(Direction::Row) => {
                "the first row was read as cells; if it is a header, a row is missing".into()
            }
            Self::LabelsReadAsCells(Direction::Column) => {
                "the first column was read as cells; if it is labels, a column is missing".into()
            }
            Self::EdgeInDoubt(direction) => format!(
                "an empty {direction} leaves the grid's edges in doubt; check it with `show`, or write 0 in each empty cell"
            ),
            Self::NumbersBesideGrid => "the numbers beside the grid were passed over".into(),
            Self::SpacesReadAsHoles => {
                "spaces were read as holes, and so were the ends of the short rows".into()
            }
            Self::SizeDiffers { line, stated, size } => format!(
                "line {line} gives a size of {stated}, but the grid is {size}x{size}; check that it is whole"
            ),
            Self::MayBeCutShort { size, cells, whole } => format!(
                "this was read as a {size}x{size} puzzle, but its {cells} cells may be what is left of {whole}; check that the line is whole"
            ),
            Self::MayBeRowsOf16 => {
                "each line was read as a 4x4 puzzle, though they may be rows of a 16x16".into()
            }
            Self::MayBeRowsOfHugeGrid { size } => format!(
                "each line was read as a puzzle, though they may be the rows of a {size}x{size} grid, which is past the limit of 25x25"
            ),
            Self::FirstColumnMayBeId => {
                "the first column was read as a cell, though its header is not a cell's; check that no column is missing".into()
            }
            Self::HeaderOutOfOrder => {
                "the cells were read from left to right, though the header numbers them otherwise; put the columns in order".into()
            }
            Self::FieldNotRead(text) => {
                format!("{}, beside the puzzle, is no whole grid and was not read", quoted(text))
            }
            Self::CluesReadAs { order, size, origin, values_from_zero } => format!(
                "the clues were read as ({order}) in a {size}x{size} grid, with cells counted from {origin}{}",
                if *values_from_zero { ", and values too" } else { "" }
            ),
            Self::EmptyItem { place } => {
                format!("item {place} of its list is empty, and was passed over")
            }
            Self::CodeNotRun => {
                "the code round these cells was not run; if it transposes them, so is the puzzle".into()
            }
            Self::LinePassedOver(line) => format!(
                "line {line} was passed over, as any others like it are; if it is part of a puzzle, that puzzle is damaged"
            ),
            Self::EntriesNotRead => {
                "the `# entries:` lines were not read; give each entry as in r1c3=4".into()
            }
            Self::MayBeSolution => {
                "this full grid was read as a puzzle, though it seems to be a solution".into()
            }
            Self::MayBeDrawing { heading } => format!(
                "the grid under {} was read as a puzzle, though it may draw a rule; give rules as lines such as `thermo r1c1 r1c2`",
                quoted(heading)
            ),
            Self::SeveralGridOrders { board } => format!(
                "these grids make a {board} board in several orders, and the nearest to reading order was taken; `show` prints it"
            ),
            Self::GridsFitTogether { count, board } => format!(
                "these {count} grids were read as separate puzzles, but they fit together; if they are one, pass --board {board}"
            ),
            Self::RuleMentioned(word) => {
                format!("the input mentions `{word}`, but no such rule was read from it")
            }
            Self::BoardMentioned(word) => format!(
                "{}; if its grids overlap, name their board with --board",
                Self::RuleMentioned(word)
            ),
            Self::RulesNotHeld(names) => format!(
                "a text grid does not hold these rules, so they were not read: {}; use JSON or a link",
                names.join(", ")
            ),
            Self::RulesCommentUnused => {
                "a `# rules:` line with no grid below it was not applied".into()
            }
            Self::RulesReadAlone => {
                "these rules were read as a puzzle of their own, apart from what is above them".into()
            }
            Self::CageInPieces { name, first, apart } => format!(
                "the cage {} is in pieces, at {first} and at {apart}; check its letters",
                quoted(name)
            ),
            Self::KeyNotRead(key) => format!("the key {} was not read", quoted(key)),
            Self::RulesKeyNotAnObject => {
                "the key `rules` was not read; it takes an object with a key for each rule".into()
            }
            Self::RuleUnfinished { key, place } => format!(
                "`{key}` number {place} lacks a value or a second cell, and so demands nothing"
            ),
            Self::RuleOnlyShown => {
                "a rule that its setter marked as shown but not solved was not applied".into()
            }
            Self::ProseNotRead { key } => format!(
                "its `{key}` is prose and was not read; a rule that is told only there is not applied"
            ),
            Self::DrawingsNotRead(keys) => format!(
                "its drawings{} were not read; a rule that is only drawn is not applied",
                if keys.is_empty() { String::new() } else { format!(" ({})", keys.join(", ")) }
            ),
            Self::Picture(doubt) => doubt.words(),
        }
    }
}

impl PictureDoubt {
    fn words(&self) -> String {
        match self {
            Self::Corrected { taken, seen } => format!(
                "{} looks most like {}, but was taken as {} to obey the rules",
                taken.cell,
                shown(*seen),
                shown(taken.value)
            ),
            Self::Unclear(clues) => {
                let each =
                    clues.iter().map(|clue| format!("{} as {}", clue.cell, shown(clue.value)));
                format!("check what is unclear: {}", listed(each, "and"))
            }
            Self::SecondGrid => {
                "this picture has more than one grid, and only one was read; crop it to choose"
                    .into()
            }
            Self::CagesOrLines => {
                "there seem to be cages or lines, which are not read; only the digits were".into()
            }
            Self::WrittenClues => {
                "hardly any digit is printed, so the handwritten ones were taken as the clues"
                    .into()
            }
            Self::Illegible(cells) => {
                format!("the handwriting in {} is unclear, and was left out", listed(cells, "and"))
            }
            Self::NoSolution => {
                "the digits as read have no solution; one may be a player's mistake, or misread"
                    .into()
            }
            Self::SeveralSolutions => {
                "the digits as read have several solutions; a digit or a rule may have been missed"
                    .into()
            }
        }
    }
}

fn shown(value: u8) -> String {
    if value == 0 { "blank".into() } else { value.to_string() }
}
