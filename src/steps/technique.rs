//! The four ways to deduce something, and which to try first.

use super::alternating::{self, Alternating};
use super::deduction::Deduction;
use super::forcing::{self, Chain};
use super::pattern::Pattern;
use super::subsets::{Crossings, Subset};
use crate::limits::{Deadline, GaveUp};
use crate::model::Var;
use crate::solve::{Compiled, Conflict, State};

pub(super) enum Technique<'a> {
    Deduction(Deduction),
    Subset(Subset<'a>),
    Alternating(Alternating),
    Forcing(Chain),
}

impl<'a> Technique<'a> {
    /// The easiest that applies, if any does.
    pub fn easiest(
        state: &State,
        compiled: &Compiled,
        crossings: &'a Crossings,
        deadline: &Deadline,
    ) -> Result<Option<Self>, GaveUp> {
        if let Some(named) = Self::easiest_named(state, compiled, crossings, deadline)? {
            return Ok(Some(named));
        }
        Ok(forcing::shortest(state, compiled, deadline)?.map(Self::Forcing))
    }

    /// The easiest that applies and has a name.
    pub fn easiest_named(
        state: &State,
        compiled: &Compiled,
        crossings: &'a Crossings,
        deadline: &Deadline,
    ) -> Result<Option<Self>, GaveUp> {
        if let Some(deduction) = Deduction::simplest(state, compiled) {
            return Ok(Some(Self::Deduction(deduction)));
        }
        if let Some(subset) = crossings.simplest(state) {
            return Ok(Some(Self::Subset(subset)));
        }
        // Quads rank below the named chains and a jellyfish among them, so both are looked for.
        let subset = crossings.of_four(state).map(Self::Subset);
        let chain = alternating::easiest(state, compiled, deadline)?.map(Self::Alternating);
        Ok(subset.into_iter().chain(chain).min_by_key(|each| each.pattern(state, compiled)))
    }

    pub fn pattern(&self, state: &State, compiled: &Compiled) -> Pattern {
        match self {
            Self::Deduction(deduction) => deduction.pattern(state, compiled),
            Self::Subset(subset) => subset.pattern(),
            Self::Alternating(chain) => chain.pattern,
            Self::Forcing(_) => Pattern::Chain,
        }
    }

    pub fn apply(&self, state: &mut State, compiled: &Compiled) -> Result<(), Conflict> {
        match self {
            Self::Deduction(deduction) => deduction.apply(state, compiled),
            Self::Subset(subset) => subset.apply(state),
            Self::Alternating(chain) => chain.targets.iter().try_for_each(|&var| state.forbid(var)),
            Self::Forcing(chain) => state.forbid(chain.assumed),
        }
    }

    /// The packs that it rests on.
    pub fn premises(&self, state: &State) -> Vec<usize> {
        match self {
            Self::Deduction(deduction) => deduction.premises(state),
            Self::Subset(subset) => subset.premises(),
            Self::Alternating(chain) => chain.links.iter().map(|link| link.pack).collect(),
            Self::Forcing(chain) => chain.premises.clone(),
        }
    }

    /// The variables that make its pattern.
    pub fn candidates(&self, state: &State) -> Vec<Var> {
        if let Self::Forcing(chain) = self {
            return chain.links.iter().filter_map(|link| link.placed).collect();
        }
        let open = self.premises(state).into_iter().filter(|&pack| state.is_open(pack));
        open.flat_map(|pack| state.matrix.vars(pack, state.live(pack))).collect()
    }
}
