//! The smallest puzzle that is equivalent to a classic.
//!
//! Two puzzles are *equivalent* if one becomes the other by renaming values, reordering bands,
//! stacks, the rows of a band or the columns of a stack, and transposing. A *band* is a row of boxes,
//! and a *stack* is a column of them. The smallest is the first in reading order, with a hole as 0.
//!
//! The search writes the result cell by cell, and drops an arrangement as soon as it writes more than
//! the best one did. Each new value gets the lowest name that is free. A column is *loose* while it
//! has had only holes: loose columns are all alike so far, so their order is left open until a clue
//! tells them apart.

use super::{Grid, Puzzle};

const LARGEST: usize = 9;
/// The columns of one stack may have to be tried in every order.
const LONGEST_BOX_SIDE: usize = 7;
/// Above every value, for the cells that no arrangement has reached yet.
const UNWRITTEN: u8 = u8::MAX;

type Rows = [[u8; LARGEST]; LARGEST];

impl Puzzle {
    /// The smallest equivalent puzzle: the first in reading order of all that renaming its values,
    /// reordering its rows and columns, and transposing can make. Oblong boxes are not transposed.
    /// `None` unless it is a classic of up to 9×9, without pencil marks.
    ///
    /// ```
    /// let puzzle: sudoku_lp::Puzzle = "4...........3...".parse()?;
    /// assert_eq!(puzzle.canonical().unwrap().clues().to_string(), ".............1.2");
    /// # Ok::<(), sudoku_lp::ReadError>(())
    /// ```
    pub fn canonical(&self) -> Option<Self> {
        let (height, width) = (self.shape().box_rows(), self.shape().box_columns());
        let is_small = self.size() <= LARGEST && height.max(width) <= LONGEST_BOX_SIDE;
        if !is_small || !self.rulebook.is_classic() || self.restrictions().next().is_some() {
            return None;
        }
        let size = self.size();
        let mut best = [UNWRITTEN; LARGEST * LARGEST];
        let mut sources = vec![rows_of(&self.clues)];
        // Boxes of one row or one column add nothing to the rules, so they transpose as well.
        if height == width || height.min(width) == 1 {
            sources.push(transposed(&sources[0]));
        }
        sources.sort_by_key(|rows| rows[..size].iter().map(clue_count).min());
        for source in sources {
            let mut emptiest_first = Vec::from_iter(0..size);
            emptiest_first.sort_by_key(|&row| clue_count(&source[row]));
            let mut search = Search { size, height, width, source, emptiest_first, best };
            search.choose_row(Arrangement::FIRST, 0);
            best = search.best;
        }
        let clues = Grid::from_values(size, best[..size * size].to_vec());
        Some(Self { title: self.title.clone(), ..Self::classic(self.shape(), clues) })
    }
}

fn rows_of(grid: &Grid) -> Rows {
    let mut rows = Rows::default();
    for (row, values) in rows.iter_mut().zip(grid.rows()) {
        row[..values.len()].copy_from_slice(values);
    }
    rows
}

fn clue_count(row: &[u8; LARGEST]) -> usize {
    row.iter().filter(|&&value| value != 0).count()
}

fn transposed(rows: &Rows) -> Rows {
    std::array::from_fn(|y| std::array::from_fn(|x| rows[x][y]))
}

/// The choices that have been made so far.
#[derive(Clone, Copy)]
struct Arrangement {
    /// The source's column at each place.
    columns: [u8; LARGEST],
    /// A bit for each of the source's columns that is not loose.
    fixed_columns: u16,
    /// A bit for each of the source's rows that has been taken, and the last of them.
    taken_rows: u16,
    row: u8,
    /// The new name of each value, or 0 if it has none yet.
    names: [u8; LARGEST + 1],
    last_name: u8,
}

impl Arrangement {
    const FIRST: Self = Self {
        columns: [0, 1, 2, 3, 4, 5, 6, 7, 8],
        fixed_columns: 0,
        taken_rows: 0,
        row: 0,
        names: [0; LARGEST + 1],
        last_name: 0,
    };

    fn is_loose(&self, place: usize) -> bool {
        self.fixed_columns & (1 << self.columns[place]) == 0
    }

    fn is_taken(&self, row: usize) -> bool {
        self.taken_rows & (1 << row) != 0
    }
}

struct Search {
    size: usize,
    /// Of a box.
    height: usize,
    width: usize,
    source: Rows,
    /// The order in which rows are tried. A good arrangement that comes early drops most others.
    emptiest_first: Vec<usize>,
    best: [u8; LARGEST * LARGEST],
}

impl Search {
    /// Tries each row of the source that can be row `y`: one of the current band, or of a new one.
    fn choose_row(&mut self, so_far: Arrangement, y: usize) {
        let band = usize::from(so_far.row) / self.height * self.height;
        let rows =
            if y.is_multiple_of(self.height) { 0..self.size } else { band..band + self.height };
        for turn in 0..self.size {
            let row = self.emptiest_first[turn];
            if rows.contains(&row) && !so_far.is_taken(row) && !self.has_earlier_twin(row, &so_far)
            {
                let taken_rows = so_far.taken_rows | 1 << row;
                self.choose_stack(Arrangement { row: row as u8, taken_rows, ..so_far }, y, 0);
            }
        }
    }

    /// Whether a free row above this one in its band is the same, as two empty rows are.
    fn has_earlier_twin(&self, row: usize, so_far: &Arrangement) -> bool {
        let mut above = row - row % self.height..row;
        above.any(|other| !so_far.is_taken(other) && self.source[other] == self.source[row])
    }

