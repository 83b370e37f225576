//! What the built-in lexer must find: the lexemes, and the tokens of `#[after]` and `layout`.

use lr_base::diagnostic::{Diagnostic, Place};
use lr_base::grammar::TokenId;
use lr_base::lexeme::{LayoutTokens, Lexeme, Pattern};
use lr_base::syntax::{Matcher, Syntax, TokenKey};
use lr_base::util::{CollectVec, closest};

use crate::Findings;
use crate::names::Names;
use crate::unused::Used;

pub(crate) fn lexemes(syntax: &Syntax, names: &Names, used: &Used) -> Vec<Lexeme> {
    if !syntax.has_lexer() {
        return Vec::new();
    }
    let declared = syntax.tokens.iter().enumerate().filter_map(|(index, declaration)| {
        let token = declaration.key.as_ref().and_then(|key| names.token(key));
        if token.is_some_and(|token| names.tokens[token].declaration != Some(index)) {
            return None;
        }
        let (pattern, place) = match (&declaration.matcher, &declaration.key) {
            (Some(Matcher::Regex(regex)), _) => (Pattern::Regex(regex.text.clone()), regex.place),
            (Some(Matcher::Exact(exact, _)), _) => {
                (Pattern::Exact(exact.text.clone()), exact.place)
            }
            (None, Some(TokenKey::Quoted(text))) => {
                (Pattern::Exact(text.clone()), declaration.place)
            }
            _ => return None,
        };
        Some(Lexeme {
            declaration: Some(index),
            is_contextual: declaration.is_contextual,
            is_guarded: declaration.guard.is_some(),
            is_scanned: declaration.scan.is_some(),
            has_action: declaration.action.is_some(),
            after: declaration.after.iter().filter_map(|(key, _)| names.token(key)).collect_vec(),
            ..Lexeme::new(token.zip(declaration.key.clone()), pattern, place)
        })
    });
    let quoted = names.tokens.entries().filter_map(|(id, token)| match &token.key {
        TokenKey::Quoted(text) if token.declaration.is_none() && used.tokens.contains(id) => Some(
            Lexeme::new(Some((id, token.key.clone())), Pattern::Exact(text.clone()), token.place),
        ),
        _ => None,
    });
    declared.chain(quoted).collect_vec()
}

/// Reports each token of `#[after]` that does not exist, and each `pattern` or `layout` line in a
/// grammar with `type Token`.
pub(crate) fn check(syntax: &Syntax, names: &Names, findings: &mut Findings) {
    for (key, place) in syntax.tokens.iter().flat_map(|token| &token.after) {
        listed_token(syntax, names, key, *place, findings);
    }
    if !syntax.has_lexer() {
        let pieces = syntax.pieces.iter().map(|piece| ("pattern", piece.name.place));
        for (word, place) in pieces.chain(syntax.layout.iter().map(|it| ("layout", it.place))) {
            let message =
                format!("`{word}` is for the built-in lexer, and `type Token` replaces that");
            findings.report(Diagnostic::error(place, message));
        }
    }
}

fn listed_token(
    syntax: &Syntax,
    names: &Names,
    key: &TokenKey,
    place: Place,
    findings: &mut Findings,
) -> Option<TokenId> {
    let token = names.token(key).filter(|&token| token > TokenId::ERROR);
    if token.is_none() && !syntax.is_damaged {
        let error = Diagnostic::error(place, format!("the grammar has no token `{key}`"));
        let declared = syntax.tokens.iter().filter_map(|token| match &token.key {
            Some(TokenKey::Named(name)) => Some(&**name),
            _ => None,
        });
        findings.report(match key {
            TokenKey::Named(name) if names.rule(name).is_some() => error.note("that is a rule"),
            TokenKey::Named(name) => error.suggest(closest(name, declared)),
            TokenKey::Quoted(_) => error.note("no rule uses it, and no line declares it"),
        });
    }
    token
}

pub(crate) fn layout(
    syntax: &Syntax,
    names: &Names,
    findings: &mut Findings,
) -> Option<LayoutTokens> {
    let line = syntax.layout.as_ref()?;
    let own = |index: usize| names.token(&TokenKey::Named(line.tokens[index].text.clone()));
    let (newline, indent, dedent) = (own(0)?, own(1)?, own(2)?);
    let mut sides = [Vec::new(), Vec::new()];
    for (index, (key, place)) in line.brackets.iter().enumerate() {
        // Brackets that no rule uses yet are no tokens, and so change nothing.
        let token = match key {
            TokenKey::Quoted(_) => names.token(key),
            TokenKey::Named(_) => listed_token(syntax, names, key, *place, findings),
        };
        if token.is_some_and(|it| {
            sides[1 - index % 2].contains(&it) || [newline, indent, dedent].contains(&it)
        }) {
            let message = format!("`{key}` cannot {} a bracket", ["open", "close"][index % 2]);
            findings.report(
                Diagnostic::error(*place, message).note("it has another part in this line"),
            );
        }
        sides[index % 2].extend(token);
    }
    let [openers, closers] = sides;
    Some(LayoutTokens { newline, indent, dedent, openers, closers })
}
