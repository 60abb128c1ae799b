//! Passes each line to the document that is open, or to the stream of text.

use super::{html, tree, xml};
use crate::puzzle::Shape;
use crate::read::audit::{leftovers, names};
use crate::read::entry::Item;
use crate::read::error::Fault;
use crate::read::formats::model_file;
use crate::read::input::{DOCUMENT_LIMIT, Line, PUZZLE_LIMIT, Source, Supply};
use crate::read::literal::node::Node;
use crate::read::literal::parser::{Parser, Progress};
use crate::read::literal::start;
use crate::read::stream::Stream;

/// A false start is read again as text. That may cost this many times the input, and no more.
const REREADINGS: usize = 4;
/// As much of the code after a literal as could be about it.
const LONGEST_CALL: usize = 80;
const LINES_OF_A_HEADING: usize = 3;

#[derive(Default)]
pub(crate) struct Router {
    given: Option<Shape>,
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

struct Document {
    kind: Kind,
    /// The lines as they came, while they may have to be read again as text.
    lines: Vec<Line>,
    first_line: usize,
    bytes: usize,
}

enum Kind {
    /// With the text before it on its line.
    Literal(Parser, String),
    Xml,
    /// With the element whose end ends it.
    Html(&'static str),
}

impl Router {
    pub fn new(given: Option<Shape>) -> Self {
        Self { given, stream: Stream::new(given), ..Self::default() }
    }

    pub fn push(&mut self, line: Line) {
        self.bytes_read += line.text.len() + 1;
        self.route(line);
        self.catch_up();
    }

    pub fn finish(&mut self) {
        while let Some(mut document) = self.open.take() {
            let items = match &mut document.kind {
                Kind::Literal(parser, name) => match std::mem::take(parser).finish() {
                    Progress::Closed(node, _) => self.walk(&node, name, &document.lines),
                    _ => Vec::new(),
                },
                Kind::Xml => xml::read(&document.text(), self.given),
                Kind::Html(_) => html::read(&document.text(), self.given),
            };
            if !self.accept(items) {
                self.reread(document);
                self.catch_up();
            }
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
        let markup = match self.open.take() {
            Some(document @ Document { kind: Kind::Literal(..), .. }) => {
                return self.read_literals(Some(document), line);
            }
            Some(document) => document,
            None if is_first && self.has_started && xml::starts(&line.text) => {
                Document::new(Kind::Xml, line.number)
            }
            None => match html::starts(&line.text).filter(|_| !is_in_literal(&line.text)) {
                Some(element) => Document::new(Kind::Html(element), line.number),
                None => return self.read_literals(None, line),
            },
        };
        self.extend_markup(markup, line);
    }

    fn extend_markup(&mut self, mut document: Document, line: Line) {
        let is_whole = matches!(document.kind, Kind::Html(name) if html::ends(&line.text, name));
        document.bytes += line.text.len() + 1;
        document.lines.push(line);
        if document.bytes > DOCUMENT_LIMIT {
            self.stop(Fault::document_too_long(document.first_line));
        } else if !is_whole {
            self.open = Some(document);
        } else if !self.accept(html::read(&document.text(), self.given)) {
            self.reread(document);
        }
    }

    /// Goes on with the literal that is open, and reads any others that the line has.
    fn read_literals(&mut self, mut open: Option<Document>, line: Line) {
        let mut from = 0;
        loop {
            let (text, number) = (&line.text[from..], line.number);
            let skip = if open.is_some() { Some(0) } else { start::find(text) };
            let Some(skip) = skip else {
                if from == 0 {
                    self.take_text(line);
                } else if leftovers::is_more_than_code(text) {
                    self.stream.add([Item::Unread(Line { number, text: text.into() })]);
                }
                return;
            };
            let fresh =
                || Document::new(Kind::Literal(Parser::default(), text[..skip].into()), number);
            let mut document = open.take().unwrap_or_else(fresh);
            let progress = match self.parse(&mut document, &text[skip..], number) {
                Ok(progress) => progress,
                Err(error) => return self.stop(error),
            };
            if let (Progress::Closed(node, end), Kind::Literal(_, name)) =
                (&progress, &document.kind)
            {
                let mut items = self.walk(node, name, &document.lines);
                if may_be_transposed(name, &text[skip + end..])
                    || is_r_vector(&document, &text[skip..])
                {
                    warn_of_order(&mut items);
                }
                if self.accept(items) || document.bytes + end > PUZZLE_LIMIT {
                    from += skip + end;
                    continue;
                }
            }
            document.bytes += text.len() + 1;
            document.lines.push(Line { number, text: text.into() });
            if document.bytes > PUZZLE_LIMIT && matches!(progress, Progress::Open) {
                document.lines.clear();
            }
            return if matches!(progress, Progress::Open) {
                self.open = Some(document)
            } else {
                self.reread(document)
            };
        }
    }

    fn parse(
        &mut self,
        document: &mut Document,
        text: &str,
        number: usize,
    ) -> Result<Progress, Fault> {
        let Kind::Literal(parser, name) = &mut document.kind else { return Ok(Progress::NotData) };
        if document.bytes + text.len() > DOCUMENT_LIMIT {
            return Err(Fault::document_too_long(document.first_line));
        }
        parser.push(text, number, &mut |records| {
            let items = self.walk(&records, name, &[]);
            self.accept(items);
        })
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
        tree::walk(node, Source { given: self.given, heading: &heading, column: None }, &mut items);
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
fn may_be_transposed(before: &str, after: &str) -> bool {
    let is_matlab = before.contains("reshape(") && !before.contains('.');
    let after = &after[..after.floor_char_boundary(LONGEST_CALL)];
    let code = after.split('#').next().unwrap_or(after);
    let is_piped = code.contains("|>") || code.contains("%>%");
    is_matlab
        || is_piped
        || code.contains(".T") && names::has_any(code, &["t"])
        || names::has_any(code, &["order", "transpose"])
}

/// A bare `c(…)` is made a matrix later, in an order that is not known here.
fn is_r_vector(document: &Document, last_line: &str) -> bool {
    let Kind::Literal(_, name) = &document.kind else { return false };
    document.lines.first().map_or(last_line, |first| &first.text[name.len()..]).starts_with("c(")
}

fn warn_of_order(items: &mut [Item]) {
    for item in items {
        if let Item::Record(Ok(entry)) = item {
            entry.warnings.push(
                "the code round these cells was not run; if it transposes them, so is the puzzle"
                    .into(),
            );
        }
    }
}

impl Document {
    fn new(kind: Kind, first_line: usize) -> Self {
        Self { kind, lines: Vec::new(), first_line, bytes: 0 }
    }

    fn text(&self) -> Line {
        let lines = Vec::from_iter(self.lines.iter().map(|line| line.text.as_str()));
        Line { number: self.first_line, text: lines.join("\n") }
    }
}
