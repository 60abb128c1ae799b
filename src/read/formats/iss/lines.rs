//! The constraints that are an automaton along their cells.

use super::arguments::Arguments;
use super::codes::{self, Nfa};
use crate::puzzle::{Cell, Digits, General};
use crate::read::error::{Done, Fault, must_be, quoted};
use crate::read::formats::schema::general;
use crate::read::formats::schema::setter::{Setter, general_rule};

/// A loop's state has a bit for each sum that a stretch may have reached.
const LARGEST_LOOP_SUM: usize = 63;

/// Adds a constraint that is an automaton. This is tried last, so any other type is an error.
pub(super) fn add(setter: &mut Setter, mut arguments: Arguments) -> Done {
    match arguments.name {
        "NFA" => {
            let code = arguments.word();
            let nfa = Nfa::decode(code).ok_or_else(|| must_be(code, "a whole automaton"))?;
            let runs = arguments.groups()?;
            runs.iter().try_for_each(|(name, segments)| nfa_run(setter, &nfa, name, segments))
        }
        "Regex" => {
            let code = arguments.word();
            let pattern =
                codes::text(code).ok_or_else(|| must_be(code, "a pattern in base64url"))?;
            // In that program, `?` after a quantifier means optional, where ours would mean lazy.
            let pattern = pattern.replace("}?", "}{0,1}").replace("+?", "*");
            arguments.groups()?.iter().flat_map(|(_, lines)| lines).try_for_each(|cells| {
                let automaton = general::compile(&pattern, setter.size, cells.len())?;
                setter.push(general_rule("", cells, General::Automaton(automaton.into())))
            })
        }
        "SumLine" => {
            let total = arguments.number()?;
            let is_loop = arguments.words.last() == Some(&"LOOP");
            arguments.words = &arguments.words[..arguments.words.len() - usize::from(is_loop)];
            if total == 0 || is_loop && total > LARGEST_LOOP_SUM {
                return Err(must_be(&total.to_string(), "1 or more, and for a loop at most 63"));
            }
            sum_line(setter, &arguments.cells(1)?, total, is_loop)
        }
        "ValueIndexing" => value_indexing(setter, &arguments.cells(3)?),
        "RellikCage" => {
            let total = arguments.number()?;
            rellik_cage(setter, &arguments.cells(1)?, total)
        }
        "CountDistinct" => count_distinct(setter, &arguments.cells(2)?),
        name => Err(Fault::unsupported(format!("the constraint {}", quoted(name)))),
    }
}

/// One run over all the segments, which reads the symbol just past the values between each two.
/// The state counts the cells only up to the last break, so that later cells share their states.
fn nfa_run(setter: &mut Setter, nfa: &Nfa, name: &str, segments: &[Vec<Cell>]) -> Done {
    let break_symbol = setter.size as u8 + 1;
    let is_before_break = Vec::from_iter(
        segments[..segments.len() - 1]
            .iter()
            .flat_map(|cells| (1..=cells.len()).map(|count| count == cells.len())),
    );
    let step = |(place, states): &(usize, Vec<usize>), value| {
        let states = nfa.step(states, value)?;
        Some(match is_before_break.get(*place) {
            Some(true) => (place + 1, nfa.step(&states, break_symbol)?),
            Some(false) => (place + 1, states),
            None => (*place, states),
        })
    };
    let accepts =
        |(_, states): &(usize, Vec<usize>)| states.iter().any(|&state| nfa.accepts(state));
    setter.automaton((name, &segments.concat()), (0, Vec::from_iter(0..nfa.starts)), step, accepts)
}

