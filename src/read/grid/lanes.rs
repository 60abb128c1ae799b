//! One axis of a table, and where along it a square can lie. A lane is a row or a column.

/// What a row or a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lane {
    Cells,
    /// Nothing: spacing, a margin, or holes.
    Blank,
    /// Dashes among grids that use them for holes: a rule, or holes.
    Dashes,
    /// Labels that count up, or cells that happen to.
    Header,
    /// Only words.
    Note,
    /// A row that cannot be part of a square.
    Faulty,
}

impl Lane {
    pub fn is_spacing(self) -> bool {
        matches!(self, Self::Blank | Self::Dashes)
    }
}

pub(super) struct Axis {
    pub lanes: Vec<Lane>,
    /// The rules and blank lines just before each lane.
    pub gaps: Vec<usize>,
}

/// The lanes that one side of a square would take.
#[derive(Clone)]
pub(super) struct Span {
    pub lanes: Vec<usize>,
    /// How many of them, at its ends, have no cells.
    pub slack: usize,
    /// Whether it could as well lie a lane further along, or take other lanes.
    pub is_in_doubt: bool,
}

/// Whether what lies between lanes is one thing inside each band, and one between bands.
pub(super) fn repeats<T: PartialEq>(gaps: &[T], band: usize) -> bool {
    let model = |place: usize| if (place + 1).is_multiple_of(band) { band - 1 } else { 0 };
    gaps.iter().enumerate().all(|(place, gap)| *gap == gaps[model(place)])
}

fn is_even(gaps: &[usize]) -> bool {
    let size = gaps.len() + 1;
    (1..=size).any(|band| size.is_multiple_of(band) && repeats(gaps, band))
}

impl Axis {
    pub fn next_cells(&self, from: usize) -> Option<usize> {
        (from..self.lanes.len()).find(|&lane| self.lanes[lane] == Lane::Cells)
    }

    /// The room between each two of some lanes.
    fn spacing(&self, lanes: &[usize]) -> Vec<usize> {
        let room = |pair: &[usize]| {
            pair[1] - pair[0] - 1 + self.gaps[pair[0] + 1..=pair[1]].iter().sum::<usize>()
        };
        lanes.windows(2).map(room).collect()
    }

    /// Whether some lanes stand apart from the cells that follow them.
    pub fn ends_at(&self, lanes: &[usize]) -> bool {
        let end = lanes[lanes.len() - 1] + 1;
        let Some(&next) = self.lanes.get(end) else { return true };
        let (gap, inner) = (self.gaps[end], self.spacing(lanes));
        let is_widest = inner.iter().all(|&room| room <= gap);
        let ends_in_dashes = self.lanes[end - 1] == Lane::Dashes;
        match next {
            Lane::Cells => gap > 0 && (is_widest || is_even(&inner)),
            Lane::Faulty => true,
            _ => is_widest || is_even(&inner) || self.next_cells(end).is_none() && !ends_in_dashes,
        }
    }

    /// The first `size` lanes, if they are all cells once their dashes are taken for holes.
    pub fn top_with_dashes(&self, size: usize) -> Option<Span> {
        let top = self.lanes.get(..size).filter(|top| top.contains(&Lane::Dashes))?;
        let is_whole = top.iter().all(|lane| matches!(lane, Lane::Cells | Lane::Dashes));
        is_whole.then(|| Span { lanes: Vec::from_iter(0..size), slack: 0, is_in_doubt: false })
    }

    /// The spans of `size` lanes that take in the first cells at or after the lane `from`.
    pub fn spans(&self, from: usize, size: usize) -> Vec<Span> {
        let count = self.lanes.len();
        let Some(first) = self.next_cells(from) else {
            let all = Span { lanes: Vec::from_iter(0..size), slack: size, is_in_doubt: false };
            return Vec::from_iter(
                (from == 0 && count == size && !self.lanes.contains(&Lane::Faulty)).then_some(all),
            );
        };
        let mut spans = Vec::new();
        // Blank lanes are only spacing if the others are enough.
        let written = (first..count).filter(|&lane| !self.lanes[lane].is_spacing());
        let cells = written.take_while(|&lane| self.lanes[lane] == Lane::Cells);
        let lanes = Vec::from_iter(cells.take(size));
        if lanes.len() == size {
            let end = lanes[size - 1] + 1;
            if is_even(&self.spacing(&lanes)) {
                return vec![Span { lanes, slack: 0, is_in_doubt: false }];
            } else if end - first > size && self.next_cells(end).is_none() {
                spans.push(Span { lanes, slack: 0, is_in_doubt: true });
            }
        }
        for start in from.max((first + 1).saturating_sub(size))..=first {
            let Some(taken) = self.lanes.get(start..start + size) else { break };
            let end = start + size;
            let after = taken.iter().rev().take_while(|&&lane| lane != Lane::Cells).count();
            let slack = first - start + after;
            let has_room = start > 0 && self.gaps[start] == 0 || end < count && self.gaps[end] == 0;
            if !taken.contains(&Lane::Faulty) {
                let lanes = Vec::from_iter(start..end);
                // An empty edge that is spaced unlike the rest may belong to the next grid.
                let is_in_doubt =
                    slack > 0 && has_room || slack == 1 && !is_even(&self.spacing(&lanes));
                spans.push(Span { lanes, slack, is_in_doubt });
            }
        }
        spans
    }
}
