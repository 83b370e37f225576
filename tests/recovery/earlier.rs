//! Mistakes that lie before the token at which they show, and the choice among repairs.

use lr_runtime::lr_grammar;

use crate::language::{advice, mended};

lr_grammar! {
    grammar Braces;
    skip r"\s";
    #[missing("_")] token Name = r"[a-z]+";
    token Num: u8 = r"[0-9]+" =>? str::parse;
    #[after(Name, Num, ")", "}")] token "\n";
    left "+";

    pub rule file: usize { (function end)* => |all| all.len() }
    rule end { ";", "\n" }
    rule function: () { "func" Name "(" ")" block => |_| () }
    rule block { "{" separated_trailing<stmt, end> "}" }
    rule stmt { expr, "while" expr block }
    rule expr { operand, expr "+" expr }
    rule operand {
        Name, Num, operand "." Name, operand "(" separated_trailing<expr, ","> ")", "func" "(" ")" block,
        "<" Num ">" =>? |number| if number == 0 { Err("zero".into()) } else { Ok(()) },
    }
}

const FILE: &str = "func f() {\n  while a {\n    g(b, c)\n    h(d.e, i)\n  }\n  j(k, l)\n}\nfunc m() {\n  n()\n}\nfunc o() {\n}\n";

/// Puts `new` in place of the first `old`, and gives the start of the error's opener.
#[track_caller]
fn is_restored(old: &str, new: &str) -> Option<usize> {
    let text = FILE.replacen(old, new, 1);
    let result = Braces::file().recover(&text);
    let words = |text: &str| text.replace(char::is_whitespace, "");
    assert_eq!((result.value, result.errors.len()), (Some(3), 1), "{:?}", advice(&result.errors));
    assert_eq!(words(&mended(&text, &result.errors)), words(FILE));
    assert_eq!(result.errors[0].to_string(), Braces::file().parse(&text).unwrap_err().to_string());
    result.errors[0].opened_at().map(|it| it.start)
}

#[test]
fn indentation_finds_a_missing_closer_and_its_opener() {
    assert_eq!(is_restored("  }\n", ""), FILE.find("{\n    g"));
    assert_eq!(is_restored("l)\n}", "l)"), FILE.find('{'));
}

#[test]
fn indentation_finds_an_extra_closer_and_a_missing_opener() {
    is_restored("c)\n", "c)\n    }\n");
    is_restored("c)\n", "c) }\n");
    is_restored("a {", "a");
}

#[test]
fn a_keyword_is_respelled_behind_the_error() {
    is_restored("while", "whiel");
    is_restored("func m", "fnuc m");
    let text = FILE.replace("while", "whle");
    let shown = Braces::file().recover(&text).errors[0].render("f", &text).to_string();
    assert!(
        shown.contains("2 |   whle a {\n  |        ^\n  |   ---- did you mean `while`?\n"),
        "{shown}"
    );
}

#[test]
fn what_the_text_does_elsewhere_is_likelier() {
    is_restored("b, c", "b c");
    for (line, mark) in [("f(x.y)\n", "`.`"), ("f(x + y)\n", "`+`"), ("f(x, y)\n", "`,`")] {
        let text = format!("func f() {{\n{}f(x y)\n}}\n", line.repeat(5));
        assert_eq!(advice(&Braces::file().recover(&text).errors), [format!("insert {mark}")]);
    }
}

#[test]
fn the_first_error_is_that_of_parse_where_an_action_fails_after_the_mistake() {
    for failing in ["999", "<0>"] {
        let text = FILE.replacen("  }\n", "", 1).replace('k', failing);
        let first = Braces::file().parse(&text).unwrap_err();
        assert_eq!(&text[first.span()], failing);
        assert_eq!(Braces::file().recover(&text).errors[0].to_string(), first.to_string());
    }
}

#[test]
fn two_separators_that_are_missing_are_two_errors() {
    let errors = Braces::file().recover("func f() { g(a b c) }\n").errors;
    assert_eq!((errors.len(), advice(&errors)), (2, vec!["insert `,`".to_owned(); 2]));
}
