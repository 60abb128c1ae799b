//! What players call each kind of deduction, and how hard they find it.

/// The hardest technique that a puzzle needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Difficulty {
    /// Singles
    Easy,
    /// Locked candidates and pairs
    Medium,
    /// Triples, X-wings and swordfish
    Hard,
    /// Anything more
    Expert,
}

impl Difficulty {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Hard => "hard",
            Self::Expert => "expert",
        }
    }
}

/// From the easiest to the hardest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pattern {
    HiddenSingle,
    NakedSingle,
    /// A variant rule, by its name, has one way left.
    RuleSingle(&'static str),
    LockedCandidates,
    /// A variant rule, by its name, rules something out.
    Rule(&'static str),
    NakedPair,
    HiddenPair,
    NakedTriple,
    HiddenTriple,
    XWing,
    Swordfish,
    NakedQuad,
    HiddenQuad,
    RemotePair,
    Skyscraper,
    Kite,
    EmptyRectangle,
    FinnedXWing,
    XyWing,
    WWing,
    XyzWing,
    Jellyfish,
    XChain,
    XyChain,
    /// A chain whose shape has no name.
    Chain,
}

impl Pattern {
    pub fn name(self) -> String {
        let name = match self {
            Self::HiddenSingle => "hidden single",
            Self::NakedSingle => "naked single",
            Self::RuleSingle(rule) | Self::Rule(rule) => rule,
            Self::LockedCandidates => "locked candidates",
            Self::NakedPair => "naked pair",
            Self::HiddenPair => "hidden pair",
            Self::NakedTriple => "naked triple",
            Self::HiddenTriple => "hidden triple",
            Self::XWing => "x-wing",
            Self::Swordfish => "swordfish",
            Self::NakedQuad => "naked quad",
            Self::HiddenQuad => "hidden quad",
            Self::RemotePair => "remote pair",
            Self::Skyscraper => "skyscraper",
            Self::Kite => "2-string kite",
            Self::EmptyRectangle => "empty rectangle",
            Self::FinnedXWing => "finned x-wing",
            Self::XyWing => "xy-wing",
            Self::WWing => "w-wing",
            Self::XyzWing => "xyz-wing",
            Self::Jellyfish => "jellyfish",
            Self::XChain => "x-chain",
            Self::XyChain => "xy-chain",
            Self::Chain => "chain",
        };
        name.to_lowercase()
    }

    pub fn difficulty(self) -> Difficulty {
        if self < Self::LockedCandidates {
            Difficulty::Easy
        } else if self <= Self::HiddenPair {
            Difficulty::Medium
        } else if self <= Self::Swordfish {
            Difficulty::Hard
        } else {
            Difficulty::Expert
        }
    }

    /// A coarser name, from a list that does not grow.
    pub fn technique(self) -> String {
        match self {
            Self::RuleSingle(_) | Self::Rule(_) => "rule".into(),
            _ if self.difficulty() == Difficulty::Expert => Self::Chain.name(),
            _ => self.name(),
        }
    }
}
