//! Photos and screenshots.

use image::ImageFormat::{Jpeg, Png, WebP};
use serde_json::json;

use crate::photograph::{ASKEW, Camera};
use crate::support::*;

#[test]
fn a_skewed_and_blurred_puzzle_is_read_at_any_quarter_turn_light_or_dark() {
    for (turn, is_dark, format) in
        [(6.0, false, Jpeg), (85.0, true, Png), (183.0, false, WebP), (266.0, false, Jpeg)]
    {
        let picture = Camera { turn, is_dark, ..ASKEW }.photograph(WIKIPEDIA, format);
        let solved = run("solve --format line", picture).says("read as");
        assert_eq!(solved.lines(), [SOLVED], "{turn}");
        assert!(!solved.err.contains("warning"), "{solved:?}");
    }
}

#[test]
fn the_milp_corrects_a_smudged_digit_and_says_so() {
    // A 6 is printed over the 5 at r1c1, ever more heavily. Column 1 has a 6 already.
    let readings = (9..=14).map(|twentieths| {
        let smudge = Some((0, '6', twentieths as f32 / 20.0));
        run("show --format json", Camera { smudge, ..ASKEW }.photograph(WIKIPEDIA, Png))
    });
    let mut corrections = 0;
    for reading in readings {
        let object = reading.object();
        let is_right = line_of(&object["puzzle"]) == WIKIPEDIA;
        assert!(is_right || reading.err.contains("warning"), "{reading:?}");
        if is_right
            && object["picture"]["corrected"] == json!([{"row": 1, "column": 1, "value": 5}])
        {
            reading.says("r1c1 looks most like 6, but was taken as 5");
            corrections += 1;
        }
    }
    assert!(corrections > 0);
}

#[test]
fn a_clear_contradiction_is_reported_and_never_repaired() {
    let mistaken = with(WIKIPEDIA, [(2, '2')]);
    let picture = ASKEW.photograph(&mistaken, Jpeg);
    let solved = attempt("solve --format json", &picture).exits(1).says("as read have no solution");
    assert_eq!(line_of(&solved.object()["puzzle"]), mistaken);
    assert_eq!(solved.object()["picture"]["corrected"], json!([]));
    let explained = attempt("explain --format json", &picture).exits(1).object();
    assert!(cells_of(&explained["conflict"]).contains(&(2, '2')));
}

#[test]
fn a_reading_with_several_solutions_gets_a_warning_and_reads_back_from_a_file() {
    let loose = with(WIKIPEDIA, [0, 1, 79, 80].map(|place| (place, '.')));
    let shown = run("show --format json", ASKEW.photograph(&loose, Png)).says("several solutions");
    let again = run("show --format line", shown.out);
    assert_eq!((again.lines(), again.err.as_str()), (vec![loose.as_str()], ""));
}

#[test]
fn a_picture_that_cannot_be_read_says_what_to_do() {
    let [jpeg, png] = [Jpeg, Png].map(|format| ASKEW.photograph(WIKIPEDIA, format));
    let six = run("show --format line puzzles/6x6.txt", "").out;
    let frame = jpeg.windows(2).position(|pair| pair == [0xff, 0xc0]).unwrap();
    let mut vast = jpeg.clone();
    vast[frame + 5..frame + 9].fill(0x30);
    let mut heavy = png.clone();
    heavy.resize(21 << 20, 0);
    for (bytes, words) in [
        (ASKEW.photograph(&".".repeat(81), Png), "no 9x9 grid"),
        (ASKEW.photograph(six.trim(), Png), "a grid of 6x6 cells"),
        (jpeg[..jpeg.len() / 2].to_vec(), "cut off"),
        (png[..png.len() / 2].to_vec(), "cut off"),
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic".to_vec(), "HEIC"),
        (b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n".to_vec(), "PDF"),
        (vast, "million pixels"),
        (heavy, "20 MB"),
    ] {
        attempt("solve", bytes).exits(2).says(words);
    }
    attempt("solve --board samurai", png).exits(2).says("only one 9x9 grid");
}

#[test]
fn a_killer_is_refused_by_name() {
    // Each cell is a cage, with its dashes just within its lines.
    let is_dash = |across: f32, along: f32| {
        ((across - 0.5).abs() - 0.39).abs() < 0.015
            && (along - 0.5).abs() < 0.4
            && (along * 6.0).fract() < 0.55
    };
    let dashes = |_, x, y| f32::from(is_dash(x, y) || is_dash(y, x));
    let sharp = Camera { blur: 0.6, ..ASKEW };
    attempt("solve", sharp.photograph_with(&".".repeat(81), Png, dashes))
        .exits(2)
        .says("shows a killer");
}

#[test]
fn a_folder_gives_its_pictures_only_if_it_has_no_other_puzzle() {
    let folder = tempfile::tempdir().unwrap();
    let shown =
        || finish(program().args(["show", "--format", "line"]).arg(folder.path()), "").exits(0);
    std::fs::write(folder.path().join("a.jpg"), ASKEW.photograph(WIKIPEDIA, Jpeg)).unwrap();
    assert_eq!(shown().lines(), [WIKIPEDIA]);
    std::fs::write(folder.path().join("b.txt"), INKALA).unwrap();
    assert_eq!(shown().lines(), [INKALA]);
}
