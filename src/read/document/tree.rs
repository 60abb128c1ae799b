//! Finds the puzzles in a literal, however deep they lie.

use crate::puzzle::Puzzle;
use crate::read::audit::titles::size_agrees;
use crate::read::entry::{Found, Item};
use crate::read::error::Fault;
use crate::read::given::GivenSolution;
use crate::read::input::{Line, Source};
use crate::read::layouts;
use crate::read::literal::node::{Data, Node};
use crate::read::names::{self, names_a_puzzle};
use crate::read::signs::fields::{LONGEST_ROW, puzzle_fields};
use crate::read::signs::{fields::dotted_run, ids, solutions};
use crate::read::stream::Stream;
use crate::read::warning::Warning;

/// A list or an object of more values than this, beside a puzzle, could be a rule.
const VALUES_IN_A_DETAIL: usize = 6;
/// Of the keys that were not read, so many are named.
const KEYS_NAMED: usize = 3;
const CLASSIC_NAMES: [&str; 5] = ["classic", "standard", "normal", "none", "sudoku"];

pub(super) fn walk(node: &Node, source: Source, items: &mut Vec<Item>) {
    if let Some(rows) =
        node.items().filter(|rows| source.board.is_some() && are_stacked(rows, source.size()))
    {
        let grid = |rows: &[Node]| Node { line: rows[0].line, data: Data::List(rows.into()) };
        return rows.chunks(source.size()).for_each(|rows| walk(&grid(rows), source, items));
    }
    if let Some(mut found) = node.is_container().then(|| layouts::read_tree(node, source)).flatten()
    {
        label(&mut found, node);
        return items.push(Item::Record(found));
    }
    match &node.data {
        Data::Text(_) => items.extend(Stream::embedded(as_line(node), source)),
        Data::List(list) => walk_list(list, source, items),
        Data::Object(members) => {
            let mut found = read_object(members, node.line, source);
            if let [only] = &mut found[..] {
                label(only, node);
            }
            items.extend(found.into_iter().map(Item::Record));
        }
        Data::Damaged(cause) => items.push(Item::Record(Err(Fault::syntax(cause).on(node.line)))),
        Data::Null | Data::Bool(_) | Data::Number(_) => {}
    }
}

/// Gives a puzzle the id and the solution that its object has. Those of an inner object come first.
fn label(found: &mut Found, object: &Node) {
    let Some(members) = object.members() else { return };
    let keys = Vec::from_iter(members.iter().map(|(key, _)| key.as_str()));
    if !found.as_ref().is_ok_and(|entry| entry.id.is_some())
        && let Some(place) = ids::id_among(keys.iter().copied())
        && let Some(id) = members[place].1.token()
    {
        ids::set_id(found, &id);
    }
    if let Ok(entry) = found
        && let Some((key, value)) = ids::solution_among(&keys).map(|place| &members[place])
        && let Some(text) = cells_in(value)
        && ids::is_meant_as_solution(&text, ids::is_plain_solution_name(key))
    {
        entry.given.get_or_insert(GivenSolution::Text(text));
    }
}

/// A value's text, or the texts in its lists with spaces between. `None` if it holds anything else.
fn cells_in(node: &Node) -> Option<String> {
    let Some(items) = node.items() else { return node.token() };
    let texts: Vec<String> = items.iter().map(cells_in).collect::<Option<_>>()?;
    Some(texts.join(" ").trim().into())
}

/// Whether a list has the rows of several grids, one under another.
fn are_stacked(rows: &[Node], size: usize) -> bool {
    let is_row = |row: &[Node]| row.len() == size && !row.iter().any(Node::is_container);
    rows.len() > size
        && rows.len().is_multiple_of(size)
        && rows.iter().all(|row| row.items().is_some_and(is_row))
}

fn walk_list(list: &[Node], source: Source, items: &mut Vec<Item>) {
    let before = items.len();
    let is_scalar = |node: &Node| !node.is_container() && !matches!(node.data, Data::Damaged(_));
    for run in list.chunk_by(|a, b| is_scalar(a) && is_scalar(b)) {
        if !is_scalar(&run[0]) {
            walk(&run[0], source, items);
            continue;
        }
        // Cells beside lists have lost their brackets.
        let loose = || Node { line: run[0].line, data: Data::List(run.to_vec()) };
        if let Some(found) =
            (run.len() < list.len()).then(|| layouts::read_tree(&loose(), source)).flatten()
        {
            let cause = "these cells are in no list of their own, unlike those beside them; look for a lost bracket";
            items.push(Item::Record(found.and(Err(Fault::syntax(cause).on(run[0].line)))));
            continue;
        }
        if !run.iter().any(|node| node.text().is_some()) {
            continue;
        }
        // Strings side by side may be the rows of one grid, and a row of digits may lack quotes.
        items.extend(Stream::embedded(run.iter().filter_map(as_line), source));
    }
    if let Some(place) = list.iter().position(|node| matches!(node.data, Data::Null))
        && let Some(Item::Record(Ok(first))) = items.get_mut(before)
    {
        first.warn(Warning::EmptyItem { place: place + 1 });
    }
    if let [Item::Record(puzzle), Item::Record(solution)] = &mut items[before..]
        && solutions::are_a_pair(puzzle, solution)
    {
        solutions::give(solution, puzzle);
        items.pop();
    }
}

