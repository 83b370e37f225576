//! How text is split into tokens.

use lr_runtime::{Span, lr_grammar};

use crate::{diagnostics, error_range, expected, message};

lr_grammar! {
    grammar Kinds;
    skip r"\s+";
    skip r"//.*";
    token Hex = r"[0-9a-f]+";
    token Name = r"\p{XID_Start}\p{XID_Continue}*";
    token Dots = ".*";
    pub rule all: Vec<&'static str> { kind* }
    rule kind: &'static str { Hex => |_| "hex", Name => |_| "name", Dots => |_| "dots", "if", "=", "===", '/' }
}

fn kinds(text: &str) -> Vec<&'static str> {
    Kinds::all().parse(text).unwrap()
}

#[test]
fn the_longest_match_wins() {
    assert_eq!(kinds("iffy face faces ==== / // if"), ["name", "hex", "name", "===", "=", "/"]);
}

#[test]
fn at_equal_length_a_quoted_token_wins_and_then_the_first_declared() {
    assert_eq!(kinds("if abc"), ["if", "hex"]);
}

#[test]
fn the_lexer_backs_up_to_the_last_complete_token() {
    assert_eq!(kinds("=="), ["=", "="]);
    assert_eq!(kinds("==if"), ["=", "=", "if"]);
}

#[test]
fn a_plain_string_is_exact_text() {
    assert_eq!(kinds(".*"), ["dots"]);
    assert_eq!(error_range(Kinds::all().parse("$")), 0..1);
}

#[test]
fn quoted_tokens_have_the_escapes_of_rust() {
    lr_grammar! {
        grammar Escapes;
        token Quote = r##""#"##;
        pub rule all { "\t\x41\u{e9}" '\'' '\u{1F600}' "\\\"\0" Quote "two \
            lines" }
    }
    assert!(Escapes::all().parse("\tAé'😀\\\"\0\"#two lines").is_ok());
}

#[test]
fn classes_are_unicode() {
    assert_eq!(kinds("été\u{2003}語"), ["name", "name"]);
}

#[test]
fn a_byte_order_mark_is_skipped_at_the_start_only() {
    assert_eq!(kinds("\u{feff}if"), ["if"]);
    assert_eq!(kinds("\u{feff}"), [""; 0]);
    assert_eq!(error_range(Kinds::all().parse("\u{feff}=\u{feff}")), 4..7);
}

#[test]
fn tokens_end_on_character_boundaries() {
    lr_grammar! {
        grammar Characters;
        token Any = r".";
        pub rule all: Vec<&str> { Any* }
    }
    assert_eq!(Characters::all().parse("aé語🦀").unwrap(), ["a", "é", "語", "🦀"]);
}

#[test]
fn errors_end_on_character_boundaries() {
    lr_grammar! {
        grammar Near;
        pub rule all { ("è" | "誠" | "🦁")* }
    }
    lr_grammar! {
        grammar NoTokens;
        pub rule nothing { () }
    }
    // Each shares all but its last byte with a token.
    for text in ["é", "語", "🦀"] {
        assert_eq!(error_range(Near::all().parse(text)), 0..text.len());
        assert_eq!(error_range(NoTokens::nothing().parse(text)), 0..text.len());
    }
    assert!(NoTokens::nothing().parse("").is_ok());
}

#[test]
fn a_declared_pattern_replaces_the_spelling_of_a_quoted_token() {
    lr_grammar! {
        grammar Compare;
        token "!=" = r"<>|~=";
        token "==" = r"==|is";
        pub rule operator: &'static str { "!=", "==" => |spelling| spelling }
    }
    let operator = |text| Compare::operator().parse(text);
    assert_eq!(
        ["<>", "~=", "==", "is"].map(|text| operator(text).unwrap()),
        ["!=", "!=", "==", "=="]
    );
    assert_eq!(expected(operator("!=")), ["`!=`", "`==`"]);
}

