//! What a browser shows of an HTML page or table, as lines of text. A table's cells are tokens
//! between tabs.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use crate::read::entry::{Entry, Item};
use crate::read::input::{Line, PUZZLE_LIMIT, Source};
use crate::read::stream::Stream;

/// What these hold is not shown, or like `small` is a player's notes.
const HIDDEN: [&str; 5] = ["script", "style", "svg", "template", "small"];
const BLOCKS: [&str; 11] =
    ["br", "p", "div", "pre", "li", "h1", "h2", "h3", "h4", "caption", "textarea"];

fn is_named(tag: &str, name: &str) -> bool {
    tag.split_at_checked(name.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(name) && !rest.starts_with(|c: char| c.is_ascii_alphanumeric())
    })
}

fn tags(line: &str) -> impl DoubleEndedIterator<Item = &str> {
    line.split_once('<').map_or("", |(_, rest)| rest).split('<')
}

/// The element whose end ends the markup that starts on this line: a whole page, or one table.
pub(super) fn starts(line: &str) -> Option<&'static str> {
    let has = |name: &str| tags(line).any(|tag| is_named(tag, name));
    line.contains('<').then_some(())?;
    if has("html") { Some("html") } else { (has("table") || has("tr")).then_some("table") }
}

pub(super) fn ends(line: &str, name: &str) -> bool {
    let last = tags(line).rfind(|tag| is_named(tag.strip_prefix('/').unwrap_or(tag), name));
    last.is_some_and(|tag| tag.starts_with('/'))
}

/// The text so far, and whether its last line ends in an open cell.
#[derive(Default)]
struct Shown {
    lines: Vec<Line>,
    number: usize,
    /// The cells of the row that is open, and the byte at which the last starts.
    cells: usize,
    cell_start: Option<usize>,
}

impl Shown {
    fn last(&mut self) -> &mut String {
        let last = self.lines.len() - 1;
        &mut self.lines[last].text
    }

    fn start_line(&mut self) {
        self.lines.push(Line { number: self.number, text: String::new() });
    }

    fn end_line(&mut self) {
        if self.last().trim_matches([' ', '\r']).is_empty() {
            self.lines.pop();
        }
        self.start_line();
        (self.cells, self.cell_start) = (0, None);
    }

    fn write(&mut self, text: &str) {
        let text = text.replace('\u{a0}', " ");
        if let Some(start) = self.cell_start {
            let value = String::from_iter(text.split_whitespace());
            // A value may be both in an attribute and in the text.
            if self.last()[start..] != value {
                self.last().push_str(&value);
            }
        } else if self.cells == 0 {
            for (place, part) in text.split('\n').enumerate() {
                if place > 0 {
                    self.lines.push(Line { number: self.number + place, text: String::new() });
                }
                self.last().push_str(part);
            }
        }
    }

    fn open(&mut self, name: &str, tag: &StartTag<usize>) {
        match name {
            "td" | "th" => {
                if self.cells > 0 {
                    self.last().push('\t');
                }
                self.cells += 1;
                self.cell_start = Some(self.last().len());
                self.write(&attribute(tag, "data-value"));
            }
            "input" if self.cell_start.is_some() => self.write(&attribute(tag, "value")),
            "img" if self.cell_start.is_some() => self.write(&attribute(tag, "alt")),
            _ => self.break_at(name),
        }
    }

    fn close(&mut self, name: &str) {
        match name {
            "td" | "th" => self.cell_start = None,
            _ => self.break_at(name),
        }
    }

    /// Ends the line if an element of this name has lines of its own.
    fn break_at(&mut self, name: &str) {
        match name {
            // A table round `pre` only lays the page out.
            "tr" | "pre" => self.end_line(),
            "table" => {
                self.end_line();
                self.start_line();
                self.start_line();
            }
            _ if self.cells == 0 && BLOCKS.contains(&name) => self.end_line(),
            _ => {}
        }
    }
}

pub(super) fn read(page: &Line, source: Source) -> Vec<Item> {
    let mut lines = shown_lines(page);
    lines.retain(|line| line.text.len() <= PUZZLE_LIMIT);
    let mut items = Stream::embedded(lines, source);
    // A table with no value at all is filled in by a script or a style sheet.
    let is_empty = |entry: &Entry| !entry.has_clues() && entry.puzzle.rulebook.is_classic();
    items.retain(|item| !matches!(item, Item::Record(Ok(entry)) if is_empty(entry)));
    items
}

fn shown_lines(page: &Line) -> Vec<Line> {
    let breaks = Vec::from_iter(page.text.match_indices('\n').map(|(offset, _)| offset));
    let line_at = |offset: usize| page.number + breaks.partition_point(|&at| at < offset);
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    // So that a `<` in a script opens no tag.
    emitter.naively_switch_states(true);
    let mut shown = Shown { number: page.number, ..Shown::default() };
    shown.start_line();
    let mut hidden_by: Option<String> = None;
    for token in Tokenizer::new_with_emitter(page.text.as_str(), emitter).flatten() {
        match token {
            Token::StartTag(tag) if hidden_by.is_none() => {
                let name = String::from_utf8_lossy(&tag.name);
                shown.number = line_at(tag.span.end);
                shown.open(&name, &tag);
                if HIDDEN.contains(&&*name) && !tag.self_closing {
                    hidden_by = Some(name.into());
                }
            }
            Token::EndTag(tag) => {
                let name = String::from_utf8_lossy(&tag.name);
                shown.number = line_at(tag.span.end);
                hidden_by.take_if(|hider| *hider == name);
                if hidden_by.is_none() {
                    shown.close(&name);
                }
            }
            Token::String(text) if hidden_by.is_none() => {
                shown.number = line_at(text.span.start);
                shown.write(&String::from_utf8_lossy(&text));
            }
            _ => {}
        }
    }
    shown.lines
}

fn attribute(tag: &StartTag<usize>, name: &str) -> String {
    let value = tag.attributes.get(name.as_bytes());
    value.map_or(String::new(), |value| String::from_utf8_lossy(value).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(page: &str) -> Vec<String> {
        let lines = shown_lines(&Line { number: 1, text: page.into() });
        lines.into_iter().map(|line| line.text).filter(|text| !text.is_empty()).collect()
    }

    #[test]
    fn every_kind_of_space_is_an_empty_cell() {
        assert_eq!(shown("<tr><td>1<td>&ensp;<td>&nbsp;<td>&#52;"), ["1\t\t\t4"]);
    }

    #[test]
    fn a_tag_does_not_end_inside_an_attribute() {
        assert_eq!(shown(r#"<tr><td title="a > 2">1<td><input value=3>"#), ["1\t3"]);
    }

    #[test]
    fn scripts_and_notes_are_not_shown() {
        assert_eq!(shown("<script>a<td>b</script><tr><td>1<td><small>2 3</small>"), ["1\t"]);
    }
}
