//! Pieces, look-ahead, anchors and `#[after]`.

use lr_runtime::{ErrorKind, Span, lr_grammar};

use crate::{diagnostics, error_range, expected};

#[test]
fn a_piece_is_a_group_and_its_words_are_free() {
    lr_grammar! {
        grammar Pieces;
        pattern Sign = r"\+|-";
        pattern Dot = ".";
        pattern pattern = r"(?&Sign)?[0-9]+";
        token layout = r"(?x) (?&pattern) (?&Dot) [(?&]";
        pub rule pattern: &str { layout }
    }
    assert_eq!(Pieces::pattern().parse("+12.&").unwrap(), "+12.&");
    assert!(Pieces::pattern().parse("+").is_err() && Pieces::pattern().parse("1x&").is_err());
}

lr_grammar! {
    grammar Mixed;
    skip r"\s+";
    skip r"(?s)/\*.*?\*/";
    skip r"\A#!.*";
    token Directive = r"(?m)^#[a-z]+";
    token Integer = r"[0-9]+\b";
    token Float = r"[0-9]+\.(?!\.)";
    token Name = r"[a-z]+";
    token Label = r"[a-z]+(?=\s*:)";
    pub rule all: String { word* => |words| words.join(" ") }
    rule word: String {
        Directive => |_| "directive".into(), Integer => |_| "integer".into(), Float => |_| "float".into(),
        Name => |_| "name".into(), Label ":" => String::from, (".." | "#") => String::from,
    }
    pub rule label { Label ":" }
}

#[test]
fn conditions_decide_between_tokens() {
    let text = "\u{feff}#! sh\n#if #if 1..2. /* a */ b /* c */ top\n :";
    assert_eq!(Mixed::all().parse(text).unwrap(), "directive # name integer .. float name top");
    assert_eq!(error_range(Mixed::all().parse("1 23x")), 2..4);
}

#[test]
fn look_ahead_that_the_text_cuts_short_is_incomplete() {
    assert!(Mixed::label().parse("top  ").unwrap_err().is_incomplete());
    assert!(!Mixed::label().parse("top 1").unwrap_err().is_incomplete());
    assert!(Mixed::all().parse("/* open *").unwrap_err().is_incomplete());
}

#[test]
fn look_ahead_is_not_read_again() {
    lr_grammar! {
        grammar Far;
        token Early: () = r"a(?=a*b)";
        token Run: () = r"c+(?=[cd]*e)";
        pub rule count: usize { count Early => |n| n + 1, count (Run | "a" | "b" | "c") => |n| n, => 0 }
    }
    let run = |letter: &str| letter.repeat(200_000);
    assert_eq!(Far::count().parse(&(run("a") + "b" + &run("a") + &run("c"))).unwrap(), 200_000);
}

lr_grammar! {
    grammar Go;
    skip r"\s";
    skip r"//.*";
    #[missing("x")] token Name = r"[a-z]+";
    #[after(Name, ")", "return")] token "\n";
    pub rule lines: Vec<String> { (line "\n")* }
    rule line: String { sum, "return" sum? => |it| format!("return[{}]", it.unwrap_or_default()) }
    rule sum: String { sum "+" term => |a, b| format!("{a}+{b}"), term }
    rule term: String { Name => String::from, "(" sum ")" }
}

#[test]
fn a_line_end_counts_only_after_the_listed_tokens() {
    let lines = Go::lines().parse("\na + // c\n\n b // d\n\nreturn\n(c) \n").unwrap();
    assert_eq!(lines, ["a+b", "return[]", "c"]);
    assert_eq!(error_range(Go::lines().parse("(a\n+ b)\n")), 2..3);
    assert_eq!(expected(Go::lines().parse("a b")), ["`+`", "`\\n`"]);
}

#[test]
fn an_inserted_token_is_the_token_before() {
    let result = Go::lines().recover("a +\n");
    assert_eq!(result.value.unwrap(), ["a+x"]);
    let mut text = String::from("a +\n");
    result.errors[0]
        .repair()
        .iter()
        .rev()
        .for_each(|it| text.replace_range(it.span.start..it.span.end, &it.text));
    assert_eq!(Go::lines().parse(&text).unwrap(), ["a+x"]);
}

