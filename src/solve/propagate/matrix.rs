//! A model's rows, laid out for fast propagation.
//!
//! Everything here is worked out once for a rulebook, and never changes. A classic 9×9 has 324
//! packs, of which the first 81 are choices, and no sums. Each variable has four occurrences. The
//! packs for the 5 in row 1 and for the 5 in box 1 have an overlap of three variables.

use std::collections::HashSet;
use std::ops::Range;

use super::addend::Addend;
use super::bits::ones;
use super::distinct::Group;
use super::sums::Sum;
use crate::model::{MAX_OPTIONS, Model, Row, Sense, Subject, Var};

/// Lists of different lengths in one allocation.
#[derive(Debug)]
pub(crate) struct Lists<T> {
    spans: Vec<Range<u32>>,
    items: Vec<T>,
}

impl<T> Lists<T> {
    fn new<L: IntoIterator<Item = T>>(lists: impl IntoIterator<Item = L>) -> Self {
        let mut spans = Vec::new();
        let mut items = Vec::new();
        for list in lists {
            let start = items.len() as u32;
            items.extend(list);
            spans.push(start..items.len() as u32);
        }
        Self { spans, items }
    }

    /// How many lists there are.
    fn count(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn of(&self, index: usize) -> &[T] {
        let span = &self.spans[index];
        &self.items[span.start as usize..span.end as usize]
    }
}

/// Some of a pack's variables, one bit each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence {
    pub pack: u32,
    pub bits: u32,
}

/// The variables that an exactly-one pack shares with another pack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlap {
    /// Their bits in the exactly-one pack.
    pub here: u32,
    /// The other pack, and their bits in it.
    pub there: Occurrence,
}

/// Up to 32 neighbouring sums that must be looked at again when a choice loses options.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Watcher {
    /// While the choice has any of these options, those sums have nothing new to say.
    pub trigger: u32,
    /// Sum `32 * word + k` is bit `k` of `sums`.
    pub word: u32,
    pub sums: u32,
}

/// Rows come in two kinds. A *pack* says "exactly one" or "at most one" of up to 31 variables, so
/// one word holds its state. Every other row is a [`Sum`].
///
/// The packs are in this order: the choices, the other exactly-one packs, the rest.
#[derive(Debug)]
pub(crate) struct Matrix {
    /// How many packs are choices.
    pub choices: usize,
    /// How many packs say "exactly one", with the choices.
    pub exact_packs: usize,
    /// Each pack's place among the model's rows.
    pub pack_rows: Vec<usize>,
    /// Each pack's variables.
    pub members: Lists<Var>,
    /// Each variable's occurrence in each of its packs, its choice first.
    pub occurrences: Lists<Occurrence>,
    /// For each variable of each exactly-one pack, the overlaps of two or more variables that it is
    /// in. The lists are in the order of `members`.
    overlaps: Lists<Overlap>,
    /// For each list in `overlaps`, the union of their `here`.
    overlapped: Vec<u32>,
    pub sums: Vec<Sum>,
    /// The sums that each choice adds to.
    pub watchers: Lists<Watcher>,
    /// How many terms the rows have in all.
    pub terms: usize,
    /// How many terms are in rows that have a weight other than 1.
    pub weighted_terms: usize,
}

impl Matrix {
    pub fn new(model: &Model) -> Self {
        let RowOrder { pack_rows, sum_rows } = RowOrder::of(model);
        let choices = model.choice_rows.len();
        let exact_packs = pack_rows.partition_point(|&row| model.rows[row].sense == Sense::Equal);

        let members = Lists::new(
            pack_rows.iter().map(|&row| model.rows[row].terms.iter().map(|&(var, _)| var)),
        );
        let occurrences = occurrences(&members, model.variables);
        let overlaps =
            Lists::new((0..exact_packs).flat_map(|pack| overlaps(pack, &members, &occurrences)));
        let overlapped = (0..overlaps.count()).map(|list| union(overlaps.of(list))).collect();

        let mut sums: Vec<Sum> = sum_rows
            .into_iter()
            .map(|row| sum(row, &model.rows[row], &members, &occurrences))
            .collect();
        add_groups(&mut sums, model);
        let watchers = watchers(&sums, choices, &members);

        let weighted = model.rows.iter().filter(|row| row.is_weighted());
        Self {
            terms: model.rows.iter().map(|row| row.terms.len()).sum(),
            weighted_terms: weighted.map(|row| row.terms.len()).sum(),
            choices,
            exact_packs,
            pack_rows,
            members,
            occurrences,
            overlaps,
            overlapped,
            sums,
            watchers,
        }
    }

