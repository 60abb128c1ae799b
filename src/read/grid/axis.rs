//! The rows of a table, or its columns, and which of them a square could take.
//!
//! ```text
//! ,A,1,.,.,.,,easy
//! ,B,.,.,2,.,,
//! ,C,.,3,.,.,,
//! ,D,.,.,.,4,,
//! ```
//!
//! The *axis* across this table has a blank column, a header, four columns of cells, a blank one
//! and a note. A *span* is the columns that a square takes: 2 to 5. The axis down the table is
//! treated alike, so what is said here of rows holds for columns too.

/// What a row or a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Cells,
    /// Nothing: spacing, a margin, or holes.
    Blank,
    /// Dashes among grids that use them for holes: a divider, or holes.
    Dashes,
    /// Labels that count up, or cells that happen to.
    Header,
    /// Only words.
    Note,
    /// A row that cannot be part of a square.
    Faulty,
}

impl Content {
    pub fn may_be_spacing(self) -> bool {
        matches!(self, Self::Blank | Self::Dashes)
    }
}

pub(super) struct Axis {
    pub contents: Vec<Content>,
    /// How many dividers and empty lines stand just before each row.
    pub gaps: Vec<usize>,
}

/// The rows, or the columns, that a square would take.
#[derive(Clone)]
pub(super) struct Span {
    pub indices: Vec<usize>,
    /// How many of them, at its two ends, have no cells.
    pub empty_edges: usize,
    /// Whether it could as well lie a row further along, or take other rows.
    pub is_in_doubt: bool,
}

impl Span {
    /// A span with no empty edge, whose place is not in doubt.
    pub fn exact(indices: impl IntoIterator<Item = usize>) -> Self {
        Self { indices: Vec::from_iter(indices), empty_edges: 0, is_in_doubt: false }
    }

    pub fn size(&self) -> usize {
        self.indices.len()
    }

    pub fn first(&self) -> usize {
        self.indices[0]
    }

    pub fn last(&self) -> usize {
        self.indices[self.size() - 1]
    }
}

/// Whether what lies between rows is one thing inside boxes of this side, and one between them.
pub(super) fn follows_boxes<T: PartialEq>(between: &[T], box_side: usize) -> bool {
    between.iter().enumerate().all(|(place, gap)| {
        let is_between_boxes = (place + 1).is_multiple_of(box_side);
        let first_of_its_kind = if is_between_boxes { box_side - 1 } else { 0 };
        *gap == between[first_of_its_kind]
    })
}

/// Whether rows are spaced as those of one grid are, with boxes of any side.
fn is_regular(spacing: &[usize]) -> bool {
    let size = spacing.len() + 1;
    (1..=size).any(|box_side| size.is_multiple_of(box_side) && follows_boxes(spacing, box_side))
}

impl Axis {
    /// The first row of cells at or after `from`.
    pub fn next_cells(&self, from: usize) -> Option<usize> {
        (from..self.contents.len()).find(|&index| self.contents[index] == Content::Cells)
    }

    /// How many rows of cells there are from `from` on, with nothing else among them.
    pub fn cells_from(&self, from: usize) -> usize {
        self.contents[from..].iter().take_while(|&&content| content == Content::Cells).count()
    }

    /// The lines between each two rows of a span.
    fn spacing(&self, span: &Span) -> Vec<usize> {
        span.indices.windows(2).map(|pair| self.lines_between(pair[0], pair[1])).collect()
    }

    fn lines_between(&self, above: usize, below: usize) -> usize {
        let rows_passed_over = below - above - 1;
        rows_passed_over + self.gaps[above + 1..=below].iter().sum::<usize>()
    }

    /// Whether a span stands apart from the cells that follow it.
    pub fn ends_at(&self, span: &Span) -> bool {
        let end = span.last() + 1;
        match self.contents.get(end) {
            None | Some(Content::Faulty) => true,
            Some(Content::Cells) => self.gaps[end] > 0 && self.looks_whole(span),
            Some(_) if self.looks_whole(span) => true,
            // Dashes at the bottom may be a frame's, in place of a row that was lost.
            Some(_) => {
                self.next_cells(end).is_none() && self.contents[span.last()] != Content::Dashes
            }
        }
    }

