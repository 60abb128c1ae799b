//! The shape of the boxes, as a header, a frame or spacing shows it.

use super::lanes::repeats;
use super::table::{Row, Table, WIDEST_GAP};
use crate::puzzle::Shape;
use crate::read::cells::separators::words;
use crate::read::input::{Page, is_bare, is_comment};

/// The boxes of the square that takes these rows and columns of a table.
pub(super) fn shown(table: &Table, rows: &[usize], columns: &[usize]) -> Option<Shape> {
    let (size, page) = (rows.len(), table.page);
    let drawn = || {
        // A 9x9 has only one shape of box, and a 4x4 too.
        Some(size).filter(|size| ![4, 9].contains(size))?;
        let rows = Vec::from_iter(rows.iter().map(|&y| &table.rows[y]));
        match (height(page, &rows), table.cut.box_width().or_else(|| width(page, &rows, columns))) {
            (Some(height), Some(width)) => Shape::new(height, width).ok(),
            // A 16x16 broken in two for the page still has square boxes.
            _ if size.isqrt().pow(2) == size => None,
            (height, width) => height
                .or(width.map(|width| size / width))
                .and_then(|height| Shape::new(height, size / height).ok()),
        }
    };
    let fits = |shape: &Shape| shape.size() == size;
    header(page, table.rows[rows[0]].index).filter(fits).or_else(drawn).filter(fits)
}

/// A box written as `3 4`, `3x4` or `# box: 3x4` just above the line `top`.
pub(crate) fn header(page: &Page, top: usize) -> Option<Shape> {
    let above = page.lines[..top].iter().rev().take(WIDEST_GAP).map(|line| line.text.trim());
    let mut texts = above.map(|text| text.strip_prefix("# box: ").unwrap_or(text));
    let text = texts.find(|text| !is_bare(text) && !is_comment(text))?;
    let numbers = words(text).flat_map(|word| word.split('x')).filter(|word| !word.is_empty());
    let shape: Shape = Vec::from_iter(numbers.take(3)).join("x").parse().ok()?;
    // A bare `1 9` is likelier a count and a size.
    (text.contains('x') || shape.box_rows().min(shape.box_columns()) > 1).then_some(shape)
}

fn band_of<T: PartialEq>(gaps: &[T]) -> Option<usize> {
    let band = gaps.iter().position(|gap| *gap != gaps[0])? + 1;
    ((gaps.len() + 1).is_multiple_of(band) && repeats(gaps, band)).then_some(band)
}

fn height(page: &Page, rows: &[&Row]) -> Option<usize> {
    let between = |pair: &[&Row]| {
        Vec::from_iter((pair[0].index + 1..pair[1].index).map(|index| page.text(index).trim()))
    };
    band_of(&Vec::from_iter(rows.windows(2).map(between)))
}

fn width(page: &Page, rows: &[&Row], columns: &[usize]) -> Option<usize> {
    let of_row = |row: &Row| {
        let line = &page.lines[row.index];
        let start = |x: usize| line.offset_of(row.cells[x]);
        let end = |x: usize| start(x) + row.cells[x].len();
        let between =
            Vec::from_iter(columns.windows(2).map(|x| &line.text[end(x[0])..start(x[1])]));
        let drawn = Vec::from_iter(between.iter().map(|gap| gap.trim()));
        let steps = Vec::from_iter(columns.windows(2).map(|x| end(x[1]) - end(x[0])));
        band_of(&drawn).or_else(|| band_of(&between)).or_else(|| band_of(&steps))
    };
    // Numbers of two digits can space one row like boxes by chance, but not every row.
    let width = of_row(rows[0]);
    width.filter(|_| rows.iter().all(|row| of_row(row) == width))
}
