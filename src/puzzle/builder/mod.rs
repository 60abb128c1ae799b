//! Puzzles made in code. [`PuzzleBuilder`] is the public face of the [`Setter`], which the reader and
//! the generator use directly.

mod error;
mod load;
mod regions;
mod setter;

pub use error::{BuildError, BuildErrorKind};
pub(crate) use regions::groups;
pub(crate) use setter::{LARGEST_CLUE, STRAIGHT, Setter, Step, distinct};

use super::{Cell, Digits, Grid, Kind, Puzzle, Shape, needs_one_grid};
use load::Load;

/// A row and a column, each counted from 1, so that `(4, 7)` is r4c7.
type Place = (usize, usize);

/// Adds clues and rules to a puzzle, and checks each as it comes.
///
/// ```
/// use sudoku_lp::{Puzzle, Shape};
///
/// let puzzle = Puzzle::empty(Shape::for_size(4)?)
///     .builder()
///     .clue((1, 1), 1)?
///     .cage(7, &[(2, 1), (3, 1)])?
///     .rule("thermo", None, &[(1, 1), (1, 2), (1, 3)])?
///     .build();
/// assert_eq!(puzzle.clues().get(1, 1), Some(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PuzzleBuilder {
    puzzle: Puzzle,
    load: Load,
}

impl Grid {
    /// A square of values from its rows, with 0 for a hole.
    ///
    /// ```
    /// let grid = sudoku_lp::Grid::from_rows([[1, 0, 0, 0], [0, 0, 2, 0], [0, 3, 0, 0], [0; 4]])?;
    /// assert_eq!((grid.get(2, 3), grid.get(2, 4)), (Some(2), None));
    /// # Ok::<(), sudoku_lp::BuildError>(())
    /// ```
    pub fn from_rows(rows: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self, BuildError> {
        let rows = Vec::from_iter(rows.into_iter().take(Shape::SIZES.end() + 1));
        let size = rows.len();
        if !Shape::SIZES.contains(&size) || rows.iter().any(|row| row.as_ref().len() != size) {
            let cause = "these rows make no square from 4x4 to 25x25; give as many values in each as there are rows";
            return Err(BuildError::new(BuildErrorKind::Size, cause));
        }
        let values = Vec::from_iter(rows.iter().flat_map(|row| row.as_ref()).copied());
        match values.iter().find(|&&value| usize::from(value) > size) {
            Some(&value) => Err(BuildError::value(value, size)),
            None => Ok(Self::from_values(size, values)),
        }
    }
}

impl Puzzle {
    /// A classic puzzle with the [usual boxes](Shape::for_size), from its rows, with 0 for a hole.
    /// For other boxes, give the [`clues`](PuzzleBuilder::clues) to an [`empty`](Self::empty) puzzle.
    pub fn from_rows(rows: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self, BuildError> {
        let clues = Grid::from_rows(rows)?;
        let shape = Shape::for_size(clues.size()).ok().filter(|shape| shape.box_rows() > 1);
        let shape = shape.ok_or_else(|| {
            let cause = "a grid of this size has no usual boxes; start from an empty puzzle of the shape that you want";
            BuildError::new(BuildErrorKind::Size, cause)
        })?;
        Ok(Self::classic(shape, clues))
    }

    /// A builder that starts from this puzzle.
    pub fn builder(self) -> PuzzleBuilder {
        let mut load = Load::default();
        for rule in &self.rulebook.rules {
            // The load is counted even past a limit, so that the next rule is refused.
            load.add(rule, self.board().cell_count()).ok();
        }
        PuzzleBuilder { puzzle: self, load }
    }
}

impl PuzzleBuilder {
    /// Puts a clue in the cell at a row and a column, each counted from 1.
    pub fn clue(&mut self, cell: Place, value: u8) -> Result<&mut Self, BuildError> {
        let cell = self.cell(cell)?;
        self.check_values(&[value])?;
        self.puzzle.clues.set(cell, value);
        Ok(self)
    }

    /// Replaces all the clues.
    pub fn clues(&mut self, clues: Grid) -> Result<&mut Self, BuildError> {
        self.check_size(&clues)?;
        self.puzzle.clues = clues;
        Ok(self)
    }

