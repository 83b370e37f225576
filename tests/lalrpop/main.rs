//! What `cargo lr import` makes of LALRPOP files compiles as it is, and gives LALRPOP's values.
//! `benches/imports` holds `forms` and `places` against LALRPOP's own parsers.

#![deny(warnings)]

mod errors;
#[rustfmt::skip]
#[allow(clippy::redundant_closure, reason = "a function would not get the spelling")]
mod forms;
#[rustfmt::skip]
mod places;
#[rustfmt::skip]
mod tokens;

use lr_runtime::ErrorKind;
use lr_workbench::lalrpop::{Overrides, import};

#[derive(Clone, Debug)]
pub enum Tok<'input> {
    Sign(char),
    Open,
    Close,
    Word(&'input str),
    Num(i32),
    Ratio { over: u8, under: u8 },
}

#[derive(Debug, PartialEq)]
pub enum Fault {
    Zero(u32),
}

#[test]
fn the_compiled_files_are_the_imports() {
    for (name, source, compiled) in [
        ("forms", include_str!("forms.lalrpop"), include_str!("forms.rs")),
        ("places", include_str!("places.lalrpop"), include_str!("places.rs")),
        ("tokens", include_str!("tokens.lalrpop"), include_str!("tokens.rs")),
    ] {
        let source = source.replace("\r\n", "\n");
        for line_end in ["\n", "\r\n"] {
            assert_eq!(
                import(name, &source.replace('\n', line_end), Overrides::default()).unwrap().text,
                compiled.replace("\r\n", "\n"),
                "run `cargo lr import tests/lalrpop/{name}.lalrpop > tests/lalrpop/{name}.rs`"
            );
        }
    }
}

#[track_caller]
fn assert_statements(cases: &[(&str, Result<&str, usize>)]) {
    for &(text, wanted) in cases {
        let found = forms::Forms::Statement().parse(text).map_err(|error| error.span().start);
        assert_eq!(found, wanted.map(str::to_owned), "{text}");
    }
}

#[test]
fn bindings_and_placeholders() {
    assert_statements(&[
        ("let x = y", Ok("x=y")),
        ("pair x y", Ok("x:y")),
        ("range 1 5", Ok("1..5")),
        ("swap (1, x)", Ok("x 2 in a\n    string")),
        ("flags ! ? ? , x", Ok(r#"("flags", Some("!"), ["?", "?"], Some((",", "x")))"#)),
        ("flags", Ok(r#"("flags", None, [], None)"#)),
        ("drop a 1 b 2", Ok("[1, 2]")),
        ("some !", Ok(r#"Some("!")"#)),
        ("some (x)", Ok(r#"Some("x")"#)),
        ("sign - 1", Ok("-1")),
        ("sign 1", Ok("none1")),
        ("sign - -", Ok("dashes")),
    ]);
}

#[test]
fn macros_and_their_conditions() {
    assert_statements(&[
        ("list a, b, ;", Ok("a|b")),
        ("loose let", Ok("a keyword")),
        ("strict let", Err(7)),
        ("strict .", Ok("a dot")),
        ("loose .", Err(6)),
    ]);
}

#[test]
fn levels_and_sides() {
    assert_statements(&[
        ("sum a + b * ~ ~ c ^ d ^ e", Ok("((a + b) * (~(~(c ^ (d ^ e)))))")),
        ("sum a < b + c", Ok("((a < b) + c)")),
        ("sum a + b < c", Err(10)),
        ("sum a ^ ~ b", Err(8)),
    ]);
}

#[test]
fn the_lexer_keeps_its_priorities_and_its_keywords() {
    assert_statements(&[
        ("range 22 23", Ok("22..23")),
        ("22", Err(0)),
        ("BeGin a. b. END", Ok("BeGin")),
        ("sum reserved", Err(4)),
        ("sum unused", Err(4)),
        ("sum # why\n;; a", Ok("a")),
    ]);
}

#[test]
fn an_action_fails_with_the_users_error() {
    let error = forms::Forms::Statement().parse("range 1 300").unwrap_err();
    assert_eq!(error.into_kind(), ErrorKind::Action("too large"));
}

#[test]
fn locations() {
    for (text, wanted) in [
        (" whole  a ", &[1, 9][..]),
        (" whole ", &[1, 6]),
        ("inside  a .  !", &[8, 11]),
        ("gap  a", &[3, 5]),
        ("rule  a  !", &[6, 7]),
        ("rule  !", &[4, 6]),
        ("quoted  ?  !", &[8]),
        ("quoted  !", &[8]),
        ("each a  bc", &[5, 6, 8, 10]),
        ("macro  ?", &[7]),
        ("text  abc", &[3]),
    ] {
        assert_eq!(places::Places::Item(text).parse(text).unwrap(), wanted, "{text}");
    }
}

#[test]
fn own_tokens_and_parameters() {
    use Tok::{Close, Num, Open, Ratio, Sign, Word};
    let spanned =
        |all: &[Tok<'static>]| Vec::from_iter(all.iter().cloned().zip((0..).map(|at| at..at + 1)));
    let mut log = Vec::<String>::new();
    let all = [
        Word("w"),
        Num(2),
        Sign('+'),
        Ratio { over: 1, under: 3 },
        Open,
        Sign('+'),
        Sign('-'),
        Close,
    ];
    assert_eq!(
        tokens::Tokens::Items(&mut log, 10).parse_tokens(spanned(&all)).unwrap(),
        ["word", "20 at 1..2", "(1, 3)", "(Sign('+'), Some(Sign('-')))"]
    );
    assert_eq!(log, ["w"]);

    let error = tokens::Tokens::Items(&mut log, 1).parse_tokens(spanned(&[Num(1), Num(0)]));
    assert_eq!(error.unwrap_err().into_kind(), ErrorKind::Action(Fault::Zero(1)));
    let recovered =
        tokens::Tokens::Items(&mut log, 1).recover_tokens(spanned(&[Open, Num(1), Close]));
    assert_eq!(
        (recovered.value.unwrap(), recovered.errors.len()),
        (vec!["recovered".to_owned()], 1)
    );
}

#[test]
fn the_manual_shows_a_real_import() {
    let page = include_str!("../../docs/lalrpop.md").replace("\r\n", "\n");
    let source = page.split("```lalrpop\n").nth(1).unwrap().split("```").next().unwrap();
    let import = import("calc", source, Overrides::default()).unwrap().text;
    assert!(page.contains(&import), "{import}");
}
