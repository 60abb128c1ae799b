//! A technique as a caller names it.

use std::{fmt, str::FromStr};

use super::pattern::{Difficulty, Pattern};

/// The patterns that a puzzle without variant rules can need.
const CLASSIC_PATTERNS: [Pattern; 23] = [
    Pattern::HiddenSingle,
    Pattern::NakedSingle,
    Pattern::LockedCandidates,
    Pattern::NakedPair,
    Pattern::HiddenPair,
    Pattern::NakedTriple,
    Pattern::HiddenTriple,
    Pattern::XWing,
    Pattern::Swordfish,
    Pattern::NakedQuad,
    Pattern::HiddenQuad,
    Pattern::RemotePair,
    Pattern::Skyscraper,
    Pattern::Kite,
    Pattern::EmptyRectangle,
    Pattern::FinnedXWing,
    Pattern::XyWing,
    Pattern::WWing,
    Pattern::XyzWing,
    Pattern::Jellyfish,
    Pattern::XChain,
    Pattern::XyChain,
    Pattern::Chain,
];

/// A technique, by the name that [`Step::pattern`](crate::Step::pattern) gives it. Case, spaces and
/// hyphens do not matter.
///
/// ```
/// let technique: sudoku_lp::TechniqueName = "XWing".parse()?;
/// assert_eq!(technique.to_string(), "x-wing");
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TechniqueName(pub(crate) Pattern);

impl TechniqueName {
    /// The level of a puzzle that needs this technique and nothing harder.
    pub fn difficulty(self) -> Difficulty {
        self.0.difficulty()
    }
}

impl FromStr for TechniqueName {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let wanted = letters(name);
        match CLASSIC_PATTERNS.into_iter().find(|pattern| letters(&pattern.name()) == wanted) {
            Some(pattern) => Ok(Self(pattern)),
            None => {
                Err(format!("choose one of {}", CLASSIC_PATTERNS.map(Pattern::name).join(", ")))
            }
        }
    }
}

impl fmt::Display for TechniqueName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.name())
    }
}

fn letters(name: &str) -> String {
    String::from_iter(name.chars().filter(char::is_ascii_alphanumeric)).to_ascii_lowercase()
}
