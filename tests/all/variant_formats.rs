//! Other programs' notations for variants, and rules written by hand.

use std::{collections::BTreeSet, fs, path::PathBuf};

use serde_json::{Value, json};

use crate::support::*;

/// A puzzle's clues, regions and rules, as our JSON has them.
#[track_caller]
fn meaning(input: &str) -> [Value; 3] {
    let object = run("show --format json", input).object();
    ["puzzle", "regions", "rules"].map(|key| object[key].clone())
}

/// A 9×9 killer whose cages are the thirds of its rows, with the sums of Wikipedia's solution.
fn thirds() -> Vec<u32> {
    SOLVED
        .as_bytes()
        .chunks(3)
        .map(|third| third.iter().map(|digit| u32::from(digit - b'0')).sum())
        .collect()
}

/// Two open edges and a wall, but four across the end of a row; then walls between all the rows.
fn solo_walls() -> String {
    format!("bb{}b{}", "db".repeat(8), "_".repeat(72))
}

#[test]
fn every_notation_for_a_killer_gives_the_same_cages() {
    let sums = thirds();
    let cages = (0..27).map(|cage| json!({"cells": Vec::from_iter((1..=3).map(|step| format!("R{}C{}", cage / 3 + 1, cage % 3 * 3 + step))), "value": sums[cage]}));
    let expected = meaning(&json!({"killercage": Vec::from_iter(cages)}).to_string());
    let each = |write: &dyn Fn(usize, u32) -> String| {
        String::from_iter(sums.iter().enumerate().map(|(cage, &sum)| write(cage, sum)))
    };
    let letter = |cage: usize| char::from(b"abcdefghijklmnopqrstuvwxyzA"[cage]);
    let end = |cage: usize| if cage % 3 == 2 { "\n" } else { " " };
    let base = |number: u32, base: u32| {
        String::from_iter(
            [number / base, number % base].map(|digit| char::from_digit(digit, base).unwrap()),
        )
    };
    let letters =
        each(&|cage, _| format!("{0}{0}{0}{1}", letter(cage), end(cage).trim_matches(' ')));
    let listed = each(&|cage, sum| format!("{}={sum} ", letter(cage)));
    let maker = (0..27)
        .map(|cage| json!({"cells": [cage * 3, cage * 3 + 1, cage * 3 + 2], "value": sums[cage]}));
    let boxes = Vec::from_iter((0..81).map(|cell| cell / 27 * 3 + cell % 9 / 3));
    let rules = json!([{"type": 0}, {"type": 1, "regions": boxes}, {"type": 301, "cages": Vec::from_iter(maker)}]);
    let maker = json!({"formatVersion": "1.5.0", "puzzle": {"cells": [], "constraints": rules}})
        .to_string();
    let iss = each(&|cage, sum| {
        format!(
            ".Cage~{sum}{}",
            String::from_iter((1..=3).map(|step| format!(
                "~R{}C{}",
                cage / 3 + 1,
                cage % 3 * 3 + step
            )))
        )
    });
    for notation in [
        format!("{letters}{listed}"),
        format!(
            "{}{listed}",
            String::from_iter(letters.lines().map(|row| format!("......... {row}\n")))
        ),
        format!(
            "9 9\n{}{}",
            each(&|cage, sum| format!("{sum} - -{}", end(cage))),
            each(&|cage, _| format!("{0} {0} {0}{1}", cage + 1, end(cage)))
        ),
        format!(
            "3x3::k:{}",
            each(&|cage, sum| format!("{}:", sum as usize * 256 + cage).repeat(3))
        ),
        each(&|_, sum| format!(">{}<", char::from_digit(sum, 36).unwrap().to_ascii_uppercase())),
        format!(
            "https://www.sudokuwiki.org/killersudoku.aspx?bd={},{}",
            each(&|cage, _| (cage % 2 + 1).to_string().repeat(3)),
            each(&|_, sum| base(sum, 10) + "0000")
        ),
        format!(
            "https://www.sudokuwiki.org/killersudoku.aspx?bd={},",
            each(&|cage, sum| base(sum * 8 + cage as u32 % 2, 32)
                + &base(cage as u32 % 2, 32).repeat(2))
        ),
        format!("3x3k:zzzc,{},{}", solo_walls(), each(&|_, sum| format!("{sum}b"))),
        format!(
            "https://sudokumaker.app/?puzzle={}",
            lz_str::compress_to_encoded_uri_component(&maker)
        ),
        maker,
        format!("https://sigh.github.io/Interactive-Sudoku-Solver/?q={}", iss.replace('~', "%7E")),
        iss.replace(".Cage", "\n# a cage\n.Cage"),
    ] {
        assert_eq!(meaning(&notation), expected, "{notation}");
    }
}

