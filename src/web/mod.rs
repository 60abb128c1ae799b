//! The page and its HTTP API: a thin layer on the library's `Request`.
//!
//! A request passes through these files in turn. Any of them may end it with a [`refusal`].
//!
//! | File | What it does |
//! | --- | --- |
//! | [`server`] | Accepts the connection |
//! | [`origin`] | Turns away requests from other sites |
//! | [`routes`] | Serves the page from [`assets`], or starts on a command |
//! | [`upload`] | Receives the body |
//! | [`job`] | Reads the command and its flags from the path and the query |
//! | [`queue`] | Waits for a thread |
//! | [`answer`] | Reads the puzzles, and asks the library |
//! | [`body`] | Collects the reports as the response |

mod answer;
mod assets;
mod body;
mod extras;
mod job;
mod limits;
mod origin;
mod queue;
mod refusal;
mod routes;
mod server;
mod upload;

pub use server::Server;
