//! Which variables can still be 1, and what follows when one is fixed.
//!
//! Each pack is one word, with a bit for each of its variables that is not yet 0. A cell that can
//! hold 2 or 5 is `0b10010`. To forbid the 2 clears that variable's bit in each of its packs: the
//! cell's, its row's, its column's and its box's. The cell is then `0b10000`, a single, and goes on
//! the queue. Propagation chooses the 5, which forbids its rivals in those four packs in turn.

use std::{hint::select_unpredictable, ops::Range};

use super::bits::{BITS, SATISFIED, ones};
use super::matrix::{Matrix, Occurrence, Overlap};
use super::sums::Open;
use super::work_list::WorkList;
use crate::model::{Model, Var};
use crate::puzzle::{Board, Grid, Puzzle};
use crate::solve::stats::ModelSize;

/// A row that can no longer hold.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Conflict {
    Pack(usize),
    Sum(usize),
}

/// How much propagation deduces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strength {
    /// An exactly-one row that is down to one variable.
    Singles,
    /// What follows from each row alone.
    Rows,
    /// Row dominance too: if a row's 1 must lie within a second row, the rest of the second is 0.
    Dominance,
}

#[derive(Clone)]
pub(crate) struct State<'m> {
    pub matrix: &'m Matrix,
    /// For each pack, a bit for each variable that is not 0; then the same words as they stood when
    /// sums and dominance last looked. One vector, so that a snapshot is one copy.
    words: Vec<u32>,
    /// Packs that are down to one variable or none. Each can come here twice.
    queue: Vec<u32>,
    queued: usize,
    /// The sums with an addend that has changed since they were narrowed.
    stale_sums: WorkList,
    /// Room for a sum to work in.
    open_addends: Vec<Open>,
    /// Equations with more open addends than this are only held to their bounds.
    pub most_exact: usize,
}

impl<'m> State<'m> {
    /// Nothing is fixed, and every row is still to be looked at.
    pub fn new(matrix: &'m Matrix) -> Self {
        let packs = matrix.packs();
        let mut state = Self {
            matrix,
            words: vec![0; 2 * packs],
            queue: vec![0; 2 * packs + 1],
            queued: 0,
            stale_sums: WorkList::full(matrix.sums.len()),
            open_addends: Vec::new(),
            most_exact: usize::MAX,
        };
        for pack in 0..packs {
            let all = (1 << matrix.members.of(pack).len()) - 1;
            state.words[pack] = if pack < matrix.exact_packs { all } else { all | SATISFIED };
            if state.words[pack] == 1 {
                state.queue[state.queued] = pack as u32;
                state.queued += 1;
            }
        }
        state
    }

    /// Applies the rows that a puzzle adds to its model: clues and pencil marks.
    pub fn load(&mut self, model: &Model, puzzle: &Puzzle) -> Result<(), Conflict> {
        for (cell, allowed) in puzzle.restrictions() {
            self.forbid_all(model.board.index(cell), !allowed.0)?;
        }
        self.load_clues(&puzzle.clues)
    }

    pub fn load_clues(&mut self, clues: &Grid) -> Result<(), Conflict> {
        let mut values = clues.values().iter().enumerate().filter(|&(_, &value)| value != 0);
        values.try_for_each(|(cell, &value)| {
            self.choose(Var::new(cell * clues.size() + usize::from(value) - 1))
        })
    }

    /// The word of each pack.
    pub fn words(&self) -> &[u32] {
        &self.words[..self.matrix.packs()]
    }

    /// The variables of a pack that are not 0.
    pub fn live(&self, pack: usize) -> u32 {
        self.words[pack] & !SATISFIED
    }

    /// Whether an exactly-one pack still lacks its 1.
    pub fn is_open(&self, pack: usize) -> bool {
        self.words[pack] & SATISFIED == 0
    }

    /// The value of a variable, if it is fixed.
    pub fn value(&self, var: Var) -> Option<bool> {
        let in_choice = self.matrix.occurrences.of(var.index())[0];
        let word = self.words[in_choice.pack as usize];
        if word & in_choice.bits == 0 {
            Some(false)
        } else {
            (word & SATISFIED != 0).then_some(true)
        }
    }

