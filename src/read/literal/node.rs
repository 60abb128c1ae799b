//! A value in a literal, with the line on which it starts.

use serde_json::{Map, Value};

use crate::read::error::{Fault, Member, quoted};

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub line: usize,
    pub data: Data,
}

#[derive(Clone, Debug)]
pub(crate) enum Data {
    Null,
    Bool(bool),
    Number(u32),
    /// A string, or any other word: a name, a hole mark, a number with a sign or a fraction.
    Text(String),
    List(Vec<Node>),
    Object(Vec<(String, Node)>),
    /// Where something is missing, with the cause.
    Damaged(&'static str),
}

pub(crate) type Object = Map<String, Value>;

impl Node {
    pub fn items(&self) -> Option<&[Node]> {
        if let Data::List(items) = &self.data { Some(items) } else { None }
    }

    pub fn members(&self) -> Option<&[(String, Node)]> {
        if let Data::Object(members) = &self.data { Some(members) } else { None }
    }

    pub fn member(&self, name: &str) -> Option<&Node> {
        self.members()?.iter().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    pub fn text(&self) -> Option<&str> {
        if let Data::Text(text) = &self.data { Some(text) } else { None }
    }

    /// A whole number, with or without quotes.
    pub fn number(&self) -> Option<usize> {
        match &self.data {
            Data::Number(number) => Some(*number as usize),
            Data::Text(text) => text.strip_suffix(".0").unwrap_or(text).parse().ok(),
            _ => None,
        }
    }

    /// A value as it would be written in a row of text, where a null is empty.
    pub fn token(&self) -> Option<String> {
        match &self.data {
            Data::Null => Some(String::new()),
            Data::Number(number) => Some(number.to_string()),
            _ => self.text().map(String::from),
        }
    }

    pub fn is_container(&self) -> bool {
        matches!(self.data, Data::List(_) | Data::Object(_))
    }

    /// Whether this node, or any within it, passes a test.
    pub fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        test(self)
            || self.items().is_some_and(|items| items.iter().any(|item| item.any(test)))
            || self
                .members()
                .is_some_and(|members| members.iter().any(|(_, value)| value.any(test)))
    }

    /// The line of the part at the end of a path, or as far as that leads.
    pub fn line_at(&self, path: &[Member]) -> usize {
        let part = match path.first() {
            Some(Member::Key(key)) => self.descendant(key),
            Some(Member::Item(index)) => self.items().and_then(|items| items.get(*index)),
            None => None,
        };
        part.map_or(self.line, |part| part.line_at(&path[1..]))
    }

    /// The member with this key, here or else in an object within.
    fn descendant(&self, key: &str) -> Option<&Node> {
        let within = || self.members()?.iter().find_map(|(_, value)| value.descendant(key));
        self.member(key).or_else(within)
    }

    /// As JSON, if nothing is missing. A repeated key would replace the rules under the first.
    pub fn to_json(&self) -> Result<Value, Fault> {
        Ok(match &self.data {
            Data::Null => Value::Null,
            Data::Bool(flag) => (*flag).into(),
            Data::Number(number) => (*number).into(),
            Data::Text(text) => text.as_str().into(),
            Data::List(items) => items.iter().map(Self::to_json).collect::<Result<_, _>>()?,
            Data::Object(members) => {
                let mut object = Object::new();
                for (key, value) in members {
                    if object.insert(key.clone(), value.to_json()?).is_some() {
                        let cause =
                            format!("the key {} appears twice; put both under one", quoted(key));
                        return Err(Fault::from(cause).on(value.line));
                    }
                }
                object.into()
            }
            Data::Damaged(cause) => return Err(Fault::syntax(cause).on(self.line)),
        })
    }
}
