//! Reads one literal, line by line, and recovers from a missing bracket or quote.

use super::builder::{Level, UNMATCHED};
use super::node::{Data, Node};
use crate::read::cells::tidy;
use crate::read::error::Fault;
use crate::read::input::{DEPTH_LIMIT, PUZZLE_LIMIT};
use crate::read::signs::fields::LONGEST_ROW;

const UNCLOSED: &str =
    "a bracket that opens here is never closed; check that the whole text was copied";
const OPEN_QUOTE: &str =
    "a quote on this line is never closed; check that the whole text was copied";
/// The bracket of OPL's `<1,6,9>`.
const TUPLE: &str = "<";
/// Words that only code has between brackets.
const KEYWORDS: [&str; 5] = ["for", "lambda", "if", "return", "while"];
/// A name among the first values makes it prose or code. Later it is a slip in a grid.
const VALUES_THAT_SHOW_DATA: usize = 3;
/// In Java and C#, a type no longer than this comes between `new` and the brace.
const LONGEST_TYPE: usize = 40;
/// More digits than this do not fit a number, and may be a puzzle.
const LONGEST_NUMBER: usize = 9;
/// More items than any puzzle has: a list of this many is a collection.
const MOST_ITEMS: usize = 1000;
/// A literal that holds this many values, and is no collection, is no puzzle.
const MOST_VALUES: usize = 4 << 20;

pub(crate) enum Progress {
    Open,
    /// It has ended, at this byte of the line.
    Closed(Node, usize),
    /// It was prose or code that happened to have a bracket.
    NotData,
}

#[derive(Default)]
pub(crate) struct Parser {
    levels: Vec<Level>,
    whole: Option<Node>,
    line: usize,
    /// The values, and the bytes, since records were last taken out.
    values: usize,
    bytes: usize,
    has_names: bool,
    is_in_comment: bool,
    /// How the last line opened, and how many brackets were open before it.
    last_opening: (String, usize),
}

/// Reads a text that is one literal.
pub(crate) fn parse(text: &str, line: usize) -> Option<Node> {
    match Parser::default().push(&text.replace(['\n', '\r'], " "), line, &mut drop) {
        Ok(Progress::Closed(node, _)) => Some(node),
        _ => None,
    }
}

/// A line's indent, and the brackets and quotes with which it starts.
fn opening(text: &str) -> &str {
    let rest = text.trim_start_matches([' ', '\t', '[', '{', '(', '"', '\'']);
    text[..text.len() - rest.len()].trim_end()
}

impl Parser {
    /// Reads one more line. A long collection gives its records to `spill` as it goes.
    pub fn push(
        &mut self,
        line: &str,
        number: usize,
        spill: &mut dyn FnMut(Node),
    ) -> Result<Progress, Fault> {
        self.line = number;
        let mut text = if self.levels.is_empty() { line } else { tidy::unquoted(line) };
        if self.starts_next_record(text) {
            self.abandon(self.last_opening.1, UNCLOSED);
        }
        let is_lone_bracket = text.trim().len() == 1;
        self.last_opening =
            (if is_lone_bracket { "" } else { opening(text) }.into(), self.levels.len());
        loop {
            if let Some(node) = self.whole.take() {
                return Ok(self.conclude(node, line.len() - text.len()));
            }
            if text.is_empty() {
                return Ok(Progress::Open);
            }
            if self.levels.len() > DEPTH_LIMIT {
                return Err(Fault::too_deep(number));
            }
            let Some(rest) = self.token(text) else { return Ok(Progress::NotData) };
            self.bytes += text.len() - rest.len();
            if self.bytes > PUZZLE_LIMIT {
                self.bytes = 0;
                self.take_records().into_iter().for_each(&mut *spill);
                if self.values > MOST_VALUES {
                    let cause =
                        "this puzzle is past the limit of 1 MB; remove what is not part of it";
                    return Err(Fault::too_large(cause).on(number));
                }
            }
            text = rest;
        }
    }

    /// Ends a literal that the input has left open.
    pub fn finish(mut self) -> Progress {
        self.abandon(0, UNCLOSED);
        self.whole.take().map_or(Progress::NotData, |node| self.conclude(node, 0))
    }

