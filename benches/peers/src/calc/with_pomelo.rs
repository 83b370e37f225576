//! The calculator in pomelo.

#![allow(clippy::diverging_sub_expression, reason = "in what pomelo makes for an unlimited stack")]

pomelo::pomelo! {
    %include { use crate::calc::{divide, number}; }
    %token #[derive(logos::Logos)] #[logos(skip r"\s+")] pub enum Token {};
    %stack_size 0;

    %type #[token("+")] Plus;
    %type #[token("-")] Minus;
    %type #[token("*")] Star;
    %type #[token("/")] Slash;
    %type #[token("^")] Caret;
    %type #[token("(")] Open;
    %type #[token(")")] Close;
    %type #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| number(lexer.slice()).ok())] Number f64;
    %type whole f64;
    %type expr f64;

    %left Plus Minus;
    %left Star Slash;
    %right Caret;

    whole ::= expr;
    expr ::= expr(a) Plus expr(b) { a + b }
    expr ::= expr(a) Minus expr(b) { a - b }
    expr ::= expr(a) Star expr(b) { a * b }
    expr ::= expr(a) Slash expr(b) { divide(a, b).map_err(drop)? }
    expr ::= expr(a) Caret expr(b) { a.powf(b) }
    expr ::= Minus expr(a) [Caret] { -a }
    expr ::= Open expr Close;
    expr ::= Number;
}

crate::pomelo_entry!(f64);
