//! A grid with its rules, its values and whatever an answer marks on it.

use super::canvas::{CELL, Canvas, Spot, Stroke, centre};
use super::variants;
use crate::answer::{Answer, Question};
use crate::explain::{Point, Relaxation, Relaxed};
use crate::print::{record::Record, scene::Scene};
use crate::puzzle::{Clue, Kind, Puzzle};

const FOUND: &str = "#1558c0";
const MARKED: &str = "#ffd9a0";
const WRONG: &str = "#ff8f8f";
const TARGET: &str = "#b5e6b0";
const IN_PATTERN: &str = "#9cc4ff";
const REMOVED: &str = "#d01010";
pub(super) const HEAT: &str = "#e8420c";

/// The side of the square that a board is fitted into, and its top left corner in a picture.
const SIDE: f64 = 400.0;
pub(super) const CORNER: Spot = (20.0, 38.0);

/// What a picture's grid shows. Its shapes take many times this memory, so they are made only
/// when the picture is written.
#[derive(Clone, Debug)]
pub(crate) struct Board {
    pub puzzle: Puzzle,
    scene: Scene,
    /// A point of the relaxation, which is drawn as a heat map.
    point: Option<Point>,
    shows_pencil_marks: bool,
}

impl Board {
    pub(super) fn of(record: Record, puzzle: &Puzzle) -> Self {
        let point = match record.answer {
            Answer::Relaxation(Relaxation(Relaxed::Point(point))) => Some(point.clone()),
            _ => None,
        };
        Self {
            puzzle: puzzle.clone(),
            scene: Scene::of(record, puzzle),
            point,
            shows_pencil_marks: record.question != Question::Relax,
        }
    }

    /// The cells along its longer side.
    pub fn cells_a_side(&self) -> usize {
        self.puzzle.board().width().max(self.puzzle.board().height())
    }

    /// What its own units are multiplied by in a picture.
    pub fn scale(&self) -> f64 {
        SIDE / (self.cells_a_side() as f64 * CELL + 2.0 * self.margin())
    }

    /// Where the top left corner of its first cell stands in a picture.
    pub fn origin(&self) -> Spot {
        let margin = self.scale() * self.margin();
        (CORNER.0 + margin, CORNER.1 + margin)
    }

    /// The room around the grid for clues that stand outside it.
    fn margin(&self) -> f64 {
        let rules = &self.puzzle.rulebook.rules;
        if rules.iter().any(|rule| rule.outside.is_some()) { CELL } else { 0.0 }
    }

    /// Its shapes in its own units, from the lowest layer to the highest.
    pub fn draw(&self) -> Canvas {
        let Self { puzzle, scene, .. } = self;
        let mut canvas = Canvas::default();
        shading(&mut canvas, scene, puzzle);
        variants::beneath(&mut canvas, &puzzle.rulebook);
        if let Some(point) = &self.point {
            heat_map(&mut canvas, point, puzzle);
        }
        borders(&mut canvas, puzzle);
        variants::above(&mut canvas, &puzzle.rulebook);
        values(&mut canvas, scene, puzzle);
        if self.shows_pencil_marks {
            pencil_marks(&mut canvas, scene, puzzle);
        }
        canvas
    }
}

fn shading(canvas: &mut Canvas, scene: &Scene, puzzle: &Puzzle) {
    for (cells, colour) in
        [(&scene.marked[..], MARKED), (&scene.wrong, WRONG), (scene.target.as_slice(), TARGET)]
    {
        for cell in puzzle.board().cells().filter(|cell| cells.contains(cell)) {
            canvas.shade(cell, colour, 1.0);
        }
    }
}

fn values(canvas: &mut Canvas, scene: &Scene, puzzle: &Puzzle) {
    for clue in scene.grid.filled() {
        let colour = if puzzle.clues.value(clue.cell) == clue.value { "black" } else { FOUND };
        canvas.text(centre(clue.cell), 23.0, colour, &puzzle.symbols.text(clue.value));
    }
}

