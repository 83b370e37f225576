// ! Each form of rule and of action, with LALRPOP's own lexer.

use std::ops::Range;

lr_runtime::lr_grammar! {
    /// Statements, as text.
    #[allow(unused_rules, unused_tokens)]
    pub grammar Forms;

    type Error = &'static str;

    skip r"\s+"; // It can be empty.
    skip r"(#[^\n]*)?\n?;?;;";
    token Digits = r"[0-9]+";
    // The rung before takes this.
    // An earlier pattern takes every text that this one matches.
    #[after("22")] token "22";
    token BEGIN = r"(?i)begin";
    token "END" = r"(?i)end";
    token "reserved";
    token NAME = r"[a-z]+";
    token "unused";

    pub rule Statement: String {
        "sum" Expr,
        /* no type */
        "let" Name "=" Expr => |name, value| format!("{name}={value}"),
        "pair" Name Expr => |name, expr| format!("{name}:{expr}"),
        "range" Number Number => |start, end| format!("{:?}", Range { start, end }),
        "swap" Pair => |(mut a, b)| {
            a += 1;
            format!("{b} {a} in a
    string")
        },

        // Quoted tokens have values.
        "flags" BangToken? QuestionToken* (CommaToken Name)?
            => |token, token2, items, value| format!("{:?}", (token, token2, items, value)),
        "list" Comma<Expr> ";" => |comma| comma.join("|"),
        "drop" StatementPart+ => |items| format!("{:?}", items),
        BEGIN Silent "END" => |token| token.to_owned(),
        "22" => "never".to_owned(),
        "strict" WordStrict,
        "loose" WordLoose,
        "sign" Sign Number => |sign, number| format!("{sign}{number}"),
        "sign" "-" "-" => || { if "-".is_ascii() { return "dashes".to_owned(); } String::new() },
        "some" Wrapped => |wrapped| format!("{:?}", wrapped),
    }

    #[inline]
    rule BangToken: &'input str { "!" }

    #[inline]
    rule QuestionToken: &'input str { "?" }

    #[inline]
    rule CommaToken: &'input str { "," }

    #[inline]
    rule StatementPart: u8 {
        Name Number => |_, number| number,
    }

    rule Expr: String {
        Expr "+" Expr2 => |expr, expr2| format!("({} + {})", expr, expr2),
        Expr "*" Expr2 => |expr, expr2| format!("({} * {})", expr, expr2),
        Expr2 "<" Expr2 => |expr, expr2| format!("({} < {})", expr, expr2),
        Expr2,
    }

    rule Expr2: String {
        "~" Expr2 => |expr| format!("(~{})", expr),
        Expr1,
    }

    rule Expr1: String {
        Expr0 "^" Expr1 => |expr, expr2| format!("({} ^ {})", expr, expr2),
        Expr0,
    }

    rule Expr0: String {
        Name => |name| name.to_owned(),
        "[" Name "]" => |name| name.to_uppercase(),
    }

    rule Wrapped: Option<&'input str> {
        "!" => |token| Some(token),
        "(" Name ")" => Some,
    }

    rule Name: &'input str {
        NAME,
    }

    rule Pair: (u8, &'input str) {
        "(" Number "," Name ")",
    }

    rule Number: u8 {
        Digits =>? |digits| digits.parse().map_err(|_| "too large"),
    }

    rule Comma<T>: Vec<T> {
        (T ",")* T? => |mut all, last| { all.extend(last); all },
    }

    rule WordStrict: String {
        Name => |name| name.to_owned(),
        "." => "a dot".to_owned(),
    }

    rule WordLoose: String {
        Name => |name| name.to_owned(),
        "let" => "a keyword".to_owned(),
    }

    #[inline]
    rule Sign: &'input str {
        "-",
        "+",
        => "none",
    }

    rule Silent {
        (),
        Silent Name ".",
    }

    // Its word is no name, though nothing uses the rule.
    rule Unused: &'input str {
        "unused",
    }
}
