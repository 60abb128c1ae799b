//! The files in `tests/fixtures/`. Beside each, `NAME.expected` has what `show` makes of it: the
//! exit code, standard output and standard error.

use std::fs;
use std::path::Path;

use crate::support::*;

#[test]
fn each_fixture_gives_the_result_beside_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let inputs = Vec::from_iter(paths.filter(|path| path.extension().unwrap() != "expected"));
    assert!(!inputs.is_empty());
    let mut mismatches = Vec::new();
    for input in inputs {
        let Run { code, out, err } = attempt("show --format compact", fs::read(&input).unwrap());
        let expected = fs::read_to_string(input.with_extension("expected")).unwrap();
        let found = format!("exit {code}\n{out}{err}");
        if found != expected {
            mismatches.push(format!("{}\nexpected:\n{expected}found:\n{found}", input.display()));
        }
    }
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}
