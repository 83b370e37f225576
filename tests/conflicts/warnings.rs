//! Each warning is silenced by its name, on the item or on the grammar.

use lr_core::diagnostic::{Lint, Severity};

use crate::harness::compile;

/// `%` stands where the mark may go.
const CASES: [(Lint, &str); 16] = [
    (Lint::UnusedRules, r#"pub rule s { "a" } % rule old { "b" }"#),
    (Lint::UnusedTokens, r#"% token B = "b"; pub rule s { "a" }"#),
    (Lint::UnusedPrecedence, r#"% left "a"; pub rule s { "a" }"#),
    (Lint::UnreachableAlternatives, r#"pub rule s { #[prefer(reduce)] "i" s, % "i" s "e", "x" }"#),
    (
        Lint::UnreachableAlternatives,
        r#"pub rule s { a, b } rule a { #[prefer(reduce)] "x" } % rule b { "x", "y" }"#,
    ),
    (Lint::RegexInPlainString, r#"% token N = "[0-9]+"; pub rule s { N }"#),
    (Lint::OutrunScan, r#"% #[scan(f)] skip "--[["; skip r"--.*"; pub rule s { "a" }"#),
    (Lint::SkippedLineEnd, r#"% skip r"\s+"; pub rule s { "\n" }"#),
    (Lint::UnusedPatterns, r#"% pattern P = r"p"; pub rule s { "a" }"#),
    (Lint::CommentInComment, r#"% skip r"(\s|;.*|\{[^}]*\})+"; pub rule s { "a" }"#),
    (Lint::HiddenKeyword, r#"% token N = r"[a-z]+\b"; pub rule s { "a" N }"#),
    (Lint::AmbiguousFork, r#"pub rule s { % #[fork] s s, "a" }"#),
    (Lint::AmbiguousFork, r#"% pub rule s { #[fork] s s, "a" }"#),
    (Lint::AmbiguousFork, r#"pub rule s { a, % b } rule a { #[fork] "x" } rule b { "x" }"#),
    (Lint::AmbiguousFork, r#"pub rule s { a, b } % rule a { #[fork] "x" } rule b { "x" }"#),
    (Lint::UnfoldedKeyword, r#"% token "für"; pub rule s { "für" }"#),
];

fn severities(header_mark: &str, body: &str, item_mark: &str) -> Vec<Severity> {
    let text =
        format!("{header_mark} #[case_insensitive] grammar G; {}", body.replace('%', item_mark));
    let analysis = compile(&text);
    analysis.diagnostics.iter().map(|it| it.severity).collect()
}

#[test]
fn allow_silences_each_warning() {
    assert!(Lint::ALL.iter().all(|lint| CASES.iter().any(|case| case.0 == *lint)));
    for (lint, body) in CASES {
        let mark = format!("#[allow({})]", lint.name());
        assert!(severities("", body, "").contains(&Severity::Warning(lint)), "{body}");
        assert_eq!(severities("", body, &mark), [], "{body}");
        assert_eq!(severities(&mark, body, ""), [], "{body}");
    }
}

#[test]
fn a_fork_gets_a_warning_only_for_a_tie_that_some_text_ends_in() {
    let words = r#"rule a { "x" } rule b { "x" }"#;
    let lines = r#"skip r"\s+"; layout Nl In Out outside "(" ")";"#;
    let block = |inside: &str| {
        format!(r#"{lines} pub rule s {{ "(" ")" Nl In t Out }} rule t {{ {inside} }} {words}"#)
    };
    for (is_raised, body) in [
        (true, format!("pub rule s {{ a, b }} {words}")),
        (true, format!("pub rule s {{ #[priority(1)] a, #[priority(1)] b }} {words}")),
        (false, format!("pub rule s {{ a, #[priority(1)] b }} {words}")),
        (true, format!("pub rule s {{ #[priority(1)] (a | b) }} {words}")),
        // The tie is only in a reading that loses.
        (false, format!(r#"pub rule s {{ t, #[priority(1)] "x" }} rule t {{ a, b }} {words}"#)),
        (true, format!(r#"pub rule s {{ t, #[priority(-1)] "x" }} rule t {{ a, b }} {words}"#)),
        (true, r#"pub rule e { e "+" e, #[priority(1)] e "*" e, "1" }"#.to_owned()),
        (false, format!(r#"pub rule s {{ a "y" "1", b "y" "2" }} {words}"#)),
        (false, format!("pub rule s {{ a error, b error }} {words}")),
        // The lexer makes one token of `xy`.
        (false, format!(r#"pub rule s {{ a "y", b "y", "xy" }} {words}"#)),
        (true, block("a Nl, b Nl")),
        (false, block("a Nl Nl, b Nl Nl")),
        (false, block(r#"a "(" Nl, b "(" Nl"#)),
    ] {
        let wanted = Vec::from_iter(is_raised.then_some(Severity::Warning(Lint::AmbiguousFork)));
        let mut found = severities("#[fork]", &body, "");
        found.dedup();
        assert_eq!(found, wanted, "{body}");
    }
}

#[test]
fn a_scan_that_can_win_gets_no_warning() {
    for tokens in [
        r#"#[scan(f)] skip "--[["; skip r"--([^\[\n].*)?";"#,
        r#"#[scan(f)] skip "--";"#,
        r#"#[scan(f)] skip "/*"; skip r"//.*";"#,
        r#"#[scan(f)] skip "--[["; #[contextual] token "x" = r"--.*";"#,
    ] {
        assert_eq!(
            severities("", &format!(r#"{tokens} pub rule s {{ "x" }}"#), ""),
            [],
            "{tokens}"
        );
    }
}