    /// Whether a span is regularly spaced, or has no gap inside it wider than the one after it.
    fn looks_whole(&self, span: &Span) -> bool {
        let spacing = self.spacing(span);
        let gap_after = self.gaps[span.last() + 1];
        spacing.iter().all(|&gap| gap <= gap_after) || is_regular(&spacing)
    }

    /// The first `size` rows, if they are all cells once their dashes are taken for holes.
    pub fn top_with_dashes(&self, size: usize) -> Option<Span> {
        let top = self.contents.get(..size)?;
        let is_whole = top.iter().all(|row| matches!(row, Content::Cells | Content::Dashes));
        if is_whole && top.contains(&Content::Dashes) { Some(Span::exact(0..size)) } else { None }
    }

    /// The spans of `size` rows that take in the first cells at or after the row `from`.
    pub fn spans(&self, from: usize, size: usize) -> Vec<Span> {
        let Some(first) = self.next_cells(from) else {
            return Vec::from_iter(self.span_of_empty_grid(from, size));
        };
        let mut spans = Vec::new();
        if let Some(span) = self.span_without_spacing(first, size) {
            if is_regular(&self.spacing(&span)) {
                return vec![span];
            }
            let skips_rows = span.last() + 1 - first > size;
            if skips_rows && self.next_cells(span.last() + 1).is_none() {
                spans.push(Span { is_in_doubt: true, ..span });
            }
        }
        let earliest = from.max((first + 1).saturating_sub(size));
        spans.extend((earliest..=first).filter_map(|start| self.unbroken_span(start, size)));
        spans
    }

    /// With no cells at all, only the table's own extent can give a size.
    fn span_of_empty_grid(&self, from: usize, size: usize) -> Option<Span> {
        if from > 0 || self.contents.len() != size || self.contents.contains(&Content::Faulty) {
            return None;
        }
        Some(Span { empty_edges: size, ..Span::exact(0..size) })
    }

    /// Takes blank rows for spacing, which they are only if the others are enough.
    fn span_without_spacing(&self, first: usize, size: usize) -> Option<Span> {
        let written =
            (first..self.contents.len()).filter(|&at| !self.contents[at].may_be_spacing());
        let cells = written.take_while(|&at| self.contents[at] == Content::Cells);
        Some(Span::exact(cells.take(size))).filter(|span| span.size() == size)
    }

    /// Takes every row from `start` on, and the blank ones for holes.
    fn unbroken_span(&self, start: usize, size: usize) -> Option<Span> {
        let end = start + size;
        let taken = self.contents.get(start..end)?;
        if taken.contains(&Content::Faulty) {
            return None;
        }
        let before = taken.iter().take_while(|&&row| row != Content::Cells).count();
        let after = taken.iter().rev().take_while(|&&row| row != Content::Cells).count();
        let mut span = Span { empty_edges: before + after, ..Span::exact(start..end) };

        let touches_above = start > 0 && self.gaps[start] == 0;
        let touches_below = self.gaps.get(end) == Some(&0);
        let could_slide = span.empty_edges > 0 && (touches_above || touches_below);
        // An empty edge that is spaced unlike the rest may belong to the next grid.
        let has_odd_edge = span.empty_edges == 1 && !is_regular(&self.spacing(&span));
        span.is_in_doubt = could_slide || has_odd_edge;
        Some(span)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `#` is a row of cells, and anything else a blank one.
    fn axis(rows: &str) -> Axis {
        let contents = rows.chars().map(|c| if c == '#' { Content::Cells } else { Content::Blank });
        Axis { contents: contents.collect(), gaps: vec![0; rows.len()] }
    }

    #[test]
    fn a_blank_row_between_boxes_is_spacing() {
        let spans = axis("##.##").spans(0, 4);
        assert_eq!(spans.len(), 1);
        assert_eq!(spans[0].indices, [0, 1, 3, 4]);
    }

    #[test]
    fn an_empty_edge_is_in_doubt_only_if_it_could_be_the_other() {
        assert!(!axis(".###").spans(0, 4)[0].is_in_doubt);
        let spans = axis(".###.").spans(0, 4);
        assert!(spans.len() == 2 && spans.iter().all(|span| span.is_in_doubt));
    }

    #[test]
    fn a_span_does_not_end_among_cells() {
        assert!(axis("####.#").ends_at(&Span::exact(0..4)));
        assert!(!axis("#####").ends_at(&Span::exact(0..4)));
    }
}
