//! The layouts of plain text that are no table of rows.

pub(super) mod clue_list;
pub(super) mod coordinates;
pub(super) mod counts;
mod extra_fields;
mod fixings;
pub(super) mod flat;
pub(super) mod lookup;
pub(super) mod one_line;
mod passed_over;
pub(super) mod small;
mod spaced;
pub(super) mod table;
mod triples;
pub(super) mod unframed;
pub(super) mod walls;
pub(super) mod wrapped;
