//! Where on a line a literal opens.

use crate::read::cells::tidy;

/// What follows a bracket that opens a literal, and seldom one in a title or a frame.
const OPENINGS: [&str; 14] =
    ["Some(", "new ", "[", "{", "(", "\"", "'", "“", "‘", "# ", "//", "/*", "vec!", "array("];
/// The calls that make a grid in R, and Lisp's two-dimensional array.
const CONSTRUCTORS: [&str; 8] =
    ["t(matrix(", "matrix(", "array(c(", "structure(c(", "rbind(", "cbind(", "c(", "#2A("];
/// With more digits and dots than this before it, a bracket is a note beside a row.
const DIGITS_IN_A_NAME: usize = 8;
/// A declaration is no longer than this before its `=`, and has no more brackets than this.
const LONGEST_DECLARATION: usize = 200;
const BRACKETS_IN_A_DECLARATION: usize = 8;

/// The byte at which a literal opens, if one does.
pub(crate) fn find(text: &str) -> Option<usize> {
    (!tidy::is_digits_and_dots(text)).then_some(())?;
    let first = text.bytes().position(|byte| matches!(byte, b'[' | b'{' | b'('))?;
    let before = &text[..first];
    let name = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '#').len();
    let is_constructor = |place: usize| {
        let starts = |call: &&str| {
            text[place..].get(..call.len()).is_some_and(|start| start.eq_ignore_ascii_case(call))
        };
        CONSTRUCTORS.iter().any(starts)
    };
    let is_note = |before: &str| {
        before.contains(['#', '"', '|'])
            || before.contains("//")
            || before.matches(|c: char| c.is_ascii_digit() || c == '.').count() > DIGITS_IN_A_NAME
    };
    if is_constructor(name) && !is_note(&before[..name]) {
        return Some(name);
    }
    if is_note(before) {
        return None;
    }
    // In `int grid[9][9] = {`, the brackets before the `=` are the type.
    let mut declaration =
        text.bytes().take(LONGEST_DECLARATION).take_while(|byte| !b"\"'".contains(byte));
    let assigned = declaration.position(|byte| byte == b'=');
    let from = assigned.filter(|_| !tidy::unquoted(before).trim().is_empty()).unwrap_or(0);
    let brackets = text[from..].match_indices(['[', '{', '(']).take(BRACKETS_IN_A_DECLARATION);
    let mut places = brackets.map(|(place, _)| from + place);
    places.find(|&place| opens(&text[place..], from > 0) && !is_slice(text, place))
}

/// Whether a bracket opens a subscript such as `x[:, r, c]` or `grid[0:3]`.
fn is_slice(text: &str, place: usize) -> bool {
    let inside = text[place + 1..].split(['[', ']', '{', '"', '\'']).next().unwrap_or_default();
    text[place..].starts_with('[') && inside.contains(':') && !inside.contains(['#', '/', '%'])
}

fn opens(text: &str, is_assigned: bool) -> bool {
    let rest = text[1..].trim_start();
    if text.starts_with('(') {
        return rest.starts_with(['(', '"', '\'']) || rest.is_empty() && is_assigned;
    }
    let after_word = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let starts_with_digit = rest.starts_with(|c: char| c.is_ascii_digit());
    let is_list = starts_with_digit && (is_assigned || !rest.contains([']', '}']))
        || is_assigned && after_word.starts_with(',');
    rest.is_empty()
        || is_list
        || after_word.starts_with(':') && !after_word.starts_with("://")
        || OPENINGS.iter().any(|opening| rest.starts_with(opening))
}
