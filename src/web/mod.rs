//! The page and its HTTP API: a thin layer on the library's `Request`.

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

pub use server::Server;
