//! Signs that some text is a puzzle, or is none. The layouts and the audit both go by them.

#[cfg(test)]
pub(super) mod examples;
pub(super) mod fields;
pub(super) mod ids;
pub(super) mod plausibility;
pub(super) mod solutions;
