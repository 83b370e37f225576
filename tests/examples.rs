//! The example programs, built from their own source files.

#[path = "../examples/calc"]
mod calc {
    pub mod grammar;
    pub mod session;
}

#[path = "../examples/json"]
mod json {
    pub mod command;
    pub mod grammar;
    pub mod literal;
    pub mod print;
    pub mod value;
}

mod calculator {
    use crate::calc::grammar::Calc;
    use crate::calc::session::Session;

    /// What the REPL writes as output and as errors, and whether it counts as failed.
    fn repl(input: &[u8], show_prompts: bool) -> (String, String, bool) {
        let (mut out, mut err) = (Vec::new(), Vec::new());
        let mut session = Session::new(&mut out, &mut err);
        session.repl(input, show_prompts).unwrap();
        let failed = session.saw_error;
        (String::from_utf8(out).unwrap(), String::from_utf8(err).unwrap(), failed)
    }

    #[test]
    fn operators_bind_as_in_mathematics() {
        for (text, value) in [
            ("2 * (3 + 4)", 14.0),
            ("2 + 3 * 4", 14.0),
            ("10 - 4 - 3", 3.0),
            ("8 / 4 / 2", 1.0),
            ("2 ^ 3 ^ 2", 512.0),
            ("-2 ^ 2", -4.0),
            ("2 ^ -1 * 4", 2.0),
            ("1--1.5", 2.5),
        ] {
            assert_eq!(Calc::expr().parse(text).unwrap(), value, "{text}");
        }
    }

    #[test]
    fn division_by_zero_points_at_the_division() {
        let text = "1 + 6 / (2 - 2) + 3";
        let error = Calc::expr().parse(text).unwrap_err();
        assert_eq!(&text[error.span()], "6 / (2 - 2)");
        assert!(error.to_string().contains("division by zero"), "{error}");
    }

    #[test]
    fn an_unfinished_line_goes_on_in_the_next() {
        let (out, prompts, failed) = repl(b"\n2 * (\n\n3 + 4)\n5", true);
        assert_eq!((out.as_str(), prompts.as_str(), failed), ("14\n5\n", "> > . . > > ", false));
    }

    #[test]
    fn the_repl_carries_on_after_an_error() {
        let (out, err, failed) = repl(b"1 + * 2\n1.\n\xff\n3\r\n", false);
        assert_eq!((out.as_str(), failed), ("3\n", true));
        assert_eq!(err.matches("input:1:").count(), 3, "{err}");
        assert!(err.contains("input:1:5"), "{err}");
    }

    #[test]
    fn an_expression_left_unfinished_is_an_error() {
        let (out, err, failed) = repl(b"(1 +\n2\n", false);
        assert_eq!((out.as_str(), failed), ("", true));
        assert!(err.contains("input:2:2") && err.contains("`)`"), "{err}");
    }
}

mod json_tree {
    use std::borrow::Cow;

    use crate::json::grammar::JsonGrammar;
    use crate::json::value::Json;