    pub fn is_complete(&self) -> bool {
        self.words[..self.matrix.choices].iter().fold(SATISFIED, |all, word| all & word) != 0
    }

    /// The free variables, and the rows that have two or more of them.
    pub fn open_size(&self) -> ModelSize {
        let (matrix, words) = (self.matrix, self.words());
        let free = |&word: &u32| if word & SATISFIED == 0 { word.count_ones() as usize } else { 0 };
        let packs = words.iter().filter(|&&word| (word & !SATISFIED).count_ones() > 1);
        let sums = matrix
            .sums
            .iter()
            .filter(|sum| sum.addends.iter().any(|addend| self.is_open(addend.choice)));
        let variables = words[..matrix.choices].iter().map(free).sum();
        ModelSize { variables, rows: packs.count() + sums.count() }
    }

    /// The cells that are decided.
    pub fn grid(&self, board: &Board) -> Grid {
        let value =
            |&word: &u32| if word & SATISFIED == 0 { 0 } else { word.trailing_zeros() as u8 + 1 };
        Grid::on(board, self.words[..board.cell_count()].iter().map(value).collect())
    }

    /// All that [`restore`](Self::restore) needs, if propagation has run to its end.
    pub fn snapshot(&self) -> &[u32] {
        &self.words
    }

    pub fn restore(&mut self, snapshot: &[u32]) {
        self.words.copy_from_slice(snapshot);
        self.queued = 0;
        self.stale_sums.clear();
    }

    /// Fixes a variable to 1, and so the others in its packs to 0.
    #[inline]
    pub fn choose(&mut self, var: Var) -> Result<(), Conflict> {
        let matrix = self.matrix;
        let (words, queue, mut queued) = (&mut self.words[..], &mut self.queue[..], self.queued);
        let mut emptied = usize::MAX;
        for occurrence in matrix.occurrences.of(var.index()) {
            let pack = occurrence.pack as usize;
            let word = words[pack];
            if word & occurrence.bits == 0 {
                return Err(Conflict::Pack(pack));
            }
            words[pack] = occurrence.bits | SATISFIED;
            for rival in matrix.vars(pack, word & !(occurrence.bits | SATISFIED)) {
                let occurrences = matrix.occurrences.of(rival.index());
                // A classic variable is in four rows, and a known length unrolls the loop.
                match <&[Occurrence; 4]>::try_from(occurrences) {
                    Ok(four) => remove_from_packs(four, words, queue, &mut queued, &mut emptied),
                    Err(_) => {
                        remove_from_packs(occurrences, words, queue, &mut queued, &mut emptied)
                    }
                }
            }
        }
        self.queued = queued;
        if emptied == usize::MAX { Ok(()) } else { Err(Conflict::Pack(emptied)) }
    }

    /// Fixes a variable to 0.
    pub fn forbid(&mut self, var: Var) -> Result<(), Conflict> {
        let occurrences = self.matrix.occurrences.of(var.index());
        let mut emptied = usize::MAX;
        match self.value(var) {
            Some(false) => {}
            Some(true) => emptied = occurrences[0].pack as usize,
            None => remove_from_packs(
                occurrences,
                &mut self.words,
                &mut self.queue,
                &mut self.queued,
                &mut emptied,
            ),
        }
        if emptied == usize::MAX { Ok(()) } else { Err(Conflict::Pack(emptied)) }
    }

    pub fn forbid_all(&mut self, pack: usize, bits: u32) -> Result<(), Conflict> {
        self.matrix.vars(pack, bits & self.live(pack)).try_for_each(|var| self.forbid(var))
    }

    /// What an exactly-one pack rules out in another, if all its `live` variables lie in that one.
    #[inline]
    pub fn dominated(&self, live: u32, overlap: &Overlap) -> u32 {
        let outside = self.live(overlap.there.pack as usize) & !overlap.there.bits;
        select_unpredictable(live & !overlap.here == 0, outside, 0)
    }

    /// Draws every consequence of what has been fixed.
    pub fn propagate(&mut self, strength: Strength) -> Result<(), Conflict> {
        loop {
            self.place_singles()?;
            let has_nothing_more = strength == Strength::Rows && self.matrix.sums.is_empty();
            if strength == Strength::Singles || has_nothing_more {
                return Ok(());
            }
            let mut changed = self.review_changes(strength)?;
            while self.queued == 0
                && let Some(sum) = self.stale_sums.pop()
            {
                changed |= self.narrow_sum(sum)?;
            }
            if !changed && self.queued == 0 {
                return Ok(());
            }
        }
    }

