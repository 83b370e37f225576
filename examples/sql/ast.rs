//! The tree that a query becomes. Names and literals stay as they were written, quotes included.
//!
//! What grows to the left, such as sums, joins and unions, is held as a list. The tree is then only
//! as deep as the parser's stack was, so the parser's depth limit makes it safe to walk and drop.

pub type Name<'text> = &'text str;

#[derive(Debug, PartialEq)]
pub struct Query<'text> {
    pub first: Select<'text>,
    /// Each applies to the result so far.
    pub combined: Vec<(SetOp, Select<'text>)>,
    pub order_by: Option<Vec<Ordering<'text>>>,
    pub limit: Option<Limit<'text>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SetOp {
    Union,
    UnionAll,
    Except,
}

#[derive(Debug, PartialEq)]
pub struct Select<'text> {
    pub is_distinct: bool,
    pub columns: Vec<Column<'text>>,
    pub from: Option<Vec<Source<'text>>>,
    pub filter: Option<Expr<'text>>,
    pub group_by: Option<Vec<Expr<'text>>>,
    pub having: Option<Expr<'text>>,
}

#[derive(Debug, PartialEq)]
pub enum Column<'text> {
    /// `*`, or `table.*`.
    All(Option<Vec<Name<'text>>>),
    One(Aliased<'text, Expr<'text>>),
}

#[derive(Debug, PartialEq)]
pub struct Aliased<'text, T> {
    pub item: T,
    pub alias: Option<Name<'text>>,
}

#[derive(Debug, PartialEq)]
pub struct Source<'text> {
    pub table: Aliased<'text, Table<'text>>,
    pub joins: Vec<Join<'text>>,
}

#[derive(Debug, PartialEq)]
pub enum Table<'text> {
    Named(Vec<Name<'text>>),
    Subquery(Box<Query<'text>>),
}

#[derive(Debug, PartialEq)]
pub enum Join<'text> {
    Cross(Aliased<'text, Table<'text>>),
    On(JoinKind, Aliased<'text, Table<'text>>, Expr<'text>),
    Using(JoinKind, Aliased<'text, Table<'text>>, Vec<Name<'text>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JoinKind {
    Inner,
    Left,
    Right,
    Full,
}

#[derive(Debug, PartialEq)]
pub struct Ordering<'text> {
    pub key: Expr<'text>,
    pub is_descending: bool,
    pub nulls: Option<Nulls>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nulls {
    First,
    Last,
}

#[derive(Debug, PartialEq)]
pub struct Limit<'text> {
    pub count: Expr<'text>,
    pub offset: Option<Expr<'text>>,
}

/// An operator, in the grammar's own spelling.
pub type Op = &'static str;

#[derive(Debug, PartialEq)]
pub enum Expr<'text> {
    Literal(&'text str),
    Column(Vec<Name<'text>>),
    Call(Name<'text>, Arguments<'text>),
    Parenthesized(Box<Expr<'text>>),
    Subquery(Box<Query<'text>>),
    Exists(Box<Query<'text>>),
    Case(Box<Case<'text>>),
    Unary(Op, Box<Expr<'text>>),
    /// Each operation applies to the result so far: `a * b + c` is `a`, `* b`, `+ c`.
    Binary(Box<Expr<'text>>, Vec<(Op, Expr<'text>)>),
    Test {
        subject: Box<Expr<'text>>,
        is_negated: bool,
        test: Box<Test<'text>>,
    },
}

#[derive(Debug, PartialEq)]
pub enum Arguments<'text> {
    Star,
    Distinct(Vec<Expr<'text>>),
    Plain(Vec<Expr<'text>>),
}

#[derive(Debug, PartialEq)]
pub struct Case<'text> {
    pub subject: Option<Expr<'text>>,
    pub arms: Vec<(Expr<'text>, Expr<'text>)>,
    pub otherwise: Option<Expr<'text>>,
}

#[derive(Debug, PartialEq)]
pub enum Test<'text> {
    IsNull,
    Like(Expr<'text>),
    Between(Expr<'text>, Expr<'text>),
    InList(Vec<Expr<'text>>),
    InQuery(Box<Query<'text>>),
}

impl<'text> Expr<'text> {
    pub fn binary(mut self, op: Op, right: Self) -> Self {
        match &mut self {
            Expr::Binary(_, operations) => operations.push((op, right)),
            _ => return Expr::Binary(Box::new(self), vec![(op, right)]),
        }
        self
    }

    pub fn test(self, is_negated: bool, test: Test<'text>) -> Self {
        Expr::Test { subject: Box::new(self), is_negated, test: Box::new(test) }
    }
}
