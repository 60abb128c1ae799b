//! The library's parts, each used alone as a caller would. They are released, so nothing here may go.

use std::{error::Error, fmt::Debug, ops::ControlFlow, time::Duration};

use clap::ValueEnum;
use sudoku_lp::{
    Answer, Backend, Count, DecodeError, Difficulty, Entry, Explanation, Format, GaveUp,
    GenerateError, Generator, Grid, GridRule, ModelFormat, Outcome, Printer, Puzzle, Question,
    ReadError, Reader, Relaxation, Shape, ShapeError, Solver, Stats, Status, Steps, Symmetry,
    Uniqueness, Violation, decode, serve_if_worker,
};

const PUZZLE: &str = "1.....2..3.....4";
const SOLUTION: &str = "1243342143122134";

fn is_data<T: Clone + Debug + Send + Sync + 'static>(_: &T) {}

fn message(error: impl Error + Send + Sync + 'static) -> String {
    error.to_string()
}

fn has_names<T: ValueEnum + Copy + PartialEq + Debug>(named: &[(T, &str)]) {
    named.iter().for_each(|&(value, name)| assert_eq!(T::from_str(name, false), Ok(value)));
}

#[test]
fn a_reader_gives_puzzles_with_their_lines_and_shapes() {
    let shape: Shape = "2x3".parse().unwrap();
    assert_eq!(
        (shape.size(), shape.box_rows(), shape.box_columns(), shape.to_string()),
        (6, 2, 3, "2x3".into())
    );
    assert_eq!((Shape::new(2, 3).unwrap(), Shape::for_size(6).unwrap()), (shape, shape));
    assert!(message(Shape::new(9, 9).unwrap_err() as ShapeError).contains("25x25"));

    let mut blank = Puzzle::empty(shape);
    blank.add_rule("anti-king".parse::<GridRule>().unwrap());
    assert_eq!(
        (blank.shape(), blank.clash(), GridRule::AntiKing.to_string()),
        (shape, None, "anti-king".into())
    );
    let clues: &Grid = blank.clues();
    assert_eq!((clues.rows().count(), clues.to_string().len()), (6, 36));
    assert!(message(blank.verify(clues).unwrap_err() as Violation).contains("r1c1"));

    let mut reader = Reader::new(None);
    reader.feed(format!("{}\n1234{PUZZLE}{PUZZLE}.\n", ".".repeat(36)).as_bytes());
    reader.pause();
    reader.finish();
    assert!(reader.has_stopped() && !Reader::default().has_stopped());
    let found: Vec<Result<Entry, ReadError>> = reader.drain().collect();
    let [Ok(entry), Err(error)] = found.as_slice() else { panic!("{found:?}") };
    assert_eq!(
        (entry.line, entry.warnings.len(), entry.other_shape()),
        (1, 0, Shape::new(3, 2).ok())
    );
    assert_eq!((Entry::from(entry.puzzle.clone()).line, error.line()), (1, Some(2)));
    assert!(format!("{error:#}").starts_with(&message(error.clone())));
    is_data(entry);
}

