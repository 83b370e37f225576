//! Every way of parsing, with `core` and `alloc` alone.
//!
//! If anything here linked `std`, its panic handler would clash with the one in [`platform`].

#![no_std]
#![deny(warnings)]

extern crate alloc;

mod platform;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use lr_runtime::{ParseError, Spanned, lr_grammar};

lr_grammar! {
    grammar Settings(known: &[&str]);
    skip r"\s+";
    #[scan(|text| text.find(';'))] skip "#";
    #[missing(0)] token Num: u32 = r"[0-9]+" =>? str::parse;
    #[when(|text| known.contains(&text))] token Key = r"[a-z]+";
    #[contextual] token Text = r"[^']+";

    rule quoted<T>: T { "'" T "'" }
    rule value: u32 { Num, quoted<Text> =>? str::parse }
    pub rule all: Vec<(Spanned<&str>, Option<u32>)> { separated<(@Key ("=" value)?), ";"> }
}

lr_grammar! {
    grammar Nest;
    type Token = u8;
    token "(" = b'(';
    token ")" = b')';
    pub rule depth: u32 { "(" depth ")" => |inner| inner + 1, => 0 }
}

pub fn count_settings(text: &str) -> Result<usize, String> {
    let settings = Settings::all(&["width"]).parse(text);
    settings.map(|all| all.len()).map_err(|error| error.render("settings", text).to_string())
}

pub fn count_mistakes(text: &str) -> usize {
    Settings::all(&["width"]).recover(text).errors.len()
}

pub fn pulled_depth(bytes: &[u8]) -> Result<u32, ParseError> {
    Nest::depth().parse_tokens(bytes.iter().enumerate().map(|(at, &byte)| (byte, at..at + 1)))
}

pub fn pushed_depth(bytes: &[u8]) -> Result<u32, ParseError> {
    let mut parser = Nest::depth().push();
    for (at, &byte) in bytes.iter().enumerate() {
        parser.feed(byte, at..at + 1)?;
    }
    parser.finish()
}
