//! Makes text from the input safe to show.

/// Replaces control characters and bidirectional overrides, which a terminal would act on.
pub fn plain(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'),
        "\u{fffd}",
    )
}
