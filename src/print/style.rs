//! How each kind of rule is shown: in a picture, in a link and in JSON.
//!
//! [`Style::of`] is the only match on [`Kind`] in this folder, and it has no catch-all arm. So a
//! new rule does not build until it has an arm there. If that arm needs a new [`Drawing`],
//! [`InLink`] or [`InJson`], the compiler then names the code that must handle it.

use super::picture::canvas::Colour;
use crate::puzzle::Kind;

pub(super) const GREY: Colour = "#cfcfcf";
pub(super) const GREY_SHADE: Colour = "#888";

/// The widths of lines, where a cell is 40 wide.
const THIN: f64 = 3.0;
const MEDIUM: f64 = 7.0;
const BROAD: f64 = 8.0;
const BROADEST: f64 = 11.0;

/// All that the formats need to know about a kind of rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    pub drawing: Drawing,
    pub link: InLink,
    pub json: InJson,
}

/// What a picture shows of a rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Drawing {
    /// Nothing on the board. The caption states the rule.
    CaptionOnly,
    /// Its cells and their partners are tinted.
    Shade(Colour),
    /// Its cell is tinted grey, and has this small word at the top.
    Labelled(&'static str),
    RisingDiagonal,
    FallingDiagonal,
    GreyCircle,
    GreySquare,
    Arrow,
    Line(Line),
    /// A dashed outline, with the sum in its corner.
    Cage,
    Dot(Dot),
    /// An X or a V between two cells.
    Letter,
    /// A circle of digits, where four cells meet.
    Quadruple,
    /// A number outside the grid, with an arrow along its diagonal.
    DiagonalClue,
    /// A number outside the grid, with the rule's name under it.
    NamedClue,
}

/// A line through the centres of a rule's cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Line {
    pub colour: Colour,
    pub width: f64,
    pub ends: Ends,
}

/// What stands at the ends of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ends {
    Plain,
    /// A bulb in the first cell only.
    Bulb,
    Circles,
    Diamonds,
}

/// A dot between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Dot {
    pub fill: Colour,
    /// The colour of its number.
    pub ink: Colour,
    /// The number that a dot stands for when it shows none.
    pub usual: u32,
}

/// What a SudokuPad link holds of a rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum InLink {
    /// Nothing: a puzzle with this rule has no link.
    Refused,
    /// Its key alone, because SudokuPad knows the rule.
    Key,
    /// Its key if it has a cell for every digit, and otherwise that of a cage with no sum.
    KeyOrCage,
    /// Its key, and a drawing of this line.
    KeyAndLine(Line),
    /// Its key, and a disc of this colour in each cell.
    KeyAndDiscs(Colour),
    /// Its key, and its number outside the grid, after this letter.
    KeyAndClue(char),
}

/// The fields of a rule's entry in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InJson {
    /// Those of its [`Form`](crate::puzzle::Form), and `value` if it has a number.
    Usual,
    /// The bulb as `cells`, and the shaft as `lines`.
    BulbAndShaft,
    /// `cells`, and their partners as `cloneCells`.
    CellsAndCopy,
    /// `cells`, and its digits as `values`.
    CellsAndDigits,
    /// The `cell` of the clue, the `cells` that it points along, and their `direction`.
    Diagonal,
    /// `cells`, and `X` or `V` as the `value`.
    Letter,
}

impl Style {
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::RisingDiagonal => Self::new(Drawing::RisingDiagonal, InLink::Key),
            Kind::FallingDiagonal => Self::new(Drawing::FallingDiagonal, InLink::Key),
            Kind::AntiKnight
            | Kind::AntiKing
            | Kind::Disjoint
            | Kind::NonConsecutive
            | Kind::NegativeRatio
            | Kind::NegativeXv => Self::new(Drawing::CaptionOnly, InLink::Key),

            Kind::Difference => Self::dot(Dot { fill: "white", ink: "black", usual: 1 }),
            Kind::Ratio => Self::dot(Dot { fill: "black", ink: "white", usual: 2 }),
            Kind::Xv => Self::new(Drawing::Letter, InLink::Key).json(InJson::Letter),

            Kind::Odd => Self::new(Drawing::GreyCircle, InLink::Key),
            Kind::Even => Self::new(Drawing::GreySquare, InLink::Key),
            Kind::Minimum => Self::new(Drawing::Labelled("min"), InLink::Key),
            Kind::Maximum => Self::new(Drawing::Labelled("max"), InLink::Key),

