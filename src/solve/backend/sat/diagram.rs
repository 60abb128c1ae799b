//! A weighted row as a layered decision diagram (an MDD) of its partial sums.
//!
//! Each layer adds one amount. Every node lies on a path from the root to the last layer, and
//! those paths are exactly the ways to satisfy the row.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::limits::{Budget, GaveUp};

/// Taking `amount`, by its place in its layer, leads from one node to one in the next layer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub from: usize,
    pub amount: usize,
    pub to: usize,
}

/// The sum so far, or `None` once the row holds whatever follows.
type Partial = Option<i64>;

/// The edges of each layer. `layers` has each one's amounts in rising order. Nodes are numbered
/// within their layer, with gaps; the first layer has no edge if the row cannot hold.
pub(super) fn edges(
    layers: &[Vec<i64>],
    allowed: &RangeInclusive<i64>,
    budget: &mut Budget,
) -> Result<Vec<Vec<Edge>>, GaveUp> {
    let mut least: i64 = layers.iter().map(|amounts| amounts[0]).sum();
    let mut most: i64 = layers.iter().map(|amounts| amounts[amounts.len() - 1]).sum();
    let mut nodes = BTreeMap::<Partial, usize>::from([(Some(0), 0)]);
    let mut diagram = Vec::new();
    for amounts in layers {
        least -= amounts[0];
        most -= amounts[amounts.len() - 1];
        let (mut edges, mut next_nodes) = (Vec::new(), BTreeMap::new());
        for (partial, &from) in &nodes {
            budget.spend(amounts.len())?;
            for (amount, added) in amounts.iter().enumerate() {
                let sum = partial.map(|sum| sum + added);
                if sum.is_some_and(|sum| {
                    sum + least > *allowed.end() || sum + most < *allowed.start()
                }) {
                    continue;
                }
                let can_fail = |sum: &i64| {
                    !allowed.contains(&(sum + least)) || !allowed.contains(&(sum + most))
                };
                let fresh = next_nodes.len();
                let to = *next_nodes.entry(sum.filter(can_fail)).or_insert(fresh);
                edges.push(Edge { from, amount, to });
            }
        }
        diagram.push(edges);
        nodes = next_nodes;
    }
    prune_dead_ends(&mut diagram);
    Ok(diagram)
}

fn prune_dead_ends(diagram: &mut [Vec<Edge>]) {
    for layer in (1..diagram.len()).rev() {
        let mut alive = Vec::from_iter(diagram[layer].iter().map(|edge| edge.from));
        alive.sort_unstable();
        diagram[layer - 1].retain(|edge| alive.binary_search(&edge.to).is_ok());
    }
}
