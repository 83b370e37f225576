//! Asking `syn` about tokens without letting it overflow the stack.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

/// `syn` recurses at most once for each token that is still open, with frames of many kilobytes.
const MAX_OPEN_TOKENS: usize = 160;

/// Reads one kind of Rust, and keeps nothing of it.
pub(crate) type Piece = fn(ParseStream<'_>) -> syn::Result<()>;

/// Whether `tokens` are one `piece`, whatever stands inside their brackets. So a half-typed block
/// is still a block, and a long one costs nothing.
pub(crate) fn is(piece: Piece, tokens: &[TokenTree]) -> bool {
    let outline: TokenStream = tokens.iter().map(outline).collect();
    is_parsable(&outline) && piece.parse2(outline).is_ok()
}

/// A lone name is valid inside round and square brackets of every kind.
fn outline(token: &TokenTree) -> TokenTree {
    let TokenTree::Group(group) = token else { return token.clone() };
    let name = TokenTree::from(Ident::new("x", Span::call_site()));
    match group.delimiter() {
        Delimiter::None => name,
        Delimiter::Brace => Group::new(Delimiter::Brace, TokenStream::new()).into(),
        delimiter => Group::new(delimiter, name.into()).into(),
    }
}

/// Whether `tokens` nest little enough to be given to `syn`.
pub(crate) fn is_parsable(tokens: &TokenStream) -> bool {
    stays_shallow(tokens.clone(), 0)
}

/// A comma closes all that was opened since the `<`, `|` or bracket that it stands in.
fn stays_shallow(tokens: TokenStream, outside: usize) -> bool {
    let mut open = outside;
    let mut lists = Vec::new();
    let mut previous = ' ';
    for token in tokens {
        open += 1;
        let mark = if let TokenTree::Punct(mark) = &token { mark.as_char() } else { ' ' };
        match mark {
            '<' | '|' => lists.push(open),
            '>' if previous != '-' => open = lists.pop().unwrap_or(open),
            ',' | ';' => open = lists.last().copied().unwrap_or(outside),
            _ => {}
        }
        previous = mark;
        if open > MAX_OPEN_TOKENS
            || matches!(token, TokenTree::Group(group) if !stays_shallow(group.stream(), open))
        {
            return false;
        }
    }
    true
}

pub(crate) fn expression(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::Expr>().map(drop)
}

pub(crate) fn expression_path(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::ExprPath>().map(drop)
}

pub(crate) fn closure_parameter(input: ParseStream<'_>) -> syn::Result<()> {
    syn::Pat::parse_single(input)?;
    if input.is_empty() { Ok(()) } else { input.parse::<syn::Token![:]>().and_then(|_| ty(input)) }
}

/// What follows a closure's parameters.
pub(crate) fn closure_body(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::ReturnType>().and_then(|_| expression(input))
}

pub(crate) fn pattern(input: ParseStream<'_>) -> syn::Result<()> {
    syn::Pat::parse_multi_with_leading_vert(input).map(drop)
}

pub(crate) fn ty(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::Type>().map(drop)
}

pub(crate) fn generic_parameter(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::GenericParam>().map(drop)
}

pub(crate) fn where_predicate(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::WherePredicate>().map(drop)
}

pub(crate) fn meta(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::Meta>().map(drop)
}