            Kind::Cage => Self::new(Drawing::Cage, InLink::Key),
            Kind::ExtraRegion => Self::new(Drawing::Shade(GREY_SHADE), InLink::KeyOrCage),
            Kind::Clone => {
                Self::new(Drawing::Shade("#9467bd"), InLink::Key).json(InJson::CellsAndCopy)
            }
            Kind::Quadruple => {
                Self::new(Drawing::Quadruple, InLink::Key).json(InJson::CellsAndDigits)
            }
            Kind::RowIndexer => {
                Self::new(Drawing::Shade("#1f9bd1"), InLink::KeyAndDiscs("#c7e6f4"))
            }
            Kind::ColumnIndexer => {
                Self::new(Drawing::Shade("#d62728"), InLink::KeyAndDiscs("#f5c9c9"))
            }
            Kind::BoxIndexer => {
                Self::new(Drawing::Shade("#2ca02c"), InLink::KeyAndDiscs("#cae7ca"))
            }

            Kind::LittleKiller => {
                Self::new(Drawing::DiagonalClue, InLink::Key).json(InJson::Diagonal)
            }
            Kind::Sandwich => Self::new(Drawing::NamedClue, InLink::Key),
            Kind::XSum => Self::new(Drawing::NamedClue, InLink::KeyAndClue('X')),
            Kind::Skyscraper => Self::new(Drawing::NamedClue, InLink::KeyAndClue('S')),

            Kind::Arrow => Self::new(Drawing::Arrow, InLink::Key).json(InJson::BulbAndShaft),
            Kind::Thermometer => Self::known_line(GREY, BROADEST, Ends::Bulb),
            Kind::Palindrome => Self::known_line(GREY, MEDIUM, Ends::Plain),
            Kind::Between => Self::known_line("#aaa", THIN, Ends::Circles),
            Kind::SlowThermometer => Self::line("#f0d9b5", BROADEST, Ends::Bulb),
            Kind::Renban => Self::line("#f0b3f0", BROAD, Ends::Plain),
            Kind::Nabner => Self::line("#e8d56a", BROAD, Ends::Plain),
            Kind::Whispers => Self::line("#8fe08f", BROAD, Ends::Plain),
            Kind::Zipper => Self::line("#c9b8f5", BROAD, Ends::Plain),
            Kind::RegionSum => Self::line("#9ed6f7", BROAD, Ends::Plain),
            Kind::Entropic => Self::line("#ffc4a3", BROAD, Ends::Plain),
            Kind::Modular => Self::line("#7fd6c8", BROAD, Ends::Plain),
            Kind::Lockout => Self::line("#8fb4e8", THIN, Ends::Diamonds),
            Kind::DoubleArrow => Self::line("#d98f8f", THIN, Ends::Circles),

            // The caption says what these demand; the line only shows where.
            Kind::Lunchbox | Kind::Automaton => {
                let line = Line { colour: "#d9cbb0", width: THIN, ends: Ends::Plain };
                Self::new(Drawing::Line(line), InLink::Refused)
            }
            Kind::AntiTaxicab | Kind::Sum | Kind::Table | Kind::Count => {
                Self::new(Drawing::CaptionOnly, InLink::Refused)
            }
        }
    }

    fn new(drawing: Drawing, link: InLink) -> Self {
        Self { drawing, link, json: InJson::Usual }
    }

    fn json(self, json: InJson) -> Self {
        Self { json, ..self }
    }

    fn dot(dot: Dot) -> Self {
        Self::new(Drawing::Dot(dot), InLink::Key)
    }

    /// A line that a link must draw, because SudokuPad might not know its key.
    fn line(colour: Colour, width: f64, ends: Ends) -> Self {
        let line = Line { colour, width, ends };
        Self::new(Drawing::Line(line), InLink::KeyAndLine(line))
    }

    /// A line that SudokuPad draws from its key.
    fn known_line(colour: Colour, width: f64, ends: Ends) -> Self {
        Self::new(Drawing::Line(Line { colour, width, ends }), InLink::Key)
    }
}

/// The letter of an XV mark whose cells add up to `total`.
pub(super) fn xv_letter(total: Option<u32>) -> &'static str {
    if total == Some(5) { "V" } else { "X" }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Form;

    #[test]
    fn no_two_line_rules_are_drawn_alike() {
        let mut seen = Vec::new();
        for &kind in Kind::ALL.iter().filter(|kind| kind.form() == Form::Lines) {
            let drawing = Style::of(kind).drawing;
            assert!(!seen.contains(&drawing), "{kind:?}");
            seen.push(drawing);
        }
    }

    #[test]
    fn a_rule_is_drawn_outside_the_grid_exactly_if_it_stands_there() {
        for &kind in Kind::ALL {
            let drawing = Style::of(kind).drawing;
            let is_outside = drawing == Drawing::DiagonalClue || drawing == Drawing::NamedClue;
            assert_eq!(is_outside, kind.form() == Form::Outside, "{kind:?}");
        }
    }

    #[test]
    fn a_link_refuses_every_rule_that_is_spelled_out_in_fields() {
        for &kind in Kind::ALL.iter().filter(|kind| kind.form() == Form::General) {
            assert_eq!(Style::of(kind).link, InLink::Refused, "{kind:?}");
        }
    }
}
