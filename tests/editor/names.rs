//! Go to definition, find references, rename and hover.

use crate::{CALC, Document, edited};

/// The places of a word, but for those on a line that ends with `// another`.
fn places(document: &Document, word: &str) -> Vec<usize> {
    let text = &document.text;
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    let is_meant = |&at: &usize| {
        !text[..at].ends_with(is_letter)
            && !text[at + word.len()..].starts_with(is_letter)
            && !document.line_at(at).ends_with("// another")
    };
    text.match_indices(word).map(|(at, _)| at).filter(is_meant).collect()
}

/// Makes every request from every place of a name. In `declaration`, a `^` stands before it.
fn check(text: &str, declaration: &str, hover: &[&str]) {
    let mut document = Document::open(text);
    let (before, name) = declaration.split_once('^').unwrap();
    let declared = text.find(&format!("{before}{name}")).unwrap() + before.len();
    let all = places(&document, name);
    assert!(all.len() > 1 && all.contains(&declared), "{name}");
    let mut renamed = text.to_owned();
    for &at in all.iter().rev() {
        renamed.replace_range(at..at + name.len(), "fresh");
    }
    for &at in &all {
        let place = format!("`{name}` in `{}`", document.line_at(at).trim());
        assert_eq!(document.definitions(at), [declared], "definition of {place}");
        assert_eq!(document.references(at), all, "references of {place}");
        assert_eq!(document.renamed(at, "fresh"), renamed, "rename of {place}");
        let shown = document.hover(at);
        assert!(hover.iter().all(|it| shown.contains(it)), "hover on {place}: {shown}");
    }
}

#[test]
fn a_rule() {
    check(CALC, "rule ^atom", &["atom: f64", "The smallest part."]);
}

#[test]
fn an_entry_point_and_its_callers() {
    check(CALC, "rule ^expr", &["f64", "A sum of terms."]);
}

#[test]
fn tokens_in_rules_attributes_precedence_lines_and_layout() {
    check(CALC, "token ^Num", &["Num: f64", "A whole number."]);
    check(CALC, "token ^Unit", &["Unit: &'input str", "A unit of measure."]);
    check(CALC, "token ^Plus", &["Plus: ()"]);
    check(CALC, "token ^Close", &["Close: ()"]);
    check(CALC, "Newline ^Indent", &["Indent: ()", "Line structure."]);
}

#[test]
fn a_label() {
    check(CALC, "precedence ^Sign", &["Signs bind tightest."]);
}

#[test]
fn templates_and_their_parameters() {
    check(CALC, "rule ^list", &["list<Element>", "Vec<Element>", "Things in brackets."]);
    check(CALC, "list<^Element", &["Element"]);
    check(CALC, "Mark, ^Level", &["Level"]);
}

#[test]
fn the_grammar() {
    check(CALC, "grammar ^Calc", &["enum Calc"]);
}

#[test]
fn a_built_in_template_has_a_description() {
    let shown = Document::open(CALC).hover(CALC.find("separated").unwrap());
    assert!(shown.contains("Zero or more items"), "{shown}");
}

#[test]
fn errors_elsewhere_do_not_matter() {
    let mistakes = [
        ("left Plus \"-\";", ""),
        ("Num Unit", "Nu Uni"),
        ("expr Plus expr => |a, b| a + b", "expr Plus expr atom =>"),
        ("rule prefixed", "rule unfinished: \n rule prefixed"),
        ("r\"[a-z]+\"", "r\"[a-z\""),
    ];
    for (old, new) in mistakes {
        let text = edited(CALC, old, new);
        assert!(!Document::open(&text).diagnostics().is_empty(), "{new}");
        check(&text, "rule ^atom", &["atom: f64", "The smallest part."]);
        check(&text, "rule ^expr", &["A sum of terms."]);
    }
}

