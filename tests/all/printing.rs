//! Worksheets, links, and the puzzles that are made for them.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use sudoku_lp::{Format, Printed, Printer, Question, Request, Sheet};

use crate::support::*;

/// A PDF's pages, and their sizes as written.
fn pages(words: &str, input: &str) -> (usize, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sheet.pdf");
    finish(program().args(words.split(' ')).args(["--format", "pdf", "-o"]).arg(&path), input)
        .exits(0);
    let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    assert!(text.starts_with("%PDF-") && text.contains("/FontFile2") && text.contains("/Length1"));
    let size = text.split("/MediaBox [").nth(1).unwrap().split(']').next().unwrap();
    (text.matches("/Type /Page\n").count(), size.into())
}

fn puzzle_of(mut object: Value) -> Value {
    object
        .as_object_mut()
        .unwrap()
        .retain(|key, _| !["source", "index", "difficulty", "rating"].contains(&key.as_str()));
    object
}

fn is_connected(cells: &[(i32, i32)]) -> bool {
    let mut reached = BTreeSet::from([cells[0]]);
    for _ in cells {
        let touches = |&&(y, x): &&(i32, i32)| {
            reached.iter().any(|&(v, u)| (y - v).abs() + (x - u).abs() == 1)
        };
        let next = Vec::from_iter(cells.iter().filter(touches));
        reached.extend(next);
    }
    reached.len() == cells.len()
}

#[test]
fn a_pdf_has_the_pages_asked_for_and_keys_on_pages_of_their_own() {
    let five = [WIKIPEDIA; 5].join("\n");
    assert_eq!(pages("show", &five).0, 2);
    assert_eq!(pages("show --per-page 1", &five).0, 5);
    assert_eq!(
        pages("show --per-page 6 --answers --paper letter", &five),
        (2, "0 0 612 792".into())
    );
    assert!(pages("generate --seed 1", "").1.starts_with("0 0 595"));
    attempt("solve --answers --format svg", WIKIPEDIA)
        .exits(2)
        .says("with show, clues or generate");
    attempt("show --format pdf --per-page 3", WIKIPEDIA).exits(2);
}

#[test]
fn twelve_keys_fit_on_a_page() {
    assert_eq!(pages("show --per-page 6 --answers", &[WIKIPEDIA; 12].join("\n")).0, 2 + 1);
    assert_eq!(pages("show --per-page 6 --answers", &[WIKIPEDIA; 13].join("\n")).0, 3 + 2);
}

#[test]
fn a_sheet_has_its_title_as_text_and_still_reads_back() {
    let sheet = run("show --format svg --title <Class&5>", WIKIPEDIA).out;
    assert!(sheet.contains(">&lt;Class&amp;5&gt;<"), "{sheet}");
    assert_eq!(run("show --format line", sheet).lines(), [WIKIPEDIA]);
    assert_eq!(pages("show --title Monday", WIKIPEDIA).0, 1);
    attempt("show --title Monday", WIKIPEDIA).exits(2).says("pdf or svg");
}

#[test]
fn a_sheet_labels_each_puzzle_and_its_key() {
    let titled = json!({"title": "Élève (1) \\ <b>", "puzzle": run("show --format json", INKALA).object()["puzzle"]});
    let sheet = run("show --format svg --answers", format!("{titled}\n{titled}")).out;
    for label in
        [">2. Élève (1) \\ &lt;b&gt; · expert (9.5)<", ">Answer 2. Élève (1) \\ &lt;b&gt;<"]
    {
        assert!(sheet.contains(label), "{label}");
    }
    attempt("show --format svg --answers", WIKIPEDIA.replacen('.', "1", 1))
        .exits(1)
        .says("for its key");
}

#[test]
fn a_link_reads_back_or_is_refused() {
    for flags in ["--size 6 --variant killer", "--variant jigsaw", "--rule diagonal"] {
        let made = run(&format!("generate --seed 1 --format json {flags}"), "");
        let link = run("show --format link", &made.out).out;
        assert!(link.starts_with("https://sudokupad.app/fpuzzles"));
        assert_eq!(
            puzzle_of(run("show --format json", link).object()),
            puzzle_of(made.object()),
            "{flags}"
        );
    }
    let tall = run("generate --seed 1 --size 6 --box 3x2 --format link", "").out;
    assert_eq!(run("check --format line", tall).lines(), ["unique"]);
    let sum =
        json!({"size": 4, "sum": [{"cells": ["R1C1", "R2C2"], "weights": [1, 2], "value": 5}]});
    let refused =
        attempt("show --format link", sum.to_string()).exits(2).says("a link cannot hold");
    assert_eq!(refused.lines(), ["error"]);
    attempt("count --format link", WIKIPEDIA).exits(2).says("with show, solve, clues or generate");
}

