//! One test binary, so that CBC is linked once.

mod accounting;
mod batches;
mod boards;
mod candidates;
mod clauses;
mod clues;
mod collections;
mod corpus;
mod data_sets;
mod docs;
mod documents;
mod explain;
mod fixtures;
mod formats;
mod formulations;
mod generate;
#[cfg(feature = "vision")]
mod handwriting;
mod hint;
mod layout_properties;
mod layouts;
mod library_parts;
mod library_requests;
mod model_files;
mod objectives;
#[cfg(feature = "vision")]
mod pen;
#[cfg(feature = "vision")]
mod photograph;
#[cfg(feature = "vision")]
mod pictures;
mod printing;
mod progress;
mod reading_flags;
mod reading_properties;
mod refusals;
mod requests;
#[cfg(feature = "web")]
mod serve;
mod solve;
mod steps;
mod support;
mod textbook;
mod typed_variants;
mod variant_formats;
mod variant_input;