    /// Holds a cell to some values, as pencil marks do.
    pub fn candidates(&mut self, cell: Place, values: &[u8]) -> Result<&mut Self, BuildError> {
        let cell = self.cell(cell)?;
        self.check_values(values)?;
        let allowed = Digits::all(self.puzzle.size()).filter(|value| values.contains(&value));
        self.puzzle.restrict(cell, allowed);
        Ok(self)
    }

    /// Replaces the boxes with a jigsaw's regions. `regions` has each cell's region, from 1.
    pub fn regions(&mut self, regions: &Grid) -> Result<&mut Self, BuildError> {
        self.check_size(regions)?;
        if !self.puzzle.board().is_one_grid() {
            return Err(BuildError::rule(
                "overlapping grids cannot have regions; keep their boxes",
            ));
        }
        let labels = regions.values().iter().map(|&label| (label != 0).then_some(label));
        self.puzzle.set_regions(labels)?;
        Ok(self)
    }

    /// Adds a killer cage, whose values differ and add up to `sum`. A sum of 0 is none.
    pub fn cage(&mut self, sum: usize, cells: &[Place]) -> Result<&mut Self, BuildError> {
        self.rule(Kind::Cage.name(), Some(sum), cells)
    }

    /// Adds any rule, as a rule line in a file states it: its name, its value if it takes one, and
    /// its cells in order. A rule about the whole grid has no cells. An outside clue has the first
    /// two that it sees, and a clone has its shape and then its copy.
    pub fn rule(
        &mut self,
        name: &str,
        value: Option<usize>,
        cells: &[Place],
    ) -> Result<&mut Self, BuildError> {
        let unknown = || {
            BuildError::rule(format!(
                "{name:?} is no rule; use a name from the manual's table of rules"
            ))
        };
        let kind = Kind::named(name).ok_or_else(unknown)?;
        if needs_one_grid(kind) && !self.puzzle.board().is_one_grid() {
            let cause = format!(
                "the {} rule has no clear meaning on overlapping grids; drop it",
                kind.name()
            );
            return Err(BuildError::rule(cause));
        }
        let cells = cells.iter().map(|&place| self.cell(place)).collect::<Result<Vec<_>, _>>()?;
        self.set(|setter| setter.add_listed(kind, value, &cells))
    }

    /// Says that the 2×2 square with this top left cell holds these values.
    pub fn quadruple(&mut self, top_left: Place, values: &[u8]) -> Result<&mut Self, BuildError> {
        let corner = self.cell(top_left)?;
        self.check_values(values)?;
        self.set(|setter| setter.quadruple(Some(corner), values.into()))
    }

    /// The puzzle so far.
    pub fn build(&self) -> Puzzle {
        let mut puzzle = self.puzzle.clone();
        Setter::<BuildError>::new(&mut puzzle).finish();
        puzzle
    }

    /// Lets a setter add rules. If it fails, the puzzle is left as it was.
    fn set(
        &mut self,
        add: impl FnOnce(&mut Setter) -> Result<(), BuildError>,
    ) -> Result<&mut Self, BuildError> {
        let rules_before = self.puzzle.rulebook.rules.len();
        let mut setter = Setter::new(&mut self.puzzle);
        setter.load = self.load.clone();
        if let Err(error) = add(&mut setter) {
            self.puzzle.rulebook.rules.truncate(rules_before);
            return Err(error);
        }
        self.load = setter.load;
        Ok(self)
    }

    fn cell(&self, (row, column): Place) -> Result<Cell, BuildError> {
        self.puzzle.board().cell_at(row, column).ok_or_else(|| {
            let cause =
                format!("the cell r{row}c{column} is off the grid; count rows and columns from 1");
            BuildError::new(BuildErrorKind::Cell, cause)
        })
    }

    fn check_values(&self, values: &[u8]) -> Result<(), BuildError> {
        let size = self.puzzle.size();
        match values.iter().find(|&&value| !(1..=size).contains(&value.into())) {
            Some(&value) => Err(BuildError::value(value, size)),
            None => Ok(()),
        }
    }