    fn parse(text: &str) -> Json<'_> {
        JsonGrammar::value().parse(text).unwrap()
    }

    #[test]
    fn members_keep_their_order_and_repeats() {
        let members = vec![
            ("b".into(), Json::Array(vec![Json::Null, Json::Bool(true)])),
            ("a".into(), Json::Number(-150.0)),
            ("b".into(), Json::Object(Vec::new())),
        ];
        assert_eq!(parse(r#"{"b": [null, true], "a": -1.5e2, "b": {}}"#), Json::Object(members));
    }

    #[test]
    fn only_strings_with_escapes_are_copied() {
        assert!(matches!(&parse(r#""é語""#), Json::String(Cow::Borrowed("é語"))));
        let escaped = parse(r#""\"\\\/\b\f\n\r\t\u00e9\uD83E\udd80!""#);
        assert_eq!(escaped, Json::String("\"\\/\u{8}\u{c}\n\r\té🦀!".into()));
    }

    #[test]
    fn a_literal_without_a_value_is_an_error_on_that_literal() {
        for (literal, reason) in [
            (r#""\ud83e""#, "surrogate"),
            (r#""\udd80\ud83e""#, "surrogate"),
            (r#""\ud83e\u0041""#, "surrogate"),
            ("-1e999", "does not fit"),
        ] {
            let text = format!("[0, {literal}]");
            let error = JsonGrammar::value().parse(&text).unwrap_err();
            assert_eq!(&text[error.span()], literal);
            assert!(error.to_string().contains(reason), "{error}");
        }
    }

    #[test]
    fn printing_is_compact() {
        let tree = parse(r#" { "a\u0001\/" : [ 1.0 , -0 , 0.25 , 1E300 , { } ] , "" : "\n" } "#);
        assert_eq!(tree.to_string(), r#"{"a\u0001/":[1,-0,0.25,1e300,{}],"":"\n"}"#);
    }

    #[test]
    fn a_deep_tree_prints_and_drops() {
        let text = format!("{}0{}", r#"[{"a":"#.repeat(100_000), "}]".repeat(100_000));
        assert!(JsonGrammar::value().parse(&text).is_err_and(|e| !e.is_incomplete()));
        let tree = JsonGrammar::value().max_depth(1_000_000).parse(&text).unwrap();
        assert!(tree.to_string() == text);
    }
}

#[path = "../examples/shared/files.rs"]
mod files;
#[path = "../examples/shared/text.rs"]
mod text;

mod json_command {
    use std::ffi::OsString;
    use std::io::{self, Write};
    use std::path::Path;

    use crate::files::Status;
    use crate::json::command::run;

    fn file(name: &str, contents: &[u8]) -> OsString {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::write(&path, contents).unwrap();
        path.into()
    }

    fn json<const N: usize>(arguments: [OsString; N]) -> (Status, String, String) {
        let (mut out, mut err) = (Vec::new(), Vec::new());
        let status = run(arguments, &mut out, &mut err);
        (status, String::from_utf8(out).unwrap(), String::from_utf8(err).unwrap())
    }

    #[test]
    fn a_good_file_is_named_or_printed() {
        let good = file("good.json", b"[1, 2]\n");
        let named = format!("{}: ok\n", good.display());
        assert_eq!(json([good.clone()]), (Status::Fine, named, String::new()));
        assert_eq!(json([good, "--print".into()]), (Status::Fine, "[1,2]\n".into(), String::new()));
    }

    #[test]
    fn a_bad_file_is_shown_and_the_next_is_still_read() {
        let (bad, next) = (file("bad.json", b"[1,\n 2 3]"), file("next.json", b"0"));
        let (status, out, err) = json(["--print".into(), bad, next]);
        assert_eq!((status, out.as_str()), (Status::Faulty, "0\n"));
        assert!(err.contains("bad.json:2:4") && err.contains(" 2 3]"), "{err}");
    }

    #[test]
    fn every_error_of_a_file_is_shown_with_its_repair() {
        let text = br#"{
  "list": [1 2, 3],
  "name" "x",
  "path": "C:\dir",
  "last": [true, false, null
}"#;
        let (status, out, err) = json(["--print".into(), file("many.json", text)]);
        assert_eq!((status, out.as_str()), (Status::Faulty, ""));
        let after =
            |mark| Vec::from_iter(err.lines().filter_map(|it| Some(it.split_once(mark)?.1)));
        assert_eq!(after("many.json:"), ["2:14", "3:10", "4:11", "6:1"]);
        assert_eq!(
            after("help: "),
            ["insert `,`", "insert `:`", r#"replace `"C:\dir"` with a string"#, "insert `]`"]
        );
    }

    #[test]
    fn a_file_that_is_not_utf8_is_bad() {
        let (status, _, err) = json([file("latin1.json", b"[\n\"\xc3\xa9\xe9\"]")]);
        assert_eq!(status, Status::Faulty);
        assert!(err.contains("latin1.json:2:3") && err.contains("not UTF-8"), "{err}");
    }

    #[test]
    fn bad_usage_and_unreadable_files_have_their_own_status() {
        for ((status, _, err), message) in [
            (json([]), "usage"),
            (json(["--pretty".into(), "a.json".into()]), "usage"),
            (json(["no/such/file.json".into()]), "cannot read no/such/file.json"),
        ] {
            assert_eq!(status, Status::CannotRun);
            assert!(err.contains(message), "{err}");
        }
    }

    struct Failing(io::ErrorKind);

    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn a_closed_pipe_is_no_failure_but_a_full_disk_is() {
        let status = |kind| run([file("piped.json", b"[]")], Failing(kind), Failing(kind));
        assert_eq!(status(io::ErrorKind::BrokenPipe), Status::Fine);
        assert_eq!(status(io::ErrorKind::StorageFull), Status::CannotRun);
    }
}

mod json_against_serde {
    use std::collections::BTreeMap;

    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::{Config, RngSeed};
    use serde_json::Value;

    use crate::json::command::parse;
    use crate::json::value::Json;

    const SPACE: &str = r"[ \t\n\r]{0,2}";
    const NUMBER: &str = r"-?(0|[1-9][0-9]{0,22})(\.[0-9]{1,9})?([eE][+-]?[0-9]{1,2})?";
    const STRING: &str = concat!(
        r#""([a-c]|[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-cA-CeEfF][0-9a-fA-F]{3}"#,
        r#"|\\u[dD][89abAB][0-9a-f]{2}\\u[dD][c-fC-F][0-9A-F]{2}){0,5}""#,
    );

    fn document() -> impl Strategy<Value = String> {
        let leaf = prop_oneof!["null|true|false", NUMBER, STRING];
        leaf.prop_recursive(4, 40, 4, |value| {
            let item = (SPACE, value, SPACE).prop_map(|(a, value, b)| a + &value + &b).boxed();
            let member = (SPACE, STRING, SPACE, item.clone())
                .prop_map(|(a, name, b, item)| format!("{a}{name}{b}:{item}"));
            prop_oneof![
                prop::collection::vec(item, 0..5).prop_map(|all| format!("[{}]", all.join(","))),
                prop::collection::vec(member, 0..5)
                    .prop_map(|all| format!("{{{}}}", all.join(","))),
            ]
        })
    }

    fn same(ours: &Json<'_>, theirs: &Value) -> bool {
        match (ours, theirs) {
            (Json::Null, Value::Null) => true,
            (Json::Bool(a), Value::Bool(b)) => a == b,
            (Json::Number(a), Value::Number(b)) => Some(*a) == b.as_f64(),
            (Json::String(a), Value::String(b)) => a == b,
            (Json::Array(a), Value::Array(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
            }
            (Json::Object(a), Value::Object(b)) => {
                // Of members with one name, serde_json keeps the last.
                let a: BTreeMap<_, _> = a.iter().map(|(name, value)| (&**name, value)).collect();
                a.len() == b.len()
                    && a.iter().all(|(&name, a)| b.get(name).is_some_and(|b| same(a, b)))
            }
            _ => false,
        }
    }

    proptest! {
        #![proptest_config(Config {
            cases: 500,
            rng_seed: RngSeed::Fixed(8259),
            failure_persistence: None,
            ..Config::default()
        })]

        #[test]
        fn documents_give_equal_trees_and_print_back(text in document()) {
            let tree = parse("test", text.as_bytes()).unwrap();
            prop_assert!(same(&tree, &serde_json::from_str(&text).unwrap()));
            let printed = tree.to_string();
            prop_assert_eq!(parse("printed", printed.as_bytes()).unwrap(), tree);
        }

        #[test]
        fn damaged_documents_get_the_same_verdict(
            text in document(),
            place: Index,
            removed in 0..2_usize,
            inserted in proptest::option::of(select(&b"[]{}:,\"\\ \n\0-+.0e1ud\xff"[..])),
        ) {
            let mut bytes = text.into_bytes();
            let at = place.index(bytes.len());
            bytes.splice(at..at + removed, inserted);
            match (parse("test", &bytes), serde_json::from_slice(&bytes)) {
                (Ok(ours), Ok(theirs)) => prop_assert!(same(&ours, &theirs)),
                (ours, theirs) => prop_assert_eq!(ours.is_ok(), theirs.is_ok()),
            }
        }
    }
}
