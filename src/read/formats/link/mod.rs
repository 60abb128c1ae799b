//! Links and codes that hold their puzzle. Nothing is ever fetched.

mod address;
pub(crate) mod fpuzzles;
pub(crate) mod iss;
mod lz_string;
pub(crate) mod sudokumaker;
pub(crate) mod sudokuwiki;
pub(crate) mod unsupported;
