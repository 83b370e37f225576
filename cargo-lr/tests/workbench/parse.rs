//! `parse`, bottom-up.

use lr_core::syntax::Algorithm;

use crate::harness::{CALC, JSON, SUMS_LR0, Sandbox, actions};

const SUM: &str = "I '+' '(' I '+' I ')'";

#[test]
fn prints_the_tree() {
    insta::assert_snapshot!(Sandbox::new(CALC).feed("parse", &[], "1 + 2 * 3").fine(), @r#"
    expr
      expr
        Num "1"
      "+"
      expr
        expr
          Num "2"
        "*"
        expr
          Num "3"
    "#);
}

#[test]
fn a_list_is_one_node() {
    insta::assert_snapshot!(Sandbox::new(JSON).feed("parse", &[], "[1, null, 2]").fine(), @r#"
    value
      "["
      separated<value, ",">
        value
          Number "1"
        ","
        value
          "null"
        ","
        value
          Number "2"
      "]"
    "#);
}

#[test]
fn renders_the_error() {
    let sandbox = Sandbox::new(CALC);
    sandbox.write("sum.txt", "1 +\n* 2\n");
    let outcome = sandbox.run("parse", &["sum.txt"]).says(1, &[]);
    assert_eq!(outcome.out, "");
    insta::assert_snapshot!(outcome.err, @r"
    error: expected a number, `-` or `(`, found `*`
     --> sum.txt:2:1
      |
    2 | * 2
      | ^
    ");
    sandbox.run("parse", &["missing.txt"]).says(2, &["cannot read missing.txt"]);
    sandbox.run("parse", &["sum.txt", "--symbols", "Num"]).says(2, &["cannot be used with"]);
    Sandbox::new("%%\ns: s | 'a' ;").run("parse", &["--symbols", "a"]).says(1, &["derives itself"]);
}

#[test]
fn the_trace_is_a_rightmost_derivation_reversed() {
    let out = Sandbox::new(SUMS_LR0).run("parse", &["--symbols", SUM, "--trace"]).fine();
    let actions = actions(&out);
    let reductions = actions.iter().filter_map(|it| it.strip_prefix("reduce ")?.split(',').next());
    let (leaf, unit, sum) = ("t → I", "e → t", "e → e '+' t");
    assert_eq!(
        reductions.collect::<Vec<_>>(),
        [leaf, unit, leaf, unit, leaf, sum, "t → '(' e ')'", sum]
    );
    assert_eq!(actions.last(), Some(&"accept"));
}

#[test]
fn the_trace_has_the_state_numbers_of_the_report() {
    let sandbox = Sandbox::new(SUMS_LR0);
    for algorithm in Algorithm::ALL.map(Algorithm::name) {
        let report = sandbox.run("report", &["--algorithm", algorithm]).fine();
        let words_of = |state: &str| {
            let (_, rest) = report.split_once(&format!("\nState {state}\n")).unwrap();
            rest.split("\nState ").next().unwrap().split_whitespace()
        };
        let out =
            sandbox.run("parse", &["--symbols", SUM, "--trace", "--algorithm", algorithm]).fine();
        assert_eq!(actions(&out).len(), 16);
        for row in out.lines().skip(1).take(16) {
            let stack: Vec<&str> = row.split("  ").next().unwrap().split(' ').collect();
            for step in stack.windows(3).step_by(2) {
                let edge = format!("{}→{}", step[1], step[2]);
                assert!(words_of(step[0]).any(|word| word == edge), "{algorithm}: {row}");
            }
        }
    }
}

#[test]
fn a_cycle_can_be_studied_but_not_run() {
    for grammar in ["%%\ns: s | 'a' ;", r#"grammar G; pub rule s { ("a"?)+ }"#] {
        let sandbox = Sandbox::new(grammar);
        assert!(sandbox.run("report", &[]).fine().contains("(conflict)"));
        sandbox.run("generate", &[]).says(1, &["error"]);
        sandbox.run("export", &["--format", "yacc"]).says(1, &["error"]);
    }
}

#[test]
fn tokens_and_trace_go_as_far_as_they_can_on_a_wrong_text() {
    let outcome = Sandbox::new(CALC).feed("parse", &["--tokens", "--trace"], "1 2\n * é");
    insta::assert_snapshot!(outcome.says(1, &["found `2`"]).out, @r#"
    1:1     Num   "1"
    1:3     Num   "2"
    2:2     "*"   "*"

    stack            input  action
    0        Num Num "*" ?  shift 1
    0 Num 1      Num "*" ?  error
    "#);
}

#[test]
fn symbols_have_several_spellings() {
    let calc = Sandbox::new(CALC);
    let tree = calc.run("parse", &["--symbols", r#""-" Num "+" Num"#]).fine();
    assert_eq!(calc.run("parse", &["--symbols", "- Num '+' Num"]).fine(), tree);
    calc.run("parse", &["--symbols", "Num + num"])
        .says(1, &["--symbols:1:7", "did you mean `Num`?"]);
    calc.run("parse", &["--symbols", "expr"]).says(1, &["`expr` is a rule"]);

    let odd = Sandbox::new("%token EQ \"==\"\n%%\ns: ' ' '\\'' '\\n' EQ EQ \"a b\" ;");
    let out = odd.run("parse", &["--symbols", r#"' ' '\'' '\n' EQ "==" "a b""#]).fine();
    assert_eq!(out.lines().count(), 7);
}

#[test]
fn conflicts_are_settled_as_yacc_does_with_a_warning() {
    let grammar = "%%\ne: e '-' e | 'n' ;";
    let outcome = Sandbox::new(grammar).run("parse", &["--symbols", "n - n - n"]);
    let tree = outcome.says(0, &["warning", "1 shift/reduce"]).out;
    assert!(tree.starts_with("e\n  e\n    'n'\n  '-'\n"), "a shift groups to the right:\n{tree}");
    let expected = Sandbox::new(&format!("%expect 1\n{grammar}"));
    assert_eq!(expected.run("parse", &["--symbols", "n - n"]).err, "");
}

#[test]
fn start_chooses_the_rule() {
    let sandbox = Sandbox::new(JSON);
    assert!(
        sandbox.feed("parse", &["--start", "member"], r#""a": 1"#).fine().starts_with("member")
    );
    sandbox.feed("parse", &[], r#""a": 1"#).says(1, &["found `:`"]);
}

#[test]
fn says_where_rust_code_would_matter() {
    let own_lexer = Sandbox::new("grammar G; type Token = Tok; token A = Tok::A; pub rule s { A }");
    own_lexer.feed("parse", &[], "some text").says(1, &["`type Token`", "not run", "--symbols"]);
    assert_eq!(own_lexer.feed("parse", &[], "A").fine(), "s\n  A\n");
    Sandbox::new(SUMS_LR0).feed("parse", &[], "1+2").says(1, &["no lexer", "--symbols"]);

    let sandbox = Sandbox::new(
        r#"grammar G;
        #[scan(long)] token Long = "[[";
        #[when(is_type)] token Type = r"[a-z]+";
        token Name = r"[a-z]+";
        pub rule s { Long, Type, Name, "1" }"#,
    );
    sandbox.feed("parse", &[], "[[x]]").says(1, &["`#[scan]`", "not run", "--symbols"]);
    let named = sandbox.feed("parse", &[], "x").says(0, &["`#[when]`", "not run", "--symbols"]);
    assert_eq!(named.out, "s\n  Name \"x\"\n");
    assert_eq!(sandbox.feed("parse", &[], "1").err, "");
    assert_eq!(sandbox.run("parse", &["--symbols", "Long"]).fine(), "s\n  Long\n");
}

#[test]
fn a_final_newline_that_nothing_matches_is_left_out() {
    let sandbox = Sandbox::new(r#"grammar G; pub rule s { "a"+ }"#);
    sandbox.feed("parse", &[], "aa\n").says(0, &["final newline"]);
    sandbox.feed("parse", &[], "a\na").says(1, &["stray"]);
}

#[test]
fn a_text_keeps_its_line_ends() {
    let sandbox = Sandbox::new(r#"grammar G; pub rule s { "a" "\r\n" "a" "\r" "a" }"#);
    assert!(sandbox.feed("parse", &["--tokens"], "a\r\na\ra").fine().contains("\n3:1 "));
    sandbox.feed("parse", &[], "a\na\ra").says(1, &["stray"]);
    let lines = Sandbox::new(r#"grammar G; pub rule s { "a" "\n" "a" }"#);
    for end in ["\r\n", "\r"] {
        lines.feed("parse", &[], format!("a{end}a")).says(1, &["stray"]);
        lines.feed("parse", &[], format!("a\na{end}")).says(0, &["final newline"]);
    }
}

#[test]
fn unmarked_utf16_is_known_in_any_script() {
    let sandbox = Sandbox::new(r#"grammar G; token T = r"(?s).+"; pub rule s { T }"#);
    for text in
        ["привет, дорогой мир", "一二三上下左右\n", "こんにちは\r\n", "ਪੰਜਾਬੀ ਭਾਸ਼ਾਵਾਂ", "😀😀😀 😀"]
    {
        let clean = sandbox.feed("parse", &[], text).fine();
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(sandbox.feed("parse", &[], bytes).fine(), clean);
        }
    }
    assert_eq!(sandbox.feed("parse", &[], "ab\0cd efg\n").fine(), "s\n  T \"ab\\0cd efg\\n\"\n");
}

#[test]
fn every_encoding_reads_as_a_clean_file_does() {
    let grammar = "lr_grammar! {\ngrammar G;\nskip \" \";\ntoken Word = r\"\\w+\";\n\
                   pub rule s { (\"é\" Word \"\\n\")+ }\n}\n";
    let text = "é café\né naïve\n";
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.chars().map(|character| u8::try_from(character).unwrap()).collect(),
    ];
    let sandbox = Sandbox::new(grammar);
    let clean = sandbox.feed("parse", &["--tokens"], text).fine();
    assert!(clean.contains("Word \"naïve\""));
    for encode in encodings {
        sandbox.write("grammar.rs", encode(grammar));
        sandbox.write("input", encode(text));
        assert_eq!(sandbox.run("parse", &["--tokens", "input"]).fine(), clean);
        assert_eq!(sandbox.feed("parse", &["--tokens"], encode(text)).fine(), clean);
    }
}

#[test]
fn a_million_terms_print_in_short_lines() {
    let sandbox = Sandbox::new(
        r#"grammar G; pub rule left { left "a", () } pub rule right { "a" right, () }"#,
    );
    for start in ["left", "right"] {
        let out = sandbox.feed("parse", &["--start", start], "a".repeat(1_000_000)).fine();
        assert_eq!(out.lines().count(), 2_000_001);
        assert!(out.lines().all(|line| line.len() < 100));
        assert!(out.contains(&format!("\n[1000000] {start} (empty)\n")));
    }
}

#[test]
fn the_trace_of_a_deep_input_has_short_rows() {
    let text = format!("{}1{}", "(".repeat(11_000), ")".repeat(11_000));
    let out = Sandbox::new(CALC).feed("parse", &["--trace"], text).fine();
    assert_eq!(actions(&out).len(), 3 * 11_000 + 3);
    assert!(out.lines().all(|line| line.len() < 200));
}
