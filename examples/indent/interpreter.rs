//! Runs a tree. A function sees its own variables and the global ones.

use std::collections::HashMap;
use std::io::{self, Write};
use std::{fmt, ptr};

use lr_runtime::Span;

use super::ast::{Block, Expr, Function, Op, Statement, Step};

/// How many blocks and expressions can be under way at once, since each takes up Rust's stack.
const MAX_DEPTH: usize = 400;

#[derive(Debug)]
pub enum Failure {
    /// What went wrong, and in which statement.
    Program(String, Span),
    Output(io::Error),
}

#[derive(Clone, Copy)]
enum Value<'a> {
    None,
    Bool(bool),
    Integer(i64),
    String(&'a str),
    Function(&'a Function<'a>),
    Print,
}

impl Value<'_> {
    fn is_true(self) -> bool {
        !matches!(self, Value::None | Value::Bool(false) | Value::Integer(0) | Value::String(""))
    }

    fn equals(self, other: Self) -> bool {
        match (self, other) {
            (Value::None, Value::None) | (Value::Print, Value::Print) => true,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Integer(a), Value::Integer(b)) => a == b,
            (Value::String(a), Value::String(b)) => a == b,
            (Value::Function(a), Value::Function(b)) => ptr::eq(a, b),
            _ => false,
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::None => f.write_str("None"),
            Value::Bool(truth) => f.write_str(if *truth { "True" } else { "False" }),
            Value::Integer(number) => write!(f, "{number}"),
            Value::String(text) => f.write_str(text),
            Value::Function(function) => write!(f, "<function {}>", function.name),
            Value::Print => f.write_str("<function print>"),
        }
    }
}

type Scope<'a> = HashMap<&'a str, Value<'a>>;

/// The value of a `return`, or `None` where the program goes on with the next statement.
type Returned<'a> = Option<Value<'a>>;

struct Interpreter<'a, 'out> {
    globals: Scope<'a>,
    /// `None` outside any function.
    locals: Option<Scope<'a>>,
    statement: Span,
    depth: usize,
    out: &'out mut dyn Write,
}

pub fn run(program: Block<'_>, out: &mut dyn Write) -> Result<(), Failure> {
    let globals = Scope::from([("print", Value::Print)]);
    let mut interpreter =
        Interpreter { globals, locals: None, statement: Span::default(), depth: 0, out };
    interpreter.block(program).map(|_| ())
}

