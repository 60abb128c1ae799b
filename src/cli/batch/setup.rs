//! What the threads of a batch share.

use std::sync::atomic::AtomicU64;

use anyhow::Result;
use sudoku_lp::{Format, Printer, Request, Sheet};

use crate::flags::{Printing, Solving};

/// How a run solves and prints.
pub struct Setup {
    pub request: Request,
    pub format: Format,
    pub printer: Printer,
    /// An empty sheet, for the formats that make one.
    pub sheet: Sheet,
    pub jobs: usize,
    pub shows_stats: bool,
    /// Puzzles that are made, not read, have no line to name and need no tally.
    pub is_generating: bool,
    /// How long a puzzle of the last chunk took. 0 until one is done.
    pub(super) nanoseconds_each: AtomicU64,
    /// How many puzzles there seem to be in all. 0 while there is no telling.
    pub(super) expected: AtomicU64,
}

impl Setup {
    pub fn new(mut request: Request, printing: &Printing, solving: &Solving) -> Result<Self> {
        printing.refuse_terminal()?;
        printing.extend(&mut request)?;
        Ok(Self {
            sheet: printing.sheet(),
            format: printing.format(),
            printer: printing.printer(request.question),
            request,
            jobs: solving.jobs(),
            shows_stats: solving.stats,
            is_generating: false,
            nanoseconds_each: AtomicU64::new(0),
            expected: AtomicU64::new(0),
        })
    }

    pub(super) fn has_headings(&self) -> bool {
        matches!(self.format, Format::Grid | Format::Compact)
    }
}
