//! A YAML document as a tree with line numbers. Every scalar is text, so `1` and `no` are names.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use saphyr_parser::{Event, Parser, ScalarStyle};

use crate::notation::{Remark, Result, shown};
use crate::text::encoding::MOST_BYTES;
use crate::text::phrase::grouped;

const MOST_DEPTH: usize = 32;

#[derive(Clone)]
pub(super) struct Node {
    pub(super) line: usize,
    value: Rc<Value>,
    /// About the bytes that it would take with its aliases written out.
    size: usize,
    height: usize,
}

enum Value {
    Nothing,
    Text(String),
    List(Vec<Node>),
    /// Keys and values in turn.
    Map(Vec<Node>),
}

/// A list or a map whose end is yet to come.
struct Open {
    line: usize,
    anchor: usize,
    items: Vec<Node>,
}

pub(super) fn parse(source: &str) -> Result<Node> {
    let (mut open, mut anchors) = (Vec::<Open>::new(), FxHashMap::<usize, Node>::default());
    let (mut document, mut aliased) = (None, 0);
    for event in Parser::new_from_str(source) {
        let (event, span) = event.map_err(|error| {
            Remark::at(error.marker().line(), format!("the YAML is broken: {}", error.info()))
        })?;
        let line = span.start.line();
        let too_deep = || {
            Remark::at(line, format!("the YAML is nested past the limit of {MOST_DEPTH} levels"))
        };
        let (node, anchor) = match event {
            Event::SequenceStart(..) | Event::MappingStart(..) if open.len() == MOST_DEPTH => {
                return Err(too_deep());
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push(Open { line, anchor, items: Vec::new() });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Open { line, anchor, items }) = open.pop() else { continue };
                let size = 1 + items.iter().map(|item| item.size).sum::<usize>();
                let height = 1 + items.iter().map(|item| item.height).max().unwrap_or(0);
                let value = if event == Event::SequenceEnd {
                    Value::List(items)
                } else {
                    Value::Map(items)
                };
                (Node { line, value: Rc::new(value), size, height }, anchor)
            }
            Event::Scalar(text, style, anchor, _) => {
                let size = 1 + text.len();
                let is_nothing = style == ScalarStyle::Plain && matches!(&*text, "" | "~");
                let value =
                    if is_nothing { Value::Nothing } else { Value::Text(text.into_owned()) };
                (Node { line, value: Rc::new(value), size, height: 0 }, anchor)
            }
            Event::Alias(anchor) => {
                let node = anchors.get(&anchor).cloned();
                let node = node
                    .ok_or_else(|| Remark::at(line, "this alias stands inside its own anchor"))?;
                aliased += node.size;
                if aliased > MOST_BYTES {
                    let limit = grouped(MOST_BYTES >> 20);
                    return Err(Remark::at(
                        line,
                        format!("the aliases expand past the limit of {limit} MiB"),
                    ));
                }
                (Node { line, ..node }, 0)
            }
            _ => continue,
        };
        if node.height > MOST_DEPTH {
            return Err(too_deep());
        }
        if anchor > 0 {
            anchors.insert(anchor, node.clone());
        }
        match open.last_mut() {
            Some(parent) => parent.items.push(node),
            None if node.is_nothing() => {}
            None if document.is_some() => {
                return Err(Remark::at(
                    node.line,
                    "a second YAML document starts here; give each grammar a file",
                ));
            }
            None => document = Some(node),
        }
    }
    document.ok_or_else(|| Remark::general("the YAML file is empty"))
}

impl Node {
    fn is_nothing(&self) -> bool {
        matches!(*self.value, Value::Nothing)
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(*self.value, Value::List(_))
    }

    pub(super) fn error(&self, text: impl Into<String>) -> Remark {
        Remark::at(self.line, text)
    }

    pub(super) fn text(&self) -> Result<&str> {
        match &*self.value {
            Value::Text(text) => Ok(text),
            _ => Err(self.error("expected one name here, such as `'A'`")),
        }
    }

    /// A list's items; anything else counts as a list of one.
    pub(super) fn items(&self) -> &[Node] {
        match &*self.value {
            Value::Nothing => &[],
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub(super) fn fields(&self, example: &str) -> Result<Fields<'_>> {
        let Value::Map(items) = &*self.value else {
            return Err(self.error(format!("expected keys here, such as `{example}:`")));
        };
        let (mut unread, mut seen) = (Vec::new(), FxHashSet::default());
        for [key, value] in items.as_chunks().0 {
            let name = key.text()?;
            if name == "<<" {
                return Err(key.error("YAML 1.2 has no merge key `<<`; write the keys out"));
            } else if !seen.insert(name) {
                return Err(key.error(format!("the key {} is given twice", shown(name))));
            }
            unread.push((name, key.line, value));
        }
        Ok(Fields { line: self.line, unread })
    }
}

pub(super) struct Fields<'a> {
    line: usize,
    unread: Vec<(&'a str, usize, &'a Node)>,
}

impl<'a> Fields<'a> {
    pub(super) fn take(&mut self, key: &str) -> Option<&'a Node> {
        let place = self.unread.iter().position(|&(name, ..)| name == key)?;
        Some(self.unread.remove(place).2)
    }

    pub(super) fn require(&mut self, key: &str) -> Result<&'a Node> {
        self.take(key).ok_or_else(|| Remark::at(self.line, format!("the key `{key}` is missing")))
    }

    /// A warning for each key that nothing took.
    pub(super) fn leftovers(self) -> impl Iterator<Item = Remark> {
        self.unread.into_iter().map(|(name, line, _)| {
            Remark::at(line, format!("the key {} means nothing here, and is left out", shown(name)))
        })
    }
}
