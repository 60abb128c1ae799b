//! What is packed into base64url: tables, patterns and automata.

use percent_encoding::percent_decode_str;

const ALPHABET: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// Six bits for each character, taken from these places in turn.
fn bits(code: &str, places: [u8; 6]) -> Option<Vec<bool>> {
    let mut bits = Vec::new();
    for byte in code.trim_end_matches('=').bytes() {
        let sextet = ALPHABET.iter().position(|&known| known == byte)?;
        bits.extend(places.map(|place| sextet >> place & 1 == 1));
    }
    Some(bits)
}

pub(super) fn low_bits_first(code: &str) -> Option<Vec<bool>> {
    bits(code, [0, 1, 2, 3, 4, 5])
}

/// The bits of the whole bytes, the highest first.
struct Bits(std::vec::IntoIter<bool>);

impl Bits {
    fn new(code: &str) -> Option<Self> {
        let mut bits = bits(code, [5, 4, 3, 2, 1, 0])?;
        bits.truncate(bits.len() / 8 * 8);
        Some(Self(bits.into_iter()))
    }

    fn take(&mut self, count: usize) -> Option<usize> {
        let append = |number: usize, _| Some(number.checked_mul(2)? | usize::from(self.0.next()?));
        (0..count).try_fold(0, append)
    }
}

/// Base64url, or the percent-encoding of older versions.
pub(super) fn text(code: &str) -> Option<String> {
    if code.contains('%') {
        return Some(percent_decode_str(code).decode_utf8().ok()?.into_owned());
    }
    let mut bits = Bits::new(code)?;
    String::from_utf8(std::iter::from_fn(|| bits.take(8).map(|byte| byte as u8)).collect()).ok()
}

/// A nondeterministic automaton.
pub(super) struct Nfa {
    /// The first so many states are starts.
    pub starts: usize,
    accepting_starts: usize,
    other_accepting: usize,
    /// For each state, its moves: a symbol from 0, and a target.
    moves: Vec<Vec<(usize, usize)>>,
}

impl Nfa {
    pub fn decode(code: &str) -> Option<Self> {
        let mut bits = Bits::new(code)?;
        let format = bits.take(2).filter(|&format| format < 2)?;
        let (state_bits, symbols) = (bits.take(4)? + 1, bits.take(4)? + 1);
        let (starts, other_accepting) = (bits.take(state_bits)?, bits.take(state_bits)?);
        let accepting_starts =
            bits.take(Some(starts).filter(|&starts| starts < usize::BITS as usize)?)?;
        let count_bits = if format == 0 { bits.take(4)? } else { symbols };
        let symbol_bits = (usize::BITS - (symbols - 1).leading_zeros()) as usize;
        let mut moves = Vec::new();
        while let Some(head) = bits.take(count_bits).filter(|_| count_bits > 0) {
            // One format lists each move's symbol, and the other has a bit for each that is there.
            let mut present = (0..symbols).filter(|symbol| head >> symbol & 1 == 1);
            let count = if format == 0 { head } else { present.clone().count() };
            let next_move = |_| {
                let symbol = if format == 0 { bits.take(symbol_bits) } else { present.next() };
                symbol.zip(bits.take(state_bits))
            };
            moves.push((0..count).map(next_move).collect::<Option<_>>()?);
        }
        Some(Self { starts, accepting_starts, other_accepting, moves })
    }

    /// The states that a value leads to from any of these, if there are any.
    pub fn step(&self, states: &[usize], value: u8) -> Option<Vec<usize>> {
        let moves = states.iter().filter_map(|&state| self.moves.get(state)).flatten();
        let mut next = Vec::from_iter(
            moves.filter(|(symbol, _)| symbol + 1 == usize::from(value)).map(|&(_, target)| target),
        );
        next.sort_unstable();
        next.dedup();
        Some(next).filter(|next| !next.is_empty())
    }

    pub fn accepts(&self, state: usize) -> bool {
        if state < self.starts {
            self.accepting_starts >> state & 1 == 1
        } else {
            state < self.starts + self.other_accepting
        }
    }
}
