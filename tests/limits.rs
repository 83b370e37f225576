//! Past each limit of `docs/limits.md` comes a refusal that names it, and up to it all goes well.
//! Test threads have small stacks, so these also show that nothing recurses with the grammar.

use lr_core::analysis::{Analysis, Explain};
use lr_core::limits;

fn analyse(body: &str) -> Analysis {
    let tokens = format!("grammar G; {body}").parse().unwrap();
    let (syntax, _, errors) = lr_read::read(tokens, proc_macro2::Span::call_site());
    Analysis::new(syntax, errors, Explain::Briefly)
}

#[track_caller]
fn assert_refused(body: &str, words: &str) {
    let diagnostics = analyse(body).diagnostics;
    let errors: Vec<_> = diagnostics.iter().filter(|found| found.is_error()).collect();
    assert!(
        matches!(errors[..], [only] if only.message.contains(words)),
        "{:#?}",
        Vec::from_iter(errors.iter().map(|error| &error.message))
    );
}

#[track_caller]
fn assert_packs(body: &str) {
    let analysis = analyse(body);
    assert!(!analysis.has_errors(), "{:#?}", analysis.diagnostics.first());
    assert!(analysis.pack(&analysis.fastest()).is_some());
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting() {
    let groups = |depth| format!("pub rule s {{ {} }}", nested("('a' ", "", ")", depth));
    assert_packs(&groups(limits::SYMBOL_NESTING - 1));
    assert_refused(&groups(limits::SYMBOL_NESTING + 2), "symbols are nested more than 32 deep");
    assert_refused(&format!("pub rule s {{ 'a'{} }}", "?".repeat(10_000)), "symbols are nested");
    assert_refused(
        &format!("pub rule s {{ {} }}", nested("t<", "'a'", ">", 10_000)),
        "symbols are nested",
    );
    assert_refused(
        &format!("pub rule s {{ => {} }}", nested("(", "1", ")", 10_000)),
        "brackets are nested more than 128 deep",
    );
}

#[test]
fn templates() {
    for body in ["t<T?>", "t<(T T)>", "t<(T 'a')>, t<(T 'b')>"] {
        assert_refused(
            &format!("pub rule s {{ t<'x'> }} rule t<T> {{ T, 'y' {body} }}"),
            "expands without end",
        );
    }
    let doubled = nested("t<", "s", ">", 25);
    assert_refused(
        &format!(
            "pub rule s: u8 {{ 'x' => 0 }} rule u {{ {doubled} }} rule t<T>: (T, T) {{ T T }}"
        ),
        "past the limits",
    );
}

#[test]
fn inline_rules() {
    let chain = |count, body: &str| {
        let rules = each(count, |n| {
            format!("#[inline] rule r{n} {{ {} }}", body.replace('r', &format!("r{}", n + 1)))
        });
        format!("pub rule s {{ r0 }} {rules} rule r{count} {{ 'a' }}")
    };
    assert_packs(&chain(limits::EXPANSION_DEPTH, "r"));
    assert_refused(&chain(1_000, "r"), "nested too deeply");
    assert_refused(&chain(40, "r r"), "too large once options");
    assert_refused(&chain(40, "r 'b', r 'c'"), "once options");
}

#[test]
fn counts() {
    let tokens = each(limits::TOKENS, |n| format!("token T{n} = {n};"));
    assert_refused(
        &format!("type Token = u16; {tokens} pub rule s {{ T0 }}"),
        "more than 5000 tokens",
    );
    assert_refused(
        &format!("pub rule s {{ {} }}", "'a',".repeat(limits::PRODUCTIONS)),
        "more than 15000 productions",
    );
    assert_refused(
        &each(2, |n| format!("pub rule s{n} {{ {} }}", "'a',".repeat(limits::PRODUCTIONS + 1))),
        "more than 15000 alternatives",
    );
    assert_refused(&format!("pub rule s {{ {} }}", "s ".repeat(limits::WORDS)), "1000000 words");
    assert_packs(&format!("pub rule s {{ {} }}", "'a' ".repeat(limits::PRODUCTION_LENGTH)));
    assert_refused(
        &format!("pub rule s {{ {} }}", "'a' ".repeat(limits::PRODUCTION_LENGTH + 1)),
        "more than 1000 symbols",
    );
}

#[test]
fn yacc_files() {
    let error = |rules: String| {
        let (.., errors) = lr_workbench::yacc::read("g", &format!("%%\n{rules}"));
        Vec::from_iter(errors.into_iter().map(|error| error.message))
    };
    assert_eq!(
        error(format!("s: {};", "{} ".repeat(20_000))),
        ["the grammar has more than 15000 alternatives"]
    );
    assert_eq!(
        error(format!("s: {};", "s ".repeat(limits::WORDS))),
        ["the grammar has more than 1000000 words and marks"]
    );
}

#[test]
fn conflicts() {
    let operators = each(320, |n| format!("e {n:?} e,", n = n.to_string()));
    assert_refused(&format!("pub rule e {{ {operators} 'x' }}"), "too many to explain");
}

#[test]
fn patterns_that_are_too_large_only_together() {
    let tokens = each(100, |n| format!("token T{n} = r\"{n}a{{5000}}\";"));
    assert_refused(&format!("{tokens} pub rule s {{ T0 }}"), "makes the lexer too large");
}

#[test]
fn a_long_chain_of_rules() {
    for body in ["r", "'b' r"] {
        let rules = each(10_000, |n| {
            format!("rule r{n} {{ {} }}", body.replace('r', &format!("r{}", n + 1)))
        });
        assert_packs(&format!("pub rule s {{ r0 }} {rules} rule r10000 {{ 'a' }}"));
    }
}

#[test]
fn exponentially_many_states() {
    // The parser must remember which letters it has not seen yet.
    let letter = |n: usize| format!("\"a{n}\"");
    let rule = |own: usize| {
        let others =
            each(20, |n| if n == own { String::new() } else { format!("{} r{own},", letter(n)) });
        format!("rule r{own} {{ {others} \"b{own}\" }}")
    };
    let start = each(20, |n| format!("r{n},"));
    assert_refused(
        &format!("pub rule s {{ {start} }} {}", each(20, rule)),
        "automaton of this grammar is too large",
    );
}

#[test]
fn lexers() {
    let with = |regex: &str| {
        format!("token Fine = r\"[0-9]+\"; token T = r\"{regex}\"; pub rule s {{ T Fine }}")
    };
    assert_packs(&with("a{5000}"));
    for regex in [
        "(a|b)*a(a|b){30}",
        "a{20000}",
        "((a{1000}){1000}){1000}",
        r"\pL{2000}",
        "(x?){4000000000}y",
    ] {
        assert_refused(&with(regex), "makes the lexer too large");
    }
    assert_refused(&with(&nested("(", "a", ")", 10_000)), "bad regex");
}

#[test]
fn the_page_states_each_limit() {
    let page = include_str!("../docs/limits.md").replace(',', "");
    let source = include_str!("../crates/lr-base/src/limits.rs").replace('_', "");
    let numbers: Vec<&str> = source
        .lines()
        .filter_map(|line| line.split_once("usize = ")?.1.strip_suffix(';'))
        .collect();
    assert!(numbers.len() > 10);
    for number in numbers {
        assert!(page.contains(&format!(" {number} ")), "the page lacks {number}");
    }
}
