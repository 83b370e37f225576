//! Each warning is silenced by its name, on the item or on the grammar.

use lr_core::diagnostic::{Lint, Severity};

use crate::harness::analyse;

/// `%` stands where the mark may go.
const CASES: [(Lint, &str); 12] = [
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
    (Lint::UnfoldedKeyword, r#"% token "für"; pub rule s { "für" }"#),
];

fn severities(header_mark: &str, body: &str, item_mark: &str) -> Vec<Severity> {
    let analysis = analyse(&format!(
        "{header_mark} #[case_insensitive] grammar G; {}",
        body.replace('%', item_mark)
    ));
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
