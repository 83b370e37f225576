//! Token declarations: their actions, and what the lexer must find.

use crate::calls::{Calls, Operand, Request};
use crate::names::Names;
use crate::types::Types;
use crate::unused::Used;
use crate::{Declared, Findings};
use lr_base::diagnostic::{Diagnostic, Lint, Place};
use lr_base::grammar::TokenId;
use lr_base::lexeme::{LayoutTokens, Lexeme, Pattern};
use lr_base::syntax::{Dialect, Matcher, Syntax, TokenDeclaration, TokenKey};
use lr_base::util::{CollectVec, closest};
use lr_base::values::Type;

pub(crate) fn declare(
    syntax: &Syntax,
    names: &Names,
    types: &mut Types,
    calls: &mut Calls,
    findings: &mut Findings,
) -> Vec<Declared> {
    let token_types = types.of_tokens(syntax, names);
    let mut declare_one = |(index, declaration): (usize, &TokenDeclaration)| {
        let token = declaration.key.as_ref().and_then(|key| names.token(key));
        if token.is_some_and(|token| names.tokens[token].declaration != Some(index)) {
            return Declared::default();
        }
        let result = token.and_then(|token| token_types[token]);
        if syntax.dialect == Dialect::Inline && !declaration.is_layout {
            findings.diagnostics.extend(misuse(
                syntax,
                declaration,
                result.map(|ty| &types.all[ty]),
            ));
            findings.diagnostics.extend(regex_in_plain_string(syntax, declaration));
        }
        let text = [Operand {
            label: "",
            ty: Some(types.intern(Type::Text)),
            spelling: None,
            is_error: false,
        }];
        let call = declaration.action.as_ref().map(|action| {
            let operands = if syntax.has_lexer() { &text[..] } else { &[] };
            let rust_lints = declaration.allowed.rust_lints.clone();
            calls
                .add(
                    Request { action, alternative: None, operands, result, rust_lints },
                    types,
                    findings,
                )
                .0
        });
        Declared { token, call }
    };
    syntax.tokens.iter().enumerate().map(&mut declare_one).collect_vec()
}

fn misuse(syntax: &Syntax, token: &TokenDeclaration, ty: Option<&Type>) -> Option<Diagnostic> {
    let has_action = token.action.is_some();
    let (message, help) = match (&token.key, &token.matcher) {
        (Some(TokenKey::Quoted(_)), _) if token.ty.is_some() || has_action => {
            ("a quoted token carries no value", "give the token a name, and use that in the rules")
        }
        (Some(_), _) if has_action && token.ty.is_none() => {
            ("a token with an action needs a type", "write `token Name: Type = …`")
        }
        (Some(_), _) if token.missing.is_some() && ty.is_none() => (
            "this token carries no value, so it needs no `#[missing]`",
            "recovery can insert it as it is",
        ),
        _ if syntax.has_lexer() => return text_misuse(syntax, token, ty),
        (None, _) => {
            ("a grammar with `type Token` has no `skip`", "have your lexer drop that text")
        }
        _ if !token.after.is_empty() => {
            ("`#[after]` is for the built-in lexer", "have your lexer look at the token before")
        }
        _ if token.scan.is_some() || token.guard.is_some() => (
            "`#[scan]` and `#[when]` are for the built-in lexer",
            "with `type Token`, a pattern may have an `if` guard",
        ),
        (_, None | Some(Matcher::Regex(_))) => (
            "with `type Token`, a token needs a Rust pattern",
            "write `token Name = Tok::Variant;`",
        ),
        _ if ty.is_some() && !has_action => {
            ("a token with a type needs a value", "write `token Num: i64 = Tok::Num(n) => n;`")
        }
        _ => return None,
    };
    Some(Diagnostic::error(token.place, message).help(help))
}

fn text_misuse(syntax: &Syntax, token: &TokenDeclaration, ty: Option<&Type>) -> Option<Diagnostic> {
    let (message, help) = match (&token.key, &token.matcher) {
        // The `type Token` line may be the part that could not be read.
        (_, Some(Matcher::Pattern(_))) if syntax.is_damaged => return None,
        (_, Some(Matcher::Pattern(_))) => (
            "this needs a regex such as `r\"[0-9]+\"`, or exact text in quotes",
            "for tokens from your own lexer, add `type Token = YourToken;`",
        ),
        (Some(TokenKey::Named(_)), None) => {
            ("this token needs a pattern", "write `token Name = r\"[a-z]+\";`")
        }
        _ if token.action.is_none() && !matches!(ty, None | Some(Type::Text)) => (
            "this token needs an action to make its value from the text",
            "add one such as `=>? str::parse` or `=> String::from`",
        ),
        _ => return None,
    };
    Some(Diagnostic::error(token.place, message).help(help))
}

fn regex_in_plain_string(syntax: &Syntax, token: &TokenDeclaration) -> Option<Diagnostic> {
    let Some(Matcher::Exact(exact, _)) = &token.matcher else { return None };
    let text = &exact.text;
    let has_class =
        text.find('[').zip(text.rfind(']')).is_some_and(|(open, close)| close > open + 2);
    let has_escape = ["\\d", "\\s", "\\w"].iter().any(|escape| text.contains(escape));
    let has_repeat = text.len() > 2 && (text.ends_with(".*") || text.ends_with(".+"));
    let lint = Lint::RegexInPlainString;
    let is_allowed = token.allowed.lints.contains(&lint);
    ((has_class || has_escape || has_repeat) && syntax.has_lexer() && !is_allowed).then(|| {
        let raw = text.escape_debug().to_string().replace("\\\\", "\\");
        Diagnostic::warning(
            lint,
            exact.place,
            "a plain string matches exactly this text, and is not a regex",
        )
        .help(format!("a regex is a raw string: `r\"{raw}\"`"))
    })
}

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

/// Reports each token of `#[after]` that does not exist, and each line that needs a lexer in vain.
pub(crate) fn check_lexing(syntax: &Syntax, names: &Names, findings: &mut Findings) {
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
