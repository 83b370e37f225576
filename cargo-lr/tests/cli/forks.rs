//! Each command on a grammar that forks.

use serde_json::json;

use crate::folder::Folder;

/// One kept conflict, on `"x"`.
const RULES: &str =
    r#"pub rule s { a "x" "1", b "x" "2", c } rule a { #[fork] "n" } rule b { "n" }"#;
/// `a` and `b` tie, unless their marks differ.
const TIE: &str = "%glr-parser\n%%\ns: 'k' t 'k';\nt: a @1 | b @2;\na: 'n';\nb: 'n';\n";

fn inline(marks: &str, last_rule: &str) -> Folder {
    let text = format!(
        r#"lr_grammar! {{ {marks} grammar G; skip " "; {RULES} rule c {{ {last_rule} }} }}"#
    );
    Folder::with(&[("g.rs", &text)])
}

fn tie(first: &str, second: &str) -> Folder {
    Folder::with(&[("g.y", &TIE.replace("@1", first).replace("@2", second)), ("text", "k n k")])
}

/// The last column of a trace.
fn actions(output: &str) -> Vec<&str> {
    let rows = output.lines().skip(1).take_while(|line| !line.is_empty());
    rows.map(|row| row.rsplit("  ").next().unwrap().split(", go to").next().unwrap()).collect()
}

