use crate::files::Status;
use crate::lua_example::ast::{Exp, Number};
use crate::lua_example::command;
use crate::lua_example::grammar::Lua;
use crate::lua_example::literal::Encoding;
use crate::scratch::{capture, file};

fn run(arguments: &[&str]) -> (Status, String, String) {
    capture(arguments, |arguments, out, err| command::run(arguments, out, err))
}

/// The statements of a chunk, on one line.
fn tree(text: &str) -> String {
    let block = command::parse("test", text, Encoding::Utf8).unwrap_or_else(|it| panic!("{it}"));
    let printed = block.to_string();
    let lines: Vec<_> = printed[..printed.len() - 1].lines().skip(1).map(str::trim).collect();
    lines.join(" ")
}

/// The text that the error points at, and its message.
fn error(text: &str) -> (&str, String) {
    let error = Lua::chunk(Encoding::Utf8).parse(text).expect_err(text);
    (&text[error.span()], error.message().to_string())
}

fn assert_literal(text: &str, expected: Exp<'_>) {
    let chunk = format!("return {text}");
    let block = Lua::chunk(Encoding::Utf8).parse(&chunk).expect(text);
    assert_eq!(block.returns, Some(vec![expected]), "{text}");
}

#[test]
fn every_statement_has_its_tree() {
    for (text, expected) in [
        ("", ""),
        ("; break", "Empty Break"),
        ("a, b.c, d[1] = nil, true", "(Assign (a (Field b c) (Index d 1)) (nil true))"),
        ("::top:: goto top", "(Label top) (Goto top)"),
        ("do return; end", "(Do (Block (Return)))"),
        ("while a do f() end", "(While a (Block (Call f)))"),
        ("repeat until a", "(Repeat (Block) a)"),
        ("if a then elseif b then else ; end", "(If a (Block) b (Block) (Block Empty))"),
        ("for i = 1, 9, 2 do end", "(For i (1 9 2) (Block))"),
        ("for k, v in f, t do end", "(ForIn (k v) (f t) (Block))"),
        ("function a.b:c(x, ...) end", "(Define a b (Method c) (Function (x ...) (Block)))"),
        ("local function f(...) end", "(LocalDefine f (Function (...) (Block)))"),
        ("local a <const>, b, c <close> = ...", "(Local ((Const a) b (Close c)) (...))"),
        ("local const", "(Local (const) ())"),
        ("a:b 'c' [[d]] {}", r#"(Call (Call (CallMethod a b "c") "d") (Table))"#),
        ("f{ a; b = 1, [c] = 2, }", "(Call f (Table a (Named b 1) (Keyed c 2)))"),
    ] {
        assert_eq!(tree(text), expected, "{text}");
    }
}

#[test]
fn operators_bind_as_in_the_manual() {
    for (text, expected) in [
        ("a or b and c < d | e", "(Or a (And b (Lt c (BitOr d e))))"),
        ("a | b ~ c & d << e", "(BitOr a (BitXor b (BitAnd c (Shl d e))))"),
        ("a >> b .. c .. d + e", "(Shr a (Concat b (Concat c (Add d e))))"),
        ("a * b - c // d - e", "(Sub (Sub (Mul a b) (FloorDiv c d)) e)"),
        ("-a ^ -b ^ c % d", "(Mod (Neg (Pow a (Neg (Pow b c)))) d)"),
        ("not a == #b ~ ~c", "(Eq (Not a) (BitXor (Len b) (BitNot c)))"),
        ("(a + b) / c", "(Div (Parenthesized (Add a b)) c)"),
    ] {
        assert_eq!(tree(&format!("return {text}")), format!("(Return {expected})"));
    }
}

#[test]
fn a_call_goes_on_in_the_next_line() {
    assert_eq!(tree("f()\n(g)()"), "(Call (Call (Call f) g))");
    assert_eq!(tree("a = b\n(g)()"), "(Assign (a) ((Call (Call b g))))");
    assert_eq!(tree("a = 1\n(g)()"), "(Assign (a) (1)) (Call (Parenthesized g))");
}

#[test]
fn numerals_have_their_values() {
    for (text, number) in [
        ("007", Number::Integer(7)),
        ("0XfF", Number::Integer(255)),
        ("0x1ffffffffffffffff", Number::Integer(-1)),
        ("9223372036854775808", Number::Float(9223372036854775808.0)),
        ("3.", Number::Float(3.0)),
        (".5E+1", Number::Float(5.0)),
        ("0x.8", Number::Float(0.5)),
        ("0xA.8P-1", Number::Float(5.25)),
        ("0x1p-1074", Number::Float(5e-324)),
        ("0x100000000000000000.0", Number::Float(2_f64.powi(68))),
        ("0x0p99999999999999999999", Number::Float(0.0)),
    ] {
        assert_literal(text, Exp::Number(number));
    }
    assert_eq!(tree("return 0xe+1"), "(Return (Add 14 1))");
    for text in ["1..2", "3x", "1e", "1e+", "0x", "0x.", "0x1p", "0x1p1e1", "0x1p1.5", "1f"] {
        assert_eq!(error(&format!("a = {text}")), (text, "this number is malformed".into()));
    }
}

#[test]
fn strings_have_their_bytes() {
    for (text, bytes) in [
        (r#""\a\b\f\n\r\t\v\\\"\'""#, &b"\x07\x08\x0c\n\r\t\x0b\\\"'"[..]),
        (r"'\0\0651\255\xfF'", b"\0A1\xff\xff"),
        (r"'\u{41}\u{00000000e9}\u{1F600}'", "Aé😀".as_bytes()),
        (r"'\u{d800}\u{7FFFFFFF}'", b"\xed\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf"),
        ("'a\\z \n\t\x0b b\\\r\nc'", b"ab\nc"),
        ("[[\n\na\\n]]", b"\na\\n"),
        ("[==[]]]=]]===]]==]", b"]]]=]]===]"),
        ("[[\r\na\r\nb\n\rc\r\r]]", b"a\nb\nc\n\n"),
    ] {
        assert_literal(text, Exp::String(bytes.into()));
    }
    for text in [r"'\q'", r"'\é'", r"'\xf'", r"'\u{}'", r"'\u{1'", r"'\256'", r"'\u{80000000}'"] {
        assert_eq!(error(&format!("a = {text}")).0, text);
    }
}

#[test]
fn comments_end_at_their_bracket_or_line() {
    assert_eq!(tree("--[[ a ]] f() --[=[\n]] ]=] g() --[=x\rh() --"), "(Call f) (Call g) (Call h)");
    for text in ["--[[ a", "a = [=[ ]]", "a = 'b", "if a then"] {
        assert!(Lua::chunk(Encoding::Utf8).parse(text).unwrap_err().is_incomplete(), "{text}");
    }
}

#[test]
fn only_the_first_line_can_be_a_shebang() {
    assert_eq!(tree("#!/usr/bin/env lua\nreturn #a"), "(Return (Len a))");
    assert_eq!(error("\n#!lua").0, "#");
    assert_eq!(error("f()\n#!lua").0, "#");
}

#[test]
fn errors_point_at_the_first_wrong_token() {
    for (text, place) in [
        ("f() = 1", "="),
        ("(a) = 1", "="),
        ("a.b end", "end"),
        ("return 1 f()", "f"),
        ("function f(..., a) end", ","),
        ("a = {,}", ","),
        ("a = 'b':c()", ":"),
        ("local a <big>", "<big>"),
    ] {
        assert_eq!(error(text).0, place, "{text}");
    }
    assert_eq!(error("goto end").1, "expected a name, found `end`, which is a reserved word");
}

#[test]
fn the_command_is_silent_unless_a_file_is_wrong() {
    let (good, bad) = (file("good.lua", "\u{feff}#!lua\nf()"), file("bad.lua", "f(\n]"));
    assert_eq!(run(&[&good]), (Status::Fine, String::new(), String::new()));
    let (status, out, err) = run(&["--ast", &bad, &good]);
    assert_eq!((status, out.as_str()), (Status::Faulty, "(Block\n (Call f))\n"));
    assert!(err.contains("bad.lua:2:1"), "{err}");
    assert_eq!(run(&[&format!("{good}.absent")]).0, Status::CannotRun);
    assert_eq!(run(&[]).0, Status::CannotRun);
}

#[test]
fn every_error_of_a_file_is_shown_with_its_repair() {
    let text = "if ready print(1) end\nlocal t = { 1, 2 }}\nt.x = t.y $\nwhile t.x do f()\n";
    let (status, out, err) = run(&["--ast", &file("many.lua", text)]);
    assert_eq!((status, out.as_str()), (Status::Faulty, ""));
    let after = |mark| Vec::from_iter(err.lines().filter_map(|it| Some(it.split_once(mark)?.1)));
    assert_eq!(after("many.lua:"), ["1:10", "2:19", "3:11", "4:17"]);
    assert_eq!(after("help: "), ["insert `then`", "delete `}`", "delete `$`", "insert `end`"]);
}

#[test]
fn a_file_that_is_not_utf8_keeps_its_bytes() {
    let (_, out, _) = run(&["--ast", &file("bytes.lua", b"f('\xe9\xc3\xa9', [[\xff]]) -- \x80")]);
    assert_eq!(out, "(Block\n (Call f \"\\xe9\\xc3\\xa9\" \"\\xff\"))\n");
}

#[test]
fn chains_of_a_million_terms_parse_print_and_drop() {
    for (link, head) in [("+1", "(Add"), (".b", "(Field"), ("()", "(Call")] {
        let printed = tree(&format!("return a{}", link.repeat(1_000_000)));
        assert_eq!(printed.matches(head).count(), 1_000_000);
    }
}

#[test]
fn deep_nesting_is_a_tree_or_an_error() {
    let nest = |depth| format!("return {}a{}", "(".repeat(depth), ".b+1)".repeat(depth));
    assert_eq!(tree(&nest(2_490)).matches("(Parenthesized").count(), 2_490);
    let error = command::parse("test", &nest(100_000), Encoding::Utf8).unwrap_err();
    assert!(error.contains("nested too deeply"), "{error}");
}
