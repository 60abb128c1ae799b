//! Pictures fit to print.

mod canvas;
mod variants;

use super::{Answer, Question, Report, json, prose, rules};
use crate::explain::{Point, Relaxation, Relaxed};
use crate::puzzle::{Cell, Digits, Grid, Puzzle};
use canvas::{CELL, Canvas, centre, escape};

/// The room that one picture takes on a sheet, whatever the size of its grid.
const WIDTH: usize = 440;
const HEIGHT: usize = 520;
const CAPTION_LINES: usize = 5;
const CAPTION_WIDTH: usize = 72;
const FOUND: &str = "#1558c0";
const MARK: &str = "#ffd9a0";

pub(super) fn sheet(pictures: &[String]) -> String {
    let columns = pictures.len().clamp(1, 2);
    let (width, height) = (columns * WIDTH, pictures.len().div_ceil(columns).max(1) * HEIGHT);
    let mut document = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
    );
    for (place, picture) in pictures.iter().enumerate() {
        document += &format!(
            "<g transform=\"translate({} {})\">\n{picture}</g>\n",
            place % columns * WIDTH,
            place / columns * HEIGHT
        );
    }
    document + "</svg>\n"
}

pub(super) fn picture(report: Report) -> String {
    let mut page = Canvas::default();
    let middle = WIDTH as f64 / 2.0;
    let mut caption = Vec::new();
    if let Some(puzzle) = report.puzzle {
        page.title((middle, 20.0), puzzle.title.as_deref().unwrap_or_default());
        let has_outside_clues = puzzle.rulebook.rules.iter().any(|rule| rule.outside.is_some());
        let side = puzzle.size() as f64 * CELL;
        let margin = if has_outside_clues { CELL } else { 0.0 };
        let scale = 400.0 / (side + 2.0 * margin);
        // The puzzle rides along as data, so that the picture can be read back.
        let data = escape(&json::of_puzzle(puzzle).to_string());
        page.0 += &format!(
            "<g data-puzzle=\"{data}\" transform=\"translate(20 38) scale({scale:.4}) translate({margin} {margin})\">\n"
        );
        page.0 += &board(report, puzzle).0;
        page.0 += "</g>\n";
        caption.push(rules::summary(&puzzle.rulebook));
    }
    caption.extend(verdict(report).lines().map(String::from));
    let mut lines = Vec::from_iter(caption.iter().flat_map(|text| wrapped(text)));
    if lines.len() > CAPTION_LINES {
        lines.truncate(CAPTION_LINES);
        lines[CAPTION_LINES - 1].push('…');
    }
    for (line, place) in lines.iter().zip(0..) {
        page.text((middle, 453.0 + 13.0 * f64::from(place)), 9.5, "black", line);
    }
    page.0
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < CAPTION_WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.into()),
        }
    }
    lines
}

fn verdict(report: Report) -> String {
    match (report.answer, report.puzzle) {
        (Answer::Explanation(found), Some(puzzle)) => prose::explanation(found, puzzle),
        (Answer::Relaxation(Relaxation(Relaxed::Point(point))), _) => prose::point_verdict(
            point,
            point.whole.values().iter().filter(|&&value| value == 0).count(),
        )
        .replace(". ", ".\n"),
        (Answer::Steps(steps), _) => prose::ending(steps),
        (Answer::Puzzle, _) => String::new(),
        (answer, _) if report.question == Question::Solve => answer.message().unwrap_or_default(),
        (answer, _) => answer.message().unwrap_or_else(|| super::line::render(report)),
    }
}

fn board(report: Report, puzzle: &Puzzle) -> Canvas {
    let solutions = report.answer.solutions();
    let (grid, marked): (&Grid, Vec<Cell>) = match (report.answer, solutions.as_slice()) {
        (_, [first, second]) if report.question == Question::Check => {
            (first, first.differences(second).collect())
        }
        (_, [first, ..]) => (first, Vec::new()),
        (Answer::Explanation(found), _) => (&puzzle.clues, prose::marked(found, puzzle)),
        (Answer::Relaxation(Relaxation(Relaxed::Point(point))), _) => (&point.whole, Vec::new()),
        (Answer::Steps(steps), _) => (&steps.grid, prose::last_step_cells(steps)),
        _ => (&puzzle.clues, Vec::new()),
    };
    let mut canvas = Canvas::default();
    marked.iter().for_each(|&cell| canvas.shade(cell, MARK, 1.0));
    variants::beneath(&mut canvas, &puzzle.rulebook);
    if let Answer::Relaxation(Relaxation(Relaxed::Point(point))) = report.answer {
        heat_map(&mut canvas, point, puzzle);
    }
    borders(&mut canvas, puzzle);
    variants::above(&mut canvas, &puzzle.rulebook);
    for clue in grid.filled() {
        let colour = if puzzle.clues.get(clue.cell).is_some() { "black" } else { FOUND };
        canvas.text(centre(clue.cell), 23.0, colour, &puzzle.symbols.text(clue.value));
    }
    let pencil_marks = puzzle
        .restrictions()
        .filter(|&(cell, _)| grid.get(cell).is_none() && report.question != Question::Relax);
    pencil_marks
        .for_each(|(cell, digits)| small_values(&mut canvas, cell, digits, puzzle, |_| 0.0));
    canvas
}

/// Each value of a split cell gets a tile, the redder the more weight it has.
fn heat_map(canvas: &mut Canvas, point: &Point, puzzle: &Puzzle) {
    for cell in Cell::all(puzzle.size()).filter(|&cell| point.whole.get(cell).is_none()) {
        let digits = point.shares(cell).into_iter().map(|(value, _)| value).collect();
        small_values(canvas, cell, digits, puzzle, |value| {
            point.weights(cell)[usize::from(value) - 1]
        });
    }
}

fn small_values(
    canvas: &mut Canvas,
    cell: Cell,
    digits: Digits,
    puzzle: &Puzzle,
    heat: impl Fn(u8) -> f64,
) {
    let across = (puzzle.size() - 1).isqrt() as u8 + 1;
    let tile = CELL / f64::from(across);
    for value in digits.iter() {
        let offset = |place: u8| (f64::from(place) + 0.5) * tile - CELL / 2.0;
        let at = (
            centre(cell).0 + offset((value - 1) % across),
            centre(cell).1 + offset((value - 1) / across),
        );
        if heat(value) > 0.0 {
            canvas.square(at, tile, "#e8420c", heat(value));
        }
        canvas.text(at, tile * 0.7, "#333", &puzzle.symbols.text(value));
    }
}

fn borders(canvas: &mut Canvas, puzzle: &Puzzle) {
    let (size, book) = (puzzle.size(), &puzzle.rulebook);
    let (mut thin, mut thick) = (String::new(), String::new());
    for cell in Cell::all(size) {
        let (x, y) = (f64::from(cell.x) * CELL, f64::from(cell.y) * CELL);
        for (step, direction) in [((-1, 0), 'h'), ((0, -1), 'v')] {
            let is_wall = cell
                .step(step, size)
                .is_none_or(|other| book.region_of(other) != book.region_of(cell));
            *(if is_wall { &mut thick } else { &mut thin }) +=
                &format!("M{x} {y}{direction}{CELL}");
        }
    }
    let side = size as f64 * CELL;
    canvas.path(&thin, "stroke=\"#888\" stroke-width=\"0.7\"");
    canvas.path(
        &format!("{thick}M0 {side}h{side}v-{side}"),
        "stroke=\"black\" stroke-width=\"2.5\" stroke-linecap=\"square\"",
    );
}
