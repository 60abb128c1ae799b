//! Passes each line to the document that is open, or to the stream of text.

use regex::regex;

use super::{html, tree, xml};
use crate::read::audit::leftovers;
use crate::read::entry::Item;
use crate::read::error::Fault;
use crate::read::formats::{model_file, page_address};
use crate::read::input::{DOCUMENT_LIMIT, Line, PUZZLE_LIMIT, Settings, Source, Supply};
use crate::read::literal::node::Node;
use crate::read::literal::parser::{Parser, Progress};
use crate::read::literal::start;
use crate::read::stream::Stream;
use crate::read::warning::Warning;

/// A false start is read again as text. That may cost this many times the input, and no more.
const REREADINGS: usize = 4;
/// As much of the code after a literal as could be about it.
const LONGEST_CALL: usize = 80;
const LINES_OF_A_HEADING: usize = 3;

#[derive(Default)]
pub(crate) struct Router {
    pub stream: Stream,
    open: Option<Document>,
    /// Lines still to be read, last first.
    waiting: Vec<Line>,
    bytes_read: usize,
    bytes_reread: usize,
    /// XML is a document only if nothing but comments has come before it.
    has_started: bool,
    pub has_stopped: bool,
}

#[derive(Default)]
struct Document {
    kind: Kind,
    parser: Parser,
    /// The text before a literal on its line.
    name: String,
    /// The lines as they came, while they may have to be read again as text.
    lines: Vec<Line>,
    first_line: usize,
    bytes: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Literal,
    Xml,
    /// With the element whose end ends it.
    Html(&'static str),
}

impl Router {
    pub fn new(settings: Settings) -> Self {
        Self { stream: Stream::new(settings), ..Self::default() }
    }

    pub fn source(&self) -> Source<'_> {
        self.stream.settings.source()
    }

    pub fn push(&mut self, line: Line) {
        self.bytes_read += line.text.len() + 1;
        self.route(line);
        self.catch_up();
    }

    pub fn finish(&mut self) {
        while let Some(document) = self.open.take() {
            self.close(document);
            self.catch_up();
        }
        self.stream.settle(Supply::Ended);
        self.has_stopped = true;
    }

    pub fn stop(&mut self, error: Fault) {
        self.accept(vec![Item::Record(Err(error))]);
        self.stream.settle(Supply::Ended);
        (self.open, self.has_stopped) = (None, true);
    }

    fn catch_up(&mut self) {
        while let Some(line) = self.waiting.pop().filter(|_| !self.has_stopped) {
            self.route(line);
        }
    }

    fn route(&mut self, line: Line) {
        let is_first = !self.has_started;
        self.has_started |= !xml::is_prelude(&line.text);
        if let Some(fault) = is_first.then(|| model_file::refusal(&line.text)).flatten() {
            return self.stop(fault.on(line.number));
        }
        let kind = match &self.open {
            Some(document) if document.bytes + line.text.len() > DOCUMENT_LIMIT => {
                return self.stop(Fault::document_too_long(document.first_line));
            }
            Some(document) => document.kind,
            None if is_first && self.has_started && xml::starts(&line.text) => Kind::Xml,
            None => html::starts(&line.text)
                .filter(|_| !is_in_literal(&line.text))
                .map_or(Kind::Literal, Kind::Html),
        };
        // The lists in an address are not source code.
        if self.open.is_none()
            && kind == Kind::Literal
            && page_address::fragment(&line.text).is_some()
        {
            return self.take_text(line);
        }
        if kind == Kind::Literal {
            return self.read_literals(line);
        }
        let mut document = self.open.take().unwrap_or_else(|| Document::new(kind, "", line.number));
        let is_whole = matches!(kind, Kind::Html(name) if html::ends(&line.text, name));
        document.keep(line);
        if is_whole { self.close(document) } else { self.open = Some(document) }
    }

    fn close(&mut self, mut document: Document) {
        let items = match document.kind {
            Kind::Literal => match std::mem::take(&mut document.parser).finish() {
                Progress::Closed(node, _) => self.walk(&node, &document.name, &document.lines),
                _ => Vec::new(),
            },
            Kind::Xml => xml::read(&document.text(), self.source()),
            Kind::Html(_) => html::read(&document.text(), self.source()),
        };
        if !self.accept(items) {
            self.reread(document);
        }
    }

