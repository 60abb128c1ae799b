//! The words that say what a thing is: a puzzle, a solution or a rule. They are matched whole.

use crate::puzzle::{Form, Kind, Rulebook};
use crate::read::warning::Warning;

/// Words that name a variant or a rule, in lower case with nothing between their parts. With each
/// is part of the key of a rule that accounts for it, or nothing if any rule may.
const VARIANT_WORDS: [(&str, &str); 32] = [
    ("killer", "killer"),
    ("jigsaw", "regions"),
    ("samurai", BOARD),
    ("twodoku", BOARD),
    ("gattai", BOARD),
    ("twin", BOARD),
    ("windoku", "extraregion"),
    ("hypersudoku", "extraregion"),
    ("diagonal", "diagonal"),
    ("sudokux", "diagonal"),
    ("xsudoku", "diagonal"),
    ("killerx", "diagonal"),
    ("antiknight", "antiknight"),
    ("antiking", "antiking"),
    ("nonconsecutive", "nonconsecutive"),
    ("consecutive", ""),
    ("disjoint", "disjoint"),
    ("thermo", "thermo"),
    ("thermometer", "thermometer"),
    ("kropki", ""),
    ("sandwich", "sandwich"),
    ("skyscraper", "skyscraper"),
    ("renban", "renban"),
    ("whisper", "whisper"),
    ("palindrome", "palindrome"),
    ("irregular", "regions"),
    ("squiggly", "regions"),
    ("nonomino", "regions"),
    ("greaterthan", ""),
    ("inequality", ""),
    ("oddeven", ""),
    ("evenodd", ""),
];
/// Stands for the key of a word that speaks of overlapping grids.
const BOARD: &str = "grids";
const SHORTEST_VARIANT_WORD: usize = 6;
/// Words that do so in a key or a link, but are too common in prose and in code.
const RULE_WORDS: [&str; 8] =
    ["cage", "region", "constraint", "arrow", "hyper", "zone", "knight", "asterisk"];
/// What stands beside those words in a key, with nothing between.
const AFFIXES: [&str; 10] =
    ["sudoku", "extra", "anti", "little", "slow", "sum", "line", "group", "map", "id"];
const DENIALS: [&str; 5] = ["not", "no", "non", "without", "be"];

/// Enough for `nonconsec` to be like `nonconsecutive`, and too much for `rating` and `ratio`.
const MISSPELLING_SIMILARITY: f64 = 0.92;

fn folded(text: &str) -> String {
    text.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()).collect()
}

/// The words of a title, a key or a variable, in lower case: `notSolved_2` has `not` and `solved`.
fn words(text: &str) -> Vec<String> {
    let are_joined = |a: &u8, b: &u8| {
        a.is_ascii_alphabetic()
            && b.is_ascii_alphabetic()
            && !(a.is_ascii_lowercase() && b.is_ascii_uppercase())
    };
    let words = text.as_bytes().chunk_by(are_joined).filter(|word| word[0].is_ascii_alphabetic());
    words.map(|word| String::from_utf8_lossy(word).to_ascii_lowercase()).collect()
}

fn is_form_of(word: &str, name: &str) -> bool {
    word.strip_prefix(name).is_some_and(|ending| ending.is_empty() || ending == "s")
}

/// Whether a text has one of some words, in the singular or the plural.
pub(crate) fn has_any(text: &str, names: &[&str]) -> bool {
    words(text).iter().any(|word| names.iter().any(|name| is_form_of(word, name)))
}

/// Whether a column, a JSON key or an XML attribute has a name that puzzles go by.
pub(crate) fn names_a_puzzle(name: &str) -> bool {
    const NAMES: [&str; 15] = [
        "puzzle", "puzzles", "quiz", "quizzes", "question", "problem", "mission", "unsolved",
        "givens", "grid", "board", "sudoku", "input", "prompt", "initial",
    ];
    NAMES.iter().any(|known| name.trim().eq_ignore_ascii_case(known))
}

