//! Everything about a puzzle but its clues: the part that a batch has in common.

use std::fmt;

use super::{Cell, Rule, Shape};

/// A row, column, box or jigsaw region, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum House {
    Row(usize),
    Column(usize),
    Box(usize),
    Region(usize),
}

impl fmt::Display for House {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (name, index) = match self {
            Self::Row(index) => ("row", index),
            Self::Column(index) => ("column", index),
            Self::Box(index) => ("box", index),
            Self::Region(index) => ("region", index),
        };
        write!(f, "{name} {}", index + 1)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rulebook {
    pub shape: Shape,
    /// Each cell's region, in reading order, where these are not the boxes.
    pub regions: Option<Vec<Option<u8>>>,
    pub rules: Vec<Rule>,
    /// Rules set aside while a conflict is traced. They stay listed because a dot that binds
    /// nothing must still exempt its pair from a negative rule.
    pub waived: Vec<usize>,
}

impl Rulebook {
    pub fn classic(shape: Shape) -> Self {
        Self { shape, regions: None, rules: Vec::new(), waived: Vec::new() }
    }

    pub fn size(&self) -> usize {
        self.shape.size()
    }

    pub fn is_classic(&self) -> bool {
        self.regions.is_none() && self.rules.is_empty()
    }

    pub fn in_force(&self) -> impl Iterator<Item = (usize, &Rule)> {
        let rules = self.rules.iter().enumerate();
        rules.filter(|(index, _)| !self.waived.contains(index))
    }

    /// The box or region that a cell is in. A variant may leave a cell in none.
    pub fn region_of(&self, cell: Cell) -> Option<usize> {
        if let Some(regions) = &self.regions {
            return regions[cell.index(self.size())].map(usize::from);
        }
        let (height, width) = (self.shape.box_rows() as u8, self.shape.box_columns() as u8);
        Some(usize::from(cell.y / height * height + cell.x / width))
    }

    pub fn region_name(&self, region: usize) -> House {
        match self.regions {
            Some(_) => House::Region(region),
            None => House::Box(region),
        }
    }

    /// The cells of a region, in reading order.
    pub fn region_cells(&self, region: usize) -> Vec<Cell> {
        let cells = Cell::all(self.size());
        cells.filter(|&cell| self.region_of(cell) == Some(region)).collect()
    }

    /// The regions that have cells, each with its name.
    pub fn boxes(&self) -> Vec<(House, Vec<Cell>)> {
        (0..self.size())
            .map(|region| (self.region_name(region), self.region_cells(region)))
            .filter(|(_, cells)| !cells.is_empty())
            .collect()
    }
}
