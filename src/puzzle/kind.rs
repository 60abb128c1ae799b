//! The table of rules: each one's key, fields, default and words.
//!
//! Before adding a rule, see whether a general kind can state it, as `read/formats/schema/setter.rs`
//! does for other programs' rules. Otherwise give it a line here, from which reading and writing
//! follow. The compiler then asks for its test of a full grid in `check_rule.rs`, its constraints in
//! `model/variants.rs`, its instances in `rule_tests.rs`, which compares those two, and its drawing
//! in `print/style.rs`. Last, list it in `docs/variants.md`.

use std::collections::HashMap;
use std::sync::LazyLock;

/// How f-puzzles JSON writes a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// `true`.
    Flag,
    /// A word in the list `negative`.
    Negative,
    /// One `cell`.
    Cell,
    /// Two `cells`.
    Pair,
    /// Any number of `cells`.
    Cells,
    /// Any number of `lines`, each a rule of its own.
    Lines,
    /// A `cell` beside the grid.
    Outside,
    /// `cells` in order, of which some may come twice, and fields that spell the rule out.
    General,
}

/// What a rule speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// Only the cells that it lists, so it can lie on overlapping grids.
    Local,
    /// The whole grid, its edge, or a cell's own row or neighbours.
    Grid,
}

/// What a rule makes of the field `value`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Number {
    /// It has no number.
    Unused,
    /// It may have one.
    Optional,
    /// Without one there is no rule.
    Needed,
    /// Without one, this is the number in a grid of a given size.
    Default(fn(usize) -> usize),
}

macro_rules! kinds {
    ($($kind:ident $key:literal $form:ident $reach:ident [$($field:literal)*] $number:expr, $name:literal [$($synonym:literal)*] $meaning:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind { $($kind),* }

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            /// Its key in JSON.
            pub fn key(self) -> &'static str {
                match self { $(Self::$kind => $key),* }
            }

            pub fn form(self) -> Form {
                match self { $(Self::$kind => Form::$form),* }
            }

            pub fn reach(self) -> Reach {
                match self { $(Self::$kind => Reach::$reach),* }
            }

            /// The fields that an entry may have, beside those of its form and `value`.
            pub fn fields(self) -> &'static [&'static str] {
                match self { $(Self::$kind => &[$($field),*]),* }
            }

            pub fn number(self) -> Number {
                use Number::*;
                match self { $(Self::$kind => $number),* }
            }

            /// What a player calls it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$kind => $name),* }
            }

            /// What else players call it, beside its name and its key.
            pub fn synonyms(self) -> &'static [&'static str] {
                match self { $(Self::$kind => &[$($synonym),*]),* }
            }

            /// What it demands, for a player who has not met it.
            pub fn meaning(self) -> &'static str {
                match self { $(Self::$kind => $meaning),* }
            }
        }
    };
}

impl Kind {
    /// Its name, its synonyms and its key.
    pub fn all_names(self) -> impl Iterator<Item = &'static str> {
        self.synonyms().iter().copied().chain([self.name(), self.key()])
    }

    /// The rule that goes by a name, whatever its case, spaces and hyphens. A line such as a renban
    /// may go without the word "line", and a key that two rules share is the one with cells.
    pub fn named(name: &str) -> Option<Self> {
        static BY_NAME: LazyLock<HashMap<String, Kind>> = LazyLock::new(|| {
            let entries = |kind: Kind| kind.all_names().map(move |name| (bare_name(name), kind));
            Kind::ALL.iter().copied().flat_map(entries).collect()
        });
        BY_NAME.get(&bare_name(name)).copied()
    }
}

fn bare_name(name: &str) -> String {
    let letters = String::from_iter(name.chars().filter(char::is_ascii_alphabetic));
    letters.to_ascii_lowercase().trim_end_matches("line").to_owned()
}