#[test]
fn check_counts_kept_conflicts_and_passes() {
    let folder = inline("", r#""c""#);
    let line = folder.run("check g.rs").clean_output();
    assert!(
        line.ends_with("0 shift/reduce and 1 reduce/reduce conflicts, all kept as forks, fine\n")
    );
    let object = &folder.run("check g.rs --format json").objects()[0];
    assert_eq!((&object["reduce_reduce"], &object["conflicts"]), (&json!(1), &json!([])));
    let fork = json!({ "state": 1, "token": r#""x""#, "shift": false, "reductions": [r#"a → "n""#, r#"b → "n""#] });
    assert_eq!(object["forks"], json!([fork]));
    assert_eq!(folder.run("fix g.rs").clean_output(), "");
}

#[test]
fn only_open_conflicts_are_errors_but_counts_cover_both() {
    let open = r#"c "+" c, "c""#;
    let ran = inline("", open).run("check g.rs");
    ran.fails(1, r#"shift/reduce conflict on `"+"`"#);
    assert!(ran.stdout.ends_with("1 of them kept as forks, 1 error\n"), "{}", ran.stdout);
    let folder = inline("", open);
    folder.write("text", "n x 2");
    folder.run("parse g.rs text").fails(0, "has 1 shift/reduce and 0 reduce/reduce conflicts");

    inline("#[conflicts(shift_reduce = 1, reduce_reduce = 1)]", open)
        .run("check g.rs")
        .clean_output();
    let ran =
        inline("#[conflicts(shift_reduce = 0, reduce_reduce = 0)]", r#""c""#).run("check g.rs");
    ran.fails(1, "reduce_reduce = 1");
    assert!(ran.stdout.ends_with("all kept as forks, 1 error\n"), "{}", ran.stdout);
}

#[test]
fn a_fork_elsewhere_does_not_keep_what_sharing_a_rule_avoids() {
    let rules = r#"token N = r"n"; pub rule s { one<N> "!" "a", one<@N> "!" "b" }
        rule one<X>: X { X => |it| it }"#;
    let figures = |mark| {
        Folder::with(&[("g.rs", &format!("lr_grammar! {{ {mark} grammar G; {rules} }}"))])
            .figures("g.rs")
    };
    assert_eq!((figures("#[fork]"), &figures("")[2..]), (figures(""), &[0, 0][..]));
}

#[test]
fn each_report_shows_a_fork_as_no_conflict() {
    let folder = inline("", r#""c""#);
    let text = folder.run("report g.rs").clean_output();
    for part in
        ["\nForks\n  in state 1 on", "State 1 (fork)", "fork on \"x\": also reduce", "r4+r5"]
    {
        assert!(text.contains(part), "no {part} in {text}");
    }
    assert!(!text.contains("Conflict 1") && !text.contains("(conflict)"));
    let dot = folder.run("report g.rs --format dot").clean_output();
    assert!(dot.contains("fork on") && !dot.contains("conflict") && !dot.contains("color=red"));
    let page = folder.run("report g.rs --format html").clean_output();
    assert!(page.contains(r#"class="node fork""#) && !page.contains(r#"class="node conflict""#));
}

#[test]
fn the_trace_follows_each_reading() {
    let folder = inline("", r#""c""#);
    folder.write("text", "n x 2");
    let output = folder.run("parse g.rs text --trace").clean_output();
    let kinds = Vec::from_iter(
        actions(&output).into_iter().map(|it| it.trim_end_matches(char::is_numeric)),
    );
    let wanted = r#"shift |fork into [1] [2]|reduce a → "n"|shift |reduce b → "n"|shift |fails|shift |reduce s → b "x" "2"|accept"#;
    assert_eq!(kinds.join("|"), wanted);
    assert!(output.contains("\n[2] 0 b "), "{output}");
    assert!(output.ends_with("\ns\n  b\n    \"n\"\n  \"x\"\n  \"2\"\n"), "{output}");
}

#[test]
fn tokens_inside_a_fork_that_fails_are_listed() {
    let folder = inline("", r#""c""#);
    folder.write("text", "n x n c");
    let ran = folder.run("parse g.rs text --tokens");
    ran.fails(1, "expected `1` or `2`, found `n`");
    let columns = ran.stdout.lines().filter_map(|line| line.split(' ').next()?.strip_prefix("1:"));
    assert_eq!(Vec::from_iter(columns), ["1", "3", "5", "7"]);
}

#[test]
fn a_trace_ends_where_readings_have_no_end() {
    let text = r#"lr_grammar! { #[fork] grammar G; pub rule s { e s "a", "b" } rule e { () } }"#;
    let folder = Folder::with(&[("g.rs", text), ("text", "ba")]);
    let output = folder.run("parse g.rs text --trace").clean_output();
    assert!(actions(&output).last().unwrap().starts_with("too many readings"));
    assert!(output.ends_with("s\n  e (empty)\n  s\n    \"b\"\n  \"a\"\n"));
}

#[test]
fn an_ambiguous_text_shows_both_readings_of_its_piece() {
    let ran = tie("", "").run("parse g.y text");
    ran.fails(1, "ambiguous `t`: this can be read as `a` or as `b`");
    assert_eq!(ran.stdout, "reading 1:\nt\n  a\n    'n'\n\nreading 2:\nt\n  b\n    'n'\n");
    let trace = tie("", "").run("parse g.y text --trace").stdout;
    assert!(actions(&trace).contains(&"reduce t → b, joins [1] and ties"), "{trace}");
    assert_eq!(actions(&trace).last(), Some(&"error"));
}

#[test]
fn dprec_picks_a_reading() {
    for (marks, winner, outcome) in [([2, 1], "a", "loses"), ([1, 2], "b", "wins")] {
        let [first, second] = marks.map(|it| format!("%dprec {it}"));
        let folder = tie(&first, &second);
        folder.run("check g.y").clean_output();
        let output = folder.run("parse g.y text --trace").stdout;
        assert!(output.contains(&format!("joins [1] and {outcome} by priority")), "{output}");
        assert!(output.contains(&format!("  t\n    {winner}\n")), "{output}");
    }
    tie("", "").run("check g.y").fails(0, "give both alternatives a `%dprec`");
    tie("%merge <f>", "%merge <f>").run("check g.y").clean_output();
    let plain = Folder::with(&[("g.y", "%%\ns: 'a' %dprec 1;")]);
    plain.run("check g.y").fails(0, "`%dprec` has no effect without `%glr-parser`");
}

#[test]
fn generate_reaches_every_reading() {
    let sentences = inline("", r#""c""#).run("generate g.rs").clean_output();
    assert!(sentences.contains("n x 1\n") && sentences.contains("n x 2\n"));
}

#[test]
fn export_gives_each_alternative_of_a_ranked_rule_a_positive_number() {
    let ranked = r#"#[priority(-1)] "c", "d", #[priority(7)] "e""#;
    let folder = inline("#[conflicts(shift_reduce = 0, reduce_reduce = 1)]", ranked);
    let text = folder.run("export g.rs --format yacc").clean_output();
    assert!(text.starts_with("%glr-parser\n") && text.contains("\n%expect 0\n%expect-rr 1\n"));
    assert!(text.contains("'c' %dprec 1\n    | 'd' %dprec 2\n    | 'e' %dprec 7\n"), "{text}");
    assert_eq!(text.matches("%dprec").count(), 3);
    folder.write("g.y", text);
    assert_eq!(folder.figures("g.y"), folder.figures("g.rs"));

    let partly = tie("%dprec 5", "");
    let text = partly.run("export g.y --format yacc").clean_output();
    assert!(text.contains(": a %dprec 5\n    | b\n"), "{text}");
    let import = partly.run("import g.y").clean_output();
    assert!(import.contains("#[priority(5)] a,") && import.contains("Bison does not choose"));
}

#[test]
fn the_rewrite_toward_ll1_keeps_each_mark_or_says_that_it_does_not() {
    let ran = inline("", r#"#[priority(1)] "c""#).run("export g.rs --format ll1");
    ran.fails(0, "`#[fork]` is left out, since no conflict is left");
    ran.fails(0, "`#[priority]` is left out");

    let folder =
        Folder::with(&[("g.rs", include_str!("../../../tests/conflicts/forks/arrows.rs"))]);
    let ran = folder.run("export g.rs --format ll1");
    ran.fails(0, "`#[fork]` now stands on the whole grammar");
    folder.write("new.rs", ran.stdout);
    for text in ["(a, b)", "(a, b) => c"] {
        folder.write("text", text);
        folder.run("parse new.rs text").clean_output();
    }

    let kept = [
        "#[backend(code)]",
        "#[recovery(repair_first)]",
        "#[tree(Kind)]",
        "grammar G;",
        r#"pattern Digit = r"[0-9]";"#,
        r#"#[kind(Number)] #[after("+")] token N = r"(?&Digit)";"#,
        r#"#[name("an operator")] left "+";"#,
        r#"#[name("a sum")] #[kind(Sum)] pub rule s {"#,
    ];
    let rest = r#"s "+" N, one } #[inline] #[name("one")] rule one { "1" }"#;
    folder.write("g.rs", format!("lr_grammar! {{ {} {rest} }}", kept.join(" ")));
    let ran = folder.run("export g.rs --format ll1");
    ran.fails(0, r#"no rule or precedence line is left to carry `#[name("one")]`"#);
    kept.iter().for_each(|line| assert!(ran.stdout.contains(line), "no {line} in {}", ran.stdout));
    folder.write("new.rs", ran.stdout);
    folder.run("check new.rs").clean_output();
}
