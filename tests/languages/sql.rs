use crate::files::Status;
use crate::scratch::{capture, file};
use crate::sql_example::ast::{Aliased, Column, Expr};
use crate::sql_example::command;
use crate::sql_example::grammar::Sql;

fn run(arguments: &[&str]) -> (Status, String, String) {
    capture(arguments, |arguments, out, err| command::run(arguments, out, err))
}

/// The one query in `text`, formatted. That must parse to the same tree.
fn format(text: &str) -> String {
    let queries = command::parse("test", text).unwrap_or_else(|it| panic!("{it}"));
    let formatted = queries[0].to_string();
    assert_eq!(command::parse("formatted", &formatted).unwrap(), queries);
    formatted
}

/// An expression with brackets around each operation.
fn grouping(expr: &Expr<'_>) -> String {
    match expr {
        Expr::Unary(op, operand) => format!("[{op} {}]", grouping(operand)),
        Expr::Binary(first, rest) => rest.iter().fold(grouping(first), |left, (op, right)| {
            format!("[{left} {op} {}]", grouping(right))
        }),
        Expr::Test { .. } => format!("[{expr}]"),
        _ => expr.to_string(),
    }
}

#[test]
fn a_formatted_query_stays_as_it_is() {
    for text in [
        "SELECT DISTINCT *, s.t.*, t.a AS b FROM s.t, u AS v WHERE a = 1",
        "SELECT count(*), sum(DISTINCT a), now() FROM t GROUP BY a, b HAVING max(a, b) > .5e3",
        "SELECT * FROM a JOIN b ON x LEFT JOIN c USING (x, y) CROSS JOIN (SELECT 1) AS d",
        "SELECT (SELECT 1), ((SELECT 2)) WHERE NOT EXISTS (SELECT 3) OR a IN (SELECT 4)",
        "SELECT a NOT IN (1, 2), b IS NOT NULL, c NOT LIKE 'it''s', - -d, \"from\"",
        "SELECT CASE a WHEN 1 THEN 2 WHEN 3 THEN 4 END, CASE WHEN TRUE THEN 5 ELSE NULL END",
        "SELECT 1 UNION ALL SELECT 2 EXCEPT SELECT 3 ORDER BY 1 DESC NULLS LAST LIMIT 5 OFFSET 6",
    ] {
        assert_eq!(format(text), text);
    }
}

#[test]
fn keywords_match_in_any_case_and_names_keep_theirs() {
    assert_eq!(
        format("sElEcT Selected été, null from T full Outer join U on a != b order by a asc"),
        "SELECT Selected AS été, NULL FROM T FULL JOIN U ON a <> b ORDER BY a"
    );
}

#[test]
fn soft_keywords_are_names_where_they_cannot_be_keywords() {
    assert_eq!(
        format("select left(first, 1) last from right left join outer on by"),
        "SELECT left(first, 1) AS last FROM right LEFT JOIN outer ON by"
    );
    assert_eq!(
        format("select desc desc order by desc desc, nulls nulls first limit offset offset 1"),
        "SELECT desc AS desc ORDER BY desc DESC, nulls NULLS FIRST LIMIT offset OFFSET 1"
    );
}

#[test]
fn operators_bind_as_in_sql() {
    for (text, expected) in [
        ("a or not b = c and d", "[a OR [[NOT [b = c]] AND d]]"),
        ("a || b - -c * d - e", "[a || [[b - [[- c] * d]] - e]]"),
        ("a between b and c and d", "[[a BETWEEN b AND c] AND d]"),
        ("not a + 1 is null", "[NOT [a + 1 IS NULL]]"),
    ] {
        let text = format!("select {text}");
        let queries = Sql::script().parse(&text).unwrap();
        let [Column::One(Aliased { item, alias: None })] = &queries[0].first.columns[..] else {
            panic!("{text} is not one column");
        };
        assert_eq!(grouping(item), expected);
    }
}

#[test]
fn comments_nest() {
    assert_eq!(format("select /* a /* b */ c */ 1 --2\n+ /*/ */ 3"), "SELECT 1 + 3");
    assert!(Sql::script().parse("select 1 /* /* */").unwrap_err().is_incomplete());
}

#[test]
fn errors_say_what_could_have_come() {
    for (text, message) in [
        ("select a as From", "expected a name, found `From`, which is a reserved word"),
        ("select a order a", "expected `BY`, found `a`"),
        ("select * from a left b", "expected `OUTER` or `JOIN`, found `b`"),
    ] {
        assert_eq!(Sql::script().parse(text).unwrap_err().message().to_string(), message);
    }
    assert_eq!(Sql::script().parse("select a < b < c").unwrap_err().span().start, 13);
}

#[test]
fn the_command_formats_each_query() {
    let (good, bad) = (file("good.sql", "select 1;\nselect a b;"), file("bad.sql", "select\n,"));
    let (status, out, err) = run(&[&bad, &good]);
    assert_eq!((status, out.as_str()), (Status::Faulty, "SELECT 1;\nSELECT a AS b;\n"));
    assert!(err.contains("bad.sql:2:1"), "{err}");
    assert_eq!(run(&["--tree", &good]).0, Status::CannotRun);
}

#[test]
fn a_sum_of_a_million_terms_parses_prints_and_drops() {
    let path = file("sum.sql", format!("select 1{}", "+1".repeat(1_000_000)));
    assert_eq!(run(&["--ast", &path]).1.matches('+').count(), 1_000_000);
}

#[test]
fn joins_unions_and_conditions_are_as_flat_as_sums() {
    for link in [" CROSS JOIN t", " UNION SELECT 1", " JOIN t ON a OR b", ".t"] {
        let text = format!("SELECT * FROM t{}", link.repeat(50_000));
        assert!(format(&text) == text, "{link}");
    }
}

#[test]
fn deep_nesting_is_a_tree_or_an_error() {
    for (open, close, fits) in [("(", " + 1 IS NULL OR a)", 190), ("(SELECT ", " + 1)", 90)] {
        let nest = |depth| format!("SELECT {}a{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(format(&nest(fits)), nest(fits));
        assert_eq!(run(&["--ast", &file("deep.sql", nest(fits))]).0, Status::Fine);
        assert!(command::parse("test", &nest(10_000)).unwrap_err().contains("nested too deeply"));
    }
}
