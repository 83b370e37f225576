// Spellings from yacc, LALRPOP and peg. Each gets one error, which shows ours.

lr_runtime::lr_grammar! {
    grammar Yacc;

    %token NUM
    %left '+' '-'
    %start sum
    %type <int> sum
    %expect 1
    %define api.pure full

    pub rule sum: u32 {
        sum "+" sum => $1 + $3,
        sum "-" sum { 0 },
        "-" sum %prec NEG,
        %empty,
    }
    rule sign { "+" | "-" | "~" }
    list: list sum | sum;
}

lr_runtime::lr_grammar! {
    grammar Lalrpop;

    use std::str::FromStr;
    match { r"\s*" => { }, _ }

    pub rule sum: u32 {
        <a:sum> "+" <b:term> => a + b,
        "(" <sum> ")",
        "-" sum => negate(<>),
        r"[0-9]+" => 0,
    }
    rule term: u32 = { "1" => 1 };
    pub Factor: u32 = { "2" => 2 };
}

lr_runtime::lr_grammar! {
    grammar Peg;

    token Name = r"[a-z]+";

    pub rule sum: u32 {
        a:sum "+" b:sum => a + b,
        ['0'..='9'] => 0,
        "[" Name ** "," "]" => 0,
    }
    rule sign { "+" / "-" }
    rule number() -> u32 = "1" { 1 }
}

fn main() {}
