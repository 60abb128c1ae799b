//! What went wrong in reading, and where.

use super::input::Line;
use crate::advice::Advice;
use crate::puzzle::{BoardError, BuildError};

/// Characters of a faulty line that are shown on either side of the fault: a whole 9×9 fits.
const CONTEXT: usize = 85;
/// Characters of a user's word that a message repeats.
const QUOTED_LENGTH: usize = 30;

/// Why input could not be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// Nothing in it looks like a puzzle.
    NoPuzzle,
    /// It is not text, a workbook or a picture of a kind that is read.
    Binary,
    /// It is past a limit on size or depth.
    TooLarge,
    /// A document, a link or a picture is cut off, or its brackets or tags do not match.
    Syntax,
    /// A grid has a cell or a row too few or too many, or a symbol that is no value.
    Damaged,
    /// It has the size of a grid, but clashes in too many places to be one.
    Implausible,
    /// The grid cannot be cut into boxes, or not into those that were stated.
    BoxShape,
    /// A rule or a key is unknown, or wrongly written.
    InvalidRule,
    /// The format or the rule is known, and is not one that is solved.
    Unsupported,
    /// One puzzle was wanted, and there are more.
    SeveralPuzzles,
    /// The time limit ran out, or reading was cancelled.
    GaveUp,
    /// It was read with a warning, which a strict reader does not accept.
    Doubtful,
}

/// What is wrong and, once that is known, where. It leaves the reader as a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    kind: ReadErrorKind,
    cause: String,
    advice: Option<Advice>,
    /// The cell at fault, in reading order.
    pub cell: usize,
    /// Whether it is to be reported only if the input has no puzzle.
    pub is_suspicion: bool,
    /// The id of the record that it is in.
    pub id: Option<Box<str>>,
    /// The way from a literal to its part that is at fault.
    pub path: Box<[Member]>,
    line: Option<usize>,
    place: Place,
}

/// A part of an object or of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Member {
    Key(String),
    Item(usize),
}

pub(super) type Done = Result<(), Fault>;

/// What is known of a fault's place, beyond its line.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Place {
    Line,
    Text {
        excerpt: String,
        tabs_before: usize,
    },
    /// A sheet and its row or cell, in words.
    Sheet(String),
}

impl Fault {
    pub fn new(kind: ReadErrorKind, cause: impl AsRef<str>) -> Self {
        let cause = printable(cause.as_ref());
        Self {
            kind,
            cause,
            advice: None,
            cell: 0,
            is_suspicion: false,
            id: None,
            path: Box::default(),
            line: None,
            place: Place::Line,
        }
    }

    pub fn damaged(cause: impl AsRef<str>) -> Self {
        Self::new(ReadErrorKind::Damaged, cause)
    }

    /// For a code or a link, which nobody types by hand.
    pub fn miscopied(what: impl AsRef<str>) -> Self {
        Self::damaged(format!("{}; copy it again, whole and on one line", what.as_ref()))
    }

    pub fn syntax(cause: impl AsRef<str>) -> Self {
        Self::new(ReadErrorKind::Syntax, cause)
    }

    pub fn too_large(cause: impl AsRef<str>) -> Self {
        Self::new(ReadErrorKind::TooLarge, cause)
    }

    /// Refuses a format or a rule by its name.
    pub fn unsupported(what: impl AsRef<str>) -> Self {
        let cause = format!(
            "{} is not supported, and is never solved as a classic; write the puzzle as f-puzzles JSON if its rules allow",
            what.as_ref()
        );
        Self::new(ReadErrorKind::Unsupported, cause)
    }

    /// Says in which part of a document it is. A refusal names its own subject.
    pub fn within(self, part: impl AsRef<str>) -> Self {
        let cause = format!("in {}, {}", printable(part.as_ref()), self.cause);
        if self.kind == ReadErrorKind::Unsupported { self } else { Self { cause, ..self } }
    }

    /// Notes the member of a literal in which it was found, so that its line can be looked up.
    pub fn under(self, member: Member) -> Self {
        Self { path: [member].into_iter().chain(self.path).collect(), ..self }
    }

    pub fn under_key(self, key: &str) -> Self {
        self.under(Member::Key(key.into()))
    }

    pub fn into_suspicion(self) -> Self {
        Self { is_suspicion: true, ..self }
    }

    pub fn advising(self, advice: Advice) -> Self {
        Self { advice: Some(advice), ..self }
    }

    pub fn in_cell(self, cell: usize) -> Self {
        Self { cell, ..self }
    }