    /// Takes out the records of a long collection so far, each with the keys above it.
    fn take_records(&mut self) -> Option<Node> {
        let place = self.levels.iter().position(|level| level.items.len() > MOST_ITEMS)?;
        let level = &mut self.levels[place];
        // The rows of a grid may be strings, so those are parted only after a whole puzzle.
        let is_record = |item: &Node| {
            item.is_container() || item.text().is_some_and(|text| text.len() > LONGEST_ROW)
        };
        let settled = &level.items[..level.items.len() - 1];
        let is_small_puzzle = |item: &Node| item.text().is_some_and(|text| text.len() == 16);
        let count = settled
            .iter()
            .rposition(is_record)
            .or_else(|| settled.iter().rposition(is_small_puzzle))?
            + 1;
        let items = level.items.drain(..count).collect();
        let keys = level.keys.drain(..count.min(level.keys.len())).collect();
        level.row_ends.clear();
        let mut node = Level { line: level.line, items, keys, ..Level::default() }.close();
        for key in self.levels[..place].iter().rev().filter_map(|level| level.keys.last()) {
            node = Node { line: node.line, data: Data::Object(vec![(key.clone(), node)]) };
        }
        self.values = self.values.min(MOST_ITEMS);
        Some(node)
    }

    fn conclude(&self, node: Node, end: usize) -> Progress {
        let is_damaged = || node.any(&|node| matches!(node.data, Data::Damaged(_)));
        if (self.has_names || self.values < 2) && is_damaged() {
            Progress::NotData
        } else {
            Progress::Closed(node, end)
        }
    }

    /// Whether the last line left a record open, and this one starts as it did.
    fn starts_next_record(&self, text: &str) -> bool {
        let (last, depth) = &self.last_opening;
        let Some(inner) = self.levels.get(*depth..).and_then(<[Level]>::last) else { return false };
        let holds_objects = inner.keys.is_empty()
            && inner.items.iter().take(1).all(|item| item.members().is_some());
        let may_be_nested = last.contains('{') && holds_objects && self.levels.len() > depth + 1;
        last.contains(['[', '{']) && opening(text) == last && !may_be_nested && !self.is_in_comment
    }

    /// Closes brackets until `depth` are left, and marks the place.
    fn abandon(&mut self, depth: usize, cause: &'static str) {
        let record = self.levels.iter().skip(depth).rposition(|level| !level.keys.is_empty());
        for place in
            record.map(|place| depth + place).into_iter().chain(self.levels.len().checked_sub(1))
        {
            self.levels[place].damage = Some(cause);
        }
        while self.levels.len() > depth {
            self.close();
        }
    }