kinds! {
    RisingDiagonal  "diagonal+"       Flag     Grid  [] Unused, "rising diagonal" ["antidiagonal"]
        "no digit repeats on the rising diagonal",
    FallingDiagonal "diagonal-"       Flag     Grid  [] Unused, "falling diagonal" ["main diagonal"]
        "no digit repeats on the falling diagonal",
    AntiKnight      "antiknight"      Flag     Grid  [] Unused, "anti-knight" ["knight"]
        "cells a knight's move apart differ",
    AntiKing        "antiking"        Flag     Grid  [] Unused, "anti-king" ["king"]
        "cells that touch at a corner differ",
    Disjoint        "disjointgroups"  Flag     Grid  [] Unused, "disjoint" ["disjoint sets"]
        "cells at the same place in their boxes differ",
    NonConsecutive  "nonconsecutive"  Flag     Grid  [] Unused, "non-consecutive" ["anti-consecutive"]
        "neighbours with no dot never differ by 1",
    NegativeRatio   "ratio"           Negative Grid  [] Unused, "negative ratio" []
        "neighbours with no dot are never in a black dot's ratio",
    NegativeXv      "xv"              Negative Grid  [] Unused, "negative XV" []
        "neighbours with no letter add up to neither 5 nor 10",
    Difference      "difference"      Pair     Local [] Default(|_| 1), "difference dot" ["white dot" "white kropki" "kropki white" "consecutive"]
        "digits at a white dot differ by its number, or by 1",
    Ratio           "ratio"           Pair     Local [] Default(|_| 2), "ratio dot" ["black dot" "black kropki" "kropki black"]
        "at a black dot, one digit is the other times its number, or times 2",
    Xv              "xv"              Pair     Local [] Needed, "XV mark" []
        "digits at an X add up to 10, and at a V to 5",
    Odd             "odd"             Cell     Local [] Unused, "odd cell" []
        "a grey circle holds an odd digit",
    Even            "even"            Cell     Local [] Unused, "even cell" []
        "a grey square holds an even digit",
    Minimum         "minimum"         Cell     Grid  [] Unused, "minimum cell" []
        "a cell marked min is less than its unmarked neighbours",
    Maximum         "maximum"         Cell     Grid  [] Unused, "maximum cell" []
        "a cell marked max is more than its unmarked neighbours",
    Cage            "killercage"      Cells    Local [] Optional, "killer cage" ["cage" "killer"]
        "the digits in a cage differ, and add up to its number",
    ExtraRegion     "extraregion"     Cells    Grid  [] Unused, "extra region" ["all different"]
        "no digit repeats in a shaded region",
    Clone           "clone"           Cells    Local ["cloneCells"] Unused, "clone" []
        "shaded shapes that are alike hold the same digits in the same places",
    Quadruple       "quadruple"       Cells    Local ["values"] Unused, "quadruple" ["quad"]
        "the digits in a circle are in the four cells round it",
    RowIndexer      "rowindexer"      Cells    Grid  [] Unused, "row indexer" []
        "a blue cell gives the row in which its column has this row's number",
    ColumnIndexer   "columnindexer"   Cells    Grid  [] Unused, "column indexer" []
        "a red cell gives the column in which its row has this column's number",
    BoxIndexer      "boxindexer"      Cells    Grid  [] Unused, "box indexer" []
        "a green cell gives the place at which its box has this place's number",
    LittleKiller    "littlekillersum" Outside  Grid  ["direction"] Needed, "little killer" []
        "a number with an arrow is the sum of its diagonal",
    Sandwich        "sandwichsum"     Outside  Grid  [] Needed, "sandwich clue" ["sandwich"]
        "a sandwich clue is the sum between the lowest digit and the highest",
    XSum            "xsum"            Outside  Grid  [] Needed, "X-sum" []
        "an X-sum is the sum of as many digits as the first says",
    Skyscraper      "skyscraper"      Outside  Grid  [] Needed, "skyscraper clue" []
        "a skyscraper clue counts the digits that are higher than all before them",
    Arrow           "arrow"           Lines    Local [] Unused, "arrow" []
        "the digits on an arrow add up to the number in its bulb",
    Thermometer     "thermometer"     Lines    Local [] Unused, "thermometer" ["thermo"]
        "digits rise from a thermometer's bulb",
    SlowThermometer "slowthermometer" Lines    Local [] Unused, "slow thermometer" ["slow thermo"]
        "digits never fall from a tan thermometer's bulb",
    Palindrome      "palindrome"      Lines    Local [] Unused, "palindrome" []
        "a grey line reads the same both ways",
    Renban          "renban"          Lines    Local [] Unused, "renban line" []
        "a pink line holds a run of digits, in any order",
    Nabner          "nabner"          Lines    Local [] Unused, "nabner line" []
        "any two digits on a yellow line differ by 2 or more",
    Whispers        "whispers"        Lines    Local [] Default(|size| size.div_ceil(2)), "whispers line" ["whisper" "German whisper"]
        "neighbours on a green line differ by at least",
    Between         "betweenline"     Lines    Local [] Unused, "between line" ["between"]
        "digits on a line between two circles lie between theirs",
    Lockout         "lockout"         Lines    Local [] Default(|size| size / 2), "lockout line" []
        "digits on a line between two diamonds lie outside theirs, which differ by at least",
    DoubleArrow     "doublearrow"     Lines    Local [] Unused, "double arrow" []
        "digits on a red line add up to those in its two circles",
    Zipper          "zipperline"      Lines    Local [] Unused, "zipper line" ["zipper"]
        "on a violet line, the pairs round the middle have one sum, which is any middle digit",
    RegionSum       "regionsumline"   Lines    Local [] Unused, "region sum line" ["region sum"]
        "a blue line has the same sum in each box that it crosses",
    Entropic        "entropicline"    Lines    Local [] Unused, "entropic line" ["entropic" "entropy"]
        "any three cells in a row on an orange line have a low, a middle and a high digit",
    Modular         "modularline"     Lines    Local [] Unused, "modular line" ["modular"]
        "any three cells in a row on a teal line leave different remainders by 3",
    AntiTaxicab     "antitaxicab"     Flag     Grid  [] Unused, "anti-taxicab" []
        "no digit has its like at just that many steps along rows and columns",
    Lunchbox        "lunchbox"        Cells    Local [] Needed, "lunchbox" []
        "in a lunchbox the digits differ, and those between the lowest and the highest add up to",
    Sum             "sum"             General  Local ["name" "weights" "digits" "relation"] Optional, "sum" []
        "",
    Table           "table"           General  Local ["name" "allowed"] Unused, "table" []
        "",
    Count           "count"           General  Local ["name" "digits" "times" "asOftenAs"] Unused, "count" []
        "",
    Automaton       "automaton"       General  Local ["name" "pattern" "next" "accept"] Unused, "automaton" []
        "",
}
