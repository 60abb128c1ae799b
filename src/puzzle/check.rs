//! The checker. It shares no code with the model, so a fault in one shows up in the other.

use super::{Cell, Grid, House, Puzzle, check_rule};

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
        let symbol = |value| self.symbols.text(value);
        for (index, (&value, &clue)) in grid.values().iter().zip(self.clues.values()).enumerate() {
            let cell = || Cell::from_index(index, size);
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
        let (mut columns, mut regions) = ([0u32; 25], [0u32; 25]);
        for (y, values) in grid.rows().enumerate() {
            let mut row = 0;
            for (x, &value) in values.iter().enumerate().filter(|&(_, &value)| value != 0) {
                let (cell, bit) = (Cell::at(y, x), 1 << value);
                let mut no_region = 0;
                let region = self
                    .rulebook
                    .region_of(cell)
                    .map_or(&mut no_region, |index| &mut regions[index]);
                if (row | columns[x] | *region) & bit != 0 {
                    return self.name_repeat(grid, cell);
                }
                row |= bit;
                columns[x] |= bit;
                *region |= bit;
            }
        }
        None
    }

    fn name_repeat(&self, grid: &Grid, second: Cell) -> Option<Violation> {
        let shared_house = |first: Cell| {
            if first.y == second.y {
                return Some(House::Row(first.y.into()));
            }
            if first.x == second.x {
                return Some(House::Column(first.x.into()));
            }
            let region = self.rulebook.region_of(first)?;
            (self.rulebook.region_of(second) == Some(region))
                .then(|| self.rulebook.region_name(region))
        };
        let value = grid.value(second);
        let (first, house) = Cell::all(self.size())
            .filter(|&first| first != second && grid.value(first) == value)
            .find_map(|first| Some((first, shared_house(first)?)))?;
        let value = self.symbols.text(value);
        Some(Violation(format!("{first} and {second} both hold {value} in {house}")))
    }
}