#[test]
fn every_notation_for_a_jigsaw_gives_the_same_regions() {
    let regions = String::from_iter(
        (0..81).map(|cell| char::from(b'1' + (cell / 9 + u8::from(cell % 9 == 8)) % 9)),
    );
    let expected = meaning(
        &json!({"grid": WIKIPEDIA, "regions": Vec::from_iter(joined(&regions, "").lines())})
            .to_string(),
    );
    let givens = WIKIPEDIA
        .char_indices()
        .filter(|&(_, value)| value != '.')
        .map(|(place, value)| format!("~R{}C{}_{value}", place / 9 + 1, place % 9 + 1));
    let cells = WIKIPEDIA
        .replace('.', "0")
        .chars()
        .zip(regions.bytes())
        .map(|(clue, region)| format!("={clue}J{}", region - b'1'))
        .collect::<String>();
    for notation in [
        format!("{WIKIPEDIA}{regions}"),
        format!("{WIKIPEDIA} {regions}"),
        format!("{WIKIPEDIA}\n{regions}"),
        format!("{}\nRegions:\n{}", joined(WIKIPEDIA, " "), joined(&regions, " ")),
        format!("SumoCueV1{cells}"),
        format!(
            "https://www.sudokuwiki.org/jigsaw.aspx?shape=1&bd={}&jigmap={regions}",
            WIKIPEDIA.replace('.', "0")
        ),
        format!(".NoBoxes.Jigsaw~{regions}.{}", String::from_iter(givens)),
    ] {
        assert_eq!(meaning(&notation), expected, "{notation}");
    }
}

/// A test of a 4×4 grid, given the values of r1c1, r1c2, r2c3 and r3c3, and then all of them.
type Test = fn([u32; 4], &[u32]) -> bool;

/// Checks that a 4×4 puzzle's solutions are the grids that pass a test, and returns their number.
#[track_caller]
fn assert_keeps(puzzle: &str, test: Test) -> usize {
    let grids = run("solve --all --format line ................", "");
    let keeps = |line: &&str| {
        let grid = Vec::from_iter(line.chars().map(|digit| digit.to_digit(10).unwrap()));
        test([0, 1, 6, 10].map(|cell| grid[cell]), &grid)
    };
    let expected = BTreeSet::from_iter(grids.out.lines().filter(keeps));
    let found = attempt("solve --all --format line", puzzle).exits(expected.is_empty().into());
    let solutions = found.out.lines().filter(|&line| line != "none");
    assert_eq!(BTreeSet::from_iter(solutions), expected, "{puzzle}");
    expected.len()
}

