//! Tokens that match only where the parser can take them.

use lr_runtime::lr_grammar;

use crate::{error_range, expected, message};

lr_grammar! {
    grammar Script;
    skip r"\s+";
    skip r"//.*";
    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token Name = r"[a-z]+";
    #[contextual] token "as";
    #[contextual] token ">>";
    #[contextual] #[name("a regex")] token Regex = r"/[^/*\n][^/\n]*/";
    #[contextual] token Text = r#"[^"{]+"#;

    left ">>";
    left "/";
    left "as";

    pub rule expr: String {
        expr (">>" | "/") expr => |a, op, b| format!("({a} {op} {b})"),
        expr "as" "(" ty ")" => |value, ty| format!("({value}: {ty})"),
        Name => String::from,
        Regex => |text| format!("regex[{text}]"),
        "\"" piece* "\"" => |pieces| format!("str[{}]", pieces.join("|")),
    }
    rule piece: String { Text => String::from, "{" expr "}" }
    pub rule ty: String {
        Name => String::from,
        Name "<" ty ">" => |name, argument| format!("{name}[{argument}]"),
    }
}

fn expr(text: &str) -> String {
    Script::expr().parse(text).unwrap()
}

#[test]
fn a_soft_keyword_is_a_name_elsewhere() {
    assert_eq!(expr("as as (as)"), "(as: as)");
    assert_eq!(expr("ask"), "ask");
    assert_eq!(error_range(Script::expr().parse("a ask")), 2..5);
}

#[test]
fn a_soft_keyword_beats_a_name_where_both_fit() {
    lr_grammar! {
        grammar Statements;
        skip " ";
        token Name = r"[a-z]+";
        #[contextual] token "type";
        pub rule statement: &str { "type" Name, Name "=" Name => |_, value| value }
    }
    assert_eq!(Statements::statement().parse("type type").unwrap(), "type");
    assert_eq!(Statements::statement().parse("x = type").unwrap(), "type");
    assert_eq!(message(Statements::statement().parse("type = x")), "expected Name, found `=`");
}

#[test]
fn two_closing_angles_are_a_shift_only_in_an_expression() {
    assert_eq!(Script::ty().parse("a<b<c<d>>>").unwrap(), "a[b[c[d]]]");
    assert_eq!(expr("x as (a<b<c>>) >> y"), "((x: a[b[c]]) >> y)");
    assert_eq!(error_range(Script::expr().parse("x > > y")), 2..3);
}

#[test]
fn a_slash_starts_a_regex_only_where_an_operand_can_stand() {
    assert_eq!(expr("a / b / c"), "((a / b) / c)");
    assert_eq!(expr("/ b / / /c/ // d/"), "(regex[/ b /] / regex[/c/])");
    assert!(Script::expr().parse("a / /b").unwrap_err().is_incomplete());
}

