//! Many inputs, pipes and output files.

use std::io::{BufRead, BufReader, Write};
use std::{fs, path::Path};

use crate::support::*;

fn run_in(folder: &Path, words: &str) -> Run {
    finish(program().current_dir(folder).args(words.split_whitespace()), "")
}

#[test]
fn a_batch_goes_on_and_exits_with_the_highest_code() {
    let input = [WIKIPEDIA, &WIKIPEDIA[1..], &with(WIKIPEDIA, [(2, '5')]), WIKIPEDIA].join("\n");
    let batch = attempt("solve --format line - missing.txt", input)
        .exits(2)
        .says("stdin: line 2")
        .says("missing.txt: no such file");
    assert_eq!(batch.lines(), [SOLVED, "error", "none", SOLVED, "error"]);
    batch.says("5 puzzles: 2 solved, 1 none, 2 error");
}

#[test]
fn several_puzzles_get_headings_and_one_does_not() {
    assert!(
        run("solve", WIKIPEDIA)
            .out
            .starts_with("+-------+-------+-------+\n| 5 3 4 | 6 7 8 | 9 1 2 |\n")
    );
    let both = run("solve", [WIKIPEDIA, INKALA].join("\n"));
    assert_eq!(
        Vec::from_iter(both.out.lines().filter(|line| line.starts_with('#'))),
        ["# stdin:1", "# stdin:2"]
    );
}

#[test]
fn output_is_the_same_for_any_number_of_jobs() {
    let puzzles = run("generate --count 300 --seed 1 --format line", "").out
        + INKALA
        + "\n12..............\n";
    for (command, code) in
        [("solve", 0), ("solve --all --format json", 0), ("check --format csv", 1)]
    {
        assert_eq!(
            attempt(&format!("{command} -j1"), &puzzles).exits(code).out,
            attempt(&format!("{command} -j5"), &puzzles).exits(code).out
        );
    }
}

#[test]
fn a_folder_is_read_in_name_order_without_its_other_files() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("a")).unwrap();
    for (name, text) in [
        ("b.txt", WIKIPEDIA),
        ("a/z.sdk", INKALA),
        (".hidden.txt", "?"),
        ("README.txt", "?"),
        ("scan.png", "?"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(
        run_in(folder.path(), "show --format line .")
            .exits(0)
            .says("2 files were passed over")
            .lines(),
        [INKALA, WIKIPEDIA]
    );
    run_in(tempfile::tempdir().unwrap().path(), "solve .").exits(2).says("no puzzle files");
}

#[test]
fn a_folder_is_read_by_the_extensions_that_hold_puzzles() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, text| fs::write(folder.path().join(name), text).unwrap();
    let show = || run_in(folder.path(), "show --format line .");
    write("a.board", WIKIPEDIA);
    write("scan.png", "\0\0\0\0");
    write(
        "times.json",
        "{\n\"1\": 15206,\n\"2\": 8712,\n\"3\": 20417,\n\"4\": 61835,\n\"5\": 47120,\n\"6\": 12984\n}",
    );
    assert_eq!(show().exits(0).says("2 files were passed over").lines(), [WIKIPEDIA]);
    write("b.txt", INKALA);
    assert_eq!(show().exits(0).says("3 files were passed over").lines(), [INKALA]);
    write("c.txt", "");
    assert_eq!(show().exits(2).says("c.txt").lines(), [INKALA, "error"]);
}

#[test]
fn a_script_gets_each_answer_without_closing_the_pipe() {
    let mut child = program().args(["solve", "--format", "line"]).spawn().unwrap();
    let (mut input, mut answers) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for puzzle in [format!("{WIKIPEDIA}\n"), joined(WIKIPEDIA, " "), joined(WIKIPEDIA, "")] {
        input.write_all(puzzle.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), SOLVED);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_in_silence() {
    let mut child = program().args(["solve", "--all", &".".repeat(81)]).spawn().unwrap();
    assert!(BufReader::new(child.stdout.take().unwrap()).lines().next().is_some());
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    attempt("solve -o /dev/full", WIKIPEDIA).exits(2).says("cannot write /dev/full");
    finish(program().arg("solve").stdout(fs::File::create("/dev/full").unwrap()), WIKIPEDIA)
        .exits(2);
}

#[test]
fn an_output_file_is_whole_and_never_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    fs::write(folder.path().join("in.txt"), WIKIPEDIA).unwrap();
    for words in ["solve in.txt -o ./in.txt", "solve . -o in.txt", "export in.txt -o in.txt"] {
        run_in(folder.path(), words).exits(2).says("is an input");
    }
    assert_eq!(run_in(folder.path(), "solve --format line in.txt -o out.txt").exits(0).out, "");
    run_in(folder.path(), "solve mistyped.txt -o out.txt").exits(2);
    run_in(folder.path(), "solve 11.............. -o out.txt").exits(1);
    run_in(folder.path(), "solve --time-limit 1e-9 --no-presolve in.txt -o out.txt").exits(3);
    run_in(folder.path(), "solve in.txt -o nowhere/out.txt").exits(2).says("folder does not exist");
    assert_eq!((read("in.txt"), read("out.txt")), (WIKIPEDIA.into(), format!("{SOLVED}\n")));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["=1+1.txt", "\x1b[2J\u{9b}.txt"] {
        fs::write(folder.path().join(name), "11..............").unwrap();
    }
    assert!(
        run_in(folder.path(), "solve --format csv =1+1.txt").lines()[1].starts_with("'=1+1.txt,1,")
    );
    for format in ["grid", "csv", "json"] {
        let shown = run_in(folder.path(), &format!("solve --format {format} .")).exits(1);
        assert!(!(shown.out + &shown.err).contains(['\x1b', '\u{9b}']));
    }
}

