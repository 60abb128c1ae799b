//! The words that say what a thing is: a puzzle, a solution or a rule. They are matched whole.
//!
//! A *term* is a name for a rule or a board, in lower case with nothing between its words:
//! `Anti-Knight` and `antiKnight` both have the term `antiknight`. The terms for rules come from
//! the table in `puzzle/kind.rs`. A *common* term is also an everyday word, so it needs a
//! *companion* beside it:
//!
//! ```text
//! Today's thermo          `thermo` counts anywhere
//! Arrow Sudoku            `arrow` is common, and `sudoku` is its companion
//! Use the arrow keys      no rule
//! ```

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::puzzle::{Form, Kind, Rulebook};
use crate::read::warning::Warning;

/// What a puzzle must have, for a term to be true of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    /// A rule that has the term in one of its names.
    NamedRule,
    /// Regions in place of boxes.
    Regions,
    /// Grids that overlap.
    Board,
    ExtraRegions,
    Diagonals,
    /// Any rule, since there are several ways to state this one.
    AnyRule,
}

/// The terms that are no single rule, and so are not in the table of rules.
const OTHER_TERMS: [(&str, Meaning); 19] = [
    ("jigsaw", Meaning::Regions),
    ("irregular", Meaning::Regions),
    ("squiggly", Meaning::Regions),
    ("nonomino", Meaning::Regions),
    ("samurai", Meaning::Board),
    ("twodoku", Meaning::Board),
    ("gattai", Meaning::Board),
    ("twin", Meaning::Board),
    ("windoku", Meaning::ExtraRegions),
    ("hypersudoku", Meaning::ExtraRegions),
    ("sudokux", Meaning::Diagonals),
    ("xsudoku", Meaning::Diagonals),
    ("killerx", Meaning::Diagonals),
    ("kropki", Meaning::AnyRule),
    ("consecutive", Meaning::AnyRule),
    ("greaterthan", Meaning::AnyRule),
    ("inequality", Meaning::AnyRule),
    ("oddeven", Meaning::AnyRule),
    ("evenodd", Meaning::AnyRule),
];

/// The terms that are too common to count alone. Diagonals, for one, are as often about symmetry.
const COMMON_TERMS: [&str; 24] = [
    "alldifferent",
    "antidiagonal",
    "arrow",
    "between",
    "betweenline",
    "cage",
    "clone",
    "diagonal",
    "difference",
    "entropy",
    "even",
    "fallingdiagonal",
    "king",
    "knight",
    "lockout",
    "maindiagonal",
    "modular",
    "odd",
    "quad",
    "quadruple",
    "ratio",
    "risingdiagonal",
    "xv",
    "zipper",
];
/// A "minimum Sudoku" is a classic with the fewest clues, so these never name a rule.
const TERMS_FOR_CLUE_COUNTS: [&str; 2] = ["minimum", "maximum"];
/// What makes a common term a rule by following it.
const COMPANIONS: [&str; 9] =
    ["sudoku", "killer", "line", "dot", "circle", "clue", "rule", "constraint", "variant"];
/// A longer line is prose, where "even Sudoku" and "between lines" mean no rule.
const MOST_WORDS_IN_A_TITLE: usize = 10;
/// As in `region sum line`.
const MOST_WORDS_IN_A_TERM: usize = 3;
/// A shorter text, such as `Twin`, is as likely a name or an id.
const SHORTEST_TITLE: usize = 5;

/// Words that name a rule in a key, a variable or a link, though not in a title.
const WORDS_IN_KEYS: [&str; 9] =
    ["diagonal", "cage", "region", "constraint", "arrow", "hyper", "zone", "knight", "asterisk"];
/// What stands beside a term in a key, with nothing between.
const AFFIXES: [&str; 10] =
    ["sudoku", "extra", "anti", "little", "slow", "sum", "line", "group", "map", "id"];

const PUZZLE_NAMES: [&str; 15] = [
    "puzzle", "puzzles", "quiz", "quizzes", "question", "problem", "mission", "unsolved", "givens",
    "grid", "board", "sudoku", "input", "prompt", "initial",
];
const SOLUTION_NAMES: [&str; 3] = ["solution", "answer", "solved"];
const DENIALS: [&str; 5] = ["not", "no", "non", "without", "be"];
/// A denial reaches this far, as in `not yet solved`.
const WORDS_AFTER_A_DENIAL: usize = 2;

/// Enough for `nonconsec` to be like `nonconsecutive`, and too much for `rating` and `ratio`.
const MISSPELLING_SIMILARITY: f64 = 0.92;

static TERMS: LazyLock<BTreeMap<String, Meaning>> = LazyLock::new(all_terms);
/// The terms and words that count in a key.
static KEY_TERMS: LazyLock<Vec<&str>> = LazyLock::new(key_terms);

fn all_terms() -> BTreeMap<String, Meaning> {
    let mut terms = BTreeMap::new();
    for term in named_kinds().flat_map(terms_of) {
        if !TERMS_FOR_CLUE_COUNTS.contains(&term.as_str()) {
            terms.insert(term, Meaning::NamedRule);
        }
    }
    terms.extend(OTHER_TERMS.map(|(term, meaning)| (term.to_owned(), meaning)));
    terms
}

