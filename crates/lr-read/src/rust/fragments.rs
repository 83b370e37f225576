//! Keeping the grouping of what a `macro_rules!` macro substitutes.
//!
//! A fragment such as `$factor:expr` arrives in invisible brackets. The compiler ignores those when
//! they come back from a procedural macro, so `n * $factor` would fall apart. Brackets that are
//! passed on unopened keep their fragments whole, so only the outermost tokens need visible ones.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::shallow;

/// `tokens`, with visible brackets around each fragment among them that needs them.
pub(crate) fn regroup(tokens: &[TokenTree]) -> TokenStream {
    let mark = |index: usize| match tokens.get(index) {
        Some(TokenTree::Punct(mark)) => mark.as_char(),
        _ => ' ',
    };
    let mut regrouped = Vec::with_capacity(tokens.len());
    let mut is_after_angle = false;
    for (index, token) in tokens.iter().enumerate() {
        is_after_angle |= mark(index) == '<';
        regrouped.push(match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let is_argument = is_after_angle
                    && matches!(mark(index - 1), '<' | ',' | '=')
                    && matches!(mark(index + 1), '>' | ',');
                visible(group, is_argument, tokens.len() == 1, tokens.get(index + 1))
            }
            _ => token.clone(),
        });
    }
    TokenStream::from_iter(regrouped)
}

/// The same inside every bracket, for tokens that `syn` will take apart. A macro's are left alone.
pub(crate) fn regroup_deeply(tokens: TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(tokens);
    for index in 0..tokens.len() {
        if let TokenTree::Group(group) = &tokens[index]
            && !is_macro_call(&tokens[..index])
        {
            tokens[index] = with_stream(group, regroup_deeply(group.stream()));
        }
    }
    regroup(&tokens)
}

/// Whether brackets after these tokens belong to a macro, or to the definition of one.
pub(crate) fn is_macro_call(before: &[TokenTree]) -> bool {
    const BEFORE_NEGATION: [&str; 7] = ["break", "else", "if", "in", "match", "return", "while"];
    match before {
        [.., TokenTree::Ident(name), TokenTree::Punct(bang)] => {
            bang.as_char() == '!' && !BEFORE_NEGATION.iter().any(|word| name == word)
        }
        [.., TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Ident(_)] => {
            name == "macro_rules"
        }
        _ => false,
    }
}

pub(crate) fn with_stream(group: &Group, stream: TokenStream) -> TokenTree {
    let mut copy = Group::new(group.delimiter(), stream);
    copy.set_span(group.span());
    copy.into()
}

/// `is_argument` says whether the fragment is a generic argument.
fn visible(
    fragment: &Group,
    is_argument: bool,
    is_alone: bool,
    next: Option<&TokenTree>,
) -> TokenTree {
    let inside = Vec::from_iter(fragment.stream());
    let delimiter = match &inside[..] {
        [] | [_] => return fragment.clone().into(),
        // A lifetime, or a negative literal, which a range pattern takes only bare.
        [TokenTree::Punct(sign), last]
            if sign.as_char() == '\''
                || matches!(last, TokenTree::Literal(_)) && !next.is_some_and(is_postfix) =>
        {
            return fragment.clone().into();
        }
        _ if is_argument && shallow::is(shallow::ty, &inside) => return fragment.clone().into(),
        _ if is_argument => Delimiter::Brace,
        _ => match with_turbofish(fragment.stream()) {
            Some(path) => return with_stream(fragment, path),
            None if is_alone => return fragment.clone().into(),
            None => Delimiter::Parenthesis,
        },
    };
    let mut group = Group::new(delimiter, fragment.stream());
    // As part of this expansion, the brackets raise no lint where they prove needless.
    group.set_span(fragment.span().resolved_at(Span::mixed_site()));
    group.into()
}

fn is_postfix(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == '.' && mark.spacing() == Spacing::Alone)
}

/// A path may go on with `::` or `{`, so it takes no brackets. Written with `::<`, it means the
/// same in a type and in an expression.
fn with_turbofish(tokens: TokenStream) -> Option<TokenStream> {
    let tokens = Some(regroup_deeply(tokens)).filter(shallow::is_parsable)?;
    let mut ty: syn::TypePath = syn::parse2(tokens).ok()?;
    for segment in &mut ty.path.segments {
        match &mut segment.arguments {
            syn::PathArguments::AngleBracketed(it) => it.colon2_token = Some(Default::default()),
            syn::PathArguments::None => {}
            // It may as well be a call.
            syn::PathArguments::Parenthesized(_) => return None,
        }
    }
    Some(ty.into_token_stream())
}
