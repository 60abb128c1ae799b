//! Which variables can still be 1, and what follows when one is fixed.
//!
//! Each pack is one word, with a bit for each of its variables that is not yet 0. A cell that can
//! hold 2 or 5 is `0b10010`. To forbid the 2 clears that variable's bit in each of its packs: the
//! cell's, its row's, its column's and its box's. The cell is then `0b10000`, a single, and goes on
//! the queue. Propagation chooses the 5, which forbids its rivals in those four packs in turn.
//!
//! **Invariant:** a variable's bit is the same in all its packs, and every open pack with fewer than
//! two live variables is on the queue. After a [`Conflict`] neither holds, and the state is of no
//! use until it is restored from a snapshot.

use std::{hint::select_unpredictable, ops::Range};

use super::bits::{BITS, SATISFIED, ones};
use super::matrix::{Matrix, Occurrence, Overlap};
use super::sums::{Effort, Open, Sum, Verdict, Workspace};
use super::trail::{Cause, Recorder};
use crate::limits::Ticks;
use crate::model::{Model, Var};
use crate::puzzle::{Board, Grid, Puzzle};
use crate::solve::stats::ModelSize;

/// What it costs to set a variable to 1, for each pack that it is in.
const TICKS_PER_PACK: Ticks = 8;
/// What it costs to look at a sum, for each of its addends.
const TICKS_PER_ADDEND: Ticks = 4;
/// This many words are copied or compared in a tick.
const WORDS_PER_TICK: usize = 4;
/// Stands for "none" where the number of a pack is expected. An `Option` would need a branch.
const NO_PACK: usize = usize::MAX;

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

/// Where each part of a state's words starts. The packs' own words come first, at 0.
#[derive(Clone, Copy)]
struct Layout {
    /// The words of the exactly-one packs when dominance last looked.
    seen_by_dominance: usize,
    /// The words of the choices when the sums last looked.
    seen_by_sums: usize,
    /// A bit for each sum that is not in use, or that holds whatever is chosen.
    ignored_sums: usize,
    end: usize,
}

impl Layout {
    fn of(matrix: &Matrix) -> Self {
        let seen_by_dominance = matrix.packs();
        let seen_by_sums = seen_by_dominance + matrix.exact_packs;
        let ignored_sums = seen_by_sums + if matrix.sums.is_empty() { 0 } else { matrix.choices };
        let end = ignored_sums + matrix.sums.len().div_ceil(32);
        Self { seen_by_dominance, seen_by_sums, ignored_sums, end }
    }
}

/// What is known of every variable. The recorder `R` is told why each variable becomes 0.
#[derive(Clone)]
pub(crate) struct State<'m, R = ()> {
    pub matrix: &'m Matrix,
    pub recorder: R,
    /// For each pack, a bit for each variable that is not 0, and then the rest of the `layout`. It is
    /// one vector, so that a snapshot is one copy.
    words: Vec<u32>,
    layout: Layout,
    /// The first `queued` entries are packs that are down to one variable or none. A pack can come
    /// here once for each of those, so the queue has room for every pack twice and never grows.
    queue: Vec<u32>,
    queued: usize,
    /// A bit for each sum with an addend that has changed since it was narrowed.
    stale_sums: Vec<u32>,
    workspace: Workspace,
    pub effort: Effort,
    /// The work done so far. Going back to a snapshot does not undo it.
    pub ticks: Ticks,
}

impl<'m> State<'m> {
    /// Nothing is fixed, and every row is still to be looked at.
    pub fn new(matrix: &'m Matrix) -> Self {
        let packs = matrix.packs();
        let layout = Layout::of(matrix);
        let mut state = Self {
            matrix,
            recorder: (),
            words: vec![0; layout.end],
            layout,
            queue: vec![0; 2 * packs + 1],
            queued: 0,
            stale_sums: vec![0; matrix.sums.len().div_ceil(32)],
            workspace: Workspace::default(),
            effort: Effort::ROW_ALONE,
            ticks: 0,
        };
        for pack in 0..packs {
            let all = (1 << matrix.members.of(pack).len()) - 1;
            state.words[pack] = if pack < matrix.exact_packs { all } else { all | SATISFIED };
            if state.words[pack] == 1 {
                state.queue[state.queued] = pack as u32;
                state.queued += 1;
            }
        }
        state.use_sums(|_| true);
        state
    }

