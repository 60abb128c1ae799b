//! A rule typed beside a grid: its name, its value if it takes one, and its cells.
//!
//! ```text
//! cage 12 r1c1 r1c2
//! Cage 12: R1C1, R1C2
//! thermo r1c1 r1c2 r1c3
//! ```
//!
//! The names come from the table of rules. A line is read in two steps, because only its grid says
//! which cells exist: [`read`] takes it apart, and [`RuleLine::add_to`] adds it to a puzzle.

mod add;

use regex::regex;

use crate::puzzle::{Form, Kind};
use crate::read::entry::Part;
use crate::read::error::{Fault, quoted};
use crate::read::input::{Line, Source};
use crate::read::rule_line::{Position, RuleLine};

/// Words that may stand among the cells and mean nothing, as in `cage with sum 12 in r1c1 and r1c2`.
const FILLERS: [&str; 9] = ["sum", "total", "value", "of", "with", "in", "at", "cells", "and"];
/// Words that name a whole row or column, which no rule line takes.
const HOUSE_WORDS: [&str; 5] = ["r", "c", "row", "column", "col"];
/// A line with more unknown words than this is prose about a rule, such as a solver's step.
const MOST_UNKNOWN_WORDS: usize = 1;
/// As in `little killer sum`.
const MOST_WORDS_IN_A_NAME: usize = 3;
/// Enough for `thermoo` to be like `thermo`, and too much for `range` and `renban`.
const SIMILARITY_OF_A_TYPO: f64 = 0.9;
/// Longer than any name with every cell of the largest grid.
const LONGEST_RULE_LINE: usize = 8000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Token<'a> {
    Word(&'a str),
    Number(&'a str),
    Cell(Position),
}

pub(crate) fn read(line: &Line, _: Source) -> Option<Part> {
    let text = without_decoration(&line.text);
    if text.len() > LONGEST_RULE_LINE || !text.starts_with(char::is_alphabetic) {
        return None;
    }
    // A step such as `Skyscraper: 1 in r1c2, r3c4 => r5c6<>1` has signs that no rule has.
    if text.contains(['<', '"', '{', '~', '/']) || text.contains("=>") {
        return None;
    }
    // Most lines with words are titles, which name no cell, row or column.
    if !regex!(r"(?-u)[RrCc] ?[0-9]|(?i:row|col)").is_match(text) {
        return None;
    }
    let tokens = tokens(text);
    let words = Vec::from_iter(tokens.iter().map_while(Token::word));
    let rule = match named_by(&words) {
        Some(name) => known_rule(line, name.kind, &tokens[name.words..])?,
        None => unknown_rule(line, &words, &tokens[words.len()..])?,
    };
    Some(Part::Rule(rule.and_then(|rule| refuse_ranges(line, text).map(|()| rule))))
}

/// A line without its bullet or its comment.
fn without_decoration(text: &str) -> &str {
    let text = text.split(" #").next().unwrap_or(text).trim();
    text.strip_prefix("- ").or(text.strip_prefix("* ")).unwrap_or(text).trim_start()
}

fn tokens(text: &str) -> Vec<Token<'_>> {
    let pattern = regex!(r"[Rr]([0-9]{1,3})[Cc]([0-9]{1,3})|([A-Za-z]+)|([0-9]+(?:\.[0-9]+)?)");
    let mut tokens = Vec::new();
    for found in pattern.captures_iter(text) {
        let group = |number: usize| found.get(number).map(|group| group.as_str());
        let coordinate = |number: usize| group(number).and_then(|digits| digits.parse().ok());
        tokens.push(match (coordinate(1), coordinate(2), group(3)) {
            (Some(row), Some(column), _) => Token::Cell((row, column)),
            (.., Some(word)) => Token::Word(word),
            _ => Token::Number(group(4).unwrap_or_default()),
        });
    }
    tokens
}

impl<'a> Token<'a> {
    fn word(&self) -> Option<&'a str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    fn position(&self) -> Option<Position> {
        if let Self::Cell(position) = self { Some(*position) } else { None }
    }
}

