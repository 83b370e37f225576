//! Finding the uses of `lr_grammar!` in a Rust file.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, Group, Ident, LexError, TokenStream, TokenTree};

pub const MACRO: &str = "lr_grammar";

/// The tokens of a file, at their own offsets. As in rustc, a shebang line is left out.
pub fn tokens(text: &str) -> Result<TokenStream, LexError> {
    let Some(after) = text.strip_prefix("#!") else { return text.parse() };
    let first = after.trim_start();
    // A comment may stand between `#!` and the bracket of an attribute.
    let is_attribute = first.starts_with('[')
        || (first.starts_with("//") || first.starts_with("/*"))
            && after.parse::<TokenStream>().is_ok_and(|tokens| {
                let first = tokens.into_iter().next();
                matches!(first, Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Bracket)
            });
    let length = if is_attribute { 0 } else { text.find('\n').unwrap_or(text.len()) };
    (" ".repeat(length) + &text[length..]).parse()
}

/// The `known` names of the macro, and those that `use … as …` makes of them in `files`.
pub fn names(
    files: impl IntoIterator<Item = TokenStream>,
    known: &BTreeSet<String>,
) -> BTreeSet<String> {
    let mut renames = BTreeMap::<String, Vec<String>>::new();
    let mut waiting: Vec<_> = files.into_iter().map(|file| (file, false)).collect();
    while let Some((stream, mut is_in_use)) = waiting.pop() {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        for at in 0..tokens.len() {
            match &tokens[at..] {
                [TokenTree::Ident(word), ..] if word == "use" => is_in_use = true,
                [TokenTree::Punct(mark), ..] if mark.as_char() == ';' => is_in_use = false,
                [TokenTree::Group(group), ..] => waiting.push((group.stream(), is_in_use)),
                [TokenTree::Ident(old), TokenTree::Ident(word), TokenTree::Ident(new), ..]
                    if is_in_use && word == "as" =>
                {
                    renames.entry(unraw(old)).or_default().push(unraw(new))
                }
                _ => {}
            }
        }
    }
    let mut names = known.clone();
    let mut waiting = Vec::from_iter(known.iter().cloned());
    while let Some(name) = waiting.pop() {
        let newer = renames.remove(&name).unwrap_or_default();
        names.extend(newer.iter().cloned());
        waiting.extend(newer);
    }
    names
}

/// The body of each use, at any depth, in the order of the file.
pub fn invocations(file: TokenStream, known: &BTreeSet<String>) -> Vec<Group> {
    let names = names([file.clone()], known);
    let mut found = Vec::new();
    let mut open = vec![(file.into_iter(), Seen::Nothing)];
    while let Some((tokens, seen)) = open.last_mut() {
        let Some(token) = tokens.next() else {
            open.pop();
            continue;
        };
        match (std::mem::replace(seen, Seen::Nothing), token) {
            (Seen::Name { is_own }, TokenTree::Punct(mark)) if mark.as_char() == '!' => {
                *seen = Seen::NameAndBang { is_own }
            }
            (Seen::NameAndBang { is_own }, TokenTree::Group(body))
                if is_own || has_grammar_line(&body) =>
            {
                found.push(body)
            }
            // What a macro would expand to is not a grammar yet.
            (Seen::MacroRules, TokenTree::Group(_)) => {}
            (Seen::MacroRules, _) => *seen = Seen::MacroRules,
            (_, TokenTree::Ident(word)) if word == "macro_rules" => *seen = Seen::MacroRules,
            (_, TokenTree::Ident(word)) if names.contains(&unraw(&word)) => {
                *seen = Seen::Name { is_own: unraw(&word) == MACRO }
            }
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
    /// It is the macro's own name, or one that `use` gave it.
    Name {
        is_own: bool,
    },
    NameAndBang {
        is_own: bool,
    },
    MacroRules,
}

/// Scopes are not followed, and in another scope a given name may be another macro's.
fn has_grammar_line(body: &Group) -> bool {
    let words = body.stream().into_iter().map(|token| match token {
        TokenTree::Ident(word) => Some(word),
        _ => None,
    });
    let words: Vec<Option<Ident>> = words.collect();
    words.windows(2).any(|pair| matches!(pair, [Some(first), Some(_)] if first == "grammar"))
}

fn unraw(word: &Ident) -> String {
    word.to_string().trim_start_matches("r#").to_owned()
}
