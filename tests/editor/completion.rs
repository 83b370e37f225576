//! Completion of names in the grammar, and of parameters in actions.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::{CALC, Document, edited};

const TOKENS: &str = "Newline Indent Dedent Num Plus Open Close Unit";
const OTHER_SYMBOLS: &str = "expr atom list prefixed Block Sign error separated separated1 separated_trailing separated_trailing1";

/// What is offered at the `^` of `new`, once that has replaced `old`.
fn offers(text: &str, old: &str, new: &str) -> BTreeMap<String, Value> {
    let text = edited(text, old, new);
    Document::open(&text.replace('^', "")).completions(text.find('^').unwrap())
}

fn check(text: &str, old: &str, new: &str, lists: &[&str]) {
    let mut wanted: Vec<_> = lists.iter().flat_map(|list| list.split(' ')).collect();
    wanted.sort_unstable();
    assert_eq!(offers(text, old, new).keys().collect::<Vec<_>>(), wanted, "{new}");
}

#[test]
fn a_symbol_is_any_name_of_the_grammar() {
    for new in [
        "Num Un^",
        "Num Unit^",
        "Num U^nit",
        "Num ^",
        "Num (@at^)*",
        "list<^>",
        "in^",
        "a_name_far_longer_than_any_that_is_declared^",
    ] {
        check(CALC, "Num Unit", new, &[TOKENS, OTHER_SYMBOLS]);
    }
}

#[test]
fn an_offer_tells_its_kind_and_its_doc_comment() {
    let offers = offers(CALC, "Num Unit", "Num ^");
    for (name, kind, docs) in [
        ("atom", "rule", "The smallest part."),
        ("Num", "token", "A whole number."),
        ("list", "template", "Things in brackets."),
    ] {
        assert_eq!(offers[name]["detail"], kind);
        assert!(offers[name]["documentation"].to_string().contains(docs), "{}", offers[name]);
    }
}

#[test]
fn a_template_adds_its_own_parameters() {
    check(CALC, "separated<Element", "separated<El^", &[TOKENS, OTHER_SYMBOLS, "Element"]);
    check(CALC, "prec(Level)", "prec(L^)", &["Plus Sign Mark Level"]);
}

#[test]
fn other_places_take_only_tokens_or_levels() {
    check(CALC, "left Plus", "left Pl^", &[TOKENS]);
    check(CALC, "after(Num, Close)", "after(Num, Cl^)", &[TOKENS]);
    check(CALC, "prefer(shift, Unit)", "prefer(shift, ^)", &[TOKENS]);
    check(CALC, "outside Open", "outside Op^", &[TOKENS]);
    check(CALC, "prec(Sign)", "prec(^)", &["Plus Sign"]);
}

#[test]
fn several_errors_do_not_matter() {
    let text = edited(&edited(CALC, "Mark expr", "Mar exp"), "Num Unit => |n, _| n", "Num =>");
    check(&text, "        atom,", "        at^ =>", &[TOKENS, OTHER_SYMBOLS]);
    assert!(offers(&text, "n * scale", "n * sc^").contains_key("scale"));
}

#[test]
fn a_grammar_that_a_macro_writes() {
    let text = "
        macro_rules! wrapped {
            ($($rest:tt)*) => { lr_runtime::lr_grammar! { grammar G; token Num = \"1\"; $($rest)* } };
        }
        wrapped! { pub rule top { HERE } }";
    check(
        text,
        "HERE",
        "Nu^",
        &["Num top error separated separated1 separated_trailing separated_trailing1"],
    );
}

#[test]
fn what_cfg_leaves_out_is_not_offered() {
    let text =
        edited(CALC, "/// A unit", "#[cfg(any())] token Gone = \"g\";\n#[cfg(all())] /// A unit");
    check(&text, "Num Unit", "Num Un^", &[TOKENS, OTHER_SYMBOLS]);
    assert!(offers(&text, "a + b", "a + sc^").contains_key("scale"));
}

#[test]
fn a_parameter_is_offered_while_it_is_typed() {
    for (old, new) in [
        ("a + b", "a + sc^"),
        ("a + b", "a + ^"),
        ("a + b", "{ let c = his^; a }"),
        ("|n, _| n", "sca^"),
        ("=>? str::parse", "=> |text| sc^"),
        ("#[after(Num, Close)]", "#[when(|text| sc^)]"),
        ("/// A whole number.", "#[missing(sc^)]"),
    ] {
        let offers = offers(CALC, old, new);
        assert!(offers.contains_key("scale") && offers.contains_key("history"), "{new}");
    }
}

#[test]
fn values_and_types_are_still_completed() {
    assert!(offers(CALC, "a + b", "a.sq^").contains_key("sqrt"));
    assert!(offers(CALC, "history.push(all[0]);", "history.^;").contains_key("push"));
    assert!(offers(CALC, "Block: Pair", "Block: Pa^").contains_key("Pair"));
}

#[test]
fn no_name_of_the_grammar_is_offered_in_rust() {
    for (old, new) in [("a + b", "a + ato^"), ("    Calc::expr", "    ato^; Calc::expr")] {
        let offers = offers(CALC, old, new);
        assert!(offers.contains_key("run"), "{new}");
        for name in ["atom", "Num", "list", "Sign", "__LrNames", "__lr_offers"] {
            assert!(!offers.contains_key(name), "{name} at {new}");
        }
    }
    let members = offers(CALC, "Calc::expr", "Calc::^");
    assert!(members.contains_key("Block") && !members.contains_key("atom"));
}
