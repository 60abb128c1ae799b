//! The size of a page, and how it is shared out.

/// In points.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub width: f64,
    pub height: f64,
}

/// How many pictures go across a page, and how many go down it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slots {
    pub columns: usize,
    pub rows: usize,
}

/// The size of a PDF's pages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Paper {
    /// 210 by 297 mm
    #[default]
    A4,
    /// 8.5 by 11 inches
    Letter,
}

impl Paper {
    pub(super) fn size(self) -> Size {
        match self {
            Self::A4 => Size { width: 595.28, height: 841.89 },
            Self::Letter => Size { width: 612.0, height: 792.0 },
        }
    }
}

/// How many pictures a PDF has on a page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum PerPage {
    /// One
    #[cfg_attr(feature = "cli", value(name = "1"))]
    One,
    /// One above the other
    #[cfg_attr(feature = "cli", value(name = "2"))]
    Two,
    /// Two by two
    #[default]
    #[cfg_attr(feature = "cli", value(name = "4"))]
    Four,
    /// Two across and three down
    #[cfg_attr(feature = "cli", value(name = "6"))]
    Six,
}

impl PerPage {
    pub(super) fn slots(self) -> Slots {
        match self {
            Self::One => Slots { columns: 1, rows: 1 },
            Self::Two => Slots { columns: 1, rows: 2 },
            Self::Four => Slots { columns: 2, rows: 2 },
            Self::Six => Slots { columns: 2, rows: 3 },
        }
    }
}
