//! Finding the uses of `lr_grammar!` in a Rust file.

use proc_macro2::{Group, TokenStream, TokenTree};

/// The body of each use, at any depth, in the order of the file.
pub fn invocations(file: TokenStream) -> Vec<Group> {
    let mut found = Vec::new();
    let mut open = vec![(file.into_iter(), Seen::Nothing)];
    while let Some((tokens, seen)) = open.last_mut() {
        let Some(token) = tokens.next() else {
            open.pop();
            continue;
        };
        match (std::mem::replace(seen, Seen::Nothing), token) {
            (Seen::Name, TokenTree::Punct(mark)) if mark.as_char() == '!' => {
                *seen = Seen::NameAndBang
            }
            (Seen::NameAndBang, TokenTree::Group(body)) => found.push(body),
            // What a macro would expand to is not a grammar yet.
            (Seen::MacroRules, TokenTree::Group(_)) => {}
            (Seen::MacroRules, _) => *seen = Seen::MacroRules,
            (_, TokenTree::Ident(word)) if word == "lr_grammar" => *seen = Seen::Name,
            (_, TokenTree::Ident(word)) if word == "macro_rules" => *seen = Seen::MacroRules,
            (_, TokenTree::Group(group)) => {
                // With the group gone its tokens have one owner, and are not copied.
                let inside = group.stream();
                drop(group);
                open.push((inside.into_iter(), Seen::Nothing));
            }
            _ => {}
        }
    }
    found
}

enum Seen {
    Nothing,
    Name,
    NameAndBang,
    MacroRules,
}
