//! The built-in lexer.

use lr_runtime::{Span, lr_grammar};

#[test]
fn the_longest_match_wins_and_then_a_keyword() {
    lr_grammar! {
        #[case_insensitive]
        grammar Words(comments: &mut Vec<(Span, &'input str)>);
        skip r"\s+";
        skip r"/\*([^*]|\*+[^*/])*\*+/" => |text, #[span] span| comments.push((span, text));
        token Name = r"\p{XID_Start}\p{XID_Continue}*";
        token Dots = "...";
        token "!=" = r"!=|<>";
        pub rule kinds: Vec<char> { kind* }
        rule kind: char { "if" => 'k', Name => |_| 'n', Dots => |_| 'd', "." => '.', "!=" => '!' }
    }

    let mut comments = Vec::new();
    let kinds = Words::kinds(&mut comments).parse("\u{feff}/**/IF iffy été .... <>").unwrap();
    assert_eq!(String::from_iter(kinds), "knnd.!");
    assert_eq!(comments, [(Span::from(3..7), "/**/")]);
}

#[test]
fn contextual_tokens_match_where_the_parser_takes_them() {
    lr_grammar! {
        grammar Lines;
        skip r"\s";
        token Name = r"[a-z]+";
        #[contextual] token "as";
        #[contextual] token "\n";
        #[contextual] token Text = r#"[^"]+"#;
        pub rule lines: Vec<(&str, &str)> { separated_trailing<(Name "as" value), "\n"> }
        rule value: &str { Name, '"' Text '"' }
    }

    let lines = Lines::lines().parse("as as\n as\n\nb as \" c \"\n").unwrap();
    assert_eq!(lines, [("as", "as"), ("b", " c ")]);
}

#[test]
fn guards_and_scan_functions_steer_the_lexer() {
    fn fenced(text: &str) -> Option<usize> {
        let fence = &text[..text.find(|c| c != '`')?];
        Some(text[fence.len()..].find(fence)? + 2 * fence.len())
    }
    lr_grammar! {
        grammar Uses(known: Vec<&'input str>);
        skip " ";
        token Name = r"[a-z]+";
        #[when(|text| known.contains(&text))] token Known = r"[a-z]+";
        #[scan(fenced)] token Code = "`";
        pub rule items: Vec<&str> { item* }
        rule item: &str { Name => |name| { known.push(name); "new" }, Known => |_| "known", Code }
    }

    let items = Uses::items(Vec::new()).parse("a a ``b`c`` b").unwrap();
    assert_eq!(items, ["new", "known", "``b`c``", "new"]);
}
