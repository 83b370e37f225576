//! Names and literals for printed grammars and code: legal in their language, and still distinct.

use lr_core::util::{Map, Set};

const RUST_KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return self static struct super trait true try type typeof unsafe unsized use virtual where \
    while yield";
/// The words that start our own declarations, and the `error` symbol.
const OWN_KEYWORDS: &str = "error grammar left nonassoc precedence right rule skip token";

const MARKS: &str = "+Plus -Minus *Star /Slash %Percent ^Caret !Bang &And |Or <Less >Greater =Equal @At .Dot ,Comma \
    ;Semicolon :Colon #Hash $Dollar ?Question ~Tilde (OpenParen )CloseParen [OpenBracket \
    ]CloseBracket {OpenBrace }CloseBrace \\Backslash 'Apostrophe \"Quote `Backtick _Underscore";

pub(crate) fn is_rust_keyword(word: &str) -> bool {
    RUST_KEYWORDS.split_whitespace().any(|keyword| keyword == word)
}

#[derive(Clone)]
pub(crate) struct Namer {
    taken: Set<String>,
    /// For each name that was wanted twice, the number to try next.
    next_numbers: Map<String, usize>,
}

impl Namer {
    /// Gives out none of the `reserved` names.
    pub(crate) fn new<'a>(reserved: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: Set::default(), next_numbers: Map::default() }.without(reserved)
    }

    pub(crate) fn for_rust() -> Self {
        Self::new(RUST_KEYWORDS.split_whitespace().chain(OWN_KEYWORDS.split_whitespace()))
    }

    /// Gives out variables that hide none of the `words`.
    pub(crate) fn for_variables<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        Self::new(RUST_KEYWORDS.split_whitespace()).without(words)
    }

    pub(crate) fn without<'a>(mut self, reserved: impl IntoIterator<Item = &'a str>) -> Self {
        self.taken.extend(reserved.into_iter().map(str::to_owned));
        self
    }

    /// An identifier as close to `wanted` as is free.
    pub(crate) fn name(&mut self, wanted: &str) -> String {
        let mut base: String =
            wanted.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        if !base.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
            base.insert(0, 'N');
        }
        let mut name = base.clone();
        while !self.taken.insert(name.clone()) {
            let number = self.next_numbers.entry(base.clone()).or_insert(2);
            name = format!("{base}{number}");
            *number += 1;
        }
        name
    }
}

/// `T_ELSE_IF` and `else-if` as `TElseIf` and `ElseIf`.
pub(crate) fn camel_case(name: &str) -> String {
    let capitalize = |word: &str| {
        let is_shouted = !word.contains(|c: char| c.is_ascii_lowercase());
        let rest = if is_shouted { word[1..].to_ascii_lowercase() } else { word[1..].to_owned() };
        word[..1].to_ascii_uppercase() + &rest
    };
    name.split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(capitalize)
        .collect()
}

/// `IfStatement` as `if_statement`.
pub(crate) fn snake_case(name: &str) -> String {
    let (mut snake, mut follows_small) = (String::new(), false);
    for character in name.chars() {
        snake.extend((follows_small && character.is_uppercase()).then_some('_'));
        snake.extend(character.to_lowercase());
        follows_small = character.is_lowercase();
    }
    snake
}

/// The text of a quoted token in words: `<=` as `LessEqual`.
pub(crate) fn spelled_out(text: &str) -> String {
    if text.contains(|c: char| c.is_ascii_alphanumeric()) {
        return camel_case(text);
    }
    let word = |character: char| match MARKS
        .split_whitespace()
        .find_map(|entry| entry.strip_prefix(character))
    {
        Some(word) => word.to_owned(),
        None if character == '\n' => "Newline".to_owned(),
        None => format!("Char{}", u32::from(character)),
    };
    text.chars().map(word).collect()
}

pub(crate) fn raw_string(text: &str) -> String {
    let after_quotes = text.split('"').skip(1);
    let needed = after_quotes.map(|rest| rest.len() - rest.trim_start_matches('#').len() + 1).max();
    let hashes = "#".repeat(needed.unwrap_or(0));
    format!("r{hashes}\"{text}\"{hashes}")
}
