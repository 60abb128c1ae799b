//! What a line has beside its cells.
//!
//! In `Puzzle 12: 5 3 . . 7 . . . .  easy # Monday`, `Puzzle 12:` is a *caption*, `easy` is a
//! *note* and `# Monday` is a comment. The *body* is what is left: the stretch that holds the
//! cells. Letters can be values, so a line may have several possible bodies.

use std::ops::Range;

use super::error_values::has_error_value;
use crate::read::cells::mark::Mark;
use crate::read::cells::separators::{is_bar, is_separator, words};
use crate::read::input::offset_in;

/// A row with letters for values, such as `1A.B..C.2..9`, is at least this long. Few words are.
const SHORTEST_PACKED_ROW: usize = 12;
/// Between a word and its colon, a caption has at most this many more, as `Puzzle 3 (1):` has.
const MOST_WORDS_BEFORE_COLON: usize = 2;
/// A 25×25 writes 1-9 and then A-P.
const LAST_VALUE_LETTER: char = 'p';
const COMMENT_MARKS: [&str; 5] = [" #", "\t#", " //", "\t//", " <- "];

/// The stretches of a line that may be its cells, the longest first.
pub(crate) fn bodies(line: &str) -> Vec<&str> {
    if has_error_value(line) {
        return vec![line];
    }
    let text = without_code(line);
    let mut bodies = vec![text];
    if !text.contains(char::is_alphabetic) {
        return bodies;
    }
    let shortest = between_words(text, may_be_prose);
    bodies.extend([between_words(text, is_prose), shortest]);
    // A note that stands apart may start like a cell, as `a hard one` does.
    let has_note = !text.ends_with(shortest);
    if has_note && let Some((cells, _)) = shortest.trim_end().rsplit_once("  ") {
        bodies.push(cells);
    }
    bodies.dedup();
    bodies
}

/// The longest stretch of a line that has nothing like a word in it.
pub(crate) fn body(line: &str) -> &str {
    between_words(without_code(line), may_be_prose)
}

pub(super) fn has_prose(text: &str) -> bool {
    words(text).any(is_prose)
}

/// A line without the name that it is assigned to, a comment, or the end of a row in LaTeX.
fn without_code(text: &str) -> &str {
    if !text.bytes().any(|byte| matches!(byte, b'#' | b'/' | b'<' | b'=' | b'\\')) {
        return text;
    }
    let text = text.trim_end().strip_suffix("\\\\").unwrap_or(text);
    without_assignment(without_comment(text))
}

fn without_comment(text: &str) -> &str {
    let start = COMMENT_MARKS.iter().filter_map(|mark| text.find(mark)).min();
    &text[..start.unwrap_or(text.len())]
}

/// What follows `row1 =`. A line with several `=` is a list, and stays whole.
fn without_assignment(text: &str) -> &str {
    let Some((name, value)) = text.split_once('=') else { return text };
    let is_name = name.trim_start().starts_with(char::is_alphabetic);
    if is_name && !value.contains('=') { value } else { text }
}

/// X is left out, because it marks holes.
fn is_letter(character: char) -> bool {
    character.is_alphabetic() && !matches!(character, 'x' | 'X')
}

/// Whether a word has two letters in a row, and is not a hole such as `None`.
fn has_two_letters(word: &str) -> bool {
    let mut pairs = word.chars().zip(word.chars().skip(1));
    pairs.any(|(first, second)| is_letter(first) && is_letter(second))
        && Mark::of_any_size(word).is_none()
}

/// Whether a word cannot be cells side by side: it mixes cases, or has a letter that is no value.
fn is_prose(word: &str) -> bool {
    if !has_two_letters(word) {
        return false;
    }
    let mut letters = word.chars().filter(|&character| is_letter(character));
    let mixes_cases =
        letters.clone().any(char::is_lowercase) && letters.clone().any(char::is_uppercase);
    mixes_cases || letters.any(|letter| letter.to_ascii_lowercase() > LAST_VALUE_LETTER)
}

/// Also takes a short word such as `bad`, whose letters could all be values.
fn may_be_prose(word: &str) -> bool {
    is_prose(word) || (has_two_letters(word) && word.len() < SHORTEST_PACKED_ROW)
}

/// The longest stretch of a line between words of prose, without the rest of a caption or a note.
fn between_words(text: &str, is_prose: fn(&str) -> bool) -> &str {
    let longest = longest_stretch(text, is_prose);
    let mut stretch = &text[longest.clone()];
    if longest.start > 0 {
        stretch = after_caption(stretch);
    }
    if longest.end < text.len() {
        stretch = before_note(stretch);
    }
    stretch
}

fn longest_stretch(text: &str, is_prose: fn(&str) -> bool) -> Range<usize> {
    let mut longest = 0..0;
    let mut start = 0;
    let end_of_line = &text[text.len()..];
    for word in words(text).filter(|word| is_prose(word)).chain([end_of_line]) {
        let end = offset_in(text, word);
        if end - start > longest.len() {
            longest = start..end;
        }
        start = end + word.len();
    }
    longest
}

/// A caption may go on to a colon, as in `Puzzle 12:`. A row label there is not needed.
fn after_caption(stretch: &str) -> &str {
    match stretch.split_once(':') {
        Some((caption, rest)) if words(caption).count() <= MOST_WORDS_BEFORE_COLON => rest,
        _ => stretch.strip_prefix(is_separator).unwrap_or(stretch),
    }
}

/// A note beside a frame may start with something like a cell, so a framed row ends with its frame.
fn before_note(stretch: &str) -> &str {
    if stretch.trim_start().starts_with(is_frame)
        && let Some((place, bar)) = stretch.rmatch_indices(is_frame).next()
    {
        return &stretch[..place + bar.len()];
    }
    stretch.strip_suffix(is_separator).unwrap_or(stretch)
}

fn is_frame(character: char) -> bool {
    match character {
        '[' => false,
        '+' | '─'..='╿' => true,
        _ => is_bar(character),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_body_has_no_caption_note_comment_or_name() {
        assert_eq!(body("Puzzle 12: 5 3 . .  easy # Monday").trim(), "5 3 . .");
        assert_eq!(body("top = 5 3 . .").trim(), "5 3 . .");
        assert_eq!(body("| 5 3 | . . | 2 left"), "| 5 3 | . . |");
    }

    #[test]
    fn a_note_may_start_like_a_cell() {
        assert!(bodies("5 3 . .  a hard one").contains(&"5 3 . ."));
    }

    #[test]
    fn a_caption_reaches_a_colon_two_words_on() {
        assert_eq!(body("Puzzle 3 1: 5 3 . ."), " 5 3 . .");
        assert_eq!(body("Puzzle 3 1 2: 5 3 . ."), "3 1 2: 5 3 . .");
    }

    #[test]
    fn twelve_value_letters_are_a_row_and_eleven_may_be_a_word() {
        assert!(!may_be_prose("ABCABCABCABC"));
        assert!(may_be_prose("ABCABCABCAB"));
    }

    #[test]
    fn a_letter_past_p_makes_prose() {
        assert!(!has_prose("OP"));
        assert!(has_prose("PQ"));
    }
}
