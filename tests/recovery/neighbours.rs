//! Errors and repairs where they meet folding, comments, long tokens and names.

use lr_runtime::{ErrorKind, Span, lr_grammar};

use crate::language::mended;

lr_grammar! {
    grammar Notes;
    skip " ";
    skip r"#.*";
    #[name("a line end")] token "\n" = r"\r?\n";
    #[name("a \x07bell")] token "^";
    #[missing("k")] token Key = r"[a-z]+";
    #[name("a string")] token Short = r"'[^'\n]*'";
    #[name("a string")] token Long = r"'''[^'\\]*'''";
    #[scan(|text| Some(text.find('>')? + 1))] token Tag = "<";
    pub rule lines: Vec<(&str, Span)> { line* }
    rule line: (&str, Span) {
        "let" Key "=" value "\n" => |key, #[span] span| (key, span),
        "^" "^" error "^" => |#[span] span| ("?", span),
    }
    rule value { Short, Long, Tag }
}

#[test]
fn an_inserted_token_widens_no_span() {
    let text = "  k = 'v'\n";
    let lines = Notes::lines().recover(text).value.unwrap();
    assert_eq!(&text[lines[0].1], "k = 'v'\n");
}

#[test]
fn a_repair_beside_a_comment_gives_the_recovered_value_or_is_withheld() {
    let keys = |lines: Vec<(&str, Span)>| String::from_iter(lines.into_iter().map(|it| it.0));
    let mut repaired = 0;
    for text in
        ["let a = ''\n# c\nlet b = ''\n", "let a # c\n= ''\n", "let a '' # c\n", "let = ''#"]
    {
        let result = Notes::lines().recover(text);
        if result.errors.iter().all(|error| !error.repair().is_empty()) {
            let mended = mended(text, &result.errors);
            assert_eq!(Notes::lines().parse(&mended).ok().map(keys), result.value.map(keys));
            repaired += 1;
        }
    }
    assert_eq!(repaired, 2);
}

#[test]
fn an_error_alternative_that_never_ends_leaves_a_value_however_long_the_text() {
    lr_grammar! {
        grammar Items;
        pub rule count: usize { item* => |items| items.len() }
        rule item: u8 { "x" ";" => 0, "[" "x" "]" ";" => 1, "[" error "]" ";" => 2 }
    }
    let result = Items::count().recover(&format!("[x;{}", "x;".repeat(40_000)));
    assert_eq!((result.value, result.errors.len()), (Some(40_001), 1));
}

#[test]
fn a_long_token_that_failed_is_the_error() {
    let open = Notes::lines().parse("let a = '''one\ntwo").unwrap_err();
    assert!(matches!(open.kind(), ErrorKind::UnterminatedToken) && open.is_incomplete());
    assert_eq!(open.span(), Span::from(8..18));
    let broken = Notes::lines().parse("let a = '''one\nt\\o'''").unwrap_err();
    assert!(matches!(broken.kind(), ErrorKind::MalformedToken) && !broken.is_incomplete());
    assert_eq!(broken.span(), Span::from(8..16));
}

#[test]
fn an_open_token_is_incomplete_only_where_it_could_stand() {
    assert!(Notes::lines().parse("let a = <b").unwrap_err().is_incomplete());
    assert!(!Notes::lines().parse("let a = <b> <c").unwrap_err().is_incomplete());
}

#[test]
fn names_stand_in_for_what_cannot_be_shown() {
    let message = |text| Notes::lines().parse(text).unwrap_err().message().to_string();
    assert_eq!(message("let a\r\n"), "expected `=`, found a line end");
    assert_eq!(message("^ ="), "expected a \\u{7}bell, found `=`");
}

#[test]
fn both_forms_of_a_message_put_the_end_of_the_input_in_one_place() {
    let text = "let a =   ";
    let error = Notes::lines().parse(text).unwrap_err();
    assert!(error.to_string().ends_with("line 1, column 8"), "{error}");
    assert!(error.render("a\x1bb", text).to_string().contains("a\\u{1b}b:1:8"));
}

#[test]
fn a_joined_emoji_is_two_cells_wide() {
    let caret = |symbol: &str| {
        let text = format!("let a = '{symbol}' =");
        let shown = Notes::lines().parse(&text).unwrap_err().render("f", &text).to_string();
        shown.lines().find_map(|line| line.find('^'))
    };
    let symbols = ["\u{2764}\u{fe0f}", "\u{1f44b}\u{1f3ff}", "\u{1f469}\u{200d}\u{1f680}"];
    assert_eq!(symbols.map(caret), [caret("ab"); 3]);
}

#[test]
fn folding_changes_no_recovery() {
    macro_rules! ladder {
        ($name:ident $($action:tt)*) => {
            lr_grammar! {
                grammar $name;
                pub rule line: (u8, bool) { or "." => |n| (n, true), or error "." => |n| (n, false) }
                rule or: u8 { or "|" and => u8::max, and $($action)* }
                rule and: u8 { and "&" bit => u8::min, bit $($action)* }
                rule bit: u8 { "0" => 0, "1" => 1 }
            }
        };
    }
    ladder!(Folded);
    ladder!(Kept => |n| n);
    for text in ["1&&0.", "10.", "1|0&.", "0|11."] {
        assert_eq!(Folded::line().recover(text).value, Kept::line().recover(text).value, "{text}");
    }
}
