//! Tokens that a function measures.

use lr_runtime::{ErrorKind, lr_grammar};

use crate::{error_range, message};

fn nested_comment(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}

fn long_string(text: &str) -> Option<usize> {
    let opening = &text[..text[1..].find('[')? + 2];
    Some(text[opening.len()..].find(&opening.replace('[', "]"))? + 2 * opening.len())
}

lr_grammar! {
    grammar Long(comments: &mut Vec<&'input str>);
    skip " ";
    #[scan(nested_comment)] skip "/*" => |text| comments.push(text);
    #[scan(long_string)] #[name("a long string")] token Long = r"\[=*\[";
    pub rule all: Vec<&str> { (Long | "[" | "[[[" | "/")* }
}

#[test]
fn comments_nest() {
    let mut comments = Vec::new();
    assert_eq!(Long::all(&mut comments).parse("/ /* a /* é */ [ */ [/**/").unwrap(), ["/", "["]);
    assert_eq!(comments, ["/* a /* é */ [ */", "/**/"]);
}

#[test]
fn the_value_is_all_that_was_scanned() {
    let all = Long::all(&mut Vec::new()).parse("[=[ ]] ]=][[]]").unwrap();
    assert_eq!(all, ["[=[ ]] ]=]", "[[]]"]);
}

#[test]
fn only_the_pattern_competes_for_the_longest_match() {
    assert_eq!(error_range(Long::all(&mut Vec::new()).parse("[[[ ]]")), 4..5);
}

#[test]
fn no_end_is_an_unterminated_token() {
    for (text, words) in [
        ("/ [=[ a ]]", "unterminated long string `[=[ a ]]`"),
        ("/ /* /* */", "unterminated token `/* /* */`"),
    ] {
        let error = Long::all(&mut Vec::new()).parse(text).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::UnterminatedToken) && error.is_incomplete());
        assert_eq!(error.span(), (2..text.len()).into());
        assert_eq!(error.message().to_string(), words);
    }
}

lr_grammar! {
    grammar Fixed(length: usize);
    #[scan(|_| Some(length))] token Scanned = "<<";
    token Other = r".";
    pub rule all: Vec<&str> { (Scanned | Other)* }
}

#[test]
fn a_length_may_be_shorter_than_the_pattern_or_reach_the_end() {
    assert_eq!(Fixed::all(1).parse("<<é").unwrap(), ["<", "<", "é"]);
    assert_eq!(Fixed::all(4).parse("<<é").unwrap(), ["<<é"]);
}

#[test]
fn an_impossible_length_is_an_error() {
    for bad in [0, 3, 5, usize::MAX] {
        let error = Fixed::all(bad).parse("a<<é").unwrap_err();
        assert!(matches!(*error.kind(), ErrorKind::BadScanLength { length, .. } if length == bad));
        assert_eq!(error.span(), (1..3).into());
        assert!(!error.is_incomplete());
    }
    assert!(
        message(Fixed::all(9).parse("<<"))
            .starts_with("the scan function for `<<` gave the length 9")
    );
}

#[test]
fn a_contextual_token_is_scanned_only_where_it_fits() {
    lr_grammar! {
        grammar Heredoc(scans: &mut usize);
        token Name = r"[a-z]";
        #[contextual]
        #[scan(|text| { *scans += 1; Some(text.find('.')? + 1) })]
        token Document = "<<";
        pub rule shift: (&str, &str) { Name "<<" (Name | Document) }
    }
    let mut scans = 0;
    assert_eq!(Heredoc::shift(&mut scans).parse("a<<<<b c.").unwrap(), ("a", "<<b c."));
    assert_eq!(scans, 1);
}
