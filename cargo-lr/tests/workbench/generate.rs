//! `generate`.

use std::collections::BTreeSet;

use crate::harness::{CALC, JSON, SUMS_LR0, Sandbox, actions};

/// Checks that each sentence parses, and gives the productions that were reduced.
pub fn reduced<'a>(
    sandbox: &Sandbox,
    sentences: impl IntoIterator<Item = &'a str>,
) -> BTreeSet<String> {
    let mut all = BTreeSet::new();
    for sentence in sentences {
        let out = sandbox.feed("parse", &["--trace"], sentence).fine();
        let steps = actions(&out).into_iter().filter_map(|it| it.strip_prefix("reduce "));
        all.extend(steps.map(|step| step.rsplit_once(", go to").unwrap().0.to_owned()));
    }
    all
}

#[test]
fn reaches_every_alternative() {
    for (grammar, productions) in [(CALC, 8), (JSON, 14), (SUMS_LR0, 4)] {
        let sandbox = Sandbox::new(grammar);
        let outcome = sandbox.run("generate", &[]);
        assert_eq!(outcome.err, "");
        assert_eq!(reduced(&sandbox, outcome.fine().lines()).len(), productions);
    }
}

#[test]
fn is_seeded_and_bounded() {
    let sandbox = Sandbox::new(SUMS_LR0);
    let run = |seed| {
        sandbox.run("generate", &["--count", "200", "--max-tokens", "15", "--seed", seed]).fine()
    };
    let out = run("1");
    assert_eq!(out, run("1"));
    assert_ne!(out, run("2"));
    assert_eq!(out.lines().count(), 200);
    let lengths: BTreeSet<usize> = out.lines().map(|line| line.split(' ').count()).collect();
    assert!(lengths.len() >= 5 && lengths.last() <= Some(&15), "{lengths:?}");
}

#[test]
fn json_sentences_are_json_with_varied_tokens() {
    let out = Sandbox::new(JSON).run("generate", &["--count", "200", "--format", "json"]).fine();
    let mut words = BTreeSet::new();
    for line in out.lines() {
        let sentence: String = serde_json::from_str(line).unwrap();
        // The grammar, unlike the library, lets a number be too large and a surrogate stand alone.
        if let Err(error) = serde_json::from_str::<serde_json::Value>(&sentence) {
            let message = error.to_string();
            let excuses = ["out of range", "surrogate", "hex escape"];
            assert!(excuses.iter().any(|it| message.contains(it)), "{sentence}: {message}");
        }
        words.extend(sentence.split(' ').map(str::to_owned));
    }
    let numbers = || words.iter().filter(|word| word.parse::<f64>().is_ok());
    assert!(numbers().count() > 30 && numbers().any(|it| it.contains('.')));
    assert!(words.iter().any(|word| word.contains('\\')));
}

#[test]
fn what_precedence_or_the_lexer_would_reject_is_not_printed() {
    let grammars = [
        r#"grammar G; skip " "; nonassoc "<"; pub rule e { e "<" e, "(" e ")", "n" }"#,
        r#"grammar G; token Word = r"[ab]+"; pub rule s { s item, item } rule item { Word, "a" "," }"#,
        r#"grammar G; skip " "; token Greek = r"\p{Greek}+"; pub rule s { Greek+ }"#,
        r#"grammar G; skip " "; #[contextual] token Piece = r"[^`{]+";
           pub rule s { "`" part* "`" } rule part { Piece, "{" s "}" }"#,
    ];
    for grammar in grammars {
        let sandbox = Sandbox::new(grammar);
        let outcome = sandbox.run("generate", &["--count", "30"]);
        assert_eq!(outcome.err, "", "{grammar}");
        assert!(reduced(&sandbox, outcome.fine().lines()).len() >= 3);
    }
}

#[test]
fn says_what_it_cannot_reach() {
    let sandbox = Sandbox::new(
        r#"grammar G; #[scan(long)] token Long = "[["; token Word = r"[a-z]+";
        pub rule s { "1", Long, error ";", Word Word }
        pub rule other { "2" }"#,
    );
    let outcome = sandbox.run("generate", &["--count", "2"]).says(0, &[]);
    assert_eq!(outcome.out, "1\n1\n");
    insta::assert_snapshot!(outcome.err, @r#"
    warning: 1 alternative not reached: only another entry point leads there; choose it with --start
        other → "2"
    warning: 2 alternatives not reached: that takes `error`, a huge sentence, or a token with `#[scan]` or `#[when]`, which only --symbols can print
        s → Long
        s → error ";"
    warning: 1 alternative not reached: precedence, a conflict or the lexer went against every sentence tried
        s → Word Word
    "#);
    assert!(sandbox.run("generate", &["--symbols"]).fine().lines().any(|line| line == "Long"));
    Sandbox::new("%%\ns: 'a' | 'b' ;")
        .run("generate", &["--count", "1"])
        .says(0, &["raise --count"]);
}

#[test]
fn a_grammar_with_only_huge_sentences_is_an_error() {
    let rules: String = (0..80).map(|n| format!("r{n}: r{0} r{0} ;\n", n + 1)).collect();
    Sandbox::new(&format!("%%\n{rules}r80: 'a' ;")).run("generate", &[]).says(1, &["no sentence"]);
}

#[test]
fn newlines_call_for_json() {
    let sandbox = Sandbox::new(r#"grammar G; pub rule s { "a" "\n" "b" }"#);
    sandbox.run("generate", &[]).says(0, &["--format json"]);
    let out = sandbox.run("generate", &["--format", "json", "--count", "1"]).fine();
    assert_eq!(out, "\"a\\nb\"\n");
}

#[test]
fn a_rule_may_name_the_end() {
    let outcome = Sandbox::new("%%\ns: t YYEOF ; t: 'a' ;").run("generate", &[]);
    assert_eq!((outcome.out, outcome.err), ("'a'\n".repeat(10), String::new()));
}
