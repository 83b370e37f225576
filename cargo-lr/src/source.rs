//! A grammar file, decoded.

use std::collections::BTreeSet;

#[derive(Clone)]
pub struct SourceFile {
    pub name: String,
    /// As they are on disk.
    pub bytes: Vec<u8>,
    pub text: String,
    /// The name without its folder and extension, which a yacc grammar is called by.
    pub stem: String,
    pub is_yacc: bool,
    /// The names under which the macro may be in scope, apart from those that this file gives it.
    pub macro_names: BTreeSet<String>,
}