/// A rule's name at the start of a line, and how many words it takes.
struct Name {
    kind: Kind,
    words: usize,
}

/// The longest name that a line's first words make. `X` and `V` are values that imply their name.
fn named_by(words: &[&str]) -> Option<Name> {
    for count in (1..=words.len().min(MOST_WORDS_IN_A_NAME)).rev() {
        if let Some(kind) = Kind::named(&words[..count].concat()) {
            return Some(Name { kind, words: count });
        }
    }
    xv_value(words.first()?).map(|_| Name { kind: Kind::Xv, words: 0 })
}

fn xv_value(word: &str) -> Option<&'static str> {
    match word {
        "X" | "x" => Some("10"),
        "V" | "v" => Some("5"),
        _ => None,
    }
}

/// `None` if the line only mentions the rule, as a title or prose does.
fn known_rule(line: &Line, kind: Kind, rest: &[Token]) -> Option<Result<RuleLine, Fault>> {
    let positions = Vec::from_iter(rest.iter().filter_map(Token::position));
    let (mut numbers, mut unknown) = (Vec::new(), Vec::new());
    for token in rest {
        match *token {
            Token::Number(number) => numbers.push(number.into()),
            Token::Word(word) if let (Kind::Xv, Some(value)) = (kind, xv_value(word)) => {
                numbers.push(value.into());
            }
            Token::Word(word) if !is_among(word, &FILLERS) => unknown.push(word),
            Token::Word(_) | Token::Cell(_) => {}
        }
    }
    let names_a_house = kind.form() == Form::Outside
        && !numbers.is_empty()
        && unknown.iter().any(|word| is_among(word, &HOUSE_WORDS));
    if (positions.is_empty() && !names_a_house) || unknown.len() > MOST_UNKNOWN_WORDS {
        return None;
    }
    Some(match unknown.first() {
        Some(word) => {
            let cause = format!(
                "{} is neither a value nor a cell; write the rule as in `cage 12 r1c1 r1c2`",
                quoted(word)
            );
            Err(Fault::from(cause).at(line, line.offset_of(word)))
        }
        None => Ok(RuleLine { line: line.clone(), kind: Some(kind), numbers, positions }),
    })
}

/// A name and then several cells, with at most a number among them. A typo is an error.
fn unknown_rule(line: &Line, name: &[&str], rest: &[Token]) -> Option<Result<RuleLine, Fault>> {
    let positions = Vec::from_iter(rest.iter().filter_map(Token::position));
    let has_words = rest.iter().any(|token| token.word().is_some());
    if name.is_empty() || has_words || positions.len() < 2 || rest.len() > positions.len() + 1 {
        return None;
    }
    let typed = name.concat().to_lowercase();
    let is_near = |known: &&str| strsim::jaro_winkler(&typed, known) > SIMILARITY_OF_A_TYPO;
    Some(match Kind::ALL.iter().flat_map(|kind| kind.all_names()).find(is_near) {
        Some(meant) => {
            let cause = format!("{} is no rule; did you mean `{meant}`?", quoted(&name.join(" ")));
            Err(Fault::from(cause).at(line, line.offset_of(name[0])))
        }
        None => Ok(RuleLine { line: line.clone(), kind: None, numbers: Vec::new(), positions }),
    })
}

