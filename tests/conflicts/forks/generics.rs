// Generics against `<`: only what follows the types tells.
lr_runtime::lr_grammar! {
    pub grammar G;
    skip " ";
    token Name = r"[a-z]+";

    pub rule expr: &'static str {
        sum "<" sum => "comparison",
        sum => "sum",
        Name "<" separated1<ty, ","> ">" "(" ")" => |_| "call",
    }
    rule sum { sum "." Name, #[fork] Name }
    rule ty { ty "." Name, Name }
}
