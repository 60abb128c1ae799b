//! A numbered line of text, and a stretch of one.

#[derive(Clone, Debug)]
pub(super) struct Line {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
}

impl Line {
    /// The byte at which `part`, a slice of this line, starts.
    pub fn offset_of(&self, part: &str) -> usize {
        Field::within(&self.text, part).start
    }
}

pub(super) fn is_comment(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('#') || text.starts_with("//")
}

/// Whether a line has no letter or digit: it is blank, a rule, or a row of holes.
pub(super) fn is_bare(text: &str) -> bool {
    !text.chars().any(char::is_alphanumeric)
}

/// Whether a line is running text: words of several lengths, and no stretch between them that
/// could be cells. Most of a saved web page is, and no layout need be tried on it.
pub(super) fn is_sentence(text: &str) -> bool {
    const FEWEST_WORDS: usize = 5;
    const LONGEST_STRETCH: usize = 2;
    let (mut words, mut lengths, mut stretch) = (0, 0_u64, 0);
    for token in text.split(' ') {
        let word = token.strip_suffix(['.', ',']).unwrap_or(token);
        if word.len() > 1 && word.chars().all(char::is_alphabetic) {
            (words, lengths, stretch) = (words + 1, lengths | 1 << word.len().min(63), 0);
        } else if stretch + token.len() > LONGEST_STRETCH {
            return false;
        } else {
            stretch += token.len();
        }
    }
    words >= FEWEST_WORDS && lengths.count_ones() > 2
}

/// A stretch of a line, and the byte at which it starts.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub start: usize,
    pub text: &'a str,
}

impl<'a> Field<'a> {
    /// `text` must be a slice of `line`.
    pub fn within(line: &str, text: &'a str) -> Self {
        Self { start: text.as_ptr().addr() - line.as_ptr().addr(), text }
    }

    pub fn end(self) -> usize {
        self.start + self.text.len()
    }
}
