//! JSON into a tree, in peg.

use std::borrow::Cow;

use super::literal;
use super::value::{Json, Member};

/// peg over bytes, which spares it the decoding of characters.
pub fn parse(text: &str) -> Result<Json<'_>, String> {
    grammar::whole(text.as_bytes(), text).map_err(|error| error.to_string())
}

peg::parser! {
    grammar grammar<'text>(text: &'text str) for [u8] {
        pub rule whole() -> Json<'text> = _ value:value() _ { value }

        rule value() -> Json<'text>
            = string:decoded() { Json::String(string) }
            / "{" _ members:member() ** ("," _) "}" { Json::Object(members) }
            / "[" _ values:(value:value() _ { value }) ** ("," _) "]" { Json::Array(values) }
            / start:position!() number() end:position!() {?
                literal::number(&text[start..end]).map(Json::Number).or(Err("a finite number"))
            }
            / "null" { Json::Null }
            / "true" { Json::Bool(true) }
            / "false" { Json::Bool(false) }

        rule member() -> Member<'text> = name:decoded() _ ":" _ value:value() _ { (name, value) }

        rule decoded() -> Cow<'text, str> = start:position!() string() end:position!() {?
            literal::string(&text[start..end]).or(Err("whole surrogate pairs"))
        }

        rule number()
            = "-"? ("0" / [b'1'..=b'9'] digit()*) ("." digit()+)?
              ([b'e' | b'E'] [b'+' | b'-']? digit()+)?
        rule digit() = [b'0'..=b'9']

        rule string() = "\"" plain() ("\\" escape() plain())* "\""
        rule plain() = quiet! { [^ b'"' | b'\\' | ..=0x1F]* }
        rule escape()
            = [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [c if c.is_ascii_hexdigit()]*<4>

        rule _ = quiet! { [b' ' | b'\t' | b'\n' | b'\r']* }
    }
}
