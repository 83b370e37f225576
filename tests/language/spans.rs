//! `@x` and `#[span]`.

use std::ops::Range;

use lr_runtime::{Span, Spanned, lr_grammar};

fn at<T>(value: T, range: Range<usize>) -> Spanned<T> {
    Spanned { value, span: range.into() }
}

lr_grammar! {
    grammar Places;
    skip " ";
    token Word = r"[a-z]+";
    token Num: Span = r"[0-9]+" => |_, #[span] span| span;

    pub rule word: (Span, Spanned<&str>) { @"!" @Word }
    pub rule number: Span { Num }
    pub rule each: Vec<Spanned<&str>> { @Word* }
    pub rule whole: Spanned<Vec<&str>> { "!" @(Word*) "!" }
    pub rule group: Spanned<(&str, &str)> { "!" @(Word "=" Word) "!" }
    pub rule span_first: (Span, &str) { "(" Word ")" => |#[span] span, word| (span, word) }
    pub rule padded: Span { "(" inner ")" }
    rule inner: Span { blank Word? blank => |_, #[span] span| span }
    rule blank { () }
    pub rule nested: Span { "(" @leading ")" }
    rule leading { blank blank "!" blank }
}

#[test]
fn at_gives_the_value_and_its_span() {
    assert_eq!(Places::word().parse(" ! ab ").unwrap(), ((1..2).into(), at("ab", 3..5)));
    assert_eq!(Places::group().parse("! a = b !").unwrap(), at(("a", "b"), 2..7));
}

#[test]
fn at_binds_tighter_than_repetition() {
    assert_eq!(Places::each().parse("a bc").unwrap(), [at("a", 0..1), at("bc", 2..4)]);
    assert_eq!(Places::whole().parse("! a bc !").unwrap(), at(vec!["a", "bc"], 2..6));
}

#[test]
fn an_action_may_ask_for_its_span() {
    assert_eq!(Places::number().parse("  12 ").unwrap(), (2..4).into());
    assert_eq!(Places::span_first().parse(" ( a ) ").unwrap(), ((1..6).into(), "a"));
}

#[test]
fn empty_symbols_at_either_end_add_nothing() {
    assert_eq!(Places::padded().parse("(  ab  )").unwrap(), (3..5).into());
    assert_eq!(Places::nested().parse("(  !  )").unwrap(), (3..4).into());
}

#[test]
fn an_empty_span_stands_after_the_token_before_it() {
    assert_eq!(Places::padded().parse(" (   )").unwrap(), (2..2).into());
    assert_eq!(Places::whole().parse("!   !").unwrap(), at(vec![], 1..1));
}

#[test]
fn a_span_indexes_text_and_converts_to_a_range() {
    let span = Span { start: 1, end: 3 };
    assert_eq!(&"abcd"[span], "bc");
    assert_eq!(&String::from("abcd")[span], "bc");
    assert_eq!(Range::from(span), 1..3);
}

// Were these lists different rules, the parser would have to choose one at the first item.
lr_grammar! {
    grammar Shared;
    skip " ";
    token Word = r"[a-z]+";
    token Num: u8 = r"[0-9]+" =>? str::parse;
    pub rule list: String {
        @Word+ "!" => |words| show(words.iter().map(|word| (word.value, word.span.start))),
        Word+ "?" => show,
        "(" (@Word Num)* "!" => |pairs| show(pairs.iter().map(|(word, n)| (word.span.start, n))),
        "(" (Word @Num)* "." => |pairs| show(pairs.iter().map(|(word, n)| (word, n.span.start))),
        "(" (Word Num)* "?" => show,
        "[" @"-"+ "!" => |dashes| show(dashes.iter().map(|dash| dash.start)),
        "[" "-"+ "?" => "dashes".into(),
        "{" separated<@Num, ","> "!" => |all| show(all.iter().map(|n| n.span.start)),
        "{" separated_trailing<Num, ","> "?" => show,
    }
}

fn show<T: std::fmt::Debug>(items: impl IntoIterator<Item = T>) -> String {
    format!("{:?}", Vec::from_iter(items))
}

#[test]
fn lists_with_and_without_spans_are_one_rule() {
    for (text, shown) in [
        ("a b !", r#"[("a", 0), ("b", 2)]"#),
        ("a b ?", r#"["a", "b"]"#),
        ("(a 7 b 8 !", "[(1, 7), (5, 8)]"),
        ("(a 7 b 8 .", r#"[("a", 3), ("b", 7)]"#),
        ("(a 7 b 8 ?", r#"[("a", 7), ("b", 8)]"#),
        ("(?", "[]"),
        ("[- -!", "[1, 3]"),
        ("[- -?", "dashes"),
        ("{7, 8!", "[1, 4]"),
        ("{7, 8,?", "[7, 8]"),
    ] {
        assert_eq!(Shared::list().parse(text).unwrap(), shown);
    }
}

#[test]
fn a_template_with_and_without_spans_may_stand_deep_in_lists() {
    lr_grammar! {
        grammar Deep;
        token Word = r"[a-z]+";
        rule parens<T>: T { "(" T ")" }
        pub rule rows: Vec<Vec<&str>> { (parens<Word>+ ";")+ }
        pub rule one: Spanned<&str> { parens<@Word> }
    }
    assert_eq!(Deep::rows().parse("(a)(b);(c);").unwrap(), [vec!["a", "b"], vec!["c"]]);
    assert_eq!(Deep::one().parse("(a)").unwrap(), at("a", 1..2));
}
