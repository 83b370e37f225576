//! JSON into a tree, in pomelo.

#![allow(clippy::diverging_sub_expression, reason = "in what pomelo makes for an unlimited stack")]

pomelo::pomelo! {
    %include {
        use crate::json::literal;
        use crate::json::value::{Json, Member};

        /// `vec![item]` would have to grow at the second item.
        fn list_of<T>(item: T) -> Vec<T> {
            let mut list = Vec::with_capacity(4);
            list.push(item);
            list
        }
    }
    %token #[derive(logos::Logos)] #[logos(skip r"[ \t\n\r]+")] pub enum Token<'text> {};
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
    %type #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number &'text str;
    %type #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Quoted &'text str;
    %type whole Json<'text>;
    %type value Json<'text>;
    %type values Vec<Json<'text>>;
    %type members Vec<Member<'text>>;

    whole ::= value;
    value ::= Null { Json::Null }
    value ::= True { Json::Bool(true) }
    value ::= False { Json::Bool(false) }
    value ::= Number(token) { Json::Number(literal::number(token).map_err(drop)?) }
    value ::= Quoted(token) { Json::String(literal::string(token).map_err(drop)?) }
    value ::= OpenBracket CloseBracket { Json::Array(Vec::new()) }
    value ::= OpenBracket values(list) CloseBracket { Json::Array(list) }
    value ::= OpenBrace CloseBrace { Json::Object(Vec::new()) }
    value ::= OpenBrace members(list) CloseBrace { Json::Object(list) }
    values ::= value(item) { list_of(item) }
    values ::= values(mut list) Comma value(item) { list.push(item); list }
    members ::= Quoted(name) Colon value(item) {
        list_of((literal::string(name).map_err(drop)?, item))
    }
    members ::= members(mut list) Comma Quoted(name) Colon value(item) {
        list.push((literal::string(name).map_err(drop)?, item));
        list
    }
}

crate::pomelo_entry!(super::value::Json<'_>);
