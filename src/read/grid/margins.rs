//! What a line has beside its cells: a caption on the left, and a comment or a note on the right.

use crate::read::cells::mark::Mark;
use crate::read::cells::separators::is_bar;
use crate::read::cells::separators::{is_separator, words};
use crate::read::input::offset_in;

/// A row of letters that are packed side by side is at least this long, and few words are.
const SHORTEST_PACKED_ROW: usize = 12;

/// The stretches of a line that may be its cells, the longest first.
pub(crate) fn bodies(line: &str) -> Vec<&str> {
    let text = without_comment(line);
    let mut bodies = vec![text];
    if text.contains(char::is_alphabetic) {
        let shortest = between(text, may_be_prose);
        bodies.extend([between(text, is_prose), shortest]);
        // A note that stands apart may start like a cell, as `a hard one` does.
        let apart = shortest.trim_end().rsplit_once("  ").filter(|_| !text.ends_with(shortest));
        bodies.extend(apart.map(|(cells, _)| cells));
        bodies.dedup();
    }
    bodies
}

/// The longest stretch of a line that has nothing like a word in it.
pub(crate) fn body(line: &str) -> &str {
    between(without_comment(line), may_be_prose)
}

/// A line without the name that it is assigned to, a comment, or the end of a row in LaTeX.
fn without_comment(text: &str) -> &str {
    if !text.bytes().any(|byte| matches!(byte, b'#' | b'/' | b'<' | b'=' | b'\\')) {
        return text;
    }
    let text = text.trim_end().strip_suffix("\\\\").unwrap_or(text);
    let comments = [" #", "\t#", " //", "\t//", " <- "].map(|mark| text.find(mark));
    let text = &text[..comments.into_iter().flatten().min().unwrap_or(text.len())];
    let is_name = |name: &str| name.trim_start().starts_with(char::is_alphabetic);
    match text.split_once('=') {
        Some((name, value)) if is_name(name) && !value.contains('=') => value,
        _ => text,
    }
}

fn has_two_letters(word: &str) -> bool {
    let letters = || word.chars().map(|c| c.is_alphabetic() && !matches!(c, 'x' | 'X'));
    letters().zip(letters().skip(1)).any(|(first, second)| first && second)
        && Mark::of_any_size(word).is_none()
}

/// No alphabet that has digits goes past P, or mixes its cases.
fn is_prose(word: &str) -> bool {
    let letters = || word.chars().filter(|c| c.is_alphabetic() && !matches!(c, 'x' | 'X'));
    let is_mixed = letters().any(char::is_lowercase) && letters().any(char::is_uppercase);
    has_two_letters(word) && (is_mixed || letters().any(|c| c.to_ascii_lowercase() > 'p'))
}

fn may_be_prose(word: &str) -> bool {
    is_prose(word) || has_two_letters(word) && word.len() < SHORTEST_PACKED_ROW
}

/// The longest stretch of a line that has no word of prose in it.
fn between(text: &str, is_prose: fn(&str) -> bool) -> &str {
    let offset = |word: &str| offset_in(text, word);
    let (mut longest, mut from) = (0..0, 0);
    let stops = words(text).filter(|word| is_prose(word));
    for word in stops.chain([&text[text.len()..]]) {
        if offset(word) - from > longest.len() {
            longest = from..offset(word);
        }
        from = offset(word) + word.len();
    }
    let mut stretch = &text[longest.clone()];
    if longest.start > 0 {
        // A caption may go on to a colon, as in `Puzzle 12:`. A row label there is not needed.
        let caption = stretch.split_once(':').filter(|(caption, _)| words(caption).count() <= 2);
        let after_word = || stretch.strip_prefix(is_separator).unwrap_or(stretch);
        stretch = caption.map_or_else(after_word, |(_, rest)| rest);
    }
    if longest.end < text.len() {
        // A note beside a frame may start with something that looks like a cell.
        let is_frame = |c: char| is_bar(c) && c != '[' || c == '+' || ('─'..='╿').contains(&c);
        let edge = stretch.rmatch_indices(is_frame).next();
        stretch = match edge.filter(|_| stretch.trim_start().starts_with(is_frame)) {
            Some((place, bar)) => &stretch[..place + bar.len()],
            None => stretch.strip_suffix(is_separator).unwrap_or(stretch),
        };
    }
    stretch
}

pub(super) fn has_prose(text: &str) -> bool {
    words(text).any(is_prose)
}
