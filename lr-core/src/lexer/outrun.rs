//! Only its pattern competes for a `#[scan]` token, so a line comment can swallow the opening of a
//! block comment, and the mistake shows nowhere but in a wrong tree.

use super::{Lexeme, Lexer};
use crate::diagnostic::{Diagnostic, Lint};
use crate::syntax::Syntax;

impl Lexer {
    /// A warning for each scanned lexeme that loses to another whatever letter follows it.
    pub fn outrun_scans(&self, syntax: &Syntax) -> Vec<Diagnostic> {
        let is_allowed = |lexeme: &Lexeme| {
            lexeme
                .declaration
                .is_some_and(|index| syntax.tokens[index].allowed.lints.contains(&Lint::OutrunScan))
        };
        let scanned =
            self.lexemes.entries().filter(|(_, lexeme)| lexeme.is_scanned && !is_allowed(lexeme));
        scanned
            .filter_map(|(id, lexeme)| {
                let is_outrun = |state| {
                    [b' ', b'a', b'Z'].iter().all(|&byte| {
                        let later = &self.dfa.matches[self.dfa.step(state, byte)];
                        !later.contains(&id) && later.iter().any(|&other| !self.lexemes[other].is_conditional())
                    })
                };
                self.dfa.matches.entries().find(|&(state, matches)| matches.contains(&id) && is_outrun(state))?;
                let message = format!("{} loses to a longer match before its scan function runs", lexeme.describe());
                Some(Diagnostic::warning(Lint::OutrunScan, lexeme.place, message)
                    .note("only the pattern's length competes, and another pattern reads on past it")
                    .help("keep the other pattern from matching this opening, or let one scan function read both"))
            })
            .collect()
    }
}