fn key_terms() -> Vec<&'static str> {
    let terms = TERMS.keys().map(String::as_str);
    terms.filter(|term| !COMMON_TERMS.contains(term)).chain(WORDS_IN_KEYS).collect()
}

/// The rules that players have names for. `sum` and `table` are only ways to state others.
fn named_kinds() -> impl Iterator<Item = Kind> {
    Kind::ALL.iter().copied().filter(|kind| kind.form() != Form::General)
}

fn terms_of(kind: Kind) -> impl Iterator<Item = String> {
    [kind.name(), kind.key()].into_iter().chain(kind.synonyms().iter().copied()).map(as_term)
}

fn as_term(text: &str) -> String {
    text.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()).collect()
}

/// The words of a title, a key or a variable, in lower case: `notSolved_2` has `not` and `solved`.
pub(crate) fn words(text: &str) -> Vec<String> {
    let runs = text.as_bytes().chunk_by(are_in_one_word);
    let words = runs.filter(|run| run[0].is_ascii_alphabetic());
    words.map(|word| String::from_utf8_lossy(word).to_ascii_lowercase()).collect()
}

fn are_in_one_word(first: &u8, second: &u8) -> bool {
    let starts_a_word = first.is_ascii_lowercase() && second.is_ascii_uppercase();
    first.is_ascii_alphabetic() && second.is_ascii_alphabetic() && !starts_a_word
}

/// Whether a word is one of some names, in the singular or the plural.
fn is_one_of(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| matches!(word.strip_prefix(name), Some("" | "s")))
}

/// Whether a text has one of some words, in the singular or the plural.
pub(crate) fn has_any(text: &str, names: &[&str]) -> bool {
    words(text).iter().any(|word| is_one_of(word, names))
}

/// Whether a column, a JSON key or an XML attribute has a name that puzzles go by.
pub(crate) fn names_a_puzzle(name: &str) -> bool {
    PUZZLE_NAMES.iter().any(|known| name.trim().eq_ignore_ascii_case(known))
}

/// Whether a key, a variable or a title calls a grid the answer.
pub(crate) fn names_a_solution(text: &str) -> bool {
    let words = words(text);
    (0..words.len())
        .any(|at| is_one_of(&words[at], &SOLUTION_NAMES) && !ends_in_denial(&words[..at]))
}

fn ends_in_denial(words: &[String]) -> bool {
    words.iter().rev().take(WORDS_AFTER_A_DENIAL).any(|word| DENIALS.contains(&word.as_str()))
}

/// A term among the words of a text.
struct Mention<'a> {
    term: &'static str,
    before: &'a [String],
    after: &'a [String],
}

fn mentions(words: &[String]) -> Vec<Mention<'_>> {
    let mut mentions = Vec::new();
    let mut joined = String::new();
    for start in 0..words.len() {
        joined.clear();
        for end in (start..words.len()).take(MOST_WORDS_IN_A_TERM) {
            joined.push_str(&words[end]);
            if let Some(term) = term_spelt(&joined) {
                mentions.push(Mention { term, before: &words[..start], after: &words[end + 1..] });
            }
        }
    }
    mentions
}

/// The term that some letters spell, in the singular if there is one.
fn term_spelt(letters: &str) -> Option<&'static str> {
    let singular = letters.strip_suffix('s').and_then(|rest| TERMS.get_key_value(rest));
    singular.or_else(|| TERMS.get_key_value(letters)).map(|(term, _)| term.as_str())
}

impl Mention<'_> {
    /// Whether the term is meant as a rule or a board in `text`, which is a title or prose.
    fn counts_in(&self, text: &str) -> bool {
        if self.term == "twin" {
            // `Twin Sudoku`, but not the twins of a solver's log.
            return self.before.is_empty() && self.after.len() <= 1;
        }
        if !COMMON_TERMS.contains(&self.term) {
            return true;
        }
        let other_words = self.before.len() + self.after.len();
        if other_words == 0 {
            return !is_measurement(text);
        }
        let is_title = other_words < MOST_WORDS_IN_A_TITLE || self.term == "diagonal";
        is_title && self.has_companion()
    }

    /// As in `Arrow Sudoku`, `Sudoku XV` and `Sudoku with arrows`.
    fn has_companion(&self) -> bool {
        if self.after.first().is_some_and(|word| is_one_of(word, &COMPANIONS)) {
            return true;
        }
        let before = match self.before {
            [rest @ .., last] if last == "with" => rest,
            all => all,
        };
        // With more words after it, the term starts a phrase: `Sudoku, even the hardest`.
        let stands_last = self.after.is_empty() || self.term == "diagonal";
        stands_last
            && before
                .last()
                .is_some_and(|word| is_one_of(word, &["sudoku", "killer", "rule", "variant"]))
    }
}

/// Whether a text is like `ratio: 3` or `entropy 0.5`.
fn is_measurement(text: &str) -> bool {
    text.contains([':', '=', '.', ',']) && text.contains(|c: char| c.is_ascii_digit())
}