#[test]
#[allow(deprecated)]
fn every_answer_of_a_solver_has_a_status_and_prints() {
    serve_if_worker();
    let puzzle: Puzzle = PUZZLE.parse().unwrap();
    let program = env!("CARGO_BIN_EXE_sudoku-lp").into();
    let solver =
        Solver::new(Backend::Cbc).presolve(false).time_limit(Some(Duration::MAX)).worker(program);
    let mut solver = std::thread::spawn(|| solver).join().unwrap();
    let Outcome::Solved(grid, Uniqueness::Unique) = solver.solve(&puzzle) else { panic!() };
    assert_eq!(grid.to_string(), SOLUTION);
    assert_eq!(solver.solve_first(&puzzle), Outcome::Solved(grid.clone(), Uniqueness::NotAsked));
    let count: Count = solver.solve_all(&puzzle, |_: Grid, _: &Stats| ControlFlow::Continue(()));
    assert_eq!((count.found, count.complete, count.gave_up.clone()), (1, true, None));
    assert_eq!(Solver::default().solve(&puzzle), Outcome::Solved(grid.clone(), Uniqueness::Unique));
    assert!(
        solver.stats().to_string().contains("decided by cbc") && Backend::Search.is_available()
    );

    let (explanation, relaxation, steps): (Explanation, Relaxation, Steps) =
        (solver.explain(&puzzle), solver.relax(&puzzle), solver.steps(&puzzle, Some(1)));
    let solved = |uniqueness| Answer::Outcome(Outcome::Solved(grid.clone(), uniqueness));
    for (question, answer, status) in [
        (Question::Show, Answer::Puzzle, Status::Read),
        (Question::Solve, solved(Uniqueness::Unknown(GaveUp::TimeLimit)), Status::Solved),
        (Question::Check, solved(Uniqueness::Another(grid.clone())), Status::Multiple),
        (Question::Check, Answer::Outcome(Outcome::Impossible(None)), Status::None),
        (
            Question::Solve,
            Answer::Outcome(Outcome::GaveUp(GaveUp::SolverFailed("x".into()))),
            Status::GaveUp,
        ),
        (Question::Count, Answer::Count(count), Status::Unique),
        (Question::Explain, Answer::Explanation(explanation), Status::Unique),
        (Question::Relax, Answer::Relaxation(relaxation), Status::Integral),
        (Question::Steps, Answer::Steps(steps), Status::Unfinished),
        (Question::Solve, Answer::Error("x".into()), Status::Error),
    ] {
        is_data(&answer);
        let printer = Printer::new(Format::Csv, question).color(false);
        let text =
            printer.header() + &printer.render("a", 1, Some(&puzzle), &answer, &Stats::default());
        assert_eq!(
            (answer.status(question), text.lines().count(), printer.loss(&puzzle)),
            (status, 2, None)
        );
        assert!(answer.message().is_none_or(|message| text.contains(&message)));
    }
    assert!(Printer::sheet(&[]).starts_with("<svg") && Status::Fractional < Status::None);
    assert!(solver.export(&puzzle, ModelFormat::Lp).contains("x_1_1_1"));
}

#[test]
fn decoding_and_generating_fail_with_typed_errors() {
    let answer = String::from_iter(
        SOLUTION
            .char_indices()
            .map(|(place, value)| format!("x_{}_{}_{value} 1\n", place / 4 + 1, place % 4 + 1)),
    );
    assert_eq!(decode(&answer, Puzzle::empty).unwrap().1.to_string(), SOLUTION);
    let error = |text: &str| decode(text, Puzzle::empty).unwrap_err();
    assert_eq!(error("Infeasible"), DecodeError::Infeasible);
    assert!(matches!(
        ["", "x_1_1_1 0.5", "x_1_1_1 1", "x_1_1_1 1\nx_1_1_2 1"].map(error),
        [
            DecodeError::Unreadable(_),
            DecodeError::Fractional(_),
            DecodeError::Partial(_),
            DecodeError::Wrong(_)
        ]
    ));

    let blank = Puzzle::empty(Shape::for_size(4).unwrap());
    let generator = |difficulty| {
        Generator::new(&blank)
            .difficulty(Some(difficulty))
            .symmetry(Symmetry::default())
            .time_limit(None)
    };
    assert_eq!(generator(Difficulty::Easy).generate(1, 1).unwrap().shape(), blank.shape());
    assert_eq!(
        generator(Difficulty::Expert).generate(1, 1),
        Err(GenerateError::DifficultyNotReached)
    );
    let errors = [GenerateError::Impossible, GenerateError::NoGridFound, GenerateError::TimeLimit];
    let [impossible, not_found, time_limit] = errors.map(message);
    assert!(impossible != not_found && time_limit.contains("time limit"), "{time_limit}");
}

#[test]
fn enums_keep_their_names() {
    has_names(&[(Backend::Cbc, "cbc"), (Backend::Highs, "highs"), (Backend::Search, "search")]);
    has_names(&[(ModelFormat::Lp, "lp"), (ModelFormat::Mps, "mps")]);
    has_names(&[
        (Symmetry::None, "none"),
        (Symmetry::Rotate, "rotate"),
        (Symmetry::Mirror, "mirror"),
    ]);
    has_names(&[
        (Difficulty::Easy, "easy"),
        (Difficulty::Medium, "medium"),
        (Difficulty::Hard, "hard"),
        (Difficulty::Expert, "expert"),
    ]);
    has_names(&[
        (Format::Grid, "grid"),
        (Format::Compact, "compact"),
        (Format::Line, "line"),
        (Format::Json, "json"),
        (Format::Csv, "csv"),
        (Format::Svg, "svg"),
    ]);
    has_names(&[
        (GridRule::Diagonal, "diagonal"),
        (GridRule::AntiKnight, "anti-knight"),
        (GridRule::AntiKing, "anti-king"),
        (GridRule::NonConsecutive, "non-consecutive"),
        (GridRule::Disjoint, "disjoint"),
        (GridRule::Windoku, "windoku"),
    ]);
}

