//! Puts reports together as one output, for the command and for the server.
//!
//! Each report becomes a [`Part`], on any thread, and the parts are then added in order. Text can
//! be written as soon as it is added. A *sheet*, which is a PDF or an SVG, collects a picture of
//! each puzzle and is written at the end.

use std::iter;

use sudoku_lp::{Format, Picture, Printer, Report, Sheet, Status};

use super::text::plain;

/// A sheet is laid out at its end, and until then each puzzle takes a kilobyte or two.
pub const MOST_ON_A_SHEET: usize = 100_000;

#[derive(Clone)]
pub struct Document {
    pub format: Format,
    pub printer: Printer,
    sheet: Sheet,
    /// Whether any text has been added. A blank line goes between one grid and the next.
    has_text: bool,
}

/// What one report adds to a document. It can be made on any thread.
pub enum Part {
    Text(String),
    Picture(Box<Picture>),
}

/// The puzzle that a report is about.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub source: &'a str,
    /// Counted from 1.
    pub index: usize,
    /// True for the first report on each of several puzzles.
    pub needs_heading: bool,
}

impl Document {
    pub fn new(format: Format, printer: Printer, sheet: Sheet) -> Self {
        Self { format, printer, sheet, has_text: false }
    }

    pub fn part(&self, report: &Report, place: Place) -> Part {
        if self.format.is_sheet() {
            return Part::Picture(report.picture().into());
        }
        self.text(report.render(&self.printer, place.source, place.index), report.status(), place)
    }

    /// A part for text that is already rendered. A grid does not name its source as JSON and CSV
    /// do, so one of several gets a heading such as `# easy.txt:2`.
    pub fn text(&self, text: String, status: Status, place: Place) -> Part {
        if !self.is_grids() || !place.needs_heading {
            return Part::Text(text);
        }
        let body = if text.is_empty() { format!("{status}\n") } else { text };
        Part::Text(format!("# {}:{}\n{body}", plain(place.source), place.index))
    }

    /// Returns the text that is to be written now. A sheet is written only at its [`end`](Self::end).
    pub fn add(&mut self, part: Part) -> String {
        match part {
            Part::Picture(picture) => self.sheet.push(*picture),
            // An input that could not be opened gets no place on a sheet.
            Part::Text(_) if self.format.is_sheet() => {}
            Part::Text(text) => {
                let needs_gap = self.has_text && self.is_grids();
                self.has_text = true;
                return if needs_gap { format!("\n{text}") } else { text };
            }
        }
        String::new()
    }

    /// Whether a sheet has as many pictures as it may.
    pub fn is_full(&self) -> bool {
        self.sheet.count() >= MOST_ON_A_SHEET
    }

    /// What is still to be written after the last part, in pieces.
    pub fn end(&self) -> Box<dyn Iterator<Item = Vec<u8>> + '_> {
        match self.format {
            Format::Pdf => Box::new(iter::once(self.sheet.pdf())),
            Format::Svg => Box::new(self.sheet.svg_pieces().map(String::into_bytes)),
            _ => Box::new(iter::empty()),
        }
    }

    fn is_grids(&self) -> bool {
        matches!(self.format, Format::Grid | Format::Compact)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn several_grids_get_headings_and_a_blank_line_between() {
        let printer = Printer::new(Format::Grid, sudoku_lp::Question::Solve);
        let mut document = Document::new(Format::Grid, printer, Sheet::default());
        let place = Place { source: "a.txt", index: 1, needs_heading: true };
        let first = document.text("grid\n".into(), Status::Solved, place);
        let second = document.text(String::new(), Status::None, Place { index: 2, ..place });
        assert_eq!(document.add(first), "# a.txt:1\ngrid\n");
        assert_eq!(document.add(second), "\n# a.txt:2\nnone\n");
    }
}