#[test]
fn generated_puzzles_have_the_clues_and_the_difficulty_asked_for() {
    for (flags, difficulty, fewest) in [
        ("--clues 45", "easy", 45),
        ("--clues 32", "medium", 32),
        ("--variant killer", "easy", 1),
        ("--variant killer", "medium", 0),
        ("--variant killer", "expert", 0),
        ("--variant jigsaw", "easy", 8),
        ("--variant jigsaw", "medium", 8),
    ] {
        let made = run(
            &format!("generate --count 3 --seed 2 --format json --difficulty {difficulty} {flags}"),
            "",
        );
        assert_eq!(run("check --backend sat --format line", &made.out).lines(), ["unique"; 3]);
        assert_eq!(
            run("steps --limit 1 --format line", &made.out).lines(),
            [difficulty; 3],
            "{flags}"
        );
        for object in made.objects() {
            assert_eq!(object["difficulty"], difficulty);
            assert!(line_of(&object["puzzle"]).replace('.', "").len() >= fewest, "{flags}");
        }
    }
    attempt("generate --clues 81", "").exits(2).says("ask for fewer");
}

#[test]
fn generated_cages_and_regions_are_connected_and_cover_the_grid() {
    for killer in run("generate --count 5 --seed 3 --variant killer --format json", "").objects() {
        let place = |cell: &Value| {
            let name = cell.as_str().unwrap().as_bytes();
            (i32::from(name[1]), i32::from(name[3]))
        };
        let cages = list(&killer["rules"]["killercage"]).iter();
        let cages = Vec::from_iter(
            cages.map(|cage| Vec::from_iter(list(&cage["cells"]).iter().map(place))),
        );
        assert!(cages.iter().all(|cage| is_connected(cage)));
        assert_eq!((cages.concat().len(), BTreeSet::from_iter(cages.concat()).len()), (81, 81));
        assert_eq!(line_of(&killer["puzzle"]), ".".repeat(81));
    }
    for jigsaw in run("generate --count 5 --seed 3 --variant jigsaw --format json", "").objects() {
        let regions = line_of(&jigsaw["regions"]);
        for region in '1'..='9' {
            let cells = regions.chars().zip(0..).filter(|&(label, _)| label == region);
            let cells = Vec::from_iter(cells.map(|(_, place)| (place / 9, place % 9)));
            assert!(cells.len() == 9 && is_connected(&cells), "{regions}");
        }
    }
}

#[test]
fn a_killer_is_shown_in_cage_letters_that_read_back() {
    for flags in [
        "--size 4",
        "--size 6 --format compact",
        "--difficulty easy",
        "--size 12 --difficulty easy",
    ] {
        let words = format!("generate --variant killer --count 2 --seed 1 {flags}");
        let (text, json) =
            (run(&words, ""), run(&(words.replace("--format compact", "") + " --format json"), ""));
        let read = run("show --format json", &text.out);
        assert!(!(text.err + &read.err).contains("warning"), "{read:?}");
        assert!(
            read.objects().into_iter().map(puzzle_of).eq(json.objects().into_iter().map(puzzle_of)),
            "{flags}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_pdf_is_never_written_to_a_terminal() {
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let path = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let terminal = std::fs::File::options().write(true).open(&path).unwrap();
    finish(program().args(["generate", "--format", "pdf"]).stdout(terminal), "")
        .exits(2)
        .says("-o FILE.pdf");
    attempt(&format!("generate --format pdf -o {path}"), "").exits(2).says("-o FILE.pdf");
}

#[test]
fn lines_that_look_alike_and_differ_are_told_apart_in_words() {
    let whispers = r#"{"size": 4, "whispers": [{"lines": [["R1C1", "R2C1"]], "value": 1},
        {"lines": [["R1C3", "R2C3"]], "value": 3}]}"#;
    let picture = run("show --format svg", whispers).out;
    assert!(picture.contains("r1c1") && picture.contains("r1c3"), "{picture}");
}

#[test]
fn a_new_jigsaw_never_has_plain_boxes() {
    let made = run("generate --size 4 --variant jigsaw --count 30 --seed 1 --format json", "");
    for again in run("show --format json", made.out).objects() {
        assert!(again["regions"].is_array(), "{again}");
    }
}

/// What is packed in a puzzle's link, which must read back with no warning.
fn linked(command: &str, puzzle: Value) -> Value {
    let link = run(&format!("{command} --format link"), puzzle.to_string()).out;
    assert_eq!(run("show --format json", &link).err, "");
    let payload = link.trim().split_once("fpuzzles").unwrap().1;
    let text = lz_str::decompress_from_base64(&payload.replace("%2B", "+").replace("%2F", "/"));
    serde_json::from_str(&String::from_utf16(&text.unwrap()).unwrap()).unwrap()
}