    /// Reads one token, and returns what follows it. `None` if it shows that this is not data.
    fn token<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let written = text.chars().next()?;
        let rest = &text[written.len_utf8()..];
        if self.is_in_comment {
            let end = text.split_once("*/");
            self.is_in_comment = end.is_none();
            return Some(end.map_or("", |(_, rest)| rest));
        }
        match if written.is_ascii_graphic() { written } else { tidy::plain(written).unwrap_or(' ') }
        {
            ' ' | '\t' | '\\' => {}
            '/' if rest.starts_with('*') => self.is_in_comment = true,
            '#' if rest.starts_with('(') => {}
            '#' if rest.starts_with("2A(") || rest.starts_with("2a(") => return Some(&rest[2..]),
            '#' | '/' | '%' => return Some(""),
            // MATLAB goes on to the next line after three dots.
            '.' if rest.trim_end() == ".." => return Some(""),
            // A key is never an object, so the one before has lost its brace.
            '{' if self.levels.last().is_some_and(Level::expects_key) => {
                self.abandon(self.levels.len() - 1, UNCLOSED);
                return Some(text);
            }
            '{' if rest.trim_start().starts_with('}') && !self.levels.is_empty() => {
                self.value(Data::Object(Vec::new()));
                return Some(&rest.trim_start()[1..]);
            }
            '[' | '{' | '(' => self.open(None),
            ']' | '}' | ')' => self.close(),
            '<' if rest.starts_with(|c: char| c.is_ascii_digit()) => self.open(Some(TUPLE)),
            '>' if self.is_in_tuple() => self.close(),
            ',' => self.comma(),
            ';' | '|' => self.end_row(),
            ':' => self.colon(),
            '"' | '\'' => return Some(self.string(written, rest)),
            _ => return self.word(text),
        }
        Some(rest)
    }

    fn is_in_tuple(&self) -> bool {
        self.levels.last().is_some_and(|level| level.call.as_deref() == Some(TUPLE))
    }

    fn value(&mut self, data: Data) {
        self.values += 1;
        if let Some(level) = self.levels.last_mut() {
            level.push(Node { line: self.line, data });
        }
    }

    fn open(&mut self, call: Option<&str>) {
        self.levels.push(Level {
            line: self.line,
            call: call.map(String::from),
            ..Level::default()
        });
    }

    fn close(&mut self) {
        let Some(level) = self.levels.pop() else { return };
        self.values += usize::from(level.items.is_empty());
        let is_r_vector = level.call.as_deref() == Some("c")
            || level.has_r_vector
                && level.call.as_deref().is_some_and(|call| call.starts_with("as."));
        match self.levels.last_mut() {
            Some(outer) => {
                outer.has_r_vector |= is_r_vector;
                outer.push(level.close());
            }
            None => self.whole = Some(level.close()),
        }
    }

    /// NumPy prints no commas and Python allows one too many, but two together are a hole.
    fn comma(&mut self) {
        if self.levels.last().is_some_and(|level| !level.has_fresh && level.keys.is_empty()) {
            self.value(Data::Null);
        }
        self.levels.last_mut().into_iter().for_each(|level| level.has_fresh = false);
    }

    fn end_row(&mut self) {
        if let Some(level) = self.levels.last_mut().filter(|level| !level.items.is_empty()) {
            level.row_ends.push(level.items.len());
            level.has_fresh = false;
        }
    }

    fn colon(&mut self) {
        let Some(level) = self.levels.last_mut() else { return };
        // A key in a list of objects has lost the brace before it.
        let is_in_list =
            level.keys.is_empty() && level.items.len() > 1 && level.items[0].members().is_some();
        if is_in_list {
            let items = level.items.split_off(level.items.len() - 1);
            self.levels.push(Level {
                line: self.line,
                items,
                damage: Some(UNMATCHED),
                ..Level::default()
            });
        }
        self.levels.last_mut().into_iter().for_each(Level::colon);
    }

    /// Reads the string that `quote` opens, and returns what follows it.
    fn string<'a>(&mut self, quote: char, text: &'a str) -> &'a str {
        let closes =
            |c: char| c == quote || !quote.is_ascii() && tidy::plain(c) == tidy::plain(quote);
        let mut from = 0;
        while let Some((place, found)) =
            text[from..].match_indices(|c| c == '\\' || closes(c)).next()
        {
            let end = from + place;
            if found != "\\" {
                self.value(Data::Text(unescaped(&text[..end])));
                return &text[end + found.len()..];
            }
            from = text.ceil_char_boundary(end + 2);
        }
        let depth = self.last_opening.1.min(self.levels.len());
        self.abandon(depth, OPEN_QUOTE);
        ""
    }

    fn word<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let is_end = |c: char| {
            !c.is_ascii_alphanumeric()
                && tidy::plain(c).is_some_and(|c| {
                    " \t[]{}(),;:\"'#=|".contains(c) || c == '>' && self.is_in_tuple()
                })
        };
        let first = text.ceil_char_boundary(1);
        let (word, rest) =
            text.split_at(text[first..].find(is_end).map_or(text.len(), |end| first + end));
        let is_name = word.trim_start_matches('.').starts_with(char::is_alphabetic);
        let next = rest.trim_start();
        let brace = || rest.bytes().take(LONGEST_TYPE).position(|byte| byte == b'{');
        match word {
            "=>" | "->" => self.colon(),
            _ if KEYWORDS.contains(&word) && !next.starts_with(':') => return None,
            "new" if brace().is_some() => return brace().map(|place| &rest[place..]),
            _ if is_name && rest.starts_with('(') => {
                self.open(Some(word));
                return Some(&rest[1..]);
            }
            _ if is_name && next.starts_with('=') && !next.starts_with("=>") => {
                self.levels.last_mut()?.argument = Some(word.into());
                return Some(&next[1..]);
            }
            _ if word.ends_with('!') => {}
            _ if is_name && next.starts_with(':') => self.value(Data::Text(word.into())),
            "None" | "null" | "NULL" | "nil" | "nan" | "NaN" | "np.nan" | "undefined"
            | "nothing" | "NA" => self.value(Data::Null),
            "true" | "True" | "TRUE" => self.value(Data::Bool(true)),
            "false" | "False" | "FALSE" => self.value(Data::Bool(false)),
            _ if is_name
                && word.len() > 1
                && !word.starts_with('.')
                && self.values < VALUES_THAT_SHOW_DATA
                && !next.starts_with(',') =>
            {
                return None;
            }
            _ => {
                self.has_names |= is_name && word.len() > 1;
                let is_plain =
                    word.len() <= LONGEST_NUMBER && (word == "0" || !word.starts_with(['0', '+']));
                let number = word.parse().ok().filter(|_| is_plain);
                self.value(number.map_or_else(|| Data::Text(word.into()), Data::Number));
            }
        }
        Some(rest)
    }
}

/// JSON's escapes are those of most languages. A string with any other is kept as it is written.
fn unescaped(text: &str) -> String {
    if !text.contains('\\') {
        return text.into();
    }
    let json = format!("\"{}\"", text.replace("\\'", "'"));
    let read = |json: &str| serde_json::from_str(json).ok();
    read(&format!("\"{text}\"")).or_else(|| read(&json)).unwrap_or_else(|| text.into())
}