#[test]
fn a_puzzle_can_be_an_argument() {
    for hole in [".", "0", "-"] {
        assert_eq!(
            run(&format!("show --format line {}", SEVENTEEN.replace('.', hole)), "").lines(),
            [SEVENTEEN]
        );
    }
    attempt(&format!("solve {}", &WIKIPEDIA[1..]), "")
        .exits(2)
        .says("argument: line 1: this puzzle has 80 cells");
}

#[test]
fn rows_can_be_arguments() {
    for hole in [".", "-"] {
        assert_eq!(
            run(&format!("show --format line {}", joined(INKALA, "").replace('.', hole)), "")
                .lines(),
            [INKALA]
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_through_a_link_loses_nothing() {
    use std::os::unix::fs::symlink;

    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let solve = |name: &str| {
        let log = fs::File::options().append(true).open(path("log")).unwrap();
        finish(
            program().args(["solve", "--format", "line", "-o"]).arg(path(name)).stdout(log),
            WIKIPEDIA,
        )
    };
    fs::write(path("log"), "earlier\n").unwrap();
    for (name, target, code) in [
        ("out", "/proc/self/fd/1", 0),
        ("new", "made", 0),
        ("closed", "/proc/self/fd/99", 2),
        ("loop", "loop", 2),
    ] {
        symlink(target, path(name)).unwrap();
        solve(name).exits(code);
        assert!(path(name).is_symlink());
    }
    solve("log").exits(0);
    assert_eq!(fs::read_to_string(path("log")).unwrap(), format!("earlier\n{SOLVED}\n{SOLVED}\n"));
    assert_eq!(fs::read_to_string(path("made")).unwrap(), format!("{SOLVED}\n"));
}

#[test]
fn results_in_the_folder_that_is_read_are_replaced() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.txt"), WIKIPEDIA).unwrap();
    fs::write(folder.path().join("b.txt"), INKALA).unwrap();
    for command in
        ["solve", "solve --format json", "check", "show --format line", "steps --limit 1"]
    {
        let results = [(); 2].map(|()| {
            run_in(folder.path(), &format!("{command} . -o out.txt")).exits(0).says("2 puzzles");
            fs::read_to_string(folder.path().join("out.txt")).unwrap()
        });
        assert_eq!(results[0], results[1]);
    }
    run_in(folder.path(), "solve . -o b.txt").exits(2).says("is an input");
}

#[test]
fn a_files_name_is_heeded() {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), &format!("solve {WIKIPEDIA} -o a.SVG")).exits(0).says("add --format svg");
    run_in(folder.path(), &format!("export {WIKIPEDIA} -o MODEL.MPS")).exits(0);
    assert!(fs::read_to_string(folder.path().join("MODEL.MPS")).unwrap().ends_with("ENDATA\n"));
}

#[test]
fn limits_are_told_in_plain_words() {
    for flags in ["solve -j 0", "count --limit 0", "generate --count 0"] {
        attempt(flags, "").exits(2).says("a whole number, 1 or more");
    }
    let sheet = run("solve --all --format svg", ".".repeat(81)).says("stops at 1000 solutions");
    assert_eq!(sheet.out.matches("data-puzzle").count(), 1000);
}

#[cfg(unix)]
#[test]
fn at_a_terminal_a_short_row_is_asked_for_again() {
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    let keyboard = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&keyboard).and_then(|()| unlockpt(&keyboard)).unwrap();
    let terminal =
        fs::File::open(ptsname(&keyboard, Vec::new()).unwrap().to_str().unwrap()).unwrap();
    let mut child = program().args(["solve", "--format", "line"]).stdin(terminal).spawn().unwrap();
    let (mut keyboard, grid) = (fs::File::from(keyboard), joined(WIKIPEDIA, ""));
    writeln!(keyboard, "{}.98....6", &grid[..20]).unwrap();
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(messages.nth(1).unwrap().unwrap().contains("row 3 has 8 cells, not 9"));
    write!(keyboard, "{}\x04", &grid[20..]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stdout), (Some(0), format!("{SOLVED}\n").into_bytes()));
}

#[test]
fn wildcards_that_no_shell_has_expanded_name_their_files_in_order() {
    let folder = tempfile::tempdir().unwrap();
    let inner = folder.path().join("week [1]");
    std::fs::create_dir(&inner).unwrap();
    for (name, puzzle) in [("b.txt", INKALA), ("a.txt", WIKIPEDIA), ("c.sdk", SOLVED)] {
        std::fs::write(inner.join(name), puzzle).unwrap();
    }
    let shown =
        |pattern| finish(program().args(["show", "--format", "line"]).arg(inner.join(pattern)), "");
    assert_eq!(shown("*.txt").exits(0).lines(), [WIKIPEDIA, INKALA]);
    shown("*.csv").exits(2).says("no such file or folder matches");
}
