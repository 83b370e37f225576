//! The logos lexer. Its tokens carry no text: the grammar cuts it from their spans.

#[derive(Clone, Copy, Debug, PartialEq, logos::Logos)]
#[logos(skip r"[ \t\n\r]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip(r"/\*", skip_comment))]
pub enum Token {
    #[token("int")]
    Int,
    #[token("char")]
    Char,
    #[token("void")]
    Void,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("for")]
    For,
    #[token("return")]
    Return,
    #[token("break")]
    Break,
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("|")]
    BitOr,
    #[token("^")]
    BitXor,
    #[token("&")]
    BitAnd,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
    #[token(">")]
    Greater,
    #[token(">=")]
    AtLeast,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("+")]
    Add,
    #[token("-")]
    Subtract,
    #[token("*")]
    Multiply,
    #[token("/")]
    Divide,
    #[token("%")]
    Remainder,
    #[token("!")]
    Not,
    #[token("~")]
    Invert,
    #[token("=")]
    Assign,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9]+")]
    #[regex(r#""([^"\\\n]|\\[^\n])*"|'([^'\\\n]|\\[^\n])*'"#)]
    Literal,
}

/// Skips the rest of a block comment. A search measures faster than a regex.
pub fn skip_comment<'text, T: logos::Logos<'text, Source = str>>(
    lexer: &mut logos::Lexer<'text, T>,
) -> Result<(), ()> {
    let rest = lexer.remainder();
    let (slash, _) = rest.match_indices('/').find(|&(at, _)| rest[..at].ends_with('*')).ok_or(())?;
    lexer.bump(slash + 1);
    Ok(())
}

/// Tells keywords from names, for the parsers that do not use logos.
#[inline]
pub fn word_token(word: &[u8]) -> Token {
    match word {
        b"int" => Token::Int,
        b"char" => Token::Char,
        b"void" => Token::Void,
        b"if" => Token::If,
        b"else" => Token::Else,
        b"while" => Token::While,
        b"for" => Token::For,
        b"return" => Token::Return,
        b"break" => Token::Break,
        _ => Token::Name,
    }
}
