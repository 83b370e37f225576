//! The tokens and the syntax.

use bumpalo::Bump;
use lr_runtime::lr_grammar;

use super::ast::*;

lr_grammar! {
    /// A program. Names are borrowed from its text, and all else is in the arena.
    pub grammar Indented<'a>(arena: &'a Bump) where 'input: 'a;

    layout Newline Indent Dedent outside "(" ")";

    skip r"\s+";
    skip r"#.*";

    #[name("a name")] #[missing("_")] token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    #[name("a number")] #[missing(0)] token Integer: i64 = r"[0-9]+" =>? str::parse;
    #[name("a string")] #[missing("")]
    token String: &'input str = r#"".*?""# => |text| text.trim_matches('"');

    // A name wherever a `for` has no use for it.
    #[contextual] token "to";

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

    #[name("a statement")]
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

    #[name("an expression")]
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
    #[name("an operator")]
    rule op: Op {
        "or" => Op::Or, "and" => Op::And,
        "==" => Op::Eq, "!=" => Op::Ne, "<" => Op::Lt, "<=" => Op::Le, ">" => Op::Gt, ">=" => Op::Ge,
        "+" => Op::Add, "-" => Op::Sub, "*" => Op::Mul, "//" => Op::Div, "%" => Op::Mod,
    }
}
