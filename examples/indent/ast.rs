//! The tree that a program becomes. It lives in an arena and is freed with it, so nothing in it may
//! own memory elsewhere.
//!
//! What grows to the left, such as `1 + 2 + 3` or `f()()`, is held as a list. The tree is then only
//! as deep as the parser's stack was, so the parser's depth limit makes it safe to walk.

use bumpalo::Bump;
use bumpalo::collections::Vec;
use lr_runtime::Spanned;

pub type Block<'a> = &'a [Spanned<Statement<'a>>];

#[derive(Debug)]
pub enum Statement<'a> {
    Pass,
    Expr(Expr<'a>),
    Assign(&'a str, Expr<'a>),
    Return(Option<Expr<'a>>),
    /// The `if` and each `elif`, then the `else`.
    If(&'a [(Expr<'a>, Block<'a>)], Block<'a>),
    While(Expr<'a>, Block<'a>),
    /// Counts from the first bound to the second, both included.
    For(&'a str, &'a [Expr<'a>; 2], Block<'a>),
    Def(&'a Function<'a>),
}

#[derive(Debug)]
pub struct Function<'a> {
    pub name: &'a str,
    pub parameters: &'a [&'a str],
    pub body: Block<'a>,
}

#[derive(Debug)]
pub enum Expr<'a> {
    None,
    Bool(bool),
    Integer(i64),
    String(&'a str),
    Name(&'a str),
    Not(&'a Expr<'a>),
    Negate(&'a Expr<'a>),
    /// Each step applies to the result so far: `f(a) * b + c` is `f`, `(a)`, `* b`, `+ c`.
    Chain(&'a Expr<'a>, Vec<'a, Step<'a>>),
}

#[derive(Debug)]
pub enum Step<'a> {
    Binary(Op, Expr<'a>),
    Call(&'a [Expr<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub enum Op {
    Or,
    And,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
}

impl<'a> Expr<'a> {
    pub fn then(mut self, step: Step<'a>, arena: &'a Bump) -> Self {
        match &mut self {
            Expr::Chain(_, steps) => steps.push(step),
            _ => return Expr::Chain(arena.alloc(self), bumpalo::vec![in arena; step]),
        }
        self
    }
}
