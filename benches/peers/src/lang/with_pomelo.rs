//! The C-like language in pomelo, with precedence lines.

#![allow(clippy::diverging_sub_expression, reason = "in what pomelo makes for an unlimited stack")]

pomelo::pomelo! {
    %include { use crate::lang::checksum::{Kind, leaf, node, push}; }
    %token
        #[derive(logos::Logos)]
        #[logos(skip r"[ \t\n\r]+")]
        #[logos(skip(r"//[^\n]*", allow_greedy = true))]
        #[logos(skip(r"/\*", crate::lang::token::skip_comment))]
        pub enum Token {};
    %stack_size 0;

    %type #[token("int")] Int;
    %type #[token("char")] Char;
    %type #[token("void")] Void;
    %type #[token("if")] If;
    %type #[token("else")] Else;
    %type #[token("while")] While;
    %type #[token("for")] For;
    %type #[token("return")] Return;
    %type #[token("break")] Break;
    %type #[token("||")] Or;
    %type #[token("&&")] And;
    %type #[token("|")] BitOr;
    %type #[token("^")] BitXor;
    %type #[token("&")] BitAnd;
    %type #[token("==")] Equal;
    %type #[token("!=")] NotEqual;
    %type #[token("<")] Less;
    %type #[token("<=")] AtMost;
    %type #[token(">")] Greater;
    %type #[token(">=")] AtLeast;
    %type #[token("<<")] ShiftLeft;
    %type #[token(">>")] ShiftRight;
    %type #[token("+")] Add;
    %type #[token("-")] Subtract;
    %type #[token("*")] Multiply;
    %type #[token("/")] Divide;
    %type #[token("%")] Remainder;
    %type #[token("!")] Not;
    %type #[token("~")] Invert;
    %type #[token("=")] Assign;
    %type #[token("(")] Open;
    %type #[token(")")] Close;
    %type #[token("[")] OpenBracket;
    %type #[token("]")] CloseBracket;
    %type #[token("{")] OpenBrace;
    %type #[token("}")] CloseBrace;
    %type #[token(",")] Comma;
    %type #[token(";")] Semicolon;
    %type #[regex(r"[A-Za-z_][A-Za-z0-9_]*", |lexer| leaf(lexer.slice()))] Name u64;
    %type
        #[regex(r"[0-9]+", |lexer| leaf(lexer.slice()))]
        #[regex(r#""([^"\\\n]|\\[^\n])*"|'([^'\\\n]|\\[^\n])*'"#, |lexer| leaf(lexer.slice()))]
        Literal u64;
    %type whole u64;
    %type program u64;
    %type item u64;
    %type typed u64;
    %type parameters u64;
    %type parameter u64;
    %type declaration u64;
    %type block u64;
    %type statements u64;
    %type statement u64;
    %type branch u64;
    %type simple u64;
    %type arguments u64;
    %type expr u64;

    %left Or;
    %left And;
    %left BitOr;
    %left BitXor;
    %left BitAnd;
    %left Equal NotEqual;
    %left Less AtMost Greater AtLeast;
    %left ShiftLeft ShiftRight;
    %left Add Subtract;
    %left Multiply Divide Remainder;
    %right Not;
    %left OpenBracket;

    whole ::= program;
    program ::= { 0 }
    program ::= program(list) item(item) { push(list, item) }
    item ::= typed(name) Open parameters(list) Close block(body) {
        node(Kind::Function, node(Kind::Call, name, list), body)
    }
    item ::= typed(name) Open Close block(body) {
        node(Kind::Function, node(Kind::Call, name, 0), body)
    }
    item ::= declaration;
    typed ::= Int Name(name) { node(Kind::Int, name, 0) }
    typed ::= Char Name(name) { node(Kind::Char, name, 0) }
    typed ::= Void Name(name) { node(Kind::Void, name, 0) }
    parameters ::= parameter(item) { push(0, item) }
    parameters ::= parameters(list) Comma parameter(item) { push(list, item) }
    parameter ::= typed;
    parameter ::= typed(name) OpenBracket CloseBracket { node(Kind::Index, name, 0) }
    declaration ::= typed Semicolon;
    declaration ::= typed(name) Assign expr(value) Semicolon { node(Kind::Assign, name, value) }
    declaration ::= typed(name) OpenBracket expr(size) CloseBracket Semicolon {
        node(Kind::Index, name, size)
    }
    block ::= OpenBrace statements CloseBrace;
    statements ::= { 0 }
    statements ::= statements(list) statement(item) { push(list, item) }
    statement ::= declaration;
    statement ::= block;
    statement ::= branch;
    statement ::= While Open expr(test) Close block(body) { node(Kind::While, test, body) }
    statement ::= For Open simple(first) Semicolon expr(test) Semicolon simple(step) Close block(body) {
        node(Kind::For, push(push(first, test), step), body)
    }
    statement ::= Return Semicolon { node(Kind::Return, 0, 0) }
    statement ::= Return expr(value) Semicolon { node(Kind::Return, value, 0) }
    statement ::= Break Semicolon { node(Kind::Break, 0, 0) }
    statement ::= simple Semicolon;
    branch ::= If Open expr(test) Close block(body) { node(Kind::If, test, body) }
    branch ::= If Open expr(test) Close block(body) Else block(other) {
        node(Kind::Else, node(Kind::If, test, body), other)
    }
    branch ::= If Open expr(test) Close block(body) Else branch(other) {
        node(Kind::Else, node(Kind::If, test, body), other)
    }
    simple ::= expr;
    simple ::= expr(place) Assign expr(value) { node(Kind::Assign, place, value) }
    arguments ::= expr(item) { push(0, item) }
    arguments ::= arguments(list) Comma expr(item) { push(list, item) }
    expr ::= expr(a) Or expr(b) { node(Kind::Or, a, b) }
    expr ::= expr(a) And expr(b) { node(Kind::And, a, b) }
    expr ::= expr(a) BitOr expr(b) { node(Kind::BitOr, a, b) }
    expr ::= expr(a) BitXor expr(b) { node(Kind::BitXor, a, b) }
    expr ::= expr(a) BitAnd expr(b) { node(Kind::BitAnd, a, b) }
    expr ::= expr(a) Equal expr(b) { node(Kind::Equal, a, b) }
    expr ::= expr(a) NotEqual expr(b) { node(Kind::NotEqual, a, b) }
    expr ::= expr(a) Less expr(b) { node(Kind::Less, a, b) }
    expr ::= expr(a) AtMost expr(b) { node(Kind::AtMost, a, b) }
    expr ::= expr(a) Greater expr(b) { node(Kind::Greater, a, b) }
    expr ::= expr(a) AtLeast expr(b) { node(Kind::AtLeast, a, b) }
    expr ::= expr(a) ShiftLeft expr(b) { node(Kind::ShiftLeft, a, b) }
    expr ::= expr(a) ShiftRight expr(b) { node(Kind::ShiftRight, a, b) }
    expr ::= expr(a) Add expr(b) { node(Kind::Add, a, b) }
    expr ::= expr(a) Subtract expr(b) { node(Kind::Subtract, a, b) }
    expr ::= expr(a) Multiply expr(b) { node(Kind::Multiply, a, b) }
    expr ::= expr(a) Divide expr(b) { node(Kind::Divide, a, b) }
    expr ::= expr(a) Remainder expr(b) { node(Kind::Remainder, a, b) }
    expr ::= Subtract expr(a) [Not] { node(Kind::Negate, a, 0) }
    expr ::= Not expr(a) [Not] { node(Kind::Not, a, 0) }
    expr ::= Invert expr(a) [Not] { node(Kind::Invert, a, 0) }
    expr ::= Name;
    expr ::= Literal;
    expr ::= Open expr Close;
    expr ::= Name(name) Open Close { node(Kind::Call, name, 0) }
    expr ::= Name(name) Open arguments(list) Close { node(Kind::Call, name, list) }
    expr ::= expr(array) OpenBracket expr(index) CloseBracket { node(Kind::Index, array, index) }
}

crate::pomelo_entry!(u64);