#[test]
fn strings_interpolate_and_nest() {
    assert_eq!(expr(r#""a { b / "c{d}" } e" / f"#), "(str[a |(b / str[c|d])| e] / f)");
    assert_eq!(expr(r#""""#), "str[]");
}

#[test]
fn a_piece_beats_keywords_and_skips_of_any_length() {
    assert_eq!(expr(r#"" {a} " / "as" / "}""#), "((str[ |a| ] / str[as]) / str[}])");
    assert_eq!(expr(r#""// {a}" // b"#), "str[// |a]");
    assert_eq!(expr(r#""/*" / "*/""#), "(str[/*] / str[*/])");
}

#[test]
fn a_piece_does_not_hide_a_mistake_outside_its_string() {
    assert_eq!(error_range(Script::expr().parse("a $ b")), 2..3);
    assert_eq!(expected(Script::expr().parse("\"a")), ["Text", "`\"`", "`{`"]);
    assert_eq!(error_range(Script::expr().parse("\"a")), 2..2);
    assert!(Script::expr().parse("\"a").unwrap_err().is_incomplete());
    assert!(!Script::expr().parse("a $ b").unwrap_err().is_incomplete());
    // No `*/` can turn the piece into a comment.
    assert!(!Script::expr().parse("\"/*\" b").unwrap_err().is_incomplete());
}

#[test]
fn recovery_splits_text_as_parsing_does() {
    let recovered = Script::expr().recover(r#"" a {b $} c " / /d/"#);
    assert_eq!(recovered.value.unwrap(), "(str[ a |b| c ] / regex[/d/])");
    assert_eq!(recovered.errors.len(), 1);
}

#[test]
fn a_misplaced_token_that_nothing_else_matches_is_named() {
    lr_grammar! {
        grammar Arrow;
        #[contextual] token "->";
        pub rule all { "a" "->" }
    }
    assert_eq!(message(Arrow::all().parse("->")), "expected `a`, found `->`");
}

lr_grammar! {
    grammar Merged(reductions: &mut usize);
    skip " ";
    token Name = r"[a-z]+";
    #[contextual] token "end";
    pub rule blocks: Vec<usize> { block* }
    rule block: usize { "(" names ")", "[" names "end" }
    rule names: usize { Name names => |_, count| count + 1, Name => |_| { *reductions += 1; 1 } }
}

/// Both kinds of block share the state after a name, which reduces on `end`.
#[test]
fn the_real_stack_decides_and_not_a_merged_lookahead() {
    let mut reductions = 0;
    assert_eq!(Merged::blocks(&mut reductions).parse("(a end end) [a b end").unwrap(), [3, 2]);
    assert_eq!(reductions, 2, "a trial runs no action");
}

#[test]
fn what_held_for_one_deep_stack_is_not_assumed_of_the_next() {
    let lengths = [100, 100, 100, 70, 200, 33, 64, 65, 1, 300];
    let block = |(index, &length): (usize, &usize)| match index % 2 {
        0 => format!("({})", "end ".repeat(length)),
        _ => format!("[{} end", "a ".repeat(length)),
    };
    let text: String = lengths.iter().enumerate().map(block).collect();
    assert_eq!(Merged::blocks(&mut 0).parse(&text).unwrap(), lengths);
}

/// Undoing the whole list for each try would take hours.
#[test]
fn trying_a_token_on_a_deep_stack_is_linear() {
    let text = format!("({})", "end ".repeat(300_000));
    assert_eq!(Merged::blocks(&mut 0).max_depth(usize::MAX).parse(&text).unwrap(), [300_000]);
}

#[test]
fn trying_a_token_runs_no_action() {
    lr_grammar! {
        grammar Tried(log: &mut Vec<&'static str>);
        #[contextual] token "k";
        token Name = r"[j-z]";
        // The lookaheads are merged, so `"k"` reduces to `short` after `[` too, and then fails.
        pub rule all { "(" short "k", "(" long, "[" short "]", "[" long }
        rule short { "a" => log.push("short") }
        rule long { "a" Name => |_| log.push("long") }
    }
    let mut log = Vec::new();
    Tried::all(&mut log).parse("[ak").unwrap();
    Tried::all(&mut log).parse("(ak").unwrap();
    assert_eq!(log, ["long", "short"]);
}

#[test]
fn a_word_that_only_a_misplaced_token_matches_is_quoted_whole() {
    lr_grammar! {
        grammar Setting;
        skip " ";
        #[contextual] token Key = r"[a-z]+";
        #[contextual] token Comment = r"[^\n]+";
        #[contextual] token Note = r"[^.]+\.";
        token Num = r"[0-9]+";
        pub rule line { Key "=" Num, "#" Comment, "!" Note }
    }
    let message = |text| crate::message(Setting::line().parse(text));
    assert_eq!(message("a = yes"), "expected Num, found `yes`");
    // Tokens that match nearly anything say nothing about the mistake.
    assert_eq!(message("a = $ 1."), "expected Num, found stray `$`");
}
