//! `layout`: new lines, indents and dedents.

use lr_runtime::{ErrorKind, Span, lr_grammar};

use crate::{error_range, expected, message};

lr_grammar! {
    grammar Blocks(spans: &mut Vec<Span>);
    layout Newline Indent Dedent outside "(" ")";
    skip r"\s+";
    skip r"#.*";
    skip r"\\\n";
    skip r"(?s)/\*.*?\*/";
    #[missing("x")] token Name = r"[a-z]+";
    pub rule all: String { statement* => |all| all.concat() }
    rule statement: String {
        sum Newline => |sum| sum + ";",
        sum ":" Newline block => |head, body, #[span] span| { spans.push(span); format!("{head}{{{body}}}") },
    }
    rule block: String { Indent statement+ Dedent => |all, #[span] span| { spans.push(span); all.concat() } }
    rule sum: String { sum "+" term => |a, b| format!("{a}+{b}"), term }
    rule term: String { Name => String::from, "(" sum ")" }
}

fn parse(text: &str) -> Result<String, lr_runtime::ParseError> {
    Blocks::all(&mut Vec::new()).parse(text)
}

#[test]
fn line_ends_count_only_in_white_space_outside_brackets() {
    let text = "\n  # c\na:\r  b + \\\nc\r\n\n      # d\n  d /*\n*/ + (e\n+ f)\n  g:\n  \th\ni";
    assert_eq!(parse(text).unwrap(), "a{b+c;d+e+f;g{h;}}i;");
    assert_eq!(parse(" \n# c").unwrap(), "");
}

#[test]
fn the_tokens_widen_no_span() {
    let (text, mut spans) = ("a: # c\n  b # d\n\n\ne\n", Vec::new());
    Blocks::all(&mut spans).parse(text).unwrap();
    assert_eq!(Vec::from_iter(spans.iter().map(|&it| &text[it])), ["b", "a: # c\n  b"]);
    let mut recovered = Vec::new();
    assert!(Blocks::all(&mut recovered).recover(text).errors.is_empty());
    assert_eq!(recovered, spans);
}

#[test]
fn messages_name_lines_and_blocks() {
    assert_eq!(message(parse("a:\nb")), "expected an indented block, found `b`");
    assert_eq!(message(parse("a +\nb")), "expected Name or `(`, found a new line");
    assert_eq!(error_range(parse("a +  \n\nb")), 5..5);
    assert_eq!(error_range(parse("a\n  b")), 2..4);
    assert_eq!(expected(parse("a:\n b\n )")), ["Name", "`(`", "the end of the block"]);
}

#[test]
fn a_text_is_incomplete_only_where_more_lines_could_mend_it() {
    let texts = ["a:", "a:\n", "a:\n  b:\n", "a +", "(a\n", "a +\n", "a:\n  b:\n  c"];
    assert_eq!(
        texts.map(|it| parse(it).unwrap_err().is_incomplete()),
        [true, true, true, true, true, false, false]
    );
}

#[test]
fn each_slip_is_one_error_and_leaves_a_value() {
    for (text, value, is_indentation) in [
        ("a:\n    b\n   c\n   d\n    e\nf", "a{b;c;d;e;}f;", true),
        ("a:\n    b\n c\nd", "a{b;}c;d;", true),
        ("a:\n\tb\n c\n\td", "a{b;c;d;}", true),
        ("a\n  b\n  c\nd\n", "a;b;c;d;", false),
        ("a:\nb\nc\nd", "a{b;}c;d;", false),
        ("a:\n  (b + c\n  d\ne", "a{b+c;d;}e;", false),
    ] {
        let result = Blocks::all(&mut Vec::new()).recover(text);
        let is_right = |kind: &ErrorKind| matches!(kind, ErrorKind::Indentation) == is_indentation;
        assert!(
            result.errors.len() == 1 && is_right(result.errors[0].kind()),
            "{text:?}: {result:?}"
        );
        assert_eq!(result.errors[0].span(), parse(text).unwrap_err().span());
        assert!(!is_indentation || result.value.as_deref() == Some(value), "{text:?}: {result:?}");
        assert!(result.value.is_some());
    }
}

#[test]
fn repairs_of_random_texts_give_the_recovered_value() {
    let words = [
        "a", "b", ":", "+", "(", ")", "\n", "\n", "\n  ", "\n    ", "\n ", " ", "?", "#\n", "a\n",
        "a:\n  a",
    ];
    let (mut seed, mut mended) = (1_u64, 0);
    for length in (1..12).cycle().take(3_000) {
        let mut word = |_| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            words[(seed >> 60) as usize]
        };
        let mut text = String::from_iter((0..length).map(&mut word));
        let (result, first) = (Blocks::all(&mut Vec::new()).recover(&text), parse(&text));
        assert_eq!(
            result.errors.first().map(ToString::to_string),
            first.err().map(|it| it.to_string()),
            "{text:?}"
        );
        if result.errors.iter().all(|error| !error.repair().is_empty()) {
            for edit in result.errors.iter().flat_map(|error| error.repair()).rev() {
                text.replace_range(edit.span.start..edit.span.end, &edit.text);
            }
            assert_eq!(parse(&text).ok(), result.value, "{text:?}");
            mended += usize::from(!result.errors.is_empty());
        }
    }
    assert!(mended > 500, "{mended}");
}
