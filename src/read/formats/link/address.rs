//! Where a link ends, in prose or in markup.

/// What may follow a link in a sentence, with no space between.
pub(super) const PUNCTUATION: [char; 8] = ['.', ',', ';', ':', '!', '?', '\'', '*'];

/// The page and the query of the first link to a site that has a query. Punctuation is left on the
/// query, since only its format can tell whether that belongs to it.
pub(super) fn page_and_query<'a>(text: &'a str, site: &str) -> Option<(&'a str, &'a str)> {
    let words =
        text.contains(site).then(|| text.split([' ', '\t', '<', '>', '[', ']', '"', '`', '|']));
    let (page, query) = words?.find_map(|word| word.split_once(site)?.1.split_once('?'))?;
    // Round brackets are not escaped in a query, so only one that it did not open ends it.
    let mut depth = 0;
    let end = query.find(|symbol| {
        depth += i32::from(symbol == '(') - i32::from(symbol == ')');
        depth < 0
    });
    Some((page, &query[..end.unwrap_or(query.len())]))
}
