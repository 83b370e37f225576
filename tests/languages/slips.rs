//! What the examples say of everyday slips.

use std::fmt::{Debug, Display};

use lr_runtime::ParseError;

use crate::json_example::grammar::JsonGrammar;
use crate::lua_example::grammar::Lua;
use crate::lua_example::literal::Encoding;
use crate::sql_example::grammar::Sql;

fn shown<E: Debug + Display>(texts: &[&str], recover: fn(&str) -> Vec<ParseError<E>>) -> String {
    let show = |text: &&str| {
        let errors = recover(text);
        assert!(!errors.is_empty(), "{text}");
        String::from_iter(errors.iter().map(|it| format!("{}\n", it.render("input", text))))
    };
    Vec::from_iter(texts.iter().map(show)).join("\n")
}

#[test]
fn json() {
    let texts = [
        "[1, 2 3]",
        "[1, 2,]",
        "[1 2 3]",
        r#"{"a": 1, "b" 2}"#,
        "{\n  \"a\": 1\n  \"b\": 2\n}",
        "{\n  \"a\": [\n    1,\n    2\n  ,\n  \"b\": 3\n}",
        r#"{"a": [1, 2}"#,
        r#"{"a": ture}"#,
        r#"{"a": True}"#,
        r#"{a: 1}"#,
        r#"{"a": "one}"#,
        "[1]]",
    ];
    insta::assert_snapshot!(shown(&texts, |text| JsonGrammar::value().recover(text).errors));
}

#[test]
fn lua() {
    let texts = [
        "print(a b)",
        "local t = {1, 2\nprint(t)",
        "x = (1 + 2",
        "x = 1 +",
        "if x = 1 then print(x) end",
        "if x print(x) end",
        "whiel x do f() end",
        "fucntion f(a) return a end",
        "for i = 1, 3 do\n  print(i)\ned",
        "local end = 1",
        "function f()\n  x =\nend",
        "function f()\n  if a then\n    g()\n  h()\nend\n\nfunction k()\nend\n",
        "function f()\n  g()\n  end\n  h()\nend\n",
        "if a != b then end",
        "x = 'one",
    ];
    insta::assert_snapshot!(shown(&texts, |text| Lua::chunk(Encoding::Utf8).recover(text).errors));
}

#[test]
fn sql() {
    let texts = [
        "SELCT a FROM t",
        "SELECT a, FROM t",
        "SELECT a FORM t",
        "SELECT a FROM t WHERE",
        "SELECT a FROM t WEHRE a = 1",
        "SELECT a FROM t ORDER a",
        "SELECT count(a FROM t",
        "SELECT a FROM t WHERE a IN (1 2)",
        "SELECT CASE WHEN a THEN b FROM t",
        "SELECT a FROM order",
        "SELECT 'one FROM t",
    ];
    insta::assert_snapshot!(shown(&texts, |text| Sql::script().recover(text).errors));
}
