//! The rule lines round one grid, and which grid those between two grids belong to.

use crate::puzzle::Shape;
use crate::read::cells::interpret::Boxes;
use crate::read::entry::{Entry, Evidence, Found, Item, on_line};
use crate::read::error::Fault;
use crate::read::formats::schema::setter::Setter;
use crate::read::input::Line;
use crate::read::rule_line::RuleLine;
use crate::read::warning::Warning;

/// Rule lines with no grid are on the smallest of these that holds their cells.
const SIZES_WITHOUT_A_GRID: [usize; 3] = [9, 16, 25];
/// More than the largest grid can have, so that the puzzle is refused before further lines matter.
const MOST_RULE_LINES: usize = 32_000;

type RuleOrFault = Result<RuleLine, Fault>;

#[derive(Default)]
pub(super) struct RuleLines {
    above: Vec<RuleOrFault>,
    below: Vec<RuleOrFault>,
    /// Where in `below` the last paragraph starts, if a blank line comes before it.
    last_paragraph: Option<usize>,
}

impl RuleLines {
    pub fn is_empty(&self) -> bool {
        self.above.is_empty() && self.below.is_empty()
    }

    pub fn push_above(&mut self, rule: RuleOrFault) {
        push_within_limit(&mut self.above, rule);
    }

    pub fn push_below(&mut self, rule: RuleOrFault, follows_blank: bool) {
        if follows_blank {
            self.last_paragraph = Some(self.below.len());
        }
        push_within_limit(&mut self.below, rule);
    }

    pub fn may_head_next_grid(&self) -> bool {
        !self.below.is_empty()
    }

    /// Gives up the lines that belong to the grid that comes after `gap`. Those are a paragraph that
    /// the grid ends, or all below this grid if the input puts its rules first.
    pub fn split_for_next_grid(&mut self, gap: &[Line]) -> Self {
        let start = self.start_of_next_grids_lines(gap);
        Self { above: self.below.split_off(start), ..Self::default() }
    }

    fn start_of_next_grids_lines(&self, gap: &[Line]) -> usize {
        if let Some(start) = self.last_paragraph
            && gap.is_empty()
        {
            return start;
        }
        let puts_rules_first = !self.above.is_empty();
        let blank_follows = gap.iter().any(|line| line.text.is_empty());
        let touch_only_this_grid = self.last_paragraph.is_none() && blank_follows;
        if puts_rules_first && !touch_only_this_grid { 0 } else { self.below.len() }
    }

    /// What `grid` becomes with these rules.
    pub fn apply(self, grid: Option<Found>, given: Option<Shape>) -> Vec<Item> {
        let rules = match self.above.into_iter().chain(self.below).collect::<Result<Vec<_>, _>>() {
            Ok(rules) => rules,
            Err(fault_in_rule) => {
                // Damage to the grid is reported before damage to a rule.
                let fault = grid.and_then(Result::err).unwrap_or(fault_in_rule);
                return vec![Item::Record(Err(fault))];
            }
        };
        let has_known_rule = rules.iter().any(|rule| rule.kind.is_some());
        let grid = match grid {
            Some(grid) => grid,
            None if has_known_rule => blank_grid(&rules, given),
            None => return rules.into_iter().map(|rule| Item::Unread(rule.line)).collect(),
        };
        vec![Item::Record(grid.and_then(|entry| with_rules(entry, &rules)))]
    }
}

/// The first line past the limit is kept as an error, and any after it are dropped.
fn push_within_limit(rules: &mut Vec<RuleOrFault>, rule: RuleOrFault) {
    if rules.len() < MOST_RULE_LINES {
        rules.push(rule);
    } else if rules.len() == MOST_RULE_LINES {
        rules.push(rule.and_then(|rule| Err(past_the_limit(&rule.line))));
    }
}

fn past_the_limit(line: &Line) -> Fault {
    let cause =
        format!("this is past the limit of {MOST_RULE_LINES} rule lines; remove the repeated ones");
    Fault::from(cause).on(line.number)
}

fn blank_grid(rules: &[RuleLine], given: Option<Shape>) -> Found {
    let positions = rules.iter().flat_map(|rule| &rule.positions);
    let furthest = positions.map(|&(row, column)| row.max(column)).max().unwrap_or_default();
    // A clue outside the grid stands one place beyond it.
    let holds_cells = |&size: &usize| furthest <= size as i64 + 1;
    let usual = SIZES_WITHOUT_A_GRID.into_iter().find(holds_cells).unwrap_or(*Shape::SIZES.end());
    let size = given.map_or(usual, Shape::size);
    let blank = on_line(Boxes::usual(given, size).blank(size), rules[0].line.number)?;
    Ok(blank.with_evidence(Evidence::Section))
}

fn with_rules(mut entry: Entry, rules: &[RuleLine]) -> Found {
    if let Some(unknown) = rules.iter().find(|rule| rule.kind.is_none()) {
        entry.warn(Warning::LinePassedOver(unknown.line.number));
    }
    if rules.iter().all(|rule| rule.kind.is_none()) {
        return Ok(entry);
    }
    let mut setter = Setter::new(&mut entry.puzzle);
    for rule in rules {
        if let Some(kind) = rule.kind {
            rule.add_to(kind, &mut setter)?;
        }
    }
    setter.finish();
    if entry.evidence != Evidence::Section {
        entry.evidence = Evidence::Announced;
    }
    Ok(entry)
}