    /// How many packs there are.
    pub fn packs(&self) -> usize {
        self.pack_rows.len()
    }

    /// A variable as an option of its choice.
    #[inline]
    pub fn option(&self, var: Var) -> Occurrence {
        self.occurrences.of(var.index())[0]
    }

    /// The overlaps of an exactly-one pack that may hold all its `live` variables. Any such overlap
    /// holds the first of them, so only the list of that variable is needed.
    #[inline]
    pub fn overlaps_of_first(&self, pack: usize, live: u32) -> &[Overlap] {
        let first = self.members.spans[pack].start + live.trailing_zeros();
        let may_hold_all = live != 0 && live & !self.overlapped[first as usize] == 0;
        if may_hold_all { self.overlaps.of(first as usize) } else { &[] }
    }

    /// The variables of a pack that `bits` picks.
    #[inline]
    pub fn vars(&self, pack: usize, bits: u32) -> impl Iterator<Item = Var> + use<'_> {
        let members = self.members.of(pack);
        ones(bits).map(move |place| members[place])
    }
}

/// The places of a model's rows, sorted into packs and sums.
struct RowOrder {
    /// The choices, then the other exactly-one packs, then the at-most-one packs.
    pack_rows: Vec<usize>,
    sum_rows: Vec<usize>,
}

impl RowOrder {
    fn of(model: &Model) -> Self {
        let mut pack_rows = model.choice_rows.clone();
        let mut at_most_one_rows = Vec::new();
        let mut sum_rows = Vec::new();
        for (place, row) in model.rows.iter().enumerate() {
            if model.choice_rows.binary_search(&place).is_ok() {
                continue;
            }
            let is_pack = row.is_packing() && (1..=MAX_OPTIONS).contains(&row.terms.len());
            if !is_pack {
                sum_rows.push(place);
            } else if row.sense == Sense::Equal {
                pack_rows.push(place);
            } else {
                at_most_one_rows.push(place);
            }
        }
        pack_rows.append(&mut at_most_one_rows);
        Self { pack_rows, sum_rows }
    }
}

/// For each variable, its bit in each of its packs, in the order of the packs.
fn occurrences(members: &Lists<Var>, variables: usize) -> Lists<Occurrence> {
    let mut occurrences = vec![Vec::new(); variables];
    for pack in 0..members.count() {
        for (place, var) in members.of(pack).iter().enumerate() {
            occurrences[var.index()].push(Occurrence { pack: pack as u32, bits: 1 << place });
        }
    }
    Lists::new(occurrences)
}

/// For each variable of a pack, the overlaps that hold it. An overlap of one variable is left out,
/// because it could rule out only what a single does.
fn overlaps(
    pack: usize,
    members: &Lists<Var>,
    occurrences: &Lists<Occurrence>,
) -> Vec<Vec<Overlap>> {
    let mut shared = Vec::new();
    for (place, var) in members.of(pack).iter().enumerate() {
        for &there in occurrences.of(var.index()) {
            if there.pack as usize != pack {
                shared.push(Overlap { here: 1 << place, there });
            }
        }
    }
    shared.sort_unstable_by_key(|overlap| overlap.there.pack);

    let mut by_variable = vec![Vec::new(); members.of(pack).len()];
    for parts in shared.chunk_by(|a, b| a.there.pack == b.there.pack) {
        if parts.len() == 1 {
            continue;
        }
        let bits = parts.iter().fold(0, |all, part| all | part.there.bits);
        let there = Occurrence { pack: parts[0].there.pack, bits };
        let overlap = Overlap { here: union(parts), there };
        for place in ones(overlap.here) {
            by_variable[place].push(overlap);
        }
    }
    by_variable
}

/// The variables of a pack that are in any of these overlaps of it.
fn union(overlaps: &[Overlap]) -> u32 {
    overlaps.iter().fold(0, |all, overlap| all | overlap.here)
}

