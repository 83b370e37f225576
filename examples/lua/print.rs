//! Writes a tree as nested lists, with one statement on each line.

use std::fmt;
use std::iter::once;

use super::ast::*;

/// Output that is still to come. A list of these stands in for recursion, so that no chain or
/// nesting can overflow the stack.
enum Piece<'tree> {
    Word(&'tree str),
    /// A variant that is written as its name.
    Tag(&'tree dyn fmt::Debug),
    String(&'tree [u8]),
    List(Vec<Piece<'tree>>),
    Close,
    /// Starts a new line with what it holds.
    Line(Box<Piece<'tree>>),
    Block(&'tree Block<'tree>),
    Exp(&'tree Exp<'tree>),
    Binary(&'tree Exp<'tree>, &'tree [(BinaryOp, Exp<'tree>)]),
    Suffixed(&'tree Exp<'tree>, &'tree [Suffix<'tree>]),
}

use Piece::{List, Tag, Word};

/// Lines deeper than this are indented no further, which keeps the output linear in size.
const MAX_INDENT: usize = 80;

impl fmt::Display for Block<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Block(self)];
        let mut depth = 0;
        let mut gap = "";
        while let Some(piece) = pending.pop() {
            let mut gap_before = |next| std::mem::replace(&mut gap, next);
            match piece {
                Word(word) => write!(f, "{}{word}", gap_before(" "))?,
                Tag(tag) => write!(f, "{}{tag:?}", gap_before(" "))?,
                Piece::String(bytes) => {
                    write!(f, "{}\"{}\"", gap_before(" "), bytes.escape_ascii())?
                }
                List(items) => {
                    write!(f, "{}(", gap_before(""))?;
                    depth += 1;
                    pending.extend(once(Piece::Close).chain(items.into_iter().rev()));
                }
                Piece::Close => {
                    f.write_str(")")?;
                    (depth, gap) = (depth - 1, " ");
                }
                Piece::Line(content) => {
                    write!(f, "\n{:1$}", "", MAX_INDENT.min(depth))?;
                    gap = "";
                    pending.push(*content);
                }
                Piece::Block(inner) => pending.push(block(inner)),
                Piece::Exp(inner) => pending.push(exp(inner)),
                Piece::Binary(first, []) | Piece::Suffixed(first, []) => pending.push(exp(first)),
                Piece::Binary(first, [earlier @ .., (op, right)]) => {
                    let left = Piece::Binary(first, earlier);
                    pending.push(List(vec![Tag(op), left, Piece::Exp(right)]));
                }
                Piece::Suffixed(first, [earlier @ .., last]) => {
                    pending.push(suffixed(Piece::Suffixed(first, earlier), last));
                }
            }
        }
        Ok(())
    }
}

fn node<'tree>(head: &'tree str, items: impl IntoIterator<Item = Piece<'tree>>) -> Piece<'tree> {
    List(once(Word(head)).chain(items).collect())
}

