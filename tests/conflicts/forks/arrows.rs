// Arrow functions against brackets: only the `=>` tells.
lr_runtime::lr_grammar! {
    pub grammar G;
    skip " ";
    token Name = r"[a-z]+";

    pub rule expr: &'static str {
        "(" separated<Name, ","> ")" "=>" expr => |_, _| "function",
        "(" separated1<expr, ","> ")" => |_| "brackets",
        #[fork] Name => |_| "name",
    }
}
