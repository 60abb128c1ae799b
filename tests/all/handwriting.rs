//! Photos of a game in progress: handwriting, pencil marks, and the back of the page.

use fastrand::Rng;
use image::ImageFormat::{Jpeg, Png};

use crate::pen::Written;
use crate::photograph::{ASKEW, Glyph};
use crate::support::*;

/// How dark a pencil is, beside the print.
const PENCIL: f32 = 0.6;
const ENTRIES: usize = 15;

/// A photo of the Wikipedia puzzle with these entries, and two pencil marks in the cells of `noted`.
fn photo(entries: &[(usize, char)], noted: &[usize], rng: &mut Rng) -> Vec<u8> {
    let mut writing = Vec::new();
    for &(cell, digit) in entries {
        writing.push((cell, Written::new(digit, 0.6 + 0.1 * rng.f32(), [0.5, 0.5], rng)));
    }
    for (&cell, across) in noted.iter().flat_map(|cell| [(cell, 0.22), (cell, 0.45)]) {
        writing.push((cell, Written::new(rng.char('1'..='9'), 0.25, [across, 0.24], rng)));
    }
    ASKEW.photograph_with(WIKIPEDIA, Jpeg, |cell, x, y| {
        PENCIL * f32::from(writing.iter().any(|(own, digit)| *own == cell && digit.covers(x, y)))
    })
}

/// The puzzle's empty cells in a random order, each with its digit in the solution.
fn right_entries(rng: &mut Rng) -> Vec<(usize, char)> {
    let mut entries = Vec::from_iter(SOLVED.chars().enumerate());
    entries.retain(|&(cell, _)| WIKIPEDIA.as_bytes()[cell] == b'.');
    rng.shuffle(&mut entries);
    entries
}

#[test]
fn print_is_the_puzzle_and_handwriting_is_the_players() {
    let mut rng = Rng::with_seed(1);
    let empty = right_entries(&mut rng);
    let (entries, others) = empty.split_at(ENTRIES);
    let noted = Vec::from_iter(others[..8].iter().map(|&(cell, _)| cell));
    let picture = photo(entries, &noted, &mut rng);

    let shown = run("show --format json", &picture).object();
    assert_eq!(line_of(&shown["puzzle"]), WIKIPEDIA);
    assert_eq!(line_of(&shown["entries"]), with(&".".repeat(81), entries.iter().copied()));
    assert_eq!(
        run("solve --format line", &picture).says("with handwriting in [ ]").lines(),
        [SOLVED]
    );

    // What is saved gives the same hint as the photo, and another than the bare puzzle.
    let steps = |input: &[u8]| run("steps --format json", input).object()["steps"].clone();
    for format in ["grid", "json"] {
        let saved = run(&format!("show --format {format}"), &picture).out;
        assert_eq!(steps(saved.as_bytes()), steps(&picture), "{format}");
    }
    assert_ne!(steps(WIKIPEDIA.as_bytes()), steps(&picture));
}

#[test]
fn a_planted_mistake_is_named_and_nothing_else_is_blamed() {
    const PHOTOS: usize = 20;
    let mut rng = Rng::with_seed(2);
    let mut named = 0;
    for _ in 0..PHOTOS {
        let mut entries = right_entries(&mut rng);
        let (cell, right) = entries[0];
        let wrong =
            rng.choice(Vec::from_iter(('1'..='9').filter(|&digit| digit != right))).unwrap();
        entries[0] = (cell, wrong);
        let hint =
            attempt("hint --format json", photo(&entries[..ENTRIES], &[], &mut rng)).object();
        if hint["status"] == "mistake" {
            assert_eq!(cells_of(&hint["mistakes"]), [(cell, wrong)]);
            named += 1;
        }
    }
    assert!(named * 10 >= PHOTOS * 9, "{named}");
}

#[test]
fn two_digits_over_each_other_are_never_blamed() {
    // The solution has a 4 at r1c3. The player wrote a 2, and the 4 over it.
    let picture = photo(&[(2, '2'), (2, '4'), (3, '6'), (5, '8')], &[], &mut Rng::with_seed(3));
    assert_eq!(run("hint --format json", picture).object()["status"], "hint");
}

#[test]
fn the_back_of_the_page_gives_no_clues() {
    const SHOWING_THROUGH: f32 = 0.18;
    let behind = Vec::from_iter(
        INKALA.chars().map(|digit| digit.is_ascii_digit().then(|| Glyph::of(digit))),
    );
    let picture = ASKEW.photograph_with(WIKIPEDIA, Png, |cell, x, y| {
        SHOWING_THROUGH
            * f32::from(behind[cell].as_ref().is_some_and(|glyph| glyph.covers(1.0 - x, y)))
    });
    assert_eq!(run("show --format line", picture).lines(), [WIKIPEDIA]);
}
