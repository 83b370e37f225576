//! The parsers that `lr_grammar!` is measured against, one module for each language.
//!
//! Each is a function from text to `Result<T, String>`. This crate does not depend on
//! `lr-runtime`, so a change there does not rebuild it.

pub mod calc;
pub mod json;
pub mod json_count;
pub mod lang;
pub mod lua;
mod text;
mod words;

use logos::Logos;

pub use text::Text;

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

/// Runs a logos lexer alone.
fn count_tokens<'text, Token>(text: &'text str) -> Result<usize, String>
where
    Token: Logos<'text, Source = str, Extras = ()>,
{
    Token::lexer(text).try_fold(0, |count, token| match token {
        Ok(_) => Ok(count + 1),
        Err(_) => Err(format!("no token after the first {count}")),
    })
}

/// Defines `parse`, which feeds the pomelo parser in the module `parser` from its logos lexer.
macro_rules! pomelo_entry {
    ($value:ty) => {
        /// pomelo, with logos derived on its own token type.
        pub fn parse(text: &str) -> Result<$value, String> {
            let mut lexer = <parser::Token as logos::Logos>::lexer(text);
            let mut parser = parser::Parser::new();
            while let Some(token) = lexer.next() {
                if token.and_then(|token| parser.parse(token)).is_err() {
                    return Err(format!("rejected at byte {}", lexer.span().start));
                }
            }
            parser.end_of_input().map_err(|()| "rejected at the end".to_owned())
        }
    };
}
use pomelo_entry;

/// What winnow's parsers give. This error type is its fastest; the input still shows the place.
type Winnowed<T> = Result<T, winnow::error::EmptyError>;

/// The result of a winnow parser that has left `rest` unread.
fn winnow_result<T>(result: Winnowed<T>, rest: &[u8]) -> Result<T, String> {
    let whole = result.ok().filter(|_| rest.is_empty());
    whole.ok_or_else(|| format!("rejected {} bytes before the end", rest.len()))
}
