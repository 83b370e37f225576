// Declarations against expressions: only a second name tells.
lr_runtime::lr_grammar! {
    pub grammar G;
    skip " ";
    token Name = r"[a-z]+";

    pub rule stmt: &'static str { ty Name ";" => |_| "declaration", expr ";" => "expression" }
    rule ty { #[fork] Name, ty "." Name, ty "[" "]" }
    rule expr { Name, expr "." Name, expr "[" expr "]" }
}
