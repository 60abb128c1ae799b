//! Answers as text, with one file for each format.
//!
//! A [`Record`] is all that is known of one puzzle, and a [`Printer`] hands it to the file of its
//! format. The other files hold what several formats share:
//!
//! | File | What it gives |
//! | --- | --- |
//! | `scene.rs` | The values and the marked cells that an answer shows on a grid |
//! | `prose.rs` | The sentences that go with an answer |
//! | `style.rs` | How each kind of rule is shown. A new rule needs one arm there |
//! | `rules.rs`, `rule_lines.rs`, `rule_keys.rs` | A puzzle's rules as a list for people, as lines that read back, and as JSON |
//! | `frame/` | Cells laid out in characters |
//! | `picture/` | The shapes that SVG and PDF both draw |

mod cage_letters;
mod csv;
mod frame;
mod json;
mod line;
mod link;
mod pdf;
mod picture;
mod printer;
mod prose;
mod record;
mod rule_keys;
mod rule_lines;
mod rules;
mod scene;
mod sheet;
mod stats;
mod style;
mod svg;
mod text;

pub use pdf::{Paper, PerPage};
pub use picture::page::Picture;
pub use printer::{Format, Printed, Printer};
pub(crate) use record::Record;
pub use sheet::Sheet;