    /// Goes on with the literal that is open, and reads any others that the line has.
    fn read_literals(&mut self, line: Line) {
        let (mut text, number) = (line.text.as_str(), line.number);
        while let Some(skip) = if self.open.is_some() { Some(0) } else { start::find(text) } {
            let (name, code) = text.split_at(skip);
            let mut document =
                self.open.take().unwrap_or_else(|| Document::new(Kind::Literal, name, number));
            let mut spill = |records| {
                self.accept(self.walk(&records, &document.name, &[]));
            };
            let progress = match document.parser.push(code, number, &mut spill) {
                Ok(progress) => progress,
                Err(fault) => return self.stop(fault),
            };
            if let Progress::Closed(node, end) = &progress {
                let mut items = self.walk(node, &document.name, &document.lines);
                let first = document.lines.first().map_or(text, |first| &first.text);
                if may_be_transposed(first.split_at(document.name.len()), &code[*end..]) {
                    items
                        .iter_mut()
                        .filter_map(Item::entry_mut)
                        .for_each(|one| one.warn(Warning::CodeNotRun));
                }
                if self.accept(items) || document.bytes + end > PUZZLE_LIMIT {
                    text = &code[*end..];
                    continue;
                }
            }
            document.keep(Line { number, text: text.into() });
            if !matches!(progress, Progress::Open) {
                return self.reread(document);
            } else if document.bytes > PUZZLE_LIMIT {
                document.lines.clear();
            }
            self.open = Some(document);
            return;
        }
        if line.offset_of(text) == 0 {
            self.take_text(line);
        } else if leftovers::is_more_than_code(text) {
            self.stream.add([Item::Unread(Line { number, text: text.into() })]);
        }
    }

    /// `lines` are those of the literal, whose opening comments may say how to read it.
    fn walk(&self, node: &Node, name: &str, lines: &[Line]) -> Vec<Item> {
        let opening = lines.iter().take(LINES_OF_A_HEADING).map(|line| line.text.as_str());
        let comments = opening.filter_map(|text| Some(&text[text.find(['#', '%', '/'])?..]));
        let parts = [self.stream.heading(), name].into_iter().chain(comments);
        let heading = Vec::from_iter(parts.filter(|part| !part.trim().is_empty())).join(" ");
        let title = name
            .contains(char::is_alphabetic)
            .then(|| Line { number: node.line, text: name.into() });
        let mut items = Vec::from_iter(title.map(Item::Unread));
        tree::walk(node, Source { heading: &heading, ..self.source() }, &mut items);
        items
    }

    /// Passes on what a document held, if it held any record.
    fn accept(&mut self, items: Vec<Item>) -> bool {
        let has_record = items.iter().any(|item| item.record().is_some());
        if has_record {
            self.stream.add(items);
        }
        has_record
    }

    /// Reads a document that held nothing as text. Another may start on any line but its first.
    fn reread(&mut self, mut document: Document) {
        // A page's puzzle may be in a script or an attribute, but not in a megabyte of minified code.
        if matches!(document.kind, Kind::Html(_)) {
            document.lines.retain(|line| line.text.len() <= PUZZLE_LIMIT);
        }
        let mut lines = document.lines.into_iter();
        lines.next().into_iter().for_each(|line| self.take_text(line));
        self.bytes_reread += lines.as_slice().iter().map(|line| line.text.len() + 1).sum::<usize>();
        if self.bytes_reread > REREADINGS * self.bytes_read {
            lines.for_each(|line| self.take_text(line));
        } else {
            self.waiting.extend(lines.rev());
        }
    }

    fn take_text(&mut self, line: Line) {
        if line.text.len() > PUZZLE_LIMIT {
            self.stop(Fault::line_too_long(line.number));
        } else if !self.has_stopped {
            self.stream.push(line);
        }
    }
}

/// Whether a line's first tag is within a literal, as in a title.
fn is_in_literal(text: &str) -> bool {
    start::find(text).is_some_and(|place| !text[..place].contains('<'))
}

/// Whether the code round a literal may fill a grid by column, as R and MATLAB do.
fn may_be_transposed((before, literal): (&str, &str), after: &str) -> bool {
    let after = &after[..after.floor_char_boundary(LONGEST_CALL)];
    let is_matlab = before.contains("reshape(") && !before.contains('.');
    let turns = || regex!(r"^[^#]*(\|>|%>%|(?-u:\.T\b|\b(?i:order|transpose)\b))").is_match(after);
    // A bare `c(…)` is made a matrix later, in an order that is not known here.
    literal.starts_with("c(") || is_matlab || !after.is_empty() && turns()
}

impl Document {
    fn new(kind: Kind, name: &str, first_line: usize) -> Self {
        Self { kind, name: name.into(), first_line, ..Self::default() }
    }

    fn keep(&mut self, line: Line) {
        self.bytes += line.text.len() + 1;
        self.lines.push(line);
    }

    fn text(&self) -> Line {
        let lines = Vec::from_iter(self.lines.iter().map(|line| line.text.as_str()));
        Line { number: self.first_line, text: lines.join("\n") }
    }
}
