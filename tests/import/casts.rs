use lr_runtime::lr_grammar;

/// What the lexer gives the parser. Add a field to each token that carries a value.
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Name,
    Sizeof,
    Minus,
    OpenParen,
    CloseParen,
}

lr_grammar! {
    // Nothing is merged: a text that Bison gave to a `%merge` function is the error `Ambiguous`,
    // until `#[priority(…)]` picks a winner.
    #[fork]
    #[allow(ambiguous_fork)]
    pub grammar Casts;

    type Token = Token;

    token NAME = Token::Name;
    token SIZEOF = Token::Sizeof;
    token "-" = Token::Minus;
    token "(" = Token::OpenParen;
    token ")" = Token::CloseParen;

    pub rule expr {
        #[priority(2)] expr "-" unary,
        #[priority(1)] unary,
    }

    rule unary {
        "(" type2 ")" unary,
        "-" unary,
        SIZEOF "(" type2 ")",
            // %merge <either>
        SIZEOF atom,
            // %merge <either>
        atom,
    }

    rule atom {
        NAME,
        "(" expr ")",
    }

    rule type2 {
        NAME,
    }
}
