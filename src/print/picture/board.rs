//! A grid with its rules, its values and whatever an answer marks on it.

use super::canvas::{CELL, Canvas, Colour, Spot, Stroke, centre};
use super::variants;
use crate::answer::{Answer, Question};
use crate::explain::{Point, Relaxation, Relaxed};
use crate::print::{record::Record, scene::Scene};
use crate::puzzle::{Cell, Clue, Puzzle};

/// The ink of a value that is no clue.
const FOUND: Colour = "#1558c0";
const CANDIDATE: Colour = "#333";
const MARKED: Colour = "#ffd9a0";
const WRONG: Colour = "#ff8f8f";
const TARGET: Colour = "#b5e6b0";
const IN_PATTERN: Colour = "#9cc4ff";
const REMOVED: Colour = "#d01010";
pub(super) const HEAT: Colour = "#e8420c";

/// The side of the square that a board is fitted into, and its top left corner in a picture.
const SIDE: f64 = 400.0;
pub(super) const CORNER: Spot = Spot::new(20.0, 38.0);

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
        CORNER.moved(margin, margin)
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
    shade(canvas, &scene.marked, MARKED, puzzle);
    shade(canvas, &scene.wrong, WRONG, puzzle);
    shade(canvas, scene.target.as_slice(), TARGET, puzzle);
}

/// Shades each of the cells once, however often it is listed.
fn shade(canvas: &mut Canvas, cells: &[Cell], colour: Colour, puzzle: &Puzzle) {
    for cell in puzzle.board().cells().filter(|cell| cells.contains(cell)) {
        canvas.shade(cell, colour, 1.0);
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
    for (cell, values) in cells {
        if scene.grid.filled_value(cell).is_some() {
            continue;
        }
        for value in values.iter() {
            pencil_mark(canvas, Clue { cell, value }, &tiles, scene, puzzle);
        }
    }
}

/// A candidate is on a blue disc if it is part of a pattern, and struck out if it is removed.
fn pencil_mark(canvas: &mut Canvas, mark: Clue, tiles: &Tiles, scene: &Scene, puzzle: &Puzzle) {
    let at = tiles.centre(mark);
    if scene.pattern.contains(&mark) {
        canvas.circle(at, tiles.height / 2.0, IN_PATTERN, "none");
    }
    let is_removed = scene.removed.contains(&mark);
    if is_removed {
        let reach = tiles.text_size() / 2.0;
        canvas.line(&[at.moved(-reach, reach), at.moved(reach, -reach)], REMOVED, 0.7);
    }
    let colour = if is_removed { REMOVED } else { CANDIDATE };
    canvas.text(at, tiles.text_size(), colour, &puzzle.symbols.text(mark.value));
}

/// Each value of a split cell gets a tile, the redder the more weight it has.
fn heat_map(canvas: &mut Canvas, point: &Point, puzzle: &Puzzle) {
    let tiles = Tiles::of(puzzle);
    for cell in puzzle.board().cells().filter(|&cell| point.whole.filled_value(cell).is_none()) {
        for (value, weight) in point.shares(cell) {
            let at = tiles.centre(Clue { cell, value });
            canvas.square(at, tiles.height, HEAT, weight);
            canvas.text(at, tiles.text_size(), CANDIDATE, &puzzle.symbols.text(value));
        }
    }
}

/// The part of a cell that its candidates may fill.
struct Room {
    width: f64,
    height: f64,
    /// How far its middle lies below the cell's centre.
    drop: f64,
}

const WHOLE_CELL: Room = Room { width: CELL, height: CELL, drop: 0.0 };
/// Inside a cage's outline, and below its sum.
const INSIDE_A_CAGE: Room = Room { width: 31.0, height: 24.5, drop: 3.8 };

/// How a cell is shared out among its candidates: as a square of tiles, in reading order.
struct Tiles {
    /// The tiles in a row: 3 for nine values, and 4 for ten to sixteen.
    across: u8,
    /// How far the middle of them all lies below the cell's centre.
    drop: f64,
    /// The size of one tile.
    width: f64,
    height: f64,
}

impl Tiles {
    fn of(puzzle: &Puzzle) -> Self {
        // The square root of the size, rounded up.
        let across = (puzzle.size() - 1).isqrt() as u8 + 1;
        let room = if variants::has_cages(&puzzle.rulebook) { INSIDE_A_CAGE } else { WHOLE_CELL };
        Self {
            across,
            drop: room.drop,
            width: room.width / f64::from(across),
            height: room.height / f64::from(across),
        }
    }

    fn centre(&self, Clue { cell, value }: Clue) -> Spot {
        let row = f64::from((value - 1) / self.across);
        let column = f64::from((value - 1) % self.across);
        let middle = f64::from(self.across - 1) / 2.0;
        let middle_of_all = centre(cell).moved(0.0, self.drop);
        middle_of_all.moved(self.width * (column - middle), self.height * (row - middle))
    }

    fn text_size(&self) -> f64 {
        self.height.min(self.width * 0.7)
    }
}

/// The grid's own lines: thick round the board and between regions, and thin elsewhere.
///
/// Each cell draws its top and its left side. It draws its bottom or its right side only if there
/// is no cell there to do so.
fn borders(canvas: &mut Canvas, puzzle: &Puzzle) {
    const UP: (i8, i8) = (-1, 0);
    const LEFT: (i8, i8) = (0, -1);
    const DOWN: (i8, i8) = (1, 0);
    const RIGHT: (i8, i8) = (0, 1);
    let (board, book) = (puzzle.board(), &puzzle.rulebook);
    let (mut thin, mut thick) = (Vec::new(), Vec::new());
    for cell in board.cells() {
        let top_left = Spot::new(f64::from(cell.x) * CELL, f64::from(cell.y) * CELL);
        let top_right = top_left.moved(CELL, 0.0);
        let bottom_left = top_left.moved(0.0, CELL);
        let bottom_right = top_left.moved(CELL, CELL);
        for (side, end) in [(UP, top_right), (LEFT, bottom_left)] {
            let neighbour = board.step(cell, side);
            if neighbour.is_some_and(|other| book.region_of(other) == book.region_of(cell)) {
                thin.push(vec![top_left, end]);
            } else {
                thick.push(vec![top_left, end]);
            }
        }
        for (side, start) in [(DOWN, bottom_left), (RIGHT, top_right)] {
            if board.step(cell, side).is_none() {
                thick.push(vec![start, bottom_right]);
            }
        }
    }
    canvas.lines(thin, "#888", 0.7, Stroke::Square);
    canvas.lines(thick, "black", 2.5, Stroke::Square);
}
