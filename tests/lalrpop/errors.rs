//! Broken files, and what cannot be carried over. In each case `«…»` marks the place.

use lr_core::diagnostic::Diagnostic;
use lr_workbench::lalrpop::{Import, Overrides, import};

fn attempt(text: &str) -> Result<Import, Vec<Diagnostic>> {
    import("g", &text.replace(['«', '»'], ""), Overrides::default())
}

#[track_caller]
fn assert_at(marked: &str, found: &Diagnostic, words: &str) {
    let mut text = marked.replace(['«', '»'], "");
    text.insert(found.place.end, '»');
    text.insert(found.place.start, '«');
    assert_eq!(text, marked, "{}", found.message);
    assert!(found.message.contains(words), "{marked}: {}", found.message);
}

#[test]
fn a_broken_file_gets_an_error_at_its_place() {
    for (marked, words) in [
        ("«»", "expected `grammar`, found the end of the file"),
        ("«pub» S = \"a\";", "expected `grammar`"),
        ("«grammar»; S = \"a\";", "no entry point"),
    ] {
        assert_at(marked, &attempt(marked).err().unwrap()[0], words);
    }
    for (rules, words) in [
        (r#"pub S = «"»a;"#, "string is never closed"),
        (r#"pub S = "a"; «/»* x"#, "comment is never closed"),
        (r#"pub S = «{» "a" ;"#, "never closed"),
        (r#"pub S = ( "a" «}»;"#, "does not close the `(`"),
        (r#"pub S = «"\d"»;"#, "not a valid string"),
        (r#"pub S = «r"[a"»;"#, "unclosed character class"),
        (r#"pub S = "a" T «=» "b";"#, "expected `;`"),
        (r#"pub S: u8 = { "a" => 1 "b" «=»> 2 }"#, "a second `=>`"),
        (r#"pub S = { "a", «,» }"#, "expected a symbol or `=>`"),
        (r#"pub S = «Tt»; T = "a";"#, "`Tt` is not declared"),
        (r#"pub S = "a"; «S» = "b";"#, "declared twice"),
        (r#"pub S = «M<S, S>»; M<T> = T;"#, "takes 1 argument, not 2"),
        (r#"pub «S»<T> = T;"#, "a macro cannot be `pub`"),
        (r#"pub «S» = "a" => 1;"#, "cannot be inferred"),
        (r#"pub S = T; «T» = "a" => 1;"#, "cannot be inferred"),
        (r#"pub S = <a:«"a"»>;"#, "needs an action"),
        (r#"pub S: u8 = <a:"a"> <«"b"»> => 1;"#, "no name"),
        (r#"pub S: u8 = (<«a»:"a">) => 1;"#, "only to a whole symbol"),
        (r#"pub S = "a" if «T» == "a";"#, "not a parameter"),
        (r#"pub S = M<«S»>; M<T> = "a" if T == "a";"#, "must be a string"),
        (r#"#[«inlin»] pub S = "a";"#, "no attribute `inlin`"),
        (r#"pub S = { «"a"», #[precedence(level="1")] "b" }"#, "needs a `#[precedence]`"),
        (r#"pub S = { #[precedence(level=«"x"»)] "b" }"#, "a level is a number"),
        (r#"pub S = { #[precedence(level="1")] #[assoc(side="left")] «"b"» }"#, "tightest level"),
        (r#"match { "a" } pub S = «"b"»;"#, "`match` block has no entry"),
        (r#"match { "a" => A, «"b"» => A } pub S = A;"#, "declared twice"),
        (r#"extern { enum T { "a" => T::A } } pub S = «"b"»;"#, "`enum` has no entry"),
        (r#"extern { enum T { "a" => T::A "b" «=»> T::B } }"#, "expected `,`"),
        (r#"extern { type «Token» = T; }"#, "`Location` or `Error`"),
    ] {
        let marked = format!("grammar; {rules}");
        assert_at(&marked, &attempt(&marked).err().expect(rules)[0], words);
    }
}

#[test]
fn what_differs_gets_a_warning_and_what_is_missing_does_not_compile() {
    for (marked, words, is_marked) in [
        (r#"grammar; pub S: u8 = { "a" => 1, <e:«!»> => f(e) }"#, "the value of `!`", true),
        (r#"grammar; pub S: u8 = { "a" => 1, <e:«!»> => 2 }"#, "`parse` does not recover", false),
        (
            r#"grammar; extern { type Location = «Pos»; enum T { A => T::A } } pub S = @L A;"#,
            "location",
            true,
        ),
        (
            r#"use lalrpop_util::*; grammar; pub S: u8 = "a" =>? «Err(ParseError::InvalidToken { location: 0 })»;"#,
            "cannot fail with `ParseError::InvalidToken`",
            true,
        ),
        (
            r#"grammar; pub S = T "b"; T = "a" U «@R»; U = "u"?;"#,
            "other side of skipped text",
            false,
        ),
        (r#"grammar; pub S: usize = "a" => «input.len()»;"#, "last parameter", false),
        (r#"grammar; pub S = { #[cfg(«unix»)] "a", "b" }"#, "knows only features", false),
    ] {
        let import = attempt(marked).unwrap();
        assert_at(marked, import.warnings.last().expect(marked), words);
        assert_eq!(import.text.contains("compile_error!"), is_marked, "{}", import.text);
    }
}

#[test]
fn only_the_failure_of_an_action_is_unwrapped() {
    for (action, wanted) in [
        ("Err(lalrpop_util::ParseError::User { error })", "Err(error)"),
        ("Err(Failure::User {\n error: a + b, // why\n })", "Err(a + b// why\n        )"),
        ("Err(Failure::User { error: -a }.into())", "Err((-a).into())"),
        ("Err(ParseError::User { error })", "Err(ParseError::User { error })"),
        (
            "f(ErrorRecovery { error: Failure::User { error } })",
            "f(ErrorRecovery { error: Failure::User { error } })",
        ),
    ] {
        let text = format!(
            r#"use lalrpop_util::ParseError as Failure; grammar; pub S: u8 = "a" =>? {action};"#
        );
        let import = attempt(&text).unwrap().text;
        assert!(import.contains(&format!("|| {wanted},")), "{import}");
        assert_eq!(import.contains("use lalrpop_util"), wanted.contains("Failure"), "{import}");
    }
}

/// Test threads have small stacks.
#[test]
fn large_files_end_in_an_import_or_an_error() {
    let each = |count, rule: &dyn Fn(usize) -> String| String::from_iter((0..count).map(rule));
    let doubling = each(60, &|n| format!("R{n} = R{0} R{0};", n + 1));
    for (rules, words) in [
        (format!("pub S = {}\"a\"{};", "(".repeat(40), ")".repeat(40)), "nested more than 32"),
        (format!("pub S = \"a\"{};", "?".repeat(5000)), "nested more than 32"),
        (format!("pub S = {}", "M<".repeat(5000)), "nested more than 32"),
        (format!("pub S: u8 = => {};", "[".repeat(5000)), "brackets are nested"),
        (format!("pub S = R0; {doubling} R60 = \"a\";"), "too large to translate"),
    ] {
        let errors = attempt(&format!("grammar; {rules}")).err().expect(words);
        assert!(errors[0].message.contains(words), "{}", errors[0].message);
    }
    let chain = each(1500, &|n| format!("R{n} = R{};", n + 1));
    let import = attempt(&format!("grammar; pub S = R0; {chain} R1500: u8 = \"a\" => 1;")).unwrap();
    assert!(import.text.contains("pub rule S: u8"));
}

#[test]
fn a_file_that_is_cut_anywhere_gets_an_error_or_an_import() {
    let text = include_str!("tokens.lalrpop");
    let failures = (0..text.len()).filter_map(|end| Some((end, attempt(&text[..end]).err()?)));
    let inside =
        failures.inspect(|(end, errors)| assert!(errors.iter().all(|it| it.place.end <= *end)));
    assert!(inside.count() > text.len() - 5);
}
