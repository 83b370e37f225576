//! `#[fork]` and `#[priority]`, with each way to parse.

use std::rc::Rc;

use lr_runtime::{ErrorKind, Span, lr_grammar};

use crate::{diagnostics, error_range, expected, message};

lr_grammar! {
    #[backend(tables)]
    grammar Arrows(log: &mut Vec<String>);
    skip " ";
    skip r"#[a-z]" => |text| log.push(text.to_owned());
    #[missing("_".to_owned())]
    token Name: String = r"[a-z]+" => |name| {
        log.push(name.to_owned());
        name.to_owned()
    };
    token Num: u8 = r"[0-9]+" =>? str::parse;

    pub rule all: Vec<String> { (statement ";")* }
    rule statement: String { expr, "!" error => "error".to_owned() }
    pub rule expr: String {
        "(" separated1<parameter, ","> ")" "=>" expr => |names, body| format!("fn({}) {body}", names.join(" ")),
        atom,
    }
    rule parameter: String {
        #[fork] Name => |name| { log.push("parameter".to_owned()); name },
        Name "=" atom => |name, value| format!("{name}={value}"),
    }
    rule atom: String {
        Name => |name, #[span] span| { log.push("variable".to_owned()); format!("{name}@{}", span.start) },
        Num => |number| number.to_string(),
        "(" separated1<expr, ","> ")" => |items| format!("[{}]", items.join(" ")),
    }
}

fn arrows(text: &str) -> Result<String, lr_runtime::ParseError> {
    Arrows::expr(&mut Vec::new()).parse(text)
}

#[test]
fn a_later_token_picks_the_reading() {
    assert_eq!(arrows("(a, b) => (a, b)").unwrap(), "fn(a b) [a@11 b@14]");
    assert_eq!(arrows("(a, (b) => b, (c))").unwrap(), "[a@1 fn(b) b@11 [c@15]]");
    assert_eq!(arrows("(a, b = (c)) => 1").unwrap(), "fn(a b=[c@9]) 1");
    assert_eq!(Arrows::expr(&mut Vec::new()).parse_prefix("(a, b) c").unwrap(), ("[a@1 b@4]".into(), 6));
}

#[test]
fn only_the_winners_actions_run_and_in_the_usual_order() {
    let mut log = Vec::new();
    Arrows::expr(&mut log).parse("(a #x, #y b #z) => 1").unwrap();
    assert_eq!(log, ["a", "#x", "parameter", "#y", "b", "#z", "parameter"]);
    log.clear();
    assert!(Arrows::expr(&mut log).parse("(a, #y b c").is_err());
    assert_eq!(log, ["a"]);
}

#[test]
fn an_error_stands_where_no_reading_goes_on() {
    assert_eq!(error_range(arrows("(a, b c)")), 6..7);
    assert_eq!(expected(arrows("(a, b c)")), ["`)`", "`,`", "`=`"]);
    assert_eq!(expected(arrows("(a, b) c")), ["`=>`", "end of input"]);
    let error = arrows("((a, b").unwrap_err();
    assert!(error.is_incomplete());
    assert_eq!(error.opened_at(), Some(Span::from(1..2)));
    assert_eq!(error_range(arrows("(a, b, 300)")), 7..10);
}

#[test]
fn recovery_mends_a_fork() {
    let recover = |text| {
        let result = Arrows::all(&mut Vec::new()).recover(text);
        let edits = result.errors.iter().flat_map(|it| it.repair()).map(ToString::to_string);
        (result.value.map(|it| it.join(";")).unwrap_or_default(), Vec::from_iter(edits).join(";"))
    };
    assert_eq!(recover("(a, b c) => 1; 2;"), ("fn(a b c) 1;2".into(), "insert `,`".into()));
    assert_eq!(recover("(a, b => 1; (c);"), ("fn(a b) 1;[c@13]".into(), "insert `)`".into()));
    assert_eq!(recover("(a, b $); 2;").0, "[a@1 b@4];2");
    assert_eq!(recover("! (a, b; (c) => 1;").0, "error;fn(c) 1");
}

