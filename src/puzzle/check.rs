//! The checker. It shares no code with the model, so a fault in one shows up in the other.

use super::{Cell, Grid, Puzzle, check_rule};

/// The first thing found wrong with a grid, in a sentence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Violation(String);

impl Puzzle {
    /// Checks that `grid` is full, keeps the clues and obeys every rule.
    pub fn verify(&self, grid: &Grid) -> Result<(), Violation> {
        let size = self.size();
        if grid.size() != size {
            let found = grid.size();
            return Err(Violation(format!(
                "the grid is {found}x{found} but the puzzle is {size}x{size}"
            )));
        }
        if grid.board() != self.board() {
            return Err(Violation("the grid is not on the puzzle's board".into()));
        }
        let symbol = |value| self.symbols.text(value);
        for (index, (&value, &clue)) in grid.values().iter().zip(self.clues.values()).enumerate() {
            let cell = || self.board().cell(index);
            if value == 0 || usize::from(value) > size {
                return Err(Violation(format!("{} holds no value from 1 to {size}", cell())));
            }
            if (clue != 0) & (clue != value) {
                let (value, clue) = (symbol(value), symbol(clue));
                return Err(Violation(format!("{} holds {value} but its clue is {clue}", cell())));
            }
        }
        if let Some((cell, _)) =
            self.restrictions().find(|&(cell, allowed)| !allowed.contains(grid.value(cell)))
        {
            let value = symbol(grid.value(cell));
            return Err(Violation(format!(
                "{cell} holds {value}, which is not one of its candidates"
            )));
        }
        if let Some(repeat) = self.repeat_in(grid) {
            return Err(repeat);
        }
        let mut rules = self.rulebook.in_force();
        match rules.find(|(_, rule)| !check_rule::holds(rule, &self.rulebook, grid)) {
            Some((_, rule)) => Err(Violation(format!("{rule} does not hold"))),
            None => Ok(()),
        }
    }

    /// Two clues with the same value in one row, column or box.
    pub fn clash(&self) -> Option<Violation> {
        self.repeat_in(&self.clues)
    }

    fn repeat_in(&self, grid: &Grid) -> Option<Violation> {
        self.board().corners().iter().find_map(|&corner| self.repeat_in_square(grid, corner))
    }

    fn repeat_in_square(&self, grid: &Grid, corner: Cell) -> Option<Violation> {
        let (size, book) = (self.size(), &self.rulebook);
        let (height, width) = (book.shape.box_rows() as u8, book.shape.box_columns() as u8);
        let (mut columns, mut regions) = ([0u32; 25], [0u32; 25]);
        for y in 0..size as u8 {
            let mut row = 0;
            for x in 0..size as u8 {
                let cell = Cell { y: corner.y + y, x: corner.x + x };
                let Some(value) = grid.filled_value(cell) else { continue };
                let region = match &book.regions {
                    Some(regions) => regions[cell.index(size)],
                    None => Some(y / height * height + x / width),
                };
                let (bit, mut no_region) = (1 << value, 0);
                let region =
                    region.map_or(&mut no_region, |index| &mut regions[usize::from(index)]);
                let column = &mut columns[usize::from(x)];
                if (row | *column | *region) & bit != 0 {
                    return Some(self.name_repeat(grid, cell));
                }
                row |= bit;
                *column |= bit;
                *region |= bit;
            }
        }
        None
    }

    fn name_repeat(&self, grid: &Grid, second: Cell) -> Violation {
        let value = grid.value(second);
        let mut alike =
            self.board().cells().filter(|&first| first != second && grid.value(first) == value);
        let found =
            alike.find_map(|first| Some((first, self.rulebook.shared_house(first, second)?)));
        let value = self.symbols.text(value);
        Violation(match found {
            Some((first, house)) => format!("{first} and {second} both hold {value} in {house}"),
            None => format!("{second} repeats {value}"),
        })
    }
}
