//! Lua 5.4 with no actions and no types, for its tree alone.

use super::long_brackets::{comment_length, long_bracket_length};

lr_runtime::lr_grammar! {
    #[tree(Kind)]
    pub grammar Lua;

    skip r"[ \t\n\v\f\r]+";
    skip r"\A#[^\n]*";
    #[scan(comment_length)] skip "--";

    #[name("a name")] token Name: () = r"[A-Za-z_][A-Za-z0-9_]*";
    #[name("a number")]
    token Numeral: () = r"(?ix-u) \.?[0-9] ([0-9.] | e[+-]?)* | 0x ([0-9a-f.] | p[+-]?)*";
    #[name("a string")]
    token ShortString: () = r#""([^"\\\n\r]|(?&Escape))*"|'([^'\\\n\r]|(?&Escape))*'"#;
    pattern Escape = r"(?sx) \\ (. | \r\n | \n\r | z[[:space:]]*)";
    #[name("a string")] #[scan(long_bracket_length)] token LongString: () = r"\[=*\[";

    left "or";
    left "and";
    #[name("an operator")] left "<" ">" "<=" ">=" "~=" "==";
    #[name("an operator")] left "|";
    #[name("an operator")] left "~";
    #[name("an operator")] left "&";
    #[name("an operator")] left "<<" ">>";
    #[name("an operator")] right "..";
    #[name("an operator")] left "+" "-";
    #[name("an operator")] left "*" "/" "//" "%";
    precedence Unary;
    #[name("an operator")] right "^";

    pub rule chunk { statement* returning? }
    rule block { statement* returning? }

    #[name("a statement")]
    rule statement {
        ";", "break", "goto" Name, "::" Name "::",
        assignment, local, definition,
        #[prefer(shift)] call,
        "do" block "end",
        "while" value "do" block "end",
        "repeat" block "until" value,
        "if" separated1<(value "then" block), "elseif"> ("else" block)? "end",
        "for" Name "=" value "," value ("," value)? "do" block "end",
        "for" separated1<Name, ","> "in" values "do" block "end",
    }

    rule assignment { separated1<variable, ","> "=" values }
    rule local { "local" separated1<(Name attribute?), ","> ("=" values)? }
    rule attribute { "<" Name ">" }
    rule definition { "function" path body, "local" "function" Name body }
    rule path { separated1<Name, "."> (":" Name)? }
    #[name("a statement")] rule returning { "return" values? ";"? }

    #[inline] rule values { separated1<value, ","> }

    #[name("an expression")]
    rule value {
        literal, function, table, binary, unary,
        #[prefer(shift)] prefix,
    }

    rule literal { "nil", "false", "true", "...", Numeral, ShortString, LongString }
    rule unary { #[prec(Unary)] ("-" | "not" | "#" | "~") value }
    rule binary {
        value ("or" | "and" | "<" | ">" | "<=" | ">=" | "~=" | "==") value,
        value ("|" | "~" | "&" | "<<" | ">>" | ".." | "+" | "-" | "*" | "/" | "//" | "%" | "^") value,
    }

    rule prefix { variable, call, "(" value ")" }
    rule variable { Name, prefix "." Name, prefix "[" value "]" }
    rule call { prefix (":" Name)? arguments }
    rule arguments { "(" values? ")", table, ShortString, LongString }

    rule function { "function" body }
    rule body { parameters block "end" }
    rule parameters { "(" (separated1<Name, ","> ("," "...")? | "...")? ")" }

    rule table { "{" separated_trailing<field, ("," | ";")> "}" }
    rule field { "[" value "]" "=" value, Name "=" value, value }
}
