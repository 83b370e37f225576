//! What is to be parsed.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use lr_core::grammar::Grammar;

use crate::decode::decode;
use crate::failure::Failure;
use crate::interpreter::Run;

const MAX_INPUT_BYTES: u64 = 256 << 20;

pub struct Input {
    /// What errors call it.
    pub name: String,
    pub text: String,
    /// Whether it lists token names, and so is not for the lexer.
    pub is_symbols: bool,
}

impl Input {
    /// With no path or with `-`, standard input.
    pub fn read(path: Option<&Path>, is_symbols: bool) -> Result<Self, Failure> {
        let path = path.filter(|&path| path != Path::new("-"));
        let name = path.map_or("<stdin>".to_owned(), |path| path.display().to_string());
        let bytes = match path {
            Some(path) => File::open(path).and_then(read_all),
            None => read_all(io::stdin()),
        };
        let bytes =
            bytes.map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?;
        Ok(Self { text: decode(&bytes, &name), name, is_symbols })
    }

    /// One line for each token: its line and column, its name and its text.
    pub fn write_tokens(
        &self,
        grammar: &Grammar,
        run: &Run,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let names = grammar.tokens.iter().map(|token| token.name.chars().count());
        let width = names.max().unwrap_or(0).min(16);
        let (mut line, mut column, mut offset) = (1, 1, 0);
        for (token, span) in &run.tokens {
            for (at, character) in self.text[offset..span.start].char_indices() {
                let is_last_of_line = character == '\n'
                    || character == '\r' && !self.text[offset + at..].starts_with("\r\n");
                (line, column) = if is_last_of_line { (line + 1, 1) } else { (line, column + 1) };
            }
            offset = span.start;
            let (place, name) = (format!("{line}:{column}"), &grammar.tokens[*token].name);
            writeln!(out, "{place:7} {name:width$} {:?}", &self.text[span.clone()])?;
        }
        Ok(())
    }
}

fn read_all(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if source.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_INPUT_BYTES {
        return Err(io::Error::other(format!("it is larger than {} MiB", MAX_INPUT_BYTES >> 20)));
    }
    Ok(bytes)
}
