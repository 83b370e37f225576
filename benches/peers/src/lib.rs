//! The parsers that `lr_grammar!` is measured against, one module for each language.
//!
//! Each is a function from text to `Result<T, String>`. This crate does not depend on
//! `lr-runtime`, so a change there does not rebuild it.

pub mod calc;
pub mod json;

use logos::Logos;

/// How deep the hand-written parsers recurse before they refuse the text.
const MAX_DEPTH: usize = 1000;

/// A logos lexer's tokens, in the shape that LALRPOP takes.
fn logos_tokens<'text, Token, Error: Copy>(
    text: &'text str,
    bad_token: Error,
) -> impl Iterator<Item = Result<(usize, Token, usize), Error>>
where
    Token: Logos<'text, Source = str, Extras = ()>,
{
    Token::lexer(text).spanned().map(move |(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(_) => Err(bad_token),
    })
}
