//! The whole syntax of JSON.

use std::borrow::Cow;

use lr_runtime::lr_grammar;

use super::literal::{self, LiteralError};
use super::value::{Json, Member};

lr_grammar! {
    /// JSON, as RFC 8259 defines it.
    pub grammar JsonGrammar;

    type Error = LiteralError;

    skip r"[ \t\n\r]+";

    #[name("a number")]
    token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" =>? literal::number;

    #[name("a string")]
    #[missing(Cow::Borrowed(""))]
    token String: Cow<'input, str> =
        r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# =>? literal::string;

    #[name("a value")]
    pub rule value: Json<'input> {
        "null" => Json::Null,
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        Number => Json::Number,
        String => Json::String,
        "[" separated<value, ","> "]" => Json::Array,
        "{" separated<member, ","> "}" => Json::Object,
    }

    rule member: Member<'input> {
        String ":" value,
    }
}
