//! The manual matches the binary.

use std::{env, fs, path::Path, process::Command};

use crate::support::*;

const COMMANDS: &str = "solve check count show export decode relax explain steps hint candidates clues generate completions man";

/// Runs each `$` line of a page's `console` blocks, and compares what it prints with what follows.
fn check_examples(page: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("puzzles")).unwrap();
    for file in fs::read_dir(root.join("puzzles")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.path().join("puzzles").join(file.file_name())).unwrap();
    }
    let programs = Path::new(env!("CARGO_BIN_EXE_sudoku-lp")).parent().unwrap();
    let text = fs::read_to_string(root.join(page)).unwrap();
    let blocks = text.split("```console").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let examples = Vec::from_iter(blocks.flat_map(|block| block.split("\n$ ").skip(1)));
    assert!(!examples.is_empty());
    for example in examples {
        let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
        let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
        let output = Command::new("bash")
            .args(["-o", "pipefail", "-c", command])
            .env("PATH", path)
            .current_dir(&folder)
            .output()
            .unwrap();
        // An example may show a puzzle with no solution, or the message about a damaged one.
        let is_answered = match output.status.code() {
            Some(1) => !output.stdout.is_empty(),
            Some(2) => expected.starts_with("sudoku-lp: "),
            code => code == Some(0),
        };
        assert!(is_answered, "{page}: {command}: {output:?}");
        assert_eq!(
            String::from_utf8_lossy(&output.stdout).trim_end(),
            expected.trim_end(),
            "{page}: {command}: {output:?}"
        );
    }
}

#[cfg(all(unix, feature = "vision"))]
#[test]
fn the_examples_print_what_the_docs_show() {
    let docs = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
    let pages = docs.map(|file| format!("docs/{}", file.unwrap().file_name().display()));
    let has_examples = |page: &String| {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(page);
        page.ends_with(".md") && fs::read_to_string(path).unwrap().contains("```console")
    };
    // The model's page needs GLPK, and has a test of its own.
    pages
        .filter(has_examples)
        .filter(|page| page != "docs/model.md")
        .for_each(|page| check_examples(&page));
    check_examples("README.md");
}

#[test]
#[ignore = "needs glpsol"]
fn the_walk_through_the_model_works() {
    check_examples("docs/model.md");
}

#[test]
fn every_command_has_an_example_and_every_flag_is_in_the_reference() {
    let (reference, manual) = (include_str!("../../docs/command-line.md"), run("man", "").out);
    for command in COMMANDS.split(' ').chain(cfg!(feature = "web").then_some("serve")) {
        let help = run(&format!("{command} --help"), "").out;
        assert!(help.split_once("Example").unwrap().1.contains(&format!("sudoku-lp {command}")));
        assert!(manual.contains(&format!(".SH {}\n", command.to_uppercase())));
        let flags = help
            .split(|c: char| c != '-' && !c.is_alphabetic())
            .filter(|word| word.starts_with("--") && !["--help", "--lp"].contains(word));
        flags.for_each(|flag| assert!(reference.contains(flag), "{command} {flag}"));
    }
    assert!(run("completions bash", "").out.contains("--time-limit"));
}

#[test]
fn short_help_fits_fifty_lines_of_a_narrow_terminal_and_lists_no_idle_flag() {
    for command in COMMANDS.split(' ') {
        let help = finish(program().args([command, "-h"]).env("COLUMNS", "80"), "").exits(0).out;
        assert!(help.lines().count() <= 50, "{help}");
        assert_eq!(
            help.contains("--answers"),
            ["show", "clues", "generate"].contains(&command),
            "{help}"
        );
    }
}

#[test]
fn an_input_with_no_command_suggests_solve() {
    attempt("puzzles/easy.txt", "").exits(2).says("sudoku-lp solve puzzles/easy.txt");
    attempt("solv", "").exits(2).says("'solve'");
}
