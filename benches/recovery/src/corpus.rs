//! Finds the Lua files to break.

use std::collections::BTreeSet;
use std::error::Error;
use std::fs;
use std::path::PathBuf;

use crate::files;
use crate::lua::grammar::Lua;
use crate::lua::literal::Encoding;
use crate::tokens::{Token, split};

pub struct Source {
    pub path: PathBuf,
    pub text: String,
    pub tokens: Vec<Token>,
}

/// Each distinct `.lua` and `.nse` file that has a token, in the order of their paths.
pub fn read(folders: &[PathBuf]) -> Result<Vec<Source>, Box<dyn Error>> {
    let paths = files::find(folders, &["lua", "nse"])?;
    let mut seen = BTreeSet::new();
    let mut sources = Vec::new();
    for path in paths {
        let bytes = fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        let (text, _) = Encoding::decode(&bytes);
        // A `#!` line is no part of the token stream.
        let start = if text.starts_with('#') { text.find('\n').unwrap_or(text.len()) } else { 0 };
        let text = text[start..].to_owned();
        if let Err(error) = Lua::chunk(Encoding::Utf8).parse(&text) {
            eprintln!("left out {}: {error}", path.display());
            continue;
        }
        let tokens = split(&text);
        if !tokens.is_empty() && seen.insert(text.clone()) {
            sources.push(Source { path, text, tokens });
        }
    }
    if sources.is_empty() { Err("no Lua files in these folders".into()) } else { Ok(sources) }
}