fn is_among(word: &str, list: &[&str]) -> bool {
    list.iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// `r1c1-r1c2` is a step along a line, but `r1c1-r1c4` could be two cells or four.
fn refuse_ranges(line: &Line, text: &str) -> Result<(), Fault> {
    let joints = regex!(r"[0-9] *(-|\.\.+) *[Rr][0-9]");
    for joint in joints.find_iter(text) {
        let before = tokens(&text[..=joint.start()]).last().and_then(Token::position);
        let after = tokens(&text[joint.start() + 1..]).first().and_then(Token::position);
        if let (Some(before), Some(after)) = (before, after)
            && (before.0.abs_diff(after.0) > 1 || before.1.abs_diff(after.1) > 1)
        {
            let fault = Fault::from("a range of cells is not read; list each cell");
            return Err(fault.at(line, line.offset_of(joint.as_str()) + 1));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::puzzle::Puzzle;
    use crate::read::typed::read;

    const GRID: &str = "1 . . .\n. . . .\n. . . .\n. . . .";

    fn rules(lines: &str) -> Vec<String> {
        let puzzle: Puzzle = format!("{GRID}\n{lines}").parse().unwrap();
        puzzle.rulebook.rules.iter().map(ToString::to_string).collect()
    }

    fn error(line: &str) -> String {
        format!("{GRID}\n{line}").parse::<Puzzle>().unwrap_err().to_string()
    }

    #[test]
    fn a_cage_can_be_typed_in_many_ways() {
        for line in [
            "cage 3 r1c1 r1c2",
            "Cage 3: R1C1, R1C2",
            "- killer cage (r1c1, r1c2) = 3",
            "killercage r1c1r1c2 sum 3 # the first",
            "KILLER 3 r1c1-r1c2",
        ] {
            assert_eq!(rules(line), ["the killer cage of 3 at r1c1"], "{line}");
        }
    }

    #[test]
    fn each_form_of_rule_has_a_line() {
        for (line, rule) in [
            ("Thermo 2: r1c1 r1c2 r2c3", "the thermometer from r1c1 to r2c3"),
            ("white dot r1c1 r1c2", "the difference dot of 1 between r1c1 and r1c2"),
            ("V r1c1 r1c2", "the XV mark of 5 between r1c1 and r1c2"),
            ("odd r2c2", "the odd cell at r2c2"),
            ("arrow r2c2 r2c3 r2c4", "the arrow from r2c2 to r2c4"),
            ("quad 12 r1c1 r1c2 r2c1 r2c2", "the quadruple at r1c1"),
            ("clone r1c1 r3c3", "the clone at r1c1"),
            ("sandwich 5 r2c0", "the sandwich clue of 5 from r2c1 to r2c4"),
            ("X-sum 6 r4c2 r3c2", "the X-sum of 6 from r4c2 to r1c2"),
            ("little killer 6 r1c2 r2c3", "the little killer of 6 from r1c2 to r3c4"),
            ("sum 4 r1c1 r4c4", "the sum between r1c1 and r4c4"),
        ] {
            assert_eq!(rules(line), [rule]);
        }
    }

    #[test]
    fn a_rule_that_cannot_be_read_is_an_error_on_its_line() {
        for (line, cause) in [
            ("cage twelve r1c1 r1c2", "`twelve` is neither"),
            ("cage 3 4 r1c1 r1c2", "several numbers"),
            ("cage 3 r1c1 r1c5", "off the grid"),
            ("cage 6 r1c1-r1c3", "a range of cells"),
            ("thermo 3 r1c1 r1c2", "takes no value"),
            ("thermo r1c1", "only one cell"),
            ("thermoo r1c1 r1c2", "did you mean `thermo"),
            ("sandwich 5 row 2", "`row` is neither"),
            ("sandwich 5 r2c2 r2c3", "just outside the grid"),
            ("antiknight r1c1 r2c3", "the whole grid"),
        ] {
            let error = error(line);
            assert!(error.starts_with("line 5: ") && error.contains(cause), "{line}: {error}");
        }
    }

    #[test]
    fn prose_about_a_rule_is_no_rule() {
        assert!(rules("Skyscraper: 1 in r1c2, r3c4 => r4c4<>1").is_empty());
        assert!(rules("Cage r1c1 is small").is_empty());
    }

    #[test]
    fn an_unknown_name_gets_a_warning() {
        let told = read(&format!("{GRID}\nsnake r1c1 r1c2"));
        assert!(told[1].starts_with("warning: line 5 was passed over"), "{told:?}");
    }
}
