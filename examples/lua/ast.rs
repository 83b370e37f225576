//! The tree that a Lua chunk becomes.
//!
//! What grows to the left, such as `1 + 2 + 3` or `a.b.c`, is held as a list. The tree is then only
//! as deep as the parser's stack was, so the parser's depth limit makes it safe to drop.

use std::borrow::Cow;

use lr_runtime::Spanned;

pub type Name<'text> = &'text str;

/// A Lua string need not be UTF-8. One without escapes is borrowed from the text.
pub type Bytes<'text> = Cow<'text, [u8]>;

#[derive(Debug, PartialEq)]
pub struct Block<'text> {
    pub stats: Vec<Spanned<Stat<'text>>>,
    /// The values of the `return` that ends the block, if one does.
    pub returns: Option<Vec<Exp<'text>>>,
}

#[derive(Debug, PartialEq)]
pub enum Stat<'text> {
    Empty,
    Assign(Vec<Var<'text>>, Vec<Exp<'text>>),
    Call(Box<Call<'text>>),
    Label(Name<'text>),
    Break,
    Goto(Name<'text>),
    Do(Block<'text>),
    While(Box<Branch<'text>>),
    Repeat(Block<'text>, Box<Exp<'text>>),
    /// The `if` and each `elseif`, then the `else`.
    If(Vec<Branch<'text>>, Option<Block<'text>>),
    For(Box<Range<'text>>, Block<'text>),
    ForIn(Vec<Name<'text>>, Vec<Exp<'text>>, Box<Block<'text>>),
    Function(FunctionName<'text>, Box<Function<'text>>),
    LocalFunction(Name<'text>, Box<Function<'text>>),
    Local(Vec<Local<'text>>, Vec<Exp<'text>>),
}

/// A condition and the block that it guards.
pub type Branch<'text> = (Exp<'text>, Block<'text>);

pub type Local<'text> = (Name<'text>, Option<Attribute>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

/// The head of a numerical `for`.
#[derive(Debug, PartialEq)]
pub struct Range<'text> {
    pub name: Name<'text>,
    pub start: Exp<'text>,
    pub limit: Exp<'text>,
    pub step: Option<Exp<'text>>,
}

#[derive(Debug, PartialEq)]
pub struct FunctionName<'text> {
    pub path: Vec<Name<'text>>,
    pub method: Option<Name<'text>>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'text> {
    pub parameters: Vec<Name<'text>>,
    pub is_vararg: bool,
    pub body: Block<'text>,
}

/// What can be assigned to.
#[derive(Debug, PartialEq)]
pub enum Var<'text> {
    Name(Name<'text>),
    Index(Exp<'text>, Exp<'text>),
    Field(Exp<'text>, Name<'text>),
}

#[derive(Debug, PartialEq)]
pub struct Call<'text> {
    pub callee: Exp<'text>,
    pub method: Option<Name<'text>>,
    pub arguments: Vec<Exp<'text>>,
}

#[derive(Debug, PartialEq)]
pub enum Exp<'text> {
    Nil,
    Bool(bool),
    Number(Number),
    String(Bytes<'text>),
    Vararg,
    Name(Name<'text>),
    Function(Box<Function<'text>>),
    Table(Vec<Field<'text>>),
    /// Parentheses have a meaning: they cut a call or `...` down to one value.
    Parenthesized(Box<Exp<'text>>),
    Unary(UnaryOp, Box<Exp<'text>>),
    /// Each operation applies to the result so far: `a * b + c` is `a`, `* b`, `+ c`.
    Binary(Box<Exp<'text>>, Vec<(BinaryOp, Exp<'text>)>),
    Suffixed(Box<Exp<'text>>, Vec<Suffix<'text>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Debug, PartialEq)]
pub enum Suffix<'text> {
    Index(Exp<'text>),
    Field(Name<'text>),
    /// The method, if any, and the arguments.
    Call(Option<Name<'text>>, Vec<Exp<'text>>),
}

#[derive(Debug, PartialEq)]
pub enum Field<'text> {
    Keyed(Exp<'text>, Exp<'text>),
    Named(Name<'text>, Exp<'text>),
    Positional(Exp<'text>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOp {
    Neg,
    Not,
    Len,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Or,
    And,
    Lt,
    Gt,
    Le,
    Ge,
    Ne,
    Eq,
    BitOr,
    BitXor,
    BitAnd,
    Shl,
    Shr,
    Concat,
    Add,
    Sub,
    Mul,
    Div,
    FloorDiv,
    Mod,
    Pow,
}

impl<'text> Exp<'text> {
    pub fn binary(mut self, op: BinaryOp, right: Self) -> Self {
        match &mut self {
            Exp::Binary(_, operations) => operations.push((op, right)),
            _ => return Exp::Binary(Box::new(self), vec![(op, right)]),
        }
        self
    }

    fn with_suffix(mut self, suffix: Suffix<'text>) -> Self {
        match &mut self {
            Exp::Suffixed(_, suffixes) => suffixes.push(suffix),
            _ => return Exp::Suffixed(Box::new(self), vec![suffix]),
        }
        self
    }
}

impl<'text> From<Var<'text>> for Exp<'text> {
    fn from(var: Var<'text>) -> Self {
        match var {
            Var::Name(name) => Exp::Name(name),
            Var::Index(table, key) => table.with_suffix(Suffix::Index(key)),
            Var::Field(table, name) => table.with_suffix(Suffix::Field(name)),
        }
    }
}

impl<'text> From<Call<'text>> for Exp<'text> {
    fn from(call: Call<'text>) -> Self {
        call.callee.with_suffix(Suffix::Call(call.method, call.arguments))
    }
}
