//! `position`, `LineIndex`, and errors that users make or word.

use std::fmt;

use lr_runtime::{ErrorKind, LineIndex, ParseError, Position, lr_grammar};
use proptest::prelude::*;

lr_grammar! {
    grammar Anything;
    skip r"[^!]";
    pub rule nothing { () }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_index_counts_as_messages_and_a_plain_loop_do(text in "\u{feff}?[aé語𝄞\r\n]{0,24}") {
        let index = LineIndex::new(&text);
        let (mut position, mut units) = (Position { line: 1, column: 1 }, 0);
        for (at, character) in text.char_indices().chain([(text.len(), '!')]) {
            for offset in at..at + character.len_utf8() {
                prop_assert_eq!((index.position(offset), index.utf16_column(offset)), (position, units));
            }
            if !text[at..].starts_with(['\n', '\u{feff}']) {
                let error = Anything::nothing().parse(&format!("{}!", &text[..at])).unwrap_err();
                prop_assert_eq!(error.position(), Some(position));
            }
            if character == '\n' || (character == '\r' && !text[at..].starts_with("\r\n")) {
                (position, units) = (Position { line: position.line + 1, column: 1 }, 0);
            } else if character != '\u{feff}' {
                (position.column, units) = (position.column + 1, units + character.len_utf16());
            }
        }
        prop_assert_eq!(index.position(usize::MAX), index.position(text.len()));
    }
}

#[test]
fn an_error_of_ones_own_is_rendered_at_any_span() {
    let error = ParseError::custom(2..4, "no");
    assert_eq!((error.kind(), error.position()), (&ErrorKind::Action("no"), None));
    let shown = error.render("f", "a\nbcd").to_string();
    assert_eq!(shown, "error: no\n --> f:2:1\n  |\n2 | bcd\n  | ^^");
    for (start, end) in [(1, 1), (9, 2), (0, 99), (99, 100)] {
        let shown = ParseError::custom(start..end, "no").render("f", "é\r\n語").to_string();
        assert!(shown.ends_with('^'), "{shown}");
    }
}

#[test]
fn a_lexers_error_is_shown_with_display_where_it_has_one() {
    #[derive(Debug)]
    struct Plain;
    #[derive(Debug)]
    struct Worded;
    impl fmt::Display for Worded {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a bad escape")
        }
    }
    lr_grammar! {
        grammar One;
        type Token = char;
        token "1" = '1';
        pub rule one { "1" }
    }
    let worded = One::one().parse_tokens([(Err(Worded), 0..1)]).unwrap_err();
    assert_eq!(worded.message().to_string(), "invalid token: a bad escape");
    assert!(
        worded.render("f", "x").to_string().starts_with("error: invalid token: a bad escape\n")
    );
    assert_eq!(worded.position(), None);
    let plain = One::one().parse_tokens([(Err(Plain), 0..1)]).unwrap_err();
    assert_eq!(plain.message().to_string(), "invalid token: Plain");
    assert!(plain.render("f", "x").to_string().starts_with("error: invalid token: Plain\n"));
}
