//! `separated_trailing1`.

use lr_runtime::{Span, lr_grammar};

use crate::{diagnostics, error_range};

lr_grammar! {
    grammar Lists;
    token Name = r"[a-z]";
    pub rule names: (Vec<&str>, Span) { separated_trailing1<Name, ","> => |all, #[span] span| (all, span) }
    pub rule marks { "[" separated_trailing1<"!", ","> "]" }
    pub rule shared: Vec<usize> {
        separated_trailing1<@Name, ","> "!" => |all| all.iter().map(|it| it.span.start).collect(),
        separated1<Name, ","> "?" => |all| vec![all.len()],
    }
}

#[test]
fn it_takes_one_or_more_and_maybe_a_last_separator() {
    assert_eq!(Lists::names().parse("a").unwrap(), (vec!["a"], Span::from(0..1)));
    assert_eq!(Lists::names().parse("a,b,").unwrap(), (vec!["a", "b"], Span::from(0..4)));
    assert_eq!(
        ["", ",", "a,,"].map(|it| error_range(Lists::names().parse(it))),
        [0..0, 0..1, 2..3]
    );
    assert_eq!(
        ["[!]", "[!,!,]", "[]"].map(|it| Lists::marks().parse(it).is_ok()),
        [true, true, false]
    );
}

#[test]
fn it_shares_its_list() {
    assert_eq!(Lists::shared().parse("a,b,!").unwrap(), [0, 2]);
    assert_eq!(Lists::shared().parse("a,b?").unwrap(), [2]);
}

#[test]
fn its_name_is_not_reserved() {
    let declarations =
        [r#"rule separated_trailing1 { "a" }"#, r#"token separated_trailing1 = "a";"#];
    for declaration in declarations {
        let grammar = format!("grammar G; {declaration} pub rule s {{ separated_trailing1 }}");
        assert_eq!(diagnostics(&grammar), [""; 0]);
    }
}
