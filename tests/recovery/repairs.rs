//! Recovery in a grammar with no `error` alternative. Most cases run on text and on tokens.

use std::collections::BTreeSet;

use lr_runtime::{ErrorKind, lr_grammar};

use crate::language::{Text, advice, mended, of_text, of_tokens, places, random_words};

#[track_caller]
fn both_give(text: &str, value: Option<&str>, error_places: &[&str]) {
    let (from_text, from_tokens) = (of_text(text), of_tokens(text));
    assert_eq!(from_text.value.as_deref(), value);
    assert_eq!(from_tokens.value.as_deref(), value);
    assert_eq!(places(text, &from_text.errors), error_places);
    assert_eq!(places(text, &from_tokens.errors), error_places);
}

#[track_caller]
fn mends(text: &str, wanted_advice: &[&str], wanted_text: &str) {
    let errors = of_text(text).errors;
    assert_eq!(advice(&errors), wanted_advice);
    assert_eq!(mended(text, &errors), wanted_text);
}

#[test]
fn good_input_has_no_errors() {
    both_give("let a = 1 + b; do end", Some("a=1+b {}"), &[]);
    both_give("", Some(""), &[]);
}

#[test]
fn a_missing_token_is_inserted_after_the_one_before() {
    let text = "let a = 1\nlet b = 2;";
    both_give(text, Some("a=1 b=2"), &["let"]);
    mends(text, &["insert `;`"], "let a = 1;\nlet b = 2;");
    let errors = of_text(text).errors;
    let [edit] = errors[0].repair() else { panic!("one edit is enough") };
    assert_eq!((edit.span, &*edit.text, &*edit.tokens), ((9..9).into(), ";", &["`;`"][..]));
    assert_eq!(of_tokens(text).errors[0].repair()[0].span, edit.span);
}

#[test]
fn an_extra_token_is_deleted_and_a_wrong_one_replaced() {
    both_give("let a = = 1;", Some("a=1"), &["="]);
    mends("let a = = 1;", &["delete `=`"], "let a =  1;");
    both_give("let a ; 1;", Some("a=1"), &[";"]);
    mends("let a ; 1;", &["replace `;` with `=`"], "let a = 1;");
}

#[test]
fn every_error_is_reported() {
    let text = "let a 1; do let b = (2; end let c = 3 4; do";
    both_give(text, Some("a=1 {b=(2)} c=3+4 {}"), &["1", ";", "4", ""]);
}

/// Deleting `do` costs as little as inserting `;`, but `end` would then be left over.
#[test]
fn of_the_cheapest_repairs_the_one_that_gets_furthest_wins() {
    let body = "let b = 2; ".repeat(50);
    let result = of_text(&format!("let a = 1; ; {body} end"));
    assert_eq!(advice(&result.errors), ["replace `;` with `do`"]);

    lr_grammar! {
        grammar Lists;
        pub rule list { "<" "(" "x"+ ")", "<" "[" "x"+ "]" }
    }
    for (text, wanted) in [("<xxxxxxxx)", "insert `(`"), ("<xxxxxxxx]", "insert `[`")] {
        assert_eq!(advice(&Lists::list().recover(text).errors), [wanted]);
    }
}

#[test]
fn mistakes_too_close_to_resume_between_are_an_error_each() {
    mends("let a 1 let b = 2;", &["insert `=`", "insert `;`"], "let a= 1; let b = 2;");
    both_give("let a 1 let b = 2;", Some("a=1 b=2"), &["1", "let"]);
}

#[test]
fn a_missing_value_is_made_up() {
    both_give("let a = ; let b = 2;", Some("a=0 b=2"), &[";"]);
    mends("let a = ;", &["insert a number"], "let a =0 ;");
}

#[test]
fn a_repair_that_keeps_the_value_is_preferred_to_a_cheaper_one() {
    lr_grammar! {
        grammar Item;
        token Name = r"[a-z]+";
        pub rule item: &'input str { "<" Name ">", "<" "(" ")" ">" => "unit" }
    }
    let result = Item::item().recover("<>");
    assert_eq!(result.value, Some("unit"));
    assert_eq!(advice(&result.errors), ["insert `(` `)`"]);
}

#[test]
fn without_a_value_later_errors_are_still_found() {
    let text = "let = 1; let b = 2 let c = 3;";
    both_give(text, None, &["=", "let"]);
    mends(text, &["insert a name", "insert `;`"], "let a = 1; let b = 2; let c = 3;");
}

#[test]
fn whatever_is_open_at_the_end_is_closed() {
    let text = format!("{}let a = {}1", "do ".repeat(200), "(".repeat(200));
    let result = of_text(&text);
    assert_eq!(result.value, Some(Text::program().parse(&mended(&text, &result.errors)).unwrap()));
    assert_eq!(advice(&result.errors), [format!("insert{} and 393 more", " `)`".repeat(8))]);
    assert!(result.errors[0].is_incomplete());
}

