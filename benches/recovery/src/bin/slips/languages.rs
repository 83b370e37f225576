//! The languages whose files are broken.

use lr_runtime::{Edit, ErrorKind, Recovered, Span};

use crate::go::{Go, Tokens};
use crate::json::grammar::JsonGrammar;
use crate::lua::grammar::Lua;
use crate::lua::literal::Encoding;
use crate::tokens;

pub struct Language {
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    /// Nothing if the text is not made of tokens.
    pub split: fn(&str) -> Option<Vec<Span>>,
    /// Whether the syntax is right, unless an action failed first.
    pub check: fn(&str) -> Option<bool>,
    pub recover: fn(&str) -> Outcome,
}

pub struct Outcome {
    pub has_tree: bool,
    pub errors: usize,
    pub edits: Vec<Edit>,
    pub first_message: String,
    pub rendered: Box<dyn Fn(&str) -> String>,
}

fn outcome<T, E: std::fmt::Display + 'static>(result: Recovered<T, E>) -> Outcome {
    let errors = result.errors;
    Outcome {
        has_tree: result.value.is_some(),
        errors: errors.len(),
        edits: errors.iter().flat_map(|it| it.repair()).cloned().collect(),
        first_message: errors.first().map(|it| it.message().to_string()).unwrap_or_default(),
        rendered: Box::new(move |text| {
            errors.iter().take(3).map(|it| it.render("", text).to_string() + "\n").collect()
        }),
    }
}

fn is_right<T, E>(result: Result<T, lr_runtime::ParseError<E>>) -> Option<bool> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::Action(_)) => None,
        result => Some(result.is_ok()),
    }
}

pub const LANGUAGES: [Language; 3] = [
    Language {
        name: "Lua",
        extensions: &["lua", "nse"],
        split: |text| Some(tokens::try_split(text)?.iter().map(|it| it.span).collect()),
        check: |text| is_right(Lua::chunk(Encoding::Utf8).parse(text)),
        recover: |text| outcome(Lua::chunk(Encoding::Utf8).recover(text)),
    },
    Language {
        name: "Go",
        extensions: &["go"],
        split: |text| Tokens::all().parse(text).ok(),
        check: |text| is_right(Go::file().parse(text)),
        recover: |text| outcome(Go::file().recover(text)),
    },
    Language {
        name: "JSON",
        extensions: &["json"],
        split: |text| Tokens::all().parse(text).ok(),
        check: |text| is_right(JsonGrammar::value().parse(text)),
        recover: |text| outcome(JsonGrammar::value().recover(text)),
    },
];
