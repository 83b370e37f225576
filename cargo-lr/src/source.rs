//! A grammar file, decoded.

use std::collections::BTreeSet;

pub struct SourceFile {
    pub name: String,
    pub text: String,
    /// The name without its folder and extension, which a yacc grammar is called by.
    pub stem: String,
    pub is_yacc: bool,
    /// The names under which the macro may be in scope, apart from those that this file gives it.
    pub macro_names: BTreeSet<String>,
}
