//! XML of no known dialect as a literal, so that the layouts for lists and objects can read it.
//!
//! | XML | Literal |
//! | --- | --- |
//! | `<r><c>1</c><c/></r>` | `[1, null]` |
//! | `<c digit="9"/>` | `{"digit": 9}` |
//! | `<c row="1">9</c>` | `{"row": 1, "value": 9}` |
//! | `<a><name>x</name><grid>…</grid></a>` | `{"name": "x", "grid": …}` |

use quick_xml::events::{BytesStart, Event};

use crate::read::input::{DEPTH_LIMIT, Line};
use crate::read::literal::node::{Data, Node};

/// A longer text is a row of digits, whose leading zeros count.
const LONGEST_NUMBER: usize = 2;

#[derive(Default)]
struct Element {
    name: String,
    line: usize,
    attributes: Vec<(String, Node)>,
    children: Vec<(String, Node)>,
    text: String,
}

/// `None` if the document is not well formed.
pub(super) fn parse(document: &Line) -> Option<Node> {
    let mut reader = quick_xml::Reader::from_str(&document.text);
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut line) = (Vec::new(), document.number);
    loop {
        let event = reader.read_event().ok()?;
        match &event {
            Event::Start(_) if open.len() == DEPTH_LIMIT => return None,
            Event::Start(tag) => open.push(Element::new(tag, line)?),
            Event::Text(text) if let Some(element) = open.last_mut() => element.text.push_str(text),
            Event::End(_) => {
                let (name, node) = open.pop()?.into_member();
                match open.last_mut() {
                    Some(parent) => parent.children.push((name, node)),
                    None => return Some(node),
                }
            }
            Event::Eof => return None,
            _ => {}
        }
        line += event.matches('\n').count();
    }
}

impl Element {
    fn new(tag: &BytesStart, line: usize) -> Option<Self> {
        let mut element = Self { name: tag.local_name().as_ref().into(), line, ..Self::default() };
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.ok()?;
            // An id is text, so `07` is not 7.
            let is_id = attribute.key.as_ref() == "id";
            let data = if is_id {
                Data::Text(attribute.value.to_string())
            } else {
                scalar(&attribute.value)
            };
            let node = Node { line, data };
            element.attributes.push((attribute.key.as_ref().into(), node));
        }
        Some(element)
    }

    fn into_member(mut self) -> (String, Node) {
        let are_alike = self.children.windows(2).all(|pair| pair[0].0 == pair[1].0);
        let data = if self.children.len() > 1 && are_alike {
            Data::List(self.children.into_iter().map(|(_, child)| child).collect())
        } else if !self.children.is_empty() {
            Data::Object(self.attributes.into_iter().chain(self.children).collect())
        } else if self.attributes.is_empty() || self.text.trim().len() > LONGEST_NUMBER {
            scalar(&self.text)
        } else {
            if !self.text.trim().is_empty() {
                self.attributes
                    .push(("value".into(), Node { line: self.line, data: scalar(&self.text) }));
            }
            Data::Object(self.attributes)
        };
        (self.name, Node { line: self.line, data })
    }
}

fn scalar(text: &str) -> Data {
    let text = text.trim();
    match (text, text.parse()) {
        ("", _) => Data::Null,
        ("true" | "false", _) => Data::Bool(text == "true"),
        (_, Ok(number)) if text.len() <= LONGEST_NUMBER => Data::Number(number),
        _ => Data::Text(text.into()),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn literal(xml: &str) -> Value {
        parse(&Line { number: 1, text: xml.into() }).unwrap().to_json().unwrap()
    }

    #[test]
    fn like_elements_are_a_list() {
        assert_eq!(literal("<r><c>1</c><c/><c>0100</c></r>"), json!([1, null, "0100"]));
    }

    #[test]
    fn attributes_and_unlike_elements_are_members() {
        assert_eq!(literal(r#"<c row="1">9</c>"#), json!({"row": 1, "value": 9}));
        assert_eq!(
            literal("<a><name>x</name><given>true</given></a>"),
            json!({"name": "x", "given": true})
        );
    }
}
