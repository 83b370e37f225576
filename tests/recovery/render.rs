//! `render` on awkward text.

use lr_runtime::lr_grammar;

use crate::language::{Text, of_text, of_tokens, random_words};

#[track_caller]
fn shows(text: &str, lines: &[&str]) {
    let shown = Text::program().parse(text).unwrap_err().render("f", text).to_string();
    assert_eq!(Vec::from_iter(shown.split('\n').skip(1)), lines);
}

#[test]
fn the_repair_is_shown() {
    let text = "let a 1; let b = 2;";
    let picture = [
        "error: expected `=`, found `1`",
        " --> f:1:7",
        "  |",
        "1 | let a 1; let b = 2;",
        "  |       ^",
        "  = help: insert `=`",
    ];
    assert_eq!(of_text(text).errors[0].render("f", text).to_string(), picture.join("\n"));
    let of_tokens = of_tokens(text).errors[0].render("f", text).to_string();
    assert!(of_tokens.ends_with(&picture[1..].join("\n")), "{of_tokens}");
}

#[test]
fn a_tab_is_one_column_and_four_spaces() {
    shows("\tlet\ta 12", &[" --> f:1:8", "  |", "1 |     let    a 12", "  |              ^^"]);
}

#[test]
fn wide_characters_take_two_cells_and_combining_ones_none() {
    shows(
        "let a = \"語🦀e\u{301}\" \"日本\";",
        &[
            " --> f:1:16",
            "  |",
            "1 | let a = \"語🦀e\u{301}\" \"日本\";",
            "  |                 ^^^^^^",
        ],
    );
}

#[test]
fn crlf_is_one_line_break_and_is_not_shown() {
    shows("do\r\nlet 1\r\nend\r\n", &[" --> f:2:5", "  |", "2 | let 1", "  |     ^"]);
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    shows("let a = 1;\rlet 1\rend", &[" --> f:2:5", "  |", "2 | let 1", "  |     ^"]);
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    shows("\u{feff}let 1", &[" --> f:1:5", "  |", "1 | let 1", "  |     ^"]);
}

#[test]
fn the_end_of_input_is_shown_after_the_last_thing_written() {
    for text in ["do", "do\n", "do\r\n \r\n"] {
        shows(text, &[" --> f:1:3", "  |", "1 | do", "  |   ^", "  | -- to close `do`"]);
    }
}

lr_grammar! {
    grammar Refused;
    skip r"\s+";
    pub rule group { "(" "x"* ")" =>? Err("refused".into()) }
}

#[test]
fn an_empty_text_has_a_first_line() {
    let shown = Refused::group().parse("").unwrap_err().render("f", "").to_string();
    assert_eq!(shown, "error: expected `(`, found end of input\n --> f:1:1\n  |\n1 | \n  | ^");
}

#[test]
fn a_span_over_several_lines_shows_its_first_and_last() {
    let shown =
        |text: &str| Refused::group().parse(text).unwrap_err().render("f", text).to_string();
    let two =
        ["error: refused", " --> f:1:2", "  |", "1 |  (x", "  |  ^^", "2 |   x) ", "  |   ^^"];
    assert_eq!(shown(" (x\r\n  x) "), two.join("\n"));
    let many =
        ["error: refused", "  --> f:8:1", "   |", " 8 | (", "   | ^", "   :", "11 | )", "   | ^"];
    assert_eq!(shown("\n\n\n\n\n\n\n(\nx\nx\n)\n"), many.join("\n"));
}

#[test]
fn a_megabyte_on_one_line_is_cut_around_the_span() {
    let half = "do end ".repeat(75_000);
    let line = format!("1 | …{};{}…", &half[half.len() - 60..], &half[..60]);
    let carets = format!("  | {}^", " ".repeat(61));
    shows(&format!("{half};{half}"), &[" --> f:1:525001", "  |", &line, &carets]);

    let text = "a".repeat(1 << 20);
    let shown = of_text(&text).errors[0].render("f", &text).to_string();
    assert!(shown.len() < 400 && shown.contains(&format!("{}…\n", &text[..60])), "{shown}");
}

#[test]
fn control_characters_are_escaped_in_the_message_the_line_and_the_repair() {
    let text = "let a = \"\u{202e}\x0c\" \u{1b}\0; // \u{7}";
    let picture = [
        r"error: expected `;` or `+`, found stray `\u{1b}`",
        r" --> f:1:14",
        r"  |",
        r#"1 | let a = "\u{202e}\u{c}" \u{1b}\u{0}; // \u{7}"#,
        r"  |                         ^^^^^^",
        r"  = help: delete `\u{1b}\u{0}`",
    ];
    assert_eq!(of_text(text).errors[0].render("f", text).to_string(), picture.join("\n"));
}

#[test]
fn a_long_expected_list_is_cut_short_only_in_the_message() {
    lr_grammar! {
        grammar Letter;
        pub rule letter { "a", "b", "c", "d", "e", "f", "g", "h", "i", "j" }
    }
    let error = Letter::letter().parse("").unwrap_err();
    assert_eq!(
        error.message().to_string(),
        "expected `a`, `b`, `c`, `d`, `e`, `f` or one of 4 more, found end of input"
    );
    assert_eq!(String::from_iter(error.expected()).replace('`', ""), "abcdefghij");
}

/// The user's lexer can give any span, and the caller any text.
#[test]
fn any_span_on_any_text_has_a_caret_and_no_control_character() {
    lr_grammar! {
        grammar One;
        type Token = u8;
        token "0" = 0;
        pub rule one { "0" }
    }
    let pieces = ["a", " ", "\t", "\r", "\n", "\r\n", "語", "\u{feff}", "\u{1b}", "\u{85}"];
    for seed in 0..200 {
        let text = random_words(seed, &pieces, "", seed as usize % 6);
        let offsets = || (0..text.len() + 2).chain([usize::MAX]);
        for span in offsets().flat_map(|start| offsets().map(move |end| start..end)) {
            let error = One::one().parse_tokens([(1, span)]).unwrap_err();
            let shown = error.render("f", &text).to_string();
            assert!(shown.ends_with('^'), "{shown}");
            assert!(!shown.contains(|it: char| it.is_control() && it != '\n'), "{shown:?}");
        }
    }
}
