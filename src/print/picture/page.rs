//! A board with its heading and its caption.

use super::board::{Board, CORNER as BOARD_CORNER, HEAT};
use super::canvas::{Canvas, Colour, Spot};
use super::caption;
use crate::answer::Answer;
use crate::explain::{Relaxation, Relaxed};
use crate::print::json;
use crate::print::record::Record;
use crate::steps::{Difficulty, Rating};

/// The room that one picture takes across, whatever the size of its grid.
pub(crate) const WIDTH: f64 = 440.0;
pub(crate) const TITLE_HEIGHT: f64 = 28.0;
/// Headings and captions start in line with the board.
const LEFT: f64 = BOARD_CORNER.x;
const HEADING_MIDDLE: f64 = 22.0;
const HEADING_SIZE: f64 = 16.0;
/// So many characters fit a heading at its full size. A longer one is set smaller.
const HEADING_WIDTH: usize = 44;
/// A title is cut after so many characters.
const LONGEST_TITLE: usize = 80;
/// The characters that end a line in Unicode.
const LINE_BREAKS: [char; 7] = ['\n', '\u{b}', '\u{c}', '\r', '\u{85}', '\u{2028}', '\u{2029}'];
const CAPTION_TOP: f64 = 454.0;
const CAPTION_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 15.0;
const LEGEND_HEIGHT: f64 = 17.0;
const INK: Colour = "#222";

/// One answer as a drawing, for a [`Sheet`](crate::Sheet).
///
/// ```
/// use sudoku_lp::{Picture, Question, Request, Sheet};
///
/// let reports = Request::new(Question::Solve).ask("1.....2..3.....4");
/// let picture: Picture = reports[0].picture();
/// let mut sheet = Sheet::default();
/// sheet.push(picture);
/// assert!(sheet.svg().starts_with("<svg"));
/// ```
#[derive(Clone, Debug)]
pub struct Picture {
    title: Option<String>,
    difficulty: Option<Difficulty>,
    rating: Option<Rating>,
    /// Whether this is the solution that goes with another picture.
    pub(crate) is_key: bool,
    /// `None` if the puzzle could not be read.
    pub(crate) board: Option<Board>,
    /// Whether the board is a heat map, whose tints need explaining.
    has_legend: bool,
    /// The lines under the board.
    caption: Vec<String>,
    pub(crate) key: Option<Box<Picture>>,
}

/// A picture on a sheet. A key has the number of its puzzle.
#[derive(Clone, Debug)]
pub(crate) struct Numbered {
    pub number: usize,
    pub picture: Picture,
}

impl Picture {
    pub(crate) fn of(record: Record) -> Self {
        let mut lines = record.puzzle.map(caption::rules).unwrap_or_default();
        lines.extend(caption::outcome(record));
        Self::with_caption(record, lines)
    }

    /// The picture of a solution that goes with a puzzle's own. It does not repeat the rules.
    pub(crate) fn key_of(record: Record) -> Self {
        Self { is_key: true, ..Self::with_caption(record, caption::outcome(record)) }
    }

    fn with_caption(record: Record, caption: Vec<String>) -> Self {
        let has_legend = match record.answer {
            Answer::Relaxation(Relaxation(Relaxed::Point(point))) => !point.whole.is_full(),
            _ => false,
        };
        Self {
            title: record.puzzle.and_then(|puzzle| puzzle.title.clone()),
            difficulty: record.difficulty,
            rating: record.rating,
            is_key: false,
            board: record.puzzle.map(|puzzle| Board::of(record, puzzle)),
            has_legend,
            caption,
            key: None,
        }
    }

    pub(crate) fn height(&self) -> f64 {
        self.caption_top() + LINE_HEIGHT * self.caption.len() as f64
    }

    fn caption_top(&self) -> f64 {
        if self.has_legend { CAPTION_TOP + LEGEND_HEIGHT } else { CAPTION_TOP }
    }

    /// All that stands under the board.
    pub(crate) fn caption(&self) -> Canvas {
        let mut canvas = Canvas::default();
        if self.has_legend {
            legend(&mut canvas);
        }
        let mut start = Spot::new(LEFT, self.caption_top());
        for line in &self.caption {
            canvas.text_from(start, CAPTION_SIZE, INK, line);
            start.y += LINE_HEIGHT;
        }
        canvas
    }

    /// The puzzle as JSON. A key has none, or the sheet would read back as each puzzle twice.
    pub(crate) fn data(&self) -> Option<String> {
        if self.is_key {
            return None;
        }
        let board = self.board.as_ref()?;
        Some(json::of_puzzle(&board.puzzle).to_string())
    }

    /// Such as "3. Monday's puzzle · hard (3.6)", or "Answer 3. Monday's puzzle".
    pub(crate) fn heading(&self, number: usize) -> Canvas {
        let mut text = if self.is_key { format!("Answer {number}.") } else { format!("{number}.") };
        if let Some(title) = &self.title {
            text += &format!(" {}", shown_title(title));
        }
        if let Some(difficulty) = self.difficulty {
            text += if self.title.is_some() { " · " } else { " " };
            text += difficulty.name();
        }
        if let Some(rating) = self.rating {
            text += &format!(" ({rating})");
        }
        let mut canvas = Canvas::default();
        canvas.text_from(Spot::new(LEFT, HEADING_MIDDLE), heading_size(&text), INK, &text);
        canvas
    }
}

/// A whole sheet's heading, [`TITLE_HEIGHT`] high and centred on `x`.
pub(crate) fn sheet_title(title: &str, x: f64) -> Canvas {
    let text = shown_title(title);
    let mut canvas = Canvas::default();
    canvas.text(Spot::new(x, TITLE_HEIGHT / 2.0), heading_size(&text), INK, &text);
    canvas
}

/// A title as a heading shows it: on one line, and cut if it is too long.
fn shown_title(title: &str) -> String {
    let one_line = title.replace("\r\n", " ").replace(LINE_BREAKS, " ");
    let mut shown: String = one_line.chars().take(LONGEST_TITLE).collect();
    if shown.len() < one_line.len() {
        shown.push('…');
    }
    shown
}

fn heading_size(text: &str) -> f64 {
    let share_that_fits = HEADING_WIDTH as f64 / text.chars().count() as f64;
    HEADING_SIZE * share_that_fits.min(1.0)
}

/// What the heat map's tints stand for: a row of samples, each with its weight.
fn legend(canvas: &mut Canvas) {
    const FIRST_SAMPLE: f64 = 130.0;
    const SPACING: f64 = 60.0;
    canvas.text_from(Spot::new(LEFT, CAPTION_TOP), CAPTION_SIZE, INK, "A value's weight:");
    let mut sample = Spot::new(FIRST_SAMPLE, CAPTION_TOP);
    for weight in [0.1, 0.25, 0.5, 0.75, 1.0] {
        canvas.square(sample, CAPTION_SIZE, HEAT, weight);
        canvas.text_from(sample.moved(CAPTION_SIZE, 0.0), CAPTION_SIZE, INK, &weight.to_string());
        sample.x += SPACING;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_is_cut_only_if_it_is_too_long() {
        let longest = "é".repeat(LONGEST_TITLE);
        assert_eq!(shown_title(&longest), longest);
        assert_eq!(shown_title(&format!("{longest}s")), format!("{longest}…"));
    }
}
