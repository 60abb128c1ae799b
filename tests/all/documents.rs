//! Clue lists, scripts, markup, workbooks and other programs' lines.

use std::io::{Cursor, Write};

use crate::layouts::{reads, zeros};
use crate::support::*;

/// Each of Wikipedia's clues as `write` has it, from its row, column and value.
fn clues(between: &str, write: impl Fn(usize, usize, char) -> String) -> String {
    let filled = WIKIPEDIA.char_indices().filter(|&(_, value)| value != '.');
    Vec::from_iter(filled.map(|(place, value)| write(place / 9 + 1, place % 9 + 1, value)))
        .join(between)
}

#[test]
fn clue_lists() {
    for list in [
        format!("clues = [\n{}]", clues(",\n", |r, c, v| format!("({r}, {c}, {v})"))),
        format!("clues = [{}]", clues(", ", |r, c, v| format!("({}, {}, {v})", r - 1, c - 1))),
        format!("B = [{}];", clues(";\n", |r, c, v| format!("{r},{c},{v}"))),
        format!("B = [{}];", clues("\n", |r, c, v| format!("{r} {c} {v}"))),
        format!("Given = {{{}}};", clues(", ", |r, c, v| format!("<{r},{c},{v}>"))),
        format!("Given = {{\n{}\n}};", clues(",\n", |r, c, v| format!("<{r},{c},{v}>"))),
        clues("\n", |r, c, v| format!("initial({r},{c},{v}).")),
        clues(" ", |r, c, v| format!("given({r},{c},{v}).")),
        clues("\n", |r, c, v| format!("{r} {c} {v}")),
        clues("\n", |r, c, v| format!("prob += x[{r}][{c}][{v}] == 1")),
        format!("col,value,row\n{}", clues("\n", |r, c, v| format!("{c},{v},{r}"))),
        format!("given = {{{}}}", clues(", ", |r, c, v| format!("({r}, {c}): {v}"))),
        format!("{{{}}}", clues(", ", |r, c, v| format!("\"r{r}c{c}\": {v}"))),
        format!(
            "[{}]",
            clues(",", |r, c, v| format!(r#"{{"value": {v}, "col": {c}, "row": {r}}}"#))
        ),
    ] {
        reads(list, &[WIKIPEDIA]);
    }
    let value_first = format!("data = [{}]", clues(", ", |r, c, v| format!("({v}, {r}, {c})")));
    assert_eq!(
        run("show --format line", value_first).says("(value, row, column)").lines(),
        [WIKIPEDIA]
    );
    reads(clues("\n", |r, c, v| format!("{r},{c},{v}")).replace("2,1,6", "2,1"), &["error"]);
}

#[test]
fn a_whole_script_gives_its_puzzle() {
    let script = format!(
        "from pulp import *\nVALS = ROWS = range(1, 10)\nboxes = [\n    [(3 * i + k + 1, 3 * j + 1) for k in range(3)]\n    for i in range(3)\n]\n\
         x = LpVariable.dicts(\"x\", (VALS, ROWS, ROWS), cat=\"Binary\")\nthirds = [[0, 1, 2], [3, 4, 5], [6, 7, 8]]\n\
         data = [\n{},\n]\nfor r, c, v in data:\n    prob += x[v][r][c] == 1\nprint(\"+-------+-------+-------+\")\n",
        clues(",\n", |r, c, v| format!("    ({r}, {c}, {v})"))
    );
    reads(&script, &[WIKIPEDIA]);
    let sets = ["ROWS", "COLS", "VALS"].map(|set| format!("{set} = [1, 2, 3, 4, 5, 6, 7, 8, 9]\n"));
    reads(format!("# All cells\n{}cells = 81\n{script}", sets.concat()), &[WIKIPEDIA]);
}

#[test]
fn more_literals() {
    let list = |open: &str, cell: &str, close: &str| {
        rows(&zeros(), |_, row| format!("{open}{}{close}", row.join(cell)))
    };
    let flat = |cells: &str| Vec::from_iter(cells.chars().map(String::from)).join(", ");
    let by_column = String::from_iter(
        (0..81).map(|place| char::from(zeros().as_bytes()[place % 9 * 9 + place / 9])),
    );
    let objects = zeros()
        .chars()
        .map(|value| format!(r#"{{"value": {value}}}"#))
        .collect::<Vec<_>>()
        .join(",");
    for literal in [
        format!("m <- matrix(c({}), 9, 9, byrow = TRUE)", flat(&zeros())),
        format!("m = matrix(c({}), nrow=9)", flat(&by_column)),
        format!("P = [{}];", list("", " ", "; ...")),
        format!("(setf grid #2A({}))", list("(", " ", ")")),
        format!("EMPTY = 0\ngrid = [\n{}]", list("[", ", ", "],").replace('0', "EMPTY")),
        format!("grid = [\n{}]", list("[", ", ", "],").replace('0', "e")),
        format!("start = [|\n{}];", list("", ", ", "|").replace('0', "_")),
        joined(WIKIPEDIA, "").replace('\n', "\\n"),
        format!("[{objects}]"),
    ] {
        reads(literal, &[WIKIPEDIA]);
    }
}

#[test]
fn text_on_a_grids_own_rows() {
    let spaced = joined(WIKIPEDIA, " ");
    let help = |line: &str| format!("{line}    q - quit, 1-9 to set\n");
    let frame = String::from_iter(run("show", WIKIPEDIA).out.lines().map(help));
    for input in [
        format!("Today: {spaced}"),
        format!("{} (ok)", spaced.trim()),
        frame,
        format!("<!-- note -->\n{spaced}"),
    ] {
        reads(input, &[WIKIPEDIA]);
    }
    for width in [27, 40, 64, 72] {
        let wrap = |line: &str| {
            Vec::from_iter(line.as_bytes().chunks(width).map(String::from_utf8_lossy)).join("\n> ")
        };
        reads(format!("> {}\n> {}", wrap(WIKIPEDIA), wrap(INKALA)), &[WIKIPEDIA, INKALA]);
    }
}

#[test]
fn other_programs_lines() {
    let placed = with(WIKIPEDIA, [(2, '4')]);
    reads(format!(":0000:x:53+4{}:::", &WIKIPEDIA[3..]), &[&placed]);
    attempt("solve", format!(":0000:x:{WIKIPEDIA}:413 114::")).exits(1);
    let game = |(place, value)| format!("{value}|-|{}|", u8::from(value == '0' || place == 2));
    let data = String::from_iter(placed.replace('.', "0").char_indices().map(game));
    reads(format!("<opensudoku><game data=\"version: 1&#10;{data}\"/></opensudoku>"), &[WIKIPEDIA]);
    let body = rows(WIKIPEDIA, |_, row| format!("|{}|!", row.join("|")))
        .replace('.', " ")
        .replace('!', ".");
    reads(format!("\\begin{{sudoku-block}}\n{body}\\end{{sudoku-block}}"), &[WIKIPEDIA]);
    let table = rows(WIKIPEDIA, |_, row| format!("<tr><td class=a>{}", row.join("</td><td>")));
    reads(
        format!("<html><h1>No. 1</h1><TABLE>{}</TABLE>", table.replace('.', "&nbsp;")),
        &[WIKIPEDIA],
    );
}

#[test]
fn ipuz_kinds_and_symbols() {
    let ipuz = |kind: &str, more: &str| {
        let rows = r#"[["0","-","-","-"],["-","-","-","-"],["-","-","-","-"],["-","-","-","-"]]"#;
        format!(
            r#"{{"kind": ["http://ipuz.org/sudoku{kind}#1"], "charset": "0123", "empty": "-", "puzzle": {rows}{more}}}"#
        )
    };
    for (kind, count) in [("", "72\n"), ("/diagonalsudoku", "12\n"), ("/latinsquare", "144\n")] {
        assert_eq!(run("count", ipuz(kind, "")).out, count);
    }
    attempt("count", ipuz("", r#", "zones": [{}]"#)).exits(2).says("`zones`");
    attempt("count", ipuz("/jigsawsudoku", "")).exits(2).says("`jigsawsudoku`");
    let styled = ipuz("", r#", "styles": {"a": {"lessthan": "B"}}"#).replacen(
        r#"["0""#,
        r#"[{"style": "a"}"#,
        1,
    );
    attempt("count", styled).exits(2).says("`lessthan`");
}

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        writer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><style:style style:name="box"><style:table-cell-properties fo:border="1pt solid"/></style:style><table:table table:name="A">{rows}</table:table></office:document-content>"#
    );
    let kind = "application/vnd.oasis.opendocument.spreadsheet";
    archive(&[
        ("mimetype", kind),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ])
}

#[test]
fn workbooks() {
    let no_first_row = with(WIKIPEDIA, (0..9).map(|place| (place, '.')));
    let cell = |value: &String| match value.as_str() {
        "." => "<table:table-cell/>".into(),
        _ => format!(r#"<table:table-cell office:value-type="float" office:value="{value}"/>"#),
    };
    let row = |_, row: Vec<String>| {
        format!("<table:table-row>{}</table:table-row>", String::from_iter(row.iter().map(cell)))
    };
    reads(ods(&rows(&no_first_row, row).replace('\n', "")), &[&no_first_row]);

    let cells = clues("", |r, c, v| {
        format!(
            r#"<row r="{0}"><c r="{1}{0}"><v>{v}</v></c></row>"#,
            r + 2,
            char::from(b'A' + c as u8)
        )
    });
    let link = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            r#"<Relationships><Relationship Id="a" Type="{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let xlsx = archive(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>"#,
        ),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/worksheets/sheet1.xml",
            &format!("<worksheet><sheetData>{cells}</sheetData></worksheet>"),
        ),
    ]);
    reads(xlsx, &[WIKIPEDIA]);

    let repeated = r#"<table:table-row table:number-rows-repeated="999999"><table:table-cell table:number-columns-repeated="99" office:value="1"/></table:table-row>"#;
    for bomb in [ods(repeated), archive(&[("a", &" ".repeat(65 << 20))])] {
        attempt("show", bomb).exits(2).says("64 MB once unpacked");
    }
}
