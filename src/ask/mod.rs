//! The library's entry point: text and a [`Request`] in, [`Report`]s out.

mod report;
mod request;
mod series;
mod session;

pub use report::Report;
pub use request::{FormatError, Request, RequestError, Solutions};
pub use series::{Recipe, RecipeError, Series, SeriesError};
pub use session::Session;
