//! A board with its heading and its caption.

use super::board::{Board, CORNER as BOARD_CORNER, HEAT};
use super::canvas::Canvas;
use crate::answer::{Answer, Question};
use crate::explain::{Difficulty, Relaxation, Relaxed};
use crate::print::record::Record;
use crate::print::{json, line, prose};

/// The room that one picture takes across, whatever the size of its grid.
pub(crate) const WIDTH: f64 = 440.0;
pub(crate) const TITLE_HEIGHT: f64 = 28.0;
const HEADING_MIDDLE: f64 = 22.0;
const HEADING_SIZE: f64 = 16.0;
/// So many characters fit a heading at its full size. A longer one is set smaller, and at last cut.
const HEADING_WIDTH: usize = 44;
const LONGEST_TITLE: usize = 80;
const CAPTION_TOP: f64 = 454.0;
const CAPTION_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 15.0;
const LEGEND_HEIGHT: f64 = 17.0;
const CAPTION_WIDTH: usize = 66;
const INK: &str = "#222";

/// One answer as a drawing, for a [`Sheet`](crate::Sheet).
#[derive(Clone, Debug)]
pub struct Picture {
    title: Option<String>,
    difficulty: Option<Difficulty>,
    pub(crate) is_key: bool,
    /// `None` if the puzzle could not be read.
    pub(crate) board: Option<Board>,
    has_legend: bool,
    /// The lines under the board.
    caption: Vec<String>,
    pub(crate) key: Option<Box<Picture>>,
}

impl Picture {
    pub(crate) fn of(record: Record, is_key: bool) -> Self {
        let has_legend = match record.answer {
            Answer::Relaxation(Relaxation(Relaxed::Point(point))) => !point.whole.is_full(),
            _ => false,
        };
        Self {
            title: record.puzzle.and_then(|puzzle| puzzle.title.clone()),
            difficulty: record.difficulty,
            is_key,
            board: record.puzzle.map(|puzzle| Board::of(record, puzzle)),
            has_legend,
            caption: caption_lines(record, is_key),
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
            legend(&mut canvas, CAPTION_TOP);
        }
        let mut middle = self.caption_top();
        for line in &self.caption {
            canvas.write((BOARD_CORNER.0, middle), CAPTION_SIZE, INK, false, line);
            middle += LINE_HEIGHT;
        }
        canvas
    }

    /// The puzzle as JSON. A key has none, or the sheet would read back twice.
    pub(crate) fn data(&self) -> Option<String> {
        let board = self.board.as_ref().filter(|_| !self.is_key)?;
        Some(json::of_puzzle(&board.puzzle).to_string())
    }

    /// Such as "3. Monday's puzzle · hard", or "Answer 3. Monday's puzzle".
    pub(crate) fn heading(&self, number: usize) -> Canvas {
        let mut text = format!("{}{number}.", if self.is_key { "Answer " } else { "" });
        if let Some(title) = &self.title {
            text += &format!(" {}", shortened(title));
        }
        if let Some(difficulty) = self.difficulty {
            text +=
                &format!(" {}{}", if self.title.is_some() { "· " } else { "" }, difficulty.name());
        }
        let mut canvas = Canvas::default();
        canvas.write((BOARD_CORNER.0, HEADING_MIDDLE), heading_size(&text), INK, false, &text);
        canvas
    }
}

/// A whole sheet's heading, [`TITLE_HEIGHT`] high and centred on `x`.
pub(crate) fn sheet_title(title: &str, x: f64) -> Canvas {
    let (text, mut canvas) = (shortened(title), Canvas::default());
    canvas.text((x, TITLE_HEIGHT / 2.0), heading_size(&text), INK, &text);
    canvas
}

fn shortened(title: &str) -> String {
    let shown = String::from_iter(title.chars().take(LONGEST_TITLE));
    if shown.len() < title.len() { shown + "…" } else { shown }
}

fn heading_size(text: &str) -> f64 {
    HEADING_SIZE * (HEADING_WIDTH as f64 / text.chars().count() as f64).min(1.0)
}

/// What the heat map's tints stand for.
fn legend(canvas: &mut Canvas, middle: f64) {
    const LEFT: f64 = 130.0;
    const STEP: f64 = 60.0;
    canvas.write((BOARD_CORNER.0, middle), CAPTION_SIZE, INK, false, "A value's weight:");
    for (weight, place) in [0.1, 0.25, 0.5, 0.75, 1.0].into_iter().zip(0..) {
        let left = LEFT + STEP * f64::from(place);
        canvas.square((left, middle), CAPTION_SIZE, HEAT, weight);
        canvas.write((left + CAPTION_SIZE, middle), CAPTION_SIZE, INK, false, &weight.to_string());
    }
}

/// The rules, the objective and the verdict. A key does not repeat the rules.
fn caption_lines(record: Record, is_key: bool) -> Vec<String> {
    let mut paragraphs = Vec::new();
    if let Some(puzzle) = record.puzzle.filter(|_| !is_key) {
        let book = &puzzle.rulebook;
        paragraphs.push([book.sentences(), book.notes()].concat().join(" "));
    }
    if let Some(optimum) = record.stats.optimum {
        paragraphs.push(format!("Objective: {optimum}."));
    }
    paragraphs.extend(verdict(record).lines().map(String::from));
    paragraphs.iter().flat_map(|paragraph| wrapped(paragraph)).collect()
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines
            .last_mut()
            .filter(|line| line.chars().count() + word.chars().count() < CAPTION_WIDTH)
        {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.into()),
        }
    }
    lines
}

fn verdict(record: Record) -> String {
    match (record.answer, record.puzzle) {
        (Answer::Explanation(found), Some(puzzle)) => {
            let has_key = !found.remove().is_empty();
            prose::explanation(found, puzzle)
                + if has_key {
                    "Red: the likeliest to be wrong. Orange: the rest of the conflict."
                } else {
                    ""
                }
        }
        (Answer::Relaxation(Relaxation(Relaxed::Point(point))), _) => prose::point_verdict(
            point,
            point.whole.values().iter().filter(|&&value| value == 0).count(),
        )
        .replace(". ", ".\n"),
        (Answer::Steps(steps), _) => prose::ending(steps),
        (Answer::Hint(hint), Some(puzzle)) => {
            prose::step_list(hint.steps()) + &prose::advice(hint, puzzle)
        }
        (answer @ Answer::Candidates(_), _) => {
            answer.message().unwrap_or_else(|| answer.status(record.question).to_string())
        }
        (Answer::Puzzle, _) => String::new(),
        (answer, _) if record.question == Question::Solve && answer.is_unique() == Some(false) => {
            "One of several solutions.".into()
        }
        (answer, _) if record.question == Question::Solve => answer.message().unwrap_or_default(),
        (answer, _) => answer.message().unwrap_or_else(|| line::render(record)),
    }
}
