//! `#[name]` on rules and precedence lines.

use lr_runtime::lr_grammar;

use crate::{diagnostics, expected, message};

lr_grammar! {
    grammar Small;
    skip " ";
    #[name("a name")] token Name = r"[a-z]+";
    #[name("a number")] token Num = r"[0-9]+";
    #[name("an operator")] left "+" "-";
    #[name("an operator")] left "*";

    pub rule block { "{" stmt* "}" }
    #[name("a statement")]
    rule stmt { marks "let" Name "=" expr ";", expr ";", "call" arguments ";" }
    rule marks { (), marks "@" }
    rule arguments { "(" separated<(expr | Name ":" expr), ","> ")" }
    #[name("an expression")]
    rule expr { expr ("+" | "-" | "*") expr, term }
    rule term { atom }
    #[name("an atom")]
    rule atom { Name => |_| (), Num => |_| (), "(" expr ")", "[" atom "]", "<" Num "*" Num ">" }
}

#[test]
fn the_outermost_name_stands_for_the_tokens_that_only_start_its_rule() {
    let says = |text| message(Small::block().parse(text));
    assert_eq!(says("{ ="), "expected a statement or `}`, found `=`");
    assert_eq!(says("{ a; ="), "expected a statement or `}`, found `=`");
    assert_eq!(says("{ let a = ="), "expected an expression, found `=`");
    assert_eq!(says("{ [ ="), "expected an atom, found `=`");
    assert_eq!(says("{ @ ="), "expected `let` or `@`, found `=`");
    assert_eq!(says("{ call ( ="), "expected an expression, a name or `)`, found `=`");
    assert_eq!(
        expected(Small::block().parse("{ [ =")),
        ["`(`", "`<`", "`[`", "a name", "a number"]
    );
}

#[test]
fn the_name_of_lines_stands_for_several_of_their_tokens() {
    let says = |text| message(Small::block().parse(text));
    assert_eq!(says("{ (1 ="), "expected an operator or `)`, found `=`");
    assert_eq!(says("{ <1 ="), "expected `*`, found `=`");
    assert_eq!(expected(Small::block().parse("{ (1 =")), ["`)`", "`*`", "`+`", "`-`"]);
}

#[test]
fn the_name_of_lines_is_not_expected_where_one_of_their_tokens_is_refused() {
    lr_grammar! {
        grammar Chain;
        #[name("an operator")] nonassoc "<";
        #[name("an operator")] left "+" "-";
        pub rule test { expr ";" }
        rule expr { expr ("<" | "+" | "-") expr, "x" }
    }
    let says = |text| message(Chain::test().parse(text));
    assert_eq!(says("x<x<x;"), "expected `;`, `+` or `-`, found `<`");
    assert_eq!(says("x<xx;"), "expected an operator or `;`, found `x`");
}

#[test]
fn inline_rules_and_templates_have_names_too() {
    lr_grammar! {
        grammar Parts;
        #[name("a sign")] #[inline] rule sign { "+", "-", "~" bit }
        #[name("a bit")] #[inline] rule bit { "0", "1" }
        #[name("a list")] rule list<T> { "[" T* "]" }
        pub rule all { "x" (sign | "!")? list<bit> }
    }
    let says = |text| message(Parts::all().parse(text));
    assert_eq!(says("x"), "expected a sign, a list or `!`, found end of input");
    assert_eq!(says("x~"), "expected a bit, found end of input");
    assert_eq!(says("x[0"), "expected a bit or `]`, found end of input");
}

#[test]
fn a_name_is_never_among_those_that_are_only_counted() {
    lr_grammar! {
        grammar Many;
        type Token = char;
        token "a" = 'a'; token "b" = 'b'; token "c" = 'c'; token "d" = 'd'; token "e" = 'e';
        token "f" = 'f'; token "g" = 'g'; token "h" = 'h'; token "y" = 'y'; token "z" = 'z';
        pub rule all { "a", "b", "c", "d", "e", "f", "g", "h", last }
        #[name("the last")] rule last { "y" "y", "z" "z" }
    }
    let error = Many::all().push().finish().unwrap_err();
    let wanted = "expected the last, `a`, `b`, `c`, `d`, `e` or one of 3 more, found end of input";
    assert_eq!(error.message().to_string(), wanted);
}

#[test]
fn a_line_with_a_name_need_settle_no_conflict() {
    let grammar = |mark| format!(r#"grammar G; {mark} left "+" "-"; pub rule a {{ "+", "-" }}"#);
    assert_eq!(diagnostics(&grammar("")).len(), 1);
    assert_eq!(diagnostics(&grammar(r#"#[name("a sign")]"#)), [""; 0]);
}
