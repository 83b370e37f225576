//! Splits Lua into tokens, to edit them and to give them to grmtools.

use lr_runtime::{Spanned, lr_grammar};

use crate::lua::long_brackets;

const KEYWORDS: &str = "and break do else elseif end false for function goto if in local nil not \
                        or repeat return then true until while";
const MARKS: &str = "+ - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...";
const LITERALS: &str = "x 1 'x' [[x]]";

/// The token's name in `lua.y`, and its place.
pub type Token = Spanned<&'static str>;

/// A text for each kind of token.
pub fn alphabet() -> Vec<&'static str> {
    [KEYWORDS, MARKS, LITERALS].iter().flat_map(|words| words.split(' ')).collect()
}

pub fn split(text: &str) -> Vec<Token> {
    try_split(text).expect("the text is made of Lua's tokens")
}

pub fn try_split(text: &str) -> Option<Vec<Token>> {
    Tokens::all().parse(text).ok()
}

fn among(words: &'static str, text: &str) -> Option<&'static str> {
    words.split(' ').find(|&word| word == text)
}

lr_grammar! {
    grammar Tokens;

    skip r"[ \t\n\v\f\r]+";
    #[scan(long_brackets::comment_length)] skip "--";

    token Word: &'static str = r"[A-Za-z_][A-Za-z0-9_]*"
        => |word| among(KEYWORDS, word).unwrap_or("Name");
    token Mark: &'static str = r"//|<<|>>|[=~<>]=|::|\.\.\.?|[-+*/%^#&~|<>=(){}\[\];:,.]"
        =>? |mark| Ok(among(MARKS, mark).ok_or("an unknown mark")?);
    token Numeral = r"(?i-u)\.?[0-9]([0-9a-f.]|e[+-])*|0x([0-9a-f.]|p[+-]?)*";
    token ShortString = r#"(?s)"([^"\\]|\\.)*"|'([^'\\]|\\.)*'"#;
    #[scan(long_brackets::long_bracket_length)] token LongString = r"\[=*\[";

    pub rule all: Vec<Token> { @kind* }

    rule kind: &'static str {
        Word,
        Mark,
        Numeral => |_| "Numeral",
        ShortString => |_| "ShortString",
        LongString => |_| "LongString",
    }
}