fn exps<'tree>(all: &'tree [Exp<'tree>]) -> Piece<'tree> {
    List(all.iter().map(Piece::Exp).collect())
}

fn words<'tree>(all: &'tree [Name<'tree>]) -> impl Iterator<Item = Piece<'tree>> {
    all.iter().copied().map(Word)
}

fn block<'tree>(block: &'tree Block<'tree>) -> Piece<'tree> {
    let returns = block.returns.iter().map(|values| node("Return", values.iter().map(Piece::Exp)));
    let lines = block.stats.iter().map(|it| stat(&it.value)).chain(returns);
    node("Block", lines.map(|line| Piece::Line(Box::new(line))))
}

fn stat<'tree>(stat: &'tree Stat<'tree>) -> Piece<'tree> {
    let branch = |(test, body): &'tree Branch<'tree>| [Piece::Exp(test), Piece::Block(body)];
    match stat {
        Stat::Empty => Word("Empty"),
        Stat::Assign(vars, values) => {
            node("Assign", [List(vars.iter().map(var).collect()), exps(values)])
        }
        Stat::Call(it) => call(Piece::Exp(&it.callee), it.method, &it.arguments),
        Stat::Label(name) => node("Label", [Word(name)]),
        Stat::Break => Word("Break"),
        Stat::Goto(name) => node("Goto", [Word(name)]),
        Stat::Do(body) => node("Do", [Piece::Block(body)]),
        Stat::While(it) => node("While", branch(it)),
        Stat::Repeat(body, test) => node("Repeat", [Piece::Block(body), Piece::Exp(test)]),
        Stat::If(branches, otherwise) => {
            node("If", branches.iter().flat_map(branch).chain(otherwise.iter().map(Piece::Block)))
        }
        Stat::For(range, body) => {
            let bounds = [&range.start, &range.limit].into_iter().chain(&range.step);
            let bounds = List(bounds.map(Piece::Exp).collect());
            node("For", [Word(range.name), bounds, Piece::Block(body)])
        }
        Stat::ForIn(names, values, body) => {
            node("ForIn", [List(words(names).collect()), exps(values), Piece::Block(body)])
        }
        Stat::Function(name, it) => {
            let method = name.method.map(|method| node("Method", [Word(method)]));
            node("Define", words(&name.path).chain(method).chain([function(it)]))
        }
        Stat::LocalFunction(name, it) => node("LocalDefine", [Word(name), function(it)]),
        Stat::Local(names, values) => {
            node("Local", [List(names.iter().map(local).collect()), exps(values)])
        }
    }
}

fn local<'tree>((name, attribute): &'tree Local<'tree>) -> Piece<'tree> {
    attribute.as_ref().map_or(Word(name), |attribute| List(vec![Tag(attribute), Word(name)]))
}

fn var<'tree>(var: &'tree Var<'tree>) -> Piece<'tree> {
    match var {
        Var::Name(name) => Word(name),
        Var::Index(table, key) => node("Index", [Piece::Exp(table), Piece::Exp(key)]),
        Var::Field(table, name) => node("Field", [Piece::Exp(table), Word(name)]),
    }
}

fn exp<'tree>(exp: &'tree Exp<'tree>) -> Piece<'tree> {
    match exp {
        Exp::Nil => Word("nil"),
        Exp::Bool(truth) => Tag(truth),
        Exp::Number(Number::Integer(number)) => Tag(number),
        Exp::Number(Number::Float(number)) => Tag(number),
        Exp::String(bytes) => Piece::String(bytes),
        Exp::Vararg => Word("..."),
        Exp::Name(name) => Word(name),
        Exp::Function(it) => function(it),
        Exp::Table(fields) => node("Table", fields.iter().map(field)),
        Exp::Parenthesized(inner) => node("Parenthesized", [Piece::Exp(inner)]),
        Exp::Unary(op, operand) => List(vec![Tag(op), Piece::Exp(operand)]),
        Exp::Binary(first, operations) => Piece::Binary(first, operations),
        Exp::Suffixed(first, suffixes) => Piece::Suffixed(first, suffixes),
    }
}

fn suffixed<'tree>(prefix: Piece<'tree>, suffix: &'tree Suffix<'tree>) -> Piece<'tree> {
    match suffix {
        Suffix::Index(key) => node("Index", [prefix, Piece::Exp(key)]),
        Suffix::Field(name) => node("Field", [prefix, Word(name)]),
        Suffix::Call(method, arguments) => call(prefix, *method, arguments),
    }
}

fn call<'tree>(
    callee: Piece<'tree>,
    method: Option<Name<'tree>>,
    arguments: &'tree [Exp<'tree>],
) -> Piece<'tree> {
    let head = if method.is_some() { "CallMethod" } else { "Call" };
    node(head, once(callee).chain(method.map(Word)).chain(arguments.iter().map(Piece::Exp)))
}

fn function<'tree>(function: &'tree Function<'tree>) -> Piece<'tree> {
    let parameters = words(&function.parameters).chain(function.is_vararg.then_some(Word("...")));
    node("Function", [List(parameters.collect()), Piece::Block(&function.body)])
}

fn field<'tree>(field: &'tree Field<'tree>) -> Piece<'tree> {
    match field {
        Field::Keyed(key, value) => node("Keyed", [Piece::Exp(key), Piece::Exp(value)]),
        Field::Named(name, value) => node("Named", [Word(name), Piece::Exp(value)]),
        Field::Positional(value) => Piece::Exp(value),
    }
}
