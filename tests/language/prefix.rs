//! `parse_prefix`.

use lr_runtime::{Span, lr_grammar};

lr_grammar! {
    grammar Sum;
    skip " ";
    token Num: u8 = r"[0-9]+" =>? str::parse;
    token Text = r#""[a-z]*""#;
    pub rule sum: u8 { sum "+" term => |a, b| a + b, term }
    rule term: u8 { Num, "(" sum ")", Text => |_| 0 }
    pub rule list: Vec<u8> { Num* }
}

#[test]
fn it_ends_at_what_cannot_go_on() {
    for text in ["1 + 2", "1 + 2  ", "1 + 2 3", "1 + 2) + 4", "1 + 2 ?", "1 + 2 999", "1 + 2 \"ab"]
    {
        assert_eq!(Sum::sum().parse_prefix(text).unwrap(), (3, 5), "{text}");
    }
    assert_eq!(Sum::list().parse_prefix("  + 1").unwrap(), (vec![], 0));
}

#[test]
fn it_fails_as_parse_does_where_what_was_read_is_not_complete() {
    for text in ["", "1 +", "1 + )", "(1 2", "1 + ?", "1 + 999", "1 + \"ab"] {
        let (prefix, whole) =
            (Sum::sum().parse_prefix(text).unwrap_err(), Sum::sum().parse(text).unwrap_err());
        assert_eq!(prefix.render("", text).to_string(), whole.render("", text).to_string());
        assert_eq!(prefix.is_incomplete(), whole.is_incomplete());
    }
}

#[test]
fn layout_widens_neither_a_span_nor_the_prefix() {
    lr_grammar! {
        grammar Block;
        skip r"\s+";
        layout Newline Indent Dedent;
        pub rule block: Span { "x" Newline (Indent block Dedent)? => |_, #[span] span| span }
    }
    assert_eq!(Block::block().parse_prefix("x\n  x\n\nx\n").unwrap(), (Span::from(0..5), 5));
}
