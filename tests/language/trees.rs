//! `#[tree]`.

use lr_runtime::{ErrorKind, Node, Tree, lr_grammar};

use crate::diagnostics;

/// Inner nodes in brackets, leaves as their text, and missing ones by their kind.
fn shown<K: Copy + std::fmt::Debug>(node: Node<'_, K>, text: &str) -> String {
    match node.is_leaf() {
        true if node.is_missing() => format!("<{:?}>", node.kind()),
        true => text[node.span()].to_owned(),
        false => format!("{:?}[{}]", node.kind(), String::from_iter(node.children().map(|it| shown(it, text)))),
    }
}

lr_grammar! {
    #[tree(Kind)] grammar Program;
    skip r"\s+";
    skip r"#.*" => |text| assert_eq!(text, "no action runs");
    token INT_LIT: u8 = r"[0-9]+" => |_| unreachable!();
    #[kind(Arrow)] token "->";
    pub rule all { statement* }
    rule statement { mark "while" sum ("+=" | "->") braces<all> ";"?, "!" error ";" }
    rule mark { "@"? }
    rule braces<T> { "{" T "}" }
    pub rule sum { sum operator atom, atom }
    #[inline] rule operator { "+" }
    #[kind(Operand)] rule atom { INT_LIT, "(" sum ")" }
}

fn program(text: &str) -> String {
    shown(Program::all().tree(text).root(), text)
}

#[test]
fn kinds_are_named_after_the_grammar() {
    let names = [Kind::WhileKw, Kind::PlusEq, Kind::Arrow, Kind::IntLit, Kind::Operand, Kind::LBrace, Kind::Skipped, Kind::Error].map(Kind::name);
    assert_eq!(names, ["\"while\"", "\"+=\"", "\"->\"", "INT_LIT", "atom", "\"{\"", "skip", "error"]);
    assert!(Kind::ALL.iter().enumerate().all(|(index, &kind)| kind as usize == index));
}

#[test]
fn only_rules_that_add_something_make_nodes() {
    assert_eq!(program(" while 1 + 2 -> { } ; # end"), "All[ Statement[Mark[]while Sum[Operand[1] + Operand[2]] -> {All[] } ;] # end]");
    assert_eq!(shown(Program::sum().tree("\u{feff}1").root(), "\u{feff}1"), "Sum[\u{feff}Operand[1]]");
    assert_eq!(program(""), "All[]");
}

#[test]
fn mistakes_are_in_the_tree() {
    assert_eq!(program("while (1 += {}"), "All[Statement[Mark[]while Operand[(Operand[1]<RParen>] += {All[]}]]");
    assert_eq!(program("while 1 $ += {}"), "All[Statement[Mark[]while Operand[1] Error[$] += {All[]}]]");
    assert_eq!(program("while += {}"), "All[Statement[Mark[]whileOperand[<IntLit>] += {All[]}]]");
    assert_eq!(program("! 1 2 ; !;"), "All[Statement[! Error[1 2] ;] Statement[!<Error>;]]");
}

#[test]
fn a_deep_or_noisy_text_is_covered() {
    let covers = |tree: &Tree<Kind>, text: &str| {
        let leaves = tree.root().descendants().filter(|it| it.is_leaf());
        assert_eq!(String::from_iter(leaves.map(|it| &text[it.span()])), text);
        assert_eq!(tree.root().walk().count(), 2 * tree.root().descendants().len());
    };
    let deep = format!("{}1{}", "( ".repeat(50_000), ")".repeat(50_000));
    let tree = Program::sum().tree(&deep);
    assert!(matches!(tree.errors()[0].kind(), ErrorKind::TooDeep { .. }));
    assert_eq!(tree.leaf_at(deep.len() - 1).and_then(Node::parent).map(Node::kind), Some(Kind::Error));
    covers(&tree, &deep);
    let tree = Program::sum().max_depth(usize::MAX).tree(&deep);
    assert_eq!(std::iter::successors(tree.leaf_at(100_000), |it| it.parent()).count(), 50_003);
    covers(&tree, &deep);
    let noise = "é} 1 while ;;) $ -> (".repeat(80);
    covers(&Program::all().tree(&noise), &noise);
}

#[test]
fn a_tree_outlives_its_text_and_its_thread() {
    fn is_shared<T: Send + Sync + 'static>(tree: T) -> T {
        tree
    }
    let tree = is_shared(Program::sum().tree(&String::from("1 + 2")));
    assert_eq!(format!("{:?}", tree.root()), "Sum@0..5");
}

#[test]
fn layout_forks_and_guards_work_in_a_tree() {
    lr_grammar! {
        #[tree(Part)] #[fork] grammar Blocks(guards: &mut u32);
        skip r"\s+";
        #[when(|_| { *guards += 1; true })] token Word = r"[a-z]+";
        #[contextual] token "end";
        layout Newline Indent Dedent;
        pub rule all { line+ }
        rule line { key+ ":" Newline Indent all Dedent, value+ "end"? Newline }
        rule key { Word }
        rule value { Word }
    }
    let (text, mut guards) = ("a b:\n  c end\nd $ e\n", 0);
    assert_eq!(
        shown(Blocks::all(&mut 0).tree(text).root(), text),
        "All[Line[Key[a] Key[b]:\n  All[Line[Value[c] end]]]\nLine[Value[d] Error[$] Value[e]]\n]"
    );
    let tree = Blocks::all(&mut guards).tree("a b");
    let newline = tree.root().descendants().find(|it| it.kind() == Part::Newline).unwrap();
    assert!(newline.is_leaf() && !newline.is_missing());
    assert_eq!((guards, newline.span()), (2, (3..3).into()));
}

#[test]
fn kinds_that_cannot_be_are_errors() {
    for (rest, error) in [
        (r#"token Name = "n"; pub rule name { Name }"#, "`Name` and `name` would both have the kind `Name`"),
        (r#"pub rule s { "e" "E" }"#, r#"`"e"` and `"E"` would both have the kind `EKw`"#),
        (r#"pub rule skipped { "e" }"#, "`skipped` would have the kind `Skipped`, which is taken"),
        (r#"pub rule _1 { "e" }"#, "`1` cannot be the kind of `_1`"),
        (r#"pub rule s { t<"e"> } #[kind(T)] rule t<X> { X }"#, "a template makes no node, and so has no kind"),
        (r#"type Token = u8; token A = 1; pub rule s { A }"#, "`#[tree]` does not work with `type Token`"),
    ] {
        assert_eq!(diagnostics(&format!("#[tree(Kind)] grammar G; {rest}")), [error]);
    }
    assert_eq!(diagnostics(r#"grammar G; #[kind(T)] pub rule s { "e" }"#), ["`#[kind]` names a node, but this grammar has no tree"]);
}
