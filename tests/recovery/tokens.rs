//! What is peculiar to `recover_tokens`.

use std::cell::Cell;

use lr_runtime::ErrorKind;

use crate::language::{Tok, Tokens, advice, mended, of_tokens};

#[test]
fn errors_of_the_lexer_and_unknown_tokens_are_recovered_from() {
    let result = of_tokens("let a = ?1; let b = !2;");
    assert_eq!(result.value.as_deref(), Some("a=1 b=2"));
    assert_eq!(advice(&result.errors), ["delete this", "delete this"]);
    let kinds = Vec::from_iter(result.errors.into_iter().map(|error| error.into_kind()));
    assert_eq!(kinds, [ErrorKind::Lexer(()), ErrorKind::UnknownToken]);
}

#[test]
fn an_error_without_a_span_keeps_its_content() {
    let items = [Ok((0, Tok::Word("do"), 2)), Err("bad byte"), Ok((4, Tok::Word("end"), 7))];
    let result = Tokens::program().recover_tokens(items);
    assert_eq!((result.value.as_deref(), result.errors.len()), (Some("{}"), 1));
    assert_eq!(result.errors[0].kind(), &ErrorKind::Lexer("bad byte"));
}

#[test]
fn inserted_words_are_kept_apart_from_their_neighbours() {
    for (text, wanted) in
        [("do", "do end"), ("a=1;", "let a=1;"), ("do let a=1", "do let a=1; end")]
    {
        assert_eq!(mended(text, &of_tokens(text).errors), wanted);
    }
}

#[test]
fn a_named_token_is_inserted_by_name_and_without_text() {
    let errors = of_tokens("let a = ;").errors;
    let edit = &errors[0].repair()[0];
    assert_eq!((&*edit.text, &*edit.tokens), ("", &["a number"][..]));
}

#[test]
fn the_lexer_is_not_asked_again_after_its_end() {
    let calls = Cell::new(0);
    let items = std::iter::from_fn(|| {
        (calls.replace(calls.get() + 1) == 0).then_some((Tok::Word("do"), 0..2))
    });
    assert_eq!(Tokens::program().recover_tokens(items).value.as_deref(), Some("{}"));
    assert_eq!(calls.get(), 2);
}
