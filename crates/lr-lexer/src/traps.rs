//! Warnings for patterns that swallow one another, which shows nowhere but in a wrong parse.

use crate::{Lexeme, LexemeId, Lexer, Pattern};
use lr_base::diagnostic::{Diagnostic, Lint};
use lr_base::syntax::Syntax;
use lr_base::util::CollectVec;

impl Lexer {
    pub fn warnings(&self, syntax: &Syntax) -> Vec<Diagnostic> {
        let mut warnings = self.outrun_scans(syntax);
        warnings.extend(self.skipped_line_end(syntax));
        warnings.extend(self.lexemes.iter().filter_map(|it| unfolded_keyword(syntax, it)));
        warnings
    }

    /// A warning if a line end is a token, but a skip takes it when it follows a space.
    fn skipped_line_end(&self, syntax: &Syntax) -> Option<Diagnostic> {
        let winner =
            |text: &[u8]| self.dfa.matches[self.dfa.run(text)].first().map(|&id| &self.lexemes[id]);
        let (token, skip) = (winner(b"\n")?, winner(b" \n")?);
        let lint = Lint::SkippedLineEnd;
        // Plain skips are one here, so any of them may carry the `#[allow]`.
        let is_allowed = self.lexemes.iter().any(|lexeme| allows(syntax, lexeme, lint));
        if token.token.is_none() || skip.token.is_some() || is_allowed {
            return None;
        }
        let message = format!("{} is skipped wherever a space comes before it", token.describe());
        Some(
            Diagnostic::warning(lint, token.place, message)
                .note("a skip that starts at the space runs on over the line end")
                .help("keep line ends out of the skip, or let it take one character at a time"),
        )
    }

    /// A warning for each scanned lexeme that loses to another whatever letter follows it. Only its
    /// pattern competes, so a line comment can swallow the opening of a block comment.
    fn outrun_scans(&self, syntax: &Syntax) -> Vec<Diagnostic> {
        let lint = Lint::OutrunScan;
        let scanned = (self.lexemes.entries())
            .filter(|(_, lexeme)| lexeme.is_scanned && !allows(syntax, lexeme, lint));
        let warning = |(_, lexeme): (LexemeId, &Lexeme)| {
            let name = lexeme.describe();
            let message = format!("{name} loses to a longer match before its scan function runs");
            Diagnostic::warning(lint, lexeme.place, message)
                .note("only the pattern's length competes, and another pattern reads on past it")
                .help(
                    "keep the other pattern from matching this opening, \
                     or let one scan function read both",
                )
        };
        scanned.filter(|&(id, _)| self.is_outrun(id)).map(warning).collect_vec()
    }

    fn is_outrun(&self, id: LexemeId) -> bool {
        let loses_on = |state, byte| {
            let later = &self.dfa.matches[self.dfa.step(state, byte)];
            !later.contains(&id) && later.iter().any(|&other| !self.lexemes[other].is_conditional())
        };
        self.dfa.matches.entries().any(|(state, matches)| {
            matches.contains(&id) && b" aZ".iter().all(|&byte| loses_on(state, byte))
        })
    }
}

/// A warning for a keyword with a letter whose other case `#[case_insensitive]` does not match.
fn unfolded_keyword(syntax: &Syntax, lexeme: &Lexeme) -> Option<Diagnostic> {
    let (Some((_, key)), Pattern::Exact(text)) = (&lexeme.token, &lexeme.pattern) else {
        return None;
    };
    let letter =
        text.chars().find(|it| !it.is_ascii() && (it.is_lowercase() || it.is_uppercase()))?;
    let lint = Lint::UnfoldedKeyword;
    (syntax.header.is_case_insensitive && !allows(syntax, lexeme, lint)).then(|| {
        let message = format!("the `{letter}` of {} matches only in this case", lexeme.describe());
        let regex = format!("(?i){}", regex_syntax::escape(text));
        Diagnostic::warning(lint, lexeme.place, message)
            .note("`#[case_insensitive]` folds only ASCII letters")
            .help(format!("a regex folds them all: `token {key} = r\"{regex}\";`"))
    })
}

fn allows(syntax: &Syntax, lexeme: &Lexeme, lint: Lint) -> bool {
    lexeme.declaration.is_some_and(|index| syntax.tokens[index].allowed.lints.contains(&lint))
}