fn as_line(node: &Node) -> Option<Line> {
    let text = node.token().filter(|_| !matches!(node.data, Data::Null))?;
    Some(Line { number: node.line, text })
}

fn records_in(node: &Node, source: Source) -> Vec<Found> {
    let mut items = Vec::new();
    walk(node, source, &mut items);
    let record = |item| match item {
        Item::Record(Err(fault)) if fault.is_suspicion => None,
        Item::Record(found) => Some(found),
        Item::Unread(line) => dotted_run(&line.text).map(|_| {
            Err(Fault::damaged("this string holds no whole puzzle; give all its cells")
                .at(&line, 0))
        }),
    };
    items.into_iter().filter_map(record).collect()
}

/// An object is one record: the puzzle under a name for one, or else whatever its members hold.
fn read_object(members: &[(String, Node)], line: usize, source: Source) -> Vec<Found> {
    let is_damage = |node: &Node| matches!(node.data, Data::Damaged(_));
    let (named, mut others): (Vec<_>, Vec<_>) =
        members.iter().partition(|(key, _)| names_a_puzzle(key));
    others.retain(|(key, value)| !names::names_a_solution(key) && !is_damage(value));
    let read =
        |(key, value): &&(String, Node)| records_in(value, Source { heading: key, ..source });
    let mut found = Vec::from_iter(named.iter().flat_map(read));
    if found.is_empty() {
        let mut holders = Vec::new();
        for member in std::mem::take(&mut others) {
            let records = read(&member);
            (if records.is_empty() { &mut others } else { &mut holders }).push(member);
            found.extend(records);
        }
        if let Some((key, _)) = named.iter().find(|(_, value)| is_meant_as_cells(value))
            && found.iter().all(solutions::is_full)
        {
            let cause = format!(
                "`{key}` holds no whole puzzle; give it a list of rows, or all the cells as a string"
            );
            found.push(Err(Fault::damaged(cause).on(line)));
        }
        if holders.len() + named.len() > 1 {
            solutions::drop_from_record(&mut found);
        }
    } else if named.len() > 1 {
        solutions::drop_from_record(&mut found);
    }
    if let Some((_, damage)) = members.iter().find(|(_, value)| is_damage(value)) {
        // A collection keeps its sound records. One record with a part missing is not trusted.
        found.truncate(if found.len() > 1 { found.len() } else { 0 });
        found.extend(records_in(damage, source));
    }
    if let [Ok(entry)] = &mut found[..] {
        let title =
            members.iter().find(|(key, _)| key == "title").and_then(|(_, title)| title.text());
        entry.puzzle.title = entry.puzzle.title.take().or(title.map(String::from));
    }
    if let Some(Ok(entry)) = found.first_mut() {
        let unread = others.iter().filter_map(|(key, value)| leftover(key, value, &entry.puzzle));
        entry.cautions.extend(Vec::from_iter(unread.take(KEYS_NAMED)));
    }
    found
}

fn is_meant_as_cells(node: &Node) -> bool {
    match &node.data {
        Data::Null | Data::List(_) => true,
        Data::Text(text) => text.bytes().all(|byte| byte == b'.' || byte.is_ascii_digit()),
        _ => false,
    }
}

/// A warning for a member beside a puzzle that could change it.
fn leftover(key: &str, value: &Node, puzzle: &Puzzle) -> Option<Warning> {
    let (size, count) = (puzzle.size(), std::cell::Cell::new(0));
    let is_large = || value.any(&|_| count.replace(count.get() + 1) > VALUES_IN_A_DETAIL);
    let has_rule = |node: &Node| {
        node.members()
            .is_some_and(|members| members.iter().any(|(key, _)| names::names_a_rule(key)))
    };
    let is_puzzle = |field: &&str| field.len() > LONGEST_ROW && field.contains(['.', '0']);
    let could_change_it = match (key, &value.data) {
        (_, Data::Null | Data::Bool(false)) => false,
        (_, Data::List(items)) if items.is_empty() => false,
        ("size", _) if let Some(n) = value.number() => !size_agrees(n, size) && n != size * size,
        ("variant", Data::Text(name)) => !CLASSIC_NAMES.contains(&name.to_lowercase().as_str()),
        ("variant" | "rule" | "rules" | "ruleset", _) => true,
        _ if names::names_a_rule(key) => true,
        (_, Data::Text(text)) => puzzle_fields(text).iter().any(is_puzzle),
        (_, Data::Number(_)) => false,
        _ => names::is_misspelt_rule(key) || is_large() || value.any(&has_rule),
    };
    if could_change_it {
        return Some(Warning::KeyNotRead(key.into()));
    }
    let mut named = names::variants_in(value.text()?).into_iter();
    named.find(|word| !names::is_accounted_for(word, &puzzle.rulebook)).map(names::variant_warning)
}
