//! What is packed into base64url: tables, patterns and automata.

use percent_encoding::percent_decode_str;

const ALPHABET: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

fn sextets(code: &str) -> Option<Vec<usize>> {
    code.trim_end_matches('=')
        .bytes()
        .map(|byte| ALPHABET.iter().position(|&known| known == byte))
        .collect()
}

/// Six bits for each character, the lowest first.
pub(super) fn low_bits_first(code: &str) -> Option<Vec<bool>> {
    Some(
        sextets(code)?
            .into_iter()
            .flat_map(|sextet| (0..6).map(move |place| sextet >> place & 1 == 1))
            .collect(),
    )
}

/// The bits of the whole bytes, the highest first.
struct Bits(std::vec::IntoIter<usize>);

impl Bits {
    fn new(code: &str) -> Option<Self> {
        let mut bits = Vec::from_iter(
            sextets(code)?
                .into_iter()
                .flat_map(|sextet| (0..6).rev().map(move |place| sextet >> place & 1)),
        );
        bits.truncate(bits.len() / 8 * 8);
        Some(Self(bits.into_iter()))
    }

    fn take(&mut self, count: usize) -> Option<usize> {
        (0..count).try_fold(0usize, |number, _| Some(number.checked_mul(2)? | self.0.next()?))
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
            moves.push(if format == 0 {
                (0..head)
                    .map(|_| bits.take(symbol_bits).zip(bits.take(state_bits)))
                    .collect::<Option<_>>()?
            } else {
                let present = (0..symbols).filter(|symbol| head >> symbol & 1 == 1);
                present
                    .map(|symbol| Some((symbol, bits.take(state_bits)?)))
                    .collect::<Option<_>>()?
            });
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
