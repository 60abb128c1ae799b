//! A puzzle: its clues and its rulebook.

use super::{Board, BoardError, BoardKind, Cell, Digits, Grid, GridRule, Rulebook, Shape, Symbols};

/// Clues, and the rules that a solution must obey.
///
/// Make one [from numbers](Self::from_rows) or with a [builder](Self::builder). Parse one from text
/// with [`str::parse`], or many with a [`Reader`](crate::Reader).
///
/// ```
/// use sudoku_lp::Puzzle;
///
/// let puzzle: Puzzle = "1.....2..3.....4".parse()?;
/// assert_eq!((puzzle.shape().size(), puzzle.clues().get(2, 3)), (4, Some(2)));
/// # Ok::<(), sudoku_lp::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Puzzle {
    pub(crate) rulebook: Rulebook,
    pub(crate) clues: Grid,
    /// What each cell may hold, in reading order, where pencil marks restrict any.
    pub(crate) candidates: Option<Vec<Digits>>,
    pub(crate) symbols: Symbols,
    pub(crate) title: Option<String>,
}

impl Puzzle {
    /// A classic puzzle with no clues.
    pub fn empty(shape: Shape) -> Self {
        Self::classic(shape, Grid::empty(shape.size()))
    }

    pub(crate) fn classic(shape: Shape, clues: Grid) -> Self {
        Self {
            rulebook: Rulebook::classic(shape),
            clues,
            candidates: None,
            symbols: Symbols::default(),
            title: None,
        }
    }

    /// A puzzle of several grids, with no clues.
    pub fn empty_board(kind: BoardKind, shape: Shape) -> Result<Self, BoardError> {
        kind.board(shape).map(|board| Self::on(board, shape))
    }

    pub(crate) fn on(board: Board, shape: Shape) -> Self {
        let clues = Grid::blank(&board);
        Self {
            clues,
            rulebook: Rulebook { board, ..Rulebook::classic(shape) },
            ..Self::empty(shape)
        }
    }

    /// Where its grids lie, if it has several.
    pub fn board_kind(&self) -> Option<BoardKind> {
        (!self.board().is_one_grid()).then(|| BoardKind::of(self.board().corners()))
    }

    /// The shape of its boxes.
    pub fn shape(&self) -> Shape {
        self.rulebook.shape
    }

    /// The clues, with every other cell empty.
    pub fn clues(&self) -> &Grid {
        &self.clues
    }

    /// Adds a whole-grid rule, unless it is already in force.
    pub fn add_rule(&mut self, rule: GridRule) {
        for rule in rule.rules(self.shape()) {
            if !self.rulebook.rules.contains(&rule) {
                self.rulebook.rules.push(rule);
            }
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.shape().size()
    }

    pub(crate) fn board(&self) -> &Board {
        &self.rulebook.board
    }

    /// The value that a token is in the puzzle's own symbols.
    pub(crate) fn value_of(&self, token: &str) -> Option<u8> {
        let symbols = &self.symbols.alphabet.characters()[..self.size()];
        if let [symbol] = token.as_bytes()
            && let Some(place) = symbols.iter().position(|known| known.eq_ignore_ascii_case(symbol))
        {
            return Some(place as u8 + 1);
        }
        let number: u8 = token.parse().ok()?;
        let value = if symbols[0] == b'0' { number.checked_add(1)? } else { number };
        (1..=self.size()).contains(&value.into()).then_some(value)
    }

    pub(crate) fn candidates_of(&self, cell: Cell) -> Digits {
        match &self.candidates {
            Some(candidates) => candidates[self.board().index(cell)],
            None => Digits::all(self.size()),
        }
    }

    /// What its clue and its candidates leave a cell.
    pub(crate) fn allowed(&self, cell: Cell) -> Digits {
        self.clues.filled_value(cell).map_or(Digits::all(self.size()), Digits::one)
            & self.candidates_of(cell)
    }

    /// Narrows a cell to `digits`. One digit in an empty cell becomes a clue.
    pub(crate) fn restrict(&mut self, cell: Cell, digits: Digits) {
        let size = self.size();
        let digits = digits & self.candidates_of(cell);
        match (digits.only(), self.clues.filled_value(cell)) {
            (Some(value), None) => self.clues.set(cell, value),
            (_, Some(clue)) if digits.contains(clue) => {}
            _ if digits == Digits::all(size) => {}
            _ => self.limit_candidates(cell, digits),
        }
    }

    /// Takes all but `digits` out of a cell's candidates, however few that leaves.
    pub(crate) fn limit_candidates(&mut self, cell: Cell, digits: Digits) {
        let (board, all) = (&self.rulebook.board, Digits::all(self.size()));
        let candidates = self.candidates.get_or_insert_with(|| vec![all; board.cell_count()]);
        candidates[board.index(cell)] = candidates[board.index(cell)] & digits;
    }

    /// The cells that pencil marks restrict, each with what it may hold.
    pub(crate) fn restrictions(&self) -> impl Iterator<Item = (Cell, Digits)> {
        let all = Digits::all(self.size());
        let candidates = self.candidates.iter().flatten().copied().zip(self.board().cells());
        candidates.filter(move |&(digits, _)| digits != all).map(|(digits, cell)| (cell, digits))
    }
}
