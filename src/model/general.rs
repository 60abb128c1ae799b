//! The four general kinds of rule, as rows.

use super::forms::Forms;
use super::row::{Row, Sense, Var};
use crate::puzzle::{Automaton, Cell, Digits, General, Relation, Rule};

pub(super) fn add(rows: &mut Forms, rule: &Rule) {
    let cells = rule.cells.as_slice();
    match &rule.general {
        Some(General::Sum { weights, relation, bound }) => {
            let sense = match relation {
                Relation::Equal => Sense::Equal,
                Relation::AtMost => Sense::AtMost,
                Relation::AtLeast => Sense::AtLeast,
            };
            let terms = rows.model.terms(rule.summands().zip(weights.iter().copied()));
            rows.push(Row::new(terms, sense, *bound, rows.subject));
        }
        Some(General::Table(allowed)) => {
            rows.relate(rows.cell(cells[0]), rows.cell(cells[1]), |a, b| {
                allowed[usize::from(a) - 1].contains(b)
            });
        }
        Some(General::Count { digits, times }) => count(rows, rule, *digits, times),
        Some(General::Automaton(automaton)) => flow(rows, cells, automaton),
        None => rows.impossible(),
    }
}

fn count(rows: &mut Forms, rule: &Rule, digits: Digits, times: &[usize]) {
    let places = rows.places(&rule.cells, digits);
    // What the count must equal, as terms on the other side of the row.
    let others: Vec<(Var, i64)> = match *times {
        _ if !rule.partners.is_empty() => {
            rows.places(&rule.partners, digits).into_iter().map(|var| (var, -1)).collect()
        }
        [] => return rows.impossible(),
        [only] => return rows.count(places, Sense::Equal, only as i64),
        [least, .., most] if most - least + 1 == times.len() => {
            if least > 0 {
                rows.count(places.clone(), Sense::AtLeast, least as i64);
            }
            if most < rule.cells.len() {
                rows.count(places, Sense::AtMost, most as i64);
            }
            return;
        }
        _ => {
            let chosen = rows.choice(times.len(), |option| {
                format!("the count is {}", times[usize::from(option) - 1])
            });
            (1..).zip(times).map(|(option, &count)| (chosen.is(option), -(count as i64))).collect()
        }
    };
    let terms = places.into_iter().map(|var| (var, 1)).chain(others);
    rows.push(Row::new(terms, Sense::Equal, 0, rows.subject));
}

/// One unit flows through the layers of the automaton, along the arcs of the cells' values.
///
/// Each node has a variable for each arc that leaves it, and one for "the flow is elsewhere". With
/// that one, "in equals out" and "the arc's value is the cell's" are both exactly-one rows.
fn flow(rows: &mut Forms, cells: &[Cell], automaton: &Automaton) {
    let layers = automaton.layers(cells.len());
    if layers[0].is_empty() {
        return rows.impossible();
    }
    let mut arriving: Vec<(usize, Var)> = Vec::new();
    for (&cell, nodes) in cells.iter().zip(&layers) {
        let (mut leaving, mut with_value) = (Vec::new(), vec![Vec::new(); rows.model.size]);
        for (node, arcs) in nodes.iter().enumerate() {
            let way =
                rows.choice(arcs.len() + 1, |option| match arcs.get(usize::from(option) - 1) {
                    Some((value, _)) => {
                        format!("it comes to {cell} in state {node}, and reads {value}")
                    }
                    None => format!("it comes to {cell} in another state than {node}"),
                });
            let elsewhere = way.is(arcs.len() as u8 + 1);
            if arriving.is_empty() {
                rows.count([elsewhere], Sense::Equal, 0);
            } else {
                let inflow =
                    arriving.iter().filter(|&&(target, _)| target == node).map(|&(_, arc)| arc);
                rows.count(inflow.chain([elsewhere]), Sense::Equal, 1);
            }
            for (option, &(value, target)) in (1..).zip(arcs) {
                leaving.push((target, way.is(option)));
                with_value[usize::from(value) - 1].push(way.is(option));
            }
        }
        for (value, arcs) in (1..).zip(with_value) {
            let other_values = rows.places(&[cell], rows.all() - Digits::one(value));
            rows.count(other_values.into_iter().chain(arcs), Sense::Equal, 1);
        }
        arriving = leaving;
    }
}
