//! Everything about a puzzle but its clues: the part that a batch has in common.

use std::fmt;

use super::kind::Reach;
use super::{Board, Cell, GridRule, Kind, Rule, Shape};

/// A row, column, box or jigsaw region, counted from 0 on the whole board. Where there are several
/// grids, a row or a column also has the number of its grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum House {
    Row(usize, Option<usize>),
    Column(usize, Option<usize>),
    Box(usize),
    Region(usize),
}

impl fmt::Display for House {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (name, index, grid) = match *self {
            Self::Row(index, grid) => ("row", index, grid),
            Self::Column(index, grid) => ("column", index, grid),
            Self::Box(index) => ("box", index, None),
            Self::Region(index) => ("region", index, None),
        };
        write!(f, "{name} {}", index + 1)?;
        grid.map_or(Ok(()), |grid| write!(f, " of grid {}", grid + 1))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rulebook {
    pub shape: Shape,
    pub board: Board,
    /// Each cell's region, in reading order, where these are not the boxes.
    pub regions: Option<Vec<Option<u8>>>,
    pub rules: Vec<Rule>,
    /// Rules set aside while a conflict is traced. They stay listed because a dot that binds
    /// nothing must still exempt its pair from a negative rule.
    pub waived: Vec<usize>,
}

/// Whether a kind of rule has no clear meaning where grids overlap.
pub(crate) fn needs_one_grid(kind: Kind) -> bool {
    kind.reach() == Reach::Grid
}

impl Rulebook {
    pub fn classic(shape: Shape) -> Self {
        let board = Board::square(shape.size());
        Self { shape, board, regions: None, rules: Vec::new(), waived: Vec::new() }
    }

    pub fn size(&self) -> usize {
        self.shape.size()
    }

    pub fn is_classic(&self) -> bool {
        self.regions.is_none() && self.rules.is_empty() && self.board.is_one_grid()
    }

    /// Why these rules cannot be applied, if one of them has no clear meaning where grids overlap.
    pub fn obstacle(&self) -> Option<String> {
        let rules = if self.board.is_one_grid() { &[] } else { self.rules.as_slice() };
        let rule = rules.iter().find(|rule| needs_one_grid(rule.kind))?;
        let whole =
            GridRule::NAMED.iter().find(|(whole, _)| whole.rules(self.shape).contains(rule));
        let name = whole.map_or(rule.kind.name(), |(_, name)| name);
        Some(format!("the {name} rule has no clear meaning on overlapping grids; drop it"))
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
        if !self.board.is_one_grid() {
            return self.board.box_of(cell);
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
        let cells = self.board.cells();
        cells.filter(|&cell| self.region_of(cell) == Some(region)).collect()
    }

    pub fn house_cells(&self, house: House) -> Vec<Cell> {
        match house {
            House::Box(region) | House::Region(region) => self.region_cells(region),
            _ => self
                .lines()
                .into_iter()
                .filter(|line| line.0 == house)
                .flat_map(|line| line.1)
                .collect(),
        }
    }

    /// The rows and then the columns of each grid in turn, each with its name.
    pub fn lines(&self) -> Vec<(House, Vec<Cell>)> {
        let (size, mut lines) = (self.size(), Vec::new());
        for (number, &corner) in self.board.corners().iter().enumerate() {
            let grid = (!self.board.is_one_grid()).then_some(number);
            let at = |y, x| Cell::at(y, x).shifted_to(corner);
            let row =
                |y| (House::Row(at(y, 0).y.into(), grid), (0..size).map(|x| at(y, x)).collect());
            let column =
                |x| (House::Column(at(0, x).x.into(), grid), (0..size).map(|y| at(y, x)).collect());
            lines.extend((0..size).map(row).chain((0..size).map(column)));
        }
        lines
    }

    /// A row, a column or a region that has both cells.
    pub fn shared_house(&self, a: Cell, b: Cell) -> Option<House> {
        let grid = Some(self.board.grid_with(a, b)?).filter(|_| !self.board.is_one_grid());
        match self.region_of(a) {
            _ if a.y == b.y => Some(House::Row(a.y.into(), grid)),
            _ if a.x == b.x => Some(House::Column(a.x.into(), grid)),
            region if region == self.region_of(b) => region.map(|index| self.region_name(index)),
            _ => None,
        }
    }

    /// The regions that have cells, each with its name.
    pub fn boxes(&self) -> Vec<(House, Vec<Cell>)> {
        (0..self.board.cell_count() / self.size())
            .map(|region| (self.region_name(region), self.region_cells(region)))
            .filter(|(_, cells)| !cells.is_empty())
            .collect()
    }
}
