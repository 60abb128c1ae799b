//! A model's rows, laid out for fast propagation.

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
        let (mut spans, mut items) = (Vec::new(), Vec::new());
        for list in lists {
            let start = items.len() as u32;
            items.extend(list);
            spans.push(start..items.len() as u32);
        }
        Self { spans, items }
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
    pub here: u32,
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
    pub choices: usize,
    pub exact_packs: usize,
    /// Each pack's place among the model's rows.
    pub pack_rows: Vec<usize>,
    /// Each pack's variables.
    pub members: Lists<Var>,
    /// Each variable's occurrence in each of its packs, its choice first.
    pub occurrences: Lists<Occurrence>,
    /// For each variable of each exactly-one pack, the packs that share it and another with that one.
    overlaps: Lists<Overlap>,
    /// For each of those variables, all the variables of its pack that its overlaps hold.
    overlapped: Vec<u32>,
    pub sums: Vec<Sum>,
    /// The sums that each choice adds to.
    pub watchers: Lists<Watcher>,
    /// How many terms the rows have in all, and how many those rows have that do more than count.
    pub terms: usize,
    pub weighted_terms: usize,
}

impl Matrix {
    pub fn new(model: &Model) -> Self {
        let is_pack = |row: &Row| row.is_packing() && (1..=MAX_OPTIONS).contains(&row.terms.len());
        let others =
            (0..model.rows.len()).filter(|row| model.choice_rows.binary_search(row).is_err());
        let (mut packs, sums): (Vec<_>, Vec<_>) =
            others.partition(|&row| is_pack(&model.rows[row]));
        packs.sort_by_key(|&row| model.rows[row].sense != Sense::Equal);
        let pack_rows = [model.choice_rows.as_slice(), &packs].concat();
        let exact_packs = pack_rows.partition_point(|&row| model.rows[row].sense == Sense::Equal);

        let members = Lists::new(
            pack_rows.iter().map(|&row| model.rows[row].terms.iter().map(|term| term.0)),
        );
        let mut occurrences = vec![Vec::new(); model.variables];
        for pack in 0..pack_rows.len() {
            for (place, var) in members.of(pack).iter().enumerate() {
                occurrences[var.index()].push(Occurrence { pack: pack as u32, bits: 1 << place });
            }
        }
        let occurrences = Lists::new(occurrences);
        let overlaps =
            Lists::new((0..exact_packs).flat_map(|pack| overlaps(pack, &members, &occurrences)));

        let held = |var| overlaps.of(var).iter().fold(0, |all, each: &Overlap| all | each.here);
        let overlapped = (0..overlaps.spans.len()).map(held).collect();

        let choices = model.choice_rows.len();
        let weighted = model.rows.iter().filter(|row| row.is_weighted());
        let as_sum = |row: usize| sum(row, &model.rows[row], &members, &occurrences);
        let mut sums = Vec::from_iter(sums.into_iter().map(as_sum));
        add_groups(&mut sums, model);
        let watchers = watchers(&sums, choices, &members);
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

    pub fn packs(&self) -> usize {
        self.pack_rows.len()
    }

    /// A variable as an option of its choice.
    #[inline]
    pub fn option(&self, var: Var) -> Occurrence {
        self.occurrences.of(var.index())[0]
    }

    /// The overlaps of an exactly-one pack that hold the first of its `live` variables. No other
    /// can hold them all.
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

/// For each variable of a pack, the overlaps that hold it.
fn overlaps(
    pack: usize,
    members: &Lists<Var>,
    occurrences: &Lists<Occurrence>,
) -> Vec<Vec<Overlap>> {
    let mut shared = Vec::new();
    for (place, var) in members.of(pack).iter().enumerate() {
        let elsewhere = occurrences
            .of(var.index())
            .iter()
            .filter(|occurrence| occurrence.pack as usize != pack);
        shared.extend(elsewhere.map(|&there| Overlap { here: 1 << place, there }));
    }
    shared.sort_unstable_by_key(|overlap| overlap.there.pack);
    let with_one_pack = shared.chunk_by(|a, b| a.there.pack == b.there.pack);
    let merge = |parts: &[Overlap]| Overlap {
        here: parts.iter().map(|part| part.here).sum(),
        there: Occurrence {
            pack: parts[0].there.pack,
            bits: parts.iter().map(|part| part.there.bits).sum(),
        },
    };
    let mut by_variable = vec![Vec::new(); members.of(pack).len()];
    for overlap in with_one_pack.filter(|parts| parts.len() > 1).map(merge) {
        ones(overlap.here).for_each(|place| by_variable[place].push(overlap));
    }
    by_variable
}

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
        let is_a_killers = match model.rows[sum.row].origin.subject {
            Subject::Rule(rule) => sum.low == sum.high && rules_with_choices.contains(&rule),
            Subject::Implied(_) => true,
            _ => false,
        };
        if !is_a_killers {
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

fn watchers(sums: &[Sum], choices: usize, members: &Lists<Var>) -> Lists<Watcher> {
    let mut watchers: Vec<Vec<Watcher>> = vec![Vec::new(); choices];
    for (index, sum) in (0_u32..).zip(sums) {
        let (word, bit) = (index / 32, 1 << (index % 32));
        for addend in &sum.addends {
            let trigger = sum.trigger(addend, (1 << members.of(addend.choice).len()) - 1);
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
