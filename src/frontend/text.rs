//! Makes text from the input safe to show.

/// Replaces control characters and bidirectional overrides, which a terminal would act on.
pub fn plain(text: &str) -> String {
    text.replace(steers_terminal, "\u{fffd}")
}

fn steers_terminal(character: char) -> bool {
    let sets_direction = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    character.is_control() || sets_direction
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_steers_a_terminal_is_replaced() {
        assert_eq!(plain("a\u{1b}b\u{202e}c"), "a\u{fffd}b\u{fffd}c");
        assert_eq!(plain("数独 é.txt"), "数独 é.txt");
    }
}