#[test]
fn each_constraint_keeps_the_grids_that_it_should() {
    const GRIDS: usize = 288;
    let cases: &[(&str, Test)] = &[
        ("Sum~3_=_2_-1~R1C1~R2C3", |[a, _, c, _], _| 2 * a == 3 + c),
        ("EqualSum~R1C1~R1C2~-~R3C3", |[a, b, _, d], _| a + b == d),
        ("GreaterThan~R1C1~R1C2", |[a, b, ..], _| a > b),
        ("SumLine~5~R1C1~R1C2~R2C3~R3C3", |[a, b, c, d], _| a + b == 5 && c + d == 5),
        ("SumLine~5~R1C1~R1C2~R2C3~R3C3~LOOP", |[a, b, c, d], _| {
            a + b + c + d == 10 && (a + b == 5 || b + c == 5)
        }),
        ("Regex~MS4qMg~R1C1~R1C2~R2C3", |[a, _, c, _], _| a == 1 && c == 2),
        ("ValueIndexing~R1C1~R1C2~R2C3~R3C3", |[a, b, c, d], _| {
            b == 1 && c == a || b == 2 && d == a
        }),
        ("RellikCage~4~R1C1~R2C3", |[a, _, c, _], _| a != c && ![a, c, a + c].contains(&4)),
        ("CountDistinct~R1C1~R1C2~R2C3", |[a, b, c, _], _| a == 1 + u32::from(b != c)),
        ("HiddenSkyscraper~R1~2~", |_, grid| {
            grid[..4].windows(2).find(|pair| pair[1] < pair[0]).is_some_and(|pair| pair[1] == 2)
        }),
        ("NumberedRoom~R1~3~", |[a, ..], grid| grid[a as usize - 1] == 3),
        ("ContainExact~1_1~R1C1~R2C3~R3C3", |[a, _, c, d], _| a == 1 && (c == 1 || d == 1)),
        ("ContainAtLeast~2~R1C1~R2C3", |[a, _, c, _], _| a == 2 || c == 2),
        ("SameValues~2~R1C1~R1C2~R2C3~R3C3", |[a, b, c, d], _| {
            [a, b] == [c, d] || [a, b] == [d, c]
        }),
        ("Modular~2~R1C1~R2C3", |[a, _, c, _], _| a % 2 != c % 2),
        ("DutchFlatmates", |_, grid| {
            (0..16).all(|cell| {
                grid[cell] != 2
                    || cell >= 4 && grid[cell - 4] == 1
                    || grid.get(cell + 4) == Some(&4)
            })
        }),
        ("Replicate~D.GreaterThan~R1C1~R1C2.End", |_, grid| grid[0] > grid[1] && grid[1] > grid[2]),
        // Twos, a break, and then threes and fours.
        ("NFA~RRUhYoA~_~R1C1~-~R2C3~R3C3", |[a, _, c, d], _| a == 2 && c > 2 && d > 2),
        // Its only symbol is 1.
        ("NFA~ACjA~_~R1C2~R3C3", |[_, b, _, d], _| b == 1 && d == 1),
        // `4{3}?1+?2.`
        ("Regex~NHszfT8xKz8yLg~R1C1~R1C2", |[a, ..], _| a == 2),
        ("Regex~%5B34%5D1~R1C1~R2C3", |[a, _, c, _], _| a > 2 && c == 1),
        ("GreaterThan~R1C2~R1C1~R1C2", |[a, b, ..], _| b > a),
        ("Lockout~0~R1C1~R2C3", |[a, _, c, _], _| a != c),
        ("Cage~~R1C2~R3C3", |[_, b, _, d], _| b != d),
        ("XSum~R1~1~10.XSum~r1~3~", |[a, b, ..], grid| [a, b, grid[3]] == [2, 1, 4]),
        ("NumberedRoom~R1~2~.NumberedRoom~R1~3~", |[a, ..], grid| grid[a as usize - 1] == 3),
        ("Quad~R1C2~1~1.Quad~R1C2~4", |_, grid| [1, 2, 5, 6].iter().any(|&cell| grid[cell] == 4)),
    ];
    for &(constraint, test) in cases {
        let kept = assert_keeps(&format!(".Shape~4x4.{constraint}"), test);
        assert!((1..GRIDS).contains(&kept), "{constraint}");
    }
}

#[test]
fn cells_in_no_region_are_a_stretch_of_an_iss_region_sum_line() {
    let with = |rule| format!(".Shape~4x4.NoBoxes.Jigsaw~aa--aa----bb--bb.{rule}");
    let solutions = |rule| run("count", with(rule)).out;
    assert_eq!(solutions("RegionSumLine~R2C2~R2C3~R2C4"), solutions("Arrow~R2C2~R2C3~R2C4"));
}

#[test]
fn a_large_iss_grid_has_decimal_rows_and_pills() {
    let large = |rule: &str| meaning(&format!(".Shape~12x12.{rule}"));
    assert_eq!(large("XSum~C11~20~")[2]["xsum"][0]["cell"], "R0C11");
    let pill = "PillArrow~2~R1C2~R1C1~R2C1~R3C1";
    assert_eq!(large(pill), large(&format!("~R1C2_1_2_3_4_5_6_7_8_9.{pill}")));
}

