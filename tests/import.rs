//! What `cargo lr import` prints compiles as it is, and parses.

#![deny(warnings)]

use lr_core::analysis::{Analysis, Explain};
use lr_workbench::yacc;

pub mod imported {
    include!("import/awkward_names.rs");
}

pub mod forking {
    include!("import/casts.rs");
}

use imported::{AwkwardNames, Token};

fn error_at(tokens: &[Token]) -> Option<usize> {
    let spanned = tokens.iter().cloned().zip((0..).map(|at| at..at + 1));
    AwkwardNames::Program_list().parse_tokens(spanned).err().map(|error| error.span().start)
}

#[test]
fn the_compiled_file_is_the_import() {
    for (name, text, compiled) in [
        (
            "awkward-names",
            include_str!("import/awkward-names.y"),
            include_str!("import/awkward_names.rs"),
        ),
        ("casts", include_str!("import/casts.y"), include_str!("import/casts.rs")),
    ] {
        let (syntax, extras, errors) = yacc::read(name, text);
        let analysis = Analysis::new(syntax, errors, Explain::Nothing);
        assert_eq!(
            yacc::import(&analysis, analysis.settled.as_ref().unwrap(), &extras),
            compiled.replace("\r\n", "\n"),
            "run `cargo lr import tests/import/{name}.y > tests/import/{}.rs`",
            name.replace('-', "_")
        );
    }
}

#[test]
fn the_import_of_a_glr_grammar_forks() {
    use forking::Token::{CloseParen, Minus, Name, OpenParen, Sizeof};
    let parse = |tokens: &[forking::Token]| {
        forking::Casts::expr().parse_tokens(tokens.iter().cloned().map(|token| (token, 0..0)))
    };
    parse(&[OpenParen, Name, CloseParen, Name]).unwrap();
    parse(&[OpenParen, Name, CloseParen]).unwrap();
    // `%dprec` chooses here, and nothing in place of `%merge` does below.
    parse(&[OpenParen, Name, CloseParen, Minus, Name]).unwrap();
    let error = parse(&[Sizeof, OpenParen, Name, CloseParen]).unwrap_err();
    assert!(matches!(error.kind(), lr_runtime::ErrorKind::Ambiguous), "{error}");
}

#[test]
fn the_import_parses() {
    use Token::{Minus, Newline, Number, Plus, Plus2};
    assert_eq!(error_at(&[Minus, Number, Plus, Number, Plus2, Number, Newline]), None);
    assert_eq!(error_at(&[Number, Plus, Newline]), Some(2));
}

#[test]
fn names_that_look_alike_stay_distinct() {
    use Token::{ElseIf, ElseIf2, ElseIf3, ElseIf4, Newline};
    assert_eq!(error_at(&[ElseIf, ElseIf2, ElseIf3, ElseIf4, Newline]), None);
    assert_eq!(error_at(&[ElseIf, ElseIf3, ElseIf2, ElseIf4, Newline]), Some(1));
}
