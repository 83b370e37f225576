//! Any text for a grammar that forks. `recover` and `tree` must agree with `parse`, and the tree must
//! hold the whole text.
#![no_main]

use lr_runtime::{ErrorKind, ParseError, lr_grammar};

lr_grammar! {
    #[fork]
    #[tree(Kind)]
    #[allow(ambiguous_fork)]
    grammar Forked;

    skip r"\s+";
    skip r"#.*" => |_| ();
    #[missing(0)] token Name: usize = r"[a-z]+" => str::len;
    token Num: u8 = r"[0-9]+" =>? str::parse;
    #[contextual] token "as";
    layout Newline Indent Dedent outside "(" ")";

    pub rule block: Vec<usize> { statement* }
    rule statement: usize {
        value Newline,
        #[priority(1)] Name "<" Name ">" Name Newline => |a, b, c| a + b + c,
        value ":" Newline Indent block Dedent => |head, body| head + body.len(),
        "!" error Newline => 0,
    }
    rule value: usize {
        value ("+" | "<" | ">") operand => |a, _, b| a + b,
        "(" separated<parameter, ","> ")" "=" operand => |body| body + 1,
        operand,
    }
    rule parameter { Name ("as" Name)?, "[" error "]" }
    rule operand: usize {
        Name,
        Num => usize::from,
        "(" separated<value, ","> ")" => |list| list.len(),
        "{" run "}",
        nothing "~" operand "?"? => |inner, _| inner,
    }
    rule run: usize { run run => |a, b| a + b, "." => 1 }
    rule nothing { () }
}

fn shown<'a>(errors: impl IntoIterator<Item = &'a ParseError>, text: &str) -> Vec<String> {
    errors.into_iter().map(|error| error.render("fuzzed", text).to_string()).collect()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parser = || Forked::block().max_depth(40);
    let (recovered, tree) = (parser().recover(text), parser().tree(text));
    match parser().parse(text) {
        Ok(value) => assert_eq!((recovered.value, recovered.errors.len()), (Some(value), 0)),
        Err(error) => assert_eq!(recovered.errors[0].to_string(), error.to_string()),
    }
    let is_by_action = |error: &ParseError| matches!(error.kind(), ErrorKind::Action(_));
    if recovered.errors.len() < 100 && !recovered.errors.iter().any(is_by_action) {
        assert_eq!(shown(tree.errors(), text), shown(&recovered.errors, text));
    }
    let leaves = || tree.root().descendants().filter(|node| node.is_leaf());
    assert_eq!(String::from_iter(leaves().map(|leaf| &text[leaf.span()])), text);
    for skipped in leaves().filter(|leaf| leaf.kind() == Kind::Skipped) {
        let own = text[skipped.span()].trim_start_matches('\u{feff}');
        assert!(own.lines().all(|line| line.trim().is_empty() || line.trim().starts_with('#')));
    }
    for node in tree.root().descendants() {
        assert!(node.children().all(|child| child.parent() == Some(node)));
    }
});
