//! The output formats.

use fastrand::Rng;

use crate::support::*;

/// All that was read of each puzzle, and nothing about where it was.
pub fn as_read(flags: &str, input: &str) -> Vec<serde_json::Value> {
    let mut puzzles = run(&format!("show --format json {flags}"), input).objects();
    puzzles.iter_mut().for_each(|puzzle| puzzle["index"] = 0.into());
    puzzles
}

#[test]
fn every_format_reads_back_as_the_same_puzzles() {
    let rng = &mut Rng::with_seed(1);
    for (height, width) in
        [(2, 2), (2, 3), (3, 2), (2, 4), (3, 3), (2, 5), (3, 4), (4, 3), (4, 4), (5, 5), (1, 7)]
    {
        let lines = Vec::from_iter(
            [0.0, 0.3, 0.6, 0.9, 1.0].map(|share| random_puzzle(rng, height, width, share)),
        );
        let flag = format!("--box {height}x{width}");
        let expected = as_read(&flag, &lines.join("\n"));
        assert_eq!(Vec::from_iter(expected.iter().map(|puzzle| line_of(&puzzle["puzzle"]))), lines);
        for format in ["grid", "compact", "line", "json", "csv", "svg"] {
            let written =
                run(&format!("show {flag} --color always --format {format}"), lines.join("\n"));
            let has_lost_the_box = written.err.contains("cannot hold the puzzle's box shape");
            assert_eq!(has_lost_the_box, format == "line" && (height > width || height == 1));
            assert_eq!(
                as_read(if has_lost_the_box { &flag } else { "" }, &written.out),
                expected,
                "{}",
                written.out
            );
        }
    }
}

#[test]
fn pencil_marks_and_whole_grid_rules_read_back() {
    let marks = rows(WIKIPEDIA, |_, row| row.join(" ").replace('.', "1249"));
    for format in ["grid", "compact", "line", "json", "csv", "svg"] {
        assert_eq!(
            as_read("", &run(&format!("show --format {format}"), &marks).out),
            as_read("", &marks),
            "{format}"
        );
    }
    let rules = "--rule diagonal --rule anti-king --rule windoku";
    assert_eq!(
        as_read("", &run(&format!("show {rules}"), WIKIPEDIA).out),
        as_read(rules, WIKIPEDIA)
    );
}

#[test]
fn compact_json_and_csv_are_as_documented() {
    let compact = run("solve --format compact", WIKIPEDIA);
    assert_eq!(
        compact.lines()[2..5],
        ["1 9 8 | 3 4 2 | 5 6 7", "------+-------+------", "8 5 9 | 7 6 1 | 4 2 3"]
    );
    assert_eq!(
        run("solve --format json 1.....2..3.....4", "").out,
        "{\"source\":\"argument\",\"index\":1,\"puzzle\":[[1,0,0,0],[0,0,2,0],[0,3,0,0],[0,0,0,4]],\"box\":[2,2],\"status\":\"solved\",\
         \"solution\":[[1,2,4,3],[3,4,2,1],[4,3,1,2],[2,1,3,4]],\"unique\":true,\"decided_by\":\"presolve\",\"message\":null}\n"
    );
    assert_eq!(
        run("solve --format csv 1.....2..3.....4", "").lines(),
        [
            "source,index,puzzle,box,status,solution,unique,decided_by,message,id,given",
            "argument,1,1.....2..3.....4,2x2,solved,1243342143122134,true,presolve,,,"
        ]
    );
}

#[test]
fn colour_makes_only_the_clues_bold() {
    assert_eq!(run("solve --color always", WIKIPEDIA).out.matches("\x1b[1m").count(), 30);
    assert!(!run("solve", WIKIPEDIA).out.contains('\x1b'));
}

#[test]
fn a_picture_tells_clues_from_found_values_and_keeps_titles_as_text() {
    let picture = run("solve --format svg", WIKIPEDIA).out;
    assert_eq!(
        (picture.matches("fill=\"black\">").count(), picture.matches("fill=\"#1558c0\">").count()),
        (30, 51)
    );
    let titled = r#"{"size":4,"title":"</text><script>&\u001b\"","antiking":true}"#;
    let sheet = run("show --format svg", [titled, titled, WIKIPEDIA].join("\n")).out;
    assert!(
        sheet.contains("&lt;/text&gt;&lt;script&gt;&amp;")
            && !sheet.contains("<script")
            && !sheet.contains('\x1b')
    );
    assert_eq!((sheet.matches("<svg").count(), as_read("", &sheet).len()), (1, 3));
}
