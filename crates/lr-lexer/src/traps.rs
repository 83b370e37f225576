//! Warnings for patterns that swallow one another, which shows nowhere but in a wrong parse.

use crate::{DfaStateId, Lexeme, LexemeId, Lexer, Pattern};
use lr_base::diagnostic::{Diagnostic, Lint};
use lr_base::syntax::Syntax;
use lr_base::util::CollectVec;

/// How many runs of punctuation are tried as the openings of comments.
const MAX_OPENINGS: usize = 500;

impl Lexer {
    pub fn warnings(&self, syntax: &Syntax) -> Vec<Diagnostic> {
        let mut warnings = self.outrun_scans(syntax);
        warnings.extend(self.skipped_line_end(syntax));
        warnings.extend(self.comment_in_comment(syntax));
        warnings.extend(self.hidden_keyword(syntax));
        warnings.extend_from_slice(&self.unused_pieces);
        warnings.extend(self.lexemes.iter().filter_map(|it| unfolded_keyword(syntax, it)));
        warnings
    }

    /// A warning if a line end is a token, but a skip takes it when it follows a space.
    fn skipped_line_end(&self, syntax: &Syntax) -> Option<Diagnostic> {
        let winner =
            |text: &str| self.dfa.matches[self.dfa.run(text)].first().map(|&id| &self.lexemes[id]);
        let (token, skip) = (winner("\n")?, winner(" \n")?);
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

    /// A warning if a skip reads on past a line comment's end because that holds the opening of a
    /// block comment.
    fn comment_in_comment(&self, syntax: &Syntax) -> Option<Diagnostic> {
        let state = |parts: &[&str]| self.dfa.run(&parts.concat());
        let is_alive = |parts: &[&str]| state(parts) != DfaStateId::DEAD;
        let is_skip = |parts: &[&str]| {
            self.dfa.matches[state(parts)].iter().any(|&id| self.lexemes[id].token.is_none())
        };
        let (mut openings, mut lines, mut blocks) = (vec![String::new()], Vec::new(), Vec::new());
        let mut next = 0;
        while let Some(opening) = openings.get(next).filter(|_| next < MAX_OPENINGS).cloned() {
            next += 1;
            if !opening.is_empty() && is_alive(&[&opening, " x\nx y"]) {
                blocks.push(opening);
            } else if !opening.is_empty() && is_skip(&[&opening, " x y"]) {
                lines.push(opening);
            } else if opening.len() < 4 {
                let state = self.dfa.run(&opening);
                let marks = (b'!'..=b'~').filter(|&it| {
                    it.is_ascii_punctuation() && self.dfa.step(state, it) != DfaStateId::DEAD
                });
                openings.extend(marks.map(|mark| format!("{opening}{}", char::from(mark))));
            }
        }
        let (line, block) = lines.iter().find_map(|line| {
            Some((line, blocks.iter().find(|block| is_alive(&[line, " ", block, " x\nx y"]))?))
        })?;
        let lint = Lint::CommentInComment;
        // Plain skips are one here, so the likeliest is taken.
        let repeats = |it: &&Lexeme| {
            it.token.is_none()
                && matches!(&it.pattern, Pattern::Regex(regex) if regex.contains(")+") || regex.contains(")*"))
        };
        let skip = self.lexemes.iter().rfind(repeats)?;
        let message =
            format!("this skip can open a block comment at a `{block}` inside a `{line}` comment");
        (!self.lexemes.iter().any(|it| allows(syntax, it, lint))).then(|| {
            Diagnostic::warning(lint, skip.place, message)
                .note("the longest match wins, so the lines up to the block's end would be skipped")
                .help("give each kind of comment a `skip` of its own, with no `+` around it")
        })
    }

    /// A warning for a keyword that loses to a pattern's condition even where it stands alone.
    fn hidden_keyword(&self, syntax: &Syntax) -> Option<Diagnostic> {
        let lint = Lint::HiddenKeyword;
        let keywords = self.lexemes.entries().filter(|_| !self.conditioned.is_empty());
        keywords.filter(|(id, it)| !it.is_conditional() && !self.conditioned.contains(id)).find_map(|(_, keyword)| {
            let Pattern::Exact(word) = &keyword.pattern else { return None };
            let winner = |text: &str, start| {
                let state = self.dfa.walk(DfaStateId::START, text, start).nth(word.len() - 1)?;
                self.dfa.matches[state].first().copied().filter(|id| self.conditioned.contains(id))
            };
            let id = winner(word, 0).filter(|&id| winner(&format!("( {word} )"), 2) == Some(id))?;
            let rival = &self.lexemes[id];
            let message = format!("{} takes the text of {}", rival.describe(), keyword.describe());
            (!rival.is_conditional() && rival.after.is_empty() && !allows(syntax, rival, lint)).then(|| {
                Diagnostic::warning(lint, rival.place, message)
                    .note("at equal length, a pattern whose condition holds beats one that has none")
                    .help("drop the condition: the longest match already keeps words whole")
            })
        })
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
