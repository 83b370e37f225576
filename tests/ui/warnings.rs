// The grammar's warnings, made errors so that they are pinned.

#![deny(deprecated)]

lr_runtime::lr_grammar! {
    grammar Leftovers;

    token Name = r"[a-z]+";
    token Digits = "[0-9]+";
    token Spare = r"[A-Z]+";
    #[allow(unused_tokens)]
    token Reserved = r"\$[a-z]+";

    pub rule start { Name Digits }
    rule old { "while" }
    #[allow(unused_rules)]
    rule kept { Name }
}

lr_runtime::lr_grammar! {
    grammar Settled;

    left "+" "-";
    precedence "else";
    precedence "if";

    pub rule stmt { "if" stmt, "if" stmt "else" stmt, sum }
    rule sum { sum "+" sum, "1" "-" "1" }
}

lr_runtime::lr_grammar! {
    grammar Pointers;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule stmt { ty Name ";", expr ";" }
    rule ty { #[fork] Name, ty "*" }
    rule expr { Name, expr "*" Name }
}

fn main() {
    let _ = Leftovers::start().parse("");
}