#[test]
fn iss_text_may_break_anywhere() {
    for text in [
        ".Shape~4x4.Jigsaw~aaabacbbccbdcddd.NoBoxes.Thermo~R1C1~R1C2.AntiKing.Diagonal~-1",
        ".AntiKnight.Shape~12x12.SumLine~9~R1C1~R1C2~LOOP.XSum~R10~~21.~RaCb_10_11",
        ".X~R1C1~R1C2.Regex~Li4uKg~R2C1~R2C2.Quad~R4C4~1~2.Windoku",
    ] {
        let expected = meaning(text);
        for place in 1..text.len() {
            let broken = format!("{}\n{}", &text[..place], &text[place..]);
            assert_eq!(meaning(&broken), expected, "{broken}");
        }
        for width in [3, 4, 7, 20] {
            let lines = text.as_bytes().chunks(width).map(String::from_utf8_lossy);
            let wrapped = Vec::from_iter(lines).join("\n");
            assert_eq!(meaning(&wrapped), expected, "{wrapped}");
        }
    }
}

#[test]
fn a_title_or_a_grid_below_iss_text_is_no_part_of_it() {
    for text in [".AntiKing", ".Diagonal~1", ".XSum~R1~25~", ".V~R1C1~R1C2", ".V~R1C1~R1C2."] {
        let below = format!("{text}\n{}", joined(WIKIPEDIA, ""));
        assert_eq!(meaning(&below), meaning(&format!("{text}\n\n{WIKIPEDIA}")));
        assert_eq!(meaning(&format!("{text}\n\nThanks")), meaning(text));
    }
    assert_eq!(meaning(".AntiKing\nThanks"), meaning(".AntiKing"));
}

/// A 4×4 with boxes and no clues, as SudokuMaker saves it.
fn maker_4x4(elements: &Value) -> String {
    let boxes = json!({"type": 1, "regions": [0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3]});
    let constraints = [&[boxes], list(elements)].concat();
    json!({"formatVersion": "1.5.0", "puzzle": {"size": 4, "constraints": constraints}}).to_string()
}

#[test]
fn each_sudokumaker_element_keeps_the_grids_that_it_should() {
    let cases: &[(Value, Test)] = &[
        (json!([{"type": 400, "lines": [[1, 6], [11, 10], [6, 10]]}]), |[_, b, c, d], grid| {
            BTreeSet::from([b, c, d, grid[11]]).len() == 4
        }),
        (
            json!([{"type": 400, "lines": [[1, 6]]}, {"type": 400, "lines": [[6, 10]]}]),
            |[_, b, c, d], _| b.abs_diff(c) == 1 && c.abs_diff(d) == 1,
        ),
        (json!([{"type": 404, "lines": [[0, 1, 6]]}]), |[a, b, c, _], _| a + b == c),
        (json!([{"type": 404, "lines": [[0, 1, 6], [6, 10]]}]), |[a, b, c, d], _| {
            a + b == c && c == d
        }),
        (json!([{"type": 404, "lines": [[1, 6], [1, 0]]}]), |[a, b, c, _], _| a + b == c),
        (json!([{"type": 404, "lines": [[1, 6, 5, 1]]}]), |[_, b, c, _], grid| b + grid[5] == c),
        (json!([{"type": 404, "lines": [[1, 6, 5]]}]), |[_, b, c, _], grid| b == c && c == grid[5]),
        (
            json!([{"type": 404, "lines": [[1, 6, 5, 6]], "singleRegionTotals": true}]),
            |[_, b, c, _], grid| b + grid[5] == c,
        ),
        (
            json!([{"type": 103, "cells": [0, 1]}, {"type": 103, "cells": [1]}]),
            |[a, b, ..], grid| a < grid[4] && b < a && b < grid[2] && b < grid[5],
        ),
        (json!([{"type": 102, "cells": [6]}, {"type": 102, "cells": [10]}]), |_, _| false),
        (json!([{"type": 409, "lines": [[6, 10]]}]), |_, _| true),
        (json!([{"type": 406, "lines": [[1, 6]], "groups": [4, 8, 16]}]), |[_, b, c, _], _| {
            b != c && b > 1 && c > 1
        }),
    ];
    for (elements, test) in cases {
        assert_keeps(&maker_4x4(elements), *test);
    }
}

