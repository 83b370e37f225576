//! The tokens, and the logos lexer that finds most of them.

use logos::Logos;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    StrayCharacter,
    NumberTooLarge,
    /// A line is indented less than its block, but not as any block around that.
    UnevenIndentation,
}

#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(error = LexError)]
#[logos(skip r"[ \t\r]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token<'text> {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'text str),
    #[regex(r"[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::NumberTooLarge))]
    Integer(i64),
    #[regex(r#""[^"\n]*""#, |lexer| lexer.slice().trim_matches('"'))]
    String(&'text str),

    #[token("and")] And,
    #[token("def")] Def,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("False")] False,
    #[token("for")] For,
    #[token("if")] If,
    #[token("in")] In,
    #[token("None")] None,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("return")] Return,
    #[token("True")] True,
    #[token("while")] While,

    #[token("(")] Open,
    #[token(")")] Close,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("=")] Assign,
    #[regex(r"[-+*%<>]|//|[<>=!]=")] Operator(&'text str),

    #[token("\n")] Newline,
    // Only `Layout` makes these two.
    Indent,
    Dedent,
}