impl<'a> Interpreter<'a, '_> {
    fn failure(&self, message: impl Into<String>) -> Failure {
        Failure::Program(message.into(), self.statement)
    }

    fn deeper<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        if self.depth == MAX_DEPTH {
            return Err(self.failure("the recursion is too deep"));
        }
        let statement = self.statement;
        self.depth += 1;
        let result = work(self);
        (self.depth, self.statement) = (self.depth - 1, statement);
        result
    }

    fn assign(&mut self, name: &'a str, value: Value<'a>) {
        self.locals.as_mut().unwrap_or(&mut self.globals).insert(name, value);
    }

    fn block(&mut self, block: Block<'a>) -> Result<Returned<'a>, Failure> {
        self.deeper(|this| {
            for statement in block {
                this.statement = statement.span;
                if let Some(value) = this.statement(&statement.value)? {
                    return Ok(Some(value));
                }
            }
            Ok(None)
        })
    }

    fn statement(&mut self, statement: &Statement<'a>) -> Result<Returned<'a>, Failure> {
        match statement {
            Statement::Pass => {}
            Statement::Expr(expr) => _ = self.expr(expr)?,
            Statement::Assign(name, expr) => {
                self.expr(expr).map(|value| self.assign(name, value))?
            }
            Statement::Def(function) => self.assign(function.name, Value::Function(function)),
            Statement::Return(expr) => {
                return self.expr(expr.as_ref().unwrap_or(&Expr::None)).map(Some);
            }
            Statement::If(branches, otherwise) => {
                for (test, body) in *branches {
                    if self.expr(test)?.is_true() {
                        return self.block(body);
                    }
                }
                return self.block(otherwise);
            }
            Statement::While(test, body) => {
                while self.expr(test)?.is_true() {
                    if let Some(value) = self.block(body)? {
                        return Ok(Some(value));
                    }
                }
            }
            Statement::For(name, [first, last], body) => {
                let (first, last) = (self.expr(first)?, self.expr(last)?);
                for count in self.integer(first)?..=self.integer(last)? {
                    self.assign(name, Value::Integer(count));
                    if let Some(value) = self.block(body)? {
                        return Ok(Some(value));
                    }
                }
            }
        }
        Ok(None)
    }

    fn expr(&mut self, expr: &Expr<'a>) -> Result<Value<'a>, Failure> {
        self.deeper(|this| match expr {
            Expr::None => Ok(Value::None),
            Expr::Bool(truth) => Ok(Value::Bool(*truth)),
            Expr::Integer(number) => Ok(Value::Integer(*number)),
            Expr::String(text) => Ok(Value::String(text)),
            Expr::Name(name) => {
                let value = this.locals.iter().chain([&this.globals]).find_map(|it| it.get(name));
                value.copied().ok_or_else(|| this.failure(format!("`{name}` has no value")))
            }
            Expr::Not(operand) => Ok(Value::Bool(!this.expr(operand)?.is_true())),
            Expr::Negate(operand) => this.binary(Value::Integer(0), Op::Sub, operand),
            Expr::Chain(first, steps) => {
                steps.iter().try_fold(this.expr(first)?, |value, step| match step {
                    Step::Binary(op, right) => this.binary(value, *op, right),
                    Step::Call(arguments) => this.call(value, arguments),
                })
            }
        })
    }

    fn binary(&mut self, left: Value<'a>, op: Op, right: &Expr<'a>) -> Result<Value<'a>, Failure> {
        let mut integers = |apply: fn(i64, i64) -> Option<Value<'a>>| {
            let right = self.expr(right)?;
            apply(self.integer(left)?, self.integer(right)?)
                .ok_or_else(|| self.failure("overflow or division by zero"))
        };
        match op {
            Op::Or if left.is_true() => Ok(left),
            Op::And if !left.is_true() => Ok(left),
            Op::Or | Op::And => self.expr(right),
            Op::Eq => Ok(Value::Bool(left.equals(self.expr(right)?))),
            Op::Ne => Ok(Value::Bool(!left.equals(self.expr(right)?))),
            Op::Lt => integers(|a, b| Some(Value::Bool(a < b))),
            Op::Le => integers(|a, b| Some(Value::Bool(a <= b))),
            Op::Gt => integers(|a, b| Some(Value::Bool(a > b))),
            Op::Ge => integers(|a, b| Some(Value::Bool(a >= b))),
            Op::Add => integers(|a, b| a.checked_add(b).map(Value::Integer)),
            Op::Sub => integers(|a, b| a.checked_sub(b).map(Value::Integer)),
            Op::Mul => integers(|a, b| a.checked_mul(b).map(Value::Integer)),
            Op::Div => integers(|a, b| a.checked_div_euclid(b).map(Value::Integer)),
            Op::Mod => integers(|a, b| a.checked_rem_euclid(b).map(Value::Integer)),
        }
    }

    fn integer(&self, value: Value<'a>) -> Result<i64, Failure> {
        match value {
            Value::Integer(number) => Ok(number),
            _ => Err(self.failure(format!("`{value}` is not a number"))),
        }
    }

    fn call(&mut self, callee: Value<'a>, arguments: &[Expr<'a>]) -> Result<Value<'a>, Failure> {
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            values.push(self.expr(argument)?);
        }
        match callee {
            Value::Print => {
                let words: Vec<_> = values.iter().map(Value::to_string).collect();
                writeln!(self.out, "{}", words.join(" ")).map_err(Failure::Output)?;
                Ok(Value::None)
            }
            Value::Function(function) if function.parameters.len() == values.len() => {
                let scope = function.parameters.iter().copied().zip(values).collect();
                let callers = self.locals.replace(scope);
                let returned = self.block(function.body)?;
                self.locals = callers;
                Ok(returned.unwrap_or(Value::None))
            }
            Value::Function(Function { name, parameters, .. }) => {
                Err(self
                    .failure(format!("the call does not fit `{name}({})`", parameters.join(", "))))
            }
            _ => Err(self.failure(format!("`{callee}` is not a function"))),
        }
    }
}
