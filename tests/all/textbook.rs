//! The example that shows the whole solver in one file.

use crate::support::*;

#[path = "../../examples/textbook.rs"]
#[allow(dead_code, reason = "its main is not called")]
mod example;

#[test]
fn it_solves_the_shipped_classics_as_the_product_does() {
    for name in ["easy", "wikipedia", "17-clues", "inkala-2012"] {
        let path = format!("{}/puzzles/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let grid = example::solve(example::read(&text).unwrap()).unwrap();
        let line = String::from_iter(grid.as_flattened().iter().map(usize::to_string));
        assert_eq!(run("solve --format line", text).lines(), [line]);
    }
    assert!(example::solve(example::read(&with(WIKIPEDIA, [(2, '5')])).unwrap()).is_err());
}
