//! Token declarations: their actions, and the errors in their form.

use lr_base::diagnostic::{Diagnostic, Lint};
use lr_base::syntax::{Dialect, Matcher, Syntax, TokenDeclaration, TokenKey};
use lr_base::util::CollectVec;
use lr_base::values::Type;

use crate::calls::{Calls, Operand, Request};
use crate::names::Names;
use crate::terms::Terms;
use crate::{Declared, Findings};

pub(crate) fn declare(
    syntax: &Syntax,
    names: &Names,
    terms: &mut Terms<'_>,
    calls: &mut Calls,
    findings: &mut Findings,
) -> Vec<Declared> {
    let Terms { types, token_types, .. } = terms;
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