/// The scene's candidates, or else those that the puzzle came with.
fn pencil_marks(canvas: &mut Canvas, scene: &Scene, puzzle: &Puzzle) {
    let cells = match &scene.marks {
        Some(marks) => Vec::from_iter(puzzle.board().cells().zip(marks.iter().copied())),
        None => puzzle.restrictions().collect(),
    };
    let tiles = Tiles::of(puzzle);
    for (cell, values) in cells.into_iter().filter(|&(cell, _)| scene.grid.get(cell).is_none()) {
        for mark in values.iter().map(|value| Clue { cell, value }) {
            let (x, y) = tiles.centre(mark);
            let is_removed = scene.removed.contains(&mark);
            if scene.pattern.contains(&mark) {
                canvas.circle((x, y), tiles.height / 2.0, IN_PATTERN, "none");
            }
            if is_removed {
                let reach = tiles.text_size() / 2.0;
                canvas.line(&[(x - reach, y + reach), (x + reach, y - reach)], REMOVED, 0.7);
            }
            canvas.text(
                (x, y),
                tiles.text_size(),
                if is_removed { REMOVED } else { "#333" },
                &puzzle.symbols.text(mark.value),
            );
        }
    }
}

/// Each value of a split cell gets a tile, the redder the more weight it has.
fn heat_map(canvas: &mut Canvas, point: &Point, puzzle: &Puzzle) {
    let tiles = Tiles::of(puzzle);
    for cell in puzzle.board().cells().filter(|&cell| point.whole.get(cell).is_none()) {
        for (value, weight) in point.shares(cell) {
            let at = tiles.centre(Clue { cell, value });
            canvas.square(at, tiles.height, HEAT, weight);
            canvas.text(at, tiles.text_size(), "#333", &puzzle.symbols.text(value));
        }
    }
}

/// How a cell is shared out among its candidates.
struct Tiles {
    across: u8,
    /// The middle of them all, from the cell's centre.
    middle: Spot,
    width: f64,
    height: f64,
}

impl Tiles {
    fn of(puzzle: &Puzzle) -> Self {
        let across = (puzzle.size() - 1).isqrt() as u8 + 1;
        let has_cages = puzzle.rulebook.rules.iter().any(|rule| rule.kind == Kind::Cage);
        // They stay inside a cage's outline, and below its sum.
        let (middle, width, height) =
            if has_cages { ((0.0, 3.8), 31.0, 24.5) } else { ((0.0, 0.0), CELL, CELL) };
        Self {
            across,
            middle,
            width: width / f64::from(across),
            height: height / f64::from(across),
        }
    }

    fn centre(&self, Clue { cell, value }: Clue) -> Spot {
        let place = |index: u8| f64::from(index) - f64::from(self.across - 1) / 2.0;
        let (x, y) = centre(cell);
        (
            x + self.middle.0 + self.width * place((value - 1) % self.across),
            y + self.middle.1 + self.height * place((value - 1) / self.across),
        )
    }

    fn text_size(&self) -> f64 {
        self.height.min(self.width * 0.7)
    }
}

fn borders(canvas: &mut Canvas, puzzle: &Puzzle) {
    let (board, book) = (puzzle.board(), &puzzle.rulebook);
    let (mut thin, mut thick) = (Vec::new(), Vec::new());
    for cell in board.cells() {
        let (x, y) = (f64::from(cell.x) * CELL, f64::from(cell.y) * CELL);
        for (step, end) in [((-1, 0), (x + CELL, y)), ((0, -1), (x, y + CELL))] {
            let other = board.step(cell, step);
            let is_wall = other.is_none_or(|other| book.region_of(other) != book.region_of(cell));
            (if is_wall { &mut thick } else { &mut thin }).push(vec![(x, y), end]);
        }
        for (step, start) in [((1, 0), (x, y + CELL)), ((0, 1), (x + CELL, y))] {
            thick.extend(
                board.step(cell, step).is_none().then(|| vec![start, (x + CELL, y + CELL)]),
            );
        }
    }
    canvas.lines(thin, "#888", 0.7, Stroke::Square);
    canvas.lines(thick, "black", 2.5, Stroke::Square);
}
