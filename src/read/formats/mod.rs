//! The formats that announce themselves, by a prefix, a key or an address.

pub(super) mod hodoku;
pub(super) mod iss;
pub(super) mod jsudoku;
pub(super) mod latex;
pub(super) mod link;
mod lz_string;
pub(super) mod model_file;
pub(super) mod opensudoku;
pub(super) mod page_address;
pub(super) mod pointer_killer;
pub(super) mod rounded;
pub(super) mod rule_line;
pub(super) mod schema;
pub(super) mod sections;
pub(super) mod solo;
pub(super) mod sudokuwiki;
pub(super) mod sumocue;
