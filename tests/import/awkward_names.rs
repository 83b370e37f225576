use lr_runtime::lr_grammar;

/// What the lexer gives the parser. Add a field to each token that carries a value.
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Self2,
    Self3,
    Type,
    Token,
    Rule,
    Left,
    Separated,
    Token2,
    N,
    ElseIf,
    ElseIf2,
    ElseIf3,
    ElseIf4,
    Number,
    NeverUsed,
    NoLevel,
    Plus,
    Plus2,
    Plus3,
    Backslash,
    Apostrophe,
    Newline,
    Minus,
    Bang,
    Quote,
    N2,
    Char233,
    Char9,
    N1st,
    OpenBrace,
    CloseBrace,
    OpenParen,
    CloseParen,
}

lr_grammar! {
    #[conflicts(shift_reduce = 5, reduce_reduce = 0)]
    #[allow(unused_rules, unused_tokens, unused_precedence)]
    pub grammar AwkwardNames;

    type Token = Token;

    token Self2 = Token::Self2;
    token self2 = Token::Self3;
    token type2 = Token::Type;
    token token2 = Token::Token;
    token rule2 = Token::Rule;
    token left2 = Token::Left;
    token separated = Token::Separated;
    token Token = Token::Token2;
    token _2 = Token::N;
    token ELSE_IF = Token::ElseIf;
    token else_if = Token::ElseIf2;
    token else_if2 = Token::ElseIf3;
    token ElseIf = Token::ElseIf4;
    #[name("a \"number\"")] token NUMBER = Token::Number;
    token NEVER_USED = Token::NeverUsed;
    token NO_LEVEL = Token::NoLevel;
    token "+" = Token::Plus;
    token Plus = Token::Plus2;
    token "plus" = Token::Plus3;
    token "\\" = Token::Backslash;
    token "'" = Token::Apostrophe;
    token "\n" = Token::Newline;
    token "-" = Token::Minus;
    token "!" = Token::Bang;
    token "\"" = Token::Quote;
    token "" = Token::N2;
    token "é" = Token::Char233;
    token "\t" = Token::Char9;
    token "1st" = Token::N1st;
    token "{" = Token::OpenBrace;
    token "}" = Token::CloseBrace;
    token "(" = Token::OpenParen;
    token ")" = Token::CloseParen;

    left "+" Plus "plus";
    right "\\" "'";
    precedence fn2;
    nonassoc error;

    pub rule Program_list {
        (),
        Program_list match2 "\n",
            // puts("}"); /* */
        Program_list error "\n",
            // / a slash, and then a
            // second line
    }

    rule match2 {
        loop2,
        a_b,
        a_b2,
        a_b3,
        action12,
        precedence2,
        // Derives no text: endless,
    }

    rule loop2 {
        loop2 "+" loop2,
        loop2 Plus loop2,
        loop2 "plus" loop2,
        loop2 "\\" loop2,
        loop2 "'" loop2,
        #[prec(fn2)] "-" loop2,
        #[prec(NO_LEVEL)] "!" loop2,
        NUMBER,
    }

    rule action1 {
        (),
            // first();
    }

    rule a_b {
        Self2 action1 self2,
            // second();
    }

    rule a_b2 {
        type2 token2 rule2 left2 separated Token _2,
    }

    rule a_b3 {
        ELSE_IF else_if else_if2 ElseIf,
    }

    rule action12 {
        "\"" "" "é" "\t" "1st",
    }

    rule precedence2 {
        "{" match2 "}",
    }

    // This rule derives no text.
    // rule endless {
    //     // Derives no text: "(" endless ")",
    // }

    rule unused {
        NUMBER,
    }
}
