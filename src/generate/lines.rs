//! Thermometers and arrows that fit a full grid, drawn as a setter would draw them.
//!
//! **Invariant:** no two lines share a cell or cross, and no line turns back on itself.
//!
//! Each line is the best of many random walks over the free cells. A good one is long, has few bends,
//! and keeps to the rows and columns. Lines are added until they cover enough of the grid.

use fastrand::Rng;

use crate::clues::pick;
use crate::puzzle::{Cell, Grid, Kind, Rule, Step};

const STEPS: [Step; 8] = [(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)];
/// The random walks that are tried for each line, for each cell of the grid.
const WALKS_PER_CELL: usize = 6;
/// With its bulb. A shorter line says little, and is easily taken for a dot.
const SHORTEST: usize = 3;

/// How one kind of line is drawn.
struct Manner {
    /// With its bulb.
    longest: usize,
    /// The share of the cells that the lines should cover, in hundredths.
    cover: usize,
    /// What a cell adds to a line's merit, and what a bend and a diagonal step take from it.
    for_cell: i32,
    for_bend: i32,
    for_diagonal: i32,
    /// Whether values, from the bulb on, can be the start of a line.
    can_start: fn(&[u8]) -> bool,
    /// Whether such values are a whole line.
    is_whole: fn(&[u8]) -> bool,
}

const THERMOMETER: Manner = Manner {
    longest: 6,
    cover: 55,
    for_cell: 4,
    for_bend: 1,
    for_diagonal: 4,
    can_start: |values| values.is_sorted_by(|earlier, later| earlier < later),
    is_whole: |_| true,
};

const ARROW: Manner = Manner {
    longest: 5,
    cover: 45,
    for_cell: 4,
    for_bend: 3,
    for_diagonal: 1,
    can_start: |values| shaft_total(values) <= u32::from(values[0]),
    is_whole: |values| shaft_total(values) == u32::from(values[0]),
};

fn shaft_total(values: &[u8]) -> u32 {
    values[1..].iter().map(|&value| u32::from(value)).sum()
}

pub(super) fn thermometers(solution: &Grid, rng: &mut Rng) -> Vec<Rule> {
    let lines = draw(&THERMOMETER, solution, rng);
    lines.into_iter().map(|line| Rule::new(Kind::Thermometer, line)).collect()
}

pub(super) fn arrows(solution: &Grid, rng: &mut Rng) -> Vec<Rule> {
    let arrow = |line: Vec<Cell>| Rule { partners: vec![line[0]], ..Rule::new(Kind::Arrow, line) };
    draw(&ARROW, solution, rng).into_iter().map(arrow).collect()
}

/// The lines in reading order of their bulbs, each from its bulb.
fn draw(manner: &Manner, solution: &Grid, rng: &mut Rng) -> Vec<Vec<Cell>> {
    let cells = solution.size().pow(2);
    let mut drawing = Drawing { manner, solution, lines: Vec::new(), free: Vec::new() };
    drawing.free.extend(Cell::all(solution.size()));
    while 100 * (cells - drawing.free.len()) < manner.cover * cells {
        let walks = (0..WALKS_PER_CELL * cells).filter_map(|_| drawing.walk(rng));
        let Some(line) = walks.max_by_key(|line| merit(line, manner)) else { break };
        drawing.free.retain(|cell| !line.contains(cell));
        drawing.lines.push(line);
    }
    drawing.lines.sort();
    drawing.lines
}

struct Drawing<'a> {
    manner: &'a Manner,
    solution: &'a Grid,
    lines: Vec<Vec<Cell>>,
    /// The cells that no line has, in reading order.
    free: Vec<Cell>,
}

impl Drawing<'_> {
    /// Goes from a random free cell as far as it can. `None` if that makes no whole line.
    fn walk(&self, rng: &mut Rng) -> Option<Vec<Cell>> {
        let mut line = vec![pick(&self.free, rng)?];
        while line.len() < self.manner.longest
            && let Some(next) = pick(&self.next_cells(&line), rng)
        {
            line.push(next);
        }
        let is_whole = line.len() >= SHORTEST && (self.manner.is_whole)(&self.values(&line));
        is_whole.then_some(line)
    }

    /// The cells with which a line can go on.
    fn next_cells(&self, line: &[Cell]) -> Vec<Cell> {
        let Some((&last, earlier)) = line.split_last() else { return Vec::new() };
        let mut cells = Vec::new();
        for next in STEPS.into_iter().filter_map(|step| last.step(step, self.solution.size())) {
            // A line that ran beside itself could be read in several ways.
            let turns_back = earlier.iter().any(|&cell| cell == next || cell.shares_an_edge(next));
            if turns_back || self.free.binary_search(&next).is_err() || self.crosses(last, next) {
                continue;
            }
            if (self.manner.can_start)(&self.values(&[line, &[next]].concat())) {
                cells.push(next);
            }
        }
        cells
    }

    /// Whether a diagonal step would cross a line's step between the other two corners.
    fn crosses(&self, from: Cell, to: Cell) -> bool {
        let corners = [Cell { y: from.y, x: to.x }, Cell { y: to.y, x: from.x }];
        let mut steps = self.lines.iter().flat_map(|line| line.windows(2));
        steps.any(|step| corners.contains(&step[0]) && corners.contains(&step[1]))
    }

    fn values(&self, line: &[Cell]) -> Vec<u8> {
        line.iter().map(|&cell| self.solution.value(cell)).collect()
    }
}

fn merit(line: &[Cell], manner: &Manner) -> i32 {
    let step = |pair: &[Cell]| (pair[0].y.cmp(&pair[1].y), pair[0].x.cmp(&pair[1].x));
    let bends = line.windows(3).filter(|three| step(&three[..2]) != step(&three[1..])).count();
    let diagonals = line.windows(2).filter(|pair| !pair[0].shares_an_edge(pair[1])).count();
    manner.for_cell * line.len() as i32
        - manner.for_bend * bends as i32
        - manner.for_diagonal * diagonals as i32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Puzzle;

    const SOLVED: &str =
        "534678912672195348198342567859761423426853791713924856961537284287419635345286179";

    #[test]
    fn lines_fit_the_grid_and_never_meet() {
        let full: Puzzle = SOLVED.parse().unwrap();
        for seed in 0..10 {
            for draw in [thermometers, arrows] {
                let mut puzzle = full.clone();
                puzzle.rulebook.rules = draw(&full.clues, &mut Rng::with_seed(seed));
                assert_eq!(puzzle.verify(&full.clues), Ok(()));
                assert!(puzzle.rulebook.rules.len() >= 6);
                // Two lines meet at a cell's centre, or at the middle of two diagonal steps.
                let mut points = Vec::new();
                for line in puzzle.rulebook.rules.iter().map(|rule| &rule.cells) {
                    points.extend(line.iter().map(|cell| (2 * cell.y, 2 * cell.x)));
                    points.extend(
                        line.windows(2).map(|two| (two[0].y + two[1].y, two[0].x + two[1].x)),
                    );
                }
                let count = points.len();
                points.sort_unstable();
                points.dedup();
                assert_eq!(points.len(), count);
            }
        }
    }
}
