//! The tree that a JSON document becomes.

use std::borrow::Cow;

/// A JSON value. Strings without escapes are borrowed from the document's text.
#[derive(Debug, PartialEq)]
pub enum Json<'text> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'text, str>),
    Array(Vec<Json<'text>>),
    /// Members in the order of the document, repeated names included.
    Object(Vec<Member<'text>>),
}

/// A name and its value.
pub type Member<'text> = (Cow<'text, str>, Json<'text>);

impl Json<'_> {
    fn move_children_to(&mut self, orphans: &mut Vec<Self>) {
        match self {
            Json::Array(items) => orphans.append(items),
            Json::Object(members) => orphans.extend(members.drain(..).map(|(_, value)| value)),
            _ => {}
        }
    }
}

/// Rust's own drop would recurse once for each level of nesting, and could overflow the stack.
impl Drop for Json<'_> {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.move_children_to(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.move_children_to(&mut orphans);
        }
    }
}
