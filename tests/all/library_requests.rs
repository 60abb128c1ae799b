//! Requests, sessions and their answers, used as a caller would. They are released, so nothing here
//! may go.

use std::{ops::ControlFlow, time::Duration};

use sudoku_lp::{
    Advice, Answer, Backend, Cancel, Candidates, CellValue, Decider, Difficulty, Ending, Format,
    FormatError, GaveUp, GenerateError, Generator, Hint, ModelFormat, ModelSize, Outcome, Paper,
    PerPage, Picture, Printer, Puzzle, Question, ReadErrorKind, Recipe, RecipeError, Report,
    Request, RequestError, Series, SeriesError, Session, Shape, Sheet, Solutions, Solver, Status,
    Step, Variant,
};

const PUZZLE: &str = "1.....2..3.....4";

#[test]
#[allow(deprecated)]
fn a_request_gives_reports_pictures_models_and_new_puzzles() {
    let mut request = Request::new(Question::Show);
    (request.shape, request.rules, request.backend) = (None, Vec::new(), Backend::Auto);
    (request.presolve, request.time_limit, request.worker) = (true, Some(Duration::MAX), None);
    (request.solutions, request.limit) = (Solutions::First, Some(Request::COUNT_LIMIT));
    (request.progress, request.nudge, request.log) = (None, false, false);
    assert_eq!(request.write_as(Format::Line, true), Err(FormatError::Keys));
    request.write_as(Format::Pdf, true).unwrap();
    assert!(request.grade && request.answers && !request.cancel.is_cancelled());
    assert!(request.reader().trailing_warnings().is_empty() && Format::Pdf.is_sheet());
    let blank = request.with_rules(request.blank(Shape::for_size(4).unwrap()));

    let report: Report = request.ask(PUZZLE).remove(0);
    assert_eq!((report.question, report.status()), (Question::Show, Status::Read));
    assert_eq!((report.advice, report.difficulty), (None, Some(Difficulty::Easy)));
    assert!(report.key.is_some() && report.puzzle().is_some());
    assert!(matches!(report.answer, Answer::Puzzle) && report.stats.decided_by().is_none());
    let printer = Printer::new(Format::Line, Question::Show).graded(true);
    assert_eq!((report.render(&printer, "", 1).trim(), printer.obstacle(&blank)), (PUZZLE, None));
    let mut sheet = Sheet::new(Paper::Letter, PerPage::Six);
    sheet.push(report.picture() as Picture);
    assert!(sheet.svg().starts_with("<svg") && sheet.pdf().starts_with(b"%PDF"));
    assert!(report.entry.is_ok_and(|entry| entry.advice.is_none() && entry.progress().is_none()));

    let (mut session, error) = (Session::new(request.clone()), "?".parse::<Puzzle>().unwrap_err());
    assert_eq!((error.kind(), error.advice()), (ReadErrorKind::NoPuzzle, None::<Advice>));
    assert!(error.excerpt().is_none_or(|line| line.contains('?')));
    assert_eq!(session.answer(Err(error), |_| ControlFlow::Continue(())).status(), Status::Error);
    assert!(session.export(blank, ModelFormat::Cnf).0.contains("p cnf"));

    let mut recipe = Recipe::default();
    (recipe.size, recipe.seed, recipe.variant) = (Some(4), Some(1), Some(Variant::Killer));
    (recipe.difficulty, recipe.clues, recipe.symmetry) = (None, 0, Default::default());
    let series = Series::new(&recipe, &request).unwrap();
    let made = series.puzzle(series.seed(), &mut session).unwrap();
    assert_eq!((series.seed(), made.puzzle().unwrap().shape().size()), (1, 4));
    recipe.clues = 16;
    assert_eq!(Series::new(&recipe, &request).err(), Some(RecipeError::Clues(16, 4)));
    assert_eq!(SeriesError::Generate(GenerateError::Impossible).status(), Status::None);
    assert_eq!(SeriesError::Unconfirmed(String::new()).status(), Status::GaveUp);
}

#[test]
fn each_answer_gives_its_details_as_values() {
    let (puzzle, cancel): (Puzzle, _) = (PUZZLE.parse().unwrap(), Cancel::default());
    let mut solver = Solver::new(Backend::Sat).log(false).cancel_with(cancel.clone());
    assert_eq!(solver.count(&puzzle, 2).found, 1);
    let stats = solver.stats();
    let (model, left): (ModelSize, _) = (stats.model(), stats.presolved().unwrap());
    assert_eq!((model.variables, left.rows, stats.decided_by()), (64, 0, Some(Decider::Presolve)));
    assert_eq!((stats.solver_calls(), stats.branches(), stats.conflicts()), (0, 0, 0));
    assert!(stats.nodes().or(stats.iterations()).is_none() && stats.time() < Duration::MAX);

    let hint: Hint = solver.hint(&puzzle, Some(puzzle.clues()), false);
    let (step, place): (&Step, CellValue) = (&hint.steps()[0], hint.place().unwrap());
    assert!(step.reason().contains(&format!("r{}c{}", place.row, place.column)) && place.value > 0);
    assert_eq!((step.pattern().as_deref(), step.place()), (hint.pattern(), Some(place)));
    assert!(step.remove().is_empty() && step.chain().is_empty() && hint.mistakes().is_empty());
    assert!(step.technique().ends_with("single"), "{}", step.technique());
    let steps = solver.steps_from(&puzzle, puzzle.clues(), None);
    assert_eq!((steps.ending(), steps.difficulty()), (&Ending::Solved, Some(Difficulty::Easy)));
    assert!(steps.hardest().is_some() && steps.list().len() == 12);
    let relaxation = solver.relax(&puzzle);
    assert!(relaxation.solution() == Some(steps.grid()) && relaxation.weights().is_ok());
    let candidates: Candidates = solver.candidates(&puzzle);
    assert_eq!(candidates.possible().unwrap()[0][1], [2]);
    let found = solver.explain_entries(&puzzle, puzzle.clues());
    let lists =
        [found.conflict(), found.suspects(), found.remove(), found.add(), found.redundant()];
    assert!(lists.iter().all(Vec::is_empty) && found.cut_short().is_none());

    cancel.cancel();
    assert_eq!(solver.solve(&puzzle), Outcome::GaveUp(GaveUp::Cancelled));
    let generator = Generator::new(&puzzle).clues(4).variant(None).cancel_with(cancel);
    assert_eq!(generator.generate(1, 1), Err(GenerateError::Cancelled));
}

#[test]
fn a_callers_mistake_is_found_before_any_work() {
    let (puzzle, mut request): (Puzzle, _) =
        (PUZZLE.parse().unwrap(), Request::new(Question::Hint));
    assert_eq!(request.check(&puzzle), Ok(()));
    request.progress = Some(sudoku_lp::Grid::from_rows([[0; 6]; 6]).unwrap());
    assert_eq!(request.check(&puzzle), Err(RequestError::Progress));
    request.objective = Some(sudoku_lp::Objective::maximize("r9c9").unwrap());
    assert!(matches!(request.check(&puzzle), Err(RequestError::Objective(_))));
    request.requirements.push("r9c9 = 1".parse().unwrap());
    assert!(matches!(request.check(&puzzle), Err(RequestError::Requirement(_))));
}