    fn check_size(&self, grid: &Grid) -> Result<(), BuildError> {
        if grid.board() != self.puzzle.board() {
            let cause = "this grid is not the size of the puzzle; give a value for each cell";
            return Err(BuildError::new(BuildErrorKind::Size, cause));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn builder() -> PuzzleBuilder {
        Puzzle::empty(Shape::for_size(4).unwrap()).builder()
    }

    #[test]
    fn a_built_puzzle_is_the_one_that_its_text_gives() {
        let mut builder = builder();
        builder.rule("sandwich", Some(5), &[(2, 1), (2, 2)]).unwrap();
        builder.clue((1, 2), 3).unwrap().cage(7, &[(2, 1), (3, 1)]).unwrap();
        builder.quadruple((3, 3), &[1, 2]).unwrap();
        let text = ".3..\n....\n....\n....\ncage 7 r2c1 r3c1\nsandwich 5 r2c0\nquad 12 r3c3 r3c4 r4c3 r4c4";
        let read: Puzzle = text.parse().unwrap();
        assert_eq!(
            (&builder.build().rulebook, builder.build().clues()),
            (&read.rulebook, read.clues())
        );
    }

    #[test]
    fn each_mistake_has_its_kind_and_changes_nothing() {
        use BuildErrorKind::{Cell, Limit, Rule, Size, Value};
        let mut builder = builder();
        let (before, small) = (builder.build(), Grid::from_rows([[1; 4]; 4]).unwrap());
        assert_eq!(builder.clue((0, 1), 1).unwrap_err().kind(), Cell);
        assert_eq!(builder.cage(3, &[(1, 1), (257, 1)]).unwrap_err().kind(), Cell);
        assert_eq!(builder.candidates((1, 1), &[1, 5]).unwrap_err().kind(), Value);
        assert_eq!(builder.clues(Grid::from_rows([[0; 6]; 6]).unwrap()).unwrap_err().kind(), Size);
        assert_eq!(builder.regions(&small).unwrap_err().kind(), Rule);
        assert_eq!(builder.cage(3, &[(1, 1), (1, 1)]).unwrap_err().kind(), Rule);
        assert_eq!(builder.rule("snake", None, &[(1, 1)]).unwrap_err().kind(), Rule);
        assert_eq!(builder.rule("xv", None, &[(1, 1), (1, 2)]).unwrap_err().kind(), Rule);
        assert_eq!(builder.quadruple((4, 4), &[1]).unwrap_err().kind(), Rule);
        assert_eq!(builder.rule("odd", None, &[(1, 1); 1000]).unwrap_err().kind(), Limit);
        assert_eq!(builder.build(), before);
    }

    #[test]
    fn rows_must_make_a_square_of_values() {
        let kind = |rows: &[&[u8]]| Puzzle::from_rows(rows).unwrap_err().kind();
        assert_eq!(kind(&[]), BuildErrorKind::Size);
        assert_eq!(kind(&[&[0; 4], &[0; 4], &[0; 4], &[0; 3]]), BuildErrorKind::Size);
        assert_eq!(kind(&[&[0; 4], &[0; 4], &[0; 4], &[5; 4]]), BuildErrorKind::Value);
        assert_eq!(kind(&[&[0; 7][..]; 7]), BuildErrorKind::Size);
    }

    #[test]
    fn whatever_the_builder_accepts_the_solver_can_decide() {
        let lists: [&[Place]; 4] = [&[], &[(1, 1)], &[(1, 1), (1, 2)], &[(1, 1), (2, 2), (3, 3)]];
        for kind in Kind::ALL {
            let mut accepted = 0;
            for (cells, value) in
                lists.iter().flat_map(|cells| [None, Some(0), Some(5)].map(|value| (cells, value)))
            {
                let mut builder = builder();
                let Ok(builder) = builder.rule(kind.name(), value, cells) else { continue };
                let count = crate::Solver::new(crate::Backend::Search).count(&builder.build(), 1);
                assert_eq!(count.gave_up, None, "{kind:?} {value:?} {cells:?}");
                accepted += 1;
            }
            let needs_more =
                [Kind::Quadruple, Kind::Table, Kind::Count, Kind::Automaton].contains(kind);
            assert_eq!(accepted == 0, needs_more, "{kind:?}");
        }
    }
}