/// The row at `index` as a sum. Its terms are in order, so those of one choice stand together.
fn sum(index: usize, row: &Row, members: &Lists<Var>, occurrences: &Lists<Occurrence>) -> Sum {
    let in_choice = |var: Var| occurrences.of(var.index())[0];
    let mut addends = Vec::new();
    for terms in row.terms.chunk_by(|a, b| in_choice(a.0).pack == in_choice(b.0).pack) {
        let choice = in_choice(terms[0].0).pack as usize;
        let mut amounts = vec![0; members.of(choice).len()];
        for &(var, weight) in terms {
            amounts[in_choice(var).bits.trailing_zeros() as usize] = weight;
        }
        addends.push(Addend::new(choice, amounts));
    }
    let (low, high) = row.allowed().into_inner();
    Sum { row: index, addends, groups: Vec::new(), low, high }
}

/// Finds the addends that must differ. A killer's sums go without: the sets of digits that its
/// cages choose among say more, so there the groups would only cost time.
fn add_groups(sums: &mut [Sum], model: &Model) {
    let cliques = cliques(model);
    let mut rules_with_choices = HashSet::new();
    for &row in &model.choice_rows {
        if let Subject::Rule(rule) = model.rows[row].origin.subject {
            rules_with_choices.insert(rule);
        }
    }
    for sum in sums {
        let is_of_a_killer = match model.rows[sum.row].origin.subject {
            Subject::Rule(rule) => sum.low == sum.high && rules_with_choices.contains(&rule),
            Subject::Implied(_) => true,
            _ => false,
        };
        if !is_of_a_killer {
            sum.groups = Group::find_all(&sum.addends, |choice| cliques.of(choice));
        }
    }
}

/// For each choice, the sets of mutually different cells that it is in, by number.
fn cliques(model: &Model) -> Lists<u32> {
    let mut cliques = vec![Vec::new(); model.choice_rows.len()];
    let houses = model.units.iter().map(|unit| &unit.cells);
    for (number, cells) in (0..).zip(houses.chain(&model.distinct)) {
        for &cell in cells {
            cliques[model.board.index(cell)].push(number);
        }
    }
    Lists::new(cliques)
}

/// For each choice, the sums that it adds to. Sums with the same word and trigger share a watcher.
fn watchers(sums: &[Sum], choices: usize, members: &Lists<Var>) -> Lists<Watcher> {
    let mut watchers: Vec<Vec<Watcher>> = vec![Vec::new(); choices];
    for (index, sum) in (0_u32..).zip(sums) {
        let word = index / 32;
        let bit = 1 << (index % 32);
        for addend in &sum.addends {
            let all_options = (1 << members.of(addend.choice).len()) - 1;
            let trigger = sum.trigger(addend, all_options);
            let own = &mut watchers[addend.choice];
            let mut of_this_word = own.iter_mut().rev().take_while(|other| other.word == word);
            match of_this_word.find(|other| other.trigger == trigger) {
                Some(shared) => shared.sums |= bit,
                None => own.push(Watcher { trigger, word, sums: bit }),
            }
        }
    }
    Lists::new(watchers)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Deadline;
    use crate::model::MOST_TERMS;
    use crate::puzzle::{Puzzle, Shape};

    fn classic() -> Model {
        let puzzle = Puzzle::empty(Shape::for_size(9).unwrap());
        Model::new(&puzzle.rulebook, MOST_TERMS, &Deadline::default()).unwrap()
    }

    #[test]
    fn a_classic_is_all_packs_and_each_variable_is_in_four() {
        let matrix = Matrix::new(&classic());
        assert_eq!((matrix.choices, matrix.exact_packs, matrix.packs()), (81, 324, 324));
        assert!(matrix.sums.is_empty());
        assert!((0..729).all(|var| matrix.occurrences.of(var).len() == 4));
    }

    #[test]
    fn exactly_one_packs_come_first_and_a_row_too_long_for_a_word_is_a_sum() {
        let mut model = classic();
        let first = |count| (0..count).map(Var::new);
        model.rows.push(Row::count(first(MAX_OPTIONS), Sense::AtMost, 1, Subject::Cut));
        model.rows.push(Row::exactly_one(first(MAX_OPTIONS + 1), Subject::Cut));
        model.rows.push(Row::exactly_one(first(2), Subject::Cut));
        let order = RowOrder::of(&model);
        assert_eq!(order.pack_rows[324..], [326, 324]);
        assert_eq!(order.sum_rows, [325]);
    }
}