#[test]
fn only_some_sudokumaker_dots_lift_a_negative_difference() {
    // Edge 1 is between r1c1 and r1c2.
    let dot = |code, value, lifts| json!({"type": code, "clues": [{"edge": 1, "value": value}], "overrideNegativeDifferences": lifts});
    for negative in [json!({"type": 15}), json!({"type": 200, "clues": [], "negative": [1]})] {
        for (dot, is_lifted) in
            [(dot(200, 1, false), true), (dot(201, 2, true), true), (dot(201, 2, false), false)]
        {
            let [.., rules] = meaning(&maker_4x4(&json!([negative, dot])));
            let mut tables = rules["table"].as_array().into_iter().flatten();
            let is_barred = tables.any(|table| table["cells"] == json!(["R1C1", "R1C2"]));
            assert_eq!(is_barred, !is_lifted, "{negative} {dot}");
        }
    }
}

#[test]
fn a_link_is_read_in_prose_and_in_brackets() {
    let pack = |json: &str| lz_str::compress_to_encoded_uri_component(json);
    let payload = pack(&json!({"size": 9, "grid": WIKIPEDIA, "antiking": true}).to_string());
    let expected = meaning(&payload);
    let carried = ["play/fpuzzles", "fpuzzles/", "?id=fpuzzles", "?fpuzzles="]
        .map(|path| format!("https://example.org/{path}{payload}"));
    carried.iter().for_each(|link| assert_eq!(meaning(link), expected, "{link}"));
    for link in [
        format!("https://www.sudokuwiki.org/sudoku.htm?bd={INKALA}"),
        format!("https://www.sudokuwiki.org/SudokuX.aspx?bd={}", WIKIPEDIA.replace('.', "0")),
        "https://sigh.github.io/Interactive-Sudoku-Solver/?q=.Pair~_w~_(a)~R1C1~R1C2".into(),
        format!("https://sudokumaker.app/?puzzle={}", pack(&maker_4x4(&json!([{"type": 12}])))),
        format!("https://f-puzzles.com/?load={payload}"),
        carried[0].clone(),
        payload,
    ] {
        let expected = meaning(&link);
        for frame in [
            "Stuck (see @)",
            "Try @.",
            "Try @, please",
            "(@).",
            "<@>",
            "[@]",
            "[@](@)",
            "[this](@)",
            "**@**",
            "Is it \"@\"?",
            "Is it '@'?",
            "`@`",
            "[url=@]this[/url]",
        ] {
            let text = frame.replace('@', &link);
            assert_eq!(meaning(&text), expected, "{text}");
        }
    }
}

#[test]
fn a_sudokuwiki_killer_may_be_a_jigsaw_too() {
    let killer = format!(
        "https://www.sudokuwiki.org/killersudoku.aspx?bd={},{}",
        "12".repeat(40) + "1",
        "00".repeat(81)
    );
    let rows = String::from_iter(('1'..='9').flat_map(|row| [row; 9]));
    let [_, regions, rules] = meaning(&format!("{killer}&shape=2&jigmap={rows}"));
    assert_eq!(regions, meaning(&format!(".NoBoxes.Jigsaw~{rows}"))[1]);
    assert_eq!(rules, meaning(&killer)[2]);
    attempt("show", format!("{killer}&shape=2")).exits(2).says("no `jigmap`");
}

#[test]
fn a_killer_may_point_with_backticks_alone() {
    // Each cage is a falling diagonal.
    let [.., rules] = meaning(&format!("J00000000{}", "0````````".repeat(8)));
    assert_eq!(list(&rules["killercage"]).len(), 17);
    assert_eq!(rules["killercage"][0]["cells"][8], "R9C9");
}

#[test]
fn hodoku_cells_may_have_deleted_candidates_and_no_technique() {
    let cells = WIKIPEDIA.replacen('.', "+4", 1);
    let candidates = |line: String| run("show --format json", line).object()["candidates"].clone();
    let short = candidates(format!("{cells}:214 922"));
    assert_eq!(short[0][3], json!([1, 3, 4, 5, 6, 7, 8, 9]));
    assert_eq!(short, candidates(format!(":0000:x:{cells}:214 922::")));
}

