//! Undoes what word processors, terminals, mail and forums do to a line.

use regex::regex;

/// The ASCII character that another stands for. Invisible characters stand for nothing.
pub(crate) fn plain(character: char) -> Option<char> {
    Some(match character {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\x1a' => return None,
        // These two make a digit into a keycap emoji.
        '\u{fe0f}' | '\u{20e3}' => return None,
        '！'..='～' => char::from_u32(u32::from(character) - 0xfee0)?,
        '‐'..='―' | '−' => '-',
        '·' | '•' | '∙' | '⋅' | '・' | '。' | '□' | '☐' | '○' | '◦' | '⬜' => '.',
        '×' => 'x',
        '‘' | '’' => '\'',
        '“' | '”' | '„' => '"',
        '\t' => '\t',
        _ if character.is_whitespace() => ' ',
        _ => character,
    })
}

/// A line without the marks that quote it in a mail.
pub(crate) fn unquoted(mut text: &str) -> &str {
    while let Some(rest) = text.trim_start_matches(' ').strip_prefix('>') {
        text = rest.strip_prefix(' ').unwrap_or(rest);
    }
    text
}

/// The commonest line. With no early exit, this test takes many bytes at a time.
pub(crate) fn is_digits_and_dots(text: &str) -> bool {
    text.bytes().fold(true, |all, byte| all & (byte.is_ascii_digit() | (byte == b'.')))
}

pub(crate) fn tidy(text: String) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b" .,|-+_*;:#\t".contains(&byte);
    if is_digits_and_dots(&text) || text.bytes().all(is_plain) {
        return text;
    }
    // Word processors turn three dots into one character.
    let mut text: String = text.replace('…', "...").chars().filter_map(plain).collect();
    if text.contains(['[', '<', '\\']) {
        let tags = regex!(r"\[/?(code|CODE)\]|</?(pre|code)>|<br>|\\hline");
        text = tags.replace_all(&text, "").into_owned();
    }
    // In a killer of 81 characters, `>` points at the next cell.
    let is_killer =
        text.len() == 81 && text.contains(['^', '<', '`']) && !text.contains([' ', '/']);
    let text = if is_killer { &text } else { unquoted(&text) };
    // An item of a YAML list, or a string that is added to the next.
    let text = text
        .trim_start()
        .strip_prefix("- ")
        .filter(|item| item.starts_with(['[', '"']))
        .unwrap_or(text);
    let added = text.trim_end().strip_suffix('+').or(text.trim_start().strip_prefix('+'));
    let text =
        added.filter(|row| row.trim_matches([' ', ';']).ends_with(['"', '\''])).unwrap_or(text);
    // This error of a spreadsheet must stay one word, or its 0 would pass for a hole.
    let text = text.replace("#DIV/0!", "#DIV0");
    text.replace("&nbsp;", " ").replace("\\n\"", "\"").replace("\\n'", "'")
}

/// Takes out a terminal's codes for bold and colour.
pub(crate) fn without_colour(text: String) -> String {
    if !text.contains('\x1b') {
        return text;
    }
    regex!(r"\x1b\[[0-9;]*m").replace_all(&text, "").into_owned()
}

/// The lines of a text that was printed with `\n` for each line end, if it has enough for a grid.
pub(crate) fn split_at_escapes(text: &str) -> Option<Vec<String>> {
    const LINE_ENDS_IN_A_GRID: usize = 3;
    text.contains('\\').then_some(())?;
    text.matches("\\n").nth(LINE_ENDS_IN_A_GRID - 1)?;
    Some(text.split("\\n").map(|line| line.trim_end_matches("\\r").replace("\\t", "\t")).collect())
}
