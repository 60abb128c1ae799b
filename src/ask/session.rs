//! Turns a request into calls on a solver.

use std::collections::HashSet;
use std::ops::ControlFlow;

use super::report::Report;
use super::request::{Request, Solutions};
use crate::advice::Advice;
use crate::answer::{Answer, Given, Question, Status};
use crate::clues::{Chosen, FewestClues};
use crate::exchange::ModelFormat;
use crate::explain::{Relaxation, Relaxed};
use crate::limits::GaveUp;
use crate::puzzle::{Digits, Fingerprint, Game, Grid, Puzzle};
use crate::read::{Entry, ReadError};
use crate::solve::backend::milp::MOST_TEMPLATES;
use crate::solve::{Backend, Count, Formulation, Outcome, Solver, Stats, Uniqueness};

/// Answers one [`Request`] about one puzzle after another. Keep one for each thread of a batch:
/// puzzles with the same rules share a model, and a worker.
///
/// ```
/// use std::ops::ControlFlow;
/// use sudoku_lp::{Puzzle, Question, Request, Session, Status};
///
/// let mut session = Session::new(Request::new(Question::Check));
/// let puzzle: Puzzle = "1.....2..3.....4".parse()?;
/// let report = session.answer(Ok(puzzle.into()), |_| ControlFlow::Continue(()));
/// assert_eq!(report.status(), Status::Unique);
/// # Ok::<(), sudoku_lp::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Session {
    pub(super) request: Request,
    pub(super) solver: Solver,
}

impl Request {
    /// Reads every puzzle in a text, and answers each.
    pub fn ask(&self, text: impl AsRef<[u8]>) -> Vec<Report> {
        let (mut reader, mut session) = (self.reader(), Session::new(self.clone()));
        reader.feed(text.as_ref());
        reader.finish();
        let mut found = Vec::from_iter(reader.drain());
        if let Some(last) = found.iter_mut().flatten().last() {
            last.warnings.splice(..0, reader.trailing_warnings().iter().cloned());
        }
        let (mut reports, mut seen) = (Vec::new(), HashSet::new());
        for found in found {
            session.answer(found, |report| {
                if report.fingerprint.is_none_or(|fingerprint| seen.insert(fingerprint)) {
                    reports.push(report.clone());
                }
                ControlFlow::Continue(())
            });
        }
        reports
    }
}

impl Session {
    /// A session with no model built yet.
    pub fn new(request: Request) -> Self {
        Self { solver: request.solver(), request }
    }

    /// Passes a puzzle's report to `visit`, and returns it. For [`Solutions::All`] there is a report
    /// for each solution, until `visit` breaks, and the one returned has their count.
    pub fn answer(
        &mut self,
        found: Result<Entry, ReadError>,
        mut visit: impl FnMut(&Report) -> ControlFlow<()>,
    ) -> Report {
        let report = match found {
            Ok(mut entry) => match self.prepare(&mut entry.puzzle) {
                Ok(())
                    if self.request.strict
                        && let Some(Err(doubt)) = self.check_given(&entry) =>
                {
                    self.report(entry, Answer::Error(format!("refused by strict reading: {doubt}")))
                }
                Ok(()) => {
                    let Request { question, solutions, .. } = self.request;
                    if (question, solutions) == (Question::Solve, Solutions::All) {
                        return self.list(entry, visit);
                    }
                    let answer = self.put_question(&mut entry);
                    self.report(entry, answer)
                }
                Err(reason) => self.report(entry, Answer::Error(reason.to_string())),
            },
            Err(error) => Report::unread(self.request.question, error),
        };
        // It is the only report, so there is nothing to break off.
        let _ = visit(&report);
        report
    }

    /// A puzzle's model as a file, with the work that it took: what presolve leaves or, if the
    /// request has presolve off, the whole textbook model.
    #[deprecated(note = "it returns a failure as if it were the file; use `try_export`")]
    pub fn export(&mut self, puzzle: Puzzle, format: ModelFormat) -> (String, &Stats) {
        let model = self.try_export(puzzle, format).map(|(model, _)| model);
        (model.unwrap_or_else(|reason| format.failure(&reason)), self.solver.stats())
    }

    /// As [`export`](Self::export), or why it gave up.
    pub fn try_export(
        &mut self,
        mut puzzle: Puzzle,
        format: ModelFormat,
    ) -> Result<(String, &Stats), GaveUp> {
        self.prepare(&mut puzzle)?;
        Ok((self.solver.try_export(&puzzle, format)?, self.solver.stats()))
    }

