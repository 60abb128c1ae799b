//! Presolve on a program whose rows are too long for packs, as those on templates are.
//!
//! A column that is 1 makes its rivals 0: those that share an exactly-one row with it. If that
//! leaves some other exactly-one row with no column, the column must be 0.

use crate::limits::Deadline;
use crate::model::{Program, Sense};

/// A bit for each column.
type Columns = Vec<u64>;

/// Whether each column can still be 1.
pub(crate) fn possible_columns(program: &Program, deadline: &Deadline) -> Vec<bool> {
    let (count, words) = (program.columns.len(), program.columns.len().div_ceil(64));
    let (mut rows, mut rows_of): (Vec<Columns>, _) = (Vec::new(), vec![Vec::new(); count]);
    for row in program.rows.iter().filter(|row| row.is_packing() && row.sense == Sense::Equal) {
        let mut members = vec![0; words];
        for (column, _) in program.place(&row.terms) {
            members[column / 64] |= 1 << (column % 64);
            rows_of[column].push(rows.len());
        }
        rows.push(members);
    }
    let has = |columns: &Columns, column: usize| columns[column / 64] >> (column % 64) & 1 == 1;
    let (mut possible, mut left): (Columns, Columns) = (vec![u64::MAX; words], vec![0; words]);
    let mut has_dropped = true;
    while std::mem::take(&mut has_dropped) && !deadline.has_passed() {
        for column in 0..count {
            if !has(&possible, column) {
                continue;
            }
            left.copy_from_slice(&possible);
            for &row in &rows_of[column] {
                left.iter_mut().zip(&rows[row]).for_each(|(left, rivals)| *left &= !rivals);
            }
            left[column / 64] |= 1 << (column % 64);
            if rows.iter().any(|row| row.iter().zip(&left).all(|(row, left)| row & left == 0)) {
                possible[column / 64] &= !(1 << (column % 64));
                has_dropped = true;
            }
        }
    }
    (0..count).map(|column| has(&possible, column)).collect()
}
