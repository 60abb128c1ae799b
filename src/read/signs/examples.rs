//! A puzzle and its solution, for unit tests.

pub(crate) const PUZZLE: &str =
    "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";
pub(crate) const SOLUTION: &str =
    "534678912672195348198342567859761423426853791713924856961537284287419635345286179";

/// A 9×9's cells as nine rows, with something between the rows.
pub(crate) fn rows(cells: &str, between: &str) -> String {
    Vec::from_iter((0..9).map(|row| &cells[9 * row..9 * row + 9])).join(between)
}

/// Each character, with something between them.
pub(crate) fn spaced(cells: &str, between: &str) -> String {
    Vec::from_iter(cells.chars().map(String::from)).join(between)
}
