//! Finding the named functions in a tree.

use std::fmt::Write;

use lr_runtime::{LineIndex, Node, WalkEvent};

use super::grammar::Kind;

/// A line for each, indented by its nesting.
pub fn outline(root: Node<'_, Kind>, text: &str) -> String {
    let (lines, mut listing, mut open) = (LineIndex::new(text), String::new(), Vec::new());
    for event in root.walk() {
        match event {
            WalkEvent::Enter(body) if body.kind() == Kind::Body => {
                let Some(name) = name_of(body) else { continue };
                let parameters =
                    body.children().next().map_or_else(String::new, |it| tidy(it, text));
                let (line, indent) =
                    (lines.position(name.span().start).line, "  ".repeat(open.len()));
                // Writing to a string cannot fail.
                let _ = writeln!(listing, "{line:>5}  {indent}{}{parameters}", tidy(name, text));
                open.push(body);
            }
            WalkEvent::Leave(node) if open.last() == Some(&node) => _ = open.pop(),
            _ => {}
        }
    }
    listing
}

/// The name in a definition, or what a function is the first to be assigned to.
fn name_of(body: Node<'_, Kind>) -> Option<Node<'_, Kind>> {
    let is_name =
        |it: &Node<'_, Kind>| matches!(it.kind(), Kind::Name | Kind::Path | Kind::Variable);
    let function = body.parent()?;
    if function.kind() == Kind::Definition {
        return function.children().find(is_name);
    }
    let holder = function
        .parent()
        .filter(|it| matches!(it.kind(), Kind::Assignment | Kind::Local | Kind::Field))?;
    let mut assigned =
        holder.children().skip_while(|it| it.kind() != Kind::Eq).filter(|it| !it.is_leaf());
    holder.children().find(is_name).filter(|_| assigned.next() == Some(function))
}

/// A node's tokens as recovery mended them, without comments.
fn tidy(node: Node<'_, Kind>, text: &str) -> String {
    let is_dropped =
        |leaf: &Node<'_, Kind>| leaf.parent().is_some_and(|it| it.kind() == Kind::Error);
    let leaves = node.descendants().filter(|it| it.is_leaf() && !is_dropped(it));
    let shown = |leaf: Node<'_, Kind>| match leaf.kind() {
        Kind::Skipped => "",
        Kind::Comma => ", ",
        Kind::Name if leaf.is_missing() => "?",
        kind if leaf.is_missing() => kind.name().trim_matches('"'),
        _ => &text[leaf.span()],
    };
    leaves.map(shown).collect()
}
