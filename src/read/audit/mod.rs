//! Judges what the layouts found, so that a misreading cannot pass as a puzzle.
//!
//! A *record* is what a layout took for one puzzle, sound or damaged. An *unread line* is one that
//! no layout took. The audit accepts, warns of or drops each, and never makes a puzzle itself.
//! Each of its decisions is logged as `line N: audit: <function>: <why>`.
//!
//! | File | What it asks |
//! | --- | --- |
//! | [`auditor`] | Puts every record and unread line through the files below, in order |
//! | [`context`] | Is a record like its neighbour? |
//! | [`titles`] | What does the line above a record say of it? |
//! | [`solutions`] | Is a full grid the solution of the record before it? |
//! | [`drawings`] | Does a later grid draw a rule of the first? |
//! | [`mentions`] | Does the text speak of a rule that the puzzle lacks? |
//! | [`leftovers`] | Is an unread line part of a puzzle? |
//! | [`unread_rows`] | Do unread lines together make a grid? |

pub(super) mod auditor;
pub(super) mod context;
mod drawings;
pub(super) mod leftovers;
mod mentions;
mod solutions;
pub(super) mod titles;
mod unread_rows;
