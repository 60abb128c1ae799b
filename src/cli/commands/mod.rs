//! Each command turns its flags into a request, and hands that to the library.

pub mod ask;
pub mod decode;
pub mod export;
pub mod generate;
pub mod manual;
#[cfg(feature = "web")]
pub mod serve;