#[test]
fn names_that_are_spelled_alike_stay_apart() {
    let text = "
        pub struct Tree; // another
        lr_runtime::lr_grammar! {
            grammar First;
            pub rule top { Tree twice<item> }
            rule item { \"i\" }
            rule twice<item> { item item } // another
            rule Tree:
                Tree { \"t\" => Tree } // another
        }
        lr_runtime::lr_grammar! {
            grammar Second;
            pub rule item { \"(\" item? \")\" } // another
        }";
    check(text, "rule ^item", &["item: ()"]);
    check(text, "rule ^Tree", &["Tree: Tree"]);
}

#[test]
fn a_generic_grammar_of_own_tokens_in_a_function() {
    let text = "
        pub fn run() {
            struct Digit(u8);
            lr_runtime::lr_grammar! {
                grammar Own<'a, T: Clone, const N: usize>(fill: &'a T, weigh: impl Fn(u8) -> u8);
                type Token = u8;
                token Small: Digit = n @ 0..=9 => Digit(weigh(n));
                token Large = _;
                pub rule filled: T { Small Large => |_| fill.clone(), Large filled }
            }
            let _ = Own::filled::<u8, 1, _>(&0, |it| it);
        }";
    assert_eq!(Document::open(text).diagnostics(), []);
    check(text, "token ^Small", &["Small: Digit"]);
    check(text, "token ^Large", &["Large: ()"]);
    check(text, "rule ^filled", &["T"]);
}

#[test]
fn a_grammar_that_a_macro_writes() {
    let text = "
        macro_rules! numbers {
            ($start:ident, $($rest:tt)*) => {
                lr_runtime::lr_grammar! {
                    pub grammar Numbers;
                    token Num: u8 = r\"[0-9]\" =>? str::parse;
                    pub rule $start: u8 { \"(\" $start \")\", Num }
                    $($rest)*
                }
            };
        }
        numbers! {
            nested,
            /// Two of them.
            rule both: (u8, u8) { nested nested }
            pub rule all: Vec<(u8, u8)> { both* }
        }
        pub fn run() {
            let _ = Numbers::nested();
        }";
    check(text, "rule ^both", &["both: (u8, u8)", "Two of them."]);
    check(text, "    ^nested", &["u8"]);
}

#[test]
fn what_cfg_leaves_out_is_renamed_too() {
    let text = "
        lr_runtime::lr_grammar! {
            pub grammar Configured;
            #[cfg(any())] token Digit: u64 = \"1\" => |_| 1;
            #[cfg(all())] token Digit: u8 = \"1\" => |_| 1;
            #[cfg(any())] pub rule top { Digit top }
            #[cfg(all())] pub rule top { Digit, #[cfg(any())] Digit Digit top }
        }
        pub fn run() {
            let _ = Configured::top();
        }";
    assert_eq!(Document::open(text).diagnostics(), []);
    check(text, "all())] token ^Digit", &["Digit: u8"]);
    check(text, "all())] pub rule ^top", &["top"]);
}

#[test]
fn a_grammar_with_generated_code() {
    let text = "
        lr_runtime::lr_grammar! {
            #[backend(code)]
            pub grammar Coded(count: usize);
            token Digit = r\"[0-9]\";
            pub rule top: Vec<&str> { Digit*, \"(\" top \")\" => |all| { count += 1; all } }
        }";
    assert_eq!(Document::open(text).diagnostics(), []);
    check(text, "token ^Digit", &["Digit: &'input str"]);
    check(text, "rule ^top", &["Vec<&'input str>"]);
}

#[test]
fn a_grammar_with_a_tree() {
    let text = edited(CALC, "pub grammar", "#[tree(Kind)] pub grammar");
    assert_eq!(Document::open(&text).diagnostics(), []);
    check(&text, "rule ^atom", &["atom: f64"]);
    check(&text, "token ^Num", &["Num: f64"]);
}

#[test]
fn a_name_with_a_warning_on_it() {
    let text =
        edited(CALC, "    rule prefixed", "    rule spare { \"!\" spare? }\n    rule prefixed");
    check(&text, "rule ^spare", &["spare: ()"]);
}

#[test]
fn a_raw_name_and_keywords() {
    let text = "
        lr_runtime::lr_grammar! {
            pub grammar Keywords;
            pub rule top { r#type if self after }
            rule r#type { \"t\" }
            rule if { \"i\" }
            rule self { \"s\" }
            rule after { \"a\" }
        }";
    assert_eq!(Document::open(text).diagnostics(), []);
    check(text, "rule ^r#type", &["r#type: ()"]);
    check(text, "rule ^after", &["after: ()"]);
    assert_eq!(Document::open(text).references(text.find("if {").unwrap()), [0; 0]);
}
