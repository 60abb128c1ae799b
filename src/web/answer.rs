//! Does a job, by its deadline.

use std::{collections::HashSet, ops::ControlFlow, time::Instant};

use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use sudoku_lp::{
    Answer, Entry, GaveUp, ModelFormat, Outcome, ReadError, ReadErrorKind, Recipe, Request,
    RequestError, Series, Session, Solutions, Status,
};

use super::job::{Action, Job};
use super::limits::{ANSWER_LIMIT, PUZZLE_LIMIT};
use super::{body::Body, refusal::Refusal};
use crate::frontend::generate::Made;

/// Bytes read between looks at the clock and at the count of puzzles.
const PIECE_LENGTH: usize = 16 << 10;
const OUT_OF_TIME: Answer = Answer::Outcome(Outcome::GaveUp(GaveUp::TimeLimit));

type Found = Result<Entry, ReadError>;

pub fn answer(job: &Job, body: &[u8], deadline: Instant) -> Result<Response, Refusal> {
    if let Action::Generate { recipe, count } = &job.action {
        return generate(job, recipe, *count, deadline);
    }
    let Some(found) = read(&job.request, body, deadline)? else { return out_of_time(job) };
    match job.action {
        Action::Export(format) => export(job, found, format, deadline),
        _ => ask(job, found, deadline),
    }
}

/// The answer when the time ran out with nothing to show.
pub fn out_of_time(job: &Job) -> Result<Response, Refusal> {
    let mut answer = Body::new(job, 1);
    answer.add_answer(1, None, &OUT_OF_TIME);
    answer.finish()
}

/// The request with no more time than is left, or `None` if none is left or the client has gone.
fn in_time(request: &Request, deadline: Instant) -> Option<Request> {
    if request.cancel.is_cancelled() {
        return None;
    }
    let left = deadline.checked_duration_since(Instant::now())?;
    let mut request = request.clone();
    request.time_limit = Some(request.time_limit.map_or(left, |own| own.min(left)));
    Some(request)
}

/// The body's puzzles, of which at least one is sound, or `None` if the time ran out.
fn read(request: &Request, body: &[u8], deadline: Instant) -> Result<Option<Vec<Found>>, Refusal> {
    let Some(timed) = in_time(request, deadline) else { return Ok(None) };
    let mut reader = timed.reader();
    let mut found = Vec::new();
    // `None` stands for the end of the body.
    for piece in body.chunks(PIECE_LENGTH).map(Some).chain([None]) {
        if in_time(request, deadline).is_none() {
            return Ok(None);
        }
        match piece {
            Some(bytes) => reader.feed(bytes),
            None => reader.finish(),
        }
        found.extend(reader.drain_settled());
        if matches!(found.last(), Some(Err(error)) if error.kind() == ReadErrorKind::GaveUp) {
            return Ok(None);
        }
        if found.len() > PUZZLE_LIMIT {
            return Err(Refusal::ManyPuzzles);
        }
    }
    // Warnings about the end of the body go with the last sound puzzle. If there is no such puzzle,
    // the first error refuses the request.
    if let Some(last) = found.iter_mut().flatten().last() {
        last.warnings.splice(..0, reader.trailing_warnings().iter().cloned());
    } else if let Some(Err(error)) = found.first() {
        return Err(error.clone().into());
    }
    Ok(Some(found))
}

/// Refuses the whole request if `progress` or the format does not suit one of its puzzles.
fn check_fit(job: &Job, found: &[Found]) -> Result<(), Refusal> {
    for entry in found.iter().flatten().filter(|_| job.request.game.is_some()) {
        if let Err(RequestError::Game(cause)) = job.request.check(&entry.puzzle) {
            return Err(Refusal::BadRequest(format!("bad value for `progress`: {cause}")));
        }
    }
    for entry in found.iter().flatten() {
        if let Some(obstacle) = job.document.printer.obstacle(&entry.puzzle) {
            return Err(Refusal::BadRequest(obstacle));
        }
    }
    Ok(())
}

/// Answers about each puzzle in turn. Those that the time does not reach are reported as given up.
fn ask(job: &Job, found: Vec<Found>, deadline: Instant) -> Result<Response, Refusal> {
    check_fit(job, &found)?;
    let mut answer = Body::new(job, found.len());
    let mut seen = HashSet::new();
    for (found, index) in found.into_iter().zip(1..) {
        let Some(request) = in_time(&job.request, deadline) else {
            answer.add_answer(index, found.as_ref().ok().map(|entry| &entry.puzzle), &OUT_OF_TIME);
            continue;
        };
        let last = Session::new(request).answer(found, |report| {
            if report.fingerprint.is_none_or(|fingerprint| seen.insert(fingerprint)) {
                answer.add(index, report);
            }
            if answer.is_too_long() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        // A list of solutions that was cut short must not pass for the whole list.
        if job.request.solutions == Solutions::All
            && last.status() == Status::GaveUp
            && matches!(last.answer, Answer::Count(_))
        {
            answer.add(index, &last);
        }
    }
    answer.finish()
}

fn export(
    job: &Job,
    found: Vec<Found>,
    format: ModelFormat,
    deadline: Instant,
) -> Result<Response, Refusal> {
    let Ok([only]) = <[Found; 1]>::try_from(found) else {
        return Err(Refusal::BadRequest("a model is of one puzzle, and there are several".into()));
    };
    let Some(request) = in_time(&job.request, deadline) else { return out_of_time(job) };
    match Session::new(request).try_export(only?.puzzle, format) {
        Ok((model, _)) if model.len() <= ANSWER_LIMIT => Ok(match format {
            ModelFormat::Json => ([(CONTENT_TYPE, "application/json")], model).into_response(),
            _ => model.into_response(),
        }),
        Ok(_) | Err(GaveUp::TooLarge(_)) => Err(Refusal::LongAnswer),
        Err(GaveUp::Refused(cause)) => Err(Refusal::BadRequest(cause)),
        Err(_) => out_of_time(job),
    }
}

fn generate(
    job: &Job,
    recipe: &Recipe,
    count: usize,
    deadline: Instant,
) -> Result<Response, Refusal> {
    let mut answer = Body::new(job, count);
    let mut recipe = recipe.clone();
    let mut made = Made::default();
    for index in 1..=count {
        let Some(request) = in_time(&job.request, deadline) else {
            answer.add_failure(index, Status::GaveUp, &GaveUp::TimeLimit);
            break;
        };
        let series = Series::new(&recipe, &request)
            .map_err(|error| Refusal::BadRequest(error.to_string()))?;
        // Each puzzle has its own time limit and so its own `Series`, but all share the first seed.
        recipe.seed = Some(series.seed());
        let (number, session) = (index as u64, &mut Session::new(request));
        let first_try = series.puzzle(number, session);
        match first_try.and_then(|report| made.admit(report, number, &series, session)) {
            Ok(report) => answer.add(index, &report),
            Err(error) => {
                answer.add_failure(index, error.status(), &error);
                break;
            }
        }
    }
    answer.finish()
}
