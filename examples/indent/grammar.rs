//! The syntax, over the tokens that `Layout` gives.

use bumpalo::Bump;
use lr_runtime::lr_grammar;

use super::ast::*;
use super::token::Token;

lr_grammar! {
    /// A program. Its text must live as long as the arena, since names are borrowed from it.
    pub grammar Indented<'a>(arena: &'a Bump);

    type Token = Token<'a>;

    // Before `Name`, which gets the word wherever a `for` has no use for it.
    #[contextual] token "to" = Token::Name("to");

    #[name("a name")] #[missing("_")] token Name: &'a str = Token::Name(name) => name;
    #[name("a number")] #[missing(0)] token Integer: i64 = Token::Integer(value) => value;
    #[name("a string")] #[missing("")] token String: &'a str = Token::String(text) => text;

    #[name("the end of the line")] token Newline = Token::Newline;
    #[name("an indented block")] token Indent = Token::Indent;
    #[name("the end of the block")] token Dedent = Token::Dedent;

    token "and" = Token::And;       token "def" = Token::Def;       token "elif" = Token::Elif;
    token "else" = Token::Else;     token "False" = Token::False;   token "for" = Token::For;
    token "if" = Token::If;         token "in" = Token::In;         token "None" = Token::None;
    token "not" = Token::Not;       token "or" = Token::Or;         token "pass" = Token::Pass;
    token "return" = Token::Return; token "True" = Token::True;     token "while" = Token::While;

    token "(" = Token::Open;        token ")" = Token::Close;       token "," = Token::Comma;
    token ":" = Token::Colon;       token "=" = Token::Assign;

    token "==" = Token::Operator("=="); token "!=" = Token::Operator("!=");
    token "<" = Token::Operator("<");   token "<=" = Token::Operator("<=");
    token ">" = Token::Operator(">");   token ">=" = Token::Operator(">=");
    token "+" = Token::Operator("+");   token "-" = Token::Operator("-");
    token "*" = Token::Operator("*");   token "//" = Token::Operator("//");
    token "%" = Token::Operator("%");

    left "or";
    left "and";
    precedence "not";
    nonassoc "==" "!=" "<" "<=" ">" ">=";
    left "+" "-";
    left "*" "//" "%";
    precedence Negate;
    precedence "(";

    rule in_parens<T>: &'a [T] {
        "(" separated_trailing<T, ","> ")" => |items| arena.alloc_slice_fill_iter(items),
    }

    pub rule program: Block<'a> { @statement* => |all| arena.alloc_slice_fill_iter(all) }

    rule block: Block<'a> {
        ":" @simple Newline => |only| arena.alloc([only]),
        ":" Newline Indent @statement+ Dedent => |all| arena.alloc_slice_fill_iter(all),
    }

    rule statement: Statement<'a> {
        simple Newline,
        "if" separated1<(expr block), "elif"> ("else" block)? => |branches, otherwise| {
            Statement::If(arena.alloc_slice_fill_iter(branches), otherwise.unwrap_or_default())
        },
        "while" expr block => Statement::While,
        "for" Name "in" expr "to" expr block => |name, first, last, body| {
            Statement::For(name, arena.alloc([first, last]), body)
        },
        "def" Name in_parens<Name> block => |name, parameters, body| {
            Statement::Def(arena.alloc(Function { name, parameters, body }))
        },
    }

    rule simple: Statement<'a> {
        "pass" => Statement::Pass,
        "return" expr? => Statement::Return,
        Name "=" expr => Statement::Assign,
        expr => Statement::Expr,
    }

    rule expr: Expr<'a> {
        "None" => Expr::None,
        "True" => Expr::Bool(true),
        "False" => Expr::Bool(false),
        Integer => Expr::Integer,
        String => Expr::String,
        Name => Expr::Name,
        "(" expr ")",
        "not" expr => |operand| Expr::Not(arena.alloc(operand)),
        #[prec(Negate)] "-" expr => |operand| Expr::Negate(arena.alloc(operand)),
        expr op expr => |left, op, right| left.then(Step::Binary(op, right), arena),
        expr in_parens<expr> => |callee, arguments| callee.then(Step::Call(arguments), arena),
    }

    #[inline]
    rule op: Op {
        "or" => Op::Or, "and" => Op::And,
        "==" => Op::Eq, "!=" => Op::Ne, "<" => Op::Lt, "<=" => Op::Le, ">" => Op::Gt, ">=" => Op::Ge,
        "+" => Op::Add, "-" => Op::Sub, "*" => Op::Mul, "//" => Op::Div, "%" => Op::Mod,
    }
}
