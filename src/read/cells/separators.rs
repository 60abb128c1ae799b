//! What stands between cells, and the words and fields that it parts a line into.

pub(crate) fn is_bar(character: char) -> bool {
    matches!(character, '|' | '!' | '[' | ']')
        || !character.is_ascii() && "¦│┃║┆┇┊┋╎╏‖".contains(character)
}

pub(crate) fn is_separator(character: char) -> bool {
    matches!(character, ' ' | '\t' | ',' | ';' | '&' | ':' | '/' | '\\')
        || matches!(character, '"' | '\'' | '`' | '(' | ')' | '{' | '}')
        || is_bar(character)
}

/// What stands between runs of separators.
pub(crate) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// The parts of a line that an id, a puzzle, a rating or a solution could each be.
pub(crate) fn fields(line: &str) -> impl Iterator<Item = &str> {
    let comment = line.contains('#').then(|| line.find(" #")).flatten();
    // A slip inside a puzzle must not part it, so that the error can name the slip's cell.
    let parts_fields = |c: char| c == '=' || c.is_ascii() && is_separator(c) && c != '!';
    let parts = line[..comment.unwrap_or(line.len())].split(parts_fields);
    parts.filter(|text| !text.is_empty())
}

/// Whether a line leaves a field empty between two values.
pub(crate) fn has_empty_field(text: &str) -> bool {
    let is_delimiter = |byte: u8| matches!(byte, b'\t' | b',' | b';');
    let inner = text.trim_matches(|c: char| !c.is_ascii_alphanumeric());
    inner.as_bytes().windows(2).any(|pair| pair[0] == pair[1] && is_delimiter(pair[0]))
}

/// Whether such fields are a line's only mark for a hole. To drop them would move its values.
pub(crate) fn has_blank_holes(text: &str) -> bool {
    has_empty_field(text)
        && !text.contains(['.', '0', '_', '-', '*', '?'])
        && words(text.trim_matches(|c: char| !c.is_ascii_alphanumeric()))
            .all(|word| word.len() <= 2)
}