    /// Tries each stack that can start at place `x`. Only loose stacks can still change places.
    fn choose_stack(&mut self, so_far: Arrangement, y: usize, x: usize) {
        let width = self.width;
        let is_loose = |&start: &usize| (start..start + width).all(|place| so_far.is_loose(place));
        if !is_loose(&x) {
            return self.choose_column(so_far, y, x);
        }
        // Holes are the smallest, so if a loose stack is empty in this row, no other need be tried.
        let loose = (x..self.size).step_by(width).filter(is_loose);
        let empty = loose
            .clone()
            .find(|&start| (start..start + width).all(|place| self.value(&so_far, place) == 0));
        for start in loose.filter(|&start| empty.is_none_or(|empty| start == empty)) {
            let mut moved = so_far;
            (0..width).for_each(|step| moved.columns.swap(x + step, start + step));
            self.choose_column(moved, y, x);
        }
    }

    /// Tries each column of the stack that can stand at place `x`.
    fn choose_column(&mut self, so_far: Arrangement, y: usize, x: usize) {
        if !so_far.is_loose(x) {
            return self.write_cell(so_far, y, x);
        }
        // As with stacks, the first loose column with a hole in this row is the only one to try.
        let loose = (x..x - x % self.width + self.width).filter(|&place| so_far.is_loose(place));
        let empty = loose.clone().find(|&place| self.value(&so_far, place) == 0);
        for place in loose.filter(|&place| empty.is_none_or(|empty| place == empty)) {
            let mut moved = so_far;
            moved.columns.swap(x, place);
            self.write_cell(moved, y, x);
        }
    }

    /// Names the value at row `y` and place `x`, and goes on unless the best arrangement has less there.
    fn write_cell(&mut self, mut so_far: Arrangement, y: usize, x: usize) {
        let value = usize::from(self.value(&so_far, x));
        if value != 0 {
            so_far.fixed_columns |= 1 << so_far.columns[x];
            if so_far.names[value] == 0 {
                so_far.last_name += 1;
                so_far.names[value] = so_far.last_name;
            }
        }
        let (name, cell) = (so_far.names[value], y * self.size + x);
        if name > self.best[cell] {
            return;
        }
        if name < self.best[cell] {
            self.best[cell] = name;
            self.best[cell + 1..].fill(UNWRITTEN);
        }
        if x + 1 == self.size {
            self.choose_row(so_far, y + 1);
        } else if (x + 1).is_multiple_of(self.width) {
            self.choose_stack(so_far, y, x + 1);
        } else {
            self.choose_column(so_far, y, x + 1);
        }
    }

    fn value(&self, so_far: &Arrangement, place: usize) -> u8 {
        self.source[usize::from(so_far.row)][usize::from(so_far.columns[place])]
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::puzzle::Shape;

    /// Every order of `size` lines that keeps each group of `group` together.
    fn orders(size: usize, group: usize) -> Vec<Vec<usize>> {
        let mut orders = vec![Vec::new()];
        for place in 0..size {
            let mut longer = Vec::new();
            for order in &orders {
                for line in (0..size).filter(|line| !order.contains(line)) {
                    if place % group == 0 || line / group == order[place - 1] / group {
                        longer.push([&order[..], &[line]].concat());
                    }
                }
            }
            orders = longer;
        }
        orders
    }

    fn renamed(values: impl Iterator<Item = u8>) -> Vec<u8> {
        let mut seen = vec![0];
        let name = |value| {
            if !seen.contains(&value) {
                seen.push(value);
            }
            seen.iter().position(|&known| known == value).unwrap() as u8
        };
        values.map(name).collect()
    }

    fn brute_force(puzzle: &Puzzle, may_transpose: bool) -> Vec<u8> {
        let (size, shape) = (puzzle.size(), puzzle.shape());
        let mut sources = vec![rows_of(&puzzle.clues)];
        sources.extend(may_transpose.then(|| transposed(&sources[0])));
        let mut all = Vec::new();
        for source in &sources {
            for rows in orders(size, shape.box_rows()) {
                for columns in orders(size, shape.box_columns()) {
                    let cells =
                        rows.iter().flat_map(|&y| columns.iter().map(move |&x| source[y][x]));
                    all.push(renamed(cells));
                }
            }
        }
        all.into_iter().min().unwrap()
    }

    #[test]
    fn it_is_the_smallest_of_all_arrangements() {
        let mut rng = Rng::with_seed(1);
        for (height, width, count) in [(2, 2, 400), (2, 3, 60), (3, 2, 20), (1, 4, 40)] {
            let shape = Shape::new(height, width).unwrap();
            let size = shape.size();
            for _ in 0..count {
                // Half follow the rules, and the others have values at random.
                let (share, is_sound) = (rng.f32(), rng.bool());
                let mut values = Vec::new();
                for (y, x) in (0..size * size).map(|cell| (cell / size, cell % size)) {
                    let sound = (y % height * width + y / height + x) % size;
                    let value = if is_sound { sound } else { rng.usize(..size) };
                    values.push(if rng.f32() < share { value as u8 + 1 } else { 0 });
                }
                let puzzle = Puzzle::classic(shape, Grid::from_values(size, values));
                let expected = brute_force(&puzzle, size == 4);
                assert_eq!(
                    puzzle.canonical().unwrap().clues.values(),
                    expected,
                    "{}",
                    puzzle.clues
                );
            }
        }
    }
}
