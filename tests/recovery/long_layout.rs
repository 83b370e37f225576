//! Indented texts so long that recovery forgets the lexer's old settings on the way.

lr_runtime::lr_grammar! {
    #[tree(Kind)]
    grammar Blocks;
    skip r"[ \n]";
    token Name: () = r"[a-z]+";
    layout Newline Indent Dedent outside "(" ")";
    pub rule block: usize { line* => |lines| lines.iter().sum() }
    rule line: usize {
        Name Newline => 1,
        Name ":" Newline Indent block Dedent => |inner| 1 + inner,
        "(" Name* ")" Newline => 1,
    }
}

#[test]
fn open_blocks_outlive_the_forgetting() {
    let lines = "  a:\n    b\n".repeat(12_000);
    let text = format!("top:\n{lines}  c: :\n    d\n{lines}end\n");
    let result = Blocks::block().recover(&text);
    assert_eq!((result.value, result.errors.len()), (Some(48_004), 1));
}

#[test]
fn a_mistake_on_each_line_still_gives_a_whole_tree() {
    let text = "a:\n    b\n  c\n(".repeat(3_000);
    let tree = Blocks::block().tree(&text);
    let leaves = tree.root().descendants().filter(|node| node.is_leaf());
    assert_eq!(String::from_iter(leaves.map(|leaf| &text[leaf.span()])), text);
    assert_eq!(tree.errors().len(), 100);
}
