// Python's `with (`: a tuple or a list of items, and `with (a, b):` fits both.
lr_runtime::lr_grammar! {
    pub grammar G;
    skip " ";
    token Name = r"[a-z]+";

    pub rule with: &'static str {
        #[priority(1)] "with" "(" items ")" ":" => "in brackets",
        "with" items ":" => "bare",
    }
    rule items { item, items "," item }
    rule item { #[fork] expr, expr "as" Name }
    rule expr { Name, "(" exprs ")", expr "." Name }
    rule exprs { expr, exprs "," expr }
}
