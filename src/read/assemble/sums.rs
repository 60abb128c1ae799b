//! A line that gives the sums of labelled cages, such as `a=12 b=17`.

use crate::read::cells::separators::fields;
use crate::read::error::Fault;
use crate::read::grid::classify::LONGEST_LABEL;
use crate::read::input::Line;

pub(super) struct ListedSum {
    pub label: String,
    pub sum: u32,
    pub line: usize,
}

/// `None` if the line is no list of sums: `Day 2` is a title, and `1 2` a header.
pub(super) fn read(line: &Line, labels: &[String]) -> Option<Result<Vec<ListedSum>, Fault>> {
    let words = Vec::from_iter(fields(&line.text));
    let first = *words.first()?;
    let starts_with_label = labels.iter().any(|label| label == first);
    let equals_signs = line.text.matches('=').count();
    let is_named = line.text.contains(':') || first.starts_with(char::is_alphabetic);
    if equals_signs == 0 && !(starts_with_label && is_named) {
        return None;
    }
    let is_surely_a_list = equals_signs > 1 || (equals_signs == 1 && starts_with_label);
    let mut sums = Vec::new();
    for pair in words.chunks(2) {
        match listed_sum(pair, line.number) {
            Some(sum) => sums.push(sum),
            None if is_surely_a_list => {
                let cause = "this is not a cage and its sum; write it as in `a=12`";
                return Some(Err(Fault::damaged(cause).among(line, pair[0])));
            }
            None => return None,
        }
    }
    Some(Ok(sums))
}

fn listed_sum(pair: &[&str], line: usize) -> Option<ListedSum> {
    let [label, sum] = *pair else { return None };
    let sum = sum.parse().ok()?;
    (label.len() <= LONGEST_LABEL).then(|| ListedSum { label: label.into(), sum, line })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sums(text: &str) -> Option<Result<Vec<u32>, ()>> {
        let found = read(&Line { number: 1, text: text.into() }, &["a".into(), "1".into()])?;
        Some(found.map(|sums| sums.iter().map(|listed| listed.sum).collect()).map_err(|_| ()))
    }

    #[test]
    fn sums_follow_their_labels() {
        assert_eq!(sums("a=12 b=17"), Some(Ok(vec![12, 17])));
        assert_eq!(sums("a 12"), Some(Ok(vec![12])));
        assert_eq!(sums("1: 12"), Some(Ok(vec![12])));
    }

    #[test]
    fn titles_and_headers_are_no_sums() {
        assert_eq!(sums("Day 2"), None);
        assert_eq!(sums("1 2"), None);
        assert_eq!(sums("level = hard"), None);
    }

    #[test]
    fn a_list_with_a_bad_sum_is_an_error() {
        assert_eq!(sums("a=12 b=x"), Some(Err(())));
    }
}