lr_grammar! {
    #[fork]
    #[allow(ambiguous_fork)]
    grammar Statements;
    skip " ";
    token Name = r"[a-z]+";
    pub rule all: Vec<&'static str> { statement* }
    rule statement: &'static str {
        product ";" => "product",
        #[priority(1)] Name "*" Name ";" => |_, _| "pointer",
        call "!" => "call",
        Name "(" Name ")" "!" => |_, _| "declaration",
    }
    rule product { product "*" product, Name }
    rule call { Name "(" product ")" }
}

#[test]
fn a_priority_decides_between_two_readings() {
    assert_eq!(Statements::all().parse("a * b; c;").unwrap(), ["pointer", "product"]);
}

#[test]
fn two_readings_are_an_error_at_the_smallest_piece() {
    let parse = |text| Statements::all().parse(text);
    assert!(matches!(parse("a; f(x)! b;").unwrap_err().kind(), ErrorKind::Ambiguous));
    assert_eq!(error_range(parse("a; f(x)! b;")), 3..8);
    assert_eq!(message(parse("f(x)!")), r#"ambiguous `statement`: this can be read as `call "!"` or as `Name "(" Name ")" "!"`"#);
    assert_eq!(error_range(parse("f(a * b * c * d)!")), 2..11);
    assert_eq!(message(parse("a * b * c;")), r#"ambiguous `product`: this can be read as `product "*" product` in two ways"#);
}

#[test]
fn a_syntax_error_outranks_an_ambiguity_before_it() {
    assert_eq!(error_range(Statements::all().parse("f(x)! a b;")), 8..9);
    let result = Statements::all().recover("f(x)! a b; g(y)!");
    let starts = Vec::from_iter(result.errors.iter().map(|it| it.span().start));
    assert_eq!((result.value, starts), (None, vec![8, 0, 11]));
}

lr_grammar! {
    #[fork]
    grammar Nested;
    pub rule left: u32 { nothing left "b" => |depth| depth + 1, "x" => 0 }
    rule nothing { () }
    pub rule right: u32 { ones "!", twos "?" }
    rule ones: u32 { one ones => |count| count + 1, => 0 }
    rule twos: u32 { two twos => |count| count + 2, => 0 }
    rule one { "a" }
    rule two { "a" }
}

#[test]
fn empty_rules_and_recursion_work_in_a_fork() {
    assert_eq!(Nested::left().parse(&format!("x{}", "b".repeat(500))).unwrap(), 500);
    for (text, count) in [("!", 0), ("?", 0), ("aaa!", 3), ("aaa?", 6)] {
        assert_eq!(Nested::right().parse(text).unwrap(), count);
    }
    let long = "a".repeat(20_000) + "?";
    assert_eq!(Nested::right().max_depth(usize::MAX).parse(&long).unwrap(), 40_000);
}

#[test]
fn the_depth_limit_holds_in_a_fork() {
    let is_too_deep = |error: lr_runtime::ParseError| matches!(error.kind(), ErrorKind::TooDeep { limit: 5, .. });
    assert!(Nested::right().max_depth(5).parse("aaaa!").is_ok());
    for text in ["aaaaa!", "aaaaaaaa"] {
        assert!(is_too_deep(Nested::right().max_depth(5).parse(text).unwrap_err()));
    }
    assert!(is_too_deep(Nested::left().max_depth(5).parse("xbbbbbb").unwrap_err()));
    assert!(is_too_deep(Nested::left().max_depth(5).recover("xbbbbbb").errors.remove(0)));
}

#[test]
fn endless_ambiguity_runs_out_of_steps() {
    lr_grammar! {
        #[fork] #[allow(ambiguous_fork)] grammar Pairs;
        pub rule s { s s, "a" }
    }
    let kind = |count| Pairs::s().parse(&"a".repeat(count)).unwrap_err().into_kind();
    assert!(matches!(kind(50), ErrorKind::Ambiguous));
    assert!(matches!(kind(100_000), ErrorKind::TooAmbiguous));
}

lr_grammar! {
    #[backend(tables)]
    grammar Own;
    type Token = (char, Rc<()>);
    token Item: Rc<()> = ('x', count) => count;
    token "!" = ('!', _);
    token "?" = ('?', _);
    pub rule all: (char, Vec<Rc<()>>) { first+ "!" => |all| ('!', all), second+ "?" => |all| ('?', all) }
    rule first: Rc<()> { #[fork] Item }
    rule second: Rc<()> { Item }
}

#[test]
fn own_tokens_are_held_and_dropped_once() {
    let count = Rc::new(());
    let tokens = |text: &str| Vec::from_iter(text.char_indices().map(|(at, it)| ((it, count.clone()), at..at + 1)));
    assert_eq!(Own::all().parse_tokens(tokens("xxx?")).map(|it| (it.0, it.1.len())).unwrap(), ('?', 3));
    assert_eq!(expected(Own::all().parse_tokens(tokens("xxx"))), ["Item", "`!`", "`?`"]);
    assert_eq!(Own::all().recover_tokens(tokens("xx#x!")).value.map(|it| it.1.len()), Some(3));
    let mut parser = Own::all().push();
    for (token, span) in tokens("xx#x!") {
        let is_stray = token.0 == '#';
        assert_eq!(parser.feed(token, span).is_err(), is_stray);
    }
    assert_eq!(parser.finish().map(|it| (it.0, it.1.len())).unwrap(), ('!', 3));
    let mut parser = Own::all().push();
    tokens("xxx").into_iter().for_each(|(token, span)| parser.feed(token, span).unwrap());
    assert_eq!((parser.expected().len(), Rc::strong_count(&count)), (3, 4));
    drop(parser);
    assert_eq!(Rc::strong_count(&count), 1);
}

#[test]
fn layout_and_contextual_tokens_work_in_a_fork() {
    lr_grammar! {
        #[fork] grammar With;
        skip r"\s+";
        token Name = r"[a-z]+";
        #[contextual] token "as";
        layout Newline Indent Dedent outside "(" ")";
        pub rule block: Vec<String> { statement+ }
        rule statement: String {
            "with" items ":" Newline Indent block Dedent => |items, body, #[span] span| format!("{items}{body:?}{}", span.end),
            expr Newline,
        }
        rule items: String { "(" item "," separated1<item, ","> ")" "!" => |first, rest| first + &rest.concat(), item }
        rule item: String { expr ("as" Name)? => |value, name| format!("<{value} {}>", name.unwrap_or("_")) }
        rule expr: String { Name => str::to_owned, "(" separated1<expr, ","> ")" => |items| items.join("+") }
    }
    let parse = |text| With::block().parse(text).unwrap().concat();
    assert_eq!(parse("with (a,\n as as b)!:\n  c\n"), r#"<a _><as b>["c"]24"#);
    assert_eq!(parse("with (a, b) as c:\n  d"), r#"<a+b c>["d"]21"#);
}

#[test]
fn misplaced_marks_are_errors() {
    for (grammar, error) in [
        (r#"#[fork] grammar G; pub rule s { s, "a" }"#, "the rule `s` derives itself"),
        (r#"#[backend(code)] #[fork] grammar G; pub rule s { "a" }"#, "`#[fork]` does not work with `#[backend(code)]`"),
        (r#"grammar G; pub rule s { t } #[inline] rule t { #[priority(1)] "a" }"#, "`#[priority]` does not work in an inline rule"),
        (r#"grammar G; #[fork] pub rule s { "a" }"#, "`#[fork]` does not belong here"),
        (r#"grammar G; pub rule s { #[priority(3000000000)] "a" }"#, "this priority does not fit an `i32`"),
    ] {
        assert_eq!(diagnostics(grammar), [error]);
    }
}
