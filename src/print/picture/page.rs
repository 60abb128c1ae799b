//! A board with its heading and its caption.

use super::board::{HEAT, board};
use super::canvas::{CELL, Canvas, Spot};
use crate::answer::{Answer, Question};
use crate::explain::{Difficulty, Relaxation, Relaxed};
use crate::print::record::Record;
use crate::print::{json, line, prose};

/// The room that one picture takes across, whatever the size of its grid, and the board's part.
pub(crate) const WIDTH: f64 = 440.0;
pub(crate) const TITLE_HEIGHT: f64 = 28.0;
const BOARD_SIDE: f64 = 400.0;
const BOARD_CORNER: Spot = (20.0, 38.0);
const HEADING_MIDDLE: f64 = 22.0;
const HEADING_SIZE: f64 = 16.0;
/// So many characters fit a heading at its full size. A longer one is set smaller, and at last cut.
const HEADING_WIDTH: usize = 44;
const LONGEST_TITLE: usize = 80;
const CAPTION_TOP: f64 = 454.0;
const CAPTION_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 15.0;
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
    /// Overlapping grids need a page to themselves.
    pub(crate) is_large: bool,
    /// The cells along the board's longer side.
    pub(crate) side: usize,
    pub(crate) caption: Canvas,
    pub(crate) height: f64,
    pub(crate) key: Option<Box<Picture>>,
}

/// A grid in its own units, and where it stands in its picture.
#[derive(Clone, Debug)]
pub(crate) struct Board {
    pub canvas: Canvas,
    pub origin: Spot,
    pub scale: f64,
    /// The puzzle as JSON. A key has none, or the sheet would read back twice.
    pub data: Option<String>,
}

impl Picture {
    pub(crate) fn of(record: Record, is_key: bool) -> Self {
        let side =
            record.puzzle.map_or(0, |puzzle| puzzle.board().width().max(puzzle.board().height()));
        let board = record.puzzle.map(|puzzle| {
            let has_outside_clues = puzzle.rulebook.rules.iter().any(|rule| rule.outside.is_some());
            let margin = if has_outside_clues { CELL } else { 0.0 };
            let scale = BOARD_SIDE / (side as f64 * CELL + 2.0 * margin);
            let origin = (BOARD_CORNER.0 + scale * margin, BOARD_CORNER.1 + scale * margin);
            Board {
                canvas: board(record, puzzle),
                origin,
                scale,
                data: (!is_key).then(|| json::of_puzzle(puzzle).to_string()),
            }
        });
        let (mut caption, mut height) = (Canvas::default(), CAPTION_TOP);
        if matches!(record.answer, Answer::Relaxation(Relaxation(Relaxed::Point(point))) if !point.whole.is_full())
        {
            legend(&mut caption, height);
            height += LINE_HEIGHT + 2.0;
        }
        let book = record.puzzle.filter(|_| !is_key).map(|puzzle| &puzzle.rulebook);
        let rules = book.map(|book| [book.sentences(), book.notes()].concat().join(" "));
        let optimum = record.stats.optimum.map(|optimum| format!("Objective: {optimum}."));
        for line in rules
            .iter()
            .chain(&optimum)
            .map(String::as_str)
            .chain(verdict(record).lines())
            .flat_map(wrapped)
        {
            caption.write((BOARD_CORNER.0, height), CAPTION_SIZE, INK, false, &line);
            height += LINE_HEIGHT;
        }
        let title = record.puzzle.and_then(|puzzle| puzzle.title.clone());
        let is_large = record.puzzle.is_some_and(|puzzle| !puzzle.board().is_one_grid());
        Self {
            title,
            difficulty: record.difficulty,
            is_key,
            is_large,
            side,
            board,
            caption,
            height,
            key: None,
        }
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