    /// The same state, which from now on tells `recorder` why each variable becomes 0.
    pub fn recorded_by<R>(self, recorder: R) -> State<'m, R> {
        let Self {
            matrix, words, layout, queue, queued, stale_sums, workspace, effort, ticks, ..
        } = self;
        State {
            matrix,
            recorder,
            words,
            layout,
            queue,
            queued,
            stale_sums,
            workspace,
            effort,
            ticks,
        }
    }
}

impl<R: Recorder> State<'_, R> {
    /// From now on, looks only at the sums that are `wanted`, and starts by looking at each.
    pub fn use_sums(&mut self, wanted: impl Fn(usize) -> bool) {
        self.stale_sums.fill(0);
        for sum in (0..self.matrix.sums.len()).filter(|&sum| wanted(sum)) {
            self.stale_sums[sum / 32] |= 1 << (sum % 32);
        }
        let ignored = &mut self.words[self.layout.ignored_sums..];
        for (ignored, stale) in ignored.iter_mut().zip(&self.stale_sums) {
            *ignored = !stale;
        }
    }

    /// Applies the rows that a puzzle adds to its model: clues and pencil marks.
    pub fn load(&mut self, model: &Model, puzzle: &Puzzle) -> Result<(), Conflict> {
        for (cell, allowed) in puzzle.restrictions() {
            self.forbid_all(model.board.index(cell), !allowed.0)?;
        }
        self.load_clues(&puzzle.clues)
    }

    /// Fixes the variable of each filled cell to 1.
    pub fn load_clues(&mut self, clues: &Grid) -> Result<(), Conflict> {
        for (cell, &value) in clues.values().iter().enumerate() {
            if value != 0 {
                self.choose(Var::new(cell * clues.size() + usize::from(value) - 1))?;
            }
        }
        Ok(())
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
        } else if word & SATISFIED != 0 {
            Some(true)
        } else {
            None
        }
    }

    /// Whether every choice has its 1.
    pub fn is_complete(&self) -> bool {
        self.words[..self.matrix.choices].iter().fold(SATISFIED, |all, word| all & word) != 0
    }

    /// How many variables are not fixed.
    pub fn free_variables(&self) -> usize {
        let choices = &self.words[..self.matrix.choices];
        let open = choices.iter().filter(|&&word| word & SATISFIED == 0);
        open.map(|word| word.count_ones() as usize).sum()
    }

    /// The free variables, and the rows that propagation still has to look at: the packs with two
    /// or more live variables, and the sums with an open choice.
    pub fn open_size(&self) -> ModelSize {
        let packs = self.words().iter().filter(|&&word| (word & !SATISFIED).count_ones() > 1);
        let sums = self.matrix.sums.iter().filter(|sum| self.has_open_addend(sum));
        ModelSize { variables: self.free_variables(), rows: packs.count() + sums.count() }
    }

    fn has_open_addend(&self, sum: &Sum) -> bool {
        sum.addends.iter().any(|addend| self.is_open(addend.choice))
    }

    /// The cells that are decided.
    pub fn grid(&self, board: &Board) -> Grid {
        let cells = &self.words[..board.cell_count()];
        Grid::on(board, cells.iter().map(|&word| value_in_cell(word)).collect())
    }

    /// All that [`restore`](Self::restore) needs, if propagation has run to its end.
    pub fn snapshot(&self) -> &[u32] {
        &self.words
    }

    /// Goes back to a snapshot, and forgets all work that was waiting.
    pub fn restore(&mut self, snapshot: &[u32]) {
        self.words.copy_from_slice(snapshot);
        self.queued = 0;
        self.stale_sums.fill(0);
        self.ticks += (snapshot.len() / WORDS_PER_TICK) as Ticks;
    }

    /// Fixes a variable to 1, and so the others in its packs to 0.
    #[inline]
    pub fn choose(&mut self, var: Var) -> Result<(), Conflict> {
        let matrix = self.matrix;
        let occurrences = matrix.occurrences.of(var.index());
        self.ticks += TICKS_PER_PACK * occurrences.len() as Ticks;
        // As locals, these can stay in registers through the loop.
        let words = &mut self.words[..];
        let queue = &mut self.queue[..];
        let mut queued = self.queued;
        let mut emptied = NO_PACK;
        for occurrence in occurrences {
            let pack = occurrence.pack as usize;
            let word = words[pack];
            if word & occurrence.bits == 0 {
                return Err(Conflict::Pack(pack));
            }
            words[pack] = occurrence.bits | SATISFIED;
            for rival in matrix.vars(pack, word & !(occurrence.bits | SATISFIED)) {
                self.recorder.removed(rival);
                let occurrences = matrix.occurrences.of(rival.index());
                // A classic variable is in four rows, and a known length unrolls the loop.
                match <&[Occurrence; 4]>::try_from(occurrences) {
                    Ok(four) => remove_from_packs(four, words, queue, &mut queued, &mut emptied),
                    Err(_) => {
                        remove_from_packs(occurrences, words, queue, &mut queued, &mut emptied)
                    }
                }
            }
            // The first pack is the variable's choice, and its removals have the cause that the
            // caller set. The removals in every later pack are caused by this variable.
            self.recorder.because(Cause::Rival(var));
        }
        self.queued = queued;
        if emptied == NO_PACK { Ok(()) } else { Err(Conflict::Pack(emptied)) }
    }

    /// Fixes a variable to 0.
    pub fn forbid(&mut self, var: Var) -> Result<(), Conflict> {
        let value = self.value(var);
        if value == Some(false) {
            return Ok(());
        }
        self.recorder.removed(var);
        let occurrences = self.matrix.occurrences.of(var.index());
        if value == Some(true) {
            return Err(Conflict::Pack(occurrences[0].pack as usize));
        }
        let mut emptied = NO_PACK;
        remove_from_packs(
            occurrences,
            &mut self.words,
            &mut self.queue,
            &mut self.queued,
            &mut emptied,
        );
        if emptied == NO_PACK { Ok(()) } else { Err(Conflict::Pack(emptied)) }
    }

    /// Fixes to 0 the variables of a pack that `bits` picks.
    pub fn forbid_all(&mut self, pack: usize, bits: u32) -> Result<(), Conflict> {
        self.matrix.vars(pack, bits & self.live(pack)).try_for_each(|var| self.forbid(var))
    }

    /// The variables that an exactly-one pack rules out in the other pack of an overlap. There are
    /// none unless all its `live` variables lie in the overlap.
    #[inline]
    pub fn dominated(&self, live: u32, overlap: &Overlap) -> u32 {
        let outside = self.live(overlap.there.pack as usize) & !overlap.there.bits;
        select_unpredictable(live & !overlap.here == 0, outside, 0)
    }

    /// Draws every consequence of what has been fixed.
    pub fn propagate(&mut self, strength: Strength) -> Result<(), Conflict> {
        loop {
            self.place_singles()?;
            let rows_are_done = strength == Strength::Rows && self.matrix.sums.is_empty();
            if strength == Strength::Singles || rows_are_done {
                return Ok(());
            }
            // Sums are the dearest, so they wait until dominance has nothing more to say.
            let mut changed = false;
            if strength == Strength::Dominance {
                changed = self.review_packs()?;
            }
            if !changed {
                changed = self.review_sums()?;
            }
            if !changed && self.queued == 0 {
                return Ok(());
            }
        }
    }

    /// Narrows the sums of the choices that have changed. Says whether that ruled anything out.
    fn review_sums(&mut self) -> Result<bool, Conflict> {
        let matrix = self.matrix;
        if matrix.sums.is_empty() {
            return Ok(false);
        }
        let seen_from = self.layout.seen_by_sums;
        self.ticks += (matrix.choices / WORDS_PER_TICK) as Ticks;
        for start in (0..matrix.choices).step_by(32) {
            let block = start..matrix.choices.min(start + 32);
            for place in ones(self.take_changes(block, seen_from)) {
                self.wake_sums(start + place);
            }
        }
        self.narrow_stale_sums()
    }

    /// Narrows the sums whose addends have changed, until one leaves a single, which is cheaper to
    /// follow up. Says whether any ruled something out.
    fn narrow_stale_sums(&mut self) -> Result<bool, Conflict> {
        let ignored_from = self.layout.ignored_sums;
        let mut changed = false;
        for word in 0..self.stale_sums.len() {
            self.stale_sums[word] &= !self.words[ignored_from + word];
            for bit in ones(self.stale_sums[word]) {
                if self.queued > 0 {
                    return Ok(true);
                }
                self.stale_sums[word] &= !(1 << bit);
                changed |= self.narrow_sum(32 * word + bit)?;
            }
        }
        Ok(changed)
    }

    /// Whether [`narrow_sum`](Self::narrow_sum) would change something, or find a conflict.
    pub fn can_narrow(&self, index: usize) -> bool {
        let sum = &self.matrix.sums[index];
        let mut work = Workspace::default();
        sum.narrow(&self.words, self.effort, &mut work) == Verdict::Fails
            || work.open.iter().any(|open| sum.loses_options(open, &self.words))
    }

    /// Rules out the options that would put a sum out of reach. Says whether there were any.
    pub fn narrow_sum(&mut self, index: usize) -> Result<bool, Conflict> {
        let sum = &self.matrix.sums[index];
        self.ticks += TICKS_PER_ADDEND * sum.addends.len() as Ticks;
        match sum.narrow(&self.words, self.effort, &mut self.workspace) {
            Verdict::Fails => return Err(Conflict::Sum(index)),
            Verdict::Settled => {
                self.words[self.layout.ignored_sums + index / 32] |= 1 << (index % 32)
            }
            Verdict::Open => {}
        }
        self.recorder.because(Cause::Sum(index as u32));
        let mut changed = false;
        for place in 0..self.workspace.open.len() {
            let Open { addend, options, .. } = self.workspace.open[place];
            let choice = sum.addends[addend].choice;
            let lost = self.live(choice) & !options;
            if lost != 0 {
                changed = true;
                self.forbid_all(choice, lost)?;
            }
        }
        Ok(changed)
    }

    /// Sets the last variable of each queued pack to 1, until the queue is empty.
    fn place_singles(&mut self) -> Result<(), Conflict> {
        let mut next = 0;
        while next < self.queued {
            let pack = self.queue[next] as usize;
            next += 1;
            match self.words[pack] {
                0 => return Err(Conflict::Pack(pack)),
                // It has got its 1 since it was queued.
                SATISFIED.. => {}
                single => {
                    let chosen = self.matrix.members.of(pack)[single.trailing_zeros() as usize];
                    self.recorder.because(Cause::Single { pack: pack as u32, chosen });
                    self.choose(chosen)?
                }
            }
        }
        self.queued = 0;
        Ok(())
    }

    /// Applies dominance from the open packs that have changed, until that leaves a single. Says
    /// whether it ruled anything out.
    fn review_packs(&mut self) -> Result<bool, Conflict> {
        let end = self.matrix.exact_packs;
        let seen_from = self.layout.seen_by_dominance;
        self.ticks += (end / WORDS_PER_TICK) as Ticks;
        let mut changed = false;
        for start in (0..end).step_by(32) {
            let block = start..end.min(start + 32);
            for place in ones(self.take_changes(block, seen_from)) {
                if self.is_open(start + place) {
                    changed |= self.apply_dominance(start + place)?;
                }
            }
            if self.queued > 0 {
                return Ok(true);
            }
        }
        Ok(changed)
    }

    /// Marks as stale each sum that may rule out more, now that a choice has lost options.
    #[inline]
    fn wake_sums(&mut self, choice: usize) {
        let live = self.live(choice);
        for watcher in self.matrix.watchers.of(choice) {
            let woken = select_unpredictable(live & watcher.trigger == 0, watcher.sums, 0);
            self.stale_sums[watcher.word as usize] |= woken;
        }
    }

    /// Compares up to 32 packs with their copies, which start at `seen_from`. Returns a bit for each
    /// pack that differs, and brings the copies up to date.
    #[inline]
    fn take_changes(&mut self, packs: Range<usize>, seen_from: usize) -> u32 {
        let (now, before) = self.words.split_at_mut(seen_from);
        let (now, before) = (&now[packs.clone()], &mut before[packs]);
        let mut changes = 0;
        for ((now, before), bit) in now.iter().zip(before).zip(BITS) {
            changes |= if now == before { 0 } else { bit };
            *before = *now;
        }
        changes
    }

    /// Rules out what one open pack dominates. Says whether there was anything.
    fn apply_dominance(&mut self, pack: usize) -> Result<bool, Conflict> {
        let mut changed = false;
        let live = self.live(pack);
        let overlaps = self.matrix.overlaps_of_first(pack, live);
        self.ticks += TICKS_PER_PACK + overlaps.len() as Ticks;
        for overlap in overlaps {
            let lost = self.dominated(live, overlap);
            if lost != 0 {
                changed = true;
                self.recorder.because(Cause::Dominance { pack: pack as u32, within: overlap.here });
                self.forbid_all(overlap.there.pack as usize, lost)?;
            }
        }
        Ok(changed)
    }
}

