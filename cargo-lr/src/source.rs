//! A grammar file, decoded.

pub struct SourceFile {
    pub name: String,
    pub text: String,
    /// The name without its folder and extension, which a yacc grammar is called by.
    pub stem: String,
    pub is_yacc: bool,
}