#[test]
fn a_skip_may_have_an_action() {
    lr_grammar! {
        grammar Commented(comments: &mut Vec<(&'input str, Span)>);
        skip r"\s+";
        skip r"#.*" => |text, #[span] span| comments.push((text, span));
        skip "\0" =>? |_| Err("a null byte".into());
        pub rule all { "x"* }
    }
    let mut comments = Vec::new();
    Commented::all(&mut comments).parse("#a\nx x #b").unwrap();
    assert_eq!(comments, [("#a", (0..2).into()), ("#b", (7..9).into())]);
    assert_eq!(error_range(Commented::all(&mut comments).parse("x \0")), 2..3);
}

#[test]
fn a_quoted_token_of_an_unreachable_rule_does_not_split_text() {
    lr_grammar! {
        grammar Leftover;
        token Name = r"[a-z]+";
        pub rule name: &str { Name }
        #[allow(unused_rules)]
        rule old { "while" }
    }
    assert_eq!(Leftover::name().parse("while").unwrap(), "while");
}

#[test]
fn a_skip_acts_after_the_reductions_that_need_no_lookahead() {
    lr_grammar! {
        grammar Ordered(log: &mut Vec<&'input str>);
        skip r"#[a-z]" => |text| log.push(text);
        pub rule all { statement* }
        rule statement { "x" ";" => log.push("statement") }
    }
    let mut log = Vec::new();
    Ordered::all(&mut log).parse("#ax#b;#cx;#d").unwrap();
    assert_eq!(log, ["#a", "#b", "statement", "#c", "statement", "#d"]);
}

lr_grammar! {
    #[case_insensitive]
    #[allow(unfolded_keyword)]
    grammar Query;
    skip " ";
    token Name = r"[a-zA-Zé]+";
    token Hex = r"0x[0-9]+";
    token Null = "null";
    #[contextual] token "first";
    pub rule words: Vec<&str> { ("select" | "é" | Null | Hex | Name | "!" "first" Name)* }
}

#[test]
fn a_keyword_that_stands_for_a_name_keeps_its_case() {
    let words = Query::words().parse("SELECT sElEcT Selects NULL First !FIRST x").unwrap();
    assert_eq!(words, ["SELECT", "sElEcT", "Selects", "NULL", "First", "x"]);
}

#[test]
fn case_insensitivity_leaves_regexes_and_other_alphabets_alone() {
    assert_eq!(Query::words().parse("0x1 é").unwrap(), ["0x1", "é"]);
    assert!(Query::words().parse("0X1").is_err());
    assert_eq!(error_range(Query::words().parse("É")), 0..2);
}

#[test]
fn two_spellings_of_one_case_insensitive_token_are_an_error() {
    let found = diagnostics(r#"#[case_insensitive] grammar G; pub rule all { "if", "IF" }"#);
    assert_eq!(found, ["`\"IF\"` can never match"]);
}

#[test]
fn a_broken_token_is_named_where_only_one_could_have_matched() {
    lr_grammar! {
        grammar Literals;
        skip r"\(\*[^*]*\*\)";
        #[name("a string")] token Str = r#""([^"\\\n]|\\n)*""#;
        token Char = r"'.'";
        token Label = r"'[a-z]+:";
        #[contextual] token Text = r"[^`]+";
        pub rule all { (Str | Char | Label | "<=>" | "`" Text "`")* }
    }
    let words = |text| message(Literals::all().parse(text));
    assert_eq!(words("\"ab"), "unterminated string `\"ab`");
    assert_eq!(words("\"ab\n"), "the line ends inside the string `\"ab`");
    assert_eq!(words("\"a\\q\""), "the string `\"a\\` cannot go on with `q`");
    assert_eq!(words("'ab"), "unterminated Label `'ab`");
    for text in ["'a", "<=", "(* a"] {
        assert_eq!(words(text), format!("unterminated token `{text}`"));
    }
}

#[test]
fn a_skip_that_runs_over_a_line_end_token_gets_a_warning() {
    let with = |tokens: &str| {
        diagnostics(&format!(r#"grammar G; {tokens} pub rule lines {{ ("a" End)* }}"#))
    };
    let warning = ["`End` is skipped wherever a space comes before it"];
    assert_eq!(with(r#"skip r"\s+"; token End = "\n";"#), warning);
    assert_eq!(with(r#"skip r"\s+"; #[contextual] token End = r"\r?\n";"#), warning);
    for fine in [
        r#"skip r"\s"; token End = "\n";"#,
        r#"skip r"[ \t]+"; token End = "\n";"#,
        r#"skip r"\s+"; #[contextual] token End = r"[^a]+";"#,
        r#"#[allow(skipped_line_end)] skip r"\s+"; token End = "\n";"#,
    ] {
        assert!(with(fine).is_empty(), "{fine}");
    }
}
