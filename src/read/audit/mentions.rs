//! The rules and solutions that unread lines speak of.
//!
//! ```text
//! Killer of the day        mentions a rule, which the next puzzle should then have
//! # rules: anti-knight     our own comment, which lists rules to apply
//! # entries: r1c3=4        our own comment too, which has a player's entries
//! Answers                  says that the full grids below are solutions
//! ```

use std::collections::BTreeSet;

use super::titles;
use crate::puzzle::{GridRule, Puzzle, Rulebook};
use crate::read::entry::Entry;
use crate::read::input::{PUZZLE_LIMIT, is_comment};
use crate::read::names;
use crate::read::progress::Progress;
use crate::read::warning::Warning;

/// More names than there are kinds of rule. It bounds what a file of `# rules:` lines can take up.
const MOST_LISTED_RULES: usize = 200;

#[derive(Default)]
pub(super) struct Mentions {
    /// The names in `# rules:` comments.
    listed: Vec<String>,
    /// What follows `# entries:` in such comments.
    entries: String,
    /// The words for rules and boards in any other line.
    words: BTreeSet<&'static str>,
    /// Whether a line has said that solutions follow.
    pub has_solutions: bool,
}

impl Mentions {
    /// Notes the names in a `# rules:` comment. False for any other line.
    pub fn take_rules_comment(&mut self, text: &str) -> bool {
        let Some(names) = text.strip_prefix("# rules: ") else { return false };
        let room = MOST_LISTED_RULES - self.listed.len();
        self.listed.extend(names.split(',').take(room).map(|name| name.trim().to_owned()));
        true
    }

    /// Notes the cells in a `# entries:` comment. False for any other line.
    pub fn take_entries_comment(&mut self, text: &str) -> bool {
        let Some(cells) = text.strip_prefix("# entries:") else { return false };
        if self.entries.len() < PUZZLE_LIMIT {
            self.entries += &format!(" {cells}");
        }
        true
    }

    /// Gives a puzzle the entries of those comments, or says why they do not fit it.
    pub fn add_entries(&self, entry: &mut Entry) -> Option<Warning> {
        if self.entries.trim().is_empty() {
            return None;
        }
        match Progress::from_text(&self.entries).map(|progress| progress.on(&entry.puzzle, None)) {
            Some(Ok(game)) if game.marks.is_none() => {
                entry.entries.extend(game.grid.filled());
                None
            }
            _ => Some(Warning::EntriesNotRead),
        }
    }

    pub fn take_words(&mut self, text: &str) {
        // Our own headings hold a file's name, which says nothing of the rules.
        if is_comment(text) && titles::is_our_heading(text) {
            return;
        }
        self.words.extend(names::variants_in(text));
        // Any model of a classic puzzle has a variable called `constraints`.
        let assigned = titles::assigned_name(text).and_then(names::rule_in);
        self.words.extend(assigned.filter(|&word| word != "constraint"));
        self.has_solutions |= names::names_a_solution(text);
    }

    /// Gives a puzzle the listed rules, and warns of a listed or mentioned rule that it lacks.
    pub fn apply_to(&self, puzzle: &mut Puzzle) -> Option<Warning> {
        let mut not_held = Vec::new();
        for name in &self.listed {
            match name.parse::<GridRule>() {
                Ok(rule) => puzzle.add_rule(rule),
                Err(_) if name == "jigsaw regions" && puzzle.rulebook.regions.is_some() => {}
                Err(_) => not_held.push(name.clone()),
            }
        }
        if !not_held.is_empty() {
            return Some(Warning::RulesNotHeld(not_held));
        }
        self.missing_from(&puzzle.rulebook)
    }

    /// The warnings for lines that no puzzle follows. `book` has the last puzzle's rules.
    pub fn after_last_puzzle(&self, book: &Rulebook) -> Vec<Warning> {
        let mut warnings = Vec::from_iter(self.missing_from(book));
        if !self.listed.is_empty() {
            warnings.push(Warning::RulesCommentUnused);
        }
        warnings
    }

    fn missing_from(&self, book: &Rulebook) -> Option<Warning> {
        let word = self.words.iter().find(|word| !names::is_accounted_for(word, book))?;
        Some(names::variant_warning(word))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::signs::examples::PUZZLE;
    use crate::read::typed::read;

    #[test]
    fn a_rule_is_missed_above_or_below_its_puzzle() {
        let warning = "warning: the input mentions `killer`, but no such rule was read from it";
        assert_eq!(read(&format!("Killer of the day\n{PUZZLE}")), [PUZZLE, warning]);
        assert_eq!(read(&format!("{PUZZLE}\nThat was a killer")), [PUZZLE, warning]);
    }

    #[test]
    fn listed_rules_are_bounded() {
        let mut mentions = Mentions::default();
        for count in 1..=MOST_LISTED_RULES + 1 {
            assert!(mentions.take_rules_comment("# rules: anti-king"));
            assert_eq!(mentions.listed.len(), count.min(MOST_LISTED_RULES));
        }
    }
}