    /// Starts on a puzzle, and adds the request's rules to it.
    fn prepare(&mut self, puzzle: &mut Puzzle) -> Result<(), GaveUp> {
        self.solver.start_clock();
        self.request.apply(puzzle).map_err(|misfit| GaveUp::Refused(misfit.to_string()))
    }

    fn put_question(&mut self, entry: &mut Entry) -> Answer {
        let game = match self.take_game(entry) {
            Ok(game) => game,
            Err(cause) => return Answer::Error(cause),
        };
        let progress = game.as_ref().map(|game| &game.grid);
        let (solver, request, puzzle) = (&mut self.solver, &self.request, &entry.puzzle);
        match request.question {
            Question::Show if request.canonical => match puzzle.canonical() {
                Some(canonical) => {
                    entry.puzzle = canonical;
                    entry.entries.clear();
                    Answer::Puzzle
                }
                None => Answer::Error(
                    "only a classic of up to 9×9, without pencil marks, has a canonical form"
                        .into(),
                ),
            },
            Question::Show => Answer::Puzzle,
            Question::Solve if request.solutions == Solutions::First => {
                Answer::Outcome(solver.solve_first(puzzle))
            }
            Question::Solve | Question::Check => Answer::Outcome(solver.solve(puzzle)),
            Question::Count => {
                Answer::Count(solver.count(puzzle, request.limit.unwrap_or(u64::MAX)))
            }
            Question::Explain => Answer::Explanation(
                solver.explain_entries(puzzle, progress.unwrap_or(puzzle.clues())),
            ),
            Question::Relax => {
                let mut branch = puzzle.clone();
                for entry in progress.into_iter().flat_map(Grid::filled) {
                    branch.restrict(entry.cell, Digits::one(entry.value));
                }
                Answer::Relaxation(solver.relax(&branch))
            }
            Question::Hint => Answer::Hint(solver.hint_in(puzzle, game.as_ref(), request.nudge)),
            Question::Candidates => Answer::Candidates(solver.candidates(puzzle)),
            Question::Clues => Answer::Clues(solver.fewest_clues(puzzle, &request.clues)),
            Question::Steps => {
                let limit = request.limit.and_then(|limit| limit.try_into().ok());
                Answer::Steps(match &game {
                    Some(game) => solver.steps_in(puzzle, game, limit),
                    None if request.grade_only && limit.is_none() => solver.grade(puzzle),
                    None => solver.steps(puzzle, limit),
                })
            }
        }
    }

    /// The player's game, if the question uses it. The puzzle keeps only its original clues.
    fn take_game(&mut self, entry: &mut Entry) -> Result<Option<Game>, String> {
        let of_input = match self.request.question {
            Question::Hint | Question::Steps | Question::Explain => self.take_entries(entry),
            Question::Relax => None,
            _ => return Ok(None),
        };
        if let Some(game) = &self.request.game {
            return game.on(&entry.puzzle, of_input).map(Some);
        }
        match self.request.progress.clone().or(of_input) {
            Some(grid) if grid.board() != entry.puzzle.board() => {
                Err(GaveUp::WrongSize.to_string())
            }
            grid => Ok(grid.map(Game::without_marks)),
        }
    }

    /// Takes the values that the input marks as a player's out of its puzzle, and returns their grid.
    fn take_entries(&mut self, entry: &mut Entry) -> Option<Grid> {
        let (mut printed, filled) = entry.progress()?;
        // A saved game's pencil marks follow its entries, so a wrong entry spoils them too.
        if printed.candidates.is_some()
            && matches!(self.solver.count(&printed, 1), Count { found: 0, complete: true, .. })
        {
            printed.candidates = None;
        }
        entry.puzzle = printed;
        Some(filled)
    }