#[test]
fn a_link_says_what_its_drawing_leaves_unclear() {
    let clone = |cell, twin| json!({"cells": [cell], "cloneCells": [twin]});
    let mut marked = json!(vec![vec![json!({}); 4]; 4]);
    marked[1][2] = json!({"givenPencilMarks": [2, 4]});
    for (key, value, sentence) in [
        ("grid", json!(["1...", "....", "....", "...."]), "Normal Sudoku rules apply."),
        ("grid", marked, "r2c3 must be 2 or 4."),
        ("clone", json!([clone("R1C1", "R4C2"), clone("R2C2", "R3C4")]), "of r2c2 is r3c4."),
        ("minimum", json!([{"cell": "R2C2"}]), "chevrons that point in"),
        ("killercage", json!([{"cells": ["R1C1", "R4C4"], "value": 5}]), "of 5 is on r1c1 r4c4."),
        ("renban", json!([{"lines": [["R1C1", "R1C3"]]}]), "is on r1c1 r1c3."),
    ] {
        let rules = &linked("show", json!({"size": 4, key: value}))["ruleset"];
        assert!(rules.as_str().unwrap().contains(sentence), "{rules}");
    }
}

#[test]
fn a_link_holds_nothing_that_sudokupad_would_draw_as_another_rule() {
    let dot = |cell, value| json!({"cells": ["R1C1", cell], "value": value});
    let dots = linked("show", json!({"size": 4, "difference": [dot("R1C2", 1), dot("R2C1", 2)]}));
    assert_eq!(
        [&dots["difference"][0]["value"], &dots["difference"][1]["value"]],
        [&json!(null), &json!("2")]
    );

    let short = linked("show", json!({"size": 4, "extraregion": [{"cells": ["R2C2", "R2C3"]}]}));
    assert_eq!(
        [&short["extraregion"], &short["killercage"]],
        [&json!(null), &json!([{"cells": ["R2C2", "R2C3"]}])]
    );

    let far = json!({"size": 4, "ratio": [dot("R1C4", 2)]}).to_string();
    attempt("show --format link", &far).exits(2).says("whose cells do not meet");
    assert!(run("show --format svg", far).out.contains("r1c1 r1c4"));

    for (file, has_solution) in [("easy.txt", true), ("16x16.txt", false)] {
        let puzzle = run(&format!("show --format json puzzles/{file}"), "").object();
        assert_eq!(linked("solve", puzzle)["solution"].is_array(), has_solution);
    }
}

#[test]
fn a_sheet_has_a_limit_on_its_puzzles() {
    let puzzles = "1234341221434321\n".repeat(100_001);
    let refused = attempt("show --format svg", puzzles).exits(2).says("limited to 100000 puzzles");
    assert_eq!(refused.out, "");
}

#[test]
fn a_line_break_in_a_title_is_shown_as_a_space() {
    let titled = json!({"title": "Week 1\r\nMonday", "puzzle": WIKIPEDIA}).to_string();
    let words = ["show", "--format", "svg", "--title", "Class\n5"];
    let sheet = finish(program().args(words), titled).exits(0).out;
    assert!(sheet.contains(">Class 5<") && sheet.contains(">1. Week 1 Monday"), "{sheet}");
    assert!(!sheet.contains('\u{fffd}'), "{sheet}");
}

#[test]
fn a_title_that_a_pdf_would_show_wrongly_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sheet.pdf");
    let said = |flags: &[&str], input: &str| {
        let mut command = program();
        command.args(["show", "--format", "pdf", "-o"]).arg(&path).args(flags);
        finish(&mut command, input).exits(0).err
    };
    for (title, warning) in [
        ("שלום", Some("reads backwards")),
        ("سودوكو", Some("SVG can show it")),
        ("数独", Some("shows a box")),
        ("Élève Σ Ж", None),
    ] {
        let titled = json!({"title": title, "puzzle": WIKIPEDIA}).to_string();
        for message in [said(&["--title", title], WIKIPEDIA), said(&[], &titled)] {
            match warning {
                Some(words) => assert!(message.contains(words), "{title}: {message}"),
                None => assert!(!message.contains("warning"), "{title}: {message}"),
            }
        }
    }
}

#[test]
fn printing_gives_text_or_a_picture_for_a_sheet() {
    let report = Request::new(Question::Show).ask(WIKIPEDIA).remove(0);
    let both_ways = |format| {
        let printer = Printer::new(format, Question::Show);
        let direct = printer.print("a", 1, report.puzzle(), &report.answer, &report.stats);
        [report.print(&printer, "a", 1), direct]
    };
    for printed in both_ways(Format::Line) {
        assert!(matches!(&printed, Printed::Text(text) if text.trim() == WIKIPEDIA), "{printed:?}");
    }
    for printed in [Format::Pdf, Format::Svg].into_iter().flat_map(both_ways) {
        let Printed::Picture(picture) = printed else { panic!("{printed:?}") };
        let mut sheet = Sheet::default();
        sheet.push(*picture);
        assert!(sheet.pdf().starts_with(b"%PDF-"));
        assert_eq!(run("show --format line", sheet.svg()).lines(), [WIKIPEDIA]);
    }
}
