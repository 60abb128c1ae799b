//! One open bracket, and the node that it makes when it closes.

use super::node::{Data, Node};

pub(super) const UNMATCHED: &str =
    "a bracket, a colon or a quote is missing here; check that the whole text was copied";

#[derive(Default)]
pub(super) struct Level {
    pub line: usize,
    /// The function whose bracket this is, as in `array(…)`.
    pub call: Option<String>,
    /// The values so far. In an object the last may be the next key.
    pub items: Vec<Node>,
    /// Braces are a list in C, and only a colon shows that they are an object.
    pub keys: Vec<String>,
    /// How many items there were at each semicolon, which ends a row in MATLAB.
    pub row_ends: Vec<usize>,
    /// Whether a value has come since the last comma.
    pub has_fresh: bool,
    /// The name of the argument that comes next, as in `byrow = TRUE`.
    pub argument: Option<String>,
    pub is_by_row: bool,
    /// Whether R's `c(…)` is among the arguments. R fills a matrix by column.
    pub has_r_vector: bool,
    pub damage: Option<&'static str>,
}

impl Level {
    pub fn expects_key(&self) -> bool {
        !self.keys.is_empty() && self.items.len() == self.keys.len()
    }

    pub fn push(&mut self, node: Node) {
        self.has_fresh = true;
        match self.argument.take().as_deref() {
            Some("byrow" | "by") => {
                self.is_by_row = matches!(node.data, Data::Bool(true)) || node.text() == Some("T")
            }
            Some("dim" | ".Dim" | "dimnames" | "shape") => {}
            Some(_) if !node.is_container() => {}
            _ => self.items.push(node),
        }
    }

    /// Takes the last value as a key. A pair such as `(1, 2)` becomes `1,2`.
    pub fn colon(&mut self) {
        if self.items.len() != self.keys.len() + 1 {
            self.damage = Some(UNMATCHED);
            self.items.truncate(self.keys.len());
            self.keys.truncate(self.items.len());
        }
        let key = self.items.split_off(self.keys.len()).pop();
        self.keys.push(key.map(key_text).unwrap_or_default());
        self.has_fresh = false;
    }

    pub fn close(mut self) -> Node {
        let line = self.line;
        let is_whole = self.keys.is_empty() || self.items.len() == self.keys.len();
        let damage = self.damage.or((!is_whole).then_some(UNMATCHED));
        let damage = damage.map(|cause| Node { line, data: Data::Damaged(cause) });
        if !self.keys.is_empty() {
            let members = self.keys.into_iter().zip(self.items);
            let damage = damage.map(|damage| (String::new(), damage));
            return Node { line, data: Data::Object(members.chain(damage).collect()) };
        }
        if damage.is_some() {
            self.items.extend(damage);
            return Node { line, data: Data::List(self.items) };
        }
        match self.call.take() {
            Some(name) => self.result_of(&name),
            None => self.into_rows(),
        }
    }

    fn result_of(mut self, function: &str) -> Node {
        // In `matrix(cells, 9, 9)` or `array(rows, int)`, only the first argument is data.
        let has_only_settings = self.items.iter().skip(1).all(|item| !item.is_container());
        let is_wrapper = self.items.len() == 1
            || self.items.first().is_some_and(Node::is_container) && has_only_settings;
        let has_flag = self
            .items
            .last()
            .is_some_and(|last| matches!(last.data, Data::Bool(true)) || last.text() == Some("T"));
        let is_by_column = match function {
            "matrix" | "array" | "structure" => self.has_r_vector && !self.is_by_row && !has_flag,
            other => ["cbind", "t"].contains(&other),
        };
        let mut node = if is_wrapper { self.items.swap_remove(0) } else { self.into_rows() };
        if is_by_column && let Data::List(items) = &mut node.data {
            transpose(items);
        }
        node
    }

    fn into_rows(mut self) -> Node {
        let line = self.line;
        self.row_ends.push(self.items.len());
        self.row_ends.dedup();
        // F# and OCaml have a semicolon after every item.
        let has_rows = (2..self.items.len()).contains(&self.row_ends.len())
            && !self.items.iter().any(Node::is_container);
        if !has_rows {
            return Node { line, data: Data::List(self.items) };
        }
        let (mut items, mut taken, mut rows) = (self.items.into_iter(), 0, Vec::new());
        for end in self.row_ends {
            let row = Vec::from_iter(items.by_ref().take(end.saturating_sub(taken)));
            rows.extend(
                row.first()
                    .map(|first| first.line)
                    .map(|line| Node { line, data: Data::List(row) }),
            );
            taken = end;
        }
        Node { line, data: Data::List(rows) }
    }
}

fn key_text(key: Node) -> String {
    match key.data {
        Data::Text(text) => text,
        Data::List(parts) => Vec::from_iter(parts.into_iter().map(key_text)).join(","),
        _ => key.token().unwrap_or_default(),
    }
}

/// Transposes a square, flat or in rows. Anything else is no grid, and is left to be refused.
fn transpose(items: &mut Vec<Node>) {
    if items.iter().all(|row| row.items().is_some_and(|row| row.len() == items.len())) {
        *items = items.iter().filter_map(Node::items).flatten().cloned().collect();
    }
    let side = items.len().isqrt();
    for y in (0..side).filter(|_| side * side == items.len()).collect::<Vec<_>>() {
        (0..y).for_each(|x| items.swap(y * side + x, x * side + y));
    }
}