/// The value that a cell's word stands for, or 0 if the cell is open.
#[inline]
fn value_in_cell(word: u32) -> u8 {
    if word & SATISFIED == 0 { 0 } else { word.trailing_zeros() as u8 + 1 }
}

/// Takes a variable out of its packs, and queues each open pack that is down to one variable or
/// none. A pack that is left with none is noted in `emptied`.
///
/// This is the innermost loop, and no processor could predict a branch in it. So every pack is
/// written to the end of the queue, and the queue grows over it only if the pack belongs there.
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
        let has_at_most_one_bit = word & word.wrapping_sub(1) == 0;
        *queued += usize::from(has_at_most_one_bit);
        *emptied = if word == 0 { pack } else { *emptied };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Deadline;
    use crate::puzzle::{Cell, Shape};
    use crate::solve::compiled::Compiled;

    fn classic() -> Compiled {
        let puzzle = Puzzle::empty(Shape::for_size(9).unwrap());
        Compiled::new(&puzzle.rulebook, &Deadline::default()).unwrap()
    }

    #[test]
    fn the_last_option_of_a_cell_is_chosen_and_its_rivals_go() {
        let Compiled { model, matrix, .. } = &classic();
        let mut state = State::new(matrix);
        state.forbid_all(0, !0b10010).unwrap();
        state.forbid(model.x(Cell::at(0, 0), 2)).unwrap();
        assert_eq!(state.value(model.x(Cell::at(0, 0), 5)), None);

        state.propagate(Strength::Singles).unwrap();
        assert_eq!(state.value(model.x(Cell::at(0, 0), 5)), Some(true));
        for peer in [Cell::at(0, 8), Cell::at(8, 0), Cell::at(2, 2)] {
            assert_eq!(state.value(model.x(peer, 5)), Some(false));
        }
        assert_eq!(state.value(model.x(Cell::at(3, 3), 5)), None);
    }

    #[test]
    fn a_digit_that_a_box_keeps_in_one_row_leaves_the_rest_of_that_row() {
        let Compiled { model, matrix, .. } = &classic();
        let mut state = State::new(matrix);
        for y in 1..3 {
            for x in 0..3 {
                state.forbid(model.x(Cell::at(y, x), 5)).unwrap();
            }
        }
        let outside_the_box = model.x(Cell::at(0, 8), 5);
        state.propagate(Strength::Rows).unwrap();
        assert_eq!(state.value(outside_the_box), None);
        state.propagate(Strength::Dominance).unwrap();
        assert_eq!(state.value(outside_the_box), Some(false));
    }

    #[test]
    fn a_snapshot_undoes_a_conflict() {
        let Compiled { model, matrix, .. } = &classic();
        let mut state = State::new(matrix);
        let blank = state.snapshot().to_vec();
        let rival = model.x(Cell::at(0, 8), 5);
        state.choose(model.x(Cell::at(0, 0), 5)).unwrap();
        assert!(state.choose(rival).is_err());

        state.restore(&blank);
        assert_eq!(state.open_size(), ModelSize { variables: 729, rows: 324 });
        assert!(state.choose(rival).is_ok());
    }
}