#[test]
fn what_is_out_of_scope_or_too_large_is_refused_by_name() {
    let maker = |puzzle: Value| json!({"formatVersion": "1.5.0", "puzzle": puzzle}).to_string();
    let line = Vec::from_iter((0..81).map(|cell| format!("R{}C{}", cell / 9 + 1, cell % 9 + 1)));
    let pattern = |pattern: &str| {
        json!({"size": 9, "automaton": [{"cells": line, "pattern": pattern}]}).to_string()
    };
    for (input, words) in [
        (".Or.Cage~3~R1C1~R1C2.End".into(), "`Or` is not supported"),
        (".Shape~9x9~0-8".into(), "digits from 0"),
        (".Shape~4x6".into(), "no square"),
        (".Cage~3~R1C1~R1Cz".into(), "`R1Cz` must be a cell"),
        (
            maker(json!({"constraints": [{"type": 1000, "definition": {"name": "Mine"}}]})),
            "script `Mine`",
        ),
        (maker(json!({"type": "custom", "minDigit": 0})), "digits from 0"),
        ("3x3#123456789".into(), "random seed"),
        ("https://www.sudokuwiki.org/sudoku.htm?bd=S9B0102".into(), "`S9B`"),
        (format!("SumoCueV1=5+0{}", "=0".repeat(79)), "`+`"),
        (format!("><^{}", "A<<".repeat(26)), "circle or off the grid"),
        (pattern(".*1.{20}"), "limit of 1 MB"),
        (pattern(".*1.{9}2.*"), "limit of 150000 arcs"),
        ("aabb\nccdd\neeff\ngghh\na=3".into(), "the cage `b` needs one sum"),
    ] {
        attempt("solve", input).exits(2).says(words);
    }
}

/// Each sample is read, or refused by name if it should be. Its solution passes every rule, and the
/// first sample of each format, and with each rule, is solved.
#[test]
#[ignore = "needs the corpus"]
fn the_published_samples() {
    let folder =
        PathBuf::from(std::env::var_os("SUDOKU_CORPUS").expect("SUDOKU_CORPUS must be set"))
            .join("variants/formats");
    let tables = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let tables = Vec::from_iter(
        tables.filter(|path| path.extension().is_some_and(|extension| extension == "tsv")),
    );
    assert!(!tables.is_empty());
    for table in tables {
        let mut solved = BTreeSet::new();
        for row in fs::read_to_string(table).unwrap().lines().skip(1) {
            let [name, expected, text, ..] = Vec::from_iter(row.split('\t'))[..] else {
                panic!("{row}")
            };
            let text = text.replace("\\n", "\n");
            if expected == "refused" {
                attempt("solve", text).exits(2).says("is not supported");
                continue;
            }
            if name == "Sum lines - long loop" {
                attempt("solve", text).exits(2).says("past the limit of 150000 arcs");
                continue;
            }
            let mut puzzle = run("show --format json", &text).object();
            let rules = puzzle["rules"].as_object().into_iter().flatten();
            let kinds = rules.map(|(key, entries)| {
                format!(
                    "{key} {}",
                    entries[0]["name"].as_str().unwrap_or("").split(" of ").next().unwrap()
                )
            });
            let kinds = Vec::from_iter(kinds.chain([String::new()]));
            if !kinds.iter().all(|kind| solved.contains(kind)) {
                let answer = attempt("solve --first --time-limit 3", &text);
                assert!([0, 3].contains(&answer.code), "{name}: {answer:?}");
                solved.extend(kinds.into_iter().filter(|_| answer.code == 0));
            }
            if expected != "solvable" {
                // The larger grids' solutions are in letters from A.
                let is_lettered = !expected.contains('1');
                let value = |symbol: u8| {
                    char::from(if is_lettered {
                        SYMBOLS[usize::from(symbol - b'@')]
                    } else {
                        symbol
                    })
                };
                let expected = String::from_iter(expected.bytes().map(value));
                assert!(keeps_clues(&line_of(&puzzle["puzzle"]), &expected), "{name}");
                puzzle["puzzle"] = expected.into();
                assert_eq!(run("check", puzzle.to_string()).out, "unique\n", "{name}");
            }
        }
        assert!(!solved.is_empty());
    }
}
