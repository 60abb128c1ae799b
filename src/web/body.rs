//! The body of a response, which is held in memory until it is whole.

use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use serde_json::json;
use sudoku_lp::{Answer, Format, Printer, Puzzle, Report, Stats, Status};

use super::job::{Action, Job, json_document};
use super::{extras, limits::ANSWER_LIMIT, refusal::Refusal};
use crate::frontend::document::{Document, Part, Place};

pub struct Body<'a> {
    job: &'a Job,
    document: Document,
    /// The puzzle that the last report was about.
    place: Place<'static>,
    is_of_several: bool,
    text: String,
    /// The bytes that the reports have taken, including any that were dropped as past the limit.
    length: usize,
}

impl<'a> Body<'a> {
    pub fn new(job: &'a Job, puzzles: usize) -> Self {
        let is_generated = matches!(job.action, Action::Generate { .. });
        let source = if is_generated { "generated" } else { "request" };
        let place = Place { source, index: 0, needs_heading: false };
        let document = job.document.clone();
        let text = document.printer.header();
        Self { job, document, place, is_of_several: puzzles > 1, text, length: 0 }
    }

    pub fn add(&mut self, index: usize, report: &Report) {
        if !self.document.format.is_sheet() {
            let mut text = report.render(&self.document.printer, self.place.source, index);
            if self.document.format == Format::Json {
                text = extras::extend(text, report);
            }
            return self.add_text(index, text, report.status());
        }
        // A sheet has no bytes until its end, so each picture counts as the length of its SVG.
        let size = report.render(&Printer::new(Format::Svg, report.question), "", index).len();
        self.push(self.document.part(report, self.place), size);
    }

    /// Adds an answer that comes with no report, such as that the time ran out.
    pub fn add_answer(&mut self, index: usize, puzzle: Option<&Puzzle>, answer: &Answer) {
        self.abandon_sheet();
        let (printer, source) = (self.document.printer, self.place.source);
        let text = printer.render(source, index, puzzle, answer, &Stats::default());
        self.add_text(index, text, answer.status(self.job.request.question));
    }

    /// Adds the reason why `generate` could not make a puzzle.
    pub fn add_failure(&mut self, index: usize, status: Status, cause: &impl ToString) {
        self.abandon_sheet();
        let (source, message) = (self.place.source, cause.to_string());
        match self.document.format {
            Format::Json => {
                let object = json!({"source": source, "index": index, "puzzle": null, "box": null, "status": status.to_string(), "message": message});
                self.add_text(index, format!("{object}\n"), status);
            }
            Format::Line => self.add_text(index, String::new(), status),
            _ => self.add_answer(index, None, &Answer::Error(message)),
        }
    }

    pub fn is_too_long(&self) -> bool {
        self.length > ANSWER_LIMIT
    }

    pub fn finish(self) -> Result<Response, Refusal> {
        if self.is_too_long() {
            return Err(Refusal::LongAnswer);
        }
        let content_type = match self.document.format {
            // Each object is one line, and several together are not one JSON document.
            Format::Json if self.text.lines().count() > 1 => "application/jsonl",
            Format::Json => "application/json",
            Format::Csv => "text/csv; charset=utf-8",
            Format::Svg => "image/svg+xml",
            Format::Pdf => "application/pdf",
            _ => "text/plain; charset=utf-8",
        };
        let mut bytes = self.text.into_bytes();
        bytes.extend(self.document.end().flatten());
        Ok(([(CONTENT_TYPE, content_type)], bytes).into_response())
    }

    /// Changes the format from a sheet to JSON, which can say what failed. A sheet that lacked a
    /// puzzle would look complete.
    fn abandon_sheet(&mut self) {
        if self.document.format.is_sheet() {
            self.document = json_document(&self.job.request);
        }
    }

    /// Empty text is replaced by the status. The command would explain itself on standard error,
    /// but a response has no such place.
    fn add_text(&mut self, index: usize, text: String, status: Status) {
        let needs_heading = self.is_of_several && index != self.place.index;
        self.place = Place { index, needs_heading, ..self.place };
        let text = if text.is_empty() { format!("{status}\n") } else { text };
        let size = text.len();
        self.push(self.document.text(text, status, self.place), size);
    }

    fn push(&mut self, part: Part, size: usize) {
        self.length += size;
        if !self.is_too_long() {
            self.text += &self.document.add(part);
        }
    }
}
