// Grammars in which one text has two readings.

lr_runtime::lr_grammar! {
    grammar DanglingElse;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule stmt {
        "if" Name "then" stmt,
        "if" Name "then" stmt "else" stmt,
        Name,
    }
}

lr_runtime::lr_grammar! {
    grammar BareOperators;

    skip r"\s+";
    token Num = r"[0-9]+";

    pub rule expr {
        expr "+" expr,
        expr "-" expr,
        expr "*" expr,
        expr "^" expr,
        "-" expr,
        Num,
    }
}

lr_runtime::lr_grammar! {
    grammar OperatorRule;

    skip r"\s+";
    token Num = r"[0-9]+";
    left "+";
    left "*";

    pub rule expr { expr operator expr, Num }
    rule operator { "+", "*" }
}

lr_runtime::lr_grammar! {
    grammar NewOperator;

    skip r"\s+";
    token Num = r"[0-9]+";
    left "+" "-";
    right "^";

    pub rule expr { expr ("+" | "-" | "*" | "^") expr, Num }
}

lr_runtime::lr_grammar! {
    grammar Kin;

    skip r"\s+";
    token Num = r"[0-9]+";
    left "+";
    left "*";

    pub rule e { e "+" e, e "*" e, e "/" e, Num }
}

lr_runtime::lr_grammar! {
    grammar WithItems;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule with { "with" "(" item ")" ":", "with" item ":" }
    rule item { e, e "as" Name }
    rule e { Name, "(" e ")", e "." Name }
}

lr_runtime::lr_grammar! {
    grammar InOption;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule stmt { "if" Name "then" stmt ("else" stmt)?, Name }
}

lr_runtime::lr_grammar! {
    grammar TwoOptions;

    skip r"\s+";
    token Num = r"[0-9]+";

    pub rule range { "[" Num? Num? "]" }
}

lr_runtime::lr_grammar! {
    grammar InList;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule script { command* }
    rule command { "run" Name*, Name }
}

lr_runtime::lr_grammar! {
    grammar Repeated;

    pub rule answer { "yes", "no", "yes" }
}

lr_runtime::lr_grammar! {
    grammar Pointers;

    skip r"\s+";
    token Name = r"[a-z]+";

    pub rule stmt { ty Name ";", expr ";" }
    rule ty { Name, ty "*" }
    rule expr { Name, expr "*" Name }
}

// The code that calls a parser adds no errors.
fn main() {
    if let Err(error) = DanglingElse::stmt().parse("a") {
        println!("{error}");
    }
}