    /// Whether [`narrow_sum`](Self::narrow_sum) would change something, or find a conflict.
    pub fn can_narrow(&self, index: usize) -> bool {
        let (sum, mut open) = (&self.matrix.sums[index], Vec::new());
        !sum.narrow(&self.words, usize::MAX, &mut open)
            || open.iter().any(|each| self.live(sum.addends[each.addend].choice) != each.options)
    }

    /// Rules out the options that would put a sum out of reach. Says whether there were any.
    pub fn narrow_sum(&mut self, index: usize) -> Result<bool, Conflict> {
        let sum = &self.matrix.sums[index];
        if !sum.narrow(&self.words, self.most_exact, &mut self.open_addends) {
            return Err(Conflict::Sum(index));
        }
        let mut changed = false;
        for place in 0..self.open_addends.len() {
            let Open { addend, options, .. } = self.open_addends[place];
            let choice = sum.addends[addend].choice;
            let lost = self.live(choice) & !options;
            if lost != 0 {
                changed = true;
                self.forbid_all(choice, lost)?;
            }
        }
        Ok(changed)
    }

    fn place_singles(&mut self) -> Result<(), Conflict> {
        let mut next = 0;
        while next < self.queued {
            let pack = self.queue[next] as usize;
            next += 1;
            match self.words[pack] {
                0 => return Err(Conflict::Pack(pack)),
                SATISFIED.. => {}
                single => {
                    self.choose(self.matrix.members.of(pack)[single.trailing_zeros() as usize])?
                }
            }
        }
        self.queued = 0;
        Ok(())
    }

    /// Follows up each pack that has changed. Says whether dominance ruled anything out.
    fn review_changes(&mut self, strength: Strength) -> Result<bool, Conflict> {
        let matrix = self.matrix;
        let dominance = strength == Strength::Dominance;
        let end = if dominance { matrix.exact_packs } else { matrix.choices };
        let mut changed = false;
        for start in (0..end).step_by(32) {
            for pack in
                ones(self.take_changes(start..end.min(start + 32))).map(|place| start + place)
            {
                if pack < matrix.choices {
                    matrix.sums_of.of(pack).iter().for_each(|&sum| self.stale_sums.push(sum));
                }
                if dominance && self.is_open(pack) {
                    changed |= self.apply_dominance(pack)?;
                }
            }
        }
        Ok(changed)
    }

    /// A bit for each of up to 32 packs that has changed since it was last asked about.
    #[inline]
    fn take_changes(&mut self, packs: Range<usize>) -> u32 {
        let (now, before) = self.words.split_at_mut(self.matrix.packs());
        let (now, before) = (&now[packs.clone()], &mut before[packs]);
        let mut changes = 0;
        for ((now, before), bit) in now.iter().zip(before).zip(BITS) {
            changes |= if now == before { 0 } else { bit };
            *before = *now;
        }
        changes
    }

    fn apply_dominance(&mut self, pack: usize) -> Result<bool, Conflict> {
        let mut changed = false;
        let live = self.live(pack);
        for overlap in self.matrix.overlaps_of_first(pack, live) {
            let lost = self.dominated(live, overlap);
            if lost != 0 {
                changed = true;
                self.forbid_all(overlap.there.pack as usize, lost)?;
            }
        }
        Ok(changed)
    }
}

/// Takes a variable out of its packs. It has no branches: no processor could predict them.
#[inline(always)]
fn remove_from_packs(
    occurrences: &[Occurrence],
    words: &mut [u32],
    queue: &mut [u32],
    queued: &mut usize,
    emptied: &mut usize,
) {
    for occurrence in occurrences {
        let pack = occurrence.pack as usize;
        let word = words[pack] & !occurrence.bits;
        words[pack] = word;
        queue[*queued] = occurrence.pack;
        *queued += usize::from(word & word.wrapping_sub(1) == 0);
        *emptied = if word == 0 { pack } else { *emptied };
    }
}
