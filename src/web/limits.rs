//! The limits that keep the server within bounded time and memory.

use std::time::Duration;

/// The most bytes in a request's body, unless that is a picture.
pub const BODY_LIMIT: usize = 1 << 20;
/// Pictures that are being received or read. Each may take some hundred megabytes to decode.
pub const PICTURES_AT_ONCE: usize = 2;
/// The most puzzles that one request reads or makes.
pub const PUZZLE_LIMIT: usize = 100;
/// The most bytes in an answer, which is held in memory until it is whole.
pub const ANSWER_LIMIT: usize = 32 << 20;
/// Requests at work. More than a small machine has cores, so that slow ones let quick ones by.
pub const RUNNING_LIMIT: usize = 8;
/// Requests that wait for their turn. The next one is refused.
pub const WAITING_LIMIT: usize = 32;
/// Open connections, each of which may hold a body. Further ones wait to be accepted.
pub const CONNECTION_LIMIT: usize = 256;
/// How long a connection may stay silent, take over its headers, or leave an answer unread.
pub const IDLE_LIMIT: Duration = Duration::from_secs(10);
/// How long past its time limit work has to hand in what it found.
pub const GRACE: Duration = Duration::from_millis(500);
/// A longer time limit is cut to this, so that a deadline is a time that the clock can hold.
pub const LONGEST_TIME_LIMIT: Duration = Duration::from_secs(365 * 24 * 60 * 60);