    fn list(&mut self, entry: Entry, mut visit: impl FnMut(&Report) -> ControlFlow<()>) -> Report {
        let mut each = self.report(entry.clone(), Answer::Puzzle);
        let mut wanted = self.request.limit.unwrap_or(u64::MAX);
        let count = self.solver.solve_all(&entry.puzzle, |grid, stats| {
            each.answer = Answer::Outcome(Outcome::Solved(grid, Uniqueness::NotAsked));
            each.stats = stats.clone();
            visit(&each)?;
            wanted = wanted.saturating_sub(1);
            if wanted > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        if count.found > 0 {
            return self.report(entry, Answer::Count(count));
        }
        let outcome = count
            .gave_up
            .map_or_else(|| Outcome::Impossible(entry.puzzle.clash()), Outcome::GaveUp);
        let report = self.report(entry, Answer::Outcome(outcome));
        let _ = visit(&report);
        report
    }

    pub(super) fn report(&mut self, entry: Entry, answer: Answer) -> Report {
        let question = self.request.question;
        let answer = match answer {
            Answer::Outcome(Outcome::GaveUp(GaveUp::Refused(cause)))
            | Answer::Clues(FewestClues(Chosen::GaveUp(GaveUp::Refused(cause))))
            | Answer::Relaxation(Relaxation(Relaxed::GaveUp(GaveUp::Refused(cause)))) => {
                Answer::Error(cause)
            }
            answer => answer,
        };
        let is_chosen =
            matches!(self.request.backend, Backend::Cbc | Backend::Highs) || !self.request.presolve;
        let advice = match (answer.status(question), &answer) {
            (Status::None, _) if entry.other_shape().is_some() => {
                entry.other_shape().map(Advice::UseBox)
            }
            (_, Answer::Outcome(Outcome::Impossible(None)))
            | (_, Answer::Clues(FewestClues(Chosen::NoSolution)))
            | (Status::None, Answer::Hint(_) | Answer::Candidates(_)) => Some(Advice::Explain),
            (_, Answer::Outcome(Outcome::GaveUp(GaveUp::SolverFailed(_)))) => {
                Some(Advice::ChangeBackend)
            }
            (_, Answer::Outcome(Outcome::GaveUp(GaveUp::TooLarge(_)))) => None,
            (Status::GaveUp, _) if self.request.cancel.is_cancelled() => None,
            (Status::GaveUp, _) if self.request.time_limit.is_none() => None,
            (Status::GaveUp, Answer::Outcome(_)) if is_chosen => Some(Advice::UseAutoBackend),
            (Status::GaveUp, _) => Some(Advice::RaiseTimeLimit),
            _ => None,
        };
        let stats = self.solver.stats().clone();
        let mut report = Report { stats, advice, ..Report::new(question, Ok(entry), answer) };
        self.add_key_and_grade(&mut report);
        if !matches!(report.answer, Answer::Error(_)) {
            report.warnings = self.warnings(&report);
        }
        if let Ok(entry) = &report.entry
            && let Some(verdict) = self.check_given(entry)
        {
            report.given = Some(if verdict.is_ok() { Given::Right } else { Given::Wrong });
            report.warnings.extend(verdict.err().filter(|_| !self.request.strict));
        }
        if self.request.distinct && matches!(report.answer, Answer::Puzzle) {
            report.fingerprint = report.puzzle().map(Fingerprint::of_class);
        }
        report
    }

    /// Whether the solution that stands beside a puzzle is one, if there is such and the question
    /// is about solutions.
    fn check_given(&self, entry: &Entry) -> Option<Result<(), String>> {
        if !matches!(self.request.question, Question::Solve | Question::Check) {
            return None;
        }
        let verdict = entry.given.as_ref()?.check(&entry.puzzle);
        Some(verdict.map_err(|cause| format!("the solution beside this puzzle is wrong: {cause}")))
    }

    /// Adds the solution and the grade that are printed beside a puzzle, where they were asked for.
    fn add_key_and_grade(&mut self, report: &mut Report) {
        let Request { question, answers, grade, .. } = self.request;
        let is_new = report.answer.new_puzzle().is_some();
        let is_shown = is_new || matches!(report.answer, Answer::Puzzle);
        let wants_key = answers && is_shown && question.gives_puzzle();
        let wants_grade = grade && (is_shown || question == Question::Solve);
        if !wants_key && !wants_grade {
            return;
        }
        let Some(puzzle) = report.puzzle().cloned() else { return };
        if is_new {
            // The search for clues has used the whole time limit.
            self.solver.start_clock();
        }
        if wants_key {
            report.key = Some(Answer::Outcome(self.solver.solve(&puzzle)));
        }
        if wants_grade && let Some(label) = self.solver.label(&puzzle) {
            report.difficulty = Some(label.difficulty);
            report.rating = label.rating;
        }
    }

    fn warnings(&self, report: &Report) -> Vec<String> {
        let stats = &report.stats;
        let mut warnings = Vec::new();
        if matches!(report.question, Question::Explain | Question::Relax)
            && let (Some(game), Some(puzzle)) = (&self.request.game, report.puzzle())
            && game.on(puzzle, None).is_ok_and(|game| game.marks.is_some())
        {
            warnings.push("the pencil marks were passed over; hints and steps use them".into());
        }
        if self.request.formulation == Formulation::Templates
            && matches!(stats.formulation, Some((Formulation::Cells, _)))
        {
            warnings.push(format!(
                "its templates are past the limit of {MOST_TEMPLATES}, so the solver was given cells"
            ));
        }
        if stats.is_cut_short && stats.optimum.is_some() {
            warnings.push("the time ran out, so this is only the best grid found so far".into());
        }
        warnings
    }
}