    /// The same on a line, unless it has one already.
    pub fn on(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// An error that shows `line`, marked at the byte `offset`.
    pub fn at(self, line: &Line, offset: usize) -> Self {
        let (before, after) = line.text.split_at(line.text.floor_char_boundary(offset));
        let start = before.char_indices().rev().nth(CONTEXT - 1).map_or(0, |(start, _)| start);
        let shown: String = before[start..].chars().chain(after.chars().take(CONTEXT)).collect();
        let indent = " ".repeat(before[start..].chars().count());
        let excerpt = format!("    {}\n    {indent}^", printable(&shown));
        let place = Place::Text { excerpt, tabs_before: before.matches('\t').count() };
        Self { place, line: Some(line.number), ..self }
    }

    /// The same, marked at its cell in `cells`: a slice of `line` with a character for each.
    pub fn among(self, line: &Line, cells: &str) -> Self {
        let offset = line.offset_of(cells) + self.cell;
        self.at(line, offset)
    }

    /// Places an error on a sheet, whose rows were read as lines with these `columns` between tabs.
    pub fn move_to_sheet(&mut self, name: &str, columns: &[String]) {
        let column = match self.place {
            Place::Text { tabs_before, .. } => columns.get(tabs_before),
            _ => None,
        };
        let (name, row) = (printable(&quoted(name)), self.line.unwrap_or(1));
        self.place = Place::Sheet(match column {
            Some(column) => format!("sheet {name}, cell {column}{row}"),
            None => format!("sheet {name}, row {row}"),
        });
    }

    pub fn nothing_found(first_line: Option<&Line>) -> Self {
        let fault = |what: &str| {
            let cure =
                "give nine rows of nine cells, or 81 cells on one line, with 0 or . for a hole";
            Fault::new(ReadErrorKind::NoPuzzle, format!("{what}; {cure}"))
        };
        match first_line {
            Some(line) => fault("no puzzle found from here on").at(line, 0),
            None => fault("the input is empty"),
        }
    }

    pub fn line_too_long(line: usize) -> Self {
        let cause = "this line is past the limit of 1 MB; put each puzzle on a line of its own";
        Self::too_large(cause).on(line)
    }

    pub fn document_too_long(line: usize) -> Self {
        let cause =
            "this document is past the limit of 64 MB; split it, or put one puzzle on each line";
        Self::too_large(cause).on(line)
    }

    pub fn too_deep(line: usize) -> Self {
        let cause =
            "this document is nested past the limit of 64 deep; a grid needs only a list of rows";
        Self::too_large(cause).on(line)
    }
}

impl From<BoardError> for Fault {
    fn from(error: BoardError) -> Self {
        Self::new(ReadErrorKind::BoxShape, error.0)
    }
}

impl From<BuildError> for Fault {
    fn from(error: BuildError) -> Self {
        Self::new(ReadErrorKind::InvalidRule, error.to_string())
    }
}

/// A bare message is about a rule or a key.
impl From<String> for Fault {
    fn from(cause: String) -> Self {
        Self::new(ReadErrorKind::InvalidRule, cause)
    }
}

impl From<&str> for Fault {
    fn from(cause: &str) -> Self {
        Self::new(ReadErrorKind::InvalidRule, cause)
    }
}

/// Input that could not be read: the line, the cause and the cure.
///
/// The alternate form, `{:#}`, goes on to show the line with the place marked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError(pub(super) Fault);

impl ReadError {
    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The id or the name of the record at fault, if it has one.
    pub fn id(&self) -> Option<&str> {
        self.0.id.as_deref()
    }

    /// The kind of fault.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// A setting with which the input might be read.
    pub fn advice(&self) -> Option<Advice> {
        self.0.advice
    }

    /// The faulty line, and under it a mark at the place.
    pub fn excerpt(&self) -> Option<&str> {
        if let Place::Text { excerpt, .. } = &self.0.place { Some(excerpt) } else { None }
    }
}

impl std::fmt::Display for ReadError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match (&self.0.place, self.0.line) {
            (Place::Sheet(place), _) => write!(f, "{place}: ")?,
            (_, Some(line)) => write!(f, "line {line}: ")?,
            (_, None) => {}
        }
        f.write_str(&self.0.cause)?;
        match self.excerpt() {
            Some(excerpt) if f.alternate() => write!(f, "\n{excerpt}"),
            _ => Ok(()),
        }
    }
}

/// Text with nothing in it that a terminal would obey or XML would reject.
pub(crate) fn printable(text: &str) -> String {
    let safe = |character: char| match character {
        '\t' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    };
    text.chars().map(safe).collect()
}

/// The start of a user's word, in quotes, for a message.
pub(super) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(QUOTED_LENGTH).collect();
    format!("`{start}{}`", if start.len() < text.len() { "…" } else { "" })
}

/// A word of a rule that is not what its place calls for.
pub(super) fn must_be(word: &str, wanted: impl std::fmt::Display) -> Fault {
    format!("{} must be {wanted}", quoted(word)).into()
}
