//! A grammar file, decoded.

use std::collections::BTreeSet;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Rust,
    Yacc,
    Lalrpop,
}

impl Format {
    pub fn by_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "rs" => Some(Self::Rust),
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" => Some(Self::Yacc),
            "lalrpop" => Some(Self::Lalrpop),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct SourceFile {
    pub name: String,
    /// As they are on disk.
    pub bytes: Vec<u8>,
    pub text: String,
    /// The name without its folder and extension, which a yacc or LALRPOP grammar is called by.
    pub stem: String,
    pub format: Format,
    /// The names under which the macro may be in scope, apart from those that this file gives it.
    pub macro_names: BTreeSet<String>,
}
