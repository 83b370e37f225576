//! `opened_at`.

use lr_runtime::{ParseError, lr_grammar};

lr_grammar! {
    grammar Blocks;
    skip r"\s+";
    token Name: () = r"[a-z]+";
    token Open: () = "${";
    left "<" ">";

    pub rule all { stmt* }
    rule stmt {
        "local"? "function" Name body,
        "if" expr "then" stmt* ("else" stmt*)? "fi",
        "while" expr "do" stmt* "end",
        "repeat" stmt* "until" expr ";",
        "let" Name ("<" Name ">")? "=" expr ";",
        "order" "by" expr "desc",
    }
    rule body { "(" separated<Name, ","> ")" stmt* "end" }
    rule expr { expr ("<" | ">") expr, atom }
    rule atom { Name, "(" expr ")", atom "[" expr "]", "|" Name* "|", Open expr "}" }
}

/// In `marked`, the opener is between two dots.
#[track_caller]
fn check(marked: &str, parse: fn(&str) -> [ParseError; 2]) {
    let wanted =
        marked.find('.').zip(marked.rfind('.')).map(|(start, end)| (start..end - 1).into());
    let errors = parse(&marked.replace('.', ""));
    assert_eq!(errors.map(|it| it.opened_at()), [wanted; 2], "{marked}");
}

fn blocks(text: &str) -> [ParseError; 2] {
    [Blocks::all().parse(text).unwrap_err(), Blocks::all().recover(text).errors.remove(0)]
}

#[test]
fn the_opener_is_that_of_the_innermost_construct_that_could_close() {
    for marked in [
        "let a = .(.b",
        "let a = .(.(b) < c[d] ;",
        "let a = (b.[.c)",
        "let a = .|.b c;",
        "let a = .${.b;",
        "let a.<.b = c;",
        ".if. a then let b = c;",
        ".if. a then else",
        ".while. a do if b then fi",
        "while a do .if. b then end",
        ".function. f(a, b) let c = (d);",
        "local .function. f()",
        "function f.(.a b",
        ".repeat. let a = b;",
        "let a = .(.b ?",
    ] {
        check(marked, blocks);
    }
}

#[test]
fn there_is_none_where_no_closer_is_expected() {
    for text in [
        "let a = b",
        "let a = (",
        "let a = b < c",
        "if a",
        "while a do let b = c",
        "order by a",
        "let a = b)",
        "function f(a,",
    ] {
        check(text, blocks);
    }
}

#[test]
fn a_guard_that_actions_steer_does_not_mislead() {
    lr_grammar! {
        grammar Steered(is_on: bool);
        #[when(|_| is_on)] token Pair: () = "((";
        pub rule all { item* }
        rule item { "(" item* ")", Pair, "!" => is_on = true }
    }
    check("(()).(.!((", |text| {
        [
            Steered::all(false).parse(text).unwrap_err(),
            Steered::all(false).recover(text).errors.remove(0),
        ]
    });
}

#[test]
fn depth_and_contextual_tokens_do_not_hide_it() {
    lr_grammar! {
        grammar Generic;
        #[contextual] token ">>";
        pub rule all { ty (">>" ty)? }
        rule ty { "t", "t" "<" ty ">" }
    }
    check(&format!("{}t.<.t<t<t>>", "t<".repeat(3_000)), |text| {
        [Generic::all().parse(text).unwrap_err(), Generic::all().recover(text).errors.remove(0)]
    });
}

#[test]
fn it_is_found_through_layout() {
    lr_grammar! {
        grammar Lines;
        skip r"\s+";
        layout Newline Indent Dedent outside "(" ")";
        pub rule all { (atom Newline (Indent all Dedent)?)+ }
        rule atom { "x", "(" atom* ")", "[" atom* "]" }
    }
    for marked in ["x\n  .(.x\nx (x)", "x\n  .[.x\nx", "x\n  x ]"] {
        check(marked, |text| {
            [Lines::all().parse(text).unwrap_err(), Lines::all().recover(text).errors.remove(0)]
        });
    }
}

#[test]
fn it_is_a_second_label() {
    let text = "while a do\n  let b = c;\n  let d = e;\n  fi";
    let [error, _] = blocks(text);
    let shown = error.render("f", text).to_string();
    let lines = ["1 | while a do", "  | ----- to close `while`", "  :", "4 |   fi", "  |   ^^"];
    assert_eq!(Vec::from_iter(shown.lines().skip(3)), lines);
    let labels = miette::Diagnostic::labels(&error).unwrap();
    let labels = Vec::from_iter(labels.map(|it| (it.label().unwrap().to_owned(), it.offset())));
    assert_eq!(labels, [("here".to_owned(), 39), ("to close `while`".to_owned(), 0)]);
}
