//! From the command line to puzzles.
//!
//! [`paths`] decides what each argument stands for, and [`folder`] which files of a folder are read.
//! [`blocks`] reads an input's bytes, and [`feed`] turns those into puzzles as they arrive.

mod blocks;
pub mod feed;
mod folder;
pub mod paths;
pub mod pattern;
pub mod progress;
mod results;
mod typing;
