//! Judges what was read, so that a misreading cannot pass as a puzzle. It never joins or makes one.
//! [`ledger`] puts every record, and every line that was passed over, through the other files.

pub(super) mod context;
pub(super) mod ledger;
pub(super) mod leftovers;
mod solutions;
