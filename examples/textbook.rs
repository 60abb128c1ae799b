//! The whole classic solver, on `good_lp` alone.
//!
//! ```sh
//! cargo run --release --example textbook < puzzles/inkala-2012.txt
//! ```

use std::{array, error::Error, io};

use cbc_src as _; // Links the CBC solver.
use good_lp::{
    Expression, ResolutionError, Solution, SolverModel, Variable, coin_cbc, variable, variables,
};

/// Nine rows of nine digits, with 0 for an empty cell.
type Grid = [[usize; 9]; 9];

/// States the puzzle as 729 binaries, and has CBC find their values.
pub fn solve(clues: Grid) -> Result<Grid, ResolutionError> {
    // x[r][c][d] is 1 when the cell in row r and column c holds the digit d + 1.
    let mut problem = variables!();
    let mut binary = |_| problem.add(variable().binary());
    let x: [[[Variable; 9]; 9]; 9] =
        array::from_fn(|_| array::from_fn(|_| array::from_fn(&mut binary)));

    // Any grid that obeys the constraints will do, so there is nothing to minimise.
    let mut model = problem.minimise(0).using(coin_cbc);
    let exactly_one = |term: &dyn Fn(usize) -> Variable| (0..9).map(term).sum::<Expression>().eq(1);
    for (i, j) in (0..81).map(|n| (n / 9, n % 9)) {
        // The cell (i, j) holds one digit.
        model.add_constraint(exactly_one(&|d| x[i][j][d]));
        // Row i has the digit j + 1 once.
        model.add_constraint(exactly_one(&|c| x[i][c][j]));
        // So has column i.
        model.add_constraint(exactly_one(&|r| x[r][i][j]));
        // So has box i.
        model.add_constraint(exactly_one(&|k| x[i / 3 * 3 + k / 3][i % 3 * 3 + k % 3][j]));
        // A clue stays.
        if clues[i][j] != 0 {
            model.add_constraint(Expression::from(x[i][j][clues[i][j] - 1]).eq(1));
        }
    }

    let solution = model.solve()?;
    let digit = |cell: [Variable; 9]| cell.iter().position(|&x| solution.value(x) > 0.5);
    Ok(x.map(|row| row.map(|cell| digit(cell).map_or(0, |d| d + 1))))
}

/// Reads 81 digits or dots, and skips comments.
pub fn read(text: &str) -> Result<Grid, &'static str> {
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let symbols = lines.flat_map(str::chars).map(|symbol| if symbol == '.' { '0' } else { symbol });
    let cells: Vec<_> = symbols.filter_map(|symbol| symbol.to_digit(10)).collect();
    let cells: [u32; 81] = cells.try_into().map_err(|_| "give 81 cells, with 0 for a hole")?;
    Ok(array::from_fn(|r| array::from_fn(|c| cells[9 * r + c] as usize)))
}

fn main() -> Result<(), Box<dyn Error>> {
    for row in solve(read(&io::read_to_string(io::stdin())?)?)? {
        println!("{}", row.map(|digit| digit.to_string()).join(" "));
    }
    Ok(())
}
