//! Presolve on a program whose rows are too long for packs, as those on templates are.
//!
//! A column that is 1 makes its rivals 0: those that share an exactly-one row with it. If that
//! leaves some other exactly-one row with no column, the column must be 0.
//!
//! **Invariant:** every column that is 1 in some solution is still possible.
//!
//! Take a + b = 1, a + c = 1 and b + c + d = 1. If d is 1 then b and c are 0, and a is left for both
//! of the other rows. If b is 1 then a and c are 0, and the second row has no column. So b must be 0,
//! and so must c.

use crate::limits::Deadline;
use crate::model::{Program, Sense};

/// Whether each column can still be 1. Past the deadline it stops early, and keeps more of them.
pub(crate) fn possible_columns(program: &Program, deadline: &Deadline) -> Vec<bool> {
    let count = program.columns.len();
    let rows = ExactRows::of(program);
    let mut possible = Columns::all(count);
    let mut left = Columns::none(count);
    let mut has_dropped = true;
    while has_dropped && !deadline.has_passed() {
        has_dropped = false;
        for column in 0..count {
            if !possible.contains(column) {
                continue;
            }
            left.copy_from(&possible);
            rows.remove_rivals(column, &mut left);
            if rows.has_one_without(&left) {
                possible.remove(column);
                has_dropped = true;
            }
        }
    }
    (0..count).map(|column| possible.contains(column)).collect()
}

/// The exactly-one rows of a program.
struct ExactRows {
    /// The columns of each row.
    members: Vec<Columns>,
    /// The rows of each column.
    rows_of: Vec<Vec<usize>>,
}

impl ExactRows {
    fn of(program: &Program) -> Self {
        let count = program.columns.len();
        let mut members = Vec::new();
        let mut rows_of = vec![Vec::new(); count];
        for row in program.rows.iter().filter(|row| row.is_packing() && row.sense == Sense::Equal) {
            let mut columns = Columns::none(count);
            for (column, _) in program.place(&row.terms) {
                columns.insert(column);
                rows_of[column].push(members.len());
            }
            members.push(columns);
        }
        Self { members, rows_of }
    }

    /// Takes out of `left` every other column that shares a row with this one.
    fn remove_rivals(&self, column: usize, left: &mut Columns) {
        for &row in &self.rows_of[column] {
            left.remove_all(&self.members[row]);
        }
        left.insert(column);
    }

    /// Whether some row has none of these columns.
    fn has_one_without(&self, columns: &Columns) -> bool {
        self.members.iter().any(|members| members.is_disjoint(columns))
    }
}

/// A set of columns, with a bit for each.
struct Columns {
    words: Vec<u64>,
}

impl Columns {
    fn none(count: usize) -> Self {
        Self { words: vec![0; count.div_ceil(64)] }
    }

    fn all(count: usize) -> Self {
        Self { words: vec![u64::MAX; count.div_ceil(64)] }
    }

    fn contains(&self, column: usize) -> bool {
        self.words[column / 64] & (1 << (column % 64)) != 0
    }

    fn insert(&mut self, column: usize) {
        self.words[column / 64] |= 1 << (column % 64);
    }

    fn remove(&mut self, column: usize) {
        self.words[column / 64] &= !(1 << (column % 64));
    }

    fn remove_all(&mut self, other: &Self) {
        for (own, other) in self.words.iter_mut().zip(&other.words) {
            *own &= !other;
        }
    }

    fn copy_from(&mut self, other: &Self) {
        self.words.copy_from_slice(&other.words);
    }

    fn is_disjoint(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).all(|(own, other)| own & other == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Row, Subject, Var};

    #[test]
    fn a_column_that_leaves_another_row_empty_is_dropped() {
        let [a, b, c, d] = [0, 1, 2, 3].map(Var::new);
        let rows = [vec![a, b], vec![a, c], vec![b, c, d]];
        let program = Program {
            columns: vec![a, b, c, d],
            rows: rows.map(|vars| Row::exactly_one(vars, Subject::Templates)).into(),
            objective: Vec::new(),
        };
        assert_eq!(possible_columns(&program, &Deadline::default()), [true, false, false, true]);
    }
}
