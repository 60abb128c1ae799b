//! A weighted row as a layered decision diagram (an MDD) of its partial sums.
//!
//! Each layer adds one amount. Every node lies on a path from the root to the last layer, and
//! those paths are exactly the ways to satisfy the row.
//!
//! Take a + b = 4, with a in {1, 2, 3} and b in {1, 3}. The first layer leads from the root to the
//! partial sums 1, 2 and 3. The second leads from 1 and from 3 to the end. The 2 is a dead end, and
//! is pruned.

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
    let mut rest = Rest::of(layers);
    let mut nodes = BTreeMap::<Partial, usize>::from([(Some(0), 0)]);
    let mut diagram = Vec::new();
    for amounts in layers {
        rest.leave_out(amounts);
        let mut edges = Vec::new();
        let mut next_nodes = BTreeMap::new();
        for (partial, &from) in &nodes {
            budget.spend(amounts.len())?;
            for (amount, added) in amounts.iter().enumerate() {
                let next = match partial.map(|sum| sum + added) {
                    Some(sum) if rest.always_fails(sum, allowed) => continue,
                    Some(sum) if rest.always_holds(sum, allowed) => None,
                    undecided => undecided,
                };
                let fresh = next_nodes.len();
                let to = *next_nodes.entry(next).or_insert(fresh);
                edges.push(Edge { from, amount, to });
            }
        }
        diagram.push(edges);
        nodes = next_nodes;
    }
    prune_dead_ends(&mut diagram);
    Ok(diagram)
}

/// What the layers that are still to come can add.
struct Rest {
    least: i64,
    most: i64,
}

impl Rest {
    fn of(layers: &[Vec<i64>]) -> Self {
        Self {
            least: layers.iter().map(|amounts| amounts[0]).sum(),
            most: layers.iter().map(|amounts| amounts[amounts.len() - 1]).sum(),
        }
    }

    fn leave_out(&mut self, amounts: &[i64]) {
        self.least -= amounts[0];
        self.most -= amounts[amounts.len() - 1];
    }

    /// Whether a partial sum ends too high or too low, whatever is added.
    fn always_fails(&self, sum: i64, allowed: &RangeInclusive<i64>) -> bool {
        sum + self.least > *allowed.end() || sum + self.most < *allowed.start()
    }

    /// Whether a partial sum ends within the bounds, whatever is added.
    fn always_holds(&self, sum: i64, allowed: &RangeInclusive<i64>) -> bool {
        allowed.contains(&(sum + self.least)) && allowed.contains(&(sum + self.most))
    }
}

/// From the last layer back, drops each edge to a node that has no edge out.
fn prune_dead_ends(diagram: &mut [Vec<Edge>]) {
    for layer in (1..diagram.len()).rev() {
        let mut alive = Vec::from_iter(diagram[layer].iter().map(|edge| edge.from));
        alive.sort_unstable();
        diagram[layer - 1].retain(|edge| alive.binary_search(&edge.to).is_ok());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Deadline;

    /// The amounts on the edges of each layer, for a in {1, 2, 3} and b in {1, 3}.
    fn amounts_used(allowed: RangeInclusive<i64>) -> Vec<Vec<i64>> {
        let layers = [vec![1, 2, 3], vec![1, 3]];
        let deadline = Deadline::default();
        let diagram = edges(&layers, &allowed, &mut Budget::new(1, "edges", &deadline)).unwrap();
        let mut used = Vec::new();
        for (edges, amounts) in diagram.iter().zip(&layers) {
            used.push(edges.iter().map(|edge| amounts[edge.amount]).collect());
        }
        used
    }

    #[test]
    fn a_partial_sum_that_leads_nowhere_is_pruned() {
        assert_eq!(amounts_used(4..=4), [[1, 3], [3, 1]]);
        assert!(amounts_used(7..=7)[0].is_empty());
    }

    #[test]
    fn partial_sums_that_cannot_fail_share_one_node() {
        assert_eq!(amounts_used(0..=6), [vec![1, 2, 3], vec![1, 3]]);
    }
}
