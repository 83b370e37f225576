//! `ParseError` and recovery.

use std::error::Error;

use lr_runtime::{BoxError, Edit, ErrorKind, ParseError, Recovered, Span, lr_grammar};

lr_grammar! {
    grammar Lists;
    skip r"\s+";
    #[name("a number")] #[missing(0)] token Num: u8 = r"[0-9]+" =>? str::parse;
    token Text = r#""[a-z]*""#;

    pub rule pair: (u8, u8) { "(" Num "," Num ")" }
    pub rule text: &str { "<" Text ">" }
    pub rule depth: usize { "[" depth "]" => |inner| inner + 1, => 0 }
    pub rule lines: Vec<Result<u8, Span>> { line* }
    rule line: Result<u8, Span> { Num ";" => Ok, @error ";" => Err }
}

#[test]
fn an_error_knows_its_place_and_what_was_expected() {
    let text = "(1,\n )";
    let error: ParseError = Lists::pair().parse(text).unwrap_err();
    assert_eq!(error.span(), Span::from(5..6));
    assert_eq!(error.expected().collect::<Vec<_>>(), ["a number"]);
    assert!(matches!(error.kind(), ErrorKind::UnexpectedToken { found: "`)`", .. }));
    assert!(!error.is_incomplete() && error.repair().is_empty());
    assert_eq!(error.to_string(), format!("{} at line 2, column 2", error.message()));
    assert!(error.render("pair.txt", text).to_string().contains("--> pair.txt:2:2"));

    let boxed: Box<dyn Error + Send + Sync> = error.into();
    assert!(boxed.is::<ParseError<BoxError>>());
}

#[test]
fn each_mistake_has_its_kind() {
    let kind = |text| Lists::text().parse(text).unwrap_err().into_kind();
    assert!(matches!(kind("<"), ErrorKind::UnexpectedEnd));
    assert!(matches!(kind("<?"), ErrorKind::UnexpectedCharacter));
    assert!(matches!(kind("<\"a1"), ErrorKind::MalformedToken));
    assert!(matches!(kind("<\"a"), ErrorKind::UnterminatedToken));
    assert!(Lists::text().parse("<\"a").unwrap_err().is_incomplete());

    let error = Lists::pair().parse("(1, 256)").unwrap_err();
    assert!(
        matches!(error.kind(), ErrorKind::Action(cause) if cause.is::<std::num::ParseIntError>())
    );

    let deep = "[".repeat(20_000) + &"]".repeat(20_000);
    let error = Lists::depth().parse(&deep).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep { limit: 10_000, .. }));
    assert_eq!(Lists::depth().max_depth(30_000).parse(&deep).unwrap(), 20_000);
}

#[test]
fn an_action_fails_with_an_error_that_needs_no_traits() {
    struct Odd(usize);
    lr_grammar! {
        grammar Even;
        type Error = Odd;
        token X = "x";
        pub rule half: usize {
            X+ =>? |all| if all.len() & 1 == 0 { Ok(all.len() / 2) } else { Err(Odd(all.len())) },
        }
    }

    assert_eq!(Even::half().parse("xxxx").ok(), Some(2));
    let error = Even::half().parse("xxx").unwrap_err();
    assert_eq!(error.span(), Span::from(0..3));
    assert!(matches!(error.into_kind(), ErrorKind::Action(Odd(3))));
}

#[test]
fn recovery_repairs_a_text() {
    let Recovered { value, errors, .. } = Lists::pair().recover("(7, 8");
    assert_eq!((value, errors.len()), (Some((7, 8)), 1));
    let [Edit { span, text, tokens, .. }] = errors[0].repair() else {
        panic!("one edit is enough")
    };
    assert_eq!((*span, text.as_str(), &tokens[..]), (Span::from(5..5), ")", &["`)`"][..]));

    assert_eq!(Lists::pair().recover("(7, )").value, Some((7, 0)));
    assert_eq!(Lists::text().recover("<>").value, None);
}

#[test]
fn an_error_alternative_comes_before_a_repair() {
    let result = Lists::lines().recover("1; 2 3; 4;");
    assert_eq!(result.value, Some(vec![Ok(1), Err(Span::from(3..6)), Ok(4)]));
    assert_eq!(result.errors.len(), 1);
}
