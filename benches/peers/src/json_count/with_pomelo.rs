//! JSON counted, in pomelo.

#![allow(clippy::diverging_sub_expression, reason = "in what pomelo makes for an unlimited stack")]

pomelo::pomelo! {
    %token #[derive(logos::Logos)] #[logos(skip r"[ \t\n\r]+")] pub enum Token {};
    %stack_size 0;

    %type #[token("null")] Null;
    %type #[token("true")] True;
    %type #[token("false")] False;
    %type #[token("[")] OpenBracket;
    %type #[token("]")] CloseBracket;
    %type #[token("{")] OpenBrace;
    %type #[token("}")] CloseBrace;
    %type #[token(",")] Comma;
    %type #[token(":")] Colon;
    %type #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number;
    %type #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Quoted;
    %type whole usize;
    %type value usize;
    %type values usize;
    %type members usize;

    whole ::= value;
    value ::= Null|True|False|Number|Quoted { 1 }
    value ::= OpenBracket CloseBracket { 1 }
    value ::= OpenBracket values(count) CloseBracket { count + 1 }
    value ::= OpenBrace CloseBrace { 1 }
    value ::= OpenBrace members(count) CloseBrace { count + 1 }
    values ::= value;
    values ::= values(a) Comma value(b) { a + b }
    members ::= Quoted Colon value;
    members ::= members(a) Comma Quoted Colon value(b) { a + b }
}

crate::pomelo_entry!(usize);