/// A variant put in the middle changes these numbers, and one with a field forbids the cast.
#[test]
fn enums_without_fields_keep_their_numbers() {
    macro_rules! count_from_zero {
        ($name:ident: $($variant:ident),+) => {
            let numbers = [$($name::$variant as usize),+];
            assert_eq!(Vec::from(numbers), Vec::from_iter(0..numbers.len()), stringify!($name));
        };
    }
    count_from_zero!(Backend: Cbc, Highs, Search, Sat, Auto);
    count_from_zero!(Difficulty: Easy, Medium, Hard, Expert);
    count_from_zero!(Format: Grid, Compact, Line, Json, Csv, Svg, Pdf, Link);
    count_from_zero!(GenerateError: Impossible, NoGridFound, DifficultyNotReached, TimeLimit, Cancelled);
    count_from_zero!(GridRule: Diagonal, AntiKnight, AntiKing, NonConsecutive, Disjoint, Windoku);
    count_from_zero!(ModelFormat: Lp, Mps, Cnf);
    count_from_zero!(Question: Show, Solve, Check, Count, Explain, Relax, Steps, Hint, Candidates);
    count_from_zero!(Status: Read, Solved, Unique, Multiple, Integral, Fractional, Unfinished, None, GaveUp, Error, Hint, Mistake, Complete);
    count_from_zero!(Symmetry: None, Rotate, Mirror);
    use sudoku_lp::{
        BuildErrorKind, Decider, FormatError, Paper, PerPage, ReadErrorKind, Solutions, Variant,
    };
    count_from_zero!(Decider: Presolve, Cbc, Highs, Search, Sat);
    count_from_zero!(FormatError: Keys, Link);
    count_from_zero!(Paper: A4, Letter);
    count_from_zero!(PerPage: One, Two, Four, Six);
    count_from_zero!(ReadErrorKind: NoPuzzle, Binary, TooLarge, Syntax, Damaged, Implausible, BoxShape, InvalidRule, Unsupported, SeveralPuzzles, GaveUp, Doubtful);
    count_from_zero!(BuildErrorKind: Size, Value, Cell, Rule, Limit);
    count_from_zero!(Solutions: One, First, All);
    count_from_zero!(Variant: Killer, Jigsaw);
}

#[test]
fn a_killer_that_is_built_in_code_is_solved_and_read_cell_by_cell() {
    let mut builder = Puzzle::from_rows([[1, 0, 0, 0], [0; 4], [0; 4], [0; 4]]).unwrap().builder();
    builder.rule("thermo", None, &[(1, 1), (1, 2), (1, 3), (1, 4)]).unwrap();
    builder.cage(7, &[(2, 1), (3, 1)]).unwrap();
    builder.rule("arrow", None, &[(3, 2), (3, 3), (3, 4)]).unwrap();
    builder.candidates((2, 3), &[2, 4]).unwrap();
    let outcome = Solver::default().solve(&builder.build());
    let grid = Grid::from_rows([[1, 2, 3, 4], [3, 4, 2, 1], [4, 3, 1, 2], [2, 1, 4, 3]]).unwrap();
    assert_eq!(
        [grid.get(2, 1), grid.get(0, 1), grid.get(1, 5), grid.get(257, 1)],
        [Some(3), None, None, None]
    );
    assert_eq!(outcome.solution(), Some(&grid));
    assert_eq!(outcome, Outcome::Solved(grid, Uniqueness::Unique));
}

#[test]
fn the_package_holds_what_the_readme_links_to() {
    let read = |name: &str| {
        std::fs::read_to_string(format!("{}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let (manifest, readme) = (read("Cargo.toml"), read("README.md"));
    let included = manifest.lines().find(|line| line.starts_with("include")).unwrap();
    let targets = readme.split("](").skip(1).filter(|link| !link.starts_with(['#', 'h']));
    let tops = Vec::from_iter(targets.filter_map(|link| link.split(['/', ')', '#']).next()));
    assert!(tops.contains(&"docs"));
    for top in tops {
        assert!(included.contains(&format!("\"/{top}\"")), "{top} is not packaged");
    }
}
