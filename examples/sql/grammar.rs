//! SQL's `SELECT`, with joins, subqueries and expressions.

use lr_runtime::lr_grammar;

use super::ast::*;

lr_grammar! {
    /// Queries, with `;` between them.
    #[case_insensitive]
    pub grammar Sql;

    skip r"\s+";
    skip r"--.*";
    #[scan(nested_comment_length)] skip "/*";

    #[name("a name")]
    #[missing("_")]
    token Name = r#"[\p{XID_Start}_]\p{XID_Continue}*|"([^"]|"")+""#;

    #[name("a number")]
    #[missing("0")]
    token Number = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?";

    #[name("a string")]
    #[missing("''")]
    token String = r"'([^']|'')*'";

    token "<>" = r"<>|!=";

    // Soft keywords: they are names wherever the keyword could not stand.
    #[contextual] token "ASC";
    #[contextual] token "BY";
    #[contextual] token "DESC";
    #[contextual] token "FIRST";
    #[contextual] token "FULL";
    #[contextual] token "LAST";
    #[contextual] token "LEFT";
    #[contextual] token "NULLS";
    #[contextual] token "OFFSET";
    #[contextual] token "OUTER";
    #[contextual] token "RIGHT";

    #[name("an operator")] left "OR";
    #[name("an operator")] left "AND";
    #[name("an operator")] precedence "NOT";
    #[name("an operator")] left "||";
    #[name("an operator")] left "+" "-";
    #[name("an operator")] left "*" "/" "%";
    precedence Sign;

    rule list<T>: Vec<T> { separated1<T, ","> }
    rule parens<T>: T { "(" T ")" }
    rule aliased<T>: Aliased<'input, T> { T alias? => |item, alias| Aliased { item, alias } }
    #[name("an alias")]
    rule alias: &str { "AS" Name, Name }

    pub rule script: Vec<Query<'input>> { separated_trailing<query, ";"> }

    rule query: Query<'input> {
        select (set_op select)* ("ORDER" "BY" list<ordering>)? limit?
            => |first, combined, order_by, limit| Query { first, combined, order_by, limit },
    }

    rule subquery: Box<Query<'input>> { parens<query> => Box::new }

    rule set_op: SetOp {
        "UNION" => SetOp::Union,
        "UNION" "ALL" => SetOp::UnionAll,
        "EXCEPT" => SetOp::Except,
    }

    rule select: Select<'input> {
        "SELECT" "DISTINCT"? list<column>
        ("FROM" list<source>)?
        ("WHERE" expr)?
        ("GROUP" "BY" list<expr>)?
        ("HAVING" expr)? => |is_distinct, columns, from, filter, group_by, having| {
            Select { is_distinct, columns, from, filter, group_by, having }
        },
    }

    rule column: Column<'input> {
        (path ".")? "*" => Column::All,
        aliased<expr> => Column::One,
    }

    rule source: Source<'input> { aliased<table> join* => |table, joins| Source { table, joins } }

    rule table: Table<'input> {
        path => Table::Named,
        subquery => Table::Subquery,
    }

    // Inline, so that the parser need not know at a dot whether a name or `*` follows.
    #[inline] rule path: Vec<&str> { separated1<Name, "."> }

    #[name("a join")]
    rule join: Join<'input> {
        "CROSS" "JOIN" aliased<table> => Join::Cross,
        join_kind "JOIN" aliased<table> "ON" expr => Join::On,
        join_kind "JOIN" aliased<table> "USING" parens<list<Name>> => Join::Using,
    }

    rule join_kind: JoinKind {
        "INNER"? => |_| JoinKind::Inner,
        "LEFT" "OUTER"? => |_| JoinKind::Left,
        "RIGHT" "OUTER"? => |_| JoinKind::Right,
        "FULL" "OUTER"? => |_| JoinKind::Full,
    }

    rule ordering: Ordering<'input> {
        expr ("ASC" | "DESC")? ("NULLS" nulls)? => |key, direction, nulls| {
            Ordering { key, is_descending: direction == Some("DESC"), nulls }
        },
    }

    rule nulls: Nulls { "FIRST" => Nulls::First, "LAST" => Nulls::Last }

    rule limit: Limit<'input> {
        "LIMIT" value ("OFFSET" value)? => |count, offset| Limit { count, offset },
    }

    // Logic is a layer above `value`, so that the `AND` of a `BETWEEN` can be nothing else.
    #[name("an expression")]
    rule expr: Expr<'input> {
        expr ("OR" | "AND") expr => Expr::binary,
        "NOT" expr => |op, operand| Expr::Unary(op, Box::new(operand)),
        value comparison value => Expr::binary,
        value "IS" "NOT"? "NULL" => |subject, is_negated| subject.test(is_negated, Test::IsNull),
        value "NOT"? test => Expr::test,
        value,
    }

    #[name("an operator")]
    rule comparison: &'static str { "=", "<>", "<", "<=", ">", ">=" }

    #[name("an operator")]
    rule test: Test<'input> {
        "LIKE" value => Test::Like,
        "BETWEEN" value "AND" value => Test::Between,
        "IN" parens<list<expr>> => Test::InList,
        "IN" subquery => Test::InQuery,
    }

    #[name("an expression")]
    rule value: Expr<'input> {
        value ("||" | "+" | "-" | "*" | "/" | "%") value => Expr::binary,
        #[prec(Sign)] ("+" | "-") value => |op, operand| Expr::Unary(op, Box::new(operand)),
        (Number | String | "NULL" | "TRUE" | "FALSE") => Expr::Literal,
        path => Expr::Column,
        Name parens<arguments> => Expr::Call,
        parens<expr> => |inner| Expr::Parenthesized(Box::new(inner)),
        subquery => Expr::Subquery,
        "EXISTS" subquery => Expr::Exists,
        "CASE" expr? ("WHEN" expr "THEN" expr)+ ("ELSE" expr)? "END" => |subject, arms, otherwise| {
            Expr::Case(Box::new(Case { subject, arms, otherwise }))
        },
    }

    rule arguments: Arguments<'input> {
        "*" => Arguments::Star,
        "DISTINCT" list<expr> => Arguments::Distinct,
        separated<expr, ","> => Arguments::Plain,
    }
}

/// The length of the `/* … */` that `text` starts with, in which others may nest.
fn nested_comment_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let mut rest = text.as_bytes();
    loop {
        (depth, rest) = match rest {
            [b'/', b'*', rest @ ..] => (depth + 1, rest),
            [b'*', b'/', rest @ ..] if depth == 1 => return Some(text.len() - rest.len()),
            [b'*', b'/', rest @ ..] => (depth - 1, rest),
            [_, rest @ ..] => (depth, rest),
            [] => return None,
        };
    }
}
