//! Builds a killer in code, solves it, and reads the cells of its solution.
//!
//! ```sh
//! cargo run --release --example killer
//! ```

use std::error::Error;

use sudoku_lp::{Outcome, Puzzle, Shape, Solver, Uniqueness};

fn main() -> Result<(), Box<dyn Error>> {
    // Each cell is a row and a column, counted from 1.
    let puzzle = Puzzle::empty(Shape::for_size(4)?)
        .builder()
        .cage(3, &[(1, 1), (1, 2)])?
        .cage(4, &[(1, 3), (2, 3)])?
        .cage(6, &[(1, 4), (2, 4)])?
        .cage(7, &[(2, 1), (2, 2)])?
        .cage(6, &[(3, 1), (4, 1)])?
        .cage(4, &[(3, 2), (4, 2)])?
        .cage(7, &[(3, 3), (3, 4)])?
        .cage(3, &[(4, 3), (4, 4)])?
        .build();

    match Solver::default().solve(&puzzle) {
        Outcome::Solved(grid, Uniqueness::Unique) => {
            for row in grid.rows() {
                println!("{row:?}");
            }
            println!("r2c3 holds {}", grid.get(2, 3).ok_or("a solution has no holes")?);
            Ok(())
        }
        other => Err(format!("this is no proper puzzle: {other:?}").into()),
    }
}
