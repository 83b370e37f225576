// Grammars that have conflicts although no text has two readings.

lr_runtime::lr_grammar! {
    grammar Brackets;

    token Expr = r"[a-z]+";

    pub rule s { "(" m ")", "[" m "]", "(" u "]", "[" u ")" }
    rule m { Expr }
    rule u { Expr }
}

lr_runtime::lr_grammar! {
    grammar Lr2;

    pub rule s { a "A" "A", b "A" "B" }
    rule a { "A" }
    rule b { "A" }
}

lr_runtime::lr_grammar! {
    grammar NotLrK;

    skip r"\s+";
    token Num = r"[0-9]+";

    pub rule exprs { e "A", f "B" }
    rule e { e "+" Num, Num }
    rule f { f "+" Num, Num }
}

lr_runtime::lr_grammar! {
    grammar EmptyRule;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule stmt { mutability Name "=" Name, Name "(" ")" }
    rule mutability { "mut", () }
}

lr_runtime::lr_grammar! {
    grammar InList;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule call { "(" separated1<argument, ","> ("," "...")? ")", "[" names "," "]" }
    rule argument { Name }
    rule names { separated<Name, ","> }
}

lr_runtime::lr_grammar! {
    grammar TwoLists;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule stmt { Name* "=" Name, value* ";" }
    rule value { Name, "(" value ")" }
}

lr_runtime::lr_grammar! {
    #[algorithm(slr)]
    grammar Assignment;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule stmt { place "=" value, value }
    rule place { "*" value, Name }
    rule value { place }
}

lr_runtime::lr_grammar! {
    grammar FromTheRight;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule parameters { names "," "..." }
    rule names { Name "," names, Name }
}

lr_runtime::lr_grammar! {
    grammar Declarations;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule stmt { ty Name ";", expr ";" }
    rule ty { Name, ty "." Name }
    rule expr { Name, expr "." Name, "(" expr ")" }
}

fn main() {}
