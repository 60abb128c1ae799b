//! Any bytes give puzzles or errors, and each puzzle survives a trip through JSON.
#![no_main]

use sudoku_lp::{Answer, Format, Printer, Puzzle, Question, Reader, Stats};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut reader = Reader::new(None);
    let (early, late) = bytes.split_at(bytes.len() / 2);
    reader.feed(early);
    reader.pause();
    reader.feed(late);
    reader.finish();
    for entry in reader.drain().flatten().take(2) {
        let printer = Printer::new(Format::Json, Question::Show);
        let write =
            |puzzle| printer.render("", 1, Some(puzzle), &Answer::Puzzle, &Stats::default());
        let again: Puzzle = write(&entry.puzzle).parse().unwrap();
        assert_eq!(again.clues(), entry.puzzle.clues());
    }
});
