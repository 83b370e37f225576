// Patterns that no lexer can use.

lr_runtime::lr_grammar! {
    grammar Patterns;

    skip r"\s*";
    token Unclosed = r"[0-9+";
    token Ahead = r"/(?!/)\*";
    token Anchored = r"^#";
    token Bounded = r"end\b(?&Digits)";
    pattern Digit = r"[0-9](?&Digit)?";
    #[after(Nmae)]
    token Bytes = r"(?-u:\xFF)";
    token Name = r"[a-z]+";
    token Key = r"if";

    pub rule all { Unclosed Ahead Anchored Bounded Bytes Name Key "" }
}

lr_runtime::lr_grammar! {
    grammar Exponential;
    token Small = r"[0-9]+";
    token Huge = r"(a|b)*a(a|b){30}";
    pub rule all { Small Huge }
}

lr_runtime::lr_grammar! {
    grammar Twice;
    token Plus = "+";
    pub rule all { Plus "+" }
}

fn main() {
    Patterns::all().parse("").unwrap();
    Exponential::all().parse("").unwrap();
}
