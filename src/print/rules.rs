//! A puzzle's rules, as a list for people.

use std::collections::BTreeSet;

use crate::puzzle::{GridRule, Rule, Rulebook, patches};

/// A rulebook's rules, sorted by whether a name alone states them.
struct Split<'a> {
    /// The whole-grid rules in force. One, such as "diagonal", may stand for several rules.
    named: Vec<GridRule>,
    others: Vec<&'a Rule>,
}

fn split(book: &Rulebook) -> Split<'_> {
    let mut split = Split { named: Vec::new(), others: book.rules.iter().collect() };
    if book.rules.is_empty() {
        return split;
    }
    for (whole, _) in GridRule::NAMED {
        let parts = whole.rules(book.shape);
        if !parts.is_empty() && parts.iter().all(|part| book.rules.contains(part)) {
            split.named.push(whole);
            split.others.retain(|rule| !parts.contains(rule));
        }
    }
    split
}

/// The rules that a name alone does not state.
pub(super) fn with_cells(book: &Rulebook) -> Vec<&Rule> {
    split(book).others
}

/// Walls show the regions only if every cell is in one, and each is in one piece.
pub(super) fn walls_show_regions(book: &Rulebook) -> bool {
    let Some(regions) = &book.regions else { return true };
    let pieces = patches(book.size(), |a, b| book.region_of(a) == book.region_of(b));
    !regions.contains(&None) && BTreeSet::from_iter(pieces).len() == book.size()
}

/// Such as "anti-knight, killer cage (29)". Empty for a classic puzzle.
pub(super) fn summary(book: &Rulebook) -> String {
    let Split { named, others } = split(book);
    let mut items = Vec::new();
    if book.regions.is_some() {
        items.push("jigsaw regions".to_owned());
    }
    items.extend(named.iter().map(GridRule::to_string));
    let mut seen = Vec::new();
    for name in others.iter().map(|rule| rule.name()) {
        if !seen.contains(&name) {
            seen.push(name);
            let count = others.iter().filter(|rule| rule.name() == name).count();
            items.push(counted(name, count));
        }
    }
    items.join(", ")
}

/// A name, with the number of rules that have it if there are several.
fn counted(name: &str, count: usize) -> String {
    // The list is read back. A setter may call a rule "diagonal", or put a comma in its name, and
    // the count then keeps the reader from taking it for a whole-grid rule.
    let could_mislead = name.parse::<GridRule>().is_ok() || name.contains(',');
    if count == 1 && !could_mislead {
        return name.into();
    }
    format!("{} ({count})", name.replace(',', " "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_counted_if_it_repeats_or_could_pass_for_a_whole_grid_rule() {
        assert_eq!(counted("arrow", 1), "arrow");
        assert_eq!(counted("arrow", 3), "arrow (3)");
        assert_eq!(counted("diagonal", 1), "diagonal (1)");
        assert_eq!(counted("odd,diagonal", 1), "odd diagonal (1)");
    }
}
