//! The C-like language in peg.

use super::Token;
use super::checksum::{Kind, leaf, node, push};
use super::token::word_token;

/// peg over bytes, with `precedence!`.
pub fn parse(text: &str) -> Result<u64, String> {
    grammar::program(text.as_bytes()).map_err(|error| error.to_string())
}

peg::parser! {
    grammar grammar() for [u8] {
        pub rule program() -> u64 = _ list:list(<item()>) { list }

        rule item() -> u64 = name:typed() item:(
            "(" _ list:commas(<parameter()>) ")" _ body:block() {
                node(Kind::Function, node(Kind::Call, name, list), body)
            }
            / declared(name)
        ) { item }

        rule typed() -> u64
            = kind:("int" { Kind::Int } / "char" { Kind::Char } / "void" { Kind::Void }) end()
              name:name() { node(kind, name, 0) }

        rule parameter() -> u64 = name:typed() array:("[" _ "]" _)? {
            array.map_or(name, |()| node(Kind::Index, name, 0))
        }

        rule declared(name: u64) -> u64
            = "=" _ value:expr() ";" _ { node(Kind::Assign, name, value) }
            / ";" _ { name }
            / "[" _ size:expr() "]" _ ";" _ { node(Kind::Index, name, size) }

        rule block() -> u64 = "{" _ list:list(<statement()>) "}" _ { list }

        rule statement() -> u64
            = name:typed() whole:declared(name) { whole }
            / branch()
            / "while" _ "(" _ test:expr() ")" _ body:block() { node(Kind::While, test, body) }
            / "for" _ "(" _ first:simple() ";" _ test:expr() ";" _ step:simple() ")" _ body:block() {
                node(Kind::For, push(push(first, test), step), body)
            }
            / "return" end() value:expr()? ";" _ { node(Kind::Return, value.unwrap_or(0), 0) }
            / "break" _ ";" _ { node(Kind::Break, 0, 0) }
            / block()
            / simple:simple() ";" _ { simple }

        rule branch() -> u64
            = "if" _ "(" _ test:expr() ")" _ body:block()
              other:("else" end() other:(block() / branch()) { other })? {
                let first = node(Kind::If, test, body);
                other.map_or(first, |other| node(Kind::Else, first, other))
            }

        rule simple() -> u64 = place:expr() value:("=" _ value:expr() { value })? {
            value.map_or(place, |value| node(Kind::Assign, place, value))
        }

        rule expr() -> u64 = precedence! {
            a:(@) "||" _ b:@ { node(Kind::Or, a, b) }
            --
            a:(@) "&&" _ b:@ { node(Kind::And, a, b) }
            --
            a:(@) "|" !"|" _ b:@ { node(Kind::BitOr, a, b) }
            --
            a:(@) "^" _ b:@ { node(Kind::BitXor, a, b) }
            --
            a:(@) "&" !"&" _ b:@ { node(Kind::BitAnd, a, b) }
            --
            a:(@) "==" _ b:@ { node(Kind::Equal, a, b) }
            a:(@) "!=" _ b:@ { node(Kind::NotEqual, a, b) }
            --
            a:(@) "<=" _ b:@ { node(Kind::AtMost, a, b) }
            a:(@) ">=" _ b:@ { node(Kind::AtLeast, a, b) }
            a:(@) "<" _ b:@ { node(Kind::Less, a, b) }
            a:(@) ">" _ b:@ { node(Kind::Greater, a, b) }
            --
            a:(@) "<<" _ b:@ { node(Kind::ShiftLeft, a, b) }
            a:(@) ">>" _ b:@ { node(Kind::ShiftRight, a, b) }
            --
            a:(@) "+" _ b:@ { node(Kind::Add, a, b) }
            a:(@) "-" _ b:@ { node(Kind::Subtract, a, b) }
            --
            a:(@) "*" _ b:@ { node(Kind::Multiply, a, b) }
            a:(@) "/" _ b:@ { node(Kind::Divide, a, b) }
            a:(@) "%" _ b:@ { node(Kind::Remainder, a, b) }
            --
            "-" _ a:@ { node(Kind::Negate, a, 0) }
            "!" _ a:@ { node(Kind::Not, a, 0) }
            "~" _ a:@ { node(Kind::Invert, a, 0) }
            --
            array:@ "[" _ index:expr() "]" _ { node(Kind::Index, array, index) }
            --
            name:name() list:("(" _ list:commas(<expr()>) ")" _ { list })? {
                list.map_or(name, |list| node(Kind::Call, name, list))
            }
            token:$([b'0'..=b'9']+ / quoted(b'"') / quoted(b'\'')) _ { leaf(token) }
            "(" _ inner:expr() ")" _ { inner }
        }

        // Lists fold into a cell, since a repetition with values would fill a `Vec`.
        rule list(item: rule<u64>) -> u64
            = list:empty() (item:item() { list.set(push(list.get(), item)) })* { list.get() }
        rule commas(item: rule<u64>) -> u64
            = list:empty() (item:item() { list.set(push(list.get(), item)) }) ** ("," _) { list.get() }
        rule empty() -> std::cell::Cell<u64> = { 0.into() }

        rule name() -> u64 = word:$([b'a'..=b'z' | b'A'..=b'Z' | b'_'] letter()*) _ {?
            if word_token(word) == Token::Name { Ok(leaf(word)) } else { Err("a name") }
        }
        rule letter() = quiet! { [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_'] }
        rule end() = !letter() _

        rule quoted(quote: u8)
            = [c if c == quote] ([c if c != quote && c != b'\\' && c != b'\n'] / "\\" [^ b'\n'])*
              [c if c == quote]

        rule _ = quiet! { blank() ("/" ("/" [^ b'\n']* / "*" (!"*/" [_])* "*/") blank())* }
        rule blank() = [b' ' | b'\t' | b'\n' | b'\r']*
    }
}