/// The line splits into stretches of one sum. The state is the sum of the stretch so far.
fn sum_line(setter: &mut Setter, cells: &[Cell], total: usize, is_loop: bool) -> Done {
    let name = format!("sum line of {total}");
    let step = |&sum: &usize, value: u8| {
        Some(sum + usize::from(value)).filter(|&sum| is_loop || sum <= total).map(|sum| sum % total)
    };
    setter.automaton((&name, cells), 0, step, |&sum| sum == 0)?;
    if !is_loop {
        return Ok(());
    }
    // A loop may start within a stretch, so follow every partial sum at once. The loop's sum is a
    // multiple of `total`, so any that survives ends where it started.
    let every_sum = (1u128 << total) - 1;
    let step = |&sums: &u128, value: u8| {
        Some((sums << value) & every_sum | (sums << value) >> total & 1).filter(|&sums| sums != 0)
    };
    setter.automaton((&name, cells), every_sum, step, |_| true)
}

/// The second digit says how far along the first comes again.
fn value_indexing(setter: &mut Setter, cells: &[Cell]) -> Done {
    #[derive(Clone, PartialEq, Eq, Hash)]
    enum State {
        Start,
        Wanted(u8),
        Counting(u8, u8),
        Found,
    }
    let step = |state: &State, value: u8| match *state {
        State::Start => Some(State::Wanted(value)),
        State::Wanted(wanted) => Some(State::Counting(wanted, value)),
        State::Counting(wanted, 1) => (value == wanted).then_some(State::Found),
        State::Counting(wanted, left) => Some(State::Counting(wanted, left - 1)),
        State::Found => Some(State::Found),
    };
    setter.automaton(("value-indexing line", cells), State::Start, step, |state| {
        *state == State::Found
    })
}

/// The digits differ, and none of their subsets has the sum. The state is the digits so far.
fn rellik_cage(setter: &mut Setter, cells: &[Cell], total: usize) -> Done {
    fn can_make(digits: Digits, total: usize) -> bool {
        let Some(lowest) = digits.iter().next() else { return total == 0 };
        let rest = digits - Digits::one(lowest);
        total == 0
            || total
                .checked_sub(lowest.into())
                .is_some_and(|less| can_make(rest, less) || can_make(rest, total))
    }
    let step = |&used: &Digits, value: u8| {
        Some(Digits(used.0 | Digits::one(value).0))
            .filter(|&more| more != used && !can_make(more, total))
    };
    setter.automaton((&format!("Rellik cage of {total}"), cells), Digits::default(), step, |_| true)
}

/// The first cell says how many different digits the others have. It is read last.
fn count_distinct(setter: &mut Setter, cells: &[Cell]) -> Done {
    let order = [&cells[1..], &cells[..1]].concat();
    let step = |&(left, used): &(usize, Digits), value: u8| match left {
        1 => (used.len() == usize::from(value)).then_some((0, Digits::default())),
        _ => Some((left.checked_sub(1)?, Digits(used.0 | Digits::one(value).0))),
    };
    setter.automaton(
        ("count of different digits", &order),
        (order.len(), Digits::default()),
        step,
        |&(left, _)| left == 0,
    )
}

/// The clue is the first digit that is lower than one before it. The state is the highest so far.
pub(super) fn hidden_skyscraper(setter: &mut Setter, cells: &[Cell], clue: usize) -> Done {
    let step = |&highest: &Option<u8>, value: u8| match highest {
        Some(highest) if value > highest => Some(Some(value)),
        Some(_) => (usize::from(value) == clue).then_some(None),
        None => Some(None),
    };
    setter.automaton(
        (&format!("hidden skyscraper of {clue}"), cells),
        Some(0),
        step,
        Option::is_none,
    )
}

/// Down a column, the middle digit has a 1 above it or the highest digit below.
pub(super) fn flatmates(setter: &mut Setter, column: &[Cell]) -> Done {
    let top = setter.size as u8;
    let step = |&(is_after_one, needs_top): &(bool, bool), value: u8| {
        (!needs_top || value == top)
            .then_some((value == 1, value == top.div_ceil(2) && !is_after_one))
    };
    setter
        .automaton(("Dutch flatmates", column), (false, false), step, |&(_, needs_top)| !needs_top)
}
