//! Options, repetitions, groups, choices and separated lists.

use lr_runtime::{Span, lr_grammar};

use crate::{error_range, expected};

lr_grammar! {
    grammar Parts;
    skip " ";
    token Num: u8 = r"[0-9]+" =>? str::parse;
    token Name = r"[a-z]+";

    pub rule options: (bool, Option<u8>, Option<Option<&str>>) { "-"? Num? (":" Name?)? }
    pub rule star: Vec<u8> { Num* }
    pub rule plus: Vec<u8> { Num+ }
    pub rule padded: u8 { "-"* Num "!"+ }
    pub rule groups: (u8, (&str, u8), Vec<Vec<u8>>) { ("(" Num ")") (Name "=" Num) ("[" Num* "]")* }
    pub rule choice: u8 { (Num | "(" Num ")") }
    pub rule operator: &'static str { ("+" | "-") }
    pub rule word: &str { (Name | "type") }
    pub rule field: &str { Name, "type" }
    pub rule any: Vec<u8> { separated<Num, ","> }
    pub rule some: Vec<u8> { separated1<Num, ","> }
    pub rule trailing: Vec<u8> { separated_trailing<Num, ("," | ";")> }
    pub rule rows: Vec<Vec<u8>> { separated1<separated1<Num, ",">, ";"> }
    pub rule late: u8 { "-"? Num* "!" => |_, _| 1, "-"? Num+ "?" => |_, _| 2, Num "." => |_| 3 }
}

#[test]
fn an_option_is_a_bool_where_there_is_no_value() {
    assert_eq!(Parts::options().parse("").unwrap(), (false, None, None));
    assert_eq!(Parts::options().parse("-:").unwrap(), (true, None, Some(None)));
    assert_eq!(Parts::options().parse("1:a").unwrap(), (false, Some(1), Some(Some("a"))));
}

#[test]
fn a_repetition_is_a_list_in_order() {
    assert_eq!(Parts::star().parse("").unwrap(), []);
    assert_eq!(Parts::star().parse("1 2 3").unwrap(), [1, 2, 3]);
    assert_eq!(Parts::plus().parse("1 2").unwrap(), [1, 2]);
    assert_eq!(expected(Parts::plus().parse("")), ["Num"]);
    assert_eq!(Parts::padded().parse("--4!!").unwrap(), 4);
}

#[test]
fn a_group_is_its_value_or_a_tuple() {
    let groups = Parts::groups().parse("(1) a=2 [3 4] [] [5]").unwrap();
    assert_eq!(groups, (1, ("a", 2), vec![vec![3, 4], vec![], vec![5]]));
}

#[test]
fn a_choice_has_the_shared_type() {
    assert_eq!(Parts::choice().parse("1").unwrap(), 1);
    assert_eq!(Parts::choice().parse("(2)").unwrap(), 2);
    let operator: &'static str = Parts::operator().parse(&String::from("-")).unwrap();
    assert_eq!(operator, "-");
}

#[test]
fn an_unused_choice_may_have_a_mixed_one_inside() {
    lr_grammar! {
        grammar Nested;
        token Num: u8 = r"[0-9]+" =>? str::parse;
        token Name = r"[a-z]+";
        pub rule signed { ("+" (Name | Num) | "-" Name) }
    }
    for text in ["+a", "+1", "-a"] {
        Nested::signed().parse(text).unwrap();
    }
}

#[test]
fn a_quoted_token_gives_its_text_where_text_is_wanted() {
    for text in ["type", "other"] {
        assert_eq!(Parts::word().parse(text).unwrap(), text);
        assert_eq!(Parts::field().parse(text).unwrap(), text);
    }
}

#[test]
fn the_separated_forms_differ_on_nothing_and_on_a_last_separator() {
    for (text, any, some, trailing) in [
        ("", Some(vec![]), None, Some(vec![])),
        ("1,2", Some(vec![1, 2]), Some(vec![1, 2]), Some(vec![1, 2])),
        ("1,2,", None, None, Some(vec![1, 2])),
        ("1;2;", None, None, Some(vec![1, 2])),
        (",", None, None, None),
        ("1,,", None, None, None),
    ] {
        assert_eq!(Parts::any().parse(text).ok(), any, "{text}");
        assert_eq!(Parts::some().parse(text).ok(), some, "{text}");
        assert_eq!(Parts::trailing().parse(text).ok(), trailing, "{text}");
    }
    assert_eq!(Parts::rows().parse("1,2;3").unwrap(), [vec![1, 2], vec![3]]);
}

#[test]
fn options_and_lists_force_no_early_choice() {
    let late = |text| Parts::late().parse(text).unwrap();
    assert_eq!(["!", "-1 2!", "1 2?", "1."].map(late), [1, 1, 2, 3]);
}

// Twenty options would be a million productions.
lr_grammar! {
    grammar Wide;
    token Num: u8 = r"[0-9]" =>? str::parse;
    left "+";
    left "*";
    pub rule flags: ([bool; 8], Option<u8>, Span, Span) {
        "a"? "b"? "c"? "d"? "e"? "f"? "g"? Num? @("h"?) "i"?
        "j"? "k"? "l"? "m"? "n"? "o"? "p"? "q"? "r"? "s"? =>
        |a, b, c, d, e, f, g, n, h, _, _, _, _, _, _, _, _, _, _, _, #[span] all| {
            ([a, b, c, d, e, f, g, h.value], n, h.span, all)
        },
    }
    pub rule expr: u8 {
        expr ("+" | "*") bang? query? dot? comma? colon? expr => |a, op, _, _, _, _, _, b| {
            if op == "+" { a + b } else { a * b }
        },
        Num,
    }
    rule bang { "!" }
    rule query { "?" }
    rule dot { "." }
    rule comma { "," }
    rule colon { ":" }
}

#[test]
fn a_sequence_of_many_forms_gives_every_value() {
    for mask in 0..256 {
        let flags: [bool; 8] = std::array::from_fn(|bit| mask >> bit & 1 == 1);
        let text: String =
            ('a'..='h').zip(flags).filter(|pair| pair.1).map(|pair| pair.0).collect();
        let (found, number, _, span) = Wide::flags().parse(&text).unwrap();
        assert_eq!((found, number, span), (flags, None, (0..text.len()).into()), "{text}");
    }
    let (_, number, h, all) = Wide::flags().parse("b7hs").unwrap();
    assert_eq!((number, h, all), (Some(7), (2..3).into(), (0..4).into()));
}

#[test]
fn a_sequence_of_many_forms_keeps_its_errors_and_precedence() {
    assert_eq!(error_range(Wide::flags().parse("aqb")), 2..3);
    assert_eq!(expected(Wide::flags().parse("aqb")), ["`r`", "`s`", "end of input"]);
    assert_eq!(Wide::expr().parse("2*!:3+:4*.5").unwrap(), 26);
}