/// Whether a key, a variable or a title calls a grid the answer.
pub(crate) fn names_a_solution(text: &str) -> bool {
    let words = words(text);
    let is_denied = |place: usize| {
        words[..place].iter().rev().take(2).any(|word| DENIALS.contains(&word.as_str()))
    };
    let is_answer =
        |word: &str| ["solution", "answer", "solved"].iter().any(|name| is_form_of(word, name));
    words.iter().enumerate().any(|(place, word)| is_answer(word) && !is_denied(place))
}

/// Whether `name` is one of some words, or two of them together.
fn is_among(name: &str, words: &[String]) -> bool {
    let is_pair = |pair: &[String]| {
        name.strip_prefix(&pair[0])
            .is_some_and(|rest| is_form_of(&pair[1], rest) && !rest.is_empty())
    };
    words.iter().any(|word| is_form_of(word, name)) || words.windows(2).any(is_pair)
}

pub(crate) fn variant_in(text: &str) -> Option<&'static str> {
    variants_in(text).first().copied()
}

/// The variants that a title or a comment speaks of.
pub(crate) fn variants_in(text: &str) -> Vec<&'static str> {
    if text.len() < SHORTEST_VARIANT_WORD || text.contains("udoku(x") {
        return Vec::new();
    }
    let words = words(text);
    // Alone, the word is as often about symmetry.
    let is_diagonal_rule = || {
        words.len() == 1
            || ["diagonalsudoku", "diagonalkiller", "sudokudiagonal", "killerdiagonal"]
                .iter()
                .any(|name| is_among(name, &words))
    };
    let names = VARIANT_WORDS.into_iter().map(|(name, _)| name);
    let is_meant = |name: &str| match name {
        "diagonal" => is_diagonal_rule(),
        "twin" => words[0] == name && words.len() <= 2,
        _ => true,
    };
    names.filter(|name| is_among(name, &words) && is_meant(name)).collect()
}

/// Whether a puzzle has a rule that a word could stand for.
pub(crate) fn is_accounted_for(word: &str, book: &Rulebook) -> bool {
    let part = VARIANT_WORDS.iter().find(|(name, _)| *name == word).map_or("", |(_, part)| part);
    let mut keys = book.rules.iter().map(|rule| rule.kind.key());
    keys.any(|key| key.contains(part))
        || part == BOARD && !book.board.is_one_grid()
        || book.regions.is_some() && "regions".contains(part)
}

/// Whether a key is nearly that of a rule.
pub(crate) fn is_misspelt_rule(key: &str) -> bool {
    let key = folded(key);
    let kinds = Kind::ALL.iter().filter(|kind| kind.form() != Form::General);
    let mut known = kinds.map(|kind| kind.key()).chain(["regions"]);
    known.any(|known| strsim::jaro_winkler(&key, known) > MISSPELLING_SIMILARITY)
}

/// The rule that a key, a variable or the path of a link speaks of.
pub(crate) fn rule_in(name: &str) -> Option<&'static str> {
    let rules = || VARIANT_WORDS.into_iter().map(|(word, _)| word).chain(RULE_WORDS);
    let words = words(&name.replace("time_zone", "").replace("timeZone", ""));
    // Keys and paths run known words together, as `killercage` and `jigsawsudoku` do.
    let is_known = |part: &str| rules().chain(AFFIXES).any(|known| is_form_of(part, known));
    let is_compound = |word: &String, rule: &str| {
        word.split_once(rule).is_some_and(|(before, after)| {
            (before.is_empty() || is_known(before)) && (after.len() <= 1 || is_known(after))
        })
    };
    rules().find(|rule| is_among(rule, &words) || words.iter().any(|word| is_compound(word, rule)))
}

pub(crate) fn names_a_rule(name: &str) -> bool {
    rule_in(name).is_some()
}

pub(crate) fn variant_warning(word: &'static str) -> Warning {
    if VARIANT_WORDS.contains(&(word, BOARD)) {
        Warning::BoardMentioned(word)
    } else {
        Warning::RuleMentioned(word)
    }
}
