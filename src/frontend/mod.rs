//! What the two front ends, the command line and the HTTP API, have in common.
//!
//! Each command's flags are defined here once, with the code that turns them into the library's
//! `Request`. So `solve --first` and `POST /api/solve?first=true` cannot drift apart. A
//! [`Document`](document::Document) then joins the reports into one output.
//!
//! Nothing here opens a file or a socket, or writes a message.

pub mod ask;
pub mod document;
pub mod export;
pub mod flags;
pub mod generate;
pub mod text;
