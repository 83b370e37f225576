//! What `cargo lr import` prints compiles as it is, and parses.

#![deny(warnings)]

use lr_core::analysis::{Analysis, Explain};
use lr_workbench::yacc;

pub mod imported {
    include!("import/awkward_names.rs");
}

use imported::{AwkwardNames, Token};

fn error_at(tokens: &[Token]) -> Option<usize> {
    let spanned = tokens.iter().cloned().zip((0..).map(|at| at..at + 1));
    AwkwardNames::Program_list().parse_tokens(spanned).err().map(|error| error.span().start)
}

#[test]
fn the_compiled_file_is_the_import() {
    let (syntax, extras, errors) =
        yacc::read("awkward-names", include_str!("import/awkward-names.y"));
    let analysis = Analysis::new(syntax, errors, Explain::Nothing);
    assert_eq!(
        yacc::import(&analysis, analysis.settled.as_ref().unwrap(), &extras),
        include_str!("import/awkward_names.rs").replace("\r\n", "\n"),
        "run `cargo lr import tests/import/awkward-names.y > tests/import/awkward_names.rs`"
    );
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
