//! Tokens that match only where a guard holds.

use std::collections::BTreeSet;

use lr_runtime::lr_grammar;

use crate::{error_range, expected};

lr_grammar! {
    grammar C(types: BTreeSet<&'input str>);
    skip r"\s+";
    token Name = r"[A-Za-z]+";
    #[when(|text| types.contains(text))] token TypeName = r"[A-Za-z]+";

    pub rule unit: Vec<String> { item* }
    rule item: String {
        "typedef" ty Name ";" => |_, name| { types.insert(name); format!("type {name}") },
        ty "*"? Name ";" => |_, _, name| format!("declare {name}"),
        Name "*" Name ";" => |a, b| format!("multiply {a} {b}"),
    }
    rule ty: &str { "int", TypeName }
}

#[test]
fn a_typedef_name_counts_from_the_very_next_token() {
    let items = C::unit(BTreeSet::new()).parse("T * a; typedef int T; T x; T * y;").unwrap();
    assert_eq!(items, ["multiply T a", "type T", "declare x", "declare y"]);
    assert_eq!(expected(C::unit(BTreeSet::new()).parse("T x;")), ["`*`"]);
}

#[test]
fn a_guard_sees_the_longest_match_only() {
    assert_eq!(C::unit(["T"].into()).parse("Tx * a;").unwrap(), ["multiply Tx a"]);
}

#[test]
fn a_keyword_beats_a_guarded_token() {
    assert_eq!(C::unit(["typedef"].into()).parse("typedef int T;").unwrap(), ["type T"]);
}

#[test]
fn a_guarded_token_matches_even_where_it_does_not_fit() {
    assert_eq!(error_range(C::unit(["T"].into()).parse("int T;")), 4..5);
}

#[test]
fn a_token_that_is_contextual_too_needs_both() {
    lr_grammar! {
        grammar Shadowing;
        skip " ";
        token Name = r"[A-Za-z]+";
        #[contextual] #[when(|text| text.starts_with('T'))] token TypeName = r"[A-Za-z]+";
        pub rule declaration: (&str, &str) { TypeName Name }
    }
    assert_eq!(Shadowing::declaration().parse("T T").unwrap(), ("T", "T"));
    assert_eq!(expected(Shadowing::declaration().parse("x T")), ["TypeName"]);
}

#[test]
fn a_refused_token_gives_way_to_a_shorter_one() {
    lr_grammar! {
        grammar Editions(edition: u8);
        #[when(|_| edition >= 2)] token "**";
        pub rule all: Vec<&str> { ("**" | "*")* => |operators| operators }
    }
    assert_eq!(Editions::all(1).parse("***").unwrap(), ["*", "*", "*"]);
    assert_eq!(Editions::all(2).parse("***").unwrap(), ["**", "*"]);
}

#[test]
fn a_skip_can_steer_the_next_token() {
    lr_grammar! {
        grammar Pragma(is_strict: bool);
        skip " ";
        skip "#strict" => |_| is_strict = true;
        token Name = r"[a-z]+";
        #[when(|_| is_strict)] token "let";
        pub rule all: Vec<bool> { word* }
        rule word: bool { "let" => true, Name => |_| false }
    }
    assert_eq!(Pragma::all(false).parse("let #strict let").unwrap(), [false, true]);
}