pub(crate) fn variant_in(text: &str) -> Option<&'static str> {
    variants_in(text).first().copied()
}

/// The rules and boards that a title or a comment speaks of.
pub(crate) fn variants_in(text: &str) -> Vec<&'static str> {
    // A call such as `sudoku(x)` is no Sudoku X.
    if text.len() < SHORTEST_TITLE || text.contains("udoku(x") {
        return Vec::new();
    }
    let words = words(text);
    let meant = mentions(&words).into_iter().filter(|mention| mention.counts_in(text));
    meant.map(|mention| mention.term).collect()
}

/// Whether a puzzle has a rule that a word could stand for.
pub(crate) fn is_accounted_for(word: &str, book: &Rulebook) -> bool {
    let mut kinds = book.rules.iter().map(|rule| rule.kind);
    match TERMS.get(word).copied() {
        // A variable such as `cages` or `regions` may hold any rule, so it is not held to its name.
        None | Some(Meaning::AnyRule) => !book.rules.is_empty() || book.regions.is_some(),
        Some(Meaning::NamedRule) => {
            kinds.any(|kind| terms_of(kind).any(|term| term.contains(word)))
        }
        Some(Meaning::Regions) => book.regions.is_some(),
        Some(Meaning::Board) => !book.board.is_one_grid(),
        Some(Meaning::ExtraRegions) => kinds.any(|kind| kind == Kind::ExtraRegion),
        Some(Meaning::Diagonals) => {
            kinds.any(|kind| matches!(kind, Kind::RisingDiagonal | Kind::FallingDiagonal))
        }
    }
}

/// Whether a key is nearly that of a rule.
pub(crate) fn is_misspelt_rule(key: &str) -> bool {
    let key = as_term(key);
    let mut known = named_kinds().map(Kind::key).chain(["regions"]);
    known.any(|known| strsim::jaro_winkler(&key, known) > MISSPELLING_SIMILARITY)
}

/// The rule that a key, a variable or the path of a link speaks of.
pub(crate) fn rule_in(name: &str) -> Option<&'static str> {
    let words = words(&name.replace("time_zone", "").replace("timeZone", ""));
    let mut terms = mentions(&words).into_iter().map(|mention| mention.term);
    if let Some(term) = terms.find(|term| KEY_TERMS.contains(term)) {
        return Some(term);
    }
    KEY_TERMS.iter().copied().find(|term| words.iter().any(|word| is_built_on(word, term)))
}

/// Keys and paths run known words together, as `killercage` and `jigsawsudoku` do.
fn is_built_on(word: &str, term: &str) -> bool {
    if word.len() < term.len() {
        return false;
    }
    let Some((before, after)) = word.split_once(term) else { return false };
    // One letter more is a plural, or the X of a diagonal puzzle.
    (before.is_empty() || is_part_of_a_key(before)) && (after.len() <= 1 || is_part_of_a_key(after))
}

fn is_part_of_a_key(part: &str) -> bool {
    is_one_of(part, &KEY_TERMS) || is_one_of(part, &AFFIXES)
}

pub(crate) fn names_a_rule(name: &str) -> bool {
    rule_in(name).is_some()
}

pub(crate) fn variant_warning(word: &'static str) -> Warning {
    match TERMS.get(word) {
        Some(Meaning::Board) => Warning::BoardMentioned(word),
        _ => Warning::RuleMentioned(word),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_of_the_table_is_noticed_in_a_title() {
        for kind in named_kinds() {
            for name in kind.synonyms().iter().chain([&kind.name()]) {
                assert!(variant_in(&format!("{name} Sudoku, no. 12")).is_some(), "{name}");
            }
        }
    }

    #[test]
    fn every_common_term_is_in_the_table() {
        assert!(COMMON_TERMS.iter().all(|&term| TERMS.contains_key(term)));
    }

    #[test]
    fn a_common_term_needs_a_companion() {
        for title in ["Clone Sudoku", "Sudoku XV", "Sudoku with arrows", "Modular lines", "Arrow"] {
            assert!(variant_in(title).is_some(), "{title}");
        }
        for text in ["Use the arrow keys", "ratio: 3", "Minimum Sudoku", "Sudoku, even for you"] {
            assert_eq!(variant_in(text), None, "{text}");
        }
    }

    #[test]
    fn a_title_has_at_most_ten_words() {
        assert_eq!(variant_in(&format!("Even Sudoku{}", " word".repeat(8))), Some("even"));
        assert_eq!(variant_in(&format!("Even Sudoku{}", " word".repeat(9))), None);
    }

    #[test]
    fn a_denial_reaches_two_words() {
        assert!(!names_a_solution("not yet solved"));
        assert!(names_a_solution("not hard, and solved"));
    }

    #[test]
    fn keys_run_words_together_or_misspell_them() {
        assert_eq!(rule_in("jigsawsudoku"), Some("jigsaw"));
        assert_eq!(rule_in("timeZone"), None);
        assert!(is_misspelt_rule("nonconsec"));
        assert!(!is_misspelt_rule("rating"));
    }
}
