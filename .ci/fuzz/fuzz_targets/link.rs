//! Any text, as a link's payload or packed into one, gives an error or a puzzle that can be used.
#![no_main]

use sudoku_lp::{Answer, Backend, Format, Printer, Puzzle, Question, Solver, Stats};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    for payload in [lz_str::compress_to_base64(&*text), text.into_owned()] {
        let Ok(puzzle) = format!("https://f-puzzles.com/?load={payload}").parse::<Puzzle>() else {
            continue;
        };
        for format in [Format::Grid, Format::Svg] {
            Printer::new(format, Question::Show).render(
                "",
                1,
                Some(&puzzle),
                &Answer::Puzzle,
                &Stats::default(),
            );
        }
        if puzzle.shape().size() <= 6 {
            let limit = std::time::Duration::from_millis(5);
            let outcome = Solver::new(Backend::Search).time_limit(Some(limit)).solve_first(&puzzle);
            assert!(!format!("{outcome:?}").contains("SolverFailed"), "{outcome:?}");
        }
    }
});