#[test]
fn a_guard_may_ask_for_its_span_and_a_token_may_have_no_value() {
    lr_grammar! {
        grammar Columns;
        token Break: () = r"\r?\n";
        token Digit = r"[0-9]";
        #[when(|#[span] span| span == Span::from(0..1))] token First = r"[0-9]";
        #[when(|text, #[span] span| text == "7" && span.start > 2)] token Late: () = r"[0-9]";
        pub rule all: (&str, &str) { First Digit Break Late }
    }
    assert_eq!(Columns::all().parse("17\r\n7").unwrap(), ("1", "7"));
    assert!(matches!(
        Columns::all().parse("17\n8").unwrap_err().kind(),
        ErrorKind::UnexpectedToken { .. }
    ));
}

#[test]
fn each_mistake_in_a_pattern_has_one_message() {
    for (declarations, message) in [
        (r#"token T = r"(?&A)";"#, "there is no pattern `A`"),
        (r#"pattern A = r"(?&B)"; token T = r"(?&A)";"#, "there is no pattern `B`"),
        (
            r#"pattern A = r"a(?&B)?"; pattern B = r"(?&A)"; token T = r"(?&B)";"#,
            "the pattern `A` uses itself",
        ),
        (r#"pattern A = r"a"; token T = r"t";"#, "the pattern `A` is never used"),
        (
            r#"pattern A = r"a"; pattern A = r"b"; token T = r"(?&A)";"#,
            "the pattern `A` is declared twice",
        ),
        (r#"pattern A = r"[a"; token T = r"(?&A)";"#, "bad regex: unclosed character class"),
        (
            r#"pattern A = r"a"; token T = r"[^b(?&A)]";"#,
            "a class cannot hold the pattern `A`",
        ),
        (r#"token T = r"a(?=b)c";"#, "look-ahead can only stand at the end"),
        (r#"token T = r"(a(?!b))+";"#, "look-ahead can only stand at the end"),
        (r#"token T = r"a(?=b(?!c))";"#, "look-ahead cannot stand inside"),
        (r#"token T = r"(?<=a)b";"#, "a regex cannot look behind"),
        (r#"token T = r"(?=a)";"#, "`T` can match the empty string"),
        (r#"token T = r"a\bb";"#, "an anchor or a word boundary can only"),
        (r#"token T = r"^a";"#, "`^` needs `(?m)`"),
        (r#"token T = r"a$";"#, "`$` needs `(?m)`"),
        (r#"#[after(U)] token T = "t";"#, "the grammar has no token `U`"),
        (r#"#[after("u")] token T = "t";"#, "the grammar has no token `\"u\"`"),
        (r#"layout N I D; token T = "t";"#, "`layout` finds line ends in skipped text"),
        (r#"layout N I D outside T T; skip r"\s"; token T = "t";"#, "`T` cannot close a bracket"),
        (
            r#"skip r"(\s|//.*|/\*([^*]|\*+[^*/])*\*+/)+"; token T = "t";"#,
            "this skip can open a block comment at a `/*`",
        ),
        (
            r#"token T = r"[a-z]+\b"; #[allow(unused_tokens)] token "if";"#,
            "`T` takes the text of `\"if\"`",
        ),
    ] {
        let found = diagnostics(&format!("grammar G; {declarations} pub rule all {{ T }}"));
        assert!(found.len() == 1 && found[0].starts_with(message), "{declarations}: {found:?}");
    }
}

#[test]
fn pieces_that_double_are_refused_in_time() {
    let pieces = String::from_iter(
        (0..60).map(|it| format!("pattern P{} = r\"(?&P{it})(?&P{it})\";", it + 1)),
    );
    let found = diagnostics(&format!(
        r#"grammar G; pattern P0 = r"a"; {pieces} token T = r"(?&P60)"; pub rule all {{ T }}"#
    ));
    assert_eq!(found, ["the patterns are too large once their pieces are written out"]);
}

#[test]
fn a_counted_unicode_class_gets_the_advice_to_use_ascii() {
    let analysis = crate::analyse(r#"grammar G; token T = r"\w{1,64}"; pub rule all { T }"#);
    assert!(
        analysis.diagnostics[0].notes.iter().any(|(_, note)| note.contains("use an ASCII class"))
    );
}