#[test]
fn where_no_repair_is_in_reach_the_parser_skips_ahead() {
    let rubbish = "= ".repeat(60_000);
    both_give(
        &format!("let a = 1; {rubbish} let b = 2 let c = 3;"),
        Some("a=1 b=2 c=3"),
        &["=", "let"],
    );
    both_give(&format!("do let a = 1; {rubbish}"), Some("{a=1}"), &["="]);

    let unfinished = of_text(&format!("let a = 1; let b = (2 {rubbish} let c = 3;"));
    assert_eq!(unfinished.value.as_deref(), Some("a=1 c=3"));
    assert_eq!((unfinished.errors.len(), unfinished.errors[0].repair()), (1, &[][..]));
}

#[test]
fn a_run_of_stray_characters_is_one_error() {
    let text = "let a = 1 $語 ?; let b = %2;";
    both_give(text, Some("a=1 b=2"), &["$", "%"]);
    mends(text, &["delete `$語 ?`", "delete `%`"], "let a = 1 ; let b = 2;");
    mends("let a = 1 ? 2;", &["replace `?` with `+`"], "let a = 1 + 2;");
}

#[test]
fn a_bad_string_is_one_error() {
    for (string, rest, wanted) in [
        (r#""x\q \" y""#, "; let b = 2;", "a=0 b=2"),
        (r#""x\q é;"#, "\r\nlet b = 2;", "a=0 b=2"),
        (r#""open;"#, "\nlet b = 2;", "a=0 b=2"),
        (r#""open"#, "", "a=0"),
    ] {
        let text = format!("let a = {string}{rest}");
        let result = of_text(&text);
        assert_eq!((result.value.as_deref(), result.errors.len()), (Some(wanted), 1), "{text}");
        assert_eq!(&text[result.errors[0].repair()[0].span], string);
    }
}

#[test]
fn after_a_failed_action_the_syntax_is_still_checked() {
    let text = "let a = 256; let b = 999 let c = 3;";
    both_give(text, None, &["256", "let"]);
    let errors = of_text(text).errors;
    assert!(matches!(errors[0].kind(), ErrorKind::Action(_)) && errors[0].repair().is_empty());
}

#[test]
fn actions_of_rules_and_skips_may_fail_too() {
    lr_grammar! {
        grammar Strict;
        type Error = &'static str;
        skip "\t" =>? |_| Err("a tab");
        pub rule all { item* }
        rule item { "(" ")", "(" "!" "!"? =>? |_| Err("refused") }
    }
    for (text, place) in [("()(!()())()", "(!"), ("()(!!()())()", "(!!"), ("()\t()())()", "\t")] {
        let result = Strict::all().recover(text);
        assert_eq!((result.value, places(text, &result.errors)), (None, vec![place, ")"]));
    }
}

#[test]
fn a_full_stack_ends_recovery() {
    let result = Text::program().max_depth(5).recover("let a 1; do do do do do do do");
    assert_eq!((result.value, result.errors.len()), (None, 2));
    assert!(matches!(result.errors[1].kind(), ErrorKind::TooDeep { limit: 5, .. }));
}

#[test]
fn edits_keep_tokens_apart() {
    mends("do let a=1;end)do end", &["delete `)`"], "do let a=1;end do end");
    mends("do", &["insert `end`"], "do end");
    mends("do // note", &["insert `end`"], "do end // note");
    mends("\u{feff}a = 1;", &["insert `let`"], "\u{feff}let a = 1;");
}

#[test]
fn mended_text_parses_however_tightly_it_was_written() {
    let words = ["let", "do", "end", "a", "1", "=", ";", "+", "(", ")", "?", " ", "\"", "//\n"];
    let mut mended_texts = BTreeSet::new();
    for seed in 0..1_500 {
        let text = random_words(seed, &words, "", 1 + seed as usize % 7);
        let errors = of_text(&text).errors;
        if errors.iter().all(|error| !error.repair().is_empty()) {
            let mended = mended(&text, &errors);
            assert!(Text::program().parse(&mended).is_ok(), "{text:?} became {mended:?}");
            mended_texts.insert(mended);
        }
    }
    assert!(mended_texts.len() > 100);
}

#[test]
fn a_contextual_token_is_read_as_the_repaired_parser_would_read_it() {
    lr_grammar! {
        grammar Soft;
        skip " ";
        #[contextual] token "type";
        token Name = r"[a-z]+";
        pub rule all: Vec<&'input str> { ("type" Name ";")* }
    }
    let result = Soft::all().recover("type a type type; type b;");
    assert_eq!(result.value, Some(vec!["a", "type", "b"]));
    assert_eq!(advice(&result.errors), ["insert `;`"]);
}

#[test]
fn of_two_equal_repairs_a_replacement_is_taken() {
    lr_grammar! {
        grammar Assign;
        skip " ";
        pub rule assign { "x" ":=" value ("=" value)? }
        rule value { "nil", "1" }
    }
    assert_eq!(advice(&Assign::assign().recover("x = 1").errors), ["replace `=` with `:=`"]);
}
