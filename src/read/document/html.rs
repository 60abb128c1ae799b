//! What a browser shows of an HTML page or table, as lines of text. A table's cells are tokens
//! between tabs.

use quick_xml::events::BytesStart;

use crate::read::entry::Item;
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
        let spaced = text.replace("&nbsp;", " ");
        let text = quick_xml::escape::unescape(&spaced).unwrap_or(spaced.as_str().into());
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

    fn take_tag(&mut self, tag: &str) {
        let name = tag.strip_prefix('/').unwrap_or(tag);
        let is = |wanted: &&str| is_named(name, wanted);
        match ["td", "th", "tr", "table", "pre", "input", "img"].into_iter().find(is) {
            Some("td" | "th") if name != tag => self.cell_start = None,
            Some("td" | "th") => {
                let tab = if self.cells > 0 { "\t" } else { "" };
                self.last().push_str(tab);
                (self.cells, self.cell_start) = (self.cells + 1, Some(self.last().len()));
                self.write(&attribute(tag, "data-value"));
            }
            // A table round `pre` only lays the page out.
            Some("tr" | "pre") => self.end_line(),
            Some("table") => {
                self.end_line();
                self.start_line();
                self.start_line();
            }
            Some("input") if self.cell_start.is_some() => self.write(&attribute(tag, "value")),
            Some("img") if self.cell_start.is_some() => self.write(&attribute(tag, "alt")),
            _ if self.cells == 0 && BLOCKS.iter().any(is) => self.end_line(),
            _ => {}
        }
    }
}

/// HTML leaves tags open and has a bare `<` in its scripts, so an XML parser cannot read it.
pub(super) fn read(page: &Line, source: Source) -> Vec<Item> {
    let (mut shown, mut rest) = (Shown { number: page.number, ..Shown::default() }, &*page.text);
    shown.start_line();
    while let Some((text, markup)) = rest.split_once('<') {
        shown.write(text);
        let tag = markup.split('>').next().unwrap_or(markup);
        let hidden = HIDDEN.iter().find(|name| is_named(tag, name) && !tag.ends_with('/'));
        let closes = |(place, _): &(usize, &str)| {
            hidden.is_some_and(|name| is_named(&markup[place + 2..], name))
        };
        let end = match hidden {
            _ if markup.starts_with("!--") => markup.find("-->").map(|end| end + 3),
            Some(_) => markup.match_indices("</").find(closes).map(|(end, _)| end),
            None => Some(tag.len() + 1),
        };
        let (passed, after) = markup.split_at(end.unwrap_or(markup.len()).min(markup.len()));
        shown.number += text.matches('\n').count() + passed.matches('\n').count();
        shown.take_tag(tag);
        rest = after;
    }
    shown.write(rest);
    shown.lines.retain(|line| line.text.len() <= PUZZLE_LIMIT);
    let mut items = Stream::embedded(shown.lines, source);
    // A table with no value at all is filled in by a script or a style sheet.
    items.retain(|item| !matches!(item, Item::Record(Ok(entry)) if !entry.has_clues() && entry.puzzle.rulebook.is_classic()));
    items
}

fn attribute(tag: &str, name: &str) -> String {
    let element = BytesStart::from_content(tag, tag.find(char::is_whitespace).unwrap_or(tag.len()));
    let mut attributes = element.html_attributes();
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    let value = attributes.find(|attribute| attribute.key.as_ref().eq_ignore_ascii_case(name));
    value.map_or(String::new(), |value| value.value.into_owned())
}
