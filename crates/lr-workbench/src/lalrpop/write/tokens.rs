//! `token` and `skip` lines.

use lr_core::util::Set;

use super::layout::{Docs, cfg_lines, comments, end_line, line, margin};
use super::state::{TokenForm, Writer};
use crate::lalrpop::ast::{Entry, Matcher, Terminal};
use crate::lalrpop::mapped::Mapped;
use crate::lalrpop::scan::{is_word_character, words};
use crate::lalrpop::types::tuple;
use crate::naming::{Namer, raw_string};

/// A token's name, or a skip's pattern, as the translation has it.
pub(in crate::lalrpop) type Key = String;

impl Writer<'_> {
    /// `hidden` has those that the lexer has found to lose on every text.
    pub(super) fn tokens(&self, out: &mut Mapped, hidden: &Set<Key>) {
        let terminals = self.facts.terminals;
        for (index, entry) in terminals.entries.iter().enumerate() {
            let key = self.key(entry);
            let is_hidden = terminals.hidden.contains(&index) || hidden.contains(&key);
            let is_implied = entry
                .terminal
                .as_ref()
                .is_some_and(|it| self.is_own_spelling(it) && terminals.always_used.contains(it));
            if is_implied
                && !is_hidden
                && entry.comments.beside.is_none()
                && entry.comments.above.iter().all(String::is_empty)
            {
                continue;
            }
            comments(out, 1, &entry.comments.above, Docs::MadePlain);
            if is_hidden {
                line(out, 1, "// An earlier pattern takes every text that this one matches.");
            }
            cfg_lines(out.at(entry.place), 1, &entry.cfg);
            let declaration = match &entry.terminal {
                None if is_hidden => format!("// {};", key.escape_debug()),
                None => format!("skip {};", matcher_text(&entry.matcher)),
                // A token that can never match is an error, unless a condition is the reason.
                Some(terminal) if is_hidden => {
                    format!("#[after({key})] token {key}{};", self.definition(terminal, entry))
                }
                Some(terminal) => format!("token {key}{};", self.definition(terminal, entry)),
            };
            end_line(out.push(&margin(1)).push(&declaration), entry.comments.beside.as_ref());
        }
    }

    fn key(&self, entry: &Entry) -> Key {
        match (&entry.terminal, &entry.matcher) {
            (Some(terminal), _) => match self.token_form(terminal) {
                TokenForm::Named { .. } => self.facts.names.of_token(terminal).to_owned(),
                TokenForm::Quoted => terminal.to_string(),
            },
            (None, Matcher::Exact(text, _) | Matcher::Regex(text, _)) => format!("skip {text}"),
            (None, Matcher::Pattern { .. }) => String::new(),
        }
    }

    /// What follows the token's name.
    fn definition(&self, terminal: &Terminal, entry: &Entry) -> String {
        let (form, matcher) = (self.token_form(terminal), matcher_text(&entry.matcher));
        let ty = || self.facts.types.of_matcher(&entry.matcher);
        match (form, &entry.matcher) {
            (TokenForm::Named { carries: true }, Matcher::Pattern { pieces, .. }) => {
                match pieces.len() - 1 {
                    0 => format!(": {} = token @ {matcher} => token", ty()),
                    _ => format!(": {} = {matcher} => {}", ty(), tuple(&bound(pieces).1)),
                }
            }
            (TokenForm::Named { carries: false }, Matcher::Exact(..) | Matcher::Regex(..)) => {
                format!(": () = {matcher}")
            }
            _ if self.is_own_spelling(terminal) => String::new(),
            _ => format!(" = {matcher}"),
        }
    }
}

/// The `value` of `Tok::Int { value: ` and the text before it.
fn named_field(piece: &str) -> Option<(&str, &str)> {
    let field = piece.strip_suffix(':').filter(|it| !it.ends_with(':'))?.trim_end();
    let (before, name) = field.split_at(field.trim_end_matches(is_word_character).len());
    (name.starts_with(char::is_alphabetic) && !before.ends_with('#')).then_some((before, name))
}

/// The pattern with a variable for each field, and those variables.
fn bound(pieces: &[String]) -> (String, Vec<String>) {
    let (mut pattern, mut names) = (String::new(), Vec::new());
    let mut namer = Namer::for_variables(pieces.iter().flat_map(|it| words(it)));
    for (index, piece) in pieces.iter().enumerate() {
        pattern += if index > 0 && piece.starts_with('}') { " " } else { "" };
        if index + 1 == pieces.len() {
            return (pattern + piece, names);
        }
        let (before, name) =
            match named_field(piece).filter(|it| !names.iter().any(|name| name == it.1)) {
                Some((before, name)) => (before, name.to_owned()),
                None => (piece.as_str(), namer.name("value")),
            };
        pattern.extend([before, if before.ends_with([',', ':']) { " " } else { "" }, &name]);
        names.push(name);
    }
    (pattern, names)
}

fn matcher_text(matcher: &Matcher) -> String {
    match matcher {
        Matcher::Exact(text, _) => format!("{text:?}"),
        Matcher::Regex(regex, _) => raw_string(regex),
        Matcher::Pattern { pieces, .. } => bound(pieces).0,
    }
}
